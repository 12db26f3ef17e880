"""Times the county's layout for 80% of the hours, with full foresight and in windows."""

import sys
from pathlib import Path

from measure import measure, print_heading, print_row

COUNTY = Path(__file__).parent.parent / "examples/county"


def main() -> None:
    layout = [str(COUNTY / "layout.yaml"), "--set=limits.min_self_sufficient_hours=80%"]
    runs = {
        "`optimize`": ["optimize", *layout],
        "`optimize --time-limit 60`": ["optimize", *layout, "--time-limit=60"],
        "`search --window 24h`": ["search", *layout, "--window=24h"],
        "The same, without trade": ["search", str(COUNTY / "windows.yaml"), "--window=24h"],
    }
    print_heading("Command", "Time", "Self-sufficient hours", "Cost", "Without trade", "Gap")
    for name, words in runs.items():
        run = measure([sys.argv[1], *words, "--json"])
        figures = run.output["kpis"]
        print_row(
            name,
            f"{run.seconds:.0f} s",
            f"{figures['self_sufficient_hours']:.1%}",
            f"{run.output['annual_cost'] / 1e6:.2f} M",
            f"{figures['cost_without_trade'] / 1e6:.2f} M",
            f"{run.output['gap']:.0%}",
        )


if __name__ == "__main__":
    main()
