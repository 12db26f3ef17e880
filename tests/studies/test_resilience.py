"""Outages, self-sufficient hours and the search over sizes."""

import itertools
import random

import pytest

from command import demand, grid, one_bus, operated, refusal, solved, source, storage

approx = pytest.approx
OUTAGE = {"periods": [{"start": "2025-01-01 02:00", "duration": "2 h"}]}


def backed(outages, **keys):
    """Each kWh of storage costs 1 over the six hours."""
    store = storage(size={"opex": 8760 / 6})
    return one_bus({"load": demand([10] * 6, **keys), "grid": grid(0.1), "store": store}, outages=outages)


def test_a_design_rides_through_with_its_critical_share():
    found, table = operated(backed(OUTAGE, critical=0.4), command="optimize")
    assert (found["sizes"]["store"], found["objective"]) == (approx(8), approx(8 + 4.8))
    assert (table["load.served"], table["grid.import"][2:4]) == (approx([10, 10, 4, 4, 10, 10]), [0, 0])
    assert found["kpis"]["unserved"] == approx(12 * 8760 / 6)


@pytest.mark.parametrize(("price", "size", "cost"), [(1, 0, 4 + 20), (1.2, 20, 6 + 20)])
def test_unserved_energy_is_weighed_against_storage(price, size, cost):
    found = solved(backed(OUTAGE | {"unserved_price": price}))
    assert (found["sizes"]["store"], found["objective"]) == (approx(size), approx(cost))


def test_hours_survived_from_each_start():
    # Discharging costs more than the grid, so the store stays full at 10 kWh. The horizon wraps around.
    assets = {
        "load": demand([8, 8, 24, 4, 4, 12], critical=0.5),
        "sun": source(size=6, availability=[0, 0, 0, 0, 1, 0]),
        "grid": grid(0.1),
        "store": storage(size=10, initial=1, cost=1),
    }
    found, table = operated(one_bus(assets, outages={"survival": "4 h"}), command="optimize")
    assert table["outages.survival"] == [2, 1, 0, 4, 3, 2]
    assert (found["kpis"]["survival_min"], found["kpis"]["survival_mean"]) == (0, 2)


def test_faulty_outages_are_refused():
    assert "misses the horizon" in refusal(backed({"periods": [{"start": "2024-01-01", "duration": 2}]}))
    assert "Did you mean 'grid'?" in refusal(backed(OUTAGE | {"grids": "gird"}))
    assert "without outages" in refusal(one_bus({"load": demand([1], critical=0.5), "grid": grid(1)}))


def sunny(availability, share, power=1):
    """Each kW of the plant costs 1 a step, so it never pays by itself."""
    plant = source(size={"opex": 8760}, availability=availability)
    return one_bus(
        {"load": demand(power), "sun": plant, "grid": grid(0.1)}, limits={"min_self_sufficient_hours": share}
    )


@pytest.mark.parametrize(("steps", "share"), itertools.product([10, 400], [0.3, 0.8, 1]))
def test_the_plant_is_just_large_enough_for_the_easiest_hours(steps, share):
    chance = random.Random(steps)
    availability = [chance.uniform(0.1, 1) for _ in range(steps)]
    power = [chance.uniform(1, 2) for _ in range(steps)]
    needed = sorted(load / part for load, part in zip(power, availability, strict=True))[round(share * steps) - 1]
    found = solved(sunny(availability, share, power))
    assert (found["status"], found["sizes"]["sun"]) == ("optimal", approx(needed, rel=1e-6 if steps == 10 else 2e-4))
    assert found["kpis"]["self_sufficient_hours"] >= share - 1e-9
    assert found["bound"] <= needed * steps + 0.1 * sum(power)


@pytest.mark.parametrize("steps", [4, 400])
def test_a_share_out_of_reach_is_named(steps):
    said = refusal(sunny([1, 0] * (steps // 2), 0.75), command="optimize", status=3)
    assert "reach 50% at most, but 75% is asked for" in said


def test_the_search_finds_the_design_that_a_rule_needs():
    # The optimum would fill the store from the grid. The rule fills it from whole turbines: 4 + 6 kW need three.
    assets = {
        "load": demand([4, 6, 9] * 4),
        "wind": source(size={"unit": 4, "opex": 8760}, availability=[1, 0, 0] * 4),
        "store": storage(size={"opex": 876}, initial=0, final="free"),
        "grid": grid(0.01),
    }
    scenario = one_bus(assets, limits={"min_self_sufficient_hours": 0.66})
    found = solved(scenario, "--rule", "self-consumption", command="search")
    assert (found["status"], found["sizes"]) == ("feasible", approx({"wind": 12, "store": 6}, rel=2e-3))
    assert found["bound"] < found["objective"]
    assert found == solved(scenario, "--rule", "self-consumption", "--threads", 1, command="search") | {
        "solver": found["solver"]
    }
    assert solved(scenario, "--window", "3h", command="search")["kpis"]["self_sufficient_hours"] >= 0.66
