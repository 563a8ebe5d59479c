"""Turns a scenario made of Python objects into a Source."""

import datetime
import hashlib
import json
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from .. import _engine
from .._arrays import chances, long_table, reals, refuse_masked, rewards_for
from .._errors import BadInput
from .._plugins import Plugin
from .live import LivePlugins
from .source import Source, Table

Scenario = str | os.PathLike[str] | Mapping[str, Any]
Keys = tuple[str, ...]

PLUGIN_KEYS = {"policies", "arrivals", "measures", "world"}
LONGEST_LABEL, LONGEST_SETTING = 60, 20


def source_of(scenario: Scenario, keys: Mapping[str, object], to_store: bool = False) -> Source:
    inputs = _Inputs()
    inputs.find_plugins([scenario, keys])
    if isinstance(scenario, Mapping):
        text = _json(inputs.entries({"name": "scenario", **scenario}, ()))
        source = Source("the scenario", text.encode(errors="replace"), False)
    elif isinstance(scenario, (str, os.PathLike)):
        source = Source(os.fspath(scenario), _engine.read_scenario_file(os.fspath(scenario)), True)
    else:
        raise BadInput(f"a scenario is a path or a dict, not a {type(scenario).__name__}")
    source.keywords = [(key, _json(value)) for key, value in inputs.entries(keys, ()).items()]
    source.tables, source.plugins = inputs.tables, inputs.live.described
    if to_store:
        inputs.live.prepare_to_store()
    return source


class _Inputs:
    def __init__(self) -> None:
        self.live = LivePlugins()
        self.tables: dict[str, Table] = {}

    def find_plugins(self, value: Any) -> None:
        """First, since a sweep may set a class's attribute before the class is met."""
        if _is_plugin(value):
            self.live.entry(value)
        elif isinstance(value, (Mapping, list, tuple)):
            for part in value.values() if isinstance(value, Mapping) else value:
                self.find_plugins(part)

    def _plain(self, value: Any, at: Keys) -> Any:
        """`value` as JSON can hold it. `at` are the keys that lead to it, without positions."""
        if _is_plugin(value):
            value = {"type": value}
        if isinstance(value, Mapping):
            return self.entries(value, at)
        if isinstance(value, pd.DataFrame):
            return self._table(value, at, value.index)
        if isinstance(value, (np.ndarray, np.generic)):
            refuse_masked(".".join(at), value)
            value = value.tolist()
        if isinstance(value, (str, os.PathLike)):
            return os.fspath(value)
        if value is None or isinstance(value, (bool, int, float)):
            return value
        if isinstance(value, datetime.date):
            return value.isoformat()
        if isinstance(value, Iterable) and not isinstance(value, (type, bytes, set, frozenset)):
            given = list(value)
            items = [self._plain(item, at) for item in given]
            if at[-1] == "policies":
                self._label_namesakes(given, items)
            return items
        raise BadInput(f"{'.'.join(at)}: a scenario cannot hold {value!r}")

    def entries(self, given: Mapping[Any, Any], at: Keys) -> dict[str, Any]:
        if _is_plugin(given.get("type")):
            others = {key: value for key, value in given.items() if key != "type"}
            own = self.live.entry(given["type"])
            objects = {key: self.live.stand_in(value) for key, value in others.items()
                       if self.live.takes_objects(key, own["type"])}
            plain = {key: value for key, value in (own | others).items() if key not in objects}
            return {str(k): self._plain(v, (*at, str(k))) for k, v in plain.items()} | objects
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
        if len(at) > 1 and at[0] in PLUGIN_KEYS and self._is_object(value, at):
            return self.live.stand_in(value)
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
        return self._table(pd.DataFrame(table), at)

    def _label_namesakes(self, given: list[Any], entries: list[Any]) -> None:
        """Tells Urgent(cap=2) from Urgent(cap=3). A name or a map needs a label from the user."""
        def name_of(entry: Any) -> str:
            return str(entry.get("label", entry.get("type")) if isinstance(entry, dict) else entry)

        counts = Counter(map(name_of, entries))
        for item, entry in zip(given, entries):
            plugin: Any = item.get("type") if isinstance(item, Mapping) else item
            if _is_plugin(plugin) and "label" not in entry and counts[name_of(entry)] > 1:
                settings = {key: str(value) for key, value
                            in (self.live.settings(plugin) | entry).items() if key != "type"}
                if settings:
                    entry["label"] = _label(entry["type"], settings)

    def _is_object(self, value: Any, at: Keys) -> bool:
        """Of a dotted key. A table may be for some other plugin's file of the same name."""
        is_ours = self.live.takes_objects(at[-1], at[-2])
        return is_ours or (self.live.takes_objects(at[-1]) and not isinstance(value, pd.DataFrame))

    def _table(self, frame: pd.DataFrame, at: Keys, index: Any = None) -> str:
        """Its name changes with its content, and so tells the steps of a sweep apart."""
        key = ".".join(at)
        if frame.columns.nlevels > 1:
            raise BadInput(f"{key}: the DataFrame's columns have {frame.columns.nlevels} levels; "
                           "give each column one name")
        has_named_index = any(name not in (None, *frame.columns) for name in frame.index.names)
        csv = frame.to_csv(index=has_named_index, lineterminator="\n").encode(errors="replace")
        name = re.sub(r"[^\w.]", "_", key)[-60:] + f"-{hashlib.sha256(csv).hexdigest()[:10]}.csv"
        kind = "array" if index is None else "DataFrame"
        self.tables[name] = Table(csv, f"the {kind} {key}", index)
        return name


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _is_array(value: object) -> bool:
    return isinstance(value, (np.ndarray, list, tuple))


def _is_plugin(value: object) -> bool:
    return issubclass(value if isinstance(value, type) else type(value), Plugin)


def _label(name: str, settings: dict[str, str]) -> str:
    def spelt(values: dict[str, str]) -> str:
        return f"{name}({', '.join(f'{key}={value}' for key, value in values.items())})"

    if len(spelt(settings)) <= LONGEST_LABEL:
        return spelt(settings)
    return spelt({key: value if len(value) <= LONGEST_SETTING
                  else "#" + hashlib.sha256(value.encode(errors="replace")).hexdigest()[:8]
                  for key, value in settings.items()})
