"""The live comparison page, on Dash. Its numbers are the report's."""

import html as markup
from collections.abc import Callable
from typing import Any, NamedTuple

import pandas as pd
import plotly.graph_objects as go
from dash import Dash, Input, Output, State, dash_table, dcc, html, no_update
from dash.exceptions import PreventUpdate

from duoplan.planners.errors import DuoplanError
from duoplan.planners.model.evaluator import evaluate
from duoplan.reports.curves import MOVES, quartile_curves
from duoplan.reports.data import ReportData
from duoplan.reports.plan_text import describe_evaluation, describe_steps
from duoplan.reports.style import Colours, variant_colours
from duoplan.reports.summary import PERCENTAGES, label_runs, readable, summarise
from duoplan.reports.verdict import verdicts

_REFRESH_MS = 4000
_MOST_LOSSES = 20
_RUN_COLUMNS = ["station", "variant", "seed", "makespan", "search_seconds"]


class Source(NamedTuple):
    """Each function but `experiments` takes an experiment's name first."""

    experiments: Callable[[], list[str]]
    load: Callable[[str], ReportData]
    run_address: Callable[[str, str], str]


def build_dashboard(source: Source, experiment: str) -> Dash:
    app = Dash(__name__, title="duoplan", update_title="")
    app.server.config["TRUSTED_HOSTS"] = ["127.0.0.1", "localhost"]
    app.layout = _layout(source.experiments(), experiment)

    @app.callback(
        Output("version", "data"),
        Output("experiment", "options"),
        Output("problem", "children"),
        Input("experiment", "value"),
        Input("clock", "n_intervals"),
        State("version", "data"),
    )
    def poll(name: str, _: int, shown: Any) -> tuple[Any, Any, str]:
        try:
            runs = source.load(name).runs
            version = [name, sorted(runs.loc[runs["makespan"].notna(), "run_id"])]
            return no_update if version == shown else version, source.experiments(), ""
        except DuoplanError as error:
            return no_update, no_update, str(error)

    @app.callback(
        *(Output(name, "options") for name in ("stations", "solvers")),
        *(Output(name, "children") for name in ("verdict", "curves")),
        *(Output(name, field) for name in ("summary", "runs") for field in ("data", "columns")),
        Input("version", "data"),
        Input("stations", "value"),
        Input("solvers", "value"),
    )
    def compare(version: Any, stations: list[str], solvers: list[str]) -> tuple[Any, ...]:
        if not version:
            raise PreventUpdate
        data = source.load(version[0])
        everything = runs = label_runs(data.runs)
        for column, wanted in (("station", stations), ("solver", solvers)):
            runs = runs[runs[column].isin(wanted)] if wanted else runs
        summary, colours = summarise(runs), variant_colours(everything["variant"])
        lines = verdicts(runs, summary) if len(runs) else ["No finished run matches."]
        curves = [_curves(group, data, colours) for _, group in runs.groupby("station")]
        return (
            *(sorted(set(everything[column])) for column in ("station", "solver")),
            [html.P(line) for line in lines],
            [*curves, *(html.P(str(loss)) for loss in list(data.losses)[:_MOST_LOSSES])],
            *_table(_sortable(summary)),
            *_table(runs[_RUN_COLUMNS].assign(id=runs["run_id"])),
        )

    @app.callback(
        Output("plan", "children"), Input("runs", "active_cell"), State("experiment", "value")
    )
    def show_plan(cell: dict[str, Any] | None, name: str) -> list[Any]:
        if not cell or "row_id" not in cell:
            raise PreventUpdate
        data, run_id = source.load(name), cell["row_id"]
        station, plan = data.station(run_id), data.plan(run_id)
        if station and plan:
            timed = evaluate(station, plan)
            text = f"{describe_evaluation(timed)}\n\n{describe_steps(plan, timed)}"
        else:
            text = "\n".join(str(loss) for loss in data.losses if loss.run_id == run_id)
        return [
            html.A(
                "Open this run in MLflow", href=source.run_address(name, run_id), target="_blank"
            ),
            html.Pre(text),
        ]

    return app


def _layout(experiments: list[str], experiment: str) -> html.Div:
    table: dict[str, Any] = {
        "sort_action": "native",
        "page_size": 15,
        "style_cell": {"fontFamily": "inherit", "fontSize": 14, "padding": "4px 8px"},
        "style_table": {"overflowX": "auto"},
    }
    filters = [
        dcc.Dropdown(
            sorted({*experiments, experiment}), experiment, id="experiment", clearable=False
        ),
        dcc.Dropdown(id="stations", multi=True, placeholder="All stations"),
        dcc.Dropdown(id="solvers", multi=True, placeholder="All solvers"),
    ]
    tables: Any = dash_table
    return html.Div(
        [
            html.H1("duoplan"),
            html.Div(
                filters, style={"display": "grid", "gridTemplateColumns": "1fr 1fr 1fr", "gap": 12}
            ),
            html.P(id="problem", style={"color": "#b00020"}),
            html.Div(id="verdict"),
            tables.DataTable(id="summary", **table),
            html.Div(id="curves"),
            html.H2("Runs"),
            html.P("Click a run to see its plan."),
            tables.DataTable(id="runs", **table),
            html.Div(id="plan", style={"marginTop": 16}),
            dcc.Store(id="version"),
            dcc.Interval(id="clock", interval=_REFRESH_MS),
        ],
        style={"fontFamily": "system-ui, sans-serif", "maxWidth": "76rem", "margin": "auto"},
    )


def _sortable(summary: pd.DataFrame) -> pd.DataFrame:
    """The report's summary, but with percentages that sort as numbers."""
    numbers = {
        name: (100 * summary[column].astype(float)).round(digits) + 0.0
        for name, (column, digits) in PERCENTAGES.items()
    }
    return readable(summary).assign(**numbers)


def _table(table: pd.DataFrame) -> tuple[list[Any], list[dict[str, Any]]]:
    columns = [
        {"id": name, "name": f"{name} (%)" if name in PERCENTAGES else name}
        for name in table
        if name != "id"
    ]
    return table.round(4).to_dict("records"), columns


def _curves(runs: pd.DataFrame, data: ReportData, colours: Colours) -> dcc.Graph:
    station = runs["station"].iloc[0]
    figure = go.Figure()
    for variant, group in data.traced(runs).groupby("variant"):
        moves, (_, median, _) = quartile_curves(group, runs, MOVES)
        figure.add_scatter(
            x=moves, y=median, name=_plain(variant), line_color=colours[str(variant)]
        )
    figure.update_layout(
        title=_plain(station),
        template="plotly_white",
        hovermode="x unified",
        showlegend=True,
        uirevision=station,  # New runs do not undo a zoom.
        xaxis={"type": "log", "title": "moves"},
        yaxis={"title": "median best makespan (s)"},
    )
    return dcc.Graph(figure=figure, config={"displaylogo": False})


def _plain(name: object) -> str:
    return markup.escape(str(name), quote=False)
