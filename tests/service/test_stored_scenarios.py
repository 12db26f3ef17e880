import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml

from command import ROOT, saved, summary
from service import API, codes, tiny

TEXT = """\
# Comments and layout are the author's.
time: {steps: 2}
buses: {power: {}}
assets:
  load:    {type: demand, bus: power, power: 2 kW}
  utility: {type: grid, bus: power, import: {price: 25 ct/kWh}}
"""


def project(user, scenario, query=""):
    return zipfile.ZipFile(io.BytesIO(user.download(f"scenarios/{scenario}/project{query}").body))


def test_each_change_of_text_is_a_revision(user):
    path = f"scenarios/{user.store(TEXT, 'Site')}"
    doubled = TEXT.replace("2 kW", "4 kW")
    assert user.put(path, {"name": "Renamed", "scenario": TEXT})["revision"] == 1
    assert user.put(path, {"scenario": doubled, "revision": 1})["revision"] == 2
    assert [entry["revision"] for entry in user.get(f"{path}/revisions")] == [2, 1]
    latest = user.get(path)
    assert (latest["name"], latest["revision"], latest["text"]) == ("Renamed", 2, doubled)
    assert user.get(f"{path}?revision=1")["text"] == TEXT
    user.get(f"{path}?revision=3", 404)


def test_an_object_is_stored_as_text_that_means_the_same(user):
    scenario = tiny(name="null", description="007: yes\n# no comment")
    stored = user.store(scenario)
    assert yaml.safe_load(user.get(f"scenarios/{stored}")["text"]) == scenario


def test_of_edits_to_the_same_revision_one_wins(user):
    path = f"scenarios/{user.store(TEXT)}"

    def edit(number):
        change = {"name": f"Edit {number}", "scenario": f"{TEXT}# {number}\n", "revision": 1}
        return user.request("PUT", f"{API}/{path}", change).status

    with ThreadPoolExecutor(8) as pool:
        statuses = list(pool.map(edit, range(8)))
    assert sorted(statuses) == [200] + [409] * 7
    winner, found = statuses.index(200), user.get(path)
    assert (found["name"], found["revision"], found["text"]) == (f"Edit {winner}", 2, f"{TEXT}# {winner}\n")


def test_the_list_starts_with_the_last_changed(newcomer):
    first, second, third = (newcomer.store("not: [even, YAML", name) for name in "abc")
    newcomer.put(f"scenarios/{second}", {"scenario": TEXT})
    listed = newcomer.get("scenarios")
    assert [entry["id"] for entry in listed] == [second, third, first]
    assert not any("text" in entry for entry in listed)


def test_jobs_record_their_revision_and_go_with_their_scenario(user):
    stored = user.store(TEXT)
    user.put(f"scenarios/{stored}", {"scenario": tiny(10)})
    jobs = [user.solve(scenario_id=stored), user.solve(scenario_id=stored, revision=1)]
    found = [(job["scenario_id"], job["revision"], job["summary"]["objective"]) for job in jobs]
    assert found == [(stored, 2, 5), (stored, 1, 1)]
    assert [job["revision"] for job in user.get(f"jobs?scenario_id={stored}")] == [1, 2]
    user.delete(f"scenarios/{stored}")
    for path in (f"scenarios/{stored}", f"scenarios/{stored}/revisions", f"jobs/{jobs[0]['id']}"):
        user.get(path, 404)


def test_validation_gives_what_check_prints(user, tmp_path):
    found = user.post("validation", {"scenario_id": user.store(tiny(name="Site"))})
    assert (found["valid"], found["errors"], found["warnings"]) == (True, [], [])
    assert found["summary"] == summary("check", saved(tmp_path, tiny(name="Site")))


def test_validation_places_each_fault(user):
    found = user.post(
        "validation", {"scenario": TEXT.replace("2 kW", "2 kg").replace("power, import", "pwoer, import")}
    )
    places = sorted((error["file"], error["line"], error["field"]) for error in found["errors"])
    assert found["valid"] is False
    assert places == [("scenario.yaml", 5, "assets.load.power"), ("scenario.yaml", 6, "assets.utility.bus")]
    assert "Did you mean 'power'?" in [error["fix"] for error in found["errors"]]


def test_validation_takes_overrides_and_uploads(newcomer):
    request = {"scenario": TEXT, "set": ["assets.load.power={file: load.csv}"]}
    assert codes(newcomer.post("validation", request)) == ["unreadable-file"]
    newcomer.upload("load.csv", "load\n1\n3\n")
    assert newcomer.post("validation", request)["valid"] is True
    assert newcomer.get("jobs") == []


def test_the_schema_is_the_published_one(user):
    assert user.get("schema") == json.loads((ROOT / "docs/scenario.schema.json").read_text())


def test_a_project_runs_unchanged_and_holds_only_what_it_reads(newcomer, tmp_path):
    files = {
        "base.yaml": json.dumps(tiny({"file": "Zähler 1.csv"})),
        "Zähler 1.csv": "load\n10\n20\n",
        "price_a.csv": "time,price\n2025-01-01 00:00,0.5\n2025-01-01 01:00,0.25\n",
        "price_b.csv": "time,price\n2025-01-01 02:00,9\n2025-01-01 03:00,9\n",
    }
    for name, content in (files | {"unused.csv": "1"}).items():
        newcomer.upload(name, content)
    text = "extend: base.yaml  # uploaded\nassets: {utility: {import: {price: {file: 'price_*.csv'}}}}\n"
    stored = newcomer.store(text)
    archive = project(newcomer, stored)
    assert {name: archive.read(name).decode() for name in archive.namelist()} == files | {"scenario.yaml": text}
    archive.extractall(tmp_path)
    local = summary("optimize", "scenario.yaml", cwd=tmp_path)
    assert local["objective"] == newcomer.solve(scenario_id=stored)["summary"]["objective"] == 10 * 0.5 + 20 * 0.25
    newcomer.put(f"scenarios/{stored}", {"scenario": TEXT})
    assert project(newcomer, stored).namelist() == ["scenario.yaml"]
    assert project(newcomer, stored, "?revision=1").read("scenario.yaml").decode() == text


def test_a_project_holds_only_what_is_named_whole(newcomer):
    for name in ("old load.csv", "load.csv", "price 1.csv", "salaries.csv"):
        newcomer.upload(name, "value\n1\n3\n")
    text = TEXT.replace("2 kW", "{file: old load.csv}").replace("25 ct/kWh", "{file: price *.csv}")
    assert sorted(project(newcomer, newcomer.store(text)).namelist()) == [
        "old load.csv",
        "price 1.csv",
        "scenario.yaml",
    ]


@pytest.mark.parametrize("text", ["not: [even, YAML", json.dumps(tiny({"file": "absent.csv"}))], ids=["YAML", "file"])
def test_a_faulty_project_can_be_downloaded_too(user, text):
    assert project(user, user.store(text)).read("scenario.yaml").decode() == text
