"""The commands that give one result. Each raises an InputError, or a NoAnswerError that names the cause."""

import json
import os
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Unpack

from . import _engine
from ._errors import InfeasibleError, StoppedError, UnboundedError
from ._results import Result
from ._running import Duration, Options, hours, interruptibly, new_run
from ._scenario import Source, read

FAILURES = {"infeasible": InfeasibleError, "unbounded": UnboundedError, "stopped": StoppedError}


def solve(command: Callable[..., _engine.Result], source: Source, options: Options, *arguments: object) -> Result:
    run = new_run(options)
    scenario = read(source)
    native = interruptibly(lambda: command(run, scenario._native, *arguments), run.stop)
    if failure := FAILURES.get(json.loads(native.json())["status"]):
        raise failure(native.causes())
    return Result(native)


def optimize(scenario: Source, **options: Unpack[Options]) -> Result:
    """The cheapest sizes and dispatch with full foresight."""
    return solve(_engine.optimize, scenario, options)


def simulate(
    scenario: Source,
    *,
    window: Duration | None = None,
    commit: Duration | None = None,
    rule: str = "",
    **options: Unpack[Options],
) -> Result:
    """Runs settled sizes in a rolling window, or by a rule. A duration is "24 h", a timedelta or hours."""
    return solve(_engine.simulate, scenario, options, rule, hours(window), hours(commit))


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
    """The cheapest sizes that were found to meet the limits under a rule or in a rolling window."""
    return solve(_engine.search, scenario, options, rule, hours(window), hours(commit), designs, seed)


def plan(
    scenario: Source,
    state: Mapping[str, object] | str | os.PathLike[str] | None = None,
    *,
    window: Duration | None = None,
    commit: Duration | None = None,
    **options: Unpack[Options],
) -> Result:
    """The next hours from a measured state. The result's `summary["state"]` holds after the committed steps."""
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(state, Mapping):
            Path(folder, "state").write_text(json.dumps(dict(state), default=str))
            state = Path(folder, "state")
        return solve(_engine.plan, scenario, options, os.fspath(state or ""), hours(window), hours(commit))


def trade(scenario: Source, *, compare: bool = False, **options: Unpack[Options]) -> Result:
    """The auctions of the scenario's market, in order."""
    return solve(_engine.trade, scenario, options, compare)
