"""The trial's own random numbers."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_ALL = 2**64 - 1
_GOLDEN, _FIRST, _SECOND = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
NO_ARM = _ALL


def _bits(stream: int, position: int) -> int:
    """srmab_random_bits."""
    z = (stream + (position + 1) * _GOLDEN) & _ALL
    z = (z ^ z >> 30) * _FIRST & _ALL
    z = (z ^ z >> 27) * _SECOND & _ALL
    return z ^ z >> 31


def _many_bits(streams: ArrayLike, positions: ArrayLike) -> NDArray[np.uint64]:
    """The same for arrays, which wrap by themselves."""
    word = np.uint64
    steps = (np.array(positions, word, ndmin=1) + word(1)) * word(_GOLDEN)
    z = np.array(streams, word, ndmin=1) + steps
    z = (z ^ z >> word(30)) * word(_FIRST)
    z = (z ^ z >> word(27)) * word(_SECOND)
    return z ^ z >> word(31)


class Random:
    """Numbers that depend on the trial, the day and the arm alone. Keep it to draw several.

    `uniform()` gives those of the C++ SDK: one for each arm, where it belongs to arms. It also has
    every method of a NumPy Generator, such as `poisson(3)` and `beta(a, b)`, seeded for the day.
    """

    def __init__(self, stream: int, day: int, arms: int | NDArray[np.uint64] = NO_ARM) -> None:
        self._day_key = _bits(stream, day & _ALL)
        self._arms = arms
        self._drawn = 0

    def uniform(self, *arguments: Any, **options: Any) -> Any:
        if arguments or options:
            return self.generator.uniform(*arguments, **options)
        self._drawn += 1
        if isinstance(self._arms, int):
            return (_bits(_bits(self._day_key, self._arms), self._drawn - 1) >> 12) * 2.0**-52
        keys = _many_bits(self._day_key, self._arms)
        return (_many_bits(keys, self._drawn - 1) >> np.uint64(12)) * 2.0**-52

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
