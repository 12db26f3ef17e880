"""Which limits bind, and at what price."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, solved, source, storage

SOLVERS = ["highs", "staged"]
NET_EXPORT = {"utility.export": 1, "utility.import": -1}


def with_cable(**terms):
    assets = {"load": demand(10), "sun": source(size=100, availability=[1, 0]), "utility": grid(0.3, 0.1)}
    return one_bus(assets | {"engine": source(cost=0.5)}, constraints={"cable": {"flows": NET_EXPORT, **terms}})


# A kW for one of two hours is 4380 kWh a year, and so is a kWh in the horizon.
@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    "terms, price",
    [
        ({"min": -50, "max": 20}, 0.1 * 4380),
        ({"min": -5, "max": 200}, 0.2 * 4380),
        ({"min": -5, "max": 20}, 0.3 * 4380),
        ({"min": -50, "max": 200}, 0),
        ({"over": "horizon", "min": -50, "max": 20}, 0.1 * 4380),
        ({"over": "horizon", "min": 85, "max": 200}, 0.2 * 4380),
        ({"over": "horizon", "equals": 20}, 0.1 * 4380),
        ({"over": "year", "equals": 20 * 4380}, 0.1),
    ],
    ids=str,
)
def test_either_side_of_a_constraint_binds(terms, price, solver):
    cable = solved(with_cable(**terms), "--solver", solver)["limits"]["constraints.cable"]
    assert (cable["binds"], cable["shadow_price"]) == (price > 0, approx(price, rel=1e-5))


def test_the_upper_side_binds_in_windows():
    found = solved(with_cable(min=-50, max=20), "--window", "1h", command="simulate")
    assert found["limits"]["constraints.cable"]["binds"]


def with_losses(**limits):
    """Each cheap hour buys for two, and 80% of what is stored comes back: 13 * (10 + 12.5) kWh at 0.1."""
    battery = storage(size=200, round_trip=0.8, initial=0)
    return one_bus({"load": demand(10), "utility": grid([0.1, 0.3] * 13), "battery": battery}, limits=limits)


@pytest.mark.parametrize(
    "name", ["min_renewable_share", "min_renewable_share_of_use", "min_autonomy", "min_self_sufficient_hours"]
)
@pytest.mark.parametrize("line", ["optimize", "simulate --window 4h --commit 2h"])
def test_a_target_of_zero_asks_for_nothing(name, line):
    command, *flags = line.split()
    found = solved(with_losses(**{name: 0}), *flags, command=command)
    assert found["objective"] == approx(29.25)
    assert found["status"] == ("optimal" if command == "optimize" else "feasible")
    limit = found["limits"][name]
    assert (limit["met"], limit["binds"], limit["shadow_price"]) == (True, False, 0)
    assert 0 <= limit["value"] <= 1


def test_firm_capacity_of_zero_asks_for_nothing():
    scenario = with_losses(firm_capacity={"bus": "power", "assets": ["battery"], "share": 0})
    found = solved(scenario)
    assert (found["objective"], found["limits"]["firm_capacity"]["binds"]) == (approx(29.25), False)


def test_a_front_starts_at_zero_and_at_the_cheapest_cost():
    scenario = with_losses(min_autonomy=0)
    scenario["assets"]["engine"] = source(bus="power", cost=1)
    start, end = solved(scenario, "--limit", "min_autonomy", "--points", 2, command="pareto")["points"]
    assert (start["min_autonomy"], start["objective"]) == (0, approx(29.25))
    assert (end["min_autonomy"], end["objective"]) == (1, approx(260))
