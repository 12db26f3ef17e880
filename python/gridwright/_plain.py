"""Turns what Python users write into what the engine reads."""

import datetime
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._errors import refusal

DATA = "\0data/"  # A placeholder for the temporary folder that will hold the series with time stamps.


def is_stamped(value: object) -> bool:
    return isinstance(value, pd.Series) and isinstance(value.index, pd.DatetimeIndex | pd.PeriodIndex)


def as_file(series: Any, path: str, tables: dict[str, str]) -> dict[str, Any]:
    """Writes a series with time stamps as CSV, so that the file reader aligns and resamples it."""
    index = series.index.to_timestamp() if isinstance(series.index, pd.PeriodIndex) else series.index
    if not pd.api.types.is_numeric_dtype(series):
        raise refusal("not-a-number", path, f"The series holds {series.dtype}.", "Convert it with pandas.to_numeric.")
    values = series.to_numpy(dtype=float, na_value=np.nan).tolist()
    name = f"{len(tables) + 1}-" + "".join(letter if letter.isalnum() else "-" for letter in path[-80:]) + ".csv"
    rows = (f"{stamp.isoformat()},{value!r}\n" for stamp, value in zip(index, values, strict=True))
    tables[name] = "time,value [default]\n" + "".join(rows)
    return {"file": DATA + name, "stamps": "start", "decimal": "point"}


def plain(value: Any, path: str, tables: dict[str, str]) -> Any:
    """The value as JSON can hold it. Stamped series are put into `tables`, as CSV by file name."""
    if is_stamped(value):
        return as_file(value, path, tables)
    if isinstance(value, Mapping):
        stamped = as_file(value["values"], path, tables) if is_stamped(value.get("values")) else {}
        return stamped | {
            str(key): plain(entry, f"{path}.{key}".lstrip("."), tables)
            for key, entry in value.items()
            if not (stamped and key == "values")
        }
    if isinstance(value, pd.Series | pd.Index | np.ndarray | np.generic):
        return plain(value.tolist(), path, tables)
    if isinstance(value, list | tuple | range):
        return [plain(entry, f"{path}.{number}", tables) for number, entry in enumerate(value)]
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()} s"
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if value is None or isinstance(value, str | int | float):
        return value
    raise refusal(
        "wrong-shape",
        path,
        f"A {type(value).__name__} has no place in a scenario.",
        "Give a number, text, dict, list, array or one column.",
    )
