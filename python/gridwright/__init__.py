"""Gridwright finds what to build in a local energy system, how to run it, what to trade and what it costs."""

from . import _engine
from ._errors import Diagnostic, Error, InfeasibleError, InputError, NoAnswerError, StoppedError, UnboundedError
from ._results import Result, Study
from ._scenario import Scenario
from ._solving import optimize, plan, search, simulate, trade
from ._studies import compare, foresight, lcoe, pareto, sensitivity, sweep

__version__ = _engine.version()
__all__ = [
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
