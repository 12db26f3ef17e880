import pytest

from command import SHARED, demand, grid, needs_shared, one_bus, refusal, solved, source, storage, summary

approx = pytest.approx


def seasons(**time):
    """Thirty days of two steps: fifteen with sun, then fifteen without."""
    assets = {
        "load": demand(1),
        "sun": source(size={"opex": 10}, availability=[1, 0.5] * 15 + [0, 0] * 15),
        "store": storage(size={"opex": 0.1}),
    }
    return one_bus(assets, time={"step": "12 h", **time})


def test_a_seasonal_store_works_across_representative_days():
    found = solved(seasons(representative={"count": 4}))
    assert found["sizes"] == approx({"sun": 8 / 3, "store": 360})
    sample = found["representative"]
    assert (found["status"], sample["estimate"], sample["true_cost"]) == (
        "feasible",
        approx(80 / 3 + 36),
        approx(80 / 3 + 36),
    )
    assert (len(sample["periods"]), sum(period["stands_for"] for period in sample["periods"])) == (4, 30)


def test_the_peak_day_is_kept_and_monthly_charges_see_their_own_days():
    power = [5] * 31 + [2] * 10 + [9] + [2] * 17
    assets = {
        "load": demand(power),
        "grid": grid(0.1, peak_charge=100, peak_period="month"),
        "engine": source(size={"opex": 1e5}),
    }
    found = solved(one_bus(assets, time={"step": "1 d", "representative": {"count": 4}}))
    assert {"start": "2025-02-11T00:00:00+00:00", "stands_for": 1, "extreme": True} in found["representative"][
        "periods"
    ]
    assert found["representative"]["estimate"] == approx((2.4 * sum(power) + 1400) * 365 / 59)


def test_too_many_are_refused():
    assert "only 30 such stretches" in refusal(seasons(representative={"count": 31}))


def test_weather_years_share_one_design():
    assets = {"load": demand(1), "sun": source(size={"opex": 1}, availability=[1, 1, 0.25, 0.25]), "store": storage()}
    assert solved(one_bus(assets, time={"periods": [{"steps": 2}, {"steps": 2}]}))["sizes"]["sun"] == approx(4)


@needs_shared
@pytest.mark.large
@pytest.mark.parametrize("name", ["site", "county"])
def test_24_days_come_within_three_percent_of_the_year(name):
    path = SHARED / f"cases/year/{name}.yaml"
    true_cost = summary("optimize", path, "--set", "time.representative.count=24")["representative"]["true_cost"]
    assert true_cost == approx(summary("optimize", path)["annual_cost"], rel=0.03)
