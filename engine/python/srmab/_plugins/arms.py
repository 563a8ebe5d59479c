"""Arms as a plugin sees them: read-only columns, which are copies and may be kept."""

from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from .. import _engine
from .._errors import BadInput
from .._kinds import index_kind
from .random import Random
from .trial import Trial

Reals = NDArray[np.float64]
T = TypeVar("T", bound=np.generic)


class _Column(Generic[T]):
    """An array over the bytes of that name, which nothing can make writeable."""

    def __init__(self, kind: type[T], source: str = "") -> None:
        self._dtype, self._source = np.dtype(kind), source

    def __set_name__(self, owner: type, name: str) -> None:
        self._name, self._source = name, self._source or name

    def __get__(self, arms: "Arms", owner: type | None = None) -> NDArray[T]:
        if arms is None:
            return self
        try:
            return np.frombuffer(arms._columns[self._source], self._dtype)
        except KeyError:
            kind = "tabular" if arms.trial.model_count else "two-state"
            # check-plugin knows a refusal by these words.
            raise AttributeError(f"it does not suit this scenario: {kind} arms have no column "
                                 f"{self._name!r}") from None

    def __set__(self, arms: "Arms", value: object) -> None:
        raise AttributeError(f"the column {self._name!r} is read-only")


class Arms:
    """Some of the arms present, oldest first, as a column for each member of the C++ Arm."""

    __slots__ = ("day", "trial", "size", "_columns")

    id = _Column(np.int64)
    horizon = _Column(np.int32)
    # Of two-state arms.
    p01_passive = _Column(np.float64)
    p11_passive = _Column(np.float64)
    p01_active = _Column(np.float64)
    p11_active = _Column(np.float64)
    belief = _Column(np.float64)
    # Of tabular arms. A model is a place in trial.models.
    model = _Column(np.int32)
    state = _Column(np.int32)

    def __init__(self, trial: Trial, day: int, size: int, columns: dict[str, bytes]) -> None:
        self.trial, self.day, self.size, self._columns = trial, day, size, columns

    def __len__(self) -> int:
        return self.size

    @property
    def group(self) -> NDArray[np.int32]:
        """A place in trial.groups."""
        return np.frombuffer(self._columns.get("group") or bytes(4 * self.size), np.int32)

    @property
    def features(self) -> Reals:
        """A column for each of trial.features."""
        flat = np.frombuffer(self._columns.get("features", b""))
        return flat.reshape(self.size, len(self.trial.features))

    def feature(self, name: str) -> Reals:
        if name not in self.trial.features:
            raise BadInput(f"it needs the feature {name!r}, which population.features lacks")
        return self.features[:, self.trial.features.index(name)]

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
        trial, columns = self.trial, self._columns
        discount = trial.discount if discount is None else float(discount)
        if trial.model_count:
            return np.frombuffer(trial._handle.tabular_index(
                index_kind(kind), discount, columns["model"], columns["state"], columns["horizon"],
            )).copy()
        out = np.empty(self.size)
        _engine.index(index_kind(kind), self.p01_passive, self.p11_passive, self.p01_active,
                      self.p11_active, self.belief, self.horizon, discount, trial.full_observation,
                      out)
        return out

    def random(self) -> Random:
        return Random(self.trial._stream, self.day, self.id.view(np.uint64))


class DayTruth(Arms):
    """What a measure sees: all the arms as they truly are, once the policy has decided."""

    __slots__ = ("budget", "first_new")
    budget: int
    first_new: int  # the rows from here on arrived today

    true_state = _Column(np.int32, "state")
    action = _Column(np.int32)
    reward = _Column(np.float64)
    benefit = _Column(np.float64)  # what today's action is credited with
    # Lists of rows: those whose action is not 0, and those on their last day.
    pulled = _Column(np.int32)
    leaving = _Column(np.int32)


# As in srmab_step.
_STEP = np.dtype([("row", "u4"), ("action", "i4"), ("answered", "i4"), ("state", "i4"),
                  ("next", "i4"), ("reward", "f8")], align=True)


class Steps:
    """What a day showed of some arms. A state that was not seen is `unseen`, and its reward NaN."""

    unseen = -1

    def __init__(self, steps: bytes) -> None:
        table: NDArray[Any] = np.frombuffer(steps, _STEP)
        self.action: NDArray[np.int32] = table["action"]
        self.answered: NDArray[np.bool_] = table["answered"] != 0
        self.state: NDArray[np.int32] = table["state"]
        self.next: NDArray[np.int32] = table["next"]
        self.reward: Reals = table["reward"]
