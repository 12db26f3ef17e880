"""A description as a PyPSA network."""

from math import inf
from typing import Any

import pandas as pd
import pypsa

from peers.description import Converter, Demand, Description, Sink, Size, Source, Storage


def nominal(size: Size | float, prefix: str = "p", scale: float = 1) -> dict[str, Any]:
    """A component's rating, which is `scale` times the size."""
    if not isinstance(size, Size):
        return {f"{prefix}_nom": scale * size}
    return {
        f"{prefix}_nom_extendable": True,
        f"{prefix}_nom_min": scale * size.least,
        f"{prefix}_nom_max": scale * size.most,
        "capital_cost": size.cost / scale,
    }


class Builder:
    def __init__(self, description: Description) -> None:
        self.description = description
        self.network = pypsa.Network()
        self.network.set_snapshots(description.table.index)
        self.network.snapshot_weightings *= description.step_hours
        self.network.add("Bus", description.buses)
        # Each flow that a limit may count: its factors, its variable, its component and its sign.
        self.flows: list[tuple[dict[str, float], str, str, int]] = []
        # The storages whose charger and discharger share one rating, which is to be chosen.
        self.coupled: list[Storage] = []
        for component in description.components:
            getattr(self, f"add_{type(component).__name__.lower()}")(component)
        self.custom_limits = [limit for limit in description.limits if not self.add_global_constraint(limit)]

    def add_demand(self, demand: Demand) -> None:
        self.network.add("Load", demand.name, bus=demand.bus, p_set=demand.power)
        if not demand.shift_share:
            return
        # Waiting demand is a store's negative level.
        backlog = f"{demand.name} backlog"
        lowest = pd.Series(-inf, self.network.snapshots)
        lowest.iloc[-1] = 0
        self.network.add("Bus", backlog)
        self.network.add(
            "Store",
            backlog,
            bus=backlog,
            e_nom=1,
            e_min_pu=lowest,
            e_max_pu=0,
            marginal_cost_storage=-demand.shift_price,
        )
        most = demand.shift_share * demand.power
        self.network.add("Link", backlog, bus0=backlog, bus1=demand.bus, p_nom=1, p_min_pu=-inf, p_max_pu=most)

    def add_source(self, source: Source) -> None:
        self.network.add("Carrier", source.name)
        self.network.add(
            "Generator",
            source.name,
            bus=source.bus,
            carrier=source.name,
            p_max_pu=source.availability,
            marginal_cost=source.cost,
            **nominal(source.size),
        )
        self.flows.append((source.factors, "Generator-p", source.name, 1))

    def add_sink(self, sink: Sink) -> None:
        self.network.add("Carrier", sink.name)
        self.network.add(
            "Generator", sink.name, bus=sink.bus, carrier=sink.name, sign=-1, p_nom=sink.size, marginal_cost=sink.cost
        )
        self.flows.append((sink.factors, "Generator-p", sink.name, 1))

    def add_converter(self, converter: Converter) -> None:
        byproducts: dict[str, Any] = {}
        for port, (bus, share) in enumerate(converter.byproducts.items(), start=2):
            byproducts |= {f"bus{port}": bus, f"efficiency{port}": share}
        self.network.add(
            "Link",
            converter.name,
            bus0=converter.bus,
            bus1=converter.to,
            efficiency=converter.efficiency,
            # A link's limit is on its input. This makes its rating that of the output.
            p_max_pu=1 / converter.efficiency,
            marginal_cost=converter.cost * converter.efficiency,
            **byproducts,
            **nominal(converter.size),
        )
        self.flows.append((converter.factors, "Link-p", converter.name, 1))

    def add_storage(self, storage: Storage) -> None:
        lossless = storage.charge_efficiency == storage.discharge_efficiency == 1
        if storage.rate and not (storage.loss and storage.min_level):
            self.add_storage_unit(storage, storage.rate)
        elif lossless and storage.power == inf and not storage.rate:
            self.add_store(storage, storage.bus)
            self.flows.append((storage.factors, "Store-p", storage.name, -1))
        else:
            self.add_linked_store(storage)

    def add_storage_unit(self, storage: Storage, rate: float) -> None:
        self.network.add(
            "StorageUnit",
            storage.name,
            bus=storage.bus,
            # It has no lowest level, so it holds the usable part alone.
            max_hours=(storage.max_level - storage.min_level) / rate,
            efficiency_store=storage.charge_efficiency,
            efficiency_dispatch=storage.discharge_efficiency,
            standing_loss=storage.loss,
            cyclic_state_of_charge=True,
            **nominal(storage.size, scale=rate),
        )
        self.flows.append((storage.factors, "StorageUnit-p_store", storage.name, 1))
        self.flows.append((storage.factors, "StorageUnit-p_dispatch", storage.name, -1))

    def add_store(self, storage: Storage, bus: str) -> None:
        self.network.add(
            "Store",
            storage.name,
            bus=bus,
            e_cyclic=True,
            e_min_pu=storage.min_level,
            e_max_pu=storage.max_level,
            standing_loss=storage.loss,
            **nominal(storage.size, "e"),
        )

    def add_linked_store(self, storage: Storage) -> None:
        inside, charger, discharger = (f"{storage.name} {part}" for part in ("content", "charger", "discharger"))
        power = storage.power
        if storage.rate:
            power = Size(0) if isinstance(storage.size, Size) else storage.rate * storage.size
        self.network.add("Bus", inside)
        self.add_store(storage, inside)
        self.network.add(
            "Link", charger, bus0=storage.bus, bus1=inside, efficiency=storage.charge_efficiency, **nominal(power)
        )
        self.network.add(
            "Link",
            discharger,
            bus0=inside,
            bus1=storage.bus,
            efficiency=storage.discharge_efficiency,
            p_max_pu=1 / storage.discharge_efficiency,
            **nominal(Size(0) if isinstance(power, Size) else power),
        )
        if isinstance(power, Size):
            self.coupled.append(storage)
        at_the_bus = {limit: factor * storage.discharge_efficiency for limit, factor in storage.factors.items()}
        self.flows += [(storage.factors, "Link-p", charger, 1), (at_the_bus, "Link-p", discharger, -1)]

    def add_global_constraint(self, limit: str) -> bool:
        """False if the limit counts more than generators, which a GlobalConstraint cannot."""
        counted = [(variable, name, factors[limit]) for factors, variable, name, _ in self.flows if limit in factors]
        if any(variable != "Generator-p" for variable, _, _ in counted):
            return False
        self.network.carriers[limit] = 0.0
        for _, name, factor in counted:
            self.network.carriers.loc[name, limit] = factor
        most = self.description.limits[limit]
        self.network.add("GlobalConstraint", limit, carrier_attribute=limit, sense="<=", constant=most)
        return True

    def add_custom_constraints(self, network: Any, _snapshots: Any) -> None:
        model = network.model

        def of(variable: str, name: str) -> Any:
            return model[variable].sel(name=name, drop=True)

        for storage in self.coupled:
            rating = of("Link-p_nom", f"{storage.name} charger")
            model.add_constraints(rating - of("Link-p_nom", f"{storage.name} discharger") == 0)
            if storage.rate:
                model.add_constraints(rating - storage.rate * of("Store-e_nom", storage.name) == 0)
        for limit in self.custom_limits:
            total = sum(
                sign * factors[limit] * self.description.step_hours * of(variable, name).sum()
                for factors, variable, name, sign in self.flows
                if limit in factors
            )
            model.add_constraints(total <= self.description.limits[limit], name=limit)
        for source in self.description.components:
            if isinstance(source, Source) and source.monthly_peak_charge:
                months = self.description.table["month"].rename_axis("snapshot")
                peaks = model.add_variables(0, coords=[pd.Index(months.unique(), name="month")], name=source.name)
                model.add_constraints(of("Generator-p", source.name) - peaks.sel(month=months.to_xarray()) <= 0)
                model.objective += source.monthly_peak_charge * peaks.sum()


def optimize(description: Description, options: dict[str, Any]) -> tuple[float, pd.Series, pd.DataFrame]:
    """The objective, the sizes and the dispatch."""
    builder = Builder(description)
    network = builder.network
    # Handing the program over in memory and without names is quicker than the default, an LP file.
    network.optimize(
        extra_functionality=builder.add_custom_constraints,
        solver_name="highs",
        solver_options=options,
        include_objective_constant=False,
        io_api="direct",
        set_names=False,
    )
    ratings = [each.p_nom_opt for each in (network.generators, network.links, network.storage_units)]
    flows = [network.generators_t.p, network.links_t.p0, network.storage_units_t.p, network.stores_t.p]
    # The capital cost is on the whole rating, including what exists.
    sizes = [size for each in description.components for size in vars(each).values() if isinstance(size, Size)]
    objective = network.objective - sum(size.cost * size.existing for size in sizes)
    return objective, pd.concat([*ratings, network.stores.e_nom_opt]), pd.concat(flows, axis=1)
