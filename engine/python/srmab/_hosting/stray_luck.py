"""Notices a plugin that takes luck from a generator of its own, or from a global one."""

import pickle
import random
import threading
from collections.abc import Iterable
from typing import Any

import numpy as np

from .._plugins.trial import Trial

WATCHED_EVERY = 16  # trials; watching them all would slow a small run by a fifth

_GENERATORS = (np.random.Generator, np.random.RandomState, random.Random)
_ADVICE = "use the generator that srmab gives: a hook's own, arms.random() or trial.random(day)"

# The number of the last trial on this thread for which some plugin seeded the global generators.
_seeded = threading.local()


def _global_state() -> object:
    _, keys, *rest = np.random.get_state()
    return np.asarray(keys).tobytes(), rest, random.getstate()


class StrayLuck:
    def __init__(self, parts: list[Any], trial: Trial) -> None:
        """`parts` are the objects in a trial's fresh copy of the plugin."""
        self._trial = trial
        self._own: list[tuple[object, bytes]] = []
        self.watch(parts)
        self._global = _global_state()

    def watch(self, parts: Iterable[Any]) -> None:
        """A world's are watched even if `start` has seeded them: they would unpair its arms."""
        self._own += [(part, pickle.dumps(part)) for part in parts if isinstance(part, _GENERATORS)]

    def excuse_reseeded(self) -> None:
        """Call it after `start`, which may seed a generator by the trial."""
        self._own = [(part, state) for part, state in self._own if pickle.dumps(part) == state]
        if _global_state() != self._global:
            _seeded.trial = self._trial.number

    def warn(self, name: str) -> None:
        if any(pickle.dumps(part) != state for part, state in self._own):
            self._trial.warn(f"{name} draws from a generator of its own, so trials repeat each "
                             f"other or are not paired; {_ADVICE}")
        if (getattr(_seeded, "trial", None) != self._trial.number
                and _global_state() != self._global):
            self._trial.warn("a plugin draws from the global generator of np.random or random, so "
                             f"trials are neither paired nor repeatable; {_ADVICE}")
