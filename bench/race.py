"""Runs HiGHS, PyPSA and oemof.solph on the cases that Gridwright has solved, and prints how far behind they are."""

import importlib.metadata
import math
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import Run, measure, print_heading, print_row, repeated_if_short
from own_times import Case

HERE = Path(__file__).parent
ALGORITHMS = {"hipo": "HiPO", "ipx": "IPX", "simplex": "Simplex"}
FALLBACK = "ipx"
PEERS = {"pypsa": "PyPSA", "oemof": "oemof.solph"}
PEER_PHASES = ("importing", "reading", "building", "solving", "extracting")
SHORT_SECONDS = 5
REPEATS = 3
# HiGHS looks at its limit only between iterations, and reading the file is not counted.
GRACE_SECONDS = 20


@dataclass(frozen=True)
class Ratio:
    """A peer's figure over Gridwright's. That of a peer which was stopped is a lower bound."""

    value: float
    at_least: bool

    def __str__(self) -> str:
        return f"{'> ' if self.at_least else ''}{self.value:.1f} x"


@dataclass(frozen=True)
class Standing:
    time: Ratio
    memory: Ratio


def standing_of(run: Run, seconds: float, stopped: bool, case: Case) -> Standing:
    return Standing(Ratio(seconds / case.run.seconds, stopped), Ratio(run.megabytes / case.run.megabytes, stopped))


def solved(run: Run, who: str, case: Case) -> bool:
    """Ends the benchmark if the objectives differ."""
    if run.output.get("status") != "Optimal":
        return False
    theirs, ours = run.output["objective"], case.run.output["objective"]
    if not math.isclose(theirs, ours, rel_tol=1e-6):
        raise SystemExit(f"{who} finds {theirs} for {case.name}, but Gridwright {ours}")
    return True


def race_algorithms(case: Case, limit: float) -> tuple[str, Standing | None]:
    """The best algorithm and its standing, by the solve alone. None runs longer than the best so far."""
    cells = []
    best, best_run, finished = FALLBACK, None, False
    for algorithm, label in ALGORITHMS.items():
        line = [sys.executable, str(HERE / "highs_peer.py"), str(case.program_file), algorithm, str(limit)]
        run = repeated_if_short(line, limit + GRACE_SECONDS, SHORT_SECONDS, REPEATS)
        if solved(run, label, case):
            cells.append(f"{run.output['seconds']:.2f} s")
            if run.output["seconds"] < limit:
                best, best_run, finished, limit = algorithm, run, True, run.output["seconds"]
        elif run.stopped or run.output.get("status") == "Time limit reached":
            cells.append(f"> {limit:.2f} s")
            if not finished and (best_run is None or algorithm == FALLBACK):
                best_run = run
        else:
            cells.append("failed")
    if best_run is None:
        print_row(case.name, *cells, *[""] * 5)
        return best, None
    standing = standing_of(best_run, limit, not finished, case)
    effort = ["none finished", "", ""]
    if finished:
        effort = [ALGORITHMS[best], str(best_run.output["iterations"]), f"{best_run.seconds:.2f} s"]
    print_row(case.name, *cells, *effort, f"{'' if finished else '> '}{best_run.megabytes:.0f} MB", str(standing.time))
    return best, standing


def fastest_algorithm(path: Path, objective: float, algorithms: list[str], limit: float) -> tuple[str, Run] | None:
    """HiGHS's fastest run on a program's file, by the solve alone, with its name. None if none finishes."""
    fastest = None
    for algorithm in algorithms:
        run = measure(
            [sys.executable, str(HERE / "highs_peer.py"), str(path), algorithm, str(limit)], limit + GRACE_SECONDS
        )
        if run.output.get("status") == "Optimal" and run.output["seconds"] < limit:
            check_objective(ALGORITHMS[algorithm], run, objective)
            fastest, limit = (ALGORITHMS[algorithm], run), run.output["seconds"]
    return fastest


def check_objective(who: str, theirs: Run, objective: float) -> None:
    if not math.isclose(theirs.output["objective"], objective, rel_tol=1e-6):
        raise SystemExit(f"{who} finds {theirs.output['objective']}, but Gridwright {objective}")


def race_peer(peer: str, case: Case, folder: str, best: str, limit: float) -> Standing | None:
    """By the whole process. An algorithm that fails on the peer's form of the program gives way to IPX."""
    for algorithm in dict.fromkeys((best, FALLBACK)):
        line = [sys.executable, str(HERE / "run_peer.py"), peer, folder, algorithm]
        run = repeated_if_short(line, limit, SHORT_SECONDS, REPEATS)
        if run.stopped or solved(run, PEERS[peer], case):
            break
    else:
        print_row(case.name, PEERS[peer], ALGORITHMS[algorithm], "failed", *[""] * (len(PEER_PHASES) + 4))
        return None
    standing = standing_of(run, run.seconds, run.stopped, case)
    sign = "> " if run.stopped else ""
    print_row(
        case.name,
        PEERS[peer],
        ALGORITHMS[algorithm],
        f"{sign}{run.seconds:.1f} s",
        *("" if run.stopped else f"{run.output['phases'][phase]:.2f} s" for phase in PEER_PHASES),
        str(run.output.get("iterations", "")),
        f"{sign}{run.megabytes:.0f} MB",
        str(standing.time),
        str(standing.memory),
    )
    return standing


def version_of(package: str) -> str | None:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        print(f"{package} is left out: install requirements-bench.txt for {sys.executable}", file=sys.stderr)
        return None


def is_described(case: Case, folder: str) -> bool:
    """In a process of its own, which keeps pandas out of this one's memory and so out of its children's peaks."""
    line = [sys.executable, str(HERE / "describe.py"), case.line[0], str(case.scenario), folder]
    described = measure(line).output
    if not described:
        raise SystemExit(f"This fails: {subprocess.list2cmdline(line)}")
    if described["lacking"]:
        print(f"{case.name} is left out for the peers, whose models lack {described['lacking']}", file=sys.stderr)
    return not described["lacking"]


def print_totals(standings: dict[str, list[Standing | None]]) -> None:
    print_heading("Against", "Cases", "Speed-up, geometric mean", "Least speed-up", "Least ratio of memory")
    for who, results in standings.items():
        known = [standing for standing in results if standing]
        if not known:
            continue
        times, memories = [standing.time for standing in known], [standing.memory for standing in known]
        mean = Ratio(statistics.geometric_mean(time.value for time in times), any(time.at_least for time in times))
        least = (min(ratios, key=lambda ratio: ratio.value) for ratios in (times, memories))
        print_row(who, f"{len(known)} of {len(results)}", str(mean), *map(str, least))


def race(cases: list[Case], limit: float) -> None:
    highs_version = version_of("highspy")
    if not highs_version:
        return
    peers = {peer: f"{label} {version}" for peer, label in PEERS.items() if (version := version_of(label))}

    print_heading("Scenario", *ALGORITHMS.values(), "Best", "Iterations", "Whole process", "Memory", "Speed-up")
    bests = [race_algorithms(case, limit) for case in cases]
    standings = {f"HiGHS {highs_version}, the solve alone": [standing for _, standing in bests]}

    if peers:
        effort = ("Whole process", *map(str.capitalize, PEER_PHASES), "Iterations", "Memory")
        print_heading("Scenario", "Peer", "Algorithm", *effort, "Speed-up", "Ratio of memory")
        for case, (best, _) in zip(cases, bests, strict=True):
            with tempfile.TemporaryDirectory() as folder:
                described = is_described(case, folder)
                for peer, who in peers.items():
                    standing = race_peer(peer, case, folder, best, limit) if described else None
                    standings.setdefault(who, []).append(standing)
    print_totals(standings)
