"""Lines, curves and the finer points of commitment."""

import random

import numpy as np
import pytest

from command import demand, grid, one_bus, operated, refusal, solved, source, storage

approx = pytest.approx
# The property tests read this. See tests/properties/catalogue.yaml.
CATALOGUE = """
examples:
  line:
    - {from: power, to: heat, size: 15, efficiency: 0.9}
special:
  line.reactance:
    values: [1, 5]
    around: {assets: {twin: {type: line, from: power, to: heat, size: 15, reactance: 1}}}
"""


def optimized(scenario):
    return operated(scenario, command="optimize")


def line(start, end, **keys):
    return {"type": "line", "from": start, "to": end, **keys}


def network(names, assets, steps=None):
    return one_bus(assets, steps, buses={name: {"carrier": "electricity"} for name in names})


def test_a_transport_line_loses_and_costs_in_both_directions():
    assets = {
        "east": source(bus="a", cost=[0.1, 1]),
        "west": source(bus="b", cost=[1, 0.1]),
        "a_load": demand([0, 9], bus="a"),
        "b_load": demand([18, 0], bus="b"),
        "cable": line("a", "b", size=15, efficiency=0.9, cost=0.01),
    }
    found, table = optimized(network("ab", assets))
    assert table["cable.flow"] == approx([15, -10])
    assert found["objective"] == approx(25 * 0.11 + 4.5)
    assert table["a.price"] == approx([0.1, 0.11 / 0.9])
    figures = found["assets"]["cable"]["kpis"]
    assert figures["congested_hours"] == 0.5
    assert figures["congestion_rent"] == approx((13.5 - 1.5 + 0.1) * 8760 / 2)


def test_a_line_does_not_burn_energy_at_a_negative_price():
    assets = {
        "grid": grid(-1, limit=100) | {"bus": "a"},
        "load": demand([9], bus="b"),
        "cable": line("a", "b", size=50, efficiency=0.9),
    }
    assert solved(network("ab", assets))["objective"] == approx(-10)


MESH = {
    "cheap": source(bus="a", cost=0.1),
    "dear": source(bus="c", cost=0.3),
    "town": demand(90, bus="c"),
    "ab": line("a", "b", reactance=1),
    "bc": line("b", "c", reactance=1, size=20),
}


@pytest.mark.parametrize("seed", range(4))
def test_flows_on_cycles_are_those_that_the_angles_give(seed):
    """A ring with random chords, some parallel and some open now and then. The loads alone fix the flows."""
    chance, buses, steps = random.Random(seed), 12, (6, 240)[seed % 2]
    ends = [(bus, (bus + 1) % buses) for bus in range(buses)] + [chance.sample(range(buses), 2) for _ in range(14)]
    reactances = [chance.uniform(0.01, 2) for _ in ends]
    closed = [[int(index < buses or chance.random() < 0.8) for _ in range(steps)] for index in range(len(ends))]
    loads = [[chance.uniform(0, 10) for _ in range(steps)] for _ in range(buses)]
    assets = {"plant": source(bus="n0", cost=1)} | {
        f"d{bus}": demand(loads[bus], bus=f"n{bus}") for bus in range(buses)
    }
    for index, (start, end) in enumerate(ends):
        assets[f"l{index}"] = line(f"n{start}", f"n{end}", reactance=reactances[index], in_service=closed[index])
    found, table = optimized(network([f"n{bus}" for bus in range(buses)], assets))
    assert (found["status"], found["solver"]["takeover"]) == ("optimal", None)
    incidence = np.array([[(bus == start) - (bus == end) for bus in range(1, buses)] for start, end in ends])
    for step in range(steps):
        admittance = np.diag(np.array(closed)[:, step] / reactances)
        angles = np.linalg.solve(incidence.T @ admittance @ incidence, -np.array(loads)[1:, step])
        flows = [table[f"l{index}.flow"][step] for index in range(len(ends))]
        assert flows == approx(admittance @ incidence @ angles, abs=1e-5)


@pytest.mark.parametrize("steps", [2, 400])
def test_a_line_out_of_service_ties_no_angles(steps):
    assets = MESH | {"ac": line("a", "c", reactance=1, in_service={"values": [1, 0], "repeat": True})}
    assets |= {"far": source(bus="d", cost=1), "hut": demand(2, bus="e"), "de": line("d", "e", reactance=5)}
    found, table = optimized(network("abcde", assets, steps))
    assert (table["ac.flow"][:2], table["bc.flow"][:2]) == (approx([40, 0]), approx([20, 20]))
    assert found["objective"] == approx(steps / 2 * (6 + 9 + 2 + 21 + 4))
    assert found["solver"]["method"] == ("staged" if steps > 200 else "highs")


def engine(curve, load, fuel=1, size=10, **rest):
    points = [{"load": share, "efficiency": efficiency} for share, efficiency in curve]
    assets = {
        "fuel": source(bus="gas", cost=fuel, size=1000),
        "engine": {"type": "converter", "from": "gas", "to": "power", "size": size, "curve": points},
        "load": demand(load),
    }
    return one_bus(assets | rest, buses={"gas": {}, "power": {}})


CONVEX = [(0, 0.5), (0.5, 0.5), (1, 0.25)]  # inputs 0, 10 and 40
WAVY = [(0.2, 0.2), (0.4, 0.25), (0.6, 0.2), (1, 0.25)]  # inputs 10, 16, 30 and 40


@pytest.mark.parametrize("fuel", [1, 0, -1])
@pytest.mark.parametrize("size", [10, {"min": 10, "max": 10.000001, "opex": 1e6}])
@pytest.mark.parametrize(
    ("curve", "load", "inputs"), [(CONVEX, [3, 7, 0], [6, 22, 0]), (WAVY, [3, 5, 8, 0], [13, 23, 35, 0])]
)
def test_a_converter_stays_on_its_curve_at_any_fuel_price(curve, load, inputs, size, fuel):
    assert optimized(engine(curve, load, fuel, size))[1]["engine.input"] == approx(inputs, rel=1e-5)


def test_a_convex_curve_needs_no_binary_and_a_rule_follows_any():
    assert "engine.on" not in optimized(engine(CONVEX, [3, 7]))[1]
    assert operated(engine(WAVY, [3, 5, 8, 0]), "--rule", "load-following")[1]["engine.input"] == approx(
        [13, 23, 35, 0]
    )
    assert "do not rise" in refusal(engine([(1, 0.3), (0.5, 0.3)], [1]))


def committed(prices, ramp=None, **terms):
    plant = source(size=10, cost=0.3, commitment={"min_load": 1 if ramp is None else 0.2, **terms}) | (ramp or {})
    return one_bus({"load": demand(10), "grid": grid(prices), "plant": plant})


def test_the_initial_state_is_kept():
    scenario = committed([0.1] * 4, initially_on=True, min_up=3, initial_duration=1)
    assert optimized(scenario)[1]["plant.on"] == [1, 1, 0, 0]
    scenario = committed([0.1] * 4, {"ramp": 0.3, "initial_output": 9}, initially_on=True)
    assert optimized(scenario)[1]["plant.output"] == approx([6, 3, 0, 0])


@pytest.mark.parametrize("words", [["optimize"], ["simulate", "--window", "4h"]])
def test_a_start_takes_its_time(words):
    scenario = committed([1, 1, 1, 0.1, 1, 1], start_time=2)
    assert operated(scenario, *words[1:], command=words[0])[1]["plant.on"] == [0, 0, 1, 1, 1, 1]


def test_an_overhaul_is_placed_where_it_costs_least():
    prices = [1, 0.9, 0.4, 0.5, 1, 0.31, 0.31]
    fixed = committed(prices, overhauls=[{"start": "1 h", "duration": 2}])
    assert optimized(fixed)[1]["plant.on"] == [1, 0, 0, 1, 1, 1, 1]
    free = committed(prices, overhauls=[{"start": "1 h", "latest_start": "2025-01-01 04:00", "duration": 2}])
    assert optimized(free)[1]["plant.on"] == [1, 1, 0, 0, 1, 1, 1]
    assert operated(free, "--rule", "self-consumption")[1]["plant.on"] == [1, 0, 0, 1, 1, 1, 1]


def test_a_storage_keeps_its_least_powers():
    store = storage(size=10, initial=0, final="free", min_charge_power=5, min_discharge_power=3)
    table = optimized(one_bus({"load": demand([0, 2, 4]), "grid": grid([0.1, 1, 1]), "store": store}))[1]
    assert (table["store.charge"], table["store.discharge"]) == (approx([5, 0, 0]), approx([0, 0, 4]))


def test_a_solar_thermal_plant_is_a_field_a_store_and_a_block():
    plant = {
        "type": "solar_thermal",
        "size": 50,
        "curve": [
            {"load": 0.2, "efficiency": 0.25},
            {"load": 0.6, "efficiency": 0.375},
            {"load": 1, "efficiency": 0.4},
        ],
        "commitment": {"start_energy": 15},
        "field": {"size": 100, "availability": [0.6, 0.6, 0.2, 0]},
        "store": {"size": 200, "initial": 0, "final": "free"},
    }
    found, table = optimized(one_bus({"plant": plant, "grid": grid(0, sells=[0.1, 0.1, 0.1, 0.12])}))
    assert (found["objective"], table["plant.output"]) == (approx(-6), approx([0, 0, 0, 50]))
    assert table["plant.store.level"] == approx([60, 120, 140, 0])


@pytest.mark.long
def test_a_day_of_commitment_on_a_network_agrees_with_pypsa():
    pypsa = pytest.importorskip("pypsa")
    chance = random.Random(3)
    peer = pypsa.Network()
    peer.set_snapshots(range(24))
    peer.add("Bus", list("abcd"))
    assets = {}
    for start, end, reactance, size in [
        ("a", "b", 0.1, 60),
        ("b", "c", 0.2, 50),
        ("a", "c", 0.15, 45),
        ("c", "d", 0.1, 70),
    ]:
        assets[start + end] = line(start, end, reactance=reactance, size=size)
        peer.add("Line", start + end, bus0=start, bus1=end, x=reactance, s_nom=size)
    for bus in "bcd":
        power = [chance.uniform(15, 55) for _ in range(24)]
        assets["load_" + bus] = demand(power, bus=bus)
        peer.add("Load", "load_" + bus, bus=bus, p_set=power)
    for bus, size, cost, least, start, up, down in [
        ("a", 110, 20, 0.4, 400, 4, 3),
        ("b", 50, 35, 0.3, 150, 3, 2),
        ("d", 70, 60, 0.2, 50, 2, 2),
    ]:
        terms = {"min_load": least, "start_cost": start, "stop_cost": 20, "min_up": up, "min_down": down}
        assets["plant_" + bus] = source(bus=bus, size=size, cost=cost, commitment=terms)
        peer.add(
            "Generator",
            "plant_" + bus,
            bus=bus,
            p_nom=size,
            marginal_cost=cost,
            committable=True,
            p_min_pu=least,
            start_up_cost=start,
            shut_down_cost=20,
            min_up_time=up,
            min_down_time=down,
            up_time_before=0,
            down_time_before=24,
        )
    peer.optimize(solver_options={"mip_rel_gap": 0, "output_flag": False})
    found = solved(network("abcd", assets))
    assert found["objective"] == approx(peer.objective, rel=1e-6)
    assert found["assets"]["ac"]["kpis"]["congested_hours"] > 0 < found["costs"]["starts"]
