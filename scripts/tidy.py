"""Runs clang-tidy on each unit of a configured build, and ends at the first that has a finding.

Usage: tidy.py BUILD

All units take minutes. So the units with the newest changes come first, and one that has passed is not checked again
until its command, its files, the settings or clang-tidy change. Those passes are kept in the user's cache folder.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from recent_files import ROOT, newest_first

PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "gridwright/clang-tidy"


@dataclass
class Unit:
    source: Path
    files: list[Path]  # All that it includes.
    stamp: Path  # It exists if the unit has passed as it now is.


def output_of(*words: str, folder: str | Path = ROOT) -> str:
    return subprocess.run(words, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


def read_unit(entry: dict[str, str], settings: str) -> Unit:
    words = shlex.split(entry["command"])
    del words[words.index("-o") : words.index("-o") + 2]
    rule = output_of(*words, "-M", folder=entry["directory"])
    files = [Path(entry["directory"], name).resolve() for name in shlex.split(rule.replace("\\\n", " "))[1:]]
    digest = hashlib.sha256()
    # Without the checkout's path, another clone finds the same passes.
    for part in [settings.encode(), entry["command"].encode(), *(file.read_bytes() for file in files)]:
        digest.update(hashlib.sha256(part.replace(bytes(ROOT), b"")).digest())
    return Unit(Path(entry["file"]), files, PASSES / digest.hexdigest())


def findings(unit: Unit, build: Path) -> str:
    done = subprocess.run(["clang-tidy", "-p", build, "--quiet", unit.source], capture_output=True, text=True)
    if done.returncode != 0:
        return f"{done.stdout}{done.stderr}clang-tidy failed on {unit.source}."
    unit.stamp.touch()
    return ""


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    entries = json.loads((build / "compile_commands.json").read_text())
    # Unity files hold the project's sources. The build's other files are embedded data.
    ours = [entry for entry in entries if entry["file"].endswith(".cxx") or build not in Path(entry["file"]).parents]
    settings = output_of("clang-tidy", "--version") + (ROOT / ".clang-tidy").read_text()
    age = {file: place for place, file in reversed(list(enumerate(newest_first(50) or [])))}
    PASSES.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        units = [unit for unit in pool.map(lambda entry: read_unit(entry, settings), ours) if not unit.stamp.exists()]
        units.sort(key=lambda unit: min(age.get(file, sys.maxsize) for file in unit.files))
        print(f"clang-tidy: {len(units)} of {len(ours)} units have changed since they last passed.", flush=True)
        for checked in as_completed([pool.submit(findings, unit, build) for unit in units]):
            if found := checked.result():
                print(found, flush=True)
                pool.shutdown(cancel_futures=True)
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
