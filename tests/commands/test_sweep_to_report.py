import json

import pandas as pd
import pytest
from mlflow import MlflowClient

from duoplan.experiments import load_runs
from duoplan.planners import evaluate, load_plan, load_station
from tests.helpers import ROOT, run_duoplan, statuses, succeed

CELL = "=$x_{<b>$ (셀).yaml"
SWEEP = [
    "run",
    "-m",
    f"station=paper,./{CELL}",
    "solver=annealing,random,exhaustive",
    "mix=mixed,two-element",
    "budget.moves=500",
]


@pytest.mark.slow
def test_a_real_sweep_is_recorded_resumed_moved_and_reported(tmp_path):
    cell = tmp_path / CELL
    cell.write_text((ROOT / "examples/my-cell.yaml").read_text().replace("R1", "'${oops}'"))
    output = succeed(*SWEEP, "repeats=2", cwd=tmp_path)
    assert "13 run, 0 reused, 1 skipped" in output
    assert "6.58e13" in output
    assert "6 run, 13 reused" in succeed(*SWEEP[:2], "repeats=3", *SWEEP[:1:-1], cwd=tmp_path)

    (tmp_path / "results").rename(tmp_path / "moved 100%")
    cell.write_text(cell.read_text().replace("pick_time: 0.06", "pick_time: 0.07"))
    succeed("report", "--store", "moved 100%", cwd=tmp_path)
    assert "4 run, 3 reused" in succeed(*SWEEP, "store=moved 100%", cwd=tmp_path)
    (tmp_path / "moved 100%").rename(tmp_path / "results")
    assert "3 run, 0 reused" in succeed(*SWEEP, "station=paper", "rerun=true", cwd=tmp_path)

    before = (tmp_path / "results/mlflow.db").read_bytes()
    succeed("report", cwd=tmp_path)
    assert (tmp_path / "results/mlflow.db").read_bytes() == before
    assert {path.name for path in tmp_path.iterdir()} == {CELL, "results", "report"}
    summary = pd.read_csv(tmp_path / "report/summary.csv")
    assert summary["station"].nunique() == 3
    assert not summary["station"].str.startswith("=").any()
    paper = summary[summary["station"] == "paper"].set_index("variant")
    assert paper["runs"].to_dict() == {
        "annealing mix=mixed": 3,
        "annealing mix=two-element": 3,
        "random": 3,
    }
    page = (tmp_path / "report/index.html").read_text()
    assert (page.count('alt="convergence'), "<b>" in page, "6.58e13" in page) == (3, False, True)
    assert "too few" in page

    runs = load_runs(tmp_path / "results").query("station == 'paper' and solver == 'random'")
    assert paper.loc["random", "mean"] == pytest.approx(runs["makespan"].mean())
    client, run = MlflowClient(f"sqlite:///{tmp_path}/results/mlflow.db"), runs.iloc[-1]
    client.download_artifacts(run.run_id, "", str(tmp_path))
    plan, station = load_plan(tmp_path / "plan.json"), load_station(tmp_path / "station.yaml")
    assert evaluate(station, plan).makespan == run.makespan
    last = max(
        client.get_metric_history(run.run_id, "best_makespan"), key=lambda metric: metric.step
    )
    assert (last.step, last.value) == (500, run.makespan)

    (tmp_path / "results/store.json").write_text(json.dumps({"format": 99}))
    for command in ("run", "report"):
        refused = run_duoplan(command, cwd=tmp_path)
        assert (refused.returncode, "format 99" in refused.stderr) == (2, True)


@pytest.mark.slow
@pytest.mark.usefixtures("with_a_store")
def test_the_paper_sweep_is_set_beside_the_paper(tmp_path):
    succeed("run", "-m", "+sweep=paper", "repeats=2", "budget.moves=2000", cwd=tmp_path)
    assert statuses(tmp_path) == {"FINISHED": 10}
    succeed("report", cwd=tmp_path)
    page = (tmp_path / "report/index.html").read_text()
    assert all(
        text in page for text in ("Table 1: mixed moves", "3.945 s", "fitted", "steps-1-paper")
    )
