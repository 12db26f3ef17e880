"""No command overwrites an input, and a result folder holds the files of one result."""

import json
import shutil

import pytest

from command import demand, grid, one_bus, run, saved, source, storage

COMMON = {"summary.json", "report.html", "results.xlsx"}
SERIES = "load [kW]\n1\n3\n"
SWEEP = ["sweep", "site.json", "--vary", "assets.utility.import.price=1,2"]


def site(power=2, **rest):
    assets = {"load": demand(power), "utility": grid(1), "store": storage(size=1, initial=0)}
    return one_bus(assets, 2, **rest)


def market(*names):
    assets = {"plant": source(size=1), "exchange": {"type": "grid", "market": True, "export": {}}}
    return one_bus(assets, 2, market={"auctions": [{"name": name, "price": 1} for name in names]})


def contents(folder):
    return {path: path.read_bytes() if path.is_file() else None for path in folder.rglob("*")}


def names(folder):
    return {path.name for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, site(), "site.json")
    (tmp_path / "r").mkdir()
    return tmp_path


def refuses(folder, *words, message="would overwrite the input"):
    """It says so before it solves, and changes no file."""
    before = contents(folder)
    done = run(*words, status=2)
    assert (message in done.stderr, done.stdout) == (True, ""), done.stderr
    assert contents(folder) == before


@pytest.mark.parametrize("out", [".", "r/..", "new/..", "link", "new/../link/"])
def test_the_table_of_a_sweep_under_any_spelling(folder, out):
    (folder / "table.csv").write_text("assets.utility.import.price\n1\n2\n")
    (folder / "link").symlink_to(folder)
    refuses(folder, "sweep", "site.json", "--table", "table.csv", "--out", out)


@pytest.mark.parametrize("link", ["symlink_to", "hardlink_to"])
def test_links_in_either_direction(folder, link):
    getattr(folder / "r/report.html", link)(folder / "site.json")
    refuses(folder, "optimize", "site.json", "--out", "r")
    getattr(folder / "other.json", link)(saved(folder, site(), "summary.json"))
    refuses(folder, "optimize", "other.json", "--out", ".")


def test_the_design_of_sizes(folder):
    run("optimize", "site.json", "--out", "r")
    infeasible = "--set=assets.utility.import.limit=0"
    refuses(folder, "optimize", "site.json", infeasible, "--sizes", "r/summary.json", "--out", "r")


@pytest.mark.parametrize("words", [["optimize"], ["simulate", "--rule=self-consumption"], ["plan"]], ids=" ".join)
def test_a_data_file(folder, words):
    (folder / "dispatch.csv").write_text(SERIES)
    saved(folder, site({"file": "dispatch.csv"}), "site.json")
    refuses(folder, words[0], "site.json", *words[1:], "--out", ".")


@pytest.mark.parametrize("command", ["optimize", "foresight", "sensitivity"])
def test_an_extended_file(folder, command):
    saved(folder, site(), "r/summary.json")
    refuses(folder, command, saved(folder, {"extend": "r/summary.json"}), "--out", "r")


def test_the_files_of_other_studies(folder):
    refuses(folder, "compare", "site.json", saved(folder, site(), "r/summary.json"), "--out", "r")
    refuses(folder, "lcoe", "r/summary.json", "--out", "r")
    refuses(folder, "foresight", saved(folder, site(), "unfinished.jsonl"), "--out", ".")


def test_a_file_that_only_a_point_reads(folder):
    for name in ("first.csv", "table.csv"):
        (folder / name).write_text(SERIES)
    saved(folder, site({"file": "first.csv"}), "site.json")
    refuses(folder, "sweep", "site.json", "--vary", "assets.load.power.file=first.csv,table.csv", "--out", ".")
    (folder / "points.csv").write_text("assets.load.power\n1\n{file: table.csv}\n")
    refuses(folder, "sweep", "site.json", "--table", "points.csv", "--out", ".")


def test_the_prices_of_an_auction(folder):
    (folder / "auction-1-spot.csv").write_text("price\n1\n2\n")
    prices = "--set=market.auctions.0.price={file: auction-1-spot.csv}"
    refuses(folder, "trade", saved(folder, market("spot")), prices, "--out", ".")


def test_a_state_is_replaced_only_if_it_is_named_as_the_next(folder):
    run("plan", "site.json", "--out", "r")
    words = ["plan", "site.json", "--state", "r/state.json", "--out", "r"]
    refuses(folder, *words)
    refuses(folder, "plan", "site.json", "--next-state", "site.json")
    refuses(folder, "plan", "site.json", "--next-state", "r/summary.json", "--out", "r", message="writes this file too")
    run(*words, "--next-state", "./r/state.json")
    assert json.loads((folder / "r/state.json").read_text())["time"] == "2025-01-01T02:00:00+00:00"


def test_export_init_and_import(folder):
    refuses(folder, "export", saved(folder, site(), "site.mps"), "./site.mps")
    refuses(folder, "init", "site", "new/../site.json", message="exists already")
    (folder / "broken.yaml").symlink_to("nowhere")
    refuses(folder, "init", "site", "broken.yaml", message="exists already")
    (folder / "series.csv").write_text(SERIES)
    refuses(folder, "import", "mvs", "r", "--out", "new/..", message="exists already")


def test_a_backup_replaces_only_a_backup(folder):
    for data in ("data", "other"):
        run("user", "add", "planner", "--data", data)
    for name in ("site.json", "new/../site.json", "other/gridwright.db"):
        refuses(folder, "backup", "--data", "data", name, message="exists already")
    refuses(folder, "backup", "--data", "data", "new/../data/gridwright.db", message="the database itself")
    refuses(folder, "backup", "--data", "data", "data/gridwright.db-wal", message="uses this name")
    run("backup", "--data", "data", "nightly.db")
    run("user", "add", "second", "--data", "data")
    run("backup", "--data", "data", "nightly.db")
    shutil.copy("nightly.db", "r/gridwright.db")
    assert "second" in run("user", "list", "--data", "r").stdout


def of_auctions(*schedules):
    return {"dispatch.csv", *schedules, *(f"dispatch-{name}" for name in schedules)}


def test_each_command_clears_what_the_one_before_has_left(folder):
    two, one = saved(folder, market("day ahead", "intraday"), "two.json"), saved(folder, market("spot"), "one.json")
    for words, status, own in [
        (["trade", two], 0, of_auctions("auction-1-day-ahead.csv", "auction-2-intraday.csv")),
        (["trade", one], 0, of_auctions("auction-1-spot.csv")),
        (SWEEP, 0, {"table.csv"}),
        (["plan", "site.json"], 0, {"dispatch.csv", "state.json"}),
        (["optimize", "site.json", "--set=assets.utility.import.limit=0"], 3, {"dispatch.csv"}),
        (["sensitivity", "site.json"], 0, {"table.csv"}),
        (["optimize", "site.json"], 0, {"dispatch.csv"}),
    ]:
        run(*words, "--out", "r", status=status)
        assert names(folder / "r") == COMMON | own, words


@pytest.mark.parametrize(
    "earlier, later, name",
    [
        (SWEEP, ["optimize", "site.json"], "table.csv"),
        (["optimize", "site.json"], SWEEP, "dispatch.csv"),
        (["plan", "site.json"], SWEEP, "state.json"),
        (["trade", "scenario.json"], SWEEP, "auction-1-spot.csv"),
    ],
    ids=lambda value: value if isinstance(value, str) else value[0],
)
def test_a_file_of_the_user_stays_whatever_its_name(folder, earlier, later, name):
    saved(folder, market("spot"))
    run(*earlier, "--out", "r")
    own = "time,load\n2025-01-01T00:00:00+00:00,1\n2025-01-01T01:00:00+00:00,3\n"
    for kept in (name, "notes.txt", "auction-2-mine.csv"):
        (folder / "r" / kept).write_text(own)
    run(*later, "--out", "r")
    assert {(folder / "r" / kept).read_text() for kept in (name, "notes.txt", "auction-2-mine.csv")} == {own}


def test_an_earlier_result_stays_if_it_is_an_input(folder):
    run("optimize", "site.json", "--out", "r")
    run(*SWEEP, "--set=assets.load.power={file: r/dispatch.csv, column: load.served}", "--out", "r")
    assert names(folder / "r") == COMMON | {"dispatch.csv", "table.csv"}
