"""Azimuths run from north, so one that was meant to count from the south is pointed out."""

import pytest

from command import grid, one_bus, run, solved


def warnings(latitude, kind="pv", **plane):
    weather = {"synthetic": True, "latitude": latitude, "longitude": 11}
    found = solved(one_bus({"roof": {"type": kind, "size": 1, **plane}, "grid": grid(sells=1)}, 2, weather=weather))
    return [each for each in found["warnings"] if "pole" in each]


@pytest.mark.parametrize("kind", ["pv", "solar_collector"])
@pytest.mark.parametrize(("latitude", "azimuth", "meant"), [(48, 0, 180), (48, 330, 150), (-34, 180, 0)])
def test_a_plane_that_faces_the_pole_gets_a_warning(kind, latitude, azimuth, meant):
    (warning,) = warnings(latitude, kind, azimuth=azimuth)
    assert "assets.roof.azimuth" in warning and f"write {meant}." in warning


def test_a_part_of_a_plant_and_a_tilted_axis_get_it_too():
    assert warnings(48, orientations=[{"share": 0.5, "azimuth": 0}, {"share": 0.5, "azimuth": 90}])
    assert warnings(48, tracking="one_axis", tilt=20, azimuth=0)


@pytest.mark.parametrize(
    ("latitude", "plane"),
    [
        (48, {"azimuth": 180}),
        (-34, {"azimuth": 0}),
        (-34, {}),
        (48, {"azimuth": 80}),
        (48, {"azimuth": 0, "tilt": 0}),
        (1, {"azimuth": 0}),
        (48, {"azimuth": 0, "tracking": "one_axis"}),
        (48, {"orientations": [{"share": 0.5, "azimuth": 0}, {"share": 0.5, "azimuth": 180}]}),
    ],
)
def test_other_planes_get_none(latitude, plane):
    assert warnings(latitude, **plane) == []


def test_the_weather_command_warns_too(tmp_path):
    (tmp_path / "sun.csv").write_text("time,ghi\n2025-06-01 10:00,500\n2025-06-01 11:00,600\n")
    words = ("weather", tmp_path / "sun.csv", "--latitude", 48, "--longitude", 11, "--tilt", 35, "--azimuth")
    assert "pole" in run(*words, 0).stderr and "pole" not in run(*words, 180).stderr
