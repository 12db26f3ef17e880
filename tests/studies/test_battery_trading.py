"""Cycle limits, sums in constraints, reserve products and the revenue that results."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, solved, source, storage

# Each day has two chances to trade, which earn 0.1 and 0.3 for each kWh.
TWICE = {"daily": [0.1, 0.2, 0.1, 0.4]}


def trader(price=TWICE, days=2, market=None, **battery):
    coupling = {"type": "grid", "market": True, "import": {"limit": 100}, "export": {"limit": 100}}
    assets = {"battery": storage(**({"size": 60, "power": 10, "initial": 0} | battery)), "coupling": coupling}
    terms = {"daily": True, "auctions": [{"name": "spot", "price": price}], **(market or {})}
    return one_bus(assets, time={"start": "2025-01-31", "step": 6, "steps": 4 * days}, market=terms)


def profits(scenario):
    studies = {"optimize": [], "trade": [], "simulate": ["--window", "24h", "--commit", "12h"]}
    return {name: -solved(scenario, *words, command=name)["objective"] for name, words in studies.items()}


@pytest.mark.parametrize(("cycles", "daily_profit"), [(2, 24), (1.5, 21), (1, 18), (0, 0)])
def test_a_daily_cycle_limit_keeps_the_best_trades(cycles, daily_profit):
    assert list(profits(trader(max_daily_cycles=cycles)).values()) == approx([2 * daily_profit] * 3)


def test_a_yearly_cycle_limit_is_paced():
    found = profits(trader(days=4, max_annual_cycles=365))
    assert (found["optimize"], found["trade"]) == approx((4 * 18, 4 * 18))
    assert 0 < found["simulate"] <= 4 * 18 + 1e-6


def test_a_cycle_limit_bounds_the_size_that_is_chosen():
    load = demand({"daily": [0, 10, 0, 10]})
    battery = storage(size={"opex": 1}, max_daily_cycles=1)
    scenario = one_bus({"load": load, "battery": battery, "utility": grid(TWICE)}, time={"step": 6, "steps": 4})
    assert solved(scenario)["sizes"]["battery"] == approx(120)


@pytest.mark.parametrize(("over", "most"), [("day", 60), ("horizon", 240), ("year", 365 * 60)])
def test_a_sum_in_constraints_is_kept_in_auctions_and_windows(over, most):
    scenario = trader(days=4) | {
        "constraints": {"warranty": {"flows": {"battery.discharge": 1}, "over": over, "max": most}}
    }
    assert solved(scenario)["objective"] == approx(-4 * 18)
    found, table = operated(scenario, command="trade")
    assert (found["profit"], 6 * sum(table["battery.discharge"])) == approx((4 * 18, 240))
    _, table = operated(scenario, "--window", "24h", "--commit", "12h")
    assert 0 < 6 * sum(table["battery.discharge"]) <= 240 + 1e-6


def test_a_least_sum_is_paced():
    assets = {"load": demand(10), "engine": source(size=10, cost=0.5), "utility": grid(0.1)}
    duty = {"duty": {"flows": {"engine.output": 1}, "over": "horizon", "min": 40}}
    _, table = operated(one_bus(assets, steps=8, constraints=duty), "--window", "2h", "--commit", "2h")
    assert [sum(table["engine.output"][first : first + 2]) for first in range(0, 8, 2)] == approx([10] * 4)


def reserves(price=0, **products):
    return trader(price, days=1, market={"reserves": products}, size=1000, initial=0.5, final=0.5)


def test_products_compete_for_the_same_power():
    """Both ways together earn 0.05 in the symmetric product. The other has 0.06 in the first half of the day only."""
    scenario = reserves(fcr={"price": 0.05}, afrr={"up_price": [0.04, 0.04, 0, 0], "down_price": 0.02})
    scenario["assets"]["battery"] |= {"max_daily_cycles": 0}
    found = solved(scenario, command="trade")
    assert {name: each["total"] for name, each in found["revenue"].items()} == approx(
        {"spot": 0, "fcr": 6, "afrr": 7.2}
    )


def test_a_symmetric_product_is_limited_by_the_narrower_way():
    scenario = reserves(fcr={"price": 0.05})
    scenario["assets"]["battery"] |= {"max_daily_cycles": 0}
    scenario["assets"]["coupling"]["import"]["limit"] = 4
    assert solved(scenario, command="trade")["profit"] == approx(24 * 4 * 0.05)


def test_a_product_is_constant_over_its_block(tmp_path):
    scenario = reserves(down={"down_price": 0.01, "product": 12})
    scenario["assets"]["battery"] = source(bus="power", size=10, availability=[1, 0.3, 0.8, 0.5])
    assert solved(scenario, "--out", tmp_path, command="trade")["profit"] == approx(12 * (3 + 5) * 0.01)
    heading, *rows = (line.split(",") for line in (tmp_path / "auction-1-spot.csv").read_text().splitlines())
    assert heading[:6] == ["time", "sold", "price", "position", "reserve_up", "reserve_down"]
    assert [float(row[5]) for row in rows] == approx([3, 3, 5, 5])


def test_the_expected_activation_is_paid_and_has_to_be_bought_back():
    """Of u kW that are held, a tenth is delivered. Buying that frees as much power again, so u - 0.1 u is 10 kW."""
    scenario = reserves(0.1, afrr={"up_price": 0.01, "activation": {"up": 0.1, "up_price": 0.3}})
    found = solved(scenario, command="trade")
    held = 10 / 0.9
    assert found["revenue"]["afrr"]["total"] == approx(24 * held * (0.01 + 0.1 * 0.3))
    assert found["revenue"]["spot"]["total"] == approx(-24 * held * 0.1 * 0.1)


@pytest.mark.parametrize(
    "flows", [{"coupling.export": 1}, {"coupling.export": 1, "coupling.import": -1}, {"battery.discharge": 1}]
)
def test_reserve_respects_a_constraint_on_the_connection(flows):
    scenario = reserves(up={"up_price": 0.05}) | {"constraints": {"cable": {"flows": flows, "max": 3}}}
    scenario["assets"]["battery"] |= {"max_daily_cycles": 0}
    assert solved(scenario, command="trade")["profit"] == approx(24 * 3 * 0.05)


def test_revenue_by_market_month_and_megawatt():
    found = solved(trader(days=3), command="trade")
    assert found["revenue"]["spot"]["months"] == approx({"2025-01": 24, "2025-02": 48})
    assert found["assets"]["battery"]["revenue_per_mw"] == approx(365 * 24 / 0.01)


def test_refusals():
    assert "cycles" in refusal(trader(max_daily_cycles=1), "--rule", "self-consumption", command="simulate")
    assert "is taken" in refusal(reserves(spot={"price": 0.1}))
    assert "up_price" in refusal(reserves(fcr={"price": 0.1, "up_price": 0.1}))
