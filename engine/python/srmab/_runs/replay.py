"""Finds what happened in some trials by running them again."""

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
import pandas as pd

from .. import _engine
from .._errors import BadInput, Failure
from .caller import Caller
from .frames import frame_of
from .source import Source

TOTALS = ["arm_days", "pulls", "reward", "benefit"]


def _chosen(name: str, given: Any, known: Collection[Any]) -> set[Any]:
    if given is None:
        return set(known)
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for value in values:
        if value not in known:
            have = f"0 to {len(known) - 1}" if isinstance(known, range) else ", ".join(known)
            raise BadInput(f"{name}: these results have no {value!r}; they have {have}")
    return set(values)


def replayed(trace: str, source: Source, manifest: Any, results: pd.DataFrame, trials: Any,
             policy: Any, point: Any) -> pd.DataFrame:
    """`results` is trials.csv, whose rows go by point, then policy, then trial."""
    scenarios = [each["scenario"] for each in manifest["points"]]
    numbers = _chosen("trials", trials, range(max(each["trials"] for each in scenarios)))
    labels = _chosen("policy", policy, dict.fromkeys(results.policy.unique()))
    points = _chosen("point", point, range(len(scenarios)))

    wanted, rows, first = [], [], 0
    for number, scenario in enumerate(scenarios):
        count, policies = scenario["trials"], scenario["policies"]
        own = sorted(int(trial) for trial in numbers if trial < count) if number in points else []
        places = [i for i, each in enumerate(policies) if each["label"] in labels]
        if own and places:
            wanted.append((number, [(place, own) for place in places]))
            rows.append([first + place * count + trial for place in places for trial in own])
        first += len(policies) * count
    if not wanted:
        raise BadInput("no trial fits that choice of trials, policy and point")

    with Caller(source, notes=False) as caller:  # the run has given them
        answers = _engine.replay(caller, trace, wanted)
    frames = []
    for own_rows, (text, totals) in zip(rows, answers):
        stored, frame = results.iloc[own_rows], frame_of(text)
        both = stored[TOTALS].to_numpy(float), np.array(totals)
        if (differs := ~np.isclose(*both, rtol=0, atol=0, equal_nan=True).all(axis=1)).any():
            row = stored[differs].iloc[0]
            raise Failure(f"the replay of trial {row.trial} of {row.policy!r} disagrees with its "
                          "result: a plugin or a file has changed since, or is not repeatable")
        for place, key in enumerate(stored.columns[: list(stored.columns).index("policy")]):
            frame.insert(place, f"sweep.{key}" if key in frame else key, stored[key].iloc[0])
        frames.append(frame)
    return pd.concat(frames, ignore_index=True)
