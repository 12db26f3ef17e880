import datetime
import gzip
import random

import pytest
from pytest import approx

from command import run, summary
from service import API, tiny, upload_path

METER = (
    "Datum;Zeit;Bezug [kWh];Rückspeisung [kWh]\r\n"
    "01.06.2024;00:15;1,25;0,25\r\n"
    "01.06.2024;00:30;1,50;0,50\r\n"
    "01.06.2024;00:45;-;0,75\r\n"
    "01.06.2024;01:00;2,00;1,00\r\n"
).encode("cp1252")


def preview(user, name, content, **keys):
    user.upload(name, content)
    return user.post(f"{upload_path(name)}/preview", keys)


def test_a_file_comes_back_as_it_was_sent_until_it_is_replaced_or_deleted(newcomer):
    content = random.Random(1).randbytes(300_000)
    assert newcomer.upload("Zähler 2024 (a+b) 100%.csv", content)["bytes"] == len(content)
    path = upload_path("Zähler 2024 (a+b) 100%.csv")
    assert newcomer.download(path).body == content
    newcomer.put(path, b"new", 201)
    newcomer.upload("Empty.csv", b"")
    assert newcomer.download(path).body == b"new"
    listed = [(upload["name"], upload["bytes"]) for upload in newcomer.get("uploads")]
    assert listed == [("Empty.csv", 0), ("Zähler 2024 (a+b) 100%.csv", 3)]
    newcomer.delete(path)
    newcomer.get(path, 404)
    newcomer.delete(path, 404)


@pytest.mark.parametrize("kind", ["text/csv", "application/x-www-form-urlencoded", "application/json", None])
def test_a_file_may_have_any_content_type(user, kind):
    """The second is what `curl --data-binary` sends."""
    content = b"a=1&b=%zz\n" * 2000
    user.put("uploads/typed.csv", content, 201, {"Content-Type": kind})
    assert user.download("uploads/typed.csv").body == content


def test_users_do_not_share_names_or_content(user, newcomer):
    for client in (user, newcomer):
        client.upload("same.csv", "the same")
        client.upload("own.csv", client.name)
    newcomer.delete("uploads/same.csv")
    assert user.download("uploads/same.csv").body == b"the same"
    assert user.download("uploads/own.csv").body == user.name.encode()


def test_a_name_is_never_a_path(newcomer, tmp_path):
    for name in ("..", ".", "../up.csv", str(tmp_path / "planted.csv"), "a\0b.csv", "a\r\nb.csv", "n" * 1000):
        assert newcomer.request("PUT", upload_path(name), b"1").status in (400, 404, 422), name
    assert newcomer.request("PUT", f"{API}/uploads/%FF%FE.csv", b"1").status in (400, 404, 422)
    assert (newcomer.get("uploads"), list(tmp_path.iterdir())) == ([], [])


def test_a_german_meter_export_is_shown_as_the_command_reads_it(user, tmp_path):
    found = preview(user, "meter.csv", METER, column="Bezug", scenario_zone="Europe/Berlin", stamps="end")
    assert (found["kind"], found["errors"], found["summary"]["energy"]) == ("series", [], 1.25 + 1.5 + 2)
    (tmp_path / "meter.csv").write_bytes(METER)
    words = ["series", "meter.csv", "--column=Bezug", "--zone=Europe/Berlin", "--stamps=end"]
    assert found["summary"] == summary(*words, cwd=tmp_path)
    assert found["text"] == run(*words, cwd=tmp_path).stdout
    midnight = datetime.datetime.fromisoformat("2024-06-01T00:00+02:00").timestamp()
    assert (found["chart"]["stamped"], found["chart"]["times"]) == (True, [midnight + 900 * row for row in range(4)])
    (line,) = found["chart"]["lines"]
    assert line["mean"] == {"kWh": [1.25, 1.5, None, 2], "kW": [5, 6, None, 8]}[line["unit"]]


def test_each_offered_column_can_be_chosen(user):
    columns = preview(user, "meter.csv", METER)["columns"]
    assert [column["title"].split()[0] for column in columns] == ["Bezug", "Rückspeisung"]
    sums = [preview(user, "meter.csv", METER, column=column["key"])["summary"]["sum"] for column in columns]
    assert sums == [4.75, 2.5]


def test_labels_of_a_packed_file_are_offered_and_an_unknown_unit_can_be_overruled(user):
    rows = [
        f"2024-06-01 0{hour}:00,{flow},{value},kVAh\n" for hour in (0, 1) for flow, value in (("in", 3), ("out", 1))
    ]
    content = gzip.compress(("time,flow,value,unit\n" + "".join(rows)).encode())
    assert [column["key"] for column in preview(user, "flows.gz", content)["columns"]] == ["in", "out"]
    assert preview(user, "flows.gz", content, column="in")["errors"][0]["code"] == "unknown-unit"
    assert preview(user, "flows.gz", content, column="in", unit="kWh")["summary"]["energy"] == 6


def test_a_long_file_is_thinned_without_losing_its_extremes(user):
    values = [5] * 10_000
    values[1234], values[8765] = 99, 1
    chart = preview(user, "long.csv", "load\n" + "".join(f"{value}\n" for value in values))["chart"]
    (line,) = chart["lines"]
    assert chart["stamped"] is False
    assert 500 <= len(chart["times"]) == len(line["mean"]) <= 2000
    assert (min(line["min"]), max(line["max"])) == (1, 99)


def test_weather_is_recognised(user):
    sun = [max(0, 600 - 100 * abs(hour - 12)) for hour in range(24)]
    rows = "".join(f"2025-06-01T{hour:02}:00Z,{ghi},15,4\n" for hour, ghi in enumerate(sun))
    found = preview(user, "weather.csv", "time,ghi,temperature,wind_speed\n" + rows)
    assert (found["kind"], found["errors"]) == ("weather", [])
    assert (found["summary"]["ghi"], found["summary"]["mean_temperature"]) == (approx(sum(sun) / 1000), 15)
    assert sun in [line["mean"] for line in found["chart"]["lines"]]
    forced = user.post("uploads/weather.csv/preview", {"kind": "series", "column": "wind_speed"})
    assert (forced["kind"], forced["summary"]["mean"]) == ("series", 4)


@pytest.mark.parametrize(
    "content", [b"", b"PK\x03\x04 is no workbook", b"only\nwords\n"], ids=["empty", "zip", "words"]
)
def test_an_unreadable_file_is_explained(user, content):
    found = preview(user, "unreadable.csv", content)
    assert found["errors"][0]["message"]
    assert "chart" not in found


def test_an_accepted_job_keeps_the_files_that_it_was_given(serve):
    server = serve(workers=0)
    user = server.add_user()
    jobs = []
    for power in (2, 6):
        user.upload("load.csv", f"load\n{power}\n{power}\n")
        jobs.append(user.submit(tiny({"file": "load.csv"})))
    user.delete("uploads/load.csv")
    assert server.stop() == 0
    server.flags["workers"] = 1
    server.start()
    assert [user.objective(job) for job in jobs] == [1, 3]
