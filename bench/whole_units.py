"""Times whole-unit villages against HiGHS, and communities by their size."""

import sys
import tempfile
from pathlib import Path

from measure import measure, median_run, peer_parser, print_heading, print_row

HERE = Path(__file__).parent


def gap_of_highs(program: str, scenario: Path, limit: float) -> str:
    with tempfile.TemporaryDirectory() as folder:
        measure([program, "export", str(scenario), f"{folder}/case.mps", "--json"])
        peer = measure([sys.executable, str(HERE / "highs_peer.py"), f"{folder}/case.mps", "choose", str(limit)]).output
    return "none" if peer.get("gap") is None else f"{peer['gap']:.2%}"


def villages(program: str, cases: Path, limit: float, quick: bool) -> None:
    print_heading("Scenario", "Gap asked for", "Gridwright", "Gap proven", f"HiGHS's gap after {limit:g} s")
    for name, gaps in (("village", ("5e-4", "1e-4")), ("village-whole-units", ("3e-3",))):
        if not (cases / f"{name}.yaml").exists():
            continue
        theirs = "not run" if quick else gap_of_highs(program, cases / f"{name}.yaml", limit)
        for gap in gaps:
            run = measure([program, "optimize", str(cases / f"{name}.yaml"), "--json", "--gap", gap])
            print_row(name, f"{float(gap):.2%}", f"{run.seconds:.1f} s", f"{run.output['gap']:.3%}", theirs)


def members(program: str) -> None:
    print_heading("Members", "Time", "Memory", "Time against the first")
    first = 0.0
    for scale in (1, 10):
        counts = [
            f"--set=community.members.{name}.count={count * scale}"
            for name, count in (("home", 15), ("flats", 3), ("shop", 2))
        ]
        free = [f"--set=community.each.{name}_battery.size.whole=false" for name in ("large", "small")]
        limits = [f"--set=community.grid.{side}.limit*={scale}" for side in ("import", "export")]
        run = median_run(
            [
                program,
                "optimize",
                str(HERE.parent / "examples/village/village.yaml"),
                "--json",
                *counts,
                *free,
                *limits,
            ],
            3 if scale == 1 else 1,
        )
        first = first or run.seconds
        print_row(str(20 * scale), f"{run.seconds:.1f} s", f"{run.megabytes:.0f} MB", f"{run.seconds / first:.1f} x")


def main() -> None:
    # The other flags of `make bench` are for solving.py.
    arguments, _ = peer_parser(__doc__).parse_known_args()
    villages(arguments.program, arguments.folder, arguments.limit, arguments.quick)
    members(arguments.program)


if __name__ == "__main__":
    main()
