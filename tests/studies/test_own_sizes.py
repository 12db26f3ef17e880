"""A design runs under its own sizes, whichever bound they sit on."""

import json

import pytest
from pytest import approx

from command import demand, grid, one_bus, saved, solved, source, storage, summary

# 2.4 full-load hours in each half of a day.
SUN = {"daily": [0, 0, 0, 0.1, 0.4, 0.7, 0.7, 0.4, 0.1, 0, 0, 0]}
LOAD = demand({"daily": [11900, 18700, 22100, 15300]})
SALE = {"type": "grid", "export": {"price": 0.2}}


def sized(capex, **rest):
    return {"capex": capex, "life": 25, **rest}


def must_run(**rest):
    return source(curtailable=False, availability=SUN, size=sized(850), **rest)


def engine(**rest):
    return source(**{"cost": 0.1, "size": sized(500), **rest})


BOUNDS = {
    "annual limit": ({"plant": must_run(annual_limit=2e5), "utility": SALE}, {}, 2e5 / 1752),
    "no export": ({"load": LOAD, "plant": must_run(), "utility": grid(0.9)}, {}, 18700 / 0.7),
    "emissions": (
        {"plant": must_run(emissions=0.07), "utility": SALE},
        {"limits": {"max_emissions": 1.7e7}},
        1.7e7 / 0.07 / 1752,
    ),
    "constraint on sizes": (
        {"plant": must_run(), "utility": SALE},
        {"constraints": {"roof": {"sizes": {"plant": 7}, "max": 100}}},
        100 / 7,
    ),
    "constraint on a sum": (
        {"plant": must_run(), "utility": SALE},
        {"constraints": {"sold": {"flows": {"plant.output": 1}, "over": "year", "equals": 1e5}}},
        1e5 / 1752,
    ),
    "committed peak": (
        {"load": LOAD, "plant": engine(availability=0.7, commitment={"min_load": 0.1}, size=sized(500, max=1e5))},
        {},
        22100 / 0.7,
    ),
    "existing and a set-up": (
        {"load": LOAD, "plant": engine(size=sized(1e6, existing=2 / 3, setup=1e4)), "utility": grid(0.9)},
        {},
        2 / 3,
    ),
}
WAYS = {
    "optimize": ["optimize"],
    "staged": ["optimize", "--solver", "staged"],
    "windows": ["simulate", "--window", "12h", "--commit", "6h"],
    "rule": ["simulate", "--rule", "self-consumption"],
    "plan": ["plan"],
}
REFUSED = {("constraint on sizes", "rule"), *(("constraint on a sum", way) for way in ("windows", "rule", "plan"))}


@pytest.mark.parametrize("bound", BOUNDS)
def test_every_command_runs_a_size_that_is_on_a_bound(bound, tmp_path):
    assets, rest, size = BOUNDS[bound]
    path = saved(tmp_path, one_bus(assets, steps=48, **rest))
    best = summary("optimize", path)
    assert best["sizes"]["plant"] == approx(size)
    design = saved(tmp_path, best, "summary.json")
    for way, (command, *flags) in WAYS.items():
        if (bound, way) in REFUSED:
            continue
        found = summary(command, path, *flags, "--sizes", design)
        assert found["objective"] == approx(best["objective"]), way
        assert all(limit["met"] for limit in found["limits"].values()), way


@pytest.mark.parametrize("bound", sorted(set(BOUNDS) - {"committed peak"}))
def test_sizes_to_twelve_digits_run_too(bound, tmp_path):
    assets, rest, size = BOUNDS[bound]
    design = saved(tmp_path, {"sizes": {"plant": float(f"{size:.12g}")}})
    assert solved(one_bus(assets, steps=48, **rest), "--sizes", design)["status"] == "optimal"


def test_a_size_past_its_bound_is_still_infeasible(tmp_path):
    assets, _, size = BOUNDS["annual limit"]
    design = saved(tmp_path, {"sizes": {"plant": 1.00001 * size}}, "summary.json")
    found = summary("optimize", saved(tmp_path, one_bus(assets, steps=48)), "--sizes", design, status=3)
    assert found["status"] == "infeasible"


def test_a_store_that_is_just_large_enough(tmp_path):
    battery = storage(round_trip=0.9, size=sized(300), initial=0.7, min_level=0.1, discharge_rate=0.07)
    assets = {"load": demand({"daily": [7, 11, 13, 9]}), "sun": source(availability=SUN, size=sized(850))}
    scenario = one_bus(assets | {"battery": battery}, steps=48)
    best = solved(scenario)
    assert solved(scenario, "--sizes", saved(tmp_path, best))["objective"] == approx(best["objective"])


def test_a_round_size_is_written_round():
    found = solved(one_bus({"load": demand([2.1, 0.7]), "plant": engine(availability=0.7)}))
    assert json.dumps(found["sizes"]) == '{"plant": 3.0}'


def test_a_frozen_sensitivity_keeps_the_sizes_of_each_member():
    members = {name: {"load": demand(power)} for name, power in (("a", 1), ("b", 3))}
    each = {"plant": source(cost=0.1, size={"opex": 876})}
    community = {"members": members, "each": each, "grid": {"import": {"price": 0.5}}, "trade_fee": 0.01}
    flags = ["--vary", "community.grid.import.price", "--frozen"]
    found = solved({"time": {"steps": 2}, "community": community}, *flags, command="sensitivity")
    assert [point["sizes.plant"] for point in found["points"]] == approx([4, 4, 4])
    assert [point["annual_cost"] for point in found["points"]] == approx([4 * (876 + 876)] * 3)
    assert not any(name.startswith("design") for name in found["units"])
