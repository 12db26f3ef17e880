"""Long horizons with integer decisions, as a user meets them: answers, endings, stops and progress."""

import json
import re
import signal
import subprocess
import sys

import pytest
from support.command import PROGRAM, ROOT, demand, grid, one_bus, saved, solved, source, storage, summary

LOAD = {"shape": "household", "annual_energy": 400_000, "noise": 0.1}


def island(steps, **more):
    """PV and a battery are sized beside a genset with a minimum load."""
    assets = {
        "village": demand(LOAD, curtail={"share": 1, "price": 3}),
        "pv": {"type": "pv", "size": {"capex": 900, "life": 25}},
        "battery": storage(round_trip=0.9, charge_rate=0.5, discharge_rate=0.5, size={"capex": 450, "life": 10}),
        "genset": source(size=90, cost=0.3, commitment={"min_load": 0.5, "start_cost": 4, "min_up": 2}),
        **more,
    }
    scenario = one_bus(assets, economics={"discount_rate": 0.06, "project_years": 20})
    weather = {"synthetic": True, "latitude": 15, "longitude": 0}
    return scenario | {"time": {"start": "2025-01-01", "steps": steps}, "weather": weather}


def test_a_long_schedule_is_proven_where_the_relaxation_is_far_off():
    # The genset gives 10 kW or nothing, and the battery returns all but a fifth. An hour of running serves the load of
    # 2 kW and stores 6.4 kWh, which last 3.2 hours more. So 2100 hours take 500 of running, and 420 in the LP.
    assets = {
        "load": demand(2),
        "genset": source(size=10, cost=0.1, commitment={"min_load": 1}),
        "battery": storage(size=30, power=10, charge_efficiency=0.8, initial=0.5, final={"min": 0.5, "max": 1}),
    }
    result = solved(one_bus(assets, 2100), "--gap", "0.1%")
    assert (result["status"], result["solver"]["method"]) == ("optimal", "staged")
    assert result["objective"] == pytest.approx(500)


def test_plants_beside_an_unlimited_grid_take_the_hours_that_pay():
    # A day costs 24 from the grid. The plant saves 5 x (0.5 - 0.2) in each of six dear hours, less one start of 2.
    prices = {"daily": [0.1, 0.1, 0.5, 0.1]}
    plant = source(size=5, cost=0.2, commitment={"min_load": 0.8, "start_cost": 2, "min_up": 3, "max_starts": 1})
    result = solved(one_bus({"load": demand(5), "plant": plant, "utility": grid(prices)}, 2400), "--gap", "0.01%")
    assert result["objective"] == pytest.approx(100 * (24 - 9 + 2))


def test_one_step_that_no_schedule_can_serve_makes_a_long_horizon_infeasible(tmp_path):
    load = [8] * 2500
    load[1234] = 1
    assets = {"load": demand(load), "genset": source(size=10, cost=0.3, commitment={"min_load": 0.5})}
    assert summary("optimize", saved(tmp_path, one_bus(assets)), status=3)["status"] == "infeasible"


def test_the_hours_without_a_purchase_are_those_that_lose_the_least():
    # A day takes 8 kWh at 1 kW and 64 kWh at 4 kW. A third of its hours come from the battery, and the cheapest are the
    # eight small ones: their 8 kWh are bought as 10.
    battery = storage(size=40, power=10, charge_efficiency=0.8)
    assets = {"load": demand({"daily": [4, 1, 4]}), "battery": battery, "utility": grid(0.1)}
    result = solved(one_bus(assets, 2400, limits={"min_self_sufficient_hours": 1 / 3}), "--gap", "0.2%")
    assert result["status"] == "optimal"
    assert result["bound"] <= 100 * 7.4 + 1e-6
    assert result["objective"] == pytest.approx(100 * 7.4, rel=2e-3)


@pytest.mark.large
@pytest.mark.parametrize("peak_charge", [None, 60, 600])
@pytest.mark.parametrize("is_sized", [False, True])
def test_the_first_answer_is_no_worse_than_the_rules_on_the_sizes_of_the_relaxation(peak_charge, is_sized, tmp_path):
    scenario = island(2200, second=storage(size=60, power=20, round_trip=0.8, initial=0, final="free"))
    assets = scenario["assets"]
    assets["battery"] |= {"initial": 0, "final": "free"}
    if peak_charge:
        assets["utility"] = {
            "type": "grid",
            "bus": assets["pv"]["bus"],
            "import": {"price": 0.25, "peak_charge": peak_charge},
        }
    if not is_sized:
        assets["battery"]["size"], assets["pv"]["size"] = 300, 200
    path = saved(tmp_path, scenario)
    first = summary("optimize", path, "--gap", "100%")["objective"]
    summary("optimize", path, "--set", "assets.genset.commitment=null", "--out", tmp_path / "relaxed")
    for rule in ("load-following", "cycle-charging", "self-consumption"):
        assert (
            first
            <= summary("simulate", path, "--rule", rule, "--sizes", tmp_path / "relaxed/summary.json")["objective"]
        )


@pytest.mark.large
@pytest.mark.long
def test_a_search_ends_by_itself_with_the_same_answer_on_any_number_of_threads(tmp_path):
    path = saved(tmp_path, island(2100, second=storage(size=60, power=20, round_trip=0.8)))
    one, two = (summary("optimize", path, "--threads", threads) for threads in (1, 2))
    assert one["status"] == "feasible"
    assert any("Give --time-limit" in warning for warning in one["warnings"])
    for result in (one, two):
        del result["solver"]["seconds"]
    assert one == two


@pytest.mark.large
def test_a_time_limit_keeps_the_answer_and_its_appraisal(tmp_path):
    result = summary("optimize", saved(tmp_path, island(2100)), "--gap", 0, "--time-limit", 4)
    assert result["status"] == "feasible"
    assert None not in [result["finance"][name] for name in ("npv", "irr", "payback")]


@pytest.mark.large
def test_a_log_gets_the_true_gap_and_sigterm_keeps_the_answer(tmp_path):
    line = [PROGRAM, "optimize", saved(tmp_path, island(8760)), "--json", "--gap", "0", "--time-limit", "300"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        pattern = r"progress: .*, best cost ([\d,.]+), gap ([\d.]+)%, "
        shown = next(found for text in process.stderr if (found := re.match(pattern, text)))
        process.send_signal(signal.SIGTERM)
        result = json.loads(process.communicate()[0])
    assert (process.returncode, result["status"]) == (0, "feasible")
    # Both can only have fallen since, and the line rounds them.
    assert result["objective"] <= 1.00001 * float(shown[1].replace(",", ""))
    assert 0 < result["gap"] <= 1.05 * float(shown[2]) / 100
    assert result["finance"]["npv"] > 0


@pytest.mark.large
def test_highs_is_left_behind_if_it_ignores_the_limit(tmp_path):
    done = subprocess.run(
        [PROGRAM, "optimize", saved(tmp_path, island(8760)), "--json", "--solver", "highs", "--time-limit", "1"],
        capture_output=True,
    )
    assert (done.returncode, json.loads(done.stdout)["status"]) in ((0, "feasible"), (1, "stopped"))


@pytest.mark.large
@pytest.mark.parametrize("seed", [0, 1, 25])
def test_random_years_get_an_answer_close_to_their_bound(seed, tmp_path):
    made = subprocess.run([sys.executable, ROOT / "bench/random_integer_year.py", str(seed)], capture_output=True)
    (tmp_path / "year.yaml").write_bytes(made.stdout)
    assert summary("optimize", tmp_path / "year.yaml", "--gap", "2%")["status"] == "optimal"
