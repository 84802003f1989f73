"""The dashboard's wiring: from the controls and the address to the page, and the downloads."""

import threading
import time
from dataclasses import replace
from typing import Any

import flask
from dash import ALL, ClientsideFunction, Dash, Input, Output, State

from duoplan.planners.errors import DuoplanError
from duoplan.planners.model.evaluator import evaluate
from duoplan.reports.analysis.exports import runs_csv, summary_csv
from duoplan.reports.dashboard.layout import POLL_MS, layout
from duoplan.reports.dashboard.selection import NothingYetError, Selection, Selector, Source
from duoplan.reports.dashboard.updates import Changes, Shown, Update, value_of
from duoplan.reports.dashboard.view import CONTROLS, View
from duoplan.reports.plans.replay import replay_page

_IDLE_FACTOR, _LONGEST_PAUSE_MS = 4, 10_000


def build_dashboard(source: Source) -> Dash:
    app = Dash(__name__, title="duoplan", update_title="")
    app.server.config["TRUSTED_HOSTS"] = ["127.0.0.1", "localhost"]
    app.layout = layout()
    selector, lock = Selector(source), threading.Lock()

    # Changes travel as an output, so that Dash drops them all if a later request overtakes theirs.
    # The record of what is shown is one of them, or it would outlive changes that were dropped.
    @app.callback(
        output=Output("changes", "data"),
        inputs={
            "controls": {name: Input(name, value_of(name)) for name in CONTROLS},
            "address": Input("address", "search"),
            "is_narrow": Input("narrow", "data"),
            "ticks": (Input("clock", "n_intervals"), Input("revival", "n_intervals")),
        },
        state={"shown": State("shown", "data")},
        running=[(Output("working", "className"), "busy", "")],
    )
    def show(
        controls: dict[str, Any], address: str | None, is_narrow: bool, ticks: Any, shown: Shown
    ) -> Changes:
        def new_update() -> Update:
            update = Update(shown, is_narrow=is_narrow)
            update.change("clock", max_intervals=(ticks[0] or 0) + 1)
            return update

        update, held, started = new_update(), View.of(controls), time.monotonic()
        followed_a_link = (address or "") != shown.get("address")
        asked = View.from_address(address or "") if followed_a_link else held
        try:
            with lock:
                selection = selector.select(asked)
                if not followed_a_link and repr(selection.experiments) != shown["experiments"]:
                    selection = selector.select(_in_other_experiments(asked))
                update.to(selection, held, source)
        except DuoplanError as error:
            update = new_update()
            update.to_message(str(error), is_a_problem=not isinstance(error, NothingYetError))
            update.change("shown", data=update.shown)
            return update.changes
        # A large experiment is polled less often, so as to leave the processor to its sweep.
        pause = _IDLE_FACTOR * 1000 * (time.monotonic() - started)
        update.change("clock", interval=round(min(max(pause, POLL_MS), _LONGEST_PAUSE_MS)))
        now = update.shown | {"address": address or "", "view": selection.view.address()}
        now["experiments"] = repr(selection.experiments)
        if not followed_a_link and now["view"] != shown["view"]:
            now["address"] = now["view"]
            update.change("address", search=now["view"])
        update.change("shown", data=now)
        return update.changes

    def in_the_browser(function: str, *wiring: Any, at_first: bool = False) -> None:
        """The functions are in assets/dashboard.js."""
        named = ClientsideFunction("duoplan", function)
        app.clientside_callback(named, *wiring, prevent_initial_call=not at_first)  # type: ignore[no-untyped-call]

    clicks = Input({"graph": ALL}, "clickData"), Input({"grid": ALL}, "cellClicked")
    in_the_browser("applyChanges", Input("changes", "data"))
    in_the_browser("followZoom", Input({"graph": ALL}, "relayoutData"))
    in_the_browser("openRun", *clicks, Input("close", "n_clicks"))
    in_the_browser(
        "followWidth", Output("narrow", "data"), Input("page-frame", "id"), at_first=True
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
    app.server.add_url_rule("/alive", "alive", lambda: "")
    return app


def _in_other_experiments(held: View) -> View:
    """A run goes with its experiment. Two tabs give way if the other suits the new one better."""
    return replace(held, run="", tab="" if held.tab in ("overview", "tuning") else held.tab)


def _csv(selection: Selection, name: str) -> flask.Response:
    text = (summary_csv if name == "summary.csv" else runs_csv)(selection.comparison)
    attached = {"Content-Disposition": f"attachment; filename={name}"}
    return flask.Response(text, mimetype="text/csv", headers=attached)


def _replay(selection: Selection) -> flask.Response:
    run_id, data = selection.view.run, selection.comparison.data
    finished = selection.comparison.every_version.finished
    for name in finished.loc[finished["run_id"] == run_id, "station"]:
        station, plan = data.station(run_id), data.plan(run_id)
        if station and plan:
            return flask.Response(replay_page(name, station, evaluate(station, plan)))
    return flask.Response("This run has no plan to replay.", 404, mimetype="text/plain")
