"""A study in MLflow: a parent run, with a child for each trial."""

import json
import warnings
from dataclasses import asdict

import optuna
from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.store.backend import Query
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.locks import store_lock
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import Record
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.study import trial_value
from duoplan.experiments.tuning.verdict import Verdict
from duoplan.reports.data import StudySummary


class StudyRecorder:
    def __init__(self, tuning: Tuning, study_id: str | None) -> None:
        self._name, self._location = tuning.options.study, tuning.location
        self._recorder = Recorder(tuning.location, tuning.options.experiment)
        self._recorder.bury_dead_runs()
        self._recorded: set[int] = set()
        with store_lock(self._location, "study"):
            named = self._recorder.search(Query({Tag.STUDY: self._name}))
            parents = [run for run in named if run.tags.get(Tag.STUDY_ID) == study_id]
            params = tuning.definition() | {"train": list(tuning.train), "test": list(tuning.test)}
            tags: dict[str, str] = {Tag.STUDY: self._name}
            tags |= {Tag.STUDY_ID: study_id} if study_id else {}
            self._parent = parents[0] if parents else self._recorder.start(self._name, params, tags)

    def record_trials(self, finished: list[FrozenTrial]) -> None:
        """Add the children that are missing, whichever process ran their trials."""
        if all(trial.number in self._recorded for trial in finished):
            return
        with store_lock(self._location, "study"):
            children = Query({Tag.PARENT: self._parent.id}, status="FINISHED", keys=["trial"])
            self._recorded = {int(run.params["trial"]) for run in self._recorder.search(children)}
            for trial in finished:
                if trial.number not in self._recorded:
                    self._record_trial(trial)

    def conclude(self, finished: list[FrozenTrial], verdict: Verdict, solver_file: str) -> None:
        self.record_trials(finished)
        trials = [
            {
                "number": trial.number,
                "value": trial_value(trial),
                "pruned": trial.state == TrialState.PRUNED,
            }
            | trial.user_attrs["params"]
            for trial in finished
        ]
        summary = StudySummary(self._name, trials, _importances(finished), str(verdict))
        metrics = {
            "trials": len(finished),
            "winner": verdict.winner.number,
            "test_change": verdict.change,
        }
        files = {"study.json": json.dumps(asdict(summary)), "solver.yaml": solver_file}
        self._recorder.finish(self._parent, Record("complete", metrics, [], files))

    def interrupted(self) -> None:
        self._recorder.abandon(self._parent, "killed", "interrupted")

    def _record_trial(self, trial: FrozenTrial) -> None:
        params = trial.user_attrs["params"] | {"trial": trial.number}
        metrics = {"value": trial_value(trial), "instances": len(trial.intermediate_values)}
        record = Record(trial.state.name.lower(), metrics, [], {})
        name = f"{self._name} trial {trial.number}"
        self._recorder.start(name, params, {Tag.PARENT: self._parent.id}, record)
        self._recorded.add(trial.number)


def _importances(finished: list[FrozenTrial]) -> dict[str, float]:
    """Optuna ignores pruned trials, which are most, so they enter with their mean so far."""
    if len({trial_value(trial) for trial in finished[1:]}) < 5:
        return {}
    study = optuna.create_study()
    study.add_trials(
        optuna.trial.create_trial(
            params=t.params, distributions=t.distributions, value=trial_value(t)
        )
        for t in finished[1:]
    )
    with warnings.catch_warnings(action="ignore"):
        found = optuna.importance.get_param_importances(study)
    return {name: float(share) for name, share in found.items()}
