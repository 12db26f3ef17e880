"""The committed files that follow from the table of commands are current."""

import subprocess
import sys

from command import PROGRAM, ROOT


def test_the_generated_interfaces_are_current():
    line = [sys.executable, ROOT / "scripts/generate_interfaces.py", PROGRAM, "--check"]
    done = subprocess.run(line, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
