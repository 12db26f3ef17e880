import json
import os
import pty
import resource
import signal
import subprocess

import highspy
import pytest

from command import PROGRAM, ROOT, dispatch, run, summary

SMALL = """
time: {start: "2025-03-30 01:00", steps: 2, zone: Europe/Berlin}
buses: {power: {carrier: electricity}}
assets:
  load: {type: demand, bus: power, power: [10, 20]}
  base: {type: source, bus: power, size: {fixed: 1, opex: 4380}}
  "heat pump": {type: source, bus: power, cost: 0.04, size: {opex: 87.6, setup: 4380, life: 1, unit: 4}}
  utility: {type: grid, bus: power, import: {price: 0.5}, export: {}}
"""
SMALL_COST = 1 + 28 * 0.04 + 20 * 0.02 + 1

# Selling above the price of buying makes every hour an integer decision, which is not closed for hours.
HARD = [
    ROOT / "examples/site.yaml",
    "--set",
    "assets.utility.export={price: 0.3, limit: 300}",
    "--set",
    "time.steps=2000",
]


@pytest.fixture
def small(tmp_path):
    path = tmp_path / "small.yaml"
    path.write_text(SMALL)
    return path


def test_summary_has_the_contract_fields_and_costs_add_up(small):
    found = summary("optimize", small)
    assert found["status"] == "optimal"
    assert found["objective"] == pytest.approx(SMALL_COST)
    assert found["annual_cost"] == pytest.approx(SMALL_COST * 4380)
    assert sum(found["costs"].values()) == pytest.approx(SMALL_COST)
    assert found["sizes"] == {"base": 1, "heat pump": 20}
    assert found["kpis"]["demand"] == pytest.approx(15 * 8760)
    assert (found["gap"], found["solver"]["method"]) == (0, "highs")
    assert ["scaled up from 2 h" in warning for warning in found["warnings"]] == [True]


def test_files_are_written_only_with_out(small, tmp_path):
    assert "heat pump" in run("optimize", small, cwd=tmp_path).stdout
    assert list(tmp_path.iterdir()) == [small]
    printed = summary("optimize", small, "--out", tmp_path / "new/folder")
    assert json.loads((tmp_path / "new/folder/summary.json").read_text()) == printed
    table = dispatch(tmp_path / "new/folder")
    assert table["time"] == ["2025-03-30T01:00:00+01:00", "2025-03-30T03:00:00+02:00"]
    assert table["power.price"] == [0.04, 0.04]


def test_a_failed_write_leaves_earlier_results_whole(small, tmp_path):
    out = tmp_path / "out"
    run("optimize", small, "--out", out)
    before = {path: path.read_bytes() for path in out.iterdir()}

    def small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    failed = run("optimize", small, "--set", "assets.load.power=3", "--out", out, status=1, preexec_fn=small_files_only)
    assert "Cannot write" in failed.stderr
    assert {path: path.read_bytes() for path in out.iterdir()} == before


def test_names_stay_text_in_the_table(small, tmp_path):
    small.write_text(SMALL.replace('"heat pump"', "'=1+1,\"x\"'"))
    run("optimize", small, "--out", tmp_path)
    assert '\'=1+1,"x".output' in dispatch(tmp_path)


def test_exit_statuses(small):
    assert "valid" in run("check", small).stdout
    assert run("check", small, "--set", "assets.load.power=-1", "--json", status=2).stdout == ""
    assert "optimize" in run("optimise", small, status=2).stderr
    assert "--gap" in run("optimize", small, "--gap", "-1", status=2).stderr
    assert summary("optimize", small, "--time-limit", "0", status=1)["status"] == "stopped"
    found = summary("optimize", small, "--set", "limits.min_renewable_share=1", status=3)
    assert (found["status"], found["causes"][0]["code"]) == ("infeasible", "limit-out-of-reach")


def test_the_exported_program_has_the_same_optimum(small, tmp_path):
    assert "exclusivity" in run("export", small, tmp_path / "small.mps").stderr
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(tmp_path / "small.mps")) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getInfo().objective_function_value == pytest.approx(SMALL_COST)


@pytest.mark.parametrize("name", sorted(path.stem for path in (ROOT / "examples").glob("*.yaml")))
def test_each_template_runs_from_an_empty_folder(name, tmp_path):
    assert name in run("init", "--help").stdout
    run("init", name, cwd=tmp_path)
    assert summary("optimize", f"{name}.yaml", "--set", "time.steps=240", cwd=tmp_path)["status"] == "optimal"
    assert "exists" in run("init", name, cwd=tmp_path, status=2).stderr


@pytest.mark.large
def test_the_same_input_gives_the_same_output_on_any_number_of_threads(tmp_path):
    for threads in (1, 2):
        run("optimize", ROOT / "examples/site.yaml", "--threads", threads, "--out", tmp_path / str(threads))
    assert (tmp_path / "1/dispatch.csv").read_bytes() == (tmp_path / "2/dispatch.csv").read_bytes()


@pytest.mark.large
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_answer(tmp_path):
    screen, terminal = pty.openpty()
    line = [PROGRAM, "optimize", *HARD, "--json", "--out", tmp_path, "--time-limit", "120"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Ctrl-C keeps" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        found = json.loads(process.communicate()[0])
    os.close(screen)
    assert (process.returncode, found["status"]) == (0, "feasible")
    assert b"gap" in shown
    assert found["gap"] > 1e-4
    table = dispatch(tmp_path)
    assert not any(min(pair) > 0 for pair in zip(table["utility.import"], table["utility.export"], strict=True))


def test_weather_that_nothing_follows_is_pointed_out(small):
    weather = ["--set", "weather={synthetic: true, latitude: 50, longitude: 6}"]
    assert "follows the weather" in run("check", small, *weather).stderr
    heating = ["--set", "assets.load.power={heating: {}, peak: 1}"]
    assert "follows the weather" not in run("check", small, *weather, *heating).stderr
