"""What weather services leave to be known about their files."""

import json
import math

import pytest
from pytest import approx
from samples import stamp

from command import demand, dispatch, grid, one_bus, refusal, saved, summary


def solved_with(read, assets, **rest):
    found = summary("optimize", saved(read.folder, one_bus(assets, **rest)), "--out", read.folder / "out")
    return dispatch(read.folder / "out"), " ".join(found["warnings"])


def open_meteo(header, rows):
    lines = [f"{stamp(60 * hour, '%Y-%m-%dT%H:%M')},{row}" for hour, row in enumerate(rows)]
    return "\n".join(
        ["latitude,longitude,elevation,utc_offset_seconds", "0.0,0.0,10.0,0", "", f"time,{header}", *lines]
    )


@pytest.mark.parametrize(("version", "height"), [("v2.0.0", 10), ("v3.2.2", 2), ("4.0.1", 2), ("unknown", 2)])
def test_nsrdb_wind_is_at_two_metres_from_version_three_on(read, version, height):
    head = f"Source,Location ID,Latitude,Longitude,Time Zone,Version\nNSRDB,1,40.0,0.0,0,{version}\n"
    read.save(head + "Year,Month,Day,Hour,Minute,Temperature,Wind Speed\n2021,1,1,0,30,5,4.0\n2021,1,1,1,30,5,4.5\n")
    assets = {"wind": {"type": "wind", "size": 1000}, "grid": grid(9, sells=1)}
    found, warnings = solved_with(read, assets, weather="data")
    assert found == solved_with(read, assets, weather={"file": "data", "wind_height": height})[0]
    assert found != solved_with(read, assets, weather={"file": "data", "wind_height": 12 - height})[0]
    assert ("states no version" in warnings) == (version == "unknown")


def test_units_are_converted_and_an_unknown_one_is_an_error(read):
    found = read.weather(open_meteo("temperature_2m (°F),wind_speed_10m (mp/h)", ["50,10", "50,10"]))
    assert (found["mean_temperature"], found["mean_wind_speed"]) == approx((10, 4.4704))
    found = read.weather(open_meteo("temp (c),wind (m s**-1),ghi (Wm-2),pressure (mb)", ["5,3,0,990", "5,3,500,990"]))
    assert (found["mean_temperature"], found["mean_wind_speed"], found["ghi"]) == (5, 3, 0.5)
    for header in ("wind_speed_10m (Bft)", "wind_speed_10m [furlong/h]", "temperature (Réaumur)", "ghi(langley)"):
        assert "data:4" in (message := read.refusal(open_meteo(header, [1, 2]), command="weather"))
        assert "is not a known unit" in message
    assert read.weather(open_meteo("temperature (avg),wind_speed (50 m)", ["1,2", "3,4"]))["mean_wind_speed"] == 3


@pytest.mark.parametrize(
    ("name", "wanted"), [("shortwave_radiation", [200, 0, 0]), ("shortwave_radiation_instant", [0, 200, 0])]
)
def test_open_meteo_means_are_of_the_hour_before_and_instants_are_not(read, name, wanted):
    read.save(open_meteo(f"{name} (W/m²)", [0, 200, 0]))
    sun = {"weather": "irradiance", "unit": "kW"}
    assert solved_with(read, {"sun": demand(sun), "grid": grid()}, weather="data")[0]["sun.served"] == wanted


def test_of_current_hourly_and_daily_values_the_hours_are_read(read):
    head, hours = open_meteo("temperature_2m (°C),rain (mm)", ["1,0", "2,0", "3,0"]).split("\n\n")
    parts = ["time,temperature_2m (°C)\n2024-06-13T10:15,20", hours, "time,rain_sum (mm)\n2024-06-13,0\n2024-06-14,0"]
    found = read.weather("\n\n".join([head, *parts]))
    assert (found["format"], found["mean_temperature"]) == ("Open-Meteo", 2)
    assert "3 tables" in found["warnings"][0]


PLACES = [(50.0, 0, 5), (40.0, 7200, 15)]
AS_JSON = json.dumps(
    [
        {
            "latitude": latitude,
            "longitude": 10.0,
            "utc_offset_seconds": offset,
            "hourly_units": {"temperature_2m": "°C"},
            "hourly": {"time": [stamp(60 * hour) for hour in range(3)], "temperature_2m": [warmth] * 3},
        }
        for latitude, offset, warmth in PLACES
    ]
)
AS_CSV = "\n".join(
    [
        "location_id,latitude,longitude,elevation,utc_offset_seconds,timezone",
        *(f"{number},{latitude},10.0,5.0,{offset},GMT" for number, (latitude, offset, _) in enumerate(PLACES)),
        "\nlocation_id,time,temperature_2m (°C)",
        *(f"{number},{stamp(60 * hour)},{place[2]}" for number, place in enumerate(PLACES) for hour in range(3)),
    ]
)


@pytest.mark.parametrize("content", [AS_JSON, AS_CSV], ids=["json", "csv"])
def test_of_several_places_the_nearest_is_taken_or_else_the_first_with_a_warning(read, content):
    first = read.weather(content)
    assert (first["latitude"], first["mean_temperature"]) == (50, 5)
    assert "2 places" in first["warnings"][0]
    near = read.weather(content, "--latitude", 41, "--longitude", 10)
    assert (near["first"], near["mean_temperature"], near["warnings"]) == ("2024-06-12T22:00:00Z", 15, [])
    second = read.series(content, "--column", "location 1")
    assert (second["first"], second["mean"]) == ("2024-06-12T22:00:00Z", 15)


def power(unit, header, rows):
    head = "-BEGIN HEADER-\nNASA/POWER Data\nFrom 03/20/2023 in LST\nLocation: Latitude 0.0 Longitude 0.0"
    return "\n".join([head, f"ALLSKY_SFC_SW_DWN  Irradiance ({unit})", "-END HEADER-", header, *rows, ""])


def test_nasa_power_in_each_of_its_units(read):
    hourly = power("MJ/hr", "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN", ["2023,3,20,11,3.6", "2023,3,20,12,1.8"])
    daily = power("kW-hr/m^2/day", "YEAR,MO,DY,ALLSKY_SFC_SW_DWN", ["2023,3,20,1.0", "2023,3,21,0.5"])
    by_number = power("MJ/m^2/day", "YEAR,DOY,ALLSKY_SFC_SW_DWN", ["2023,79,3.6", "2023,80,1.8"])
    assert [read.weather(content)["ghi"] for content in (hourly, daily, by_number)] == approx([1.5] * 3)


def test_daily_irradiation_follows_the_sun_and_keeps_its_sum(read):
    read.save(power("kW-hr/m^2/day", "YEAR,MO,DY,ALLSKY_SFC_SW_DWN", ["2023,3,20,6.0", "2023,3,21,3.0"]))
    sun = {"weather": "irradiance", "unit": "kW"}
    table, warnings = solved_with(read, {"sun": demand(sun), "grid": grid()}, weather="data")
    day = table["sun.served"][:24]
    # At the equator on an equinox the sun's height is a sine over twelve hours, whose peak is pi / 24 of its sum.
    assert (sum(day), sum(day[:6]), max(day)) == approx((6000, 0, 6000 * math.pi / 24), rel=0.01)
    assert "one value for every 24 h" in warnings


@pytest.mark.parametrize(("standard", "first"), [("LST", "2023-03-20T07:00:00Z"), ("UTC", "2023-03-20T00:00:00Z")])
def test_nasa_power_as_json(read, standard, first):
    document = {
        "geometry": {"type": "Point", "coordinates": [-105.0, 40.0, 1600.0]},
        "properties": {
            "parameter": {
                "PS": {f"20230320{hour:02}": 80 for hour in range(4)},
                "ALLSKY_SFC_SW_DWN": {f"20230320{hour:02}": 0.9 for hour in range(4)},
            }
        },
        "header": {"title": "NASA/POWER Hourly Data", "time_standard": standard},
        "parameters": {"PS": {"units": "kPa"}, "ALLSKY_SFC_SW_DWN": {"units": "MJ/hr"}},
    }
    found = read.weather(json.dumps(document))
    assert (found["first"], found["latitude"], found["longitude"], found["ghi"]) == (first, 40, -105, approx(1))


def test_pvgis_json_has_the_time_offset_of_its_csv(read):
    hours = [{"time(UTC)": f"20180101:{hour:02}00", "G(h)": 100.0, "Gb(n)": 500.0, "Gd(h)": 20.0} for hour in (8, 9)]
    place = {"latitude": 45.0, "longitude": 8.0, "irradiance_time_offset": 0.5}
    document = {"inputs": {"location": place, "db": "PVGIS-SARAH3"}, "outputs": {"tmy_hourly": hours}}
    lines = ["Latitude: 45.0", "Longitude: 8.0", "Irradiance Time Offset (h): 0.5", ",".join(hours[0])]
    text = "\n".join([*lines, *(",".join(map(str, hour.values())) for hour in hours), "", "PVGIS"])
    shifted = read.weather(json.dumps(document), "--tilt", 35)["poa"]
    assert shifted == approx(read.weather(text, "--tilt", 35)["poa"])
    assert shifted > 1.05 * read.weather(text.replace("0.5\n", "0\n"), "--tilt", 35)["poa"]


def epw(location="Town,-,-,own,0,50.0,15.0,1,200", minutes=(60,)):
    lines = [f"LOCATION,{location}", "DESIGN CONDITIONS,0", f"DATA PERIODS,1,{len(minutes)},Data,Sunday,1/1,1/1"]
    times = [(hour, minute) for hour in (1, 2) for minute in minutes]
    rest = "0,50,98000,0,0,0,0,0,0,0,0,0,0,0,1"
    return "\n".join(
        [*lines, *(f"2006,1,1,{hour},{minute},?,{row},{rest}" for row, (hour, minute) in enumerate(times))]
    )


@pytest.mark.parametrize("minutes", [(0, 30), (30, 60), (30, 0)])
def test_half_hours_of_an_epw_file_stay_in_order(read, minutes):
    read.save(epw(minutes=minutes))
    time = {"start": "2025-01-01", "step": "30 min", "steps": 4, "zone": "UTC+1"}
    assets = {"air": demand({"weather": "temperature", "unit": "kW"}), "grid": grid()}
    assert solved_with(read, assets, weather="data", time=time)[0]["air.served"] == [0, 1, 2, 3]


@pytest.mark.parametrize(
    "location",
    ["Town,-,-,own,0,50.0,15.0,1,200,Cfb", "Town,-,-,own,0,50.0,15.0,1,200,2018", "A, B,-,-,own,0,50.0,15.0,1,200"],
)
def test_the_site_of_an_epw_file_is_found_among_further_fields(read, location):
    found = read.weather(epw(location))
    assert (found["latitude"], found["longitude"]) == (50, 15)


@pytest.mark.parametrize(("before", "after"), [("", ""), ("", ",,,,"), ("\n", ", ,0,0"), ("  ", "   ")])
def test_tmy3_with_a_padded_first_line(read, before, after):
    head = f'{before}723170,"TOWN",NC,-5.0,36.1,-79.95,273{after}\n'
    head += "Date (MM/DD/YYYY),Time (HH:MM),Dry-bulb (C),Dry-bulb source"
    found = read.weather(head + "\n01/01/1988,01:00,10.0,A\n01/01/1988,02:00,12.0,A\n")
    assert (found["format"], found["typical"], found["longitude"]) == ("TMY3", True, -79.95)


def test_a_reference_year_of_2010_has_its_station_and_solar_time(read):
    head = "TRY05 Region\nLage: 51°24'N <- B.   6°00'O <- L.   152 Meter über NN\n\n"
    head += "RG IS MM DD HH N WR WG t p x RF W B D IK A E IL\n***\n"
    light = {hour: max(0, round(300 * math.cos((hour - 12.5) * math.pi / 12))) for hour in range(1, 25)}
    # The equation of time is under three minutes in June, and the clock is checked to 25.
    rows = [
        f"5 1 6 {day} {hour} 7 230 {3 + day % 2}.0 {day}.0 1005.3 2.2 93 70 0 {light[hour]} 1 251 -285 9\n"
        for day in range(1, 31)
        for hour in light
    ]
    found = read.weather((head + "".join(rows)).encode("cp1252"))
    assert (found["latitude"], found["longitude"], found["warnings"]) == (approx(51.4), 6, [])
    assert found["ghi"] == approx(30 * sum(light.values()) / 1000)


def bdew_2025():
    """The value is 10 times the month, plus 1 on working days, 2 on Saturdays and 3 on Sundays."""
    months = "".join(f",month {month}" * 3 for month in "abcdefghijkl")
    values = "".join(f",{10 * month + kind}" for month in range(1, 13) for kind in (2, 3, 1))
    quarters = [f"{stamp(15 * row, '%H:%M')}-{stamp(15 * row + 15, '%H:%M')}{values}" for row in range(96)]
    return "\n".join([months, "[kWh]" + ",SA,FT,WT" * 12, *quarters])


@pytest.mark.parametrize(
    ("name", "column", "dynamic"), [("g25.csv", None, False), ("h25.csv", None, True), ("x", "P25", True)]
)
def test_the_bdew_profiles_of_2025_follow_month_and_type_of_day(read, name, column, dynamic):
    read.save(bdew_2025(), name)
    profile = {"file": name, "peak": 1} | ({"column": column} if column else {})
    time = {"start": "2025-04-30", "step": "1 d", "steps": 5}
    days = solved_with(read, {"home": demand(profile), "grid": grid()}, time=time)[0]["home.served"]
    factors = [-3.92e-10 * t**4 + 3.2e-7 * t**3 - 7.02e-5 * t**2 + 2.1e-3 * t + 1.24 for t in range(120, 125)]
    # Wednesday 30 April, the holiday of 1 May, Friday, Saturday and Sunday.
    wanted = [value * (factor if dynamic else 1) for value, factor in zip([41, 53, 51, 52, 53], factors, strict=True)]
    assert days == approx([value / max(wanted) for value in wanted])


def test_a_bdew_profile_that_does_not_name_itself_has_to_be_named(read):
    assert "H25, G25, L25, P25 or S25" in read.refusal(bdew_2025())


@pytest.mark.parametrize(
    ("zone", "longitude", "warns"),
    [
        ("UTC", -105, True),
        ("America/Denver", 105, True),
        ("America/Denver", -105, False),
        ("Europe/Madrid", -9, False),
        ("Pacific/Kiritimati", -157, False),
    ],
)
def test_weather_far_from_the_scenarios_zone_is_pointed_out(read, zone, longitude, warns):
    weather = {"synthetic": True, "latitude": 40, "longitude": longitude}
    assets = {"pv": {"type": "pv", "size": 1}, "grid": grid(1, sells=0)}
    assert ("Set time.zone" in solved_with(read, assets, weather=weather, time={"steps": 1, "zone": zone})[1]) == warns


@pytest.mark.parametrize(
    "content",
    [
        "turbine_type,3,6,9,12,15\nT,0.28,0.45,0.48,0.36,0.18\n",
        "wind speed,power coefficient\n3,0.2\n9,0.45\n",
        "speed,value\n3,0.2\n9,0.45\n20,0.05\n",
    ],
)
def test_power_coefficients_are_not_a_power_curve(read, content):
    curve = {"file": str(read.save(content))} | ({"turbine": "T"} if "turbine" in content else {"unit": "kW"})
    wind = {"type": "wind", "size": 1, "wind_speed": 9, "wind_height": 100, "curve": curve}
    assert "power coefficients (Cp)" in refusal(one_bus({"wind": wind, "grid": grid(2, sells=1)}, steps=1))
