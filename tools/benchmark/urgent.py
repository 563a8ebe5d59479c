"""The policy of plain_numpy.py, as a plugin."""

import numpy as np
from numpy.typing import NDArray

import srmab


class Urgent(srmab.Policy):
    """Calls those whom a call helps most, if they stay to gain."""

    def score(self, arms: srmab.Arms) -> NDArray[np.float64]:
        return arms.gain() * np.minimum(arms.horizon, 2)
