import shutil

import pytest

from duoplan.experiments.config.composer import Composer
from duoplan.experiments.config.solver_file import write_solver_file
from duoplan.experiments.config.sweeps import expand
from duoplan.planners import Budget, InputError, Mix, Reheating
from duoplan.planners.solvers.annealing import Annealing
from tests.helpers import ROOT


def jobs(*arguments):
    return expand(Composer(), list(arguments), multirun=True).jobs


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("solver=anealing", "Did you mean 'annealing'"),
        ("station=papr", "Did you mean 'paper'"),
        ("+sweep=papers", "Did you mean 'paper'"),
        ("repeat=3", "Did you mean 'repeats'"),
        ("mix.blok=3", "Did you mean 'mix.block'"),
        ("budget.move=3", "Did you mean 'moves'"),
        ("station.conveyor.sped=0", "Did you mean 'speed'"),
        ("station.conveyor.speed=0.01,9", "so fast"),
        ("station=./paper.yaml", "cannot read it"),
        ("solver.workpieces=best", "'optimal' or 'searched'"),
        ("repeats=0", "repeats"),
        ("seed=x", "could not be converted"),
        ("budget.moves=-1", "greater than"),
        ("paper", "key=value"),
    ],
)
def test_mistakes_fail_before_any_run(argument, message):
    with pytest.raises(InputError, match=message):
        jobs(argument)


def test_combinations_that_do_not_differ_run_once():
    labels = [
        job.label
        for job in jobs(
            "solver=descent,random",
            "mix=mixed,block",
            "schedule=linear,reheating",
            "schedule.reheats=2",
        )
    ]
    assert labels == ["paper descent mixed", "paper descent block", "paper random"]


def test_one_budget_lifts_the_other():
    assert jobs("budget.seconds=2")[0].budget == Budget(seconds=2)
    assert jobs("budget.moves=1e6", "budget.seconds=2")[0].budget == Budget(moves=10**6, seconds=2)
    assert jobs("+sweep=paper", "budget.seconds=2")[0].budget == Budget(seconds=2)


def test_identity_is_content_not_spelling(tmp_path):
    path = shutil.copy(ROOT / "conf/station/paper.yaml", tmp_path / "내 cell (2).yaml")
    key = jobs("solver.patience=9", "budget.moves=1000")[0].key
    assert jobs("budget.moves=1e3", f"station={path}", "solver.patience=9")[0].key == key
    assert jobs("solver.patience=9", "budget.moves=1001")[0].key != key
    assert jobs("solver.patience=9", "budget.moves=1000", "station.pick_time=0.05")[0].key != key


def test_an_override_wins_over_a_solver_file(tmp_path):
    tuned = Annealing(mix=Mix(block=3), schedule=Reheating(start=0.77, reheats=5))
    write_solver_file(tmp_path / "t.yaml", "cells", tuned)
    solver = f"solver={tmp_path / 't.yaml'}"
    assert jobs(solver)[0].solver.build() == tuned
    changed = jobs(solver, "schedule.reheats=2", "mix=two-element")[0].solver.build()
    assert (changed.schedule, changed.mix.block) == (Reheating(start=0.77, reheats=2), 0)
