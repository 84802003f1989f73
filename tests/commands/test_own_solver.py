import shutil

import pytest

from duoplan.experiments import load_runs
from tests.helpers import ROOT, run_duoplan, succeed

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("with_a_store")]


def test_it_is_swept_resumed_versioned_and_scored(tmp_path):
    source = shutil.copytree(ROOT / "examples/own_solver", tmp_path / "mine") / "late_acceptance.py"
    sweep = [
        "run",
        "-m",
        "--config-dir",
        "mine",
        "station=cell-60",
        "solver=late-acceptance",
        "solver.memory=1,9",
        "budget.moves=300",
    ]
    assert "2 run" in succeed(*sweep, "hydra/launcher=joblib", cwd=tmp_path)
    assert load_runs(tmp_path / "results")["makespan"].between(14.9, 17).all()
    assert "2 reused" in succeed(*sweep, cwd=tmp_path)
    (tmp_path / "mine/notes.py").write_text("print('no solver imports this')")
    assert "2 reused" in succeed(*sweep, cwd=tmp_path)
    source.write_text(source.read_text().replace("problem.random", "0 * problem.random"))
    failed = run_duoplan(*sweep, cwd=tmp_path)
    assert (failed.returncode, failed.stderr.count("breaks rule 1")) == (1, 2)
