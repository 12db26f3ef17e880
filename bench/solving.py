"""Times `gridwright optimize` on a folder of linear scenarios, beside HiGHS, PyPSA and oemof.solph."""

import subprocess
import sys
import tempfile
from pathlib import Path

from measure import peer_parser
from own_times import print_phases, print_scaling, print_threads, time_cases
from race import race


def has_integers(program_file: Path) -> bool:
    # Line by line: a child's peak memory starts from this process's own.
    with program_file.open() as lines:
        return any("INTORG" in line for line in lines)


def export_linear(program: str, scenarios: list[Path], folder: Path) -> dict[Path, Path]:
    """The exported program of each scenario that is linear."""
    program_files = {}
    for scenario in scenarios:
        exported = folder / f"{scenario.stem}.mps"
        done = subprocess.run([program, "export", scenario, exported], capture_output=True)
        if done.returncode != 0 or has_integers(exported):
            print(f"{scenario.name} is left out: it is not a valid linear scenario", file=sys.stderr)
        else:
            program_files[scenario] = exported
    return program_files


def main() -> None:
    parser = peer_parser(__doc__)
    parser.add_argument("--only", nargs="+", metavar="NAMES", help="these scenarios, such as: site city, or site,city")
    arguments = parser.parse_args()

    scenarios = {path.stem: path for path in sorted(arguments.folder.glob("*.yaml"), key=lambda path: path.stem)}
    names = ",".join(arguments.only).split(",") if arguments.only else list(scenarios)
    if missing := [name for name in names if name not in scenarios] if names else ["*"]:
        parser.error(f"{arguments.folder} has no {missing[0]}.yaml")

    with tempfile.TemporaryDirectory() as scratch:
        program_files = export_linear(arguments.program, [scenarios[name] for name in names], Path(scratch))
        cases = time_cases(arguments.program, program_files)
        print_phases(cases)
        print_threads(cases)
        print_scaling(cases)
        if not arguments.quick:
            # Longer horizons are there to show scaling. The peers would only run into the limit.
            race([case for case in cases if case.run.output["time"]["year_share"] <= 1], arguments.limit)


if __name__ == "__main__":
    main()
