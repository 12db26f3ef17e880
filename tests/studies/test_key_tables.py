"""Tables of members and of a sweep's points, as people keep them."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, run, saved, source, summary

HOUSE = {"load": demand({"values": [1, 1], "scale": 1}), "PV": source(size=1, availability=0.5)}
COMMUNITY = {"community": {"grid": {"import": {"price": 1}}, "templates": {"house": HOUSE}, "table": "table.csv"}}
SITE = one_bus({"Home": demand(1), "grid": grid(1), "pv": source(size=1, availability=0.5)}, steps=2)


def with_table(folder, scenario, text):
    (folder / "table.csv").write_text(text)
    return saved(folder, scenario)


def test_members_take_remarks_and_headings_in_any_case(tmp_path):
    text = "Remark;NAME;Like;LOAD.POWER.SCALE;pv.Size;TARIFF.IMPORT.PRICE;# Street\n"
    text += "1.500 m2;a;house;3;2;2;Elm\nsold;;;;;;\n"
    assert summary("optimize", with_table(tmp_path, COMMUNITY, text))["objective"] == approx(2 * (3 - 1) * 2)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("PV.size", "-1"),
        ("PV.size*", "-1"),
        ("PV.availability*", "5"),
        ("PV.ramp.up", "1"),
        ("load.power.scale", "-1"),
        ("b.type", "demand"),
        ("Street", "Elm"),
    ],
)
def test_a_members_fault_has_the_line_of_its_row(tmp_path, heading, cell):
    path = with_table(tmp_path, COMMUNITY, f"name,like,{heading}\na,house,\nb,house,{cell}\n")
    assert "table.csv:3: " in run("check", path, status=2).stderr


def test_points_take_remarks_and_headings_in_any_case(tmp_path):
    path = with_table(tmp_path, SITE, "POINT,ASSETS.HOME.POWER,Assets.PV.Cost,Notes\nlow,1,0,cheap\nhigh,2,0.5,a=b\n")
    points = summary("sweep", path, "--table", tmp_path / "table.csv")["points"]
    assert [point["objective"] for point in points] == approx([1, 3.5])


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("assets.Home.power", "1", "-1"),
        ("assets.pv.availability*", "1", "5"),
        ("assets.pv.size", "1", '"{capx: 1}"'),
        ("assets.nothing.size", "", "1"),
    ],
)
def test_a_points_fault_has_the_line_of_its_row(tmp_path, heading, good, bad):
    path = with_table(tmp_path, SITE, f"point,{heading}\na,{good}\n\nb,{bad}\n")
    points = summary("sweep", path, "--table", tmp_path / "table.csv", "--vary", "assets.grid.import.price=1,2")[
        "points"
    ]
    assert [point["status"] for point in points] == ["optimal", "optimal", "invalid", "invalid"]
    assert "table.csv:4: " in points[2]["message"] and "--set" not in points[2]["message"]


def test_a_heading_that_occurs_twice_is_refused_at_its_line(tmp_path):
    path = with_table(tmp_path, SITE, "Prices\nassets.pv.size,ASSETS.PV.SIZE\n1,2\n")
    assert "table.csv:2: " in run("sweep", path, "--table", tmp_path / "table.csv", status=2).stderr


def test_a_name_keeps_its_case_where_only_a_template_has_it(tmp_path):
    terms = COMMUNITY["community"] | {"members": {"Anna": {"like": "house"}}}
    del terms["table"]
    path = with_table(tmp_path, {"community": terms}, "Community.Members.anna.PV.Size\n0\n2\n")
    points = summary("sweep", path, "--table", tmp_path / "table.csv")["points"]
    assert [point["objective"] for point in points] == approx([2, 0])
