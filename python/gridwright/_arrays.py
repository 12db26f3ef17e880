"""An LP or MILP as plain arrays, in the form that the engine takes from other modelling tools."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._running import interruptibly, new_run

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]


class Family(NamedTuple):
    """The columns or rows that have the same meaning at different steps. See src/program/program.hpp."""

    owner: str
    name: str
    tie_break_weight: float = 0
    is_count: bool = False


class Members(NamedTuple):
    """All columns, or all rows. A family has at most one member in a step, and a linking member has the step -1."""

    lower: Floats
    upper: Floats
    families: Indices
    steps: Indices


@dataclass(frozen=True)
class Arrays:
    """Minimise costs x. The matrix is in compressed sparse rows, without duplicates. All arrays are contiguous."""

    steps: int
    period_steps: int
    families: list[Family]
    columns: Members
    rows: Members
    costs: Floats
    integers: NDArray[np.bool_]
    starts: Indices
    indices: Indices
    values: Floats


@dataclass(frozen=True)
class Answer:
    """The values and duals are empty unless the status is "optimal" or "feasible"."""

    status: str
    values: Floats
    duals: Floats
    objective: float
    bound: float
    method: str
    takeover: str
    seconds: float
    is_out_of_time: bool

    @property
    def gap(self) -> float:
        return max(0.0, self.objective - self.bound) / max(1.0, abs(self.objective))


def solve_arrays(arrays: Arrays, options: Mapping[str, object]) -> Answer:
    with new_run("optimize", {}, options) as run:
        try:
            fields = interruptibly(lambda: run.solve_arrays(arrays), run.stop)
        except InputError as error:
            # The engine's own advice names the keys of a scenario.
            fix = "Use fewer snapshots or fewer components."
            raise InputError(
                fault._replace(fix=fix) if fault.code == "past-limit" else fault for fault in error.faults
            ) from None
    return Answer(**fields | {name: np.frombuffer(fields[name]) for name in ("values", "duals")})
