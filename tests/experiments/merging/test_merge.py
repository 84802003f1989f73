"""`duoplan merge`, on real stores of every kind and format."""

import itertools
import json
import shutil
from pathlib import Path

import optuna
import pytest
import yaml

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.experiments.merging.solvers import with_name
from duoplan.experiments.store.client import mlflow_client
from duoplan.experiments.store.format import Location, StoreError, Tag
from duoplan.experiments.store.loading import StoreReader
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import Record
from duoplan.planners import InputError
from tests.helpers import (
    contents,
    execute,
    query,
    restore,
    run_duoplan,
    started,
    wait_for,
    write_files,
)
from tests.services import mariadb, postgres

SWEEP = ["run", "-m", "station=tiny-odd", "solver=descent", "bound.seconds=0"]
TUNE = [
    *("tune", "solver=descent", "space=none", "solver.patience=range(10,2000)", "budget.moves=40"),
    *("train=[cell-20]", "test=[tiny-odd]", "seeds=1", "final_seeds=1", "test_seeds=2"),
]


@pytest.fixture
def store(empty_store, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda name: Location(shutil.copytree(empty_store, tmp_path / name))


@pytest.fixture
def merge(capsys):
    def run(*sources, into):
        capsys.readouterr()
        assert _dispatch(["merge", *map(str, sources), "--into", str(into)]) == 0
        return capsys.readouterr().out

    return run


def record(location, experiment, seed, makespan=1.0, **params):
    tags = {Tag.JOB: "job", Tag.STATION: "hash", Tag.CPU: location.folder.name}
    params |= {"station": "s", "solver": "mine", "seed": seed}
    done = Record("feasible", {"makespan": makespan}, [[0, 0, 2, 2, 0]], {"plan.json": "{}"})
    return Recorder(location, experiment).start(f"seed {seed}", params, tags, done)


def as_mlflow_sees(uri, experiment):
    """All that a copy keeps of each run."""
    client, seen = mlflow_client(uri), {}
    for run in client.search_runs([client.get_experiment_by_name(experiment).experiment_id]):
        info = run.info
        tags = {key: value for key, value in run.data.tags.items() if Tag.SAME_AS not in key}
        folder = Path(client.download_artifacts(info.run_id, ""))
        points = (
            p for key in run.data.metrics for p in client.get_metric_history(info.run_id, key)
        )
        seen[tags.pop(Tag.ORIGIN, info.run_id)] = (
            *(info.run_name, info.status, info.start_time, info.end_time, info.user_id),
            *(run.data.params, run.data.metrics, tags),
            sorted((p.key, p.step, p.timestamp, p.value) for p in points),
            {path.relative_to(folder): content for path, content in contents(folder).items()},
        )
    return seen


def test_runs_arrive_whole_and_once_and_are_reused(lab, store, merge, capsys):
    laptop, cluster, back = map(store, ("laptop", "cluster", "back"))
    sweep = [*SWEEP, "budget.moves=60", f"experiment={lab.experiment}"]
    assert _dispatch([*sweep, "store=laptop", "repeats=2"]) == 0
    assert _dispatch([*sweep, "store=cluster", "seed=1", "repeats=2"]) == 0
    client = mlflow_client(laptop.uri)
    mine = client.create_run("1", run_name="my own").info.run_id
    Path("plot.png").write_bytes(b"\x89\xff\x00")
    client.log_artifact(mine, "plot.png", "figures/new")
    client.set_terminated(mine)
    before = contents(laptop.folder), contents(cluster.folder)

    into = lab.location.tracking_uri or "results"
    said = merge("laptop", "cluster", into=into)
    assert "runs: 3 copied\n" in said and "runs: 1 copied, 1 there already" in said
    assert (contents(laptop.folder), contents(cluster.folder)) == before
    merged = as_mlflow_sees(lab.location.uri, lab.experiment)
    assert len(merged) == 4
    assert as_mlflow_sees(laptop.uri, lab.experiment).items() <= merged.items()

    assert merge("cluster", "laptop", into=into).count("0 copied") == 2
    assert "4 copied" in merge(into, "--experiment", lab.experiment, into="back")
    assert as_mlflow_sees(back.uri, lab.experiment) == merged
    assert "1 copied, 3 there already" in merge(into, "--experiment", lab.experiment, into="laptop")
    for source in (laptop, cluster):
        shutil.rmtree(source.folder)
    assert _dispatch([*SWEEP, "budget.moves=60", "repeats=3", *lab.overrides]) == 0
    assert "0 run, 3 reused" in capsys.readouterr().out
    data = StoreReader(lab.location).report_data([lab.experiment])
    assert all(map(data.plan, data.runs["run_id"])) and not data.losses


def test_a_second_merge_brings_what_was_added_and_respects_what_was_deleted(lab, store, merge):
    source, into = store("source"), lab.location.tracking_uri or "results"
    first, _ = (record(source, lab.experiment, seed) for seed in (0, 1))
    going = Recorder(source, lab.experiment).start("going", {"seed": 2}, {Tag.JOB: "job"})
    assert "2 copied, 1 left out, as they have not ended" in merge("source", into=into)
    lab.client.delete_run(lab.runs()[1].info.run_id)
    client = mlflow_client(source.uri)
    client.log_metric(first.id, "price", 7)
    client.log_text(first.id, "good", "note.txt")
    Recorder(source, lab.experiment).abandon(going, "failed", "it broke")
    assert "1 copied, 1 brought up to date, 1 left deleted" in merge("source", into=into)
    assert lab.table()[["seed", "outcome", "price"]].fillna(0).to_numpy().tolist() == [
        [2, "failed", 0],
        [0, "feasible", 7],
    ]
    copy = lab.runs()[0].info.run_id
    assert len(lab.client.list_artifacts(copy)) == 2
    lab.client.log_metric(copy, "price", 8, step=1)
    client.log_metric(first.id, "price", 9, step=2)
    for said in ("1 brought up to date", "2 there already"):
        assert said in merge("source", into=into)
        assert sorted(m.value for m in lab.client.get_metric_history(copy, "price")) == [7, 8, 9]
    lab.client.rename_experiment(lab.experiment_id, f"{lab.experiment} anew")
    record(source, lab.experiment, seed=3)
    assert f"its runs go to {lab.experiment} anew" in merge("source", into=into)
    assert sorted(lab.table(f"{lab.experiment} anew")["seed"]) == [0, 2, 3]
    assert lab.client.get_experiment_by_name(lab.experiment) is None


def test_a_merge_that_fails_at_any_request_goes_on_where_it_was(store, merge, monkeypatch):
    """MLflow's client makes a run in several requests, as for a server."""
    from mlflow import MlflowClient

    source, target = store("source"), store("target")
    monkeypatch.setattr("duoplan.experiments.store.schema.TESTED", set())
    record(source, "e", seed=0)
    merge("source", into="target")
    left = [-1]

    def failing(request):
        def after_it_is_done(*arguments, **options):
            answer = request(*arguments, **options)
            left[0] -= 1
            if left[0] == 0:
                raise ConnectionResetError("no answer")
            return answer

        return after_it_is_done

    for name in ("create_run", "log_batch", "set_terminated"):
        monkeypatch.setattr(MlflowClient, name, failing(getattr(MlflowClient, name)))
    for requests in range(1, 6):
        record(source, "e", seed=requests)
        left[0] = requests
        with pytest.raises(StoreError, match="the same command goes on"):
            merge("source", into="target")
        assert load_runs("target")["makespan"].notna().all()  # A half-made run does not show.
        merge("source", into="target")
        assert as_mlflow_sees(target.uri, "e") == as_mlflow_sees(source.uri, "e")
    assert query(target.sqlite_file, "SELECT count(*) FROM runs") == [(6,)]


@pytest.mark.slow
def test_a_merge_that_is_killed_again_and_again(store):
    source, target = store("source"), store("target")
    for seed in range(300):
        record(source, "e", seed)

    def count():
        return len(query(target.sqlite_file, "SELECT 1 FROM runs"))

    for least in (20, 100, 180):
        with started("merge", "source", "--into", "target", cwd="."):
            wait_for(lambda least=least: count() >= least)
        assert count() < 300
    assert run_duoplan("merge", "source", "--into", "target").returncode == 0
    assert as_mlflow_sees(target.uri, "e") == as_mlflow_sees(source.uri, "e")


def test_stores_of_every_released_format_are_merged(store, merge, tmp_path):
    target = store("all")
    sources = [restore(f"format-{n}", tmp_path / f"old-{n}") / "store" for n in (1, 2)]
    sources.append(restore("mlflow-3.1.4", tmp_path / "old-mlflow"))
    before = list(map(contents, sources))
    assert "Here it is called kept-2" in merge(*sources, into="all")
    merged = contents(target.folder / "tuned"), query("all/optuna.db", "SELECT * FROM trials")
    assert merge(*sources, into="all").count(": 0 ") == 4
    assert merged == (
        contents(target.folder / "tuned"),
        query("all/optuna.db", "SELECT * FROM trials"),
    )
    assert list(map(contents, sources)) == before

    for name, source in (("kept-2", sources[0]), ("kept", sources[1])):
        solver = Path(f"all/tuned/{name}.yaml").read_text()
        assert solver == (source / "tuned/kept.yaml").read_text().replace(
            "name: kept", f"name: {name}"
        )
        copies, originals = study(name, "all").trials, study("kept", source).trials
        assert [vars(t) | {"_trial_id": 0} for t in copies] == [
            vars(t) | {"_trial_id": 0} for t in originals
        ]
    reader = StoreReader(target)
    data = reader.report_data(reader.names())
    assert sorted(data.runs["makespan"].round(6)) == [1.625803, 1.639763, 1.683386, *[1.689576] * 2]
    assert all(map(data.plan, data.runs["run_id"])) and not data.losses
    assert set(data.runs["solver"]) == {"annealing", "descent", "exact", "kept-2"}
    assert [found.name for found in data.studies] == ["kept-2"]


def study(name, folder):
    return optuna.load_study(study_name=name, storage=f"sqlite:///{folder}/optuna.db")


def trials_in_mlflow(location):
    numbers = "SELECT name FROM runs WHERE name LIKE '% trial %' ORDER BY name"
    return [name for (name,) in query(location.sqlite_file, numbers)]


@pytest.mark.slow
def test_studies_of_one_name_stay_apart_and_copies_of_one_study_join(store, merge, capsys):
    mine, _ = map(store, ("mine", "theirs"))

    def tune(folder, *overrides):
        capsys.readouterr()
        assert _dispatch([*TUNE, f"store={folder}", *overrides, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    tune("mine", "trials=2", "seed=1")
    tune("theirs", "trials=2")
    solver = Path("mine/tuned/tuned.yaml").read_text()
    assert "2 trials copied, of 2. Here it is called tuned-2" in merge("theirs", into="mine")
    assert Path("mine/tuned/tuned.yaml").read_text() == solver

    tune("theirs", "trials=3")
    assert "1 brought up to date" in merge("theirs", into="mine")
    studies = StoreReader(mine).report_data(["tuning"]).studies
    assert {found.name: len(found.trials) for found in studies} == {"tuned": 2, "tuned-2": 3}

    tune("mine", "study=tuned-2", "trials=4", "guess.solver.patience=11")
    tune("theirs", "trials=4", "guess.solver.patience=12")
    assert "It has gone on in both stores" in merge("theirs", into="mine")
    assert [t.params["solver.patience"] for t in study("tuned-2", "mine").trials[3:]] == [11, 12]
    assert tune("mine", "study=tuned-2", "trials=5")["trials"] == 5
    assert "0 trials copied" in merge("theirs", into="mine")
    counts = ("tuned", 2), ("tuned-2", 5)
    assert trials_in_mlflow(mine) == [f"{name} trial {n}" for name, c in counts for n in range(c)]


@pytest.mark.slow
@pytest.mark.parametrize("server", [postgres, mariadb])
def test_a_study_goes_to_a_database_server_and_back(store, merge, tmp_path, server):
    source = restore("format-1", tmp_path / "old") / "store"
    for name in ("files", "back"):
        store(name)
    with server() as address:
        for copied in ("3 trials copied", "0 trials copied"):
            assert copied in merge(source, "--storage", address, into="files")
        assert "3 trials copied" in merge(address, into="back")
    assert "0 trials copied" in merge(source, into="back")
    originals, copies = study("kept", source).trials, study("kept", "back").trials
    assert [(t.params, t.values) for t in copies] == [(t.params, t.values) for t in originals]


@pytest.mark.slow
def test_the_default_experiment_keeps_its_name_through_mariadb(store, merge):
    laptop = store("laptop")
    with mariadb() as address:
        for place, seeds in ((laptop, [0, 1]), (Location.resolve("results", address), [1, 2])):
            for seed in seeds:
                record(place, "default", seed)
        assert "1 copied, 1 there already" in merge("laptop", into=address)
        assert "1 copied, 2 there already" in merge(address, into="laptop")
    assert sorted(load_runs("laptop", experiment="default")["seed"]) == [0, 1, 2]


@pytest.mark.slow
def test_tuned_solvers_of_one_name_are_compared_and_reused_under_two(store, merge, capsys):
    def sweep(folder, *names, repeats):
        files = ",".join(f"{folder}/tuned/{name}.yaml" for name in names)
        options = f"solver={files}", f"store={folder}", f"repeats={repeats}", "budget.moves=1e2"
        assert _dispatch([*SWEEP, *options]) == 0
        return capsys.readouterr().out

    for folder, solver in (("mine", "annealing"), ("theirs", "descent")):
        text = f"format: 2\nname: tuned\nbased_on: {solver}\n"
        write_files(store(folder).folder, {"tuned/tuned.yaml": text})
        sweep(folder, "tuned", repeats=2)
    merge("theirs", into="mine")
    assert "2 run, 4 reused" in sweep("mine", "tuned", "tuned-2", repeats=3)
    runs = load_runs("mine").query("is_latest")
    assert runs["solver"].value_counts().to_dict() == {"tuned": 3, "tuned-2": 3}


@pytest.mark.slow
def test_a_studys_solver_follows_it_there_and_back(store, merge):
    def solver(folder, name):
        return yaml.safe_load(Path(folder, "tuned", f"{name}.yaml").read_text())

    for folder in ("mine", "theirs"):
        restore("format-2", Path(folder))
    execute("mine/store/optuna.db", "DELETE FROM study_user_attributes WHERE key = 'id'")
    mine, theirs = "mine/store", "theirs/store"
    merge(theirs, into=mine)
    assert solver(mine, "kept-2") == solver(theirs, "kept") | {"name": "kept-2"}
    study("kept-2", mine).add_trial(optuna.trial.create_trial(value=2))
    with Path(mine, "tuned/kept-2.yaml").open("a") as file:
        file.write("mix: {block: 3}\n")
    assert "the one not in use is" in merge(mine, into=theirs)
    assert solver(theirs, "kept") == solver(mine, "kept-2") | {"name": "kept"}
    assert solver(theirs, "set-aside/kept") == solver(mine, "kept")


def test_seconds_on_different_processors_are_not_pooled_in_silence(store, merge, caplog):
    places = map(store, ("fast", "slow"))
    for (seed, place), budget in itertools.product(enumerate(places), ("moves", "seconds")):
        record(place, budget, seed, **{f"budget.{budget}": 1})
    merge("slow", into="fast")
    assert caplog.text.count("On s, runs under a budget of seconds come from different") == 1
    for experiment, warnings in (("moves", 0), ("seconds", 1)):
        caplog.clear()
        load_runs("fast", experiment=experiment)
        assert caplog.text.count("different processors (fast; slow)") == warnings


@pytest.mark.parametrize(("change", "warns"), [("seed=0", False), ("solver=random", True)])
def test_a_sweep_warns_before_it_adds_seconds_to_another_processors(store, caplog, change, warns):
    location, sweep = store("results"), [*SWEEP, "budget.seconds=0.01"]
    assert _dispatch(sweep) == 0
    execute(location.sqlite_file, f"UPDATE tags SET value = 'abacus' WHERE key = '{Tag.CPU}'")
    assert _dispatch([*sweep, change]) == 0
    assert ("different processors" in caplog.text) == warns


def test_a_run_that_ends_after_it_was_copied_or_buried_gets_its_result(store, merge):
    recorder = Recorder(store("source"), "e")
    going, buried = (recorder.start("run", {"seed": n}, {Tag.JOB: "job"}) for n in (0, 1))
    recorder.abandon(buried, "killed", "it fell silent")
    shutil.copytree("source", "copy")
    for run in (going, buried):
        recorder.finish(run, Record("feasible", {"makespan": 1.5}, [], {}))
    assert "2 brought up to date" in merge("source", into="copy")
    assert list(load_runs("copy")["makespan"]) == [1.5, 1.5]


def test_a_run_that_was_made_twice_is_remembered(store, merge):
    source, target = store("source"), store("target")
    _, ours = (record(place, "e", seed=0) for place in (source, target))
    assert "0 copied, 1 there already" in merge("source", into="target")
    client = mlflow_client(target.uri)
    client.rename_experiment(ours.experiment_id, "anew")
    assert "0 copied, 1 there already" in merge("source", into="target")
    client.delete_run(ours.id)
    assert "0 copied, 1 left deleted" in merge("source", into="target")


def test_a_study_that_is_merged_while_it_runs_gets_its_winner(store, merge):
    source = optuna.create_study(
        study_name="s", storage=f"sqlite:///{store('source').folder}/optuna.db"
    )
    slow, quick = source.ask(), source.ask()
    source.tell(quick, 2)
    merge("source", into="target")
    source.tell(slow, 1)
    source.set_user_attr("winner", slow.number)
    assert "both stores" not in merge("source", into="target")
    merged = study("s", "target")
    assert merged.trials[merged.user_attrs["winner"]].value == 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line", ["name: tuned", "name:  'tuned'  # Mine.", 'name: "tuned"\r'])
def test_a_solver_is_renamed_however_it_was_saved(encoding, line):
    content = f"{line}\nschedule:\n  name: tuned\n".encode(encoding)
    renamed = yaml.safe_load(with_name(content, "tuned", "tuned-2"))
    assert renamed == {"name": "tuned-2", "schedule": {"name": "tuned"}}


@pytest.mark.slow
def test_a_users_studies_that_begin_alike_stay_apart(store, merge):
    storage = f"sqlite:///{store('source').folder}/optuna.db"
    one = optuna.create_study(study_name="one", storage=storage, direction="maximize")
    one.add_trial(optuna.trial.create_trial(value=1))
    optuna.copy_study(
        from_study_name="one", from_storage=storage, to_storage=storage, to_study_name="two"
    )
    study("two", "source").add_trial(optuna.trial.create_trial(value=2))
    for _ in range(2):
        merge("source", into="target")
        assert [study(name, "target").best_value for name in ("one", "two")] == [1, 2]
    assert len(optuna.get_all_study_names("sqlite:///target/optuna.db")) == 2


def test_bad_sources_are_refused_before_anything_is_written(store, merge):
    source = store("source")
    Path("later").mkdir()
    Path("later/store.json").write_text('{"format": 99}')
    Path("later/mlflow.db").touch()
    for name, cause in {
        "typo": "there is no store here",
        "source/mlflow.db": "Did you mean sqlite:///source/mlflow.db",
        "sqlite:///typo.db": "there is no store here",
        "later": "format 99",
    }.items():
        with pytest.raises(InputError, match=cause):
            merge("source", name, into="new")
    with pytest.raises(InputError, match="no source has the experiment 'typo'"):
        merge("source", "--experiment", "typo", into="new")
    assert not Path("new").exists()
    with pytest.raises(InputError, match="Did you mean http://localhost:5000"):
        merge("source", into="localhost:5000")
    store("results")
    for into in ("sqlite:///new.db", "http://127.0.0.1:9"):
        with pytest.raises(InputError, match="results is a source, so it cannot also take"):
            merge("source", "results", into=into)
    for name in ("./source/", source.uri):
        with pytest.raises(InputError, match="is the store that is merged into"):
            merge(name, into="source")
