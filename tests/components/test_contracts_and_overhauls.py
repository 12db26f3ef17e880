"""Forward contracts, capacity payments, and overhauls by running hours."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, saved, solved, source, storage

CATALOGUE = """
examples:
  forward:
    - {bus: power, side: buy, size: 10, price: 0.01}
    - {bus: power, side: sell, size: 10, price: 0.3}
  capacity_payment: [{price: 30}]
  overhaul_interval: [{running_hours: 6, duration: 2, cost: 0.1}, {running_hours: 2, duration: 6}]
values:
  forward.connection: [utility]
special:
  overhaul_interval.duration: {beside: {running_hours: 1}, values: [1, 12]}
  overhaul_interval.hours_so_far: {beside: {running_hours: 24, duration: 24}, values: [0, 24]}
  forward.connection:
    beside: {size: 30}
    values: [null, thin]
    around: {assets: {thin: {type: grid, bus: power, import: {price: 0.001, limit: 35}}}}
"""


def forward(side, size, price, **keys):
    return {"type": "forward", "side": side, "size": size, "price": price, **keys}


def test_a_sale_is_delivered_even_at_a_loss():
    assets = {
        "plant": source(size=6, cost=0.04),
        "spot": grid([0.1, 0.3]),
        "peak": forward("sell", 10, 0.08, delivery=[0, 1]),
    }
    found, table = operated(one_bus(assets, 2), command="optimize")
    assert table["peak.export"] == [0, 10]
    assert found["objective"] == approx(6 * 0.04 + 4 * 0.3 - 10 * 0.08)


def test_the_volume_is_chosen_against_the_spot_price():
    """Up to 5 kW each saves 0.05 in both hours. Beyond, one saves 0.05 in one hour and loses 0.08 in the other."""
    assets = {"load": demand([5, 9]), "spot": grid(0.15, sells=0.02), "base": forward("buy", {"max": 20}, 0.1)}
    found = solved(one_bus(assets, 2))
    assert (found["sizes"]["base"], found["objective"]) == approx((5, 10 * 0.1 + 4 * 0.15))


def test_a_forward_hedges_an_uncertain_price():
    assets = {"load": demand(10), "spot": grid(0.1), "base": forward("buy", {"max": 20}, 0.21)}
    scenarios = {"cheap": {}, "dear": {"updates": {"assets.spot.import.price": 0.3}}}
    for weight, volume in ((0, 0), (0.5, 10)):
        uncertainty = {"scenarios": scenarios, "risk": {"weight": weight, "level": 0.5}}
        assert solved(one_bus(assets, 2, uncertainty=uncertainty))["sizes"]["base"] == approx(volume)


def test_a_forward_shares_the_limit_of_its_connection():
    assets = {"load": demand(12), "spot": grid(0.05, limit=10), "plant": source(cost=1)}
    scenario = one_bus(assets | {"base": forward("buy", 4, 0.1, connection="spot")}, 1)
    assert solved(scenario)["objective"] == approx(0.4 + 6 * 0.05 + 2)
    assert "forward" in refusal(scenario, "--rule", "proportional", command="simulate")


@pytest.mark.parametrize(
    "words", [["optimize"], ["simulate", "--window", "2h"], ["simulate", "--rule", "proportional"]]
)
@pytest.mark.parametrize("plant", [source(size=100, cost=9), storage(size=400, discharge_rate=0.25, round_trip=0.5)])
def test_a_capacity_payment_is_earned_on_the_credited_power(plant, words):
    assets = {
        "load": demand(1),
        "utility": grid(0.1),
        "plant": plant | {"capacity_payment": {"price": 50, "credit": 0.8}},
    }
    found = solved(one_bus(assets, 6), *words[1:], command=words[0])
    assert found["annual_cost"] == approx(876 - 4000)
    assert found["costs"]["capacity"] == approx(-4000 * 6 / 8760)


def test_a_capacity_payment_can_pay_for_a_plant():
    def size_at(price):
        plant = source(size={"max": 70, "opex": 40}, cost=9, capacity_payment={"price": price})
        return solved(one_bus({"load": demand(1), "utility": grid(0.1), "plant": plant}, 24))["sizes"]["plant"]

    assert (size_at(39), size_at(41)) == approx((0, 70))
    assert "has no limit" in refusal(one_bus({"store": storage(size=9, capacity_payment={"price": 1})}, 2))


def turbine(steps, load=10, **interval):
    plant = source(size=10, cost=0.1, commitment={"min_load": 1, "overhaul_interval": interval})
    return one_bus(
        {"load": demand(load), "utility": grid([1 - 0.001 * step for step in range(steps)]), "plant": plant}, steps
    )


@pytest.mark.parametrize(
    "words", [["optimize"], ["simulate", "--window", "1h"], ["simulate", "--window", "3h", "--commit", "2h"]]
)
def test_an_overhaul_begins_when_its_hours_are_run(words):
    scenario = turbine(11, running_hours=4, duration=2, hours_so_far=1, cost=8)
    found, table = operated(scenario, *words[1:], command=words[0])
    assert table["plant.on"] == [1, 1, 1, 0, 0, 1, 1, 1, 1, 0, 0]
    assert table["plant.overhaul"] == [0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1]
    assert found["objective"] == approx(7 * (1 + 2) + 10 * (0.997 + 0.996 + 0.991 + 0.99))


@pytest.mark.parametrize("words", [["optimize"], ["simulate", "--window", "1h"]])
def test_starts_count_and_idle_hours_do_not(words):
    scenario = turbine(9, [10, 0, 0, 10, 0, 0, 0, 0, 10], running_hours=6, duration=3, hours_per_start=2)
    table = operated(scenario, *words[1:], command=words[0])[1]
    assert table["plant.overhaul"] == [0, 0, 0, 0, 1, 1, 1, 0, 0]
    assert table["plant.on"] == [1, 0, 0, 1, 0, 0, 0, 0, 1]


def test_a_live_plan_hands_on_the_running_hours(tmp_path):
    scenario = turbine(8, running_hours=4, duration=2, hours_so_far=3)
    ran = []
    for hour in range(4):
        state = ["--state", tmp_path / "state.json"] if hour else []
        found, table = operated(scenario, "--window", "1h", *state, command="plan")
        saved(tmp_path, found["state"], "state.json")
        ran += table["plant.on"]
    assert ran == [1, 0, 0, 1]


def test_what_running_hours_cannot_do_is_named():
    usual = turbine(4, running_hours=9, duration=2)
    assert "overhaul_interval" in refusal(usual, "--rule", "proportional", command="simulate")
    assert "several periods" in refusal(usual | {"time": {"periods": [{"steps": 2}, {"steps": 2}]}})
    assert "more than running_hours" in refusal(turbine(4, running_hours=9, duration=2, hours_so_far=12))


@pytest.mark.parametrize("words", [[], ["--time-limit", 60]])
def test_a_long_horizon_has_its_overhauls_in_time_and_the_bound_without_them(words):
    found, table = operated(
        turbine(300, running_hours=100, duration=10, hours_so_far=30, hours_per_start=5), *words, command="optimize"
    )
    down = [step for step, flag in enumerate(table["plant.overhaul"]) if flag]
    assert down == [*range(65, 75), *range(170, 180), *range(275, 285)]
    assert found["objective"] == approx(270 + sum(10 - 0.01 * step for step in down))
    assert (found["status"], found["bound"]) == ("feasible", approx(300, rel=1e-4))


def test_an_overhaul_that_is_not_due_costs_no_proof():
    assert solved(turbine(300, running_hours=301, duration=10))["status"] == "optimal"
