"""Times a year of AC power flows on the feeder of a scenario that has one step."""

import json
import sys
import tempfile
from pathlib import Path

import yaml

from measure import median_run, print_heading, print_row


def main() -> None:
    program, path = sys.argv[1], Path(sys.argv[2])
    scenario = yaml.safe_load(path.read_text()) | {"time": {"start": "2025-01-01", "steps": 8760}}
    demands = [asset for asset in scenario["assets"].values() if asset["type"] == "demand"]
    for seed, demand in enumerate(demands):
        # Each load keeps its peak, and differs from the others in every step.
        demand["power"] = {"shape": "household", "noise": {"deviation": 0.2, "seed": seed}, "peak": demand["power"]}
    print_heading("Feeder", "Buses", "Power flows", "The whole command", "Their share", "Lowest voltage")
    with tempfile.TemporaryDirectory() as folder:
        year = Path(folder) / "year.json"
        year.write_text(json.dumps(scenario))
        run = median_run([program, "optimize", str(year), "--json"])
    flows = run.output["solver"]["phases"]["power flow"]
    print_row(
        path.stem,
        str(len(scenario["buses"])),
        f"{flows:.2f} s",
        f"{run.seconds:.2f} s",
        f"{flows / run.seconds:.0%}",
        f"{run.output['network']['min_voltage']:.1%}",
    )


if __name__ == "__main__":
    main()
