"""The exceptions of the package. Each fault has a place and a likely fix."""

from collections.abc import Iterable
from typing import NamedTuple

Fields = tuple[str, str, int, str, str, str]


class Diagnostic(NamedTuple):
    """One fault or warning. Match on `code`, which is stable, and not on the message."""

    code: str
    file: str
    line: int
    field: str
    message: str
    fix: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(filter(None, [place, self.field, f"{self.message} {self.fix}".strip()]))


class Error(Exception):
    """Lists all faults in `faults`. The fields of the first fault are also attributes of the exception."""

    def __init__(self, faults: Iterable[Fields]) -> None:
        self.faults = [Diagnostic(*fault) for fault in faults]
        super().__init__(self.faults)
        first = self.faults[0] if self.faults else Diagnostic("", "", 0, "", "", "")
        self.code, self.file, self.line, self.field, self.message, self.fix = first

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class InputError(Error, ValueError):
    """The input cannot be used."""


class NoAnswerError(Error):
    """The input is sound, but there are no sizes and no dispatch."""


class InfeasibleError(NoAnswerError):
    """No operation meets all conditions."""


class UnboundedError(NoAnswerError):
    """Profit can grow without end."""


class StoppedError(NoAnswerError):
    """The time limit came before any answer."""


def refusal(code: str, field: str, message: str, fix: str) -> InputError:
    return InputError([(code, "", 0, field, message, fix)])
