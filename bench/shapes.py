"""Generated linear scenarios, each of which stretches one side of a program's structure."""

import math
from collections.abc import Iterator
from random import Random

from made_up import MadeUp, Tree


def solar(made_up: MadeUp, bus: str, most: float) -> Tree:
    return {"type": "source", "bus": bus, "availability": made_up.sun(), "size": made_up.size(800) | {"max": most}}


def battery(made_up: MadeUp, bus: str) -> Tree:
    rates = {"charge_rate": 0.5, "discharge_rate": 0.5, "round_trip": round(made_up.random.uniform(0.8, 0.95), 3)}
    return {"type": "storage", "bus": bus, "exclusive": False, "size": made_up.size(200), **rates}


def radial(buses: int) -> Tree:
    """A tree of towns over a year. Each chooses its PV, wind, gas and battery, under one emissions cap."""
    made_up = MadeUp(Random(buses), 2920, 3)
    series = {
        f"{kind}{zone}": make()
        for zone in range(9)
        for kind, make in (("sun", made_up.sun), ("wind", made_up.wind), ("load", lambda: made_up.load(6000)))
    }
    assets: Tree = {}
    for index in range(buses):
        bus, zone = f"n{index}", made_up.random.randrange(9)
        assets[f"load_{index}"] = {"type": "demand", "bus": bus, "power": f"load{zone}"}
        for kind, capex in (("sun", 600), ("wind", 1500)):
            size = made_up.size(capex) | {"max": 30_000}
            assets[f"{kind}_{index}"] = {"type": "source", "bus": bus, "availability": f"{kind}{zone}", "size": size}
        assets[f"gas_{index}"] = {
            "type": "source",
            "bus": bus,
            "cost": 0.12,
            "emissions": 0.5,
            "size": made_up.size(600),
        }
        assets[f"battery_{index}"] = battery(made_up, bus)
        if index > 0:
            ends = {"from": f"n{made_up.random.randrange(max(0, index - 8), index)}", "to": bus}
            assets[f"line_{index}"] = {"type": "line", "size": made_up.random.randint(4000, 15_000), **ends}
    return {
        "time": {"step": 3, "steps": 2920},
        "economics": {"discount_rate": 0.05},
        "series": series,
        "buses": {f"n{index}": {"carrier": "electricity"} for index in range(buses)},
        "assets": assets,
        "limits": {"max_emissions": 4e6 * buses},
    }


def site(steps: int, step_hours: float = 1) -> Tree:
    """One bus with a load, PV, a battery and a peak charge."""
    made_up = MadeUp(Random(0), steps, step_hours)
    tariff = {"import": {"price": made_up.price(0.25), "peak_charge": 120}, "export": {"price": 0.02, "limit": 100}}
    return {
        "time": {"step": step_hours, "steps": steps},
        "economics": {"discount_rate": 0.05},
        "buses": {"bus_0": {"carrier": "electricity"}},
        "assets": {
            "load": {"type": "demand", "bus": "bus_0", "power": made_up.load(200)},
            "solar": solar(made_up, "bus_0", 1000),
            "battery": battery(made_up, "bus_0"),
            "utility": {"type": "grid", "bus": "bus_0", "exclusive": False, **tariff},
        },
    }


def mesh(steps: int, buses: int, storage: bool) -> Tree:
    """A lattice under DC power flow. Without storage and sizes, nothing ties one step to the next."""
    scenario, made_up = site(steps), MadeUp(Random(1), steps)
    assets = scenario["assets"]
    if not storage:
        del assets["solar"], assets["battery"], assets["utility"]["import"]["peak_charge"]
    width = math.isqrt(buses)
    for index in range(1, buses):
        bus = f"bus_{index}"
        scenario["buses"][bus] = {"carrier": "electricity"}
        curtail = {"price": 3}
        assets[f"load_{index}"] = {"type": "demand", "bus": bus, "power": made_up.load(50), "curtail": curtail}
        if index % 3 == 0:
            assets[f"plant_{index}"] = {"type": "source", "bus": bus, "size": 200, "cost": made_up.price(0.2)}
        if storage and index % 5 == 0:
            assets[f"solar_{index}"], assets[f"battery_{index}"] = solar(made_up, bus, 500), battery(made_up, bus)
        for other in {index - 1 if index % width else -1, index - width}:
            if other >= 0:
                line = {"from": f"bus_{other}", "to": bus, "reactance": round(made_up.random.uniform(0.1, 0.5), 3)}
                assets[f"line_{other}_{index}"] = {"type": "line", "size": 120, **line}
    return scenario


def many_sizes(steps: int, sizes: int) -> Tree:
    """Candidates on one bus, of which every tenth is a battery."""
    scenario, made_up = site(steps), MadeUp(Random(2), steps)
    for index in range(sizes - 2):
        candidate = solar(made_up, "bus_0", 2000 / sizes) if index % 10 else battery(made_up, "bus_0")
        scenario["assets"][f"candidate_{index}"] = candidate
    return scenario


def monthly_peaks(steps: int, step_hours: float) -> Tree:
    """With long steps, a peak spans as few of them as a daily peak does in hours."""
    scenario = site(steps, step_hours)
    scenario["assets"]["utility"]["import"] |= {"peak_charge": 10, "peak_period": "month"}
    return scenario


def periods(count: int, steps_each: int) -> Tree:
    scenario = site(count * steps_each)
    scenario["time"] = {"periods": [{"steps": steps_each, "weight": 1 + index % 7} for index in range(count)]}
    return scenario


def shapes() -> Iterator[tuple[str, str, Tree]]:
    """The family, a label and the scenario."""
    for steps in (24, 48, 96, 168, 240, 400):
        yield "short", "One bus", site(steps)
    for steps in (24, 96, 168):
        yield "short", "20 sizes", many_sizes(steps, 20)
    for buses, horizons in ((10, (24, 168, 720)), (30, (24, 240)), (100, (24, 240))):
        for steps in horizons:
            yield "meshes", f"{buses} buses with storage", mesh(steps, buses, storage=True)
        yield "meshes", f"{buses} buses, dispatch only", mesh(horizons[-1], buses, storage=False)
    for sizes, horizons in ((50, (48, 240, 1000)), (150, (48, 240)), (500, (48, 240))):
        for steps in horizons:
            yield "sizes", f"{sizes} sizes", many_sizes(steps, sizes)
    for months, step_hours in ((3, 1), (12, 4), (12, 24), (120, 24)):
        yield "periods", f"{months} monthly peaks", monthly_peaks(months * 730 // step_hours, step_hours)
    for count, steps_each in ((4, 24), (12, 24), (100, 24), (12, 168), (300, 6)):
        yield "periods", f"{count} periods", periods(count, steps_each)
