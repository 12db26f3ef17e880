"""Times a year under each billing rule and sharing key, against the same year without it."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from measure import Run, measure, median_run, print_heading, print_row

EXAMPLE = Path(__file__).parents[1] / "examples/site.yaml"
IMPORT = "assets.utility.import"
NETTING = "assets.utility.export.netting"
FLAT_PRICE = f"{IMPORT}.price=0.24"
QUARTER_HOURS = "time.step=15 min"
SYSTEM_LOAD = "{shape: household, peak: 1, noise: 5%}"


def demand_charge(keys: str = "") -> str:
    return f"{IMPORT}.demand_charges={{Demand: {{price: 9{keys}}}}}"


# The overrides of the plain year, and those that add the rule.
TARIFFS: dict[str, tuple[list[str], list[str]]] = {
    "Net metering by month": ([FLAT_PRICE], [f"{NETTING}=month"]),
    "Net metering with rollover": ([FLAT_PRICE], [f"{NETTING}=rollover"]),
    "The same with a minimum bill": ([FLAT_PRICE], [f"{NETTING}=rollover", f"{IMPORT}.minimum_bill={{month: 1500}}"]),
    "Net metering by year, by time of use": ([], [f"{NETTING}=year"]),
    "Net metering by month, by time of use": (["assets.roof.roof_area=800 m2"], [f"{NETTING}=month"]),
    "The same with a surplus in summer": ([], [f"{NETTING}=month"]),
    "Minimum bill": ([], [f"{IMPORT}.minimum_bill={{month: 2500}}"]),
    "Ratchet": ([demand_charge()], [demand_charge(", ratchet: {share: 80%}")]),
    "Mean of three peaks": ([demand_charge()], [demand_charge(", mean_of: 3")]),
    "Coincident peak": ([demand_charge()], [demand_charge(f", coincident_with: {SYSTEM_LOAD}")]),
    "Hourly interval, in quarter hours": ([QUARTER_HOURS, demand_charge()], [demand_charge(", interval: 1 h")]),
    "Tax and a loan": ([], ["economics.tax.rate=30%", "economics.loan={share: 70%, rate: 4%, years: 10}"]),
}


def community(members: int, step: str, prices: tuple[float, float]) -> dict[str, Any]:
    """A quarter of the members have PV, and all own a further plant and a battery whose sizes are chosen."""
    load = {"type": "demand", "power": {"shape": "household", "noise": 0.2, "annual_energy": 3500}}
    shared = {
        "roof": {"type": "pv", "size": {"max": 150, "capex": 900, "life": 25}},
        "battery": {"type": "storage", "round_trip": 0.9, "power": 50, "size": {"capex": 300, "life": 15}},
    }
    flats = {"count": members - members // 4, "load": load, "tariff": {"import": {"price": prices[1]}}}
    return {
        "time": {"start": "2025-01-01", "step": step},
        "economics": {"discount_rate": 0.04},
        "weather": {"synthetic": True, "latitude": 48, "longitude": 11},
        "community": {
            "grid": {"import": {"price": prices[0]}, "export": {"price": 0.07}},
            "members": {"flat": flats, "house": {"count": members // 4, "load": load, "pv": {"type": "pv", "size": 6}}},
            "shared": shared,
        },
    }


def command(path: Path, overrides: list[str]) -> list[str]:
    return [sys.argv[1], "optimize", str(path), "--json", *(f"--set={each}" for each in overrides)]


def compare(name: str, plain: Run, ruled: Run) -> None:
    ratio = f"{ruled.seconds / plain.seconds:.1f} x"
    print_row(name, f"{plain.seconds:.2f} s", f"{ruled.seconds:.2f} s", ratio, ruled.output.get("status", "failed"))


def main() -> None:
    print_heading("Rule", "Without", "With", "Ratio", "Status")
    for name, (plain, added) in TARIFFS.items():
        compare(name, median_run(command(EXAMPLE, plain), 3), median_run(command(EXAMPLE, plain + added), 3))
    if "--tariffs" in sys.argv:
        return
    print_heading("60 members", "Optimal sharing", "With keys", "Ratio", "Status")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "community.json"
        for step, tariffs, prices in [("15 min", "one tariff", (0.32, 0.32)), ("15 min", "two tariffs", (0.32, 0.28))]:
            path.write_text(json.dumps(community(60, step, prices)))
            optimal = measure(command(path, []), 300)
            for keys in ("dynamic", "static"):
                name = f"{keys.capitalize()} keys, {tariffs}"
                compare(name, optimal, measure(command(path, [f"community.sharing={keys}"]), 300))


if __name__ == "__main__":
    main()
