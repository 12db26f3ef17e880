"""The stated time covers all work on a result."""

import os

from command import demand, grid, one_bus, saved, source, storage, summary


def test_the_reference_is_counted(tmp_path):
    """The scenario is solved at once, and nearly all time goes into its reference, which has a store to operate."""
    prices = {"values": [1, 3, 2, 5, 4, 1, 2], "repeat": True}
    assets = {"load": demand(2), "utility": grid(prices)}
    saved(tmp_path, one_bus(assets | {"store": storage(size=4, power=1, round_trip=0.9)}, 1000), "today.json")
    plant = source(size={"capex": 1000, "life": 10})
    path = saved(tmp_path, one_bus(assets | {"plant": plant}, 1000, economics={"reference": "today.json"}))
    solver = summary("optimize", path, env=os.environ | {"GRIDWRIGHT_PHASES": "1"})["solver"]
    booked = sum(seconds for phase, seconds in solver["phases"].items() if phase != "reading")
    assert solver["seconds"] >= booked - 1e-4
