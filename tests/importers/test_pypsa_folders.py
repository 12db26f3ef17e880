"""CSV folders of PyPSA, written by hand: what is named, what is refused, and how people save them."""

import csv
from importlib.util import find_spec
from pathlib import Path

import pytest
import yaml
from pytest import approx

from command import run, summary

DATA = Path(find_spec("pypsa").origin).parent / "data"
# Wind covers the first snapshot, and gas half of the second: 2 h x 5.5 MW x 40 EUR/MWh.
FILES = {
    "snapshots": ",snapshot,objective,stores,generators\n0,2025-03-01 00:00:00,2,2,2\n1,2025-03-01 02:00:00,2,2,2\n",
    "buses": "name\nZürich\nb\n",
    "generators": "name,bus,p_nom,marginal_cost\nwind,Zürich,20,0\ngas,Zürich,30.5,40\n",
    "generators-p_max_pu": ",wind\n0,1\n1,0.25\n",
    "loads": "name,bus,p_set\ntown,Zürich,10.5\n",
}
OBJECTIVE = 440
ENDS = {"bus0": "Zürich", "bus1": "b"}
PLAIN = {
    "generators": {"bus": "b", "p_nom": 5},
    "loads": {"bus": "b", "p_set": 5},
    "links": ENDS | {"p_nom": 5},
    "processes": ENDS | {"p_nom": 5},
    "storage_units": {"bus": "b", "p_nom": 5},
    "stores": {"bus": "b", "e_nom": 5},
    "lines": ENDS | {"s_nom": 5, "x": 3},
    "transformers": ENDS | {"s_nom": 5, "x": 3},
    "carriers": {},
}


def write(folder, encoding="utf-8", **changes):
    (folder / "network").mkdir(parents=True)
    for name, text in (FILES | changes).items():
        if text is not None:
            (folder / f"network/{name}.csv").write_bytes(text.encode(encoding))
    return folder / "network"


def imported(folder, status=0, **changes):
    """What the command has said."""
    return run("import", "pypsa", write(folder, **changes), "--out", folder / "out", status=status).stderr


def scenario(folder):
    return yaml.safe_load((folder / "out/scenario.yaml").read_text())


def objective(folder):
    return summary("optimize", folder / "out/scenario.yaml")["objective"]


def one_row(row):
    return "name," + ",".join(row) + "\nit," + ",".join(map(str, row.values())) + "\n"


def alone(name, row):
    return {"generators-p_max_pu": None, name: one_row(row)}


def inputs_of(name):
    """PyPSA's own table of a list's attributes."""
    with (DATA / f"component_attrs/{name}.csv").open() as table:
        rows = [row for row in csv.DictReader(table) if row["status"].startswith("Input")]
    return [row for row in rows if row["attribute"] not in {"name", *PLAIN[name]}]


def test_the_scenario_is_in_megawatts_and_keeps_the_names(tmp_path):
    assert "not carried" not in imported(tmp_path)
    written = scenario(tmp_path)
    assert written["time"] == {"start": "2025-03-01 00:00", "step": "2 h", "steps": 2}
    assert written["assets"]["gas"] == {"type": "source", "bus": "Zürich", "size": "30.5 MW", "cost": "40 EUR/MWh"}
    assert objective(tmp_path) == approx(OBJECTIVE)


@pytest.mark.parametrize("name", PLAIN)
def test_attributes_at_their_defaults_change_nothing_and_are_not_named(name, tmp_path):
    defaults = {row["attribute"]: row["default"].replace("n/a", "") for row in inputs_of(name)}
    imported(tmp_path / "plain", **alone(name, PLAIN[name] | {"color": ""}))
    assert "not carried" not in imported(tmp_path / "full", **alone(name, PLAIN[name] | defaults))
    assert scenario(tmp_path / "full") == scenario(tmp_path / "plain")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "mode"),
    [
        *((name, {}) for name in PLAIN),
        *((name, {"p_nom_extendable": True, "committable": True, "p_nom_max": 9}) for name in ("generators", "links")),
        *((name, {"p_min_pu": -1}) for name in ("generators", "links")),
    ],
)
def test_each_attribute_that_is_set_changes_the_scenario_or_is_named(name, mode, tmp_path):
    base = PLAIN[name] | mode
    imported(tmp_path, **alone(name, base | {"color": ""}))
    silent = []
    for row in inputs_of(name):
        attribute, folder = row["attribute"], tmp_path / row["attribute"]
        if attribute in mode or (attribute == "type" and name in ("lines", "transformers")):
            continue
        value = {"boolean": row["default"] != "True", "string": "other", "int": 3}.get(row["type"], 0.5)
        value = -0.5 if (name, attribute) == ("storage_units", "p_min_pu") else value
        companions = {"discount_rate": 0.05} if attribute == "overnight_cost" else {}
        said = imported(folder, **alone(name, base | companions | {attribute: value}))
        if attribute not in said and scenario(folder) == scenario(tmp_path):
            silent.append(attribute)
    # A committed plant that was on stays so in the scenario. For how long matters only beside min_up_time.
    assert set(silent) <= {"up_time_before"}


def test_the_standard_types_have_pypsas_figures(tmp_path):
    kinds = {"line": "lines", "transformer": "transformers"}
    tables = {f"{kind}_types": (DATA / f"standard_types/{kind}_types.csv").read_text() for kind in kinds}
    branches = {}
    for kind, name in kinds.items():
        types = [row["name"] for row in csv.DictReader(tables[f"{kind}_types"].splitlines())]
        rows = [f"{each} {bus},{bus},b,{each},7,2" for each in types for bus in ("Zürich", "dc")]
        branches[name] = "\n".join(["name,bus0,bus1,type,length,tap_position", *rows])
    branches["buses"] = "name,carrier\nZürich,AC\nb,AC\ndc,DC\n"
    imported(tmp_path / "own", **branches)
    imported(tmp_path / "given", **branches, **tables)
    assert scenario(tmp_path / "own") == scenario(tmp_path / "given")
    assert scenario(tmp_path / "own")["assets"]["NAYY 4x50 SE dc"]["reactance"] == approx(7 * 0.642)


def test_omissions_are_named_with_their_place_and_in_the_scenario(tmp_path):
    said = imported(
        tmp_path,
        generators="name,bus,p_nom,ramp_limit_up,owner,q_set\nwind,Zürich,20,,A,1\ngas,Zürich,30,0.5,B,0\n",
        shunt_impedances="name,bus,b\nit,b,1\n",
        **{"generators-marginal_cost_quadratic": ",gas\n0,0\n1,0.1\n", "generators-p": ",gas\n0,1\n1,2\n"},
    )
    for text in (said, (tmp_path / "out/scenario.yaml").read_text()):
        assert "generators.csv:3: ramp_limit_up: This is not carried over for 'gas'." in text
        assert "generators-marginal_cost_quadratic.csv:1: marginal_cost_quadratic: This is not carried" in text
        assert "not attributes of PyPSA 1.4, and are not carried over: owner." in text
        assert "do not change PyPSA's optimum, and are not carried over: q_set." in text
        assert "shunt_impedances.csv: This table is not carried over." in text
        assert "generators-p.csv" not in text


def test_a_carriers_name_marks_a_source_as_renewable(tmp_path):
    imported(tmp_path, generators="name,bus,p_nom,carrier\nwind,Zürich,20,offwind-ac\ngas,Zürich,30,hydrogen\n")
    assert [scenario(tmp_path)["assets"][name].get("renewable") for name in ("wind", "gas")] == [True, None]


def test_names_stay_text_and_become_unique(tmp_path):
    name = 'null: {a}, "b" #c'
    cell = '"' + name.replace('"', '""') + '"'
    imported(tmp_path, loads=f"name,bus,p_set\ngas,Zürich,10\n{cell},Zürich,0.5\n007,b,0\nNO,b,0\n")
    assert list(scenario(tmp_path)["assets"]) == ["wind", "gas", "gas (load)", name, "007", "NO"]
    assert scenario(tmp_path)["assets"]["007"]["label"] == "load 007"
    assert objective(tmp_path) == approx(OBJECTIVE)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_tables_as_spreadsheets_save_them(encoding, tmp_path):
    saved = {name: text.replace(",", ";").replace(".", ",").replace("\n", "\r\n") for name, text in FILES.items()}
    imported(tmp_path, encoding=encoding, **saved)
    assert objective(tmp_path) == approx(OBJECTIVE)


@pytest.mark.parametrize("head", ["snapshot,objective,stores,generators", "name,weightings"])
def test_older_folders_label_their_rows_by_time_in_any_order(head, tmp_path):
    weights = ",2" * head.count(",")
    snapshots = f"{head}\n2025-03-01 00:00:00{weights}\n2025-03-01 02:00:00{weights}\n"
    imported(tmp_path, snapshots=snapshots, **{"generators-p_max_pu": ",wind\n2025-03-01T02:00,0.25\n2025-03-01,1\n"})
    assert (tmp_path / "out/series.csv").read_text().splitlines()[1].endswith(",1")
    assert objective(tmp_path) == approx(OBJECTIVE)


def test_a_network_without_snapshots_has_one_hour(tmp_path):
    said = imported(tmp_path, snapshots=None, **{"generators-p_max_pu": ",wind\nnow,0.25\n"})
    assert "The snapshots are not dates in ISO 8601" in said
    assert objective(tmp_path) == approx(OBJECTIVE / 2)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"buses": None}, "it has no buses.csv"),
        ({"loads": "name,bus\ntown,Zurich\n"}, "loads.csv:2: bus: There is no bus 'Zurich'. Did you mean 'Zürich'?"),
        ({"loads": "name,bus,p_set\ntown,b,5 MW\n"}, "loads.csv:2: p_set: '5 MW' is not a number."),
        ({"loads": "name;bus;p_set\ntown;b;1.500\n"}, "loads.csv:2: p_set: The mark in '1.500' may be a decimal mark"),
        ({"loads": "name,bus,p_set\ntown,b,1,5\n"}, "loads.csv:2: The row has more cells than the header."),
        ({"loads": "name,bus,p_set\ntown,b,inf\n"}, "loads.csv:2: p_set: This has to be a number below"),
        ({"loads": "name,bus\ntown,b\ntown,b\n"}, "loads.csv:3: name: 'town' is there twice."),
        ({"loads": "name,bus,active\ntown,b,maybe\n"}, "loads.csv:2: active: 'maybe' is neither true nor false."),
        ({"loads": ",name,bus\n0,town,b\n"}, "loads.csv:1: name: PyPSA takes the names from the first column."),
        ({"storage_units": "name,bus,p_min_pu\nit,b,1\n"}, "storage_units.csv:2: p_min_pu: A storage unit needs"),
        ({"lines": "name,bus0,bus1,type\nit,Zürich,b,cord\n"}, "lines.csv:2: type: There is no standard type 'cord'."),
        ({"generators-p_max_pu": ",wind\n0,1\n1,\n"}, "generators-p_max_pu.csv:3: wind: This series has a gap."),
        ({"generators-p_max_pu": ",wind\n0,1\n"}, "generators-p_max_pu.csv: It has 1 of the 2 snapshots."),
        ({"generators-p_max_pu": ",wnd\n0,1\n1,1\n"}, "generators.csv has no 'wnd'. Did you mean 'wind'?"),
        ({"snapshots": ",period,timestep\n0,2030,0\n1,2040,0\n"}, "investment periods cannot be imported"),
        ({"snapshots": ",stores\n0,1\n1,3.14159\n", "stores": "name,bus\nit,b\n"}, "have no common divisor"),
    ],
)
def test_a_fault_is_named_and_nothing_is_written(changes, message, tmp_path):
    assert message in imported(tmp_path, status=2, **changes)
    assert not (tmp_path / "out").exists()


def test_netcdf_and_exact_are_refused_and_files_are_kept(tmp_path):
    (tmp_path / "network.nc").write_bytes(b"\x89HDF")
    words = ("--out", tmp_path / "out")
    assert "gridwright.import_pypsa()" in run("import", "pypsa", tmp_path / "network.nc", *words, status=2).stderr
    imported(tmp_path)
    assert "only for MVS" in run("import", "pypsa", tmp_path / "network", "--exact", *words, status=2).stderr
    assert "Name another folder" in run("import", "pypsa", tmp_path / "network", *words, status=2).stderr


@pytest.mark.parametrize(
    "words",
    [
        ["check"],
        ["simulate", "--rule", "self-consumption"],
        ["simulate", "--window", "2h"],
        ["sweep", "--vary", "assets.gas.cost=0.04,0.08"],
    ],
)
def test_other_commands_take_the_scenario(words, tmp_path):
    imported(tmp_path)
    assert run(words[0], tmp_path / "out/scenario.yaml", *words[1:]).stdout
