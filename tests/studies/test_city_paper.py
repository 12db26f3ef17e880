"""Figures of Pousinho et al., "Evaluation and modeling of a Virtual Power Plant: Karlsruhe case study" (2017)."""

import numpy
import pytest
from pytest import approx

from command import ROOT, demand, dispatch, grid, one_bus, saved, solved, source, storage, summary

CITY = ROOT / "examples/city"
MILLION = 1e6


def screened(path):
    return {point["technology"]: point for point in summary("lcoe", path)["points"]}


def test_levelised_costs_and_annuities():
    table = screened(CITY / "technologies.yaml")
    printed = {"Coal": (4, 11.6), "Combined cycle": (5.3, 16.8), "Open cycle": (9.5, 22.7)}
    for name, ends in printed.items():
        assert (100 * table[name]["min_cost"], 100 * table[name]["max_cost"]) == approx(ends, abs=0.052)
    assert 100 * table["Lignite"]["min_cost"] == approx(2.9, abs=0.05)
    assert table["PV on large roofs"]["min_annuity"] == approx(100.35, abs=0.01)
    assert table["PV on small roofs"]["min_annuity"] == approx(108.18, abs=0.01)


def test_recovery_factor_battery_annuity_and_tracker_limits(tmp_path):
    def technology(capex, opex, hours=1000):
        return {"capex": capex, "opex": opex, "life": 25, "full_load_hours": hours}

    technologies = {
        "unit": technology(1, 0),
        "battery": technology(3945.43, 10.07),
        "fixed": technology(0, 83.54, 365 * 2.89),
    }
    technologies |= {str(daily): technology(0, 0, 365 * daily) for daily in (3.69, 3.75, 3.67)}
    table = screened(saved(tmp_path, {"discount_rate": "4%", "benchmark": "fixed", "technologies": technologies}))
    assert table["unit"]["min_annuity"] == approx(0.064, abs=5e-5)
    assert table["battery"]["min_annuity"] == approx(262.63, abs=0.01)
    assert [table[name]["break_even_annuity"] for name in ("3.69", "3.75", "3.67")] == approx(
        [106.67, 108.40, 106.09], abs=0.01
    )


def test_wind_at_hub_height(tmp_path):
    (tmp_path / "wind.csv").write_text("time,wind speed (m/s)\n2025-01-01 00:00,3\n2025-01-01 01:00,3\n")
    curve = {"points": [{"speed": 0, "power": 0}, {"speed": 10, "power": 10}]}
    turbine = {"type": "wind", "turbines": 1, "hub_height": 50, "shear": 0.3, "curve": curve}
    scenario = one_bus({"turbine": turbine, "utility": grid(1, sells=1)}, weather="wind.csv")
    assert summary("optimize", saved(tmp_path, scenario))["kpis"]["peak_export"] == approx(4.9, abs=0.05)


def test_mean_power_from_waste():
    plant = {"type": "converter", "from": "waste", "to": "power", "efficiency": "39%"}
    assets = {"bins": source(bus="waste", annual_limit=150_000 * 500), "plant": plant, "utility": grid(1, sells=1)}
    energy = solved(one_bus(assets, 1, buses={"power": {}, "waste": {}}))["assets"]["plant"]["annual_energy"]
    assert (energy["input"] / 8760e3, energy["output"] / 8760e3) == approx((8.55, 3.3), abs=0.04)


def with_peak(energy, peak):
    """Twelve equal steps of a year with this energy in GWh, the first at this peak in MW."""
    return [1e3 * peak] + [(energy * 1e6 / 730 - 1e3 * peak) / 11] * 11


BANDS = [{"price": 0.0204, "peak_charge": 13.22}, {"from": 2500, "price": 0.0003, "peak_charge": 63.49}]


def test_buying_everything():
    utility = grid(23.2303 / 669.2499, levies={"Levies": 0.15}, bands=BANDS)
    result = solved(one_bus({"city": demand(with_peak(669.2499, 109.3295)), "utility": utility}, time={"step": 730}))
    assert result["annual_cost"] / MILLION == approx(130.7599, abs=1e-4)


def replayed(gas, pv, charge, imports, exports, year=2017):
    """The thesis's yearly totals as a forced dispatch: `imports` and `exports` are GWh, million euros and peak MW."""
    fuel, carbon, pv_cost, battery_cost = (0.025, 5, 105.334, 262.62) if year == 2017 else (0.03125, 35, 79, 170.703)

    def flow(energy):
        return energy * 1e6 / 8760

    bought = [1e3 * imports[2]] + [(imports[0] * 1e6 - 1e3 * imports[2]) / 4379] * 4379 + [0] * 4380
    sold = [0] * 4380 + [2 * flow(exports[0])] * 4380
    stored = [0] * 4380 + [4 * flow(charge), -0.9 * 4 * flow(charge)] * 2190
    load = [flow(gas + pv) + buy - sell - store for buy, sell, store in zip(bought, sold, stored, strict=True)]
    assets = {
        "city": demand(load),
        "turbine": source(
            size={"fixed": 106e3, "opex": 72.96},
            availability=flow(gas) / 106e3,
            curtailable=False,
            cost=fuel / 0.41,
            emissions=0.505,
        ),
        "pv": source(
            size={"fixed": 100e3, "opex": pv_cost}, availability=flow(pv) / 100e3, curtailable=False, renewable=True
        ),
        "battery": storage(
            size=20e3,
            power={"fixed": 20e3 if charge else 0, "opex": battery_cost},
            charge_efficiency=0.9,
            no_discharge_while={"power": bought, "above": 0},
        ),
        "utility": {
            "type": "grid",
            "import": {"price": imports[1] / imports[0], "limit": bought, "peak_charge": 13.22},
            "export": {"price": exports[1] / exports[0], "limit": sold},
        },
    }
    return solved(one_bus(assets, economics={"carbon_price": f"{carbon} EUR/t"}))


def millions(result, *names):
    figures = result["costs"] | result["kpis"] | {"total": result["annual_cost"]}
    return [figures[name] / MILLION for name in names]


@pytest.mark.large
def test_the_accounts_of_the_published_dispatch():
    trade = (1.3052, 0.267, 10.4464), (15.5411, 0.287)
    design = replayed(581.4355, 102.4915, 4.4121, *trade)
    assert millions(design, "fixed_costs", "running", "carbon", "total") == approx(
        [23.658, 35.453, 1.468, 60.559], abs=1.5e-3
    )
    assert millions(design, "demand") == approx([669.2499], abs=2e-4)
    assert design["kpis"]["renewable_share_of_use"] == approx(0.1525, abs=1e-4)
    assert design["assets"]["turbine"]["kpis"]["capacity_factor"] == approx(0.626, abs=5e-4)

    design = replayed(589.7355, 102.4915, 4.4121, *trade, year=2030)
    assert millions(design, "fixed_costs", "running", "carbon", "total") == approx(
        [19.185, 44.949, 10.424, 74.538], abs=1.5e-3
    )

    design = replayed(579.2944, 98.991, 0, (0.7076, 0.149, 7.4464), (9.7431, 0.248))
    assert millions(design, "fixed_costs", "variable_costs", "demand") == approx([18.365, 36.685, 669.2499], abs=2e-3)


@pytest.fixture(scope="module")
def designs():
    names = [f"{design}-{year}" for year in (2017, 2030) for design in ("a", "b", "c", "optimum")] + ["cars-on-arrival"]
    return dict(zip(names, summary("compare", *(CITY / f"{name}.yaml" for name in names))["points"], strict=True))


@pytest.mark.large
def test_gas_alone_costs_what_the_thesis_says(designs):
    gas = designs["a-2017"]
    found = [gas[name] / MILLION for name in ("kpis.fixed_costs", "kpis.variable_costs", "annual_cost")]
    assert found == approx([8.026, 42.498, 50.5234], abs=5e-4)


@pytest.mark.large
def test_the_orderings_hold_in_the_example(designs):
    cost = {name: point["annual_cost"] / MILLION for name, point in designs.items()}
    assert {point["status"] for point in designs.values()} == {"optimal"}
    assert cost["a-2017"] < cost["b-2017"] < cost["c-2017"] < 130.76 / 2
    assert cost["b-2030"] < cost["a-2030"] < cost["c-2030"]
    assert cost["optimum-2030"] < cost["cars-on-arrival"] < cost["b-2030"]
    assert designs["optimum-2017"]["sizes.battery"] == designs["optimum-2030"]["sizes.battery"] == 0
    assert 0.13 < designs["b-2017"]["kpis.renewable_share"] < designs["c-2017"]["kpis.renewable_share"] < 0.16
    assert designs["b-2017"]["kpis.autonomy"] > 0.998


@pytest.mark.large
def test_a_tilt_of_35_degrees_beats_20_and_55():
    points = summary("sweep", CITY / "c-2017.yaml", "--vary=assets.pv.tilt=20,35,55")["points"]
    assert max(points, key=lambda point: point["assets.pv.kpis.capacity_factor"])["assets.pv.tilt"] == 35


@pytest.mark.large
def test_fuel_is_the_steepest_sensitivity_and_carbon_the_flattest():
    fields = [
        "assets.turbine.cost",
        "assets.pv.size.opex",
        "assets.turbine.size.opex",
        "assets.battery.size.opex",
        "economics.carbon_price",
    ]
    base, *points = summary("sensitivity", CITY / "c-2017.yaml", *(f"--vary={field}" for field in fields))["points"]
    changes = [point["annual_cost"] - base["annual_cost"] for point in points]
    assert changes[1::2] == sorted(changes[1::2], reverse=True)
    assert changes[1::2] == approx([-change for change in changes[::2]], rel=1e-3)
    assert changes[1] / 0.2 / base["annual_cost"] == approx(0.58, abs=0.01)


@pytest.mark.large
def test_each_turbine_has_its_overhaul_once_its_hours_are_run(tmp_path):
    summary("optimize", CITY / "turbines.yaml", "--gap", "2%", "--out", tmp_path)
    table = dispatch(tmp_path)
    for name, so_far, was_on in (("base", 20500, 1), ("peak", 23000, 0)):
        on, down = table[f"{name}.on"], table[f"{name}.overhaul"]
        first = down.index(1)
        starts = sum(now > before for before, now in zip([was_on, *on], on[:first], strict=False))
        assert 24950 <= so_far + sum(on[:first]) + 3 * starts <= 25003
        assert (sum(down), sum(on[first : first + 48])) == (48, 0)
        loads = [output / 53100 for output in table[f"{name}.output"]]
        fuel = numpy.interp(loads, [0, 0.3, 0.65, 1], [0, 0.3 / 0.3, 0.65 / 0.39, 1 / 0.424])
        assert table[f"{name}.input"] == approx(53100 * fuel, abs=0.1)


@pytest.mark.large
def test_the_integration_cost_of_pv_rises_with_its_share():
    words = ["--set", "assets.pv.curtailable=true", "--vary", "assets.pv.size.fixed=50,200,400MW"]
    points = summary("sweep", CITY / "c-2017.yaml", *words)["points"]
    low, middle, high = (point["assets.pv.kpis.integration_cost"] for point in points)
    assert abs(low) < 0.001 < middle < high
