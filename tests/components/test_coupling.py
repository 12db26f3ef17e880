"""Converters with several flows, fixed losses, own units and users' constraints. Expected values are arithmetic."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, solved, source, storage


def plant(converter, power=4, heat=0, **rest):
    assets = {
        "fuel": source(bus="gas", cost=0.1),
        "load": demand(power, bus="power"),
        "warmth": demand(heat, bus="heat"),
        "unit": {"type": "converter", "from": "gas", "to": "power", "efficiency": 0.4, **converter},
    }
    buses = {"gas": {}, "power": {}, "heat": {"spill": True}}
    return {"time": {"steps": 2}, "buses": buses, "assets": assets | rest}


def test_further_inputs_follow_the_first():
    found, table = operated(plant({"inputs": {"heat": 0.5}}, steam=source(bus="heat", cost=0.02)), command="optimize")
    assert table["unit.input_heat"] == approx([5, 5])
    assert found["objective"] == approx(2 * (10 * 0.1 + 5 * 0.02))


@pytest.mark.parametrize(("bus", "size"), [("power", 4), ("gas", 10), ("heat", 5)])
def test_size_and_cost_refer_to_the_rated_flow(bus, size):
    found = solved(plant({"byproducts": {"heat": 0.5}, "rated": bus, "size": {"opex": 8760}, "cost": 0.01}))
    assert found["sizes"]["unit"] == approx(size)
    assert found["objective"] == approx(2 * (1 + 1.01 * size))


@pytest.mark.parametrize("words", [("--rule", "self-consumption"), ("--window", "1h")])
def test_an_input_rating_holds_without_foresight(words):
    scenario = plant({"rated": "gas", "size": 5, "cost": 0.01}, utility=grid(1) | {"bus": "power"})
    found, table = operated(scenario, *words)
    assert (table["unit.output"], found["objective"]) == (approx([2, 2]), approx(2 * (5 * 0.11 + 2)))


def test_extraction_trades_power_for_heat_up_to_back_pressure():
    turbine = {"extraction": {"to": "heat", "efficiency": 0.5, "power_loss": 0.2}, "size": {"opex": 1}}
    found, table = operated(plant(turbine, 3, [2, 9], boiler=source(bus="heat", cost=1)), command="optimize")
    # fuel = (P + 0.2 Q) / 0.4, and Q <= 0.5 fuel gives Q <= 5.
    assert (table["unit.input"], table["unit.output_heat"]) == (approx([8.5, 10]), approx([2, 5]))
    assert found["sizes"]["unit"] == approx(4)
    assert "cannot run" in refusal(plant(turbine | {"size": 9}), "--rule", "proportional", command="simulate")


@pytest.mark.parametrize("words", [(), ("--window", "1h")])
def test_fixed_losses_do_not_depend_on_the_level(words):
    store = storage(size=10, initial=0.5, fixed_loss="1%/h", drain="200 W", charge_cost=1, charge_rate=1)
    found = solved(
        one_bus({"store": store, "utility": grid(2)}, 4), *words, command="simulate" if words else "optimize"
    )
    assert found["objective"] == approx(4 * 0.3 * 3)


def test_a_rule_drains_a_store_too():
    store = storage(size=10, initial=0.5, final="free", fixed_loss=0.01, drain=0.2)
    table = operated(one_bus({"store": store, "utility": grid(2)}, 2), "--rule", "self-consumption")[1]
    assert table["store.level"] == approx([4.7, 4.4])


@pytest.mark.parametrize(
    ("period", "peaks"), [("1 month", 78), ("2 months", 42), (3, 30), ("5 months", 27), ("12 months", 12)]
)
def test_peak_periods_follow_the_calendar(period, peaks):
    days = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    power = [month + 1 for month, count in enumerate(days) for _ in range(count)]
    assets = {"load": demand(power), "utility": grid(peak_charge=1, peak_period=period)}
    assert solved(one_bus(assets, time={"step": "1 d"}))["objective"] == approx(peaks)


def test_litres_and_kilograms_become_energy():
    buses = {"tank": {"energy_content": "10 kWh/l"}, "power": {}, "hydrogen": {"energy_content": "120 MJ/kg"}}
    assets = {
        "diesel": source(bus="tank", cost="1500 EUR/m3", emissions="2.7 kg/l"),
        "genset": {"type": "converter", "from": "tank", "to": "power", "efficiency": "4 kWh/l"},
        "stack": {"type": "converter", "from": "power", "to": "hydrogen", "efficiency": "20 g/kWh", "size": "2 kg/h"},
        "buses": demand({"values": [1, 2], "unit": "kg/h"}, bus="hydrogen"),
    }
    found = solved({"buses": buses, "assets": assets})
    litres = 3 / 0.02 / 4
    assert found["objective"] == approx(1.5 * litres)
    assert found["sizes"]["stack"] == approx(240 / 3.6)
    assert found["sectors"]["tank"]["supply_amount"] == approx(4380 * litres)
    assert found["kpis"]["emissions"] == approx(4380 * 2.7 * litres)
    assets["genset"]["cost"] = "1 EUR/l"  # its output is not in litres
    assert "not a unit of that" in refusal({"buses": buses, "assets": assets})


def test_onsite_figures():
    sun = source(size=10, availability=[1, 0], curtailable=False, renewable=True)
    utility = {"type": "grid", "import": {"price": 1}, "export": {"price": 0.1, "limit": 5}}
    scenario = one_bus({"load": demand(4), "sun": sun, "utility": utility}) | {"buses": {"power": {"spill": True}}}
    found = solved(scenario)
    wanted = {
        "onsite_energy_fraction": 0.4,
        "onsite_energy_matching": 0.5,
        "degree_of_net_zero": 9 / 8,
        "autonomy": 0.5,
        "renewable_share_gross": 10 / 14,
    }
    for figures in (found["kpis"], found["sectors"]["power"]):
        assert {name: figures[name] for name in wanted} == approx(wanted)


def ruled(**constraint):
    assets = {"load": demand([4, 8]), "cheap": source(cost=1, size={"opex": 0.001}), "utility": grid(3)}
    return one_bus(assets, constraints={"own": constraint})


@pytest.mark.parametrize(
    ("constraint", "bought"),
    [
        ({"flows": {"cheap.output": 1}, "max": [3, 5]}, 4),
        ({"flows": {"cheap.output": 1, "utility.import": -1}, "equals": 0}, 6),
        ({"flows": {"cheap.output": [0, 1]}, "sizes": {"cheap": -0.5}, "max": 0}, 0),
        ({"flows": {"utility.import": 1}, "over": "horizon", "min": 5}, 5),
        ({"flows": {"utility.import": 1}, "over": "year", "min": 8760}, 2),
        ({"flows": {"utility.import": 1}, "sizes": {"cheap": -1}, "over": "horizon", "min": 0}, 4),
        ({"sizes": {"cheap": 2}, "max": 10}, 3),
    ],
)
@pytest.mark.parametrize("solver", ["highs", "staged"])
def test_constraints(constraint, bought, solver):
    found = solved(ruled(**constraint), "--solver", solver)
    assert (found["kpis"]["imports"] / 4380, found["limits"]["constraints.own"]["binds"]) == (approx(bought), True)


def test_a_constraint_has_a_shadow_price():
    found = solved(ruled(flows={"utility.import": 1}, over="year", min=8760))
    assert found["limits"]["constraints.own"]["shadow_price"] == approx(2, rel=1e-6)


def test_faulty_constraints_are_named():
    assert "Did you mean 'cheap.output'" in refusal(ruled(flows={"cheap.outpt": 1}, max=1))
    assert "holds only once" in refusal(ruled(sizes={"cheap": 1}, max=[1, 2]))
    impossible = ruled(flows={"cheap.output": 1, "utility.import": 1}, max=5)
    assert "constraints.own" in refusal(impossible, command="optimize", status=3)


def test_windows_keep_a_constraint_on_each_step_and_pace_a_sum():
    words = ("--set", "assets.cheap.size=9", "--window", "1h")
    assert solved(ruled(flows={"cheap.output": 1}, max=[3, 5]), *words, command="simulate")["objective"] == approx(20)
    paced = solved(ruled(flows={"cheap.output": 1}, over="horizon", max=8), *words, command="simulate")
    assert paced["objective"] == approx(20)


def test_settled_sizes_are_checked_against_a_constraint():
    scenario = ruled(sizes={"cheap": 2}, max=10)
    assert solved(scenario, "--set", "assets.cheap.size=5", "--window", "1h", command="simulate")[
        "objective"
    ] == approx(18)
    assert "constraints.own" in refusal(scenario, "--set", "assets.cheap.size=6", command="optimize", status=3)
