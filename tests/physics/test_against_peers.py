"""PV against pvlib and wind against windpowerlib, each with the same models on the same synthetic weather."""

import json

import numpy as np
import pandas as pd
import pvlib
import pytest
from windpowerlib import ModelChain, WindTurbine

from command import SHARED, dispatch, needs_shared, run

TIMES = pd.date_range("2023-01-01", periods=8760, freq="h", tz="UTC")
MIDDLES = TIMES + pd.Timedelta("30min")
pytestmark = pytest.mark.slow


def output(folder, weather, asset):
    scenario = {
        "time": {"start": "2023-01-01", "steps": 8760},
        "weather": weather,
        "buses": {"power": {"spill": True}},
        "assets": {"plant": {"bus": "power", "curtailable": False, **asset}},
    }
    (folder / "case.json").write_text(json.dumps(scenario))
    run("optimize", folder / "case.json", "--out", folder)
    return np.array(dispatch(folder)["plant.output"])


def cloudy_year(site):
    random = np.random.default_rng(1)
    clear = site.get_clearsky(MIDDLES, model="haurwitz").ghi
    ghi = clear * np.clip(np.repeat(random.uniform(0.2, 1.1, 365), 24) + random.normal(0, 0.1, 8760), 0.1, 1)
    return pd.DataFrame({"ghi": ghi, "temp_air": 8 + ghi / 50, "wind_speed": 4 * random.weibull(2, 8760)})


def plane_of(sun, asset, southern):
    azimuth = asset.get("azimuth", 0 if southern else 180)
    if asset.get("tracking") == "one_axis":
        angles = pvlib.tracking.singleaxis(
            sun.apparent_zenith, sun.azimuth, asset.get("tilt", 0), azimuth, max_angle=60, backtrack=False
        )
        return angles.surface_tilt.fillna(asset.get("tilt", 0)), angles.surface_azimuth.fillna(azimuth)
    if asset.get("tracking") == "two_axis":
        return sun.apparent_zenith.where(sun.apparent_zenith < 90, 0), sun.azimuth
    if asset.get("tracking") == "vertical_axis":
        return asset["tilt"], sun.azimuth
    if isinstance(asset["tilt"], dict):
        summer = ((sun.index.month >= 4) & (sun.index.month <= 9)) != southern
        return np.where(summer, asset["tilt"]["summer"], asset["tilt"]["winter"]), azimuth
    return asset["tilt"], azimuth


def pvlib_output(site, weather, asset):
    sun = site.get_solarposition(weather.index)
    split = weather if "dni" in weather else pvlib.irradiance.erbs(weather.ghi, sun.zenith, weather.index)
    direct = 0
    for plane in asset.get("orientations", [asset]):
        irradiance = pvlib.irradiance.get_total_irradiance(
            *plane_of(sun, plane, site.latitude < 0),
            sun.apparent_zenith,
            sun.azimuth,
            split.dni,
            weather.ghi,
            split.dhi,
            dni_extra=pvlib.irradiance.get_extra_radiation(weather.index),
            model=asset["sky"],
            albedo=0.2,
        ).poa_global.fillna(0)
        # pvlib takes the wind at the modules to be 0.51 of what it is given.
        cells = pvlib.temperature.noct_sam(irradiance, weather.temp_air, weather.wind_speed / 0.51, 45, 0.2, None, 0.8)
        direct += plane.get("share", 1) * pvlib.pvsystem.pvwatts_dc(irradiance, cells, 1, -0.0041)
    return np.minimum(direct * 0.9 * 0.96, 1 / asset.get("dc_ac_ratio", 1)).to_numpy()


def assert_close(found, wanted, record_property):
    record_property("rms", float(np.sqrt(np.mean((found - wanted) ** 2))))
    record_property("year", float(found.sum() / wanted.sum() - 1))
    assert np.sqrt(np.mean((found - wanted) ** 2)) < 0.01
    assert found.sum() == pytest.approx(wanted.sum(), rel=0.005)


PLANTS = [
    {"sky": "isotropic", "tilt": 31},
    {"sky": "haydavies", "tilt": 90, "azimuth": 270},
    {"sky": "perez", "tilt": {"summer": 20, "winter": 55}, "dc_ac_ratio": 1.5},
    {"sky": "perez", "tracking": "one_axis"},
    {"sky": "haydavies", "tracking": "one_axis", "tilt": 30},
    {"sky": "perez", "tracking": "two_axis"},
    {"sky": "isotropic", "tracking": "vertical_axis", "tilt": 50},
    {"sky": "perez", "orientations": [{"share": 0.3, "tilt": 35, "azimuth": 90}, {"share": 0.7, "tilt": 15}]},
]


@pytest.mark.parametrize("asset", PLANTS, ids=str)
@pytest.mark.parametrize(("latitude", "longitude"), [(50.9, 6.1), (-33.9, 151.2)])
def test_pv_from_global_irradiance_alone(latitude, longitude, asset, tmp_path, record_property):
    site = pvlib.location.Location(latitude, longitude, altitude=0)
    weather = cloudy_year(site)
    weather.set_axis(TIMES).to_csv(tmp_path / "weather.csv", index_label="time")
    place = {"file": "weather.csv", "latitude": latitude, "longitude": longitude}
    found = output(tmp_path, place, {"type": "pv", "size": 1, **asset})
    assert_close(found, pvlib_output(site, weather, asset), record_property)


@needs_shared
@pytest.mark.parametrize("asset", PLANTS, ids=str)
def test_pv_on_a_real_typical_year(asset, tmp_path, record_property):
    path = SHARED / "cases/files/epw_Aachen_TMYx_OneBuilding.epw"
    weather, place = pvlib.iotools.read_epw(path, coerce_year=2023)
    weather.index += pd.Timedelta("30min")
    wanted = pvlib_output(pvlib.location.Location(place["latitude"], place["longitude"]), weather, asset)
    # The file's year begins an hour before that of UTC.
    assert_close(output(tmp_path, str(path), {"type": "pv", "size": 1, **asset}), np.roll(wanted, -1), record_property)


@pytest.mark.parametrize(
    ("asset", "models"),
    [
        ({"shear": 0.2}, {"wind_speed_model": "hellman", "hellman_exp": 0.2}),
        ({"roughness": 0.15}, {"wind_speed_model": "logarithmic"}),
        ({"roughness": 0.15, "air_density": "weather"}, {"density_correction": True, "density_model": "ideal_gas"}),
    ],
    ids=str,
)
def test_wind(asset, models, tmp_path, record_property):
    random = np.random.default_rng(2)
    columns = {
        ("wind_speed", 10): 5 * random.weibull(2, 8760),
        ("temperature", 2): random.normal(283, 8, 8760),
        ("pressure", 0): random.normal(92000, 900, 8760),
        ("roughness_length", 0): 0.15,
    }
    weather = pd.DataFrame(columns, index=TIMES)
    weather.to_csv(tmp_path / "weather.csv")
    curve = pd.DataFrame({"wind_speed": [2, 4, 7, 10, 13, 25], "value": [0, 80e3, 550e3, 1600e3, 2000e3, 2000e3]})
    curve.to_csv(tmp_path / "curve.csv", index=False)
    turbine = WindTurbine(hub_height=108, nominal_power=2e6, power_curve=curve)
    wanted = ModelChain(turbine, **models).run_model(weather).power_output.to_numpy() / 2e6
    plant = {"type": "wind", "turbines": 1, "hub_height": 108, "curve": {"file": "curve.csv", "unit": "W"}, **asset}
    assert_close(output(tmp_path, "weather.csv", plant) / 2000, wanted, record_property)
