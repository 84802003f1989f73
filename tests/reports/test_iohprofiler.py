"""`duoplan export`, read back by the real iohinspector."""

import json
import math
import random
from pathlib import Path

import numpy as np
import pytest
from iohinspector import DataManager

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.planners import InputError
from duoplan.reports.iohprofiler import rows_of

EXPORT = ["export", "--format", "iohprofiler", "--out", "ioh"]
pytestmark = pytest.mark.usefixtures("in_a_store")


def loaded(*, monotonic):
    """Each run's algorithm, function and last value, which must also be its listed best."""
    manager = DataManager()
    manager.add_folder("ioh")
    rows = manager.load(monotonic=monotonic, include_meta_data=True).sort("data_id", "evaluations")
    ends = rows.group_by("data_id").last()
    assert ends["raw_y"].to_list() == ends["best_y"].to_list()
    assert monotonic or ends["evaluations"].to_list() == ends["evals"].to_list()
    return sorted(ends.select("algorithm_name", "function_name", "raw_y").iter_rows())


@pytest.mark.parametrize("budget", ["budget.moves=300", "budget.moves=1", "budget.seconds=0.02"])
@pytest.mark.slow
def test_every_run_loads_with_its_makespan(budget):
    sweep = ["run", "-m", "bound.seconds=0", "repeats=3"]
    assert _dispatch([*sweep, budget, "station=tiny-odd,cell-20", "solver=annealing,random"]) == 0
    assert _dispatch([*sweep, "station=tiny-odd", "solver=exact,exhaustive"]) == 0
    runs = load_runs()
    next(Path("results").rglob("trace.json")).unlink()
    assert _dispatch(EXPORT) == 0
    wanted = sorted(runs[["solver", "station", "makespan"]].itertuples(index=False, name=None))
    assert loaded(monotonic=False) == loaded(monotonic=True) == wanted


def test_a_runs_rows_are_its_improvements():
    assert _dispatch(["run", "station=cell-20", "budget.moves=300", "bound.seconds=0"]) == 0
    assert _dispatch(EXPORT) == 0
    [trace] = Path("results").rglob("trace.json")
    best_at = {max(moves, 1): best for moves, _, best, *_ in json.loads(trace.read_text())}
    (manager := DataManager()).add_folder("ioh")
    rows = dict(manager.load(monotonic=False).select("evaluations", "raw_y").iter_rows())
    assert len(rows) > 5 and rows == pytest.approx({at: best_at[at] for at in rows}, rel=1e-4)


def test_an_export_replaces_the_one_before_and_nothing_else():
    sweep = ["run", "-m", "station=tiny-odd", "solver=annealing,descent", "budget.moves=9"]
    assert _dispatch(sweep) == 0
    assert _dispatch(EXPORT) == 0
    Path("ioh/mine.txt").write_text("kept")
    assert _dispatch([*EXPORT, "--only", "solver=descent", "--name", "../하강 'x'=descent"]) == 0
    assert [run[0] for run in loaded(monotonic=True)] == ["../하강 'x'"]
    assert sorted(path.name for path in Path("ioh").glob("[!.]*")) == ["1-x", "mine.txt"]
    next(Path("ioh").rglob("*.dat")).write_text("edited")
    with pytest.raises(InputError, match="not as an export wrote it"):
        _dispatch([*EXPORT, "--only", "solver=descent", "--name", "x=descent"])


def test_rows_begin_at_one_rise_and_end_at_the_evaluators_makespan():
    rng = random.Random(0)
    for _ in range(300):
        counts = sorted(rng.choices(range(rng.choice([1, 3, 50])), k=rng.randint(1, 6)))
        values = sorted(rng.choices([1.0, 2.0, 3.0, 4.0, math.inf], k=len(counts)), reverse=True)
        trace = np.array([[n, n / 10, v, v, 0] for n, v in zip(counts, values, strict=True)])
        moves, makespan = counts[-1] + rng.choice([0, 0, 5]), rng.choice([0.999, 1.001])
        at, best, _ = zip(*rows_of(trace, makespan, moves, 9.0), strict=True)
        assert at[0] == 1 and list(at) == sorted(set(at))
        assert list(best) == sorted(best, reverse=True) and best[-1] == makespan
        assert at[-1] == moves or not moves


def test_a_plan_is_not_credited_before_it_was_found():
    trace = np.array([[40, 0.4, 3.0, 3.0, 0], [50, 0.5, 3.0, 4.0, 0], [70, 0.7, 2.0, 2.0, 0]])
    rows = [(1, math.inf, 0), (40, 3.0, 0.4), (70, 2.0, 0.7), (100, 2.0, 1.0)]
    assert rows_of(trace, 2.0, 100, 1.0) == rows
