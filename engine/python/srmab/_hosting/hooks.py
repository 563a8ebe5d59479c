"""Calls a plugin's hooks for the engine. binding/callbacks.cpp is the other side."""

import inspect
import operator
import os
import sys
from collections import OrderedDict
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _engine
from .._errors import Failure
from .._plugins import ArrivalOfRows, NamedNumbers, Policy, World
from .._plugins.arms import Arms, DayTruth, Steps
from .._plugins.columns import Cells
from .._plugins.setup import Setup
from .._plugins.state import StateColumns
from .._plugins.today import Answer, Today, scored
from .._plugins.trial import TWO_STATE, Trial
from .copying import Copier
from .stray_luck import WATCHED_EVERY, StrayLuck
from .worlds import Fields, RunningWorld, own_class_attributes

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


class Prepared:
    """A plugin that is ready for trials, each of which runs on its own copy."""

    def __init__(self, plugin: Any, first_state: NDArray[Any] | None) -> None:
        self.plugin, self.first_state = plugin, first_state
        if isinstance(plugin, World):
            own_class_attributes(plugin)
        if hasattr(plugin, "prepare"):
            self.plugin = Copier(plugin).copy()[0]  # the user's own objects stay as they are
            self._prepare_here()
        self.fields = Fields(self.plugin) if isinstance(plugin, World) else None
        copier = Copier(self.plugin)
        self.copy = copier.copy
        if shared := copier.shared_types():
            _engine.warn(f"{type(plugin).__name__} holds what cannot be copied "
                         f"({', '.join(shared)}), so all its trials share that")
        self.hooks_with_state = {
            name for name, arguments in ARM_HOOKS.items()
            if first_state is not None and callable(getattr(plugin, name, None))
            and takes(getattr(plugin, name), len(arguments) + 1)
        }

    def _prepare_here(self) -> None:
        """The run's other files are found from the working folder."""
        folder = os.getcwd()
        try:
            self.plugin.prepare(Setup())
        finally:
            if os.getcwd() != folder:
                os.chdir(folder)
                _engine.warn(f"{type(self.plugin).__name__}.prepare changed the working folder, "
                             "which has been changed back")


class Configured:
    """A plugin with its parameters set. What `prepare` loads may be large, so of one class's
    configurations only the `most` recent stay prepared."""

    def __init__(self, prepare: Callable[[], Prepared], recent: OrderedDict[object, Prepared],
                 most: int) -> None:
        self._prepare, self._recent, self._most = prepare, recent, most

    def prepared(self) -> Prepared:
        prepared = self._recent.pop(self._prepare, None)
        while len(self._recent) >= self._most:
            self._recent.popitem(last=False)
        return self._recent.setdefault(self._prepare, prepared or self._prepare())

    def __del__(self) -> None:
        self._recent.pop(self._prepare, None)

    def accept(self, handle: _engine.TrialHandle) -> None:
        prepared = self.prepared()
        if isinstance(plugin := prepared.plugin, Policy):
            if not hasattr(plugin, "decide"):
                handle.require_two_actions()  # a score cannot say which of several is meant
            if hasattr(plugin, "observe") and not hasattr(plugin, "hear") and (
                    Trial(handle)._indices != TWO_STATE):
                raise Failure("observe is for two-state arms; others have hear(arms, steps)")
        if hasattr(plugin, "accept_scenario"):
            prepared.copy()[0].accept_scenario(Trial(handle))

    def layout(self) -> tuple[Any, ...]:
        prepared = self.prepared()
        return prepared.fields.layout(prepared.plugin) if prepared.fields else ()

    def start(self, handle: _engine.TrialHandle) -> "Running":
        return Running(self.prepared(), Trial(handle))


class Running:
    """A plugin serving one trial."""

    def __init__(self, prepared: Prepared, trial: Trial) -> None:
        self._plugin, parts = prepared.copy()
        self._first_state, self._with_state = prepared.first_state, prepared.hooks_with_state
        self._trial = trial
        self._decides = hasattr(self._plugin, "decide")
        self._next_day = 0
        self.world = prepared.fields and RunningWorld(self._plugin, prepared.fields, trial)
        self._stray_luck = StrayLuck(parts, trial) if trial.number % WATCHED_EVERY == 0 else None
        if hasattr(self._plugin, "start"):
            self._plugin.start(trial)
            if self._stray_luck:
                self._stray_luck.excuse_reseeded()
        if self.world and self._stray_luck:
            self._stray_luck.watch(vars(self._plugin).values())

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

    def decide(self, day: int, budget: int, size: int, cells: Cells,
               state: bytearray) -> Answer:
        if not self._decides:
            scores = self._call("score", state, Arms(self._trial, day, size, cells))
            return scored(scores, size, float(self._plugin.pull_above))
        today = Today(self._trial, day, budget, size, cells)
        if self._call("decide", state, today) is not None:
            raise Failure("decide must return nothing: it answers by today.pull(rows), "
                          "today.scores() or today.pull_highest(kind)")
        return today._answer(float(self._plugin.pull_above))

    def arrive(self, day: int, _: int, size: int, cells: Cells, state: bytearray) -> None:
        self._begin_states(state, 0)
        if hasattr(self._plugin, "arrive"):
            self._call("arrive", state, Arms(self._trial, day, size, cells))

    def observe(self, day: int, _: int, size: int, cells: Cells, state: bytearray,
                good: bytes) -> None:
        self._call("observe", state, Arms(self._trial, day, size, cells),
                   np.frombuffer(good, np.bool_))

    def hear(self, day: int, _: int, size: int, cells: Cells, state: bytearray,
             steps: bytes, tomorrow: Cells) -> None:
        self._call("hear", state, Arms(self._trial, day, size, cells),
                   Steps(steps, self._trial, tomorrow))

    def depart(self, day: int, _: int, size: int, cells: Cells, state: bytearray) -> None:
        self._call("depart", state, Arms(self._trial, day, size, cells))

    def measure(self, day: int, budget: int, size: int, cells: Cells, state: bytearray,
                account: dict[str, bytes], first_new: int) -> None:
        self._begin_states(state, first_new)
        today = DayTruth(self._trial, day, size, cells)
        today.budget, today.first_new, today._account = budget, first_new, account
        self._call("measure", state, today)

    def next(self) -> tuple[int, ...] | None:
        if hasattr(self._plugin, "next"):
            batch = self._plugin.next(self._trial)
        else:
            day, self._next_day = self._next_day, self._next_day + 1
            is_over = day == self._trial.days
            batch = None if is_over else (day, self._plugin.count(day, self._trial.random(day)))
        try:
            return None if batch is None else tuple(map(operator.index, ArrivalOfRows(*batch)))
        except TypeError:
            raise Failure(f"a day, a count and a lifetime are whole numbers: {batch!r}") from None

    def report(self) -> list[tuple[str, str, float]]:
        numbers = NamedNumbers()
        if self.world:
            self.world.check_unchanged()
        if hasattr(self._plugin, "report"):
            self._plugin.report(numbers)
        if self._stray_luck:
            self._stray_luck.warn(type(self._plugin).__name__)
        sys.stdout.flush()  # a worker may be stopped at any time
        return numbers.added
