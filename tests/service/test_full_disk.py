"""The server on a small file system, which is mounted in a namespace of the test's own and then filled."""

import errno
import os
import subprocess
from pathlib import Path

import pytest

from command import PROGRAM, demand, grid, one_bus
from service import PASSWORD, Server, codes, tiny, until

MEGABYTE = 1_000_000


class SmallDisk:
    """A tmpfs at `folder`, for the programs that are started after the words of `enter`."""

    def __init__(self, folder):
        folder.mkdir(parents=True)
        script = f'mount -t tmpfs -o size={40 * MEGABYTE} none "$0" && echo mounted && exec cat'
        line = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, folder]
        self.holder = subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.enter = ["nsenter", f"--target={self.holder.pid}", "--user", "--mount", "--preserve-credentials"]
        self.filler = Path(f"/proc/{self.holder.pid}/root{folder}/filler")

    def __enter__(self):
        if not self.holder.stdout.readline():
            self.holder.communicate()
            pytest.skip("this machine allows no user namespace in which to mount a small disk")
        return self

    def __exit__(self, *error):
        self.holder.communicate()

    def fill(self, leaving=0):
        # Until the server has emptied the database's log, that may give room back.
        log = self.filler.with_name("gridwright.db-wal")
        until(lambda: not log.exists() or log.stat().st_size == 0, "an empty log")
        with self.filler.open("ab", buffering=0) as filler, pytest.raises(OSError) as failure:
            while True:
                filler.write(bytes(MEGABYTE))
        assert failure.value.errno == errno.ENOSPC
        os.truncate(self.filler, self.filler.stat().st_size - leaving)

    def clear(self):
        self.filler.unlink()


class CrampedServer(Server):
    def __init__(self, folder, disk, **flags):
        super().__init__(folder, **flags)
        self.disk = disk

    def spawn(self, *line, **environment):
        super().spawn(*self.disk.enter, *line, **environment)

    def manage(self, *words):
        line = [*self.disk.enter, PROGRAM, "user", *words, "--data", self.data]
        return subprocess.run(line, check=True, stdout=subprocess.PIPE, text=True).stdout

    def wait_for_health(self, status):
        until(lambda: self.anonymous.request("GET", "/health").status == status, f"/health to answer {status}")


@pytest.fixture
def disk(start, tmp_path):
    return start(SmallDisk(tmp_path / "server/data"))


@pytest.fixture
def cramped(start, tmp_path, disk):
    return lambda **flags: start(CrampedServer(tmp_path / "server", disk, **flags))


def test_a_user_can_sign_in_read_and_delete_until_there_is_room(cramped, disk):
    server = cramped(workers=0)
    user, leaving = server.add_user(), server.add_user()
    user.browser()
    for name in ("old.bin", "new.bin"):
        user.upload(name, os.urandom(6 * MEGABYTE))
    scenario, job, token = user.store(tiny()), user.submit(tiny()), user.post("tokens", {"name": "spare"}, 201)["id"]
    disk.fill()

    assert server.anonymous.get("/health", 503)["disk"] is False
    assert codes(user.upload("more.csv", "1", 503)) == ["disk-full"]
    assert codes(user.post("jobs", {"command": "optimize", "scenario": tiny()}, 503)) == ["disk-full"]
    browser = server.sign_in(name=user.name, password=PASSWORD)
    assert len(browser.download("uploads/old.bin").body) == 6 * MEGABYTE
    assert browser.post(f"jobs/{job}/cancel")["state"] == "cancelled"
    for path in (f"jobs/{job}", f"scenarios/{scenario}", f"tokens/{token}", "uploads/old.bin"):
        browser.delete(path)
    server.manage("remove", leaving.name)

    server.wait_for_health(200)
    user.upload("more.csv", "1")
    assert [upload["name"] for upload in user.get("uploads")] == ["more.csv", "new.bin"]


def test_accepted_jobs_wait_for_room_even_across_a_restart(cramped, disk, queue):
    server = cramped(workers=0, queue=queue)
    user = server.add_user()
    jobs = [user.submit(tiny(power)) for power in (2, 4)]
    assert server.stop() == 0
    disk.fill()
    server.flags["workers"] = 1
    server.start()
    disk.fill()
    server.wait_for_health(503)
    disk.clear()
    assert [user.objective(job) for job in jobs] == [1, 2]
    server.wait_for_health(200)


@pytest.mark.slow
def test_a_job_whose_files_do_not_fit_is_tried_until_they_do(cramped, disk):
    server = cramped()
    user = server.add_user()
    user.upload("large.csv", "load [kW],note\n" + f"2,{'x' * 1000}\n" * 2000)
    disk.fill(leaving=int(1.5 * MEGABYTE))
    job = user.submit(one_bus({"load": demand({"file": "large.csv", "column": "load"}), "utility": grid(0.25)}, 2))
    # A job that loses its worker ten times fails.
    until(lambda: server.metrics()["gridwright_attempts_total"] > 11, "many attempts")
    server.anonymous.get("/health", 503)
    disk.clear()
    assert user.objective(job) == 1
    server.wait_for_health(200)
