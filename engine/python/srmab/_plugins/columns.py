"""The columns that a kind of arm declares."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import BadInput

# In the order of srmab_element.
ELEMENTS = tuple(map(np.dtype, (np.float64, np.int64, np.int32, np.bool_)))

# A day's bytes of each column; None for one that is not shown.
Cells = list[bytes | None]


class Column(NamedTuple):
    """As in srmab_column. `place` is among a day's cells."""

    place: int
    dtype: np.dtype[Any]
    shape: tuple[int, ...]
    is_shown: bool
    least: float
    most: float

    def over(self, cells: bytes) -> NDArray[Any]:
        """An array with a row for each arm, which nothing can make writeable."""
        flat = np.frombuffer(cells, self.dtype)
        return flat.reshape(-1, *self.shape) if self.shape else flat


class MissingColumn(BadInput, AttributeError):
    """It is an AttributeError, so that `hasattr(arms, "belief")` tells."""

    def __reduce__(self) -> tuple[Any, ...]:
        return BadInput, self.args


class Columns(dict[str, Column]):
    def __init__(self, declared: list[Any], noun: str, feature_count: int) -> None:
        super().__init__(
            (name, Column(place, ELEMENTS[element], tuple(shape), *rest))
            for place, (name, element, shape, *rest) in enumerate(declared))
        self._noun, self.count = noun, len(declared)
        self.first_feature = self.count - feature_count

    def own(self, name: str) -> Column:
        if (column := self.shown(name)).place >= self.first_feature:
            raise MissingColumn(f"it needs the column {name!r}, which is only a feature of "
                                f"{self._noun}: ask for arms[{name!r}]")
        return column

    def shown(self, name: str) -> Column:
        column = self.get(name)
        if column is not None and column.is_shown:
            return column
        if not isinstance(name, str):
            raise KeyError(name)  # by which NumPy knows that arms are no sequence
        why = "do not have it" if column is None else "show it only to a policy with sees: all"
        others = ", ".join(other for other, each in self.items() if each.is_shown)
        raise MissingColumn(f"it needs the column {name!r}, and {self._noun} {why}; "
                            f"they show {others}")
