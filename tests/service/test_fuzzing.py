import os
import subprocess
import sys
from pathlib import Path

import pytest

from service import API, tiny

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


@pytest.mark.long
@pytest.mark.parametrize("caller", ["user", "worker"])
def test_schemathesis_finds_no_server_error(serve, tmp_path, caller):
    server = serve()
    user = server.add_user()
    user.upload("load.csv", "load\n1\n3\n")
    scenario = user.store(tiny({"file": "load.csv"}))
    job = user.solve(scenario_id=scenario)["id"]
    # Real objects take the generated input past the 404. Deletions get spare ones, so that these and the token last.
    known = {
        f"(GET|POST|PUT) {API}/uploads/": {"name": "load.csv"},
        f"(GET|POST|PUT) {API}/scenarios/": {"id": scenario},
        f"(GET|POST|PUT) {API}/jobs/": {"id": job, "name": "dispatch.csv"},
        f"DELETE {API}/uploads/": {"name": user.upload("spare.csv", "1")["name"]},
        f"DELETE {API}/scenarios/": {"id": user.store(tiny())},
        f"DELETE {API}/jobs/": {"id": user.submit(tiny())},
        f"DELETE {API}/tokens/": {"id": user.post("tokens", {"name": "Spare"}, 201)["id"]},
    }
    settings = [
        f'[[operations]]\ninclude-name-regex = "^{routes}"\n[operations.parameters]\n'
        + "".join(f'"path.{name}" = "{value}"\n' for name, value in values.items())
        for routes, values in known.items()
    ]
    (tmp_path / "schemathesis.toml").write_text("\n".join(settings))
    token = user.token if caller == "user" else server.add_user(worker=True).token
    line = [
        Path(sys.executable).with_name("schemathesis"),
        "run",
        f"{server.url}{API}/openapi.json",
        f"--header=Authorization: Bearer {token}",
        f"--{'include' if caller == 'worker' else 'exclude'}-path-regex=/worker/",
        f"--checks={CHECKS}",
        "--phases=examples,coverage,fuzzing",
        f"--max-examples={os.environ.get('GRIDWRIGHT_EXAMPLES', 10)}",
        "--seed=1",
        "--max-redirects=0",
        "--generation-database=none",
        "--suppress-health-check=all",
        "--no-color",
    ]
    done = subprocess.run(line, cwd=tmp_path, env=os.environ | {"no_proxy": "*"}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert [name for name in server.metrics() if 'status="5' in name] == []
    assert server.metrics()['gridwright_requests_total{status="422"}'] > 10
    assert user.objective(job) == 1
