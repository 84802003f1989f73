"""The dashboard's server side, on a real store. The browser's side is in tests/commands."""

import json

import pytest
from plotly.utils import PlotlyJSONEncoder

from duoplan.experiments import load_runs
from duoplan.experiments.serving.live_store import LiveStore
from duoplan.experiments.store.client import mlflow_client
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.recorder import Recorder
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.dashboard.selection import TAB_TITLES, NothingYetError, Selector
from duoplan.reports.dashboard.updates import Update
from duoplan.reports.dashboard.view import View
from duoplan.reports.page.folder import ReportFolder
from duoplan.reports.page.writing import write_report
from tests.helpers import restore


@pytest.fixture
def location(tmp_path):
    return Location.resolve(restore("format-1", tmp_path) / "store")


def start(recorder, solver, seed=0, **settings):
    tags = {
        Tag.JOB: f"{solver}{settings}",
        Tag.STATION: "hash",
        Tag.CODE: "1",
        Tag.INVOCATION: "i",
        Tag.PLANNED: "3",
    }
    settings = {f"solver.{key}": value for key, value in settings.items()}
    return recorder.start(solver, {"station": "s", "solver": solver, "seed": seed} | settings, tags)


def every_tab(store, names, **chosen):
    selector, texts = Selector(store), {}
    for tab in TAB_TITLES:
        update = Update({})
        update.to(selector.select(View(names, tab=tab, **chosen)), View(), store)
        texts[tab] = json.dumps(update.changes, cls=PlotlyJSONEncoder)
    return texts


def test_every_tab_opens_on_a_store_of_the_first_release(location):
    store = LiveStore(location, None, "")
    shown = every_tab(store, ["default"])
    assert "exact is best: it proved 1.6834 s optimal" in shown["overview"]
    assert "winner: trial" in shown["tuning"]
    assert (
        "No run matches"
        in every_tab(store, ["default"], solver=("exact",), where=("mix=tuned",))["runs"]
    )


def test_an_experiment_with_no_result_yet_is_shown_as_it_goes(location, tmp_path):
    recorder, store = Recorder(location, "new"), LiveStore(location, "new", "")
    assert "no runs here yet" in every_tab(store, ["new"])["overview"]
    run = start(recorder, "mine")
    shown = every_tab(store, ["new"], run=run.id)
    assert "Running: 0 of 3 runs done, 1 going on" in shown["overview"]
    assert "has a result yet" in shown["convergence"]
    recorder.abandon(run, "failed", "it broke")
    assert "every run of mine failed" in every_tab(store, ["new"])["overview"]
    page = write_report(
        Comparison.of(store.report_data(["new"])), ReportFolder(tmp_path / "report")
    ).read_text()
    assert ("it broke" in page, "Tuning study" in page) == (True, False)
    assert "it broke" in every_tab(store, store.names())["overview"]


def test_an_experiment_with_only_a_study_has_its_tabs_and_its_report(location, tmp_path):
    client = mlflow_client(location.uri)
    for run_id in load_runs(location.folder)["run_id"]:
        client.delete_run(run_id)
    store = LiveStore(location, None, "")
    assert "winner: trial" in every_tab(store, store.followed())["tuning"]
    comparison = Comparison.of(store.report_data(store.followed())).filtered({})
    assert "Tuning study" in write_report(comparison, ReportFolder(tmp_path / "out")).read_text()


def test_a_poll_with_nothing_new_sends_nothing(location):
    recorder, store = Recorder(location, "new"), LiveStore(location, "new", "")
    selector, shown = Selector(store), {}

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


def test_a_plain_address_follows_the_latest_experiment_once_its_sweep_is_over(location):
    selector = Selector(LiveStore(location, None, ""))
    first, second = (Recorder(location, name) for name in ("first", "second"))
    going = [start(first, "mine", seed) for seed in range(3)]
    assert selector.select(View()).experiments == ("first",)
    filtered = selector.select(View(solver=("mine",))).view
    start(second, "mine")
    assert selector.select(View()).experiments == ("first",)
    for run in going:
        first.abandon(run, "failed", "")
    selector.select(View())  # It learns that they have ended.
    assert selector.select(View()).experiments == ("second",)
    assert selector.select(filtered).experiments == ("first",)


@pytest.mark.parametrize("wanted", [None, "new"])
def test_it_waits_for_a_store_and_makes_none(tmp_path, location, wanted):
    selector = Selector(LiveStore(Location(tmp_path / "later"), wanted, ""))
    with pytest.raises(NothingYetError, match=r"Waiting: no .* yet"):
        selector.select(View())
    assert not (tmp_path / "later").exists()
    start(Recorder(location, "new"), "mine")
    location.folder.rename(tmp_path / "later")
    assert selector.select(View()).experiments == ("new",)


def test_only_settings_that_differ_are_offered_but_any_may_be_in_an_address(location):
    recorder, selector = Recorder(location, "new"), Selector(LiveStore(location, "new", ""))
    for memory in (200, 30):
        start(recorder, "mine", memory=memory, mode="fast")
    start(recorder, "other")
    assert list(selector.select(View()).choices["where"]) == [
        "solver.memory=30",
        "solver.memory=200",
    ]
    assert len(selector.select(View(where=("solver.mode=fast",))).comparison.runs) == 2


def test_the_address_holds_any_view():
    view = View(("a&b", "c,d"), ("셀 #1",), where=("x=1=2",), tab="runs", run="0f")
    assert View.from_address(view.address()) == view
