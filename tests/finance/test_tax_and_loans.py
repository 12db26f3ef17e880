"""Tax, incentives and loans, against sums that are written out year by year."""

import numpy_financial as npf
import openpyxl
import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, run, saved, solved, source

# 100 kW at 10% save 87,600 kWh a year, which are worth 17,520 at 0.20.
SAVING, PRICE = 17520, 100_000
MACRS_5 = [0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576]


def project(economics=None, plant=None, **size):
    roof = source(availability=0.1, size={"fixed": 100, "capex": 1000, "life": 10, **size}, **(plant or {}))
    terms = {"discount_rate": 0.05, "project_years": 10, **(economics or {})}
    return one_bus({"load": demand(20), "roof": roof, "utility": grid(0.2)}, steps=24, economics=terms)


def real_flows(shares, tax=0.3, inflation=0, grant=0, credit=0):
    basis = PRICE * (1 - grant - credit / 2)
    flows = [-PRICE * (1 - grant)]
    for year, share in enumerate(shares + [0] * (10 - len(shares)), 1):
        fixed_in_nominal_money = tax * share * basis + (credit * PRICE if year == 1 else 0)
        flows.append((1 - tax) * SAVING + fixed_in_nominal_money / (1 + inflation) ** year)
    return flows


@pytest.mark.parametrize(
    ("terms", "shares"),
    [
        ({}, [0.1] * 10),
        ({"depreciation": 4}, [0.25] * 4),
        ({"depreciation": "2.5 a"}, [0.4, 0.4, 0.2]),
        ({"depreciation": 20}, [0.05] * 9 + [0.55]),
        ({"depreciation": ["50%", "30%", "20%"]}, [0.5, 0.3, 0.2]),
        ({"depreciation": "macrs-5"}, MACRS_5),
        ({"depreciation": "macrs-7"}, [0.1429, 0.2449, 0.1749, 0.1249, 0.0893, 0.0892, 0.0893, 0.0446]),
        ({"depreciation": "macrs-15"}, [0.05, 0.095, 0.0855, 0.077, 0.0693, 0.0623, 0.059, 0.059, 0.0591, 0.3838]),
        ({"depreciation": 2, "bonus_depreciation": 0.4}, [0.7, 0.3]),
    ],
)
def test_depreciation_grants_and_credits(terms, shares):
    found = solved(project({"tax": {"rate": 0.3}, "inflation": 0.03}, grant=0.1, tax_credit=0.2, **terms))
    flows = real_flows(shares, inflation=0.03, grant=0.1, credit=0.2)
    finance = found["finance"]
    assert (finance["npv"], finance["irr"]) == approx((npf.npv(0.05, flows), npf.irr(flows)))
    assert (finance["investment"], finance["grants"]) == approx((PRICE, 10_000))
    assert sum(found["costs"].values()) == approx(found["objective"])
    assert found["annual_cost"] == approx(-npf.pmt(0.05, 10, finance["net_present_cost"]))


def test_a_replacement_is_depreciated_without_incentives_and_salvage_is_taxed():
    finance = solved(project({"tax": {"rate": 0.3}}, life=8, grant=0.5, depreciation=4))["finance"]
    statement = finance["statement"]
    assert statement["depreciation"] == approx([0] + [-12_500] * 4 + [0] * 4 + [-25_000, -75_000])
    assert statement["grants"] == approx([50_000] + [0] * 10)
    assert statement["tax"][10] == approx(-0.3 * (SAVING + 75_000 - 75_000))


def test_incentives_and_tax_move_the_size_at_which_a_plant_pays():
    """The plant saves 175.2 a year for each kW, which has the present value 1352.8."""

    def size(capex, economics=None, plant=None, **terms):
        scenario = project(economics, plant, capex=capex, max=100, **terms)
        del scenario["assets"]["roof"]["size"]["fixed"]
        return solved(scenario)["sizes"]["roof"]

    worth = -npf.pv(0.05, 10, 175.2)
    after_tax = 0.7 * worth / (1 - 0.3 * -npf.pv(0.05, 10, 0.1))
    with_payment = worth - npf.pv(0.05, 4, 876 * 0.05)
    for limit, terms in [
        (worth / 0.8, {"grant": 0.2}),
        (worth / (1 - 0.3 / 1.05), {"tax_credit": 0.3}),
        (after_tax, {"economics": {"tax": {"rate": 0.3}}}),
        (with_payment, {"plant": {"production_incentive": {"price": 0.05, "years": 4}}}),
    ]:
        assert (size(0.999 * limit, **terms), size(1.001 * limit, **terms)) == (100, 0)


@pytest.mark.parametrize("taxable", [True, False])
def test_a_production_incentive_ends(taxable):
    payment = {"production_incentive": {"price": "3 ct/kWh", "years": 4, "taxable": taxable}}
    flows = real_flows([0.1] * 10)
    for year in range(1, 5):
        flows[year] += 87600 * 0.03 * (0.7 if taxable else 1)
    assert solved(project({"tax": {"rate": 0.3}}, payment))["finance"]["npv"] == approx(npf.npv(0.05, flows))


LOAN = {"tax": {"rate": 0.3}, "inflation": 0.02, "loan": {"share": 0.7, "rate": 0.045, "years": 8}}


def test_a_loan_gives_the_owners_cash_flow_and_leaves_the_project_as_it_is():
    finance = solved(project(LOAN, grant=0.2))["finance"]
    flows = real_flows([0.1] * 10, inflation=0.02, grant=0.2)
    owner = [amount * 1.02**year for year, amount in enumerate(flows)]
    service = -npf.pmt(0.045, 8, 56_000)
    owner[0] += 56_000
    for year in range(1, 9):
        owner[year] += -service - 0.3 * float(npf.ipmt(0.045, year, 8, 56_000))
    assert finance["statement"]["owner_cash_flow"] == approx(owner)
    assert (finance["loan"], finance["equity_irr"]) == approx((56_000, npf.irr(owner)))
    assert finance["min_dscr"] == approx(SAVING * 1.02 / service)
    assert (finance["npv"], finance["irr"]) == approx((npf.npv(0.05, flows), npf.irr(flows)))


def test_a_loan_that_outlasts_the_project_is_repaid_at_its_end():
    statement = solved(project({"loan": {"share": 0.5, "rate": 0, "years": 20}}))["finance"]["statement"]
    assert statement["repayment"] == approx([0] + [-2500] * 9 + [-27_500])


def test_the_workbook_has_the_statement(tmp_path):
    run("optimize", saved(tmp_path, project(LOAN)), "--out", tmp_path)
    rows = list(openpyxl.load_workbook(tmp_path / "results.xlsx")["Yearly statement"].values)
    first_years = {}
    for index, row in enumerate(rows):
        if row[0] == "Year":
            first_years |= dict(zip(row, rows[index + 2], strict=True))
    service, interest = -npf.pmt(0.045, 8, 70_000), 0.045 * 70_000
    tax = 0.3 * (SAVING * 1.02 - 10_000 - interest)
    assert first_years["Bill savings (EUR)"] == approx(SAVING * 1.02)
    assert first_years["Tax (EUR)"] == approx(-tax)
    assert first_years["Owner's cash flow (EUR)"] == approx(SAVING * 1.02 - tax - service)
    assert first_years["Debt service cover"] == approx(SAVING * 1.02 / service)


def test_the_appraisal_rate_changes_the_present_values_alone():
    plain, found = solved(project()), solved(project({"appraisal_rate": 0.09}))
    assert found["annual_cost"] == approx(plain["annual_cost"])
    assert found["finance"]["npv"] == approx(npf.npv(0.09, [-PRICE] + [SAVING] * 10))


@pytest.mark.parametrize(
    "words", [["simulate", "--window", "12h"], ["simulate", "--rule", "self-consumption"], ["trade"]]
)
def test_simulate_and_trade_get_the_same_appraisal(words):
    scenario = project(LOAN, grant=0.2, depreciation="macrs-5")
    wanted = solved(scenario)["finance"]
    if words == ["trade"]:
        scenario["assets"]["utility"] = grid(limit=50) | {"bus": "power", "market": True}
        scenario["market"] = {"auctions": [{"price": 0.2}]}
    found = solved(scenario, *words[1:], command=words[0])
    for key in ("npv", "irr", "payback", "equity_irr", "min_dscr", "bill_before", "bill_after"):
        assert found["finance"][key] == approx(wanted[key]), key
    assert sum(found["costs"].values()) == approx(found["objective"])


def test_a_pathway_of_one_stage_has_the_same_cash_flow():
    scenario = project(LOAN, grant=0.1, tax_credit=0.2, depreciation="macrs-5")
    wanted = solved(scenario)
    del scenario["economics"]["project_years"]
    found = solved(scenario | {"pathway": {"end": 2035, "stages": {"2025": {}}}})
    assert found["annual_cost"] == approx(wanted["annual_cost"])
    for name, amounts in wanted["finance"]["statement"].items():
        assert found["finance"]["statement"][name] == approx(amounts, abs=1e-6), name


def test_tax_leaves_marginal_prices_and_bills_as_they_are(tmp_path):
    found = solved(project({"tax": {"rate": 0.3}}), "--out", tmp_path)
    assert (found["finance"]["bill_before"], found["finance"]["bill_after"]) == approx((2 * SAVING, SAVING))
    assert (tmp_path / "dispatch.csv").read_text().splitlines()[1].endswith(",0.2")


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        (project(depreciation=["50%", "30%"]), "add up to 80%"),
        (project(depreciation="macrs-6"), "macrs-5"),
        (project(grant=0.7, tax_credit=0.4), "more than the price"),
        (project({"tax": {"rate": 30}}), "economics.tax.rate"),
        (project({"loan": {"share": 0.7, "rate": 0.04}}), "years"),
    ],
)
def test_refusals(scenario, message):
    assert message in refusal(scenario)


def test_depreciation_without_tax_gets_a_warning():
    assert any("no effect without tax" in each for each in solved(project(depreciation=5))["warnings"])


def test_the_cost_of_generation_leaves_out_export_revenue_and_the_tax_on_it():
    scenario = project({"discount_rate": 0, "tax": {"rate": 0.3}})
    scenario["assets"]["load"]["power"] = 4
    scenario["assets"]["utility"]["export"] = {"price": 0.1}
    assert solved(scenario)["kpis"]["cost_of_generation"] == approx(0.7 * PRICE / 10 / 87600)
