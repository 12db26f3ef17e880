"""Warnings of assumed units and of values that are far from anything real."""

import datetime

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, solved, source, storage


def saved_series(folder, header, values=(1, 3), hours=1):
    start = datetime.datetime(2025, 1, 1)
    rows = [f"{start + datetime.timedelta(hours=hours * row)},{value}\n" for row, value in enumerate(values)]
    (folder / "data.csv").write_text(f"time,{header}\n" + "".join(rows))
    return {"file": str(folder / "data.csv")}


def warnings(assets, **rest):
    found = solved(one_bus({"home": demand(1), "grid": grid(0.3)} | assets, steps=2, **rest))["warnings"]
    return " ".join(warning for warning in found if "Yearly figures" not in warning)


def test_a_power_or_price_without_a_unit_says_what_follows(tmp_path):
    file = saved_series(tmp_path, "value")
    assert "taken as kW. That makes 17.52 MWh a year" in warnings({"home": demand(file)})
    assert "That makes 8.76 MWh a year" in warnings({"home": demand(file | {"scale": 0.5})})
    assert "a mean of 2 EUR/kWh, or 17,520 EUR for 1 kW all year" in warnings({"grid": grid(file)})
    assert "series.meter" in warnings({"home": demand("meter")}, series={"meter": file})


@pytest.mark.parametrize("keys", [{"unit": "kW"}, {"annual_energy": 4000}, {"peak": 3}])
def test_no_warning_where_the_unit_is_given_or_does_not_matter(tmp_path, keys):
    file = saved_series(tmp_path, "value", (0.1, 0.3))
    assert warnings({"home": demand(file | keys), "pv": source(size=1, availability=file)}) == ""
    assert warnings({"home": demand({"series": "meter"} | keys)}, series={"meter": file}) == ""


def test_an_unknown_unit_is_an_error_unless_it_is_overruled(tmp_path):
    file = saved_series(tmp_path, "load [kVA]")
    message = refusal(one_bus({"home": demand(file), "grid": grid(1)}))
    assert "data.csv:1: assets.home.power: The file gives 'load [kVA]' in 'kVA'" in message
    assert solved(one_bus({"home": demand(file | {"unit": "kW", "scale": 0.5}), "grid": grid(1)}))[
        "objective"
    ] == approx(2)


def test_american_fuel_units():
    gas = {"power": {"energy_content": "9 kWh/l"}}
    for price, wanted in (("2.930711 EUR/MMBtu", 0.01), ("2.930711 EUR/therm", 0.1), ("3.785412 EUR/gal", 1 / 9)):
        found = solved(one_bus({"home": demand(1), "grid": grid(price)}, steps=1, buses=gas))
        assert found["objective"] == approx(wanted, rel=1e-6)


@pytest.mark.parametrize(
    ("assets", "words"),
    [
        ({"grid": grid(21)}, "21 EUR/kWh is far above any real value. Did you mean 21 ct/kWh or 21 EUR/MWh?"),
        ({"grid": grid("150 EUR/kWh")}, "Did you mean 150 EUR/MWh?"),
        ({"grid": grid([100, 200])}, "Its mean of 150 EUR/kWh"),
        ({"grid": grid(0.3, emissions=400)}, "Did you mean 400 g/kWh?"),
        ({"pv": source(size={"capex": 900_000, "life": 20})}, "Did you mean 900000 EUR/MW?"),
        ({"home": demand({"shape": "household", "annual_energy": "400.000 kWh"})}, "write 400000 kWh"),
        ({"home": demand({"shape": "household", "annual_energy": "3.456"})}, "write 3456."),
        ({"home": demand("1.500 kW")}, "'1.500 kW' is read as 1.5 kW"),
        ({"pv": source(size={"capex": "1.200 EUR/kW", "life": 20})}, "write 1200 EUR/kW"),
    ],
)
def test_a_likely_slip_is_named(assets, words):
    assert words in warnings(assets)


def test_real_values_pass():
    battery = storage(size={"capex": 300, "life": 10}, cycle_life=5000, replacement_cost=200)
    assets = {"home": demand("1.125 kW", curtail={"price": 20}), "battery": battery, "grid": grid("1.650")}
    assert warnings(assets, economics={"carbon_price": "80 EUR/t"}) == ""
    assert warnings({"grid": grid(30)}, economics={"currency": "JPY"}) == ""
    assert "80 EUR/t?" in warnings({}, economics={"carbon_price": 80})


@pytest.mark.parametrize(
    ("hours", "size", "warns"),
    [(24, {"capex": 300, "life": 10}, True), (24, 5, False), (1, {"capex": 300, "life": 10}, False)],
)
def test_daily_totals_cannot_size_a_battery(tmp_path, hours, size, warns):
    file = saved_series(tmp_path, "kWh", hours=hours)
    assert ("daily or weekly totals" in warnings({"home": demand(file), "battery": storage(size=size)})) == warns


def test_nor_can_a_row_a_day_without_stamps(tmp_path):
    (tmp_path / "days.csv").write_text("kWh\n10\n12\n")
    assets = {"home": demand({"file": str(tmp_path / "days.csv")}), "battery": storage(size={"capex": 300, "life": 10})}
    assert "daily or weekly totals" in warnings(assets, time={"step": "1 d"})
