"""Periods that are picked from a year, and samples that loop within each period."""

import datetime

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, shown, solved, storage

JULY_THEN_JANUARY = [{"start": "2025-07-15", "steps": 24}, {"start": "2025-01-15", "steps": 24, "weight": 3}]


def picked(power, periods=None, time=None, **rest):
    scenario = one_bus({"load": demand(power), "utility": grid(1)}, **rest)
    return scenario | {"time": {"periods": periods or JULY_THEN_JANUARY} | (time or {})}


def served(scenario):
    return operated(scenario, command="optimize")[1]["load.served"]


def test_each_period_has_its_own_dates():
    found, steps = operated(
        picked({"monthly": {"oct-mar": 2, "apr-sep": 1}}, time={"zone": "Europe/Berlin"}), command="optimize"
    )
    assert found["objective"] == approx(24 * (0.5 * 1 + 1.5 * 2))
    assert steps["time"][23:25] == ["2025-07-15T23:00:00+02:00", "2025-01-15T00:00:00+01:00"]


def test_a_period_without_a_start_follows_the_one_before():
    periods = [{"steps": 1}, {"start": "2025-03-31 23:00", "steps": 1}, {"steps": 1}]
    assert served(picked({"monthly": list(range(1, 13))}, periods)) == [1, 3, 4]


@pytest.mark.parametrize("stamped", [True, False])
def test_a_file_of_a_year_gives_the_rows_of_those_dates(stamped, tmp_path):
    hours = [datetime.datetime(2025, 1, 1) + datetime.timedelta(hours=row) for row in range(8760)]
    rows = [f"{time:%Y-%m-%d %H:%M},{row}" if stamped else str(row) for row, time in enumerate(hours)]
    (tmp_path / "load.csv").write_text("\n".join(["time,load (kW)" if stamped else "load (kW)", *rows]))
    power = {"file": str(tmp_path / "load.csv")}
    assert served(picked(power)) == [*range(195 * 24, 196 * 24), *range(14 * 24, 15 * 24)]
    message = refusal(picked(power, [{"start": "2024-07-15", "steps": 24}]))
    assert ("The series covers 2025-01-01" if stamped else "Set time.start to the time of its first value") in message


def test_a_list_of_one_value_a_step_is_taken_in_order():
    assert served(picked(list(range(48)))) == list(range(48))


def test_weather_and_yearly_energy_are_those_of_the_whole_year():
    def scenario(time):
        assets = {"load": demand({"shape": "household", "annual_energy": 4000}), "utility": grid(1, sells=0.1)}
        assets["roof"] = {"type": "pv", "size": 5, "tilt": 30}
        return one_bus(assets, weather={"synthetic": True, "latitude": 50, "longitude": 7}) | {"time": time}

    year = operated(scenario({"steps": 8760}), command="optimize")[1]
    days = operated(scenario({"periods": JULY_THEN_JANUARY}), command="optimize")[1]
    for column in ("load.served", "roof.output"):
        assert days[column] == approx(year[column][195 * 24 : 196 * 24] + year[column][14 * 24 : 15 * 24])


@pytest.mark.parametrize(("start", "first"), [("2025-01-15 02:00", 26), ("25 h", 25)])
def test_an_outage_falls_on_its_date_or_after_its_steps(start, first):
    scenario = picked(1, outages={"periods": [{"start": start, "duration": 2}], "unserved_price": 9})
    assert [step for step, power in enumerate(served(scenario)) if power == 0] == [first, first + 1]


def test_dates_between_the_periods_and_overlaps_are_refused():
    outage = {"periods": [{"start": "2025-03-01", "duration": 2}], "unserved_price": 9}
    assert "misses the horizon, whose periods cover some of the time" in refusal(picked(1, outages=outage))
    for start in ("2025-07-14 01:00", "2025-07-15", "2025-07-15 23:00"):
        assert "overlaps time.periods.0" in refusal(picked(1, [JULY_THEN_JANUARY[0], {"start": start, "steps": 24}]))


def test_windows_run_through_dated_periods():
    assets = {
        "load": demand(1),
        "cell": storage(size=2, initial=0),
        "utility": grid({"daily": [0.1] * 12 + [0.3] * 12}),
    }
    scenario = one_bus(assets) | {"time": {"periods": JULY_THEN_JANUARY}}
    assert solved(scenario, "--window", "20h", command="simulate")["objective"] == approx(2 * (1.4 + 3))


def test_a_sample_starts_again_in_each_period():
    periods = [{"steps": 4}, {"steps": 4}]
    assert served(picked({"values": [1, 2, 3], "repeat": "period"}, periods)) == [1, 2, 3, 1] * 2
    assert served(picked({"values": [1, 2, 3], "repeat": True}, periods)) == [1, 2, 3, 1, 2, 3, 1, 2]


def test_each_period_loops_its_own_sample():
    samples = {
        "summer": {"values": [1, 2], "repeat": True},
        "winter": {"values": ["3000 W", "4 kW", "5 kW"], "repeat": True},
    }
    periods = [{"steps": 4, "weight": 3}, {"steps": 4}]
    assert served(picked({"by_period": ["summer", "winter"]}, periods, series=samples)) == [1, 2, 1, 2, 3, 4, 5, 3]
    scaled = picked({"by_period": ["summer", "winter"], "annual_energy": 5000}, periods, series=samples)
    assert solved(scaled)["kpis"]["demand"] == approx(5000)
    assert "the horizon has 2 periods" in refusal(picked({"by_period": ["summer"]}, periods, series=samples))


def test_the_report_knows_the_dates(tmp_path):
    _, report = shown(tmp_path, picked(1))
    starts = [
        datetime.datetime.fromtimestamp(period["start"], datetime.UTC) for period in report["operation"]["periods"]
    ]
    assert [(start.month, start.day) for start in starts] == [(7, 15), (1, 15)]
