"""The dashboard's server side, on a real store. The browser's side is in tests/commands."""

import json

import pytest
from plotly.utils import PlotlyJSONEncoder

from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.loading import StoreReader
from duoplan.experiments.store.recorder import Recorder
from duoplan.reports.dashboard.selection import TAB_TITLES, Selector
from duoplan.reports.dashboard.updates import Update
from duoplan.reports.dashboard.view import View
from duoplan.reports.page.folder import ReportFolder
from duoplan.reports.page.writing import write_report
from tests.helpers import restore


class Store(StoreReader):
    def run_address(self, experiment, run_id):
        return run_id


@pytest.fixture
def location(tmp_path):
    return Location.resolve(restore("format-1", tmp_path) / "store")


def start(recorder, solver, seed=0):
    tags = {
        Tag.JOB: solver,
        Tag.STATION: "hash",
        Tag.CODE: "1",
        Tag.INVOCATION: "i",
        Tag.PLANNED: "3",
    }
    return recorder.start(solver, {"station": "s", "solver": solver, "seed": seed}, tags)


def every_tab(store, names, **chosen):
    selector, texts = Selector(store, names), {}
    for tab in TAB_TITLES:
        update = Update({})
        update.to(selector.select(View(tab=tab, **chosen)), View(), store)
        texts[tab] = json.dumps(update.changes, cls=PlotlyJSONEncoder)
    return texts


def test_every_tab_opens_on_a_store_of_the_first_release(location):
    store = Store(location)
    shown = every_tab(store, store.choose(None))
    assert "exact is best: it proved 1.6834 s optimal" in shown["overview"]
    assert "winner: trial" in shown["tuning"]
    assert (
        "No run matches"
        in every_tab(store, store.choose(None), solver=("exact",), where=("mix=tuned",))["runs"]
    )


def test_an_experiment_with_no_result_yet_is_shown_as_it_goes(location, tmp_path):
    recorder, store = Recorder(location, "new"), Store(location)
    assert "no runs here yet" in every_tab(store, ["new"])["overview"]
    run = start(recorder, "mine")
    shown = every_tab(store, ["new"], run=run.id)
    assert "Running: 0 of 3 runs done, 1 going on" in shown["overview"]
    assert "has a result yet" in shown["convergence"]
    recorder.abandon(run, "failed", "it broke")
    assert "every run of mine failed" in every_tab(store, ["new"])["overview"]
    page = write_report(store.report_data(["new"]), ReportFolder(tmp_path / "report")).read_text()
    assert ("it broke" in page, "Tuning study" in page) == (True, False)
    assert "it broke" in every_tab(store, store.names())["overview"]


def test_a_poll_with_nothing_new_sends_nothing(location):
    recorder, store = Recorder(location, "new"), Store(location)
    selector, shown = Selector(store, ["new"]), {}

    def poll():
        update, selection = Update(shown), selector.select(View())
        update.to(selection, selection.view, store)
        shown.update(update.shown)
        return [component for component, _ in update.changes]

    assert "main" in poll()
    assert poll() == []
    start(recorder, "mine")
    assert "progress" in poll()
    assert poll() == []


def test_the_address_holds_any_view():
    view = View(("a&b", "c,d"), ("셀 #1",), where=("x=1=2",), tab="runs", run="0f")
    assert View.from_address(view.address()) == view
