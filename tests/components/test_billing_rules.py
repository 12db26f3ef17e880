"""Net metering, ratchets, minimum bills and the ways to measure demand, against bills that are worked out by hand."""

import datetime

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, solved, source, storage

CATALOGUE = """
examples:
  ratchet: [{share: 0.9}]
  minimum_bill: [{month: 9000}]
  own_escalation: [{rate: 0.03}]
values:
  time.holidays: [["2025-06-30"], ["2025-12-25"]]
  escalations: [{peak_charge: {rate: 0.03}}]
  coincident_with: [{daily: [1, 2, 3, 4]}, {daily: [4, 3, 2, 1]}]
  interval: [1, 8]
special:
  demand_charge.mean_of:
    around: {time: {start: "2025-06-01", steps: 25}}
    beside: {when: {daily: [1, 0]}, price: 1e-3}
  minimum_bill.year: {values: [0, 1e7]}
  ratchet.when: {values: [1, 0]}
  time.holidays: {around: {assets: {more: {type: demand, bus: power, power: {weekly: {mon-sat: 9, sun: 1}}}}}}
"""

DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
YEAR = {"start": "2025-01-01", "step": "1 d", "steps": 365}
WINDOWS = ["--window", "40d", "--commit", "17d"]


def site(load, time, made=0, export=None, **terms):
    utility = grid(**terms) | ({"export": export} if export else {})
    sun = source(size=100, availability=made, curtailable=False)
    return one_bus({"load": demand(load), "sun": sun, "utility": utility}, time=time)


def bills(scenario, *window):
    """The cost as optimised, as run in windows, and as run by a rule. Nothing in these scenarios can be decided."""
    costs = [solved(scenario, "--solver", solver) for solver in ("highs", "staged")]
    costs += [solved(scenario, *words, command="simulate") for words in (window, ("--rule", "self-consumption"))]
    assert all(sum(each["bills"].values()) == approx(each["objective"]) for each in costs)
    return [each["objective"] for each in costs]


# Against a load of 10 kW, January lacks 7,440 kWh, February has 13,440 kWh to spare, and March lacks 3,720 kWh.
@pytest.mark.parametrize(("netting", "credited"), [("none", 0), ("month", 0), ("rollover", 3720), ("year", 11160)])
def test_net_metering_credits_up_to_the_imports_that_it_may_use(netting, credited):
    made = {"monthly": [0, 0.3, 0.05] + [0.1] * 9}
    scenario = site(10, YEAR, made, {"price": 0.05, "netting": netting}, price=0.2, levies={"Tax": 0.01})
    assert bills(scenario, *WINDOWS) == approx([11160 * 0.21 - credited * 0.2 - (13440 - credited) * 0.05] * 4)


def test_net_metering_credits_the_dearest_exports_first():
    scenario = site([10, 0, 0], {}, [0, 0.08, 0.08], {"price": 0.02, "netting": "month"}, price=[0.1, 0.15, 0.3])
    assert bills(scenario, "--window", "2h") == approx([1 - 8 * 0.3 - 2 * 0.15 - 6 * 0.02] * 4)


def test_net_metering_makes_a_battery_worthless():
    def size(netting):
        scenario = site([10, 0], {}, [0, 0.1], {"netting": netting}, price=0.2)
        scenario["assets"]["battery"] = storage(bus="power", size={"opex": 10})
        return solved(scenario)["sizes"]["battery"]

    assert (size("none"), size("month")) == approx((10, 0))


def test_gross_metering_sells_all_generation():
    assert solved(site([10, 10], {}, [0, 0.06], {"price": 0.05, "gross": True}, price=0.2))["objective"] == approx(3.7)


PEAKS = [10, 10, 20, 10, 10, 30, 100, 40, 10, 10, 10, 10]


@pytest.mark.parametrize("months", [2, 11])
def test_a_ratchet_looks_back_and_wraps_around_a_whole_year(months):
    charge = {"Demand": {"price": 2, "ratchet": {"share": 0.5, "months": months}}}
    billed = [max(PEAKS[now], *(0.5 * PEAKS[now - back] for back in range(1, months + 1))) for now in range(12)]
    assert bills(site({"monthly": PEAKS}, YEAR, demand_charges=charge), *WINDOWS) == approx([2 * sum(billed)] * 4)


def test_a_ratchet_does_not_wrap_around_a_part_of_a_year():
    charge = {"Demand": {"price": 2, "ratchet": {"share": 0.5}}}
    scenario = site({"monthly": PEAKS}, YEAR | {"steps": sum(DAYS[:9])}, demand_charges=charge)
    assert bills(scenario, *WINDOWS) == approx([2 * (sum(PEAKS[:7]) + 50 + 50)] * 4)


def test_a_ratchet_makes_shaving_one_peak_pay():
    """A kW less in July saves 2 then and 1 in each other month, until July is down to twice August's peak."""
    scenario = site({"monthly": PEAKS}, YEAR, demand_charges={"Demand": {"price": 2, "ratchet": {"share": 0.5}}})
    scenario["assets"]["engine"] = source(
        bus="power", size={"opex": 12.5}, availability={"monthly": [0] * 6 + [1] + [0] * 5}
    )
    assert solved(scenario)["sizes"]["engine"] == approx(20)


@pytest.mark.parametrize("minimum", [{"month": 1500}, {"year": 40000}, {"month": 1500, "year": 28000}])
def test_a_minimum_bill_counts_all_charges(minimum):
    scenario = site({"monthly": PEAKS}, YEAR, price=0.1, standing_charge="20 EUR/month", minimum_bill=minimum)
    monthly = [max(minimum.get("month", 0), 20 + 2.4 * days * peak) for days, peak in zip(DAYS, PEAKS, strict=True)]
    assert bills(scenario, *WINDOWS) == approx([max(sum(monthly), minimum.get("year", 0))] * 4)


def test_a_surplus_rolls_over_past_a_minimum_bill_but_an_unused_minimum_does_not():
    """January's 74.4 and February's surplus of 672 both cost the minimum. March has that surplus against its 1,488."""
    made = {"monthly": [0.095, 0.15, 0] + [0] * 9}
    scenario = site(10, YEAR | {"steps": 90}, made, {"netting": "rollover"}, price=0.2, minimum_bill={"month": 100})
    assert bills(scenario, *WINDOWS) == approx([100 + 100 + 1488 - 672] * 4)


def test_nothing_is_built_to_save_below_the_minimum():
    scenario = site(10, YEAR, price=0.1, minimum_bill={"year": 4380})
    scenario["assets"]["engine"] = source(bus="power", size={"opex": 100})
    assert solved(scenario)["sizes"]["engine"] == approx(5)


def test_an_interval_follows_the_clock():
    """The first step is the second half of an interval, of which the horizon holds no more."""
    time = {"start": "2025-01-01 00:15", "step": "15 min"}
    scenario = site([5, 2, 12, 10, 1], time, demand_charges={"Demand": {"price": 1, "interval": "30 min"}})
    assert bills(scenario, "--window", "30min", "--commit", "15min") == approx([7] * 4)


def test_the_mean_of_peaks_takes_one_from_each_day():
    load = [9, 8, 1, 5, 2, 3, 4, 1]
    scenario = site(load, {"step": 12}, demand_charges={"Demand": {"price": 1, "mean_of": 3}})
    assert bills(scenario, "--window", "36h", "--commit", "12h") == approx([(9 + 5 + 4) / 3] * 4)


def test_coincident_peaks_bill_the_import_at_the_systems_peaks():
    charge = {"price": 1, "mean_of": 2, "coincident_with": [70, 90, 10, 20, 85, 80]}
    scenario = site([50, 4, 50, 50, 6, 50], {"step": 12}, demand_charges={"Transmission": charge})
    assert bills(scenario, "--window", "36h", "--commit", "12h") == approx([5] * 4)


def test_a_holiday_is_a_sunday_on_the_local_clock():
    price = {"weekly": {"mon-fri": 3, "sat": 2, "sun": 1}}
    time = {"start": "2025-12-24", "steps": 96, "zone": "Pacific/Auckland", "holidays": ["2025-12-25", "2025-12-27"]}
    assert solved(site(1, time, price=price))["objective"] == approx(24 * (3 + 1 + 3 + 1))


def test_tiers_that_differ_by_time_of_use_are_prorated():
    """Of each step's energy, 500 / 744 falls into the first tier."""
    tiers = [{"up_to": 500, "price": {"daily": [0.1, 0.2]}}, {"price": {"daily": [0.15, 0.4]}}]
    scenario = site({"daily": [1.5, 0.5]}, {"step": 12, "steps": 62}, blocks={"Tiers": {"tiers": tiers}})
    wanted = 500 * (0.75 * 0.1 + 0.25 * 0.2) + 244 * (0.75 * 0.15 + 0.25 * 0.4)
    assert bills(scenario, "--window", "5d") == approx([wanted] * 4)


def test_each_charge_can_have_its_own_escalation():
    terms = {"price": 0.1, "escalation": 0.01, "levies": {"Grid": 0.05, "Tax": 0.02}, "peak_charge": 100}
    scenario = site(1, YEAR, escalations={"Grid": {"rate": 0.04}, "peak_charge": {"rate": -0.02}}, **terms)
    found = solved(scenario | {"economics": {"project_years": 5}})
    wanted = [8760 * (0.12 * 1.01**year + 0.05 * 1.04**year) + 100 * 0.98**year for year in range(5)]
    assert found["finance"]["cash_flow"]["total"] == approx([0, *wanted])
    assert found["annual_cost"] == approx(sum(wanted) / 5)


def test_a_live_plan_remembers_the_peak_that_a_ratchet_looks_back_on(tmp_path):
    """With 100 kW in January, anything up to 50 kW is free in February, so the engine stays off."""
    outputs = []
    for day, load in [(31, 100), (32, 40)]:
        start = datetime.date(2025, 1, 1) + datetime.timedelta(days=day - 1)
        charge = {"Demand": {"price": 20, "ratchet": {"share": 0.5}}}
        scenario = site(load, {"start": str(start), "steps": 48}, demand_charges=charge)
        scenario["assets"]["engine"] = source(bus="power", size=0 if day == 31 else 40, cost=0.01)
        state = ["--state", tmp_path / "31/state.json"] if day == 32 else []
        words = ["--window", "24h", "--commit", "24h", "--out", tmp_path / str(day), *state]
        outputs.append(solved(scenario, *words, command="plan")["assets"]["engine"]["annual_energy"]["output"])
    assert outputs == [0, 0]


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"demand_charges": {"D": {"price": 1, "interval": "90 min"}}}, "whole number of steps"),
        ({"demand_charges": {"D": {"price": 1, "period": "year", "ratchet": {"share": 0.5}}}}, "no earlier billing"),
        ({"demand_charges": {"D": {"price": 1, "coincident_with": 5}}}, "has no peak"),
        ({"levies": {"Grid": 0.1}, "escalations": {"Gird": {"rate": 0.1}}}, "Did you mean 'Grid'"),
        ({"export": {"netting": "month", "gross": True}}, "netting needs"),
        ({"time": {"holidays": ["25.12."]}}, "is not a date"),
    ],
)
def test_refusals(terms, message):
    assert message in refusal(site([1, 2, 3], **({"time": {}} | terms)) | {"economics": {"project_years": 5}})
