"""Finds the plugins in a .py file, or in a parcel that srmab.run has packed."""

import copy
import linecache
import os
import pickle
import sys
from functools import cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any

from ._code_hash import check_neighbours, code_hash
from ._description import KINDS, Description, name_of
from ._places import LOADING


def load(path: str) -> list[Description]:
    file = Path(path).resolve()
    # Cached bytecode would hide an edit made within the same second.
    sys.dont_write_bytecode = True
    os.environ[LOADING] = str(file)
    try:
        return (_from_source if file.suffix == ".py" else _from_parcel)(file, file.read_bytes())
    finally:
        del os.environ[LOADING]


def _search_too(folders: list[str]) -> None:
    sys.path += [folder for folder in folders if folder not in sys.path]


@cache
def _from_source(file: Path, source: bytes) -> list[Description]:
    _search_too([str(file.parent)])
    # Under a name of its own, since the file may be called random.py.
    module = ModuleType(f"srmab_plugin_{len(sys.modules)}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    check_neighbours(file)
    exec(compile(source, file, "exec", dont_inherit=True), vars(module))
    code = code_hash([file])
    classes: dict[Any, None] = dict.fromkeys(
        value for value in vars(module).values()
        if isinstance(value, type) and issubclass(value, tuple(KINDS))
        and value.__module__ == module.__name__ and not value.__name__.startswith("_"))
    return [Description(plugin, plugin, name_of(plugin), code) for plugin in classes]


@cache
def _from_parcel(_: Path, packed: bytes) -> list[Description]:
    parcel = pickle.loads(packed)
    sys.path[:] = dict.fromkeys([*parcel["path"], *sys.path])
    for name, lines in parcel["cells"].items():
        linecache.cache[name] = (len("".join(lines)), None, lines, name)
    found = []
    for name, (fingerprint, modules, payload) in parcel["plugins"].items():
        plugin = pickle.loads(payload)
        found.append(Description(type(plugin), partial(copy.copy, plugin), name,
                                 code_hash(modules=modules, more=fingerprint)))
    return found
