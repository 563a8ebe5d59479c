"""Turns a scenario made of Python objects into the files and flags of the command line."""

import datetime
import hashlib
import json
import os
import uuid
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._arrays import chances, long_table, reals, rewards_for
from ._errors import BadInput, Failure
from ._plugins import Plugin
from ._shipping import Parcel

Scenario = str | os.PathLike[str] | Mapping[str, Any]
Keys = tuple[str, ...]

PLUGIN_KEYS = {"policies", "arrivals", "measures"}
PATH_KEYS = {"file", "transitions", "rewards", "costs", "prior", "plugin_path"}
TEXT_KEYS = PLUGIN_KEYS | {"type", "label"}


class Inputs:
    """A scenario's `file`, the `assignments` for --set, and `plugins` for --plugin-path.

    Files are named by their content, so that stored trials are found again.
    """

    def __init__(self, scenario: Scenario, keys: Mapping[str, object], folder: Path) -> None:
        self._folder = folder
        self._parcel = Parcel()
        self._is_in_folder = isinstance(scenario, Mapping)
        if isinstance(scenario, Mapping):
            entries = self._map({"name": "scenario", **scenario}, ())
            lines = (f"{_json(key)}: {_json(value)}\n" for key, value in entries.items())
            self.file = self._keep("".join(lines), ".yaml")
        elif isinstance(scenario, (str, os.PathLike)):
            self.file = Path(scenario)
        else:
            raise BadInput(f"a scenario is a path or a dict, not a {type(scenario).__name__}")
        self.assignments = [f"{key}={_json(value)}" for key, value in self._map(keys, ()).items()]
        self.plugins = self._parcel.write(folder)

    def _plain(self, value: Any, at: Keys) -> Any:
        """`value` as JSON can hold it. `at` are the keys that lead to it, without positions."""
        if _is_plugin(value):
            value = {"type": value}
        if isinstance(value, Mapping):
            return self._map(value, at)
        if isinstance(value, pd.DataFrame):
            return self._table(value)
        if isinstance(value, (np.ndarray, np.generic)):
            value = value.tolist()
        if isinstance(value, (str, os.PathLike)):
            return self._text(value, at)
        if value is None or isinstance(value, (bool, int, float)):
            return value
        if isinstance(value, datetime.date):
            return value.isoformat()
        if isinstance(value, Iterable) and not isinstance(value, (type, bytes, set, frozenset)):
            given = list(value)
            items = [self._plain(item, at) for item in given]
            if at[-1] == "policies":
                _label_namesakes(given, items)
            return items
        raise BadInput(f"{'.'.join(at)}: a scenario cannot hold {value!r}")

    def _map(self, given: Mapping[Any, Any], at: Keys) -> dict[str, Any]:
        if _is_plugin(given.get("type")):
            others = {key: value for key, value in given.items() if key != "type"}
            given = {**self._parcel.add(given["type"]), **others}
        if at == ("sweep",):
            return {str(key): self._axis(str(key), values) for key, values in given.items()}
        if _is_array(given.get("transitions")) and _is_array(given.get("rewards")):
            if "actions" not in at:  # in a table, a reward left out would count as 0
                transitions = chances("transitions", given["transitions"])
                rewards_for(transitions, "rewards", given["rewards"])
        return {str(k): self._entry(v, (*at, *str(k).split("."))) for k, v in given.items()}

    def _axis(self, key: str, values: Any) -> Any:
        at = tuple(key.split("."))
        if isinstance(values, (str, Mapping, pd.DataFrame)) or not isinstance(values, Iterable):
            return self._plain(values, at)  # the engine says what an axis should be
        return [self._entry(value, at) for value in values]

    def _entry(self, value: Any, at: Keys) -> Any:
        """The arrays of a tabular population go into tables."""
        if at[0] != "population" or "actions" in at or not _is_array(value):
            return self._plain(value, at)
        name = ".".join(at)
        if at[-1] == "transitions":
            table = long_table(chances(name, value), ["state", "action", "next"], "probability")
        elif at[-1] == "rewards":
            if (rewards := reals(name, value)).ndim not in (2, 3):
                raise BadInput(f"{name}: expected the axes [state, action], or a model's first")
            table = long_table(rewards, ["state", "action"], "reward")
        elif at[-1] == "costs" and reals(name, value).ndim == 2:
            table = long_table(reals(name, value), ["action"], "cost")
        else:
            return self._plain(value, at)
        return self._table(pd.DataFrame(table))

    def _text(self, value: str | os.PathLike[str], at: Keys) -> str:
        """A dict's file is not in the working folder, so its paths are made absolute."""
        text = os.fspath(value)
        # Only a plugin knows which of its parameters are files.
        is_plugins_file = at[0] in PLUGIN_KEYS and at[-1] not in TEXT_KEYS and _names_file(text)
        is_path = isinstance(value, os.PathLike) or at[-1] in PATH_KEYS or is_plugins_file
        return str(Path.cwd() / text) if self._is_in_folder and is_path and text else text

    def _table(self, frame: pd.DataFrame) -> str:
        has_named_index = any(name not in (None, *frame.columns) for name in frame.index.names)
        file = self._keep(frame.to_csv(index=has_named_index, lineterminator="\n"), ".csv")
        return file.name if self._is_in_folder else str(file)

    def _keep(self, text: str, suffix: str) -> Path:
        content = text.encode(errors="surrogateescape")
        file = self._folder / (hashlib.sha256(content).hexdigest()[:16] + suffix)
        try:
            if not file.exists() or file.read_bytes() != content:
                self._folder.mkdir(parents=True, exist_ok=True)
                draft = file.with_suffix(f".{uuid.uuid4().hex}")  # another run may be reading
                draft.write_bytes(content)
                draft.replace(file)
        except OSError as error:
            raise Failure(f"cannot write {file}: {error.strerror}") from None
        return file


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _is_array(value: object) -> bool:
    return isinstance(value, (np.ndarray, list, tuple))


def _is_plugin(value: object) -> bool:
    return issubclass(value if isinstance(value, type) else type(value), Plugin)


def _names_file(text: str) -> bool:
    return ("." in text or "/" in text) and os.path.isfile(text)


def _label_namesakes(given: list[Any], entries: list[Any]) -> None:
    """Tells Urgent(cap=2) from Urgent(cap=3). A name or a map needs a label from the user."""
    def name_of(entry: Any) -> str:
        return str(entry.get("label", entry.get("type")) if isinstance(entry, dict) else entry)

    counts = Counter(map(name_of, entries))
    for item, entry in zip(given, entries):
        plugin = item.get("type") if isinstance(item, Mapping) else item
        if _is_plugin(plugin) and "label" not in entry and counts[name_of(entry)] > 1:
            if settings := [f"{key}={value}" for key, value in entry.items() if key != "type"]:
                entry["label"] = f"{entry['type']}({', '.join(settings)})"
