"""Packs classes from a script or a notebook, so that other processes can load them."""

import copy
import dis
import hashlib
import io
import linecache
import marshal
import os
import pickle
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

from ._code_hash import is_local
from ._description import KINDS, name_of
from ._errors import BadInput
from ._parameters import parameters_of
from ._plugins import Plugin


def _is_packed_whole(thing: Any) -> bool:
    module = sys.modules.get(thing.__module__)
    return (module is None or thing.__module__ == "__main__" or "<locals>" in thing.__qualname__
            or thing.__module__ in cloudpickle.list_registry_pickle_by_value())


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """Keeps the names of source files, which cloudpickle drops and tracebacks need."""

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, CodeType):
            return marshal.loads, (marshal.dumps(thing),)
        return super().reducer_override(thing)


class _Fingerprint(cloudpickle.Pickler):  # type: ignore[misc]
    """Pickles what a plugin does, but not where or when it was written. It cannot be loaded."""

    def __init__(self) -> None:
        self.out = io.BytesIO()
        super().__init__(self.out)
        self.modules: set[str] = set()  # which are packed by name alone
        self.files: set[str] = set()

    def persistent_id(self, thing: Any) -> bytes | None:
        # Pickle would tell equal texts apart by identity, and sets have no fixed order.
        if isinstance(thing, str):
            return thing.encode(errors="surrogatepass")
        if isinstance(thing, (set, frozenset)) and all(isinstance(each, str) for each in thing):
            return repr((type(thing), sorted(thing))).encode()
        return None

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, CodeType):
            self.files.add(thing.co_filename)
            self.modules |= {step.argval for step in dis.get_instructions(thing)
                             if step.opname == "IMPORT_NAME" and step.argval}
            return tuple, ([getattr(thing, name, None) for name in _CODE],)
        if isinstance(thing, ModuleType):
            self.modules.add(thing.__name__)
        elif isinstance(thing, (type, FunctionType)) and not _is_packed_whole(thing):
            self.modules.add(thing.__module__)
        elif isinstance(thing, type):
            members = {name: each for name, each in vars(thing).items() if name not in _INCIDENTAL}
            return str, (thing.__qualname__,), (thing.__bases__, members)
        return super().reducer_override(thing)


_CODE = ("co_code", "co_consts", "co_names", "co_varnames", "co_freevars", "co_cellvars",
         "co_argcount", "co_kwonlyargcount", "co_flags", "co_exceptiontable")
_INCIDENTAL = ("__dict__", "__weakref__", "__slotnames__", "__firstlineno__", "_abc_impl")


@contextmanager
def _by_value(plugin: type) -> Iterator[None]:
    """What runs is then the class that the user holds, whatever its file says by now."""
    known = cloudpickle.list_registry_pickle_by_value()
    names = {base.__module__ for base in plugin.__mro__} - known - {"__main__"}
    modules = [sys.modules[name] for name in names if name in sys.modules and is_local(name)]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


class Parcel:
    def __init__(self) -> None:
        self._plugins: dict[str, tuple[str, list[str], bytes]] = {}
        self._cells: dict[str, list[str]] = {}  # the source of code that has no file

    def add(self, plugin: Plugin | type[Plugin]) -> dict[str, object]:
        """Returns the plugin's entry for a scenario."""
        bare = plugin() if isinstance(plugin, type) else copy.copy(plugin)
        if not isinstance(bare, tuple(KINDS)):
            raise BadInput(f"{plugin!r} is no srmab.Policy, srmab.Arrivals or srmab.Measure")
        parameters = parameters_of(type(bare))
        given = {each.name: each.entry(vars(bare).pop(each.name))
                 for each in parameters if each.name in vars(bare)}
        packed = self._pack(bare, repr(parameters))

        first = name = name_of(type(bare))
        number = 1
        while self._plugins.setdefault(name, packed)[0] != packed[0]:
            number += 1
            name = f"{first}-{number}"
        return {"type": name, **given}

    def _pack(self, plugin: Plugin, parameters: str) -> tuple[str, list[str], bytes]:
        fingerprint, payload = _Fingerprint(), io.BytesIO()
        try:
            with _by_value(type(plugin)):
                _Packer(payload).dump(plugin)
                fingerprint.dump((plugin, parameters))
        except (pickle.PicklingError, TypeError, AttributeError) as error:
            raise BadInput(f"{type(plugin).__name__} cannot be sent to the workers: {error}. Make "
                           "such things in prepare or start") from error
        for file in sorted(fingerprint.files):
            if not os.path.exists(file):
                self._cells[file] = linecache.getlines(file)
        digest = hashlib.sha256(fingerprint.out.getvalue()).hexdigest()
        return digest, sorted(fingerprint.modules), payload.getvalue()

    def write(self, folder: Path) -> Path | None:
        """A file for --plugin-path, if there are any plugins."""
        if not self._plugins:
            return None
        path = [os.path.abspath(entry) for entry in sys.path]
        identity = repr((path, [(name, each[0]) for name, each in self._plugins.items()]))
        file = folder / f"{hashlib.sha256(identity.encode()).hexdigest()[:16]}.parcel"
        folder.mkdir(parents=True, exist_ok=True)
        partial = file.with_suffix(f".{os.getpid()}")
        partial.write_bytes(
            pickle.dumps({"path": path, "cells": self._cells, "plugins": self._plugins}))
        return partial.replace(file)
