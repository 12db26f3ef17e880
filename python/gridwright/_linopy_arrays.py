"""Turns a linopy model into the arrays that the engine solves."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import linopy
import numpy as np
from numpy.typing import NDArray

from ._arrays import Arrays, Family, Members
from ._errors import refusal
from ._linopy_steps import Horizon, Tags


def label_count(container: Any) -> int:
    """One more than the highest label of a model's variables or constraints."""
    return max((int(each.range[1]) for _, each in container.items()), default=0)


class Translation:
    """The arrays of a model, and the labels of their columns and rows. The costs of a maximum are negated."""

    def __init__(self, model: linopy.Model, tie_break_weights: Mapping[str, float]) -> None:
        self.model = model
        matrices = model.matrices
        self.variable_labels = matrices.vlabels
        self.constraint_labels = matrices.clabels
        self.sign = -1.0 if model.objective.sense == "max" else 1.0
        self.horizon = Horizon([variable.labels for _, variable in model.variables.items()])
        families: list[Family] = []
        columns = Tags(self.horizon, label_count(model.variables), families)
        rows = Tags(self.horizon, label_count(model.constraints), families)
        integers = (matrices.vtypes == "B") | (matrices.vtypes == "I")
        for name, variable in model.variables.items():
            is_count = bool(variable.attrs["binary"] or variable.attrs["integer"])
            columns.add(variable.labels, Family("", str(name), tie_break_weights.get(name, 0), is_count))
        for name, constraint in model.constraints.items():
            rows.add(constraint.labels, Family("", str(name)))
        matrix = matrices.A
        if matrix is not None:
            matrix = matrix.tocsr()
            matrix.sum_duplicates()
        self.arrays = Arrays(
            steps=self.horizon.steps,
            period_steps=self.horizon.period_steps,
            families=families,
            columns=members(matrices.lb, matrices.ub, columns, self.variable_labels),
            rows=members(
                np.where(matrices.sense != "<", matrices.b, -np.inf),
                np.where(matrices.sense != ">", matrices.b, np.inf),
                rows,
                self.constraint_labels,
            ),
            costs=self.sign * matrices.c,
            integers=integers,
            starts=np.ascontiguousarray([0] if matrix is None else matrix.indptr, np.int32),
            indices=np.ascontiguousarray([] if matrix is None else matrix.indices, np.int32),
            values=np.ascontiguousarray([] if matrix is None else matrix.data, np.float64),
        )
        self.check_numbers()
        if (semi_continuous := np.flatnonzero(matrices.vtypes == "S")).size:
            self.add_switches(semi_continuous)

    def refuse_first(self, kind: Members, is_bad: NDArray[np.bool_], message: str, fix: str) -> None:
        if not is_bad.any():
            return
        place = int(is_bad.argmax())
        name, coordinates = (
            self.model.variables.get_label_position(int(self.variable_labels[place]))
            if kind is self.arrays.columns
            else self.model.constraints.get_label_position(int(self.constraint_labels[place]))
        )
        field = f"{name}[{', '.join(map(str, coordinates.values()))}]" if coordinates else str(name)
        raise refusal("out-of-range", field, message, fix)

    def check_numbers(self) -> None:
        arrays = self.arrays
        fix = "Look for a gap or a division by zero in its data."
        for kind, side in ((arrays.columns, "bound"), (arrays.rows, "right-hand side")):
            is_bad = ~((kind.lower < np.inf) & (kind.upper > -np.inf))
            self.refuse_first(kind, is_bad, f"Its {side} is not a number, or is infinite on the wrong side.", fix)
        self.refuse_first(arrays.columns, ~np.isfinite(arrays.costs), "Its cost is not a finite number.", fix)
        if not np.isfinite(arrays.values).all():
            is_bad = np.zeros(len(arrays.rows.lower), bool)
            is_bad[np.searchsorted(arrays.starts, (~np.isfinite(arrays.values)).argmax(), side="right") - 1] = True
            self.refuse_first(arrays.rows, is_bad, "It has a coefficient that is not a finite number.", fix)

    def add_switches(self, switched: NDArray[np.intp]) -> None:
        """A semi-continuous x gets a binary u, and the rows x - lower u >= 0 and x - upper u <= 0."""
        old = self.arrays
        columns, count = old.columns, len(switched)
        is_open = np.zeros(len(old.costs), bool)
        is_open[switched] = np.isinf(columns.upper[switched])
        self.refuse_first(columns, is_open, "This semi-continuous variable has no upper bound.", "Give it one.")
        own, places = np.unique(columns.families[switched], return_inverse=True)
        families = list(old.families)

        def added(suffix: str, lower: float, upper: float) -> Members:
            first = len(families)
            for family in own:
                like = old.families[family]
                families.append(Family(like.owner, f"{like.name}-{suffix}"))
            return Members(
                np.full(count, lower), np.full(count, upper), (first + places).astype(np.int32), columns.steps[switched]
            )

        lower = columns.lower.copy()
        lower[switched] = 0
        pairs = np.column_stack([switched, len(old.costs) + np.arange(count)]).ravel()
        values = [np.column_stack([np.ones(count), -side[switched]]).ravel() for side in (columns.lower, columns.upper)]
        self.arrays = replace(
            old,
            families=families,
            columns=joined(columns._replace(lower=lower), added("on", 0.0, 1.0)),
            rows=joined(old.rows, added("lower", 0.0, np.inf), added("upper", -np.inf, 0.0)),
            costs=np.append(old.costs, np.zeros(count)),
            integers=np.append(old.integers, np.ones(count, bool)),
            starts=np.append(old.starts, old.starts[-1] + 2 * np.arange(1, 2 * count + 1)).astype(np.int32),
            indices=np.concatenate([old.indices, pairs, pairs]).astype(np.int32),
            values=np.concatenate([old.values, *values]),
        )


def members(lower: Any, upper: Any, tags: Tags, labels: Any) -> Members:
    places = np.asarray(labels, np.intp)
    return Members(
        np.ascontiguousarray(lower, float),
        np.ascontiguousarray(upper, float),
        tags.families[places],
        tags.steps[places],
    )


def joined(*parts: Members) -> Members:
    return Members(*map(np.concatenate, zip(*parts, strict=True)))
