"""An imported network has the objective of PyPSA with HiGHS."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from random_network import RandomNetwork, empty_network

from command import run, summary

pytestmark = [pytest.mark.slow, pytest.mark.large, pytest.mark.filterwarnings("ignore::FutureWarning")]
STEPS = 12
WAVE = np.cos(np.arange(STEPS))


def check(network, folder, weight=1):
    """Returns what the import has said."""
    network.export_to_csv_folder(folder / "network")
    said = run("import", "pypsa", folder / "network", "--out", folder / "imported").stderr
    assert "is not carried over for" not in said
    found = summary("optimize", folder / "imported/scenario.yaml", "--gap", 0)
    solved = network.optimize(solver_name="highs", io_api="direct", output_flag=False, mip_rel_gap=0)
    assert solved == ("ok", "optimal")
    assert found["solver"]["takeover"] is None
    assert (found["status"], weight * found["objective"]) == ("optimal", approx(network.objective, rel=1e-6))
    return said


def three_buses():
    """Each bus has its own varying price, at which it buys, and a dump."""
    network = empty_network(STEPS, 2)
    for index, bus in enumerate("abc"):
        network.add("Bus", bus, carrier="AC", v_nom=110)
        network.add("Load", bus, bus=bus, p_set=30 + 10 * np.roll(WAVE, index))
        network.add(
            "Generator",
            bus,
            bus=bus,
            carrier="gas",
            p_nom=500,
            marginal_cost=40 + 20 * index + 30 * np.roll(WAVE, 2 * index),
        )
        network.add("Generator", f"dump {bus}", bus=bus, carrier="shedding", p_nom=500, sign=-1, marginal_cost=3)
    return network


def sometimes(value, every=4):
    return np.where(np.arange(STEPS) % every == 1, value, np.nan)


def sized(cost, letter="p", **rest):
    return {f"{letter}_nom_extendable": True, "capital_cost": cost, **rest}


def generators(n):
    n.add("Generator", "in kW", bus="a", sign=0.001, p_nom=4000, marginal_cost=0.03)
    n.add("Generator", "must run", bus="a", p_nom=5, p_min_pu=0.5 + WAVE / 3, p_max_pu=0.5 + WAVE / 3, marginal_cost=99)
    n.add("Generator", "scheduled", bus="b", p_nom=9, p_set=sometimes(7), marginal_cost=70, e_sum_min=120)
    n.add(
        "Generator", "ramping", bus="c", p_nom=20, marginal_cost=75, ramp_limit_up=0.2, ramp_limit_down=0.2, p_init=20
    )
    n.add("Generator", "unlimited", bus="b", p_nom=np.inf, marginal_cost=85)
    n.add("Generator", "retired", bus="b", p_nom=50, active=False)
    n.add("Load", "prosumer", bus="c", p_set=8 * WAVE)


def markets(n):
    n.add("Generator", "both ways", bus="a", p_nom=10, p_min_pu=WAVE - 0.5, p_max_pu=WAVE + 0.5, marginal_cost=45)
    n.add(
        "Generator",
        "sized",
        bus="b",
        p_min_pu=-0.5,
        p_max_pu=0.8 + WAVE / 9,
        marginal_cost=60,
        **sized(99, p_nom_max=50),
    )
    n.add("Generator", "buyer", bus="c", sign=-1, p_min_pu=0.3, marginal_cost=-90, **sized(150, p_nom_max=20))


def sizes(n):
    plant = {"bus": "c", "p_nom_extendable": True, "marginal_cost": 30, "p_nom_max": 6}
    n.add(
        "Generator",
        "annuity",
        overnight_cost=5e5,
        discount_rate=0.07,
        lifetime=25,
        fom_cost=9,
        p_nom=2,
        p_nom_min=3,
        **plant,
    )
    n.add("Generator", "other rate", overnight_cost=6e5, discount_rate=0.03, lifetime=20, p_nom=2, **plant)
    n.add("Generator", "endless", overnight_cost=6e5, discount_rate=0.07, **plant)
    n.add("Generator", "modules", capital_cost=200, p_nom_mod=2.5, p_nom=1, p_nom_min=1, **plant)
    n.add("Generator", "set", capital_cost=5000, p_nom_set=4, **plant)


def links(n):
    n.add(
        "Link",
        "two inputs",
        bus0="a",
        bus1="c",
        bus2="b",
        efficiency=1.4,
        efficiency2=-0.3 + WAVE / 9,
        p_nom=9,
        p_set=sometimes(2),
    )
    n.add(
        "Link",
        "both ways",
        bus0="a",
        bus1="b",
        bus2="c",
        efficiency=0.6,
        efficiency2=0.3,
        p_min_pu=-0.7,
        marginal_cost=1,
        **sized(99, p_nom_max=15),
    )
    n.add(
        "Link",
        "own use",
        bus0="b",
        bus1="c",
        bus2="b",
        efficiency2=-0.1,
        p_nom=7,
        p_min_pu=0.2,
        p_max_pu=0.8 + WAVE / 9,
    )
    n.add("Link", "backwards", bus0="c", bus1="a", efficiency=0.9, p_nom=5, p_min_pu=-1, p_max_pu=-0.2)


def processes(n):
    n.add(
        "Process",
        "per output",
        bus0="a",
        bus1="c",
        rate0=-1.2 + WAVE / 9,
        rate1=0.5,
        marginal_cost=-20,
        **sized(20, p_nom_max=30),
    )
    n.add(
        "Process",
        "two outputs",
        bus0="b",
        bus1="a",
        bus2="c",
        rate0=-2,
        rate2=0.9,
        p_nom=4,
        committable=True,
        p_min_pu=0.5,
        start_up_cost=30,
    )


def storage_units(n):
    unit = {"max_hours": 4, "efficiency_store": 0.9}
    n.add(
        "StorageUnit",
        "hydro",
        bus="a",
        p_nom=9,
        p_min_pu=0,
        efficiency_store=0,
        inflow=3 + 4 * WAVE,
        max_hours=9,
        state_of_charge_initial=40,
        standing_loss=0.01,
    )
    n.add(
        "StorageUnit",
        "full",
        bus="a",
        p_nom=5,
        state_of_charge_initial=20,
        standing_loss=0.02,
        p_set=sometimes(1),
        **unit,
    )
    n.add(
        "StorageUnit",
        "sized",
        bus="b",
        state_of_charge_initial=9,
        p_max_pu=0.6 + WAVE / 3,
        **unit,
        **sized(99, p_nom_max=9),
    )
    n.add(
        "StorageUnit",
        "held",
        bus="c",
        p_nom=5,
        cyclic_state_of_charge=True,
        state_of_charge_set=sometimes(7),
        p_store_set=sometimes(2, 9),
        **unit,
    )
    n.add("StorageUnit", "river", bus="c", max_hours=0, p_min_pu=0, inflow=3 + WAVE, **sized(30))


def stores(n):
    n.add(
        "Store",
        "debt",
        bus="a",
        e_min_pu=-0.5,
        e_max_pu=1.2,
        e_initial=3,
        e_set=sometimes(2, 9),
        **sized(20, "e", e_nom_max=40),
    )
    n.add("Store", "fleet", bus="b", e_nom=30, e_cyclic=True, e_min_pu=0.3 + WAVE / 4, marginal_cost=9 * WAVE)
    n.add("Store", "stock", bus="c", carrier="coal", e_nom=np.inf, e_initial=200, standing_loss=0.01)


def branches(n):
    n.add("Bus", "d", carrier="AC", v_nom=220)
    n.add("LineType", "own", r_per_length=0.1, x_per_length=0.3, f_nom=50, c_per_length=9, i_nom=1)
    n.add(
        "Line",
        "ab",
        bus0="a",
        bus1="b",
        type="149-AL1/24-ST1A 110.0",
        length=30,
        num_parallel=2,
        s_nom=9,
        s_max_pu=1.2 + WAVE / 5,
    )
    n.add("Line", "bc", bus0="b", bus1="c", type="own", length=40, s_nom=5, **sized(60, "s"))
    n.add("Transformer", "da", bus0="d", bus1="a", type="100 MVA 220/110 kV", tap_position=5)
    n.add("Transformer", "dc", bus0="d", bus1="c", x=0.01, r=0.001, s_nom=20, tap_ratio=1.1)


def emissions_of_stores_and_markets(n):
    n.add("Store", "stock", bus="c", carrier="coal", e_nom=900, e_initial=800)
    n.add("Generator", "market", bus="a", carrier="coal", p_nom=9, p_min_pu=-1, marginal_cost=35, efficiency=0.8)
    n.add("Generator", "clean", bus="b", carrier="wind", p_nom=50, marginal_cost=95)
    n.add("GlobalConstraint", "co2", sense="<=", constant=420)
    n.carriers["water"] = [2.0 if carrier == "wind" else 0 for carrier in n.carriers.index]
    n.add("GlobalConstraint", "water", carrier_attribute="water", sense=">=", constant=600)


def limits_on_capacity(n):
    n.add("Generator", ["wind a", "wind c"], bus=["a", "c"], carrier="wind", **sized(100))
    n.add("Line", "ab", bus0="a", bus1="b", x=1, r=0.1, length=7, **sized(10, "s"))
    n.add("Link", "ac", bus0="a", bus1="c", length=9, **sized(20))
    limit = {"type": "tech_capacity_expansion_limit", "carrier_attribute": "wind"}
    n.add("GlobalConstraint", "all", sense="<=", constant=60, **limit)
    n.add("GlobalConstraint", "at c", sense="==", constant=5, bus="c", **limit)
    n.add(
        "GlobalConstraint",
        "cost",
        type="transmission_expansion_cost_limit",
        carrier_attribute="AC, DC",
        sense="<=",
        constant=300,
    )
    n.add("GlobalConstraint", "gas", type="operational_limit", carrier_attribute="gas", sense=">=", constant=1100)


def weightings_without_storage(n):
    n.snapshot_weightings["objective"] = np.pi + 2 * WAVE
    n.snapshot_weightings["generators"] = 2 - WAVE
    n.add("Generator", "limited", bus="c", marginal_cost=5, e_sum_max=99, **sized(30))


def repeated_snapshots(n):
    n.snapshot_weightings = pd.Series(1.0 + np.arange(STEPS) % 3, n.snapshots)
    n.add(
        "StorageUnit", "battery", bus="b", max_hours=3, state_of_charge_set=sometimes(4, 9), **sized(40, p_nom_max=20)
    )


FEATURES = [
    generators,
    markets,
    sizes,
    links,
    processes,
    storage_units,
    stores,
    branches,
    emissions_of_stores_and_markets,
    limits_on_capacity,
    weightings_without_storage,
    repeated_snapshots,
]


@pytest.mark.parametrize("feature", FEATURES)
def test_each_kind_of_component(feature, tmp_path):
    network = three_buses()
    feature(network)
    check(network, tmp_path)


def test_a_day_that_stands_for_a_year_keeps_its_steps_and_sizes(tmp_path):
    network = three_buses()
    network.snapshot_weightings[["objective", "generators"]] *= 365
    network.add("StorageUnit", "battery", bus="b", max_hours=3, cyclic_state_of_charge=True, **sized(20_000))
    network.add(
        "Generator", "engine", bus="c", p_nom=20, marginal_cost=70, committable=True, p_min_pu=0.9, start_up_cost=9000
    )
    assert "PyPSA's objective is 365 times the scenario's" in check(network, tmp_path, weight=365)
    found = summary("optimize", tmp_path / "imported/scenario.yaml", "--gap", 0)
    assert found["annual_cost"] == approx(network.objective)
    assert found["sizes"]["battery"] == approx(3000 * network.storage_units.p_nom_opt["battery"])


# In 56 and 68, limits of 1e9 MW stand beside sized lines and lossless stores.
@pytest.mark.parametrize("seed", [0, 1, 56, 68, *(pytest.param(seed, marks=pytest.mark.long) for seed in range(2, 8))])
def test_random_networks(seed, tmp_path):
    network = RandomNetwork(seed, is_importable=True).network
    weightings = network.snapshot_weightings.sum()
    has_storage = len(network.stores) + len(network.storage_units) > 0
    check(network, tmp_path, weightings["objective"] / weightings["stores"] if has_storage else 1)
