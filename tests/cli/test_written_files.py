import csv
import json
import re

import openpyxl
import pytest
from pytest import approx

from command import demand, dispatch, grid, one_bus, run, saved, source

NAMES = ["<script>", "=1+1", "+SUM(A1)", "@x", "</script><!--", "REPORT_DATA"]


def hostile():
    plants = {name: source(size={"fixed": 1, "capex": 100, "life": 5}) for name in NAMES}
    return one_bus(plants | {"load": demand(9), "utility": grid(0.2, levies={"=2+2": 0.1})}, 3, name="=3+3")


@pytest.mark.parametrize("words", [["optimize"], ["sweep", "--vary=name==4+4,<b>"]], ids=lambda words: words[0])
def test_names_stay_text(tmp_path, words):
    run(words[0], saved(tmp_path, hostile()), *words[1:], "--out", tmp_path)
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "results.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"n", "s"}
    assert ("=1+1" if words == ["optimize"] else "=4+4") in [cell.value for cell in cells]
    (table,) = tmp_path.glob("*.csv")
    fields = [field for row in csv.reader(table.read_text().splitlines()) for field in row]
    assert [field for field in fields if field.startswith(("=", "+", "@"))] == []
    data = re.search(r'id="report-data">(.*?)</script>', (tmp_path / "report.html").read_text(), re.DOTALL)[1]
    assert "<" not in data
    assert [asset["name"] for asset in json.loads(data)["assets"]][: len(NAMES)] == NAMES


def test_the_workbook_holds_the_figures_and_the_dispatch(tmp_path):
    run("optimize", saved(tmp_path, hostile()), "--out", tmp_path)
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    assert book.sheetnames == "Summary,Bills,Sizes,Costs,Cash flow,Yearly statement,Key figures,Dispatch,Inputs".split(
        ","
    )
    figures = {row[0]: row[1:3] for row in book["Summary"].values}
    assert figures["Annual cost"] == (approx(6 * 20 + 3 * 0.3 * 8760), "EUR/a")
    columns = {column[0]: list(column[1:]) for column in zip(*book["Dispatch"].values, strict=True)}
    assert columns["utility.import (kW)"] == dispatch(tmp_path)["utility.import"] == [3, 3, 3]


def test_a_case_without_an_answer_gets_a_report_of_its_causes(tmp_path):
    run("optimize", saved(tmp_path, one_bus({"load": demand(1)}, 1)), "--out", tmp_path, status=3)
    assert "Bus power is 1 kW short" in (tmp_path / "report.html").read_text()


def test_the_report_shows_what_the_result_rests_on(tmp_path):
    curve = [{"load": 0.5, "efficiency": 0.3}, {"load": 1, "efficiency": 0.4}]
    assets = {
        "mill": {"type": "wind", "size": 1, "losses": 0.1},
        "engine": {"type": "converter", "from": "gas", "to": "power", "size": 1, "curve": curve},
        "river": {"type": "hydro", "flow": {"monthly": {"jan": 1, "feb-dec": 2}}, "head": 1},
        "load": demand(99),
        "utility": grid(0.2, escalation=0.1),
    }
    weather = {"synthetic": {"temperature": list(range(12))}, "latitude": 50, "longitude": 0}
    scenario = one_bus(assets, 90, weather=weather, economics={"project_years": 2}) | {
        "buses": {"power": {}, "gas": {}}
    }
    run("optimize", saved(tmp_path, scenario), "--set", "time.step=24h", "--out", tmp_path)
    data = json.loads(
        re.search(r'id="report-data">(.*?)</script>', (tmp_path / "report.html").read_text(), re.DOTALL)[1]
    )
    shown = {chart["title"]: chart["curves"][0]["values"] for chart in data["sections"][-1]["charts"]}
    assert shown["Air temperature, by month"] == approx([0, 1, 2], abs=0.01)
    assert max(shown["Power curves, after losses"]) == approx(0.9)
    assert shown["Efficiency at part load"] == [0.3, 0.4]
    assert shown["Prices over the project"] == approx([1, 1.1, 1.21])
    assert data["operation"]["given"][-1]["label"] == "river: flow"
