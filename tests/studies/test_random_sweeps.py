"""Draws outside a field's range, and samples without an answer."""

import pytest
from pytest import approx

from command import demand, grid, one_bus, run, saved, solved, storage

SAMPLES = 20


def site(**assets):
    turbine = {"type": "wind", "size": 10, "wind_speed": 15, "availability": 0.9}
    return one_bus({"load": demand(20), "turbine": turbine, "utility": grid(1), **assets}, steps=2)


def sweep(scenario, *variations, samples=SAMPLES):
    return solved(scenario, *(f"--vary={each}" for each in variations), "--samples", samples, command="sweep")


def column(found, name):
    return [point[name] for point in found["points"]]


@pytest.mark.parametrize(
    "path, distribution, bound, shown, availability",
    [
        ("assets.turbine.availability", "normal(0.98, 0.05)", 1, "1", 1),
        ("assets.turbine.availability", "triangular(80, 100, 120) %", 1, "100%", 1),
        ("assets.turbine.availability*", "uniform(0.9, 1.3)", 1.11111, "1.11111", 0.9),
    ],
)
def test_draws_are_clipped_to_the_range(path, distribution, bound, shown, availability):
    found = sweep(site(), f"{path}={distribution}")
    draws = column(found, path)
    assert set(column(found, "status")) == {"optimal"}
    assert max(draws) == bound and 1 < draws.count(bound) < SAMPLES
    assert any(f"clipped: {draws.count(bound)} to {shown}." in warning for warning in found["warnings"])
    assert column(found, "objective") == approx([2 * (20 - 10 * availability * draw) for draw in draws])


def test_both_ends_clip_and_other_draws_stay_as_they_are():
    free = column(sweep(site(), "assets.utility.import.price=uniform(-1, 2)"), "assets.utility.import.price")
    assert min(free) < 0 and max(free) > 1
    found = sweep(site(), "assets.utility.import.renewable=uniform(-1, 2)")
    draws = column(found, "assets.utility.import.renewable")
    assert f"{draws.count(0)} to 0 and {draws.count(1)} to 1." in found["warnings"][-1]
    assert all(0 <= draw <= 1 for draw in draws) and len(set(draws)) > 2


def test_the_range_of_a_factor_follows_the_listed_values():
    path = "assets.turbine.availability"
    draws = column(sweep(site(), f"{path}=0.5,0.8", f"{path}*=uniform(1, 3)"), f"{path}*")
    assert (max(draws[:SAMPLES]), max(draws[SAMPLES:])) == (2, 1.25)


def test_a_distribution_outside_the_range_is_bad_input(tmp_path):
    flags = ["--vary", "assets.turbine.availability=normal(97, 1)", "--samples", 5]
    assert "Did you mean" in run("sweep", saved(tmp_path, site()), *flags, status=2).stderr


def test_whole_numbers_are_not_clipped_to_the_median(tmp_path):
    car = {"type": "vehicle", "size": 50, "power": 10, "away": 0, "trip_energy": 0}
    flags = ["--vary", "assets.car.count=uniform(1, 5)", "--samples", 5]
    assert "not a whole number" in run("sweep", saved(tmp_path, site(car=car)), *flags, status=2).stderr


@pytest.mark.parametrize(
    "variation, status",
    [
        ("assets.utility.import.limit=uniform(5, 15)", "infeasible"),
        ("assets.battery.round_trip=uniform(-0.5, 1)", "invalid"),
    ],
)
def test_quantiles_of_a_filtered_sample_come_with_a_warning(variation, status, tmp_path):
    scenario = site(battery=storage(size=1))
    found = sweep(scenario, variation)
    statuses = column(found, "status")
    assert set(statuses) == {"optimal", status}
    assert f"Only {statuses.count('optimal')} of the {SAMPLES} samples have an answer" in found["warnings"][0]
    done = run("sweep", saved(tmp_path, scenario), "--vary", variation, "--samples", SAMPLES)
    assert "of the samples that have an answer" in done.stdout and "may be biased" in done.stderr
