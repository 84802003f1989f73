"""What earlier releases stored still opens, and the names that they published still exist.

tests/data/format-1 was written by the release at commit f8c9ec1, and is never regenerated; release
8547e70 writes the same. Its databases are SQL dumps, with the store's folder and the host renamed.
tests/data/format-2 holds what has a second format: a study of `tandem`, and its solver file.
"""

import json

import pytest

from duoplan import planners
from duoplan.experiments import load_runs
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.sweeps import expand
from duoplan.experiments.tuning.config import read_tuning
from duoplan.experiments.tuning.study import SharedStudy
from duoplan.experiments.tuning.trials import setup_of
from tests.helpers import restore, succeed, write_files

PUBLISHED = """
Activity Budget DuoplanError Evaluation Geometric IllegalPlanError InputError Linear LundyMees Mix
MoveCounts NoFeasiblePlanError NotApplicableError Plan Reheating Result Search Solver Station Step
Task TracePoint Workbench best_known dump_plan dump_station evaluate generate_station load_plan
load_station lower_bound parse_plan parse_station solve
"""
TARGETS = {
    "solver": "annealing.Annealing annealing.Descent auto.Auto exact.Exact exhaustive.Exhaustive "
    "random_search.RandomSearch tandem.Tandem",
    "schedule": "settings.Geometric settings.Linear settings.LundyMees settings.Reheating",
    "mix": "settings.Mix",
}


@pytest.fixture
def kept(tmp_path):
    return restore("format-1", tmp_path)


def test_published_names_remain():
    assert [name for name in PUBLISHED.split() if not hasattr(planners, name)] == []


@pytest.mark.parametrize(("group", "target"), [(g, t) for g in TARGETS for t in TARGETS[g].split()])
def test_released_targets_remain(tmp_path, group, target):
    write_files(tmp_path, {f"{group}/mine.yaml": f"_target_: duoplan.planners.solvers.{target}"})
    request = Request("run", (f"{group}=mine",), config_dir=str(tmp_path))
    solver = expand(Composer(request)).tasks[0].job.solver.build()
    built = solver if group == "solver" else getattr(solver, group)
    assert type(built).__name__ == target.rpartition(".")[2]


def test_a_kept_station_plan_and_store_open_whole(kept):
    station = planners.load_station(kept / "station.yaml")
    timed = planners.evaluate(station, planners.load_plan(kept / "plan.json"))
    assert timed.makespan == pytest.approx(1.689576, abs=1e-6)
    runs = load_runs(kept / "store").set_index("solver")
    assert runs["makespan"].round(6).to_dict() == {
        "annealing": 1.689576,
        "kept": 1.689576,
        "exact": 1.683386,
    }
    assert set(runs["station_hash"]) == {station.content_hash}


@pytest.mark.slow
def test_a_kept_store_and_study_go_on(kept):
    succeed("report", "--store", "store", cwd=kept)
    assert "Tuning study kept" in (kept / "report/index.html").read_text()
    run = "run", "station=station.yaml", "solver=store/tuned/kept.yaml", "seed=1", "store=store"
    succeed(*run, "budget.moves=12", cwd=kept)
    assert len(load_runs(kept / "store")) == 4
    study = "study=kept", "train=[tiny-odd]", "test=[tiny-moving]", "seeds=2", "budget.moves=20"
    tuned = succeed("tune", *study, "trials=4", "test_seeds=2", "store=store", "--json", cwd=kept)
    assert json.loads(tuned)["trials"] == 4


def test_a_study_and_a_solver_file_of_the_second_format_open(tmp_path, monkeypatch, searcher):
    monkeypatch.chdir(restore("format-2", tmp_path))
    study = "study=kept", "train=[cell-20]", "test=[tiny-moving]", "seeds=2", "budget.moves=200"
    request = Request("tune", (*study, "solver=tandem", "trials=5", "store=store"))
    shared = SharedStudy(read_tuning(Composer(request))[0], searcher)
    shared.work()
    assert [trial.number for trial in shared.finished()] == [0, 1, 2, 3, 4]
    [task] = expand(Composer(Request("run", ("solver=store/tuned/kept.yaml",)))).tasks
    kept = [setup_of(trial, shared.tuning.space).spec(()).build() for trial in shared.finished()]
    assert task.job.solver.build() in kept[:4]
