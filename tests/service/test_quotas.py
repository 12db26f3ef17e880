import pytest

from service import API, ENDLESS, tiny, until

MB = 1_000_000


def test_the_limits_are_stated(serve):
    flags = {"upload_size": 2, "storage": 3, "queue_length": 4, "rate": 50, "job_time": 60, "job_memory": 700}
    limits = serve(workers=0, **flags).add_user().get("limits")
    assert limits.pop("request_bytes") > 0
    assert limits == {
        "upload_bytes": 2 * MB,
        "stored_bytes": 3 * MB,
        "queued_jobs": 4,
        "requests_a_second": 50,
        "job_seconds": 60,
        "job_bytes": 700 * MB,
    }


def test_uploads_are_limited_each_and_for_each_user(serve):
    server = serve(workers=0, upload_size=1, storage=2)
    user, other = server.add_user(), server.add_user()
    user.upload("a.csv", b"a" * (MB + 1), 413)
    user.upload("a.csv", b"a" * MB)
    user.upload("b.csv", b"b" * (MB * 9 // 10))
    user.upload("c.csv", b"c" * (MB // 2), 413)
    other.upload("c.csv", b"c" * (MB // 2))
    # What is replaced or deleted no longer counts.
    user.upload("a.csv", b"A" * MB)
    user.delete("uploads/b.csv")
    user.upload("c.csv", b"c" * (MB // 2))
    assert [upload["name"] for upload in user.get("uploads")] == ["a.csv", "c.csv"]

    with user.connect() as connection:
        connection.request("PUT", f"{API}/uploads/chunked.csv", iter([b"x" * MB, b"x"]), other.headers)
        assert connection.getresponse().status == 413


def test_a_request_past_its_limit_is_refused(user):
    limit = user.get("limits")["request_bytes"]
    user.post("scenarios", {"name": "Long", "scenario": "#" * limit}, 413)


def test_a_full_queue_refuses_that_user_until_a_job_ends(serve):
    server = serve(workers=0, queue_length=2)
    user, other = server.add_user(), server.add_user()
    request = {"command": "optimize", "scenario": tiny()}
    first, second = (user.post("jobs", request, 202, {"Idempotency-Key": key})["id"] for key in "ab")
    for refused in (request, request | {"draft": True}):
        reply = user.request("POST", f"{API}/jobs", refused)
        assert reply.status == 429
        assert int(reply.headers["Retry-After"]) > 0
    assert user.post("jobs", request, 202, {"Idempotency-Key": "b"})["id"] == second
    other.submit(tiny())
    user.post(f"jobs/{first}/cancel")
    user.submit(tiny())


def test_a_study_may_have_more_points_than_the_queue_has_places(serve):
    user = serve(queue_length=2).add_user()
    job = user.solve(tiny(), "sweep", options={"vary": ["assets.load.power=1..6 by 1"]})
    assert [point["objective"] for point in job["summary"]["points"]] == [0.5, 1, 1.5, 2, 2.5, 3]


def test_the_rate_is_limited_for_each_user_after_a_burst(serve):
    server = serve(workers=0, rate=2)
    user, other = server.add_user(), server.add_user()
    replies = [user.request("GET", f"{API}/session") for _ in range(100)]
    assert [reply.status for reply in replies[:20]] == [200] * 20
    refused = next(reply for reply in replies if reply.status != 200)
    assert (refused.status, refused.headers["Retry-After"]) == (429, "1")
    other.get("session")
    server.anonymous.get("/health")
    until(lambda: user.request("GET", f"{API}/session").status == 200, "the allowance to return")


@pytest.mark.parametrize("load", ["sweep", "jobs"])
def test_one_users_backlog_does_not_starve_another(serve, queue, load):
    """Each of the 100 pieces runs until its time limit, so that their count is a clock that no machine changes."""
    server = serve(queue=queue)
    busy, other = server.add_user(), server.add_user()
    options = ENDLESS["options"] | {"time_limit": 0.1}
    if load == "sweep":
        vary = ["assets.battery.size.capex=201..300 by 1"]
        sweep = busy.submit(ENDLESS["scenario"], "sweep", options=options | {"vary": vary})
    else:
        for _ in range(100):
            busy.submit(ENDLESS["scenario"], options=options)

    def finished():
        if load == "sweep":
            return busy.get(f"jobs/{sweep}").get("progress", {}).get("points_done", 0)
        return sum(job["state"] not in ("queued", "running") for job in busy.get("jobs"))

    before = until(finished, "the backlog to start")
    assert other.solve(tiny())["summary"]["objective"] == 1
    assert before <= finished() <= before + 10 < 100
