"""Reads the maps of a scenario so that nothing in them can be passed over."""

import re
from typing import Any

PREFIXES = {"": 1, "k": 1e3, "M": 1e6, "G": 1e9}
UNITS = {"m2": 1, "%": 0.01, "ct": 0.01, "g": 1e-3, "kg": 1, "t": 1e3} | {
    prefix + unit: factor / 1e3 for prefix, factor in PREFIXES.items() for unit in ("W", "Wh")
}
# The bare unit of time is a year for these keys, and an hour for all others.
YEARLY = ("discount_rate", "life", "max_emissions", "opex", "peak_charge", "project_years")


class Unsupported(Exception):
    """The scenario has something that the peers' models lack."""


class Fields:
    """A map whose scalars are all text. Each key that is read is ticked off, and `finish` refuses the others."""

    def __init__(self, tree: Any, path: str = "", currency: str = "EUR") -> None:
        if not isinstance(tree, dict):
            raise Unsupported(path)
        self.left: dict[str, Any] = dict(tree)
        self.path = path
        self.currency = currency
        self.children: list[Fields] = []

    def __contains__(self, key: str) -> bool:
        return key in self.left

    def path_of(self, key: str) -> str:
        return f"{self.path}.{key}".lstrip(".")

    def take(self, key: str, default: Any = None) -> Any:
        return self.left.pop(key, default)

    def take_all(self, *keys: str) -> dict[str, Any]:
        return {key: self.take(key) for key in keys if key in self}

    def section(self, key: str) -> "Fields":
        self.children.append(Fields(self.take(key, {}), self.path_of(key), self.currency))
        return self.children[-1]

    def sections(self) -> dict[str, "Fields"]:
        return {key: self.section(key) for key in list(self.left)}

    def number(self, key: str, default: float = 0) -> float:
        """In bare units. Gridwright has checked the dimension. A share may also be true or false."""
        if key not in self:
            return default
        text = self.take(key)
        if text in ("true", "false"):
            return float(text == "true")
        match = re.fullmatch(r"([-+]?[\d.]+(?:[eE][-+]?\d+)?) *(\S*)", text) if isinstance(text, str) else None
        if not match:
            raise Unsupported(f"{self.path_of(key)}, unless it is one number")
        value, units = float(match[1]), UNITS | {self.currency: 1, "": 1, "a" if key in YEARLY else "h": 1}
        for position, unit in enumerate(match[2].split("/")):
            if unit not in units:
                raise Unsupported(f"the unit of {self.path_of(key)}")
            value = value / units[unit] if position else value * units[unit]
        return value

    def finish(self) -> None:
        if self.left:
            raise Unsupported(", ".join(map(self.path_of, self.left)))
        for child in self.children:
            child.finish()
