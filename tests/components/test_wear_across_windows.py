"""Free cycles are saved over the horizon, however it is cut into days or windows."""

import pytest
from pytest import approx

from command import one_bus, saved, solved, storage, summary

BUSY, QUIET = [0, 1, 0, 1], [0.5, 0.4, 0.3, 0.2]


def trader(prices):
    """One cycle of 100 kWh a day is free, and each further one costs 10 EUR."""
    battery = storage(initial=0, cycle_life=3650, size={"fixed": 100, "capex": 365, "life": 10})
    coupling = {"type": "grid", "market": True, "import": {"limit": 100}, "export": {"limit": 100}}
    market = {"daily": True, "auctions": [{"price": prices}]}
    return one_bus({"battery": battery, "coupling": coupling}, time={"step": "6 h"}, market=market)


@pytest.mark.parametrize("words", [("optimize",), ("trade",), ("simulate", "--window", "24 h", "--commit", "24 h")])
@pytest.mark.parametrize(("prices", "wear"), [(BUSY + QUIET, 0), (QUIET + BUSY, 0), (BUSY + QUIET + BUSY, 10)])
def test_unused_cycles_are_saved(words, prices, wear):
    assert solved(trader(prices), *words[1:], command=words[0])["costs"].get("wear", 0) == approx(wear, abs=1e-6)


def test_a_second_auction_counts_the_cycles_of_the_first():
    scenario = trader(BUSY + BUSY + QUIET)
    scenario["market"]["auctions"].append({"name": "noon", "from": "12 h", "price": BUSY + BUSY + QUIET})
    found = solved(scenario, command="trade")
    assert (found["costs"]["wear"], found["auctions"]["noon"]["profit"]) == approx((10, 0), abs=1e-6)


@pytest.mark.parametrize(("credit", "wear"), [(0, 10), (40, 6), (500, 0), (-50, 10)])
def test_a_live_plan_uses_its_credit(tmp_path, credit, wear):
    state = saved(tmp_path, {"time": "0 h", "assets": {"battery": {"level": 0, "wear_credit": credit}}}, "now.json")
    found = summary("plan", saved(tmp_path, trader(BUSY + QUIET)), "--state", state, "--window", "24 h")
    assert found["costs"].get("wear", 0) == approx(wear, abs=1e-6)
