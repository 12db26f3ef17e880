"""A description as an energy system of oemof.solph."""

from math import inf
from typing import Any

import pandas as pd
from oemof import solph
from pyomo import environ as pyomo

from peers.description import Converter, Demand, Description, Sink, Size, Source, Storage, Varying


def capacity(size: Size | float) -> Any:
    if not isinstance(size, Size):
        return None if size == inf else size
    return solph.Investment(
        ep_costs=size.cost,
        existing=size.existing,
        minimum=size.least - size.existing,
        maximum=size.most - size.existing,
    )


def by_step(value: Varying) -> Any:
    """The model looks up each step's value on its own, which is quickest in an array."""
    return value.to_numpy() if isinstance(value, pd.Series) else value


class Builder:
    def __init__(self, description: Description) -> None:
        self.description = description
        step = pd.Timedelta(hours=description.step_hours)
        stamps = pd.date_range(description.table.index[0], periods=len(description.table) + 1, freq=step)
        self.system = solph.EnergySystem(timeindex=stamps, infer_last_interval=False)
        self.buses = {name: solph.Bus(label=f"{name} bus") for name in description.buses}
        self.system.add(*self.buses.values())
        for component in description.components:
            getattr(self, f"add_{type(component).__name__.lower()}")(component)

    def add_demand(self, demand: Demand) -> None:
        bus = self.buses[demand.bus]
        wanted = solph.Flow(nominal_capacity=1, fix=by_step(demand.power))
        self.system.add(solph.components.Sink(label=demand.name, inputs={bus: wanted}))
        if not demand.shift_share:
            return
        # Waiting demand is a storage's negative level. No more can wait than the whole demand.
        hours = self.description.step_hours
        backlog = solph.components.GenericStorage(
            label=f"{demand.name} backlog",
            inputs={bus: solph.Flow()},
            outputs={bus: solph.Flow(nominal_capacity=1, maximum=by_step(demand.shift_share * demand.power))},
            nominal_capacity=hours * float(pd.Series(demand.power, self.description.table.index).sum()),
            min_storage_level=-1,
            max_storage_level=0,
            initial_storage_level=0,
            storage_costs=-demand.shift_price * hours,
        )
        self.system.add(backlog)

    def add_source(self, source: Source) -> None:
        flow = solph.Flow(
            nominal_capacity=capacity(source.size),
            maximum=None if source.size == inf else by_step(source.availability),
            variable_costs=by_step(source.cost),
            custom_properties=source.factors,
        )
        self.system.add(solph.components.Source(label=source.name, outputs={self.buses[source.bus]: flow}))

    def add_sink(self, sink: Sink) -> None:
        flow = solph.Flow(
            nominal_capacity=capacity(sink.size), variable_costs=by_step(sink.cost), custom_properties=sink.factors
        )
        self.system.add(solph.components.Sink(label=sink.name, inputs={self.buses[sink.bus]: flow}))

    def add_converter(self, converter: Converter) -> None:
        product = solph.Flow(nominal_capacity=capacity(converter.size), variable_costs=converter.cost)
        shares = converter.byproducts | {converter.to: by_step(converter.efficiency)}
        component = solph.components.Converter(
            label=converter.name,
            inputs={self.buses[converter.bus]: solph.Flow(custom_properties=converter.factors)},
            outputs={self.buses[bus]: product if bus == converter.to else solph.Flow() for bus in shares},
            conversion_factors={self.buses[bus]: share for bus, share in shares.items()},
        )
        self.system.add(component)

    def add_storage(self, storage: Storage) -> None:
        power, relations = storage.power, {}
        if storage.rate and isinstance(storage.size, Size):
            power = Size(0)
            relations = {f"invest_relation_{side}_capacity": storage.rate for side in ("input", "output")}
        elif storage.rate and not isinstance(storage.size, Size):
            power = storage.rate * storage.size
        elif isinstance(power, Size):
            relations = {"invest_relation_input_output": 1}
        charge = solph.Flow(nominal_capacity=capacity(power), custom_properties=storage.factors)
        discharge = solph.Flow(
            nominal_capacity=capacity(Size(0) if isinstance(power, Size) else power),
            custom_properties={limit: -factor for limit, factor in storage.factors.items()},
        )
        component = solph.components.GenericStorage(
            label=storage.name,
            inputs={self.buses[storage.bus]: charge},
            outputs={self.buses[storage.bus]: discharge},
            nominal_capacity=capacity(storage.size),
            inflow_conversion_factor=storage.charge_efficiency,
            outflow_conversion_factor=storage.discharge_efficiency,
            loss_rate=storage.loss,
            min_storage_level=storage.min_level,
            max_storage_level=storage.max_level,
            **relations,
        )
        self.system.add(component)

    def add_monthly_peaks(self, model: Any, source: Source) -> None:
        months = self.description.table["month"].tolist()
        node, bus = self.system.groups[source.name], self.buses[source.bus]
        block = pyomo.Block()
        model.add_component(f"{source.name} peaks", block)
        block.peak = pyomo.Var(sorted(set(months)), within=pyomo.NonNegativeReals)
        block.under_peak = pyomo.Constraint(
            model.TIMESTEPS, rule=lambda _, step: model.flow[node, bus, step] <= block.peak[months[step]]
        )
        model.objective.expr += source.monthly_peak_charge * sum(block.peak.values())

    def model(self) -> Any:
        model = solph.Model(self.system)
        for limit, most in self.description.limits.items():
            solph.constraints.generic_integral_limit(model, limit, upper_limit=most)
        for source in self.description.components:
            if isinstance(source, Source) and source.monthly_peak_charge:
                self.add_monthly_peaks(model, source)
        return model


def optimize(description: Description, options: dict[str, Any]) -> tuple[float, pd.DataFrame, pd.DataFrame]:
    """The objective, the sizes and the dispatch."""
    results = Builder(description).model().solve(solver="highs", cmdline_options=options)
    return results["objective"], results.get("invest"), results["flow"]
