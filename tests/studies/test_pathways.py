"""Investment in stages. The expected values are worked out by hand."""

import json

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, run, saved, solved, source, storage, summary


def recovery(rate, years):
    return rate / (1 - (1 + rate) ** -years)


def staged(assets, stages, end=2045, rate=0, **rest):
    """Two steps stand for each year, so a steady kW is 8760 kWh."""
    return one_bus(assets, 2, economics={"discount_rate": rate}, pathway={"end": end, "stages": stages, **rest})


def by_stage(found, *path):
    values = list(found["pathway"].values())
    for key in path:
        values = [value[key] for value in values]
    return values


def engine(stages, rate=0, load=10, end=2045, **size):
    return staged({"load": demand(load), "engine": source(size=size)}, stages, end, rate)


def test_a_vintage_keeps_its_own_price_and_life():
    later = {"assets.load.power": 15, "assets.engine.size.capex": 600, "assets.engine.size.life": 30}
    found = solved(engine({2025: {}, 2030: later, 2035: {}}, rate=0.05, capex=1000, life=10))
    first, second = 1000 * recovery(0.05, 10), 600 * recovery(0.05, 30)
    assert by_stage(found, "added", "engine") == approx([10, 5, 10])
    assert by_stage(found, "annual_cost") == approx([10 * first, 10 * first + 5 * second, 15 * second])
    assert by_stage(found, "investment") == approx([10_000, 3000, 6000])
    weights = [sum(1.05**-year for year in years) for years in (range(1, 6), range(6, 11), range(11, 21))]
    assert by_stage(found, "weight") == approx(weights)
    present = sum(weight * cost for weight, cost in zip(weights, by_stage(found, "annual_cost"), strict=True))
    assert (found["finance"]["net_present_cost"], found["annual_cost"]) == approx((present, present / sum(weights)))


def test_the_cash_flow_follows_the_stages_year_by_year():
    """The first engine lasts 7 years and serves 10. Of the second, 2 years are left at the end."""
    scenario = engine({2025: {}, 2030: {}, 2035: {"assets.engine.size.opex": 8}}, end=2040, capex=700, life=7, opex=5)
    flow = solved(scenario)["finance"]["cash_flow"]
    assert flow["investment"] == approx([7000] + [0] * 9 + [7000] + [0] * 5)
    assert flow["replacement"] == approx([0] * 8 + [1000] * 3 + [0] * 5)
    assert flow["salvage"] == approx([0] * 15 + [-2000])
    assert flow["operation"] == approx([0] + [50] * 10 + [80] * 5)


@pytest.mark.parametrize("life", [3.5, 5, 12.25, 40])
def test_the_net_present_cost_is_the_weighted_sum_for_any_life(life):
    scenario = engine({2025: {}, 2030: {}, 2038: {}}, rate=0.07, capex=900, setup=400, life=life)
    scenario["assets"]["engine"] |= {"cost": 0.1, "escalation": 0.03}
    found = solved(scenario)
    weighted = sum(stage["weight"] * stage["annual_cost"] for stage in found["pathway"].values())
    assert found["finance"]["net_present_cost"] == approx(weighted)


def test_escalation_and_growth_give_each_stage_the_mean_of_its_years():
    assets = {"load": demand(10), "utility": grid(0.2, escalation=0.1)}
    found = solved(staged(assets, {2025: {}, 2027: {}}, 2029, growth={"assets.load.power": {2025: 100, 2028: 160}}))
    assert by_stage(found, "kpis", "demand") == approx([87_600 * 1.1, 87_600 * 1.5])
    assert by_stage(found, "annual_cost") == approx([17_520 * 1.1 * 1.05, 17_520 * 1.5 * (1.21 + 1.331) / 2])
    yearly = [0, 1.1, 1.1 * 1.1, 1.5 * 1.21, 1.5 * 1.331]
    assert found["finance"]["cash_flow"]["operation"] == approx([17_520 * factor for factor in yearly])


def test_learning_prices_each_vintage_in_its_own_year():
    learning = {"rate": 0.2, "installed": {2025: 1, 2035: 4}}
    found = solved(engine({2025: {}, 2035: {}}, capex=1000, life=10, learning=learning))
    assert by_stage(found, "annual_cost") == approx([1000, 1000 * 0.8**2])


def mean_left(rate, age, years):
    """By the midpoint rule."""
    return sum((1 - rate) ** (age + years * (part + 0.5) / 2000) for part in range(2000)) / 2000


def test_a_fading_battery_is_topped_up():
    assets = {
        "load": demand([0, 10]),
        "sun": source(size=100, availability=[1, 0]),
        "battery": storage(size={"existing": 4, "capex": 100, "life": 30, "degradation": 0.03}),
    }
    found = solved(staged(assets, {2025: {}, 2035: {}}))
    new, old = mean_left(0.03, 0, 10), mean_left(0.03, 10, 10)
    assert by_stage(found, "added", "battery") == approx([10 / new - 4, (10 - 10 / new * old) / new])
    assert by_stage(found, "usable", "battery") == approx([10, 10])


def test_pv_ages_by_vintage():
    roof = {"type": "pv", "size": 10, "degradation": 0.02, "age": 3}
    scenario = staged({"roof": roof, "utility": grid(1, 0.1)}, {2025: {}, 2030: {}})
    scenario |= {"time": {"steps": 24}, "weather": {"synthetic": True, "latitude": 10, "longitude": 0}}
    fresh = solved(scenario, "--set", "assets.roof.degradation=0")["kpis"]["exports"]
    assert by_stage(solved(scenario), "kpis", "exports") == approx(
        [fresh * mean_left(0.02, 3, 5), fresh * mean_left(0.02, 8, 15)]
    )


@pytest.mark.parametrize("terms", [{"retires": 2031}, {"age": 12}])
def test_what_exists_serves_until_the_first_stage_after_its_end(terms):
    found = solved(engine({2025: {}, 2030: {}, 2035: {}}, existing=10, capex=100, life=20, **terms))
    assert by_stage(found, "added", "engine") == approx([0, 0, 10])


def test_a_fixed_cost_is_paid_when_it_appears_and_again_after_its_life():
    assets = {"load": demand(0), "permit": {"type": "fixed_cost", "capex": 1000, "life": 10}}
    later = {"assets.permit.capex": 3000, "assets.study": {"type": "fixed_cost", "capex": 1500, "opex": 7}}
    found = solved(staged(assets, {2025: {}, 2030: later, 2035: {}}))
    assert by_stage(found, "investment") == approx([1000, 1500, 3000])
    assert by_stage(found, "annual_cost") == approx([100, 100 + 107, 300 + 107])


def test_limits_on_sizes_have_their_shadow_prices():
    """A kW saves 1752 - 100 a year. One that is added in 2025 also serves the second half."""
    assets = {"load": demand(10), "plant": source(size={"opex": 100, "max_added": 2, "max": 5}), "utility": grid(0.2)}
    found = solved(staged(assets, {2025: {}, 2035: {}}))
    assert [stage["plant.size.max_added"]["shadow_price"] for stage in by_stage(found, "limits")] == approx(
        [3304, 1652]
    )
    found = solved(staged(assets, {2025: {}, 2035: {"assets.plant.size.max": 3}}))
    assert found["pathway"]["2035"]["limits"]["plant.size.max"]["shadow_price"] == approx(1652)


DIRTY = {"load": demand(10), "clean": source(cost=0.3), "utility": grid(0.2, emissions=0.5)}


@pytest.mark.parametrize("foresight", ["perfect", "myopic"])
def test_the_budget_holds_over_all_years(foresight):
    found = solved(staged(DIRTY, {2025: {}, 2030: {}}, 2035, 0.05, max_emissions=328_500, foresight=foresight))
    assert by_stage(found, "kpis", "emissions") == approx([43_800, 21_900])
    # A kg less is 2 kWh at 0.1 more, spread over the five years of the second stage.
    share = 1.05**-5 / (1 + 1.05**-5)
    assert found["limits"]["pathway.max_emissions"] == approx(
        {"target": 328_500, "value": 328_500, "met": True, "binds": True, "shadow_price": 0.2 / 5 * share}
    )


def causes(scenario):
    return refusal(scenario, command="optimize", status=3)


def test_an_infeasible_pathway_names_its_stage_and_its_cause():
    only_grid = {"load": demand(10), "utility": grid(0.2, emissions=0.5)}
    assert "2025 to 2044 emit at least 876 t, but max_emissions allows 800 t" in causes(
        staged(only_grid, {2025: {}, 2030: {}}, max_emissions=800_000)
    )
    assert "Stage 2030 emits at least 657 t, but only 581 t" in causes(
        staged(only_grid, {2025: {}, 2030: {}}, max_emissions=800_000, foresight="myopic")
    )
    slow = engine({2025: {}, 2030: {"assets.load.power": 25}}, opex=1, max_added=11)
    assert "In stage 2030: Bus power is 3 kW short" in causes(slow)
    shrunk = engine({2025: {}, 2030: {"assets.load.power": 1, "assets.engine.size.max": 4}}, opex=1)
    assert "In stage 2030: It can be met alone, but not with the sizes that the earlier stages need" in causes(shrunk)
    shrunk["pathway"]["foresight"] = "myopic"
    assert "In stage 2030: It misses its range with what the stages have built or may add, by 6 kW" in causes(shrunk)


def test_an_unbounded_pathway_names_its_stage():
    assets = {"plant": source(size={"capex": 100, "life": 5}), "utility": grid(1, 0)}
    assert "In stage 2030: Profit grows" in causes(
        staged(assets, {2025: {}, 2030: {"assets.utility.export.price": 0.5}})
    )


PLANNED = staged(
    {"load": demand(10), "plant": source(size={"capex": 5000, "life": 20, "unit": 2}), "utility": grid(0.02)},
    {2025: {}, 2030: {"assets.plant.size.capex": 2000}},
)


def test_sizes_takes_the_plan_of_a_pathway(tmp_path):
    design = saved(tmp_path, solved(PLANNED), "design.json")
    # At this price a free plan would build at once.
    dearer = solved(PLANNED, "--sizes", design, "--set", "assets.utility.import.price=0.5")
    assert (by_stage(dearer, "added", "plant"), by_stage(dearer, "annual_cost")) == ([0, 10], approx([43_800, 1000]))
    assert dearer["warnings"] == solved(PLANNED)["warnings"]
    last = solved(PLANNED, "--sizes", design, "--set", "pathway=null", "--rule", "proportional", command="simulate")
    assert last["sizes"] == {"plant": 10}


def test_a_plan_that_does_not_fit_is_refused(tmp_path):
    def refused(design, *words):
        return refusal(PLANNED, "--sizes", saved(tmp_path, design, "design.json"), *words, command="optimize")

    assert "no size for 'pathway.2025.added.plant'" in refused({"sizes": {"plant": 10}})
    plan = {"pathway": {"2025": {"added": {"plant": 6}}, "2030": {"added": {"plant": 6}}}}
    assert "12 kW in service in 2030" in refused(plan, "--set", "assets.plant.size.max=10")


def test_overrides_reach_into_stages():
    scenario = engine({2025: {}, 2030: {"assets.engine.size.opex": 2, "assets.load.power*": 2}}, opex=1)
    for override, costs in {
        "pathway.stages.2030.assets.engine.size.opex=3": [10, 60],
        "pathway.stages.2030.assets.engine.size.opex*=3": [10, 120],
        "pathway.stages.2030.assets.load.power*=3": [10, 60],
        "pathway.stages.2027.assets.load.power*=1.5": [10, 15, 60],
        "pathway.stages.2030.assets.engine.size.min=30": [10, 60],
    }.items():
        assert by_stage(solved(scenario, "--set", override), "annual_cost") == approx(costs), override


def test_studies_vary_a_pathway_and_keep_its_plan():
    points = solved(PLANNED, "--vary", "pathway.stages.2030.assets.plant.size.capex=2000,9000", command="sweep")[
        "points"
    ]
    assert [point["pathway.2030.added.plant"] for point in points] == [10, 0]
    points = solved(PLANNED, "--frozen", "--by", "90%", command="sensitivity")["points"]
    assert {point["pathway.2030.added.plant"] for point in points} == {10}
    # The price of the second stage is among those that are varied.
    assert approx((5 * 1752 + 15 * 1900) / 20) in [point["annual_cost"] for point in points]
    front = ["--limit", "max_emissions", "--points", 2]
    scenario = staged(DIRTY, {2025: {}, 2030: {}})
    assert "--from and --to" in refusal(scenario, *front, command="pareto")
    points = solved(scenario, *front, "--from", "43.8 t", "--to", 0, command="pareto")["points"]
    assert [point["annual_cost"] for point in points] == approx([17_520, 26_280])


def test_members_have_a_bill_in_each_stage():
    members = {
        "maker": {"roof": source(size={"capex": 20_000, "life": 20, "max": 10})},
        "taker": {"own": demand(10)},
    }
    scenario = {
        "time": {"steps": 2},
        "community": {"grid": {"import": {"price": 0.1}}, "members": members, "settlement": "shared-savings"},
        "pathway": {"end": 2045, "stages": {2025: {}, 2035: {"community.grid.import.price": 0.3}}},
    }
    found = solved(scenario)
    assert by_stage(found, "members", "taker", "alone") == approx([8760, 26_280])
    assert by_stage(found, "members", "taker", "bill") == approx([8760, 10_000])
    assert found["members"]["taker"]["saving"] == approx(16_280 / 2)


@pytest.mark.parametrize(
    ("stage", "words"),
    [
        ("2030: {assets.engine.size.opx: 2}", ["plan.yaml:10", "In stage 2030", "Did you mean 'opex'?"]),
        ("2030: {assets.engine.cost*: 2}", ["plan.yaml:10", "no assets.engine.cost to multiply"]),
        ("2030: {asets.engine.cost: 2}", ["plan.yaml:10", "Did you mean 'assets'?"]),
        ("2030: {assets.load.power: -2}", ["plan.yaml:10", "In stage 2030"]),
        ("2030: {assets: {engine: {cost: 2}}}", ["plan.yaml:10", "would replace all of assets"]),
        ("2030: {time.steps: 4}", ["plan.yaml:10", "the same in all stages"]),
        ("2030: {economics.discount_rate: 4%}", ["plan.yaml:10", "the same in all stages"]),
        ("2030: {buses.heat: {}}", ["In stage 2030", "may not add or remove a bus"]),
        ("2030: {assets.engine: null}", ["In stage 2030", "is still paid for"]),
        ("2030: [1]", ["plan.yaml:10", "a map from paths to values"]),
        ("2050: {}", ["plan.yaml:10", "before the end, 2045"]),
        ("5: {}", ["plan.yaml:10", "not a calendar year"]),
    ],
)
@pytest.mark.parametrize("extends", [False, True])
def test_a_wrong_stage_is_refused_with_its_line(stage, words, extends, tmp_path):
    (tmp_path / "plan.yaml").write_text(
        "time: {steps: 2}\nbuses: {power: {}}\nassets:\n  load: {type: demand, bus: power, power: 1}\n"
        f"  engine: {{type: source, bus: power, size: {{opex: 1}}}}\n"
        f"pathway:\n  end: 2045\n  stages:\n    2025:\n    {stage}\n"
    )
    (tmp_path / "outer.yaml").write_text("extend: plan.yaml\n")
    message = run("check", tmp_path / ("outer.yaml" if extends else "plan.yaml"), status=2).stderr
    assert all(word in message for word in words), message


def test_a_stage_can_remove_a_key_in_a_file_that_extends_another(tmp_path):
    saved(tmp_path, one_bus(DIRTY, 2, limits={"max_emissions": 0}), "base.json")
    (tmp_path / "plan.yaml").write_text(
        "extend: base.json\npathway:\n  end: 2035\n  stages:\n    2025:\n    2030: {limits.max_emissions: null}\n"
    )
    assert by_stage(summary("optimize", tmp_path / "plan.yaml"), "annual_cost") == approx([26_280, 17_520])


def test_what_does_not_apply_is_named():
    scenario = engine({2025: {}}, opex=1)
    assert "project_years does not apply beside pathway" in refusal(scenario, "--set", "economics.project_years=20")
    assert "51 stages are past the limit of 50" in refusal(
        engine({2000 + year: {} for year in range(51)}, end=2100, opex=1)
    )
    plain = solved(
        scenario, "--set", "pathway=null", "--set", "assets.engine.size={opex: 1, existing: 1, retires: 2030}"
    )
    assert "retires has no effect without a pathway" in json.dumps(plain["warnings"])


def test_a_reference_needs_the_same_stages(tmp_path):
    stages = {2025: {}, 2030: {"assets.load.power": 20}}
    scenario = engine(stages, opex=100)
    scenario["economics"]["reference"] = str(
        saved(tmp_path, staged({"load": demand(10), "utility": grid(0.1)}, stages))
    )
    assert solved(scenario)["finance"]["npv"] == approx((5 * 10 + 15 * 20) * (876 - 100))
    assert "other stages or scenarios" in refusal(scenario, "--set", "pathway.end=2050")
