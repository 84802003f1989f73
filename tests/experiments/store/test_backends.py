"""Our own SQL against MLflow's client, and stores of other MLflows."""

import itertools
import math
import random
import shutil
import subprocess
import sys
import uuid
from functools import partial
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from mlflow import MlflowClient
from mlflow.store.db.utils import _get_latest_schema_revision
from mlflow.utils.validation import _validate_metric_name

from duoplan.experiments import load_runs
from duoplan.experiments.store import schema, server
from duoplan.experiments.store.bounds import stored_bound
from duoplan.experiments.store.format import Location, OutageError, StoreError, Tag, store_errors
from duoplan.experiments.store.opening import open_to_read, open_to_write, servable
from duoplan.experiments.store.recorder import Recorder, allowed_key
from duoplan.experiments.store.records import Record
from duoplan.experiments.store.runs import Ending, Experiment, Metric, Query, Run, now
from duoplan.experiments.store.schema import installed_revisions
from duoplan.experiments.workers.threads import in_background
from duoplan.planners import InputError, load_station
from tests.helpers import contents, execute, query, restore

OLDER = "mlflow-3.1.4"  # Release 8547e70 wrote it, on that MLflow.


@pytest.fixture
def location(empty_store, tmp_path):
    return Location(shutil.copytree(empty_store, tmp_path / "store"))


def new_run(name, params, tags):
    return Run(uuid.uuid4().hex, "", name, "RUNNING", now(), None, "", params, tags, {})


def test_we_know_the_installed_schema():
    assert installed_revisions()[1] == _get_latest_schema_revision()
    assert schema.is_tested(), "once this file's tests pass on the new schema, add it to TESTED"


def test_both_backends_write_and_find_the_same(location, monkeypatch):
    monkeypatch.setattr(server, "PAGE_SIZE", 2)
    database, client = open_to_write(location), server.Server(location)
    made = database.create_experiment("ours", {Tag.FORMAT.value: "1"})
    assert database.create_experiment("ours", {}) == client.create_experiment("ours", {}) == made
    for name in "abc":
        client.create_experiment(name, {"by": "MLflow"})
    assert sorted(database.experiments()) == sorted(client.experiments())
    [experiment] = [found for found in client.experiments() if found.name == "ours"]

    odd = [Metric("nan", math.nan), Metric("huge", math.inf)]
    metrics = [*odd, Metric("best", 1.0, 9), Metric("best", 2.5, 3)]
    ending = Ending("FINISHED", {"tag": "new", Tag.OUTCOME: "x"}, metrics, {"a/b": b"\xff"})
    mlflow, seen = MlflowClient(location.uri), []
    for backend in (database, client):
        tags = {"tag": "old", "kept": "'", Tag.USER: "me"}
        run = backend.create_run(experiment, new_run("name", {"seed": "4"}, tags))
        backend.end_run(run, ending)
        backend.create_run(experiment, new_run("live", {"seed": "5"}, {}))
        mlflow.delete_run(backend.create_run(experiment, new_run("gone", {}, {}), ending).id)
        found = mlflow.get_run(run.id).to_dictionary()
        history = sorted((m.step, m.value) for m in mlflow.get_metric_history(run.id, "best"))
        info = {
            k: v
            for k, v in found["info"].items()
            if not k.endswith(("time", "run_id", "uri", "uuid"))
        }
        data = {key: sorted(map(str, values.items())) for key, values in found["data"].items()}
        seen.append((info, data, history, sorted(backend.history(run, ["best"]))))
        assert Path(mlflow.download_artifacts(run.id, "a/b")).read_bytes() == b"\xff"
    assert seen[0] == seen[1]

    for wanted, count in (
        (Query(), 4),
        (Query({"tag": None}), 2),
        (Query({"tag": "old"}), 0),
        (Query(params={"seed": "5"}, unended=True), 2),
        (Query(params={"seed": None}), 4),
        (Query(deleted=True), 2),
        (Query(ended_after=1), 2),
        (Query(only="latest"), 1),
    ):
        ours, theirs = (backend.runs([experiment.id], wanted) for backend in (database, client))
        assert [run[:-1] for run in ours] == [run[:-1] for run in theirs]
        assert len(ours) == count

    def revisions():
        return [backend.revision([experiment.id]) for backend in (database, client)]

    before, known = revisions(), {run.id: run for run in database.runs([experiment.id], Query())}
    assert revisions() == before
    database.end_run(next(run for run in known.values() if run.name == "live"), ending)
    assert all(new != old for new, old in zip(revisions(), before, strict=True))
    again = database.runs([experiment.id], Query(known=known))
    assert [run is known[run.id] for run in again] == [True, False, True, False]
    assert again[1].tags["tag"] == "new"


@pytest.mark.parametrize("through_client", [False, True])
def test_the_shortest_run_and_an_experiments_tags(location, through_client):
    recorder = Recorder(location, "e")
    backend = server.Server(location) if through_client else recorder._backend
    for makespan in (3.0, 2.0, 10.0):
        recorder.start("run", {}, {}, Record("feasible", {"makespan": makespan}, [], {}))
    recorder.start("going", {}, {})
    [shortest] = backend.runs([recorder.experiment.id], Query(only="shortest"))
    assert shortest.metrics == {"makespan": 2.0}
    for value in "12":
        backend.set_experiment_tags(recorder.experiment, {"tag": value})
    [tags] = (found.tags for found in backend.experiments() if found.name == "e")
    assert tags == recorder.experiment.tags | {"tag": "2"}


def test_any_name_becomes_a_key_of_its_own():
    rng = random.Random(0)
    kinds = {"".join(rng.choices("a/.*+ :é\n(", k=rng.choice([1, 2, 4, 300]))) for _ in range(500)}
    keys = {allowed_key(f"{kind}.tried") for kind in kinds}
    for key in keys:
        _validate_metric_name(key)
        assert key.endswith(".tried")
    assert len(keys) == len(kinds)
    assert allowed_key("two_element/a:b.tried") == "two_element/a:b.tried"


def test_histories_are_thinned_but_keep_their_ends_and_the_best(location):
    trace = [[moves, moves / 10, max(100 - moves, 63), 100, 1] for moves in range(200)]
    run = Recorder(location, "e").start("run", {}, {}, Record("feasible", {}, trace, {}))
    for name in ("best_makespan", "current_makespan", "temperature", "elapsed_seconds"):
        steps = {m.step for m in MlflowClient(location.uri).get_metric_history(run.id, name)}
        assert {0, 37, 199} < steps and len(steps) <= 24


def test_a_store_of_an_older_mlflow(tmp_path, caplog):
    location = Location(restore(OLDER, tmp_path / "store"))
    before, dump = contents(tmp_path), "SELECT * FROM metrics"
    old_rows = query(location.sqlite_file, dump)
    makespans = {"annealing": 1.625803, "descent": 1.639763}
    runs = load_runs(location.folder).set_index("solver")
    assert runs["makespan"].round(6).to_dict() == makespans
    (scratch := tmp_path.with_name(f"{tmp_path.name}-scratch")).mkdir()
    shown = MlflowClient(servable(location, scratch).uri)
    assert "plan.json" in [file.path for file in shown.list_artifacts(runs["run_id"].iloc[0])]
    assert contents(tmp_path) == before

    Recorder(location, "default")
    [backup] = location.folder.glob("*.backup")
    assert str(backup) in caplog.text
    assert query(backup, dump) == query(location.sqlite_file, dump) == old_rows
    assert query(backup, "SELECT * FROM alembic_version") == [("bda7b8c39065",)]
    migrated = MlflowClient(location.uri)
    assert len(migrated.list_artifacts(runs["run_id"].iloc[0])) == 4
    assert load_runs(location.folder).set_index("solver").equals(runs)


def test_a_newer_schema_is_refused_and_left_alone(location):
    execute(location.sqlite_file, "UPDATE alembic_version SET version_num = 'ffffffffffff'")
    before = contents(location.folder)
    for opener in (open_to_read, open_to_write):
        with pytest.raises(InputError, match="pip install -U mlflow"):
            opener(location)
    assert contents(location.folder) == before


@pytest.mark.parametrize("uri", [None, "sqlite:///typo/mlflow.db", "typo", "file:typo"])
def test_reading_creates_nothing(tmp_path, monkeypatch, uri):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="has no scheme" if uri == "typo" else "no store here"):
        load_runs(tracking_uri=uri)
    assert not contents(tmp_path)


def test_reading_after_a_writer_was_killed_in_a_transaction(tmp_path):
    location = Location(restore(OLDER, tmp_path))
    code = (
        "import os, sqlite3; db = sqlite3.connect('mlflow.db');"
        "db.execute('PRAGMA cache_size = 1');"
        "db.execute('UPDATE params SET value = zeroblob(90000)'); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
    before = contents(tmp_path)
    assert tmp_path / "mlflow.db-journal" in before
    assert set(load_runs(location.folder)["solver"]) == {"annealing", "descent"}
    assert contents(tmp_path) == before


def test_leftovers_of_a_killed_creation_block_nothing(tmp_path):
    location = Location(tmp_path)
    execute(location.sqlite_file, "CREATE TABLE experiments (experiment_id INTEGER)")
    (tmp_path / ".mlflow.db.building").mkdir()
    (tmp_path / "store.json").write_text('{"form')
    Recorder(location, "e").start("run", {"seed": 0}, {Tag.JOB: "j"})
    assert len(load_runs(tmp_path)) == 1
    assert {path.name for path in tmp_path.iterdir()} == {
        "mlflow.db",
        "store.json",
        ".mlflow.db.lock",
    }


def test_another_programs_database_is_not_replaced(tmp_path):
    execute(tmp_path / "mlflow.db", "CREATE TABLE notes (text); INSERT INTO notes VALUES ('mine')")
    with pytest.raises(InputError, match="not a database of MLflow's"):
        Recorder(Location(tmp_path), "e")
    assert query(tmp_path / "mlflow.db", "SELECT * FROM notes") == [("mine",)]


def test_a_moved_store_with_its_database_elsewhere(location, tmp_path):
    before = Location(tmp_path / "before", location.uri)
    record = Record("feasible", {}, [], {"plan.json": "{}"})
    first = Recorder(before, "e").start("run", {}, {}, record)
    after = Location(before.folder.rename(tmp_path / "after"), location.uri)
    assert open_to_read(after).artifacts.read(first, "plan.json") == b"{}"
    second = Recorder(after, "e").start("run", {}, {}, record)
    for run in (first, second):
        assert [file.path for file in MlflowClient(location.uri).list_artifacts(run.id)] == [
            "plan.json"
        ]
    assert not before.folder.exists()


def test_passwords_in_earlier_runs_are_masked(tmp_path):
    location = Location(restore(OLDER, tmp_path))
    command = "duoplan run ''tracking_uri=http://me@lab:my otter@db'' storage=x://db?password=heron"
    execute(
        location.sqlite_file, f"UPDATE tags SET value = '{command}' WHERE key = '{Tag.COMMAND}'"
    )
    [shown] = set(load_runs(tmp_path)["command"])
    assert shown == "duoplan run 'tracking_uri=http://me@lab:***@db' 'storage=x://db?password=***'"


def test_a_bound_that_was_cut_anywhere_is_computed_again(tmp_path):
    location, station = Location(tmp_path), load_station("tiny-odd")
    bound = stored_bound(location, station, station.zones.steps, 2.5, "code")
    [file] = (tmp_path / "bounds").iterdir()
    whole = file.read_bytes()
    for length in range(len(whole)):
        file.write_bytes(whole[:length])
        assert (
            stored_bound(location, station, station.zones.steps, 2.5, "code")
            == bound
            == pytest.approx(1.612473, abs=1e-6)
        )
        assert file.read_bytes() == whole


@pytest.mark.parametrize("through_client", [False, True])
def test_a_write_whose_answer_was_lost_is_not_doubled(location, caplog, through_client):
    recorder = Recorder(location, "e")
    if through_client:
        recorder._backend = server.Server(location)

    def first_unanswered(write):
        calls = itertools.count()

        def answer(*arguments):
            written = write(*arguments)
            if next(calls) == 0:
                raise ConnectionResetError("no answer")
            return written

        return answer

    for name in ("create_run", "end_run"):
        setattr(recorder._backend, name, first_unanswered(getattr(recorder._backend, name)))
    run = recorder.start("run", {"seed": 0}, {})
    recorder.finish(run, Record("feasible", {"makespan": 1.5}, [], {}))
    assert [(found.id, found.status) for found in recorder.search(Query())] == [
        (run.id, "FINISHED")
    ]
    assert query(location.folder / "mlflow.db", "SELECT value FROM metrics") == [(1.5,)]
    assert (caplog.text.count("waiting up to 600 s"), caplog.text.count("is back")) == (2, 2)


@pytest.mark.parametrize("body", [b"restarting", b'{"error_code": "TEMPORARILY_UNAVAILABLE"}'])
@pytest.mark.parametrize("status", [403, 429, 502, 503, 504])
def test_a_gateways_refusal_is_an_outage_unless_it_is_for_good(monkeypatch, status, body):
    class Gateway(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body if status != 403 else b"forbidden")

    monkeypatch.setenv("MLFLOW_HTTP_REQUEST_MAX_RETRIES", "0")
    with HTTPServer(("127.0.0.1", 0), Gateway) as gateway:
        address = f"http://127.0.0.1:{gateway.server_port}"
        backend = server.Server(Location(Path(), address))
        for call in (
            backend.experiments,
            partial(backend.create_run, Experiment("1", "e", {}, True, ""), new_run("run", {}, {})),
        ):
            in_background(gateway.handle_request)
            with pytest.raises(StoreError) as raised, store_errors(address, "write to"):
                call()
            assert isinstance(raised.value, OutageError) == (status != 403)
