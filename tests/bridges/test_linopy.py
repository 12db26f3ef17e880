"""Small linopy models, whose optimum is arithmetic or is that of linopy with HiGHS."""

import logging
import sys
from importlib import metadata

import linopy
import numpy as np
import pandas as pd
import pytest
from pytest import approx

import gridwright as gw

pytestmark = pytest.mark.python_module
OPTIMAL = ("ok", "optimal")


def textbook(sense="min"):
    """The optimum is at x = 1, y = 2, and the duals solve 3a + b = 4 and a + 2b = 3."""
    model = linopy.Model()
    x, y = model.add_variables(name="x"), model.add_variables(lower=0, name="y")
    model.add_constraints(3 * x + y >= 5, name="a")
    model.add_constraints(x + 2 * y >= 5, name="b")
    model.add_objective((1 if sense == "min" else -1) * (4 * x + 3 * y), sense=sense)
    return model


def plant_with_a_store(steps=240, dimension="time"):
    """Half the hours are free, so a store of 1 moves all the load into them."""
    model, time = linopy.Model(), pd.RangeIndex(steps, name=dimension)
    bought = model.add_variables(lower=0, coords=[time], name="bought")
    level = model.add_variables(lower=0, coords=[time], name="level")
    size = model.add_variables(name="size")
    model.add_constraints(level - level.roll({dimension: 1}) - bought == -1, name="balance")
    model.add_constraints(level - size <= 0, name="full")
    model.add_objective((bought * pd.Series(np.arange(steps) % 2, time)).sum() + 7 * size)
    return model


@pytest.mark.parametrize("solver", ["staged", "highs"])
@pytest.mark.parametrize(("sense", "sign"), [("min", 1), ("max", -1)])
def test_values_duals_and_objective(sense, sign, solver):
    model = textbook(sense)
    assert gw.linopy.solve(model, solver=solver) == OPTIMAL
    assert (model.status, model.termination_condition) == OPTIMAL
    assert model.objective.value == approx(10 * sign)
    assert (model.solution["x"], model.solution["y"]) == (approx(1), approx(2))
    assert (model.dual["a"], model.dual["b"]) == (approx(sign), approx(sign))


def test_the_signs_of_a_maximums_duals_are_those_of_highs():
    ours, theirs = textbook("max"), textbook("max")
    gw.linopy.solve(ours)
    theirs.solve("highs", output_flag=False)
    assert float(ours.dual["a"]) == approx(float(theirs.dual["a"]))


@pytest.mark.parametrize("dimension", ["time", "k"])
def test_a_long_model_goes_to_the_staged_solver(dimension, caplog):
    model = plant_with_a_store(dimension=dimension)
    with caplog.at_level(logging.INFO, "gridwright"):
        assert gw.linopy.solve(model) == OPTIMAL
    assert (model.objective.value, model.solution["size"]) == (approx(7), approx(1))
    assert "The staged solver took the model" in caplog.text


def test_the_log_says_when_highs_takes_a_model(caplog, capsys):
    with caplog.at_level(logging.INFO, "gridwright"):
        gw.linopy.solve(textbook(), log_to_console=True)
    assert "HiGHS took the model" in caplog.text
    assert "HiGHS took the model" in capsys.readouterr().out


def test_a_model_that_is_no_chain_of_steps_goes_to_highs(caplog):
    """Each of 1000 variables is paired with one far away, and the cheaper of each pair is taken."""
    model, first = linopy.Model(), pd.RangeIndex(1000, name="i")
    x = model.add_variables(lower=0, coords=[pd.RangeIndex(2000, name="i")], name="x")
    model.add_constraints((x + x.shift(i=-1000)).sel(i=first) >= 1)
    model.add_objective((x * pd.Series(np.arange(2000), x.indexes["i"])).sum())
    assert gw.linopy.solve(model) == OPTIMAL
    assert model.objective.value == approx(sum(range(1000)))
    assert "HiGHS took over from the staged solver, because too many constraints join distant steps." in caplog.text


def test_a_model_can_be_changed_and_solved_again_by_either_solver():
    model = textbook()
    gw.linopy.solve(model)
    model.add_constraints(model.variables["x"] >= 3, name="c")
    gw.linopy.solve(model)
    assert model.objective.value == approx(15)
    model.remove_constraints("c")
    model.solve("highs", output_flag=False)
    assert model.objective.value == approx(10)
    gw.linopy.solve(model)
    assert model.objective.value == approx(10)


def test_masked_variables_and_constraints_stay_empty():
    model, time = linopy.Model(), pd.RangeIndex(3, name="time")
    mask = pd.Series([True, False, True], time)
    x = model.add_variables(lower=0, coords=[time], name="x", mask=mask)
    model.add_constraints(x >= pd.Series([1, 2, 3], time), name="least", mask=mask)
    model.add_objective(2 * x.sum())
    gw.linopy.solve(model)
    assert model.solution["x"].values == approx([1, np.nan, 3], nan_ok=True)
    assert model.dual["least"].values == approx([2, np.nan, 2], nan_ok=True)


def test_a_model_without_constraints():
    model = linopy.Model()
    model.add_objective(-2 * model.add_variables(lower=-1, upper=4, name="x"))
    assert gw.linopy.solve(model) == OPTIMAL
    assert model.objective.value == approx(-8)


@pytest.mark.parametrize("dimension", ["item", "time"])
def test_a_knapsack(dimension):
    model, items = linopy.Model(), pd.RangeIndex(4, name=dimension)
    taken = model.add_variables(binary=True, coords=[items], name="taken")
    model.add_constraints((taken * pd.Series([5, 4, 6, 3], items)).sum() <= 10)
    model.add_objective((taken * pd.Series([10, 40, 30, 50], items)).sum(), sense="max")
    assert gw.linopy.solve(model) == OPTIMAL
    assert model.solution["taken"].values.tolist() == [0, 1, 0, 1]
    assert model.solver.report.dual_bound == approx(90)


def test_a_count_of_binaries_over_a_long_horizon():
    model, time = linopy.Model(), pd.RangeIndex(300, name="time")
    on = model.add_variables(binary=True, coords=[time], name="on")
    output = model.add_variables(lower=0, coords=[time], name="output")
    model.add_constraints(output - 2 * on <= 0)
    model.add_constraints(on.sum() <= 10)
    model.add_objective(-(output * pd.Series(np.arange(300), time)).sum())
    assert gw.linopy.solve(model) == OPTIMAL
    assert model.objective.value == approx(-2 * sum(range(290, 300)))


def test_a_free_integer():
    model = linopy.Model()
    count = model.add_variables(integer=True, name="count")
    model.add_constraints(2 * count >= -7)
    model.add_objective(1 * count)
    gw.linopy.solve(model)
    assert model.solution["count"] == -3


@pytest.mark.parametrize(("need", "wanted"), [(0, 0), (1, 4), (6, 6)])
def test_a_semi_continuous_variable(need, wanted):
    model = linopy.Model()
    x = model.add_variables(lower=4, upper=9, semi_continuous=True, name="x")
    model.add_constraints(x >= need)
    model.add_objective(1 * x)
    assert gw.linopy.solve(model) == OPTIMAL
    assert model.solution["x"] == approx(wanted)


def test_a_special_ordered_set():
    model, options = linopy.Model(), pd.RangeIndex(3, name="option")
    x = model.add_variables(lower=0, upper=pd.Series([1, 2, 3], options), name="x")
    model.add_sos_constraints(x, sos_type=1, sos_dim="option")
    model.add_objective((x * pd.Series([5, 4, 2], options)).sum(), sense="max")
    assert gw.linopy.solve(model) == OPTIMAL
    assert model.solution["x"].values == approx([0, 2, 0])
    assert list(model.variables) == ["x"]


@pytest.mark.parametrize("steps", [4, 240])
def test_infeasible_and_unbounded_models(steps):
    model = plant_with_a_store(steps)
    model.add_constraints(model.variables["bought"] <= 0.9, name="weak")
    assert gw.linopy.solve(model) == ("warning", "infeasible")
    model.remove_constraints("weak")
    model.objective = -1 * model.variables["size"]
    assert gw.linopy.solve(model) == ("warning", "unbounded")


def test_a_time_limit_without_an_answer():
    assert gw.linopy.solve(plant_with_a_store(8760), time_limit=1e-6) == ("warning", "time_limit")


def test_a_quadratic_objective_is_refused():
    model = textbook()
    model.objective = model.variables["x"] * model.variables["x"]
    with pytest.raises(gw.InputError, match="quadratic"):
        gw.linopy.solve(model)


def test_a_number_that_is_not_finite_is_named():
    model, time = linopy.Model(), pd.RangeIndex(3, name="time")
    x = model.add_variables(lower=0, coords=[time], name="x")
    model.add_objective((x * pd.Series([1, np.inf, 1], time)).sum())
    with pytest.raises(gw.InputError, match=r"x\[1\]: Its cost is not a finite number"):
        gw.linopy.solve(model)


def test_an_option_of_another_solver_is_refused():
    with pytest.raises(TypeError, match="no option 'run_crossover'"):
        gw.linopy.solve(textbook(), run_crossover="off")


def test_a_missing_extra_is_named(monkeypatch):
    def missing(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "version", missing)
    monkeypatch.setitem(sys.modules, "linopy", None)
    with pytest.raises(ImportError, match=r"gridwright\[pypsa\]"):
        gw.linopy.solve(None)
