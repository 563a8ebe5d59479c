import math
from typing import Any

import srmab


class Mine(srmab.Measure):
    """The share of arms that earn at least a target."""

    name = "@NAME@"

    # A parameter: a scenario may set it, and this is its default.
    target: float = 3

    # Kept for each arm.
    class State:
        earned: float = 0

    def start(self, trial: srmab.Trial) -> None:
        self.arms = self.reached = 0

    # Called once a day. There are columns of: reward, benefit, action, true_state, group and id.
    def measure(self, today: srmab.DayTruth, state: Any) -> None:
        state.earned += today.reward
        self.arms += len(today.leaving)
        self.reached += (state.earned[today.leaving] >= self.target).sum()

    # Called at the trial's end. NaN means no value.
    def report(self, numbers: srmab.NamedNumbers) -> None:
        numbers.add("on_target", self.reached / self.arms if self.arms else math.nan)
