"""A cancelled job keeps what it has found, and a job that nobody asks for ends. Both hold on a remote worker."""

import os
import signal
import subprocess

import pytest

from command import PROGRAM
from service import ENDLESS, Worker, tiny, until

# At an export price below that of the import, a point is a linear program. Above it, it does not end.
MIXED_STUDY = {
    "scenario": ENDLESS["scenario"],
    "command": "sweep",
    "options": ENDLESS["options"] | {"vary": ["assets.utility.export.price=0.05,0.06,0.3,0.31"]},
}


@pytest.fixture
def remote(serve, start, queue):
    """A server without workers of its own, its one remote worker, and a user."""
    server = serve(workers=0, queue=queue)
    return server, start(Worker(server)), server.add_user()


def progress(user, job):
    return user.get(f"jobs/{job}").get("progress", {})


def cancelled(user, job):
    user.post(f"jobs/{job}/cancel")
    return user.result(job, "cancelled")


def test_a_cancelled_run_keeps_its_best_answer_also_after_a_restart(remote):
    server, _, user = remote
    job = user.submit(**ENDLESS)
    seen = until(lambda: progress(user, job).get("objective"), "a first answer")
    server.kill()
    server.start()
    kept = cancelled(user, job)
    assert kept["summary"]["status"] == "feasible"
    assert kept["summary"]["bound"] < kept["summary"]["objective"] <= seen + 1e-3
    assert "past-limit" not in [warning["code"] for warning in kept["warnings"]]
    assert user.download(f"jobs/{job}/files/dispatch.csv").body.count(b"\n") == 2001
    assert user.solve(tiny())["summary"]["objective"] == 1
    server.stop()
    server.start()
    assert user.get(f"jobs/{job}") == kept


def test_a_cancelled_study_keeps_its_finished_points(remote):
    _, worker, user = remote
    job = user.submit(**MIXED_STUDY)
    until(lambda: progress(user, job).get("points_done") == 2, "the linear points")
    cancelled(user, job)
    rows = user.download(f"jobs/{job}/files/table.csv").body.decode().splitlines()[1:]
    statuses = [row.split(",")[1] for row in rows]
    assert statuses[:2] == ["optimal", "optimal"]
    assert len(statuses) == 4
    assert "optimal" not in statuses[2:]
    until(lambda: not worker.jobs(), "the worker to be free")


@pytest.mark.slow
def test_a_job_ends_when_nobody_asks_for_it_any_more(remote):
    _, _, user = remote
    job = user.submit(**ENDLESS, draft=True, keep_alive=2)
    until(lambda: progress(user, job).get("seconds", 0) > 2.5, "it to outlive its two seconds while it is asked for")
    assert user.solve(tiny())["summary"]["objective"] == 1
    ended = user.get(f"jobs/{job}")
    assert (ended["state"], "summary" in ended) == ("cancelled", False)


def test_a_job_that_is_kept_alive_does_not_outlive_a_restart(remote):
    server, _, user = remote
    running, queued = (user.submit(**ENDLESS, draft=True, keep_alive=3600) for _ in range(2))
    user.wait_until_running(running)
    server.kill()
    server.start()
    assert user.solve(tiny())["summary"]["objective"] == 1
    assert [user.get(f"jobs/{job}")["state"] for job in (running, queued)] == ["cancelled"] * 2


def test_a_cancelled_job_whose_worker_is_lost_is_not_run_again(serve, start):
    server = serve(workers=0, lease=1)
    worker, user = start(Worker(server)), server.add_user()
    job = user.submit(**ENDLESS)
    user.wait_until_running(job)
    worker.kill()
    assert "summary" not in cancelled(user, job)
    worker.start()
    assert user.solve(tiny())["summary"]["objective"] == 1


def test_ctrl_c_keeps_the_answer_of_a_run_on_a_server(newcomer, tmp_path):
    (tmp_path / "site.yaml").write_text(ENDLESS["scenario"])
    overrides = [word for each in ENDLESS["options"]["set"] for word in ("--set", each)]
    line = [PROGRAM, "optimize", tmp_path / "site.yaml", *overrides, "--server", newcomer.server.url]
    environment = os.environ | {"GRIDWRIGHT_TOKEN": newcomer.token}
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=environment) as command:
        job = until(lambda: newcomer.get("jobs"), "the job")[0]["id"]
        until(lambda: "objective" in progress(newcomer, job), "a first answer")
        command.send_signal(signal.SIGINT)
        assert "Feasible" in command.communicate()[0]
