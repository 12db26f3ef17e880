"""The importers, called from Python."""

import pypsa
import pytest
from pytest import approx

import gridwright as gw
from command import SHARED, needs_shared

pytestmark = [pytest.mark.python_module, pytest.mark.filterwarnings("ignore::FutureWarning")]


@pytest.fixture
def network():
    made = pypsa.Network(name="Valley")
    made.set_snapshots(range(2))
    made.add("Bus", "bus")
    made.add("Load", "load", bus="bus", p_set=[1, 3])
    made.add("Generator", "gas", bus="bus", p_nom=5, marginal_cost=40, marginal_cost_quadratic=0.5)
    return made


@pytest.mark.parametrize("form", ["object", "netcdf", "folder"])
def test_each_form_of_a_network(form, network, tmp_path):
    source = {"object": network, "netcdf": tmp_path / "valley.nc", "folder": tmp_path / "valley"}[form]
    if form != "object":
        (network.export_to_netcdf if form == "netcdf" else network.export_to_csv_folder)(source)
    with pytest.warns(UserWarning) as caught:
        scenario = gw.import_pypsa(source, tmp_path / "out")
    place = "generators.csv:2: " if form == "folder" else "generators."
    assert sum(place + "marginal_cost_quadratic: This is not carried over" in str(each.message) for each in caught) == 1
    assert not any("types" in str(each.message) for each in caught)
    assert gw.optimize(scenario).objective == approx(160)
    assert "name: Valley" in (tmp_path / "out/scenario.yaml").read_text()


def test_a_fault_names_the_attribute_and_no_file(network, tmp_path):
    network.generators["p_nom"] = -1.0
    with pytest.raises(gw.InputError) as caught:
        gw.import_pypsa(network, tmp_path)
    assert (caught.value.file, caught.value.field) == ("", "generators.p_nom")


def test_scenarios_and_investment_periods_are_refused(network, tmp_path):
    staged = network.copy()
    staged.investment_periods = [2030, 2040]
    network.set_scenarios(["dry", "wet"])
    for each, cause in ((network, "stochastic"), (staged, "investment periods")):
        with pytest.raises(gw.InputError, match=f"{cause}.*gridwright.pypsa.optimize"):
            gw.import_pypsa(each, tmp_path)


@needs_shared
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_project_of_mvs(tmp_path):
    scenario = gw.import_mvs(SHARED / "cases/mvs/AB_grid_PV", tmp_path, exact=True)
    assert gw.optimize(scenario).objective == approx(38054.85660396)
    with pytest.raises(gw.InputError, match="Name another folder"):
        gw.import_mvs(SHARED / "cases/mvs/AB_grid_PV", tmp_path)
