"""Sweeps and tunings in which some runs go wrong, on real workers and a real store."""

import json
import os
import sys
from pathlib import Path

import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.experiments.store.format import StoreError, Tag
from duoplan.experiments.sweep import sweeper
from duoplan.experiments.workers import stragglers
from duoplan.planners import InputError, load_station, solve
from tests.helpers import execute, statuses

WAYWARD = """
import ctypes, os, pathlib, time
from duoplan.planners import Search, Workbench

class Wayward:
    '''On seed 1, it does what its `fault` says.'''

    def __init__(self, fault):
        self.fault = fault
        if fault == "crash-when-built":
            os.abort()

    def search(self, station, *, seed, budget):
        with open("searches", "a") as log:
            print(seed, os.getpid(), file=log)
        fault = self.fault if seed == 1 else None
        if fault == "edit":
            pathlib.Path(__file__).write_text(pathlib.Path(__file__).read_text() + "A=1")
        if fault in ("crash", "edit"):
            ctypes.string_at(0)
        if fault == "hang":
            ctypes.PyDLL(None).sleep(100)
        if fault == "swell":
            b"x" * (400 << 20)
        time.sleep(2.5 * (fault == "dawdle"))
        while self.fault == "meet" and len(pathlib.Path("searches").read_text().split()) < 4:
            time.sleep(0.01)
        return Search(Workbench(station, seed=seed).plan(), moves=1)
"""
OWN = ["-cd", "own", "solver=wayward", "budget.moves=9"]
SWEEP = ["run", "-m", *OWN, "station=tiny-odd", "bound.seconds=0", "repeats=3"]
LIMITS = ["limit.seconds=4", "limit.memory_mb=500"]


@pytest.fixture(autouse=True)
def folder(in_a_store, write_own):
    solver = "_target_: wayward.Wayward\nfault: none"
    write_own({"wayward.py": WAYWARD, "solver/wayward.yaml": solver})
    yield
    sys.modules.pop("wayward", None)


def searches():
    return [tuple(map(int, line.split())) for line in Path("searches").read_text().splitlines()]


@pytest.mark.parametrize("cores", [1, 2])
def test_each_bad_run_fails_alone(monkeypatch, capsys, cores):
    monkeypatch.setattr(sweeper, "cpu_count", lambda: cores)
    assert _dispatch([*SWEEP, *LIMITS, "solver.fault=crash,hang,swell"]) == 1
    out, err = capsys.readouterr()
    assert "6 run, 0 reused, 3 failed." in out
    runs = load_runs().set_index(["seed", "solver.fault"])
    causes = {"crash": "SIGSEGV", "hang": "limit.seconds=4", "swell": "limit.memory_mb=500"}
    for fault, cause in causes.items():
        assert cause in runs.loc[1, fault]["reason"] and cause in err
    assert runs.loc[1, "swell"]["peak_memory_mb"] > 500
    assert runs.loc[[0, 2], "peak_memory_mb"].between(50, 500).all()
    [log] = Path("results").rglob("solver.log")
    assert 'wayward.py", line 20 in search' in log.read_text()


def test_workers_run_at_once_are_reused_and_change_no_plan():
    assert (
        _dispatch(
            [
                *SWEEP,
                "repeats=6",
                "solver=wayward,annealing",
                "solver.fault=meet",
                "workers=2",
                "limit.seconds=60",
            ]
        )
        == 0
    )
    pids = {pid for _, pid in searches()}
    assert len(pids) == 2 and os.getpid() not in pids
    found = load_runs().query("solver == 'annealing'").sort_values("seed")["makespan"]
    station = load_station("tiny-odd")
    assert list(found) == [solve(station, seed=seed, moves=9).makespan for seed in range(6)]


def test_solve_stays_in_its_process_and_says_that_it_has_no_limits(caplog):
    assert _dispatch(["solve", "tiny-odd", *OWN, "workers=2", "limit.seconds=5"]) == 0
    assert searches() == [(0, os.getpid())]
    assert "does not use workers, limit.seconds" in caplog.text


def test_a_slow_run_is_named_and_left_to_end(monkeypatch, caplog):
    monkeypatch.setattr(stragglers, "_LEAST_SECONDS", 1)
    monkeypatch.setattr(stragglers, "_TIMES_THE_USUAL", 1)
    assert _dispatch([*SWEEP, "solver.fault=dawdle"]) == 0
    assert "wayward seed 1 is still running after" in caplog.text


def test_a_new_worker_does_not_record_edited_code_as_the_old():
    assert _dispatch([*SWEEP, "solver=wayward,descent", "solver.fault=edit"]) == 1
    runs = load_runs().set_index(["solver", "seed"])
    assert "other code" in runs.loc["wayward", 2]["reason"]
    assert runs["makespan"].count() == 4


@pytest.mark.parametrize("cores", [1, 2])
def test_no_search_is_lost_when_the_store_fails(tmp_path, monkeypatch, cores):
    monkeypatch.setattr(sweeper, "cpu_count", lambda: cores)
    database = tmp_path / "results/mlflow.db"
    execute(
        database, "CREATE TRIGGER full BEFORE INSERT ON metrics BEGIN SELECT RAISE(FAIL, 'x'); END"
    )
    with pytest.raises(StoreError, match="The result is kept"):
        _dispatch(SWEEP)
    # The command's process, which is ours, would have ended by now.
    gone = f"""UPDATE tags SET value = '["gone", 0, 0]' WHERE key = '{Tag.OWNER}'"""
    execute(database, f"DROP TRIGGER full; {gone}")
    assert _dispatch(SWEEP) == 0
    assert [seed for seed, _ in searches()].count(0) == 1
    assert statuses(tmp_path)["FINISHED"] == 3 and not list(tmp_path.glob("results/pending/*"))


@pytest.mark.slow
def test_each_bad_trial_is_lost_alone(capsys, caplog):
    space = "solver.fault=choice(none,other,crash,crash-when-built,hang,swell)"
    few = "train=[tiny-odd]", "test=[tiny-moving]", "seeds=2", "final_seeds=1", "test_seeds=2"
    assert _dispatch(["tune", *OWN, *LIMITS, *few, space, "workers=2", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["trials"], answer["lost"]) == (6, 4)
    for cause in ("SIGSEGV", "SIGABRT", "limit.seconds=4", "limit.memory_mb=500"):
        assert cause in caplog.text


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("workers=0", "workers"),
        ("workers=1,2", "one value"),
        ("limit.seconds=5,6", "one value"),
        ("limit.seconds=-1", "limit.seconds"),
        ("limit.seconds=nan", "limit.seconds"),
        ("limit.memory=5", "memory_mb"),
        ("limit=5", "limit"),
    ],
)
def test_bad_settings(override, message):
    with pytest.raises(InputError, match=message):
        _dispatch([*SWEEP, override])
