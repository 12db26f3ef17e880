"""The trends of the county paper on real weather, as examples/county/README.md states them."""

import pytest

from command import ROOT, SHARED, needs_shared, summary

pytestmark = [needs_shared, pytest.mark.large]
COUNTY = ROOT / "examples/county"
AACHEN = ("--set", f"weather={SHARED}/cases/files/epw_Aachen_TMYx_OneBuilding.epw")


def column(found, name):
    return [point[name] for point in found["points"]]


def test_windows_beat_the_rule_and_a_day_is_enough():
    found = summary("foresight", COUNTY / "sample.yaml", *AACHEN, "--rule", "proportional", "--window", "1h,24h")
    rule, hour, day, year = column(found, "kpis.trade_revenue")
    assert rule < hour < day == pytest.approx(year, rel=2e-5)


def test_the_last_twenty_points_cost_the_most():
    found = summary(
        "sweep",
        COUNTY / "layout.yaml",
        *AACHEN,
        "--gap",
        "30%",
        "--vary",
        "limits.min_self_sufficient_hours=60,80,100%",
    )
    sixty, eighty, all_hours = column(found, "finance.investment")
    assert 0 < 5 * (eighty - sixty) < all_hours - eighty
    assert column(found, "kpis.self_sufficient_hours") == pytest.approx([0.6, 0.8, 1], abs=2e-4)


def test_the_layouts_rank_as_in_the_paper():
    found = summary(
        "compare", *(COUNTY / f"{name}.yaml" for name in ("hydro", "layout", "pv-only", "wind-only")), *AACHEN
    )
    assert column(found, "finance.investment") == sorted(column(found, "finance.investment"))
    assert column(found, "sizes.gas")[3] > 3 * column(found, "sizes.gas")[1]


def test_relaxed_binaries_beside_megawatts_do_not_stall_the_staged_solver():
    found = summary(
        "optimize",
        COUNTY / "turbines.yaml",
        *AACHEN,
        "--set",
        "limits.min_self_sufficient_hours=80%",
        "--gap",
        "40%",
    )
    assert found["solver"]["method"] == "staged"
