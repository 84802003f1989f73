"""Drawing charts with Plotly. A figure is a plain mapping, which is far quicker to build."""

import html
from textwrap import wrap
from typing import Any, Literal

import numpy as np

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.layout import ARMS
from duoplan.reports.charts.model import Chart, HeatMap, Series
from duoplan.reports.formats.colours import ACTIVITY_COLOURS, CONTACT_COLOUR, GAP_SHADES

Plot = dict[str, Any]
_GRID = {"gridcolor": "#e4e4e4", "zeroline": False, "automargin": True, "linecolor": "#999"}


def plot_of(chart: Chart) -> Plot:
    crowded = len(chart.series) > 6
    bands = [_band(series, crowded) for series in chart.series if series.band]
    rows = sum(max(_text(name, 44).count("<br>") + 1, 2) for name in chart.y.names)
    height = 130 + 18 * rows if rows else max(400, 110 + 21 * len(chart.series))
    layout = _layout(chart.title, min(height, 900) if not rows else height) | {
        "xaxis": _axis(chart, "x"),
        "yaxis": _axis(chart, "y"),
        "showlegend": chart.legend,
        # New runs do not undo a zoom, but another chart does.
        "uirevision": " ".join([chart.title, chart.x.label, chart.y.label]),
    }
    return {
        "data": bands + [t for series in chart.series for t in _traces(series)],
        "layout": layout,
    }


def heat_plot(heat: HeatMap) -> Plot:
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
        "xgap": 2,
        "ygap": 2,
    }
    axes = {
        "xaxis": axis(heat.x.label, heat.x.names),
        "yaxis": axis(heat.y.label, heat.y.names) | {"autorange": "reversed"},
    }
    return {
        "data": [trace],
        "layout": _layout(heat.title, max(300, 140 + 44 * len(heat.y.names))) | axes,
    }


def gantt_plot(evaluation: Evaluation) -> Plot:
    traces = []
    for kind, colour in ACTIVITY_COLOURS.items():
        bars = [(arm, a) for arm in ARMS for a in evaluation.timelines[arm] if a.kind == kind]
        trace = {
            "y": [f"arm {arm}" for arm, _ in bars],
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
    at, line = evaluation.closest.time, {"color": CONTACT_COLOUR, "width": 2}
    closest = {"type": "line", "x0": at, "x1": at, "y0": 0, "y1": 1, "yref": "paper", "line": line}
    layout = _layout("", 230) | {
        "barmode": "overlay",
        "xaxis": _GRID | {"title": {"text": "time (s)"}},
        "yaxis": {"categoryarray": ["arm B", "arm A"], "automargin": True},
        "shapes": [closest | {"name": "closest moment", "showlegend": True}],
    }
    return {"data": traces, "layout": layout}


def _layout(title: str, height: int) -> Plot:
    return {
        "title": {"text": _text(title, 110), "x": 0, "xref": "paper", "font": {"size": 15}},
        "height": height,
        "margin": {"l": 60, "r": 20, "t": 40 if title else 20, "b": 50},
        "font": {"family": "system-ui, sans-serif", "color": "#222"},
        "legend": {"tracegroupgap": 0},
        "hovermode": "closest",
        "hoverlabel": {"namelength": -1},
    }


def _axis(chart: Chart, which: Literal["x", "y"]) -> Plot:
    own, (limits, ticks) = getattr(chart, which), chart.scale(which)
    axis = _GRID | {
        "title": {"text": _text(own.label), "standoff": 8},
        "type": "log" if own.log else "linear",
    }
    if limits:
        axis["range"] = np.log10(limits).tolist() if own.log else list(limits)
    if ticks:
        texts = [_text(text, 44 if which == "y" else 16) for text in ticks.values()]
        axis |= {"tickvals": list(ticks), "ticktext": texts}
    return axis


def _traces(series: Series) -> list[Plot]:
    look, x, y = series.look, _numbers(series.x), _numbers(series.y)
    marker: Plot = {"color": look.colour, "symbol": look.marker, "size": 8}
    name = _text(series.name, 48)
    trace = {"x": x, "y": y, "name": name, "legendgroup": series.name, "marker": marker}
    if series.kind == "bars":
        return [trace | {"type": "bar", "orientation": "h", "marker": {"color": look.colour}}]
    if series.kind == "marks":
        marker |= {"symbol": "line-ns", "size": 24, "line": {"width": 2, "color": look.colour}}
        return [trace | {"mode": "markers", "hoverinfo": "skip"}]
    if series.kind == "points":
        notes = {"text": [_text(note) for note in series.notes], "hoverinfo": "text+name"}
        return [
            trace | notes | {"mode": "markers", "opacity": 0.75, "customdata": list(series.runs)}
        ]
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
        trace | {"mode": "lines", "showlegend": False},
        trace | {"x": [x[last]], "y": [y[last]]},
    ]


def _band(series: Series, crowded: bool) -> Plot:
    x, low, high = (np.asarray(values, float) for values in (series.x, *(series.band or ())))
    drawn = np.isfinite(low + high)
    return {
        "x": _numbers([*x[drawn], *x[drawn][::-1]]),
        "y": _numbers([*low[drawn], *high[drawn][::-1]]),
        "mode": "none",
        "fill": "toself",
        "fillcolor": series.look.colour + ("14" if crowded else "2e"),
        "legendgroup": series.name,
        "showlegend": False,
        "hoverinfo": "skip",
    }


def _numbers(values: Any) -> list[float | None]:
    return [None if value != value else value for value in np.asarray(values, float).tolist()]


def _text(text: str, width: int = 200) -> str:
    """Plotly reads some tags, which a user's name must not become."""
    return "<br>".join(html.escape(line, quote=False) for line in wrap(text, width))
