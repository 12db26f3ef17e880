"""What the report of a sweep or a front says and draws."""

import pytest

from command import demand, grid, one_bus, shown, source

SUPPLIED = one_bus({"load": demand(2), "utility": grid(0.25), "plant": source(size=1, cost=0.1)}, 2)


def charts_of(report):
    return [chart for section in report["sections"] for chart in section["charts"]]


def test_a_two_way_sweep_is_a_heat_map_with_labels_in_words(tmp_path):
    varied = ["--vary", "assets.utility.import.price*=1,2,3", "--vary", "assets.load.power=2,4"]
    done, report = shown(tmp_path, SUPPLIED, *varied, command="sweep")
    chart = charts_of(report)[0]
    assert (chart["kind"], chart["x"]["label"], chart["rows"]) == (
        "heat map",
        "utility · Import · Price (factor)",
        "load · Power",
    )
    for curve, load in zip(chart["curves"], (2, 4), strict=True):
        assert curve["values"] == pytest.approx([8760 * (0.1 + (load - 1) * 0.25 * factor) for factor in (1, 2, 3)])
    assert "assets." not in str([report["answer"], report["sections"]])
    # The terminal and the table keep the paths, since these are what the next command takes.
    assert "assets.load.power" in done.stdout
    assert "assets.load.power" in (tmp_path / "out/table.csv").read_text()


def test_a_front_whose_target_is_already_met_says_so(tmp_path):
    _, report = shown(tmp_path, SUPPLIED, "--limit", "min_autonomy", "--to", "30%", command="pareto")
    assert report["answer"].startswith("The cheapest system already meets the target of 30%. It costs 3,066 EUR/a")


def test_a_front_that_loosens_its_limit_lowers_the_cost(tmp_path):
    dear = one_bus(SUPPLIED["assets"] | {"plant": source(size=2, cost=0.35)}, 2)
    _, report = shown(tmp_path, dear, "--limit", "min_autonomy", "--from", "100%", "--to", "50%", command="pareto")
    assert "from 100% to 50% lowers the cost from 6,132 EUR/a to 5,256 EUR/a" in report["answer"]
