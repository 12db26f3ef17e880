"""What is counted by the year starts again in each billing year, under every command."""

import json

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, saved, solved, source, storage, summary

# 10 kW in 2025, 20 kW in 2026 and 40 kW in 2027.
DOUBLING = {"values": [10], "repeat": True, "growth": 1}
BANDS = [{"price": 0.06, "peak_charge": 20}, {"from": 2500, "price": 0.01, "peak_charge": 145}]
COMMANDS = {
    "optimize": ("optimize",),
    "windows": ("simulate", "--window", "50 d", "--commit", "30 d"),
    "forecasts": ("simulate", "--window", "50 d", "--commit", "30 d", "--set", "assets.load.forecast={error: 0}"),
    "rule": ("simulate", "--rule", "self-consumption"),
    "auctions": ("trade", "--set", "assets.grid.market=true", "--set", "market={daily: true, auctions: [{price: 0}]}"),
}
every_command = pytest.mark.parametrize("command", COMMANDS)
without_auctions = pytest.mark.parametrize("command", [name for name in COMMANDS if name != "auctions"])


def in_days(assets, days, start="2025-01-01", **time):
    """`days` is a number, or a list of periods as (days, weight)."""
    if isinstance(days, list):
        time["periods"] = [{"steps": steps, "weight": weight} for steps, weight in days]
    else:
        time["steps"] = days
    return one_bus(assets, time={"start": start, "step": "1 d", **time})


def result(scenario, command="optimize"):
    name, *words = COMMANDS[command]
    return solved(scenario, *words, command=name)


def billed(power, days, command="optimize", start="2025-01-01", **terms):
    return result(in_days({"load": demand(power), "grid": grid(**terms)}, days, start), command)


def lines(found):
    bill = found["assets"]["grid"]["bill"]
    return {(line["item"], line["period"]): line["amount"] for line in bill if line["item"] != "day-ahead"}


@every_command
def test_each_year_pays_its_peak_and_a_last_part_its_share(command):
    found = billed(DOUBLING, 730 + 73, command, peak_charge=100)
    assert found["objective"] == approx(1000 + 2000 + 4000 / 5)
    assert lines(found) == approx(
        {("Peak charge", "2025"): 1000, ("Peak charge", "2026"): 2000, ("Peak charge", "2027"): 800}
    )
    assert found["assets"]["grid"]["kpis"]["usage_hours"] == approx(8760)


@pytest.mark.parametrize(
    ("start", "days", "peaks"),
    [
        ("2025-01-01", 366, 20 * 1),  # not cut, although its last day lies in 2026
        ("2025-01-01", 367, 10 + 20 * 2 / 365),
        ("2024-01-01", 731, 10 + 20),  # a leap year pays once
        ("2025-07-01", 730, 20 + 40),
        ("2024-02-29", 366 + 365, 20 + 40),
    ],
)
def test_years_count_from_the_start_date(start, days, peaks):
    assert billed(DOUBLING, days, start=start, peak_charge=1)["objective"] == approx(peaks)


def test_a_year_ends_on_the_local_clock():
    power = [0] * 8759 + [7, 9] + [0] * 8759
    scenario = one_bus(
        {"load": demand(power), "grid": grid(peak_charge=1)}, time={"start": "2025-01-01", "zone": "Europe/Berlin"}
    )
    assert solved(scenario, "--rule", "proportional", command="simulate")["objective"] == approx(7 + 9)


@every_command
def test_demand_tiers_and_blocks_start_again(command):
    charge = {"period": "year", "tiers": [{"up_to": 15, "price": 1}, {"price": 10}]}
    blocks = {"period": "year", "tiers": [{"up_to": 131400, "price": 0}, {"price": 1}]}
    found = billed(DOUBLING, 730 + 73, command, demand_charges={"peak": charge}, blocks={"energy": blocks})
    assert found["costs"]["peaks"] == approx(10 + (15 + 50) + (15 + 250) / 5)
    assert found["costs"]["imports"] == approx(0 + 43800 + (40 * 8760 - 131400) / 5)


def test_a_daily_allowance_is_saved_only_within_its_year():
    blocks = {"period": "year", "per_day": True, "tiers": [{"up_to": 15 * 24, "price": 0}, {"price": 1}]}
    assert billed(DOUBLING, 730, blocks={"energy": blocks})["objective"] == approx(5 * 8760)


@every_command
def test_each_year_has_its_own_band(command):
    """The first year has 8,760 usage hours. The second starts as if it had as many, and ends with 972."""
    found = billed([10] * 365 + [10] * 360 + [100] * 5, 730, command, bands=BANDS)
    assert lines(found) == approx(
        {
            ("Band from 2,500 h, energy", "2025"): 876,
            ("Band from 2,500 h, peak", "2025"): 1450,
            ("Band below 2,500 h, energy", "2026"): 0.06 * 24 * 4100,
            ("Band below 2,500 h, peak", "2026"): 2000,
        }
    )
    assert found["objective"] == approx(876 + 1450 + 5904 + 2000)


@every_command
def test_an_annual_limit_is_not_saved_for_the_next_year(command):
    """The well covers all of 2025, 15 of 20 kW in 2026, and 15 of 40 kW in a fifth of 2027."""
    assets = {"load": demand(DOUBLING), "well": source(annual_limit=15 * 8760), "grid": grid(1)}
    assert result(in_days(assets, 803), command)["objective"] == approx(5 * 8760 + 25 * 8760 / 5)


def test_an_annual_limit_reports_its_fullest_year():
    assets = {"load": demand(DOUBLING), "well": source(annual_limit=15 * 8760), "grid": grid(1)}
    (limit,) = result(in_days(assets, 730))["limits"].values()
    # One more kWh a year saves 1 EUR in one year of two.
    assert (limit["value"], limit["binds"], limit["shadow_price"]) == (approx(15 * 8760), True, approx(0.5))


def test_the_year_that_breaks_an_annual_limit_is_named():
    well = source(size=20, curtailable=False, availability=[0.5] * 365 + [1] * 365, annual_limit=15 * 8760)
    message = refusal(in_days({"well": well, "grid": grid(sells=0)}, 730), command="optimize", status=3)
    assert "billing year 2026" in message and "43.8 MWh" in message


@without_auctions
def test_weather_years_count_with_their_weights(command):
    """The weights are scaled to 1.5 and 0.5."""
    blocks = {"energy": {"period": "year", "tiers": [{"up_to": 2 * 8760, "price": 0}, {"price": 1}]}}
    assets = {
        "load": demand(DOUBLING),
        "well": source(size=15, annual_limit=15 * 8760),
        "grid": grid(0.001, peak_charge=100, blocks=blocks),
    }
    second = 5 * 8760 * 0.001 + 5 * 100 + 3 * 8760
    assert result(in_days(assets, [(365, 3), (365, 1)]), command)["annual_cost"] == approx(second / 4)


@without_auctions
def test_shorter_periods_share_a_year_around_a_whole_one(command):
    """The first and the last period make two fifths of a year, with a peak of 30 kW and 20 kW in the mean."""
    power = [10] * 73 + [20] * 365 + [30] * 73
    periods = [(73, 1), (365, 1), (73, 1)]
    assert billed(power, periods, command, peak_charge=1)["objective"] == approx(20 + 30 * 2 / 5)
    bands = 0.01 * 20 * 8760 * 7 / 5 + 145 * (20 + 30 * 2 / 5)
    assert billed(power, periods, command, bands=BANDS)["objective"] == approx(bands)
    assets = {"load": demand(power), "well": source(annual_limit=15 * 8760), "grid": grid(1)}
    assert result(in_days(assets, periods), command)["objective"] == approx(5 * 8760 * 7 / 5)


def test_a_size_is_weighed_against_the_peak_of_each_year():
    """Up to 10 kW save 100 EUR in both years. Further ones save it in one, which does not pay for 2 x 60."""
    assets = {"load": demand(DOUBLING), "plant": source(size={"opex": 60}), "grid": grid(peak_charge=100)}
    assert result(in_days(assets, 730))["sizes"]["plant"] == approx(10)


@pytest.mark.parametrize(
    ("terms", "limit", "cost"),
    [({"peak_charge": 100}, 0, 1500), ({"bands": BANDS}, 0, 15 * (87.6 + 145)), ({"price": 1}, 15 * 8760, 2.5 * 8760)],
)
def test_representative_periods_count_in_their_own_years(terms, limit, cost):
    assets = {
        "load": demand(DOUBLING),
        "well": source(annual_limit=limit),
        "plant": source(size={"opex": 1e5}),
        "grid": grid(**terms),
    }
    found = result(in_days(assets, 730, representative={"count": 4}))
    assert (found["representative"]["estimate"], found["annual_cost"]) == approx((cost, cost))


def test_peak_shaving_forgets_the_peak_of_the_year_before():
    """With the 20 kW of 2025 as its threshold, it would fill the store again in 2026."""
    power = [20] + [0] * 364 + [10] + [0] * 364
    store = storage(size=240, initial=1, final="free")
    assets = {"load": demand(power), "store": store, "grid": grid(peak_charge=1)}
    assert solved(in_days(assets, 730), "--rule", "peak-shaving", command="simulate")["objective"] == approx(10 + 0)


def test_a_live_plan_starts_the_new_year_under_the_same_keys(tmp_path):
    assets = {"load": demand(DOUBLING), "grid": grid(peak_charge=100)}
    path = saved(tmp_path, in_days(assets, 730))
    state = saved(tmp_path, {"time": "2025-12-31", "assets": {"grid": {"peak_charge": 50}}}, "now.json")
    words = ("plan", path, "--state", state, "--window", "3 d", "--next-state", state)
    assert summary(*words)["objective"] == approx(2000)
    assert json.loads(state.read_text())["assets"]["grid"] == {"peak_charge": 0}
    assert summary(*words)["objective"] == approx(2000)
    assert json.loads(state.read_text())["assets"]["grid"] == {"peak_charge": 20}
    assert summary(*words)["objective"] == approx(0)


@every_command
def test_a_year_from_the_middle_of_a_month_has_twelve_peaks(command):
    """January pays the 20 kW of its part in 2026."""
    found = billed(DOUBLING, 365, command, "2025-01-15", peak_charge=1, peak_period="month")
    assert found["objective"] == approx(20 + 11 * 10) and len(lines(found)) == 12


@every_command
def test_the_two_parts_of_that_month_share_its_blocks(command):
    """17 days at 10 kW and 14 days at 20 kW. Other months stay within 7,440 kWh."""
    blocks = {"energy": {"tiers": [{"up_to": 7440, "price": 0}, {"price": 1}]}}
    assert billed(DOUBLING, 365, command, "2025-01-15", blocks=blocks)["objective"] == approx(14 * 24 * 10)


@pytest.mark.parametrize(
    ("start", "days", "period", "count"),
    [
        ("2025-01-15", 730, "month", 24),
        ("2024-01-15", 366, "month", 12),
        ("2024-01-15", 365, "month", 12),
        ("2023-03-10", 3 * 365 + 1, "month", 36),
        ("2025-01-15", 364, "month", 13),
        ("2025-01-15", 375, "month", 13),
        ("2025-02-01", 365, "3 months", 4),
        ("2025-07-01", 365, "12 months", 1),
    ],
)
def test_only_whole_years_join_their_ends(start, days, period, count):
    assert billed(1, days, start=start, peak_charge=1, peak_period=period)["objective"] == approx(count)


def test_a_whole_year_has_no_part_month_to_warn_of():
    assets = {"load": demand(1), "plant": source(size={"opex": 99}), "grid": grid(peak_charge=1, peak_period="month")}
    assert result(in_days(assets, 365, "2025-01-15"))["warnings"] == []


@every_command
def test_a_leap_year_pays_its_yearly_costs_once(command):
    assert billed(1, 366, command, "2024-01-01", standing_charge=100)["objective"] == approx(100)
