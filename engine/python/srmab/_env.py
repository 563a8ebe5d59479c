"""A scenario's trials as a Gymnasium environment."""

import shutil
import tempfile
import weakref
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

try:
    import gymnasium
except ModuleNotFoundError as error:
    raise ImportError("srmab.Env needs Gymnasium: pip install gymnasium") from error

from ._arrays import Reals, reals, within
from ._errors import BadInput
from ._inputs import Inputs, Scenario
from ._spaces import Layout, Observation, likely_capacity
from ._stepping import Stepper
from ._today import Today
from ._trial import Trial

Info = dict[str, Any]


class Env(gymnasium.Env[Observation, ArrayLike]):
    """An episode is a trial, and a step is a day on which arms are present.

    The scenario and its keywords are those of `run`. `action` is "scores", the default where arms
    have two actions, or "actions". `reward` is the day's "reward" or its "benefit". `capacity` is
    the number of rows, and `point` picks one point of a sweep.
    """

    def __init__(
        self,
        scenario: Scenario,
        /,
        *,
        action: str | None = None,
        reward: str = "reward",
        capacity: int | None = None,
        point: int | None = None,
        **keys: object,
    ) -> None:
        if action not in (None, "scores", "actions"):
            raise BadInput(f"action: unknown value {action!r}; it is scores or actions")
        if reward not in ("reward", "benefit"):
            raise BadInput(f"reward: unknown value {reward!r}; it is reward or benefit")
        for name, value, least in (("capacity", capacity, 1), ("point", point, 0)):
            if value is not None and (not isinstance(value, (int, np.integer)) or value < least):
                raise BadInput(f"{name} is {value!r}; it must be a whole number from {least}")

        folder = Path(tempfile.mkdtemp(prefix="srmab-"))
        self._remove_files = weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self._stepper = _load(Inputs(scenario, keys, folder), point)
        self.capacity = int(capacity or likely_capacity(self._stepper))
        trial = self._stepper.start(0)
        self._layout = Layout(trial, self.capacity)
        self._costs = _cost_table(trial)
        self._is_tabular = bool(trial.models)

        actions = self._costs.shape[1]
        if action == "scores" and actions > 2:
            raise BadInput(f"a score is for action 1, but these arms have {actions} actions")
        self._takes_scores = action == "scores" or (action is None and actions == 2)
        self._gives_benefit = reward == "benefit"
        self.observation_space = self._layout.space
        if self._takes_scores:
            self.action_space = gymnasium.spaces.Box(-1, 1, (self.capacity,), np.float32)
        else:
            self.action_space = gymnasium.spaces.MultiDiscrete([actions] * self.capacity)

        self._trial = -1
        self._today: Today | None = None
        self._is_under_way = False

    def reset(
        self, *, seed: int | None = None, options: Info | None = None
    ) -> tuple[Observation, Info]:
        """Starts trial number `seed`, or without one the next trial."""
        super().reset(seed=seed)
        self._trial = self._trial + 1 if seed is None else seed
        self._is_under_way = False
        self._stepper.start(self._trial)
        seen = self._next_day()
        self._is_under_way = True  # even with no arms, an episode has a step
        return seen, self._info()

    def step(self, action: ArrayLike) -> tuple[Observation, float, bool, bool, Info]:
        """Plays a score or an action for each row. Rows without an arm are ignored."""
        if not self._is_under_way:
            raise gymnasium.error.ResetNeeded("no trial is under way; call reset")
        values = reals("action", action)
        if values.shape != (self.capacity,):
            raise BadInput(f"action: expected the shape ({self.capacity},), not {values.shape}")

        dropped = np.zeros(self.capacity, dtype=bool)
        reward = benefit = 0.0
        if self._today is not None:
            count = len(self._today)
            if self._takes_scores:
                _give_scores(self._today, values[:count])
            else:
                dropped[:count] = self._give_actions(self._today, values[:count])
            self._is_under_way = False  # a day that fails cannot go on
            reward, benefit = self._stepper.play()
        seen = self._next_day()
        self._is_under_way = self._today is not None
        info = self._info() | {"dropped": dropped}
        return seen, benefit if self._gives_benefit else reward, not self._is_under_way, False, info

    def close(self) -> None:
        self._is_under_way = False
        self._remove_files()

    def _next_day(self) -> Observation:
        self._today = self._stepper.next_day()
        return self._layout.observe(self._today)

    def _info(self) -> Info:
        ids = np.full(self.capacity, -1, dtype=np.int64)
        if self._today is not None:
            ids[: len(self._today)] = self._today.id
        return {"trial": self._trial, "id": ids}

    def _give_actions(self, today: Today, given: Reals) -> NDArray[np.bool_]:
        """Grants what the budget allows, to the oldest arms first, and returns the rest."""
        actions = within("action", given, self._costs.shape[1] - 1, whole=True).astype(np.intp)
        costs = self._costs[today.model if self._is_tabular else 0, actions]
        dropped = np.zeros(len(today), dtype=bool)
        left = today.budget * (1 + 5e-10) + 5e-10  # for rounding; the engine allows twice this
        if costs.sum() > left:
            for row in np.flatnonzero(costs):
                if costs[row] <= left:
                    left -= costs[row]
                else:
                    dropped[row] = True
        rows = np.flatnonzero((actions != 0) & ~dropped)
        today.act(rows, actions[rows])
        return dropped


def _give_scores(today: Today, scores: Reals) -> None:
    if np.isnan(scores).any():
        raise BadInput(f"action: the score of row {np.isnan(scores).argmax()} is NaN")
    today.scores()[:] = scores


def _load(inputs: Inputs, point: int | None) -> Stepper:
    """No policy is used here, so it does not matter if they are missing or unsuitable."""
    try:
        return Stepper(inputs.file, inputs.assignments, point, inputs.plugins)
    except BadInput as error:
        if "policies" not in str(error):
            raise
    without = [*inputs.assignments, "policies=none", "reference=none"]
    return Stepper(inputs.file, without, point, inputs.plugins)


def _cost_table(trial: Trial) -> Reals:
    """By model and action. An action that a model lacks is never affordable."""
    costs = [model.cost for model in trial.models] or [np.array([0.0, 1.0])]
    table = np.full((len(costs), max(map(len, costs))), np.inf)
    for row, own in zip(table, costs):
        row[: len(own)] = own
    return table
