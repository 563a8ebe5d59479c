"""A hash of the code that a plugin may run. What it misses, a replay of a stored trial finds.

Imports are read from the source, and so count even if they are inside a function. A local package
counts whole, and an installed one by its version.
"""

import ast
import hashlib
import importlib.machinery
import importlib.util
import re
import sys
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from .._errors import BadInput
from .._places import PACKAGE

# Code that names these may load any file beside it.
_BY_NAME = re.compile(rb"\b(importlib|__import__|runpy|exec)\b")


def spec_of(module: str) -> importlib.machinery.ModuleSpec | None:
    try:
        return importlib.util.find_spec(module.partition(".")[0])
    except (ImportError, ValueError):
        return None


def is_local(module: str) -> bool:
    """Whether its user may edit it between runs."""
    spec = spec_of(module)
    if spec is None or spec.name == "srmab" or spec.name in sys.stdlib_module_names:
        return False
    return not any({"site-packages", "dist-packages"} & {*place.parts} for place in _places(spec))


def _places(spec: importlib.machinery.ModuleSpec) -> list[Path]:
    folders = [Path(folder) for folder in spec.submodule_search_locations or ()]
    return folders or ([Path(spec.origin)] if spec.has_location and spec.origin else [])


def _imports(source: bytes) -> list[str]:
    try:
        nodes = list(ast.walk(ast.parse(source)))
    except (SyntaxError, ValueError):  # then it cannot be run either
        return []
    plain = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    return plain + [node.module for node in nodes
                    if isinstance(node, ast.ImportFrom) and node.module and not node.level]


class Code:
    """Some files, in or below the first one's folder, and modules, with all that they import."""

    def __init__(self, files: Sequence[Path] = (), modules: Iterable[str] = ()) -> None:
        self.local_files: dict[Path, tuple[str, bytes]] = {}  # each with its name on sys.path
        self._others: dict[object, bytes] = {}
        for file in files:
            self._add_file(file, files[0].parent)
        for module in ["numpy", *modules]:
            self._add_module(module)

    def hash(self, more: str = "") -> str:
        parts = [*(name.encode(errors="replace") + source
                   for name, source in self.local_files.values()),
                 *self._others.values(), _our_own_code(), more.encode()]
        digests = sorted(hashlib.sha256(part).digest() for part in parts)
        return hashlib.sha256(b"".join(digests)).hexdigest()[:32]

    def _add_file(self, file: Path, root: Path) -> None:
        if file in self.local_files or not file.is_file():
            return
        source = file.read_bytes()
        self.local_files[file] = str(file.relative_to(root)), source
        if file.suffix != ".py":
            return
        for module in _imports(source):
            self._add_module(module)
        if _BY_NAME.search(source):
            for neighbour in file.parent.glob("*.py"):
                self._add_file(neighbour, root)

    def _add_module(self, module: str) -> None:
        spec = spec_of(module)
        if spec is None or spec.name in sys.stdlib_module_names or spec.name in self._others:
            return
        self._others[spec.name] = spec.name.encode()
        for place in _places(spec):
            if is_local(module):
                for file in [place, *place.rglob("*.py"), *place.rglob("*.so")]:
                    self._add_file(file, place.parent)
                continue
            versions = sorted(each.name for each in place.parent.glob("*.*-info")
                              if spec.name.lower() in each.name.lower())
            head = place / "__init__.py" if place.is_dir() else place
            self._others[place] = repr(versions).encode() + (
                head.read_bytes() if head.is_file() else b"")


@cache
def _our_own_code() -> bytes:
    files = sorted([*Path(PACKAGE).glob("*.py"), *Path(PACKAGE).glob("*/*.py")])
    return repr(sys.version_info[:2]).encode() + b"".join(file.read_bytes() for file in files)


def check_neighbours(file: Path) -> None:
    """Python has one module of each name, so a file may get another folder's."""
    for module in _imports(file.read_bytes()):
        meant, spec = file.with_name(module + ".py"), spec_of(module)
        if meant == file or not meant.exists() or module in sys.stdlib_module_names:
            continue
        if spec and spec.origin and Path(spec.origin).resolve() != meant.resolve():
            raise BadInput(f"it imports {module}, which is {spec.origin} here and not {meant}; "
                           "rename one")
