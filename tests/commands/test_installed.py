import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import ROOT

pytestmark = pytest.mark.slow
UV = Path(sys.executable).with_name("uv")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_a_clean_install_works_from_another_folder(tmp_path, source):
    if not UV.exists() or not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout, and the environment that `make` builds")
    venv = tmp_path / "venv"
    # The libraries may keep their bytecode, and the kernels need not be fast.
    quick = {"PYTHONDONTWRITEBYTECODE": "", "NUMBA_OPT": "0"}
    environment = os.environ | quick | {"XDG_CACHE_HOME": str(tmp_path / "cache")}

    def run(*command):
        subprocess.run(
            command, cwd=tmp_path, check=True, env=None if command[0] == UV else environment
        )

    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run("git", "clone", "-q", ROOT, "clone")
        run(UV, "build", "-q", "--wheel", "--python", sys.executable, "--out-dir", "dist", "clone")
        shutil.rmtree(tmp_path / "clone")
        [package] = tmp_path.glob("dist/*.whl")
    run(UV, "venv", "-q", "--python", sys.executable, venv)
    run(UV, "pip", "install", "-q", "--python", venv, "-c", ROOT / "constraints.txt", package)
    # Root writes anywhere, so a file in each cache folder's place stands for a read-only install.
    [installed] = venv.glob("lib/*/site-packages/duoplan")
    for folder in [path for path in installed.rglob("*") if path.is_dir()]:
        (folder / "__pycache__").touch()

    duoplan = venv / "bin/duoplan"
    run(duoplan, "run", "-m", "station=tiny-odd", "solver=annealing,descent", "budget.moves=99")
    small = "train=[tiny-odd]", "test=[tiny-moving]", "final_seeds=1", "test_seeds=2"
    run(duoplan, "tune", *small, "trials=3", "budget.moves=99")
    run(duoplan, "report", "--experiment", "default,tuning")
    assert "Tuning study" in (tmp_path / "report/index.html").read_text()
    assert list(tmp_path.glob("cache/duoplan/kernels-*/*/*.nbi"))
    for name in (
        "planners/py.typed",
        "conf/cell/default.yaml",
        "reports/plans/templates/replay.js",
        "reports/dashboard/assets/style.css",
    ):
        assert (installed / name).is_file()
