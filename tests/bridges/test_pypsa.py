"""PyPSA's networks, solved with one line. The references are arithmetic, and PyPSA with HiGHS."""

import logging
import os

import numpy as np
import pandas as pd
import pypsa
import pytest
from pytest import approx
from random_network import RandomNetwork, empty_network

import gridwright as gw
from command import SHARED, needs_shared, run, summary

pytestmark = [pytest.mark.python_module, pytest.mark.slow, pytest.mark.filterwarnings("ignore::FutureWarning")]
# PyPSA takes seconds to build each model, so only `make bench` tries all 100.
SEEDS = range(round(25 * float(os.environ.get("GRIDWRIGHT_SEED_FACTOR", "1"))))
OPTIMAL = ("ok", "optimal")
HIGHS = {"solver_name": "highs", "io_api": "direct", "output_flag": False, "mip_rel_gap": 0}


def two_towns(steps=240, hours=1):
    """A MW of line saves 40 in each hour in which it is used, so it is built for the base load and not for the peak."""
    network = empty_network(steps, hours)
    network.add("Bus", ["north", "south"], carrier="AC")
    network.add("Generator", "coal", bus="north", carrier="coal", p_nom=1e9, marginal_cost=20)
    network.add("Generator", "gas", bus="south", carrier="gas", p_nom=100, marginal_cost=60)
    network.add("Load", "town", bus="south", p_set=np.where(np.arange(steps) % 4 == 0, 80.0, 50.0))
    line = {"x": 0.1, "r": 0.01, "carrier": "AC", "s_nom_extendable": True, "capital_cost": 20 * steps * hours}
    network.add("Line", "line", bus0="south", bus1="north", **line)
    return network


@pytest.mark.parametrize("hours", [1, 3])
def test_results_prices_and_statistics_are_left_in_the_network(hours, caplog):
    network = two_towns(hours=hours)
    with caplog.at_level(logging.INFO, "gridwright"):
        assert gw.pypsa.optimize(network) == OPTIMAL
    assert "The staged solver took the model" in caplog.text
    assert network.objective == approx(240 * hours * (50 * 20 + 50 * 20 + 30 * 60 / 4))
    assert network.lines.s_nom_opt["line"] == approx(50)
    assert network.lines_t.p0["line"].values == approx(-50)
    assert network.generators_t.p["gas"].values[:2] == approx([30, 0])
    prices = network.buses_t.marginal_price
    assert (prices["north"].values, prices["south"].values[::4]) == (approx(20), approx(60))
    assert prices["south"].mean() == approx(40)
    assert network.statistics.capex().sum() + network.statistics.opex().sum() == approx(network.objective)


def test_own_constraints_and_their_duals():
    def add_limit(network, snapshots):
        network.model.add_constraints(network.model["Line-s_nom"].sum() <= 30, name="permit")

    network = two_towns()
    assert gw.pypsa.optimize(network, extra_functionality=add_limit) == OPTIMAL
    assert network.lines.s_nom_opt["line"] == approx(30)
    assert network.model.dual["permit"] == approx(-240 * (40 - 20))


def test_the_price_of_an_emission_limit():
    network = two_towns()
    network.add("GlobalConstraint", "co2", sense="<=", constant=240 * (57.5 * 0.2 + 10 * 0.14))
    gw.pypsa.optimize(network, assign_all_duals=True)
    assert network.lines.s_nom_opt["line"] == approx(10)
    assert network.global_constraints.mu["co2"] == approx(-(40 - 20) / 0.14)


def test_a_model_that_was_built_and_changed_by_hand():
    network = two_towns()
    model = network.optimize.create_model()
    model.add_constraints(model["Line-s_nom"].sum() >= 60)
    assert gw.linopy.solve(model) == OPTIMAL
    network.optimize.assign_solution()
    assert network.lines.s_nom_opt["line"] == approx(60)


def test_some_snapshots_only():
    network = two_towns()
    network.lines["capital_cost"] = 50.0
    gw.pypsa.optimize(network, network.snapshots[:2])
    assert network.objective == approx(50 * 50 + 2 * 50 * 20 + 30 * 60)


def test_snapshots_of_unequal_length():
    network = two_towns()
    network.snapshot_weightings = pd.Series(np.where(np.arange(240) % 4 == 0, 3.0, 1 / 3), network.snapshots)
    gw.pypsa.optimize(network)
    assert network.lines.s_nom_opt["line"] == approx(80)
    assert network.objective == approx(80 * 20 * 240 + 20 * (80 * 180 + 50 * 60))


def test_a_storage_does_not_waste_free_energy_by_running_both_ways():
    network = two_towns()
    network.add("Generator", "wind", bus="south", carrier="wind", p_nom=200)
    network.add(
        "StorageUnit", "battery", bus="south", carrier="battery", p_nom=20, efficiency_store=0.9, marginal_cost=0
    )
    gw.pypsa.optimize(network)
    flows = network.storage_units_t
    assert (flows.p_store * flows.p_dispatch).to_numpy().max() == 0


def test_transmission_losses():
    ours, theirs = two_towns(), two_towns()
    losses = {"transmission_losses": {"mode": "tangents", "segments": 3}}
    for network in (ours, theirs):
        network.lines[["s_nom_max", "r"]] = [100.0, 0.001]
    assert gw.pypsa.optimize(ours, **losses) == OPTIMAL
    theirs.optimize(**losses, **HIGHS)
    assert ours.objective == approx(theirs.objective, rel=1e-6)


@pytest.mark.large
def test_what_the_import_leaves_out_is_solved():
    network = two_towns(24)
    network.add("Generator", "curved", bus="south", carrier="gas", p_nom=40, marginal_cost={0: 0, 0.5: 30, 1: 70})
    upkeep = {"maintainable": True, "maintenance_duration": 3, "ramp_limit_up": 0.3}
    network.add("Generator", "serviced", bus="south", carrier="gas", p_nom=9, marginal_cost=10, **upkeep)
    network.add("Link", "barge", bus0="north", bus1="south", carrier="AC", p_nom=5, delay=2)
    network.add("Transformer", "shifter", bus0="north", bus1="south", x=0.5, r=0.01, s_nom=20, phase_shift=3)
    basin = {"p_nom": 2, "inflow": 3, "spill_cost": 1, "marginal_cost_storage": 0.1}
    network.add("StorageUnit", "basin", bus="south", carrier="hydro", **basin)
    assert gw.pypsa.optimize(network, mip_rel_gap=0) == OPTIMAL
    assert network.model.solve(**HIGHS) == OPTIMAL
    assert network.objective == approx(network.model.objective.value, rel=1e-6)


def test_an_infeasible_network_gets_no_results():
    network = two_towns()
    network.generators["p_nom"] = 10.0
    assert gw.pypsa.optimize(network) == ("warning", "infeasible")
    assert network.generators_t.p.empty


def test_what_cannot_be_taken_is_refused_by_name():
    network = two_towns(4)
    with pytest.raises(TypeError, match="solver_name"):
        gw.pypsa.optimize(network, solver_name="gurobi")
    network.generators["marginal_cost_quadratic"] = 0.1
    with pytest.raises(gw.InputError, match="marginal_cost_quadratic"):
        gw.pypsa.optimize(network)


@pytest.mark.parametrize("seed", [pytest.param(seed, marks=[pytest.mark.long] * (seed >= 4)) for seed in SEEDS])
def test_random_networks(seed, caplog):
    made = RandomNetwork(seed)
    # Left to itself, the staged solver would leave the shorter ones to HiGHS.
    assert gw.pypsa.optimize(made.network, **made.options, solver="staged" if seed % 3 else None) == OPTIMAL
    model = made.network.model
    assert model.type == "MILP" or "took over" not in caplog.text
    ours = model.objective.value
    assert model.solve(**HIGHS) == OPTIMAL
    assert ours == approx(model.objective.value, rel=1e-6)


@needs_shared
@pytest.mark.large
@pytest.mark.parametrize("name", ["ac-dc-meshed", "model-energy", "scigrid-de"])
def test_pypsas_examples_by_both_routes(name, tmp_path):
    network = pypsa.Network(SHARED / f"cases/pypsa/{name}.nc")
    network.export_to_csv_folder(tmp_path / "network")
    run("import", "pypsa", tmp_path / "network", "--out", tmp_path / "imported")
    imported = summary("optimize", tmp_path / "imported/scenario.yaml")
    assert gw.pypsa.optimize(network) == OPTIMAL
    assert network.model.solve(**HIGHS) == OPTIMAL
    wanted = approx(network.model.objective.value, rel=1e-6)
    assert (network.objective, imported["objective"], imported["status"]) == (wanted, wanted, "optimal")
