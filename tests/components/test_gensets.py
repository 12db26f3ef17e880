"""What off-grid planners need from gensets. Each expected value is worked out in the comment beside it."""

import pytest
from support.command import demand, grid, one_bus, operated, refusal, solved, source, storage


def kpis(result, name="genset"):
    return result["assets"][name]["kpis"]


def pump(prices, start="2025-01-01", **commitment):
    """It has to run for three steps."""
    return {
        "time": {"start": start, "steps": len(prices)},
        "buses": {"power": {}, "pool": {"spill": True}},
        "assets": {
            "pump": {
                "type": "converter",
                "from": "power",
                "to": "pool",
                "size": 1,
                "commitment": {"min_load": 1, **commitment},
            },
            "utility": {"bus": "power", **grid(prices)},
        },
        "constraints": {"filtering": {"flows": {"pump.output": 1}, "over": "horizon", "equals": 3}},
    }


@pytest.mark.parametrize(("most", "cost"), [(3, 0.3), (2, 0.4), (1, 0.7)])
def test_max_starts_joins_runs(most, cost):
    assert solved(pump([0.1, 0.2, 0.5, 0.1, 0.5, 0.1], max_starts=most))["objective"] == pytest.approx(cost)


def test_max_starts_counts_by_calendar_day():
    # Midnight lies before the fourth step, so there is one run before it and one after: 0.1 + 0.2 + 0.1.
    scenario = pump([0.1, 0.2, 0.5, 0.1, 0.5, 0.1], start="2025-01-01 21:00", max_starts=1)
    assert solved(scenario)["objective"] == pytest.approx(0.4)


@pytest.mark.parametrize(
    "how", [("--rule", "load-following"), ("--window", "1h"), ("--window", "2h", "--commit", "1h")]
)
def test_max_starts_holds_without_foresight(how):
    # The genset serves the first load of each day at 1, and the grid the second at 5.
    genset = source(size=1, cost=1, commitment={"min_load": 1, "max_starts": 1})
    scenario = one_bus({"load": demand([1, 0, 1, 0, 1, 0, 1]), "genset": genset, "utility": grid(5)})
    scenario["time"] = {"start": "2025-01-01 20:00"}
    result, flows = operated(scenario, *how)
    assert flows["genset.on"] == [1, 0, 0, 0, 1, 0, 0]
    assert result["objective"] == pytest.approx(12)


@pytest.mark.parametrize("words", [(), ("--rule", "load-following")])
def test_running_hours_cost_money_and_are_reported_with_the_fuel(words):
    # 30 kWh at 25% take 120 kWh of diesel, which are 12 l and cost 12. Two running hours cost 3.
    scenario = {
        "buses": {"power": {}, "diesel": {"energy_content": "10 kWh/l"}},
        "assets": {
            "load": {"bus": "power", **demand([10, 0, 0, 20])},
            "tanker": {"bus": "diesel", **source(cost=0.1)},
            "genset": {
                "type": "converter",
                "from": "diesel",
                "to": "power",
                "size": 20,
                "efficiency": 0.25,
                "commitment": {"min_load": 0.3, "running_cost": "1.5 EUR/h"},
            },
        },
    }
    result = solved(scenario, *words, command="simulate" if words else "optimize")
    assert result["objective"] == pytest.approx(15)
    to_year = 8760 / 4
    assert kpis(result)["running_hours"] == pytest.approx(2 * to_year)
    assert kpis(result)["fuel_use"] == pytest.approx(120 * to_year)
    assert kpis(result)["fuel_amount"] == pytest.approx(12 * to_year)


def test_running_hours_beyond_the_calendar_life_pay_for_replacements():
    # 10 kW at 500 last 10 years or 20,000 h, so 2000 h a year are free. It runs 4380 h, and each further one costs
    # 5000 / 20,000. That is 500 + 595 a year, and it lasts 20,000 / 4380 years.
    size = {"fixed": 10, "capex": 500, "life": 10}
    genset = source(size=size, commitment={"min_load": 0.5, "running_life": "20000 h"})
    result = solved(one_bus({"load": demand([8, 0]), "genset": genset}, economics={"discount_rate": 0}))
    assert result["annual_cost"] == pytest.approx(1095)
    assert kpis(result)["life"] == pytest.approx(20000 / 4380)


def test_wear_by_running_hours_changes_the_schedule():
    # An hour of running wears 10 kW x 500 / 5000 h = 1. That pays for 8 kWh at 0.2, but not for 2 kWh.
    genset = source(size=10, commitment={"running_life": 5000, "replacement_cost": 500})
    result = solved(one_bus({"load": demand([8, 2]), "genset": genset, "utility": grid(0.2)}))
    assert result["objective"] == pytest.approx(1 + 0.4)


def test_a_running_life_needs_a_price():
    assert "Wear has no price" in refusal(one_bus({"genset": source(size=1, commitment={"running_life": 100})}, 2))


@pytest.mark.parametrize("size", [100, {"opex": 0.001}])
def test_a_ramp_in_kw_a_minute(size):
    # 0.5 kW a minute are 30 kW an hour, so the grid gives 50 and 20 kWh at 1.
    genset = source(size=size, ramp="0.5 kW/min", initial_output=0)
    result = solved(one_bus({"load": demand([80, 80, 80]), "genset": genset, "utility": grid(1)}))
    assert result["objective"] == pytest.approx(70, abs=1e-3)


def test_a_ramp_in_kw_holds_under_a_rule_and_with_commitment():
    genset = source(size=100, cost=0.01, ramp="30 kW/h", initial_output=0, commitment={"min_load": 0.1})
    scenario = one_bus({"load": demand([80, 80, 80]), "genset": genset, "utility": grid(1)})
    for words, command in (((), "optimize"), (("--rule", "load-following"), "simulate")):
        assert operated(scenario, *words, command=command)[1]["genset.output"] == pytest.approx([30, 60, 80])


def test_a_ramp_in_kw_is_refused_for_a_committed_plant_of_open_size():
    genset = source(size={"opex": 1}, ramp="1 kW/min", commitment={"min_load": 0.1})
    assert "only if its size is fixed" in refusal(one_bus({"genset": genset}, 2))


def two_gensets(reserve, **more):
    """A load of 45 kW, and two gensets of 50 kW that cost 1 and 2 for each running hour."""
    gensets = {
        name: source(size=50, cost=cost / 1000, commitment={"min_load": 0.1, "running_cost": cost})
        for name, cost in (("first", 1), ("second", 2))
    }
    return one_bus({"load": demand(45), **gensets, **more}, 2, limits={"spinning_reserve": {"bus": "power", **reserve}})


def running(scenario, how):
    result, flows = operated(scenario, *how, command="simulate" if how else "optimize")
    assert not [warning for warning in result["warnings"] if "reserve" in warning]
    return max(first + second for first, second in zip(flows["first.on"], flows["second.on"], strict=True))


WAYS = [(), ("--rule", "load-following"), ("--window", "1h")]


@pytest.mark.parametrize("how", WAYS)
def test_spinning_reserve_starts_a_second_genset(how):
    # One genset has 5 kW to spare, which is 11% of the load.
    assert running(two_gensets({"load": 0.11}), how) == 1
    assert running(two_gensets({"load": 0.12}), how) == 2


@pytest.mark.parametrize("how", WAYS[:2])
def test_renewable_output_calls_for_reserve(how):
    # With 20 kW of sun that cannot be curtailed, one genset has 25 kW to spare. It needs 10 + 70% or 80% of 20.
    sun = source(size=40, availability=[0.5, 0.49], renewable=True, curtailable=False)
    assert running(two_gensets({"power": 10, "renewable": 0.7}, sun=sun), how) == 1
    assert running(two_gensets({"power": 10, "renewable": 0.8}, sun=sun), how) == 2


@pytest.mark.parametrize(("power", "duration", "gensets"), [(10, "1 h", 1), (9, "1 h", 2), (10, "2 h", 2)])
def test_a_storage_holds_reserve_within_its_power_and_its_energy(power, duration, gensets):
    # 15 kW are needed and one genset has 5. The battery's 12 kWh give the other 10 kW for one hour, but not for two.
    battery = storage(size=12, power=power, initial=1)
    assert running(two_gensets({"power": 15, "duration": duration}, battery=battery), ()) == gensets


def test_a_rule_says_how_much_reserve_it_lacks():
    # Both gensets together have 55 kW to spare.
    result = solved(two_gensets({"power": 70}), "--rule", "load-following", command="simulate")
    assert any("lacks up to 15 kW of the reserve" in warning for warning in result["warnings"])


def test_reserve_that_cannot_be_held_is_named():
    assert "limits.spinning_reserve" in refusal(two_gensets({"power": 70}), command="optimize", status=3)
