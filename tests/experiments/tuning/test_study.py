"""The race, its ends, and going on with it, in the real Optuna and MLflow."""

import json
import shlex
import shutil
from pathlib import Path
from statistics import fmean

import numpy as np
import optuna
import pytest
import yaml

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.tuning import config
from duoplan.experiments.tuning.racing import shuffled
from duoplan.experiments.tuning.study import SharedStudy, Stop
from duoplan.planners import DuoplanError, InputError
from tests.helpers import ROOT, query, restore

EFFORT = """
import sys
from dataclasses import dataclass
from duoplan.planners import Search, solve

@dataclass
class Effort:
    '''More moves make a better plan, and some numbers of them are fatal. It owns up to 5000.'''

    moves: int

    def __post_init__(self):
        if self.moves == 13:
            raise ValueError("unlucky")

    def search(self, station, *, seed, budget):
        with open("runs.log", "a") as log:
            print(self.moves, seed, len(station.parts), file=log)
        if self.moves == 14:
            sys.exit()
        if self.moves == 15:
            return 1 / 0
        claimed = 10**6 if self.moves == 5000 else 0
        return Search(solve(station, seed=seed, moves=self.moves).plan, moves=claimed)
"""
OWN = ["--config-dir", "own", "solver=effort", "train=[cell-20,tiny-odd]", "test=[paper]"]
FEW = ["seeds=3", "final_seeds=2", "test_seeds=4"]


@pytest.fixture(autouse=True)
def folder(write_own):
    files = {"effort.py": EFFORT, "solver/effort.yaml": "_target_: effort.Effort\nmoves: 30"}
    write_own(files)


@pytest.fixture
def shared(searcher):
    def open_study(*overrides):
        request = Request("tune", overrides, config_dir="own")
        return SharedStudy(config.read_tuning(Composer(request))[0], searcher)

    return open_study


def stored(name="tuned", store="results"):
    return optuna.load_study(study_name=name, storage=f"sqlite:///{store}/optuna.db")


@pytest.mark.slow
def test_a_small_space_is_used_up_and_all_agree_on_its_winner(tmp_path, capsys, caplog):
    space = "solver.moves=choice(1,2,3,13,14,15,30,600,5000)"
    command = ["tune", *OWN, *FEW, space, "budget.moves=77"]
    assert _dispatch([*command, "--json"]) == 0
    answer, study = json.loads(capsys.readouterr().out), stored()
    assert (answer["trials"], answer["lost"], answer["ended"]) == (8, 3, "space")
    assert (answer["settings"], answer["defaults"]) == ({"solver.moves": 600}, {"solver.moves": 30})
    assert answer["gain"] and answer["interval"][0] < answer["change"] < answer["interval"][1] < 0
    assert answer["winner"] == study.best_trial.number == study.user_attrs["winner"]
    assert study.metric_names == ["makespan / default's"]
    assert "did not count its moves" in answer["verdict"]
    assert 13 not in [trial.params["solver.moves"] for trial in study.trials]
    assert "drawn again. For one: Effort: unlucky" in caplog.text
    for reason in ("sys.exit()", "ZeroDivisionError", "overran"):
        assert reason in caplog.text
    assert query("results/mlflow.db", "SELECT count(*) FROM runs WHERE status='FAILED'") == [(3,)]
    runs = (tmp_path / "runs.log").read_text().splitlines()
    assert len(runs) == len(set(runs))
    pruned = study.get_trials(states=[optuna.trial.TrialState.PRUNED])
    assert pruned
    for trial in pruned:
        assert trial.value == pytest.approx(fmean(trial.intermediate_values.values()))
        assert trial.value > study.best_value
    file = yaml.safe_load((tmp_path / answer["solver_file"]).read_text())
    assert file["tuned_for"] == {
        "train": ["cell-20", "tiny-odd"],
        "test": ["paper"],
        "budget": {"moves": 77},
    }

    assert _dispatch(command) == 0
    said = capsys.readouterr().out
    assert ["solver.moves", "30", "600"] in [line.split() for line in said.splitlines()]
    assert "The space is used up" in said and "No gain" not in said
    hint = shlex.split(said.partition("Use it:")[2].splitlines()[0])
    assert _dispatch([*hint[1:], "seed=5", "repeats=4"]) == 0
    runs = load_runs("results", experiment="default")
    means = runs.groupby("solver")["makespan"].mean()
    assert [means["effort"], means["tuned"]] == pytest.approx(
        list(answer["test"]["paper"].values())
    )
    assert set(runs["budget.moves"]) == {"77"}


def test_a_study_of_lost_trials_fails_and_says_that_it_gained_nothing(capsys):
    with pytest.raises(DuoplanError, match="nothing was tuned"):
        _dispatch(["tune", *OWN, *FEW, "solver.moves=14,15"])
    assert "No gain." in capsys.readouterr().out


def test_a_default_that_overruns_is_no_yardstick(tmp_path):
    (tmp_path / "own/solver/effort.yaml").write_text("_target_: effort.Effort\nmoves: 5000")
    with pytest.raises(DuoplanError, match="the default overran its budget on"):
        _dispatch(["tune", *OWN, "seeds=1", "solver.moves=1,2"])


def test_a_space_that_the_solver_refuses_whole_is_bad_input():
    with pytest.raises(InputError, match=r"no point of the space makes a solver.*unlucky"):
        _dispatch(["tune", *OWN, *FEW, "solver.moves=choice(13)"])


@pytest.mark.slow
def test_the_hint_sets_the_winner_beside_a_default_with_fixed_values(capsys):
    fixed = "schedule=linear", "mix.block=0", "budget.moves=20"
    assert _dispatch(["tune", "train=[tiny-odd]", "test=[paper]", *FEW, "trials=2", *fixed]) == 0
    path = capsys.readouterr().out.partition(" solver=")[2].partition(",")[0]
    default = yaml.safe_load(Path(path).read_text())
    assert (default["schedule"]["name"], default["mix"]["block"]) == ("linear", 0)


def test_each_trial_meets_the_instances_in_its_own_order_and_the_stations_in_turn():
    orders = [shuffled(12, 3, np.random.default_rng(seed)) for seed in range(20)]
    assert len(set(map(tuple, orders))) == 20
    for order in orders:
        assert sorted(order) == list(range(12))
        assert (np.sort(np.reshape(order, (4, 3)) % 3) == [0, 1, 2]).all()


@pytest.mark.slow
def test_time_ends_a_search_and_a_resumed_one_tries_the_same_points(shared):
    settings = *OWN[2:], "seeds=2", "solver.moves=range(20,900)"
    assert shared(*settings, "timeout=5").tuning.trials == float("inf")
    assert (shared(*settings).work(until=0), len(stored().trials)) == (Stop.TIME, 1)
    for total in (3, 13):
        assert shared(*settings, f"trials={total}").work() == Stop.TOTAL
    shared(*settings, "trials=13", "study=whole").work()
    assert [t.params for t in stored().trials] == [t.params for t in stored("whole").trials]


@pytest.mark.slow
def test_a_study_keeps_our_defaults_as_they_were(tmp_path, monkeypatch, caplog, shared):
    settings = "train=[tiny-odd]", "test=[paper]", "seeds=1", "trials=3"
    monkeypatch.setattr(config, "_DEFAULT_BUDGET", config.Budget(moves=20))
    began = shared(*settings).tuning
    ours = tmp_path / "ours"
    shutil.copytree(ROOT / "conf", ours)
    for file, old, new in (
        ("schedule/geometric.yaml", "0.65", "0.4"),
        ("solver/annealing.yaml", "patience: null", "patience: 7"),
        ("space/default.yaml", "[1, 12]", "[1, 3]"),
    ):
        (ours / file).write_text((ours / file).read_text().replace(old, new))
    monkeypatch.setattr("duoplan.experiments.config.composer.CONF", ours)
    monkeypatch.setattr(config, "_DEFAULT_BUDGET", config.Budget(moves=30))
    study = shared(*settings)
    assert (study.tuning.space, study.tuning.budget) == (began.space, began.budget)
    assert study.work() == Stop.TOTAL
    for kept in ("budget.moves=20", "solver.patience=null", "start=0.65", "range(1,13)"):
        assert kept in caplog.text


def test_a_study_of_the_first_format_goes_on_with_its_own_default(tmp_path, caplog, shared):
    restore("format-1", tmp_path)
    settings = "study=kept", "train=[tiny-odd]", "test=[tiny-moving]", "seeds=2", "store=store"
    with pytest.raises(InputError, match=r"budget.moves from 20 to 50000"):
        shared(*settings)
    today = shared(*settings, "budget.moves=20", "study=new").tuning.space
    study = shared(*settings, "budget.moves=20", "trials=5")
    assert not caplog.text
    assert set(study.tuning.space.dimensions) == set(today.dimensions)
    study.work()
    trials = stored("kept", "store").trials
    assert len(trials) == 5 and all(set(trials[1].params) <= set(own.params) for own in trials)
    solver = study.tuning.space.at(trials[1].params).spec(()).build()
    assert (solver.schedule.name, solver.mix.block_length) == ("lundy-mees", 11)
    assert solver.mix.block == pytest.approx((1 - 0.73635) * 0.54655, abs=1e-5)
