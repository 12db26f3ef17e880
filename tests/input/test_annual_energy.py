"""A horizon that is shorter than a year is cut from the series' rescaled year."""

from datetime import date, timedelta

import pytest
from pytest import approx

from command import demand, dispatch, one_bus, run, saved, solved, source, summary

WEATHER = {"synthetic": True, "latitude": 52, "longitude": 5}


def scenario(power, start, days, **rest):
    time = {"start": start, "step": "1 d", "steps": days}
    return one_bus({"load": demand(power), "supply": source(cost=1)}, time=time, **rest)


def energy(power, start, days=2, **rest):
    return solved(scenario(power, start, days, **rest))["objective"]


def daily_file(folder, first, values):
    rows = [f"{date.fromisoformat(first) + timedelta(day)},{value}\n" for day, value in enumerate(values)]
    (folder / "load.csv").write_text("time,load\n" + "".join(rows))
    return {"file": str(folder / "load.csv")}


@pytest.mark.parametrize(("year", "days"), [(2025, 365), (2024, 366)])
@pytest.mark.parametrize("origin", [{"heating": {"hot_water": 0.15}}, {"shape": "household"}, {"shape": "shop"}])
def test_two_days_need_what_they_need_in_the_whole_year(tmp_path, origin, year, days):
    power, rest = origin | {"annual_energy": 12000}, {"weather": WEATHER} if "heating" in origin else {}
    run("optimize", saved(tmp_path, scenario(power, f"{year}-01-01", days, **rest)), "--out", tmp_path)
    whole = dispatch(tmp_path)["load.served"]
    assert 24 * sum(whole) == approx(12000)
    for first in (14, 195):
        start = str(date(year, 1, 1) + timedelta(first))
        assert energy(power, start, **rest) == approx(24 * sum(whole[first : first + 2]))


def test_a_pattern_has_a_whole_year():
    power = {"monthly": {"jan": 3, "feb-dec": 1}, "annual_energy": 3 * 31 + 334}
    assert (energy(power, "2025-01-15"), energy(power, "2025-07-15")) == approx((6, 2))


def test_a_season_without_demand_is_no_error():
    assert energy({"monthly": {"jan": 1, "feb-dec": 0}, "annual_energy": 31}, "2025-07-15") == 0


def test_steps_before_it_count_in_the_year_too():
    """The named series has a mean of 1 kW, and with 1 kW more the year is halved."""
    base = {"monthly": {"jan": 1, "feb-dec": 0}, "annual_energy": 8760}
    power = {"series": "base", "add": 1, "annual_energy": 8760}
    assert energy(power, "2025-07-15", series={"base": base}) == approx(24)


def test_noise_keeps_the_energy_of_the_cut():
    power = {"monthly": {"jan": 3, "feb-dec": 1}, "noise": 0.2, "annual_energy": 3 * 31 + 334}
    assert energy(power, "2025-01-15") == approx(6)


@pytest.mark.parametrize(
    ("first", "values", "start", "keys", "wanted"),
    [
        ("2025-01-01", [3] * 100 + [1] * 265, "2025-01-15", {}, 2 * 3 / 565),
        ("2025-01-01", [3] * 100 + [1] * 265, "2025-12-30", {}, 2 * 1 / 565),
        ("2025-01-01", [9] * 365 + [3] * 100 + [1] * 265, "2026-01-15", {}, 2 * 3 / 565),  # its calendar year
        ("2025-07-01", [3] * 100 + [1] * 265, "2026-03-01", {}, 2 * 1 / 565),  # the file's own year
        ("2025-07-01", [9] * 35 + [3] * 100 + [1] * 265, "2026-07-20", {}, 2 * 1 / 565),  # its last 365 days
        ("2021-01-01", [3] * 100 + [1] * 265, "2025-01-15", {"calendar": "dates"}, 2 * 3 / 565),
        ("2025-01-01", [3, 3, 1, 1], "2025-01-01", {"repeat": True}, 2 * 3 / 730),
        ("2025-01-01", [3] * 100 + [1] * 200, "2025-01-15", {}, 2 / 365),  # no whole year
        ("2021-01-01", [3] * 100 + [1] * 200, "2025-01-15", {"calendar": "dates"}, 2 / 365),
    ],
)
def test_a_file_counts_with_its_year_if_it_has_one(tmp_path, first, values, start, keys, wanted):
    assert energy(daily_file(tmp_path, first, values) | keys | {"annual_energy": 1000}, start) == approx(1000 * wanted)


@pytest.mark.parametrize(("ones", "wanted"), [(265, 6), (900, 6), (200, 565 * 2 / 365)])
def test_a_list_counts_with_its_first_year(ones, wanted):
    assert energy({"values": [3] * 100 + [1] * ones, "annual_energy": 565}, "2025-01-01") == approx(wanted)


@pytest.mark.parametrize(("gap", "wanted"), [(5, 2 * 3 / (560 / 360)), (100, 2)])
def test_gaps_outside_the_horizon_are_reported(tmp_path, gap, wanted):
    power = daily_file(tmp_path, "2025-01-01", [3] * 100 + [""] * gap + [1] * (265 - gap)) | {"annual_energy": 365}
    found = summary("optimize", saved(tmp_path, scenario(power, "2025-01-15", 2)))
    assert found["objective"] == approx(wanted) and any("of its year" in each for each in found["warnings"])
