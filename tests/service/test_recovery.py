"""An accepted job ends with exactly one result, whichever process is killed, on both queues."""

import base64
import contextlib
import http.client
import shutil
import signal
import sqlite3
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from service import API, ENDED, ENDLESS, PATIENCE, Worker, codes, is_alive, kill, tiny, until

pytestmark = pytest.mark.slow

# It runs until its time limit on any machine, which leaves time to kill it.
SLOW = {"scenario": ENDLESS["scenario"], "options": ENDLESS["options"] | {"time_limit": 1}}


def counts(server):
    metrics = server.metrics()
    return metrics["gridwright_attempts_total"], metrics["gridwright_results_total"]


@pytest.mark.parametrize("victim", ["job", "worker"])
def test_a_job_is_run_again_after_a_kill(serve, queue, victim):
    server = serve(queue=queue, lease=1)
    user = server.add_user()
    job = user.submit(**SLOW)
    user.wait_until_running(job)
    processes = until(server.jobs, "the job's process")
    kill(processes if victim == "job" else server.workers())
    assert user.result(job)["summary"]["name"] == "Business with PV and a battery"
    assert counts(server) == (2, 1)
    assert not any(map(is_alive, processes))


def test_a_job_whose_process_always_dies_fails_in_the_end(serve):
    server = serve()
    user = server.add_user()
    job = user.submit(**ENDLESS)
    until(lambda: kill(server.jobs()) or user.get(f"jobs/{job}")["state"] in ENDED, "the server to give up")
    assert codes(user.result(job, "failed")) == ["worker-lost"]


def test_a_job_that_outlasts_its_lease_keeps_it(serve, queue):
    server = serve(queue=queue, lease=1, workers=2)
    server.add_user().solve(ENDLESS["scenario"], options=ENDLESS["options"] | {"time_limit": 2.5})
    assert counts(server) == (1, 1)


def test_a_worker_that_wakes_too_late_adds_no_result(serve, start, queue):
    server = serve(queue=queue, lease=1, workers=0)
    user, sleeper = server.add_user(), start(Worker(server))
    job = user.submit(**SLOW)
    user.wait_until_running(job)
    sleeper.process.send_signal(signal.SIGSTOP)
    try:
        with Worker(server):
            first = user.result(job)
    finally:
        sleeper.process.send_signal(signal.SIGCONT)
    # Once it has done another job, it has sent all that it had of the first.
    assert user.solve(tiny())["summary"]["objective"] == 1
    assert user.get(f"jobs/{job}") == first
    assert counts(server) == (3, 2)


def test_a_study_spreads_over_workers_and_survives_the_server(serve, start, queue):
    server = serve(queue=queue, lease=1, workers=0)
    user, workers = server.add_user(), [start(Worker(server)) for _ in range(2)]
    user.upload("load.csv", "load\n1\n3\n")
    job = user.submit(tiny({"file": "load.csv"}), "sweep", options={"vary": ["assets.load.power*=1..60 by 1"]})
    until(lambda: server.metrics()['gridwright_jobs{state="done"}'], "a first point")
    server.kill()
    server.start()
    assert [point["objective"] for point in user.result(job)["summary"]["points"]] == list(range(1, 61))
    user.submit(ENDLESS["scenario"], "sweep", options=ENDLESS["options"] | {"vary": ["economics.project_years=10,20"]})
    until(lambda: all(worker.jobs() for worker in workers), "a point on each worker")


def test_a_study_that_release_0_1_left_unfinished_starts_again(serve, start):
    server = serve(workers=0)
    user = server.add_user()
    job = user.submit(tiny(), "sweep", options={"vary": ["assets.load.power=2,4"]})
    server.kill()
    # That release stored the number of each point, but no description of it.
    with contextlib.closing(sqlite3.connect(server.data / "gridwright.db")) as database, database:
        database.execute("UPDATE jobs SET state = 'waiting', ticket = NULL, known = 2, started = unixepoch()")
        database.executemany(
            "INSERT INTO jobs (id, user, rank, parent, point, known, state, answer) "
            "SELECT ?, user, 2, number, ?, 0, ?, ? FROM jobs WHERE parent IS NULL",
            [("first", 0, "done", '{"finding": "{}"}'), ("second", 1, "queued", None)],
        )
    server.start()
    start(Worker(server))
    assert [point["objective"] for point in user.result(job)["summary"]["points"]] == [1, 2]


def test_a_study_of_two_rounds_goes_on_from_its_checkpoint(serve, start):
    server = serve(lease=1, workers=0)
    user = server.add_user()
    changes = [step / 20 for step in range(1, 11)]
    job = user.submit(tiny(), "sensitivity", options={"vary": ["assets.load.power"], "by": changes})
    start(Worker(server))
    until(lambda: user.get(f"jobs/{job}").get("progress", {}).get("points_done", 0) > 1, "the second round")
    server.kill()
    server.start()
    factors = [1, *sorted(1 + sign * change for change in changes for sign in (-1, 1))]
    assert [point["objective"] for point in user.result(job)["summary"]["points"]] == pytest.approx(factors)


def test_messages_hold_an_id_and_leave_the_stream_when_acknowledged(serve, start, nats):
    server = serve(queue=nats.url, workers=0)
    user = server.add_user()
    user.upload("load.csv", "load\n1\n3\n")
    job = user.submit(tiny({"file": "load.csv"}))

    def stream():
        return nats.ask("STREAM.INFO.gridwright")

    until(lambda: stream().get("state", {}).get("messages"), "a message")
    assert (stream()["config"]["retention"], stream()["config"]["storage"]) == ("workqueue", "file")
    message = nats.ask("STREAM.MSG.GET.gridwright", {"seq": stream()["state"]["first_seq"]})["message"]
    assert base64.b64decode(message["data"]).decode() == job
    start(Worker(server))
    assert user.objective(job) == 1
    until(lambda: stream()["state"]["messages"] == 0, "the acknowledgement")


@pytest.mark.parametrize("store", ["kept", "lost"])
def test_jobs_wait_out_an_outage_of_nats(serve, start, nats, store):
    server = serve(queue=nats.url, lease=1, workers=0)
    user = server.add_user()
    before = user.submit(tiny(2))
    until(lambda: nats.ask("STREAM.INFO.gridwright").get("state", {}).get("messages"), "a message")
    nats.kill()
    until(lambda: server.anonymous.request("GET", "/health").status == 503, "the outage to show")
    during = user.submit(tiny(4))
    if store == "lost":
        shutil.rmtree(nats.store)
    nats.start()
    start(Worker(server))
    assert [user.objective(job) for job in (before, during)] == [1, 2]
    server.anonymous.get("/health")


def insist(user, method, path, body=None, headers=None):
    """Repeats a request for as long as the server is away."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            reply = user.request(method, f"{API}/{path}", body, headers)
        except (ConnectionError, http.client.HTTPException):
            assert time.monotonic() < deadline
            time.sleep(0.05)
        else:
            assert reply.status in (200, 202), reply.body
            return reply.json()


@pytest.mark.large
@pytest.mark.long
def test_500_jobs_from_20_clients_survive_the_death_of_every_part(request, serve, start, queue):
    server = serve(queue=queue, lease=1)
    workers = [start(Worker(server)) for _ in range(2)]
    users = [server.add_user() for _ in range(20)]
    results, havoc_is_over = {}, threading.Event()

    def submit(user, number):
        body = {"command": "optimize", "scenario": tiny(number), "name": str(number)}
        return insist(user, "POST", "jobs", body, {"Idempotency-Key": str(number)})["id"]

    def collect(user, job):
        def ended():
            found = insist(user, "GET", f"jobs/{job}?wait=5")
            return found["state"] in ENDED and found

        return until(ended, f"job {job}")

    def client(index):
        """25 jobs in batches of five, so that the kills meet submitting, running and fetching alike."""
        user = users[index]
        for batch in range(5):
            if batch == 4:
                havoc_is_over.wait()
            first = 25 * index + 5 * batch + 1
            for number, job in [(number, submit(user, number)) for number in range(first, first + 5)]:
                results[number] = collect(user, job)

    def restart(*processes):
        for process in processes:
            process.kill()
        for process in processes:
            process.start()

    broker = [request.getfixturevalue("nats")] if queue else []
    blows = [
        lambda: restart(workers[0]),
        lambda: restart(server),
        lambda: kill(until(workers[1].jobs, "a job's process")),
        lambda: restart(*broker),
        lambda: kill(until(server.workers, "the server's own worker")),
        lambda: restart(*broker, server, *workers),
    ]
    with ThreadPoolExecutor(20) as pool:
        clients = [pool.submit(client, index) for index in range(20)]
        try:
            for step, blow in enumerate(blows, 1):
                until(lambda goal=50 * step: len(results) >= goal or any(c.done() for c in clients), "more results")
                blow()
        finally:
            havoc_is_over.set()
        for finished in clients:
            finished.result()

    found = {number: (job["state"], job.get("summary", {}).get("objective")) for number, job in results.items()}
    assert found == {number: ("done", number / 2) for number in range(1, 501)}
    for index, user in enumerate(users):
        listed = sorted((int(job["name"]), job["id"]) for job in user.get("jobs"))
        assert listed == [(number, results[number]["id"]) for number in range(25 * index + 1, 25 * index + 26)]
        assert [user.get(f"jobs/{job}") for _, job in listed] == [results[number] for number, _ in listed]
    assert server.metrics()['gridwright_jobs{state="done"}'] == 500
    # The counters start anew with the server, but its log goes on. Each of its two deaths may undo one logged end.
    endings = [record["job"] for record in server.records() if "job ended" in record.values()]
    assert set(endings) == {job["id"] for job in results.values()}
    assert len(endings) <= 500 + 2
