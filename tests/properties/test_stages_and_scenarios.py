"""What holds for any pathway and any scenarios, on the seeded systems of test_combinations.py."""

import itertools
import json
import random

import pytest
from accounts import close
from in_process import outcome
from sampling import thinned
from test_combinations import SEEDS, drawn

from command import saved

each_seed = pytest.mark.parametrize("seed", thinned(SEEDS))

SUN = {"capex": 700, "life": 12, "opex": 10, "max": 150}
STORE = {"type": "storage", "bus": "power", "size": {"capex": 250, "life": 9}, "charge_rate": 1, "discharge_rate": 1}
PRICE = "assets.utility.import.price"


def without(record, *keys):
    if not isinstance(record, dict):
        return record
    return {key: without(value, *keys) for key, value in record.items() if key not in keys}


def investing(seed):
    """With sizes to choose, and without the keys that follow the calendar years."""
    scenario = without(
        drawn(seed), "project_years", "years", "escalation", "escalations", "learning", "age", "degradation", "retires"
    )
    assets = scenario["assets"] | {"sun": scenario["assets"]["sun"] | {"size": SUN}, "store": STORE}
    for name, asset in assets.items():
        assets[name] = {"life": 20} | asset if asset["type"] == "fixed_cost" and "capex" in asset else asset
    return scenario | {"assets": assets}


def pathway(seed, **rest):
    dice = random.Random(seed)

    def changes():
        paths = ["assets.store.size.capex", "assets.sun.size.capex", "assets.load.power", PRICE]
        return {f"{path}*": round(dice.uniform(0.5, 1.4), 2) for path in paths}

    return {"pathway": {"end": 2045, "stages": {2025: {}, 2031: changes(), 2038: changes()}, **rest}}


def scenarios(seed, **rest):
    draws = {f"{PRICE}*": "triangular(0.2, 0.5, 4)", "assets.sun.availability*": "uniform(0.3, 1)"}
    return {"uncertainty": {"draws": draws, "samples": 4, "seed": seed, **rest}}


@each_seed
def test_one_stage_or_one_scenario_equals_the_plain_run(seed):
    plain = outcome(investing(seed))
    for part in ({"pathway": {"end": 2041, "stages": {2025: {}}}}, {"uncertainty": {"scenarios": {"only": {}}}}):
        found = outcome(investing(seed) | part)
        assert (found["objective"], found["bound"]) == (close(plain["objective"]), close(plain["bound"]))
        assert found["costs"] == pytest.approx(plain["costs"], abs=1e-4)


@each_seed
def test_identical_scenarios_equal_one(seed):
    alike = {name: {"probability": chance} for name, chance in (("a", 0.2), ("b", 0.7), ("c", 0.1))}
    scenario = investing(seed) | {"uncertainty": {"scenarios": alike, "risk": {"weight": 0.4, "level": 0.6}}}
    plain = outcome(investing(seed))
    found = outcome(scenario, "--solver", "staged" if seed % 2 else "highs")
    assert [each["annual_cost"] for each in found["scenarios"].values()] == [close(plain["annual_cost"])] * 3


@each_seed
def test_myopic_never_beats_perfect_foresight_and_a_plan_keeps_its_cost(seed, tmp_path):
    scenario = investing(seed) | pathway(seed)
    perfect = outcome(scenario, "--solver", "staged" if seed % 2 else "highs")
    myopic = outcome(investing(seed) | pathway(seed, foresight="myopic"))
    assert perfect["status"] == myopic["status"] == "optimal"
    assert min(myopic["annual_cost"], perfect["annual_cost"]) == close(perfect["annual_cost"])
    first_costs = [found["pathway"]["2025"]["annual_cost"] for found in (myopic, perfect)]
    assert min(first_costs) == close(first_costs[0])
    weighted = sum(stage["weight"] * stage["annual_cost"] for stage in perfect["pathway"].values())
    assert perfect["finance"]["net_present_cost"] == close(weighted)
    assert outcome(scenario, "--sizes", saved(tmp_path, myopic))["annual_cost"] == close(myopic["annual_cost"])


@each_seed
def test_more_weight_on_risk_never_raises_cvar(seed):
    solver = "staged" if seed % 2 else "highs"
    risks = [
        outcome(investing(seed) | scenarios(seed, risk={"weight": weight, "level": 0.7}), "--solver", solver)["risk"]
        for weight in (0, 0.5, 1)
    ]
    for bolder, warier in itertools.pairwise(risks):
        assert min(bolder["cvar"], warier["cvar"]) == close(warier["cvar"]), json.dumps(risks)
        assert min(bolder["expected"], warier["expected"]) == close(bolder["expected"]), json.dumps(risks)
