import logging
import shutil
from contextlib import closing
from functools import partial
from operator import call

import pytest

from duoplan.experiments.config.code_version import bound_version
from duoplan.experiments.store.bounds import stored_bound
from duoplan.experiments.store.format import Location
from duoplan.experiments.store.opening import open_to_write
from duoplan.experiments.tuning.searcher import Searcher
from duoplan.planners import load_station
from duoplan.planners.search.protocol import BOUND_SECONDS
from tests.helpers import write_files


@pytest.fixture(autouse=True)
def _every_warning_is_heard():
    """A test that has run the command in this process leaves its filter of repeated warnings."""
    logging.getLogger("duoplan").filters.clear()


@pytest.fixture
def page():
    """A page in the system's Chromium. A console error or an outside request fails the test."""
    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("needs chromium on PATH")
    from playwright.sync_api import sync_playwright

    faults = []

    def only_local(route):
        if route.request.url.startswith(("file:", "http://127.0.0.1:")):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        opened = browser.new_page(viewport={"width": 1280, "height": 900})
        opened.set_default_timeout(90_000)
        opened.route("**/*", only_local)
        opened.on("pageerror", lambda error: faults.append(str(error)))
        opened.on("console", lambda line: line.type == "error" and faults.append(line.text))
        yield opened
        browser.close()
    assert not faults


@pytest.fixture(scope="session")
def empty_store(tmp_path_factory):
    """To be copied, as making MLflow's tables takes seconds."""
    open_to_write(Location(folder := tmp_path_factory.mktemp("empty"))).engine.dispose()
    return folder


@pytest.fixture(scope="session")
def ready_store(empty_store, tmp_path_factory):
    """It has no runs either, but it has the default station's bound, whose proof takes seconds."""
    folder = shutil.copytree(empty_store, tmp_path_factory.mktemp("ready") / "results")
    station = load_station("paper")
    stored_bound(
        Location(folder), station, station.zones.steps, BOUND_SECONDS, bound_version(), call
    )
    return folder


@pytest.fixture
def in_a_store(empty_store, tmp_path, monkeypatch):
    """The test runs in a folder whose `results` is an empty store."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(empty_store, "results")


@pytest.fixture
def write_own(tmp_path, monkeypatch):
    """It writes files in `own`, within the test's working folder, where Python finds modules."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "own")
    return partial(write_files, tmp_path / "own")


@pytest.fixture
def searcher():
    """One worker for a study. It starts at the first run, in the test's folder."""
    with closing(Searcher()) as opened:
        yield opened


@pytest.fixture
def with_a_store(request, tmp_path):
    """The test's folder has a store as `results`, which spares its first command some seconds."""
    if not request.node.get_closest_marker("from_nothing"):
        shutil.copytree(request.getfixturevalue("ready_store"), tmp_path / "results")
