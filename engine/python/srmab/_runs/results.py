"""A run's results, as DataFrames and figures."""

import html
import json
import os
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from .. import _engine
from .._errors import BadInput, Failure
from .caller import say
from .frames import frame_of
from .replay import replayed
from .source import Source

FILES = ("summary.csv", "trials.csv", "measures.csv", "trial_measures.csv", "manifest.json")
METRIC_COLUMNS = ["metric", "metric_mean", "metric_se", "difference_mean", "difference_se"]

Numbers = int | Iterable[int] | None
Labels = str | Iterable[str] | None


class Results:
    """A run's results, or those in `folder` as they were when it was opened.

    `summary`, `trials`, `measures` and `trial_measures` are the files of those names. The last two
    are empty if there are no named numbers.
    """

    folder: Path | None
    _store = b""  # its image, where there is no folder
    _source: Source | None = None

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()
        if not (self.folder / "summary.csv").is_file():
            raise BadInput(
                f"{folder}: there are no results here; give DIR/NAME, as in results/headline"
            )
        paths = [self.folder / name for name in FILES]
        self._files = {path.name: path.read_bytes() for path in paths if path.exists()}

    @classmethod
    def _of_run(cls, files: dict[str, bytes], folder: str, store: bytes,
                source: Source) -> "Results":
        results = cls.__new__(cls)
        results._files, results._store, results._source = files, store, source
        results.folder = Path(folder) if folder else None
        return results

    def __getstate__(self) -> dict[str, Any]:
        """Live classes stay behind. The folder's copies then serve for replays."""
        return vars(self) | {"_source": None}

    @cached_property
    def summary(self) -> pd.DataFrame:
        return self._frame("summary.csv")

    @cached_property
    def trials(self) -> pd.DataFrame:
        return self._frame("trials.csv")

    @cached_property
    def measures(self) -> pd.DataFrame:
        return self._numbers("measures.csv", measure=str, group=str, trials=int, mean=float,
                             se=float)

    @cached_property
    def trial_measures(self) -> pd.DataFrame:
        return self._numbers("trial_measures.csv", trial=int, measure=str, group=str, value=float)

    def days(self, trials: Numbers = None, policy: Labels = None,
             point: Numbers = None) -> pd.DataFrame:
        """A row for each day, found by replay. By default, of every trial, policy and point."""
        return self._replayed("days", trials, policy, point)

    def arms(self, trials: Numbers = None, policy: Labels = None,
             point: Numbers = None) -> pd.DataFrame:
        """A row for each arm, as `days` has for each day."""
        return self._replayed("arms", trials, policy, point)

    def events(self, trials: Numbers = None, policy: Labels = None,
               point: Numbers = None) -> pd.DataFrame:
        """A row for each arm and day, as `days` has for each day."""
        return self._replayed("events", trials, policy, point)

    def plot(self, name: str = "metric", ax: Any = None) -> Any:
        """Draws a figure of the report with Matplotlib, and returns its axes.

        By default it is that of the scenario's metric. One with several panels takes and returns
        an array of axes.
        """
        from .plot import Chart, draw

        charts = _engine.charts(self._files["manifest.json"],
                                None if self.folder is None else str(self.folder), self._store)
        if name == "metric" and self._is_by_benefit():
            name = "benefit"
        if name not in charts:
            raise BadInput(f"there is no figure {name!r}; these results have {', '.join(charts)}")
        return draw(Chart(*charts[name]), list(self._frame("summary.csv").policy), ax)

    def report(self, *options: str) -> Path:
        """Writes report.html and figures/, and returns the page's path. It needs gnuplot.

        `options` are those of `srmab report`.
        """
        if self.folder is None:
            raise BadInput("a report needs a folder, and this run had out=None; plot needs none")
        self._check_folder(self.folder)
        _engine.report(say, [str(self.folder), *options])
        return self.folder / "report.html"

    def __repr__(self) -> str:
        table = self._shown().to_string(index=False, max_rows=60, float_format=_rounded)
        return f"Results in {self.folder or 'memory'}\n{table}"

    def _repr_html_(self) -> str:
        table = self._shown().to_html(index=False, max_rows=60, float_format=_rounded)
        place = f"<code>{html.escape(str(self.folder))}</code>" if self.folder else "memory"
        return f"<p>Results in {place}</p>\n{table}"

    def _is_by_benefit(self) -> bool:
        summary = self._frame("summary.csv")
        return "metric" not in summary or bool(summary.metric.iloc[0] == "benefit")

    def _shown(self) -> pd.DataFrame:
        """The summary, with the benefit's percentages or else the metric's columns."""
        hidden = METRIC_COLUMNS if self._is_by_benefit() else ["benefit_pct", "benefit_pct_se"]
        return self.summary.drop(columns=[*hidden, "bound_se"], errors="ignore")

    @cached_property
    def _manifest(self) -> Any:
        return json.loads(self._files["manifest.json"])

    def _check_folder(self, folder: Path) -> None:
        if (folder / "manifest.json").read_bytes() != self._files["manifest.json"]:
            raise Failure(
                f"{folder} now holds another run. Run this one again, which reuses its trials, or "
                "give each run its own name"
            )

    def _frame(self, file: str) -> pd.DataFrame:
        text_keys = [key for axis in self._manifest["sweep"] for key in axis.get("text_keys", ())]
        return frame_of(self._files[file], text_keys)

    def _numbers(self, file: str, **columns: type) -> pd.DataFrame:
        if file in self._files:
            return self._frame(file)
        summary = self._frame("summary.csv")
        swept = summary.iloc[:0, : list(summary.columns).index("policy") + 1]
        return swept.assign(**{name: pd.Series(dtype=kind) for name, kind in columns.items()})

    def _replayed(self, trace: str, trials: Numbers, policy: Labels,
                  point: Numbers) -> pd.DataFrame:
        source = self._source
        if source is None:
            if self.folder is None or "rerun_yaml" not in self._manifest:
                raise Failure("these results lack the scenario that a replay needs; run it again")
            self._check_folder(self.folder)  # or its copies may be gone
            file = str(self.folder / "scenario.yaml")
            source = Source(file, self._manifest["rerun_yaml"].encode(), True)
        return replayed(trace, source, self._manifest, self._frame("trials.csv"), trials, policy,
                        point)


def _rounded(value: float) -> str:
    return f"{value:.2f}" if abs(value) >= 1 else f"{value:.3g}"
