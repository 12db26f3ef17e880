"""Gridwright finds what to build in a local energy system, how to run it, what to trade and what it costs."""

from . import _engine
from ._errors import Diagnostic, Error, InfeasibleError, InputError, NoAnswerError, StoppedError, UnboundedError
from ._results import Result, Study
from ._scenario import Scenario

# isort: split
# Start of what `make docs` writes from src/commands/table.cpp.
from ._commands import (
    alternatives,
    compare,
    foresight,
    lcoe,
    optimize,
    pareto,
    plan,
    search,
    sensitivity,
    simulate,
    sweep,
    trade,
)

__all__ = [
    "alternatives",
    "compare",
    "foresight",
    "lcoe",
    "optimize",
    "pareto",
    "plan",
    "search",
    "sensitivity",
    "simulate",
    "sweep",
    "trade",
]
# End of what `make docs` writes.

__all__ += [
    "Diagnostic",
    "Error",
    "InfeasibleError",
    "InputError",
    "NoAnswerError",
    "Result",
    "Scenario",
    "StoppedError",
    "Study",
    "UnboundedError",
]
__version__ = _engine.version()
