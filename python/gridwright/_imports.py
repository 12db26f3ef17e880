"""Turns the inputs of other programs into scenarios."""

import os
import tempfile
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from . import _engine
from ._errors import Diagnostic, Fields, InputError, refusal
from ._extras import require
from ._scenario import Scenario

if TYPE_CHECKING:
    import pypsa


def import_mvs(project: str | os.PathLike[str], out: str | os.PathLike[str], *, exact: bool = False) -> Scenario:
    """Writes a project of the Multi-Vector Simulator into the folder `out` as a scenario, and returns that.

    Each parameter that is not carried over is named in a warning. With `exact`, it is the linear program of MVS.
    """
    return announced(*_engine.import_mvs(os.fspath(project), os.fspath(out), exact), out)


def import_pypsa(network: "pypsa.Network | str | os.PathLike[str]", out: str | os.PathLike[str]) -> Scenario:
    """Writes a PyPSA network into the folder `out` as a scenario, and returns that.

    It takes a Network, a CSV folder, or any file that PyPSA reads. Each attribute that is set and not carried over is
    named in a warning.
    """
    if isinstance(network, str | os.PathLike) and not Path(network).is_file():
        return announced(*_engine.import_pypsa(os.fspath(network), os.fspath(out)), out)
    require("pypsa")
    import pypsa

    loaded = pypsa.Network(Path(network)) if isinstance(network, str | os.PathLike) else network
    if not isinstance(loaded, pypsa.Network):
        raise TypeError(f"Give a pypsa.Network or a path, not a {type(loaded).__name__}.")
    if loaded.has_scenarios:
        fix = "Solve it with gridwright.pypsa.optimize, or import network.get_scenario(name) and add uncertainty."
        raise refusal("not-applicable", "scenarios", "A stochastic network cannot be imported.", fix)
    with tempfile.TemporaryDirectory() as folder:
        loaded.export_to_csv_folder(folder, export_standard_types=True)
        try:
            notes, differences = _engine.import_pypsa(folder, os.fspath(out))
        except InputError as error:
            raise InputError(without_files(error.faults, folder)) from None
    return announced(without_files(notes, folder), differences, out)


def without_files(notes: Iterable[Fields], folder: str) -> list[Diagnostic]:
    """The user never sees the exported files, so a place in one becomes a field such as generators.p_nom."""

    def moved(note: Diagnostic) -> Diagnostic:
        table = Path(note.file).stem.split("-")[0] if note.file != folder else ""
        return note._replace(file="", line=0, field=".".join(filter(None, [table, note.field])))

    return [moved(note) if note.file.startswith(folder) else note for note in map(Diagnostic._make, notes)]


def announced(notes: Iterable[Fields], differences: Iterable[str], out: str | os.PathLike[str]) -> Scenario:
    for note in [*map(Diagnostic._make, notes), *differences]:
        warnings.warn(str(note), stacklevel=3)
    return Scenario(Path(out, "scenario.yaml"))
