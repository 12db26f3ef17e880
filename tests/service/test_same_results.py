"""Every command gives the same as a job, with --server and in Python as it does on its own."""

import io
import json
import os
import re
import signal
import socket
import subprocess

import openpyxl
import pytest

from command import PROGRAM, ROOT, demand, grid, one_bus, run, saved, source, storage
from service import ENDLESS, PATIENCE, tiny, until

PRICE = "assets.utility.import.price"
SHOP = one_bus(
    {
        "shop": demand({"file": "load.csv"}),
        "roof": source(size={"max": 40, "opex": 1200}, availability=[0, 0.8, 0.6, 0], renewable=True),
        "battery": storage(size=10, round_trip=0.9, initial=0, final="free"),
        "utility": grid([0.1, 0.3, 0.3, 0.5], 0.01, emissions=0.4),
    },
    4,
    name="Shop",
)
TRADER = one_bus(
    {"wind": source(size=10), "coupling": {"type": "grid", "market": True, "import": {}, "export": {}}},
    2,
    name="Trader",
    market={"auctions": [{"name": "day-ahead", "price": [0.1, 0.2]}]},
)
FILES = {
    "shop.yaml": json.dumps(SHOP),
    "larger.yaml": "extend: shop.yaml\nname: Larger\nassets: {battery: {size: 20}}\n",
    "decades.yaml": "extend: shop.yaml\npathway: {end: 2040, stages: {2025: {}, 2030: {assets.shop.power*: 2}}}\n"
    "uncertainty: {files: {assets.shop.power.file: [load.csv, busy.csv]}, value_of_information: true}\n",
    "busy.csv": "load\n9\n15\n10\n20\n",
    "plan.json": json.dumps({"pathway": {"2025": {"added": {"roof": 5}}, "2030": {"added": {"roof": 9}}}}),
    "trader.yaml": json.dumps(TRADER),
    "technologies.yaml": "technologies: {fixed: {capex: [900, 1300], life: 25, full_load_hours: 1000}}\n",
    "load.csv": "load\n5\n10\n10\n20\n",
    "design.json": json.dumps({"sizes": {"roof": 15}}),
    "now.yaml": "time: 2025-01-01 01:00\nassets: {battery: {level: 50%}}\n",
    "points.csv": f"point,{PRICE}\nlow,0.05\nhigh,0.5\n",
}
# The command, its scenarios and its options. Together they use every option.
CASES = {
    "optimize": (
        "optimize",
        ["shop.yaml"],
        {"set": [f"{PRICE}*=2"], "solver": "highs", "gap": 0, "time_limit": "5min"},
    ),
    "check": ("check", ["larger.yaml"], {}),
    "rule": ("simulate", ["shop.yaml"], {"sizes": "design.json", "rule": "self-consumption"}),
    "windows": ("simulate", ["shop.yaml"], {"sizes": "design.json", "window": "2h", "commit": 1}),
    "search": ("search", ["shop.yaml"], {"rule": "proportional", "designs": 20, "seed": 3}),
    "plan": ("plan", ["shop.yaml"], {"sizes": "design.json", "state": "now.yaml", "window": 2}),
    "trade": ("trade", ["trader.yaml"], {"compare": True}),
    "sweep": ("sweep", ["shop.yaml"], {"vary": ["assets.battery.size=-1,5,20"]}),
    "samples": ("sweep", ["shop.yaml"], {"vary": [f"{PRICE}*=uniform(0.5, 2)"], "samples": 3, "seed": 7}),
    "table": ("sweep", ["larger.yaml"], {"table": "points.csv"}),
    "sensitivity": ("sensitivity", ["shop.yaml"], {"vary": [PRICE], "by": ["30%", 0.1], "frozen": True}),
    "compare": ("compare", ["shop.yaml", "larger.yaml"], {"sizes": "design.json"}),
    "front": ("pareto", ["shop.yaml"], {"limit": "max_emissions", "points": 3}),
    "ends": ("pareto", ["shop.yaml"], {"limit": "assets.utility.import.limit", "from": "20", "to": "1", "points": 2}),
    "alternatives": ("alternatives", ["shop.yaml"], {"slack": "2%", "designs": 2}),
    "stages": ("optimize", ["decades.yaml"], {}),
    "given plan": ("sweep", ["decades.yaml"], {"sizes": "plan.json", "vary": [f"{PRICE}*=1,2"]}),
    "foresight": ("foresight", ["shop.yaml"], {"sizes": "design.json", "rule": ["proportional"], "window": [1, "2h"]}),
    "lcoe": ("lcoe", ["technologies.yaml"], {"set": ["discount_rate=4%"]}),
}


def words_of(case):
    command, scenarios, options = CASES[case]
    words = [command, *scenarios]
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if value is True:
            words.append(flag)
        elif key in ("by", "window") and isinstance(value, list):
            words.append(f"{flag}={','.join(map(str, value))}")
        else:
            words += [f"{flag}={part}" for part in (value if isinstance(value, list) else [value])]
    return words


def timeless(value):
    """Without the time that a run took."""
    if isinstance(value, dict):
        return {key: timeless(part) for key, part in value.items() if not key.endswith("seconds")}
    if isinstance(value, list):
        return [timeless(part) for part in value]
    return re.sub(r"\b\d[\d.e-]* m?s\b", "some time", value) if isinstance(value, str) else value


def content(name, data):
    """What a file of results says, in a form that can be compared."""
    if name.endswith(".xlsx"):
        return {
            sheet.title: timeless(list(map(list, sheet.values))) for sheet in openpyxl.load_workbook(io.BytesIO(data))
        }
    if name.endswith(".html"):
        return timeless(json.loads(re.search(rb'id="report-data">(.*?)</script>', data, re.DOTALL)[1]))
    return timeless(json.loads(data)) if name.endswith(".json") else data.decode()


def written(folder):
    return {path.name: content(path.name, path.read_bytes()) for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return tmp_path


@pytest.fixture(scope="module")
def owner(server):
    user = server.add_user()
    for name, text in FILES.items():
        user.upload(name, text)
    return user


def test_the_cases_use_every_command_and_option(server):
    schemas = server.anonymous.get("openapi.json")["components"]["schemas"]
    assert {case[0] for case in CASES.values()} == set(schemas["JobRequest"]["properties"]["command"]["enum"])
    assert {key for case in CASES.values() for key in case[2]} == set(schemas["Options"]["properties"])


@pytest.mark.parametrize("case", CASES)
def test_a_job_gives_what_the_command_gives(owner, folder, case):
    command, scenarios, options = CASES[case]
    sources = [{"scenario_file": name} for name in scenarios]
    job = owner.solve(command=command, options=options, **{"scenarios": sources} if len(sources) > 1 else sources[0])
    assert job["usable"] is True
    if command == "check":
        assert job["text"] == run(*words_of(case), cwd=folder).stdout
        assert job["summary"] == json.loads(run(*words_of(case), "--json", cwd=folder).stdout)
        return
    printed = run(*words_of(case), "--out", "out", cwd=folder).stdout
    local = written(folder / "out")
    assert timeless(job["summary"]) == local["summary.json"]
    assert timeless(job["text"]) == timeless(printed)
    assert {
        name: content(name, owner.download(f"jobs/{job['id']}/files/{name}").body) for name in job["files"]
    } == local
    assert timeless(owner.get(f"jobs/{job['id']}/report")) == local["report.html"]


@pytest.mark.python_module
@pytest.mark.parametrize("case", [name for name in CASES if name not in ("check", "lcoe")])
def test_python_gives_what_the_command_gives(folder, case, monkeypatch):
    import gridwright as gw

    monkeypatch.chdir(folder)
    command, paths, options = CASES[case]
    overrides = dict(override.split("=") for override in options.get("set", []))
    scenarios = [gw.Scenario(path, {key: json.loads(value) for key, value in overrides.items()}) for path in paths]
    if "sizes" in options:
        plan = {"pathway.2025.added.roof": 5, "pathway.2030.added.roof": 9}
        scenarios = [
            scenario.with_sizes(json.loads(FILES[options["sizes"]]).get("sizes", plan)) for scenario in scenarios
        ]
    renamed = {"from": "start", "to": "end"} | (
        {"rule": "rules", "window": "windows"} if command == "foresight" else {}
    )
    arguments = {renamed.get(key, key): value for key, value in options.items() if key not in ("set", "sizes")}
    if command == "sweep" and "vary" in arguments:
        arguments["vary"] = dict(variation.split("=") for variation in arguments["vary"])
    found = getattr(gw, command)(scenarios if len(scenarios) > 1 else scenarios[0], **arguments).summary
    # Python makes paths absolute, and messages show them.
    found = json.loads(json.dumps(found).replace(f"{folder}/", ""))
    assert timeless(found) == timeless(json.loads(run(*words_of(case), "--json").stdout))


def assert_same_with_server(user, folder, *words, status=0):
    local = run(*words, "--out", folder / "local", cwd=folder, status=status)
    remote = user.run(*words, "--out", folder / "remote", cwd=folder, status=status)
    assert timeless([remote.stdout, remote.stderr]) == timeless([local.stdout, local.stderr])
    assert (folder / "remote").exists() == (folder / "local").exists()
    if (folder / "local").exists():
        assert written(folder / "remote") == written(folder / "local")
    return remote


@pytest.mark.parametrize("case", [name for name in CASES if name not in ("check", "lcoe")])
def test_a_command_gives_the_same_with_server(newcomer, folder, case):
    assert_same_with_server(newcomer, folder, *words_of(case))
    assert (folder / "remote/summary.json").exists()


def test_sizes_may_be_given_in_the_request(owner):
    job = owner.solve(scenario_file="shop.yaml", options={"sizes": {"roof": 12}})
    assert job["summary"]["sizes"]["roof"] == 12


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["optimize", "--set=assets.utility.import.limit=1"], 3),
        (["optimize", "--set=assets.battery.round_trip=90"], 2),
        (["optimize", "--set=assets.shop.power={file: absent.csv}"], 2),
        (["optimize", "--time-limit=0"], 1),
        (["simulate", "--rule=proportionl", "--sizes=design.json"], 2),
        (["sweep", "--vary=assets.utility.import.limit=0,1"], 3),
        (["sweep", "--vary=assets.utility.import.limit=0..9 by 0"], 2),
    ],
    ids=["infeasible", "invalid", "absent file", "stopped", "unknown rule", "no point", "bad range"],
)
def test_a_run_without_an_answer_ends_the_same_with_server(user, folder, words, status):
    assert_same_with_server(user, folder, words[0], "shop.yaml", *words[1:], status=status)


def test_the_files_of_a_project_in_several_folders_are_sent_and_no_others(newcomer, tmp_path):
    files = {
        "common/base.yaml": json.dumps(tiny({"file": "data.csv"})),
        "common/data.csv": "load\n10\n20\n",
        "site/prices/data.csv": "time,price\n2025-01-01 00:00,0.5\n2025-01-01 01:00,0.25\n",
        "site/prices/more.csv": "time,price\n2025-01-01 02:00,9\n2025-01-01 03:00,9\n",
        "site/site.yaml": "extend: ../common/base.yaml\nassets: {utility: {import: {price: {file: 'prices/*.csv'}}}}\n",
        "site/private.txt": "Not for the server",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    newcomer.upload("data.csv", "An earlier upload")
    for scenario, cwd in (("site.yaml", tmp_path / "site"), (tmp_path / "site/site.yaml", tmp_path)):
        found = json.loads(newcomer.run("optimize", scenario, "--json", cwd=cwd).stdout)
        assert found["objective"] == 10 * 0.5 + 20 * 0.25
    assert newcomer.download("uploads/data.csv").body == b"An earlier upload"
    assert len("Not for the server") not in [upload["bytes"] for upload in newcomer.get("uploads")]


def test_a_plan_writes_its_next_state_with_server(user, folder):
    run(*words_of("plan"), "--next-state=local.json", cwd=folder)
    user.run(*words_of("plan"), "--next-state=remote.json", cwd=folder)
    assert (folder / "remote.json").read_text() == (folder / "local.json").read_text()


@pytest.mark.large
def test_an_example_with_its_data_gives_the_same_with_server(user, tmp_path):
    assert_same_with_server(user, tmp_path, "trade", ROOT / "examples/virtual-power-plant/clear.yaml")


@pytest.mark.large
@pytest.mark.parametrize("name", ["factory", "store"])
def test_a_logo_and_a_tariff_file_reach_the_server(user, name, tmp_path):
    assert_same_with_server(user, tmp_path, "optimize", ROOT / f"examples/{name}/{name}.yaml")


def test_a_missing_token_or_server_is_named(server, user, tmp_path):
    def attempt(url, **token):
        line = [PROGRAM, "optimize", saved(tmp_path, tiny()), "--server", url]
        environment = {name: value for name, value in os.environ.items() if name != "GRIDWRIGHT_TOKEN"} | token
        done = subprocess.run(line, env=environment, capture_output=True, text=True, timeout=PATIENCE)
        assert (done.returncode in (1, 2), done.stdout) == (True, "")
        return done.stderr

    assert "GRIDWRIGHT_TOKEN" in attempt(server.url)
    assert "token" in attempt(server.url, GRIDWRIGHT_TOKEN="wrong").lower()
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        assert "Cannot reach" in attempt(f"http://{address}", GRIDWRIGHT_TOKEN=user.token)


def test_ctrl_c_leaves_no_job_running_on_the_server(server, newcomer):
    overrides = [f"--set={override}" for override in ENDLESS["options"]["set"]]
    line = [PROGRAM, "optimize", ROOT / "examples/site.yaml", *overrides, "--server", server.url]
    with subprocess.Popen(line, env=os.environ | {"GRIDWRIGHT_TOKEN": newcomer.token}) as process:
        try:
            until(lambda: [job for job in newcomer.get("jobs") if job["state"] == "running"], "the job to start")
            process.send_signal(signal.SIGINT)
            assert process.wait(PATIENCE) in (0, 1)
        finally:
            process.kill()
    assert not {job["state"] for job in newcomer.get("jobs")} & {"queued", "running"}
