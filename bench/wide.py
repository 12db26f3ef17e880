"""Times the wide cases beside HiGHS and an earlier release, and shows how the time grows with the width."""

import json
import subprocess
import tempfile
from pathlib import Path

from measure import Run, measure, peer_parser, print_heading, print_row, repeated_if_short
from race import ALGORITHMS, check_objective, fastest_algorithm, version_of
from shapes import radial

SHORT_SECONDS = 10
REPEATS = 3


def optimize(program: str, scenario: Path, limit: float) -> Run:
    return repeated_if_short([program, "optimize", str(scenario), "--json"], limit, SHORT_SECONDS, REPEATS)


def release_cell(release: str, scenario: Path, ours: Run, limit: float) -> str:
    run = measure([release, "optimize", str(scenario), "--json"], limit)
    if run.output:
        check_objective("The release", run, ours.output["objective"])
    seconds = f"{run.seconds:.1f} s" if run.output else f"> {limit:g} s" if run.stopped else "failed"
    return f"{seconds}, {run.megabytes / 1000:.1f} GB"


def highs_cell(program: str, scenario: Path, ours: Run, algorithms: list[str], limit: float) -> str | None:
    """The solve alone, by the fastest of the algorithms. None if none of them finishes."""
    with tempfile.TemporaryDirectory() as scratch:
        exported = Path(scratch, "program.mps")
        subprocess.run([program, "export", scenario, exported], capture_output=True, check=True)
        fastest = fastest_algorithm(exported, ours.output["objective"], algorithms, limit)
    if fastest is None:
        return None
    name, run = fastest
    return f"{run.output['seconds']:.0f} s ({name}), {run.megabytes / 1000:.1f} GB"


def print_growth(program: str, runs: dict[str, Run], limit: float) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for buses in (10, 100):
            scenario = Path(scratch, "radial.json")
            scenario.write_text(json.dumps(radial(buses)))
            runs[f"radial-{buses}"] = optimize(program, scenario, limit)
    print_heading("Ten times as wide", "Narrow", "Wide", "Time", "Iterations", "Memory")
    for name, narrow in runs.items():
        if (wide := runs.get(name + "0")) and wide.output and narrow.output:
            iterations = wide.output["solver"]["iterations"] / narrow.output["solver"]["iterations"]
            ratios = (wide.seconds / narrow.seconds, iterations, wide.megabytes / narrow.megabytes)
            times = (f"{run.seconds:.2f} s" for run in (narrow, wide))
            print_row(f"{name} to {name}0", *times, *(f"{ratio:.1f} x" for ratio in ratios))


def kind_and_width(scenario: Path) -> tuple[str, int]:
    kind, width = scenario.stem.rsplit("-", 1)
    return kind, int(width)


def main() -> None:
    parser = peer_parser(__doc__)
    parser.add_argument("--release", metavar="PROGRAM", help="an earlier release's command, to run beside this one")
    parser.add_argument("--algorithms", nargs="+", choices=ALGORITHMS, default=list(ALGORITHMS), help="HiGHS's (all)")
    arguments = parser.parse_args()
    version = None if arguments.quick else version_of("highspy")

    runs = {}
    too_wide = set()
    effort = ("Rows", "Iterations", "Time", "Iterating", "Memory")
    print_heading("Scenario", *effort, "Earlier release", f"HiGHS {version or ''}")
    for scenario in sorted(arguments.folder.glob("*-[0-9]*.yaml"), key=kind_and_width):
        runs[scenario.stem] = run = optimize(arguments.program, scenario, 300)
        if run.output.get("status") != "optimal":
            raise SystemExit(f"Gridwright finds no optimum of {scenario}")
        kind, _ = kind_and_width(scenario)
        # Where HiGHS was stopped, a wider case of the same kind would only risk the machine's memory.
        highs = "not run"
        if version and kind not in too_wide:
            finished = highs_cell(arguments.program, scenario, run, arguments.algorithms, arguments.limit)
            highs = finished or f"> {arguments.limit:g} s"
            too_wide |= set() if finished else {kind}
        solver = run.output["solver"]
        print_row(
            scenario.stem,
            f"{solver['rows'] / 1e6:.1f} M",
            str(solver["iterations"]),
            f"{run.seconds:.1f} s",
            f"{solver['phases']['iterating']:.1f} s",
            f"{run.megabytes / 1000:.1f} GB",
            release_cell(arguments.release, scenario, run, arguments.limit) if arguments.release else "not run",
            highs,
        )
    print_growth(arguments.program, runs, 300)


if __name__ == "__main__":
    main()
