"""One table, saved in the ways that people and programs save it, always reads the same."""

import csv
import datetime
import itertools
import zipfile

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from command import run, summary

HOURS = [datetime.datetime(2024, 3, 12, 20) + datetime.timedelta(hours=hour) for hour in range(8)]
LOADS = [1234.5 - 250 * hour for hour in range(8)]
HEADER = ["Zeit", "Last Süd [MW]", "Hinweis"]


def assert_reads_right(path):
    found = summary("series", path, "--column", "last sud", "--zone", "Europe/Berlin")
    wanted = {"rows": 8, "first": "2024-03-12T19:00:00Z", "step_minutes": 60, "sum": sum(LOADS), "unit": "MW"}
    assert {key: found[key] for key in wanted} == wanted
    assert (found["energy"], found["peak"], found["warnings"]) == (1000 * sum(LOADS), 1234500, [])


def german(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_text(encoding, tmp_path):
    dates = itertools.cycle(
        ["%Y-%m-%dT%H:%M", "%d.%m.%Y %H:%M:%S", "%m/%d/%y %I:%M %p", "%d %b %Y %H:%M", "%d/%m/%Y %H:%M"]
    )
    for separator, number, titled in itertools.product(",;\t", (str, german, "{:,}".format), (False, True)):
        spelling = next(dates)
        rows = [
            HEADER,
            *([hour.strftime(spelling), number(load), "ok"] for hour, load in zip(HOURS, LOADS, strict=True)),
        ]
        if titled:
            rows = [["Lastgang 2024"], ["Zähler:", "4711"], [], *rows[:4], [], *rows[4:], ["Summe", number(sum(LOADS))]]
        with (tmp_path / "table.csv").open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows(rows)
        assert_reads_right(tmp_path / "table.csv")


@pytest.mark.parametrize("form", ["plain", "1904", "two columns", "text", "behind notes"])
def test_workbook(form, tmp_path):
    book = openpyxl.Workbook()
    if form == "1904":
        book.epoch = CALENDAR_MAC_1904
    if form == "behind notes":
        book.active.append(["About this file"])
    sheet = book.create_sheet("Data") if form == "behind notes" else book.active
    sheet.append(["Datum", *HEADER] if form == "two columns" else HEADER)
    for hour, load in zip(HOURS, LOADS, strict=True):
        rows = {"two columns": [hour.date(), hour.time(), load], "text": [f"{hour:%d.%m.%Y %H:%M}", german(load)]}
        sheet.append(rows.get(form, [hour, load]))
    book.save(tmp_path / "table.xlsx")
    assert_reads_right(tmp_path / "table.xlsx")


def test_a_workbook_with_a_changed_byte_is_refused(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([12345])
    book.save(tmp_path / "whole.xlsx")
    with zipfile.ZipFile(tmp_path / "whole.xlsx") as whole, zipfile.ZipFile(tmp_path / "table.xlsx", "w") as stored:
        for name in whole.namelist():
            stored.writestr(name, whole.read(name))
    assert summary("series", tmp_path / "table.xlsx")["sum"] == 12345
    (tmp_path / "table.xlsx").write_bytes((tmp_path / "table.xlsx").read_bytes().replace(b">12345<", b">92345<"))
    assert "damaged" in run("series", tmp_path / "table.xlsx", status=2).stderr


def test_an_epw_file_is_a_typical_year_whose_hours_mark_their_end(tmp_path):
    lines = ["LOCATION,Town, by the sea,-,XX,made up,0,50.0,15.0,1.0,100", "DESIGN CONDITIONS,0"]
    for hour in range(8760):
        day = datetime.date(2001, 1, 1) + datetime.timedelta(hours=hour)
        ghi = 400 if hour % 24 in (11, 12) else 0
        fields = [1980 + day.month, day.month, day.day, hour % 24 + 1, 60, "?", day.month, 0, 0, 99000, 0, 0, 0]
        lines.append(",".join(map(str, [*fields, ghi, 0, ghi, 0, 0, 0, 0, 0, 999 if hour == 5 else hour % 7])))
    (tmp_path / "town.epw").write_text("\n".join(lines))
    found = summary("weather", tmp_path / "town.epw", "--tilt", "90", "--sky", "isotropic")
    assert (found["typical"], found["latitude"], found["ghi"]) == (True, 50, 292)
    assert found["poa"] == pytest.approx(292 * (0.5 + 0.1))
    assert found["months"]["07"]["mean_temperature"] == 7
    assert found["missing"]["mean_wind_speed"] == 1
    assert not any("clock" in warning for warning in found["warnings"])


def test_whole_years_show_their_totals_and_change(tmp_path):
    days = [datetime.date(2013, 1, 1) + datetime.timedelta(days=day) for day in range(800)]
    (tmp_path / "load.csv").write_text("day,load [kWh]\n" + "".join(f"{day},{day.year - 2009}\n" for day in days))
    years = summary("series", tmp_path / "load.csv")["years"]
    assert {name: (year["energy"], year["change"]) for name, year in years.items()} == {
        "2013": (4 * 365, None),
        "2014": (5 * 365, 0.25),
        "2015": (6 * 70, None),
    }
