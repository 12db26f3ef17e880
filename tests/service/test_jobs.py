import datetime
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from pytest import approx

from command import demand, one_bus
from service import API, ENDLESS, codes, is_alive, tiny, until


def sweep(points):
    return {"command": "sweep", "scenario": tiny(), "options": {"vary": [f"assets.load.power=1..{points} by 1"]}}


def test_the_example_in_the_description_runs(server, user):
    example = server.anonymous.get("openapi.json")["components"]["schemas"]["JobRequest"]["example"]
    before = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    job = user.result(user.post("jobs", example, 202)["id"])
    assert (job["command"], job["usable"], job["summary"]["objective"]) == ("optimize", True, approx(24 * 2 * 0.3))
    assert sorted(job["files"]) == ["dispatch.csv", "report.html", "results.xlsx", "summary.json"]
    assert before <= datetime.datetime.fromisoformat(job["created"]) <= datetime.datetime.now(datetime.UTC)
    assert job["seconds"] >= 0
    user.get(f"jobs/{job['id']}/files/table.csv", 404)


@pytest.mark.parametrize(
    ("scenario", "job", "file"),
    [
        ("Müller / Söhne\r\n", {}, "Müller - Söhne---report.html"),
        ("Shop", {"name": "offer.yaml"}, "offer-report.html"),
        (None, {}, "report.html"),
    ],
)
def test_a_download_is_named_after_its_scenario(user, scenario, job, file):
    solved = user.solve(tiny(name=scenario) if scenario else tiny(), **job)
    assert user.download(f"jobs/{solved['id']}/files/report.html").headers.get_filename() == file


def test_a_faulty_scenario_fails_with_its_place(user):
    job = user.solve("time: {steps: 2}\nbuses: {power: {}}\nassets:\n  load: {type: demnd}\n", state="failed")
    (error,) = job["errors"]
    assert (error["file"], error["line"], error["field"]) == ("scenario.yaml", 4, "assets.load.type")
    assert "demand" in error["fix"]
    user.get(f"jobs/{job['id']}/report", 404)


def test_an_infeasible_scenario_is_done_with_its_causes(user):
    job = user.solve(one_bus({"load": demand(3)}, 1))
    assert (job["usable"], job["summary"]["status"]) == (False, "infeasible")
    assert (job["causes"][0]["field"], "3 kW short" in job["causes"][0]["message"]) == ("buses.power", True)
    assert b"3 kW short" in user.download(f"jobs/{job['id']}/files/report.html").body


def test_warnings_reach_the_job(user):
    user.upload("gap.csv", "load\n2\n-\n")
    job = user.solve(tiny({"file": "gap.csv", "fill": 4}))
    assert job["summary"]["objective"] == (2 + 4) * 0.25
    assert "Filled 1 of 2" in job["warnings"][0]["message"]


@pytest.mark.parametrize(
    "change",
    [
        {"command": "serve"},
        {"command": None},
        {"scenario": None},
        {"scenario": [1]},
        {"scenario_file": "also.yaml"},
        {"name": ""},
        {"name": "n" * 201},
        {"priority": 1},
        {"options": {"out": "results"}},
        {"options": {"threads": 64}},
        {"options": {"gap": -1}},
        {"options": {"vary": ["assets.load.power=1,2"]}},
    ],
    ids=lambda change: json.dumps(change)[:40],
)
def test_a_wrong_request_is_refused_at_once(user, change):
    user.upload("also.yaml", json.dumps(tiny()))
    request = {"command": "optimize", "scenario": tiny()} | change
    user.post("jobs", {key: value for key, value in request.items() if value is not None}, 422)


@pytest.mark.parametrize("body", [b"", b"{", b'{"command": "\xff"}', b'{"command": 1e999}'])
def test_malformed_json_is_refused(user, body):
    user.post("jobs", body, 400, {"Content-Type": "application/json"})


def test_deep_nesting_and_aliases_exhaust_nothing(user):
    deep = b'{"command": "check", "scenario": ' + b'{"a":' * 10**5 + b"1" + b"}" * (10**5 + 1)
    assert user.request("POST", f"{API}/jobs", deep, {"Content-Type": "application/json"}).status in (400, 413, 422)
    assert user.post("validation", {"scenario": "a: " + "[" * 10**5})["valid"] is False
    assert user.post("validation", {"scenario": "a: &a [*a]"})["valid"] is False


def test_a_repeated_key_gets_the_first_job(idle_server):
    user, other = idle_server.add_user(), idle_server.add_user()

    def submit(client, key):
        return client.post("jobs", {"command": "optimize", "scenario": tiny()}, 202, {"Idempotency-Key": key})["id"]

    with ThreadPoolExecutor(8) as pool:
        (first,) = set(pool.map(submit, [user] * 8, ["one"] * 8))
    second = submit(user, "two")
    assert [job["id"] for job in user.get("jobs")] == [second, first]
    assert submit(other, "one") != first


def test_the_list_comes_in_pages_from_the_newest(idle_server):
    user = idle_server.add_user()
    jobs = [user.submit(tiny()) for _ in range(5)][::-1]
    assert [job["id"] for job in user.get("jobs?limit=2")] == jobs[:2]
    assert [job["id"] for job in user.get(f"jobs?limit=2&before={jobs[1]}")] == jobs[2:4]
    assert user.get(f"jobs?before={jobs[4]}") == []
    for query in ("limit=0", "limit=1001", "limit=many"):
        assert user.request("GET", f"{API}/jobs?{query}").status in (400, 422)


def test_a_slider_starts_from_a_warm_start_and_has_the_same_answer_whether_that_was_kept_or_not(serve):
    user = serve(workers=1).add_user()
    # Each day, 1 kW of sun for 12 hours is all that a store has for a load of 1 kW: 2 kW and 12 kWh are needed.
    sun = {"type": "source", "availability": ([1] * 12 + [0] * 12) * 10, "size": {"opex": 100}}
    scenario = one_bus({"load": demand(1), "sun": sun, "store": {"type": "storage", "size": {"opex": 50}}}, 240)
    moved = {"set": ["assets.store.size.opex=60"]}
    first, second = (user.solve(scenario, options=moved, draft=True)["summary"] for _ in range(2))
    cold = user.solve(scenario, options=moved)["summary"]
    assert first["annual_cost"] == approx(2 * 100 + 12 * 60)
    assert first | {"solver": None} == second | {"solver": None}
    assert first["solver"]["iterations"] == second["solver"]["iterations"] < cold["solver"]["iterations"]


def test_the_list_has_short_summaries_and_neither_drafts_nor_points(newcomer):
    draft = newcomer.solve(tiny(4), draft=True)
    assert (draft["summary"]["objective"], draft.get("files", [])) == (2, [])
    kept, study = newcomer.solve(tiny(6)), newcomer.solve(**sweep(2))
    listed = newcomer.get("jobs")
    assert [job["id"] for job in listed] == [study["id"], kept["id"]]
    short = {"status": "optimal", "objective": 3, "annual_cost": 6 * 0.25 * 8760, "currency": "EUR", "gap": 0}
    assert listed[1]["summary"] == short


def test_a_queued_job_has_no_result_and_can_be_cancelled(idle_server):
    user = idle_server.add_user()
    job = user.submit(tiny())
    assert "summary" not in user.get(f"jobs/{job}?wait=0")
    user.get(f"jobs/{job}/files/summary.json", 404)
    events = user.events(job)
    assert next(events)["state"] == "queued"
    assert user.post(f"jobs/{job}/cancel")["state"] == "cancelled"
    assert list(events)[-1]["state"] == "cancelled"


def test_an_ended_job_stays_as_it_is_until_it_is_deleted(user):
    job = user.solve(tiny())
    path = f"jobs/{job['id']}"
    assert user.post(f"{path}/cancel") == job
    assert list(user.events(job["id"])) == [job]
    user.delete(path)
    for part in ("", "/report", "/events", "/files/summary.json"):
        user.get(path + part, 404)


def test_events_follow_a_study_to_its_result(user):
    events = list(user.events(user.submit(**sweep(4))))
    states = [event["state"] for event in events]
    assert states == sorted(states, key=["queued", "running", "done"].index)
    assert [point["objective"] for point in events[-1]["summary"]["points"]] == [0.5, 1, 1.5, 2]
    counts = [event["progress"]["points_done"] for event in events if "points_done" in event.get("progress", {})]
    assert counts == sorted(counts)


def test_open_streams_do_not_block_other_requests(idle_server):
    users = [idle_server.add_user() for _ in range(2)]
    jobs = {user: user.submit(tiny()) for user in users}
    streams = [user.events(job) for user, job in jobs.items() for _ in range(10)]
    assert [next(stream)["state"] for stream in streams] == ["queued"] * 20
    for user, job in jobs.items():
        user.post(f"jobs/{job}/cancel")
    assert [list(stream)[-1]["state"] for stream in streams] == ["cancelled"] * 20


def test_the_best_cost_and_the_gap_of_a_running_job_bracket_its_result(user):
    job = user.submit(ENDLESS["scenario"], options=ENDLESS["options"] | {"time_limit": 4})
    shown = [event["progress"] for event in user.events(job) if "objective" in event.get("progress", {})]
    result = user.result(job)["summary"]
    assert shown
    for progress in shown:
        bound = progress["objective"] - progress["gap"] * abs(progress["objective"])
        assert bound - 1e-3 <= result["bound"] <= result["objective"] <= progress["objective"] + 1e-3


def test_a_running_job_shows_its_gap_and_cancelling_ends_its_process(serve, queue):
    server = serve(queue=queue)
    user = server.add_user()
    job, skipped, last = user.submit(**ENDLESS), user.submit(**ENDLESS), user.submit(tiny())
    events = user.events(job)
    progress = next(event["progress"] for event in events if "gap" in event.get("progress", {}))
    assert progress["phase"]
    assert progress["gap"] > 0
    processes = server.jobs()
    for cancelled in (skipped, job):
        assert user.post(f"jobs/{cancelled}/cancel")["state"] == "cancelled"
    assert list(events)[-1]["state"] == "cancelled"
    assert user.objective(last) == 1
    assert not all(map(is_alive, processes))
    assert [user.get(f"jobs/{cancelled}")["state"] for cancelled in (skipped, job)] == ["cancelled"] * 2


@pytest.mark.parametrize("deleted", ["job", "scenario"])
def test_deleting_frees_the_worker(user, deleted):
    scenario = user.store(ENDLESS["scenario"])
    job = user.submit(scenario_id=scenario, options=ENDLESS["options"])
    user.wait_until_running(job)
    events = user.events(job)
    next(events)
    user.delete(f"jobs/{job}" if deleted == "job" else f"scenarios/{scenario}")
    assert all("summary" not in event for event in events)
    assert user.solve(tiny())["summary"]["objective"] == 1
    user.get(f"jobs/{job}", 404)


def test_cancelling_a_study_cancels_its_points(serve, queue):
    server = serve(queue=queue)
    user = server.add_user()
    options = ENDLESS["options"] | {"vary": ["economics.discount_rate=1..9 by 1 %"]}
    job = user.submit(ENDLESS["scenario"], "sweep", options=options)
    until(lambda: user.get(f"jobs/{job}").get("progress", {}).get("points") == 9, "the study to fan out")
    assert user.post(f"jobs/{job}/cancel")["state"] == "cancelled"
    assert user.solve(tiny())["summary"]["objective"] == 1
    metrics = server.metrics()
    assert [metrics.get(f'gridwright_jobs{{state="{state}"}}', 0) for state in ("queued", "running")] == [0, 0]


@pytest.mark.slow
def test_a_job_at_the_time_limit_hands_in_its_best_or_fails_and_is_not_run_again(serve):
    server = serve(job_time=1)
    user = server.add_user()
    # The server's limit holds whatever the job asks for.
    short = {"set": [ENDLESS["options"]["set"][0], "time.steps=1000"], "time_limit": 3600}
    job = user.solve(ENDLESS["scenario"], options=short)
    assert (job["summary"]["status"], "past-limit" in codes(job, "warnings")) == ("feasible", True)
    job = user.solve(ENDLESS["scenario"], options={"set": ["time.steps=50000"], "solver": "highs"}, state="failed")
    assert (codes(job), "time limit of 1 s" in job["errors"][0]["message"]) == (["past-limit"], True)
    assert server.metrics()["gridwright_attempts_total"] == 2


def test_a_job_past_the_memory_limit_fails_alone(serve):
    user = serve(job_memory=200).add_user()
    # The program has millions of rows and columns.
    job = user.solve(ENDLESS["scenario"], options={"set": ["time.steps=1000000"]}, state="failed")
    assert (codes(job), "memory limit of 200 MB" in job["errors"][0]["message"]) == (["past-limit"], True)
    assert user.solve(tiny())["summary"]["objective"] == 1
