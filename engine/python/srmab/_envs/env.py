"""A scenario's trials as a Gymnasium environment."""

import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

try:
    import gymnasium
except ModuleNotFoundError as error:
    raise ImportError("srmab.Env needs Gymnasium: pip install gymnasium") from error

from .. import _engine
from .._arrays import Reals, reals, within
from .._errors import BadInput
from .._plugins.today import Today
from .._runs.inputs import Scenario, source_of
from .spaces import Layout, Observation, likely_capacity
from .stepping import Stepper

Info = dict[str, Any]

TRAINING_TRIALS = 2**32, 2**63  # far beyond the most that a run may have


class Env(gymnasium.Env[Observation, ArrayLike]):
    """An episode is a trial, and a step is a day on which arms are present.

    The scenario and its keywords are those of `run`. `action` is "scores", the default where arms
    have two actions, or "actions". `reward` is the day's "reward" or its "benefit". `capacity` is
    the number of rows, and `point` picks one point of a sweep. With `training`, each episode is
    drawn among trials that `run` never scores.
    """

    def __init__(
        self,
        scenario: Scenario,
        *,
        action: str | None = None,
        reward: str = "reward",
        capacity: int | None = None,
        point: int | None = None,
        training: bool = False,
        render_mode: None = None,
        **keys: object,
    ) -> None:
        if render_mode is not None:  # libraries that ask for one try again on a TypeError
            raise TypeError(f"render_mode is {render_mode!r}, but srmab.Env draws nothing")
        if action not in (None, "scores", "actions"):
            raise BadInput(f"action: unknown value {action!r}; it is scores or actions")
        if reward not in ("reward", "benefit"):
            raise BadInput(f"reward: unknown value {reward!r}; it is reward or benefit")
        for name, value, least in (("capacity", capacity, 1), ("point", point, 0)):
            if value is not None and (not isinstance(value, (int, np.integer)) or value < least):
                raise BadInput(f"{name} is {value!r}; it must be a whole number from {least}")

        self._stepper = Stepper(source_of(scenario, keys), point)
        self.capacity = int(capacity or likely_capacity(self._stepper))
        trial = self._stepper.start(0)
        self._layout = Layout(trial, self.capacity, self._stepper.engine.forbids_actions())
        if reward == "benefit" and not self._stepper.engine.has_credits():
            raise BadInput(f"reward: {trial._noun} have no benefit for a day, only for a whole "
                           "trial; use reward")

        actions = trial._costs.shape[1]
        if action == "scores" and actions > 2:
            raise BadInput(f"a score is for action 1, but these arms have {actions} actions")
        self._takes_scores = action == "scores" or (action is None and actions == 2)
        self._gives_benefit = reward == "benefit"
        self.observation_space = self._layout.space
        if self._takes_scores:
            self.action_space = gymnasium.spaces.Box(-1, 1, (self.capacity,), np.float32)
        else:
            self.action_space = gymnasium.spaces.MultiDiscrete([actions] * self.capacity)

        self._is_training = training
        self._trial = -1
        self._is_under_way = False

    def reset(
        self, *, seed: int | None = None, options: Info | None = None
    ) -> tuple[Observation, Info]:
        """Starts trial number `seed`, or without one the next trial. In training, `seed` is that
        of the generator which draws the trials."""
        super().reset(seed=seed)
        if self._is_training:
            self._trial = int(self.np_random.integers(*TRAINING_TRIALS))
        else:
            self._trial = self._trial + 1 if seed is None else seed
        self._is_under_way = False
        self._stepper.start(self._trial)
        seen = self._layout.observe(self._stepper.today)
        self._is_under_way = True  # even with no arms, an episode has a step
        return seen, self._info()

    def step(self, action: ArrayLike) -> tuple[Observation, float, bool, bool, Info]:
        """Plays a score or an action for each row. Rows without an arm are ignored."""
        if not self._is_under_way:
            raise gymnasium.error.ResetNeeded("no trial is under way; call reset")
        values = reals("action", action)
        if values.shape != (self.capacity,):
            raise BadInput(f"action: expected the shape ({self.capacity},), not {values.shape}")

        dropped, rewards = np.zeros(self.capacity, dtype=bool), np.zeros(self.capacity)
        reward = 0.0
        if (today := self._stepper.today) is not None:
            count = len(today)
            if self._takes_scores:
                _give_scores(today, values[:count])
            else:
                dropped[:count] = _give_actions(today, values[:count])
            self._is_under_way = False  # a day that fails cannot go on
            reward, rewards[:count] = self._stepper.play()[self._gives_benefit]
        seen = self._layout.observe(self._stepper.today)
        self._is_under_way = self._stepper.today is not None
        info = self._info() | {"dropped": dropped, "rewards": rewards}
        return seen, reward, not self._is_under_way, False, info

    def close(self) -> None:
        self._is_under_way = False

    def __copy__(self) -> "Env":
        """A shallow copy would step this very trial."""
        return copy.deepcopy(self)

    def _info(self) -> Info:
        ids = np.full(self.capacity, -1, dtype=np.int64)
        if (today := self._stepper.today) is not None:
            ids[: len(today)] = today.id
        return {"trial": self._trial, "id": ids}


def _give_actions(today: Today, given: Reals) -> NDArray[np.bool_]:
    """Grants forced actions, and then what the budget allows, to the oldest arms first. Returns
    which were not granted."""
    costs, rows = np.where(today.allowed, today.costs, np.inf), np.arange(len(today))
    actions = within("action", given, costs.shape[1] - 1, whole=True).astype(np.intp)
    least = costs.min(axis=1)  # what an arm takes anyway
    extras = costs[rows, actions] - least
    dropped = np.zeros(len(today), dtype=bool)
    left = _engine.spendable(today.budget) - least.sum()
    if extras.sum() > left:
        for row in np.flatnonzero(extras):
            if extras[row] <= left:
                left -= extras[row]
            else:
                dropped[row] = True
    today.act(~dropped, actions[~dropped])
    return dropped


def _give_scores(today: Today, scores: Reals) -> None:
    if np.isnan(scores).any():
        raise BadInput(f"action: the score of row {np.isnan(scores).argmax()} is NaN")
    today.scores()[:] = scores
