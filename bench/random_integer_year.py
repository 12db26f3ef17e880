"""Makes up a year with integer decisions from a seed: one to three plants, one or two stores, and varied tariffs."""

import json
import random
import sys
from typing import Any

Keys = dict[str, Any]


def plant(draw: random.Random, size: float, has_heat: bool) -> Keys:
    commitment: Keys = {"start_cost": round(size * draw.uniform(0.02, 0.12), 2)}
    for key, longest in (("min_up", 4), ("min_down", 3)):
        if draw.random() < 0.5:
            commitment[key] = f"{draw.randint(2, longest)} h"
    keys: Keys = {"type": "converter", "from": "fuel", "to": "power", "size": round(size), "commitment": commitment}
    least, best = draw.choice([30, 40, 50, 60]), draw.randint(30, 40)
    if draw.random() < 0.5 and not has_heat:
        keys["curve"] = [
            {"load": f"{least}%", "efficiency": f"{best - draw.randint(3, 8)}%"},
            {"load": "100%", "efficiency": f"{best}%"},
        ]
    else:
        keys["efficiency"] = f"{best}%"
        commitment["min_load"] = f"{least}%"
    if has_heat:
        keys["byproducts"] = {"heat": "45%"}
    return keys


def store(draw: random.Random, bus: str, size: float, capex: float, is_sized: bool) -> Keys:
    rate = draw.choice([0.25, 0.5, 1])
    fixed = round(size)
    return {
        "type": "storage",
        "bus": bus,
        "round_trip": f"{draw.randint(80, 95)}%",
        "charge_rate": rate,
        "discharge_rate": rate,
        "size": {"capex": round(capex * draw.uniform(0.7, 1.3)), "life": 15} if is_sized else fixed,
    }


def grid(draw: random.Random) -> Keys:
    low, high = draw.randint(8, 22), draw.randint(26, 45)
    bought: Keys = {"price": {"daily": {"07:00": high, "21:00": low}, "unit": "ct/kWh", "noise": "15%"}}
    tariff = draw.choice(["plain", "peak", "monthly peak", "feed-in"])
    if tariff == "peak":
        bought["peak_charge"] = f"{draw.randint(40, 150)} EUR/kW/a"
    if tariff == "monthly peak":
        bought["demand_charges"] = {"monthly": {"price": f"{draw.randint(4, 12)} EUR/kW/month"}}
    feed_in = low + 2 if tariff == "feed-in" else draw.randint(0, 6)
    return {"type": "grid", "bus": "power", "import": bought, "export": {"price": f"{feed_in} ct/kWh", "limit": 100}}


def integer_year(seed: int) -> Keys:
    """Every year is feasible, since a grid or curtailment can always close the balance."""
    draw = random.Random(seed)
    mean = draw.uniform(40, 200)
    is_sized, is_island = draw.random() < 0.5, draw.random() < 0.5
    has_heat = not is_island and draw.random() < 0.4
    shape = draw.choice(["household", "shop", "industry"])
    fixed_pv = round(3 * mean)
    assets: Keys = {
        "load": {
            "type": "demand",
            "bus": "power",
            "power": {"shape": shape, "annual_energy": round(8760 * mean), "noise": "10%"},
        },
        "pv": {
            "type": "pv",
            "bus": "power",
            "size": {"capex": 900, "opex": 15, "life": 25, "max": round(10 * mean)} if is_sized else fixed_pv,
        },
        "tanker": {"type": "source", "bus": "fuel", "cost": round(draw.uniform(0.06, 0.14), 3)},
        "battery": store(draw, "power", draw.uniform(1, 6) * mean, 300, is_sized),
    }
    count = draw.randint(1, 3)
    for index in range(count):
        size = mean * draw.uniform(1.2, 2.4) / count * (1 if is_island else 0.6)
        assets[f"plant{index + 1}"] = plant(draw, size, has_heat)
    buses: Keys = {"power": {"carrier": "electricity", "spill": is_island}, "fuel": {"carrier": "diesel"}}
    if is_island:
        assets["load"]["curtail"] = {"share": "100%", "price": 3}
    else:
        assets["utility"] = grid(draw)
    if has_heat:
        buses["heat"] = {"carrier": "heat"}
        heating = {"heating": {"limit": 15, "hot_water": "25%"}, "annual_energy": round(8760 * mean)}
        assets["rooms"] = {"type": "demand", "bus": "heat", "power": heating}
        assets["boiler"] = {"type": "converter", "from": "fuel", "to": "heat", "efficiency": "90%"}
        assets["tank"] = store(draw, "heat", 8 * mean, 20, is_sized)
    elif draw.random() < 0.35:
        assets["second_battery"] = store(draw, "power", draw.uniform(1, 3) * mean, 300, False)
    return {
        "time": {"start": "2025-01-01", "steps": 8760},
        "economics": {"discount_rate": "6%", "project_years": 20},
        "weather": {"synthetic": True, "latitude": draw.randint(10, 55), "longitude": 0},
        "buses": buses,
        "assets": assets,
    }


if __name__ == "__main__":
    print(json.dumps(integer_year(int(sys.argv[1])), indent=1))
