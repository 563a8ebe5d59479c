"""A world's fields, as its hooks read and write them."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import refuse_masked
from .._errors import Failure

Array = NDArray[Any]


def _not_in_place(name: str) -> Callable[[Any, Any], Any]:
    def operate(self: Any, other: Any) -> Any:
        return getattr(np.ndarray, f"__{'i' * self.flags.writeable}{name}__")(self, other)
    return operate


class Reading(np.ndarray[Any, Any]):
    """A field as it was when it was read. No assignment changes it: `state.level += 1` makes a new
    array, and `state.level[mask] = 0` changes the field and that one reading. It is read-only to
    NumPy, so that a write by any other way fails, and is not lost."""

    write: Callable[[Any, Any], Array] | None = None
    source: Array  # what it should hold

    def __setitem__(self, key: Any, value: Any) -> None:
        if self.write is None:
            return super().__setitem__(key, value)
        self.source = self.write(key, value)
        np.copyto(self.base, self.source)  # type: ignore[arg-type]

    def __array_wrap__(self, array: Any, *_: Any, **__: Any) -> Any:
        return np.asarray(array)[()]

    def __reduce__(self) -> Any:
        return np.array(self).__reduce__()


for _name in "add sub mul truediv floordiv mod pow and or xor lshift rshift".split():
    setattr(Reading, f"__i{_name}__", _not_in_place(_name))


def _converted(name: str, value: Any, dtype: np.dtype[Any]) -> Array:
    """Refuses what the field cannot hold exactly."""
    refuse_masked(f"state.{name}", value)
    given = np.asarray(value)
    if given.dtype.kind not in "fiub":
        raise Failure(f"state.{name} holds numbers, and was given {given.dtype}")
    with np.errstate(invalid="ignore"):
        held = given.astype(dtype)
    if dtype.kind != "f" and given.dtype != dtype and (lost := held != given).any():
        kind = "True or False" if dtype.kind == "b" else "whole numbers"
        raise Failure(f"state.{name} holds {kind}, and was given {given[lost].flat[0]}; convert "
                      "the value, or declare the field a float")
    return held


class WorldState:
    """An attribute for each field, with a row for each arm, until the hook returns."""

    __slots__ = ("_fields", "_written", "_refusal", "_readings")
    _fields: dict[str, Array]  # an array here is replaced, never changed
    _written: set[str]
    _refusal: list[str]  # why nothing may be written, if that is so
    _readings: list[tuple[str, Reading]]

    def __init__(self, fields: dict[str, Array]) -> None:
        values: tuple[Any, ...] = fields, set(), [], []
        for name, value in zip(self.__slots__, values):
            object.__setattr__(self, name, value)

    def _field(self, name: str) -> Array:
        if name.startswith("_") or name not in self._fields:
            known = "" if name.startswith("_") else "; it has " + ", ".join(self._fields)
            raise AttributeError(f"State has no field {name!r}{known}")
        return self._fields[name]

    def _replace(self, name: str, values: Array) -> Array:
        if self._refusal:
            raise Failure(f"state.{name} cannot be written {self._refusal[0]}")
        self._written.add(name)
        self._fields[name] = values
        return values

    def __getattr__(self, name: str) -> Array:
        def write(key: Any, value: Any) -> Array:
            values = self._fields[name].copy()
            values[key] = _converted(name, value, values.dtype)
            return self._replace(name, values)

        reading = self._field(name).copy().view(Reading)
        reading.flags.writeable, reading.write, reading.source = False, write, self._fields[name]
        self._readings.append((name, reading))
        return reading

    def __setattr__(self, name: str, value: Any) -> None:
        field = self._field(name)
        values = _converted(name, value, field.dtype)
        if values.shape != field.shape:
            if values.shape not in ((), (1, *field.shape[1:])):
                raise Failure(f"state.{name} has the shape {field.shape}, and was given "
                              f"{values.shape}; give a row for each arm, one row or one number")
            values = np.broadcast_to(values, field.shape)
        self._replace(name, values)

    def _close(self) -> list[bytes | None]:
        """The bytes of each field that was written."""
        for name, reading in self._readings:
            if reading.tobytes() != reading.source.tobytes():  # ufunc.at ignores read-only
                raise Failure(f"state.{name} was changed in place, as by np.add.at, which would be "
                              "lost; change a copy, and assign that")
        self._readings.clear()
        self._refusal[:] = ["once its hook has returned"]
        return [values.tobytes() if name in self._written else None
                for name, values in self._fields.items()]
