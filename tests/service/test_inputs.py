"""What a scenario and a job take from the user's files."""

import gzip
import json

from command import saved, summary
from service import API, tiny

METER = {"file": "meter.csv", "unit": "kW"}


def test_the_outline_has_the_extended_files_and_the_table_of_members(newcomer):
    newcomer.upload("base.yaml", "name: Base\ntime: {steps: 2, zone: UTC}\ncommunity: {table: homes.csv}\n")
    newcomer.upload("homes.csv", "name;count\nnorth;2\nsouth;\n")
    outline = newcomer.post("outline", {"scenario": "extend: base.yaml\ntime: {steps: 4}\n"})
    assert outline["scenario"] == {"time": {"steps": 4, "zone": "UTC"}, "community": {"table": "homes.csv"}}
    assert outline["tables"] == {"homes.csv": {"keys": ["name", "count"], "rows": [["north", "2"], ["south", ""]]}}
    assert newcomer.post("outline", {"scenario": "extend: absent.yaml"})["errors"]


def test_a_file_lists_the_scenarios_that_use_it_by_any_route(newcomer):
    newcomer.upload("meter.csv", "1\n3\n")
    newcomer.upload("base.json", json.dumps(tiny(METER)))
    newcomer.store(tiny(METER), "Directly")
    newcomer.store({"extend": "base.json"}, "Through its base")
    newcomer.store(tiny({"file": "met*.csv"}), "By a pattern")
    newcomer.store(tiny({"file": "old-meter.csv"}), "Another file")
    newcomer.store("# Once on meter.csv\n" + json.dumps(tiny()), "Only in a comment")
    users = {scenario["name"] for scenario in newcomer.get("uploads/meter.csv/scenarios")}
    assert users == {"Directly", "Through its base", "By a pattern"}


def test_a_run_is_outdated_while_one_of_its_files_is_replaced_or_deleted(newcomer):
    newcomer.upload("meter.csv", "1\n3\n")
    job = newcomer.solve(scenario_id=newcomer.store(tiny(METER)))["id"]
    inputs = newcomer.get(f"jobs/{job}/inputs")
    assert (inputs["files"], inputs["outdated"]) == ({"meter.csv": newcomer.get("uploads")[0]["hash"]}, [])
    newcomer.upload("meter.csv", "2\n3\n")
    assert newcomer.get(f"jobs/{job}/inputs") == inputs | {"outdated": ["meter.csv"]}
    newcomer.delete("uploads/meter.csv")
    assert newcomer.get(f"jobs/{job}/inputs")["outdated"] == ["meter.csv"]
    newcomer.upload("meter.csv", "1\n3\n")
    assert newcomer.get(f"jobs/{job}/inputs") == inputs


def test_a_run_from_the_command_line_has_its_inputs(newcomer, tmp_path):
    (tmp_path / "meter.csv").write_text("1\n3\n")
    newcomer.run("optimize", saved(tmp_path, tiny(METER)))
    inputs = newcomer.get(f"jobs/{newcomer.get('jobs')[0]['id']}/inputs")
    assert inputs["scenario"]["assets"]["load"]["power"] == METER
    assert [path.rpartition("/")[2] for path in inputs["files"]] == ["meter.csv"]


def test_the_downloaded_project_runs_as_it_is_here_and_on_the_server(newcomer, tmp_path):
    newcomer.upload("meter.csv", "1\n3\n")
    archive = tmp_path / "project.zip"
    archive.write_bytes(newcomer.download(f"scenarios/{newcomer.store(tiny(METER))}/project").body)
    assert summary("optimize", archive)["objective"] == 1
    assert json.loads(newcomer.run("optimize", archive, "--json").stdout)["objective"] == 1


def test_the_towns_have_their_place_and_their_time_zone(user):
    lines = gzip.decompress(user.download(f"{API}/places").body).decode().splitlines()
    _, country, _, latitude, longitude, zone, *others = next(
        line.split("\t") for line in lines if line.startswith("Munich\t")
    )
    assert (country, round(float(latitude), 1), round(float(longitude), 1), zone) == ("DE", 48.1, 11.6, "Europe/Berlin")
    assert "munchen" in others
