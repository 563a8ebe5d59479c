"""The trial's own random numbers."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _engine
from .._errors import Failure

_ALL = 2**64 - 1
_GOLDEN, _FIRST, _SECOND = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
NO_ARM = _ALL


def _bits(stream: int, position: int) -> int:
    """srmab_random_bits."""
    z = (stream + (position + 1) * _GOLDEN) & _ALL
    z = (z ^ z >> 30) * _FIRST & _ALL
    z = (z ^ z >> 27) * _SECOND & _ALL
    return z ^ z >> 31


def _require(holds: Any, otherwise: str) -> None:
    if not (holds if isinstance(holds, bool) else holds.all()):
        raise ValueError(otherwise)


def _numbers(given: ArrayLike) -> Any:
    return given if isinstance(given, (int, float)) else np.asarray(given, np.float64)


def _whole(values: Any) -> Any:
    return np.asarray(values).astype(np.int64) if np.ndim(values) else int(values)


class Random:
    """Numbers that depend on the trial, the day and the arm alone. Keep it to draw several.

    `uniform()`, `gaussian`, `chance`, `between` and `pick` give those of the C++ SDK: one for each
    arm, where it belongs to arms, or for each item of the arrays that they are given. It has every
    method of a NumPy Generator, such as `poisson(3)` and `beta(a, b)`, seeded for the day.
    """

    def __init__(self, stream: int, day: int, arms: int | NDArray[np.uint64] = NO_ARM) -> None:
        self._day_key = _bits(stream, day & _ALL)
        self._arms = arms if isinstance(arms, int) else np.array(arms, np.uint64, ndmin=1)
        self._drawn = 0

    def _draw(self, *arguments: Any, gaussian: bool = False) -> Any:
        """A number for each item that the arguments broadcast to, with at least one an arm."""
        shapes = [each.shape for each in arguments if isinstance(each, np.ndarray) and each.ndim]
        shape = np.broadcast_shapes(*shapes) if len(shapes) > 1 else (shapes or [()])[0]
        if isinstance(self._arms, int):
            ids, each = (self._arms & _ALL).to_bytes(8, "little"), math.prod(shape)
        elif shape[:1] in ((), (1,), self._arms.shape):
            ids, each = self._arms.tobytes(), math.prod(shape[1:])
            shape = self._arms.shape + shape[1:]
        else:
            raise ValueError(f"random needs a row for each of the {len(self._arms)} arms, and was "
                             f"given the shape {shape}")
        numbers = np.frombuffer(_engine.draws(self._day_key, ids, self._drawn, each, gaussian))
        self._drawn += each
        return numbers.reshape(shape) if shape else float(numbers[0])

    def uniform(self, *arguments: Any, **options: Any) -> Any:
        if arguments or options:
            return self.generator.uniform(*arguments, **options)
        return self._draw()

    def gaussian(self, mean: ArrayLike = 0, sd: ArrayLike = 1) -> Any:
        centre, spread = _numbers(mean), _numbers(sd)
        _require(spread >= 0, "gaussian's sd must be 0 or more")
        return centre + spread * self._draw(centre, spread, gaussian=True)

    def chance(self, p: ArrayLike) -> Any:
        chances = _numbers(p)
        if not np.all(sound := (chances >= -1e-9) & (chances <= 1 + 1e-9)):
            wrong = np.extract(np.logical_not(sound), chances)[0]
            raise ValueError(f"a chance must be from 0 to 1, and is {wrong}")
        return self._draw(chances) < chances

    def between(self, low: ArrayLike, high: ArrayLike) -> Any:
        """A whole number, with both ends."""
        first, last = _numbers(low), _numbers(high)
        _require((first % 1 == 0) & (last % 1 == 0),
                 "between is for whole numbers; scale uniform()")
        choices = last - first + 1
        _require((choices >= 1) & (choices <= 2**52),
                 "between needs low <= high, less than 2^52 apart")
        return _whole(low) + _whole(self._draw(first, last) * choices)

    def pick(self, weights: ArrayLike) -> Any:
        """A place along the last axis, from 0, in proportion to its weight."""
        given = np.array(weights, np.float64, ndmin=1)
        sums = np.cumsum(given, axis=-1)
        total = sums[..., -1]
        _require((given >= 0).all(axis=-1) & (total > 0) & np.isfinite(total),
                 "pick's weights must be 0 or more, and not all 0")
        return _whole((sums <= np.asarray(self._draw(total) * total)[..., None]).sum(axis=-1))

    @cached_property
    def generator(self) -> np.random.Generator:
        """For libraries that take one, such as SciPy's `random_state`."""
        arms = [self._arms] if isinstance(self._arms, int) else [
            len(self._arms), int(self._arms.sum())]
        return np.random.default_rng([self._day_key, *arms])

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.generator, name)


class WorldRandom(Random):
    """It lacks NumPy's methods, which would give all arms one number, or luck that shifts as others
    leave."""

    def __init__(self, day_key: int, arms: NDArray[np.uint64]) -> None:
        self._day_key, self._arms, self._drawn = day_key, arms, 0

    def uniform(self, low: ArrayLike = 0, high: ArrayLike = 1) -> Any:
        first, last = _numbers(low), _numbers(high)
        return first + (last - first) * self._draw(first, last)

    @property
    def generator(self) -> np.random.Generator:
        raise Failure("a world's random has uniform, gaussian, chance, between and pick, which "
                      "give each arm luck of its own. For another distribution, put uniform() "
                      "through its inverse, as in scipy.stats.poisson.ppf(random.uniform(), 3)")
