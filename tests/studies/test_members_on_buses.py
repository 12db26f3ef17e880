"""Members on the buses of a network, members with further buses, and several communities."""

import pytest
from pytest import approx

from command import demand, operated, refusal, shown, solved, source, storage

TARIFF = {"import": {"price": 0.3}, "export": {"price": 0.05}}


def street(**community):
    """Ann's 10 kW reach Bob only over a line of 2 kW."""
    members = {
        "ann": {"bus": "north", "roof": source(size=10, renewable=True)},
        "bob": {"bus": "south", "load": demand(10, curtail={"price": 1})},
    }
    return {
        "time": {"steps": 1},
        "buses": {"north": {"carrier": "electricity"}, "south": {"carrier": "electricity"}},
        "assets": {"cable": {"type": "line", "from": "north", "to": "south", "size": 2}},
        "community": {"bus": "south", "grid": TARIFF, "members": members} | community,
    }


@pytest.mark.parametrize("sharing", ["optimal", "dynamic", "static"])
def test_trade_uses_the_lines(sharing):
    found, steps = operated(street(sharing=sharing), command="optimize")
    assert (steps["cable.flow"], steps["bob.pool.bought"], steps["bob.grid.import"]) == approx(([2], [2], [8]))
    assert found["objective"] == approx(8 * 0.3)
    assert sum(member["bill"] for member in found["members"].values()) == approx(found["annual_cost"])
    assert found["members"]["bob"]["alone"] == approx(8760 * 3)


def test_imports_use_the_lines_too():
    found, steps = operated(street(bus="north"), command="optimize")
    assert (steps["bob.load.served"], steps["ann.grid.export"]) == approx(([2], [8]))
    assert found["objective"] == approx(8 - 8 * 0.05)


def test_a_line_between_two_members_own_buses_is_called_a_private_wire():
    scenario = street()
    del scenario["buses"], scenario["community"]["bus"]
    for member in scenario["community"]["members"].values():
        del member["bus"]
    scenario["assets"]["cable"] |= {"from": "ann", "to": "bob"}
    assert "Their trade through the pool does not use it" in "".join(solved(scenario)["warnings"])


def test_members_on_a_feeder_move_its_voltages():
    scenario = street()
    del scenario["community"]["bus"]
    scenario["network"] = {"slack": "south", "max_voltage": "102%"}
    scenario["buses"] = {name: {"carrier": "electricity", "voltage": 400} for name in scenario["buses"]}
    scenario["assets"]["cable"] = {"type": "line", "from": "north", "to": "south", "resistance": 0.5}
    scenario["community"]["members"]["ann"]["coil"] = demand(0, reactive_power=3)
    found, steps = operated(scenario, command="optimize")
    sold = (1.02**2 - 1) / 2 * 400**2 / 0.5 / 1000
    assert steps["ann.pool.sold"] == approx([sold])
    assert found["network"]["peak_losses"] == approx(
        0.5 * (sold**2 + 9) * 1000 / (400 * steps["north.voltage"][0]) ** 2
    )


def test_a_table_gives_each_member_its_bus(tmp_path):
    (tmp_path / "members.csv").write_text("name,like,bus\ncai,home,north\ndee,home,south\n")
    scenario = street(table=str(tmp_path / "members.csv"), templates={"home": {"load": demand(3)}})
    _, steps = operated(scenario, command="optimize")
    assert steps["ann.roof.output"] == approx([5])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("community.members.ann.bus=nort", "Did you mean 'north'"),
        ("community.members.ann.bus=null", "Other members sit on a bus, but 'ann' does not"),
        ("community.members.ann.bus=bob", "The network has no bus 'bob'"),
        ("community.bus=null", "it has no connection to the grid"),
        ("buses.north.carrier=heat", "carries 'heat'"),
        ("community.members.ann.roof.bus=north", "stands on one of that member's buses"),
    ],
)
def test_faults_name_their_cause(change, words):
    assert words in refusal(street(), "--set", change)


def test_an_asset_may_still_be_called_bus():
    members = {"depot": {"bus": demand(2), "buses": demand(3)}}
    assert solved({"time": {"steps": 1}, "community": {"grid": TARIFF, "members": members}})["objective"] == approx(1.5)


def test_each_member_has_its_own_heat():
    home = {
        "buses": {"heat": None},
        "rooms": demand([6, 6], bus="heat"),
        "pump": {"type": "converter", "to": "heat", "efficiency": 3},
    }
    tank = {"like": "home", "tank": storage(bus="heat", size=6)}
    tariff = {"import": {"price": [0.1, 0.4]}}
    community = {"grid": tariff, "templates": {"home": home}, "members": {"ann": tank, "bob": {"like": "home"}}}
    found, steps = operated({"time": {"steps": 2}, "community": community}, command="optimize")
    assert (steps["ann.pump.input"], steps["bob.pump.input"]) == approx(([4, 0], [2, 2]))
    assert [found["members"][name]["bill"] for name in ("ann", "bob")] == approx([4380 * 0.4, 4380 * 1.0])
    assert found["sectors"]["heat"]["demand"] == approx(8760 * 12)


def test_a_members_plant_feeds_both_of_its_buses():
    unit = {"type": "converter", "from": "gas", "efficiency": 0.4, "byproducts": {"heat": 0.5}}
    member = {"buses": {"heat": {}}, "unit": unit, "rooms": demand(5, bus="heat"), "load": demand(4)}
    scenario = {"time": {"steps": 1}, "buses": {"gas": {}}, "assets": {"main": source(bus="gas", cost=0.06)}}
    assert solved(scenario | {"community": {"grid": TARIFF, "members": {"ann": member}}})["objective"] == approx(0.6)


def hamlet(supply, needs, **terms):
    members = {"farm": {"roof": source(size=supply, renewable=True)}}
    members |= {f"home{number}": {"load": demand(power)} for number, power in enumerate(needs, 1)}
    return {"grid": TARIFF, "members": members, **terms}


@pytest.mark.parametrize("sharing", ["optimal", "dynamic"])
def test_each_community_shares_its_own_pool(sharing):
    both = {"east": hamlet(2, [1, 3], sharing=sharing), "west": hamlet(6, [6, 2], sharing=sharing)}
    found, steps = operated({"time": {"steps": 1}, "communities": both}, command="optimize")
    bought = [steps[f"{name}.home{number}.pool.bought"][0] for name in both for number in (1, 2)]
    assert bought == approx([0.5, 1.5, 4.5, 1.5])
    for name, terms in both.items():
        alone = solved({"time": {"steps": 1}, "community": terms})["members"]
        for member, figures in alone.items():
            for figure in ("bill", "alone", "saving"):
                assert found["members"][f"{name}.{member}"][figure] == approx(figures[figure], abs=1e-6)


def test_communities_do_not_trade_with_each_other_and_split_what_is_common():
    keys = {"sharing": "static", "sharing_keys": {"home1": 1}}
    scenario = {"time": {"steps": 1}, "communities": {"east": hamlet(10, [1], **keys), "west": hamlet(0, [2, 2])}}
    scenario["assets"] = {"office": {"type": "fixed_cost", "opex": 500}}
    found = solved(scenario)
    assert found["annual_cost"] == approx(8760 * (4 * 0.3 - 9 * 0.05) + 500)
    assert [member["shared_cost"] for member in found["members"].values()] == approx([100] * 5)
    assert sum(member["bill"] for member in found["members"].values()) == approx(found["annual_cost"])


def test_a_fault_names_its_community():
    scenario = {"time": {"steps": 1}, "communities": {"east": hamlet(1, [1]), "west": hamlet(1, [-1])}}
    assert "communities.west.members.home1.load.power" in refusal(scenario)
    assert "does not apply beside community" in refusal(scenario | {"community": hamlet(1, [1])})


def test_the_report_shows_each_members_devices_and_loads(tmp_path):
    load = demand([4, 4], shift={"share": 0.5, "price": 0.01}, curtail={"share": 0.25, "price": 0.5})
    members = {
        "ann": {"roof": source(size=5, availability=[0, 1]), "cell": storage(size=3, power=0)},
        "bob": {"load": load},
    }
    community = {"grid": {"import": {"price": [0.9, 0.1]}}, "members": members}
    _, report = shown(tmp_path, {"time": {"steps": 2}, "community": community})
    chapter = next(section for section in report["sections"] if section["title"] == "Devices by member")
    totals = {
        table["title"]: [(cell["value"], cell["unit"]) for cell in table["rows"][-1][1:]] for table in chapter["tables"]
    }
    assert totals == {
        "Generation by member": [(5, "kW")],
        "Storage by member": [(3, "kWh")],
        "Energy generated by member": [(5 * 4380, "kWh/a")],
        "Load shifted and curtailed by member": [(2 * 4380, "kWh/a"), (4380, "kWh/a")],
    }
    roles = {trace.get("role") for trace in report["operation"]["traces"] if trace["owner"] == "bob.load"}
    assert roles == {None, "original_load", "shifted_load"}
