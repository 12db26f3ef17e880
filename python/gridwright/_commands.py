"""The functions that run the commands. `make docs` writes this file from src/commands/table.cpp.

A duration is a text such as "24 h", a timedelta, or a number of hours.
"""

import os
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Literal, TypedDict, Unpack

from . import _arguments
from ._arguments import Duration
from ._results import Result, Study
from ._running import run_on_file, run_solve, run_study
from ._scenario import Source


class Options(TypedDict, total=False):
    """The options that every solving function takes. `time_limit` is in seconds.

    solver: auto (the default), staged or highs.
    gap: Accept integer decisions proven this close to the optimum (0.01%).
    time_limit: Stop a solve then, and keep its best answer so far.
    threads: The most cores to use (all).
    """

    solver: Literal["auto", "staged", "highs"]
    gap: float
    time_limit: float | None
    threads: int


def optimize(
    scenario: Source,
    **options: Unpack[Options],
) -> Result:
    """Find the cheapest sizes and dispatch."""
    return run_solve("optimize", scenario, {}, options)


def alternatives(
    scenario: Source,
    *,
    slack: float = 0.05,
    designs: int = 3,
    **options: Unpack[Options],
) -> Result:
    """Find each size's range, and different designs, at nearly the lowest cost.

    slack: How much more than the optimum a design may cost (5%).
    designs: The most designs to give besides the optimum (3).
    """
    arguments = {
        "slack": slack,
        "designs": designs,
    }
    return run_solve("alternatives", scenario, arguments, options)


def simulate(
    scenario: Source,
    *,
    window: Duration | None = None,
    commit: Duration | None = None,
    rule: str = "",
    **options: Unpack[Options],
) -> Result:
    """Run a design without full foresight: in a rolling window, or by a rule.

    window: Plan this far ahead.
    commit: Carry out this much of each plan (one step, or a day of a window over a week).
    rule: Instead: proportional, self-consumption, peak-shaving[=POWER], load-following or cycle-charging[=LEVEL].
    """
    arguments = {
        "window": _arguments.duration(window),
        "commit": _arguments.duration(commit),
        "rule": rule,
    }
    return run_solve("simulate", scenario, arguments, options)


def foresight(
    scenario: Source,
    *,
    windows: Sequence[Duration] = (),
    commit: Duration | None = None,
    rules: str | Iterable[str] = (),
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Study:
    """Set rules, windows and full foresight side by side.

    windows: With commas between (one step, 6h, 12h, 24h and 48h).
    commit: Carry out this much of each plan (one step, or a day of a window over a week).
    rules: As for simulate (all that suit).
    """
    arguments = {
        "window": _arguments.quantities(windows),
        "commit": _arguments.duration(commit),
        "rule": _arguments.texts(rules),
    }
    return run_study("foresight", [scenario], arguments, options, executor)


def search(
    scenario: Source,
    *,
    window: Duration | None = None,
    commit: Duration | None = None,
    rule: str = "",
    designs: int = 0,
    seed: int = 1,
    **options: Unpack[Options],
) -> Result:
    """Find cheap sizes that meet the limits under a rule or in a rolling window.

    window: Plan this far ahead.
    commit: Carry out this much of each plan (one step, or a day of a window over a week).
    rule: Instead: proportional, self-consumption, peak-shaving[=POWER], load-following or cycle-charging[=LEVEL].
    designs: The most to judge (1000 under a rule, 60 or 100 in windows).
    seed: Of the search (1).
    """
    arguments = {
        "window": _arguments.duration(window),
        "commit": _arguments.duration(commit),
        "rule": rule,
        "designs": designs,
        "seed": seed,
    }
    return run_solve("search", scenario, arguments, options)


def plan(
    scenario: Source,
    state: Mapping[str, object] | str | os.PathLike[str] | None = None,
    *,
    window: Duration | None = None,
    commit: Duration | None = None,
    **options: Unpack[Options],
) -> Result:
    """Plan the next hours from a measured state.

    state: What was measured, and when (the scenario's start). It is a file or a dict, such as the `summary["state"]` of
        the plan before.
    window: Plan this far ahead (to the horizon's end).
    commit: When the next state holds (after one step).
    """
    arguments = {
        "state": _arguments.mapping_or_path(state),
        "window": _arguments.duration(window),
        "commit": _arguments.duration(commit),
    }
    return run_solve("plan", scenario, arguments, options)


def trade(
    scenario: Source,
    *,
    compare: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Run the auctions of a market in order.

    compare: Also trade without coordination, and price each demand profile.
    """
    arguments = {
        "compare": compare,
    }
    return run_solve("trade", scenario, arguments, options)


def sweep(
    scenario: Source,
    vary: Mapping[str, str | Iterable[object]] | None = None,
    *,
    table: str | os.PathLike[str] | None = None,
    samples: int = 0,
    seed: int = 1,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Study:
    """Optimise for a grid, a list or random samples of values.

    vary: A list, a range, or uniform(), normal() or triangular(). It maps each path to a list, or to text as `--vary`
        takes it.
    table: A table with a path atop each column and a point in each row.
    samples: How often to draw from the distributions.
    seed: Of the draws (1).
    """
    arguments = {
        "vary": _arguments.variations(vary),
        "table": _arguments.absolute_path(table),
        "samples": samples,
        "seed": seed,
    }
    return run_study("sweep", [scenario], arguments, options, executor)


def sensitivity(
    scenario: Source,
    vary: str | Iterable[str] = (),
    *,
    by: Sequence[float] = (0.2,),
    frozen: bool = False,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Study:
    """Change one field at a time, and see what the cost depends on.

    vary: A number or series (every price, and the discount rate).
    by: The changes, each up and down (20%).
    frozen: Keep the sizes of the unchanged scenario.
    """
    arguments = {
        "vary": _arguments.texts(vary),
        "by": _arguments.quantities(by),
        "frozen": frozen,
    }
    return run_study("sensitivity", [scenario], arguments, options, executor)


def compare(
    scenarios: Iterable[Source],
    *,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Study:
    """Optimise several scenarios, and set them side by side."""
    return run_study("compare", scenarios, {}, options, executor)


def pareto(
    scenario: Source,
    limit: str,
    *,
    points: int = 6,
    start: float | str = "",
    end: float | str = "",
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Study:
    """Find the lowest cost for each value of a limit.

    limit: A key of limits, or the path of any number.
    points: How many, evenly spaced (6).
    start: The loose end (where the cheapest system lies).
    end: The tight end (the best that can be reached).
    """
    arguments = {
        "limit": limit,
        "points": points,
        "from": str(start),
        "to": str(end),
    }
    return run_study("pareto", [scenario], arguments, options, executor)


def lcoe(
    path: str | os.PathLike[str],
) -> Study:
    """Screen technologies by their lowest and highest levelised cost."""
    return run_on_file("lcoe", path, {})
