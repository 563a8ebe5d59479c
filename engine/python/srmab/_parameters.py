"""A plugin's parameters, read from its class's annotations."""

import inspect
import math
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

# As in srmab_type.
REAL, INTEGER, BOOLEAN, TEXT, FILE, REAL_LIST = range(6)
_PLAIN = {float: REAL, int: INTEGER, bool: BOOLEAN, str: TEXT, Path: FILE}
_RESERVED = ("name", "summary", "pull_above")


class Range(NamedTuple):
    """The values allowed, as in `Annotated[float, srmab.Range(0, 1), "some help"]`."""

    least: float = -math.inf
    most: float = math.inf


@dataclass(frozen=True)
class Parameter:
    """The fields of an srmab_parameter."""

    name: str
    help: str
    type: int
    fallback: str | None
    least: float
    most: float
    choices: str | None

    def value(self, number: float, text: str, numbers: list[float]) -> object:
        """From the fields of an srmab_value."""
        if self.type == FILE:
            return Path(text) if text else None
        if self.type == INTEGER:
            return int(number)
        return {REAL: number, BOOLEAN: number != 0, TEXT: text, REAL_LIST: numbers}[self.type]

    def entry(self, value: Any) -> object:
        """As a scenario would give it. The engine checks it there."""
        if self.type == FILE and (value is None or isinstance(value, (str, os.PathLike))):
            return os.path.abspath(value) if value else ""
        return value.tolist() if hasattr(value, "tolist") else value


def annotations_of(owner: type) -> dict[str, Any]:
    """Those that can be worked out, with a base class's first."""
    found: dict[str, Any] = {}
    for base in reversed(owner.__mro__):
        scope = getattr(sys.modules.get(base.__module__), "__dict__", {})
        for name, annotation in inspect.get_annotations(base).items():
            try:
                known = {"Path": Path, "Annotated": Annotated, "Literal": Literal, **scope}
                found[name] = eval(annotation, known) if isinstance(annotation, str) else annotation
            except (NameError, AttributeError):  # a name for type checkers alone
                continue
    return found


def _type_of(annotation: Any) -> int | None:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return TEXT if all(isinstance(choice, str) for choice in arguments) else None
    if origin in (list, Sequence) and arguments == (float,):
        return REAL_LIST
    if arguments == (Path, type(None)):
        return FILE
    return _PLAIN.get(annotation) if isinstance(annotation, type) else None


def _as_text(kind: int, default: Any) -> str:
    if kind == REAL_LIST:
        return ", ".join(map(str, default))
    if kind == FILE:
        return os.path.abspath(default) if default else ""
    return str(default).lower() if kind == BOOLEAN else str(default)


def parameters_of(plugin: type) -> list[Parameter]:
    """An attribute of any other type is an ordinary member."""
    parameters = []
    for name, annotation in annotations_of(plugin).items():
        is_annotated = get_origin(annotation) is Annotated
        plain, *notes = get_args(annotation) if is_annotated else (annotation,)
        kind = _type_of(plain)
        if kind is None or name.startswith("_") or name in _RESERVED:
            continue
        allowed = next((note for note in notes if isinstance(note, Range)), Range())
        parameters.append(Parameter(
            name,
            " ".join(note for note in notes if isinstance(note, str)),
            kind,
            _as_text(kind, getattr(plugin, name)) if hasattr(plugin, name) else None,
            float(allowed.least),
            float(allowed.most),
            "|".join(get_args(plain)) if get_origin(plain) is Literal else None,
        ))
    return parameters
