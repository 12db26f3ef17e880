"""A scenario runs from the zip archive that holds it and its data."""

import json
import zipfile

import pytest

from command import demand, grid, one_bus, run, summary


def scenario(file):
    return json.dumps(one_bus({"load": demand({"file": file, "unit": "kW"}), "utility": grid(0.25)}))


def packed(folder, files):
    with zipfile.ZipFile(folder / "project.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return folder / "project.zip"


@pytest.mark.parametrize(
    "files",
    [
        {"site.yaml": scenario("meter.csv"), "meter.csv": "1\n3\n"},
        {"scenario.yaml": "extend: base.yaml", "base.yaml": scenario("meter.csv"), "meter.csv": "1\n3\n"},
        {"a/plans/site.yml": scenario("../Zähler.csv"), "a/Zähler.csv": "1\n3\n", "__MACOSX/a/._site.yml": "\0"},
        {
            "site.yaml": scenario("meter-*.csv"),
            "meter-1.csv": "time,load\n2025-01-01 00:00,1\n2025-01-01 01:00,1\n",
            "meter-2.csv": "time,load\n2025-01-01 02:00,1\n2025-01-01 03:00,1\n",
        },
    ],
)
def test_four_kilowatt_hours_cost_one_euro(tmp_path, files):
    assert summary("optimize", packed(tmp_path, files))["objective"] == 1


def test_one_of_several_scenarios_has_to_be_named(tmp_path):
    archive = packed(
        tmp_path, {"a.yaml": scenario("a.csv"), "a.csv": "4\n", "b.yaml": scenario("b.csv"), "b.csv": "8\n"}
    )
    assert "project.zip/a.yaml" in run("optimize", archive, status=2).stderr
    assert summary("optimize", archive / "b.yaml")["objective"] == 2


def test_a_missing_file_is_not_taken_from_beside_the_archive(tmp_path):
    (tmp_path / "meter.csv").write_text("1\n")
    assert "meter.csv" in run("optimize", packed(tmp_path, {"site.yaml": scenario("meter.csv")}), status=2).stderr


def test_an_archive_without_a_scenario_and_a_broken_one_are_refused(tmp_path):
    archive = packed(tmp_path, {"meter.csv": "1\n"})
    assert "holds no scenario" in run("optimize", archive, status=2).stderr
    archive.write_bytes(archive.read_bytes()[:40])
    assert "project.zip" in run("optimize", archive, status=2).stderr


@pytest.mark.parametrize(
    "words",
    ["check", "simulate --window 1h", "plan", "foresight", "sensitivity", "sweep --vary assets.load.power*=1,2"],
)
def test_each_command_gives_what_it_gives_for_the_folder(tmp_path, words):
    files = {"site.yaml": scenario("meter.csv"), "meter.csv": "1\n3\n"}
    for name, content in files.items():
        (tmp_path / name).write_text(content)
    command, *options = words.split()

    def figures(path):
        found = summary(command, path, *options)
        return [found.get("time"), *(each.get("objective") for each in found.get("points", [found]))]

    assert figures(packed(tmp_path, files)) == figures(tmp_path / "site.yaml")


def test_lcoe_takes_an_archive_too(tmp_path):
    archive = packed(tmp_path, {"a.yaml": "technologies: {plant: {capex: 1000, life: 10, full_load_hours: 2000}}"})
    assert "0.05 EUR/kWh" in run("lcoe", archive).stdout
