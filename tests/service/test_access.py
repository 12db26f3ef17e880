"""Who may call what. The routes come from the server's own description, so a new one is covered at once."""

import json
import re
from dataclasses import dataclass

import pytest
import yaml

from command import ROOT
from service import API, Client, tiny

PUBLIC = {"health", "metrics", "describe", "sign_in", "show_sign_up", "sign_up"}
# The least that passes the check of each route's input, so that a refusal is about the caller.
BODIES = {
    "change_password": {"current": "anything at all", "password": "anything else at all"},
    "add_token": {"name": "Laptop"},
    "add_scenario": {"name": "Site", "scenario": {}},
    "change_scenario": {"name": "Renamed"},
    "validate": {"scenario": {}},
    "get_outline": {"scenario": {}},
    "add_job": {"command": "check", "scenario": {}},
    "claim": {"worker": "one", "version": "0"},
}


@dataclass
class Route:
    method: str
    path: str
    operation: dict

    @property
    def name(self):
        return self.operation["operationId"]

    @property
    def is_for_workers(self):
        return self.path.startswith(f"{API}/worker/")

    def call(self, client, objects, headers=None):
        collection = self.path.removeprefix(f"{API}/").removeprefix("worker/").split("/")[0]
        path = self.path.format(**objects[collection]) if "{" in self.path else self.path
        content = self.operation.get("requestBody", {}).get("content")
        body = content and (BODIES.get(self.name, {}) if "application/json" in content else b"load\n7\n")
        return client.request(self.method, path, body, headers)


def routes_of(description):
    paths = description["paths"].items()
    return [Route(method.upper(), path, operation) for path, item in paths for method, operation in item.items()]


@pytest.fixture(scope="module")
def routes(server):
    return routes_of(server.anonymous.get("openapi.json"))


@pytest.fixture(scope="module")
def guarded(routes):
    return [route for route in routes if route.name not in PUBLIC]


def fill(owner):
    """Gives the owner one object of each kind, and returns the values for the paths of each collection."""
    owner.upload("private.csv", "load\n1\n3\n")
    scenario = owner.store(tiny({"file": "private.csv"}))
    return {
        "tokens": {"id": owner.post("tokens", {"name": "Private"}, 201)["id"]},
        "uploads": {"name": "private.csv"},
        "scenarios": {"id": scenario},
        "jobs": {"id": owner.solve(scenario_id=scenario)["id"], "name": "dispatch.csv", "attempt": 1},
    }


@pytest.fixture(scope="module")
def owner(server):
    return server.add_user()


@pytest.fixture(scope="module")
def objects(owner):
    return fill(owner)


def belongings(user):
    return [user.get(collection) for collection in ("tokens", "uploads", "scenarios", "jobs")]


def assert_refused(status, routes, client, objects, headers=None):
    replies = {route.name: route.call(client, objects, headers) for route in routes}
    assert replies
    assert {name: reply.status for name, reply in replies.items()} == dict.fromkeys(replies, status)
    assert all(reply.json()["errors"] for reply in replies.values())


def test_the_served_description_is_the_one_in_the_source(routes):
    written = json.loads(json.dumps(yaml.safe_load((ROOT / "src/service/openapi.yaml").read_text()), default=str))
    assert {route.name: route for route in routes} == {route.name: route for route in routes_of(written)}
    assert {route.name for route in routes if route.operation.get("security") == []} == PUBLIC


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Authorization": "Bearer"},
        {"Authorization": "Bearer " + "a" * 43},
        {"Authorization": "Bearer ' OR '1'='1"},
        {"Cookie": "gridwright_session="},
        {"Cookie": "gridwright_session=" + "a" * 43, "X-CSRF-Token": "a" * 43},
    ],
    ids=["nothing", "empty token", "made-up token", "SQL", "empty cookie", "made-up cookie"],
)
def test_no_route_answers_without_a_credential(server, guarded, objects, headers):
    assert_refused(401, guarded, Client(server, headers), objects)


def test_a_token_counts_only_whole_and_in_its_header(server, owner):
    for wrong in (owner.token[:-1], owner.token + "a", owner.token.swapcase()):
        server.anonymous.get("session", 401, {"Authorization": f"Bearer {wrong}"})
    server.anonymous.get("session", 401, {"Cookie": f"gridwright_session={owner.token}"})
    assert owner.get("session")["name"] == owner.name


def test_another_users_objects_are_not_there(guarded, owner, objects, newcomer):
    before = belongings(owner)
    named = [route for route in guarded if "{" in route.path and not route.is_for_workers]
    assert_refused(404, [route for route in named if route.name != "put_upload"], newcomer, objects)
    # Each user has names of their own, so this makes a second file.
    newcomer.upload("private.csv", "another content")
    assert belongings(owner) == before


def test_their_owner_reaches_them_by_the_same_requests(guarded, newcomer):
    objects = fill(newcomer)
    named = [route for route in guarded if "{" in route.path and not route.is_for_workers]
    # A scenario takes its jobs with it, so it goes last.
    named.sort(key=lambda route: (route.method == "DELETE", "scenarios" in route.path))
    statuses = {route.name: str(route.call(newcomer, objects).status) for route in named}
    assert statuses == {route.name: min(route.operation["responses"]) for route in named}


def test_a_refusal_does_not_tell_whether_an_object_exists(objects, user):
    for collection in ("scenarios", "jobs"):
        real = objects[collection]["id"]
        absent = real[::-1]
        answers = [json.dumps(user.get(f"{collection}/{id}", 404)).replace(id, "") for id in (real, absent)]
        assert answers[0] == answers[1]


def test_lists_hold_nothing_of_another_user(objects, newcomer):
    tokens, *rest = belongings(newcomer)
    assert (len(tokens), rest) == (1, [[], [], []])
    for query in (f"scenario_id={objects['scenarios']['id']}", f"before={objects['jobs']['id']}"):
        reply = newcomer.request("GET", f"{API}/jobs?{query}")
        assert reply.status == 404 or reply.json() == []


def test_a_body_cannot_name_another_users_objects(objects, newcomer):
    for source in ({"scenario_id": objects["scenarios"]["id"]}, {"scenario_file": "private.csv"}):
        newcomer.post("validation", source, 404)
        newcomer.post("jobs", {"command": "optimize", **source}, 404)
        newcomer.post("jobs", {"command": "compare", "scenarios": [{"scenario": tiny()}, source]}, 404)
    assert newcomer.get("jobs") == []


def test_users_and_workers_keep_to_their_own_routes(server, guarded, owner, objects):
    worker = server.add_user(worker=True)
    assert_refused(403, [route for route in guarded if route.is_for_workers], owner, objects)
    assert_refused(403, [route for route in guarded if not route.is_for_workers], worker, objects)


def test_a_worker_reaches_no_job_that_it_has_not_claimed(idle_server, guarded):
    owner, worker = idle_server.add_user(), idle_server.add_user(worker=True)
    owner.upload("private.csv", "load\n1\n3\n")
    job = owner.submit(tiny({"file": "private.csv"}))
    named = [route for route in guarded if route.is_for_workers and "{" in route.path and route.name != "put_answer"]
    for attempt in (0, 1):
        assert_refused(404, named, worker, {"jobs": {"id": job, "attempt": attempt, "name": "private.csv"}})
        # An empty map in CBOR.
        worker.request("PUT", f"{API}/worker/jobs/{job}/{attempt}/answer", b"\xa0")
    assert owner.get(f"jobs/{job}")["state"] == "queued"


def test_a_cookie_changes_nothing_without_its_own_csrf_token(server, guarded, owner, objects, newcomer):
    browser, before = owner.browser(), belongings(owner)
    changing = [route for route in guarded if route.method != "GET"]
    for token in (None, "", browser.headers["X-CSRF-Token"][:-1], newcomer.browser().headers["X-CSRF-Token"]):
        assert_refused(403, changing, browser, objects, {"X-CSRF-Token": token})
    assert belongings(owner) == before
    assert browser.get("session", headers={"X-CSRF-Token": None})["csrf"] == browser.headers["X-CSRF-Token"]
    assert browser.post(f"jobs/{objects['jobs']['id']}/cancel")["state"] == "done"


def test_no_other_site_may_read_or_frame_an_answer(server, owner):
    for method, path in (("GET", f"{API}/session"), ("OPTIONS", f"{API}/jobs"), ("GET", "/")):
        reply = owner.request(method, path, headers={"Origin": "https://elsewhere.invalid"})
        assert "Access-Control-Allow-Origin" not in reply.headers
    page = server.anonymous.download("/")
    assert page.headers.get_content_type() == "text/html"
    assert re.search(r"frame-ancestors '(none|self)'", page.headers["Content-Security-Policy"])
    assert "no-store" in owner.download("session").headers["Cache-Control"]
