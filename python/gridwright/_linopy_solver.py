"""Solves a linopy model, and writes the answer back as linopy's own solvers do."""

import enum
import logging
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import linopy
import numpy as np
from linopy.constants import Result, Solution, SolverReport, Status

from ._arrays import Answer, Arrays, Floats, solve_arrays
from ._errors import refusal
from ._linopy_arrays import Translation, label_count

logger = logging.getLogger("gridwright")
OWN_OPTIONS = ("solver", "gap", "time_limit", "threads")
DEFAULT_GAP = 1e-4
SMALL_MODEL_COLUMNS = 20_000


class Name(enum.Enum):
    GRIDWRIGHT = "gridwright"


class Gridwright(linopy.solvers.Solver):  # type: ignore[misc]
    """What `model.solver` holds after a solve. Its `report` has the time, the gap and the bound."""

    display_name = "Gridwright"
    solver_name = Name.GRIDWRIGHT

    @classmethod
    def is_available(cls) -> bool:
        return True


def engine_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """Takes HiGHS's name for the gap as well, since that is what many scripts have."""
    own = dict(options)
    if "mip_rel_gap" in own:
        if "gap" in own:
            raise TypeError("Give either gap or mip_rel_gap.")
        own["gap"] = own.pop("mip_rel_gap")
    for name in own:
        if name not in OWN_OPTIONS:
            raise TypeError(
                f"Gridwright's solver has no option {name!r}. Remove it, or choose from {', '.join(OWN_OPTIONS)}."
            )
    return own


def solve_with_defaults(arrays: Arrays, options: Mapping[str, Any], is_time: bool) -> Answer:
    if not arrays.integers.any():
        return solve_arrays(arrays, options)
    # The search over integers relies on the order of the steps.
    chosen = {**options} if is_time else {**options, "solver": "highs"}
    if (
        options.get("gap") is not None
        or options.get("time_limit") is not None
        or len(arrays.costs) > SMALL_MODEL_COLUMNS
    ):
        return solve_arrays(arrays, chosen)
    # Two solvers that both stop at the default gap can differ by that much. A small model is usually closed in moments,
    # and its search ends by itself if it stalls.
    answer = solve_arrays(arrays, chosen | {"gap": 0})
    return replace(answer, status="optimal") if answer.status == "feasible" and answer.gap <= DEFAULT_GAP else answer


def check_kind(model: linopy.Model) -> None:
    if model.objective.expression.empty:
        raise refusal("missing-key", "objective", "The model has no objective.", "Add one, such as 0 * x.")
    if model.is_quadratic:
        raise refusal(
            "not-applicable",
            "objective",
            "The objective is quadratic, and Gridwright solves only linear and mixed-integer linear models.",
            "Make it piecewise linear, or use another solver. In PyPSA, look for marginal_cost_quadratic.",
        )
    for name in model.indicator_constraints:
        raise refusal("not-applicable", str(name), "Indicator constraints are not supported.", "Write it with a big-M.")


@contextmanager
def without_special_ordered_sets(model: linopy.Model) -> Iterator[None]:
    """While it lasts, linopy's own binaries stand in for them."""
    has_sets = len(model.variables.sos) > 0
    if has_sets:
        model.apply_sos_reformulation()
    try:
        yield
    finally:
        if has_sets:
            model.undo_sos_reformulation()


def account_of(answer: Answer, options: Mapping[str, Any], is_time: bool) -> tuple[int, str]:
    """The level and the text of the log's line on which solver has run."""
    if answer.takeover:
        return logging.WARNING, f"HiGHS took over from the staged solver, because {answer.takeover}."
    if answer.method != "highs":
        return logging.INFO, "The staged solver took the model."
    if options.get("solver") == "highs":
        return logging.INFO, "HiGHS took the model, as asked."
    reason = (
        "has too few steps for the staged solver, or integers that suit HiGHS"
        if is_time
        else "has no dimension of time"
    )
    return logging.INFO, f"HiGHS took the model, which {reason}."


def condition_of(answer: Answer) -> Status:
    if answer.status == "feasible":
        return Status.from_termination_condition("time_limit" if answer.is_out_of_time else "suboptimal")
    if answer.status == "stopped":
        # linopy takes "ok" to mean that there are values.
        return Status.process("warning", "time_limit" if answer.is_out_of_time else "other")
    return Status.from_termination_condition(answer.status)


def by_label(numbers: Floats, labels: Any, container: Any) -> Floats:
    spread = np.full(label_count(container), np.nan)
    spread[np.asarray(labels, np.intp)] = numbers[: len(labels)] + 0.0
    return spread


def result_of(answer: Answer, translation: Translation) -> Result:
    model, sign, status = translation.model, translation.sign, condition_of(answer)
    solution, report = Solution(), SolverReport(runtime=answer.seconds)
    if status.is_ok:
        solution = Solution(
            by_label(answer.values, translation.variable_labels, model.variables),
            by_label(sign * answer.duals, translation.constraint_labels, model.constraints),
            sign * answer.objective,
        )
        report = SolverReport(runtime=answer.seconds, mip_gap=answer.gap, dual_bound=sign * answer.bound)
    return Result(status, solution, solver_name=Name.GRIDWRIGHT.value, report=report)


def solve_model(
    model: linopy.Model, options: Mapping[str, Any], tie_break_weights: Mapping[str, float], log_to_console: bool | None
) -> tuple[str, str]:
    """Among answers of equal cost, it takes one with the least weighted sum of the variables that have weights."""
    started = time.perf_counter()
    own = engine_options(options)
    check_kind(model)
    model.solver = None
    model.reset_solution()
    with without_special_ordered_sets(model):
        model.constraints.sanitize_zeros()
        model.constraints.sanitize_infinities()
        translation = Translation(model, tie_break_weights)
        is_time = translation.horizon.is_time
        handover = time.perf_counter() - started
        answer = solve_with_defaults(translation.arrays, own, is_time)
        level, account = account_of(answer, own, is_time)
        line = f"{account} The handover took {handover:.3f} s, and the solve {answer.seconds:.3f} s."
        logger.log(level, line)
        if log_to_console:
            print(line)
        result = result_of(answer, translation)
        solver = Gridwright(options=own)
        solver.status, solver.solution, solver.report = result.status, result.solution, result.report
        status, condition = model.assign_result(result, solver=solver)
    return status, condition
