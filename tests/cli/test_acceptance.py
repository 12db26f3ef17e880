"""The acceptance cases, which hold other people's data and so are kept beside the repository."""

import json
import re
import subprocess
import sys

import pytest

from command import PROGRAM, SHARED, dispatch, needs_shared, summary

pytestmark = needs_shared
YEARS = SHARED / "cases/year"
WIDE = SHARED / "cases/wide"


@pytest.mark.parametrize(
    ("folder", "only"),
    [
        ("small", ""),
        ("refused", ""),
        ("files", ""),
        ("trade", ""),
        ("community", ""),
        ("mvs", ""),
        ("money", ""),
        ("papers", ""),
        pytest.param("planning", "", marks=pytest.mark.large),
        pytest.param("faults", "", marks=pytest.mark.slow),
        pytest.param("year", "village", marks=[pytest.mark.large, pytest.mark.long]),
        pytest.param("operate", "", marks=[pytest.mark.large, pytest.mark.long]),
        pytest.param("integer", "", marks=[pytest.mark.large, pytest.mark.long]),
        pytest.param("wide", "region-", marks=[pytest.mark.large, pytest.mark.long]),
        pytest.param("wide", "network-30", marks=pytest.mark.large),
        pytest.param("wide", "community-60", marks=[pytest.mark.large, pytest.mark.long]),
        pytest.param("year", "lp-", marks=pytest.mark.large),
    ],
)
def test_cases(folder, only):
    line = [sys.executable, SHARED / "check-cases", PROGRAM, SHARED / "cases" / folder, "--only", only]
    done = subprocess.run(line, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


@pytest.mark.large
def test_the_community_of_20():
    """check-cases cannot choose it without the community of 200, which is left to the benchmark."""
    case = next(each for each in json.loads((WIDE / "expected.json").read_text()) if each["name"] == "community-20")
    found = summary("optimize", WIDE / "community-20.yaml")
    assert (found["status"], found["solver"]["method"]) == ("optimal", "staged")
    assert found["objective"] == pytest.approx(case["summary"]["objective"], rel=1e-6)


def test_the_readers_cases():
    """One expected value is that of another file. The instants in this one, 800 sin(15° k) for k = 1 to 11 on two days,
    add up to 12,153.2 Wh/m2. 12,258 is the sum of that curve at the half hours, which open-meteo-miles.csv holds."""
    line = [sys.executable, SHARED / "check-cases", PROGRAM, SHARED / "cases/readers"]
    output = subprocess.run(line, capture_output=True, text=True).stdout
    assert " passed, " in output
    assert set(re.findall(r"^FAIL readers/(\S+)", output, re.MULTILINE)) <= {"open-meteo-instants"}, output
    assert summary("weather", SHARED / "cases/readers/open-meteo-instants.csv")["ghi"] == pytest.approx(12.1532)


@pytest.mark.large
@pytest.mark.parametrize("name", ["site", "city", "county", "campus", "site-15min", "site-10-years"])
def test_exclusivity_costs_nothing_in_the_year_cases_and_leaves_no_dust(name, tmp_path):
    text = re.sub(r"exclusive: false(, )?", "", (YEARS / f"{name}.yaml").read_text())
    (tmp_path / "case.yaml").write_text(text.replace("file: ", f"file: {YEARS}/"))
    found = summary("optimize", tmp_path / "case.yaml", "--out", tmp_path)
    assert (found["status"], found["solver"]["method"]) == ("optimal", "staged")
    assert found["objective"] == pytest.approx(summary("optimize", YEARS / f"{name}.yaml")["objective"], rel=1e-6)
    table = dispatch(tmp_path)
    del table["time"]
    for column, values in table.items():
        assert not any(0 < abs(value) < 1e-7 for value in values), column
        opposite = column.replace(".charge", ".discharge").replace(".import", ".export")
        if opposite != column and opposite in table:
            assert not any(min(pair) > 0 for pair in zip(values, table[opposite], strict=True)), column


@pytest.mark.large
def test_untouched_downloads_size_pv_wind_and_a_battery_for_2024(tmp_path):
    files = SHARED / "cases/files"
    (tmp_path / "case.yaml").write_text(f"""
time: {{zone: Europe/Berlin}}
economics: {{discount_rate: 5%, project_years: 20}}
weather: {files}/epw_Aachen_TMYx_OneBuilding.epw
series:
  spot: {{file: {files}/smard_prices_2024_hourly.csv, column: Deutschland}}
buses: {{power: {{carrier: electricity}}}}
assets:
  town:
    type: demand
    bus: power
    power: {{file: {files}/gridop_energienetze_berlin_netzlast_2024_15min.csv, column: Mittelspannung}}
  pv: {{type: pv, bus: power, size: {{capex: 700, opex: 12, life: 25}}}}
  wind:
    type: wind
    bus: power
    curve: {{file: {files}/turbines_oedb_power_curves.csv, turbine: E-82/2300}}
    turbines: {{capex: 3.5 MEUR, opex: 80 kEUR, life: 20}}
  battery: {{type: storage, bus: power, round_trip: 90%, size: {{capex: 200, life: 15}}}}
  utility:
    type: grid
    bus: power
    import: {{price: {{series: spot, add: 14 ct/kWh}}}}
    export: {{price: spot, limit: 10 MW}}
""")
    found = summary("optimize", tmp_path / "case.yaml", "--out", tmp_path)
    assert (found["status"], found["warnings"]) == ("optimal", [])
    assert (found["time"]["start"], found["time"]["steps"]) == ("2024-01-01T00:00:00+01:00", 8784)
    assert found["kpis"]["demand"] == pytest.approx(101_510_339, rel=1e-6)  # as the file's own title says
    assert min(found["sizes"][name] for name in ("pv", "wind", "battery")) > 0
    assert found["sizes"]["wind"] == pytest.approx(2350 * round(found["sizes"]["wind.turbines"]))
