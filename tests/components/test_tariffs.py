import datetime
import json
import random
import zoneinfo

import pytest
from pytest import approx

from command import (
    SHARED,
    demand,
    dispatch,
    grid,
    needs_shared,
    one_bus,
    refusal,
    run,
    saved,
    solved,
    source,
    storage,
    summary,
)

BANDS = [{"price": 0.0204, "peak_charge": 13.22}, {"from": 2500, "price": 0.0003, "peak_charge": 63.49}]
JANUARY = {"start": "2025-01-01", "step": "1 d", "steps": 31}


def bill(result):
    return {(line["item"], line["period"]): line["amount"] for line in result["assets"]["utility"]["bill"]}


def test_seasons_weekdays_and_hours_combine(tmp_path):
    summer = {"mon-fri": {"08:00": 3, "20:00": 2}, "sat-sun": 1}
    assets = {"load": demand(1), "utility": grid({"monthly": {"jun-aug": summer, "sep-may": 5}})}
    scenario = one_bus(assets, time={"start": "2025-05-31", "step": 8, "steps": 9, "zone": "Europe/Berlin"})
    run("optimize", saved(tmp_path, scenario), "--out", tmp_path)
    assert dispatch(tmp_path)["power.price"] == approx([5, 5, 5, 1, 1, 1, 2, 3, 2.5])


def test_the_bill_lists_levies_and_standing_charges_and_adds_up():
    utility = grid(0.2, levies={"Tax": "2 ct/kWh"}, standing_charge="1 EUR/day", peak_charge=8, peak_period="month")
    result = solved(one_bus({"load": demand(10), "utility": utility}, time=JANUARY))
    wanted = {("Energy", ""): 1488, ("Tax", ""): 148.8, ("Peak charge", "2025-01"): 80, ("Standing charge", ""): 31}
    assert bill(result) == approx(wanted)
    assert result["objective"] == approx(sum(wanted.values()))


@pytest.mark.parametrize(
    ("prices", "own_cost", "wanted"),
    [
        ((0.1, 0.3), 0.2, 500 * 0.1 + 244 * 0.2),  # rising: the first block is bought, the rest made
        ((0.3, 0.1), 0.25, 500 * 0.3 + 244 * 0.1),  # falling: all is bought
        ((0.3, 0.1), 0.2, 744 * 0.2),  # falling: the cheap block cannot be had alone
    ],
)
def test_blocks(prices, own_cost, wanted):
    blocks = {"Blocks": {"tiers": [{"up_to": 500, "price": prices[0]}, {"price": prices[1]}]}}
    assets = {"load": demand(1), "own": source(cost=own_cost), "utility": grid(blocks=blocks)}
    for solver in ("highs", "staged"):
        assert solved(one_bus(assets, time=JANUARY), "--solver", solver)["objective"] == approx(wanted)


def test_a_demand_charge_counts_only_its_window():
    charges = {"Evening": {"price": 10, "when": [0, 0, 1, 1]}}
    assets = {"load": demand([9, 1, 4, 2]), "battery": storage(size=2), "utility": grid(demand_charges=charges)}
    assert solved(one_bus(assets))["objective"] == approx(10 * 2)


def band_bill(imports, hours):
    energy, peak = sum(imports) * hours, max(imports)
    band = BANDS[1] if peak > 0 and energy / peak >= 2500 else BANDS[0]
    return band["price"] * energy + band["peak_charge"] * peak


@pytest.mark.parametrize("seed", range(10))
def test_the_band_is_the_cheapest_that_is_consistent(seed):
    """Own generation can cut the peak to any level, which a search over levels prices."""
    draw = random.Random(seed)
    load = [100 * draw.random() ** draw.choice([1, 6]) for _ in range(12)]
    cost = draw.uniform(0.03, 0.09)
    assets = {"load": demand(load), "own": source(cost=cost), "utility": grid(bands=BANDS)}
    result = solved(one_bus(assets, time={"step": 730}))
    cuts = [[min(power, level / 10) for power in load] for level in range(1001)]
    best = min(band_bill(cut, 730) + cost * 730 * (sum(load) - sum(cut)) for cut in cuts)
    assert result["status"] == "optimal"
    assert best * 0.999 <= result["objective"] <= best * (1 + 1e-6)


def test_a_peak_that_never_occurs_buys_no_way_into_a_cheaper_band():
    bands = [{"peak_charge": 1}, {"from": 2500, "peak_charge": 100}]
    result = solved(one_bus({"load": demand([1, 1]), "utility": grid(bands=bands)}, time={"step": 4380}))
    assert bill(result)[("Band from 2,500 h, peak", "")] == approx(100)
    assert result["objective"] == approx(100)


def urdb_scenario(file):
    assets = {
        "load": demand({"shape": "shop", "peak": 900, "noise": 0.1}),
        "utility": {"type": "grid", "import": {"tariff": file}},
    }
    return one_bus(assets, time={"start": "2025-01-01", "zone": "America/Los_Angeles"}, economics={"currency": "USD"})


def urdb_bill(rate, table):
    """The rate applied hour by hour, straight from its fields."""

    def tiered(tiers, quantity):
        ends = [0, *(tier.get("max", 1e18) for tier in tiers)]
        return sum(
            (t["rate"] + t.get("adj", 0)) * max(0, min(quantity, ends[i + 1]) - ends[i]) for i, t in enumerate(tiers)
        )

    energies, peaks, flat = {}, {}, {}
    for stamp, power in zip(table["time"], table["load.served"], strict=True):
        time = datetime.datetime.fromisoformat(stamp).astimezone(zoneinfo.ZoneInfo("America/Los_Angeles"))
        month, days = time.month - 1, "weekday" if time.weekday() < 5 else "weekend"
        key = (month, rate[f"energy{days}schedule"][month][time.hour])
        energies[key] = energies.get(key, 0) + power
        key = (month, rate[f"demand{days}schedule"][month][time.hour])
        peaks[key] = max(peaks.get(key, 0), power)
        flat[month] = max(flat.get(month, 0), power)
    return (
        12 * rate["fixedchargefirstmeter"]
        + sum(tiered(rate["energyratestructure"][period], energy) for (_, period), energy in energies.items())
        + sum(tiered(rate["demandratestructure"][period], peak) for (_, period), peak in peaks.items())
        + sum(
            tiered(rate["flatdemandstructure"][rate["flatdemandmonths"][month]], peak) for month, peak in flat.items()
        )
    )


def made_up_rate():
    seasons = [[1 if 5 <= month <= 8 else 0] * 24 for month in range(12)]
    return {
        "energyratestructure": [
            [{"rate": 0.1, "adj": 0.01}],
            [{"rate": 0.12, "max": 100000, "unit": "kWh"}, {"rate": 0.2}],
        ],
        "energyweekdayschedule": seasons,
        "energyweekendschedule": seasons,
        "demandratestructure": [[{"rate": 0}], [{"rate": 5, "max": 500}, {"rate": 9}]],
        "demandweekdayschedule": [[int(12 <= hour < 18) for hour in range(24)]] * 12,
        "demandweekendschedule": [[0] * 24] * 12,
        "flatdemandstructure": [[{"rate": 3}], [{"rate": 4}]],
        "flatdemandmonths": [0] * 6 + [1] * 6,
        "fixedchargefirstmeter": 30,
        "fixedchargeunits": "$/month",
    }


@pytest.mark.parametrize("indent", [None, "\t"])
def test_a_urdb_tariff_with_tiers(tmp_path, indent):
    rate = made_up_rate()
    (tmp_path / "rate.json").write_text(json.dumps({"items": [{"name": "Rate 🙂/2", **rate}]}, indent=indent))
    result = summary("optimize", saved(tmp_path, urdb_scenario("rate.json")), "--out", tmp_path)
    assert result["objective"] == approx(urdb_bill(rate, dispatch(tmp_path)))
    doubled = summary("optimize", tmp_path / "scenario.json", "--set=assets.utility.import.standing_charge*=2")
    assert doubled["objective"] == approx(result["objective"] + 360)


@needs_shared
def test_a_real_urdb_tariff(tmp_path):
    file = SHARED / "cases/files/urdb_sce_tou8_option_d.json"
    document = json.loads(file.read_text())
    result = summary("optimize", saved(tmp_path, urdb_scenario(str(file))), "--out", tmp_path)
    assert result["objective"] == approx(urdb_bill(document.get("items", [document])[0], dispatch(tmp_path)))
    assert "reactive power is left out" in " ".join(result["warnings"])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"demandrateunit": "kVA"}, "Demand is billed in 'kVA'"),
        ({"flatdemandstructure": [[{"rate": None}]] * 2}, "A tier has no rate"),
        ({"flatdemandmonths": [7] * 12}, "'7' is not one of the 2 periods"),
        ({"energyweekdayschedule": [[0] * 23] * 12}, "list of 24 hours"),
    ],
)
def test_what_a_urdb_tariff_cannot_say_is_refused(tmp_path, change, message):
    assert message in refusal(urdb_scenario(str(saved(tmp_path, made_up_rate() | change, "rate.json"))))
