"""What was written against a release, or stored by it, still works. The files of a release never change."""

import contextlib
import json
import shutil
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx
from surface import surface

from command import PROGRAM, run, summary
from service import PASSWORD, Server, User

RELEASE = Path(__file__).parent / "0.1"

# Where nothing is worth building, release 0.1 gave null for the figures against the reference, as if they were unknown.
# The system is then its own reference. Its 54,750 are the net present cost that the release has for the same point.
UNBUILT = {
    "npv": 0,
    "avoided_emissions": 0,
    "avoided_carbon_cost": 0,
    "money_kept": 0,
    "reference_net_present_cost": 54750,
}
CORRECTIONS = {"sweep": {f".points.1.finance.{name}": value for name, value in UNBUILT.items()}}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASE / "scenarios", tmp_path / "scenarios"))
    return tmp_path


def output_of(*words):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_no_name_is_gone():
    today = surface()
    for line in (RELEASE / "surface.txt").read_text().splitlines():
        owner, _, members = line.partition(":")
        assert set(members.split()) <= set(today[owner]), owner


@pytest.mark.parametrize(
    "line, objective",
    [
        ("optimize sizing.yaml", 2.25),
        ("simulate operation.yaml --window 4h", 2),
        ("trade market.yaml", -0.5),
        ("optimize community.json", -0.06),
        ("optimize sectors.yaml", 2),
        ("optimize physical.yaml", -0.2 * 88.48),
        (f"optimize sizing.yaml --set assets.engine.cost=1 --sizes {RELEASE}/results/sizing/summary.json", 3.3),
        (f"plan operation.yaml --state {RELEASE}/results/plan/state.json", 1),
    ],
    ids=lambda value: str(value)[:28],
)
def test_each_kind_of_scenario(line, objective, folder):
    assert summary(*line.split())["objective"] == approx(objective)


def test_an_imported_project(folder):
    run("import", "mvs", "mvs", "--out", "imported")
    assert summary("optimize", "imported/scenario.yaml")["objective"] == approx(24 * 3 * 0.1)


def figures(tree, path=""):
    if not isinstance(tree, dict | list):
        return {path: tree}
    members = tree.items() if isinstance(tree, dict) else enumerate(tree)
    return {name: value for key, member in members for name, value in figures(member, f"{path}.{key}").items()}


@pytest.mark.parametrize(
    "name, line",
    [
        ("sizing", "optimize sizing.yaml"),
        ("plan", "plan operation.yaml"),
        ("market", "trade market.yaml --compare"),
        ("community", "optimize community.json"),
        ("sweep", "sweep sizing.yaml --vary assets.engine.cost=0.1,1"),
        ("lcoe", "lcoe technologies.yaml"),
    ],
)
def test_results_keep_their_files_and_fields(name, line, folder):
    stored = RELEASE / "results" / name
    today = figures(summary(*line.split(), "--out", folder / "out"))
    before = figures(json.loads((stored / "summary.json").read_text()))
    before = {path: value for path, value in before.items() if not path.startswith(".warnings")}
    assert before.keys() <= today.keys()
    # Where several dispatches or prices are optimal, only the names are promised.
    settled = {
        path: value
        for path, value in before.items()
        if path.startswith((".status", ".costs", ".sizes", ".finance", ".points"))
    }
    settled |= CORRECTIONS.get(name, {})
    assert {path: today[path] for path in settled} == approx(settled, abs=1e-6)
    for table in stored.glob("*.csv"):
        headings = [set(path.read_text().splitlines()[0].split(",")) for path in (table, folder / "out" / table.name)]
        assert headings[0] <= headings[1]


def test_the_database_opens_whole(folder):
    (folder / "server/data").mkdir(parents=True)
    with contextlib.closing(sqlite3.connect(folder / "server/data/gridwright.db")) as database:
        database.executescript((RELEASE / "database.sql").read_text())
    with Server(folder / "server") as server:
        user = User(server, "planner", (RELEASE / "database.token").read_text().strip())
        server.sign_in(name="planner", password=PASSWORD)
        assert user.download("uploads/meter.csv").body == Path("meter.csv").read_bytes()
        (stored,) = user.get("scenarios")
        assert user.get(f"scenarios/{stored['id']}")["text"] == Path("sizing.yaml").read_text()
        assert "300 EUR/MWh" in user.get(f"scenarios/{stored['id']}?revision=1")["text"]
        queued, swept, sized = (job["id"] for job in user.get("jobs"))
        assert user.objective(sized) == approx(2.25)
        assert (
            user.download(f"jobs/{sized}/files/dispatch.csv").body
            == (RELEASE / "results/sizing/dispatch.csv").read_bytes()
        )
        assert [point["objective"] for point in user.result(swept)["summary"]["points"]] == approx([2.25, 2.5])
        assert user.objective(queued) == approx(2)


def test_the_http_client(folder):
    with Server(folder / "server") as server:
        assert "the end" in output_of(
            sys.executable, RELEASE / "programs/client.py", server.url, server.add_user().token
        )


@pytest.mark.python_module
def test_the_python_program(folder):
    assert "the end" in output_of(sys.executable, RELEASE / "programs/program.py")


@pytest.mark.packaging
def test_the_cpp_program(folder):
    output_of("cmake", "--install", PROGRAM.parent, "--prefix", folder / "prefix")
    output_of("cmake", "-GNinja", RELEASE / "programs", "-B", folder / "build", f"-DCMAKE_PREFIX_PATH={folder}/prefix")
    output_of("cmake", "--build", folder / "build")
    assert "the end" in output_of(folder / "build/program")
