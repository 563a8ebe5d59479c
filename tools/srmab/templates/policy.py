import numpy as np
from numpy.typing import NDArray

import srmab


class Mine(srmab.Policy):
    """Favours arms that gain much and stay long."""

    name = "@NAME@"

    # A parameter: a scenario may set it, and this is its default.
    patience: float = 0.5

    # Called once a day, with a column for each of: belief, horizon, p01_passive, p11_passive,
    # p01_active, p11_active, id and group. There are also gain(), drift(), index("exact") and
    # random(). The highest scores are pulled.
    def score(self, arms: srmab.Arms) -> NDArray[np.float64]:
        worth = arms.gain() * (1 + self.patience * arms.horizon)
        return np.where(arms.horizon == 0, 0, worth)  # on its last day a pull changes nothing
