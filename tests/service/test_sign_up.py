"""Visitors of a public server make their own accounts, which have quotas."""

from service import API, ENDLESS, PASSWORD, Client, codes, tiny

MB = 1_000_000


def signed_up(server, name):
    reply = server.anonymous.request("POST", f"{API}/sign-up", {"name": name, "password": PASSWORD})
    assert reply.status == 200, reply.body
    return Client(server, {"Cookie": reply.headers["Set-Cookie"].split(";")[0], "X-CSRF-Token": reply.json()["csrf"]})


def test_sign_up_is_closed_unless_it_is_asked_for(server):
    assert server.anonymous.get("sign-up") == {"open": False}
    assert codes(server.anonymous.post("sign-up", {"name": "eve", "password": PASSWORD}, 403)) == ["not-allowed"]


def test_it_takes_as_many_accounts_as_it_is_told_and_no_name_twice(serve):
    server = serve(workers=0, sign_up=2)
    server.add_user("keeper")
    assert server.anonymous.get("sign-up") == {"open": True, "stored_bytes": 200 * MB, "seconds_a_day": 1800}
    for name, password in [("keeper", PASSWORD), ("short", "too short")]:
        assert server.anonymous.request("POST", f"{API}/sign-up", {"name": name, "password": password}).status in (
            400,
            409,
            422,
        )
    assert [signed_up(server, name).get("session")["name"] for name in ("one", "two")] == ["one", "two"]
    server.anonymous.post("sign-up", {"name": "three", "password": PASSWORD}, 403)
    assert server.anonymous.get("sign-up") == {"open": False}
    assert server.sign_in(name="one").get("scenarios") == []


def test_the_quotas_bind_only_those_who_have_signed_up(serve):
    server = serve(workers=0, sign_up=5, sign_up_storage=1)
    keeper, visitor = server.add_user(), signed_up(server, "visitor")
    keeper.upload("large.csv", b"1" * 2 * MB)
    visitor.upload("large.csv", b"1" * 2 * MB, 413)
    visitor.upload("small.csv", b"1" * 1000)
    assert visitor.get("usage") == {"stored_bytes": 1000, "seconds_today": 0}
    limits = visitor.get("limits")
    assert (limits["stored_bytes"], limits["queued_jobs"]) == (MB, 10)
    assert "seconds_a_day" not in keeper.get("limits")
    for _ in range(10):
        visitor.submit(tiny())
    visitor.post("jobs", {"command": "optimize", "scenario": tiny()}, 429)


def test_a_run_ends_when_the_days_solver_time_is_used_up(serve):
    server = serve(sign_up=5, sign_up_time=1)
    keeper, visitor = server.add_user(), signed_up(server, "visitor")
    visitor.result(visitor.submit(**ENDLESS), "cancelled")
    assert visitor.get("usage")["seconds_today"] >= 1
    assert codes(visitor.post("jobs", {"command": "optimize", "scenario": tiny()}, 403)) == ["past-limit"]
    assert keeper.solve(tiny())["summary"]["objective"] == 1


def test_a_page_learns_that_its_cookie_is_now_another_users(server):
    first, second = server.add_user().browser(), server.add_user().browser()
    assert codes(first.get("jobs", 403, {"Cookie": second.headers["Cookie"]})) == ["no-csrf-token"]
    assert first.get("jobs", headers={"X-CSRF-Token": None}) == []
