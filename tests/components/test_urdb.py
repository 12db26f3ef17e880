"""What each field of a URDB record becomes. tests/finance/test_against_sam.py has the bills of whole years."""

import pytest
from pytest import approx

from command import demand, one_bus, refusal, saved, solved, source

ALWAYS = [[0] * 24] * 12
ENERGY = {"energyratestructure": [[{"rate": 0.1}]], "energyweekdayschedule": ALWAYS, "energyweekendschedule": ALWAYS}
DEMAND = {"flatdemandstructure": [[{"rate": 5}]], "flatdemandmonths": [0] * 12}


def january(folder, fields, export=None):
    """The load is 10 kW by night and 20 kW by day, when PV gives 30 kW: 3,720 kWh come in, and as many go out."""
    utility = {"type": "grid", "import": {"tariff": str(saved(folder, ENERGY | fields, "rate.json"))}}
    utility |= {"export": export} if export else {}
    assets = {
        "load": demand({"daily": [10, 20]}),
        "sun": source(size=30, availability={"daily": [0, 1]}),
        "utility": utility,
    }
    return one_bus(assets, time={"start": "2025-01-01", "steps": 744, "zone": "UTC"}, economics={"currency": "USD"})


def result(folder, fields, export=None):
    found = solved(january(folder, fields, export))
    return found["objective"], [each for each in found["warnings"] if "rate.json" in each]


SELLS = {"energyratestructure": [[{"rate": 0.1, "sell": 0.04}]]}


@pytest.mark.parametrize(
    ("fields", "bill"),
    [
        ({}, 372),
        (SELLS, 372 - 148.8),
        (SELLS | {"dgrules": "Net Billing Instantaneous"}, 372 - 148.8),
        (SELLS | {"dgrules": "Buy All Sell All"}, 1116 - 446.4),
        ({"dgrules": "Net Metering"}, 0),
        ({"usenetmetering": True}, 0),
        ({"fueladjustmentsmonthly": [0.02] + [9] * 11}, 3720 * 0.12),
        ({"mincharge": 500, "minchargeunits": "$/month"}, 500),
        ({"minmonthlycharge": 500}, 500),
        ({"fixedmonthlycharge": 73}, 372 + 73 * 12 * 31 / 365),
        (DEMAND | {"flatdemandunit": "hp"}, 372 + 5 * 10 / 0.7457),
        (DEMAND | {"demandwindow": 60}, 372 + 50),
        ({"demandrateunit": "kVA", "flatdemandunit": "kVA"}, 372),
        ({"demandratestructure": [[{"rate": 0}]]}, 372),
        ({"energyratestructure": [[{"rate": 0.1, "unit": "kWh/kW"}]]}, 372),
        ({"energyratestructure": [[{"rate": 0.1}], [{"max": 5, "unit": "kWh/hp"}, {"rate": 1}]]}, 372),
        ({"description": "Any text", "lookbackpercent": 0, "demandreactivepowercharge": 0}, 372),
    ],
)
def test_fields_that_are_read_or_do_not_matter(fields, bill, tmp_path):
    assert result(tmp_path, fields) == (approx(bill, abs=1e-6), [])


@pytest.mark.parametrize(
    ("fields", "bill", "named"),
    [
        ({"demandreactivepowercharge": 0.5}, 372, "reactive power"),
        ({"fixedchargeeaaddl": 4}, 372, "fixedchargeeaaddl"),
        ({"energyattrs": [{"Rider": "0.002"}]}, 372, "energyattrs"),
        ({"lookbackpercent": 0.8}, 372, "lookbackpercent"),
        ({"peakkwcapacitymin": 500}, 372, "Who may take the tariff"),
        (DEMAND | {"demandunits": "kVA"}, 422, "It states demand in 'kVA'"),
        ({"dgrules": "Something New"}, 372, "is not known"),
        ({"coincidentratestructure": [[{"rate": 2}]], "coincidentrateschedule": ALWAYS}, 392, "when the utility peaks"),
    ],
)
def test_what_is_left_out_or_assumed_gets_a_warning(fields, bill, named, tmp_path):
    cost, warnings = result(tmp_path, fields)
    assert cost == approx(bill) and len(warnings) == 1 and named in warnings[0]


def test_the_scenarios_terms_for_generation_overrule_the_records(tmp_path):
    cost, warnings = result(tmp_path, SELLS | {"dgrules": "Net Metering"}, {"netting": "none", "price": 0.01})
    assert cost == approx(372 - 37.2) and len(warnings) == 2


def test_tiers_for_each_kilowatt_are_refused(tmp_path):
    tiers = [[{"rate": 0.1, "max": 200, "unit": "kWh/kW"}, {"rate": 0.05}]]
    assert "Tiers in 'kWh/kW' cannot be modelled" in refusal(january(tmp_path, {"energyratestructure": tiers}))
