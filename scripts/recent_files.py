"""The files that were changed last, which the slow checks take first or alone."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def newest_first(commits: int) -> list[Path] | None:
    """The files that are not committed, and then those of the last commits. None if there is no git history."""
    if not (ROOT / ".git").exists():
        return None
    queries = (
        ["ls-files", "--modified", "--others", "--exclude-standard"],
        ["log", f"-{commits}", "--name-only", "--format="],
    )
    names = "".join(subprocess.check_output(["git", *query], cwd=ROOT, text=True) for query in queries)
    return [ROOT / name for name in names.splitlines()]
