"""Input past a limit is refused by name, and a run that cannot finish leaves earlier results whole."""

import os
import signal
import subprocess
import time

import pytest
from oversized import EXCESSES

from command import PROGRAM, ROOT, demand, one_bus, run, saved, source

SMALL = one_bus({"load": demand(2), "well": source(cost=1)}, 3)


@pytest.mark.large
@pytest.mark.parametrize("excess", EXCESSES.values(), ids=EXCESSES)
def test_the_refusal_names_the_limit(excess, tmp_path):
    try:
        assert excess.named in run(*excess.write(tmp_path), status=2).stderr
    finally:
        for path in tmp_path.iterdir():
            path.unlink()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != "unfinished.jsonl"}


def in_own_mounts(script, *arguments):
    """Runs a shell script where it may mount a small disk of its own."""
    line = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    if subprocess.run([*line, "mount -t tmpfs none /mnt"], capture_output=True).returncode != 0:
        pytest.skip("this machine gives no private mounts")
    return subprocess.run([*line, script, PROGRAM, *arguments], capture_output=True, text=True, timeout=600)


@pytest.mark.parametrize("command", ["optimize", "sweep --vary assets.well.cost=1,2"])
@pytest.mark.parametrize(
    "mishap, cause",
    [("head -c 9M /dev/zero > $2/rest", "No space left"), ("mount -o remount,ro,bind $2", "Read-only")],
    ids=["full", "unwritable"],
)
def test_a_disk_that_takes_nothing_keeps_earlier_results(command, mishap, cause, tmp_path):
    (tmp_path / "disk").mkdir()
    script = f"""mount -t tmpfs -o size=8M none $2 && $0 {command} $1 --out $2/out > /dev/null && cp -r $2/out $2.before
        {mishap}
        $0 {command} $1 --set assets.load.power=5 --out $2/out; status=$?
        cp -r $2/out $2.after; exit $status"""
    done = in_own_mounts(script, saved(tmp_path, SMALL), tmp_path / "disk")
    assert done.returncode == 1
    assert "Cannot write" in done.stderr and cause in done.stderr.splitlines()[-1]
    assert contents(tmp_path / "disk.after") == contents(tmp_path / "disk.before")


def test_a_file_in_the_way_is_found_before_solving(tmp_path):
    (tmp_path / "taken").write_text("mine")
    done = run("optimize", saved(tmp_path, SMALL), "--out", tmp_path / "taken/results", status=1)
    assert (done.stdout, "Not a directory" in done.stderr, (tmp_path / "taken").read_text()) == ("", True, "mine")


@pytest.mark.large
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL], ids=lambda stop: stop.name)
def test_a_stop_while_writing_leaves_the_old_results_or_the_new(stop, tmp_path):
    run("optimize", saved(tmp_path, SMALL), "--out", tmp_path / "out")
    before = contents(tmp_path / "out")
    line = [PROGRAM, "optimize", ROOT / "examples/site.yaml", "--set", "time.step=15min", "--out", tmp_path / "out"]
    with subprocess.Popen(line, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and len(os.listdir(tmp_path / "out")) == len(before):
            time.sleep(0.001)
        process.send_signal(stop)
    after = contents(tmp_path / "out")
    assert len({after[name] == before[name] for name in before}) == 1
    assert stop != signal.SIGINT or after.keys() == before.keys()
