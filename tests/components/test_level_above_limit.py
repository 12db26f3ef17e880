"""A measured level above max_level may stay there, but nothing is charged until it is back."""

import pytest
from pytest import approx

from command import demand, dispatch, grid, one_bus, saved, storage, summary


def planned(folder, store, load, prices):
    scenario = one_bus({"house": demand(load), "store": store, "grid": grid(prices, sells=0)})
    state = saved(folder, {"time": "0 h", "assets": {"store": {"level": "94%"}}}, "now.json")
    found = summary("plan", saved(folder, scenario), "--state", state, "--out", folder, "--gap", 0)
    assert found["status"] == "optimal" and any("above its bound of 8 kWh" in each for each in found["warnings"])
    return found["objective"], dispatch(folder)


def battery(**keys):
    return storage(size=10, min_level=0.14, max_level=0.8, initial=0.5, final="free", **keys)


@pytest.mark.parametrize("keys", [{"power": 5}, {}, {"exclusive": False}])
def test_nothing_is_given_away(tmp_path, keys):
    cost, table = planned(tmp_path, battery(**keys), [0.2, 0.2, 4, 4], [0.1, 0.1, 0.5, 0.5])
    assert cost == approx(0.04) and table["grid.export"] == [0, 0, 0, 0]


def test_it_is_not_filled_above_the_limit_again(tmp_path):
    """After 2 kWh it holds 7.4, and may take 0.6. Of the last 8 kWh, it then gives 6.6."""
    cost, table = planned(tmp_path, battery(), [2, 0, 8], [1, 0.1, 1])
    assert cost == approx(0.06 + 1.4) and table["store.level"] == approx([7.4, 8, 1.4])


def test_it_is_not_topped_up_while_it_is_above(tmp_path):
    _, table = planned(tmp_path, battery(), [1, 0, 8], [1, 0.1, 0.9])
    assert table["store.level"] == approx([8.4, 8.4, 1.4])


def test_inflow_does_not_raise_it_either(tmp_path):
    _, table = planned(tmp_path, battery(inflow=[0, 0.5, 0]), [1, 0, 8], [1, 0.1, 0.9])
    assert table["store.level"] == approx([8.4, 8.4, 1.4])


@pytest.mark.parametrize("charging", ["arrival", "price", "bidirectional"])
def test_a_vehicle_keeps_what_it_has(tmp_path, charging):
    """The trip leaves 6.4 kWh, and it ends at its limit."""
    car = {"type": "vehicle", "size": 10, "power": 5, "max_level": 0.8, "away": [0, 0, 1, 0], "trip_energy": 3}
    cost, table = planned(tmp_path, car | {"charging": charging}, 0, [0.1, 0.1, 0.1, 0.5])
    assert cost == approx(0.8) and table["store.level"] == approx([9.4, 9.4, 6.4, 8])
