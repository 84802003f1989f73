"""What people do to a store with MLflow's own tools."""

import getpass
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from io import StringIO
from pathlib import Path

import mlflow
import pandas as pd
import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.experiments.serving.live_store import LiveStore
from duoplan.experiments.store import database, schema
from duoplan.experiments.store.addresses import reveal
from duoplan.experiments.store.client import mlflow_client
from duoplan.experiments.store.format import Location, StoreError, Tag
from duoplan.experiments.store.loading import StoreReader
from duoplan.experiments.store.opening import open_to_write
from duoplan.experiments.store.provenance import commit_of
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import Record
from duoplan.experiments.workers.threads import in_background
from duoplan.planners import InputError
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.exports import runs_csv
from duoplan.reports.dashboard.selection import NothingYetError, Selector
from duoplan.reports.dashboard.view import View
from tests.helpers import contents, execute, query, restore, wait_for, write_files

SWEEP = ["run", "-m", "station=cell-20", "budget.moves=50", "bound.seconds=0"]
PAUSING = """
import pathlib, time
from duoplan.planners import Search, Workbench

class Pausing:
    def search(self, station, *, seed, budget):
        while seed == 1 and not pathlib.Path("go").exists():
            time.sleep(0.02)
        return Search(Workbench(station, seed=seed).plan(), moves=1)
"""
PAUSED = [*SWEEP, "-cd", "own", "solver=pausing", "repeats=3"]
DONE = Record("feasible", {"makespan": 1.0}, [], {"plan.json": "{}"})


@pytest.fixture(autouse=True)
def own_solver(write_own):
    files = {"pausing.py": PAUSING, "solver/pausing.yaml": "_target_: pausing.Pausing"}
    write_own(files)
    yield
    sys.modules.pop("pausing", None)


@contextmanager
def tracking(lab):
    mlflow.set_tracking_uri(reveal(lab.location.uri))
    try:
        yield
    finally:
        mlflow.set_tracking_uri(None)


def meanwhile(lab, action):
    """Act while the run with seed 1 goes on, and then let it end."""
    Recorder(lab.location, lab.experiment)

    def act():
        try:
            wait_for(lambda: len(lab.runs()) == 2 and len(lab.runs()[1].data.params) > 2)
            action()
        finally:
            Path("go").touch()

    return in_background(act)


def test_adding_to_runs_changes_no_outcome(lab, capsys):
    sweep = [*SWEEP, "solver=annealing,exhaustive", "repeats=2", *lab.overrides]
    assert _dispatch(sweep) == 0
    before = lab.table()
    with tracking(lab):
        for run in lab.runs():
            # It leaves the skipped run FINISHED, and the good ones FAILED.
            with mlflow.start_run(run_id=run.info.run_id):
                mlflow.log_metrics({"cell_price": 7, "seed": 99, "gap": 5})
                mlflow.log_params({"note": run.info.run_id, "outcome": "bad"})
                mlflow.end_run("FAILED" if "makespan" in run.data.metrics else "FINISHED")
        with mlflow.start_run(experiment_id=lab.experiment_id):
            mlflow.log_param("seed", "mine")
            mlflow.log_metric("makespan", 0.1)
    capsys.readouterr()
    assert _dispatch(sweep) == 0
    assert "0 run, 2 reused, 1 skipped" in capsys.readouterr().out
    after = lab.table()
    kept = ["run_id", "seed", "outcome", "makespan", "settings"]
    assert after[kept].equals(before[kept])
    added = after[["cell_price", "metrics.seed", "params.outcome"]].drop_duplicates()
    assert added.to_numpy().tolist() == [[7, 99, "bad"]]
    assert after["note"].equals(after["run_id"])
    comparison = Comparison.of(StoreReader(lab.location).report_data([lab.experiment]))
    exported = pd.read_csv(StringIO(runs_csv(comparison)))
    assert set(exported["metrics.gap"]) == {5} and exported["gap"].max() < 1


def test_a_dead_run_that_was_reopened_has_no_result(lab):
    recorder = Recorder(lab.location, lab.experiment)
    run = recorder.start("run", {"seed": 0}, {Tag.JOB: "job"})
    lab.client.set_terminated(run.id, "FINISHED")
    assert lab.table()[["outcome", "makespan"]].dropna(axis=1).to_numpy().tolist() == [["killed"]]


def test_a_sweep_follows_a_renamed_experiment_and_remakes_a_deleted_run(lab, caplog):
    def meddle():
        lab.client.delete_run(lab.runs()[1].info.run_id)
        lab.client.rename_experiment(lab.experiment_id, f"{lab.experiment} anew")

    meddling = meanwhile(lab, meddle)
    assert _dispatch([*PAUSED, *lab.overrides]) == 0
    meddling.result()
    assert f"is now called '{lab.experiment} anew'" in caplog.text
    assert lab.client.get_experiment_by_name(lab.experiment) is None
    runs = lab.table(f"{lab.experiment} anew")
    assert sorted(runs.dropna(subset="makespan")["seed"]) == [0, 1, 2]


def test_a_launchers_job_joins_an_experiment_that_was_renamed(lab):
    known = Recorder(lab.location, lab.experiment).experiment.id
    lab.client.rename_experiment(known, f"{lab.experiment} anew")
    run = Recorder(lab.location, lab.experiment, joined=known).start("run", {}, {})
    assert run.experiment_id == known


def test_a_sweep_stops_at_a_deleted_experiment_and_goes_on_once_it_is_restored(
    lab, capsys, monkeypatch
):
    meddling = meanwhile(lab, lambda: lab.client.delete_experiment(lab.experiment_id))
    with pytest.raises(StoreError, match=r"(?s)has been deleted; restore it.*result is kept"):
        _dispatch([*PAUSED, *lab.overrides])
    meddling.result()
    lab.client.restore_experiment(lab.experiment_id)
    # The first command was this very process, which would otherwise have ended.
    monkeypatch.setattr("duoplan.experiments.store.recorder.is_alive", lambda *_: False)
    Path("go").unlink()  # If seed 1 were searched again, it would hang.
    assert _dispatch([*PAUSED, *lab.overrides, "limit.seconds=20"]) == 0
    assert "2 run, 1 reused" in capsys.readouterr().out
    assert sorted(lab.table().dropna(subset="makespan")["seed"]) == [0, 1, 2]


def test_the_dashboard_follows_renaming_deleting_and_restoring(lab):
    recorder = Recorder(lab.location, lab.experiment)
    tags, params = {Tag.JOB: "job", Tag.STATION: "hash"}, {"station": "s", "solver": "mine"}
    # More than the latest runs that a server is asked for.
    oldest, *_ = [recorder.start("run", params | {"seed": n}, tags, DONE) for n in range(20)]
    selector, known = Selector(LiveStore(lab.location, lab.experiment, "")), lab.experiment_id

    def shown():
        plain, pinned = selector.select(View()), selector.select(View((lab.experiment,)))
        assert plain.experiments == pinned.view.experiment and not pinned.dropped
        return *plain.experiments, len(plain.all_runs)

    assert shown() == (lab.experiment, 20)
    lab.client.delete_run(oldest.id)
    assert shown() == (lab.experiment, 19)
    lab.client.restore_run(oldest.id)
    assert shown() == (lab.experiment, 20)
    lab.client.rename_experiment(known, new_name := f"{lab.experiment}, anew")
    assert shown() == (new_name, 20)
    lab.client.delete_experiment(known)
    with pytest.raises(NothingYetError):
        shown()
    lab.client.restore_experiment(known)
    assert shown() == (new_name, 20)


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    return subprocess.check_output(["git", *identity, *arguments], cwd="own", text=True).strip()


def test_runs_name_their_user_their_source_and_an_own_solvers_commit(lab):
    for arguments in (["init", "-b", "idea"], ["add", "."], ["commit", "-m", "First"]):
        git(*arguments)
    assert _dispatch([*SWEEP, "-cd", "own", "solver=pausing,descent", *lab.overrides]) == 0
    runs = {run.data.params["solver"]: run for run in lab.runs()}
    for run in runs.values():
        assert run.info.user_id == run.data.tags["mlflow.user"] == getpass.getuser()
        assert Path(run.data.tags["mlflow.source.name"]).name == "duoplan"
    of_git = {
        name: [run.data.tags.get(f"mlflow.source.git.{key}") for key in ("commit", "dirty")]
        for name, run in runs.items()
    }
    assert of_git == {"pausing": [git("rev-parse", "HEAD"), "false"], "descent": [None, None]}


def test_a_commit_is_dirty_if_a_tracked_file_changed_or_the_solver_is_untracked():
    def is_dirty(*names):
        commit = commit_of.__wrapped__(tuple(Path("own", name).resolve() for name in names))
        return commit and commit.is_dirty

    git("init")
    assert is_dirty("pausing.py") is None
    git("add", ".")
    git("commit", "-m", "First")
    write_files(Path("own"), {"new.py": "", "results/mlflow.db": ""})
    assert (is_dirty("pausing.py"), is_dirty("pausing.py", "new.py")) == (False, True)
    Path("own/solver/pausing.yaml").write_text("")
    assert is_dirty("pausing.py")


def test_the_first_command_works_whatever_the_database_makes_of_letter_case(lab):
    address = lab.overrides[1:]
    assert _dispatch([*SWEEP, *address]) == 0
    [run_id] = lab.table("default")["run_id"]
    assert "plan.json" in [file.path for file in lab.client.list_artifacts(run_id)]
    assert not Path("mlruns").exists()


@pytest.mark.parametrize("folder", ["바탕화면/연구 과제/로봇조립계획/비교#실험", "long" * 50])
def test_a_store_with_a_long_address(lab, folder):
    location = Location(Path(folder).resolve(), lab.location.uri)
    run = Recorder(location, lab.experiment).start("run", {}, {}, DONE)
    assert len(lab.client.get_run(run.id).info.artifact_uri) <= 200
    assert Path(lab.client.download_artifacts(run.id, "plan.json")).read_text() == "{}"
    assert location.uri.startswith("http") or location.artifacts(run.id).is_dir()


def test_an_untested_schema_is_written_only_through_mlflows_client(empty_store, monkeypatch):
    location = Location(shutil.copytree(empty_store, Path("results").resolve()))
    monkeypatch.setattr(schema, "TESTED", set())
    for writer in ("create_experiment", "create_run", "end_run", "set_experiment_tags"):
        monkeypatch.delattr(database.Database, writer)
    run = Recorder(location, "e").start("run", {"seed": 0}, {Tag.JOB: "job"}, DONE)
    assert list(load_runs()["makespan"]) == [1.0]
    assert (location.artifacts(run.id) / "plan.json").exists()


def test_each_workspace_has_its_own_experiments(empty_store, monkeypatch):
    file = shutil.copy(empty_store / "mlflow.db", Path("lab.db").resolve())
    execute(file, "INSERT INTO workspaces (name) VALUES ('robots'), ('vision')")
    location = Location.resolve("results", f"sqlite:///{file}")
    for seed, workspace in enumerate(["robots", "", "vision"]):
        monkeypatch.setenv("MLFLOW_WORKSPACE", workspace)
        Recorder(location, "same").start("run", {"seed": seed}, {Tag.JOB: "job"}, DONE)
        assert list(load_runs(tracking_uri=location.uri)["seed"]) == [seed]
    places = "SELECT workspace FROM runs JOIN experiments USING (experiment_id) ORDER BY start_time"
    assert query(file, places) == [("robots",), ("default",), ("vision",)]
    monkeypatch.setenv("MLFLOW_WORKSPACE", "robot")
    with pytest.raises(InputError, match=r"no workspace 'robot'\. Did you mean 'robots'"):
        Recorder(location, "same")


def collect_garbage(file, run_id):
    address = Location(file.parent).uri.replace("mlflow.db", file.name)
    mlflow_client(address).delete_run(run_id)
    environment = os.environ | {"MLFLOW_TRACKING_URI": address}
    command = [sys.executable, "-m", "mlflow", "gc", "--backend-store-uri", address]
    subprocess.run(command, env=environment, check=True)


@pytest.mark.slow
def test_gc_removes_the_files_of_its_own_store_alone(tmp_path):
    original = restore("mlflow-3.1.4", tmp_path / "it's 원본")
    first, second = (Recorder(Location(original), "e").start("run", {}, {}, DONE) for _ in "12")
    copy = shutil.copytree(original, tmp_path / "my #1 사본")
    before = contents(original / "artifacts")
    collect_garbage(copy / "mlflow.db", first.id)
    collect_garbage(shutil.copy(original / "mlflow.db", original / "backup.db"), first.id)
    assert contents(original / "artifacts") == before
    assert not Location(copy).artifacts(first.id).exists()
    collect_garbage(original / "mlflow.db", second.id)
    left = [Location(store).artifacts(second.id).exists() for store in (original, copy)]
    assert left == [False, True]


def test_the_guard_against_copies_lets_mlflow_change_its_tables(empty_store):
    """Its migrations rebuild a table under another name, and rename that."""
    file = shutil.copy(empty_store / "mlflow.db", "copy.db")
    guards = "SELECT count(*) FROM sqlite_master WHERE name LIKE 'duoplan%'"
    assert query(file, guards) == [(1,)]
    for table in ("tags", "runs"):
        rebuild = f"CREATE TABLE new AS SELECT * FROM {table}; DROP TABLE {table};"
        execute(file, f"{rebuild} ALTER TABLE new RENAME TO {table}")
    assert query(file, guards) == [(0,)]
    open_to_write(Location.resolve("results", f"sqlite:///{file}"))
    assert query(file, guards) == [(1,)]


@pytest.mark.parametrize("is_swept_in", [False, True])
def test_no_run_that_is_deleted_in_a_copy_points_at_the_original(empty_store, is_swept_in):
    original = shutil.copytree(empty_store, Path("original").resolve())
    recorder = Recorder(Location.resolve(original, f"sqlite:///{original}/mlflow.db"), "e")
    runs = [recorder.start("done", {}, {}, DONE), recorder.start("going", {}, {})]
    copy = Location(shutil.copytree(original, Path("copy").resolve()))
    if is_swept_in:
        Recorder(copy, "e")
    for run in runs:
        (client := mlflow_client(copy.uri)).delete_run(run.id)
        assert client.get_run(run.id).info.artifact_uri == copy.artifacts(run.id).as_uri()
