from pytest import approx

from command import demand, grid, one_bus, refusal, solved, source, storage


def test_a_battery_charges_only_from_its_named_sources():
    assets = {"load": demand([0, 0, 10]), "pv": source(size=4, availability=[0, 1, 0]), "utility": grid([0.1, 0.1, 1])}
    assert solved(one_bus(assets | {"battery": storage(size=10)}))["objective"] == approx(0.6)
    assert solved(one_bus(assets | {"battery": storage(size=10, charge_from="pv")}))["objective"] == approx(6)
    two = {name: storage(size=10, charge_from="pv") for name in ("one", "other")}
    assert solved(one_bus(assets | two))["objective"] == approx(6)


def test_discharge_is_barred_while_a_series_is_above_its_threshold():
    battery = storage(size=10, no_discharge_while={"availability_of": "pv", "above": "11%"})
    pv = source(size=10, availability=[0, 0.11, 0.12])
    assets = {"load": demand([0, 5, 5]), "battery": battery, "pv": pv, "utility": grid([0, 1, 1])}
    assert solved(one_bus(assets))["objective"] == approx(5 - 1.2)


def backed(**terms):
    assets = {
        "load": demand([6, 10]),
        "utility": grid(0.1),
        "engine": source(cost=1, size={"opex": 100}),
        "turbine": source(cost=1, size={"opex": 150}),
        "battery": storage(size=8, power=3),
    }
    return one_bus(assets, limits={"firm_capacity": {"bus": "power", **terms}})


def test_firm_capacity_is_built_though_it_never_runs():
    result = solved(backed(assets=["engine", "turbine"], share="120%"))
    assert (result["sizes"]["engine"], result["sizes"]["turbine"]) == (approx(12), 0)
    assert result["limits"]["firm_capacity"]["shadow_price"] == approx(100)


def test_firm_capacity_with_one_out_and_with_a_store():
    sizes = solved(backed(assets=["engine", "turbine"], spare_largest=True))["sizes"]
    assert (sizes["engine"], sizes["turbine"]) == approx((10, 10))
    assert solved(backed(assets=["engine", "battery"]))["sizes"]["engine"] == approx(7)
    assert solved(backed(assets=["engine", "battery"], duration=4))["sizes"]["engine"] == approx(8)


def test_what_cannot_back_a_bus_is_named():
    assert "'utility' has no rating" in refusal(backed(assets="utility"))
    assert "Did you mean 'engine'?" in refusal(backed(assets="engin"))
    assert "worst with 7 kW" in refusal(backed(assets="battery"), command="optimize", status=3)
