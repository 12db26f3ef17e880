"""Every pair of the features in features.yaml, and each feature under every command."""

import functools
import itertools
import json
import resource
from pathlib import Path

import highspy
import pytest
import yaml
from accounts import assert_buses_balance
from in_process import COMMANDS, RefusalError, outcome
from pytest import approx
from sampling import thinned

from command import run, saved

HERE = Path(__file__).parent
GROUPS = yaml.safe_load((HERE / "features.yaml").read_text().replace("HERE", str(HERE)))
SITE = GROUPS.pop("site")
FEATURES = {name: feature for group in GROUPS.values() for name, feature in group.items()}
GAP = 1e-5

# The pairs that are refused, with what the message has to name.
MONTHLY = ["monthly peak", "falling peak tiers", "rising blocks", "falling blocks"]
MONTHLY += ["minimum bill", "net metering", "ratchet", "tiers by time of use"]
REFUSED = {(name, "periods"): "no calendar months" for name in MONTHLY}
REFUSED["two years", "representative periods"] = "representative.length"
REFUSED["periods", "representative periods"] = "does not apply beside periods"
TREES = {"pathway": "pathway", "uncertainty": "uncertainty", "myopic pathway": "pathway"}
for tree, key in TREES.items():
    REFUSED["self-sufficient hours", tree] = REFUSED["representative periods", tree] = f"does not apply beside {key}"
COMMUNITIES = ["community", "dynamic keys", "static keys"]
for name in COMMUNITIES:
    REFUSED[name, "outage at any hour"] = "A rule cannot run a pool"
REFUSED["representative periods", "outage at any hour"] = "outage_survival"
REFUSED["overhaul interval", "periods"] = "several periods"
REFUSED["feeder", "outage at any hour"] = "A rule cannot run a line"


def merged(tree, *layers):
    for layer in layers:
        if not (isinstance(tree, dict) and isinstance(layer, dict)):
            return layer
        both = tree | {key: merged(tree.get(key), value) for key, value in layer.items()}
        tree = {key: value for key, value in both.items() if value is not None}
    return tree


def site_with(*names):
    return merged(SITE, *(FEATURES[name] for name in names))


def near(value):
    return approx(value, rel=3 * GAP, abs=1e-5)


@functools.cache
def optimum(*names):
    return outcome(site_with(*names), "--gap", GAP)


def assert_limits_hold(scenario, figures):
    limits, slack = scenario.get("limits", {}), 1e-6
    for key, least in limits.items():
        assert not key.startswith("min_") or figures[key.removeprefix("min_")] >= least - slack, key
    assert "max_emissions" not in limits or figures["emissions"] <= 15000 * (1 + slack)
    assert "net_zero" not in limits or figures["imports"] <= figures["exports"] * (1 + slack) + slack


def assert_no_cheaper(found, bound):
    assert bound is None or min(found["objective"], bound) == near(bound)


def check_pair(pair):
    scenario = site_with(*pair)
    found = optimum(*pair)
    assert found["status"] in ("optimal", "feasible"), found.get("causes")
    assert_limits_hold(scenario, found["kpis"])
    other = outcome(scenario, "--gap", GAP, "--solver", "staged")
    assert_limits_hold(scenario, other["kpis"])
    assert_no_cheaper(found, other["bound"])
    assert_no_cheaper(other, found["bound"])
    for limit, rest in itertools.permutations(pair):
        if limit in GROUPS["limits"]:
            assert_no_cheaper(found, optimum(rest)["bound"])


@pytest.mark.parametrize("first", list(FEATURES)[:-1])
def test_it_meets_each_later_feature(first):
    faults = {}
    for second in thinned(list(FEATURES)[list(FEATURES).index(first) + 1 :]):
        named = REFUSED.get((first, second))
        try:
            check_pair((first, second))
            assert named is None, "it is no longer refused"
        except (AssertionError, RefusalError) as fault:
            if not (isinstance(fault, RefusalError) and named and named in str(fault)):
                faults[second] = str(fault)[:3000]
    assert not faults, json.dumps(faults, indent=1)


def lengths(scenario, *steps):
    return [f"{count * scenario['time']['step']}h" for count in steps]


def operate(scenario, design, folder, command, *words):
    found = outcome(scenario, *words, *design, command=command, table=True)
    assert "table" in found, found["causes"]
    assert_buses_balance(scenario, found["table"])
    return found


def own_sizes(scenario, design, best, folder):
    found = operate(scenario, design, folder, "optimize")
    assert_no_cheaper(found, best["bound"])
    assert_no_cheaper(best, found["bound"])


def in_windows(scenario, design, best, folder):
    window, commit = lengths(scenario, 8, 4)
    operate(scenario, design, folder, "simulate", "--window", window, "--commit", commit)


def by_rule(scenario, design, best, folder):
    operate(scenario, design, folder, "simulate", "--rule", "self-consumption")


def planned(scenario, design, best, folder):
    operate(scenario, design, folder, "plan", "--window", *lengths(scenario, 8))


def searched(scenario, design, best, folder):
    bounded = merged(scenario, {"assets": {name: {"size": {"max": 200}} for name in ("sun", "battery")}})
    found = outcome(bounded, "--rule", "self-consumption", "--designs", 30, command="search")
    assert found["status"] == "feasible" or found["causes"]


def traded(scenario, design, best, folder):
    later = {"price": 0.02, "from": lengths(scenario, 4)[0]}
    market = {"market": {"auctions": [{"price": {"daily": [0.01, 0.03]}}, later]}}
    terms = {"market": True, "import": {"limit": scenario["assets"]["utility"]["import"].get("limit", 100)}}
    operate(merged(scenario, market, {"assets": {"utility": terms}}), design, folder, "trade")


def with_foresight(scenario, design, best, folder):
    points = outcome(scenario, *design, "--window", *lengths(scenario, 8), command="foresight")["points"]
    whole = outcome(scenario, *design, "--window", *lengths(scenario, 16), command="simulate")
    assert points[-1]["objective"] == near(whole["objective"])


def studied(scenario, design, best, folder):
    path = "assets.engine.cost"
    for command, *words in [
        ["sweep", "--vary", f"{path}=0.29,0.2"],
        ["pareto", "--limit", path, "--from", 0.29, "--to", 0.2, "--points", 2],
        ["sensitivity", "--vary", path],
    ]:
        first = outcome(scenario, *words, "--gap", GAP, command=command)["points"][0]
        assert first["objective"] == near(best["objective"]), command


def near_the_optimum(scenario, design, best, folder):
    found = outcome(scenario, "--designs", 1, "--gap", 1e-3, command="alternatives")["alternatives"]
    assert all(each["min"] <= each["optimum"] <= each["max"] for each in found["ranges"].values())
    assert found["ranges"] and len(found["designs"]) == 1
    other = outcome(scenario, "--sizes", saved(folder, {"sizes": found["designs"][0]["design"]}, "other.json"))
    assert_no_cheaper(other, best["bound"])
    assert other["annual_cost"] <= found["max_annual_cost"] * (1 + 1e-3)


def exported(scenario, design, best, folder):
    done = COMMANDS.run("export", saved(folder, scenario), folder / "program.mps")
    assert done.status == 0, done.stderr
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("mip_rel_gap", GAP)
    solver.readModel(str(folder / "program.mps"))
    solver.run()
    # The file leaves exclusivity out, so it is a relaxation.
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    assert_no_cheaper(best, solver.getObjectiveValue())


# For each command, the features that it refuses, with what the message has to name.
BEYOND_RULES = {"constraint": "constraints.cable", "daily sum": "constraints.permit", "ppa": "a ppa that sells"}
BEYOND_RULES |= dict.fromkeys(COMMUNITIES, "pool") | dict.fromkeys(["daily cycles", "yearly cycles"], "cycles")
BEYOND_RULES |= {"forward": "forward", "overhaul interval": "overhaul_interval", "levels that vary": "max_level"}
BEYOND_RULES |= {"varying head": "head", "part-load gas": "curve", "feeder": "line"}
ONE_HORIZON = {name: f"takes no {key}" for name, key in TREES.items()}
USES = {
    own_sizes: {},
    in_windows: ONE_HORIZON,
    by_rule: BEYOND_RULES | ONE_HORIZON,
    planned: ONE_HORIZON,
    searched: BEYOND_RULES | ONE_HORIZON | {"outage at any hour": "outage_survival"},
    traded: {"periods": "not weighted periods", "net metering": "beside market"} | ONE_HORIZON,
    with_foresight: ONE_HORIZON,
    near_the_optimum: {
        "representative periods": "representative",
        "myopic pathway": "myopic",
        "outage at any hour": "outage_survival",
    },
    studied: {},
    exported: {},
}


@pytest.mark.parametrize("use", USES, ids=lambda use: use.__name__)
def test_each_feature_works_under_a_command_or_is_refused_by_name(use, tmp_path):
    faults, refused = {}, {}
    for name in FEATURES:
        best = optimum(name)
        try:
            use(site_with(name), ["--sizes", saved(tmp_path, best, "design.json")], best, tmp_path)
        except RefusalError as refusal:
            named = USES[use].get(name)
            refused[name] = named if named and named in str(refusal) else str(refusal)
        except AssertionError as fault:
            faults[name] = str(fault)[:3000]
    assert not faults and refused == USES[use], json.dumps([faults, refused], indent=1)


def test_each_feature_meets_the_objective_without_trade_or_is_refused_by_name():
    refused = set()
    for name in FEATURES:
        limited = merged(site_with(name), {"limits": {"min_autonomy": 0.5}})
        try:
            found = outcome(merged(limited, {"economics": {"objective": "without_trade"}}), "--gap", GAP)
        except RefusalError as refusal:
            assert "without_trade does not apply" in str(refusal), name
            refused.add(name)
            continue
        total = outcome(limited, "--gap", GAP)
        assert_limits_hold(limited, found["kpis"])
        assert_no_cheaper(found, total["bound"])
    assert refused == {"representative periods", "outage at any hour", *TREES}


@pytest.mark.large
def test_each_feature_is_counted_in_the_estimate_of_memory(tmp_path):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_DATA, (250_000_000, 250_000_000))

    for name, feature in FEATURES.items():
        if "time" in feature:
            continue
        path = saved(tmp_path, merged(SITE, feature, {"time": {"steps": 160_000, "step": "15 min"}}))
        assert "of memory, but only" in run("optimize", path, status=2, preexec_fn=limit_memory).stderr, name
