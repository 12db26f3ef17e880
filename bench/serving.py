"""Times what the service adds to a job, and how its throughput grows with a second worker, on both queues."""

import contextlib
import http.client
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import measure, print_heading, print_row

SITE = Path(__file__).resolve().parents[1] / "examples/site.yaml"
SIZES = {"A day": (24, 21), "A year": (8760, 7)}  # Steps, and how often each is run.
BATCH = 16


@contextlib.contextmanager
def running(line: list[str], log: Path, ready: str) -> Iterator[int]:
    """Runs a server, and gives the port that it names in its log."""
    with log.open("w") as file, subprocess.Popen(line, stdout=file, stderr=file) as process:
        try:
            while not (found := re.search(ready + r"127\.0\.0\.1:(\d+)\n", log.read_text())):
                if process.poll() is not None:
                    sys.exit(log.read_text())
                time.sleep(0.02)
            yield int(found[1])
        finally:
            process.terminate()


@dataclass(frozen=True)
class Client:
    port: int
    token: str

    def call(self, method: str, path: str, body: object = None) -> Any:
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"}
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port)) as connection:
            connection.request(method, f"/api/v1/{path}", None if body is None else json.dumps(body).encode(), headers)
            return json.load(connection.getresponse())

    def seconds_for(self, count: int, steps: int) -> float:
        """From submitting the first of `count` jobs to holding the summary of the last."""
        request = {"command": "optimize", "scenario": SITE.read_text(), "options": {"set": [f"time.steps={steps}"]}}
        started = time.perf_counter()
        for job in [self.call("POST", "jobs", request) for _ in range(count)]:
            while job["state"] in ("queued", "running"):
                job = self.call("GET", f"jobs/{job['id']}?wait=60")
            if job["state"] != "done" or job["summary"]["status"] != "optimal":
                sys.exit(f"A job has no optimum: {job}")
        return time.perf_counter() - started


@contextlib.contextmanager
def service(program: str, workers: int, on_nats: bool) -> Iterator[Client]:
    """A fresh server, whose single-threaded workers have run their first jobs."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        data = f"--data={folder / 'data'}"
        line = [program, "serve", data, "--port=0", f"--workers={workers}", "--threads=1"]
        if on_nats:
            nats = shutil.which("nats-server", path=f"{os.environ['PATH']}:/usr/sbin") or "nats-server"
            broker = [nats, "--addr=127.0.0.1", "--port=-1", "--jetstream", f"--store_dir={folder / 'nats'}"]
            port = stack.enter_context(running(broker, folder / "nats.log", "client connections on "))
            line.append(f"--queue=nats://127.0.0.1:{port}")
        port = stack.enter_context(running(line, folder / "server.log", "Listening on http://"))
        token = subprocess.check_output([program, "user", "add", "bench", data], text=True).splitlines()[-1]
        client = Client(port, token)
        client.seconds_for(10, 24)
        yield client


def seconds_directly(program: str, steps: int) -> float:
    """A job makes the report and the other files, so the command writes them too."""
    with tempfile.TemporaryDirectory() as out:
        run = measure(
            [program, "optimize", str(SITE), f"--set=time.steps={steps}", "--threads=1", "--json", "--out", out]
        )
    if not run.output:
        sys.exit("The command failed.")
    return run.seconds


def main() -> None:
    (program,) = sys.argv[1:]
    queues = {"Database": False, "NATS": True}

    print_heading("Queue", "Horizon", "The command", "As a job", "Ratio", "Added (target: under 100 ms)")
    for queue, on_nats in queues.items():
        with service(program, 1, on_nats) as client:
            for horizon, (steps, repeats) in SIZES.items():
                # In turns, so that a change in the machine's speed meets both alike.
                pairs = [(seconds_directly(program, steps), client.seconds_for(1, steps)) for _ in range(repeats)]
                direct, served = (statistics.median(times) for times in zip(*pairs, strict=True))
                added = statistics.median(job - command for command, job in pairs)
                times = (f"{1000 * direct:.0f} ms", f"{1000 * served:.0f} ms")
                print_row(queue, horizon, *times, f"{served / direct:.2f} x", f"{1000 * added:.0f} ms")

    print_heading("Queue", f"{BATCH} years on one worker", "On two", "Throughput (target: 1.7 x)")
    for queue, on_nats in queues.items():
        seconds = []
        for workers in (1, 2):
            with service(program, workers, on_nats) as client:
                seconds.append(client.seconds_for(BATCH, 8760))
        print_row(queue, f"{seconds[0]:.1f} s", f"{seconds[1]:.1f} s", f"{seconds[0] / seconds[1]:.2f} x")


if __name__ == "__main__":
    main()
