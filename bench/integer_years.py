"""Times years with integer decisions beside HiGHS, and reports the gaps of random years after ten seconds."""

import json
import statistics
import sys
import tempfile
from pathlib import Path

from measure import Run, measure, peer_parser, print_heading, print_row
from random_integer_year import integer_year

HERE = Path(__file__).parent
EXAMPLES = HERE.parent / "examples"
TARGET = ["--json", "--gap", "1%", "--time-limit", "10"]


def curve(asset: str, least: int, most: int) -> list[str]:
    points = f"[{{load: 30%, efficiency: {least}%}}, {{load: 100%, efficiency: {most}%}}]"
    return [f"--set=assets.{asset}.efficiency=null", f"--set=assets.{asset}.curve={points}"]


def cases_in(folder: Path) -> dict[str, list[str]]:
    island, heat = str(EXAMPLES / "island.yaml"), str(EXAMPLES / "heat.yaml")
    years = {path.stem: [str(path)] for path in sorted(folder.glob("*.yaml")) if path.stem != "max-starts"}
    return years | {
        "island, commitment": [island, "--set=assets.genset.commitment={min_load: 30%, start_cost: 20, min_up: 2 h}"],
        "island, curve": [island, *curve("genset", 28, 36)],
        "heat, commitment": [heat, "--set=assets.boiler.commitment={min_load: 30%, start_cost: 10}"],
        "heat, curve": [heat, *curve("boiler", 82, 90)],
        "site, self-sufficient hours": [str(EXAMPLES / "site.yaml"), "--set=limits.min_self_sufficient_hours=70%"],
        "village, own tariff": [
            str(EXAMPLES / "village/village.yaml"),
            "--set=community.members.shop.count=1",
            "--set=community.members.shop.tariff={import: {price: 0.2}}",
        ],
    }


def by_highs(program: str, scenario: list[str], limit: float) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        measure([program, "export", scenario[0], f"{folder}/case.mps", *scenario[1:], "--json"])
        line = [sys.executable, str(HERE / "highs_peer.py"), f"{folder}/case.mps", "choose", str(limit), "0.01"]
        # HiGHS can overrun its limit by far.
        peer = measure(line, 1.1 * limit)
    if not peer.output or not abs(peer.output["objective"]) < 1e20:
        return [f"{peer.seconds:.0f} s", "no answer", ""]
    gap = peer.output["gap"]
    return [f"{peer.output['seconds']:.0f} s", f"{peer.output['objective']:,.0f}", "" if gap is None else f"{gap:.2%}"]


def described(run: Run) -> list[str]:
    if not run.output:
        return [f"{run.seconds:.1f} s", f"{run.megabytes:.0f} MB", "no answer", ""]
    found = run.output
    return [f"{run.seconds:.1f} s", f"{run.megabytes:.0f} MB", f"{found['objective']:,.0f}", f"{found['gap']:.2%}"]


def random_years(program: str, count: int) -> None:
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            path = Path(folder) / f"{seed}.yaml"
            path.write_text(json.dumps(integer_year(seed)))
            runs.append(measure([program, "optimize", str(path), *TARGET]))
    gaps = [run.output["gap"] for run in runs if run.output]
    print_heading("Random years", "With an answer", "Within 1%", "Median gap", "Worst gap", "Median time", "Memory")
    print_row(
        str(count),
        str(len(gaps)),
        str(sum(gap <= 0.01 for gap in gaps)),
        f"{statistics.median(gaps):.2%}",
        f"{max(gaps):.2%}",
        f"{statistics.median(run.seconds for run in runs):.1f} s",
        f"up to {max(run.megabytes for run in runs):.0f} MB",
    )
    if len(gaps) < count:
        sys.exit(f"No answer for the seeds {[seed for seed, run in enumerate(runs) if not run.output]}.")


def main() -> None:
    parser = peer_parser(__doc__)
    parser.add_argument("--years", type=int, default=50, help="how many random years (50)")
    # The other flags of `make bench` are for solving.py.
    arguments, _ = parser.parse_known_args()
    peer_columns = [] if arguments.quick else ["HiGHS", "Its cost", "Its gap"]
    print_heading("Scenario", "Time", "Memory", "Cost", "Gap", *peer_columns)
    for name, scenario in cases_in(arguments.folder).items():
        own = described(measure([arguments.program, "optimize", *scenario, *TARGET]))
        print_row(name, *own, *([] if arguments.quick else by_highs(arguments.program, scenario, arguments.limit)))
    if arguments.years > 0:
        random_years(arguments.program, arguments.years)


if __name__ == "__main__":
    main()
