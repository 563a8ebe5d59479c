"""Arms as a plugin sees them: read-only columns, which are copies and may be kept."""

from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from .. import _engine
from .._errors import BadInput
from .._kinds import index_kind
from .columns import Cells
from .random import Random
from .trial import NO_INDICES, TABULAR, Trial

Reals = NDArray[np.float64]
T = TypeVar("T", bound=np.generic)


class _Named(Generic[T]):
    """`arms.name`, for `arms["name"]` where that is no feature. So `hasattr` tells the kind."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, arms: "Arms", owner: type | None = None) -> NDArray[T]:
        if arms is None:
            return self
        column = arms.trial._columns.own(self._name)
        return column.over(arms._cells[column.place] or b"")

    def __set__(self, arms: "Arms", value: object) -> None:
        raise AttributeError(f"the column {self._name!r} is read-only")


class _Accounted(_Named[T]):
    """An array of the day's account, which is no column of the arms."""

    def __init__(self, kind: type[T], source: str = "") -> None:
        self._dtype, self._source = np.dtype(kind), source

    def __get__(self, arms: Any, owner: type | None = None) -> NDArray[T]:
        cells = getattr(arms, "_account", {}).get(self._source or self._name)
        return super().__get__(arms) if cells is None else np.frombuffer(cells, self._dtype)


class Arms:
    """Some of the arms present, oldest first. `arms[name]` is any column, with a row for each."""

    __slots__ = ("day", "trial", "size", "_cells")

    id = _Named[np.int64]()
    horizon = _Named[np.int32]()
    group = _Named[np.int32]()  # a place in trial.groups
    # Of two-state arms.
    p01_passive = _Named[np.float64]()
    p11_passive = _Named[np.float64]()
    p01_active = _Named[np.float64]()
    p11_active = _Named[np.float64]()
    belief = _Named[np.float64]()
    # Of tabular arms. A model is a place in trial.models.
    model = _Named[np.int32]()
    state = _Named[np.int32]()
    # Of a world's arms: the days since each arrived.
    tenure = _Named[np.int32]()

    def __init__(self, trial: Trial, day: int, size: int, cells: Cells) -> None:
        self.trial, self.day, self.size, self._cells = trial, day, size, cells

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, name: str) -> NDArray[Any]:
        column = self.trial._columns.shown(name)
        return column.over(self._cells[column.place] or b"")

    def __contains__(self, name: str) -> bool:
        return name in self.trial.columns

    @property
    def features(self) -> Reals:
        """A column for each of trial.features."""
        by_feature = np.frombuffer(b"".join(self._feature_cells()))
        by_arm = by_feature.reshape(len(self.trial.features), self.size).T.tobytes()
        return np.frombuffer(by_arm).reshape(self.size, len(self.trial.features))

    def feature(self, name: str) -> Reals:
        if name not in self.trial.features:
            raise BadInput(f"it needs the feature {name!r}, which population.features lacks")
        return np.frombuffer(self._feature_cells()[self.trial.features.index(name)])

    def _feature_cells(self) -> list[Any]:
        return self._cells[self.trial._columns.first_feature:self.trial._columns.count]

    def drift(self) -> Reals:
        """Tomorrow's belief if left alone."""
        p01 = self.p01_passive
        return p01 + self.belief * (self.p11_passive - p01)

    def gain(self) -> Reals:
        """What a pull adds to the chance of the good state tomorrow."""
        belief = self.belief
        return (belief * (self.p11_active - self.p11_passive)
                + (1 - belief) * (self.p01_active - self.p01_passive))

    def index(self, kind: str, discount: float | None = None) -> Reals:
        """`kind` is myopic, infinite, linear, logistic or exact."""
        trial, number = self.trial, self._index_kind(kind)
        discount = trial.discount if discount is None else float(discount)
        if trial._indices == TABULAR:
            return np.frombuffer(trial._handle.tabular_index(
                number, discount, self.model.tobytes(), self.state.tobytes(),
                self.horizon.tobytes())).copy()
        out = np.empty(self.size)
        _engine.index(number, self.p01_passive, self.p11_passive, self.p01_active,
                      self.p11_active, self.belief, self.horizon, discount, trial.full_observation,
                      out)
        return out

    def _index_kind(self, kind: str) -> int:
        if self.trial._indices == NO_INDICES:
            raise BadInput(f"it does not suit this scenario: {self.trial._noun} have no indices; "
                           "score them by their columns")
        return index_kind(kind)

    def random(self) -> Random:
        return Random(self.trial._stream, self.day, self.id.view(np.uint64))


class DayTruth(Arms):
    """What a measure sees: all the arms as they truly are, once the policy has decided."""

    __slots__ = ("budget", "first_new", "_account")
    budget: int
    first_new: int  # the rows from here on arrived today
    _account: dict[str, bytes]

    true_state = _Accounted(np.int32)
    state = _Accounted(np.int32, "true_state")
    action = _Accounted(np.int32)
    reward = _Accounted(np.float64)
    benefit = _Accounted(np.float64)  # what today's action is credited with; NaN if nothing is
    # Lists of rows: those whose action is not 0, and those on their last day.
    pulled = _Accounted(np.int32)
    leaving = _Accounted(np.int32)


# As in srmab_step.
_STEP = np.dtype([("row", "u4"), ("action", "i4"), ("answered", "i4"), ("state", "i4"),
                  ("next", "i4"), ("reward", "f8")], align=True)


class Steps:
    """What a day showed of some arms. A state that was not seen is `unseen`, and its reward NaN.
    `steps[name]` is tomorrow's value of a world's field, or of a tabular arm's state."""

    unseen = -1

    def __init__(self, steps: bytes, trial: Trial, tomorrow: Cells) -> None:
        self._columns, self._tomorrow = trial._columns, tomorrow
        table: NDArray[Any] = np.frombuffer(steps, _STEP)
        self.action: NDArray[np.int32] = table["action"]
        self.answered: NDArray[np.bool_] = table["answered"] != 0
        self.state: NDArray[np.int32] = table["state"]
        self.next: NDArray[np.int32] = table["next"]
        self.reward: Reals = table["reward"]

    def __getitem__(self, name: str) -> NDArray[Any]:
        column = self._columns.shown(name)
        if (cells := self._tomorrow[column.place]) is None:
            raise BadInput(f"the column {name!r} is not known for tomorrow")
        return column.over(cells)
