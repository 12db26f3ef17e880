"""Times pathways and scenarios against one year of the same system, with HiGHS on the exported programs beside them."""

import json
import sys
import tempfile
from pathlib import Path

from measure import Run, measure, peer_parser, print_heading, print_row, repeated_if_short

HERE = Path(__file__).parent


def stages(count: int, load: str, growth: str = "1.5%") -> list[str]:
    """The stages share 25 years. The load grows, and the battery's price falls by a sixth in five years."""
    years = [2025 + index * 25 // count for index in range(count)]
    cheaper = {"assets.battery.size.capex*": round((5 / 6) ** (5 / count), 4)}
    pathway = {
        "end": 2050,
        "stages": {str(year): cheaper if year > 2025 else {} for year in years},
        "growth": {f"assets.{load}.power": growth},
    }
    return ["--set=economics.project_years=null", f"--set=pathway={json.dumps(pathway)}"]


def scenarios(count: int, risk: str = "0") -> list[str]:
    draws = {
        "series.spot*": "triangular(0.6, 1, 2.5)",
        "assets.park.power*": "normal(1, 0.08)",
        "assets.roof.availability*": "uniform(0.9, 1.05)",
    }
    return [f"--set=uncertainty={json.dumps({'draws': draws, 'samples': count, 'risk': {'weight': risk}})}"]


CASES: list[tuple[str, str, int, list[str]]] = [
    ("site", "one year", 1, []),
    ("site", "5 stages", 5, stages(5, "park")),
    ("site", "10 stages", 10, stages(10, "park")),
    ("site", "5 scenarios", 5, scenarios(5)),
    ("site", "20 scenarios", 20, scenarios(20)),
    ("site", "20 scenarios, CVaR", 20, scenarios(20, "50%")),
    ("site", "5 stages of 8 scenarios", 40, stages(5, "park") + scenarios(8)),
    ("campus", "one year", 1, []),
    ("campus", "5 stages", 5, stages(5, "buildings", "0.3%")),
]


def highs_beside(program: str, scenario: list[str], own: Run, limit: float) -> list[str]:
    """The time of its interior-point method without crossover, and how far its cost is from ours."""
    with tempfile.TemporaryDirectory() as folder:
        measure([program, "export", scenario[0], f"{folder}/case.mps", *scenario[1:], "--json"])
        peer = measure(
            [sys.executable, str(HERE / "highs_peer.py"), f"{folder}/case.mps", "ipm", str(limit)], 1.2 * limit
        )
    if not peer.output or peer.output["status"] != "Optimal":
        return [f"over {limit:.0f} s", ""]
    return [f"{peer.output['seconds']:.1f} s", f"{abs(peer.output['objective'] / own.output['objective'] - 1):.0e}"]


def main() -> None:
    # The other flags of `make bench` are for solving.py.
    arguments, _ = peer_parser(__doc__).parse_known_args()
    peer_columns = [] if arguments.quick else ["HiGHS", "Costs differ by"]
    print_heading("Scenario", "Blocks", "Time", "Times one year", "Memory", "Times one year", *peer_columns)
    years: dict[str, Run] = {}
    for name, label, blocks, changes in CASES:
        scenario = [str(arguments.folder / f"{name}.yaml"), *changes]
        # The first second on an idle machine is slow, which would flatter every ratio.
        runs = 21 if blocks == 1 else 5
        own = repeated_if_short([arguments.program, "optimize", *scenario, "--json"], arguments.limit, 20, runs)
        if own.output.get("status") != "optimal":
            sys.exit(f"{name} with {label} has no proven optimum.")
        year = years.setdefault(name, own)
        print_row(
            f"`{name}`, {label}",
            str(blocks),
            f"{own.seconds:.2f} s",
            f"{own.seconds / year.seconds:.1f}",
            f"{own.megabytes:.0f} MB",
            f"{own.megabytes / year.megabytes:.1f}",
            *([] if arguments.quick else highs_beside(arguments.program, scenario, own, arguments.limit)),
        )


if __name__ == "__main__":
    main()
