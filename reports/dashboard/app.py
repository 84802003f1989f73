"""The dashboard's wiring: from the controls and the address to the page, and the downloads."""

import threading
import time
from dataclasses import replace
from typing import Any

import flask
from dash import ALL, Dash, Input, Output, State

from duoplan.planners.errors import DuoplanError
from duoplan.planners.model.evaluator import evaluate
from duoplan.reports.analysis.exports import runs_csv
from duoplan.reports.dashboard.layout import POLL_MS, layout
from duoplan.reports.dashboard.selection import Selection, Selector, Source
from duoplan.reports.dashboard.updates import Changes, Shown, Update, value_of
from duoplan.reports.dashboard.view import CONTROLS, View
from duoplan.reports.formats import tables
from duoplan.reports.plans.replay import replay_page

_IDLE_FACTOR, _LONGEST_PAUSE_MS = 4, 10_000
# Changes travel as an output, so that Dash drops them all if a later request has overtaken theirs.
_APPLY = "changes => { for (const [id, props] of changes) dash_clientside.set_props(id, props); }"
_OPEN_RUN = """(_points, _cells, _close) => {
    const [{prop_id, value}] = dash_clientside.callback_context.triggered;
    if (!value) return;
    const run = value.points?.[0].customdata ?? (prop_id.includes('"runs"') && value.rowId);
    if (run || prop_id.startsWith("close")) dash_clientside.set_props("run", {data: run || ""});
    const id = dash_clientside.callback_context.triggered_id;
    // So that it can be clicked again.
    if (value.points) dash_clientside.set_props(id, {clickData: null});
}"""


def build_dashboard(source: Source, first: list[str]) -> Dash:
    """`first` are the experiments to show if the address names none."""
    app = Dash(__name__, title="duoplan", update_title="")
    app.server.config["TRUSTED_HOSTS"] = ["127.0.0.1", "localhost"]
    app.layout = layout()
    selector, lock = Selector(source, first), threading.Lock()

    @app.callback(
        output=[Output("shown", "data"), Output("changes", "data")],
        inputs={
            "controls": {name: Input(name, value_of(name)) for name in CONTROLS},
            "address": Input("address", "search"),
            "ticks": (Input("clock", "n_intervals"), Input("revival", "n_intervals")),
        },
        state={"shown": State("shown", "data")},
        running=[(Output("working", "className"), "busy", "")],
    )
    def show(
        controls: dict[str, Any], address: str | None, ticks: Any, shown: Shown
    ) -> tuple[Shown, Changes]:
        update, held, started = Update(shown), View.of(controls), time.monotonic()
        update.change("clock", max_intervals=(ticks[0] or 0) + 1)
        followed_a_link = (address or "") != shown.get("address")
        asked = View.from_address(address or "") if followed_a_link else _as_meant(held, shown)
        try:
            with lock:
                update.to(selection := selector.select(asked), held, source)
        except DuoplanError as error:
            message = ("problem", {"children": str(error)})
            return shown | {"problem": ""}, [update.changes[0], message]
        # A large experiment is polled less often, so as to leave the processor to its sweep.
        pause = _IDLE_FACTOR * 1000 * (time.monotonic() - started)
        update.change("clock", interval=round(min(max(pause, POLL_MS), _LONGEST_PAUSE_MS)))
        now = update.shown | {"address": address or "", "view": selection.view.address()}
        if not followed_a_link and now["view"] != shown["view"]:
            now["address"] = now["view"]
            update.change("address", search=now["view"])
        return now, update.changes

    app.clientside_callback(_APPLY, Input("changes", "data"), prevent_initial_call=True)  # type: ignore[no-untyped-call]
    app.clientside_callback(  # type: ignore[no-untyped-call]
        _OPEN_RUN,
        Input({"graph": ALL}, "clickData"),
        Input({"grid": ALL}, "cellClicked"),
        Input("close", "n_clicks"),
        prevent_initial_call=True,
    )

    def download(name: str) -> flask.Response:
        try:
            with lock:
                view = View.from_address(flask.request.query_string.decode(errors="replace"))
                selection = selector.select(view)
                return _replay(selection) if name == "replay" else _csv(selection, name)
        except DuoplanError as error:
            return flask.Response(str(error), 503, mimetype="text/plain")

    app.server.add_url_rule("/<any(summary.csv,runs.csv,replay):name>", view_func=download)
    return app


def _as_meant(held: View, shown: Shown) -> View:
    """A run goes with its experiment. Two tabs give way if the other suits the new one better."""
    if held.experiment == View.from_address(shown["view"]).experiment:
        return held
    return replace(held, run="", tab="" if held.tab in ("overview", "tuning") else held.tab)


def _csv(selection: Selection, name: str) -> flask.Response:
    comparison = selection.comparison
    text = tables.to_csv(comparison.summary) if name == "summary.csv" else runs_csv(comparison)
    attached = {"Content-Disposition": f"attachment; filename={name}"}
    return flask.Response(text, mimetype="text/csv", headers=attached)


def _replay(selection: Selection) -> flask.Response:
    run_id, data = selection.view.run, selection.comparison.data
    finished = selection.comparison.finished
    for name in finished.loc[finished["run_id"] == run_id, "station"]:
        station, plan = data.station(run_id), data.plan(run_id)
        if station and plan:
            return flask.Response(replay_page(name, station, evaluate(station, plan)))
    return flask.Response("This run has no plan to replay.", 404, mimetype="text/plain")
