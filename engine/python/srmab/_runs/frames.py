"""The engine's CSV as DataFrames."""

import csv
import io
import re
from collections.abc import Collection
from typing import Any

import pandas as pd

TEXTS = ("policy", "measure", "group", "event", "model")
REALS = ("reward", "benefit", "belief", "score", "value", "mean", "se")
# The swept values of these keys, and of the items of lists, are names even if they look numeric.
NAMED = re.compile(
    r"(.*\.)?(label|model|reference|population|arrivals|\w+_column"
    r"|(policies|measures|groups)(\.[^.]+)?)"
)
# What the writer of CSV puts before a text that a spreadsheet would run.
APOSTROPHE = re.compile(r"^'(?=\s*[=+\-@]|[\t\r])")


def frame_of(text: bytes, text_keys: Collection[str] = ()) -> pd.DataFrame:
    """Guesses no text's type, or a policy called NA would vanish, and one called 1 be a number."""
    names = next(csv.reader([text.partition(b"\n")[0].decode(errors="replace")]))
    swept = names[: names.index("policy")]
    texts = [name for name in names if name in swept or name in TEXTS]
    if "metric_mean" in names:  # in a trace, `metric` may be a feature
        texts.append("metric")
    types: dict[Any, Any] = {name: float for name in names
                             if name in REALS or name.endswith(("_mean", "_se", "_pct"))}
    types |= dict.fromkeys(texts, str)
    frame = pd.read_csv(
        io.BytesIO(text), dtype=types, keep_default_na=False, float_precision="round_trip",
        na_values={name: [""] for name in names if name not in texts}, encoding_errors="replace",
        low_memory=False,
    )
    for name in texts:
        may_be_numbers = name in swept and name not in text_keys and not NAMED.fullmatch(name)
        if may_be_numbers or b"'" in text:
            cells = {cell: APOSTROPHE.sub("", cell) for cell in frame[name].unique()}
            frame[name] = frame[name].map(may_be_numbers and _as_numbers(cells) or cells)
    return frame


def _as_numbers(cells: dict[str, str]) -> dict[str, Any] | None:
    """Not if two would become one, as 007 and 7 would."""
    if set(cells) <= {"true", "false"}:
        return {cell: cell == "true" for cell in cells}
    try:
        numbers = {cell: int(text) if text.lstrip("+-").isdigit() else float(text)
                   for cell, text in cells.items()}
    except ValueError:
        return None
    return numbers if len(set(numbers.values())) == len(numbers) else None
