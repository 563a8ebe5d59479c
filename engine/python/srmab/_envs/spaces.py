"""Lays a day's arms out in the fixed spaces of an environment."""

import statistics
from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from .._errors import Failure
from .stepping import Stepper
from .._plugins.today import Today
from .._plugins.trial import Trial

Observation = dict[str, NDArray[Any]]

CHANCES = ("belief", "p01_passive", "p11_passive", "p01_active", "p11_active")
MOST_BUDGET = 1e15


class Layout:
    """Every column is flat and has `capacity` rows, oldest first; the rest are 0."""

    def __init__(self, trial: Trial, capacity: int) -> None:
        self.capacity = capacity
        self._days = trial.days
        highest = {"horizon": trial.days, "group": len(trial.groups)}
        if trial.models:
            highest["model"] = len(trial.models)
            highest["state"] = max(model.states for model in trial.models)
        columns = {name: _box(most, capacity, np.int64) for name, most in highest.items()}
        if not trial.models:
            columns |= {name: _box(1, capacity, np.float64) for name in CHANCES}
        self._columns = list(columns)

        self._boxes = columns | {
            "mask": _box(1, capacity, np.int8),
            "day": _box(trial.days, 1, np.int64),
            "budget": _box(MOST_BUDGET, 1, np.float64),
        }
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
        for name in self._columns:
            seen[name][:count] = getattr(today, name)
        if "belief" in seen:
            np.clip(seen["belief"], 0, 1, out=seen["belief"])  # it is rounded, and may stray
        if "features" in seen:
            features = np.ravel(today.features)
            known = ~np.isnan(features)
            seen["features"][: known.size] = np.where(known, features, 0)
            seen["feature_mask"][: known.size] = known
        return seen


def _box(most: float, size: int, dtype: type[np.integer[Any] | np.float64]) -> spaces.Box:
    return spaces.Box(0, most, (size,), dtype)


def likely_capacity(stepper: Stepper) -> int:
    """The most arms present in the first trials, with a wide margin if that varies.

    Arms come and go whatever is done to them, so nothing is. The seed is always the default, so
    that environments with different seeds have equal spaces.
    """
    stepper = stepper.of_same_world(seed=1)
    peaks: list[int] = []
    work = 0
    while len(peaks) < 5 or (len(peaks) < 30 and work < 20_000_000):
        stepper.start(len(peaks))
        peak = 0
        while stepper.today is not None:
            peak = max(peak, len(stepper.today))
            work += len(stepper.today) + 1000  # a day itself costs about as much as that many arms
            stepper.play()
        peaks.append(peak)
    return max(1, max(peaks) + int(np.ceil(6 * statistics.stdev(peaks))))
