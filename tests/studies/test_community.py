"""Members, their bills, and whole units among them."""

import itertools
import random

import pytest

from command import demand, grid, one_bus, operated, refusal, run, saved, solved, source, storage, summary

approx = pytest.approx
YEAR = 8760 / 2  # of two steps
GRID = {"import": {"price": 0.3}, "export": {"price": 0.08}}


def neighbours(**keys):
    members = {
        "farm": {"load": demand(1), "pv": source(size=10, availability=[1, 0])},
        "bakery": {"load": demand([4, 2])},
    }
    return {"community": {"trade_fee": 0.01, "grid": GRID, "members": members} | keys}


def bills(found, figure="bill"):
    return {name: member[figure] / YEAR for name, member in found["members"].items()}


@pytest.mark.parametrize(
    ("settlement", "farm"),
    [
        ("marginal", 0.3 - 0.4 - 4 * 0.08),
        ("mid-market", 0.3 - 0.4 - 4 * 0.19),
        ("shared-savings", -0.42 - 0.84 * 2 / 8),
    ],
)
def test_the_bills_add_up_under_each_settlement(settlement, farm):
    """The farm sells 4 kWh to the bakery and 5 to the grid. Alone they pay -0.42 and 1.8, and together 0.54."""
    found = solved(neighbours(settlement=settlement))
    assert found["objective"] == approx(0.54)
    assert bills(found) == approx({"farm": farm, "bakery": 0.54 - farm})
    assert bills(found, "alone") == approx({"farm": -0.42, "bakery": 1.8})
    farm = found["members"]["farm"]
    assert (farm["autonomy"], farm["self_consumption"], found["kpis"]["autonomy"]) == approx((0.5, 0.1, 5 / 8))


def test_the_limit_binds_the_net_sum_and_is_named():
    scenario = neighbours(grid={"import": {"price": 0.3, "limit": 2.5}})
    assert "short at 2025-01-01 01:00" in refusal(scenario, command="optimize", status=3)


def test_a_member_with_a_cheap_tariff_does_not_resell():
    members = {"cheap": {"load": demand([1, 1]), "tariff": {"import": {"price": 0.1}}}, "dear": {"load": demand(5)}}
    assert bills(solved(neighbours(members=members))) == approx({"cheap": 0.2, "dear": 3})


@pytest.mark.parametrize(("ownership", "small"), [("equal", 0.5), ("demand", 0.25)])
def test_shared_assets_are_split(ownership, small):
    members = {"small": {"load": demand([1, 1])}, "large": {"load": demand(3)}}
    plant = source(size={"fixed": 2, "opex": 0.25 * YEAR}, cost=0)
    found = solved(neighbours(members=members, shared={"plant": plant}, ownership=ownership, trade_fee=0))
    # It costs 0.5, and sells 4 kWh at the marginal price of 0.3.
    assert bills(found, "shared_cost") == approx({"small": -0.7 * small, "large": -0.7 * (1 - small)})
    assert sum(bills(found).values()) == approx(found["objective"]) == approx(0.5 + 1.2)


def test_copies_get_their_own_noise_and_the_same_energy():
    def served(count, noise="20%"):
        load = demand({"shape": "household", "noise": noise, "annual_energy": "8760 kWh"})
        scenario = neighbours(templates={"home": {"load": load}}, members={"home": {"like": "home", "count": count}})
        table = operated(scenario | {"time": {"steps": 24}}, command="optimize")[1]
        return [table[f"home_{copy + 1}.load.served"] for copy in range(count)]

    first, second, _ = served(3)
    assert (sum(first), sum(second)) == approx([sum(day) for day in served(2, 0)]) and first != second
    assert served(2) == [first, second]


@pytest.mark.parametrize(
    "text",
    [
        "name,like,count,load.power,tariff.import.price\nmill,works,,2.5 kW,\nshop,works,2,,0.5\n",
        "\ufeffname;like;count;load.power;tariff.import.price\r\nmill;works;;2,5 kW;\r\n\r\nshop;works;2;;0,5\r\n",
    ],
)
def test_members_come_from_a_table(text, tmp_path):
    (tmp_path / "members.csv").write_text(text)
    scenario = {
        "time": {"steps": 2},
        "community": {
            "grid": GRID,
            "trade_fee": 1,
            "templates": {"works": {"load": demand(1)}},
            "table": "members.csv",
        },
    }
    assert bills(summary("optimize", saved(tmp_path, scenario))) == approx({"mill": 1.5, "shop_1": 1, "shop_2": 1})


@pytest.mark.parametrize("separator", ",;\t")
def test_a_table_of_members_needs_no_number(separator, tmp_path):
    (tmp_path / "members.csv").write_text("name,like\nbakery,works\nold mill,works\n".replace(",", separator))
    community = {"grid": GRID, "templates": {"works": {"load": demand(1)}}, "table": "members.csv"}
    found = summary("optimize", saved(tmp_path, {"time": {"steps": 2}, "community": community}))
    assert list(bills(found)) == ["bakery", "old mill"]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Members\nAs of;May\n\nName;Like;load.power\nmill;works;1,5\nfarm;works;2\n", '"demand": 30660'),
        ("name;like;load.power\nmill;works;1.500\nfarm;works;2,5\n", "members.csv:2: community.table: '1.500' could"),
        ("name,like,load.power\nmill,works,1\nTotal,,1\n", "members.csv:3: community.table: This row looks like a sum"),
        ("name,like,load.power\nmill,works,1,5\nfarm,works,2\n", "more cells than there are headings"),
    ],
)
def test_a_table_of_members_as_spreadsheets_save_it(text, wanted, tmp_path):
    (tmp_path / "members.csv").write_text(text)
    community = {"grid": GRID, "templates": {"works": {"load": demand(1)}}, "table": "members.csv"}
    scenario = saved(tmp_path, {"time": {"steps": 2}, "community": community})
    done = run("optimize", scenario, "--json", status=0 if "demand" in wanted else 2)
    assert wanted in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ({"each": {"pv": source(size="1 kWh")}}, "community.each.pv.size"),
        ({"members": {"a": {"load": demand([1], bus="a")}}}, "Remove bus"),
        ({"members": {"pool": {"load": demand([1])}}}, "is taken"),
        ({"members": {"a": {"like": "hme"}}, "templates": {"home": {}}}, "Did you mean 'home'?"),
        ({"members": {"a": {"count": 1e9}}}, "limit of 2000 members"),
        ({"members": {"a": {"count": 1.5}}}, "whole number"),
        ({"grid": {"imprt": {}}}, "Did you mean 'import'?"),
        ({"tradefee": 1}, "Did you mean 'trade_fee'?"),
    ],
)
def test_faults_name_where_they_were_written(keys, wanted):
    assert refusal(neighbours(**keys)).count(wanted) == 1


def test_a_device_is_priced_by_the_piece():
    def battery(**keys):
        store = storage(unit_power="2 kW", size={"unit": "5 kWh", "unit_price": YEAR, "life": 1, **keys})
        found = solved(one_bus({"load": demand([0, 5]), "grid": grid([0, 2]), "store": store}))
        return found["sizes"]["store"], found["objective"]

    assert (battery(), battery(whole=False)) == (approx((15, 3)), approx((12.5, 2.5)))


def test_flexible_demand_as_series_with_a_longest_delay():
    load = demand(1, shift={"power": [4, 0, 0, 0], "max_delay": "2 h"}, curtail={"power": [2, 0, 0, 0], "price": 0.5})
    table = operated(one_bus({"load": load, "grid": grid([1, 0.9, 0.8, 0.1])}), command="optimize")[1]
    assert table["load.served"] == approx([1, 1, 5, 1])


@pytest.mark.parametrize("seed", range(3))
def test_branching_on_totals_finds_the_best_of_all_placements(seed):
    chance = random.Random(seed)
    sun = [max(0, round(chance.uniform(-0.5, 1), 2)) for _ in range(12)]
    loads = {name: [round(chance.uniform(0, 3), 2) for _ in range(12)] for name in "abc"}

    def cost(sizes, *words):
        members = {
            name: {"load": demand(loads[name]), "pv": source(availability=sun, size={"unit": 4, "opex": 250, **size})}
            for name, size in zip("abc", sizes, strict=True)
        }
        return solved(neighbours(members=members, trade_fee=0.03), *words)["objective"]

    best = min(cost([{"fixed": 4 * count} for count in counts]) for counts in itertools.product(range(3), repeat=3))
    assert cost([{"max": 8}] * 3, "--solver", "staged") == approx(best)


@pytest.mark.slow
@pytest.mark.parametrize("size", [8, {"max": 12, "opex": 100}])
def test_a_schedule_from_windows_is_close_to_the_optimum(size):
    chance = random.Random(1)
    diesel = source(size=size, cost=0.3, commitment={"min_load": 0.5, "start_cost": 0.3, "min_up": 3})
    day = [round(chance.uniform(1, 8), 1) for _ in range(12)]
    assets = {
        "load": demand({"values": day, "repeat": True}, curtail={"price": 5}),
        "diesel": diesel,
        "store": storage(size=6, round_trip=0.8),
    }
    short = solved(one_bus(assets, 48))
    found = solved(one_bus(assets, 2016), "--gap", "1e-4")
    assert found["bound"] <= found["objective"] <= 1.02 * 42 * short["objective"]
    assert found["status"] == "optimal" or "--time-limit" in found["warnings"][0]
