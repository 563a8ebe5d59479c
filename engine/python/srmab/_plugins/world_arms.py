"""Arms as their world sees them."""

from typing import NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._errors import Failure
from .arms import Arms
from .columns import Cells
from .trial import Trial


class WorldArms(Arms):
    """In `draw` and `arrive` the arms that are new, and otherwise all that are present."""

    __slots__ = ("_actions", "_leaving")

    def __init__(self, trial: Trial, day: int, size: int, cells: Cells,
                 actions: bytes | None) -> None:
        super().__init__(trial, day, size, cells)
        self._actions = actions
        self._leaving: NDArray[np.bool_] | None = None

    @property
    def action(self) -> NDArray[np.int64]:
        """Today's, read-only."""
        if self._actions is None:
            raise AttributeError("only in step do arms have an action")
        return np.frombuffer(np.frombuffer(self._actions, np.int32).astype(np.int64).tobytes(),
                             np.int64)

    def leave(self, mask: ArrayLike = True) -> None:
        """Ends those stays tonight."""
        if self._actions is None:
            raise Failure("only in step can arms leave")
        given = np.asarray(mask)
        if given.dtype != np.bool_ or given.shape not in ((), (self.size,)):
            raise Failure(f"leave needs True or False for each of the {self.size} arms, and was "
                          f"given {given.dtype} of shape {given.shape}")
        earlier = np.zeros(self.size, np.bool_) if self._leaving is None else self._leaving
        self._leaving = earlier | given

    def random(self) -> NoReturn:
        raise Failure("a world takes its luck from the `random` that each hook is given")
