"""`write` keeps inputs and clears earlier results, as `--out` does."""

import pickle

import pytest

import gridwright as gw
from command import demand, grid, one_bus, saved

pytestmark = pytest.mark.python_module

SITE = one_bus({"load": demand(2), "utility": grid(0.25)}, 2)


def test_no_input_is_overwritten(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_text("assets.load.power\n1\n2\n")
    (tmp_path / "dispatch.csv").write_text("load [kW]\n1\n3\n")
    saved(tmp_path, {"time": "2025-01-01 01:00"}, "state.json")
    found = [
        gw.sweep(SITE, table="table.csv"),
        gw.optimize(gw.Scenario(SITE, {"assets.load.power": {"file": "dispatch.csv"}})),
        gw.plan(SITE, "state.json"),
    ]
    monkeypatch.chdir(tmp_path.parent)
    for each in (*found, *pickle.loads(pickle.dumps(found))):
        with pytest.raises(gw.InputError) as refusal:
            each.write(tmp_path)
        assert refusal.value.code == "overwrites-input"
    assert len(list(tmp_path.iterdir())) == 3


def test_an_earlier_result_is_cleared(tmp_path):
    gw.sweep(SITE, {"assets.load.power": [1, 2]}).write(tmp_path)
    gw.optimize(SITE).write(tmp_path)
    assert [table.name for table in tmp_path.glob("*.csv")] == ["dispatch.csv"]
