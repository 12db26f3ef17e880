"""Wide linear programs: many buses or members."""

import random
import re
import resource

import highspy
import pytest

from command import demand, one_bus, run, saved, source, storage, summary

SUN = {"daily": [0, 0, 0.3, 0.9, 0.5, 0]}
BATTERY = storage(size={"capex": 100, "life": 15}, round_trip=0.9, charge_rate=0.5, exclusive=False)


def community(members, steps):
    home = {
        "count": members,
        "load": demand({"shape": "household", "noise": 0.4, "annual_energy": 3500}),
        "roof": source(availability=SUN, renewable=True, size={"capex": 1200, "life": 25, "max": 8}),
        "battery": BATTERY,
    }
    grid = {"import": {"price": 0.32}, "export": {"price": 0.06, "limit": members}}
    return {"time": {"steps": steps}, "community": {"trade_fee": 0.04, "grid": grid, "members": {"home": home}}}


def mixed_community(members, steps):
    """Its members differ in their assets, and one has a yearly limit of its own."""
    scenario = community(members, steps)
    load = demand({"shape": "shop", "noise": 0.4, "annual_energy": 9000})
    scenario["community"]["members"] |= {
        "flat": {"count": 20, "load": load},
        "farm": {"load": load, "gas": source(size={"opex": 40}, cost=0.1, annual_limit=4000), "battery": BATTERY},
    }
    return scenario


def mesh(buses, steps):
    chance = random.Random(1)
    assets = {}
    for index in range(buses):
        bus = f"n{index}"
        assets[f"load{index}"] = demand([chance.uniform(1, 9) for _ in range(steps)], bus=bus)
        assets[f"sun{index}"] = source(bus=bus, availability=SUN, size={"opex": chance.uniform(40, 90)})
        assets[f"gas{index}"] = source(bus=bus, cost=chance.uniform(0.1, 0.2), size={"opex": 50})
        assets[f"battery{index}"] = BATTERY | {"bus": bus}
        for jump in (1, 5):
            ends = {"from": bus, "to": f"n{(index + jump) % buses}"}
            assets[f"line{index}_{jump}"] = {"type": "line", "size": 2, "reactance": chance.uniform(0.1, 1), **ends}
    return one_bus(assets, steps, buses={f"n{index}": {"carrier": "electricity"} for index in range(buses)})


@pytest.mark.slow
@pytest.mark.parametrize(
    "scenario", [community(30, 200), mixed_community(150, 24), mesh(30, 48)], ids=["by time", "by member", "mesh"]
)
def test_the_optimum_is_that_of_highs_on_any_number_of_threads(scenario, tmp_path):
    path = saved(tmp_path, scenario)
    found = summary("optimize", path, "--out", tmp_path / "all")
    assert (found["status"], found["solver"]["method"]) == ("optimal", "staged")
    run("optimize", path, "--out", tmp_path / "one", "--threads", 1)
    assert (tmp_path / "one/dispatch.csv").read_text() == (tmp_path / "all/dispatch.csv").read_text()

    run("export", path, tmp_path / "program.mps")
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "program.mps"))
    highs.setOptionValue("solver", "ipx")
    highs.run()
    assert found["objective"] == pytest.approx(highs.getInfo().objective_function_value, rel=1e-7)


def within_a_gigabyte():
    resource.setrlimit(resource.RLIMIT_DATA, (10**9, 10**9))


SCENARIOS = {"scenarios": {name: {} for name in "abcdefghij"}}


@pytest.mark.large
@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (community(100, 8760), ["optimize"]),
        (community(20, 8760), ["optimize", "--solver", "highs"]),
        (community(10, 8760) | {"uncertainty": SCENARIOS}, ["optimize"]),
        (community(200, 8760) | {"time": {"steps": 8760, "representative": {"count": 8}}}, ["optimize"]),
        (community(100, 8760), ["sweep", "--vary", "community.trade_fee=0.01,0.02"]),
    ],
)
def test_a_program_that_cannot_fit_is_refused_with_an_estimate(scenario, words, tmp_path):
    done = run(words[0], saved(tmp_path, scenario), *words[1:], status=2, preexec_fn=within_a_gigabyte)
    assert 1 <= float(re.search(r"needs about ([\d.]+) GB of memory, but only", done.stderr)[1]) < 5
    assert "representative periods with time.periods" in done.stderr


@pytest.mark.large
def test_the_same_members_fit_over_a_few_periods(tmp_path):
    periods = [{"steps": 48, "weight": 91, "start": f"2025-{month:02}-06"} for month in (1, 4, 7, 10)]
    path = saved(tmp_path, community(100, 8760) | {"time": {"periods": periods}})
    assert summary("optimize", path, "--threads", 2, preexec_fn=within_a_gigabyte)["status"] == "optimal"
