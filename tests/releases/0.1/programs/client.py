"""Uses the HTTP API of release 0.1, at the address and with the token that it is given."""

import json
import sys
import urllib.request
from pathlib import Path

SERVER, TOKEN = sys.argv[1:]
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def ask(method, path, body=None):
    kind = "application/octet-stream" if isinstance(body, bytes) else "application/json"
    data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
    headers = {"Authorization": f"Bearer {TOKEN}", "Content-Type": kind}
    with DIRECT.open(urllib.request.Request(f"{SERVER}/api/v1/{path}", data, headers, method=method)) as reply:
        content = reply.read()
        return json.loads(content) if reply.headers.get_content_type() == "application/json" and content else content


def solved(request):
    job = ask("GET", f"jobs/{ask('POST', 'jobs', request)['id']}?wait=60")
    assert job["state"] == "done", job
    return job


for name in ("meter.csv", "base.yaml"):
    ask("PUT", f"uploads/{name}", Path(name).read_bytes())
assert {upload["name"] for upload in ask("GET", "uploads")} == {"meter.csv", "base.yaml"}
text = Path("sizing.yaml").read_text()
assert ask("POST", "validation", {"scenario": text})["valid"]
stored = ask("POST", "scenarios", {"name": "Sizing", "scenario": text.replace("250", "300")})["id"]
assert ask("PUT", f"scenarios/{stored}", {"scenario": text, "revision": 1})["revision"] == 2
assert len(ask("GET", f"scenarios/{stored}/revisions")) == 2

job = solved({"command": "optimize", "scenario_id": stored})
assert abs(job["summary"]["objective"] - 2.25) < 1e-6
assert ask("GET", f"jobs/{job['id']}/files/dispatch.csv").startswith(b"time,load.served")
assert b"<html" in ask("GET", f"jobs/{job['id']}/files/report.html")
swept = solved({"command": "sweep", "scenario": text, "options": {"vary": ["assets.engine.cost=0.1,1"], "gap": 0}})
assert [round(point["objective"], 6) for point in swept["summary"]["points"]] == [2.25, 2.5]
assert [entry["command"] for entry in ask("GET", "jobs")] == ["sweep", "optimize"]
print("The client got to the end")
