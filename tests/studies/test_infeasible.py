"""Verdicts and causes of scenarios without an optimum. From 200 steps, the staged solver has to find both alone."""

import re

import pytest

from command import ROOT, demand, grid, one_bus, saved, source, storage, summary

DAILY = {"time": {"step": "24 h", "steps": 365}}


@pytest.fixture
def explained(tmp_path):
    def explain(scenario, status="infeasible", method="staged"):
        found = summary("optimize", saved(tmp_path, scenario), status=3)
        assert found["status"] == status
        assert (found["solver"]["method"], found["solver"]["takeover"] or None) == (method, None)
        return " ".join(f"{cause['field']}: {cause['message']}" for cause in found["causes"])

    return explain


def kilowatts(message):
    return [float(figure) for figure in re.findall(r"([\d.]+) kW\b", message)]


@pytest.mark.parametrize(
    ("steps", "method", "total"), [(48, "highs", "48 steps (240 kWh in all)"), (400, "staged", "(2 MWh in all)")]
)
@pytest.mark.parametrize("loss", [0, "0.1%"])
def test_a_shortfall_does_not_charge_a_store(explained, steps, method, total, loss):
    assets = {"load": demand(10), "store": storage(size=1000, loss=loss), "grid": grid(0.3, limit=5)}
    said = explained(one_bus(assets, steps), method=method)
    assert total in said
    assert kilowatts(said) == [5, 5]


def test_a_shortfall_does_not_fill_a_tank_through_a_heat_pump(explained):
    # A kWh of power gives the most heat in the first step, so an unlimited shortfall would all be taken there.
    assets = {
        "load": demand(10),
        "grid": grid(0.3, limit=10),
        "pump": {"type": "converter", "from": "power", "to": "heat", "efficiency": [4] + [2] * 239},
        "tank": storage(bus="heat"),
        "rooms": demand(30, bus="heat"),
    }
    said = explained(one_bus(assets, buses={"power": {}, "heat": {"carrier": "heat"}}))
    assert "Bus power is 10 kW short" in said
    assert max(kilowatts(said)) <= 30


def test_a_surplus_is_not_gathered_in_a_store(explained):
    assets = {"load": demand(1), "river": source(size=4, curtailable=False), "store": storage(size=1000, loss="0.1%")}
    said = explained(one_bus(assets, 48), method="highs")
    assert "too much" in said
    assert max(kilowatts(said)) <= 3


def test_a_converter_that_must_run_leaves_its_bus_short(explained):
    boiler = {"type": "converter", "from": "power", "to": "heat", "efficiency": 0.5, "size": 4}
    assets = {"boiler": boiler | {"initial_output": 4, "ramp": 1e-9}, "grid": grid(0.3, limit=5)}
    said = explained(one_bus(assets, 240, buses={"power": {}, "heat": {"carrier": "heat", "spill": True}}))
    assert "Bus power is 3 kW short" in said


def test_a_store_that_must_be_filled_lacks_at_most_its_rated_power(explained):
    store = storage(size=20, power=10, initial=0, final=1)
    said = explained(one_bus({"store": store, "grid": grid(0.3, limit=4)}, 2), method="highs")
    assert "Bus power is 6 kW short" in said
    assert "(12 kWh in all)" in said


def test_keys_of_an_asset_that_contradict_each_other(explained):
    # It has to stay on for four more hours, and its overhaul begins at once.
    overhaul = {"start": "2025-01-01 00:00", "duration": 2}
    engine = source(
        size=10, commitment={"initially_on": True, "initial_duration": 1, "min_up": 5, "overhauls": [overhaul]}
    )
    said = explained(one_bus({"load": demand(10), "engine": engine, "grid": grid(0.3)}, 6), method="highs")
    assert re.search(r"assets.engine: The constraint engine.\w+ cannot hold at 2025-01-01 00:00", said)


@pytest.mark.parametrize(
    ("asked", "miss"), [("10 t", "but 10 t a year is asked for"), ("43799.99 kg", "It is missed by 0.01 kg a year")]
)
def test_a_limit_out_of_reach_however_narrowly(explained, asked, miss):
    # 10 kW x 8760 h x 0.5 kg/kWh
    assets = {"load": demand(10), "grid": grid(0.3, emissions=0.5), "store": storage(size={"opex": 1}, loss="0.1%")}
    said = explained(one_bus(assets, limits={"max_emissions": asked}, **DAILY))
    assert "max_emissions can reach 43.8 t a year at the least" in said
    assert miss in said


def test_the_heat_example_cannot_get_down_to_ten_tonnes(explained):
    said = explained({"extend": str(ROOT / "examples/heat.yaml"), "limits": {"max_emissions": "10 t"}})
    assert "max_emissions can reach 59" in said


def test_a_share_that_only_endless_trade_approaches(explained):
    # The engine's 5 kW weigh ever less beside imports that are half renewable and are sold again.
    assets = {
        "load": demand(10),
        "engine": source(size=5, min_output=1),
        "grid": grid(0.3, 0.1, renewable=0.5) | {"exclusive": False},
    }
    said = explained(one_bus(assets, limits={"min_renewable_share": 0.9}, **DAILY))
    assert "min_renewable_share can reach 50% at most" in said


def test_the_bus_is_blamed_and_not_a_limit_beside_it(explained):
    assets = {"load": demand(10), "grid": grid(0.3, limit=8, emissions=0.5), "store": storage(size={"opex": 1})}
    said = explained(one_bus(assets, limits={"max_emissions": "1 t"}, **DAILY))
    assert "Bus power is 2 kW short" in said
    assert "max_emissions" not in said


def test_a_ring_of_lines(explained):
    # The direct line carries two thirds of the flow, so its 6 kW let 9 kW through.
    line = {"type": "line", "reactance": 0.1, "size": 6}
    assets = {
        "load": demand(10, bus="far"),
        "grid": grid(0.3),
        "store": storage(bus="far", size=5),
        "direct": line | {"from": "power", "to": "far"},
        "first": line | {"from": "power", "to": "between"},
        "second": line | {"from": "between", "to": "far"},
    }
    said = explained(one_bus(assets, buses={"power": {}, "between": {}, "far": {}}, **DAILY))
    assert "(8.76 MWh in all)" in said


def test_an_infeasible_relaxation_settles_a_year_with_commitment(explained):
    engine = source(size=6, commitment={"min_load": 0.5})
    said = explained(one_bus({"load": demand(10), "engine": engine, "store": storage(size=5)}, **DAILY))
    assert "(35.04 MWh in all)" in said


def test_whole_numbers_alone_make_it_infeasible(explained):
    # The engine gives nothing or at least 5 kW.
    engine = source(size=10, commitment={"min_load": 0.5})
    said = explained(one_bus({"load": demand([1, 8]), "engine": engine}), method="highs")
    assert "Bus power is 1 kW short" in said


def test_endless_profit_over_a_year(explained):
    assets = {"load": demand(10), "roof": source(size={"opex": 1}), "grid": grid(0.3, 0.1)}
    said = explained(one_bus(assets, **DAILY), status="unbounded")
    assert "assets.roof" in said
    assert "its export" in said
