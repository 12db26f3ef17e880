"""Rolling windows, forecasts and live plans. Every expected cost is worked out in its comment."""

import json

import pytest

from command import demand, dispatch, grid, one_bus, operated, refusal, run, saved, solved, source, storage, summary

approx = pytest.approx


def battery(size=10, **keys):
    return storage(**{"size": size, "initial": 0, "final": "free", **keys})


def rolled(scenario, window, commit=1):
    return operated(scenario, "--window", window, "--commit", commit)


def test_the_level_carries_with_its_losses():
    assets = {"load": demand([0, 0, 4]), "grid": grid([0.1, 1, 1]), "store": battery(16, loss=0.5)}
    found, table = rolled(one_bus(assets), 3)
    assert table["store.level"] == approx([16, 8, 0])
    assert found["objective"] == approx(1.6)


def test_a_ramp_carries():
    assets = {"load": demand([0, 10, 10]), "grid": grid(1), "engine": source(size=10, cost=0.1, ramp=0.4)}
    assert rolled(one_bus(assets), 1)[1]["engine.output"] == approx([0, 4, 8])


def test_a_rest_still_owed_carries():
    engine = source(size=10, cost=0.3, commitment={"min_load": 1, "min_down": 3, "initially_on": True})
    assets = {"load": demand(10), "grid": grid([1, 0.1, 1, 1, 1]), "engine": engine}
    assert rolled(one_bus(assets), 1)[1]["engine.on"] == [1, 0, 0, 0, 1]


def test_waiting_load_carries():
    assets = {"load": demand([4, 0, 0], shift={"share": 1, "price": 0.01}), "grid": grid([1, 0.5, 0.1])}
    found, table = rolled(one_bus(assets), 2)
    assert table["load.waiting"] == approx([4, 4, 0])
    assert found["objective"] == approx(4 * 0.1 + 8 * 0.01)


def test_a_monthly_peak_starts_anew():
    assets = {
        "load": demand([10, 2, 8]),
        "grid": grid(0.1, peak_charge=5, peak_period="month"),
        "engine": source(size=10, cost=[9, 1, 1]),
    }
    scenario = one_bus(assets, time={"start": "2025-01-31 22:00"})
    assert rolled(scenario, 1)[1]["grid.import"] == approx([10, 2, 0])


def test_energy_blocks_carry():
    blocks = {"energy": {"period": "year", "tiers": [{"up_to": 15 * 8760 / 3, "price": 0.1}, {"price": 0.9}]}}
    assets = {"load": demand([10, 10, 10]), "grid": grid(0, blocks=blocks), "engine": source(cost=0.5)}
    assert rolled(one_bus(assets), 1)[1]["grid.import"] == approx([10, 5, 0])


def test_budgets_are_paced_and_what_is_saved_carries():
    assets = {"load": demand([1, 10, 10, 10]), "grid": grid(1), "gas": source(cost=0.1, annual_limit=5 * 8760)}
    assert rolled(one_bus(assets), 1)[1]["gas.output"] == approx([1, 9, 5, 5])

    assets["gas"] = source(cost=0.1, emissions=0.5)
    found, table = rolled(one_bus(assets, limits={"max_emissions": 2.5 * 8760}), 1)
    assert table["gas.output"] == approx([1, 9, 5, 5])
    assert found["limits"]["max_emissions"]["met"]


def test_a_budget_is_borrowed_from_but_never_overdrawn():
    assets = {"load": demand([9, 1]), "gas": source(annual_limit=5 * 8760)}
    assert rolled(one_bus(assets), 1)[1]["gas.output"] == approx([9, 1])
    assets["load"] = demand([9, 2])
    assert "window from 2025-01-01 01:00" in refusal(one_bus(assets), "--window", 1, command="simulate", status=3)


def test_a_missed_limit_is_said():
    found, _ = rolled(one_bus({"load": demand([1, 1]), "grid": grid(1)}, limits={"min_autonomy": 0.5}), 1)
    assert not found["limits"]["min_autonomy"]["met"]
    assert "reaches 0%, but 50% is asked for" in found["warnings"][0]


def test_what_is_left_in_store_has_its_value():
    assets = {"load": demand([0, 5]), "grid": grid([0.1, 0.5]), "store": battery(5, end_value=0.2)}
    assert rolled(one_bus(assets), 1)[0]["objective"] == approx(0.5)


def test_a_final_level_is_kept_within_reach():
    assets = {"load": demand([5] * 4), "grid": grid(1), "store": storage(size=10, power=5, initial=1)}
    assert rolled(one_bus(assets), 1)[1]["store.level"] == approx([5, 0, 5, 10])


def test_a_cyclic_storage_gets_a_stated_start():
    assets = {"load": demand([5, 0]), "grid": grid([1, 0.1]), "store": storage(size=10, min_level=0.2)}
    found, table = rolled(one_bus(assets), 2)
    assert table["store.level"] == approx([2, 2])
    assert "starts at its min_level of 20%" in found["warnings"][0]


def test_periods_start_anew():
    assets = {"load": demand(4), "grid": grid(1), "store": battery(4, initial=1)}
    scenario = one_bus(assets, time={"periods": [{"steps": 2, "weight": 3}, {"steps": 2}]})
    assert rolled(scenario, 1)[1]["grid.import"] == approx([0, 4, 0, 4])


def test_a_window_that_fails_is_explained():
    assets = {"load": demand([0, 0, 8]), "grid": grid(1, limit=5), "store": battery()}
    said = refusal(one_bus(assets), "--window", "1h", command="simulate", status=3)
    assert "window from 2025-01-01 02:00 to 2025-01-01 03:00 has no plan. It starts with store.level at 0 kWh" in said
    assert "Bus power is 3 kW short at 2025-01-01 02:00" in said
    assert rolled(one_bus(assets), 2)[0]["objective"] == approx(8)


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        ([], "either a rule or a rolling window"),
        (["--window", "2h", "--rule", "proportional"], "either a rule"),
        (["--window", "90min"], "not a whole number of steps"),
        (["--window", "0"], "not a whole number of steps"),
        (["--window", "1h", "--commit", "2h"], "longer than the window"),
        (["--window", "2kW"], "a duration"),
        (["--rule", "proportinal"], "Did you mean 'proportional'?"),
        (["--rule", "cycle-charging=80"], "cycle-charging=80%"),
        (["--window", "1h", "--set", "assets.store.size={capex: 1, life: 1}"], "Give --sizes"),
    ],
)
def test_bad_strategies_are_refused(words, wanted):
    assets = {"load": demand([1, 1, 1]), "grid": grid(1), "store": battery()}
    assert wanted in refusal(one_bus(assets), *words, command="simulate")


def test_the_design_of_an_earlier_run_is_operated(tmp_path):
    store = battery({"opex": 0.2 * 8760 / 2})
    path = saved(tmp_path, one_bus({"load": demand([0, 5]), "grid": grid([0.1, 0.5]), "store": store}))
    assert summary("optimize", path, "--out", tmp_path)["objective"] == approx(0.5 + 1)
    assert summary("simulate", path, "--sizes", tmp_path / "summary.json", "--window", 1)["objective"] == approx(
        2.5 + 1
    )


def test_a_plan_on_a_wrong_price_is_settled_at_the_true_one():
    utility = grid([0.5, 0.1], forecast={"series": [0.1, 0.5]})
    scenario = one_bus({"load": demand([0, 5]), "grid": utility, "store": battery()})
    assert rolled(scenario, 2, 2)[0]["objective"] == approx(2.5)
    assert solved(scenario)["objective"] == approx(0.5)


def test_the_grid_takes_the_error_and_an_island_leaves_its_plan():
    load = demand([0, 8], forecast={"series": [0, 5]}, curtail={"price": 50})
    assets = {"load": load, "grid": grid([0.1, 0.5]), "store": battery(cost=0.01)}
    assert rolled(one_bus(assets), 2, 2)[1]["grid.import"] == approx([5, 3])
    _, table = rolled(one_bus({"load": load, "store": battery(initial=0.7)}), 2, 2)
    assert (table["store.discharge"], table["load.curtailed"]) == (approx([0, 7]), approx([0, 1]))


def test_persistence_expects_the_day_before():
    # The third day is expected to be like the second, so its dear half goes unprepared.
    load = demand([0, 4, 0, 2, 0, 6], forecast={"persistence": "24 h"})
    assets = {"load": load, "grid": grid([0.1, 1] * 3, sells=0), "store": battery(100, cost=0.01)}
    _, table = rolled(one_bus(assets, time={"step": "12 h"}), "24h", "24h")
    assert table["store.discharge"] == approx([0, 4, 0, 4, 0, 2])
    assert table["grid.import"] == approx([4, 0, 4, 0, 2, 4])


def test_seeded_errors_repeat_and_grow_with_the_root_of_the_lead(tmp_path):
    def errors(seed):
        load = demand(100, forecast={"error": "10%", "after": "16 h", "seed": seed})
        path = saved(tmp_path, one_bus({f"load{n}": load for n in range(300)} | {"grid": grid(1)}, 16))
        run("plan", path, "--out", tmp_path)
        table = dispatch(tmp_path)
        return [[table[f"load{n}.served"][step] - 100 for n in range(300)] for step in (0, 3, 15)]

    first = errors(1)
    assert [(sum(each**2 for each in lead) / 300) ** 0.5 for lead in first] == approx([2.5, 5, 10], rel=0.15)
    assert errors(1) == first != errors(2)


def test_a_perfect_forecast_changes_nothing():
    power = [3, 9, 4, 8, 1, 7, 9, 2]
    assets = {
        "load": demand(power),
        "grid": grid([0.11, 0.32, 0.23, 0.44, 0.15, 0.26, 0.57, 0.18], peak_charge=0.3, peak_period="month"),
        "engine": source(size=3, cost=0.35),
        "store": battery(6, round_trip=0.9, power=3),
    }
    plain = rolled(one_bus(assets), 4, 2)[0]["objective"]
    assets["load"] = demand(power, forecast={"series": power})
    assert rolled(one_bus(assets), 4, 2)[0]["objective"] == approx(plain)


def test_foresight_sets_all_side_by_side():
    assets = {"load": demand([0, 0, 5]), "grid": grid([0.1, 0.3, 0.5]), "store": battery()}
    points = solved(one_bus(assets), "--window", "1h,2h", command="foresight")["points"]
    assert {point["strategy"]: point["objective"] for point in points} == approx(
        {"proportional": 2.5, "self-consumption": 2.5, "peak-shaving": 2.5}
        | {"window 1 h": 2.5, "window 2 h": 1.5, "full foresight": 0.5}
    )
    assert points[4]["extra_cost"] == approx(1 * 8760 / 3)


LIVE = one_bus(
    {
        "load": demand([6, 9, 4, 8, 7, 5]),
        "grid": grid([0.11, 0.52, 0.23, 0.14, 0.65, 0.26], peak_charge=0.2, peak_period="month"),
        "engine": source(size=4, cost=0.3, ramp=0.75, commitment={"min_load": 0.5, "min_up": 2}),
        "store": battery(8, power=2, min_level=0.25, initial=0.25, round_trip=0.9),
    }
)


def test_a_chain_of_live_plans_is_the_rolling_operation(tmp_path):
    path, state = saved(tmp_path, LIVE), tmp_path / "next.json"
    bought = []
    for step in range(6):
        given = ["--state", state] if step else []
        run("plan", path, *given, "--window", 3, "--next-state", state, "--out", tmp_path, "--gap", 0)
        bought.append(dispatch(tmp_path)["grid.import"][0])
    assert bought == approx(rolled(LIVE, 3)[1]["grid.import"])
    assert json.loads(state.read_text()) == json.loads((tmp_path / "state.json").read_text())
    assert json.loads(state.read_text())["time"] == "2025-01-01T06:00:00+00:00"


@pytest.mark.parametrize(("level", "side", "first"), [("0%", "below", 1.897367), ("-1 kWh", "below", 1.897367)])
def test_a_level_outside_its_bounds_gives_a_recovery_plan(tmp_path, level, side, first):
    """At 2 kW and the root of 90%, a step adds 1.897 kWh."""
    state = saved(
        tmp_path,
        {"time": "2025-01-01 01:00", "assets": {"store": {"level": level}, "engine": {"on": False}}},
        "now.json",
    )
    found = summary("plan", saved(tmp_path, LIVE), "--state", state, "--window", 2, "--out", tmp_path)
    assert (found["status"], found["time"]["start"]) == ("feasible", "2025-01-01T01:00:00+00:00")
    assert f"{side} its bound" in found["warnings"][0]
    planned = dispatch(tmp_path)["store.level"]
    assert planned[0] == approx(first) and 2 - 1e-9 <= planned[1] <= 8


@pytest.mark.parametrize(
    ("state", "wanted"),
    [
        ({"assets": {}}, "time is missing"),
        ({"time": "2025-01-02"}, "outside the horizon"),
        ({"time": "2025-01-01 01:20"}, "No step begins at"),
        ({"time": "1 h", "assets": {"stroe": {"level": 1}}}, "Did you mean 'store'?"),
        ({"time": "1 h", "assets": {"store": {"levl": 1}}}, "Did you mean 'level'?"),
        ({"time": "1 h", "assets": {"store": {"level": "3 kW"}}}, "assets.store.level"),
        ({"time": "1 h", "assets": {"engine": {"on": 0.5}}}, "neither true nor false"),
    ],
)
def test_a_faulty_state_is_refused(tmp_path, state, wanted):
    assert wanted in refusal(LIVE, "--state", saved(tmp_path, state, "now.json"), command="plan")


@pytest.mark.parametrize("words", [["optimize"], ["simulate", "--window", "2h"]], ids=lambda words: words[0])
def test_a_trace_of_energy_at_a_high_price_is_no_fault_of_the_bill(words):
    leaking = storage(size=1, power=0, loss=0.9, initial=0.5, final="free", end_value=1e4)
    found = solved(
        one_bus({"load": demand(20), "utility": grid(0.1), "store": leaking}, 7), *words[1:], command=words[0]
    )
    assert found["objective"] == approx(14 - 0.5e-7 * 1e4, abs=1e-3)
