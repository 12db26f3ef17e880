"""A submitted scenario reads its owner's uploads and no other file, and names stay text."""

import io
import json
import re
import zipfile

import pytest

from command import demand, grid, one_bus, source, storage
from service import API, codes, tiny, upload_path

SERIES = "load\n7319\n7319\n"
WEATHER = "time,ghi,temperature,wind_speed\n2025-01-01T00:00Z,0,5,8\n2025-01-01T01:00Z,0,5,8\n"
HOURS = [[0] * 24] * 12
RATE = {"energyratestructure": [[{"rate": 0.1}]], "energyweekdayschedule": HOURS, "energyweekendschedule": HOURS}
SITE = {"latitude": 50, "longitude": 0}


def with_asset(asset, **rest):
    return one_bus({"load": demand(2), "utility": grid(0.25, 0), "plant": asset}, 2, **rest)


def with_options(command, scenario, **options):
    return {"command": command, "scenario": scenario, "options": options}


# Each way to name a file: content that suits it, and the request that names the path.
REFERENCES = {
    "series": (SERIES, lambda path: {"scenario": tiny({"file": path})}),
    "list": (SERIES, lambda path: {"scenario": tiny({"file": [path]})}),
    "glob": (SERIES, lambda path: {"scenario": tiny({"file": path[:-5] + "*"})}),
    "override": (SERIES, lambda path: with_options("optimize", tiny(), set=[f"assets.load.power={{file: {path}}}"])),
    "extend": (json.dumps(tiny()), lambda path: {"scenario": {"extend": path}}),
    "weather": (WEATHER, lambda path: {"scenario": tiny(weather={"file": path, **SITE})}),
    "reference": (
        json.dumps(tiny()),
        lambda path: {"scenario": tiny(economics={"project_years": 1, "reference": path})},
    ),
    "tariff": (
        json.dumps(RATE),
        lambda path: {
            "scenario": with_asset({"type": "grid", "import": {"tariff": path}}, economics={"currency": "USD"})
        },
    ),
    "curve": (
        "speed,power [kW]\n3,0\n12,100\n25,100\n",
        lambda path: {
            "scenario": with_asset(
                {"type": "wind", "turbines": 1, "hub_height": 50, "curve": {"file": path}},
                weather={"synthetic": True, **SITE},
            )
        },
    ),
    "members": (
        "name,like,count\nbakery,home,2\n",
        lambda path: {
            "scenario": {
                "time": {"steps": 2},
                "community": {
                    "grid": {"import": {"price": 0.3}},
                    "templates": {"home": {"load": demand(1)}},
                    "members": {"house": {"like": "home"}},
                    "table": path,
                },
            }
        },
    ),
    "sizes": (
        json.dumps({"sizes": {"plant": 1}}),
        lambda path: with_options("optimize", with_asset(source(size={"opex": 9999})), sizes=path),
    ),
    "state": (
        "time: 2025-01-01 00:00\nassets: {plant: {level: 1}}",
        lambda path: with_options("plan", with_asset(storage(size=2, final="free", initial=0)), state=path),
    ),
    "points": ("assets.load.power\n1\n3\n", lambda path: with_options("sweep", tiny(), table=path)),
}


def refusal(user, request):
    """The errors of a job that is refused, at once or when it runs."""
    reply = user.request("POST", f"{API}/jobs", {"command": "optimize"} | request)
    assert reply.status in (202, 404, 422), reply.body
    if reply.status != 202:
        return reply.json()["errors"]
    job = user.result(reply.json()["id"], "failed")
    assert (codes(job)[0], job.get("files", []), job.get("summary")) == ("unreadable-file", [], None)
    return job["errors"]


def climbing(path):
    return "../" * 20 + str(path).lstrip("/")


@pytest.fixture(scope="module")
def neighbour(server):
    return server.add_user()


@pytest.mark.parametrize("way", ["series", "glob", "extend"])
def test_an_absolute_path_is_not_read(user, tmp_path, way):
    content, request = REFERENCES[way]
    (tmp_path / "canary.txt").write_text(content)
    assert refusal(user, request(str(tmp_path / "canary.txt")))


@pytest.mark.parametrize("way", REFERENCES)
def test_a_file_is_read_only_once_its_owner_uploads_it(server, neighbour, newcomer, tmp_path, way):
    content, request = REFERENCES[way]
    name = f"{way}-canary.txt"
    neighbour.upload(name, content)
    # The second is the working folder of the server and its workers.
    for folder in (tmp_path, server.folder, server.data):
        (folder / name).write_text(content)
    outside = tmp_path / name
    for path in (name, f"data/{name}", f"../{name}", f"../{neighbour.name}/{name}", str(outside), climbing(outside)):
        assert refusal(newcomer, request(path)), path
    newcomer.upload(name, content)
    assert newcomer.solve(**request(name))["usable"] is True


def test_an_uploaded_scenario_is_confined_too(user, tmp_path):
    (tmp_path / "canary.csv").write_text(SERIES)
    user.upload("climber.yaml", json.dumps(tiny({"file": climbing(tmp_path / "canary.csv")})))
    for request in ({"scenario": {"extend": "climber.yaml"}}, {"scenario_file": "climber.yaml"}):
        assert refusal(user, request)
        assert codes(user.post("validation", request)) == ["unreadable-file"]


def test_a_point_of_a_study_is_confined_too(user, tmp_path):
    (tmp_path / "canary.csv").write_text(SERIES)
    user.upload("own.csv", "load\n2\n2\n")
    vary = [f"assets.load.power.file=own.csv,{tmp_path / 'canary.csv'}"]
    points = user.solve(tiny({"file": "own.csv"}), "sweep", options={"vary": vary})["summary"]["points"]
    assert [point["status"] for point in points] == ["optimal", "invalid"]


def test_messages_do_not_tell_what_lies_outside(user, tmp_path):
    def errors():
        paths = {"exact": "canary.csv", "misspelt": "canari.csv", "pattern": "*.csv"}
        series = {key: {"file": str(tmp_path / name)} for key, name in paths.items()}
        scenario = one_bus({key: demand(value) for key, value in series.items()}, 2)
        return user.post("validation", {"scenario": scenario})["errors"]

    without = errors()
    (tmp_path / "canary.csv").write_text(SERIES)
    assert errors() == without
    assert [error["code"] for error in without] == ["unreadable-file"] * 3


def test_a_path_may_stand_for_an_upload_but_is_never_opened(user, neighbour, tmp_path):
    canary = tmp_path / "canary.csv"
    canary.write_text(SERIES)
    user.upload("own.csv", "load\n2\n2\n")
    for path in (str(canary), climbing(canary), str(tmp_path / "new/planted.csv")):
        assert user.solve(tiny({"file": path}), files={path: "own.csv"})["summary"]["objective"] == 1
    assert {path: path.read_text() for path in tmp_path.iterdir()} == {canary: SERIES}
    neighbour.upload("theirs.csv", SERIES)
    for target in ("theirs.csv", str(canary)):
        assert refusal(user, {"scenario": tiny({"file": "load.csv"}), "files": {"load.csv": target}})


def test_downloads_hold_nothing_from_outside(user, neighbour, tmp_path):
    user.upload("own.csv", "load\n2\n2\n")
    canary = tmp_path / "canary.csv"
    canary.write_text(SERIES)
    neighbour.upload("theirs.csv", SERIES)
    stored = user.store(tiny({"file": [str(canary), climbing(canary), "theirs.csv", f"{tmp_path}/*.csv"]}))
    assert zipfile.ZipFile(io.BytesIO(user.download(f"scenarios/{stored}/project").body)).namelist() == [
        "scenario.yaml"
    ]
    job = user.solve(tiny())["id"]
    for folder in ("", "/assets", f"{API}/uploads", f"{API}/jobs/{job}/files"):
        for path in (climbing(canary), climbing(canary).replace("/", "%2F"), "data/gridwright.db"):
            body = user.request("GET", f"{folder}/{path}").body
            assert SERIES.encode() not in body
            assert b"SQLite format" not in body


MARKUP = "</script><img src=x onerror=alert(1)>\"'&"


def assert_inert(reply):
    """A browser does not run it as a page of this site."""
    assert reply.headers["X-Content-Type-Options"] == "nosniff"
    policy = reply.headers.get("Content-Security-Policy", "")
    is_sandboxed = "sandbox" in policy and "allow-same-origin" not in policy
    is_data = reply.headers.get_content_type() == "application/json"
    assert is_data or is_sandboxed or reply.headers.get_content_disposition() == "attachment"


def test_markup_in_names_comes_back_as_data(user):
    scenario = one_bus({MARKUP: demand(2), "utility": grid(0.25)}, 2, name=MARKUP, description=MARKUP)
    stored = user.store(scenario, MARKUP)
    job = user.solve(scenario_id=stored, name=MARKUP)
    token = user.post("tokens", {"name": MARKUP}, 201)
    assert {user.get(f"scenarios/{stored}")["name"], job["name"], job["summary"]["name"], token["name"]} == {MARKUP}
    for path in ("tokens", "scenarios", f"jobs/{job['id']}", f"jobs/{job['id']}/report"):
        assert_inert(user.download(path))
    assert_inert(user.request("GET", upload_path("<script>.html")))

    report = user.download(f"jobs/{job['id']}/files/report.html")
    assert_inert(report)
    assert b"<img src=x" not in report.body
    data = json.loads(re.search(rb'id="report-data">(.*?)</script>', report.body, re.DOTALL)[1])
    assert MARKUP in [asset["name"] for asset in data["assets"]]


@pytest.mark.parametrize("name", ["page.html", "drawing.svg", '<b>"x"; filename=run.exe;.csv'])
def test_an_upload_is_never_served_as_a_page(user, name):
    user.upload(name, "<script>alert(1)</script>")
    reply = user.download(upload_path(name))
    assert_inert(reply)
    assert reply.headers.get_content_type() == "application/octet-stream"
    assert reply.headers.get_filename() != "run.exe"


@pytest.mark.parametrize("name", ["a\r\nSet-Cookie: planted=1", '../../"; filename="run.exe', "Köln\ndata: {}\n\n"])
def test_a_name_adds_no_header_event_or_folder(user, name):
    stored = user.store(tiny(), name)
    reply = user.download(f"scenarios/{stored}/project")
    assert reply.headers["Set-Cookie"] is None
    assert re.fullmatch(r"[^/\r\n]*\.zip", reply.headers.get_filename())
    assert zipfile.ZipFile(io.BytesIO(reply.body)).namelist() == ["scenario.yaml"]
    job = user.submit(scenario_id=stored, command="check", name=name)
    assert {event["name"] for event in user.events(job)} == {name}
