"""Runs any command of the engine's table. The functions in `_commands` call these."""

import json
import os
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TypeAlias, TypeVar

from . import _engine
from ._errors import InfeasibleError, StoppedError, UnboundedError
from ._results import Result, Study
from ._scenario import Scenario, Source, read

Values: TypeAlias = Mapping[str, object]
Returned = TypeVar("Returned")
FAILURES = {"infeasible": InfeasibleError, "unbounded": UnboundedError, "stopped": StoppedError}


@contextmanager
def new_run(command: str, arguments: Values, options: Values) -> Iterator[_engine.Run]:
    """None leaves an option at its default. A mapping stands for a JSON file, which lasts as long as the context."""
    run = _engine.Run(command)
    for name in options:
        if name not in run.solver_options():
            raise TypeError(f"There is no option {name!r}. Choose from {', '.join(run.solver_options())}.")
    with ExitStack() as stack:
        for name, value in {**arguments, **options}.items():
            if isinstance(value, Mapping):
                file = Path(stack.enter_context(tempfile.TemporaryDirectory()), name)
                file.write_text(json.dumps(dict(value), default=str))
                run.set(name, str(file))
            elif value is not None:
                run.set(name, value)
        yield run


def interruptibly(work: Callable[[], Returned], stop: Callable[[], None]) -> Returned:
    """Python handles Ctrl-C only between its own instructions, so the engine runs on another thread."""
    with ThreadPoolExecutor(1) as pool:
        try:
            return pool.submit(work).result()
        except BaseException:
            stop()
            raise


def run_solve(command: str, source: Source, arguments: Values, options: Values) -> Result:
    """Raises an InputError, or a NoAnswerError that names the cause."""
    with new_run(command, arguments, options) as run:
        scenario = read(source)
        native = interruptibly(lambda: run.solve(scenario._native), run.stop)
        if failure := FAILURES.get(json.loads(native.json())["status"]):
            raise failure(native.causes())
        return Result(native)


def solve_point(command: str, scenario: Scenario, point: str, options: Values) -> str:
    """Runs on an executor's worker. The point and its row are texts that only the engine reads."""
    with new_run(command, {}, options) as run:
        return run.solve_point(scenario._native, point)


def gather(futures: list[Future[str]], stopped: threading.Event) -> list[str]:
    """Waits for all results. The first failure, or a stop, cancels the rest."""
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


def run_study(
    command: str, sources: Iterable[Source], arguments: Values, options: Values, executor: Executor | None
) -> Study:
    """Solves the points on the executor, or on this machine's cores without one. A point that fails is a row."""
    scenarios = [read(source) for source in sources]
    natives = [scenario._native for scenario in scenarios]
    stopped = threading.Event()

    def solve_points(points: list[tuple[int, str]]) -> list[str]:
        assert executor is not None
        futures = [executor.submit(solve_point, command, scenarios[index], point, options) for index, point in points]
        return gather(futures, stopped)

    with new_run(command, arguments, options) as run:

        def stop() -> None:
            stopped.set()
            run.stop()

        return Study(interruptibly(lambda: run.study(natives, None if executor is None else solve_points), stop))


def run_on_file(command: str, path: str | os.PathLike[str], arguments: Values) -> Study:
    """Runs a study whose input is not a scenario."""
    with new_run(command, arguments, {}) as run:
        run.add_path(os.fspath(path))
        return Study(run.study([], None))
