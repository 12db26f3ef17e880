"""Reads from a linopy model's coordinates which step and which component each variable and constraint belongs to.

The answer is verified whatever is read here, so a wrong guess can only cost time.
"""

import itertools
import math
from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ._arrays import Family, Indices

# An xarray.DataArray of linopy's labels, with -1 where it is masked.
Labels: TypeAlias = Any

TIME_DIMENSIONS = ("snapshot", "snapshots", "time", "timestep", "timesteps", "t", "hour")
# The horizons of these follow each other, with the first name as the outermost loop.
BLOCK_DIMENSIONS = ("scenario", "period", "cluster")


class Horizon:
    """The steps of a model: its time dimension, repeated for each scenario and period."""

    def __init__(self, variables: list[Labels]) -> None:
        longest: dict[Hashable, pd.Index] = {}
        for labels in variables:
            for dimension, index in labels.indexes.items():
                if dimension in labels.dims and index.is_unique and len(index) > len(longest.get(dimension, ())):
                    longest[dimension] = index
        by_length = sorted(longest, key=lambda dimension: -len(longest[dimension]))
        named = [dimension for dimension in by_length if str(dimension).lower() in TIME_DIMENSIONS]
        dated = [dimension for dimension in by_length if isinstance(longest[dimension], pd.DatetimeIndex)]
        # Without a dimension that is known to be time, the longest is the most likely to be.
        self.is_time = bool(named or dated)
        time = (named or dated or by_length)[:1]
        timed = [labels for labels in variables if time and time[0] in labels.dims]
        blocks = [name for name in BLOCK_DIMENSIONS if name in longest and all(name in each.dims for each in timed)]
        self.indexes = {dimension: longest[dimension] for dimension in [*blocks, *time]}
        self.steps = math.prod(len(index) for index in self.indexes.values())
        self.period_steps = 0
        if time:
            self.period_steps = (
                common_period_length(
                    next(each for each in timed if len(each[time[0]]) == len(longest[time[0]])), time[0]
                )
                % self.steps
            )

    def steps_of(self, labels: Labels) -> Indices | None:
        """The step of each label, shaped to broadcast against them. None if they belong to the whole horizon."""
        if not self.indexes or any(dimension not in labels.dims for dimension in self.indexes):
            return None
        steps = np.zeros([1] * labels.ndim, np.int32)
        for dimension, whole in self.indexes.items():
            own = labels.get_index(dimension)
            places = np.arange(len(own)) if own.equals(whole) else whole.get_indexer(own.to_flat_index())
            if (places < 0).any() or not own.is_unique:
                return None
            steps = steps * len(whole) + along(places, labels, dimension)
        return steps


def common_period_length(labels: Labels, time: Hashable) -> int:
    """The steps of each of PyPSA's investment periods if they are equally long, and else all steps."""
    if "period" in labels.coords and labels["period"].dims == (time,):
        lengths = np.unique(labels["period"].values, return_counts=True)[1]
        if lengths.min() == lengths.max():
            return int(lengths[0])
    return int(labels.sizes[time])


def along(numbers: Iterable[int], labels: Labels, dimension: Hashable) -> Indices:
    return np.asarray(numbers, np.int32).reshape([-1 if each == dimension else 1 for each in labels.dims])


class Tags:
    """The family and the step of each label of the variables, or of the constraints."""

    def __init__(self, horizon: Horizon, count: int, families: list[Family]) -> None:
        """It appends to `families`, which columns and rows share."""
        self.horizon = horizon
        self.known = families
        self.families = np.zeros(count, np.int32)
        self.steps = np.full(count, -1, np.int32)

    def add(self, labels: Labels, like: Family) -> None:
        """Adds a family like this one for each combination of the coordinates that are not steps."""
        steps = self.horizon.steps_of(labels)
        others = [each for each in labels.dims if steps is None or each not in self.horizon.indexes]
        families = np.zeros([1] * labels.ndim, np.int32)
        for dimension in others:
            families = families * labels.sizes[dimension] + along(range(labels.sizes[dimension]), labels, dimension)
        is_active = labels.values >= 0
        active = labels.values[is_active]
        self.families[active] = len(self.known) + np.broadcast_to(families, labels.shape)[is_active]
        if steps is None:
            like = Family(like.owner, like.name)
        else:
            self.steps[active] = np.broadcast_to(steps, labels.shape)[is_active]
        owners = itertools.product(*([str(name) for name in labels.get_index(each)] for each in others))
        self.known.extend(Family(", ".join(owner), *like[1:]) for owner in owners)
