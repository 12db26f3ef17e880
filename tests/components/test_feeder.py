"""Voltages, ratings and losses on a feeder, against closed forms and against power-grid-model's own components."""

import math

import numpy as np
import pytest
from power_grid_model import PowerGridModel, initialize_array
from pytest import approx

from command import demand, grid, operated, refusal, run, saved, shown, solved, source, storage

CATALOGUE = """
needs:
  transformer:
    network: {slack: power}
    buses: {power: {carrier: electricity, voltage: 1 kV}, yard: {carrier: electricity, voltage: 400 V}}
    assets: {crane: {type: demand, bus: yard, power: 20, curtail: {share: 1, price: 2}}}
examples:
  transformer: [{from: power, to: yard, rating: 60, short_circuit_voltage: 0.04, load_loss: 1}]
  network: [{slack: power}]
values:
  slack: [power, yard]
special:
  transformer.from: {values: [power, heat], decides: true}
  transformer.to: {values: [yard, heat], decides: true}
  demand.reactive_power: &inductive
    beside: {bus: yard}
    around: &cabled
      network: {slack: power}
      buses: &level {power: {carrier: electricity, voltage: 400 V}, yard: {carrier: electricity, voltage: 400 V}}
      assets: &cable
        cable: {type: line, from: power, to: yard, resistance: 0.1, reactance: 0.1}
        crane: {type: demand, bus: yard, power: 20, curtail: {share: 1, price: 2}}
        hall: {type: source, bus: yard, size: 90, availability: {daily: [0, 1, 0]}}
  demand.power_factor: *inductive
  line.resistance: {beside: {to: yard}, values: [0.1, 0.2], around: *cabled}
  line.rating: {beside: {to: yard, resistance: 0.1}, values: [5, 50], around: *cabled}
  bus.voltage: {values: [null, 400], decides: true}
  scenario.network: {values: [null, {slack: power}], decides: true, around: {buses: *level, assets: *cable}}
  network.slack: {around: {buses: *level, assets: *cable}}
  network.min_voltage: {values: [0.9, 0.995], around: {buses: *level, assets: *cable}}
  network.max_voltage: {values: [1.1, 1.01], around: {buses: *level, assets: *cable}}
  community.bus: {values: [null, power], decides: true}
"""


def cable(resistance=0.5, reactance=0, **keys):
    return {"type": "line", "from": "station", "to": "farm", "resistance": resistance, "reactance": reactance, **keys}


def feeder(assets, steps=1, line=None, time=None, **limits):
    """A farm at the end of one cable at 400 V. Assets that name no bus stand at the farm."""
    placed = {name: {"bus": "farm", **asset} for name, asset in assets.items()}
    return {
        "time": time or {"steps": steps},
        "network": {"slack": "station", **limits},
        "buses": {name: {"carrier": "electricity", "voltage": "400 V"} for name in ("station", "farm")},
        "assets": {"utility": grid(0.2, sells=0.1) | {"bus": "station"}, "cable": line or cable()} | placed,
    }


def far_voltage(active, reactive=0, resistance=0.5, reactance=0):
    """The larger root of U^4 + (2 (R P + X Q) - 400^2) U^2 + |Z|^2 |S|^2 = 0, as a share of 400 V."""
    half = 400**2 / 2 - 1000 * (resistance * active + reactance * reactive)
    product = (resistance**2 + reactance**2) * 1e6 * (active**2 + reactive**2)
    return math.sqrt(half + math.sqrt(half**2 - product)) / 400


@pytest.mark.parametrize("reactive", [{"reactive_power": "7.5 kvar"}, {"power_factor": 0.8}])
def test_one_cable_agrees_with_the_closed_form(reactive):
    found, steps = operated(
        feeder({"load": demand(10, **reactive)}, line=cable(0.5, "100 mohm", rating="25 A")), command="optimize"
    )
    voltage = far_voltage(10, 7.5, 0.5, 0.1)
    current = 12500 / (math.sqrt(3) * 400 * voltage)
    losses = 3 * 0.5 * current**2 / 1000
    assert steps["farm.voltage"] == approx([voltage]) and steps["station.voltage"] == approx([1])
    wanted = {"min_voltage": voltage, "max_loading": current / 25, "peak_losses": losses, "losses": 8760 * losses}
    assert {name: found["network"][name] for name in wanted} == approx(wanted)
    assert found["network"]["lines"]["cable"] == approx({"max_loading": current / 25, "losses": 8760 * losses})
    assert (found["status"], found["objective"]) == ("optimal", approx(2))


def test_reactive_power_from_a_file_takes_its_unit_and_is_never_a_load(tmp_path):
    (tmp_path / "meter.csv").write_text("time,Q (kvarh)\n2025-01-01 00:00,3\n2025-01-01 00:30,4.5\n")
    column = {"file": str(tmp_path / "meter.csv")}
    found = solved(feeder({"load": demand(10, reactive_power=column)}, line=cable(0.5, 0.1)))
    assert found["network"]["min_voltage"] == approx(far_voltage(10, 7.5, 0.5, 0.1))
    assert "kvarh" in refusal(feeder({"load": demand(column)}))
    assert "'kVA' is not a unit of that" in refusal(feeder({"load": demand("10 kVA")}))


def peer_flows(loads):
    """The meshed case below, in the library's own transformer and lines."""
    node = initialize_array("input", "node", 4)
    node["id"], node["u_rated"] = range(4), [10e3, 400, 400, 400]
    line = initialize_array("input", "line", 3)
    line["id"], line["from_node"], line["to_node"] = [4, 5, 6], [1, 2, 3], [2, 3, 1]
    line["r1"], line["x1"], line["i_n"] = [0.08, 0.12, 0.05], [0.03, 0.02, 0.06], 300
    line["from_status"] = line["to_status"] = 1
    line["c1"] = line["tan1"] = 0
    transformer = initialize_array("input", "transformer", 1)
    nameplate = {"id": 7, "from_node": 0, "to_node": 1, "from_status": 1, "to_status": 1, "u1": 10e3 / 1.025, "u2": 400}
    nameplate |= {"sn": 250e3, "uk": 0.04, "pk": 2750, "i0": 400 / 250e3, "p0": 400, "winding_from": 2, "winding_to": 1}
    nameplate |= {"clock": 5, "tap_side": 0, "tap_pos": 0, "tap_min": 0, "tap_max": 0, "tap_nom": 0, "tap_size": 0}
    for key, value in nameplate.items():
        transformer[key] = value
    supply = initialize_array("input", "source", 1)
    supply["id"], supply["node"], supply["status"], supply["u_ref"], supply["sk"] = 8, 0, 1, 1, 1e20
    load = initialize_array("input", "sym_load", 2)
    load["id"], load["node"], load["status"], load["type"] = [9, 10], [2, 3], 1, 0
    load["p_specified"], load["q_specified"] = 1000 * np.array(loads).T
    parts = {"node": node, "line": line, "transformer": transformer, "source": supply, "sym_load": load}
    return PowerGridModel(parts).calculate_power_flow()


def meshed(**limits):
    def line(start, end, resistance, reactance):
        return cable(resistance, reactance, rating="300 A") | {"from": start, "to": end}

    transformer = {"type": "transformer", "from": "grid", "to": "a", "rating": "250 kVA", "tap": "102.5%"}
    transformer |= {"short_circuit_voltage": "4%", "load_loss": "2.75 kW", "no_load_loss": "400 W"}
    return {
        "time": {"steps": 2},
        "network": {"slack": "grid", **limits},
        "buses": {
            name: {"carrier": "electricity", "voltage": "10 kV" if name == "grid" else 400} for name in ("grid", *"abc")
        },
        "assets": {
            "utility": grid(0.2, sells=0.1) | {"bus": "grid"},
            "station": transformer,
            "ab": line("a", "b", 0.08, 0.03),
            "bc": line("b", "c", 0.12, 0.02),
            "ca": line("c", "a", 0.05, 0.06),
            "homes": demand([90, 20], bus="b", reactive_power=[30, 5]),
            "dairy": demand([60, 10], bus="c", reactive_power=[-10, 4]),
            "roofs": source(bus="c", size=150, availability=[0, 1]),
        },
    }


def test_a_mesh_behind_a_transformer_agrees_with_power_grid_model():
    _, steps = operated(meshed(), command="optimize")
    for step, loads in enumerate([[(90, 30), (60, -10)], [(20, 5), (-140, 4)]]):
        peer = peer_flows(loads)
        branches = np.concatenate([peer[kind]["p_from"] + peer[kind]["p_to"] for kind in ("transformer", "line")])
        assert [steps[f"{bus}.voltage"][step] for bus in ("grid", *"abc")] == approx(peer["node"]["u_pu"], rel=1e-7)
        assert [steps[f"{name}.losses"][step] for name in ("station", "ab", "bc", "ca")] == approx(
            branches / 1000, rel=1e-5
        )
        assert [steps[f"{name}.loading"][step] for name in ("ab", "bc", "ca")] == approx(
            peer["line"]["loading"], rel=1e-6
        )
        # The optimiser's flows split as the true ones do, but for the losses.
        assert [steps[f"{name}.flow"][step] for name in ("ab", "bc", "ca")] == approx(
            peer["line"]["p_from"] / 1000, abs=6
        )


def test_a_voltage_limit_curtails_in_a_mesh():
    found, steps = operated(meshed(max_voltage="104%"), command="optimize")
    assert 1.038 < found["network"]["max_voltage"] <= 1.04 + 1e-6
    assert 20 < steps["roofs.output"][1] < 150


def test_an_upper_limit_binds_as_the_linear_model_says():
    found = solved(feeder({"roof": source(size=30)}, max_voltage="103%"))
    exported = (1.03**2 - 1) / 2 * 400**2 / 0.5 / 1000
    assert (found["status"], found["objective"]) == ("optimal", approx(-0.1 * exported))
    assert found["network"]["max_voltage"] == approx(far_voltage(-exported))


def flexible(**limits):
    return feeder({"load": demand([40, 40, 5], curtail={"price": 1})}, 3, min_voltage="92%", **limits)


@pytest.mark.parametrize("words", [("optimize",), ("simulate", "--window", "2h"), ("plan",)])
def test_a_lower_limit_is_tightened_until_the_true_voltage_keeps_it(words):
    found, steps = operated(flexible(), *words[1:], command=words[0])
    most = 0.92 * 400 * 0.08 * 400 / 0.5 / 1000
    assert 0.99 * most < steps["load.served"][0] <= most and steps["load.served"][2] == 5
    assert found["network"]["min_voltage"] == approx(far_voltage(steps["load.served"][0]))
    assert found["status"] == "feasible" and "limits were tightened" in "".join(found["warnings"])


def test_the_bound_after_tightening_is_that_of_the_lossless_model():
    lossless = (1 - 0.92**2) / 2 * 400**2 / 0.5 / 1000
    assert solved(flexible())["bound"] == approx(2 * (0.2 * lossless + 40 - lossless) + 1)
    assert solved(flexible(), "--gap", "10%")["status"] == "optimal"


def test_auctions_keep_the_limits_and_know_of_a_line_that_fails():
    scenario = flexible() | {
        "market": {"auctions": [{"price": 0.1}, {"price": 0.1, "updates": {"assets.cable.in_service": [1, 0, 1]}}]}
    }
    scenario["assets"]["utility"] = {"type": "grid", "bus": "station", "market": True, "import": {}, "export": {}}
    found, steps = operated(scenario, command="trade")
    assert 0.92 - 1e-6 <= found["network"]["min_voltage"] < 0.921
    assert (steps["farm.voltage"][1], steps["cable.losses"][1]) == (0, 0)


def test_each_scenario_keeps_the_limit_and_the_worst_is_reported():
    futures = {"calm": {"probability": 0.5, "updates": {"assets.load.power": 5}}, "busy": {"probability": 0.5}}
    found = solved(flexible() | {"uncertainty": {"scenarios": futures}})
    assert 0.92 - 1e-6 <= found["network"]["min_voltage"] < 0.921
    assert found["network"]["peak_losses"] == approx((0.08 * 400) ** 2 / 0.5 / 1000, rel=0.02)


@pytest.mark.parametrize("time", [{"steps": 96}, {"steps": 96, "representative": {"count": 3}}])
def test_a_battery_is_sized_to_hold_the_voltage(time):
    battery = storage(size={"capex": 300, "life": 10}, round_trip=0.9)
    found = solved(
        feeder({"load": demand({"daily": [5] * 23 + [30]}), "battery": battery}, time=time, min_voltage="92%")
    )
    needed = (30 - 0.92 * 400 * 32 / 0.5 / 1000) / math.sqrt(0.9)
    assert needed <= found["sizes"]["battery"] < 1.03 * needed and found["kpis"]["unserved"] == 0


def test_a_rating_binds_on_the_current():
    load = demand(40, reactive_power=30, curtail={"price": 1})
    found = solved(feeder({"load": load}, line=cable(0.01, rating="20 kVA")))
    assert 0.8 < found["network"]["max_loading"] <= 1 + 1e-6
    fixed = {"load": demand(40, curtail={"price": 1}), "coil": demand(0, reactive_power=12)}
    _, steps = operated(feeder(fixed, line=cable(0.001, rating="20 kVA")), command="optimize")
    assert steps["load.served"] == approx([16], rel=1e-3)


def test_a_cable_is_sized_for_its_current():
    found = solved(feeder({"load": demand(12, reactive_power=9)}, line=cable(size={"capex": 10, "life": 40})))
    assert found["sizes"]["cable"] == approx(15 / far_voltage(12, 9), rel=1e-3)


def test_a_limit_that_cannot_hold_names_the_bus_and_the_time():
    linear = refusal(feeder({"load": demand([5, 40])}, 2, min_voltage="92%"), command="optimize", status=3)
    assert "voltage limit at bus farm" in linear and "2025-01-01 01:00" in linear
    # 24 kW keep the linear limit, and break the true one.
    true = refusal(feeder({"load": demand([5, 24])}, 2, min_voltage="92%"), command="optimize", status=3)
    assert f"bus farm has {100 * far_voltage(24):.3f}% of its nominal voltage at 2025-01-01 01:00" in true


def test_a_flow_without_a_solution_names_its_step():
    """No more than U^2 / 4 R = 80 kW can reach the farm."""
    assert solved(feeder({"load": demand(79)}))["network"]["min_voltage"] == approx(far_voltage(79))
    message = refusal(feeder({"load": demand([5] * 600 + [81, 5, 90])}, 603), command="optimize", status=3)
    assert "does not converge at 2025-01-26 00:00 (step 601), and in 1 step after it" in message


def test_a_bus_that_is_cut_off_has_no_voltage_and_no_limit():
    assets = {"load": demand(10, power_factor=0.9), "engine": source(size=10, cost=0.5)}
    found, steps = operated(feeder(assets, 2, line=cable(in_service=[0, 1]), min_voltage="90%"), command="optimize")
    assert steps["farm.voltage"][0] == 0 and steps["engine.output"] == approx([10, 0])
    assert found["network"]["min_voltage"] == approx(far_voltage(10, 10 * math.tan(math.acos(0.9))))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("network=null", "voltage does not apply without network"),
        ("buses.farm.voltage=null", "its bus 'farm' has no voltage"),
        ("buses.farm.voltage=10 kV", "Use type: transformer"),
        ("buses.farm.voltage=0.4", "out of range"),
        ("buses.barn={voltage: 400 V}", "no line with an impedance joins it to 'station'"),
        ("assets.cable.resistance=0", "An impedance of 0"),
        ("assets.cable.efficiency=0.9", "efficiency does not apply beside"),
        ("assets.cable.rating=3 kWh", "an apparent power"),
    ],
)
def test_faults_name_their_cause(change, words):
    assert words in refusal(feeder({"load": demand(10)}), "--set", change)


def test_reactive_power_needs_a_feeder():
    scenario = {
        "time": {"steps": 1},
        "buses": {"power": {}},
        "assets": {"load": demand(1, bus="power", power_factor=0.9)},
    }
    assert "power_factor does not apply to a demand that is not on the feeder" in refusal(scenario)


def test_the_report_has_a_profile_and_a_sweep_has_the_figures(tmp_path):
    done, report = shown(tmp_path, meshed(min_voltage="90%"))
    chapter = next(section for section in report["sections"] if section["title"] == "Feeder")
    profile = chapter["charts"][0]
    assert profile["title"] == "Voltage along the feeder, from grid to b"
    assert [curve["name"] for curve in profile["curves"]] == ["Lowest", "Highest", "Mean", "Lower limit"]
    assert "Lowest voltage" in done.stdout
    path = saved(tmp_path, feeder({"load": demand(10)}))
    assert "network.min_voltage" in run("sweep", path, "--vary", "assets.cable.resistance=0.1,0.2ohm", "--json").stdout


def test_a_transformer_without_voltages_has_one_fault():
    station = {"type": "transformer", "from": "a", "to": "b", "rating": 400, "short_circuit_voltage": 0.04}
    message = refusal({"time": {"steps": 1}, "buses": {"a": {}, "b": {}}, "assets": {"station": station}})
    assert message.count("error:") == 1 and "has no voltage" in message
