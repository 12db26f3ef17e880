"""Seeded PyPSA networks with synthetic series: small random ones, and years of a given number of nodes."""

from random import Random
from typing import Any

import pandas as pd
import pypsa

from made_up import Draws, MadeUp, Tree, rounded

SHEDDING_COST = 2000
EMISSIONS = {"gas": 0.2, "coal": 0.34}
OTHER_CARRIERS = ["AC", "heat", "hydrogen", "wind", "solar", "battery", "hydro", "shedding"]


def empty_network(steps: int, step_hours: float) -> pypsa.Network:
    network = pypsa.Network()
    network.set_snapshots(pd.date_range("2025-01-01", periods=steps, freq=pd.Timedelta(hours=step_hours)))
    network.snapshot_weightings = pd.Series(float(step_hours), network.snapshots)
    network.add("Carrier", list(EMISSIONS), co2_emissions=list(EMISSIONS.values()))
    network.add("Carrier", OTHER_CARRIERS)
    return network


def year_of(nodes: int) -> pypsa.Network:
    """An hourly year in which each node sizes wind, PV, gas, a battery and a hydrogen chain, on a meshed grid."""
    random = Random(nodes)
    made_up, network = MadeUp(random, 8760), empty_network(8760, 1)

    def sized(kind: str, name: str, cost: float, **attributes: Any) -> None:
        size = {"Store": "e", "Line": "s"}.get(kind, "p") + "_nom_extendable"
        network.add(kind, name, capital_cost=rounded(cost * random.uniform(0.8, 1.2)), **{size: True}, **attributes)

    for node in range(nodes):
        bus, fuel = f"node {node}", f"hydrogen {node}"
        network.add("Bus", bus, carrier="AC", v_nom=380)
        network.add("Bus", fuel, carrier="hydrogen")
        network.add("Load", f"load {node}", bus=bus, p_set=made_up.load(random.uniform(500, 2000)))
        sized("Generator", f"wind {node}", 130_000, bus=bus, carrier="wind", p_max_pu=made_up.wind())
        sized("Generator", f"solar {node}", 60_000, bus=bus, carrier="solar", p_max_pu=made_up.sun())
        sized("Generator", f"gas {node}", 50_000, bus=bus, carrier="gas", marginal_cost=80, efficiency=0.4)
        battery = {"efficiency_store": 0.96, "efficiency_dispatch": 0.96, "cyclic_state_of_charge": True}
        sized("StorageUnit", f"battery {node}", 70_000, bus=bus, carrier="battery", max_hours=4, **battery)
        sized("Link", f"electrolysis {node}", 100_000, bus0=bus, bus1=fuel, carrier="hydrogen", efficiency=0.65)
        sized("Link", f"turbine {node}", 30_000, bus0=fuel, bus1=bus, carrier="hydrogen", efficiency=0.4)
        sized("Store", f"cavern {node}", 150, bus=fuel, carrier="hydrogen", e_cyclic=True)
    ring = [(node, (node + 1) % nodes) for node in range(nodes if nodes > 1 else 0)]
    chords = [(node, node + 3) for node in range(0, nodes - 3, 3)]
    for start, end in ring + chords:
        ends = {"bus0": f"node {start}", "bus1": f"node {end}"}
        sized("Line", f"line {start}-{end}", 10_000, x=random.uniform(20, 60), r=3, carrier="AC", **ends)
    energy = network.loads_t.p_set.to_numpy().sum()
    network.add("GlobalConstraint", "co2", sense="<=", constant=rounded(0.01 * energy))
    return network


class RandomNetwork(Draws):
    """Always feasible, since each bus can shed and dump. `options` are those to solve it with.

    With `is_importable`, it has only what `gridwright import pypsa` carries over.
    """

    def __init__(self, seed: int, is_importable: bool = False) -> None:
        super().__init__(seed)
        self.is_importable = is_importable
        self.options: Tree = {"include_objective_constant": self.chance(0.5) or is_importable}
        self.has_commitment = seed % 4 == 1
        self.periods = [2025, 2030, 2040][: self.random.randint(2, 3)] if seed % 5 == 2 and not is_importable else []
        self.has_scenarios = seed % 7 in (2, 3) and not is_importable
        # HiGHS has to prove each optimum, so networks with integers stay small.
        self.has_blocks = bool(self.periods) or self.has_scenarios
        fewest = (6 if self.has_commitment else 30) * (1 if self.has_blocks else 3)
        steps = self.random.randint(fewest, 3 * fewest // (2 if self.has_commitment else 1))
        self.step_hours = self.random.choice([0.5, 1, 1, 3])
        self.hours = steps * self.step_hours
        self.power = 10 ** self.random.uniform(-1, 4)
        self.made_up = MadeUp(self.random, steps * max(1, len(self.periods)), self.step_hours)
        self.network = empty_network(steps, self.step_hours)
        self.buses = [f"bus {index}" for index in range(self.random.randint(1, 2 if self.has_commitment else 6))]
        self.weigh_snapshots()
        for bus in self.buses:
            self.add_node(bus)
        self.add_branches()
        self.add_global_constraints()
        if self.has_scenarios:
            self.add_scenarios()
        if self.has_commitment and not is_importable and self.chance(0.25):
            self.options["linearized_unit_commitment"] = True

    def add(self, kind: str, **attributes: Any) -> None:
        self.network.add(kind, f"{kind} {len(self.network.components[kind].static)}", **attributes)

    def weigh_snapshots(self) -> None:
        weightings = self.network.snapshot_weightings
        if self.chance(0.3) and not self.is_importable:
            weightings.loc[:, :] = [
                [1.0 * self.step_hours * self.random.randint(1, 6)] * 3 for _ in range(len(weightings))
            ]
            self.hours = weightings.objective.sum()
        elif self.chance(0.3):
            weightings[["objective", "generators"]] *= 4
            self.hours *= 4
        if self.periods:
            self.network.investment_periods = self.periods
            self.network.investment_period_weightings["years"] = [5, 10, 10][: len(self.periods)]
            self.network.investment_period_weightings["objective"] = [4.5, 6.3, 3.9][: len(self.periods)]
            self.options["multi_investment_periods"] = True

    def size(self, letter: str, amount: float, yearly_cost: float, share_sized: float = 0.6) -> Tree:
        """A fixed size, or one to be chosen."""
        name = letter + "_nom"
        if not self.chance(share_sized):
            return {name: self.between(0.2, 1.2, amount)}
        size: Tree = {
            name + "_extendable": True,
            "capital_cost": self.between(0.5, 1.5, yearly_cost * self.hours / 8760),
        }
        size |= self.sometimes(0.3, **{name: 0.1 * amount, name + "_min": 0.1 * amount})
        size |= self.sometimes(0.4, **{name + "_max": self.between(0.5, 3, amount)})
        if self.periods and letter != "s":
            size |= {"build_year": self.random.choice(self.periods), "lifetime": self.random.choice([8, 20, 40])}
        return size

    def plant(self) -> Tree:
        """The size and the operating limits of a generator or a link."""
        if not (self.has_commitment and self.chance(0.7)):
            ramp = self.between(0.1, 0.6)
            down = ramp if self.chance(0.5) or self.is_importable else self.between(0.1, 0.6)
            limits = self.sometimes(0.25, ramp_limit_up=ramp, ramp_limit_down=down)
            return self.size("p", self.power, 50_000) | limits | self.sometimes(0.15, p_min_pu=0.1)
        start = self.between(0, 40, self.power)
        edges = self.sometimes(1 if self.is_importable else 0.5, ramp_limit_start_up=0.7, ramp_limit_shut_down=0.7)
        return (
            {"p_nom": self.between(0.4, 1, self.power), "committable": True, "p_min_pu": self.between(0.2, 0.6)}
            | self.sometimes(0.7, start_up_cost=start, shut_down_cost=self.random.choice([0, start]))
            | self.sometimes(0.4, stand_by_cost=self.between(0, 5, self.power))
            | self.sometimes(0.5, min_up_time=self.random.randint(2, 4), min_down_time=self.random.randint(1, 3))
            | self.sometimes(0.5, up_time_before=0, down_time_before=self.random.randint(1, 3))
            | self.sometimes(0.3, ramp_limit_up=0.7, ramp_limit_down=0.7, **edges)
        )

    def add_bus(self, bus: str, carrier: str, load: float) -> None:
        self.network.add("Bus", bus, carrier=carrier, v_nom=self.random.choice([110, 380]))
        self.add("Load", bus=bus, p_set=self.made_up.load(load))
        # Sizes that stand for "unlimited" are common, and hard on an interior-point method.
        slack = {"bus": bus, "carrier": "shedding", "p_nom": self.random.choice([30 * self.power, 1e6, 1e9])}
        self.add("Generator", marginal_cost=SHEDDING_COST, **slack)
        self.add("Generator", p_min_pu=-1, p_max_pu=0, marginal_cost=-self.between(0, 20), **slack)

    def add_node(self, bus: str) -> None:
        self.add_bus(bus, "AC", self.between(0.3, 1, self.power))
        for carrier, shares, cost in (("wind", self.made_up.wind(), 120_000), ("solar", self.made_up.sun(), 60_000)):
            size = self.size("p", 2 * self.power, cost, 0.8)
            if "p_nom_extendable" in size and len(self.buses) < 4 and not self.has_blocks and self.chance(0.1):
                size["p_nom_mod"] = rounded(self.power / 4)
            if self.chance(0.7):
                self.add("Generator", bus=bus, carrier=carrier, p_max_pu=shares, **size)
        for carrier in self.random.sample(list(EMISSIONS), self.random.randint(1, 2)):
            price = self.made_up.price(60) if self.chance(0.3) else self.between(30, 90)
            plant = self.plant() | self.sometimes(0.1, e_sum_max=self.between(0.4, 0.8, self.power * self.hours))
            self.add(
                "Generator", bus=bus, carrier=carrier, marginal_cost=price, efficiency=self.between(0.3, 0.6), **plant
            )
        if self.chance(0.2):
            market = {"p_nom": rounded(self.power / 2), "p_min_pu": -1, "marginal_cost": self.made_up.price(50, 0.5)}
            self.add("Generator", bus=bus, carrier="AC", **market)
        if self.chance(0.6):
            self.add_storage_unit(bus)
        if self.chance(0.5):
            self.add_sector(bus)

    def add_storage_unit(self, bus: str) -> None:
        unit = self.size("p", self.power, 60_000) | {"max_hours": self.random.choice([2, 6, 48])}
        unit |= {"efficiency_store": self.between(0.8, 1), "efficiency_dispatch": self.between(0.8, 1)}
        unit |= self.sometimes(0.3, standing_loss=0.002) | self.sometimes(0.3, marginal_cost=self.between(0, 3))
        if self.chance(0.6):
            unit["cyclic_state_of_charge"] = True
        elif self.chance(0.5):
            unit["state_of_charge_initial"] = rounded(0.2 * self.power)
        if self.chance(0.25):
            unit |= {"inflow": self.made_up.load(0.1 * self.power), "p_min_pu": self.random.choice([0, -0.5])}
        self.add("StorageUnit", bus=bus, carrier="battery", **unit)

    def add_sector(self, bus: str) -> None:
        """Hydrogen with a store, and a fuel cell that may give heat too."""
        fuel, heat = f"{bus} hydrogen", f"{bus} heat"
        self.add_bus(fuel, "hydrogen", 0.2 * self.power)
        link = {"carrier": "hydrogen", "marginal_cost": self.between(0, 2)}
        self.add("Link", bus0=bus, bus1=fuel, efficiency=self.between(0.5, 0.8), **link, **self.plant())
        store = self.size("e", 20 * self.power, 300) | self.sometimes(0.6, e_cyclic=True)
        if self.chance(0.3):
            store |= {"standing_loss": 0.001, "e_max_pu": 0.9}
        if "e_cyclic" not in store and self.chance(0.5):
            store["e_initial"] = rounded(self.power)
        self.add("Store", bus=fuel, carrier="hydrogen", **store, **self.sometimes(0.2, marginal_cost=1.5))
        if self.chance(0.5):
            self.add_bus(heat, "heat", 0.3 * self.power)
            cop = [rounded(3 * share) for share in self.made_up.daily(0.2, 0.02)]
            self.add("Link", bus0=bus, bus1=heat, carrier="heat", efficiency=cop, **self.size("p", self.power, 90_000))
            link |= {"bus2": heat, "efficiency2": 0.35}
        self.add("Link", bus0=fuel, bus1=bus, efficiency=0.5, **link, **self.size("p", self.power, 30_000))

    def add_branches(self) -> None:
        tree = [(self.random.choice(self.buses[:index]), bus) for index, bus in enumerate(self.buses) if index]
        loops = [self.random.sample(self.buses, 2) for _ in range(self.random.randint(0, len(tree)))]
        for start, end in [*tree, *loops]:
            ends, kind = {"bus0": start, "bus1": end}, self.random.random()
            route = ends | {"carrier": "AC", "length": self.between(20, 200)}
            if kind < 0.7:
                line = self.size("s", self.power, 10_000) | self.sometimes(0.3, s_max_pu=0.7)
                self.add("Line", x=self.between(5, 60), r=self.between(0.5, 5), **route, **line)
            elif kind < 0.8:
                self.add("Transformer", x=self.between(0.001, 0.01, self.power), r=0.001, s_nom=self.power, **ends)
            else:
                link = self.size("p", self.power, 20_000) | self.sometimes(0.4, efficiency=0.97, marginal_cost=0.1)
                self.add("Link", p_min_pu=self.random.choice([-1, -1, -0.5]), **route, **link)

    def add_global_constraints(self) -> None:
        energy = self.power * self.hours * len(self.buses) * (25 if self.periods else 1)
        for probability, kind, attribute, constant in (
            (0.5, "primary_energy", "co2_emissions", self.between(0.15, 0.25, energy)),
            (0.2, "operational_limit", "coal", self.between(0.15, 0.3, energy)),
            (0.2, "transmission_volume_expansion_limit", "AC", self.between(220, 300, self.power * len(self.buses))),
            (
                0 if self.has_scenarios else 0.2,
                "tech_capacity_expansion_limit",
                "wind",
                2 * self.power * len(self.buses),
            ),
        ):
            if self.chance(probability):
                self.add("GlobalConstraint", type=kind, carrier_attribute=attribute, sense="<=", constant=constant)

    def add_scenarios(self) -> None:
        self.network.set_scenarios({"mild": 0.5, "dear": 0.3, "cold": 0.2})
        generators, loads = self.network.generators, self.network.loads_t.p_set
        is_dear = (generators.index.get_level_values("scenario") == "dear") & (generators.carrier == "gas")
        generators.loc[is_dear, "marginal_cost"] *= 3
        loads.loc[:, loads.columns.get_level_values("scenario") == "cold"] *= 1.3
        if self.chance(0.4):
            self.network.set_risk_preference(alpha=0.8, omega=self.between(0.1, 0.9))
