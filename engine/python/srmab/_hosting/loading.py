"""Finds the plugins in a .py file, or in a parcel from a folder of results."""

import importlib
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from .._errors import BadInput
from .._places import LOADING
from .code_hash import Code, check_neighbours
from .description import KINDS, Description, name_of
from .instances import probe

_lock = threading.RLock()  # guards these four
_loaded: dict[Path, list[Description]] = {}
_added_folders: list[str] = []
_imported_files: set[Path] = set()  # by plugins, and not by the user before them
_calls_under_way = 0
_importing = threading.local()


def load(path: str) -> list[Description]:
    file = Path(path).resolve()
    with _lock:
        if file not in _loaded:
            _importing.file = os.environ[LOADING] = str(file)
            try:
                _loaded[file] = _load(file)
            finally:
                del _importing.file, os.environ[LOADING]
        return _loaded[file]


@contextmanager
def fresh_imports() -> Iterator[None]:
    """For a call from a process that lives on: files are loaded as they now are."""
    global _calls_under_way
    if script := getattr(_importing, "file", None):
        raise BadInput(f"{script} runs srmab when it is imported as a plugin; put that under "
                       'if __name__ == "__main__":')
    with _lock:
        if _calls_under_way == 0 and _imported_files:
            _forget()
        _calls_under_way += 1
    try:
        yield
    finally:
        with _lock:
            _calls_under_way -= 1


def module_files() -> dict[str, Path]:
    return {name: Path(file) for name, module in list(sys.modules.items())
            if isinstance(file := getattr(module, "__dict__", {}).get("__file__"), str)}


def _forget() -> None:
    for name, file in module_files().items():
        if file in _imported_files:
            with suppress(OSError):  # bytecode would hide an edit made within the same second
                os.remove(getattr(sys.modules.pop(name), "__cached__", None) or "")
    sys.path[:] = [folder for folder in sys.path if folder not in _added_folders]
    for memory in (_loaded, _added_folders, _imported_files):
        memory.clear()
    importlib.invalidate_caches()


def _load(file: Path) -> list[Description]:
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
        _added_folders.append(str(file.parent))
    is_parcel = file.suffix == ".parcel"
    code = Code([file, *(sorted(file.parent.rglob("*.py")) if is_parcel else ())])
    _imported_files.update(code.local_files.keys() - module_files().values() | {file})
    if is_parcel:
        from .parcels import unpack

        found = [unpack(file.read_bytes())]
    else:
        found = [_described(plugin) for plugin in _classes_in(file)]
    code_hash = code.hash()
    for each in found:
        each.code_hash = code_hash
        each.files = lambda: (file.name, dict(code.local_files.values()))
    return found


def _described(plugin: Any) -> Description:
    try:
        instance = probe(plugin)
    except Exception:  # it is met again if the class is used
        instance = None
    return Description(plugin, name_of(plugin), "", [] if instance is None else [instance],
                       instance)


def _classes_in(file: Path) -> list[type]:
    # Under a name of its own, since the file may be called random.py.
    module = ModuleType(f"srmab_plugin_{abs(hash(file)):x}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    check_neighbours(file)
    exec(compile(file.read_bytes(), file, "exec", dont_inherit=True), vars(module))
    return list(dict.fromkeys(
        value for value in vars(module).values()
        if isinstance(value, type) and issubclass(value, tuple(KINDS))
        and value.__module__ == module.__name__ and not value.__name__.startswith("_")))
