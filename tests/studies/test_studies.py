import csv
import json
import signal
import statistics
import subprocess
import time

import pytest
from pytest import approx

from command import PROGRAM, ROOT, demand, grid, one_bus, refusal, run, saved, solved, source, summary

PRICE = "assets.utility.import.price"
RENT = "assets.plant.size.opex"


def choice():
    """It costs the lesser of 8,760 x price and the plant's rent."""
    assets = {
        "load": demand(1),
        "plant": source(size={"opex": 1000}, renewable=True),
        "utility": grid(0.1, emissions=0.5),
    }
    return one_bus(assets, 2)


def column(result, name):
    return [point[name] for point in result["points"]]


def test_a_grid_of_a_list_and_a_range(tmp_path):
    run(
        "sweep",
        saved(tmp_path, choice()),
        f"--vary={PRICE}=10,20 ct/kWh",
        f"--vary={RENT}=500..1500 by 500",
        "--out",
        tmp_path,
    )
    with (tmp_path / "table.csv").open() as table:
        rows = list(csv.DictReader(table))
    found = [(float(row[f"{PRICE} (ct/kWh)"]), float(row[RENT]), float(row["annual_cost"])) for row in rows]
    assert found == [(price, rent, approx(min(87.6 * price, rent))) for price in (10, 20) for rent in (500, 1000, 1500)]
    assert {path.name for path in tmp_path.iterdir()} == {
        "scenario.json",
        "table.csv",
        "summary.json",
        "report.html",
        "results.xlsx",
    }


def test_failed_points_are_reported_and_stop_nothing():
    result = solved(choice(), "--set=assets.plant=null", "--vary=assets.utility.import.limit=-1,0.5,2", command="sweep")
    assert column(result, "status") == ["invalid", "infeasible", "optimal"]
    assert "0.5 kW short" in result["points"][1]["message"]
    assert sum(warning.startswith("Point") for warning in result["warnings"]) == 2


@pytest.mark.parametrize(
    "text",
    [
        f"point,{PRICE},{RENT}\nlow,0.05,\nhigh,0.5,1200\n",
        f"\ufeffpoint;{PRICE};{RENT}\r\nlow;0,05;\r\nhigh;0,5;1200\r\n",
    ],
)
def test_points_from_a_table(tmp_path, text):
    (tmp_path / "points.csv").write_text(text)
    result = solved(choice(), "--table", tmp_path / "points.csv", command="sweep")
    assert list(zip(column(result, "point"), column(result, "annual_cost"), strict=True)) == [
        ("low", 438),
        ("high", 1200),
    ]


@pytest.mark.parametrize(
    ("distribution", "mean", "deviation"),
    [
        ("uniform(100, 400)", 250, 300 / 12**0.5),
        ("normal(400, 50)", 400, 50),
        ("triangular(0, 0, 600)", 200, 600 / 18**0.5),
    ],
)
def test_samples_follow_their_distribution(distribution, mean, deviation):
    costs = column(
        solved(choice(), f"--vary={RENT}={distribution} EUR/kW/a", "--samples=400", command="sweep"), "annual_cost"
    )
    assert statistics.mean(costs) == approx(mean, abs=3 * deviation / 20)
    assert statistics.stdev(costs) == approx(deviation, rel=0.12)


def test_samples_depend_on_the_seed_alone():
    def draw(*words):
        return solved(choice(), f"--vary={PRICE}*=uniform(0.5, 1)", "--samples=8", *words, command="sweep")

    assert draw("--threads=1") == draw() != draw("--seed=2")


def test_sensitivity_with_the_design_open_or_frozen():
    def costs(*words):
        points = solved(choice(), "--by=50%", *words, command="sensitivity")["points"]
        return {(point["field"], point["change"]): point["annual_cost"] for point in points}

    same = {("base", 0): 876, (PRICE, -0.5): 438, (RENT, 0.5): 876}
    assert costs() == approx(same | {(PRICE, 0.5): 1000, (RENT, -0.5): 500})
    assert costs("--frozen") == approx(same | {(PRICE, 0.5): 1314, (RENT, -0.5): 876})


def test_a_factor_reaches_series_of_every_form():
    scenario = choice() | {"series": {"spot": {"values": [1, 3], "unit": "ct/kWh", "add": 0.01}}}
    scenario["assets"]["utility"]["import"]["price"] = "spot"
    for path in (PRICE, "series.spot", "assets.load.power"):
        assert solved(scenario, f"--set={path}*=2")["objective"] == approx(0.12)


def test_a_factor_reaches_every_section():
    scenario = choice() | {"economics": {"carbon_price": 0.01}}
    assert solved(scenario, "--set=economics.carbon_price*=2")["objective"] == approx(0.22)
    assert solved(scenario, "--set=time.steps*=3")["time"]["steps"] == 6


def test_a_front_runs_from_the_cheapest_to_the_best():
    result = solved(choice(), "--limit=max_emissions", "--points=3", command="pareto")
    assert column(result, "max_emissions") == [4380, 2190, 0]
    assert column(result, "annual_cost") == approx([876, 938, 1000])
    capped = solved(
        choice(), "--limit=min_renewable_share", "--points=2", "--set=assets.plant.size.max=0.6", command="pareto"
    )
    assert column(capped, "kpis.renewable_share") == approx([0, 0.6], abs=1e-3)
    by_path = solved(
        choice(), "--limit=assets.utility.import.limit", "--from=1kW", "--to=0", "--points=3", command="pareto"
    )
    assert column(by_path, "annual_cost") == approx([876, 938, 1000])


def test_a_front_without_room_is_the_cheapest_system_however_its_value_rounds():
    assets = {"load": demand(3), "sun": source(size=2, renewable=True), "utility": grid(0.1)}
    result = solved(one_bus(assets, 2), "--limit=min_renewable_share", command="pareto")
    assert column(result, "kpis.renewable_share") == approx([2 / 3])
    assert column(result, "annual_cost") == approx([876])


def test_scenarios_extend_a_base_in_another_folder(tmp_path):
    (tmp_path / "base").mkdir()
    (tmp_path / "base/load.csv").write_text("load\n2\n2\n")
    base = choice()
    base["assets"]["load"]["power"] = {"file": "load.csv"}
    saved(tmp_path / "base", base, "base.json")
    (tmp_path / "dear.yaml").write_text("extend: base/base.json\nassets: {utility: {import: {price: 1}}}")
    (tmp_path / "small.yaml").write_text(
        "extend: dear.yaml\nname: Small\nassets: {plant: null, load: {power: {values: [1, 1]}}}"
    )
    result = summary("compare", "base/base.json", "dear.yaml", "small.yaml", cwd=tmp_path)
    assert column(result, "scenario") == ["base/base.json", "dear.yaml", "Small"]
    assert column(result, "annual_cost") == approx([1752, 2000, 8760])
    assert column(result, "sizes.plant") == [0, 2, None]


def test_faults_in_a_base_name_its_file_and_loops_end(tmp_path):
    (tmp_path / "base.yaml").write_text("buses: {power: {}}\nassets:\n  load: {type: demand, bus: power, power: [-1]}")
    (tmp_path / "top.yaml").write_text("extend: base.yaml")
    assert "base.yaml:3: assets.load.power" in run("check", tmp_path / "top.yaml", status=2).stderr
    (tmp_path / "base.yaml").write_text("extend: top.yaml")
    assert "extend each other in a loop" in run("check", tmp_path / "top.yaml", status=2).stderr


def test_an_earlier_design_runs_under_other_prices(tmp_path):
    path = saved(tmp_path, choice())
    run("optimize", path, f"--set={PRICE}=1", "--out", tmp_path)
    assert summary("optimize", path, "--sizes", tmp_path / "summary.json")["annual_cost"] == approx(1000)
    (tmp_path / "other.json").write_text('{"sizes": {"plnat": 1}}')
    assert "has no size for 'plant'" in run("optimize", path, "--sizes", tmp_path / "other.json", status=2).stderr


@pytest.mark.slow
def test_a_design_on_the_edge_of_a_limit_stays_feasible_when_frozen():
    words = ["--set=limits.min_autonomy=80%", f"--vary={PRICE}", "--frozen"]
    result = summary("sensitivity", ROOT / "examples/site.yaml", *words)
    assert column(result, "status") == ["optimal"] * 3


@pytest.mark.slow
def test_an_interrupted_study_resumes_to_the_same_table(tmp_path):
    words = ["sweep", ROOT / "examples/site.yaml", f"--vary={PRICE}*=1..2.1 by 0.1", "--out"]
    journal = tmp_path / "cut/unfinished.jsonl"
    with subprocess.Popen(
        [PROGRAM, *words, journal.parent], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    ) as process:
        while process.poll() is None and not (journal.exists() and journal.read_text().count("\n") >= 2):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert b"Run the same command again" in process.communicate()[1]
    assert list(journal.parent.iterdir()) == [journal]
    journal.write_text(journal.read_text() + '\n{"key": "half a li')
    assert "Resumed with" in run(*words, journal.parent).stderr
    run(*words, tmp_path / "whole")
    for name in ("table.csv", "summary.json", "report.html", "results.xlsx"):
        assert (tmp_path / "cut" / name).read_bytes() == (tmp_path / "whole" / name).read_bytes(), name
    assert json.loads((tmp_path / "cut/summary.json").read_text())["status"] == "complete"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["sweep"], "Nothing is varied"),
        (["sweep", "--vary=assets.utilty.import.price=1,2"], "Did you mean 'utility'?"),
        (["sweep", f"--vary={RENT}=1,000,2,000"], "could be read in more than one way"),
        (["sweep", f"--vary={RENT}=1..9"], "The range has no step"),
        (["sweep", f"--vary={RENT}=0..1e9 by 1"], "past the limit of 100000 points"),
        (["sweep", f"--vary={RENT}=uniform(2, 1)", "--samples=3"], "is not a distribution"),
        (["sweep", f"--vary={RENT}=uniform(1, 2)"], "Samples and distributions need each other"),
        (["sensitivity", "--vary=assets.plant.size"], "Only a number or a series can be multiplied"),
        (["sensitivity", "--by=20"], "Write it as 20%"),
        (["pareto", "--limit=max_emission"], "Did you mean 'max_emissions'?"),
        (["compare"], "at least two scenarios"),
    ],
)
def test_bad_plans_are_refused(words, message):
    assert message in refusal(choice(), *words[1:], command=words[0])
