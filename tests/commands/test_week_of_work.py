"""Sweeps, edits and reports, one after another on one store."""

import re
import shutil

import pandas as pd
import pytest

from duoplan.experiments import load_runs
from tests.helpers import ROOT, run_duoplan, succeed, write_files

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("with_a_store")]

WALKER = """
    from duoplan.planners import Search, solve

    class Walker:
        def search(self, station, *, seed, budget):
            found = solve(station, "{}", seed=seed + 99, moves=budget.moves, bound_seconds=0)
            return Search(found.plan, moves=found.moves)
"""
STEADY = """
    from duoplan.planners import Linear

    class Steady(Linear):
        pass
"""
SWEEP = "run", "-m", "-cd", "own", "budget.moves=2000", "repeats=5", "bound.seconds=0"


def report(folder, *arguments):
    succeed("report", *arguments, cwd=folder)
    return re.sub(r"<[^>]*>", " ", (folder / "report/index.html").read_text())


def test_an_edit_is_numbered_compared_and_undone(tmp_path):
    def sweep(method):
        files = {
            "walker.py": WALKER.format(method),
            "solver/walker.yaml": "_target_: walker.Walker",
        }
        write_files(tmp_path / "own", files)
        return succeed(*SWEEP, "solver=walker,annealing", "station=cell-20,paper", cwd=tmp_path)

    sweep("random")
    sweep("descent")
    page = report(tmp_path)
    assert "walker v2 is better than walker v1 on 2 stations" in page
    assert re.search(r"latest version, v2 of 20\d\d-\d\d-\d\d \d\d:\d\d UTC", page)
    assert "walker v1" not in (tmp_path / "report/table.tex").read_text()
    summary = pd.read_csv(tmp_path / "report/summary.csv").query("station == 'paper'")
    latest = dict(zip(summary["variant"], summary["is_latest"], strict=True))
    assert latest == {"annealing": True, "walker v1": False, "walker v2": True}

    assert "0 run, 20 reused" in sweep("random")
    runs = load_runs(tmp_path / "results").query("solver == 'walker'")
    assert runs.groupby("version")["is_latest"].all().to_dict() == {1: True, 2: False}
    assert runs.groupby("version")["version_date"].first().is_monotonic_increasing
    page = report(tmp_path, "--only", "station=paper", "--name", "W=walker")
    assert (
        "W v1 is worse than W v2 on paper" in page
        and "Only the runs whose station is paper" in page
    )
    assert set(pd.read_csv(tmp_path / "report/runs.csv")["station"]) == {"paper"}
    for option in (["--only", "solver=walkr"], ["--name", "W=walkr"]):
        refused = run_duoplan("report", *option, cwd=tmp_path)
        assert (refused.returncode, "Did you mean 'walker" in refused.stderr) == (2, True)


def test_other_names_other_schedules_and_other_experiments(tmp_path):
    files = {"steady.py": STEADY, "schedule/steady.yaml": "_target_: steady.Steady"}
    write_files(tmp_path / "own", files | {"solver/downhill.yaml": ""})
    shutil.copy(ROOT / "conf/solver/descent.yaml", tmp_path / "own/solver/downhill.yaml")
    sweep = *SWEEP, "station=cell-60", "station.pick_time=0.05"
    succeed(*sweep, "solver=tandem", "budget.moves=2e5", "experiment=first", cwd=tmp_path)
    succeed(*sweep, "solver=descent,downhill,annealing", cwd=tmp_path)
    succeed(*sweep, "schedule=steady", cwd=tmp_path)
    assert load_runs(tmp_path / "results")["is_latest"].all()
    page = report(tmp_path)
    assert "downhill and descent are the same solver under two names" in page
    assert "experiment first: tandem, seed" in page
    best = load_runs(tmp_path / "results", experiment="first")["makespan"].min()
    assert set(pd.read_csv(tmp_path / "report/summary.csv")["best_known"].round(9)) == {
        round(best, 9)
    }
