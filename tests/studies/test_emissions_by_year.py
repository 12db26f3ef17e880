"""max_emissions holds in each billing year. The demand is 10 kW in 2025 and 20 kW in 2026."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, solved, source

AUCTIONS = ("--set", "assets.grid.market=true", "--set", "market={daily: true, auctions: [{price: 0}]}")


def capped(clean_size, power=None):
    assets = {
        "load": demand(power or [10] * 365 + [20] * 365),
        "clean": source(size=clean_size, cost=1),
        "grid": grid(0.1, emissions=1),
    }
    return one_bus(assets, time={"step": "1 d"}, limits={"max_emissions": 15 * 8760})


@pytest.mark.parametrize("words", [("optimize",), ("simulate", "--window", "50 d"), ("trade", *AUCTIONS)])
def test_a_clean_year_does_not_pay_for_the_next(words):
    assert solved(capped(9), *words[1:], command=words[0])["objective"] == approx((0.1 * 25 + 5) * 8760)


def test_the_year_with_the_most_is_reported():
    limit = solved(capped(9))["limits"]["max_emissions"]
    assert (limit["value"], limit["binds"], limit["shadow_price"]) == (approx(15 * 8760), True, approx(0.9 / 2))


def test_the_best_that_every_year_can_keep_is_named():
    assert "157.7 t a year" in refusal(capped(2), command="optimize", status=3)  # 18 kW


def test_auctions_warn_of_an_earlier_year():
    found = solved(capped(2, [20] * 365 + [10] * 365), *AUCTIONS, command="trade")
    assert any("missed in the billing year that ends at 2026-01-01" in each for each in found["warnings"])
