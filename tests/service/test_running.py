"""What whoever runs the server relies on: its folder, its processes, its figures and its backups."""

import contextlib
import os
import re
import select
import socket
import sqlite3
import subprocess

import pytest

from command import PROGRAM, run
from service import API, ENDLESS, PATIENCE, Server, User, is_alive, tiny, until


def refused(*words, **options):
    done = subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, timeout=PATIENCE, **options)
    assert done.returncode in (1, 2), done.stderr
    return done.stderr


def query(file, statement):
    with contextlib.closing(sqlite3.connect(file)) as database:
        return database.execute(statement).fetchone()


def test_it_listens_on_one_loopback_address_alone(server):
    assert server.anonymous.get("/health")
    # A server on all addresses would hold this one too.
    with socket.socket() as probe:
        probe.bind(("127.0.0.2", server.port))


def test_a_second_server_gets_neither_the_folder_nor_the_port(server, tmp_path):
    assert str(server.data) in refused("serve", "--data", server.data, "--port", 0)
    assert str(server.port) in refused("serve", "--data", tmp_path, "--port", server.port)
    server.anonymous.get("/health")


def test_a_database_from_a_newer_version_is_left_alone(tmp_path):
    run("user", "add", "first", "--data", tmp_path)
    file = tmp_path / "gridwright.db"
    (version,) = query(file, "PRAGMA user_version")
    assert version >= 1
    query(file, f"PRAGMA user_version = {version + 1}")
    before = file.read_bytes()
    assert "newer" in refused("serve", "--data", tmp_path, "--port", 0)
    assert "newer" in refused("user", "add", "second", "--data", tmp_path)
    assert file.read_bytes() == before


def test_a_worker_that_will_never_be_accepted_says_so_and_ends(idle_server):
    for token in ("wrong", idle_server.add_user().token):
        assert "token" in refused("worker", "--server", idle_server.url, env=os.environ | {"GRIDWRIGHT_TOKEN": token})
    idle_server.add_user(worker=True).post("worker/claims", {"worker": "old", "version": "0.0.0-old"}, 409)


def test_unknown_routes_are_refused_in_the_usual_form(user):
    user.get("nothing", 404)
    assert user.request("PATCH", f"{API}/jobs", {}).status in (404, 405)


def test_a_connection_stays_in_step_whatever_is_refused(user):
    job = user.solve(tiny(), "check")["id"]
    body = f"GET {API}/limits HTTP/1.1\r\n\r\n".encode() * 200
    with user.connect() as connection:

        def status():
            response = connection.getresponse()
            response.read()
            return response.status

        for method, path in (("PUT", "uploads/unwanted.csv"), ("DELETE", f"jobs/{job}")):
            connection.request(method, f"{API}/{path}", body)
            assert status() == 401
        # As `curl -X POST` sends it, without a length.
        connection.putrequest("POST", f"{API}/jobs/{job}/cancel")
        connection.putheader("Authorization", user.headers["Authorization"])
        connection.endheaders()
        assert status() == 200


@pytest.mark.parametrize(
    "start",
    ["QUERY /health HTTP/1.1", f"POST /{'long' * 3000} HTTP/1.1", "POST /health HTTP/1.1\r\nRange: none"],
    ids=["method", "path", "range"],
)
def test_the_body_of_an_unreadable_request_is_not_taken_for_the_next(server, start):
    body = b"GET /health HTTP/1.1\r\nConnection: close\r\n\r\n"
    answers = b""
    with socket.create_connection(("127.0.0.1", server.port), PATIENCE) as link:
        link.sendall(f"{start}\r\nContent-Length: {len(body)}\r\n\r\n".encode())
        # The server may refuse at once, or wait for the body.
        select.select([link], [], [], 0.2)
        with contextlib.suppress(ConnectionError):
            link.sendall(body)
            while piece := link.recv(4096):
                answers += piece
    assert re.findall(rb"HTTP/1.1 (\d)", answers) == [b"4"]


def test_metrics_and_logs_count_what_happened(serve):
    server = serve()
    user = server.add_user()
    job = user.solve(tiny())["id"]
    user.solve("faulty", state="failed")
    for _ in range(3):
        server.anonymous.get("jobs", 401)
    expected = {
        'gridwright_jobs{state="queued"}': 0,
        'gridwright_jobs{state="done"}': 1,
        'gridwright_jobs{state="failed"}': 1,
        'gridwright_requests_total{status="202"}': 2,
        'gridwright_requests_total{status="401"}': 3,
        "gridwright_attempts_total": 2,
        "gridwright_results_total": 2,
    }
    until(lambda: server.metrics().get('gridwright_requests_total{status="401"}') == 3, "the last request to count")
    assert {name: server.metrics().get(name) for name in expected} == expected
    assert user.name not in str(server.metrics())
    assert any(job in record.values() for record in server.records())


def test_a_backup_of_a_running_server_restores_everything(start, tmp_path):
    server = start(Server(tmp_path / "first"))
    user = server.add_user()
    user.upload("load.csv", "load\n1\n3\n")
    stored = user.store(tiny({"file": "load.csv"}))
    job = user.solve(scenario_id=stored)
    report = user.download(f"jobs/{job['id']}/files/report.html").body
    run("backup", "--data", server.data, tmp_path / "backup.db")
    user.delete(f"scenarios/{stored}")
    assert query(tmp_path / "backup.db", "PRAGMA integrity_check") == ("ok",)
    assert (tmp_path / "backup.db").stat().st_mode & 0o077 == 0

    second = Server(tmp_path / "second")
    second.data.mkdir()
    (tmp_path / "backup.db").rename(second.data / "gridwright.db")
    restored = User(start(second), user.name, user.token)
    assert restored.get(f"jobs/{job['id']}") == job
    assert restored.download(f"jobs/{job['id']}/files/report.html").body == report
    assert restored.solve(scenario_id=stored)["summary"]["objective"] == 1


def test_a_backup_of_a_mistyped_folder_is_refused(tmp_path):
    assert "mistyped" in refused("backup", "--data", tmp_path / "mistyped", tmp_path / "backup.db")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("ending", ["stop", "kill"])
def test_no_process_outlives_the_server_and_its_job_is_not_lost(serve, ending):
    server = serve(workers=2, lease=1)
    user = server.add_user()
    job = user.submit(**ENDLESS)
    user.wait_until_running(job)
    until(lambda: len(server.workers()) == 2, "both workers")
    family = server.workers() + until(server.jobs, "the job's process")
    events = user.events(job)
    next(events)
    if ending == "stop":
        assert server.stop() == 0
    else:
        server.kill()
    until(lambda: not any(map(is_alive, family)), "its workers and their jobs to end")
    server.flags["workers"] = 0
    server.start()
    assert user.get(f"jobs/{job}")["state"] in ("queued", "running")
