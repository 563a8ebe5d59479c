"""Calls a world's hooks for the engine. binding/worlds.cpp is the other side."""

import difflib
import inspect
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _engine
from .._arrays import refuse_masked
from .._errors import BadInput, Failure
from .._plugins import World
from .._plugins.columns import ELEMENTS, Cells
from .._plugins.parameters import annotations_of
from .._plugins.random import WorldRandom
from .._plugins.state import defaults_of
from .._plugins.trial import Trial
from .._plugins.world_arms import WorldArms
from .._plugins.world_state import WorldState

# Each field that was written, the rewards, the stays that end, and the allowed actions.
Answer = tuple[Cells, bytes | None, bytes | None, bytes | None]

_MEMBERS = ("State", "hidden", "costs", "rowwise", "draw", "arrive", "allowed", "prepare", "start",
            "report")
_HELD_AS = {"f": np.float64, "i": np.int64, "u": np.int64, "b": np.bool_}


def own_class_attributes(world: Any) -> None:
    """Puts its class's lists and arrays on the instance, so that each trial copies them too."""
    for name in dir(type(world)):
        value = inspect.getattr_static(world, name)
        if not name.startswith("__") and isinstance(value, (list, dict, set, np.ndarray)):
            vars(world).setdefault(name, value)


def _declarations(world: Any) -> tuple[list[str], list[float]]:
    hidden = [world.hidden] if isinstance(world.hidden, str) else list(world.hidden)
    return hidden, [float(cost) for cost in world.costs]


def _warn_of_near_misses(world: type) -> None:
    """A misspelt `hidden` would show a policy what it must not see."""
    names = {name for base in world.__mro__ if base is not World for name in vars(base)}
    unset = [name for name in _MEMBERS if name not in names]
    for name in sorted(names - {*_MEMBERS, *annotations_of(world)}):
        if meant := difflib.get_close_matches(name, unset, 1, 0.85):
            _engine.warn(f"srmab does not read {world.__name__}.{name}; did you mean {meant[0]}?")
        elif name in ("depart", "hear", "observe", "score", "decide"):
            _engine.warn(f"srmab never calls {world.__name__}.{name}, which is a policy's hook")


class Fields:
    """Those of a world's State."""

    def __init__(self, world: Any) -> None:
        self.declarations = _declarations(world)
        _warn_of_near_misses(type(world))
        declared = getattr(world, "State", None)
        self.defaults: dict[str, NDArray[Any]] = {
            name: value.astype(_HELD_AS[value.dtype.kind])
            for name, value in defaults_of(declared).items()}
        for name, held in self.defaults.items():
            if held.dtype.kind != "f" and np.any(held != getattr(declared, name, 0)):
                raise BadInput(f"State.{name} cannot hold its default, {getattr(declared, name)}")

    def layout(self, world: Any) -> tuple[list[Any], list[float], bool]:
        """As in srmab_world_layout."""
        hidden, costs = self.declarations
        for name in hidden:
            if name not in self.defaults:
                raise BadInput(f"hidden lists {name!r}, which is no field of State")
        fields = [(name, ELEMENTS.index(value.dtype), list(value.shape), name in hidden)
                  for name, value in self.defaults.items()]
        rowwise = bool(world.rowwise or getattr(world, "finite", False))
        return fields, costs, rowwise


def _for_each_arm(hook: str, given: Any, size: int, kinds: str, wanted: str) -> Any:
    refuse_masked(hook, given)
    values = np.asarray(given)
    if values.dtype.kind not in kinds or values.shape not in ((), (size,)):
        found = "None" if given is None else f"{values.dtype} of shape {values.shape}"
        raise Failure(f"{hook} must give {wanted} for each of the {size} arms, or one for all, and "
                      f"gave {found}")
    return values if values.shape else np.broadcast_to(values, size)


class RunningWorld:
    """A world serving one trial. Each hook takes the day, the count of arms, their cells, the
    stream of their luck, and their actions."""

    def __init__(self, world: Any, fields: Fields, trial: Trial) -> None:
        self._world, self._fields, self._trial = world, fields, trial

    def check_unchanged(self) -> None:
        if _declarations(self._world) != self._fields.declarations:
            raise Failure("hidden and costs are read before any trial, and cannot change in one")

    def _arguments(self, day: int, size: int, cells: Cells, stream: int,
                   actions: bytes | None) -> tuple[WorldArms, WorldState, WorldRandom]:
        arms = WorldArms(self._trial, day, size, cells, actions)
        state = WorldState({name: arms[name] for name in self._fields.defaults})
        return arms, state, WorldRandom(stream, arms.id.view(np.uint64))

    def _set_up(self, hook: str, arms: WorldArms, state: WorldState, random: WorldRandom) -> Answer:
        if hasattr(self._world, hook) and getattr(self._world, hook)(
                arms, state, random) is not None:
            raise Failure(f"{hook} must return nothing: it writes the fields of `state`")
        return state._close(), None, None, None

    def draw(self, *given: Any) -> Answer:
        arms, state, random = self._arguments(*given)
        for name, default in self._fields.defaults.items():
            setattr(state, name, np.broadcast_to(default, (arms.size, *default.shape)))
        return self._set_up("draw", arms, state, random)

    def arrive(self, *given: Any) -> Answer:
        return self._set_up("arrive", *self._arguments(*given))

    def step(self, *given: Any) -> Answer:
        arms, state, random = self._arguments(*given)
        rewards = _for_each_arm("step", self._world.step(arms, state, random), arms.size, "fiub",
                                "a reward")
        leaving = None if arms._leaving is None else arms._leaving.tobytes()
        return state._close(), rewards.astype(np.float64).tobytes(), leaving, None

    def allowed(self, *given: Any) -> Answer:
        arms, state, _ = self._arguments(*given)
        state._refusal.append("in allowed")
        masks = [_for_each_arm("allowed", self._world.allowed(arms, state, action), arms.size, "b",
                               "True or False") for action in range(self._trial._costs.shape[1])]
        return [], None, None, np.stack(masks, axis=1).tobytes()
