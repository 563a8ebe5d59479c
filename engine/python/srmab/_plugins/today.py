"""What a policy's `decide` sees, and answers through."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._arrays import refuse_masked
from .._errors import Failure
from .arms import Arms, Reals
from .columns import Cells
from .trial import Trial

# Scores; the kind of index whose highest to pull, and its look-ahead; rows; their actions; and
# pull_above.
Answer = tuple[bytes | None, tuple[int, int] | None, bytes, bytes, float]


def scored(scores: ArrayLike, size: int, pull_above: float) -> Answer:
    if type(scores) is not np.ndarray and np.ma.is_masked(scores):
        scores = np.ma.filled(np.ma.asarray(scores, float), -math.inf)  # not to be pulled
    values = np.asarray(scores)
    if values.shape != (size,) or values.dtype.kind not in "fiub":
        given = f"{values.dtype} of shape {values.shape}" if scores is not None else "None"
        raise Failure(f"score must give one number for each arm, so the shape ({size},), "
                      f"and gave {given}")
    return values.astype(np.float64, copy=False).tobytes(), None, b"", b"", pull_above


def _whole(values: ArrayLike, what: str) -> NDArray[np.int64]:
    refuse_masked(what, values)
    array = np.atleast_1d(values)
    if array.ndim > 1 or (array.size > 0 and array.dtype.kind not in "iub"):
        raise Failure(f"{what} must be a list of whole numbers, not {array.dtype} of shape "
                      f"{array.shape}")
    return array.astype(np.int64)


class Today(Arms):
    """All the arms present. Answer in one way: `scores()`, `pull` and `act`, or `pull_highest`."""

    __slots__ = ("budget", "_scores", "_highest", "_rows", "_actions")

    def __init__(self, trial: Trial, day: int, budget: int, size: int, cells: Cells) -> None:
        """After the columns' cells come those of the action sets and the allowed actions."""
        super().__init__(trial, day, size, cells)
        self.budget = budget
        self._scores: Reals | None = None
        self._highest: tuple[int, int] | None = None
        self._rows: list[bytes] = []
        self._actions: list[bytes] = []

    @property
    def costs(self) -> Reals:
        """By row and action. An action that an arm lacks costs infinity."""
        sets = np.frombuffer(self._cells[-2] or bytes(4 * self.size), np.int32)
        return self.trial._costs[sets]

    @property
    def allowed(self) -> NDArray[np.bool_]:
        """By row and action. An arm that may not rest, and is given no action, takes the cheapest
        that it may."""
        if (cells := self._cells[-1]) is None:
            return np.isfinite(self.costs)
        return np.frombuffer(cells, np.bool_).reshape(self.size, -1)

    def scores(self) -> Reals:
        """One for each row, all to be filled. The highest are pulled, up to the budget."""
        if self._scores is None:
            self._scores = np.full(self.size, math.nan)
        return self._scores

    def pull(self, rows: ArrayLike) -> None:
        """A row, a list of rows, or a mask over them all."""
        self.act(rows, 1)

    def act(self, rows: ArrayLike, actions: ArrayLike) -> None:
        """One action for all those rows, or one for each."""
        chosen, taken = _whole(rows, "rows"), _whole(actions, "actions")
        if np.asarray(rows).dtype == np.bool_:
            if chosen.size != self.size:
                raise Failure(f"a mask needs one value for each of the {self.size} arms")
            chosen = np.flatnonzero(chosen).astype(np.int64)
        if np.ndim(actions) > 0 and taken.size != chosen.size:
            raise Failure(f"there are {chosen.size} rows, but {taken.size} actions")
        if chosen.size > 0 and chosen.min() < 0:
            raise Failure(f"it chose the row {chosen.min()}; rows count from 0")
        self._rows.append(chosen.tobytes())
        self._actions.append(np.broadcast_to(taken, chosen.shape).tobytes())

    def pull_highest(self, kind: str, look_ahead: int = 0) -> None:
        """Pulls the highest positive indices, as our own policies do. A `look_ahead` above 0 cuts
        longer horizons to it."""
        if not isinstance(look_ahead, int | np.integer) or not 0 <= int(look_ahead) < 2**31:
            raise Failure(f"look_ahead is {look_ahead!r}; it must be a whole number of days, or 0")
        self._highest = self._index_kind(kind), int(look_ahead)

    def _answer(self, pull_above: float = -math.inf) -> Answer:
        if (self._scores is not None) + (self._highest is not None) + bool(self._rows) > 1:
            raise Failure("it answered in two ways; use one of scores, pull and pull_highest")
        if self._scores is not None:
            return scored(self._scores, self.size, pull_above)
        return None, self._highest, b"".join(self._rows), b"".join(self._actions), pull_above
