"""A store on each kind of backend, for tests that must hold on them all."""

import shutil
import uuid
from contextlib import ExitStack
from typing import NamedTuple

import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.store import schema
from duoplan.experiments.store.client import mlflow_client
from duoplan.experiments.store.format import Location
from tests.services import free_port, mariadb, mlflow_server, postgres

SLOW = ("untested schema", "postgresql", "mariadb", "server")


class Lab(NamedTuple):
    """Tests share the servers, so each has an experiment of its own."""

    location: Location
    experiment: str

    @property
    def overrides(self):
        address = self.location.tracking_uri
        return [f"experiment={self.experiment}", *[f"tracking_uri={address}"] * bool(address)]

    @property
    def client(self):
        return mlflow_client(self.location.uri)

    @property
    def experiment_id(self):
        return self.client.get_experiment_by_name(self.experiment).experiment_id

    def runs(self):
        """As MLflow's own client finds them."""
        return self.client.search_runs([self.experiment_id], order_by=["start_time ASC"])

    def table(self, experiment=None):
        where = {"tracking_uri": self.location.tracking_uri}
        return load_runs(self.location.folder, experiment=experiment or self.experiment, **where)


@pytest.fixture(
    scope="session",
    params=["sqlite", *(pytest.param(kind, marks=pytest.mark.slow) for kind in SLOW)],
)
def backend(request, tmp_path_factory):
    """Its kind, and its address unless it is the store's own database."""
    with ExitStack() as stack:
        address = None
        if request.param == "server":
            folder, port = tmp_path_factory.mktemp("server"), free_port()
            stack.enter_context(mlflow_server(f"sqlite:///{folder}/db", folder / "files", port))
            address = f"http://127.0.0.1:{port}"
        elif start := {"postgresql": postgres, "mariadb": mariadb}.get(request.param):
            address = stack.enter_context(start())
        yield request.param, address


@pytest.fixture
def lab(backend, empty_store, tmp_path, monkeypatch):
    """The test runs in a folder whose `results` is the store."""
    kind, address = backend
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    if not address:
        shutil.copytree(empty_store, "results")
    if kind == "untested schema":
        monkeypatch.setattr(schema, "TESTED", set())
    return Lab(Location.resolve("results", address), f"e{uuid.uuid4().hex[:8]}")
