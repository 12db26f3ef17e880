import contextlib
import re
import sqlite3
from http.cookies import SimpleCookie

import pytest

from service import API, PASSWORD, User, link_in, tiny

WRONG = "not the right password"


def cookie_of(user):
    reply = user.server.anonymous.request("POST", f"{API}/session", {"link": user.link, "password": PASSWORD})
    return SimpleCookie(reply.headers["Set-Cookie"])["gridwright_session"]


def test_the_link_of_a_first_start_makes_one_account(serve):
    server = serve(workers=0)
    link = server.printed(re.escape(server.url) + r"/#/welcome/(\S+)\n", server.out)[1]
    request = {"name": "first", "password": PASSWORD}
    server.anonymous.post("session", request, 401)
    server.anonymous.post("session", request | {"link": link[:-1]}, 401)
    assert server.sign_in(link=link, name="first").get("session")["name"] == "first"
    server.anonymous.post("session", request | {"name": "second", "link": link}, 401)
    assert server.stop() == 0
    server.start()
    assert server.sign_in(name="first").get("session")["name"] == "first"
    assert "welcome" not in server.out.read_text()


def test_a_link_sets_the_password_of_its_own_account_once(server, newcomer, user):
    server.anonymous.post("session", {"name": newcomer.name, "password": PASSWORD}, 401)
    server.anonymous.post("session", {"link": newcomer.link, "password": "too short"}, 422)
    assert server.sign_in(link=newcomer.link, name=user.name).get("session")["name"] == newcomer.name
    server.anonymous.post("session", {"link": newcomer.link, "password": WRONG}, 401)
    assert server.sign_in(name=newcomer.name).get("session")["name"] == newcomer.name


def test_a_new_link_replaces_a_forgotten_password_and_its_sessions(server, newcomer):
    earlier = newcomer.browser()
    server.sign_in("a newer password", link=link_in(server.manage("link", newcomer.name)))
    server.anonymous.post("session", {"name": newcomer.name, "password": PASSWORD}, 401)
    earlier.get("session", 401)


def test_the_cookie_is_hidden_from_scripts_and_other_sites(newcomer):
    cookie = cookie_of(newcomer)
    assert (cookie["httponly"], cookie["secure"]) == (True, "")
    assert cookie["samesite"] in ("Strict", "Lax")
    assert len(cookie.value) >= 22


def test_behind_https_the_cookie_is_secure_and_the_link_has_the_public_address(serve):
    server = serve(workers=0, url="https://gridwright.invalid")
    server.printed(r"https://gridwright\.invalid/#/welcome/\S+\n", server.out)
    assert cookie_of(server.add_user())["secure"] is True


def test_a_form_on_another_site_cannot_sign_in(server, newcomer):
    request = {"link": newcomer.link, "password": PASSWORD}
    for kind in ("text/plain", "text/plain; application/json", "application/x-www-form-urlencoded", None):
        reply = server.anonymous.request("POST", f"{API}/session", request, {"Content-Type": kind})
        assert (reply.status // 100, reply.headers["Set-Cookie"]) == (4, None)
    server.anonymous.post("session", request, headers={"Content-Type": "application/json; charset=utf-8"})


def test_signing_out_ends_that_session_alone(server, newcomer):
    one, other = newcomer.browser(), server.sign_in(name=newcomer.name)
    one.delete("session")
    one.get("session", 401)
    assert other.get("session")["name"] == newcomer.name


def test_a_change_of_password_ends_the_other_sessions(server, newcomer):
    one, other = newcomer.browser(), server.sign_in(name=newcomer.name)
    assert one.request("PUT", f"{API}/password", {"current": WRONG, "password": "never to be set"}).status in (401, 403)
    one.put("password", {"current": PASSWORD, "password": "too short"}, 422)
    other.get("session")
    one.put("password", {"current": PASSWORD, "password": "Grüße aus Köln 🙂"}, 204)
    one.get("session")
    other.get("session", 401)
    server.anonymous.post("session", {"name": newcomer.name, "password": PASSWORD}, 401)
    server.sign_in("Grüße aus Köln 🙂", name=newcomer.name)


@pytest.mark.slow
def test_five_failures_lock_a_name_whether_or_not_it_exists(serve):
    server = serve(workers=0)
    locked, other = server.add_user(), server.add_user()
    browser = locked.browser()
    other.browser()
    refusals = []
    for name in (locked.name, "nobody"):
        refusals += [server.anonymous.post("session", {"name": name, "password": WRONG}, 401) for _ in range(5)]
        reply = server.anonymous.request("POST", f"{API}/session", {"name": name, "password": PASSWORD})
        assert reply.status == 429
        assert int(reply.headers["Retry-After"]) > 0
    assert refusals[0] == refusals[5]
    respelled = server.anonymous.request("POST", f"{API}/session", {"name": locked.name.upper(), "password": PASSWORD})
    assert respelled.status in (401, 429)
    for client in (locked, browser, server.sign_in(name=other.name)):
        client.get("session")


def test_a_token_is_shown_once_and_works_until_it_is_revoked(server, newcomer):
    made = newcomer.post("tokens", {"name": "Laptop"}, 201)
    laptop = User(server, newcomer.name, made.pop("token"))
    assert laptop.get("session")["name"] == newcomer.name
    assert made in newcomer.get("tokens")
    newcomer.delete(f"tokens/{made['id']}")
    laptop.get("session", 401)
    newcomer.delete(f"tokens/{made['id']}", 404)
    assert len(newcomer.get("tokens")) == 1


def test_no_secret_is_stored_or_logged(server, newcomer):
    link = link_in(server.manage("link", newcomer.name))
    other = server.add_user()
    cookie = other.browser().headers["Cookie"].partition("=")[2]
    token = newcomer.post("tokens", {"name": "Laptop"}, 201)["token"]
    server.anonymous.post("session", {"name": other.name, "password": WRONG}, 401)
    kept = b"".join(path.read_bytes() for path in [server.log, *server.data.glob("gridwright.db*")])
    assert b"$argon2id$" in kept
    assert [
        secret for secret in (link, cookie, token, newcomer.token, PASSWORD, WRONG) if secret.encode() in kept
    ] == []
    assert (server.data / "gridwright.db").stat().st_mode & server.data.stat().st_mode & 0o044 == 0


def test_accounts_are_managed_while_the_server_runs(server):
    leaver = server.add_user("leaver")
    server.manage("add", "leaver", status=2)
    assert "leaver" in server.manage("list")
    second = User(server, "leaver", server.manage("token", "leaver").splitlines()[-1])
    browser = leaver.browser()
    second.upload("parting.csv", "a parting file")
    job = leaver.solve(scenario_id=leaver.store(tiny(), "A parting scenario"))["id"]

    server.manage("remove", "leaver")
    for client in (leaver, second, browser):
        client.get("session", 401)
    for action in ("link", "token", "remove"):
        server.manage(action, "leaver", status=2)
    with contextlib.closing(sqlite3.connect(f"file:{server.data}/gridwright.db?mode=ro", uri=True)) as database:
        rows = "\n".join(database.iterdump())
    assert [trace for trace in ("leaver", "parting", b"a parting file".hex().upper(), job) if trace in rows] == []
