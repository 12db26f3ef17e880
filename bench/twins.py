"""Years without an optimum, each with a twin that differs as little as it takes to have one."""

import copy
from dataclasses import dataclass
from pathlib import Path

from made_up import Tree
from random_scenario import RandomScenario

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


@dataclass(frozen=True)
class Case:
    name: str
    scenario: Tree
    twin: Tree
    code: str  # of the cause
    named: str  # a part of its field or message

    @property
    def status(self) -> str:
        return "unbounded" if self.code == "unbounded" else "infeasible"


def example(file: str, limits: Tree | None = None, **assets: Tree | None) -> Tree:
    return {"extend": str(EXAMPLES / file), "assets": assets, "limits": limits or {}}


def heat(limits: Tree | None = None, **assets: Tree | None) -> Tree:
    return example("heat.yaml", limits, **assets)


def site(limits: Tree | None = None, **assets: Tree | None) -> Tree:
    return example("site.yaml", limits, **assets)


def island(limits: Tree | None = None, **assets: Tree | None) -> Tree:
    """With a given number of turbines, so that it is linear."""
    return example("island.yaml", limits, wind={"turbines": {"max": None, "fixed": 2}}, **assets)


def coupled(limits: Tree | None = None, **assets: Tree | None) -> Tree:
    return example("sector-coupling/system.yaml", limits, **assets)


def network(line_size: float) -> Tree:
    """The site feeds a ring of three more buses with a shop on each."""
    buses = ["power", "north", "east", "south"]
    shop = {"type": "demand", "power": {"shape": "shop", "annual_energy": "100 MWh"}}
    line = {"type": "line", "reactance": 0.1, "size": line_size}
    assets: Tree = {f"{bus}_shop": shop | {"bus": bus} for bus in buses[1:]}
    assets |= {f"to_{end}": line | {"from": buses[index - 1], "to": end} for index, end in enumerate(buses)}
    return site(None, **assets) | {"buses": {bus: {"carrier": "electricity"} for bus in buses}}


def community(import_limit: float) -> Tree:
    member = {
        "load": {"type": "demand", "power": {"shape": "household", "noise": "30%", "annual_energy": "4 MWh"}},
        "pv": {"type": "pv", "size": {"max": 5, "capex": 1200, "life": 25}},
        "battery": {"type": "storage", "round_trip": 0.9, "size": {"max": 5, "capex": 400, "life": 15}},
    }
    return {
        "time": {"start": "2025-01-01"},
        "weather": {"synthetic": True, "latitude": 50.8, "longitude": 6.1},
        "community": {
            "grid": {"import": {"price": 0.3, "limit": import_limit}, "export": {"price": 0.08}},
            "members": {"home": {"count": 4, **member}},
        },
    }


def with_backup(tree: Tree) -> Tree:
    """Each bus can buy clean energy and be rid of a surplus, both at a high price."""
    twin = copy.deepcopy(tree)
    price = 1000 * max(asset.get("cost", 0.3) for asset in [{}, *tree["assets"].values()])
    for bus in tree["buses"]:
        twin["assets"][f"backup_{bus}"] = {"type": "source", "bus": bus, "cost": price, "renewable": True}
        twin["assets"][f"dump_{bus}"] = {"type": "grid", "bus": bus, "export": {"price": -price}}
    return twin


def with_bounds(tree: Tree, most: float) -> Tree:
    """Each grid has limits, and each size a maximum."""
    twin = copy.deepcopy(tree)
    for asset in twin["assets"].values():
        for key, bound in (("import", "limit"), ("export", "limit"), ("size", "max")):
            if isinstance(asset.get(key), dict):
                asset[key].setdefault(bound, most)
    return twin


def seeded(seed: int, code: str, named: str) -> Case:
    scenario = RandomScenario(seed)
    tree = scenario.tree()
    twin = with_bounds(tree, 100 * max(scenario.powers.values())) if code == "unbounded" else with_backup(tree)
    return Case(f"Random seed {seed}", tree, twin, code, named)


def out_of_reach(name: str, scenario: Tree, limit: str, asked: object, possible: object) -> Case:
    def asking(value: object) -> Tree:
        return scenario | {"limits": scenario["limits"] | {limit: value}}

    return Case(name, asking(asked), asking(possible), "limit-out-of-reach", limit)


def infeasible_cases() -> list[Case]:
    small_battery: Tree = {"size": {"max": 300}}
    return [
        out_of_reach("heat: emissions", heat(), "max_emissions", "10 t", "100 t"),
        out_of_reach("site: renewable share", site(), "min_renewable_share", "95%", "50%"),
        out_of_reach("site: share of use", site(battery=small_battery), "min_renewable_share_of_use", "99%", "50%"),
        out_of_reach("site: autonomy", site(), "min_autonomy", "95%", "55%"),
        Case(
            "site: net zero",
            site({"net_zero": True}, roof={"roof_area": "900 m2"}),
            site({"net_zero": True}, roof={"roof_area": "3600 m2"}),
            "limit-out-of-reach",
            "net_zero",
        ),
        Case(
            "site: all hours self-sufficient",
            site({"min_self_sufficient_hours": "100%"}, roof={"roof_area": "9000 m2"}, battery=small_battery),
            site({"min_self_sufficient_hours": "100%"}, roof={"roof_area": "9000 m2"}),
            "limit-out-of-reach",
            "min_self_sufficient_hours",
        ),
        out_of_reach(
            "island: renewable share",
            island(battery={"size": {"max": 1000}}, field={"size": {"max": 1000}}),
            "min_renewable_share",
            "99%",
            "50%",
        ),
        out_of_reach(
            "sector coupling: the last of three limits",
            coupled(
                {"min_renewable_share": "60%", "max_emissions": "400 t"},
                wind={"size": {"max": 50}},
                pv={"size": {"max": 300}},
            ),
            "min_autonomy",
            "95%",
            "60%",
        ),
        out_of_reach("site: autonomy, missed by 0.01%", site(), "min_autonomy", "89.16%", "89.14%"),
        out_of_reach("heat: emissions, missed by 0.002%", heat(), "max_emissions", "59.1 t", "60 t"),
        out_of_reach(
            "site: a share that only endless imports approach",
            site(
                roof=None,
                utility={"import": {"renewable": "50%"}},
                battery=None,
                engine={"type": "source", "bus": "power", "size": 20, "min_output": 1},
            ),
            "min_renewable_share",
            "90%",
            "20%",
        ),
        Case(
            "heat: plants too small",
            heat(boiler={"size": 50}, heat_pump={"size": {"max": 50}}),
            heat(boiler={"size": 50}, heat_pump={"size": {"max": 900}}),
            "shortfall",
            "buses.heat",
        ),
        Case(
            "heat: plants too small, beside a limit",
            heat({"max_emissions": "150 t"}, boiler={"size": 50}, heat_pump={"size": {"max": 50}}),
            heat({"max_emissions": "150 t"}, boiler={"size": 50}, heat_pump={"size": {"max": 900}}),
            "shortfall",
            "buses.heat",
        ),
        Case(
            "site: the battery runs out",
            site(utility={"import": {"limit": 45}}, battery=small_battery),
            site(utility={"import": {"limit": 90}}, battery=small_battery),
            "shortfall",
            "buses.power",
        ),
        Case(
            "site: PV that cannot be curtailed",
            site(
                roof={"curtailable": False, "size": {"min": 300}},
                utility={"export": {"limit": 10}},
                battery=small_battery,
            ),
            site(
                roof={"curtailable": False, "size": {"min": 300}},
                utility={"export": {"limit": 300}},
                battery=small_battery,
            ),
            "surplus",
            "buses.power",
        ),
        Case(
            "site: a final level out of reach",
            site(battery={"size": {"fixed": "900 MWh"}, "power": {"max": 50}, "initial": 0, "final": 1}),
            site(battery={"size": {"fixed": "90 MWh"}, "power": {"max": 50}, "initial": 0, "final": 1}),
            "asset-conflict",
            "final level",
        ),
        Case(
            "island: a yearly limit on diesel",
            island({"min_renewable_share": None}, tanker={"annual_limit": "10 MWh"}, battery={"size": {"max": 1000}}),
            island({"min_renewable_share": None}, tanker={"annual_limit": "5 GWh"}, battery={"size": {"max": 1000}}),
            "shortfall",
            "buses.power",
        ),
        Case("A ring of thin lines", network(25), network(60), "shortfall", "short"),
        Case("A community on a weak grid", community(1), community(10), "shortfall", "short"),
        seeded(330, "limit-out-of-reach", "min_renewable_share"),
        seeded(156, "limit-out-of-reach", "min_autonomy"),
        seeded(34, "shortfall", "buses.bus_1"),
    ]


def unbounded_cases() -> list[Case]:
    buying: Tree = {"peak_charge": None, "price": {"daily": {"06:00": 26, "18:00": 70, "21:00": 19}, "unit": "ct/kWh"}}
    selling: Tree = {"price": {"daily": {"18:00": 60, "21:00": 6}, "unit": "ct/kWh"}}
    return [
        Case(
            "site: PV without a largest size",
            site(roof={"roof_area": None}, utility={"export": {"price": 0.15}}),
            site(utility={"export": {"price": 0.15}}),
            "unbounded",
            "size.max",
        ),
        Case(
            "site: a battery that earns by trading",
            site(utility={"import": buying, "export": selling}),
            site(utility={"import": buying, "export": selling | {"limit": 500}}),
            "unbounded",
            "export.limit",
        ),
        Case(
            "heat: paid for gas that the tank loses",
            heat(gas_main={"import": {"price": -0.5}}, boiler={"size": None}),
            heat(gas_main={"import": {"price": -0.5, "limit": 2000}}, boiler={"size": None}),
            "unbounded",
            "import.limit",
        ),
    ]
