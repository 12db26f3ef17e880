"""Figures that a reader could take the wrong way."""

import json
import re
import zipfile

import pytest
from pytest import approx

from command import demand, grid, one_bus, run, shown, solved, source, storage

SHORT = "Yearly figures are scaled up from"


def headline(report):
    return {figure["label"]: figure["value"] for figure in report["figures"]}


def numbers(tree):
    if isinstance(tree, dict | list):
        return [each for member in (tree.values() if isinstance(tree, dict) else tree) for each in numbers(member)]
    return [tree] if isinstance(tree, float) else []


def test_losses_take_no_share_below_zero():
    battery = storage(size=200, round_trip=0.8)
    found = solved(one_bus({"load": demand(10), "utility": grid([0.1, 0.3]), "battery": battery}))
    assert found["kpis"]["imports"] == approx(22.5 * 4380)
    for name in ("renewable_share", "renewable_share_of_use", "autonomy", "autonomy_with_fuel", "degree_of_net_zero"):
        assert found["kpis"][name] == 0, name
    assert found["sectors"]["power"]["autonomy"] == 0


def test_an_asset_that_earns_has_no_cost_share():
    assets = {"load": demand([10, 10]), "waste": source(size=5, cost=-0.1), "utility": grid(0.3)}
    found = solved(one_bus(assets))["assets"]
    assert [found[name]["kpis"]["cost_share"] for name in ("waste", "utility")] == [0, 1]


@pytest.mark.parametrize("solver", ["highs", "staged"])
def test_no_figure_is_round_off(solver, tmp_path):
    loads = {f"load{index}": demand([0.1 * index, 0.7 / index, 0.3]) for index in range(1, 8)}
    grids = {name: grid(price, limit=1.1) for name, price in (("one", 0.1), ("two", 0.2), ("three", 0.3))}
    scenario = one_bus(loads | grids, limits={"max_emissions": 0})
    done, report = shown(tmp_path, scenario, "--solver", solver)
    found = json.loads((tmp_path / "out/summary.json").read_text())
    assert (found["kpis"]["autonomy"], found["kpis"]["onsite_energy_fraction"]) == (0, None)
    del found["solver"]
    assert not [value for value in numbers([found, report]) if 0 < abs(value) < 1e-7]
    assert not re.search(r"\de-\d", done.stdout)


def test_a_sum_of_a_file_that_cancels_is_zero(tmp_path):
    (tmp_path / "net.csv").write_text("net\n0.1\n0.2\n-0.3\n")
    assert not re.search(r"\de-\d", run("series", tmp_path / "net.csv").stdout)


def test_a_vehicle_shows_what_it_drives_and_feeds_back(tmp_path):
    car = {"type": "vehicle", "size": 50, "power": 20, "away": [0, 1, 0, 0], "trip_energy": 4}
    assets = {
        "load": demand(2),
        "car": car | {"charging": "bidirectional", "cost": 0.01},
        "utility": grid([0.1, 0.1, 0.5, 0.1]),
    }
    text = shown(tmp_path, one_bus(assets))[0].stdout
    assert re.search(r"car +8.76 MWh", text) and re.search(r"car.discharge +4.38 MWh", text)


def test_the_vehicles_of_a_community_show_what_they_drive(tmp_path):
    car = {"type": "vehicle", "size": 50, "power": 20, "away": [0, 1, 0, 0], "trip_energy": 4}
    community = {"members": {"a": {"car": car}, "b": {"car": car}}, "grid": {"import": {"price": 0.1}}}
    assert re.search(r"car +17.52 MWh", shown(tmp_path, {"community": community})[0].stdout)


def test_a_line_shows_what_it_carries_both_ways(tmp_path):
    scenario = one_bus({"load": demand([3, 0]), "utility": grid([1, 0.1])})
    scenario["buses"]["far"] = {}
    scenario["assets"] |= {
        "farm": demand([0, 1], bus="far"),
        "engine": source(bus="far", cost=0.5),
        "cable": {"type": "line", "from": "power", "to": "far", "size": {"fixed": 5, "opex": 1}},
    }
    assert re.search(r"cable .* 17.52 MWh", shown(tmp_path, scenario)[0].stdout)


@pytest.mark.parametrize("factor, emissions", [({}, None), ({"emissions": 0.4}, 0)])
def test_emissions_are_a_headline_only_with_a_factor(factor, emissions, tmp_path):
    scenario = one_bus({"load": demand([1, 1]), "sun": source(size=5), "utility": grid(0.3, **factor)})
    assert headline(shown(tmp_path, scenario)[1]).get("Emissions") == emissions
    assert json.loads((tmp_path / "out/summary.json").read_text())["kpis"]["emissions"] == 0


def island(**fuel):
    """The sun gives 9 of 10 kW, and the last takes 2.5 kW of fuel."""
    scenario = one_bus({"load": demand([10, 10]), "sun": source(size=9, cost=0.01, renewable=True)})
    scenario["buses"]["tank"] = {}
    genset = {"type": "converter", "from": "tank", "to": "power", "efficiency": 0.4}
    scenario["assets"] |= {"fuel": source(bus="tank", **fuel), "genset": genset}
    return scenario


@pytest.mark.parametrize("fuel", [{"cost": 0.1}, {"cost": 0.1, "renewable": True}, {"cost": 0.1, "size": 50}], ids=str)
def test_bought_fuel_counts_against_autonomy(fuel, tmp_path):
    kpis = solved(island(**fuel))["kpis"]
    assert (kpis["autonomy"], kpis["autonomy_with_fuel"]) == (1, approx(0.75))
    done, report = shown(tmp_path, island(**fuel))
    assert re.search(r"Autonomy, counting fuel +75%", done.stdout)
    assert "Autonomy" not in headline(report) and headline(report)["Autonomy, counting fuel"] == approx(0.75)


def test_without_fuel_there_is_one_autonomy(tmp_path):
    done, report = shown(tmp_path, one_bus({"load": demand([10, 10]), "sun": source(size=4), "utility": grid(0.3)}))
    assert "counting fuel" not in done.stdout and headline(report)["Autonomy"] == approx(0.4)


def plain(days):
    scenario = one_bus({"load": demand(1), "utility": grid(0.3)})
    return scenario | {"time": {"step": "24 h", "steps": days}}


@pytest.mark.parametrize(
    "line",
    ["optimize", "simulate --rule self-consumption", "sweep --vary assets.load.power=1,2", "sensitivity", "foresight"],
)
def test_less_than_a_year_comes_with_one_warning(line, tmp_path):
    command, *flags = line.split()
    done, report = shown(tmp_path, plain(7), *flags, command=command)
    assert done.stderr.count(f"{SHORT} 7 days of data") == 1
    assert SHORT in report["answer"] and SHORT in report["warnings"][0]
    assert SHORT in json.loads((tmp_path / "out/summary.json").read_text())["warnings"][0]
    assert SHORT in zipfile.ZipFile(tmp_path / "out/results.xlsx").read("xl/worksheets/sheet1.xml").decode()


@pytest.mark.parametrize("days, warnings", [(364, 1), (365, 0), (366, 0), (400, 0)])
def test_a_year_or_more_comes_with_none(days, warnings):
    assert len(solved(plain(days))["warnings"]) == warnings


def test_a_live_plan_answers_for_its_own_steps(tmp_path):
    done, report = shown(tmp_path, plain(365), "--window", "48h", "--commit", "24h", command="plan")
    assert (report["answer"], done.stderr.count(SHORT)) == ("The plan costs 14.40 EUR over 48 h.", 0)
    assert SHORT in report["warnings"][0]
