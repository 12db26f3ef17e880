"""The results of solves and of studies."""

import datetime
import html
import io
import json
import os
import tempfile
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from . import _engine
from ._errors import Diagnostic, refusal


class BaseResult:
    """What results and studies share. `summary` is the content of summary.json."""

    _inputs: Sequence[bytes] = ()  # The default is for pickles of release 0.1, which lack this attribute.

    def __init__(self, native: _engine.Study) -> None:
        self._native: Any = native
        self._text = native.text()
        self._inputs = native.inputs()
        self.summary: dict[str, Any] = json.loads(native.json())
        self.warnings = [Diagnostic(*fields) for fields in native.warnings()]

    @cached_property
    def _files(self) -> dict[str, bytes]:
        with tempfile.TemporaryDirectory() as folder:
            self._native.write(folder)
            return {path.name: path.read_bytes() for path in Path(folder).iterdir()}

    @property
    def report(self) -> str:
        """The report, as one page of HTML."""
        return self._files["report.html"].decode()

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Writes what `--out` does: all files, or none. Raises an InputError if that would overwrite an input."""
        _engine.write_results(os.fspath(folder), self._files, self._inputs)

    def __repr__(self) -> str:
        return self._text.strip()

    def _repr_html_(self) -> str:
        return (
            '<iframe title="Gridwright report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(self.report)}"></iframe>'
        )

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_native"} | {"_files": self._files}


class Result(BaseResult):
    """Verified sizes and their dispatch, in kW, kWh, kg and the scenario's currency."""

    def __init__(self, native: _engine.Result) -> None:
        super().__init__(native)
        self.status: str = self.summary["status"]
        self.objective: float = self.summary["objective"]
        self.annual_cost: float = self.summary["annual_cost"]
        self.gap: float | None = self.summary["gap"]
        self.sizes: dict[str, float] = self.summary["sizes"]
        self.costs: dict[str, float] = self.summary["costs"]
        self.kpis: dict[str, float | None] = self.summary["kpis"]
        time = self.summary["time"]
        start = pd.Timestamp(time["start"])
        is_offset = time["zone"].upper().startswith(("UTC+", "UTC-", "GMT+", "GMT-", "+", "-"))
        zone = datetime.timezone(start.utcoffset()) if is_offset else time["zone"]
        step = pd.Timedelta(seconds=round(60 * time["step_minutes"]))
        index = pd.date_range(start.tz_convert("UTC"), periods=time["steps"], freq=step, name="time")
        self.dispatch: pd.DataFrame = pd.DataFrame(native.dispatch(), index=index.tz_convert(zone))

    @property
    def design(self) -> dict[str, float]:
        """What `Scenario.with_sizes` takes: the sizes, and what each stage of a pathway adds."""
        return self.sizes | {
            f"pathway.{year}.added.{name}": amount
            for year, stage in self.summary.get("pathway", {}).items()
            for name, amount in stage["added"].items()
        }

    def block(self, stage: int | None = None, scenario: str | None = None) -> "Result":
        """The result of one stage in one scenario. By default these are the last and the most probable."""
        if not hasattr(self, "_native"):
            fix = "Take the block before you pickle it, or read the dispatch-*.csv that write() gives."
            raise refusal("not-applicable", "block", "A result that was pickled has lost its blocks.", fix)
        return Result(self._native.block(stage, scenario))


class Study(BaseResult):
    """One table, with a row for each point."""

    @cached_property
    def table(self) -> pd.DataFrame:
        return pd.read_csv(io.BytesIO(self._files["table.csv"]))
