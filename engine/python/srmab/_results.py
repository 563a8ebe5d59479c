"""A folder of results, as DataFrames."""

import html
import os
import re
from pathlib import Path

import pandas as pd

from ._child import call, show_note
from ._errors import BadInput, Failure

TEXTS = ("policy", "measure", "group")
COUNTS = ("trial", "trials", "arm_days", "pulls")
# The swept values of these keys, and of the items of lists, are names even if they look numeric.
NAMED = re.compile(
    r"(.*\.)?(label|model|reference|population|arrivals|\w+_column"
    r"|(policies|measures|groups)(\.[^.]+)?)"
)
# What the writer of CSV puts before a text that a spreadsheet would run.
APOSTROPHE = re.compile(r"^'(?=\s*[=+\-@]|[\t\r])")


class Results:
    """The result files in `folder`, as they were when it was opened.

    `summary`, `trials`, `measures` and `trial_measures` are the files of those names. The last two
    are empty if there are no named numbers.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()
        if not (self.folder / "summary.csv").is_file():
            raise BadInput(
                f"{folder}: there are no results here; give DIR/NAME, as in results/headline"
            )
        self._manifest = (self.folder / "manifest.json").read_bytes()
        self.summary = _read(self.folder / "summary.csv")
        self.trials = _read(self.folder / "trials.csv")
        self.measures = self._numbers("measures.csv", "measure", "group", "trials", "mean", "se")
        self.trial_measures = self._numbers(
            "trial_measures.csv", "trial", "measure", "group", "value"
        )

    def report(self, *options: str) -> Path:
        """Writes report.html and figures/, and returns the page's path. It needs gnuplot.

        `options` are those of `srmab report`.
        """
        if (self.folder / "manifest.json").read_bytes() != self._manifest:
            raise Failure(
                f"{self.folder} now holds another run. Run this one again, which reuses its "
                "trials, or give each run its own name"
            )
        call(["report", str(self.folder), *options], lambda line: None, show_note)
        return self.folder / "report.html"

    def __repr__(self) -> str:
        table = self.summary.to_string(index=False, max_rows=60, float_format=_rounded)
        return f"Results in {self.folder}\n{table}"

    def _repr_html_(self) -> str:
        table = self.summary.to_html(index=False, max_rows=60, float_format=_rounded)
        return f"<p>Results in <code>{html.escape(str(self.folder))}</code></p>\n{table}"

    def _numbers(self, file: str, *columns: str) -> pd.DataFrame:
        if (self.folder / file).exists():
            return _read(self.folder / file)
        swept = self.summary.iloc[:0, : list(self.summary.columns).index("policy")]
        own = {name: pd.Series(dtype=_dtype(name)) for name in ("policy", *columns)}
        return swept.assign(**own)


def _dtype(column: str) -> type:
    return str if column in TEXTS else int if column in COUNTS else float


def _read(file: Path) -> pd.DataFrame:
    """Guesses no type, or a policy called NA would vanish, and one called 1 be a number."""
    frame = pd.read_csv(file, dtype=str, na_filter=False, encoding_errors="replace")
    names = list(frame.columns)
    swept = names[: names.index("policy")]
    for name in names:
        if name in swept or name in TEXTS:
            texts = {cell: APOSTROPHE.sub("", cell) for cell in frame[name].unique()}
            numbers = _as_numbers(texts) if name in swept and not NAMED.fullmatch(name) else None
            frame[name] = frame[name].map(numbers or texts)
        else:  # by Python's float, since pandas' own is not exact in every version
            frame[name] = frame[name].replace("", "nan").to_numpy(object).astype(_dtype(name))
    return frame


def _as_numbers(texts: dict[str, str]) -> dict[str, object] | None:
    if set(texts) <= {"true", "false"}:
        return {cell: cell == "true" for cell in texts}
    try:
        return {
            cell: int(text) if text.lstrip("+-").isdigit() else float(text)
            for cell, text in texts.items()
        }
    except ValueError:
        return None


def _rounded(value: float) -> str:
    return f"{value:.2f}" if abs(value) >= 1 else f"{value:.3g}"
