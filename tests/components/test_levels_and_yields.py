"""Bounds of storage that vary in time, the least output of wind and PV, rotors, and the value of what PV yields."""

from math import pi

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, shown, solved, source, storage

CATALOGUE = """
special:
  wind.rotor_diameter: {values: [10, 12], beside: {turbines: 2}}
  wind.swept_area: {values: [100, 120], beside: {turbines: 2}}
  wind.power_coefficient: {values: [0.3, 0.4], beside: {turbines: 2, rotor_diameter: 10}}
"""
WEATHER = {"synthetic": True, "latitude": 48, "longitude": 8}


def cycling(**bounds):
    store = storage(size=100, initial=0.5, final="free", **bounds)
    return one_bus({"store": store, "load": demand(100), "utility": grid([1, 3, 2, 4])}, 4)


@pytest.mark.parametrize("words", [["optimize"], ["simulate", "--window", "2h"]])
def test_the_level_keeps_the_bounds_of_each_step(words):
    scenario = cycling(min_level=[0, 0.3, 0, 0.1], max_level=["80%", 1, 0.6, 1])
    assert operated(scenario, *words[1:], command=words[0])[1]["store.level"] == approx([80, 30, 60, 10])


def test_bounds_that_cannot_hold_are_named():
    assert "above max_level at 2025-01-01 02:00" in refusal(cycling(min_level=[0, 0, 0.7, 0], max_level=0.6))
    assert "cannot see a change" in refusal(
        cycling(min_level=[0, 0, 0.7, 0]), "--rule", "proportional", command="simulate"
    )
    ending = cycling(max_level=[1, 1, 1, 0.4])
    del ending["assets"]["store"]["final"]
    assert "has to end outside min_level to max_level, 0% to 40%" in refusal(ending)


@pytest.mark.parametrize("plant", [{"type": "pv"}, {"type": "wind"}])
def test_wind_and_pv_keep_their_least_output_as_far_as_the_weather_allows(plant):
    assets = {"plant": plant | {"size": 100, "min_output": 0.1}, "utility": grid(1, sells=-1)}
    table = operated(one_bus(assets, 72, weather=WEATHER), command="optimize")[1]
    available = [output + rest for output, rest in zip(table["plant.output"], table["plant.curtailed"], strict=True)]
    assert max(available) > 10
    assert table["plant.output"] == approx([min(10, power) for power in available])


@pytest.mark.parametrize("rotor", [{"rotor_diameter": 40}, {"swept_area": pi * 400}])
def test_a_rotor_takes_its_share_of_the_cube_of_the_wind(rotor):
    speeds = [2, 5, 9, 20, 26]
    mill = {"type": "wind", "turbines": 2, "rated_power": 500, "power_coefficient": 0.45, "air_density": 1.1}
    assets = {"mill": mill | rotor | {"wind_speed": speeds, "wind_height": 100}, "utility": grid(1, sells=1)}
    cubes = [2 * 0.5 * 1.1 * pi * 400 * 0.45 * speed**3 / 1000 for speed in speeds]
    assert operated(one_bus(assets, 5), command="optimize")[1]["mill.output"] == approx(
        [0, cubes[1], cubes[2], 1000, 0]
    )


def test_a_rotor_without_a_rating_is_rated_at_its_speed():
    mill = {"type": "wind", "turbines": 1, "swept_area": 1000, "rated_speed": 10, "wind_speed": 5}
    scenario = one_bus({"mill": mill, "utility": grid(1, sells=1)}, 1)
    assert solved(scenario)["sizes"]["mill"] == approx(0.5 * 1.225 * 0.4 * 1000)
    mill["power_coefficient"] = 0.6
    assert "power_coefficient" in refusal(one_bus({"mill": mill}, 1))


def test_the_integration_cost_is_what_the_output_lacks_of_the_mean_price():
    sun = source(size={"fixed": 10, "opex": 219}, availability=[1, 0], renewable=True)
    found = solved(one_bus({"sun": sun, "load": demand([20, 60]), "utility": grid([0.1, 0.3])}, 2))["assets"]["sun"][
        "kpis"
    ]
    figures = [found[key] for key in ("levelised_cost", "market_value", "integration_cost", "system_levelised_cost")]
    assert figures == approx([0.05, 0.1, 0.25 - 0.1, 0.2])


def test_one_chart_shows_pv_by_tilt_and_orientation(tmp_path):
    plants = {name: {"type": "pv", "size": 1, "tilt": 35, "azimuth": angle} for name, angle in (("a", 90), ("b", 270))}
    report = shown(tmp_path, one_bus(plants | {"utility": grid(1, sells=0.1)}, weather=WEATHER))[1]
    charts = {chart["title"]: chart for chapter in report["sections"] for chart in chapter["charts"]}
    east, west = charts["PV by tilt and orientation, on the mean day"]["curves"]
    assert (east["name"], west["name"]) == ("a, tilt 35°, azimuth 90°", "b, tilt 35°, azimuth 270°")
    assert east["values"].index(max(east["values"])) < west["values"].index(max(west["values"]))
    assert len(charts["PV by tilt and orientation, by month"]["categories"]) == 12
