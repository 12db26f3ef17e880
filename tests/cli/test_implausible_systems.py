"""A valid scenario that is very likely a slip gets a warning."""

import pytest

from command import demand, grid, one_bus, solved, source, storage

WEATHER = {"synthetic": True, "latitude": 50, "longitude": 8}


def warnings_of(assets, carriers=("electricity", "heat")):
    system = one_bus({"load": demand(1), "utility": grid(0.3), **assets}, 2, weather=WEATHER)
    system["buses"] = {"power": {"carrier": carriers[0]}, "other": {"carrier": carriers[1]}}
    return " ".join(solved(system)["warnings"])


HEAT_PUMP = {"type": "heat_pump", "from": "power", "to": "other", "sink_temperature": 45, "size": 1}


@pytest.mark.parametrize(
    ("asset", "carriers", "said"),
    [
        (HEAT_PUMP, ("electricity", "electricity"), "needs heat here, but this bus carries electricity"),
        (HEAT_PUMP, ("gas", "heat"), "needs electricity here, but this bus carries gas"),
        (HEAT_PUMP, ("AC", "District heating"), None),
        (HEAT_PUMP, ("electricity", "brine"), None),
        ({"type": "solar_collector", "size": 1}, ("electricity", "heat"), "needs heat here"),
        ({"type": "pv", "bus": "other", "size": 1}, ("electricity", "heat"), "needs electricity here"),
        ({"type": "line", "from": "power", "to": "other"}, ("electricity", "heat"), "joins electricity to heat"),
        ({"type": "converter", "from": "power", "to": "other"}, ("electricity", "heat"), None),
    ],
)
def test_an_asset_on_the_wrong_carrier(asset, carriers, said):
    found = warnings_of({"new": asset}, carriers)
    assert said in found if said else "assets.new" not in found


@pytest.mark.parametrize(
    ("asset", "said"),
    [
        (storage(), "holds any amount of energy"),
        (storage(size={}), "holds any amount of energy"),
        (storage(size={"max": 5}), None),
        (storage(size={"capex": 100, "life": 10}), None),
        (storage(size=5), None),
        (source(), "gives any amount of energy"),
        (source(cost=0), None),
        ({"type": "grid", "import": {"limit": 5}}, "has no price"),
        (grid(0), None),
    ],
)
def test_an_asset_that_is_free_and_unlimited(asset, said):
    found = warnings_of({"new": asset})
    assert said in found if said else "any amount" not in found and "no price" not in found


@pytest.mark.parametrize(("steps", "is_warned"), [(None, True), (24, False)])
def test_short_prices_do_not_cut_the_horizon_of_a_demand_silently(steps, is_warned):
    found = solved(one_bus({"load": demand([1] * 96), "utility": grid([0.3] * 24)}, steps))
    assert found["time"]["steps"] == 24
    assert any("though assets.load.power has 4 days" in warning for warning in found["warnings"]) == is_warned
