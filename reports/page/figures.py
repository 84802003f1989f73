"""Drawing charts with seaborn and Matplotlib, for the report."""

import math
from dataclasses import replace
from textwrap import fill
from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from duoplan.planners.search.generators import seeded_globals
from duoplan.reports.charts.model import Chart, HeatMap, Series, short_number
from duoplan.reports.formats.colours import DASHES, GAP_SHADES, MARKERS
from duoplan.reports.formats.figures import legend_below, new_figure

_MARKERS = dict(zip(MARKERS, "os^DvPX", strict=True))
_DASHES = dict(zip(DASHES, ("-", "--", ":", "-."), strict=True))
_MOST_ABREAST = 3


def figure_of(*charts: Chart) -> Figure:
    """The charts side by side, with one legend."""
    rows, columns = math.ceil(len(charts) / _MOST_ABREAST), min(len(charts), _MOST_ABREAST)
    lines = sum(max(_wrapped(name).count("\n") + 1, 1.6) for name in charts[0].y.names)
    figure = new_figure(width=10, height=1.2 + 0.26 * lines if lines else 1.2 + 2.6 * rows)
    figure.suptitle(fill(charts[0].title, 100))
    # Charts of one quantity share its scale.
    pooled = replace(charts[0], series=[s for c in charts if c.y == charts[0].y for s in c.series])
    for index, chart in enumerate(charts, start=1):
        axes = figure.add_subplot(rows, columns, index)
        if chart.series and chart.series[0].kind == "strip":
            _draw_strips(axes, chart)
        else:
            for series in chart.series:
                _draw(axes, series, crowded=len(chart.series) > 6)
        _set_axes(axes, chart, pooled if pooled.y == chart.y else chart, abreast=columns)
    if charts[0].legend and any(chart.series for chart in charts):
        legend_below(figure)
    return figure


def heat_map_figure(heat: HeatMap) -> Figure:
    figure = new_figure(
        width=min(3.5 + 1.1 * len(heat.x.names), 12), height=1.6 + 0.45 * len(heat.y.names)
    )
    axes = sns.heatmap(
        heat.values,
        ax=figure.subplots(),
        annot=np.array(heat.texts),
        fmt="",
        cmap=sns.blend_palette(GAP_SHADES, as_cmap=True),
        cbar_kws={"label": fill(heat.label, 24)},
        linewidths=1,
        xticklabels=[fill(name, 14) for name in heat.x.names],
        yticklabels=list(map(_wrapped, heat.y.names)),
    )
    axes.set(xlabel=heat.x.label, ylabel=heat.y.label, title=heat.title)
    axes.tick_params(labelrotation=0)
    return figure


def _draw_strips(axes: Axes, chart: Chart) -> None:
    points = pd.concat(pd.DataFrame({"x": strip.x, "y": strip.y}) for strip in chart.series)
    rows: dict[str, Any] = {"x": "x", "y": "y", "orient": "y", "order": range(len(chart.y.names))}
    rows |= {"data": points.reset_index(drop=True), "ax": axes}
    colours = {strip.y[0]: strip.look.colour for strip in chart.series}
    with seeded_globals(0):  # Seaborn scatters the points at random.
        sns.stripplot(**rows, hue="y", palette=colours, jitter=0.28, alpha=0.7, legend=False)
    stroke = {"marker": "|", "markersize": 20, "linestyle": "none", "linewidth": 1.2, "zorder": 4}
    sns.pointplot(**rows, estimator="median", errorbar=("pi", 50), color="#111111", **stroke)


def _draw(axes: Axes, series: Series, *, crowded: bool) -> None:
    x, y, look = np.asarray(series.x, float), np.asarray(series.y, float), series.look
    # Matplotlib leaves a label that begins with an underscore out of the legend.
    style: dict[str, Any] = {"color": look.colour, "label": " " + fill(series.name, 46)}
    marker = _MARKERS[look.marker]
    if series.kind == "bars":
        sns.barplot(x=x, y=y, orient="y", ax=axes, color=look.colour, saturation=1)
    elif series.kind == "points":
        axes.scatter(x, y, marker=marker, s=26, alpha=0.7, linewidths=0, zorder=2.5, **style)
    else:
        drawn = np.flatnonzero(np.isfinite(y)).tolist()
        axes.plot(
            x,
            y,
            linestyle=_DASHES[look.dash],
            drawstyle="steps-post" if series.kind == "steps" else "default",
            marker=marker,
            markevery=None if series.kind == "joined" else drawn[-1:],
            **style,
        )
    if series.band:
        axes.fill_between(x, *series.band, color=look.colour, alpha=0.08 if crowded else 0.18, lw=0)


def _set_axes(axes: Axes, chart: Chart, scaled_like: Chart, *, abreast: int) -> None:
    for which, wanted, axis in (("x", chart.x, axes.xaxis), ("y", chart.y, axes.yaxis)):
        limits, ticks = chart.scale("x") if which == "x" else scaled_like.scale("y")
        axes.set(
            **{f"{which}scale": "log" if wanted.log else "linear", f"{which}label": wanted.label}
        )
        axis.set_minor_locator(NullLocator())
        if ticks:
            width = 44 if which == "y" else max(90 // abreast // len(ticks), 8)
            axis.set_ticks(list(ticks), [fill(text, width) for text in ticks.values()])
        else:
            axis.set_major_locator(MaxNLocator(8 - abreast, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda value, _: short_number(value + 0.0)))
        if limits:
            axes.set(**{f"{which}lim": limits})
    axes.tick_params(labelsize=10 if abreast < _MOST_ABREAST else 8)


def _wrapped(name: str) -> str:
    return fill(name, 44)
