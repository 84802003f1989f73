import os
import resource
import signal
import urllib.request
from contextlib import ExitStack

import psutil
import pytest
from sqlalchemy import NullPool, create_engine

from duoplan.experiments import load_runs
from duoplan.experiments.store.addresses import reveal
from duoplan.experiments.store.format import Location
from duoplan.experiments.store.loading import StoreReader
from duoplan.experiments.store.recorder import Recorder
from tests.helpers import (
    IMPATIENT,
    ROOT,
    contents,
    is_gone,
    next_line,
    query,
    restore,
    run_duoplan,
    started,
    statuses,
    succeed,
    wait_for,
    write_files,
)
from tests.services import free_port, listening, mlflow_server, postgres, relayed

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("with_a_store")]
FAULTY = [
    "run",
    "-m",
    "--config-dir",
    str(ROOT / "tests/data/faulty"),
    "solver=faulty",
    "repeats=3",
]
SOURCE = ROOT / "tests/data/faulty/faulty.py"
FAILURE = f"Failed paper faulty seed 1: RuntimeError: told to fail ({SOURCE}, line 17)\n"
LAUNCHERS = {
    "basic": [],
    "workers": ["workers=2"],
    "joblib": ["hydra/launcher=joblib", "hydra.launcher.n_jobs=2"],
    "submitit": ["hydra/launcher=submitit_local"],
}


def wait_until_it_hangs(folder, finished=1):
    wait_for((folder / "hanging").exists)
    wait_for(lambda: statuses(folder) == {"FINISHED": finished, "RUNNING": 1})


@pytest.mark.parametrize("launcher", ["basic", "workers", "joblib"])
def test_ctrl_c(tmp_path, launcher):
    (tmp_path / "hang").touch()
    finished = 1 if launcher == "basic" else 2  # The other worker does the last repeat.
    with started(*FAULTY, *LAUNCHERS[launcher], cwd=tmp_path) as sweep:
        wait_until_it_hangs(tmp_path, finished)
        os.killpg(sweep.pid, signal.SIGINT)
        assert sweep.wait(60) == 130
        assert "the same command" in sweep.stderr.readlines()[-1]
    assert statuses(tmp_path) == {"FINISHED": finished, "KILLED": 1}


def assert_all_end(command, sent):
    """The signal goes to the command alone."""
    family = psutil.Process(command.pid).children(recursive=True)
    assert len(family) > 1
    command.send_signal(sent)
    assert command.wait(60) == (-9 if sent == signal.SIGKILL else 130)
    wait_for(lambda: all(is_gone(process.pid) for process in family))


@pytest.mark.parametrize(
    ("launcher", "sent"),
    [("joblib", signal.SIGKILL), ("joblib", signal.SIGTERM), ("submitit", signal.SIGHUP)],
)
def test_workers_end_with_the_sweep(tmp_path, launcher, sent):
    if launcher == "submitit":
        pytest.importorskip("submitit", reason="needs the extra `slurm`")
    (tmp_path / "hang").touch()
    with started(*FAULTY, *LAUNCHERS[launcher], cwd=tmp_path) as sweep:
        wait_for((tmp_path / "hanging").exists)
        assert_all_end(sweep, sent)


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
@pytest.mark.parametrize("command", [FAULTY, ["tune", *FAULTY[2:5], "solver.size=range(9)"]])
def test_a_signal_ends_a_solver_that_hears_nothing(tmp_path, command, sent):
    (tmp_path / "deaf").touch()
    with started(*command, cwd=tmp_path) as process:
        wait_for((tmp_path / "hanging").exists)
        assert_all_end(process, sent)


def test_a_constructor_that_crashes_is_named_and_one_that_hangs_can_be_ended(tmp_path):
    stuck = "open('built', 'w').close(); ctypes.PyDLL(None).system(b'sleep 500')"
    for name, text in {"crashes": "ctypes.string_at(0)", "hangs": stuck}.items():
        files = {f"{name}.py": f"import ctypes\ndef make(): {text}"}
        write_files(tmp_path, files | {f"solver/{name}.yaml": f"_target_: {name}.make"})
    said = run_duoplan("run", "-cd", ".", "solver=crashes", cwd=tmp_path).stderr
    assert "Segmentation fault" in said and 'crashes.py", line 2' in said
    with started("run", "-cd", ".", "solver=hangs", cwd=tmp_path) as sweep:
        wait_for((tmp_path / "built").exists)
        sweep.terminate()
        assert sweep.wait(60) == -signal.SIGTERM


@pytest.mark.parametrize("backend", ["server", "database"])
def test_a_sweep_waits_for_its_store(tmp_path, backend):
    (tmp_path / "hang").touch()
    with ExitStack() as stack:
        address = stack.enter_context(postgres())
        if backend == "server":
            stack.enter_context(mlflow_server(address, tmp_path / "served", port := free_port()))
            address = f"http://127.0.0.1:{port}"
        relay_address, relay = stack.enter_context(relayed(address))
        command = *FAULTY, f"tracking_uri={relay_address}", "limit.seconds=500"
        sweep = stack.enter_context(started(*command, cwd=tmp_path))
        wait_for((tmp_path / "hanging").exists)
        relay.cut()
        (tmp_path / "hang").unlink()
        assert "waiting up to 600 s" in next_line(sweep.stderr)
        relay.is_cut = False
        assert (sweep.wait(120), "is back" in sweep.stderr.read()) == (0, True)
        runs = load_runs(tmp_path / "results", tracking_uri=address)
    assert (sorted(runs["seed"]), runs["makespan"].count()) == ([0, 1, 2], 3)
    assert (tmp_path / "solved").read_text() == "012"


def test_a_tuning_waits_for_its_database(tmp_path):
    with postgres() as address, relayed(address) as (relay_address, relay):
        command = "tune", "train=[tiny-odd]", "test=[tiny-moving]", "budget.moves=2e4", "trials=40"
        with started(*command, "workers=2", f"storage={relay_address}", cwd=tmp_path) as tune:
            while " of 40 trials" not in tune.stdout.readline():
                assert tune.poll() is None
            relay.cut()
            assert "waiting up to 600 s" in next_line(tune.stderr)
            relay.is_cut = False
            assert tune.wait(200) == 0, tune.stderr.read()
            assert "40 trials: " in tune.stdout.read()


def test_tunes_workers_end_with_it(tmp_path):
    with started("tune", "trials=9999", "budget.moves=2e3", "workers=2", cwd=tmp_path) as tune:
        wait_for(lambda: len(query(tmp_path / "results/optuna.db", "SELECT * FROM trials")) > 2)
        assert_all_end(tune, signal.SIGKILL)


@pytest.mark.parametrize("sent", [signal.SIGHUP, signal.SIGKILL])
@pytest.mark.from_nothing
def test_mlflows_server_shows_an_old_moved_store_and_ends_with_the_dashboard(tmp_path, sent):
    before = contents(restore("mlflow-3.1.4", tmp_path / "results"))
    run_id = load_runs(tmp_path / "results")["run_id"][0]
    with started("dashboard", "--port", "0", cwd=tmp_path) as dashboard:
        _, mlflow = (dashboard.stdout.readline().split()[-1] for _ in range(2))
        mlflow = mlflow.partition("/#")[0]
        wait_for(lambda: listening(int(mlflow.rpartition(":")[2])))
        with urllib.request.urlopen(
            f"{mlflow}/api/2.0/mlflow/artifacts/list?run_id={run_id}"
        ) as files:
            assert b"plan.json" in files.read()
        assert_all_end(dashboard, sent)
    assert contents(tmp_path / "results") == before


def test_a_killed_run_is_redone_and_a_live_one_is_left_alone(tmp_path):
    (tmp_path / "hang").touch()
    with started(*FAULTY, cwd=tmp_path):
        wait_until_it_hangs(tmp_path)
        succeed("run", "budget.moves=9", cwd=tmp_path)
        assert statuses(tmp_path) == {"FINISHED": 2, "RUNNING": 1}
    (tmp_path / "hang").unlink()
    assert "2 run, 1 reused" in succeed(*FAULTY, cwd=tmp_path)
    assert statuses(tmp_path) == {"FINISHED": 4, "KILLED": 1}


def test_a_run_that_raises(tmp_path):
    (tmp_path / "fail").touch()
    done = run_duoplan(*FAULTY, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (1, FAILURE)
    assert "told to fail" in load_runs(tmp_path / "results").set_index("seed").loc[1, "reason"]
    (tmp_path / "fail").unlink()
    assert "1 run, 2 reused" in succeed(*FAULTY, cwd=tmp_path)


def test_a_solver_that_exits_fails_its_run_alone(tmp_path):
    (tmp_path / "exit").touch()
    done = run_duoplan(*FAULTY, cwd=tmp_path)
    assert (done.returncode, "2 run, 0 reused, 1 failed" in done.stdout) == (1, True)
    for command in ("solve", "line-speed"):
        done = run_duoplan(command, "paper", *FAULTY[2:5], "seed=1", cwd=tmp_path)
        message = f"duoplan: the solver called sys.exit() ({SOURCE}, line 19)\n"
        assert (done.returncode, done.stderr) == (1, message)


@pytest.mark.parametrize("launcher", ["basic", "joblib"])
def test_a_failure_is_told_at_once_and_can_stop_the_sweep(tmp_path, launcher):
    (tmp_path / "fail").touch()
    long = [*FAULTY, "repeats=100000", *LAUNCHERS[launcher]]
    with started(*long, "store=going", cwd=tmp_path) as sweep:
        assert sweep.stderr.readline() == FAILURE
        assert sweep.poll() is None
    done = run_duoplan(*long, "repeats=500", "fail_fast=true", cwd=tmp_path)
    made = statuses(tmp_path)
    assert (done.returncode, made["FAILED"], made["RUNNING"]) == (1, 1, 0)
    assert made["FINISHED"] == 1 if launcher == "basic" else made["FINISHED"] < 400
    assert f"1 failed, {499 - made['FINISHED']} not started." in done.stdout


@pytest.mark.from_nothing
def test_a_file_system_with_no_locks(tmp_path):
    mock = """
        import errno, fcntl, os
        real = fcntl.flock
        def flock(file, how):
            if "/results/" in os.readlink(f"/proc/self/fd/{file}"):
                raise OSError(errno.ENOSYS, "no locks here")
            real(file, how)
        fcntl.flock = flock
        """
    write_files(tmp_path, {"mock/sitecustomize.py": mock, "results/.mlflow.db.lock": ""})
    environment = os.environ | {"PYTHONPATH": "mock", "XDG_STATE_HOME": str(tmp_path / "state")}
    done = run_duoplan("run", "station=tiny-odd", cwd=tmp_path, env=environment, timeout=120)
    assert (done.returncode, statuses(tmp_path)) == (0, {"FINISHED": 1})
    assert list(tmp_path.glob("state/duoplan/locks/*"))


@pytest.mark.from_nothing
def test_a_password_is_used_but_neither_shown_nor_stored(tmp_path):
    pytest.importorskip("submitit", reason="needs the extra `slurm`")
    with postgres("me@lab", "ott@er/heron") as plain:
        inline = plain.replace("me%40lab", "me@lab:ott@er/heron")
        in_query = f"{plain}?password=ott%40er/heron"
        engine = create_engine(reveal(in_query), poolclass=NullPool, isolation_level="AUTOCOMMIT")
        with engine.connect() as database:
            database.exec_driver_sql("CREATE DATABASE postgres2")
        write_files(tmp_path / "conf", {"run.yaml": f"tracking_uri: {inline}"})
        (work := tmp_path / "work").mkdir()
        run = ["run", "-m", "-cd", "../conf", "station=tiny-odd", "seed=0,1", "budget.moves=9"]
        small = "train=[tiny-odd]", "test=[tiny-moving]", "trials=2", "budget.moves=9", "workers=2"
        shown = ""
        for status, arguments in (
            (0, [*run, *LAUNCHERS["submitit"], "hydra.sweep.dir=jobs", f"tracking_uri={in_query}"]),
            (0, [*run, *LAUNCHERS["submitit"], "seed=2"]),
            (0, [*run, "--cfg", "all", f"+hydra.sweeper.params.tracking_uri={inline}"]),
            (0, [*run, "--info", "config"]),
            (2, ["tune", *small, f"storage={inline}"]),
            (0, ["tune", *small, f"storage={inline}2", f"tracking_uri={in_query}"]),
            (0, ["report", "--tracking-uri", inline, "--experiment", "default"]),
            (1, [*run, f"tracking_uri={inline}-absent"]),
            (2, [*run, f"trackng_uri={in_query}"]),
            (2, ["report", f"tracking_uri={inline}"]),
        ):
            done = run_duoplan(*arguments, cwd=work)
            assert done.returncode == status, done.stderr
            shown += done.stdout + done.stderr
        reader = StoreReader(Location.resolve(work / "results", inline))
        before = reader.revision()
        Recorder(Location.resolve(work / "results", inline), "default").note_reuse(["code"])
        assert reader.revision() != before and reader.report_data(["default"]).best_runs
        assert "3 runs of" in shown and "Traceback" not in shown
        with engine.connect() as database:
            for table in ("tags", "params"):
                shown += str(database.exec_driver_sql(f"SELECT * FROM {table}").all())
    assert "heron" not in shown
    assert [path for path, content in contents(work).items() if b"heron" in (content or b"")] == []
    assert len(list(work.rglob("*_submitted.pkl"))) == 3  # The launcher's files were among them.


@pytest.mark.from_nothing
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


@pytest.mark.from_nothing
def test_two_stores_make_one_sqlite_file_at_once(tmp_path):
    run = "run", "station=tiny-odd", "repeats=3", "tracking_uri=sqlite:///results/mlflow.db"
    with (
        started(*run, "store=a", cwd=tmp_path) as one,
        started(*run, "store=b", "seed=3", cwd=tmp_path) as other,
    ):
        assert (one.wait(200), other.wait(200)) == (0, 0)
    assert statuses(tmp_path) == {"FINISHED": 6}


def test_a_store_that_fills_up_keeps_the_result(tmp_path):
    (tmp_path / "hang").touch()
    with started(*FAULTY, cwd=tmp_path) as sweep:
        wait_until_it_hangs(tmp_path)
        resource.prlimit(sweep.pid, resource.RLIMIT_FSIZE, (30_000, 30_000))
        (tmp_path / "hang").unlink()
        assert sweep.wait(60) == 1
        assert "The result is kept" in sweep.stderr.read()
    succeed(*FAULTY, cwd=tmp_path)
    # The last search may have begun before the store failed, and was then cut short.
    assert (tmp_path / "solved").read_text() in ("012", "0122")
    assert statuses(tmp_path)["FINISHED"] == 3


def test_a_temporary_folder_too_deep_for_a_socket(tmp_path):
    (deep := tmp_path / ("deep" * 30)).mkdir()
    done = run_duoplan(
        "run", "budget.moves=9", cwd=tmp_path, env=os.environ | {"TMPDIR": str(deep)}
    )
    assert (done.returncode, list(deep.iterdir())) == (0, [])


def test_a_store_that_cannot_be_written(tmp_path):
    done = run_duoplan("run", "store=/proc/results", cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "cannot write to the store /proc/results" in done.stderr


@pytest.mark.from_nothing
def test_a_server_on_postgresql_that_goes_away(tmp_path):
    port = free_port()
    uri = f"http://127.0.0.1:{port}"
    (tmp_path / "hang").touch()
    with postgres() as backend, ExitStack() as stack:
        with mlflow_server(backend, tmp_path / "served", port):
            sweep = stack.enter_context(
                started(*FAULTY, f"tracking_uri={uri}", cwd=tmp_path, env=IMPATIENT)
            )
            while "seed 0" not in sweep.stdout.readline():
                assert sweep.poll() is None
            wait_for((tmp_path / "hanging").exists)
        (tmp_path / "hang").unlink()
        assert sweep.wait(60) == 1
        assert "The result is kept" in sweep.stderr.read()
        with mlflow_server(backend, tmp_path / "served", port):
            assert "2 run, 1 reused" in succeed(*FAULTY, f"tracking_uri={uri}", cwd=tmp_path)
            assert "3 runs" in succeed("report", "--tracking-uri", uri, cwd=tmp_path)
    assert (tmp_path / "solved").read_text() == "012"
    assert not (tmp_path / "results/mlflow.db").exists()
