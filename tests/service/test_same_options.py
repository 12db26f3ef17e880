"""The command line, the service and the Python package accept and refuse the same values of each option."""

import json
import subprocess

import pytest

from command import PROGRAM, run, saved
from service import API, tiny

# The command, the option, values that are in its range, and values that are not. The limits are those of the manual.
RANGES = [
    ("search", "designs", [0, 100_000], [-1, 100_001]),
    ("search", "seed", [0, 2**64 - 1], []),
    ("pareto", "points", [2, 100_000], [1, 100_001]),
    ("sweep", "samples", [0, 100_000], [-1, 100_001]),
    ("optimize", "gap", [0, "0.5%"], [-0.1, "-1%", "1 kW"]),
    ("optimize", "time_limit", [0, 2.5, "5 min"], [-1, "soon"]),
    ("optimize", "solver", ["auto", "staged", "highs"], ["simplex"]),
    ("simulate", "window", [24, "90 min"], [-1, "1 kWh"]),
    ("plan", "commit", [1, "15 min"], [-1]),
    ("foresight", "window", ["6h,1d"], ["6h,-1", "6h,"]),
    ("sensitivity", "by", ["10,30%", "0.1"], ["-10%"]),
]
CASES = [
    pytest.param(command, option, value, value in valid, id=f"{command}-{option}={value}")
    for command, option, valid, invalid in RANGES
    for value in valid + invalid
]
ABSENT = "absent.yaml"


def with_required(command, options):
    return options | ({"limit": "max_emissions"} if command == "pareto" else {})


@pytest.mark.parametrize(("command", "option", "value", "is_valid"), CASES)
def test_the_command_line(command, option, value, is_valid, tmp_path):
    """Flags are checked first, so a run that complains about its scenario has accepted them."""
    flags = [f"--{name.replace('_', '-')}={given}" for name, given in with_required(command, {option: value}).items()]
    done = subprocess.run([PROGRAM, command, ABSENT, *flags], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2
    assert (ABSENT if is_valid else "--" + option.replace("_", "-")) in done.stderr


def test_only_the_command_line_takes_a_negative_seed(submitter, tmp_path):
    """It has done so since release 0.1, and counts down from 2**64."""
    words = ["sweep", saved(tmp_path, tiny()), "--vary=assets.load.power=uniform(1, 2)", "--samples=1"]
    assert f"seed {2**64 - 1}" in run(*words, "--seed=-1").stdout
    submitter.post("jobs", {"command": "search", "scenario": tiny(), "options": {"seed": -1}}, 422)


@pytest.fixture(scope="module")
def submitter(idle_server):
    return idle_server.add_user()


@pytest.mark.parametrize(("command", "option", "value", "is_valid"), CASES)
def test_a_job(command, option, value, is_valid, submitter):
    body = {"command": command, "scenario": tiny(), "options": with_required(command, {option: value})}
    answer = submitter.post("jobs", body, 202 if is_valid else 422)
    if is_valid:
        assert submitter.request("DELETE", f"{API}/jobs/{answer['id']}").status == 204
    else:
        assert answer["errors"][0]["field"] == f"options.{option}"


@pytest.mark.python_module
@pytest.mark.parametrize(("command", "option", "value", "is_valid"), CASES)
def test_python(command, option, value, is_valid):
    """The scenario is valid, and a second option that is not ends the call before it solves."""
    import gridwright as gw

    argument = "windows" if (command, option) == ("foresight", "window") else option
    with pytest.raises(gw.InputError) as caught:
        getattr(gw, command)(tiny(), **with_required(command, {argument: value}), threads=-1)
    assert caught.value.field == ("threads" if is_valid else argument)


def test_the_description_of_the_api_has_the_limits_of_the_engine(idle_server):
    options = idle_server.anonymous.get("openapi.json")["components"]["schemas"]["Options"]["properties"]
    assert [options[name]["maximum"] for name in ("designs", "points", "samples")] == [100_000] * 3


def test_a_job_takes_exactly_the_flags_that_are_not_about_the_callers_machine(submitter):
    table = json.loads(run("describe-commands").stdout)
    local = {option["name"] for command in table for option in command["options"] if not option["for_jobs"]}
    assert local == {"json", "out", "next_state", "server", "threads"}
    for command, options, code, field in [
        ("optimize", {"designs": 5}, "not-applicable", "designs"),
        ("check", {"gap": 0}, "not-applicable", "gap"),
        ("pareto", {}, "missing-key", "limit"),
        ("sweep", {"seed": 2}, "not-applicable", "seed"),
        ("simulate", {"rule": ["proportional"]}, "wrong-shape", "rule"),
    ]:
        (error,) = submitter.post("jobs", {"command": command, "scenario": tiny(), "options": options}, 422)["errors"]
        assert (error["code"], error["field"]) == (code, f"options.{field}")
