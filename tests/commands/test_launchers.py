import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from duoplan.experiments import load_runs
from duoplan.planners import load_station, solve
from tests.helpers import DUOPLAN, ROOT, succeed

pytestmark = pytest.mark.slow
SWEEP = ["run", "-m", "station=paper,./my-cell.yaml", "repeats=2", "budget.moves=300"]


@pytest.fixture
def folder(tmp_path):
    shutil.copy(ROOT / "examples/my-cell.yaml", tmp_path)
    return tmp_path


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


def test_a_ray_cluster_of_two_nodes(folder):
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
        *SWEEP,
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
    assert_same_as_serial(folder)
