"""Where several answers cost the same, each solver gives the same one."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, source, storage

pytestmark = pytest.mark.parametrize("solver", ["highs", "staged"])
PRICES = {"import": {"price": 0.3}, "export": {"price": 0.06}}


def optimum(scenario, solver):
    return operated(scenario, "--solver", solver, command="optimize")


def sun(size, availability=1, **keys):
    return source(size=size, availability=availability, renewable=True, **keys)


def community(members, steps=2, **terms):
    return {"time": {"steps": steps}, "community": {"grid": PRICES, "members": members} | terms}


def first_step(table, column, names):
    return [table[f"{name}.{column}"][0] for name in names]


@pytest.mark.parametrize("words", [["optimize"], ["simulate", "--window", "2h"], ["plan"]], ids=lambda words: words[0])
def test_worthless_surplus_is_exported(solver, words):
    scenario = one_bus({"load": demand(2), "roof": sun(10, [1, 0.5, 1, 0]), "utility": grid(0.3, sells=0)})
    found, table = operated(scenario, *words[1:], "--solver", solver, command=words[0])
    assert table["utility.export"] == approx([8, 3, 8, 0])
    assert found["kpis"]["self_consumption"] == approx(6 / 25)


def test_surplus_crosses_a_line_to_be_exported_and_is_not_spilled(solver):
    assets = {
        "roof": sun(10, bus="farm"),
        "cable": {"type": "line", "from": "farm", "to": "power", "efficiency": 0.9},
        "utility": grid(0.3, sells=0),
    }
    scenario = one_bus(assets, 2) | {"buses": {"farm": {"spill": True}, "power": {"spill": True}}}
    assert optimum(scenario, solver)[1]["utility.export"] == approx([9, 9])


def test_nothing_is_bought_burnt_or_stored_for_a_worthless_export(solver):
    assets = {
        "load": demand(2),
        "roof": sun(10, [1, 0]),
        "well": source(),
        "battery": storage(size=50, round_trip=0.81),
        "utility": {"type": "grid", "import": {"price": 0}, "export": {"price": 0, "limit": 5}},
    }
    _, table = optimum(one_bus(assets), solver)
    assert [table[name] for name in ("utility.export", "utility.import", "battery.charge", "well.output")] == [
        approx(values) for values in ([5, 0], [0, 0], [0, 0], [0, 2])
    ]


def test_a_full_reservoir_exports_before_it_spills(solver):
    lake = storage(size=10, power=4, inflow=6, discharge_efficiency=0.8)
    _, table = optimum(one_bus({"lake": lake, "utility": {"type": "grid", "export": {"price": 0}}}, 2), solver)
    assert table["utility.export"] == approx([4, 4])


def test_plants_are_curtailed_in_proportion_and_renewables_last(solver):
    assets = {"load": demand(6), "roof": sun(9), "mill": sun(6, 0.5), "waste": source(size=5)}
    _, table = optimum(one_bus(assets, 2), solver)
    assert first_step(table, "output", ["roof", "mill", "waste"]) == approx([4.5, 1.5, 0])


BUYERS = {name: {"load": demand(power)} for name, power in (("a", 1), ("b", 1), ("c", 10))}
SELLER = {"seller": {"roof": sun(3)}}
TIERS = [{"up_to": 1, "price": 0}, {"price": 0.1}]


@pytest.mark.parametrize(
    "terms",
    [{}, {"blocks": {"all": {"tiers": [{"price": 0.1}]}}}, {"blocks": {"all": {"tiers": TIERS}}}],
    ids=["flat", "one tier", "two tiers"],
)
def test_scarce_energy_goes_to_buyers_by_their_need(solver, terms):
    scenario = community(BUYERS | SELLER, grid=PRICES | {"import": {"price": 0.3} | terms})
    _, table = optimum(scenario, solver)
    assert first_step(table, "pool.bought", "abc") == approx([0.25, 0.25, 2.5])


def test_a_dearer_tariff_and_a_small_connection_come_first(solver):
    members = BUYERS | SELLER
    members["a"] = members["a"] | {"tariff": {"import": {"price": 0.4}}}
    members["b"] = members["b"] | {"tariff": {"import": {"limit": 0.5}}}
    members["d"] = {"load": demand(5)}
    _, table = optimum(community(members), solver)
    assert first_step(table, "pool.bought", "abcd") == approx([1, 0.5, 1, 0.5])


def test_scarce_demand_and_a_scarce_grid_go_to_sellers_by_their_offer(solver):
    """Of the 16 kW on offer, the pool takes 4 and the grid 8."""
    members = {"a": {"roof": sun(4)}, "b": {"roof": sun(14), "load": demand(2)}, "c": {"load": demand(4)}}
    _, table = optimum(community(members, grid=PRICES | {"export": {"price": 0.06, "limit": 8}}), solver)
    assert first_step(table, "pool.sold", "ab") == approx([1, 3])
    assert first_step(table, "grid.export", "ab") == approx([2, 6])


@pytest.mark.parametrize("settlement", ["marginal", "mid-market", "shared-savings"])
def test_identical_members_build_the_same_and_pay_the_same(solver, settlement):
    home = {
        "count": 3,
        "load": demand({"daily": [1, 1, 2, 3]}),
        "battery": storage(size={"capex": 200, "life": 10}, round_trip=0.9),
    }
    members = {"home": home, "farm": {"roof": sun(12, {"daily": [0, 1, 0.4, 0]})}}
    found, _ = optimum(community(members, 48, settlement=settlement), solver)
    sizes = [found["sizes"][f"home_{number}.battery"] for number in (1, 2, 3)]
    bills = [found["members"][f"home_{number}"]["bill"] for number in (1, 2, 3)]
    assert sizes[0] > 0
    assert (sizes, bills) == (approx(3 * sizes[:1]), approx(3 * bills[:1]))
