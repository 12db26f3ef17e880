"""Translates a scenario into the plain description, or prints what the peers' models lack for it."""

import argparse
import json
import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import yaml

from peers.description import Converter, Demand, Description, Sink, Size, Source, Storage, Varying
from peers.fields import Fields, Unsupported
from peers.probe import Probe

# The keys that only shape what a PV plant has available.
PV_KEYS = ("tilt", "azimuth", "tracking", "max_rotation", "orientations", "sky", "albedo", "losses", "dc_ac_ratio")
PV_KILOWATTS_PER_SQUARE_METRE = 0.2
LIMITS = ("max_emissions", "min_autonomy", "min_renewable_share")


def varying(fields: Fields, key: str, default: float, resolve: Callable[[Any], Varying]) -> Varying:
    tree = fields.left.get(key)
    try:
        return fields.number(key, default)
    except Unsupported:
        return resolve(tree)


class Translation:
    def __init__(self, program: str, scenario: Path) -> None:
        # This loader leaves scalars as text. The others would read 06:00 as a number.
        top = Fields(yaml.load(scenario.read_text(), yaml.BaseLoader))
        economics = top.section("economics")
        top.currency = economics.currency = economics.take("currency", "EUR")
        top.take_all("format", "name", "description", "series", "weather")
        top.section("time").take_all("start", "step", "steps", "zone")
        self.rate = economics.number("discount_rate")
        self.project_years = economics.number("project_years")
        self.carbon_price = economics.number("carbon_price")
        limits = top.section("limits")
        self.targets = {key: limits.number(key) for key in LIMITS if key in limits}
        buses, assets = top.take("buses"), top.take("assets")
        top.finish()

        self.probe = Probe(program, scenario)
        self.year_share = self.probe.time["year_share"]
        self.description = Description(self.probe.time["step_minutes"] / 60, self.probe.months().to_frame(), [*buses])
        self.add = self.description.components.append
        self.carriers: dict[str, str] = {}
        top.left = {"buses": buses, "assets": assets}
        for name, bus in top.section("buses").sections().items():
            self.bus(name, bus)
        readers = {"demand": self.demand, "converter": self.converter, "storage": self.storage, "grid": self.grid}
        for name, asset in top.section("assets").sections().items():
            kind = asset.take("type")
            if kind in ("source", "pv"):
                self.source(name, asset, kind)
            elif kind in readers:
                readers[kind](name, asset)
            else:
                raise Unsupported(f"assets of type {kind}")
        top.finish()
        self.bound_limits()

    def recovery(self, years: float) -> float:
        return float(self.rate / (1 - (1 + self.rate) ** -years)) if self.rate else 1 / years

    def annuity(self, life: float) -> float:
        if not self.project_years:
            return self.recovery(life)
        purchases = math.ceil(self.project_years / life)
        bought = sum((1 + self.rate) ** (-index * life) for index in range(purchases))
        salvaged = (purchases - self.project_years / life) * (1 + self.rate) ** -self.project_years
        return float(bought - salvaged) * self.recovery(self.project_years)

    def size(self, asset: Fields, key: str = "size") -> Size | float:
        if not isinstance(asset.left.get(key), dict):
            return asset.number(key, math.inf)
        size = asset.section(key)
        existing, upkeep = size.number("existing"), size.number("opex")
        purchase = size.number("capex") * self.annuity(size.number("life", 1))
        self.description.constant_cost += self.year_share * upkeep * existing
        least, most = max(existing, size.number("min")), size.number("max", math.inf)
        return Size(self.year_share * (purchase + upkeep), existing, least, most)

    def factors(self, emissions: float = 0, renewable: float | None = None, waste: float = 0) -> dict[str, float]:
        """The renewable share is met if (target - renewable) x supply + (1 - target) x waste is at most 0."""
        target = self.targets.get("min_renewable_share", 0)
        supply = 0 if renewable is None else target - renewable
        return self.in_force(max_emissions=emissions, min_renewable_share=supply + (1 - target) * waste)

    def in_force(self, **factors: float) -> dict[str, float]:
        return {limit: factor for limit, factor in factors.items() if factor and limit in self.targets}

    def bound_limits(self) -> None:
        table, components = self.description.table, self.description.components
        powers = table.assign(power=sum(each.power for each in components if isinstance(each, Demand)))["power"]
        demand = float(powers.sum()) * self.description.step_hours
        for limit, target in self.targets.items():
            if any(limit in component.factors for component in components):
                bounds = {"max_emissions": self.year_share * target, "min_autonomy": (1 - target) * demand}
                self.description.limits[limit] = bounds.get(limit, 0)

    def bus(self, name: str, bus: Fields) -> None:
        self.carriers[name] = bus.take("carrier")
        if bus.number("spill"):
            self.add(Sink(f"{name} spill", name, math.inf, 0, factors=self.factors(waste=1)))

    def demand(self, name: str, asset: Fields) -> None:
        demand = Demand(name, asset.take("bus"), varying(asset, "power", 0, partial(self.probe.power, name)))
        if "shift" in asset:
            shift = asset.section("shift")
            demand.shift_share, demand.shift_price = shift.number("share", 1), shift.number("price")
        self.add(demand)

    def source(self, name: str, asset: Fields, kind: str) -> None:
        size = self.size(asset)
        if kind == "pv" and "roof_area" in asset and isinstance(size, Size):
            size.most = min(size.most, PV_KILOWATTS_PER_SQUARE_METRE * asset.number("roof_area"))
        shaping = asset.take_all("availability", *(PV_KEYS if kind == "pv" else ()))
        availability = self.probe.availability(name, {"type": kind, **shaping}) if shaping or kind == "pv" else 1
        emissions = asset.number("emissions")
        cost = asset.number("cost") + self.carbon_price * emissions
        factors = self.factors(emissions, asset.number("renewable", kind == "pv"))
        self.add(Source(name, asset.take("bus"), size, availability, cost, factors=factors))

    def converter(self, name: str, asset: Fields) -> None:
        start, end = asset.take("from"), asset.take("to")
        efficiency = varying(asset, "efficiency", 1, partial(self.probe.efficiency, name))
        shares = asset.section("byproducts")
        byproducts = {bus: shares.number(bus) for bus in list(shares.left)}
        waste = 0.0
        if "min_renewable_share" in self.targets and self.carriers[start] == self.carriers[end]:
            if byproducts or not isinstance(efficiency, float | int) or efficiency > 1:
                raise Unsupported(f"the losses of {asset.path} in a renewable share")
            waste = 1 - efficiency
        size, cost = self.size(asset), asset.number("cost")
        self.add(Converter(name, start, end, size, efficiency, byproducts, cost, factors=self.factors(waste=waste)))

    def storage(self, name: str, asset: Fields) -> None:
        # The peers solve the plain linear program. If exclusivity binds, the objectives differ and the run fails.
        asset.take("exclusive")
        size, power = self.size(asset), self.size(asset, "power")
        rate = asset.number("charge_rate", math.inf)
        if rate != asset.number("discharge_rate", math.inf) or (rate != math.inf and power != math.inf):
            raise Unsupported(f"different limits on the charge and discharge of {asset.path}")
        if size == math.inf or (isinstance(power, Size) and not isinstance(size, Size)):
            raise Unsupported(f"{asset.path}.size, when it is unlimited or only the power is chosen")
        one_way = math.sqrt(asset.number("round_trip", 1))
        storage = Storage(
            name,
            asset.take("bus"),
            size,
            power,
            None if rate == math.inf else rate,
            asset.number("charge_efficiency", one_way),
            asset.number("discharge_efficiency", one_way),
            asset.number("loss"),
            asset.number("min_level"),
            asset.number("max_level", 1),
            factors=self.factors(waste=1),
        )
        self.add(storage)

    def grid(self, name: str, asset: Fields) -> None:
        asset.take("exclusive")
        bus = asset.take("bus")
        if "import" in asset:
            self.add(self.imports(name, bus, asset.section("import")))
        if "export" in asset:
            sold = asset.section("export")
            price = varying(sold, "price", 0, partial(self.probe.price, name, "export"))
            self.add(Sink(f"{name} export", bus, sold.number("limit", math.inf), -price))

    def imports(self, name: str, bus: str, bought: Fields) -> Source:
        emissions, limit = bought.number("emissions"), bought.number("limit", math.inf)
        price = varying(bought, "price", 0, partial(self.probe.price, name, "import"))
        factors = self.factors(emissions, bought.number("renewable")) | self.in_force(min_autonomy=1)
        source = Source(f"{name} import", bus, limit, 1, price + self.carbon_price * emissions, factors=factors)
        # Only a bare "per kW" is the same charge for either period.
        if str(bought.left.get("peak_charge")).endswith("/a") and bought.left.get("peak_period", "year") != "year":
            raise Unsupported(f"the unit of {bought.path}.peak_charge")
        charge, period = bought.number("peak_charge"), bought.take("peak_period", "year")
        if period == "month":
            source.monthly_peak_charge = charge
        elif period != "year":
            raise Unsupported(f"{bought.path}.peak_period of {period}")
        elif charge:
            if self.year_share > 1:
                raise Unsupported(f"{bought.path}.peak_charge over several years")
            source.size = Size(self.year_share * charge, most=limit)
        return source


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("scenario", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    try:
        Translation(arguments.program, arguments.scenario).description.write(arguments.folder)
    except Unsupported as lacking:
        print(json.dumps({"lacking": str(lacking)}))
    else:
        print(json.dumps({"lacking": None}))


if __name__ == "__main__":
    main()
