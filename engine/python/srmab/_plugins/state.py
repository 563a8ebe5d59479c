"""What a plugin keeps for each arm. The engine holds the bytes, and moves them with the arm."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import BadInput
from .parameters import annotations_of


def defaults_of(declared: type | None) -> dict[str, NDArray[Any]]:
    """A State class's fields, which are numbers or arrays of one shape, the annotated first."""
    if declared is None:
        return {}
    annotations = annotations_of(declared)
    fields = {}
    for name in dict.fromkeys([*annotations, *dir(declared)]):
        default, kind = getattr(declared, name, 0), annotations.get(name)
        if name.startswith("_") or callable(default):
            continue
        value = np.asarray(default, kind if kind in (int, float, bool) else None)
        if value.dtype.kind not in "fiub" or (kind not in (int, float, bool)
                                              and not hasattr(declared, name)):
            raise BadInput(f"State.{name} must be a number, or an array with a default; keep "
                           "anything else in the plugin, by arm id")
        fields[name] = value
    return fields


def first_state(declared: type | None) -> NDArray[Any] | None:
    """One record of those defaults."""
    fields = dict(sorted(defaults_of(declared).items()))
    layout = np.dtype([(name, value.dtype, value.shape) for name, value in fields.items()],
                      align=True)
    return np.array(tuple(fields.values()), layout) if layout.itemsize else None


class StateColumns:
    """A writeable column for each field of State, until the hook returns."""

    __slots__ = ("_records",)
    _records: NDArray[Any]

    def __init__(self, records: NDArray[Any]) -> None:
        object.__setattr__(self, "_records", records)

    def __getattr__(self, name: str) -> NDArray[Any]:
        if name not in (self._records.dtype.names or ()):
            raise AttributeError(f"State has no field {name!r}")
        return self._records[name]

    def __setattr__(self, name: str, value: Any) -> None:
        np.copyto(self.__getattr__(name), value)  # which refuses to cut a float to an int
