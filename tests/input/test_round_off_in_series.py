"""Round-off never takes a series out of its range."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, solved


def charged(when, step="1 h"):
    assets = {"load": demand(5), "grid": grid(demand_charges={"window": {"price": 10, "when": when}})}
    return one_bus(assets, time={"start": "2025-01-01", "step": step, "steps": 2})


@pytest.mark.parametrize("step", ["7 min", "9 h", "18 h", "24 h", "7 d"])
def test_the_mean_of_a_pattern_of_ones_is_one(step):
    assert solved(charged({"weekly": {"mon-fri": 1, "sat-sun": 0}}, step))["objective"] == approx(50)


@pytest.mark.parametrize("minutes", [1, 5, 10])
def test_the_mean_of_a_file_of_ones_is_one(tmp_path, minutes):
    rows = [f"2025-01-01 {at // 60:02}:{at % 60:02},1\n" for at in range(0, 18 * 60, minutes)]
    (tmp_path / "ones.csv").write_text("time,on\n" + "".join(rows))
    assert solved(charged({"file": str(tmp_path / "ones.csv")}, "9 h"))["objective"] == approx(50)


def test_scale_and_add_may_lead_onto_a_bound():
    """In floating point, 0.3 - 3 x 0.1 is below 0."""
    assert solved(charged({"values": [3, 0], "scale": -0.1, "add": 0.3}))["objective"] == approx(50)
    assert "out of range" in refusal(charged({"values": [1.000001, 0]}))
