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

# Short inputs run many times as fast. The two "large" targets reach what only longer files can hold.
LONGEST = {
    "quantities": 64,
    "dates": 64,
    "tables": 300,
    "large-tables": 6000,
    "weather": 12_000,
    "scenarios": 400,
    "large-scenarios": 8000,
    "mvs": 30_000,
    "pypsa": 8_000,
    "xls": 14_000,
    "zip": 10_000,
}
# A finding is run again with the sanitizer's defaults, which show where its memory was allocated.
ENVIRONMENT = {"ASAN_OPTIONS": "malloc_context_size=0:quarantine_size_mb=32"} | dict(os.environ)


def fuzz(program: Path, target: str, seconds: int) -> bool:
    corpus = program.parent / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    longest = LONGEST.get(target, 2000)
    for number, seed in enumerate(SEEDS[target]()):
        if len(seed) > longest:  # whole lines stay valid
            seed = seed[: seed.rfind(b"\n", longest // 2, longest) + 1 or longest]
        (corpus / f"seed-{number}").write_bytes(seed)
    log = corpus.with_suffix(".log")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder, log.open("w") as output:
        Path(folder, "words").write_text("".join(f'"{word}"\n' for word in sorted(words())))
        flags = [f"-max_total_time={seconds}", f"-max_len={longest}", f"-artifact_prefix={corpus}-"]
        flags += [
            "-dict=words",
            "-timeout=60",
            "-rss_limit_mb=4000",
            "-print_final_stats=1",
            "-print_funcs=0",
            "-entropic=0",
        ]
        line = [str(program), f"--target={target}", *flags, str(corpus)]
        status = subprocess.run(line, cwd=folder, stderr=output, env=ENVIRONMENT).returncode
    figures = dict(re.findall(r"stat::(\w+): +(\d+)", log.read_text(errors="replace")))
    runs, speed = (figures.get(name, 0) for name in ("number_of_executed_units", "average_exec_per_sec"))
    print(f"{target}: {runs} runs, {speed} a second, {f'a finding in {log}' if status else 'no finding'}", flush=True)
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
