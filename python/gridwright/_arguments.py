"""Converters from the arguments that Python users write to the values of options. The engine checks the values."""

import datetime
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

from ._errors import refusal

Duration: TypeAlias = float | str | datetime.timedelta
BARE_NUMBER = re.compile(r"[-+]?[.\d]+(e[-+]?\d+)?")


def duration(value: Duration | None) -> float | str | None:
    return value.total_seconds() / 3600 if isinstance(value, datetime.timedelta) else value


def quantities(values: Iterable[Duration]) -> str | list[float | str | None]:
    return values if isinstance(values, str) else [duration(value) for value in values]


def texts(values: str | Iterable[object]) -> list[str]:
    return [values] if isinstance(values, str) else [str(value) for value in values]


def absolute_path(path: str | os.PathLike[str] | None) -> str | None:
    return str(Path(path).absolute()) if path else None


def mapping_or_path(value: Mapping[str, object] | str | os.PathLike[str] | None) -> Mapping[str, object] | str | None:
    return value if value is None or isinstance(value, Mapping) else os.fspath(value)


def variations(vary: Mapping[str, str | Iterable[object]] | None) -> list[str]:
    """Returns "path=values" for each path, as `--vary` takes it."""
    return [variation(path, texts(values)) for path, values in (vary or {}).items()]


def variation(path: str, values: list[str]) -> str:
    # The engine applies a unit at the end of a list to all of its bare numbers, which a Python list does not imply.
    has_bare = any(map(BARE_NUMBER.fullmatch, values))
    if has_bare and BARE_NUMBER.match(values[-1]) and not BARE_NUMBER.fullmatch(values[-1]):
        raise refusal("ambiguous", path, "Only some of the values have a unit.", "Give each its unit.")
    return f"{path}={','.join(values)}"
