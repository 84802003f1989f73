"""No command costs the user a file, and a damaged file of ours costs as little as it can."""

import shutil
import sys

import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.planners import InputError
from duoplan.planners.files import guarding_inputs
from tests.helpers import ROOT, contents, restore, run_duoplan, succeed

INPUT = "overwrite an input"
OWN = "-cd own solver=late-acceptance"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve station.yaml --out hard-link", INPUT),
        ("solve station=station.yaml --out store/../link", INPUT),
        ("solve mine -cd own --out own/station/mine.yaml", INPUT),
        ("solve paper solver=store/tuned/kept.yaml --out store/tuned/kept.yaml", INPUT),
        (f"solve paper {OWN} --out own/late_acceptance.py", INPUT),
        (f"line-speed paper {OWN} --out own/solver/late-acceptance.yaml", INPUT),
        ("replay station.yaml plan.json --out ./plan.json", INPUT),
        ("import-board top.pos --out top.pos", INPUT),
        ("arrange station.yaml --out link", INPUT),
        ("arrange paper --cell station.yaml --loading station.yaml", INPUT),
        ("arrange paper --out a.yaml --plan store/../a.yaml", "two outputs"),
        ("solve paper --out store", "is a folder"),
        ("solve paper --out plan.json/plan.json", "not a folder"),
        ("line-speed paper --out /proc/plans/plan.json", "cannot write it"),
        ("generate --out plan.json", "not a folder"),
        ("report --store store --out plan.json", "not a folder"),
        ("tune store=plan.json", "not a folder"),
    ],
)
@pytest.mark.slow
def test_an_output_is_checked_before_the_work(tmp_path, monkeypatch, command, message):
    monkeypatch.chdir(restore("format-1", tmp_path))
    monkeypatch.setattr("sys.dont_write_bytecode", True)
    monkeypatch.syspath_prepend(shutil.copytree(ROOT / "examples/own_solver", tmp_path / "own"))
    monkeypatch.delitem(sys.modules, "late_acceptance", raising=False)
    (tmp_path / "own/station").mkdir()
    shutil.copy("station.yaml", "own/station/mine.yaml")
    shutil.copy(ROOT / "examples/blinker-top.pos", "top.pos")
    (tmp_path / "hard-link").hardlink_to("station.yaml")
    (tmp_path / "link").symlink_to("station.yaml")
    for work in (
        "experiments.config.jobs.solve",
        "planners.design.line_speed.fastest_line",
        "planners.design.arranging.arrangement.arrange",
        "experiments.workers.pool.Pool.call",
    ):
        monkeypatch.setattr(f"duoplan.{work}", None)
    before = contents(tmp_path)
    with guarding_inputs(), pytest.raises(InputError, match=message):
        _dispatch(command.split())
    assert contents(tmp_path) == before


@pytest.mark.slow
def test_damaged_artifacts_cost_only_their_own_curves_and_plans(tmp_path):
    store = restore("format-1", tmp_path) / "store"
    ids = load_runs(store).set_index("solver")["run_id"]

    def artifact(solver, name):
        return store / "artifacts" / ids[solver] / "artifacts" / name

    artifact("annealing", "trace.json").unlink()
    artifact("kept", "trace.json").write_text("[1, 2")
    artifact("exact", "plan.json").write_text('{"steps": []}')
    for solver in ("annealing", "kept"):  # What is left is a station, but another.
        lines = artifact(solver, "station.yaml").read_text().splitlines(keepends=True)
        artifact(solver, "station.yaml").write_text("".join(lines[:-1]))
    done = run_duoplan("report", "--store", store, cwd=tmp_path)
    assert (done.returncode, "missing or damaged" in done.stderr) == (0, True)
    page = (tmp_path / "report/index.html").read_text()
    assert all(run_id in page for run_id in ids)
    assert 'alt="convergence-1' in page and 'alt="cell-1' in page

    # With no manifest, the folder is as the first release left it.
    (tmp_path / "report/.duoplan-report.json").unlink()
    shutil.rmtree(store / "artifacts")
    succeed("report", "--store", store, cwd=tmp_path)
    assert ["distribution" in path.stem for path in tmp_path.glob("report/figures/*")] == [True] * 4
