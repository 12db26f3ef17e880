"""The commands that solve many points: on this machine's cores, or on an executor. A point that fails is a row."""

import os
import re
import threading
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import CancelledError, Executor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from . import _engine
from ._errors import refusal
from ._results import Study
from ._running import Duration, Options, hours, interruptibly, new_run
from ._scenario import Scenario, Source, read

BARE = re.compile(r"[-+]?[.\d]+(e[-+]?\d+)?")


@dataclass(frozen=True)
class Call:
    """A study, in a form that can travel to a worker."""

    command: str
    scenarios: list[Scenario]
    arguments: tuple[object, ...]
    options: Options

    def carry_out(self, run: _engine.Run) -> _engine.Study:
        natives = [scenario._native for scenario in self.scenarios]
        command = getattr(_engine, self.command)
        study: _engine.Study = command(run, natives if self.command == "compare" else natives[0], *self.arguments)
        return study


def solve_point(scenario: Scenario, point: str, options: Options) -> str:
    return new_run(options).solve_point(scenario._native, point)


def conduct(call: Call, executor: Executor | None) -> Study:
    run = new_run(call.options)
    stopped = threading.Event()

    def stop() -> None:
        stopped.set()
        run.stop()

    def hand_out(points: list[tuple[int, str]]) -> list[str]:
        assert executor is not None
        futures = [executor.submit(solve_point, call.scenarios[index], point, call.options) for index, point in points]
        try:
            for future in futures:
                while not wait([future], timeout=0.1).done:
                    if stopped.is_set() or future.cancelled():
                        raise CancelledError
                future.result()
            return [future.result() for future in futures]
        finally:
            for future in futures:
                future.cancel()

    if executor is not None:
        run.delegate(hand_out)
    return Study(interruptibly(lambda: call.carry_out(run), stop))


def listed(values: str | Iterable[object]) -> list[str]:
    return [values] if isinstance(values, str) else [str(value) for value in values]


def span(path: str, values: str | Iterable[object]) -> str:
    texts = listed(values)
    # In the engine's lists, a unit at the end holds for all.
    if any(map(BARE.fullmatch, texts)) and BARE.match(texts[-1]) and not BARE.fullmatch(texts[-1]):
        raise refusal("ambiguous", path, "Only some of the values have a unit.", "Give each its unit.")
    return f"{path}={','.join(texts)}"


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
    """Optimises for a grid of values. `vary` maps paths to lists, or to text as `--vary` takes it."""
    spans = [span(path, values) for path, values in (vary or {}).items()]
    points = str(Path(table).absolute()) if table else ""
    return conduct(Call("sweep", [read(scenario)], (spans, points, samples, seed), options), executor)


def sensitivity(
    scenario: Source,
    vary: str | Iterable[str] = (),
    *,
    by: Sequence[float] = (0.2,),
    frozen: bool = False,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Study:
    """Changes one field at a time, up and down by each share. By default every price, and the discount rate."""
    return conduct(Call("sensitivity", [read(scenario)], (listed(vary), list(by), frozen), options), executor)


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
    """The lowest cost for each value of a limit. `start` and `end` are `--from` and `--to`."""
    return conduct(Call("pareto", [read(scenario)], (limit, points, str(start), str(end)), options), executor)


def foresight(
    scenario: Source,
    *,
    rules: str | Iterable[str] = (),
    windows: Sequence[Duration] = (),
    commit: Duration | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Study:
    """Rules, windows and full foresight side by side."""
    arguments = (listed(rules), [hours(window) for window in windows], hours(commit))
    return conduct(Call("foresight", [read(scenario)], arguments, options), executor)


def compare(scenarios: Iterable[Source], *, executor: Executor | None = None, **options: Unpack[Options]) -> Study:
    """Optimises several scenarios, and sets them side by side."""
    return conduct(Call("compare", [read(scenario) for scenario in scenarios], (), options), executor)


def lcoe(path: str | os.PathLike[str]) -> Study:
    """The lowest and highest levelised cost of each technology in a file."""
    return Study(_engine.lcoe(os.fspath(path)))
