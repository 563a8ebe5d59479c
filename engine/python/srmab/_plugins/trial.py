"""The trial that a plugin serves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .. import _engine
from .columns import Columns
from .random import NO_ARM, Random

# As in srmab_arm_kind: which indices serve the arms.
TWO_STATE, TABULAR, NO_INDICES = range(3)


@dataclass(frozen=True, eq=False)
class TabularModel:
    name: str
    states: int
    actions: int
    chance: NDArray[np.float64]  # [state, action, next]
    reward: NDArray[np.float64]  # [state, action]
    cost: NDArray[np.float64]  # [action]


class Trial:
    number: int
    days: int
    dropout: float
    discount: float
    full_observation: bool
    exact_budget: bool
    resting_start: bool
    seen_on_arrival: bool
    model_count: int  # 0 unless the arms are tabular
    groups: list[str]
    features: list[str]

    def __init__(self, handle: _engine.TrialHandle) -> None:
        self._handle = handle
        (self.number, self._stream, self.days, self.dropout, self.discount, self.full_observation,
         self.exact_budget, self.resting_start, self.seen_on_arrival, self._answer,
         self._misreport, self.model_count, self.groups, self.features, self._indices,
         self._noun, self._label) = handle.facts()
        self._columns = Columns(handle.columns(), self._noun, len(self.features))

    @property
    def columns(self) -> list[str]:
        """The names that `arms[name]` takes."""
        return [name for name, column in self._columns.items() if column.is_shown]

    @cached_property
    def _costs(self) -> NDArray[np.float64]:
        """By action set and action. An action that a set lacks is never affordable."""
        sets = list(map(np.frombuffer, self._handle.costs()))
        table = np.full((len(sets), max(map(len, sets))), np.inf)
        for row, own in zip(table, sets):
            row[: len(own)] = own
        return table

    @property
    def label(self) -> str:
        """The policy's, for a measure."""
        if self._label is None:
            raise AttributeError("only a measure's trial has a label, from start on")
        return str(self._label)

    @cached_property
    def models(self) -> list[TabularModel]:
        return [
            TabularModel(name, states, actions,
                         np.frombuffer(chance).reshape(states, actions, states),
                         np.frombuffer(reward).reshape(states, actions), np.frombuffer(cost))
            for name, states, actions, chance, reward, cost
            in map(self._handle.model, range(self.model_count))
        ]

    def budget(self, day: int, present: int) -> int:
        """On any day, were that many arms there."""
        return self._handle.budget(int(day), int(present))

    def answer_chance(self, good: bool) -> float:
        return float(self._answer[int(good)])

    def misreport_chance(self, good: bool) -> float:
        return float(self._misreport[int(good)])

    def random(self, day: int, arm: int = NO_ARM) -> Random:
        """The same day and arm always give the same numbers."""
        return Random(self._stream, int(day), int(arm))

    def require_two_actions(self) -> None:
        """For the `accept_scenario` of a policy that only pulls or does not."""
        self._handle.require_two_actions()

    def warn(self, text: str) -> None:
        """The user sees a text once, however often it is given."""
        self._handle.warn(str(text))

    def __deepcopy__(self, memo: object) -> "Trial":
        return self
