"""Drawing charts with Plotly. A figure is a plain mapping, which is far quicker to build."""

import hashlib
import html
from textwrap import wrap
from typing import Any, Literal, NamedTuple

import numpy as np

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.layout import ARMS
from duoplan.reports.charts.model import Chart, HeatMap, Series
from duoplan.reports.formats.colours import ACTIVITY_COLOURS, CONTACT_COLOUR, GAP_SHADES

Plot = dict[str, Any]
_GRID = {"gridcolor": "#e4e4e4", "zeroline": False, "automargin": True, "linecolor": "#999"}


class _Room(NamedTuple):
    """How many letters fit on a line, and how many ticks along x."""

    title: int
    row_name: int
    legend: int
    ticks: int


_ROOM = {False: _Room(110, 44, 48, 10), True: _Room(36, 18, 36, 4)}
"""By whether the window is narrow."""


def plot_of(chart: Chart, is_narrow: bool) -> Plot:
    room, crowded = _ROOM[is_narrow], len(chart.series) > 6
    bands = [_band(series, crowded) for series in chart.series if series.band]
    legend = 21 * sum(_lines(series.name, room.legend) for series in chart.series) * chart.legend
    if chart.y.names:
        height = 130 + 18 * sum(max(_lines(name, room.row_name), 2) for name in chart.y.names)
    else:
        height = 360 + legend if is_narrow else min(max(400, 110 + legend), 900)
    axes = {"xaxis": _axis(chart, "x", room), "yaxis": _axis(chart, "y", room)}
    layout = _layout(chart.title, height, is_narrow) | axes
    layout |= {
        "meta": axes,  # Plotly changes the others in a zoom; see assets/dashboard.js.
        "showlegend": chart.legend,
        # New runs do not undo a zoom, but another chart does.
        "uirevision": " ".join([chart.title, chart.x.label, chart.y.label]),
    }
    traces = [trace for series in chart.series for trace in _traces(series, room)]
    return {"data": bands + traces, "layout": layout}


def heat_plot(heat: HeatMap, is_narrow: bool) -> Plot:
    def axis(label: str, names: Any) -> Plot:
        ticks = {
            "tickvals": list(range(len(names))),
            "ticktext": [_text(name, 20) for name in names],
        }
        return _GRID | ticks | {"title": {"text": _text(label)}, "showgrid": False}

    trace = {
        "type": "heatmap",
        "z": [_numbers(row) for row in heat.values],
        "text": heat.texts,
        "texttemplate": "%{text}",
        "textfont": {"color": "#111"},
        "hoverinfo": "text",
        "colorscale": [
            [index / (len(GAP_SHADES) - 1), shade] for index, shade in enumerate(GAP_SHADES)
        ],
        "colorbar": {"title": {"text": _text(heat.label, 18)}},
        "showscale": not is_narrow,
        "xgap": 2,
        "ygap": 2,
    }
    axes = {
        "xaxis": axis(heat.x.label, heat.x.names),
        "yaxis": axis(heat.y.label, heat.y.names) | {"autorange": "reversed"},
    }
    return {
        "data": [trace],
        "layout": _layout(heat.title, max(300, 140 + 44 * len(heat.y.names)), is_narrow) | axes,
    }


def gantt_plot(plans: dict[str, Evaluation], is_narrow: bool) -> Plot:
    """Each plan's key goes before the names of its two rows."""
    rows = {f"{key}arm {arm}": plan.timelines[arm] for key, plan in plans.items() for arm in ARMS}
    traces = []
    for kind, colour in ACTIVITY_COLOURS.items():
        bars = [(row, a) for row, timeline in rows.items() for a in timeline if a.kind == kind]
        trace = {
            "y": [row for row, _ in bars],
            "base": [a.start for _, a in bars],
            "x": [a.end - a.start for _, a in bars],
            "hovertext": [_text(f"step {a.step + 1}: {kind} {a.part or ''}") for _, a in bars],
        }
        style = {
            "type": "bar",
            "orientation": "h",
            "hoverinfo": "text",
            "marker": {"color": colour},
        }
        traces.append(trace | style | {"name": kind})
    line = {"type": "line", "yref": "paper", "line": {"color": CONTACT_COLOUR, "width": 2}}
    closest = [
        line
        | {"x0": plan.closest.time, "x1": plan.closest.time}
        | {"y0": at / len(plans), "y1": (at + 1) / len(plans)}
        | {"name": "closest moment", "showlegend": at == 0}
        for at, plan in enumerate(reversed(plans.values()))
    ]
    layout = _layout("", 150 + 40 * len(rows) + 60 * is_narrow, is_narrow) | {
        "barmode": "overlay",
        "xaxis": _GRID | {"title": {"text": "time (s)"}},
        "yaxis": {"categoryarray": list(rows)[::-1], "automargin": True},
        "shapes": closest,
    }
    return {"data": traces, "layout": layout}


def _layout(title: str, height: int, is_narrow: bool) -> Plot:
    width = _ROOM[is_narrow].title
    below = {"orientation": "h", "xref": "container", "x": 0, "yref": "container", "y": 0}
    return {
        "title": {"text": _text(title, width), "x": 0.01, "font": {"size": 15}},
        "height": height,
        "margin": {"l": 50, "r": 20, "t": 20 + 20 * _lines(title, width), "b": 50},
        "font": {"family": "system-ui, sans-serif", "color": "#222"},
        "legend": {"tracegroupgap": 0} | (below if is_narrow else {}),
        "hovermode": "closest",
        "hoverlabel": {"namelength": -1},
    }


def _axis(chart: Chart, which: Literal["x", "y"], room: _Room) -> Plot:
    wanted, (limits, ticks) = getattr(chart, which), chart.scale(which)
    axis = _GRID | {
        "title": {"text": _text(wanted.label, room.title), "standoff": 8},
        "type": "log" if wanted.log else "linear",
    }
    if limits:
        axis["range"] = np.log10(limits).tolist() if wanted.log else list(limits)
    if wanted.log:  # For the ticks that Plotly chooses in a zoom.
        axis["tickformat"] = ",~r"
        if which == "x" and len(ticks) > room.ticks:
            ticks = dict(list(ticks.items())[::2])
    if ticks:
        texts = [_text(text, room.row_name if which == "y" else 16) for text in ticks.values()]
        axis |= {"tickmode": "array", "tickvals": list(ticks), "ticktext": texts}
    return axis


def _traces(series: Series, room: _Room) -> list[Plot]:
    look, x, y = series.look, _numbers(series.x), _numbers(series.y)
    marker: Plot = {"color": look.colour, "symbol": look.marker, "size": 8}
    name = _text(series.name, room.legend)
    trace = {"x": x, "y": y, "name": name, "legendgroup": series.name, "marker": marker}
    trace["uid"] = _uid(series, "points")
    if series.kind == "bars":
        return [trace | {"type": "bar", "orientation": "h", "marker": {"color": look.colour}}]
    notes = {"text": list(map(_text, series.notes)), "hoverinfo": "text+name"}
    notes |= {"customdata": list(series.runs)}
    if series.kind == "strip":
        # One box only scatters the points. The other has our quartiles, as Plotly's differ.
        box = {"type": "box", "orientation": "h", "width": 0.7, "fillcolor": "#0000"}
        points = {"boxpoints": "all", "pointpos": 0, "jitter": 0.7, "hoveron": "points"}
        low, median, high = np.quantile(series.x, [[0.25], [0.5], [0.75]]).tolist()
        span = {"y": y[:1], "q1": low, "median": median, "q3": high, "hoverinfo": "skip"}
        return [
            box | span | {"line": {"color": "#555", "width": 1}},
            trace | notes | box | points | {"line": {"width": 0}},
        ]
    if series.kind == "points":
        return [trace | notes | {"mode": "markers", "opacity": 0.75}]
    line = {
        "color": look.colour,
        "dash": look.dash,
        "shape": "hv" if series.kind == "steps" else "linear",
    }
    trace |= {"mode": "lines+markers", "line": line, "hovertemplate": "%{x:,.4~g}: %{y:.6~g}"}
    if series.kind == "joined":
        return [trace]
    last = max((index for index, value in enumerate(y) if value is not None), default=0)
    return [
        trace | {"mode": "lines", "showlegend": False, "uid": _uid(series, "line")},
        trace | {"x": [x[last]], "y": [y[last]]},
    ]


def _band(series: Series, crowded: bool) -> Plot:
    x, low, high = (np.asarray(values, float) for values in (series.x, *(series.band or ())))
    drawn = np.isfinite(low + high)
    return {
        "x": _numbers([*x[drawn], *x[drawn][::-1]]),
        "y": _numbers([*low[drawn], *high[drawn][::-1]]),
        "mode": "none",
        "uid": _uid(series, "band"),
        "fill": "toself",
        "fillcolor": series.look.colour + ("14" if crowded else "2e"),
        "legendgroup": series.name,
        "showlegend": False,
        "hoverinfo": "skip",
    }


def _uid(series: Series, part: str) -> str:
    """By this, a line that the reader has hidden stays hidden when another comes before it."""
    return part + hashlib.sha256(series.name.encode(errors="replace")).hexdigest()[:12]


def _lines(text: str, width: int) -> int:
    return len(wrap(text, width))


def _numbers(values: Any) -> list[float | None]:
    return [None if value != value else value for value in np.asarray(values, float).tolist()]


def _text(text: str, width: int = 200) -> str:
    """Plotly reads some tags, which a user's name must not become."""
    return "<br>".join(html.escape(line, quote=False) for line in wrap(text, width))
