from typing import Annotated, Any

import numpy as np

import srmab


class Mine(srmab.World):
    """Patients who lapse more easily the longer they go without a call."""

    name = "@NAME@"
    rowwise = True  # no arm depends on another

    # A parameter: a scenario may set it, and this is its default.
    fading: Annotated[float, srmab.Range(0, 1)] = 0.05

    # Each arm's fields. Policies read them by name.
    class State:
        adherent: bool = True
        waited: int = 0

    # Gives today's rewards, and writes tomorrow's state. Take all luck from `random`.
    def step(self, arms: srmab.WorldArms, state: Any, random: srmab.Random) -> Any:
        reward = state.adherent
        state.waited = np.where(arms.action, 0, state.waited + 1)
        state.adherent = ~random.chance(np.minimum(1, self.fading * state.waited))
        return reward
