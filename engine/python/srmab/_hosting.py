"""Calls a plugin's hooks for the engine. binding/callbacks.cpp is the other side."""

import copy
import inspect
import operator
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._arms import Arms, DayTruth, Steps
from ._errors import Failure
from ._plugins import Arrival, NamedNumbers, Policy
from ._state import StateColumns
from ._today import Answer, Today, scored
from ._trial import Trial

Columns = dict[str, bytes]

# The arguments of each hook that may take the state too.
ARM_HOOKS = {
    "score": ("arms",), "decide": ("today",), "arrive": ("arms",), "observe": ("arms", "good"),
    "hear": ("arms", "steps"), "depart": ("arms",), "measure": ("today",),
}


def takes(hook: Callable[..., Any], count: int) -> bool:
    try:
        inspect.signature(hook).bind(*range(count))
    except TypeError:
        return False
    return True


class Configured:
    """A plugin with its parameters set. Each trial runs on its own copy."""

    def __init__(self, plugin: Any, first_state: NDArray[Any] | None) -> None:
        self.plugin, self.first_state = plugin, first_state
        self.hooks_with_state = {
            name for name, arguments in ARM_HOOKS.items()
            if first_state is not None and callable(getattr(plugin, name, None))
            and takes(getattr(plugin, name), len(arguments) + 1)
        }

    def accept(self, handle: _engine.TrialHandle) -> None:
        if isinstance(self.plugin, Policy) and not hasattr(self.plugin, "decide"):
            handle.require_two_actions()  # a score cannot say which of several is meant
        if Trial(handle).model_count and self._only_observes():
            raise Failure("observe is for two-state arms; tabular ones have hear(arms, steps)")
        if hasattr(self.plugin, "accept_scenario"):
            copy.deepcopy(self.plugin).accept_scenario(Trial(handle))

    def _only_observes(self) -> bool:
        return (isinstance(self.plugin, Policy) and hasattr(self.plugin, "observe")
                and not hasattr(self.plugin, "hear"))

    def start(self, handle: _engine.TrialHandle) -> "Running":
        return Running(self, Trial(handle))


class Running:
    """A plugin serving one trial."""

    def __init__(self, configured: Configured, trial: Trial) -> None:
        self._plugin = copy.deepcopy(configured.plugin)
        self._first_state, self._with_state = configured.first_state, configured.hooks_with_state
        self._trial = trial
        self._decides = hasattr(self._plugin, "decide")
        self._next_day = 0
        if hasattr(self._plugin, "start"):
            self._plugin.start(trial)

    def _call(self, hook: str, state: bytearray, *arguments: object) -> Any:
        if hook not in self._with_state or self._first_state is None:
            return getattr(self._plugin, hook)(*arguments)
        records = np.frombuffer(state, self._first_state.dtype)
        try:
            return getattr(self._plugin, hook)(*arguments, StateColumns(records))
        finally:
            records.flags.writeable = False  # a later write would be lost

    def _begin_states(self, state: bytearray, first: int) -> None:
        if self._first_state is not None:
            np.frombuffer(state, self._first_state.dtype)[first:] = self._first_state

    def decide(self, day: int, budget: int, size: int, columns: Columns,
               state: bytearray) -> Answer:
        if not self._decides:
            scores = self._call("score", state, Arms(self._trial, day, size, columns))
            return scored(scores, size, float(self._plugin.pull_above))
        today = Today(self._trial, day, budget, size, columns)
        if self._call("decide", state, today) is not None:
            raise Failure("decide must return nothing: it answers by today.pull(rows), "
                          "today.scores() or today.pull_highest(kind)")
        return today._answer(float(self._plugin.pull_above))

    def arrive(self, day: int, _: int, size: int, columns: Columns, state: bytearray) -> None:
        self._begin_states(state, 0)
        if hasattr(self._plugin, "arrive"):
            self._call("arrive", state, Arms(self._trial, day, size, columns))

    def observe(self, day: int, _: int, size: int, columns: Columns, state: bytearray,
                good: bytes) -> None:
        self._call("observe", state, Arms(self._trial, day, size, columns),
                   np.frombuffer(good, np.bool_))

    def hear(self, day: int, _: int, size: int, columns: Columns, state: bytearray,
             steps: bytes) -> None:
        self._call("hear", state, Arms(self._trial, day, size, columns), Steps(steps))

    def depart(self, day: int, _: int, size: int, columns: Columns, state: bytearray) -> None:
        self._call("depart", state, Arms(self._trial, day, size, columns))

    def measure(self, day: int, budget: int, size: int, columns: Columns, state: bytearray,
                more: Columns, first_new: int) -> None:
        self._begin_states(state, first_new)
        today = DayTruth(self._trial, day, size, columns | more)
        today.budget, today.first_new = budget, first_new
        self._call("measure", state, today)

    def next(self) -> tuple[int, ...] | None:
        if hasattr(self._plugin, "next"):
            batch = self._plugin.next(self._trial)
        else:
            day, self._next_day = self._next_day, self._next_day + 1
            is_over = day == self._trial.days
            batch = None if is_over else (day, self._plugin.count(day, self._trial.random(day)))
        try:
            return None if batch is None else tuple(map(operator.index, Arrival(*batch)))
        except TypeError:
            raise Failure(f"a day, a count and a lifetime are whole numbers: {batch!r}") from None

    def report(self) -> list[tuple[str, str, float]]:
        numbers = NamedNumbers()
        if hasattr(self._plugin, "report"):
            self._plugin.report(numbers)
        sys.stdout.flush()  # a worker may be stopped at any time
        return numbers.added
