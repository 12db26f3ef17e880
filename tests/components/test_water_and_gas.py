"""Pumped storage with a head, deliveries of biomass that vary, and power-to-gas at part load."""

from math import e, exp, sqrt

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, solved, source

CATALOGUE = """
special:
  pumped_hydro.min_head: {beside: {head: 50}, values: [10, 50]}
  power_to_gas.gas_curve: &curves {values: [null, [{load: 0.2, efficiency: 0.7}, {load: 1, efficiency: 0.9}]]}
  power_to_gas.generator_curve: *curves
values:
  gas_curve: &points [[{load: 0.2, efficiency: 0.7}, {load: 1, efficiency: 0.9}]]
  generator_curve: *points
"""


def basin(**keys):
    return {"type": "pumped_hydro", "charge_efficiency": 0.8, "discharge_efficiency": 0.8, **keys}


def shifted(store, *words, command="optimize"):
    """An hour of free power, and then one in which 5 MW are needed."""
    assets = {"load": demand([0, 5000]), "utility": grid([0, 1]), "lake": store}
    return operated(one_bus(assets, 2), *words, command=command)


@pytest.mark.parametrize("words", [["optimize"], ["simulate", "--window", "2h"]])
def test_flows_of_water_follow_from_energy_and_head(words):
    found, table = shifted(basin(size="500 MWh", power="50 MW", head=50, initial=0), *words[1:], command=words[0])
    flow = 5000 / (0.8 * 9.81 * 50)
    assert table["lake.turbine_flow"] == approx([0, flow])
    assert table["lake.pump_flow"] == approx([flow, 0])
    assert found["assets"]["lake"]["kpis"]["water_released"] == approx(flow * 3600 * 8760 / 2)


def test_a_rule_reports_flows_of_water():
    assets = {"load": demand(100), "utility": grid(1), "lake": basin(size=1000, power=200, head=10, initial=1)}
    table = operated(one_bus(assets, 1), "--rule", "self-consumption")[1]
    assert table["lake.turbine_flow"] == approx([100 / (0.8 * 9.81 * 10)])


def test_the_head_follows_the_level_and_all_water_is_accounted_for():
    lake = basin(volume=90_000, head=60, min_head=20, initial=1, final=0)
    found, table = operated(
        one_bus({"lake": lake, "load": demand([4000, 3000, 9000]), "utility": grid([3, 2, 1])}, 3), command="optimize"
    )
    energy = 9.81 * 90_000 * 40 / 3600
    assert found["sizes"]["lake"] == approx(energy)
    assert table["lake.head"] == approx([sqrt(400 + 3200 * level / energy) for level in table["lake.level"]])
    assert table["lake.head"][-1] == approx(20)
    assert 3600 * sum(table["lake.turbine_flow"]) == approx(90_000)


@pytest.mark.parametrize("head", [20, 30, 35, 60])
def test_power_falls_with_the_head(head):
    """The basin is so large that its level hardly moves. 35 m lies between two points of the chords."""
    lake = basin(size=1e9, power=600, head=60, min_head=20, initial=max(1e-6, (head**2 - 400) / 3200), final="free")
    power = operated(one_bus({"lake": lake, "load": demand(900), "utility": grid(1)}, 1), command="optimize")[1][
        "lake.discharge"
    ][0]
    assert 10 * head * (0.98 if head == 35 else 0.9999) <= power <= 10 * head * 1.0001


def test_a_size_with_a_head_that_varies_is_chosen():
    """It starts full and gives up 125 kWh, so its mean level is 62.5 kWh below the top."""
    lake = basin(size={"opex": 1}, discharge_rate=0.1, head=60, min_head=20, initial=1, final="free")
    size = solved(one_bus({"lake": lake, "load": demand(100)}, 1))["sizes"]["lake"]
    # On the last chord, from 50 to 60 m, the head falls by 10 m for 1100/3200 of the energy.
    assert size == approx(1000 + 62.5 * (10 / 60) * 3200 / 1100)


def test_what_a_varying_head_cannot_do_is_named():
    def site(**keys):
        return one_bus({"lake": basin(head=60, **keys), "load": demand(1), "utility": grid(1)}, 2)

    assert "min_head is above head" in refusal(site(size=9, min_head=70))
    assert "ratio of power to size" in refusal(site(size={"opex": 1}, power=5, min_head=20))
    assert "head that changes" in refusal(site(size=9, min_head=20), "--rule", "proportional", command="simulate")


def gas_of(steps, **keys):
    plant = {"type": "biogas", "methane_yield": 0.5, "heating_value": 10, "generator_efficiency": 1, "size": 0} | keys
    assets = {"digester": plant, "load": demand(1e4), "utility": grid(1)}
    return operated(one_bus(assets, steps), command="optimize")[1]["digester.output"]


def test_each_delivery_takes_the_value_at_its_time():
    assert gas_of(6, delivery=[10, 99, 30, 99, 0, 99], every=2) == approx([50, 0, 150, 0, 0, 0])
    assert gas_of(6, delivery=["1 t", 2, 3, 4, 5, 6], every=3, first_after=1) == approx([0, 10, 0, 0, 25, 0])


def test_a_larger_delivery_adds_its_own_gompertz_curve():
    curve = {"every": 4, "gompertz": {"peak_rate": 0.05, "lag": 2}}
    usual = gas_of(24, delivery=10, **curve)
    larger = gas_of(24, delivery=[10] * 8 + [30] * 4 + [10] * 12, **curve)

    def released(hours):
        return exp(-exp(0.1 * e * (2 - max(0, hours)) + 1))

    extra = [100 * (released(hour - 7) - released(hour - 8)) / (1 - released(0)) for hour in range(24)]
    assert larger == approx([one + other for one, other in zip(usual, extra, strict=True)])


def points(*pairs):
    return [{"load": load, "efficiency": efficiency} for load, efficiency in pairs]


def gas_store(**keys):
    return {"type": "power_to_gas", "size": 1000, "power": 100, "initial": 0.5, "final": "free", **keys}


@pytest.mark.parametrize("solver", ["highs", "staged"])
@pytest.mark.parametrize("power", [100, {"min": 100, "max": 101, "opex": 1e6}])
def test_the_generator_burns_what_its_curve_says(solver, power):
    store = gas_store(generator_curve=points((0.2, 0.25), (0.6, 0.4), (1, 0.5)), power=power)
    assets = {"gas": store, "load": demand([10, 40, 100]), "utility": grid(1)}
    table = operated(one_bus(assets, 3), "--solver", solver, command="optimize")[1]
    assert table["gas.discharge"] == approx([0, 40, 100])
    assert table["gas.withdrawn"] == approx([0, (80 + 150) / 2, 200])
    assert table["gas.level"][-1] == approx(500 - 115 - 200)


@pytest.mark.parametrize("curve", [[(0.2, 0.7), (0.6, 0.6), (1, 0.5)], [(0.2, 0.3), (0.6, 0.4), (1, 0.6)]])
def test_the_electrolyser_makes_what_its_curve_says(curve):
    store = gas_store(gas_curve=points(*curve), rectifier_efficiency=0.9, end_value=1, discharge_power=0)
    del store["power"]
    assets = {"gas": store | {"charge_power": 100}, "sun": source(size=100, availability=[0.1, 0.4, 1])}
    table = operated(one_bus(assets, 3), command="optimize")[1]
    low, middle, full = (0.9 * 100 * load * efficiency for load, efficiency in curve)
    assert table["gas.stored"] == approx([0, (low + middle) / 2, full])


def test_a_curve_that_cannot_be_meant_is_named():
    def site(**keys):
        return one_bus({"gas": {"type": "power_to_gas", "size": 9} | keys, "load": demand(1), "utility": grid(1)}, 2)

    assert "ends below full load" in refusal(site(power=1, gas_curve=points((0.5, 0.5))))
    assert "would make energy" in refusal(site(power=1, gas_curve=points((1, 1.2))))
    assert "shares of a power" in refusal(site(generator_curve=points((1, 0.5))))
    assert "efficiency curve" in refusal(
        site(power=1, gas_curve=points((1, 0.5))), "--rule", "proportional", command="simulate"
    )
