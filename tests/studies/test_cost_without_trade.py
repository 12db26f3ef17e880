"""Sizes chosen by investment and operation alone, long windows, and the search for sizes in windows."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, refusal, solved, source, storage


def town(days=1, **rest):
    """Sun for twelve hours. Each kW costs 100 a year, and would earn 438 from exports."""
    assets = {
        "load": demand(10),
        "sun": source(size={"max": 90, "opex": 100}, availability={"daily": [1, 0]}, renewable=True),
        "battery": storage(size={"opex": 10}, initial=0),
        "utility": grid(0.3, sells=0.1),
    }
    return one_bus(assets, 24 * days, economics={"objective": "without_trade"}) | rest


def test_revenue_chooses_no_size_and_is_reported():
    found = solved(town(limits={"min_self_sufficient_hours": 1}))
    assert (found["status"], found["sizes"]) == ("optimal", approx({"sun": 20, "battery": 120}))
    figures = [found["kpis"][key] for key in ("cost_without_trade", "levelised_cost", "levelised_cost_with_discharge")]
    assert figures == approx([3200, 3200 / 87600, 3200 / (87600 + 43800)])
    total = solved(town(limits={"min_self_sufficient_hours": 1}, economics={}))
    assert total["sizes"]["sun"] == approx(90)


@pytest.mark.parametrize("days", [1, 10])
def test_the_sizes_are_then_operated_with_trade(days):
    """Half of the hours need only the sun, and the night is bought."""
    found = solved(town(days, limits={"min_self_sufficient_hours": 0.5}), "--gap", 0.3)
    assert found["kpis"]["self_sufficient_hours"] >= 0.5 - 1e-9
    assert found["kpis"]["cost_without_trade"] <= 1000 / 0.7
    assert found["gap"] is not None and "operated again" not in str(found["warnings"])


@pytest.mark.parametrize(
    "other",
    [
        {"time": {"steps": 120, "representative": {"count": 3, "length": 24}}},
        {"limits": {"outage_survival": {"duration": 2}}},
        {"uncertainty": {"scenarios": {"one": {}, "other": {}}}},
        {"pathway": {"end": 2040, "stages": {"2025": {}}}},
    ],
)
def test_what_weighs_total_costs_is_refused(other):
    assert "without_trade does not apply beside" in refusal(town(**other))


def test_alternatives_are_refused():
    assert "without_trade" in refusal(town(), command="alternatives")


def test_a_search_in_windows_follows_the_objective_and_meets_the_limit():
    scenario = town(30, limits={"min_self_sufficient_hours": 0.75})
    scenario["assets"]["battery"]["final"] = "free"
    found = solved(scenario, "--window", "24h", "--gap", 0.01, command="search")
    assert found["kpis"]["self_sufficient_hours"] >= 0.75
    # Six hours of the night take 60 kWh of storage, and 5 kW more to fill it.
    assert found["kpis"]["cost_without_trade"] <= 1.05 * (1500 + 600)
    assert found["operation"]["commit"] == 1


def test_a_window_of_months_commits_a_day():
    assets = {"load": demand(1), "battery": storage(size=6, initial=0), "utility": grid({"daily": [0.1, 0.3]})}
    found = solved(one_bus(assets, 24 * 70), "--window", "2months", command="simulate")
    assert (found["operation"]["window"], found["operation"]["commit"]) == (1460, 24)
    assert found["objective"] == approx(70 * (18 * 0.1 + 6 * 0.3))
