"""What people do to a study with Optuna's own tools, and `guess=`."""

import json
from contextlib import closing

import optuna
import pytest
from optuna.distributions import IntDistribution
from optuna.trial import TrialState

from duoplan.experiments.cli import _dispatch
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.tuning.config import read_tuning
from duoplan.experiments.tuning.searcher import Searcher
from duoplan.experiments.tuning.study import SharedStudy
from duoplan.experiments.tuning.trials import params_of
from duoplan.planners import InputError

SMALL = ["train=[tiny-odd]", "test=[tiny-moving]", "seeds=1", "budget.moves=30"]
DESCENT = [*SMALL, "solver=descent", "space=none", "solver.patience=range(10,2001,5)"]
STORAGE = "sqlite:///results/optuna.db"
pytestmark = pytest.mark.usefixtures("in_a_store")


def tuning(*overrides):
    return read_tuning(Composer(Request("tune", overrides)))[0]


@pytest.fixture
def work(searcher):
    def run(*overrides):
        shared = SharedStudy(tuning(*overrides), searcher)
        shared.work()
        shared.mention_unused_trials()
        return [params_of(trial) for trial in shared.finished()]

    return run


def study():
    return optuna.create_study(study_name="tuned", storage=STORAGE, load_if_exists=True)


def test_queued_trials_are_tried_next_or_it_is_said_why_not(work, caplog):
    work(*DESCENT, "trials=2")
    for params in ({"solver.patience": n} for n in (775, 775, 7, "many", 15.0, 20)):
        study().enqueue_trial(params)
    study().enqueue_trial({"solver.patiense": 30})
    assert work(*DESCENT, "trials=4")[2:] == [{"solver.patience": 775}, {"solver.patience": 15}]
    assert study().trials[2].params == {"solver.patience": 775}
    assert study().trials[2].state in (TrialState.COMPLETE, TrialState.PRUNED)
    for said in (
        "trial 3 is not tried: trial 2 has these settings already",
        "trial 4 is not tried: solver.patience=7 is not in range(10,2001,5)",
        "trial 5 is not tried",
        "Did you mean 'solver.patience'?",
        "still waiting in the queue: 1",
    ):
        assert said in caplog.text


@pytest.mark.slow
def test_a_guess_that_was_interrupted_is_tried_again(work, monkeypatch):
    with (
        monkeypatch.context() as patched,
        pytest.raises(ZeroDivisionError),
        closing(Searcher()) as first,
    ):
        patched.setattr(SharedStudy, "_race", lambda *_: 1 / 0)
        SharedStudy(tuning(*DESCENT, "guess.solver.patience=775"), first).work()
    assert work(*DESCENT, "trials=2")[1] == {"solver.patience": 775}


@pytest.mark.slow
def test_trials_from_outside_do_not_count(capsys, caplog):
    study().enqueue_trial({"solver.patience": 775})  # Before duoplan has ever seen the study.
    command = ["tune", *DESCENT, "final_seeds=1", "test_seeds=2"]
    assert _dispatch([*command, "trials=2", "study=other", "seeds=3"]) == 0
    assert "solver.patience=range(10,2001,5)  (from 10 to 2000)" in capsys.readouterr().out
    assert _dispatch([*command, "trials=2"]) == 0
    assert study().trials[0].params == {"solver.patience": 775}
    made_up = {"params": {"x": 1}, "distributions": {"x": IntDistribution(0, 9)}, "value": 0.1}
    study().add_trial(optuna.trial.create_trial(**made_up))
    study().add_trials(optuna.load_study(study_name="other", storage=STORAGE).trials)
    asked = study().ask()
    capsys.readouterr()
    assert _dispatch([*command, "trials=4", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["trials"] == 4 and answer["winner"] in (0, 1, 6, 7)
    assert "guess=. They are trial 2, trial 3, trial 4\n" in caplog.text
    assert study().trials[asked.number].state == TrialState.RUNNING


def test_a_guess_needs_no_python_and_leaves_the_rest_at_the_default(work):
    guesses = "guess=[{schedule.start:0.5},{schedule:reheating,reheats:2}]"
    default, first, second = work(*SMALL, "trials=3", guesses)
    assert first == default | {"start": 0.5}
    assert second == default | {"schedule": "reheating", "reheats": 2, "decay": pytest.approx(0.6)}
    assert work(*SMALL, "trials=4", guesses, "sampler=random")[3]["start"] != default["start"]
    assert len(study().trials) == 4


@pytest.mark.parametrize(
    ("guess", "cause"),
    [
        ("guess.schedule.start=99", "schedule.start=99 is not in"),
        ("guess.schedule.reheats=2", "reheats has no effect there"),
        ("guess.solver.patience=5", "solver.patience is not tuned"),
        ("guess=5", "as in guess.schedule.start=0.3"),
    ],
)
def test_a_bad_guess_is_refused_at_once(guess, cause):
    with pytest.raises(InputError, match=cause):
        tuning(*SMALL, guess)


def test_errors_quote_a_range_as_it_was_typed(work):
    with pytest.raises(InputError, match=r"patience=range\(0,101,50\):"):
        tuning(*DESCENT[:-1], "solver.patience=range(0,101,50)")
    work(*DESCENT, "trials=1")
    work(*DESCENT[:-1], "solver.patience=range(10,2003,5)", "trials=1")  # The same values.
    with pytest.raises(InputError, match=r"from range\(10,2001,5\) to range\(1,102,50\)"):
        work(*DESCENT[:-1], "solver.patience=range(1,102,50)")
