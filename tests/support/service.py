"""Starts the service, its workers and nats-server on loopback, and calls the API as a user would."""

import contextlib
import http.client
import itertools
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from command import PROGRAM, ROOT, demand, grid, one_bus, run

API = "/api/v1"
PASSWORD = "correct horse battery"
ENDED = ("done", "failed", "cancelled")
# Only a failing test waits this long.
PATIENCE = 60

# Selling above the price of buying makes every hour an integer decision, which is not closed for hours.
ENDLESS = {
    "scenario": (ROOT / "examples/site.yaml").read_text(),
    "options": {"set": ["assets.utility.export={price: 0.3, limit: 300}", "time.steps=2000"]},
}


def tiny(power=2, **rest):
    """Two hours at 0.25 EUR/kWh, so the objective is half of a constant power."""
    return one_bus({"load": demand(power), "utility": grid(0.25)}, 2, **rest)


def until(condition, what):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Waited in vain for {what}."
        time.sleep(0.01)
    return value


def codes(answer, key="errors"):
    return [diagnostic["code"] for diagnostic in answer[key]]


def upload_path(name):
    return f"{API}/uploads/{quote(name, safe='')}"


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] not in "ZX"
    except OSError:
        return False


def children(pid, command):
    """The living children of `pid` that run `gridwright COMMAND`."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            parent = int((folder / "stat").read_text().rpartition(")")[2].split()[1])
            if parent == pid and (folder / "cmdline").read_bytes().split(b"\0")[1:2] == [command.encode()]:
                found.append(int(folder.name))
    return found


def kill(pids):
    for pid in pids:
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    def json(self):
        return json.loads(self.body)


class Client:
    """`get`, `post`, `put` and `delete` check the status, and give the JSON of the answer."""

    def __init__(self, server, headers=None):
        self.server = server
        self.headers = headers or {}

    def connect(self):
        return contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.server.port, timeout=2 * PATIENCE))

    def request(self, method, path, body=None, headers=None):
        """Bytes are sent as they are, and anything else as JSON. A header of None is left out."""
        sent = dict(self.headers)
        if body is not None:
            sent["Content-Type"] = "application/octet-stream" if isinstance(body, bytes) else "application/json"
            body = body if isinstance(body, bytes) else json.dumps(body).encode()
        sent = {name: value for name, value in (sent | (headers or {})).items() if value is not None}
        with self.connect() as connection:
            # A server may refuse a long body before it has all of it.
            with contextlib.suppress(BrokenPipeError, ConnectionResetError):
                connection.request(method, path, body, sent)
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())

    def call(self, method, path, body, status, headers):
        reply = self.request(method, path if path.startswith("/") else f"{API}/{path}", body, headers)
        assert reply.status == status, f"{method} {path}: {reply.status} {reply.body[:1000]}"
        if status >= 400 and path != "/health":
            assert codes(reply.json())
        return reply.json() if reply.body else None

    def get(self, path, status=200, headers=None):
        return self.call("GET", path, None, status, headers)

    def post(self, path, body=None, status=200, headers=None):
        return self.call("POST", path, body, status, headers)

    def put(self, path, body, status=200, headers=None):
        return self.call("PUT", path, body, status, headers)

    def delete(self, path, status=204, headers=None):
        return self.call("DELETE", path, None, status, headers)

    def download(self, path):
        reply = self.request("GET", path if path.startswith("/") else f"{API}/{path}")
        assert reply.status == 200, reply.body
        return reply

    def upload(self, name, content, status=201):
        return self.put(upload_path(name), content if isinstance(content, bytes) else content.encode(), status)

    def store(self, scenario, name="Stored"):
        return self.post("scenarios", {"name": name, "scenario": scenario}, 201)["id"]

    def submit(self, scenario=None, command="optimize", **request):
        """The id of a new job."""
        source = {} if scenario is None else {"scenario": scenario}
        return self.post("jobs", {"command": command, **source, **request}, 202)["id"]

    def result(self, job, state="done"):
        found = self.get(f"jobs/{job}?wait={PATIENCE}")
        assert found["state"] == state, found
        return found

    def solve(self, scenario=None, command="optimize", state="done", **request):
        return self.result(self.submit(scenario, command, **request), state)

    def objective(self, job):
        return self.result(job)["summary"]["objective"]

    def wait_until_running(self, job):
        until(lambda: self.get(f"jobs/{job}")["state"] != "queued", "the job to start")
        assert self.get(f"jobs/{job}")["state"] == "running"

    def events(self, job):
        """Yields the data of each event until the server ends the stream."""
        with self.connect() as connection:
            connection.request("GET", f"{API}/jobs/{job}/events", headers=self.headers)
            response = connection.getresponse()
            assert (response.status, response.headers.get_content_type()) == (200, "text/event-stream")
            for line in response:
                if line.startswith(b"data:"):
                    yield json.loads(line[5:])


class User(Client):
    """An account that calls with its API token."""

    def __init__(self, server, name, token, link=None):
        super().__init__(server, {"Authorization": f"Bearer {token}"})
        self.name, self.token, self.link = name, token, link

    def browser(self):
        """Spends the link to set PASSWORD, and gives a client with the cookie."""
        return self.server.sign_in(link=self.link)

    def run(self, *words, **options):
        """Runs a command on the server."""
        return run(*words, "--server", self.server.url, env=os.environ | {"GRIDWRIGHT_TOKEN": self.token}, **options)


class Process:
    """A program that can be killed and started again. What it prints goes to files."""

    def __init__(self, folder, name):
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder
        self.out, self.log = folder / f"{name}.out", folder / f"{name}.log"
        self.process = None

    def spawn(self, *line, **environment):
        with self.out.open("w") as out, self.log.open("a") as log:
            self.process = subprocess.Popen(
                list(map(str, line)),
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=log,
                cwd=self.folder,
                # What a killed process leaves behind goes with the test's folder.
                env=os.environ | {"TMPDIR": str(self.folder)} | environment,
            )

    def printed(self, pattern, file, skip=0):
        def look():
            assert self.process.poll() is None, self.log.read_text()
            return re.search(pattern, file.read_text()[skip:])

        return until(look, pattern)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        """The exit status after SIGTERM."""
        self.process.terminate()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.kill()

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            if self.process:
                self.kill()
            raise
        return self

    def __exit__(self, *error):
        self.kill()


class Gridwright(Process):
    """Unless a test has ended it, it has to stop cleanly. Its log has to be JSON, which no sanitizer's report is."""

    def records(self):
        return [json.loads(line) for line in self.log.read_text().split("\n")[:-1]]

    def __exit__(self, error, *rest):
        status = self.stop() if self.process.returncode is None else 0
        if error is None:
            text = self.log.read_text()
            assert [line for line in text.split("\n")[:-1] if not line.startswith("{")] == []
            assert all(isinstance(record, dict) for record in self.records())
            assert status == 0, text[-2000:]


class Server(Gridwright):
    """Keywords are flags of `serve`. A restart keeps the port."""

    def __init__(self, folder, **flags):
        super().__init__(folder, "server")
        self.data = folder / "data"
        self.flags = {"workers": 1, "threads": 1, "rate": 100000} | flags
        self.port = 0
        self.anonymous = Client(self)
        self.numbers = itertools.count(1)

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def start(self):
        flags = [f"--{name.replace('_', '-')}={value}" for name, value in self.flags.items() if value is not None]
        self.spawn(PROGRAM, "serve", "--data", self.data, "--port", self.port, *flags)
        self.port = int(self.printed(r"Listening on http://127\.0\.0\.1:(\d+)\n", self.out)[1])

    def manage(self, *words, status=0):
        return run("user", *words, "--data", self.data, status=status).stdout

    def add_user(self, name=None, worker=False):
        name = name or f"user{next(self.numbers)}"
        printed = self.manage("add", name, *(["--worker"] if worker else []))
        return User(self, name, printed.splitlines()[-1], None if worker else link_in(printed))

    def sign_in(self, password=PASSWORD, **rest):
        """A client with the cookie and the CSRF token of a new session."""
        reply = self.anonymous.request("POST", f"{API}/session", {"password": password, **rest})
        assert reply.status == 200, reply.body
        return Client(self, {"Cookie": reply.headers["Set-Cookie"].split(";")[0], "X-CSRF-Token": reply.json()["csrf"]})

    def metrics(self):
        lines = self.anonymous.download("/metrics").body.decode().splitlines()
        return {name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines if line[:1] not in "#")}

    def workers(self):
        return children(self.process.pid, "worker")

    def jobs(self):
        """The processes in which its own workers run jobs."""
        return [job for worker in self.workers() for job in children(worker, "job")]


def link_in(printed):
    return re.search(r"/#/password/(\S+)", printed)[1]


class Worker(Gridwright):
    """A worker as on another machine: it has a folder of its own, and knows only addresses and its token."""

    def __init__(self, server):
        self.server, self.account = server, server.add_user(worker=True)
        super().__init__(server.folder.parent / f"{server.folder.name}-{self.account.name}", "worker")

    def start(self):
        queue = ["--queue", self.server.flags["queue"]] if self.server.flags.get("queue") else []
        line = [PROGRAM, "worker", "--server", self.server.url, "--threads", 1, *queue]
        self.spawn(*line, GRIDWRIGHT_TOKEN=self.account.token)

    def jobs(self):
        return children(self.process.pid, "job")


class Nats(Process):
    """A nats-server with JetStream. A restart keeps the port and the store."""

    def __init__(self, folder):
        super().__init__(folder, "nats")
        self.store = folder / "store"
        self.port = -1

    @property
    def url(self):
        return f"nats://127.0.0.1:{self.port}"

    def start(self):
        program = shutil.which("nats-server", path=f"{os.environ['PATH']}:/usr/sbin")
        assert program, "nats-server is missing. scripts/install-packages test installs it."
        skip = len(self.log.read_text()) if self.log.exists() else 0
        self.spawn(program, "--addr", "127.0.0.1", "--port", self.port, "--jetstream", "--store_dir", self.store)
        ready = r"(?s)client connections on 127\.0\.0\.1:(\d+).*Server is ready"
        self.port = int(self.printed(ready, self.log, skip)[1])

    def ask(self, subject, request=None):
        """One request to JetStream's own API."""
        body = json.dumps(request) if request else ""
        with socket.create_connection(("127.0.0.1", self.port), PATIENCE) as link, link.makefile("rb") as lines:
            message = f"PUB $JS.API.{subject} answer {len(body)}\r\n{body}\r\n"
            link.sendall(f'CONNECT {{"verbose": false}}\r\nSUB answer 1\r\n{message}'.encode())
            heading = next(line for line in lines if line.startswith(b"MSG"))
            return json.loads(lines.read(int(heading.split()[-1])))
