"""What a client reads first, the user's own words in the report, and the size of a community's report."""

import base64
import json

import openpyxl
import pytest
from pytest import approx

from command import ROOT, demand, grid, one_bus, refusal, shown, source, storage

LOGO = ROOT / "examples/factory/logo.png"


def site(**battery):
    """A battery of 120 kWh and 10 kW moves the day's load into the night. That saves 24 a day."""
    sizes = {"size": {"capex": 300, "opex": 3, "life": 15}, "power": {"capex": 600, "life": 15}}
    keys = {key: value for key, value in (sizes | battery).items() if value is not None}
    assets = {"load": demand(10), "battery": storage(**keys), "utility": grid({"daily": [0.1, 0.3]}, escalation=0.02)}
    return one_bus(assets, time={"step": 12, "steps": 730}, economics={"project_years": 15})


def tables(report):
    return {table["title"]: table for section in report["sections"] for table in section["tables"]}


def test_the_report_the_terminal_and_the_workbook_open_with_the_same_figures(tmp_path):
    done, report = shown(tmp_path, site())
    savings = [8760 * 1.02**year - 360 for year in range(5)]
    payback = 4 + (42000 - sum(savings[:4])) / savings[4]
    wanted = {
        "Bill today": 17520,
        "Bill afterwards": 8760,
        "Yearly saving": 8400,
        "Investment": 42000,
        "Payback": payback,
    }
    assert {figure["label"]: figure["value"] for figure in report["figures"][:5]} == approx(wanted)
    opening = (
        "Build a battery of 120 kWh and 10 kW. In the first year, the energy bill falls from 17,520 EUR to 8,760 EUR. "
        "With all other running costs, that saves 8,400 EUR a year. "
        f"The investment of 42,000 EUR pays back in {payback:.3g} years."
    )
    assert report["answer"].startswith(opening)
    before_the_verdict = " ".join(done.stdout.partition("Optimal:")[0].split())
    assert opening in before_the_verdict and "Bill today, first year 17,520 EUR/a" in before_the_verdict
    cells = {row[0]: row[1:4] for row in openpyxl.load_workbook(tmp_path / "out/results.xlsx")["Summary"].values}
    assert cells["Bill afterwards"] == (approx(8760), "EUR/a", "first year")


def test_the_bills_by_month(tmp_path):
    rows = tables(shown(tmp_path, site())[1])["Energy bill by month"]["rows"]
    assert [row[0] for row in rows] == [f"2025-{month:02}" for month in range(1, 13)] + ["Total"]
    assert [cell["value"] for cell in rows[1][1:]] == approx([28 * 48, 28 * 24, -28 * 24])


def test_each_table_and_chart_of_money_says_on_which_basis(tmp_path):
    scenario = site() | {"economics": {"project_years": 15, "tax": {"rate": 0.3}}}
    report = shown(tmp_path, scenario)[1]
    found = tables(report)
    assert (found["Bill of utility"]["basis"], found["Costs a year"]["basis"]) == ("first year", "levelised, after tax")
    charts = [chart for section in report["sections"] for chart in section["charts"]]
    assert [each["title"] for each in [*found.values(), *charts] if "¤" in str(each) and not each["basis"]] == []


def test_if_nothing_pays_the_bill_stays(tmp_path):
    answer = shown(tmp_path, site(size={"capex": 9000, "life": 15}))[1]["answer"]
    assert answer.startswith("Build nothing. In the first year, the energy bill stays at 17,520 EUR. The system")


@pytest.mark.parametrize(
    ("battery", "words"),
    [
        ({"power": None, "charge_rate": 0.5, "discharge_rate": 0.5}, "a battery of 120 kWh and 60 kW."),
        ({"size": {"existing": 20, "capex": 300, "life": 15}, "power": 10}, "100 kWh more for the battery."),
        ({"label": "Container"}, "Container (120 kWh and 10 kW)."),
    ],
)
def test_what_to_build_in_plain_words(battery, words, tmp_path):
    assert shown(tmp_path, site(**battery))[1]["answer"].startswith("Build " + words)


def test_a_label_replaces_the_name_for_readers_and_not_for_programs(tmp_path):
    scenario = site(label="=Box </script><b>")
    done, report = shown(tmp_path, scenario)
    del report["inputs"]
    assert "battery" not in json.dumps(report) + done.stdout
    assert "=Box </script><b>: power" in [row[0] for row in tables(report)["Assets"]["rows"]]
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "out/results.xlsx")["Sizes"] for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=Box")} == {"s"}
    assert "battery.power" in json.loads((tmp_path / "out/summary.json").read_text())["sizes"]


def test_the_page_names_the_parts_of_an_asset_in_words_and_the_workbook_by_key(tmp_path):
    assert "battery: power" in [row[0] for row in tables(shown(tmp_path, site())[1])["Assets"]["rows"]]
    assert "battery.power" in [row[0].value for row in openpyxl.load_workbook(tmp_path / "out/results.xlsx")["Sizes"]]


def test_labels_that_could_be_confused_get_their_names(tmp_path):
    scenario = site(label="load")
    scenario["assets"]["spare"] = source(bus="power", size=1, cost=9, label="Net")
    scenario["assets"]["utility"]["label"] = "Net"
    names = [asset["name"] for asset in shown(tmp_path, scenario)[1]["assets"]]
    assert names == ["load", "load (battery)", "Net (utility)", "Net (spare)"]


@pytest.mark.parametrize("words", [["optimize"], ["sweep", "--vary", "assets.load.power=5,10"]])
def test_a_report_takes_a_title_an_author_a_logo_and_notes(words, tmp_path):
    settings = {"title": "<i>Offer</i>", "author": "A & B", "notes": ["One, two.", "Three."]}
    report = shown(tmp_path, site() | {"report": settings | {"logo": str(LOGO)}}, *words[1:], command=words[0])[1]
    assert {key: report[key] for key in settings} == settings
    assert report["logo"] == "data:image/png;base64," + base64.b64encode(LOGO.read_bytes()).decode()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"<svg onload='alert(1)'/>", "neither a PNG nor a JPEG"),
        (b"\xff\xd8\xff" + bytes(2**21), "limit"),
        (None, "logo.png"),
    ],
    ids=["svg", "large", "missing"],
)
def test_a_logo_has_to_be_a_small_image(content, message, tmp_path):
    if content:
        (tmp_path / "logo.png").write_bytes(content)
    error = refusal(site() | {"report": {"logo": str(tmp_path / "logo.png")}})
    assert message in error and "report.logo" in error


@pytest.mark.large
def test_a_large_community_merges_its_small_members_to_stay_under_10_mb(tmp_path):
    load = demand({"shape": "household", "noise": 0.3, "annual_energy": 3000})
    terms = {"grid": {"import": {"price": 0.3}}, "members": {"flat": {"count": 60, "load": load}}}
    report = shown(tmp_path, {"time": {"start": "2025-01-01", "step": "15 min"}, "community": terms})[1]
    assert (tmp_path / "out/report.html").stat().st_size < 10e6
    buses = [bus["name"] for bus in report["operation"]["buses"]]
    kept = sum(name.startswith("flat_") for name in buses)
    assert kept > 10 and f"{60 - kept} other members" in buses
    assert len(next(each for each in report["sections"] if each["title"] == "Member statements")["tables"]) == 60


def test_a_study_says_that_its_costs_are_after_tax(tmp_path):
    scenario = site() | {"economics": {"project_years": 15, "tax": {"rate": 0.3}}}
    report = shown(tmp_path, scenario, "--vary", "assets.load.power=5,10", command="sweep")[1]
    assert {each["basis"] for each in [*report["figures"], tables(report)["Points"]]} == {"levelised, after tax"}
