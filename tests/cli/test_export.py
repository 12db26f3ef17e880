"""Other solvers find the same optimum in the exported program."""

import re
import subprocess

import highspy
import pytest
from pytest import approx

from command import demand, grid, one_bus, run, saved, source


def by_glpk(path):
    report = path.with_suffix(".txt")
    subprocess.run(["glpsol", "--freemps", path, "--output", report], check=True, capture_output=True, timeout=60)
    assert re.search(r"Status: +(INTEGER )?OPTIMAL", report.read_text())
    return float(re.search(r"Objective: +cost = (\S+)", report.read_text())[1])


def by_highs(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    return highs.getInfo().objective_function_value


@pytest.mark.parametrize("solve", [by_glpk, by_highs])
@pytest.mark.parametrize(
    "size, cost",
    [
        # A fixed 2 kW cost 1 EUR/kW in each of two hours, and the third kW is bought for 5 EUR/kWh.
        ({"fixed": 2, "opex": 8760}, 2 * (2 + 5)),
        # Beside the existing 1 kW, which costs no capex, one unit of 2 kW is added.
        ({"existing": 1, "unit": 2, "capex": 8760, "life": 1}, 2 * 2),
    ],
    ids=["linear", "integer"],
)
def test_the_constant_of_the_objective_keeps_its_sign(tmp_path, solve, size, cost):
    scenario = one_bus({"load": demand(3), "plant": source(size=size), "utility": grid(5)}, 2)
    scenario["assets"]["lease"] = {"type": "fixed_cost", "opex": 10 * 8760}
    path = tmp_path / "site.mps"
    run("export", saved(tmp_path, scenario), path)
    assert " FX bound constant 1\n" in path.read_text()
    assert solve(path) == approx(cost + 2 * 10)
