"""A checked scenario, from a file or a dict."""

import json
import os
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from . import _engine
from ._errors import Diagnostic, InputError
from ._plain import DATA, plain


@dataclass(frozen=True)
class Recipe:
    """Everything that is needed to read a scenario again, in this process or in another."""

    path: str
    text: str | None = None
    overrides: tuple[str, ...] = ()
    tables: dict[str, str] = field(default_factory=dict)
    sizes: dict[str, float] | None = None

    def changed(self, values: Mapping[str, Any]) -> "Recipe":
        tables = dict(self.tables)
        written = {path: plain(value, path, tables) for path, value in values.items()}
        overrides = [f"{path}={as_json(value)}" for path, value in written.items()]
        return replace(self, overrides=(*self.overrides, *overrides), tables=tables)


def as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


class Scenario:
    """A scenario that has been read and checked. It never changes.

    `overrides` maps paths to values, as `--set` does. The files that a dict names are found from the working folder.
    """

    def __init__(
        self, source: "str | os.PathLike[str] | Mapping[str, Any]", overrides: Mapping[str, Any] | None = None
    ) -> None:
        if isinstance(source, Mapping):
            tables: dict[str, str] = {}
            recipe = Recipe(str(Path.cwd() / "scenario"), as_json(plain(source, "", tables)), tables=tables)
        else:
            recipe = Recipe(str(Path(source).absolute()))
        self.__setstate__(recipe.changed(overrides or {}))

    def with_values(self, overrides: Mapping[str, Any]) -> "Scenario":
        """Returns a copy with other values at these paths. The value of a path that ends in * is a factor."""
        return self._of(self._recipe.changed(overrides))

    def with_sizes(self, sizes: Mapping[str, float]) -> "Scenario":
        """Returns a copy whose open sizes are fixed at these values, such as those of `Result.design`."""
        return self._of(replace(self._recipe, sizes=dict(sizes)))

    @property
    def warnings(self) -> list[Diagnostic]:
        return [Diagnostic(*fields) for fields in self._native.warnings()]

    def __repr__(self) -> str:
        return self._native.text().strip()

    def __getstate__(self) -> Recipe:
        return self._recipe

    def __setstate__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        folder = ""
        if recipe.tables:
            # Studies read the scenario again for each point, so the files last as long as it does.
            folder = tempfile.mkdtemp(prefix="gridwright-") + "/"
            weakref.finalize(self, remove_own, folder, os.getpid())
            for name, table in recipe.tables.items():
                Path(folder, name).write_text(table)

        def placed(text: str) -> str:
            return text.replace(as_json(DATA)[1:-1], as_json(folder)[1:-1])

        overrides = [placed(override) for override in recipe.overrides]
        try:
            native = (
                _engine.Scenario.load(recipe.path, overrides)
                if recipe.text is None
                else _engine.Scenario.parse(placed(recipe.text), recipe.path, overrides)
            )
        except InputError as error:
            # A dict has no file and no lines.
            made_up = recipe.path if recipe.text else None
            raise InputError(
                fault._replace(file="", line=0) if fault.file == made_up else fault for fault in error.faults
            ) from None
        self._native = native if recipe.sizes is None else native.with_sizes(recipe.sizes)

    @classmethod
    def _of(cls, recipe: Recipe) -> "Scenario":
        scenario = cls.__new__(cls)
        scenario.__setstate__(recipe)
        return scenario


def remove_own(folder: str, owner: int) -> None:
    if os.getpid() == owner:  # A forked worker must not remove its parent's folder.
        shutil.rmtree(folder, ignore_errors=True)


Source: TypeAlias = Scenario | str | os.PathLike[str] | Mapping[str, Any]


def read(source: Source) -> Scenario:
    return source if isinstance(source, Scenario) else Scenario(source)
