import os
import re
import subprocess

from command import PROGRAM, ROOT


def test_the_examples_for_a_running_server(server, tmp_path):
    _start, *examples = re.findall(
        r"^```sh\n(.*?)^```", (ROOT / "docs/reference/service.md").read_text(), re.DOTALL | re.MULTILINE
    )
    variables = {
        "SERVER": server.url,
        "GRIDWRIGHT_TOKEN": server.add_user().token,
        "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}",
    }
    done = subprocess.run(
        ["sh", "-ec", "".join(examples)], cwd=tmp_path, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert '"objective":1.0' in done.stdout  # (1 + 3) kWh x 0.25 EUR/kWh
    assert "report-data" in (tmp_path / "report.html").read_text()
    assert len((tmp_path / "results/table.csv").read_text().splitlines()) == 3
