"""Runs command lines in one long-lived process of the build under test, with or without sanitizers."""

import json
import select
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from command import PROGRAM, dispatch, saved

PATIENCE = 600


@dataclass
class Answer:
    status: int
    stdout: str
    stderr: str


class Commands:
    def __init__(self):
        self.process = None

    def start(self):
        self.folder = tempfile.TemporaryDirectory()
        self.files = [Path(self.folder.name, name) for name in ("stdout", "stderr")]
        line = [PROGRAM.with_name("gridwright_commands"), *self.files]
        self.process = subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def printed(self):
        return [file.read_text() for file in self.files]

    def run(self, *words):
        """A crash fails the test with what the process last printed, and the next command gets a new process."""
        if self.process is None:
            self.start()
        self.process.stdin.write("".join(f"{word}\0" for word in words) + "\n")
        self.process.stdin.flush()
        if not select.select([self.process.stdout], [], [], PATIENCE)[0]:
            self.process.kill()
        if not (status := self.process.stdout.readline()):
            raise AssertionError(f"{words} ended the process: {self.stop()}")
        return Answer(int(status), *self.printed())

    def stop(self):
        """What went wrong, if anything. The leak check runs as the process ends."""
        if self.process is None:
            return None
        process, self.process = self.process, None
        with self.folder:
            process.communicate()
            return f"status {process.returncode}\n{self.printed()[1]}" if process.returncode else None


COMMANDS = Commands()


class RefusalError(Exception):
    """Exit status 2, with the message."""


def outcome(scenario, *words, command="optimize", table=False):
    """The summary, with the dispatch in it if `table` is set and there is one."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        flags = ["--threads", 1, *([] if "--gap" in words else ["--gap", 0]), *(["--out", folder / "out"] * table)]
        done = COMMANDS.run(command, saved(folder, scenario), "--json", *flags, *words)
        is_fruitless_search = done.status == 1 and "designs meets all conditions" in done.stderr
        assert done.status in (0, 2, 3) or is_fruitless_search, (done.stderr, command, words, json.dumps(scenario))
        if done.status == 2:
            raise RefusalError(done.stderr)
        return json.loads(done.stdout) | ({"table": dispatch(folder / "out")} if table and done.status == 0 else {})
