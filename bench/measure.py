"""Runs a command and measures the whole process."""

import argparse
import json
import os
import signal
import subprocess
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# The exit status for "infeasible or unbounded", which still comes with a summary.
NO_OPTIMUM = 3


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: dict[str, Any]
    stopped: bool = False


def measure(line: list[str], limit: float | None = None, statuses: tuple[int, ...] = (0,)) -> Run:
    """The output is the command's JSON, or empty if it failed. A command stopped at the limit counts as the limit."""
    started = time.perf_counter()
    environment = os.environ | {"GRIDWRIGHT_PHASES": "1"}
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment) as process:
        assert process.stdout is not None
        # Not `process.kill`, which may collect the child before its usage is read.
        alarm = threading.Timer(limit or 0, os.kill, (process.pid, signal.SIGKILL))
        if limit is not None:
            alarm.start()
        try:
            printed = process.stdout.read()
        finally:
            alarm.cancel()
        _, status, usage = os.wait4(process.pid, 0)
    seconds, megabytes = time.perf_counter() - started, usage.ru_maxrss / 1024
    if limit is not None and seconds >= limit:
        return Run(limit, megabytes, {}, stopped=True)
    answered = os.waitstatus_to_exitcode(status) in statuses
    return Run(seconds, megabytes, json.loads(printed[printed.find(b"{") :]) if answered else {})


def peer_parser(description: str | None) -> argparse.ArgumentParser:
    """The arguments of a benchmark that runs a folder of cases beside other programs."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("program")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--limit", type=float, default=300, help="seconds after which a peer is stopped (300)")
    parser.add_argument("--quick", action="store_true", help="run Gridwright alone")
    return parser


def median_of(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[(len(runs) - 1) // 2]


def median_run(line: list[str], repeats: int = 5) -> Run:
    return median_of([measure(line) for _ in range(repeats)])


def repeated_if_short(line: list[str], limit: float, short: float, repeats: int) -> Run:
    """A run of less than `short` seconds is noisy, so the median of several is taken."""
    first = measure(line, limit)
    more = repeats - 1 if first.output and first.seconds < short else 0
    return median_of([first, *(measure(line, limit) for _ in range(more))])


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|---|" + "---:|" * (len(cells) - 1))
