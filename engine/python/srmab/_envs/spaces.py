"""Lays a day's arms out in the fixed spaces of an environment."""

import math
import statistics
from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from .._errors import Failure
from .._plugins.columns import Column
from .._plugins.today import Today
from .._plugins.trial import Trial
from .stepping import Stepper

Observation = dict[str, NDArray[Any]]

MOST_BUDGET = 1e15
_OTHER_KEYS = ("mask", "day", "budget", "features", "feature_mask", "allowed")


class Layout:
    """Every column is flat and has `capacity` rows, oldest first; the rest are 0."""

    def __init__(self, trial: Trial, capacity: int, with_allowed: bool) -> None:
        self.capacity = capacity
        self._days = trial.days
        first_feature = trial._columns.first_feature
        # By their keys. The ids are in the info, and the features have one key.
        self._columns = {f"field.{name}" if name in _OTHER_KEYS else name: (name, column)
                         for name, column in trial._columns.items()
                         if column.is_shown and name != "id" and column.place < first_feature}

        self._boxes = {key: _box_of(column, capacity) for key, (_, column) in self._columns.items()}
        self._boxes |= {
            "mask": _box(1, capacity, np.int8),
            "day": _box(trial.days, 1, np.int64),
            "budget": _box(MOST_BUDGET, 1, np.float64),
        }
        if with_allowed:
            self._boxes["allowed"] = _box(1, capacity * trial._costs.shape[1], np.int8)
        if cells := capacity * len(trial.features):
            self._boxes["features"] = spaces.Box(-np.inf, np.inf, (cells,), np.float64)
            self._boxes["feature_mask"] = _box(1, cells, np.int8)
        self.space: spaces.Space[Any] = spaces.Dict(dict(self._boxes))

    def observe(self, today: Today | None) -> Observation:
        """With no `today`, what is seen once the trial is over."""
        seen = {name: np.zeros(box.shape, box.dtype) for name, box in self._boxes.items()}
        if today is None:
            seen["day"][0] = self._days
            return seen
        count = len(today)
        if count > self.capacity:
            raise Failure(
                f"{count:,} arms are present on day {today.day}, past the capacity of "
                f"{self.capacity:,}; give srmab.Env a larger capacity"
            )
        seen["day"][0], seen["budget"][0], seen["mask"][:count] = today.day, today.budget, 1
        for key, (name, column) in self._columns.items():
            values = today[name].ravel()
            if column.dtype.kind == "f" and column.least < column.most:
                values = values.clip(column.least, column.most)  # rounding may have strayed
            seen[key][: values.size] = values
        if "allowed" in seen:
            seen["allowed"][: today.allowed.size] = today.allowed.ravel()
        if "features" in seen:
            features = np.ravel(today.features)
            known = ~np.isnan(features)
            seen["features"][: known.size] = np.where(known, features, 0)
            seen["feature_mask"][: known.size] = known
        return seen


def _box(most: float, size: int, dtype: type[np.integer[Any] | np.float64]) -> spaces.Box:
    return spaces.Box(0, most, (size,), dtype)


def _box_of(column: Column, capacity: int) -> spaces.Box:
    size = capacity * math.prod(column.shape)
    if column.dtype.kind == "b":
        return _box(1, size, np.int8)
    least, most = (column.least, column.most) if column.least < column.most else (-np.inf, np.inf)
    return spaces.Box(least, most, (size,), np.float64 if column.dtype.kind == "f" else np.int64)


def likely_capacity(stepper: Stepper) -> int:
    """The most arms present in the first trials, with a wide margin if that varies.

    No stay is taken to end early. The seed is always the default, so that environments with
    different seeds have equal spaces.
    """
    peaks: list[int] = []
    work = 0
    while len(peaks) < 5 or (len(peaks) < 30 and work < 20_000_000):
        peak, arm_days, days = stepper.engine.occupancy(1, len(peaks))
        work += arm_days + 1000 * days  # long trials get fewer, as those with many arms do
        peaks.append(peak)
    return max(1, max(peaks) + int(np.ceil(6 * statistics.stdev(peaks))))
