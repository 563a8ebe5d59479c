"""This process, as the engine sees it during a call. binding/caller.cpp is the other side."""

import atexit
import dataclasses
import importlib
import os
import pickle
import re
import sys
import tempfile
import threading
import time
from contextlib import ExitStack
from pathlib import Path
from types import TracebackType

from .._errors import BadInput, Failure, raised
from .._hosting import loading, parcels
from .._hosting.code_hash import Code
from .._hosting.fingerprint import Fingerprint, public_values
from .._places import PREFIX
from .source import Source

_WORKER = """import sys
sys.path[:] = sys.argv[1:]
from srmab import _engine
from srmab._runs.caller import caller_of
_engine.serve(caller_of)"""

_under_way: set["Caller"] = set()
_exiting = threading.Event()


@atexit.register
def _end_daemon_threads_calls() -> None:
    """One that came back from the engine after the interpreter's end would abort the process."""
    if _under_way:
        _exiting.set()
        deadline = time.monotonic() + 10
        while _under_way and time.monotonic() < deadline:
            time.sleep(0.01)


os.register_at_fork(after_in_child=_under_way.clear)


def say(text: str, is_warning: bool = False) -> None:
    print("warning: " * is_warning + text, file=sys.stderr, flush=True)


class Caller:
    """Enter it around each call of the engine."""

    prefix = PREFIX

    def __init__(self, source: Source, progress: bool = False, notes: bool = True) -> None:
        self.source = source
        self.table_files: dict[str, str] = {}
        is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
        self._shows_progress = progress and (is_notebook or getattr(sys.stderr, "isatty", bool)())
        self._shows_notes = notes
        self._width = 0
        self._exits = ExitStack()
        self._scratch: tempfile.TemporaryDirectory[str] | None = None

    def __enter__(self) -> "Caller":
        raised.error = None
        self.check_interrupt()
        if self.source.tables:  # a plugin can read only files
            self._scratch = tempfile.TemporaryDirectory(prefix="srmab-")
            for name, table in self.source.tables.items():
                self.table_files[name] = os.path.join(self._scratch.name, name)
                Path(self.table_files[name]).write_bytes(table.csv)
            self._exits.callback(self._remove_tables)
        self._exits.enter_context(loading.fresh_imports())
        _under_way.add(self)
        self._exits.callback(_under_way.discard, self)
        return self

    def __exit__(self, kind: object, error: BaseException | None, _: TracebackType | None) -> None:
        with self._exits:
            self.show_progress("")
            self.check_interrupt()
            cause, raised.error = raised.error, None
            if isinstance(error, (BadInput, Failure)):
                raise type(error)(self._in_users_words(str(error))) from cause

    def keep_tables(self) -> object:
        """Their files then last for as long as what this returns."""
        scratch, self._scratch = self._scratch, None
        return scratch

    def _remove_tables(self) -> None:
        if self._scratch:
            self._scratch.cleanup()

    def _in_users_words(self, text: str) -> str:
        """Where the engine names a file that we made, the user gave a DataFrame or an array."""
        for name, file in self.table_files.items():
            table = self.source.tables[name]
            pieces = re.split(rf"(?:{re.escape(file)}|{re.escape(name)})(?::(\d+))?", text)
            for place in range(1, len(pieces), 2):
                row = int(pieces[place] or 0) - 2  # lines count from 1, with the header
                has_row = table.index is not None and 0 <= row < len(table.index)
                pieces[place] = table.title + (f", row {table.index[row]}" if has_row else "")
            text = "".join(pieces)
        return text

    def say(self, text: str, is_warning: bool) -> None:
        if self._shows_notes:
            self.show_progress("")
            say(self._in_users_words(text), is_warning)

    def show_progress(self, line: str) -> None:
        """It is rubbed out with spaces, since notebooks know no erase code."""
        if self._shows_progress and (line or self._width):
            print("\r" + line.ljust(self._width), end="" if line else "\r", file=sys.stderr,
                  flush=True)
            self._width = len(line)

    def check_interrupt(self) -> None:
        """One that has just come is raised by running any Python."""
        if _exiting.is_set() and threading.current_thread().daemon:
            raise SystemExit
        if isinstance(raised.error, KeyboardInterrupt):
            error, raised.error = raised.error, None
            raise error from None

    def worker_launch(self) -> tuple[list[str], bytes] | str:
        """The command and the greeting, or else why there can be none."""
        try:
            packed = [parcels.pack(each) for each in self.source.plugins]
        except Failure as error:
            return str(error)
        bare = dataclasses.replace(self.source, tables={}, plugins=[])
        return ([sys.executable, "-B", "-c", _WORKER, *map(os.path.abspath, sys.path)],
                pickle.dumps((bare, self.table_files, packed, self._local_modules())))

    def _local_modules(self) -> dict[str, dict[str, str]]:
        """A worker imports these anew. A value set on one may matter in too few trials for the
        one that is reproduced to show it."""
        used = Fingerprint([(each.plugin, each.instances, each.objects)
                            for each in self.source.plugins]).modules
        files = Code(modules=used).local_files
        return {name: public_values(sys.modules[name])
                for name, file in loading.module_files().items()
                if file in files and name not in ("__main__", "__mp_main__")}


def caller_of(greeting: bytes) -> Caller:
    """In a worker."""
    source, table_files, packed, modules = pickle.loads(greeting)
    for module, values in modules.items():
        own = public_values(importlib.import_module(module))
        for name in (name for name in values if own.get(name) != values[name]):
            raise Failure(f"{module}.{name} has changed since it was imported")
    caller = Caller(source, notes=False)
    caller.table_files = table_files
    source.plugins = [parcels.unpack(each) for each in packed]
    return caller
