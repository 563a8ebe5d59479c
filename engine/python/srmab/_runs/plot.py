"""Draws a chart of the report with Matplotlib, in the user's own style."""

import math
from typing import Any, NamedTuple

import numpy as np

try:
    from matplotlib import pyplot
except ModuleNotFoundError as error:
    raise ImportError("plot needs Matplotlib: pip install matplotlib") from error

from .._errors import BadInput

# Each mark is x, y, the errors of y and of x, and on a path the swept value.
Curves = dict[str, list[tuple[float, float, float, float, str]]]


class Chart(NamedTuple):
    """As in engine/report/charts/chart.hpp."""

    kind: str
    x_label: str
    y_label: str
    legend_note: str
    log_x: bool
    log_y: bool
    has_legend: bool
    shares_y: bool
    has_bands: bool
    x_names: list[str]
    panels: list[tuple[str, Curves]]


def draw(chart: Chart, policies: list[str], given: Any) -> Any:
    """A policy has the same colour in every figure."""
    count = len(chart.panels)
    axes = _new_axes(count, chart.shares_y) if given is None else np.ravel(given)
    if len(axes) < count:
        raise BadInput(f"ax: this figure has {count} panels, so it needs as many axes")
    labels = dict.fromkeys(label for _, curves in chart.panels for label in curves)
    order = dict.fromkeys([*(policies if labels.keys() & policies else ()), *labels])
    colours = {label: f"C{number}" for number, label in enumerate(order)}
    is_in_rows = chart.kind in ("bars", "dots")
    handles: dict[str, Any] = {}
    for ax, (title, curves) in zip(axes, chart.panels):
        if is_in_rows:
            _draw_rows(ax, chart, curves, colours)
        else:
            handles = _draw_curves(ax, chart, curves, colours) | handles
        if title:
            ax.set_title(_literal(title))
    if handles and chart.has_legend:
        # Set afterwards, since Matplotlib would hide a label that starts with an underscore.
        legend = axes[0].legend([handles[label] for label in labels], ["-"] * len(labels),
                                title=_literal(chart.legend_note) or None)
        for text, label in zip(legend.get_texts(), labels):
            text.set_text(_literal(label))
    return axes[0] if count == 1 else axes[:count]


def _new_axes(count: int, shares_y: bool) -> Any:
    rows = math.ceil(count / 3)
    columns = math.ceil(count / rows)
    width, height = pyplot.rcParams["figure.figsize"]
    scale = 1 if count == 1 else 0.7
    _, grid = pyplot.subplots(rows, columns, sharey=shares_y, squeeze=False, layout="constrained",
                              figsize=(scale * columns * width, scale * rows * height))
    for spare in grid.flat[count:]:
        spare.remove()
    return grid.ravel()


def _literal(text: str) -> str:
    return text.replace("$", r"\$")


def _draw_rows(ax: Any, chart: Chart, curves: Curves, colours: dict[str, str]) -> None:
    for row, (label, [(_, value, error, _, _), *_]) in enumerate(curves.items()):
        look = {"xerr": None if math.isnan(error) else error, "color": colours[label]}
        if chart.kind == "bars":
            ax.barh(row, value, label=_literal(label), **look)
        else:
            ax.errorbar(value, row, marker="o", label=_literal(label), **look)
    ax.set_yticks(range(len(curves)), [_literal(label) for label in curves])
    ax.set(ylim=(len(curves) - 0.5, -0.5), xlabel=_literal(chart.y_label))
    if chart.log_y:
        ax.set_xscale("log")


def _draw_curves(ax: Any, chart: Chart, curves: Curves, colours: dict[str, str]) -> dict[str, Any]:
    handles = {}
    for label, marks in curves.items():
        x, y, error, x_error = np.array([mark[:4] for mark in marks]).T
        colour = colours[label]
        [handles[label]] = ax.plot(x, y, color=colour, label=_literal(label),
                                   marker="o" if len(x) <= 12 else "",
                                   linestyle="" if chart.x_names else "-")
        if chart.has_bands:
            ax.fill_between(x, y - error, y + error, color=colour, alpha=0.25, linewidth=0)
        elif not np.isnan(error).all():
            ax.errorbar(x, y, error, x_error if chart.kind == "paths" else None, "none", colour)
        for across, up, _, _, swept in marks if len(handles) == 1 else ():
            if swept:
                ax.annotate(_literal(swept), (across, up), (4, 4), textcoords="offset points")
    ax.set(xlabel=_literal(chart.x_label), ylabel=_literal(chart.y_label))
    if chart.x_names:
        ax.set_xticks(range(len(chart.x_names)), [_literal(name) for name in chart.x_names])
    if chart.log_x:
        ax.set_xscale("log")
    if chart.log_y:
        ax.set_yscale("log")
    return handles
