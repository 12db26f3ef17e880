"""Runs the built command as a user would."""

import csv
import json
import os
import subprocess
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / os.environ.get("GRIDWRIGHT", "build/gridwright")
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the acceptance cases are not beside the repository")


def run(*words, status=0, **options):
    done = subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == status, done.stderr
    return done


def summary(*words, **options):
    return json.loads(run(*words, "--json", **options).stdout)


def dispatch(folder):
    with (folder / "dispatch.csv").open(newline="") as table:
        rows = list(csv.DictReader(table))
    return {name: [row[name] if name == "time" else float(row[name]) for row in rows] for name in rows[0]}


def one_bus(assets, steps=None, **rest):
    """A scenario in which each asset that names no bus stands on `power`."""
    on_bus = {
        name: asset if "from" in asset or asset["type"] == "fixed_cost" else {"bus": "power", **asset}
        for name, asset in assets.items()
    }
    return {"time": {"steps": steps} if steps else {}, "buses": {"power": {}}, "assets": on_bus, **rest}


def saved(folder, scenario, name="scenario.json"):
    (folder / name).write_text(json.dumps(scenario))
    return folder / name


def solved(scenario, *words, command="optimize"):
    """The summary for a scenario given as a dict."""
    with tempfile.TemporaryDirectory() as folder:
        gap = [] if "--gap" in words else ["--gap", 0]
        return summary(command, saved(Path(folder), scenario), *gap, *words)


def operated(scenario, *words, command="simulate"):
    """The summary and the dispatch."""
    with tempfile.TemporaryDirectory() as folder:
        return solved(scenario, *words, "--out", folder, command=command), dispatch(Path(folder))


def shown(folder, scenario, *words, command="optimize"):
    """The terminal's output and the report's data."""
    done = run(command, saved(folder, scenario), *words, "--out", folder / "out")
    page = (folder / "out/report.html").read_text()
    return done, json.JSONDecoder().raw_decode(page, page.index('{"title":'))[0]


def refusal(scenario, *words, command="check", status=2):
    with tempfile.TemporaryDirectory() as folder:
        return run(command, saved(Path(folder), scenario), *words, status=status).stderr


def demand(power, **rest):
    return {"type": "demand", "power": power, **rest}


def source(**keys):
    return {"type": "source", **keys}


def storage(**keys):
    return {"type": "storage", **keys}


def grid(price=0, sells=None, **terms):
    return {"type": "grid", "import": {"price": price, **terms}} | (
        {} if sells is None else {"export": {"price": sells}}
    )
