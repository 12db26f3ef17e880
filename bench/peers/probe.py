"""Has Gridwright resolve a scenario's series, so that files, calendars and weather are not read a second way.

Each series is put into a system whose only possible dispatch, or whose price, is that series. It keeps its asset's
name and its key there, because noise is seeded by them.
"""

import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd

# Large enough for the decimals of dispatch.csv to hold twelve digits of a share.
POWER = 1000
LOAD = {"type": "demand", "bus": "here", "power": POWER}
SUPPLY = {"type": "source", "bus": "here"}


class Probe:
    def __init__(self, program: str, scenario: Path) -> None:
        self.line = [program, "optimize", str(scenario), "--json"]
        self.time = json.loads(subprocess.run(self.line, capture_output=True, check=True).stdout)["time"]
        # Where the scenario leaves them out, these follow from all its series together.
        self.line += [f"--set=time.{key}={self.time[key]}" for key in ("start", "steps")]

    def dispatch(self, assets: dict[str, dict[str, Any]]) -> pd.DataFrame:
        """Of the scenario with these assets in place of its own."""
        used = {asset[key] for asset in assets.values() for key in ("bus", "from", "to") if key in asset}
        replaced = {"assets": assets, "buses": {bus: {"carrier": "electricity"} for bus in used}, "limits": {}}
        overrides = [f"--set={key}={json.dumps(value)}" for key, value in replaced.items()]
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([*self.line, *overrides, "--solver=highs", "--out", folder], capture_output=True, check=True)
            table = pd.read_csv(Path(folder, "dispatch.csv"))
        return table.set_index(pd.to_datetime(table["time"], utc=True).dt.tz_localize(None))

    def months(self) -> pd.Series:
        return self.dispatch({"load": LOAD, "supply": SUPPLY})["time"].str[:7].rename("month")

    def power(self, name: str, series: Any) -> pd.Series:
        return self.dispatch({name: LOAD | {"power": series}, f"{name}_supply": SUPPLY})[f"{name}.served"]

    def availability(self, name: str, fields: dict[str, Any]) -> pd.Series:
        plant = fields | {"bus": "here", "size": POWER}
        table = self.dispatch({name: plant, f"{name}_load": LOAD, f"{name}_supply": SUPPLY | {"cost": 1}})
        return (table[f"{name}.output"] + table[f"{name}.curtailed"]) / POWER

    def efficiency(self, name: str, series: Any) -> pd.Series:
        converter = {"type": "converter", "from": "there", "to": "here", "efficiency": series}
        table = self.dispatch({name: converter, f"{name}_load": LOAD, f"{name}_supply": SUPPLY | {"bus": "there"}})
        return POWER / table[f"{name}.input"]

    def price(self, name: str, side: str, series: Any) -> pd.Series:
        grid = {"type": "grid", "bus": "here", side: {"price": series}}
        other = LOAD if side == "import" else SUPPLY | {"size": POWER, "curtailable": False}
        return self.dispatch({name: grid, f"{name}_other": other})["here.price"]
