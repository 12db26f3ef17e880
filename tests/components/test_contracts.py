"""Prices with conditions, and power purchase agreements."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, solved, source, storage

CATALOGUE = """
examples:
  ppa:
    - {bus: power, price: 0.07, buys: {daily: [10, 30]}}
    - {bus: power, price: 0.07, sells: [sun]}
values:
  ppa.sells: [[sun], [utility]]
  ppa.connection: [utility]
  zero_while_negative: [spot]
"""

SPOT = [-0.02, 0.01, 0.06, 0.3]


def plant(**assets):
    return one_bus({"wind": source(size=10, availability=1), **assets}, series={"spot": SPOT})


def ppa(price, **keys):
    return {"type": "ppa", "price": price, **keys}


@pytest.mark.parametrize(
    ("price", "wanted"),
    [
        ({"series": "spot", "floor": "4 ct/kWh"}, [0.04, 0.04, 0.06, 0.3]),
        ({"series": "spot", "cap": "100 EUR/MWh"}, [-0.02, 0.01, 0.06, 0.1]),
        ({"series": "spot", "add": 0.01, "floor": 0, "cap": 0.2}, [0, 0.02, 0.07, 0.2]),
        ({"series": "spot", "floor": 0.05, "zero_while_negative": "spot"}, [0, 0.05, 0.06, 0.3]),
        ({"value": "8 ct/kWh", "zero_while_negative": "spot"}, [0, 0.08, 0.08, 0.08]),
    ],
)
def test_a_price_with_conditions(price, wanted):
    scenario = one_bus({"load": demand(1), "utility": grid(price)}, steps=4, series={"spot": SPOT})
    assert operated(scenario, command="optimize")[1]["power.price"] == approx(wanted)


def test_a_floor_above_the_cap_is_refused():
    assert "floor" in refusal(plant(utility=grid({"series": "spot", "floor": 0.2, "cap": 0.1})))


def test_a_ppa_on_its_own_buys_all_that_is_produced():
    assert solved(plant(contract=ppa(0.05, sells="wind")))["objective"] == approx(-40 * 0.05)


def test_a_ppa_takes_its_share_also_when_the_market_pays_more():
    """At -0.02, half of a kWh earns 0.05 and half costs 0.02, so the plant still runs."""
    found = solved(plant(contract=ppa(0.05, sells="wind", share=0.5), utility=grid(1, sells="spot")))
    assert found["objective"] == approx(-20 * 0.05 - 5 * sum(SPOT))


def test_a_ppa_that_buys_is_paid_whether_it_is_used_or_not():
    scenario = one_bus({"load": demand([4, 12]), "contract": ppa(0.1, buys=10), "utility": grid(0.3)})
    for words in ([], ["--rule", "self-consumption"], ["--window", "1h"]):
        found = solved(scenario, *words, command="simulate" if words else "optimize")
        assert found["objective"] == approx(20 * 0.1 + 2 * 0.3)


@pytest.mark.parametrize("command", ["optimize", "trade"])
def test_a_shared_connection_binds_the_contract_and_the_battery_together(command):
    """The wind fills 10 kW of the 12, so the battery sells 2 kW in each of the two dear hours."""
    utility = {"type": "grid", "size": 12, "market": True, "import": {}, "export": {}}
    battery = storage(size=10, power=10, initial=1, final=0)
    scenario = plant(contract=ppa(0.5, sells="wind", connection="utility"), battery=battery, utility=utility)
    scenario["assets"]["battery"]["final"] = {"min": 0.6}
    scenario["market"] = {"auctions": [{"price": [0.06, 0.06, 0.2, 0.3]}]}
    found, table = operated(scenario, command=command)
    assert table["utility.export"][2:] == approx([2, 2])
    assert found["objective"] == approx(-40 * 0.5 - 2 * 0.2 - 2 * 0.3)


def test_refusals():
    assert "There is no grid 'net'" in refusal(plant(contract=ppa(0.05, sells="wind", connection="net")))
    assert "Did you mean 'wind'" in refusal(plant(contract=ppa(0.05, sells="wnd")))
    rule = ["--rule", "self-consumption"]
    assert "ppa" in refusal(plant(contract=ppa(0.05, sells="wind")), *rule, command="simulate")
