"""The dispatch after each auction and under each strategy, and the charts of a day of trade."""

import csv
import os

import pytest
from pytest import approx

from command import demand, one_bus, run, saved, shown, solved, source, summary

EXCHANGE = {"type": "grid", "market": True, "import": {"limit": 500}, "export": {"limit": 500}}
PROFILES = {
    "usual": {"power": [0, 0, 10]},
    "middle": {"power": [0, 10, 0], "cost": 0.5},
    "early": {"power": [10, 0, 0], "cost": 0.25},
}


def plant(days=1):
    assets = {
        "exchange": EXCHANGE,
        "wind": source(size=100, availability={"daily": [0.5, 0.6, 0.7]}),
        "works": {
            "type": "demand",
            "profiles": {name: each | {"power": {"daily": each["power"]}} for name, each in PROFILES.items()},
        },
    }
    later = {"name": "late", "price": 0.2, "from": "08:00", "updates": {"assets.wind.availability*": 0.5}}
    market = {"daily": True, "auctions": [{"name": "early", "price": {"daily": [0.1, 0.2, 0.4]}}, later]}
    return one_bus(assets, market=market) | {"time": {"step": 8, "steps": 3 * days}}


def column(path, name):
    with path.open(newline="") as table:
        return [float(row[name]) for row in csv.DictReader(table)]


@pytest.mark.parametrize("days", [1, 2])
def test_each_auction_and_strategy_has_its_dispatch(days, tmp_path):
    run("trade", saved(tmp_path, plant(days)), "--compare", "--out", tmp_path)
    assert column(tmp_path / "dispatch-auction-1-early.csv", "wind.output") == approx([50, 60, 70] * days)
    assert column(tmp_path / "dispatch-auction-2-late.csv", "wind.output") == approx([50, 30, 35] * days)
    assert column(tmp_path / "dispatch.csv", "works.served") == [10, 0, 0] * days
    for strategy in ("default-profiles", "field-first", "alone"):
        assert column(tmp_path / f"dispatch-{strategy}.csv", "works.served") == [0, 0, 10] * days
        first = tmp_path / f"dispatch-{strategy}-auction-1-early.csv"
        assert column(first, "market.position") == approx([50, 60, 60] * days)


def test_a_later_run_leaves_none_of_these_files_but_spares_those_of_the_user(tmp_path):
    run("trade", saved(tmp_path, plant()), "--compare", "--out", tmp_path / "out")
    (tmp_path / "out/dispatch-notes.csv").write_text("mine")
    run(
        "optimize", saved(tmp_path, one_bus({"load": demand(1), "plant": source(cost=1)}, 2)), "--out", tmp_path / "out"
    )
    assert sorted(path.name for path in (tmp_path / "out").glob("*.csv")) == ["dispatch-notes.csv", "dispatch.csv"]


def test_a_long_back_test_keeps_only_the_final_dispatch(tmp_path):
    run("trade", saved(tmp_path, plant(32)), "--out", tmp_path)
    assert [path.name for path in tmp_path.glob("dispatch*")] == ["dispatch.csv"]


def test_profiles_break_even_against_the_best_other_and_against_the_default():
    """80 kWh cost 8, 16 or 32."""
    profiles = solved(plant(), "--compare", command="trade")["assets"]["works"]["profiles"]
    assert [each["break_even"] for each in profiles.values()] == approx([8.25 - 32, 8.25 - 16, 16.5 - 8])
    assert [each["break_even_against_default"] for each in profiles.values()] == [None, approx(16), approx(24)]


def test_the_report_draws_forecasts_profiles_trade_and_assets(tmp_path):
    report = shown(tmp_path, plant(), "--compare", command="trade")[1]
    charts = {
        chart["title"]: {curve["name"]: curve["values"] for curve in chart["curves"]}
        for chapter in report["sections"]
        for chart in chapter["charts"]
    }
    assert charts["Forecasts for the first auction"] == {"wind": [50, 60, 70]}
    assert charts["Forecasts of wind"] == {"early": [50, 60, 70], "late": [50, 30, 35]}
    assert charts["Profiles offered by works"] == {name: each["power"] for name, each in PROFILES.items()}
    assert charts["Traded power: Coordinated"] == {
        "early": [40, 60, 70],
        "late": [0, -30, -35],
        "Net sale": [40, 30, 35],
    }
    assert charts["All assets after the first auction: With default profiles"] == {
        "wind": [50, 60, 70],
        "works": [0, 0, -10],
        "Net sale": [50, 60, 60],
    }


@pytest.mark.parametrize(("size", "is_soft"), [(10, False), (9, True)])
def test_constraints_become_soft_only_in_a_round_without_a_plan(size, is_soft, tmp_path):
    assets = {"exchange": EXCHANGE | {"import": {"limit": 0}}, "load": demand(10), "plant": source(size=10)}
    auctions = [{"price": 0.1}, {"price": 0.1, "updates": {"assets.plant.size": size}}]
    path = saved(tmp_path, one_bus(assets, 2, market={"auctions": auctions}))
    found = summary("trade", path, env=os.environ | {"GRIDWRIGHT_PHASES": "1"})
    assert ("soft constraints" in found["solver"]["phases"]) == is_soft
