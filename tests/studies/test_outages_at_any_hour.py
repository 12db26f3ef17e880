"""The limit on survival, and a storage's reserve for outages. The expected values are worked out by hand."""

import json
import random

import pytest
from pytest import approx

from command import demand, grid, one_bus, operated, refusal, run, saved, solved, source, storage

LOAD = [4, 4, 10, 12, 6, 4, 4, 2, 2, 4]


def surviving(assets, duration=3, share=1, **rest):
    limits = {"outage_survival": {"duration": duration, "share": share}}
    return one_bus({"load": demand(LOAD), "utility": grid(0.1)} | assets, limits=limits, **rest)


def needs(load, hours):
    """The energy of an outage from each start, in rising order. The period wraps around."""
    return sorted(sum((load + load)[start : start + hours]) for start in range(len(load)))


@pytest.mark.parametrize("solver", ["highs", "staged"])
@pytest.mark.parametrize("share", [1, 0.9, 0.75, 0.5])
def test_a_store_is_sized_for_the_worst_start_that_counts(share, solver):
    battery = storage(size={"opex": 1000}, discharge_efficiency=0.8, min_level=0.2)
    found = solved(surviving({"battery": battery}, share=share), "--solver", solver)
    counted = -int(-share * 10 // 1)
    assert found["sizes"]["battery"] == approx(needs(LOAD, 3)[counted - 1] / 0.8 / 0.8, rel=1e-5)
    limit = found["limits"]["outage_survival"]
    assert limit["met"] and limit["binds"] and limit["value"] >= share
    assert (found["status"], found["bound"]) == ("feasible", approx(0.1 * sum(LOAD)))


@pytest.mark.parametrize(("price", "sizes"), [(2500, [0, 0, 12]), (3500, [28, 12, 0])])
def test_a_store_is_weighed_against_a_genset(price, sizes):
    """The worst outage needs 12 kW and 28 kWh, which cost 40,000 as a store."""
    battery = storage(size={"opex": 1000}, power={"opex": 1000})
    found = solved(surviving({"battery": battery, "genset": source(size={"opex": price}, cost=1)}))["sizes"]
    assert [found[name] for name in ("battery", "battery.power", "genset")] == approx(sizes, rel=1e-5)


def test_a_store_grows_even_where_a_little_more_would_only_spare_the_genset():
    """The store is emptied before the genset starts. So it has to serve the 4 and the 10 kW, and 4 of the 12."""
    assets = {"battery": storage(size={"opex": 1000}), "genset": source(size=8, cost=1)}
    assert solved(surviving(assets))["sizes"]["battery"] == approx(18, rel=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_a_design_is_found_with_losses_gensets_and_two_stores(seed):
    dice = random.Random(seed)
    keys = {"loss": 0.002, "min_level": 0.2, "initial": 0.5, "discharge_rate": 0.5, "round_trip": 0.9}
    assets = {
        "load": demand([round(dice.uniform(4, 20), 2) for _ in range(24)]),
        "battery": storage(size={"opex": dice.uniform(10, 80)}, **dict(dice.sample(sorted(keys.items()), 3))),
        "tank": storage(size={"opex": dice.uniform(2, 20)}, power={"opex": dice.uniform(50, 200)}, round_trip=0.5),
        "genset": source(size=dice.choice([6, {"opex": dice.uniform(50, 800)}]), cost=0.5),
        "utility": grid([dice.uniform(0.1, 0.3) for _ in range(24)]),
    }
    assert solved(surviving(assets, duration=8))["kpis"]["survival_min"] == 8


def test_given_sizes_are_kept_charged():
    assets = {"battery": storage(size=28), "utility": grid([0.1] * 5 + [0.5] * 5)}
    free = solved(surviving(assets), "--set", "limits=null", "--set", "outages={survival: 3}")
    found, table = operated(surviving(assets), command="optimize")
    assert free["kpis"]["survival_min"] < 3 <= found["kpis"]["survival_min"]
    assert all(table["battery.level"][start - 1] >= sum((LOAD + LOAD)[start : start + 3]) - 1e-4 for start in range(10))


def test_a_limit_that_the_optimum_meets_anyway_leaves_it_optimal():
    found = solved(surviving({"genset": source(size=12, cost=1)}))
    assert (found["status"], found["limits"]["outage_survival"]["binds"]) == ("optimal", False)


def test_a_limit_out_of_reach_says_what_can_be_reached():
    message = refusal(surviving({"battery": storage(size={"opex": 1, "max": 20})}), command="optimize", status=3)
    assert "survived from 70% of the starting times, but outage_survival asks for 100%" in message


def test_it_holds_in_each_stage_and_scenario():
    scenario = surviving(
        {"battery": storage(size={"capex": 100, "life": 30})},
        pathway={"end": 2045, "stages": {2025: {}, 2035: {"assets.load.power*": 2}}},
        uncertainty={"scenarios": {"calm": {}, "busy": {"updates": {"assets.load.power*": 1.5}}}},
    )
    found = solved(scenario)
    assert [stage["sizes"]["battery"] for stage in found["pathway"].values()] == approx([42, 84], rel=1e-5)
    assert found["kpis"]["survival_min"] == 3


@pytest.mark.parametrize("seed", range(6))
def test_the_design_passes_a_check_that_is_written_out_here(seed):
    dice = random.Random(seed)
    load, sun = ([round(dice.uniform(low, high), 2) for _ in range(48)] for low, high in ((2, 20), (-0.5, 1)))
    sun = [max(0, share) for share in sun]
    assets = {
        "load": demand(load, critical=0.6),
        "roof": source(size={"opex": dice.uniform(200, 900)}, availability=sun, renewable=True),
        "battery": storage(size={"opex": 60}, power={"opex": 40}, charge_efficiency=0.9),
        "utility": grid([dice.uniform(0.1, 0.3) for _ in load]),
    }
    found, table = operated(surviving(assets, duration=8, share=0.9), command="optimize")
    roof, size, power = (found["sizes"][name] for name in ("roof", "battery", "battery.power"))

    def survives(start):
        level = table["battery.level"][start - 1]
        for step in range(start, start + 8):
            net = roof * sun[step % 48] - 0.6 * load[step % 48]
            level = min(size, level + (0.9 * min(net, power) if net > 0 else net))
            if level < -1e-3 or -net > power + 1e-3:
                return False
        return True

    assert sum(map(survives, range(48))) / 48 == approx(found["limits"]["outage_survival"]["value"])
    assert 0.9 <= found["limits"]["outage_survival"]["value"] < 1


def test_a_rule_only_reports_the_limit():
    scenario = surviving({"battery": storage(size=28, initial=0, final="free")})
    found = solved(scenario, "--rule", "self-consumption", command="simulate")
    assert (found["limits"]["outage_survival"]["met"], found["kpis"]["survival_min"]) == (False, 0)


def test_the_worst_case_is_printed_even_if_it_is_nothing(tmp_path):
    scenario = one_bus({"load": demand([0, 1]), "utility": grid(0.1)}, outages={"survival": 2})
    printed = " ".join(run("optimize", saved(tmp_path, scenario)).stdout.split())
    assert "Shortest outage survived 0 h Mean outage survived 0.5 h" in printed


def test_a_constraint_leaves_the_survival_figures_on():
    scenario = one_bus(
        {"load": demand(2), "battery": storage(size=6, initial=1, min_level=0), "utility": grid(0.1)},
        4,
        outages={"survival": 8},
        constraints={"idle": {"flows": {"battery.discharge": 1}, "max": 0}},
    )
    found = solved(scenario)
    assert found["kpis"]["survival_min"] == 3 and "no-survival" not in json.dumps(found["warnings"])


def test_the_reference_need_not_ride_through():
    """The battery costs 20 a year. The reference buys nothing in the outage, and so a quarter less."""
    assets = {"load": demand(1), "battery": storage(size={"capex": 200, "life": 10}), "utility": grid(0.1)}
    found = solved(one_bus(assets, 4, outages={"periods": [{"start": "1 h", "duration": 1}]}))
    assert found["finance"]["reference_status"] == "optimal"
    assert found["finance"]["npv"] == approx(-10 * (20 + 876 / 4))


def reserved(**keys):
    battery = storage(size=10, min_level=0.8, outage_min_level=0.1, initial=0.8, final="free", **keys)
    assets = {"load": demand(3), "battery": battery, "utility": grid([0.1, 0.1, 0.1, 0.9, 0.8, 0.7, 0.6, 0.5])}
    return one_bus(assets, outages={"periods": [{"start": "1 h", "duration": 2}], "survival": 8})


@pytest.mark.parametrize(
    "how", [["optimize"], ["simulate", "--window", "4h"], ["simulate", "--rule", "self-consumption"]]
)
def test_the_reserve_is_used_in_an_outage_and_refilled_in_time(how):
    """Refilling 7 kWh at 3 kW takes three steps."""
    found, table = operated(reserved(power=3), *how[1:], command=how[0])
    levels = table["battery.level"]
    assert levels[0] >= 8 - 1e-6 and levels[2] < 5 and levels[4] == approx(5) and min(levels[5:]) >= 8 - 1e-6
    assert found["kpis"]["unserved"] == 0
    # From the start, 7 kWh lie above the level for outages.
    assert table["outages.survival"][0] == 2


def test_a_reserve_that_cannot_apply_is_refused():
    assert "outage_min_level does not apply without outages" in refusal(reserved(), "--set", "outages=null")
    assert "outage_min_level is above min_level" in refusal(reserved(), "--set", "assets.battery.outage_min_level=0.9")
