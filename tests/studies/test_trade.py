"""Auctions: cases worked out by hand, and the relations that must always hold."""

import csv
import os
import random
import shutil

import pytest

from command import (
    ROOT,
    SHARED,
    demand,
    dispatch,
    needs_shared,
    one_bus,
    operated,
    refusal,
    saved,
    solved,
    source,
    storage,
    summary,
)

approx = pytest.approx
EXAMPLE = ROOT / "examples/virtual-power-plant"
COUPLING = {"type": "grid", "market": True, "import": {"limit": 50}, "export": {"limit": 50}}


def plant(assets, auctions, time=None, **market):
    return one_bus(
        assets | {"coupling": COUPLING}, market={"auctions": auctions, **market}, **({"time": time} if time else {})
    )


def traded(scenario, *words):
    return operated(scenario, *words, command="trade")


def profits(found):
    return [auction["profit"] for auction in found["auctions"].values()]


def schedules(folder):
    return [list(csv.DictReader(path.open())) for path in sorted(folder.glob("auction-*.csv"))]


def random_plant(seed, count, news=True):
    chance = random.Random(seed)

    def series(low, high):
        return [round(chance.uniform(low, high), 3) for _ in range(8)]

    assets = {
        "wind": source(size=40, availability=series(0, 1)),
        "engine": source(size=20, cost=0.2, ramp=0.5, commitment={"min_load": 0.3, "start_cost": 1, "min_up": 2}),
        "store": storage(size=30, power=10, round_trip=0.9, **({"initial": 0.5} if seed % 2 else {})),
        "works": {
            "type": "demand",
            "profiles": {name: {"power": series(2, 12), "cost": cost} for name, cost in (("usual", 0), ("other", 0.2))},
        },
    }
    auctions = [{"price": series(0.05, 0.4)}]
    for first in (0, 3, 5):
        update = {"updates": {"assets.wind.availability": series(0, 1)}, "price": series(0.05, 0.4)}
        auctions.append({"from": first} | (update if news else {"price": auctions[0]["price"]}))
    if news:
        assets["works"]["band"] = {"up": 0.1, "down": 0.2}
    return plant(assets, auctions[:count])


@pytest.mark.parametrize("seed", range(6))
def test_positions_add_up_and_no_auction_changes_the_past(seed, tmp_path):
    found = summary("trade", saved(tmp_path, random_plant(seed, 4)), "--gap", 0, "--out", tmp_path)
    table = dispatch(tmp_path)
    sold = dict.fromkeys(table["time"], 0)
    for row in sum(schedules(tmp_path), []):
        sold[row["time"]] += float(row["sold"])
    exchanged = [out - bought for out, bought in zip(table["coupling.export"], table["coupling.import"], strict=True)]
    assert list(sold.values()) == approx(exchanged, abs=1e-6)
    assert (
        sum(profits(found)) == approx(-found["objective"]) == sum(asset["profit"] for asset in found["assets"].values())
    )
    assert sum(found["costs"].values()) == approx(found["objective"])
    earlier = traded(random_plant(seed, 3))[1]
    assert table.pop("power.price")[:5] == approx(earlier["power.price"][:5], abs=1e-6)
    assert all(values[:5] == earlier[name][:5] for name, values in table.items() if name in earlier)


@pytest.mark.parametrize("seed", range(6))
def test_without_news_the_first_auction_is_the_optimum_and_the_others_earn_nothing(seed):
    scenario = random_plant(seed, 4, news=False)
    assert profits(traded(scenario)[0]) == approx([-solved(scenario)["objective"], 0, 0, 0], abs=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_coordination_and_free_profiles_never_earn_less(seed):
    scenario = random_plant(seed, 1)
    scenario["assets"]["coupling"] |= {"export": {"limit": 20}}
    ladder = [step["first_auction"] for step in traded(scenario, "--compare")[0]["coordination"].values()]
    assert all(more >= less - 1e-5 for more, less in zip(ladder, ladder[1:], strict=False))
    assert ladder[0] > ladder[-1] + 1e-3


def test_a_profile_is_dropped_exactly_above_its_break_even_price():
    def run(cost):
        profiles = {
            "usual": {"power": [10, 30]},
            "early": {"power": [30, 10], "cost": cost},
            "late": {"power": [0, 40]},
        }
        return traded(plant({"works": {"type": "demand", "profiles": profiles}}, [{"price": [0.1, 0.3]}]), "--compare")[
            0
        ]["assets"]["works"]

    assert {name: each["break_even"] for name, each in run(1)["profiles"].items()} == approx(
        {"usual": -3, "early": 4, "late": -5}, abs=1e-4
    )
    assert (run(3.99)["profile"], run(4.01)["profile"]) == ("early", "usual")


def test_a_field_that_feeds_its_block_first_earns_less():
    tower = {
        "type": "solar_thermal",
        "size": 10,
        "efficiency": 0.5,
        "field": {"size": 30, "availability": [1, 0]},
        "store": {"size": 50, "initial": 0},
    }
    found = traded(plant({"tower": tower}, [{"price": [0.1, 0.5]}]), "--compare")[0]
    assert [step["profit"] for step in found["coordination"].values()] == approx([5.5, 5.5, 3.5, 3.5])
    assert found["assets"]["tower"]["profit"] == approx(5.5)


def test_the_band_keeps_its_ramps_and_counts_what_is_consumed():
    def moved(**band):
        auctions = [{"price": 0.2}, {"price": [0.5, 0.1, 0.3, 0.2]}, {"from": 2, "price": [0, 0, 0.1, 0.4]}]
        return traded(plant({"works": demand([10] * 4, band={"up": 0.2, "down": 0.1, **band})}, auctions))[1][
            "works.served"
        ]

    assert moved() == approx([9, 12, 10, 9])
    assert moved(min_energy=42) == approx([9, 12, 12, 9])
    assert moved(ramp_up=1, min_energy=0) == approx([9, 9, 9, 9])


def test_what_cannot_be_traded_is_an_imbalance():
    wind = {"wind": source(size=10, availability=[1, 0.2, 0.2, 0.2], curtailable=False)}
    scenario = plant(
        wind, [{"price": 0.1, "product": "1 h"}], {"step": "15 min"}, imbalance={"short": 0.3, "long": 0.05}
    )
    found, table = traded(scenario)
    assert (table["market.position"], table["market.imbalance"]) == (approx([2] * 4), approx([8, 0, 0, 0]))
    assert found["profit"] == approx(0.2 + 2 * 0.05)


def test_what_really_happens_is_settled_at_the_imbalance_price():
    assets = {"wind": source(size=10, availability=[1, 1]), "engine": source(size=2, cost=0.25)}
    actual = {"updates": {"assets.wind.availability": [0.5, 1]}}
    found, table = traded(
        plant(assets, [{"price": 0.1}, {"from": 1, "price": 0.1}], imbalance={"short": 0.3, "long": 0}, delivery=actual)
    )
    assert (profits(found), table["market.imbalance"]) == (approx([2, 0, -2 * 0.25 - 3 * 0.3]), approx([-3, 0]))


def test_an_outage_ends_neither_the_run_nor_in_silence():
    engine = source(size=30, cost=0.01, ramp=0.1, commitment={"min_load": 0.5, "min_up": 3, "initially_on": True})
    auctions = [{"price": [0.1] * 3}, {"from": 1, "price": 0.1, "updates": {"assets.engine.availability": 0}}]
    found, table = traded(plant({"town": demand(60), "engine": engine}, auctions, imbalance={"short": 2, "long": 0}))
    assert (found["status"], table["power.short"]) == ("feasible", approx([0, 10, 10]))
    assert "bus power is 20 kWh short" in found["warnings"][0]
    assert found["profit"] == approx(-0.3 - 13 - 40)


def test_an_update_leaves_the_costs_of_the_past_alone():
    auctions = [{"price": [0.3, 0.3]}, {"from": 1, "price": 0.3, "updates": {"assets.engine.cost": 0.2}}]
    found = traded(plant({"engine": source(size=10, cost=0.1)}, auctions))[0]
    assert (profits(found), found["costs"]["running"]) == (approx([4, -1]), approx(3))


def test_an_asset_that_an_update_removes_keeps_its_place_in_the_results():
    assets = {"engine": source(size=10, cost=0.1), "store": storage(size=5, power=5, round_trip=1)}
    auctions = [{"price": [0.3, 0.3], "updates": {"assets.store": None}}]
    found, table = traded(plant(assets, auctions))
    assert (found["profit"], table["engine.output"]) == (approx(2 * 10 * 0.2), approx([10, 10]))
    assert found["assets"]["store"]["annual_cost"] == 0


def test_reserve_needs_headroom_and_stored_energy():
    reserve = {"up_price": 0.05, "down_price": 0.02, "duration": 2}
    found, table = traded(plant({"engine": source(size=10, cost=0.1)}, [{"price": [0.12, 0.2]}], reserve=reserve))
    assert (table["engine.reserve_up"], table["engine.reserve_down"]) == (approx([10, 0]), approx([0, 10]))
    assert found["profit"] == approx(0.5 + 1 + 0.2)
    store = storage(size=10, power=20, initial=0.6, discharge_efficiency=0.5)
    auctions = [{"price": [0.1]}, {"price": [5]}]
    found, table = traded(plant({"store": store}, auctions, reserve=reserve))
    assert (table["market.reserve_up"], table["market.reserve_down"], profits(found)) == (
        approx([1.5]),
        approx([2]),
        approx([0.115, 0]),
    )


@pytest.mark.parametrize(("start", "hours"), [("2025-03-29", [24, 23]), ("2025-10-25", [24, 25])])
def test_a_back_test_follows_the_days_of_the_clock_and_carries_the_level(start, hours, tmp_path):
    store = storage(size=10, initial=1, final="free", end_value=0.25)
    auctions = [{"price": {"daily": {"00:00": 0.2, "20:00": 0.1}}}] * 4
    scenario = plant(
        {"store": store},
        auctions,
        {"start": start, "steps": sum(hours), "zone": "Europe/Madrid"},
        calendar="spain-three",
    )
    found = summary("trade", saved(tmp_path, scenario), "--out", tmp_path)
    assert [len(rows) for rows in schedules(tmp_path)] == [sum(hours)] * 3 + [24]
    assert {row["time"][11:13] for row in schedules(tmp_path)[3]} == {str(hour) for hour in range(12, 24)}
    assert found["profit"] == approx(2 * 1 + 2.5)


@pytest.mark.parametrize(
    ("auctions", "wanted"),
    [
        ([{"price": [1, 1], "from": 1}, {"price": 1}], "delivers earlier"),
        ([{"price": [1, 1], "from": "90 min"}], "No step begins"),
        ([{"price": [1, 1], "name": "a"}, {"price": 1, "name": "a"}], "is taken"),
        ([{"price": [1, 1]}, {"price": [1]}], "has 1 value"),
        ([{"price": [1, 1], "updates": {"assets.wnd.size": 1}}], "Did you mean 'wind'?"),
        ([{"price": [1, 1], "updates": {"assets.wind.size": "3 kWh"}}], "assets.wind.size"),
        ([{"price": [1, 1], "updates": {"time.step": 2}}], "changes an asset"),
    ],
)
def test_faulty_markets_are_refused(auctions, wanted):
    scenario = plant({"wind": source(size=1)}, auctions, {"steps": 2})
    assert wanted in refusal(scenario)


def test_a_stamped_update_need_only_cover_its_steps(tmp_path):
    (tmp_path / "late.csv").write_text("time,wind\n2025-01-01 02:00,0.5\n2025-01-01 03:00,0.25\n")
    auctions = [
        {"price": [0.1] * 4},
        {"from": "2025-01-01 02:00", "price": 0.2, "updates": {"assets.wind.availability": "late"}},
    ]
    scenario = plant({"wind": source(size=8)}, auctions) | {"series": {"late": {"file": "late.csv"}}}
    scenario["time"] = {"start": "2025-01-01"}
    found = summary("trade", saved(tmp_path, scenario))
    assert (profits(found), found["warnings"]) == (approx([3.2, -2]), [])


@needs_shared
@pytest.mark.large
@pytest.mark.long
def test_the_example_trades_on_the_files_of_omie(tmp_path):
    """With presolve, HiGHS has called an intraday round of this day infeasible. Without, it solves that round."""
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    for path in (SHARED / "cases/files").glob("marginalp*_20260201*"):
        shutil.copy(path, tmp_path)
    found = summary("trade", tmp_path / "omie.yaml", "--out", tmp_path, env=os.environ | {"GRIDWRIGHT_PHASES": "1"})
    assert "soft constraints" not in found["solver"]["phases"]
    assert (found["status"], found["warnings"]) == ("optimal", [])
    assert [len(rows) for rows in schedules(tmp_path)] == [96, 96, 96, 48]
    assert (schedules(tmp_path)[3][0]["time"], schedules(tmp_path)[3][0]["price"]) == (
        "2026-02-01T12:00:00+01:00",
        "0.0017",
    )
