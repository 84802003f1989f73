"""The parts of the page that are always there."""

from typing import Any

from dash import dcc, html

from duoplan.reports.dashboard.selection import FIXED_CHOICES, TAB_TITLES

OPTIONAL = ("measure", "against", "target", "setting", "second", "page")
"""The controls that only some tabs show."""
POLL_MS, _REVIVAL_MS = 2500, 60_000


def layout() -> Any:
    def labelled(title: str, control: Any, **attributes: Any) -> Any:
        return html.Div([html.Span(title), control], className="control", **attributes)

    def many(name: str, title: str, placeholder: str) -> Any:
        return labelled(title, dcc.Dropdown(id=name, multi=True, placeholder=placeholder))

    def one(name: str) -> Any:
        choices = options(FIXED_CHOICES.get(name, {}))
        if name in ("measure", "against"):
            return dcc.RadioItems(choices, id=name, inline=True)
        return dcc.Dropdown(choices, id=name, clearable=False, searchable=False)

    titles = {"target": "Target", "setting": "Setting", "second": "Heat map with"}
    downloads = [html.A(f"{name}.csv", id=f"{name}-csv") for name in ("summary", "runs")]
    filters = [
        many("experiment", "Experiments", "The latest"),
        many("station", "Stations", "All"),
        many("solver", "Solvers", "All"),
        many("version", "Versions", "The latest"),
        many("where", "Settings", "Any"),
    ]
    tabs = [dcc.Tab(label=title, value=name) for name, title in TAB_TITLES.items()]
    optional = [
        labelled(titles.get(name, ""), one(name), id=f"{name}-box", hidden=True)
        for name in OPTIONAL
    ]
    other = labelled("Compare with", dcc.Dropdown(id="other", placeholder="Another run"))
    panel = [html.Header([other, html.Button("Close", id="close")]), html.Div(id="plan")]
    return html.Div(
        [
            html.Div(id="gone", role="alert"),
            html.Header([html.H1("duoplan"), html.Div(id="progress"), html.Nav(downloads)]),
            html.Div(filters, id="filters"),
            html.P(id="problem", className="problem"),
            dcc.Tabs(tabs, id="tab", value="", mobile_breakpoint=0),
            html.Div(optional, id="options"),
            html.Main(html.P("Reading the store…"), id="main"),
            html.Aside(panel, id="panel", hidden=True),
            dcc.Location(id="address", refresh=False),
            html.Div("Working…", id="working"),
            dcc.Store(id="changes"),
            dcc.Store(id="run"),
            dcc.Store(id="narrow"),
            dcc.Store(id="shown", data={}),
            # Each answer allows one more tick, so that polls never queue behind a slow one.
            dcc.Interval(id="clock", interval=POLL_MS, max_intervals=0),
            dcc.Interval(id="revival", interval=_REVIVAL_MS),  # After an answer that never came.
        ],
        id="page-frame",
    )


def options(choices: dict[str, str]) -> list[Any]:
    return [{"value": value, "label": label} for value, label in choices.items()]
