"""Fuzzes each parser for a while. The corpus grows from run to run, and stays beside the program with any finding."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from seeds import SEEDS, words

LONGEST = {"quantities": 64, "dates": 64, "tables": 6000, "weather": 12_000, "scenarios": 8000, "mvs": 30_000}


def fuzz(program: Path, target: str, seconds: int) -> bool:
    corpus = program.parent / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(SEEDS[target]()):
        (corpus / f"seed-{number}").write_bytes(seed)
    log = corpus.with_suffix(".log")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder, log.open("w") as output:
        Path(folder, "words").write_text("".join(f'"{word}"\n' for word in sorted(words())))
        flags = [f"-max_total_time={seconds}", f"-max_len={LONGEST[target]}", f"-artifact_prefix={corpus}-"]
        flags += [
            "-dict=words",
            "-timeout=60",
            "-rss_limit_mb=4000",
            "-print_final_stats=1",
            "-print_funcs=0",
            "-entropic=0",
        ]
        status = subprocess.run([program, f"--target={target}", *flags, corpus], cwd=folder, stderr=output).returncode
    runs = re.findall(r"number_of_executed_units: (\d+)", log.read_text(errors="replace"))
    print(f"{target}: {runs[-1] if runs else 0} executions, {f'a finding in {log}' if status else 'no finding'}")
    return status == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--target", action="append", choices=SEEDS, help="by default all")
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    program = options.program.resolve()
    with ThreadPoolExecutor(options.jobs) as pool:
        passed = list(pool.map(lambda target: fuzz(program, target, options.seconds), options.target or SEEDS))
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
