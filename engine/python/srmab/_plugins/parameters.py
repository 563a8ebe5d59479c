"""A plugin's parameters, read from its class's annotations."""

import inspect
import math
import os
import pathlib
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import MemberDescriptorType
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, get_args, get_origin

# As in srmab_type.
REAL, INTEGER, BOOLEAN, TEXT, FILE, REAL_LIST = range(6)
_PLAIN = {float: REAL, int: INTEGER, bool: BOOLEAN, str: TEXT, Path: FILE}
_RESERVED = ("name", "summary", "pull_above")
# A class in a function may have imported these there, where no annotation can find them.
_USUAL_NAMES = {"Annotated": Annotated, "Literal": Literal, "Path": Path, "pathlib": pathlib,
                "srmab": sys.modules[__name__.partition(".")[0]]}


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
            return Path(text).absolute() if text else None
        if self.type == INTEGER:
            return int(number)
        return {REAL: number, BOOLEAN: number != 0, TEXT: text, REAL_LIST: numbers}[self.type]

    def entry(self, value: Any) -> object:
        """As a scenario would give it. The engine checks it there."""
        if self.type == FILE and (value is None or isinstance(value, (str, os.PathLike))):
            return os.path.abspath(value) if value else ""
        plain = value.tolist() if hasattr(value, "tolist") else value
        return list(plain) if isinstance(plain, tuple) else plain


def annotations_of(owner: type) -> dict[str, Any]:
    """With a base class's first. One that only a type checker can work out is `object`."""
    found: dict[str, Any] = {}
    for base in reversed(owner.__mro__):
        for name, annotation in _own_annotations(base).items():
            try:
                if isinstance(annotation, str):
                    scope = getattr(sys.modules.get(base.__module__), "__dict__", {})
                    annotation = eval(annotation, {**_USUAL_NAMES, **scope})
                found[name] = annotation
            except (NameError, AttributeError):
                found[name] = object
    return found


def _own_annotations(owner: type) -> dict[str, Any]:
    if sys.version_info >= (3, 14):
        import annotationlib

        return annotationlib.get_annotations(owner, format=annotationlib.Format.FORWARDREF)
    return inspect.get_annotations(owner)


def members_of(plugin: type) -> list[str]:
    """Its parameters, and the attributes of other types, which only Python can give."""
    return [name for name, annotation in annotations_of(plugin).items()
            if not name.startswith("_") and name not in _RESERVED
            and ClassVar not in (annotation, get_origin(annotation))]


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


def parameters_of(plugin: type, defaults: object = None) -> list[Parameter]:
    """`defaults` is an instance whose values stand for the class's."""
    defaults = plugin if defaults is None else defaults
    parameters = []
    for name, annotation in annotations_of(plugin).items():
        is_annotated = get_origin(annotation) is Annotated
        plain, *notes = get_args(annotation) if is_annotated else (annotation,)
        kind = _type_of(plain)
        is_derived = isinstance(getattr(plugin, name, None), (property, cached_property))
        if kind is None or is_derived or name.startswith("_") or name in _RESERVED:
            continue
        default = getattr(defaults, name, None)
        has_default = hasattr(defaults, name) and not isinstance(default, MemberDescriptorType)
        allowed = next((note for note in notes if isinstance(note, Range)), Range())
        parameters.append(Parameter(
            name,
            " ".join(note for note in notes if isinstance(note, str)),
            kind,
            _as_text(kind, default) if has_default else None,
            float(allowed.least),
            float(allowed.most),
            "|".join(get_args(plain)) if get_origin(plain) is Literal else None,
        ))
    return parameters
