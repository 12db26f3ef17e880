"""Gridwright finds what to build in a local energy system, how to run it, what to trade and what it costs."""

from . import _engine
from . import linopy as linopy
from . import pypsa as pypsa
from ._errors import Diagnostic, Error, InfeasibleError, InputError, NoAnswerError, StoppedError, UnboundedError
from ._imports import import_mvs, import_pypsa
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
    "import_mvs",
    "import_pypsa",
]
__version__ = _engine.version()
