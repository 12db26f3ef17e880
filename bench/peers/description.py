"""A scenario as bare numbers and one table of series, from which each peer builds its model.

Units are kW, kWh, hours and kg. Costs of sizes, and limits, are those of the modelled horizon.
"""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

# A number, or a column of the table.
Varying = Any


@dataclass
class Size:
    """A total that is to be chosen. The cost is for each unit above `existing`."""

    cost: float
    existing: float = 0
    least: float = 0
    most: float = float("inf")


@dataclass
class Component:
    name: str
    bus: str
    # What a kWh of its flow adds to each limit: of a converter's input, or of a storage's charge less its discharge.
    factors: dict[str, float] = field(default_factory=dict, kw_only=True)


@dataclass
class Demand(Component):
    power: Varying
    shift_share: float = 0
    shift_price: float = 0


@dataclass
class Source(Component):
    """Also a grid's import side, whose size is its yearly peak. An infinite size is no limit."""

    size: Size | float
    availability: Varying
    cost: Varying
    monthly_peak_charge: float = 0


@dataclass
class Sink(Component):
    """A grid's export side, or a bus's spill."""

    size: float
    cost: Varying


@dataclass
class Converter(Component):
    """It draws from `bus`. Size and cost refer to the output at `to`."""

    to: str
    size: Size | float
    efficiency: Varying
    byproducts: dict[str, float]
    cost: float


@dataclass
class Storage(Component):
    """Cyclic. Charge and discharge are each at most `rate` times the size if there is a rate, and else `power`."""

    size: Size | float
    power: Size | float
    rate: float | None
    charge_efficiency: float
    discharge_efficiency: float
    loss: float
    min_level: float
    max_level: float


@dataclass
class Description:
    step_hours: float
    # The table's index is the time, and its column `month` the local calendar month.
    table: pd.DataFrame
    buses: list[str]
    components: list[Component] = field(default_factory=list)
    # The most that the sum of each limit's factors times their energies may be.
    limits: dict[str, float] = field(default_factory=dict)
    constant_cost: float = 0

    def write(self, folder: Path) -> None:
        table = self.table.copy()

        def stored(name: str, key: str, value: object) -> object:
            if not isinstance(value, pd.Series):
                return value
            table[f"{name}.{key}"] = value
            return {"column": f"{name}.{key}"}

        components = [
            {"kind": type(each).__name__} | {key: stored(each.name, key, value) for key, value in asdict(each).items()}
            for each in self.components
        ]
        numbers = {key: value for key, value in vars(self).items() if key != "table"} | {"components": components}
        (folder / "description.json").write_text(json.dumps(numbers, indent=1))
        table.to_csv(folder / "series.csv", float_format="%.12g")

    @classmethod
    def read(cls, folder: Path) -> "Description":
        table = pd.read_csv(folder / "series.csv", index_col=0, parse_dates=True)
        numbers = json.loads((folder / "description.json").read_text())
        kinds = {kind.__name__: kind for kind in Component.__subclasses__()}

        def restored(key: str, value: Any) -> Any:
            if not isinstance(value, dict) or key in ("factors", "byproducts"):
                return value
            return table[value["column"]] if "column" in value else Size(**value)

        numbers["components"] = [
            kinds[each.pop("kind")](**{key: restored(key, value) for key, value in each.items()})
            for each in numbers["components"]
        ]
        return cls(table=table, **numbers)
