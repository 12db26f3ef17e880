"""Compiles each source file on its own, to find the missing includes that a unity build hides.

Usage: check_includes.py BUILD [COMMITS]

With COMMITS, it takes only the files that so many of the last commits have changed, and those that are not committed.

It only checks the syntax, with the include paths and definitions of a configured build. Most of that time would go to
parsing the same headers again, so files share precompiled headers. A file gets only headers that it includes itself,
directly or not, so they cannot hide anything.
"""

import functools
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from recent_files import ROOT, newest_first

FOLDERS = ("include", "src", "tests", "fuzz")
# Smaller groups have more headers in common, but each group has to precompile its own.
GROUP_SIZE = 16


def compiler_of(build: Path) -> list[str]:
    """One command for all files, because a precompiled header has to be used with the flags that made it."""
    flags: dict[str, None] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags |= dict.fromkeys(word for word in words if word.startswith(("-I", "-isystem", "-D", "-std=")))
    return ["clang++", "-w", *flags]


@functools.cache
def includes_of(file: Path) -> frozenset[str]:
    """What may follow `#include` for each header that the file names, or that a project header among them names."""
    found: set[str] = set()
    for spelling in re.findall(r'^#include ([<"].+?[>"])', file.read_text(), re.MULTILINE):
        paths = (folder / spelling[1:-1] for folder in (file.parent, *(ROOT / name for name in FOLDERS)))
        own = next((path for path in paths if path.is_file()), None)
        found |= {f'"{own}"', *includes_of(own)} if own else {spelling}
    return frozenset(found)


def similar_group(files: list[Path]) -> list[Path]:
    """Narrows the files down to those with the most widely used header, for as long as enough of them are left."""
    while True:
        users = Counter(header for file in files for header in sorted(includes_of(file)))
        usual = next((header for header, count in users.most_common() if GROUP_SIZE <= count < len(files)), None)
        if usual is None:
            return files
        files = [file for file in files if usual in includes_of(file)]


def errors_in(group: list[Path], compiler: list[str]) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        shared = Path(folder, "shared.hpp")
        common = frozenset.intersection(*map(includes_of, group))
        shared.write_text("".join(f"#include {header}\n" for header in sorted(common)))
        precompile = [*compiler, "-fpch-instantiate-templates", str(shared), "-o", f"{shared}.pch"]
        # If this fails, the check of the faulty header says why.
        if subprocess.run(precompile, capture_output=True).returncode == 0:
            compiler = [*compiler, "-include-pch", f"{shared}.pch"]
        check = [*compiler, "-fsyntax-only", "-ferror-limit=3"]
        runs = {file: subprocess.run([*check, str(file)], capture_output=True, text=True) for file in group}
    return [f"{run.stderr}{file} does not compile on its own." for file, run in runs.items() if run.returncode != 0]


def main() -> int:
    compiler = compiler_of(Path(sys.argv[1]))
    files = sorted(file for folder in FOLDERS for file in (ROOT / folder).rglob("*.[ch]pp"))
    # A header is compiled with its source file. Only one that has none needs a run of its own.
    files = [file for file in files if file.suffix == ".cpp" or not file.with_suffix(".cpp").exists()]
    if len(sys.argv) > 2 and (recent := newest_first(int(sys.argv[2]))) is not None:
        # Without their endings, so that a header stands for its source file too.
        changed = {file.with_suffix("") for file in recent}
        files = [file for file in files if file.with_suffix("") in changed]
    groups, left = [], files
    while left:
        groups.append(similar_group(left))
        left = [file for file in left if file not in groups[-1]]
    failed = 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for errors in pool.map(lambda group: errors_in(group, compiler), groups):
            failed += len(errors)
            for error in errors:
                print(error, flush=True)
    print(f"{len(files) - failed} of {len(files)} files compile on their own.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
