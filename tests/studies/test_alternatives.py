"""The designs that cost little more than the optimum. The expected values are worked out by hand."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, saved, solved, source

# A kW from the grid costs 876 a year. The optimum is 10 kW of `cheap`, for 5000.
PLANTS = {
    "load": demand(10),
    "cheap": source(size={"opex": 500}),
    "dear": source(size={"opex": 600}),
    "utility": grid(0.1),
}


def alternatives(scenario, *words):
    return solved(scenario, "--slack", "10%", *words, command="alternatives")["alternatives"]


def ends(found):
    return {name: approx([each["min"], each["max"]], abs=1e-4) for name, each in found["ranges"].items()}


@pytest.mark.parametrize("solver", ["highs", "staged"])
def test_the_ranges_and_the_designs(solver, tmp_path):
    """The 500 buy a spare kW, or replace 5 kW of the cheap plant by the dear one."""
    found = alternatives(one_bus(PLANTS, 2), "--solver", solver)
    assert ends(found) == {"cheap": [5, 11], "dear": [0, 5]}
    assert found["max_annual_cost"] == approx(5500)
    assert [design["sizes"] for design in found["designs"][:1]] == [approx({"cheap": 5, "dear": 5}, abs=1e-4)]
    assert len(found["designs"]) >= 2
    for design in found["designs"]:
        cheap, dear = design["sizes"].values()
        assert design["annual_cost"] == approx(500 * cheap + 600 * dear + 876 * max(0, 10 - cheap - dear))
        assert design["annual_cost"] <= 5500.01
        given = saved(tmp_path, {"sizes": design["design"]})
        assert solved(one_bus(PLANTS, 2), "--sizes", given)["annual_cost"] == approx(design["annual_cost"])


def test_whole_units_and_set_up_costs_count():
    assets = PLANTS | {"dear": source(size={"opex": 600, "unit": 2, "setup": 1500, "life": 10})}
    assert ends(alternatives(one_bus(assets, 2)))["dear"] == [0, 2]


def test_a_system_that_earns_may_earn_less():
    assets = {"plant": source(size={"opex": 376, "max": 10}), "utility": grid(1, 0.1)}
    assert ends(alternatives(one_bus(assets, 2))) == {"plant": [9, 10]}


def test_a_size_that_costs_nothing_has_no_end():
    found = alternatives(one_bus(PLANTS | {"idle": source(size={"opex": 0}, cost=1)}, 2))
    assert (found["ranges"]["idle"]["min"], found["ranges"]["idle"]["max"]) == (0, None)


def test_a_pathway_has_a_range_in_each_stage():
    """A spare kW costs 500 in each half in which it stands, and a lacking one 376."""
    assets = {name: PLANTS[name] for name in ("load", "cheap", "utility")}
    found = alternatives(one_bus(assets, 2, pathway={"end": 2045, "stages": {2025: {}, 2035: {}}}))
    assert ends(found) == {"2025.cheap": [10 - 1000 / 376, 11], "2035.cheap": [10 - 500 / 376, 12]}


def test_the_cap_is_on_the_cost_with_its_weight_on_risk():
    """With its weight on risk, the price is 0.175 x 2/3 + 0.25 x 1/3 = 0.2. So each kW adds 2000 - 1752."""
    assets = {"load": demand(10), "plant": source(size={"opex": 2000}), "utility": grid(0.1)}
    scenarios = {"calm": {}, "crisis": {"updates": {"assets.utility.import.price": 0.25}}}
    found = alternatives(
        one_bus(assets, 2, uncertainty={"scenarios": scenarios, "risk": {"weight": 1 / 3, "level": 0.5}})
    )
    assert found["max_annual_cost"] == approx(1.1 * 17_520)
    assert ends(found) == {"plant": [0, 1752 / 248]}


def test_what_has_no_alternatives_is_refused():
    def refused(scenario, *words):
        return refusal(scenario, *words, command="alternatives")

    assert "No size is left to choose" in refused(one_bus({"load": demand(1), "utility": grid(1)}, 2))
    assert "--slack" in refused(one_bus(PLANTS, 2), "--slack", 0)
    assert "myopic" in refused(one_bus(PLANTS, 2, pathway={"end": 2045, "foresight": "myopic", "stages": {2025: {}}}))
