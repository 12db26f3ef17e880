"""Inputs for the fuzzer to start from: the project's own, and the acceptance cases where they are present."""

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT.parent / "shared/cases"


def head(path: Path, lines: int) -> bytes:
    return b"".join(path.read_bytes().splitlines(keepends=True)[:lines])[:30_000]


def bundle(first: bytes, others: dict[str, bytes]) -> bytes:
    return first + b"".join(f"\n%%% {name}\n".encode() + content for name, content in others.items())


def literals(pattern: str) -> Iterator[bytes]:
    """The strings in some C++ tests, which hold many spellings."""
    for path in ROOT.glob(pattern):
        for run in re.findall(r'(?:"(?:[^"\\\n]|\\.)*"\s*)+', path.read_text()):
            text = "".join(re.findall(r'"((?:[^"\\\n]|\\.)*)"', run))
            yield text.encode().decode("unicode_escape").encode("latin-1", "ignore")


def data_files() -> Iterator[bytes]:
    yield from (text for text in literals("tests/readers/*.cpp") if b"\n" in text)
    for path in CASES.glob("files/*"):
        yield from (head(path, lines) for lines in (16, 70))


def scenarios() -> Iterator[bytes]:
    for path in [*ROOT.glob("examples/**/*.yaml"), *ROOT.glob("tests/**/*.yaml"), *CASES.glob("*/*.yaml")]:
        text = re.sub(r"steps: \d{3,}", "steps: 24", path.read_text(errors="replace"))
        named = [path.parent / name for name in re.findall(r"[\w-]+\.(?:csv|json|yaml)", text)]
        yield bundle(text.encode(), {other.name: head(other, 60) for other in named if other.is_file()})
    for page in ROOT.glob("docs/*.md"):
        yield from (text.encode() for text in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL))


def mvs_projects() -> Iterator[bytes]:
    for config in [*ROOT.glob("tests/**/mvs_config.json"), *CASES.glob("mvs/*/*.json")]:
        series = {f"time_series/{path.name}": head(path, 26) for path in config.parent.glob("time_series/*")}
        tree = json.loads(config.read_text())
        tree["simulation_settings"]["evaluated_period"] = 1
        text = re.sub(r"(\[(?:[-\d.e]+, ){23}[-\d.e]+)[-\d.e, ]*", r"\1", json.dumps(tree))
        yield bundle(text.encode(), series)
    for first in CASES.glob("mvs/*/csv_elements/project_data.csv"):
        folder = first.parents[1]
        files = {str(path.relative_to(folder)): head(path, 26) for path in folder.glob("*/*.csv") if path != first}
        name = "csv_elements/simulation_settings.csv"
        files[name] = re.sub(rb"(evaluated_period\W\w*\W)\d+", rb"\g<1>1", files[name])
        yield bundle(first.read_bytes(), files)


def words() -> set[str]:
    """The parsers' own keywords, as a dictionary."""
    sources = [
        path for layer in ("core", "readers", "scenario", "assets", "mvs") for path in ROOT.glob(f"src/{layer}/**/*pp")
    ]
    return {word for path in sources for word in re.findall(r'"([\w /%:.-]{2,24})"', path.read_text(), re.ASCII)}


SEEDS: dict[str, Callable[[], Iterator[bytes]]] = {
    "quantities": lambda: literals("tests/core/quantity_test.cpp"),
    "dates": lambda: (text for text in literals("tests/[cr]*/*.cpp") if len(text) < 50),
    "tables": data_files,
    "weather": data_files,
    "scenarios": scenarios,
    "mvs": mvs_projects,
}
