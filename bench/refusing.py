"""Measures the time and memory that it takes to refuse input past each limit."""

import argparse
import tempfile
from pathlib import Path

from measure import measure, print_heading, print_row
from oversized import EXCESSES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    program = parser.parse_args().program
    print_heading("Past the limit", "Time", "Memory", "Share of 2 s or 500 MB")
    for name, excess in EXCESSES.items():
        with tempfile.TemporaryDirectory() as scratch:
            run = measure([program, *excess.write(Path(scratch))], limit=20)
        share = max(run.seconds / 2, run.megabytes / 500)
        print_row(name, f"{run.seconds:.2f} s", f"{run.megabytes:.0f} MB", f"{share:.2f}")


if __name__ == "__main__":
    main()
