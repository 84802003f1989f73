import os
import resource
import signal
from contextlib import ExitStack

import pytest

from duoplan.experiments import load_runs
from tests.helpers import ROOT, query, run_duoplan, started, statuses, succeed, wait_for
from tests.services import free_port, mlflow_server, postgres

pytestmark = pytest.mark.slow
FAULTY = [
    "run",
    "-m",
    "--config-dir",
    str(ROOT / "tests/data/faulty"),
    "solver=faulty",
    "repeats=3",
]


@pytest.mark.parametrize("launcher", ["basic", "joblib"])
def test_ctrl_c(tmp_path, launcher):
    (tmp_path / "hang").touch()
    with started(*FAULTY, f"hydra/launcher={launcher}", cwd=tmp_path) as sweep:
        wait_for((tmp_path / "hanging").exists)
        os.killpg(sweep.pid, signal.SIGINT)
        assert sweep.wait(60) == 130
        assert "the same command" in sweep.stderr.readline()
    assert statuses(tmp_path) == {"FINISHED": 1, "KILLED": 1}


def test_a_killed_run_is_redone_and_a_live_one_is_left_alone(tmp_path):
    (tmp_path / "hang").touch()
    with started(*FAULTY, cwd=tmp_path):
        wait_for((tmp_path / "hanging").exists)
        succeed("run", "budget.moves=9", cwd=tmp_path)
        assert statuses(tmp_path) == {"FINISHED": 2, "RUNNING": 1}
    (tmp_path / "hang").unlink()
    assert "2 run, 1 reused" in succeed(*FAULTY, cwd=tmp_path)
    assert statuses(tmp_path) == {"FINISHED": 4, "KILLED": 1}


def test_a_run_that_raises(tmp_path):
    (tmp_path / "fail").touch()
    done = run_duoplan(*FAULTY, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (
        1,
        "Failed paper faulty seed 1: RuntimeError: told to fail\n",
    )
    assert "told to fail" in load_runs(tmp_path / "results").set_index("seed").loc[1, "reason"]
    (tmp_path / "fail").unlink()
    assert "1 run, 2 reused" in succeed(*FAULTY, cwd=tmp_path)


def test_two_sweeps_of_four_workers_on_a_new_store(tmp_path):
    arguments = [
        "run",
        "-m",
        "budget.moves=range(100,108)",
        "repeats=2",
        "hydra/launcher=joblib",
        "hydra.launcher.n_jobs=4",
    ]
    with started(*arguments, cwd=tmp_path) as one, started(*arguments, cwd=tmp_path) as other:
        assert (one.wait(400), other.wait(400)) == (0, 0)
    assert statuses(tmp_path) == {"FINISHED": 16}
    assert query(
        tmp_path / "results/mlflow.db", "SELECT count(DISTINCT experiment_id) FROM runs"
    ) == [(1,)]


def test_a_store_that_fills_up_keeps_the_result(tmp_path):
    (tmp_path / "hang").touch()
    with started(*FAULTY, cwd=tmp_path) as sweep:
        wait_for((tmp_path / "hanging").exists)
        resource.prlimit(sweep.pid, resource.RLIMIT_FSIZE, (30_000, 30_000))
        (tmp_path / "hang").unlink()
        assert sweep.wait(60) == 1
        assert "The result is kept" in sweep.stderr.read()
    succeed(*FAULTY, cwd=tmp_path)
    assert (tmp_path / "solved").read_text() == "012"
    assert statuses(tmp_path)["FINISHED"] == 3


def test_a_store_that_cannot_be_written(tmp_path):
    done = run_duoplan("run", "store=/proc/results", cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "cannot write to the store /proc/results" in done.stderr


def test_a_server_on_postgresql_that_goes_away(tmp_path):
    port = free_port()
    uri = f"http://127.0.0.1:{port}"
    (tmp_path / "hang").touch()
    with postgres() as backend, ExitStack() as stack:
        with mlflow_server(backend, tmp_path / "served", port):
            sweep = stack.enter_context(started(*FAULTY, f"tracking_uri={uri}", cwd=tmp_path))
            wait_for((tmp_path / "hanging").exists)
        (tmp_path / "hang").unlink()
        assert sweep.wait(60) == 1
        assert "The result is kept" in sweep.stderr.read()
        with mlflow_server(backend, tmp_path / "served", port):
            assert "2 run, 1 reused" in succeed(*FAULTY, f"tracking_uri={uri}", cwd=tmp_path)
            assert "3 runs" in succeed("report", "--tracking-uri", uri, cwd=tmp_path)
    assert (tmp_path / "solved").read_text() == "012"
    assert not (tmp_path / "results/mlflow.db").exists()
