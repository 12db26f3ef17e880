"""One design for several scenarios. The expected values are worked out by hand."""

import csv
import json
import statistics

import pytest
from pytest import approx

from command import ROOT, demand, dispatch, grid, one_bus, refusal, run, saved, solved, source, storage, summary

PRICE = "assets.utility.import.price"
HEDGE = {"load": demand(10), "plant": source(size={"capex": 15_000, "life": 10}), "utility": grid(0.1)}


def uncertain(assets, values, path=PRICE, steps=2, **rest):
    """`values` has each scenario's probability by its value at the path."""
    scenarios = {f"at {value}": {"probability": chance, "updates": {path: value}} for value, chance in values.items()}
    return one_bus(assets, steps, uncertainty={"scenarios": scenarios, **rest})


def costs(found):
    return [scenario["annual_cost"] for scenario in found["scenarios"].values()]


def test_percentiles_of_cost_and_npv():
    found = solved(
        uncertain(
            HEDGE | {"plant": source(size={"fixed": 5, "capex": 15_000, "life": 10})},
            {0.3: 0.45, 0.1: 0.1, 0.5: 0.15, 0.2: 0.3},
        )
    )
    cost = {price: 7500 + 43_800 * price for price in (0.1, 0.2, 0.3, 0.5)}
    worth = {price: 10 * (43_800 * price - 7500) for price in cost}
    assert [found["risk"][f"cost_p{share}"] for share in (10, 50, 90)] == approx([cost[0.1], cost[0.3], cost[0.5]])
    assert [found["risk"][f"npv_p{share}"] for share in (10, 50, 90)] == approx([worth[0.1], worth[0.3], worth[0.5]])
    assert found["scenarios"]["at 0.2"]["finance"]["npv"] == approx(worth[0.2])
    assert found["finance"]["npv"] == approx(10 * (43_800 * 0.28 - 7500))
    assert (found["risk"]["cvar"], found["costs"]["risk"]) == (approx(cost[0.5]), 0)


@pytest.mark.parametrize("solver", ["highs", "staged"])
@pytest.mark.parametrize(("level", "cvar"), [(0.8, 0.5 * (0.1 + 0.5)), (1, 0.5), (0, 0.14)])
def test_each_scenario_has_its_cheapest_operation_even_if_it_does_not_count(level, cvar, solver, tmp_path):
    assets = HEDGE | {"plant": source(size={"opex": 9000}), "dear": source(cost=0.6)}
    scenario = uncertain(assets, {0.1: 0.9, 0.5: 0.1}, risk={"weight": 1, "level": level})
    found = solved(scenario, "--solver", solver, "--out", tmp_path)
    assert (found["status"], costs(found), found["annual_cost"]) == (
        "optimal",
        approx([8760, 43_800]),
        approx(87_600 * cvar),
    )
    assert found["costs"]["risk"] == approx(20 * (cvar - 0.14), abs=1e-6)
    assert dispatch(tmp_path)["power.price"] == approx([0.1, 0.1])


def test_marginal_prices_are_each_scenarios_own_under_risk(tmp_path):
    solved(uncertain(HEDGE, {0.1: 0.9, 0.5: 0.1}, risk={"weight": 0.1, "level": 0.8}), "--out", tmp_path)
    with (tmp_path / "dispatch-2-at-0-5.csv").open() as table:
        assert [float(row["power.price"]) for row in csv.DictReader(table)] == approx([0.5, 0.5])


def test_the_values_of_the_stochastic_solution_and_of_perfect_information():
    """A kW costs 1500 and saves 1752 when it is needed. The mean load is 12 kW, but only 10 are needed often enough."""
    assets = HEDGE | {"utility": grid(0.2)}
    found = solved(uncertain(assets, {10: 0.8, 20: 0.2}, "assets.load.power", value_of_information=True))
    best, for_the_mean, informed = 15_000 + 0.2 * 17_520, 18_000 + 0.2 * 8 * 1752, 12 * 1500
    assert (found["sizes"]["plant"], found["annual_cost"]) == approx((10, best))
    assert found["risk"]["value_of_stochastic_solution"] == approx(for_the_mean - best)
    assert found["risk"]["value_of_perfect_information"] == approx(best - informed)


def test_a_design_for_the_mean_that_fails_has_no_price():
    assets = {"load": HEDGE["load"], "plant": HEDGE["plant"]}
    found = solved(uncertain(assets, {10: 0.8, 20: 0.2}, "assets.load.power", value_of_information=True))
    assert found["risk"]["value_of_stochastic_solution"] is None
    assert found["risk"]["value_of_perfect_information"] == approx(8 * 1500)
    assert "fails in at least one scenario" in json.dumps(found["warnings"])


def test_a_scenarios_updates_apply_after_the_stages():
    scenario = uncertain({"load": demand(1), "utility": grid(0.1)}, {1: 0.5, 3: 0.5}, PRICE + "*")
    found = solved(scenario | {"pathway": {"end": 2045, "stages": {2025: {}, 2040: {PRICE: 0.5}}}})
    assert [block["annual_cost"] for block in found["blocks"]] == approx([876, 2628, 4380, 13_140])
    assert costs(found) == approx([1752, 5256])
    assert [stage["annual_cost"] for stage in found["pathway"].values()] == approx([1752, 8760])


def drawn(samples, **rest):
    draws = {PRICE: "normal(20, 4) ct/kWh", "assets.load.power*": "uniform(0.5, 1.5)"}
    return one_bus({"load": demand(1), "utility": grid()}, 1, uncertainty={"draws": draws, "samples": samples, **rest})


def test_draws_follow_their_distributions_and_their_seed():
    found = solved(drawn(400))
    loads = [each["kpis"]["demand"] / 8760 for each in found["scenarios"].values()]
    prices = [each["kpis"]["cost_of_energy"] for each in found["scenarios"].values()]
    # Each tolerance is about three standard errors.
    assert (statistics.mean(prices), statistics.stdev(prices)) == approx((0.2, 0.04), abs=0.006)
    assert (min(loads), statistics.mean(loads), max(loads)) == approx((0.5, 1, 1.5), abs=0.045)
    assert abs(statistics.correlation(loads, prices)) < 0.15
    assert costs(solved(drawn(5))) == costs(found)[:5] != costs(solved(drawn(5, seed=2)))


def test_lists_of_files_make_scenarios_and_combine_with_others(tmp_path):
    for year, (load, price) in {2019: (1, 0.1), 2020: (2, 0.3)}.items():
        (tmp_path / f"load-{year}.csv").write_text(f"load\n{load}\n{load}\n")
        (tmp_path / f"price-{year}.csv").write_text(f"price\n{price}\n{price}\n")
    files = {
        "assets.load.power.file": ["load-2019.csv", "load-2020.csv"],
        f"{PRICE}.file": ["price-2019.csv", "price-2020.csv"],
    }
    assets = {"load": demand({"file": "load-2019.csv"}), "utility": grid({"file": "price-2019.csv"})}
    scenario = uncertain(assets, {1: 0.75, 2: 0.25}, "assets.load.power*", files=files)
    found = summary("optimize", saved(tmp_path, scenario))["scenarios"]
    assert list(found) == ["at 1, load-2019", "at 1, load-2020", "at 2, load-2019", "at 2, load-2020"]
    assert [each["probability"] for each in found.values()] == [0.375, 0.375, 0.125, 0.125]
    assert [each["annual_cost"] for each in found.values()] == approx([876, 5256, 1752, 10_512])


def test_an_infeasible_scenario_is_named():
    assets = {"load": demand(10), "plant": source(size={"opex": 1, "max": 15})}
    message = refusal(uncertain(assets, {10: 0.5, 20: 0.5}, "assets.load.power"), command="optimize", status=3)
    assert "In scenario 'at 20': Bus power is 5 kW short" in message
    assets["plant"]["curtailable"] = False
    message = refusal(uncertain(assets, {10: 0.5, 12: 0.5}, "assets.load.power"), command="optimize", status=3)
    assert (
        "In scenario 'at 12': It can be met alone, but not with the sizes that the scenarios before it need" in message
    )


def test_a_scenario_may_change_a_given_size_but_not_the_range_of_an_open_one():
    assets = HEDGE | {"old": source(size=4)}
    assert costs(solved(uncertain(assets, {4: 0.5, 0: 0.5}, "assets.old.size"))) == approx([5256, 8760])
    assert "chosen once for all scenarios" in refusal(uncertain(HEDGE, {4: 0.5, 9: 0.5}, "assets.plant.size.max"))


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"scenarios": {"a": {"probability": 0.5}, "b": {}}}, "probability is missing"),
        ({"scenarios": {}}, "There are no scenarios"),
        ({"scenarios": {"a": {"updates": {"assets.laod.power": 1}}}}, "Did you mean 'load'?"),
        ({"draws": {PRICE: "normal(1)"}, "samples": 2}, "is not a distribution"),
        ({"draws": {PRICE: "normal(1, 1)"}}, "draws does not apply without samples"),
        ({"draws": {"assets.load.power": "normal(0, 1)"}, "samples": 20}, "In scenario 'sample"),
        ({"draws": {PRICE: "normal(1, 1)"}, "samples": 10**9}, "past the limit of 500"),
        ({"files": {PRICE + ".file": "a.csv"}}, "a list of file names"),
        ({"files": {"series.a.file": ["a", "b"], "series.b.file": ["c"]}}, "equally long"),
        ({"risk": {"weight": 0.5}}, "This needs scenarios, files or draws"),
    ],
)
def test_wrong_settings_are_refused(section, words):
    assert words in refusal(one_bus(HEDGE, 2, uncertainty=section))


def test_too_many_steps_in_all_are_refused():
    assert "past the limit of 20000000" in refusal(drawn(500) | {"time": {"steps": 35_040, "step": "15 min"}})


def test_a_folder_keeps_only_the_blocks_of_its_last_result(tmp_path):
    solved(uncertain(HEDGE, {0.1: 0.9, 0.5: 0.1}, PRICE), "--out", tmp_path)
    (tmp_path / "dispatch-mine.csv").write_text("time\n")
    assert (tmp_path / "dispatch.csv").read_text() == (tmp_path / "dispatch-1-at-0-1.csv").read_text()
    solved(one_bus(HEDGE, 2), "--out", tmp_path)
    assert sorted(path.name for path in tmp_path.glob("*.csv")) == ["dispatch-mine.csv", "dispatch.csv"]


@pytest.mark.large
def test_the_report_of_many_years_stays_under_ten_megabytes(tmp_path):
    noisy = {"daily": [5, 9], "noise": {"deviation": 0.2}}
    assets = {f"load{index}": demand(noisy) for index in range(10)} | {"battery": storage(size=9), "utility": grid(0.1)}
    scenario = one_bus(assets, 8760, uncertainty={"draws": {PRICE: "uniform(0.1, 0.2)"}, "samples": 40})
    run("optimize", saved(tmp_path, scenario), "--out", tmp_path / "out")
    assert 8e6 < (tmp_path / "out/report.html").stat().st_size < 10e6
    assert len(list((tmp_path / "out").glob("dispatch-*.csv"))) == 40


@pytest.mark.large
def test_the_staged_solver_takes_years_with_all_weight_on_risk():
    """The crisis is exactly the worst 15%, so the design is that for the crisis alone."""
    town = [ROOT / "examples/town-heat/gas-crisis.yaml", "--set", "uncertainty.value_of_information=false"]
    town += ["--set", "pathway=null", "--set", "economics.project_years=20", "--time-limit", 60]
    found = summary("optimize", *town, "--set", "uncertainty.risk.weight=1")
    certain = ["--set", "uncertainty.scenarios.usual=null", "--set", "uncertainty.scenarios.crisis.probability=1"]
    assert (found["status"], found["solver"]["method"]) == ("optimal", "staged")
    assert found["annual_cost"] == approx(
        summary("optimize", *town, *certain, "--set", "uncertainty.risk=null")["annual_cost"]
    )
