"""Times `--solver auto` against each solver that it can choose, on programs of different structure."""

import argparse
import json
import math
import tempfile
from pathlib import Path

from measure import Run, print_heading, print_row, repeated_if_short
from shapes import shapes

SOLVERS = ("auto", "highs", "staged")
FAMILIES = ("short", "meshes", "sizes", "periods")


def time_solver(program: str, scenario: Path, solver: str, limit: float) -> Run:
    line = [program, "optimize", str(scenario), "--json", "--solver", solver]
    return repeated_if_short(line, limit, short=0.25, repeats=5)


def time_cell(run: Run) -> str:
    if run.stopped:
        return f"> {run.seconds:g} s"
    if not run.output:
        return "failed"
    return f"{run.seconds:.3f} s" + (" (taken over)" if run.output["solver"]["takeover"] else "")


def ratio(run: Run, against: Run) -> tuple[float, str]:
    """The ratio of the times, and its cell. There is none if neither run finished, or if one failed."""
    if not (run.output or against.output) or not all(each.output or each.stopped for each in (run, against)):
        return 0, "unknown"
    value = run.seconds / against.seconds
    return value, f"{'> ' if run.stopped else '< ' if against.stopped else ''}{value:.2f} x"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--limit", type=float, default=8, help="seconds after which a run is stopped (8)")
    parser.add_argument("--only", nargs="+", choices=FAMILIES, default=FAMILIES, help="these families of shapes")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="save the scenarios there")
    arguments = parser.parse_args()

    against_highs = []
    print_heading("Shape", "Steps", "Auto chooses", "Auto", "HiGHS", "Staged", "Auto / HiGHS", "Auto / staged")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for family, label, tree in shapes():
            if family not in arguments.only:
                continue
            steps = tree["time"].get("steps") or sum(period["steps"] for period in tree["time"]["periods"])
            scenario = folder / f"{label.lower().replace(',', '').replace(' ', '-')}-{steps}.json"
            scenario.write_text(json.dumps(tree))
            auto, highs, staged = runs = [
                time_solver(arguments.program, scenario, solver, arguments.limit) for solver in SOLVERS
            ]
            objectives = [run.output["objective"] for run in runs if run.output]
            if objectives and not math.isclose(min(objectives), max(objectives), rel_tol=1e-6):
                raise SystemExit(f"The objectives of {label} over {steps} steps differ: {objectives}")
            chosen = auto.output.get("solver", {}).get("method", "")
            value, cell = ratio(auto, highs)
            against_highs.append((value, f"{cell}, for {label} over {steps} steps"))
            print_row(label, str(steps), chosen, *map(time_cell, runs), cell, ratio(auto, staged)[1])
    print(f"\nThe worst auto / HiGHS is {max(against_highs)[1]}.")


if __name__ == "__main__":
    main()
