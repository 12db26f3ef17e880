"""Who gets a community's energy, and what each member's statement says."""

import random

import pytest
from pytest import approx

from command import demand, operated, refusal, solved, source, storage

HOURS = 8760


def street(sharing, made=6, **keys):
    members = {"small": {"load": demand(2)}, "large": {"load": demand(10), "tariff": {"import": {"price": 0.2}}}}
    terms = {"grid": {"import": {"price": 0.3}, "export": {"price": 0.05}}, "members": members, "sharing": sharing}
    roof = source(size={"fixed": made, "capex": 1000, "life": 20}, availability=1)
    return {"time": {"steps": 2}, "community": terms | {"shared": {"roof": roof}} | keys}


@pytest.mark.parametrize("words", [[], ["--solver", "highs"], ["--solver", "staged"], ["--window", "1h"]])
@pytest.mark.parametrize(
    ("sharing", "keys", "small", "large"),
    [
        ("optimal", {}, 2, 4),
        ("dynamic", {}, 1, 5),
        ("static", {}, 2, 3),
        ("static", {"sharing_keys": {"small": "25%", "large": "75%"}}, 1.5, 4.5),
        ("static", {"sharing_keys": {"large": 1}}, 0, 6),
    ],
)
def test_who_gets_the_pools_energy(sharing, keys, small, large, words):
    found = solved(street(sharing, **keys), *words, command="simulate" if "--window" in words else "optimize")
    assert [found["members"][name]["bought"] / HOURS for name in ("small", "large")] == approx([small, large])
    running = (2 - small) * 0.3 + (10 - large) * 0.2 - (6 - small - large) * 0.05
    assert found["annual_cost"] == approx(HOURS * running + 6 * 50)


@pytest.mark.parametrize("solver", ["highs", "staged"])
def test_a_member_cannot_enlarge_the_pool_by_selling_and_buying_at_once(solver):
    """Of the 4 kW that the roof has to spare, the other member's key gives it half."""
    scenario = street("static")
    del scenario["community"]["shared"]
    scenario["community"]["members"]["small"]["roof"] = source(size=6, availability=1)
    assert solved(scenario, "--solver", solver)["members"]["large"]["bought"] == approx(2 * HOURS)


@pytest.mark.parametrize("seed", range(6))
def test_dynamic_keys_hold_in_each_step_also_with_batteries_and_peak_charges(seed):
    draw = random.Random(seed)
    members = {}
    for name in "abcd":
        tariff = {"price": draw.choice([0.2, 0.3]), "peak_charge": draw.choice([0, 200])}
        members[name] = {"load": demand([draw.uniform(1, 5) for _ in range(8)]), "tariff": {"import": tariff}}
    members["a"]["battery"] = storage(size=4, round_trip=0.9)
    members["b"]["roof"] = source(size=12, availability=[draw.random() for _ in range(8)])
    terms = {"grid": {"import": {}, "export": {"price": 0.05}}, "members": members, "sharing": "dynamic"}
    found, table = operated({"community": terms}, command="optimize")
    assert found["objective"] >= solved({"community": terms | {"sharing": "optimal"}})["objective"] - 1e-6
    for step in range(8):
        flows = [(table[f"{name}.pool.bought"][step], table[f"{name}.grid.import"][step]) for name in members]
        covered = [bought / (bought + imported) for bought, imported in flows if bought + imported > 1e-6]
        assert covered == approx(covered[:1] * len(covered), abs=1e-6)


@pytest.mark.parametrize("settlement", ["marginal", "mid-market", "shared-savings"])
@pytest.mark.parametrize("economics", [{}, {"tax": {"rate": 0.3}}])
def test_each_statement_adds_up_to_its_bill_and_the_bills_to_the_cost(settlement, economics):
    found = solved(street("dynamic", settlement=settlement, trade_fee=0.01) | {"economics": economics})
    for member in found["members"].values():
        assert sum(line["amount"] for line in member["statement"]) == approx(member["bill"])
    assert sum(member["bill"] for member in found["members"].values()) == approx(found["annual_cost"])


def test_a_statement_line_by_line():
    """The mean price for buying is 0.8 / 3 among the three meters, and that for selling is 0.05."""
    shares = {"small": "40%", "large": "60%"}
    small = solved(street("dynamic", settlement="mid-market", ownership_shares=shares))["members"]["small"]
    price = (0.8 / 3 + 0.05) / 2
    assert {line["item"]: line["amount"] for line in small["statement"]} == approx(
        {
            "Grid: Energy": HOURS * 0.3,
            "Bought from the pool": HOURS * price,
            "Shared assets: annuity of the investment": 0.4 * 300,
            "Shared assets: operation, less sales": -0.4 * 6 * HOURS * price,
        }
    )
    assert (small["ownership"], small["shared_investment"]) == approx((0.4, 2400))


def test_the_shared_investment_is_split_by_demand():
    members = solved(street("optimal", ownership="demand"))["members"]
    assert [members[name]["shared_investment"] for name in ("small", "large")] == approx([1000, 5000])


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        (street("static", sharing_keys={"small": 0.5, "large": 0.4}), "add up to 90%"),
        (street("static", sharing_keys={"smal": 1}), "Did you mean 'small'"),
        (street("dynamic", sharing_keys={"small": 1}), "only to static"),
        (street("optimal", ownership_shares={"small": 0.7}), "add up to 70%"),
    ],
)
def test_refusals(scenario, message):
    assert message in refusal(scenario)
