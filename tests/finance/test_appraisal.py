import random

import numpy_financial as npf
import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, saved, solved, source, storage, summary


def plant(size, economics, price=0.1, **more):
    """A free-running plant that replaces purchases of 8,760 kWh a year."""
    assets = {"load": demand(1), "plant": source(size=size), "utility": grid(price), **more}
    return one_bus(assets, 24, economics=economics)


def test_cash_flow_has_replacements_salvage_and_savings():
    result = solved(
        plant({"fixed": 1, "capex": 1000, "opex": 10, "life": 8}, {"discount_rate": 0.1, "project_years": 20})
    )
    flow = result["finance"]["cash_flow"]
    assert flow["investment"] == [1000] + [0] * 20
    assert flow["replacement"] == [1000 if year in (8, 16) else 0 for year in range(21)]
    assert flow["salvage"] == [0] * 20 + [-500]
    assert flow["operation"] == [0] + [10] * 20
    assert flow["reference"] == approx([0] + [876] * 20)
    assert result["finance"]["payback"] == approx(1000 / 866)
    assert result["finance"]["discounted_payback"] == approx(1 + (1000 - 866 / 1.1) / (866 / 1.21))


@pytest.mark.parametrize("seed", range(12))
def test_npv_and_irr_agree_with_numpy_financial(seed):
    draw = random.Random(seed)
    rate, years, life = draw.uniform(0, 0.12), draw.randint(5, 30), draw.randint(4, 35)
    capex, growth = draw.uniform(1000, 9000), draw.uniform(-0.02, 0.05)
    scenario = plant({"fixed": 1, "capex": capex, "life": life}, {"discount_rate": rate, "project_years": years})
    scenario["assets"]["utility"]["import"]["escalation"] = growth
    savings = [0] + [876 * (1 + growth) ** year for year in range(years)]
    for year in range(0, years, life):
        savings[year] -= capex
    savings[-1] += capex * (-years % life) / life
    result = solved(scenario)
    assert result["finance"]["npv"] == approx(npf.npv(rate, savings))
    assert result["finance"]["irr"] == approx(npf.irr(savings))
    assert result["finance"]["net_present_cost"] == approx(-npf.pv(rate, years, result["annual_cost"]))


def test_broken_years_keep_the_present_cost_equal_to_the_annual_cost():
    result = solved(plant({"fixed": 0.5, "capex": 1000, "life": 7.3}, {"discount_rate": 0.06, "project_years": 17.5}))
    assert result["finance"]["net_present_cost"] == approx(-npf.pv(0.06, 17.5, result["annual_cost"]))


def test_existing_plant_is_replaced_at_its_age_in_project_and_reference():
    size = {"existing": 0.5, "fixed": 1, "age": 7, "capex": 1000, "life": 10}
    flow = solved(plant(size, {"project_years": 10}))["finance"]["cash_flow"]
    assert (flow["investment"][0], flow["replacement"][3], flow["salvage"][10]) == (500, 500, -150)
    assert flow["reference"][3] == approx(500 + 438)


def test_a_price_path_is_straight_between_its_years_and_steers_the_design():
    scenario = plant({"max": 1, "capex": 5000, "life": 5}, {"project_years": 5})
    assert solved(scenario)["sizes"]["plant"] == 0
    scenario["assets"]["utility"]["import"]["escalation"] = {"2025": 100, "2027": 140}
    result = solved(scenario)
    assert result["sizes"]["plant"] == 1
    assert result["finance"]["cash_flow"]["reference"] == approx([0, *(876 * x for x in (1, 1.2, 1.4, 1.4, 1.4))])


def test_carbon_has_its_own_path():
    economics = {"project_years": 2, "carbon_price": 0.1, "carbon_escalation": "50%"}
    result = solved(one_bus({"load": demand(1), "gas": source(emissions=1)}, 1, economics=economics))
    assert result["annual_cost"] == approx(876 * 1.25)


def test_learning_takes_a_fifth_off_with_each_doubling():
    learning = {"rate": "20%", "installed": {"2025": 100, "2030": 400}}
    flow = solved(plant({"fixed": 1, "capex": 1000, "life": 5, "learning": learning}, {"project_years": 10}))
    assert flow["finance"]["cash_flow"]["replacement"][5] == approx(640)


def test_the_reference_does_not_pay_the_costs_of_the_project():
    planning = {"type": "fixed_cost", "capex": 2000, "opex": 50}
    result = solved(plant({"fixed": 1, "capex": 1000, "life": 10}, {"project_years": 10}, planning=planning))
    assert result["annual_cost"] == approx(100 + 200 + 50)
    assert result["finance"]["npv"] == approx(8760 - 3500)


def test_a_project_that_never_pays_back_says_so():
    finance = solved(plant({"fixed": 1, "capex": 20000, "life": 10}, {"project_years": 10}))["finance"]
    assert (finance["npv"], finance["payback"]) == (approx(8760 - 20000), None)


def test_a_reference_may_be_another_scenario_or_none(tmp_path):
    saved(tmp_path, one_bus({"load": demand(1), "diesel": source(cost=0.3)}, 1), "diesel.json")
    scenario = plant({"fixed": 1, "capex": 1000, "life": 10}, {})
    del scenario["assets"]["utility"]
    path = saved(tmp_path, scenario)
    assert summary("optimize", path)["finance"]["reference_status"] == "infeasible"
    assert summary("optimize", path, "--set=economics.reference=diesel.json")["finance"]["npv"] == approx(26280 - 1000)
    assert summary("optimize", path, "--set=economics.reference=none")["finance"]["npv"] is None


def cycling(size, spread, **battery):
    """A kWh can be moved once a day."""
    assets = {"load": demand([0, 1 / 12]), "utility": grid([0, spread]), "battery": storage(size=size, **battery)}
    return one_bus(assets, time={"step": 12}, economics={"project_years": 20})


def test_wear_stops_cycles_that_earn_less_than_they_cost():
    for spread, cycles in ((0.09, 0), (0.11, 365)):
        result = solved(cycling(1, spread, cycle_life=3000, replacement_cost=300))
        assert result["assets"]["battery"]["kpis"]["cycles"] == approx(cycles)
        assert result["costs"]["wear"] * 365 == approx(0.1 * cycles)


def test_cycles_shorten_the_life_and_bring_replacements_forward():
    result = solved(cycling({"fixed": 1, "capex": 300, "life": 20}, 0.5, cycle_life=1825))
    assert result["assets"]["battery"]["kpis"]["life"] == approx(5)
    assert result["annual_cost"] == approx(300 / 5)
    assert result["finance"]["cash_flow"]["replacement"] == approx([300 if y in (5, 10, 15) else 0 for y in range(21)])


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("assets.utility.import.escalation=2%", "does not apply without economics.project_years"),
        ("assets.utility.import.escalation={5: 1, 9: 2}", "'5' is not a calendar year"),
        ("economics.reference=nothing", "Write existing, none, or"),
        ("economics.reference=gone.yaml", "economics.reference: Cannot read"),
    ],
)
def test_slips_are_named(override, message):
    assert message in refusal(plant(1, {}), "--set", override)


def test_what_is_avoided_against_the_reference():
    plant = source(size={"fixed": 1, "capex": 100, "life": 10})
    assets = {"load": demand(3), "plant": plant, "utility": grid(0.2, emissions=0.5, peak_charge=40)}
    finance = solved(one_bus(assets, 2, economics={"carbon_price": 0.1}))["finance"]
    assert finance["avoided_emissions"] == approx(8760 * 0.5)
    assert finance["avoided_carbon_cost"] == approx(8760 * 0.5 * 0.1)
    assert finance["money_kept"] == approx(8760 * 0.2 + 40)
