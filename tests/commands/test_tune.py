import json
import os
import re
import signal
from contextlib import ExitStack

import numpy as np
import optuna
import pandas as pd
import pytest

from duoplan.experiments.cli import _dispatch
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.store.addresses import reveal
from duoplan.experiments.store.format import StoreError
from duoplan.experiments.tuning import config
from duoplan.experiments.tuning.scoring import PENALTY, score, stages
from duoplan.experiments.tuning.study import SharedStudy
from duoplan.experiments.tuning.verdict import mean_interval
from duoplan.planners import InputError
from tests.helpers import IMPATIENT, execute, query, run_duoplan, started, succeed, wait_for
from tests.services import postgres

SMALL = [
    "study=cells",
    "train=[cell-20,paper]",
    "test=[lopsided-31]",
    "budget.moves=2e3",
    "final_seeds=2",
    "test_seeds=3",
]
TINY = [
    "train=[tiny-odd]",
    "test=[tiny-moving]",
    "budget.moves=20",
    "final_seeds=1",
    "test_seeds=2",
]


def read_tuning(overrides):
    return config.read_tuning(Composer(Request("tune", tuple(overrides))))[0]


def trials_in(storage):
    return optuna.load_study(study_name="cells", storage=reveal(storage)).trials


def assert_whole(trials, total):
    finished = [trial for trial in trials if trial.state.name in ("COMPLETE", "PRUNED")]
    assert len(finished) in total
    assert all(trial.state.is_finished() for trial in trials)
    starts = [
        trial.params["start"]
        for trial in trials
        if "start" in trial.params and "makespans" not in trial.user_attrs
    ]
    assert len(set(starts)) == len(starts)


@pytest.mark.slow
@pytest.mark.usefixtures("with_a_store")
def test_tune_then_run_and_report(tmp_path):
    answer = json.loads(succeed("tune", *SMALL, "trials=12", "--json", cwd=tmp_path))
    assert (answer["trials"], answer["solver_file"]) == (12, "results/tuned/cells.yaml")
    assert set(answer["test"]["lopsided-31"]) == {"default", "tuned"}
    trials = trials_in(f"sqlite:///{tmp_path}/results/optuna.db")
    assert (trials[0].value, trials[0].params) == (1, read_tuning([]).space.default_params)
    assert any(trial.state.name == "PRUNED" for trial in trials)
    children = "SELECT count(*) FROM tags WHERE key = 'mlflow.parentRunId'"
    assert query(tmp_path / "results/mlflow.db", children) == [(12,)]

    succeed(
        "run", "-m", f"solver=annealing,{answer['solver_file']}", "budget.moves=99", cwd=tmp_path
    )
    succeed("report", cwd=tmp_path)
    assert set(pd.read_csv(tmp_path / "report/summary.csv")["solver"]) == {"annealing", "cells"}
    assert len(list(tmp_path.glob("report/figures/study-*.png"))) == 3


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("budget.moves=3e3", "budget.moves from 2000 to 3000"),
        ("space.start=[0.1,1]", "schedule.start from"),
        ("solver.patience=50", "solver.patience from null to 50"),
        ("solver=descent", "tunes annealing"),
        ("train=[paper]", "the train stations"),
        ("test=[paper]", "in both"),
        ("trails=3", "Did you mean 'trials'"),
        ("study=../x", "names a file"),
    ],
)
@pytest.mark.slow
def test_refusals(tmp_path, change, message, searcher):
    SharedStudy(read_tuning([*SMALL, f"store={tmp_path}"]), searcher)
    with pytest.raises(InputError, match=message):
        SharedStudy(read_tuning([*SMALL, f"store={tmp_path}", change]), searcher)


def test_the_objective(searcher):
    tuning = read_tuning(SMALL)
    race, final, test = ({instance.seed for instance in stage} for stage in stages(tuning))
    assert len(race | final | test) == 5 + 2 + 3
    instance = stages(tuning).race[0]
    hopeless = instance._replace(station=instance.station.at_speed(0.4))
    assert searcher.attempt(tuning, tuning.space.default, hopeless, "")[:4] == (None, None, (), "")
    assert (score(None, 4.0, instance), score(5.0, 4.0, instance)) == (PENALTY, 1.25)
    assert 1 <= score(9.0, None, instance) < score(10.0, None, instance) < PENALTY


def test_the_interval_matches_a_table_of_students_t():
    assert mean_interval(np.array([1.0, 2.0, 3.0])) == pytest.approx((-0.484, 4.484), abs=1e-3)


@pytest.mark.slow
@pytest.mark.usefixtures("with_a_store")
def test_it_goes_on_after_ctrl_c_and_kill(tmp_path):
    def count():
        return len(query(tmp_path / "results/optuna.db", "SELECT number FROM trials"))

    for sent, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
        enough = count() + 4
        with started("tune", *SMALL, "trials=9999", cwd=tmp_path) as process:
            wait_for(lambda enough=enough: count() >= enough)
            os.killpg(process.pid, sent)
            assert process.wait(60) == status
    total = count() + 6
    done = run_duoplan("tune", *SMALL, f"trials={total}", "workers=2", "--json", cwd=tmp_path)
    assert json.loads(done.stdout)["trials"] == total
    assert_whole(trials_in(f"sqlite:///{tmp_path}/results/optuna.db"), [total])


@pytest.mark.slow
def test_two_stores_share_a_study_through_postgresql(tmp_path):
    with postgres() as url:
        command = ["tune", *SMALL, "trials=25", f"storage={url}"]
        with (
            started(*command, "store=a", cwd=tmp_path) as a,
            started(*command, "store=b", cwd=tmp_path) as b,
        ):
            assert (a.wait(400), b.wait(400)) == (0, 0), a.stderr.read() + b.stderr.read()
        assert_whole(trials_in(url), [25])


def test_a_worker_goes_on_when_a_peer_fails_its_trial(tmp_path, searcher):
    study = SharedStudy(read_tuning([*TINY, "trials=3", f"store={tmp_path}"]), searcher)
    execute(
        tmp_path / "optuna.db",
        "CREATE TRIGGER peer AFTER INSERT ON trial_intermediate_values BEGIN UPDATE trials "
        "SET state = 'FAIL' WHERE trial_id = new.trial_id AND number = 1; END",
    )
    study.work()
    assert [trial.number for trial in study.finished()] == [0, 2, 3]


def test_a_half_made_database_is_made_again_and_another_optunas_is_refused(tmp_path, searcher):
    tuning, file = read_tuning([*TINY, f"store={tmp_path}"]), tmp_path / "optuna.db"
    execute(file, "CREATE TABLE studies (study_id INTEGER, study_name TEXT)")
    assert len(SharedStudy(tuning, searcher).finished()) == 1
    for version, advice in (("v2.6.0.a", "optuna storage upgrade"), ("v99", "install -U optuna")):
        execute(file, f"UPDATE alembic_version SET version_num = '{version}'")
        with pytest.raises(InputError, match=advice):
            SharedStudy(tuning, searcher)
    file.write_bytes(file.read_bytes()[:5000])
    with pytest.raises(StoreError, match="malformed"):
        SharedStudy(tuning, searcher)


@pytest.mark.slow
@pytest.mark.usefixtures("with_a_store")
def test_a_study_made_anew_is_not_mixed_with_the_old_one(tmp_path):
    for trials in (3, 2):
        (tmp_path / "optuna.db").unlink(missing_ok=True)
        _dispatch(["tune", *TINY, f"trials={trials}", f"store={tmp_path}"])
    children = "SELECT count(*) FROM tags WHERE key = 'mlflow.parentRunId' GROUP BY value"
    assert sorted(query(tmp_path / "mlflow.db", children)) == [(2,), (3,)]


@pytest.mark.slow
@pytest.mark.parametrize("workers", [1, 2])
def test_a_database_that_stops_in_the_middle_of_a_study(tmp_path, workers):
    with ExitStack() as stack:
        with postgres() as url:
            command = ["tune", *SMALL, "trials=9999", f"storage={url}", f"workers={workers}"]
            process = stack.enter_context(started(*command, cwd=tmp_path, env=IMPATIENT))
            while not re.match(r"([3-9]|\d\d+) of", process.stdout.readline()):
                assert process.poll() is None
        assert process.wait(60) == 1
        waiting, first, advice = process.stderr.read().splitlines()
        assert "waiting up to 2 s" in waiting
        assert "cannot use the store postgresql://" in first and "trials are kept" in advice
