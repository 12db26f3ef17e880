"""Seeded scenarios that combine every asset type with random keys, under every command."""

import csv
import functools
import json
import random
import re
import tempfile
from pathlib import Path

import highspy
import pytest
from accounts import assert_buses_balance, close, running_cost
from catalogue import (
    CATALOGUE,
    EXAMPLES,
    SURROUNDINGS,
    TYPES,
    bare_unit,
    inner_map,
    keys_of,
    values_for,
    with_key,
    with_parts,
)
from in_process import COMMANDS, RefusalError, outcome
from pytest import approx
from sampling import FACTOR

from command import saved

# Each type has at least one seed.
SEEDS = range(round(len(TYPES) * max(1, FACTOR)))
each_seed = pytest.mark.parametrize("seed", SEEDS)

# With these, or with weather, finer steps are another problem.
STEP_BOUND = {"loss", "ramp", "shift", "commitment", "curve", "min_charge_power", "min_discharge_power", "exclusive"}
STEP_BOUND |= {"initial_output", "gompertz", "derating", "forecast"}
STEP_FREE = ["demand", "source", "converter", "storage", "grid", "line", "hydro", "pumped_hydro", "power_to_gas"]


def varied(name, record, dice, banned):
    """The record with one more random key, at any depth."""
    key = dice.choice([key for key in keys_of(name) if key not in banned])
    inner, shape = inner_map(name, key)
    value = dice.choice(values_for(name, key))
    if shape == "one" and isinstance(value, dict) and dice.random() < 0.7 and inner != "series":
        value = varied(inner, value, dice, banned)
    return with_key(name, record, key, value)


@functools.cache
def drawn(seed, plain=False):
    """A scenario that has an optimum. The seeds take the asset types in turn, each with three others."""
    dice = random.Random(seed)
    kinds, banned = (STEP_FREE, STEP_BOUND) if plain else (TYPES, set())
    scenario = json.loads(json.dumps(SURROUNDINGS))
    chosen = [kinds[seed % len(kinds)], *dice.sample(kinds, 3)]
    for kind in chosen:
        scenario = with_parts(scenario, CATALOGUE["needs"].get(kind, {}))
    assets = scenario["assets"]
    for number, kind in enumerate(chosen):
        name = f"{kind}{number}"
        assets[name] = {"type": kind} | EXAMPLES[kind][0]
        for _ in range(5):
            changed = varied(kind, assets[name], dice, banned)
            try:
                found = outcome(scenario | {"assets": assets | {name: changed}})
            except RefusalError:
                continue
            # A level that starts outside its bounds has one step to get inside, however long that is.
            is_step_bound = plain and (changed.keys() & banned or "starts outside" in str(found["warnings"]))
            if found["status"] == "optimal" and not is_step_bound:
                assets[name] = changed
    for asset in assets.values() if plain else []:
        if "exclusive" in keys_of(asset["type"]) and "reactance" not in asset:
            asset["exclusive"] = False
    return scenario


def assert_accounts_hold(scenario, found, priced=("boiler", "well", "utility")):
    table = found["table"]
    assert_buses_balance(scenario, table)
    years = len(table["time"]) / 8760
    billed = {name: asset["annual_cost"] * years for name, asset in found["assets"].items()}
    assert {name: billed[name] for name in priced} == approx(
        {name: running_cost(scenario, name, table) for name in priced}, rel=1e-5, abs=1e-4
    )
    return sum(billed.values())


@each_seed
def test_the_bills_add_up_to_the_solvers_bound_and_buses_balance(seed):
    """The bills come from the dispatch, and the bound from the program's duals."""
    found = outcome(drawn(seed), table=True)
    assert assert_accounts_hold(drawn(seed), found) == close(found["bound"])
    assert sum(found["costs"].values()) == close(found["bound"])


@each_seed
def test_the_order_of_assets_and_the_solver_do_not_matter(seed):
    scenario = drawn(seed)
    turned = scenario | {part: dict(reversed(scenario[part].items())) for part in ("assets", "buses")}
    assert outcome(turned, "--solver", "staged")["objective"] == close(outcome(scenario)["objective"])


def in_megawatts(name, record):
    def spelled(key, value):
        inner, shape = inner_map(name, key)
        unit = (bare_unit(name, key) or "").replace("currency", "EUR")
        if isinstance(value, int | float) and not isinstance(value, bool) and "kW" in unit:
            return f"{value / 1000 if unit.startswith('kW') else value * 1000!r} {unit.replace('kW', 'MW')}"
        if shape == "list":
            return [in_megawatts(inner, each) for each in value]
        if shape == "named":
            return {label: in_megawatts(inner, each) for label, each in value.items()}
        return in_megawatts(inner, value) if shape == "one" and isinstance(value, dict) else value

    return {key: value if key == "type" else spelled(key, value) for key, value in record.items()}


@each_seed
def test_megawatts_give_what_kilowatts_do(seed):
    scenario = drawn(seed)
    assets = {name: in_megawatts(asset["type"], asset) for name, asset in scenario["assets"].items()}
    assert assets["boiler"]["size"] == "0.5 MW"
    assert outcome(scenario | {"assets": assets})["objective"] == close(outcome(scenario)["objective"])


@each_seed
def test_finer_steps_leave_a_plain_linear_program_alone(seed):
    scenario = drawn(seed, plain=True)
    finer = outcome(scenario, "--set", "time.step=20 min", "--set", "time.steps=72")
    assert finer["objective"] == close(outcome(scenario)["objective"])


@each_seed
def test_loosening_a_limit_never_costs_more(seed):
    path, values = [
        ("limits.max_emissions", ["20 t", "80 t", "300 t"]),
        ("limits.min_autonomy", [0.9, 0.6, 0.1]),
        ("limits.min_renewable_share", [0.5, 0.25, 0.1]),
        ("assets.utility.import.limit", [20, 50, 90]),
        ("assets.well.annual_limit", [0, 1e5, 1e6]),
    ][seed % 5]
    found = [outcome(drawn(seed), "--set", f"{path}={value}") for value in values] + [outcome(drawn(seed))]
    costs = [1e12 if each["status"] == "infeasible" else each["objective"] for each in found]
    assert costs == close(sorted(costs, reverse=True))


@each_seed
def test_no_way_to_operate_beats_full_foresight(seed, tmp_path):
    scenario = drawn(seed)
    best = outcome(scenario)
    design = ["--sizes", saved(tmp_path, best, "design.json")]
    assert outcome(scenario, *design)["objective"] == close(best["objective"])
    *others, foreseen = outcome(scenario, *design, "--window", "4h,24h", command="foresight")["points"]
    assert others[-1]["objective"] == close(foreseen["objective"]) or "forecast" in str(scenario)
    # A rule keeps neither final levels nor all limits.
    windows = [point["objective"] for point in others if "window" in point["strategy"] and point.get("objective")]
    assert min([*windows, foreseen["objective"]]) == close(foreseen["objective"])


@pytest.mark.parametrize(
    ("line", "least_share"),
    [
        ("simulate --window 6h --commit 3h", 0.85),
        ("plan --window 6h", 0.9),
        ("simulate --rule self-consumption", 0.3),
        ("search --rule self-consumption --designs 5", 0.3),
    ],
)
def test_each_way_to_operate_keeps_the_accounts_or_names_what_it_cannot_run(line, least_share, tmp_path):
    command, *words = line.split()
    ran = 0
    for seed in SEEDS:
        scenario = drawn(seed)
        design = ["--sizes", saved(tmp_path, outcome(scenario), "design.json")]
        if command == "search":
            roof = {"type": "pv", "bus": "power", "size": {"max": 40, "capex": 900, "life": 25}}
            scenario = scenario | {"assets": scenario["assets"] | {"roof": roof}}
            design = []
        try:
            found = outcome(scenario, *words, *design, command=command, table=True)
        except RefusalError as refusal:
            assert "--rule" in words, (seed, refusal)
            assert re.search(r"assets\.\w+\d", str(refusal)), (seed, refusal)
            continue
        assert "table" in found or found["causes"], seed
        if "table" in found:
            assert assert_accounts_hold(scenario, found) == close(found["objective"]), seed
            ran += 1
    assert ran >= least_share * len(SEEDS)


@each_seed
def test_trading_keeps_the_accounts(seed):
    scenario = drawn(seed)
    exchange = {"type": "grid", "bus": "power", "market": True, "import": {"limit": 400}, "export": {"limit": 400}}
    market = EXAMPLES["market"][0] | {"delivery": EXAMPLES["delivery"][0], "imbalance": EXAMPLES["imbalance"][0]}
    scenario = scenario | {"market": market, "assets": scenario["assets"] | {"utility": exchange}}
    with tempfile.TemporaryDirectory() as folder:
        design = saved(Path(folder), outcome(scenario))
        found = outcome(scenario, "--sizes", design, command="trade", table=True)
    assert_accounts_hold(scenario, found, priced=("boiler", "well"))
    assert sum(auction["profit"] for auction in found["auctions"].values()) == close(-found["objective"])


@each_seed
def test_each_point_of_a_study_is_what_optimize_finds(seed, tmp_path):
    scenario, path = drawn(seed), "assets.well.cost"
    files = [saved(tmp_path, scenario), tmp_path / "dear.yaml"]
    files[1].write_text("extend: scenario.json\nassets: {well: {cost: 0.06}}")
    wanted = [outcome(scenario, "--set", f"{path}={cost}")["annual_cost"] for cost in (0.04, 0.06)]
    for words in [
        ["sweep", files[0], "--vary", f"{path}=0.04,0.06"],
        ["compare", *files],
        ["pareto", files[0], "--limit", path, "--from", "0.04", "--to", "0.06", "--points", "2"],
        ["sensitivity", files[0], "--vary", path, "--by", "50%"],
    ]:
        assert COMMANDS.run(*words, "--gap", "0", "--out", tmp_path / words[0]).status == 0
        with (tmp_path / words[0] / "table.csv").open() as table:
            costs = [float(row["annual_cost"]) for row in csv.DictReader(table)]
        assert [costs[0], costs[-1]] == close(wanted), words


@each_seed
def test_highs_finds_the_same_optimum_in_the_exported_program(seed, tmp_path):
    scenario = drawn(seed, plain=True)
    assert COMMANDS.run("export", saved(tmp_path, scenario), tmp_path / "program.mps").status == 0
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("mip_rel_gap", 0)
    solver.readModel(str(tmp_path / "program.mps"))
    solver.run()
    assert solver.getObjectiveValue() == close(outcome(scenario)["objective"])
