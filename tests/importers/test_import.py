"""Projects of the Multi-Vector Simulator: its own benchmarks, and a small one whose optimum is arithmetic."""

import json
import shutil

import pytest
import yaml
from pytest import approx

from command import SHARED, needs_shared, run, summary

CASES = SHARED / "cases/mvs"
RESULTS = json.loads((CASES / "results.json").read_text()) if CASES.is_dir() else {}


def optimum(project, folder, *words):
    run("import", "mvs", project, "--out", folder / "imported", *words)
    return summary("optimize", folder / "imported/scenario.yaml")


def source_of(name):
    return CASES / name / "epa_benchmark.json" if name == "epa_benchmark" else CASES / name


@needs_shared
@pytest.mark.parametrize("name", [name for name, result in RESULTS.items() if "kpis" in result])
def test_sizes_and_energy_figures_are_those_of_mvs(name, tmp_path):
    found, wanted = optimum(source_of(name), tmp_path, "--exact"), RESULTS[name]
    assets = yaml.safe_load((tmp_path / "imported/scenario.yaml").read_text())["assets"]
    for asset, added in wanted["added"].items():
        if added and asset in found["sizes"]:
            assert found["sizes"][asset] - assets[asset]["size"].get("existing", 0) == approx(added, rel=1e-4), asset
    ours = found["kpis"]
    assert ours["renewable_share_gross"] == approx(wanted["kpis"]["renewable_factor"], abs=1e-4)
    assert ours["autonomy"] == approx(max(0, wanted["kpis"]["degree_of_autonomy"]), abs=3e-4)
    assert ours["emissions"] * found["time"]["year_share"] == approx(
        wanted["kpis"]["total_emissions"], rel=1e-4, abs=1e-3
    )


@needs_shared
@pytest.mark.parametrize("name", [name for name, result in RESULTS.items() if "kpis" in result])
def test_each_benchmark_runs_with_our_economics(name, tmp_path):
    # That project's cap of 800 kg a year was chosen for the days of its run, to which MVS applies it.
    status = 3 if name == "Constraint_maximum_emissions_low" else 0
    run("import", "mvs", source_of(name), "--out", tmp_path / "imported")
    run("optimize", tmp_path / "imported/scenario.yaml", status=status)
    assert "# Where the result will differ" in (tmp_path / "imported/scenario.yaml").read_text()


@needs_shared
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_tables_as_spreadsheets_save_them(encoding, tmp_path):
    shutil.copytree(CASES / "AB_grid_PV", tmp_path / "project", copy_function=shutil.copyfile)
    for path in tmp_path.glob("project/csv_elements/*.csv"):
        path.write_bytes(("sep=,\n" + path.read_text()).replace(",", ";").replace("\n", "\r\n").encode(encoding))
    assert optimum(tmp_path / "project", tmp_path, "--exact")["objective"] == approx(38054.85660396)


def project(folder, power=(3,), heat=(5,), settings=None, **groups):
    """A day on which fuel costs 0.1."""
    (folder / "time_series").mkdir()
    for name, values in (("power", power), ("heat", heat)):
        (folder / f"time_series/{name}.csv").write_text("kW\n" + "".join(f"{value}\n" for value in values) * 96)
    fuel = {
        "outflow_direction": "Fuel",
        "file_name": "None",
        "installedCap": 100,
        "dispatch_price": {"unit": "", "value": 0.1},
    }
    tree = {
        "simulation_settings": {"start_date": "2020-01-01 00:00:00", "timestep": 60, "evaluated_period": 1}
        | (settings or {}),
        "economic_data": {"currency": "EUR", "discount_factor": 0, "project_duration": 10, "tax": 0},
        "energyBusses": {
            "Fuel": {"energyVector": "Diesel"},
            "AC": {"energyVector": "Electricity"},
            "Heat: #1": {"energyVector": "Heat"},
        },
        "energyConsumption": {
            "lights": {"inflow_direction": "AC", "file_name": "power.csv"},
            "rooms": {"inflow_direction": "Heat: #1", "file_name": "heat.csv"},
        },
        "energyProduction": {"tanker": fuel},
    }
    (folder / "mvs_config.json").write_text(json.dumps(tree | groups))
    return folder


def engine(**keys):
    made = {"inflow_direction": "Fuel", "outflow_direction": ["AC", "Heat: #1"], "efficiency": [3, 5], "lifetime": 10}
    return {"energyConversion": {"engine": made | {"optimizeCap": True, "specific_costs": 3650} | keys}}


@pytest.mark.parametrize(("words", "price"), [(["--exact"], 0), ([], 24 * 8 * 0.01)])
def test_exact_drops_the_price_that_mvs_drops(words, price, tmp_path):
    found = optimum(project(tmp_path, **engine(dispatch_price=0.01)), tmp_path, *words)
    # A litre an hour, and a day's share of 365 a year for the engine.
    assert found["objective"] == approx(2.4 + 1 + price)
    assert found["sectors"]["diesel"]["supply_amount"] == approx(8760)


def test_an_optimised_extraction_turbine_is_rated_on_electricity(tmp_path):
    turbine = engine(type_oemof="extractionTurbineCHP", efficiency=[4, 5], beta=0.2)
    assert optimum(project(tmp_path, **turbine), tmp_path, "--exact")["objective"] == approx(2.4 + 3)


def provider(price, peak):
    return {"outflow_direction": "AC", "energy_price": price, "peak_demand_pricing": peak}


@pytest.mark.parametrize(("words", "cost"), [(["--exact"], 72 + 3), ([], 72 + 30)])
def test_in_mvs_energy_passes_under_another_providers_peak(words, cost, tmp_path):
    providers = {"cheap": provider(1, 3650), "flat": provider(2, 365)}
    assert optimum(project(tmp_path, heat=[0], energyProviders=providers), tmp_path, *words)["objective"] == approx(
        cost
    )


@pytest.mark.parametrize(("words", "steps"), [(["--exact"], 93), ([], 96)])
def test_mvs_loses_the_tail_of_the_last_hour(words, steps, tmp_path):
    found = optimum(project(tmp_path, settings={"timestep": 15}, **engine()), tmp_path, *words)
    assert found["objective"] == approx(steps / 4 * 0.1 + 1)


def test_what_is_not_carried_over_is_named_and_nothing_is_overwritten(tmp_path):
    project(tmp_path, **engine(colour="red"))
    assert "engine: Not carried over: colour." in run("import", "mvs", tmp_path, "--out", tmp_path / "out").stderr
    assert "exists already" in run("import", "mvs", tmp_path, "--out", tmp_path / "out", status=2).stderr


@pytest.mark.parametrize(
    ("changes", "wanted"),
    [
        (engine(inflow_direction="Fuell"), "engine.inflow_direction: There is no bus 'Fuell'. Did you mean 'Fuel'?"),
        (engine(lifetime="0,5"), "engine.lifetime: '0,5' is not a number"),
        (engine(efficiency=[1, 2, 3]), "3 values for 2 busses"),
        ({"power": ["1,5"]}, "power.csv:2"),
        ({"settings": {"evaluated_period": 9}}, "96 values for 216 steps"),
    ],
)
def test_faults_are_placed(changes, wanted, tmp_path):
    assert wanted in run("import", "mvs", project(tmp_path, **changes), "--out", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()
