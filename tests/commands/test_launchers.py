import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import optuna
import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.sweeps import expand
from duoplan.experiments.launching import lease
from duoplan.experiments.sweep.entries import Invocation
from duoplan.experiments.sweep.sweeper import Sweeper
from duoplan.planners import InputError, load_station, solve
from tests.helpers import (
    DUOPLAN,
    ROOT,
    next_line,
    run_duoplan,
    started,
    succeed,
    wait_for,
    write_files,
)
from tests.services import postgres

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("with_a_store")]
SWEEP = ["run", "-m", "station=paper,./my-cell.yaml", "repeats=2", "budget.moves=300"]
MEETING = """
import os, pathlib, time
from duoplan.planners import solve, Search

class Meeting:
    '''A trial waits until another process has begun one too.'''

    def __init__(self, size, folder):
        self.size, self.folder = size, pathlib.Path(folder)

    def search(self, station, *, seed, budget):
        if self.size > 1:
            (self.folder / f"here-{os.getpid()}").touch()
            deadline = time.time() + 120
            while len(list(self.folder.glob("here-*"))) < 2 and time.time() < deadline:
                time.sleep(0.1)
        return Search(solve(station, seed=seed, moves=self.size * 5).plan)
"""
MEETING_FILE = "_target_: meeting.Meeting\nsize: 1\nfolder: null\n"
MOCK_SLURM = ROOT / "tests/data/mock_slurm.py"
FATAL = """
import os, pathlib, time, psutil
from duoplan.planners import Search, Workbench

class Fatal:
    '''Seed 0 kills its job, once. The others outlast it.'''

    def search(self, station, *, seed, budget):
        if seed == 0 and not os.path.exists("died"):
            pathlib.Path("died").touch()
            job = psutil.Process().parent().parent()
            job.kill()
            time.sleep(100)
        while not os.path.exists("died"):
            time.sleep(0.1)
        time.sleep(5)
        return Search(Workbench(station, seed=seed).plan(), moves=1)
"""
FATAL_SIZE = """
import os, pathlib, psutil
from duoplan.planners import Search, solve

class Fatal:
    '''The first trial of size 3 kills its job.'''

    def __init__(self, size=1):
        self.size = size

    def search(self, station, *, seed, budget):
        if self.size == 3 and not os.path.exists("died"):
            pathlib.Path("died").touch()
            psutil.Process().parent().parent().kill()
        return Search(solve(station, seed=seed, moves=self.size * 5).plan)
"""


@pytest.fixture
def folder(tmp_path):
    shutil.copy(ROOT / "examples/my-cell.yaml", tmp_path)
    return tmp_path


def own_solver(folder, source):
    """The arguments that choose the class `Fatal` in this source."""
    write_files(folder, {"own/fatal.py": source, "own/solver/fatal.yaml": "_target_: fatal.Fatal"})
    return "-cd", "own", "solver=fatal"


def assert_same_as_serial(folder):
    stations = {"paper": load_station("paper"), "my-cell": load_station(folder / "my-cell.yaml")}
    assert load_runs(folder / "results").set_index(["station", "seed"])["makespan"].to_dict() == {
        (name, seed): solve(station, seed=seed, moves=300).makespan
        for name, station in stations.items()
        for seed in (0, 1)
    }


@pytest.mark.parametrize("launcher", ["joblib", "submitit_local"])
def test_local_launchers(folder, launcher):
    if launcher == "submitit_local":
        pytest.importorskip("submitit", reason="needs the extra `slurm`")
    assert "4 run" in succeed(*SWEEP, f"hydra/launcher={launcher}", cwd=folder)
    assert_same_as_serial(folder)


def test_batches_go_out_in_launches_of_the_size_asked_for(folder):
    launcher = "hydra/launcher=joblib", "hydra.launcher.n_jobs=2", "hydra.launcher.verbose=1"
    done = run_duoplan(*SWEEP, *launcher, "hydra.sweeper.max_batch_size=3", cwd=folder)
    assert (done.stderr.count("Using backend"), "3 out of   3" in done.stderr) == (2, True)
    assert_same_as_serial(folder)


@pytest.mark.parametrize(
    "launcher",
    [
        ["hydra/launcher=submitit_slurm"],
        ["hydra/launcher=ray", "hydra.launcher.ray.init.address=auto"],
    ],
)
@pytest.mark.from_nothing
def test_sqlite_is_refused_for_other_machines(tmp_path, monkeypatch, launcher):
    """No launcher is started, whatever the outcome."""
    pytest.importorskip("hydra_plugins.hydra_ray_launcher", reason="needs the extra `ray`")
    pytest.importorskip("submitit", reason="needs the extra `slurm`")
    monkeypatch.chdir(tmp_path)
    sweep = expand(Composer(Request("run", tuple(launcher))))
    with pytest.raises(InputError, match="Give tracking_uri="):
        Sweeper(sweep, Invocation("id", "command"), print)
    assert not list(tmp_path.iterdir())


def test_a_worker_on_another_machine_ends_when_the_lease_does(tmp_path):
    code = (
        "import pathlib, time; from duoplan.experiments.launching import lease\n"
        "with lease.while_held(pathlib.Path('lease')): print(flush=True); time.sleep(100)"
    )
    with lease.held(tmp_path / "lease"):
        worker = subprocess.Popen(
            [sys.executable, "-c", code], cwd=tmp_path, stdout=subprocess.PIPE
        )
        assert worker.stdout.readline() == b"\n"
    with worker:
        assert worker.wait(60) == 1


def on_a_ray_cluster(arguments, folder):
    isolate = ["unshare", "--net", "--pid", "--fork", "--kill-child", "--mount-proc"]
    if not Path(DUOPLAN).with_name("ray").exists():
        pytest.skip("needs the extra `ray`")
    if not shutil.which("ip") or subprocess.run([*isolate, "true"]).returncode:
        pytest.skip("needs iproute2, and the right to make a network namespace")
    command = [
        *isolate,
        "bash",
        ROOT / "tests/data/ray_cluster.sh",
        DUOPLAN,
        *arguments,
        "hydra/launcher=ray",
    ]
    command += [
        "hydra.launcher.ray.init.address=127.0.0.1:6379",
        "+hydra.launcher.ray.init._node_ip_address=127.0.0.1",
    ]
    with tempfile.TemporaryDirectory(
        dir="/tmp"
    ) as short:  # Ray's socket paths have a length limit.
        environment = os.environ | {
            "PATH": f"{Path(DUOPLAN).parent}:{os.environ['PATH']}",
            "RAY_TMPDIR": short,
        }
        subprocess.run(command, cwd=folder, env=environment, check=True, timeout=400)


def test_a_ray_cluster_of_two_nodes(folder):
    on_a_ray_cluster(SWEEP, folder)
    assert_same_as_serial(folder)


@pytest.mark.parametrize("launcher", ["joblib", "submitit_local", "ray"])
def test_tuning_on_a_launcher(tmp_path, launcher):
    write_files(tmp_path, {"own/meeting.py": MEETING, "own/solver/meeting.yaml": MEETING_FILE})
    command = ["tune", "--config-dir", "own", "solver=meeting", f"solver.folder={tmp_path}"]
    command += ["solver.size=range(1,6)", "train=[tiny-odd]", "test=[tiny-moving]", "workers=2"]
    command += ["seeds=2", "final_seeds=1", "test_seeds=2"]
    if launcher == "ray":
        on_a_ray_cluster(command, tmp_path)
    else:
        pytest.importorskip(launcher.partition("_")[0], reason="needs the extra `slurm`")
        assert "used up" in succeed(*command, f"hydra/launcher={launcher}", cwd=tmp_path)
    study = optuna.load_study(study_name="tuned", storage=f"sqlite:///{tmp_path}/results/optuna.db")
    assert sorted(trial.params["solver.size"] for trial in study.trials) == [1, 2, 3, 4, 5]
    assert len({trial.user_attrs["owner"] for trial in study.trials}) == 3
    assert (tmp_path / "results/tuned/tuned.yaml").exists()


@pytest.mark.from_nothing
def test_tuning_on_other_machines_needs_a_shared_database(tmp_path):
    pytest.importorskip("submitit", reason="needs the extra `slurm`")
    done = run_duoplan("tune", "hydra/launcher=submitit_slurm", cwd=tmp_path)
    assert (done.returncode, "Give storage=" in done.stderr) == (2, True)
    assert not list(tmp_path.iterdir())


@pytest.fixture
def slurm(tmp_path):
    """A sweep's arguments and environment for the mock in tests/data/mock_slurm.py."""
    pytest.importorskip("submitit", reason="needs the extra `slurm`")
    (tools := tmp_path / "bin").mkdir()
    for name in ("sbatch", "srun", "sacct", "scancel"):
        (tools / name).write_text(f'#!/bin/sh\nexec "{sys.executable}" "{MOCK_SLURM}" {name} "$@"')
        (tools / name).chmod(0o755)
    with postgres() as address:
        sweep = ["run", "-m", "station=tiny-odd", "bound.seconds=0", f"tracking_uri={address}"]
        path = f"{tools}:{os.environ['PATH']}"
        yield [*sweep, "hydra/launcher=submitit_slurm"], os.environ | {"PATH": path}


def notes_of_slurm(folder):
    notes = folder / "slurm.log"
    return notes.read_text().splitlines() if notes.exists() else []


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.parametrize(("seconds", "most_jobs"), [(10, 500), (1000, 1000)])
def test_arrays_fit_slurm_and_are_cancelled_with_the_command(
    tmp_path, slurm, sent, seconds, most_jobs
):
    sweep, environment = slurm
    (tmp_path / "queue-is-full").touch()
    with started(
        *sweep, "repeats=1100", f"budget.seconds={seconds}", cwd=tmp_path, env=environment
    ) as command:
        wait_for(lambda: "sacct" in notes_of_slurm(tmp_path))
        command.send_signal(sent)
        wait_for(lambda: "scancel 1" in notes_of_slurm(tmp_path))
    pickles = list(tmp_path.rglob("*_submitted.pkl"))
    assert notes_of_slurm(tmp_path)[0] == f"sbatch {len(pickles)}" and len(pickles) <= most_jobs
    assert sum(file.stat().st_size for file in pickles) < 8e6


@pytest.mark.parametrize("launcher", ["submitit_slurm", "submitit_local"])
def test_one_jobs_death_leaves_the_others_and_says_what_is_left(tmp_path, slurm, launcher):
    sweep, environment = slurm
    sweep += [*own_solver(tmp_path, FATAL), "repeats=3", "budget.moves=1e7"]
    sweep += [f"hydra/launcher={launcher}"]
    done = run_duoplan(*sweep, cwd=tmp_path, env=environment)
    assert done.returncode == 1 and "2 run, 0 reused, 1 left to do." in done.stdout, done.stderr
    assert "ended with no result" in done.stderr and "run the same command" in done.stderr
    assert "1 run, 2 reused." in run_duoplan(*sweep, cwd=tmp_path, env=environment).stdout
    assert not [note for note in notes_of_slurm(tmp_path) if note.startswith("scancel")]


@pytest.mark.parametrize("launcher", ["joblib", "submitit_local"])
def test_a_crash_in_a_launchers_job_costs_one_run(tmp_path, launcher):
    pytest.importorskip(launcher.partition("_")[0], reason="needs the extra `slurm`")
    crashing = own_solver(tmp_path, FATAL.replace("job.kill()", "os.abort()"))
    sweep = "run", *crashing, "station=tiny-odd", "repeats=3", "workers=1"
    done = run_duoplan(*sweep, "budget.moves=9", f"hydra/launcher={launcher}", cwd=tmp_path)
    assert "2 run, 0 reused, 1 failed." in done.stdout and "SIGABRT" in done.stderr
    assert done.stderr.count("\n") == 1


def test_a_slow_run_in_a_job_is_named_by_the_command(tmp_path):
    pytest.importorskip("submitit", reason="needs the extra `slurm`")
    (tmp_path / "hang").touch()
    sweep = "run", "-cd", str(ROOT / "tests/data/faulty"), "solver=faulty", "repeats=2"
    with started(*sweep, "hydra/launcher=submitit_local", cwd=tmp_path) as command:
        assert "faulty seed 1 is still running" in next_line(command.stderr)


def test_a_tuning_goes_on_when_one_job_dies(tmp_path):
    pytest.importorskip("submitit", reason="needs the extra `slurm`")
    command = ["tune", *own_solver(tmp_path, FATAL_SIZE), "workers=2"]
    command += ["solver.size=range(1,6)", "train=[tiny-odd]", "test=[tiny-moving]", "test_seeds=2"]
    done = run_duoplan(*command, "hydra/launcher=submitit_local", cwd=tmp_path)
    assert "5 trials" in done.stdout and "a job was lost" in done.stderr
