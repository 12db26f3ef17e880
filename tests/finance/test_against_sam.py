"""Bills and cash flows against NREL's System Advisor Model. docs/validation.md lists where the conventions differ."""

import json
import math
import random

import pytest
from PySAM import Cashloan, Utilityrate5
from PySAM.UtilityRateTools import URDBv8_to_ElectricityRates
from pytest import approx

from command import demand, one_bus, saved, source, summary

# SAM's year has 365 days and begins on a Monday.
YEAR = {"start": "2018-01-01", "zone": "UTC"}


def site(steps_an_hour=1):
    """A synthetic load with its peak in summer, and the output of 1 kW of PV."""
    draw = random.Random(1)
    load, sun = [], []
    for step in range(8760 * steps_an_hour):
        hour, season = step / steps_an_hour % 24, -math.cos(2 * math.pi * step / steps_an_hour / 8760)
        load.append(round((60 + 25 * season) * (1.4 if 8 <= hour < 20 else 0.7) * draw.uniform(0.6, 1.4), 3))
        sun.append(round(max(0, math.sin(math.pi * (hour - 6) / 12)) * (0.6 + 0.3 * season) * draw.uniform(0.5, 1), 4))
    return load, sun


def schedules(kind, period):
    weekdays = [[period(month, hour) for hour in range(24)] for month in range(12)]
    return {f"{kind}weekdayschedule": weekdays, f"{kind}weekendschedule": [[0] * 24] * 12}


def energy(*periods):
    on_peak = schedules("energy", lambda _, hour: (len(periods) - 1) * (16 <= hour < 21))
    return {"energyratestructure": [[{"unit": "kWh", **tier} for tier in tiers] for tiers in periods], **on_peak}


FLAT = energy([{"rate": 0.11, "adj": 0.01, "sell": 0.04}])
BY_TIME = energy([{"rate": 0.08, "sell": 0.03}], [{"rate": 0.21, "sell": 0.06}])
TIERS = energy([{"rate": 0.08, "max": 20000, "sell": 0.03}, {"rate": 0.14, "sell": 0.03}])
TIERS_BY_TIME = energy([{"rate": 0.08, "max": 20000}, {"rate": 0.11}], [{"rate": 0.17, "max": 20000}, {"rate": 0.26}])
UNSOLD = energy([{"rate": 0.12}])
MONTHLY_DEMAND = {"flatdemandstructure": [[{"rate": 9, "max": 100}, {"rate": 14}]], "flatdemandmonths": [0] * 12}
DEMAND_BY_TIME = {
    "demandratestructure": [[{"rate": 0}], [{"rate": 12}], [{"rate": 5}]],
    **schedules("demand", lambda month, hour: (12 <= hour < 18) * (1 if 5 <= month < 9 else 2)),
}
FIXED = {"fixedchargefirstmeter": 80, "fixedchargeunits": "$/month"}
NETTED = {"dgrules": "Net Metering"}
BILLED = {"dgrules": "Net Billing Instantaneous"}
GROSS = {"dgrules": "Buy All Sell All"}

# The size of the PV plant in kW, and the record.
TARIFFS = {
    "net billing": (250, FLAT | BILLED | FIXED),
    "net billing by time of use": (250, BY_TIME | BILLED),
    "net billing in tiers": (250, TIERS | BILLED),
    "net metering": (250, UNSOLD | NETTED | FIXED),
    "net metering with a surplus that rolls over": (480, UNSOLD | NETTED | FIXED),
    "net metering with a surplus for the year": (900, UNSOLD | NETTED),
    "net metering by time of use": (200, energy([{"rate": 0.08}], [{"rate": 0.21}]) | NETTED),
    "net metering in tiers": (250, energy([{"rate": 0.08, "max": 20000}, {"rate": 0.14}]) | NETTED),
    "tiers that differ by time of use": (200, TIERS_BY_TIME | NETTED),
    "buy all and sell all": (250, BY_TIME | GROSS | MONTHLY_DEMAND),
    "demand charges": (250, FLAT | BILLED | MONTHLY_DEMAND | DEMAND_BY_TIME),
    "ratchet": (250, FLAT | BILLED | MONTHLY_DEMAND | {"lookbackpercent": 0.8, "lookbackrange": 11}),
    "monthly minimum": (400, FLAT | BILLED | FIXED | {"mincharge": 2200, "minchargeunits": "$/month"}),
    "yearly minimum": (400, FLAT | BILLED | FIXED | {"mincharge": 40000, "minchargeunits": "$/year"}),
    "monthly minimum with a surplus that rolls over": (
        480,
        UNSOLD | NETTED | FIXED | {"mincharge": 500, "minchargeunits": "$/month"},
    ),
    "monthly minimum under net metering": (250, UNSOLD | NETTED | {"mincharge": 3000, "minchargeunits": "$/month"}),
}


def sam_bills(record, load, output, years=2, inflation=0):
    model = Utilityrate5.new()
    model.Lifetime.assign({"analysis_period": years, "inflation_rate": inflation, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": output, "degradation": [0]})
    model.Load.assign({"load": load, "load_escalation": [0]})
    # The converter changes the lists of its argument, which the records share.
    rates = URDBv8_to_ElectricityRates(json.loads(json.dumps(record)))
    # It also leaves out the flag that makes SAM bill a month's own peak if that is above the ratchet.
    for month in rates.get("ur_billing_demand_lookback_percentages", []):
        month[1] = 1
    model.ElectricityRates.assign(rates | {"rate_escalation": [0], "ur_yearzero_usage_peaks": [0] * 12})
    model.execute()
    return model


def our_result(folder, record, load, sun, size, economics=None, **plant):
    assets = {
        "load": demand(load),
        "roof": source(availability=sun, curtailable=False, size={"capex": 1200, "life": 20, **size}, **plant),
        "utility": {"type": "grid", "import": {"tariff": str(saved(folder, record, "rate.json"))}},
    }
    scenario = one_bus(assets, economics={"currency": "USD", "project_years": 20, **(economics or {})})
    return summary("optimize", saved(folder, scenario | {"time": YEAR | {"step": 8760 / len(load)}}))


@pytest.mark.large
@pytest.mark.parametrize("name", TARIFFS)
def test_the_bills_with_and_without_pv_are_those_of_utilityrate5(name, tmp_path):
    kilowatts, record = TARIFFS[name]
    load, sun = site()
    theirs = sam_bills(record, load, [kilowatts * share for share in sun]).export()["Outputs"]
    ours = our_result(tmp_path, record, load, sun, {"fixed": kilowatts})
    assert ours["kpis"]["exports"] > 10_000
    # In its first year, SAM's ratchet has no earlier year to look back on.
    before, after = (theirs[f"utility_bill_{case}_sys_ym"][2] for case in ("wo", "w"))
    assert ours["finance"]["bill_before"] == approx(sum(before), rel=1e-3)
    assert ours["finance"]["bill_after"] == approx(sum(after), rel=1e-3)
    # SAM books a yearly minimum in December, and a kWh that rolls over in the month that uses it.
    if "yearly" not in name and "surplus" not in name:
        assert list(ours["finance"]["reference_bills"].values()) == approx(before, rel=1e-3)
        assert list(ours["bills"].values()) == approx(after, rel=1e-3)


@pytest.mark.large
def test_a_short_ratchet_is_that_of_utilityrate5_within_the_year(tmp_path):
    """Across the new year, SAM looks back one month further than it is told to."""
    record = FLAT | BILLED | MONTHLY_DEMAND | {"lookbackpercent": 0.95, "lookbackrange": 3}
    load, sun = site()
    theirs = sam_bills(record, load, [250 * share for share in sun]).export()["Outputs"]
    ours = our_result(tmp_path, record, load, sun, {"fixed": 250})
    assert list(ours["bills"].values())[3:] == approx(theirs["utility_bill_w_sys_ym"][2][3:], rel=1e-3)


@pytest.mark.large
def test_demand_in_quarter_hours_is_that_of_utilityrate5(tmp_path):
    record = FLAT | BILLED | MONTHLY_DEMAND | DEMAND_BY_TIME | {"demandwindow": 15}
    load, sun = site(4)
    theirs = sam_bills(record, load, [250 * share for share in sun]).export()["Outputs"]
    ours = our_result(tmp_path, record, load, sun, {"fixed": 250})
    assert list(ours["bills"].values()) == approx(theirs["utility_bill_w_sys_ym"][2], rel=1e-3)


# Our terms of the purchase and of the plant, and SAM's for the same.
INCENTIVES = {
    "straight line": ({"depreciation": 10}, {}, {"depr_fed_type": 2, "depr_fed_sl_years": 10}),
    "credit and MACRS": (
        {"tax_credit": 0.3, "depreciation": "macrs-5"},
        {},
        {"depr_fed_type": 1, "itc_fed_percent": [30]},
    ),
    "bonus depreciation": (
        {"depreciation": "macrs-5", "bonus_depreciation": 0.5},
        {},
        {"depr_fed_type": 3, "depr_fed_custom": [60, 16, 9.6, 5.76, 5.76, 2.88]},
    ),
    "grant": ({"grant": 0.2, "depreciation": "macrs-5"}, {}, {"depr_fed_type": 1, "ibi_sta_percent": 20}),
    "production incentive": (
        {"depreciation": "macrs-5"},
        {"price": 0.03, "years": 10},
        {"depr_fed_type": 1, "pbi_sta_amount": [0.03], "pbi_sta_term": 10},
    ),
    "production tax credit": (
        {"depreciation": "macrs-5"},
        {"price": 0.03, "years": 10, "taxable": False},
        {"depr_fed_type": 1, "ptc_fed_amount": [0.03], "ptc_fed_term": 10},
    ),
}


def sam_cash_flow(bills, inflation, debt, terms):
    """SAM begins to inflate prices in the second year, so they are given in the money of the first year's end."""
    # The defaults overwrite what the two models share.
    output, results = bills.SystemOutput.gen, bills.export()["Outputs"]
    model = Cashloan.from_existing(bills, "PVWattsCommercial")
    index = 1 + inflation / 100
    inputs = {
        "analysis_period": 20,
        "inflation_rate": inflation,
        "real_discount_rate": 5,
        "federal_tax_rate": [25],
        "state_tax_rate": [0],
        "property_tax_rate": 0,
        "insurance_rate": 0,
        "salvage_percentage": 0,
        "debt_fraction": debt,
        "loan_rate": 6,
        "loan_term": 12,
        "total_installed_cost": 1200 * 250,
        "system_capacity": 250,
        "om_capacity": [15 * index],
        "depr_sta_type": 0,
        "itc_fed_percent": [0],
        "itc_fed_percent_maxvalue": [1e38],
        "ptc_fed_amount": [0],
        "ptc_fed_escal": inflation,
        "pbi_sta_escal": inflation,
        "ibi_sta_percent_maxvalue": 1e38,
        "ibi_sta_percent_tax_fed": 0,
        "ibi_sta_percent_deprbas_fed": 1,
        "gen": output,
        "degradation": [0],
        "system_use_lifetime_output": 0,
        "annual_energy_value": [index * amount for amount in results["annual_energy_value"]],
        "utility_bill_w_sys": results["utility_bill_w_sys"],
    }
    for key, value in (inputs | terms).items():
        model.value(key, [index * value[0]] if key in ("pbi_sta_amount", "ptc_fed_amount") else value)
    model.execute()
    return model.export()["Outputs"]


# SAM rounds a production tax credit to a tenth of a cent in each year, so that one is not compared under inflation.
CASES = [(name, 0, 0) for name in INCENTIVES] + [(name, 2.5, 60) for name in INCENTIVES if "tax credit" not in name]


@pytest.mark.large
@pytest.mark.parametrize(("name", "inflation", "debt"), CASES)
def test_the_cash_flow_after_tax_is_that_of_cashloan(name, inflation, debt, tmp_path):
    purchase, payment, terms = INCENTIVES[name]
    record = BY_TIME | BILLED | MONTHLY_DEMAND
    load, sun = site()
    output = [250 * share for share in sun]
    theirs = sam_cash_flow(sam_bills(record, load, output, 20, inflation), inflation, debt, terms)
    economics = {"discount_rate": 0.05, "inflation": inflation / 100, "tax": {"rate": 0.25}}
    economics |= {"loan": {"share": debt / 100, "rate": 0.06, "years": 12}} if debt else {}
    plant = {"production_incentive": payment} if payment else {}
    ours = our_result(tmp_path, record, load, sun, {"fixed": 250, "opex": 15, **purchase}, economics, **plant)[
        "finance"
    ]
    assert ours["statement"]["owner_cash_flow"] == approx(theirs["cf_after_tax_cash_flow"], rel=1e-3)
    if not debt:
        assert ours["npv"] == approx(theirs["npv"], rel=1e-3)
