"""Solves the models that PyPSA builds with Gridwright, and with each of HiGHS's algorithms."""

import argparse
import logging
import statistics
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any

import pypsa

import gridwright
from measure import print_heading, print_row
from race import ALGORITHMS, fastest_algorithm, version_of
from random_network import year_of

REPEATS = 3


def timed_runs(network: pypsa.Network) -> list[float]:
    """The median seconds of building the model, of the handover there and back, and of the solve."""
    runs = []
    for _ in range(REPEATS):
        started = time.perf_counter()
        model = network.optimize.create_model()
        built = time.perf_counter()
        if gridwright.linopy.solve(model) != ("ok", "optimal"):
            raise SystemExit("Gridwright finds no optimum.")
        solving = model.solver.report.runtime
        runs.append((built - started, time.perf_counter() - built - solving, solving))
    return [statistics.median(column) for column in zip(*runs, strict=True)]


def fastest_highs(model: Any, limit: float) -> tuple[float, str | None]:
    """The seconds of the solve alone and the algorithm, or the limit and None if none finishes."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "model.lp")
        model.to_file(path, progress=False)
        fastest = fastest_algorithm(path, model.objective.value, list(ALGORITHMS), limit)
    return (fastest[1].output["seconds"], fastest[0]) if fastest else (limit, None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="further networks, as netCDF files")
    parser.add_argument("--limit", type=float, default=300, help="seconds after which HiGHS is stopped (300)")
    parser.add_argument("--quick", action="store_true", help="run Gridwright alone")
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")

    networks = {f"{nodes} node{'s' * (nodes > 1)}": year_of(nodes) for nodes in (1, 5, 10)}
    networks |= {path.stem: pypsa.Network(path) for path in sorted(arguments.folder.glob("*.nc"))}
    highs = f"HiGHS {version_of('highspy')}"
    print_heading("Network", "Variables", "PyPSA builds", "Handover", "Gridwright", highs, "HiGHS over Gridwright")
    for name, network in networks.items():
        times = timed_runs(network)
        peer = ["not run", ""]
        if not arguments.quick:
            seconds, algorithm = fastest_highs(network.model, arguments.limit)
            ratio = f"{seconds / times[-1]:.3g} x"
            peer = [f"{seconds:.3g} s ({algorithm})", ratio] if algorithm else [f"> {seconds:g} s", f"> {ratio}"]
        print_row(name, f"{network.model.nvars:,}", *(f"{seconds:.2g} s" for seconds in times), *peer)


if __name__ == "__main__":
    main()
