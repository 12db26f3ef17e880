"""A switch that is set by branching on its fraction has to shut its partner too."""

import random

from command import demand, grid, one_bus, solved, source, storage


def test_bands_and_falling_tiers_of_two_years_take_few_nodes():
    draw = random.Random(1)
    bands = [{"price": 0.06, "peak_charge": 20}, {"from": 2500, "price": 0.01, "peak_charge": 145}]
    blocks = {"rebate": {"period": "year", "tiers": [{"up_to": 30000, "price": 0.05}, {"price": 0.02}]}}
    prices = [draw.uniform(0.1, 0.3) for _ in range(730)]
    assets = {
        "load": demand([draw.uniform(2, 10) * (6 if day % 150 == 9 else 1) for day in range(730)]),
        "well": source(size=3, cost=0.05, annual_limit=9000),
        "store": storage(size=200, power=6, initial=0, final="free", round_trip=0.9),
        "grid": grid(prices, peak_charge=30, demand_charges={"monthly": {"price": 3}}, bands=bands, blocks=blocks),
    }
    found = solved(one_bus(assets, time={"step": "1 d"}), "--solver", "staged", "--time-limit", 60)
    assert found["status"] == "optimal" and found["solver"]["nodes"] < 100
