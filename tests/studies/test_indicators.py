import pytest
from pytest import approx

from command import demand, grid, one_bus, solved, source, storage

YEAR = 8760 / 4


def test_key_figures_of_a_case_worked_by_hand():
    """Of 20 kWh of sun, 10 are used, 4 stored to give 2, 3 sold and 3 curtailed. The other 28 kWh are bought."""
    assets = {
        "load": demand(10),
        "pv": source(size={"fixed": 20, "opex": YEAR / 10}, availability=[1, 0, 0, 0], renewable=True),
        "battery": storage(size=2, charge_efficiency=0.5, power=4, charge_from="pv", cost=0.01),
        "utility": grid([0.3, 0.3, 0.25, 0.25], emissions=0.5) | {"export": {"price": 0.05, "limit": 3}},
    }
    result = solved(one_bus(assets))
    purchases = 8 * 0.3 + 20 * 0.25
    cost = 2 + 0.02 + purchases - 0.15
    assert result["kpis"] == approx(
        {
            "demand": 40 * YEAR,
            "unserved": 0,
            "imports": 28 * YEAR,
            "exports": 3 * YEAR,
            "curtailment": 3 * YEAR,
            "emissions": 14 * YEAR,
            "renewable_share": 15 / 43,
            "renewable_share_gross": 17 / 45,
            "renewable_share_net_of_exports": 12 / 40,
            "renewable_share_of_use": 15 / 40,
            "autonomy": 12 / 40,
            "autonomy_with_fuel": 12 / 40,
            "self_sufficient_hours": 1 / 4,
            "self_consumption": 14 / 17,
            "peak_demand": 10,
            "peak_import": 10,
            "peak_export": 3,
            "fixed_costs": 2 * YEAR,
            "variable_costs": (cost - 2) * YEAR,
            "trade_revenue": (0.15 - purchases) * YEAR,
            "cost_of_energy": cost / 40,
            "cost_of_generation": (cost + 0.15) / 43,
            "cost_without_trade": 2.02 * YEAR,
            "levelised_cost": 2.02 / 17,
            "levelised_cost_with_discharge": 2.02 / 19,
            "onsite_energy_fraction": 14 / 17,
            "onsite_energy_matching": 14 / 40,
            "degree_of_net_zero": 15 / 40,
        }
    )
    share = 2 / (cost + 0.15)
    wanted = {"cost_share": share, "energy_share": 17 / 47, "share_ratio": 17 / 47 / share}
    wanted |= {"levelised_cost": 2 / 17, "capacity_factor": 17 / 80}
    assert {name: result["assets"]["pv"]["kpis"][name] for name in wanted} == approx(wanted)
    assert result["assets"]["battery"]["kpis"]["cycles"] == approx(YEAR)
    assert result["assets"]["utility"]["kpis"]["levelised_cost"] == approx(purchases / 28)


def test_a_converter_pays_for_its_input_in_its_levelised_cost():
    boiler = {"type": "converter", "from": "gas", "to": "power", "efficiency": 0.5, "cost": 0.01}
    assets = {"load": demand(1), "supply": source(bus="gas", cost=0.04), "engine": boiler}
    result = solved(one_bus(assets, 2, buses={"power": {}, "gas": {}}))
    assert result["assets"]["engine"]["kpis"]["levelised_cost"] == approx(0.09)
    assert result["assets"]["engine"]["kpis"]["energy_share"] == 1


def two_plants(**limits):
    assets = {"load": demand(1), "green": source(cost=0.3, renewable=True), "utility": grid(0.1, emissions=0.5)}
    return one_bus(assets, 300, limits=limits)


@pytest.mark.parametrize("solver", ["highs", "staged"])
@pytest.mark.parametrize(
    ("name", "target", "price"),
    [
        ("max_emissions", 1000, 0.2 / 0.5),
        ("min_renewable_share", 0.4, 0.2 * 8760),
        ("min_autonomy", 0.4, 0.2 * 8760),
        ("min_renewable_share_of_use", 0.4, 0.2 * 8760),
    ],
)
def test_a_limit_that_binds_has_its_shadow_price(name, target, price, solver):
    state = solved(two_plants(**{name: target}), "--solver", solver)["limits"][name]
    assert state == {
        "target": target,
        "value": approx(target),
        "met": True,
        "binds": True,
        "shadow_price": approx(price),
    }


def test_a_loose_limit_costs_nothing():
    state = solved(two_plants(max_emissions=5000))["limits"]["max_emissions"]
    assert state == {"target": 5000, "value": approx(4380), "met": True, "binds": False, "shadow_price": 0}


def test_bounds_of_assets_are_limits_too():
    assets = {
        "load": demand(9),
        "pv": source(size={"max": 2, "opex": 76}),
        "wood": source(annual_limit=876, cost=0.04),
        "utility": grid(0.1),
    }
    limits = solved(one_bus(assets, 5))["limits"]
    assert limits["pv.size.max"]["shadow_price"] == approx(800)
    assert limits["wood.annual_limit"]["shadow_price"] == approx(0.06)
