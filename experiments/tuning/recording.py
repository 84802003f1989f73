"""A study in MLflow: a parent run, with a child for each trial."""

import json
import warnings
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import optuna
from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.locks import store_lock
from duoplan.experiments.store.provenance import commit_of, provenance, this_processor
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import PEAK_MEMORY, Record
from duoplan.experiments.store.runs import Query, Run
from duoplan.experiments.store.studies import trials_of
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.proposals import stand_in
from duoplan.experiments.tuning.racing import Race
from duoplan.experiments.tuning.ranges import label
from duoplan.experiments.tuning.trials import (
    failure_of,
    is_default,
    log_of,
    params_of,
    scores_of,
    trial_value,
)
from duoplan.experiments.tuning.verdict import Verdict
from duoplan.experiments.workers.log import log_files
from duoplan.planners.errors import warn
from duoplan.reports.data import StudySummary


class StudyRecorder:
    def __init__(self, tuning: Tuning, study_id: str | None) -> None:
        self._name, self._id, self._tuning = tuning.options.study, study_id, tuning
        self._recorder = Recorder(tuning.location, tuning.options.experiment)
        self._recorder.bury_dead_runs()
        self._tags = provenance(tuning.code.packages, commit_of(tuning.code.users_files))
        self._parent, self._recorded = self._find_parent(), set[int]()
        began_on = self._parent.tags.get(Tag.CPU, this_processor())
        if tuning.budget.seconds and began_on != this_processor():
            warn(
                f"the study began on another processor ({began_on}), so under its budget of "
                "seconds the trials are not like for like. The finalists are all run again"
            )

    def record_trials(self, finished: list[FrozenTrial]) -> None:
        """Add the children that are missing, whichever process ran their trials."""
        if all(trial.number in self._recorded for trial in finished):
            return
        with store_lock(self._tuning.location, "study"):
            wanted = replace(trials_of(self._parent), keys=["trial", Tag.OUTCOME])
            ended = (run for run in self._recorder.search(wanted) if run.outcome != "killed")
            self._recorded = {int(run.params["trial"]) for run in ended}
            for trial in finished:
                if trial.number not in self._recorded:
                    self._record_trial(trial)

    def conclude(self, finished: list[FrozenTrial], verdict: Verdict, solver_file: str) -> None:
        self._recorder.check_experiment()
        self._parent, self._recorded = self._find_parent(), set()  # They may have been deleted.
        self.record_trials(finished)
        scored = [trial for trial in finished if not failure_of(trial)]
        trials = [
            {
                "number": trial.number,
                "value": trial_value(trial),
                "pruned": trial.state == TrialState.PRUNED,
            }
            | self._settings(trial)
            for trial in scored
        ]
        summary = StudySummary(self._name, trials, _importances(scored), str(verdict))
        metrics = {
            "trials": len(finished),
            "winner": verdict.winner.number,
            "test_change": verdict.change,
        }
        files = {"study.json": json.dumps(asdict(summary)), "solver.yaml": solver_file}
        files |= log_files(verdict.log)
        self._recorder.finish(self._parent, Record("complete", metrics, [], files))

    def interrupted(self) -> None:
        self._recorder.abandon(self._parent, "killed", "interrupted")

    def _find_parent(self) -> Run:
        with store_lock(self._tuning.location, "study"):
            named = self._recorder.search(Query({Tag.STUDY: self._name}))
            parents = [run for run in named if run.tags.get(Tag.STUDY_ID) == self._id]
            tags = self._tags | {Tag.STUDY: self._name}
            tags |= {Tag.STUDY_ID: self._id} if self._id else {}
            start = partial(self._recorder.start, self._name, _params(self._tuning), tags)
            return parents[0] if parents else start()

    def _settings(self, trial: FrozenTrial) -> dict[str, Any]:
        params = params_of(trial)
        params = params if is_default(trial) else self._tuning.space.in_effect(params)
        return {name: "null" if value is None else label(value) for name, value in params.items()}

    def _record_trial(self, trial: FrozenTrial) -> None:
        name = f"{self._name} trial {trial.number}"
        tags = self._tags | {Tag.PARENT: self._parent.id}
        params = self._settings(trial) | {"trial": trial.number}
        files = log_files(log_of(trial))
        memory = {key: value for key, value in trial.user_attrs.items() if key == PEAK_MEMORY}
        if failure := failure_of(trial):
            run = self._recorder.start(name, params, tags)
            self._recorder.abandon(run, "failed", failure, files, memory)
        else:
            metrics = {"value": trial_value(trial), "instances": len(scores_of(trial))}
            record = Record(trial.state.name.lower(), metrics | memory, [], files)
            self._recorder.start(name, params, tags, record)
        self._recorded.add(trial.number)


def _params(tuning: Tuning) -> dict[str, Any]:
    space, solver = tuning.space, tuning.space.default.names["solver"]
    return (
        {"train": list(tuning.train), "test": list(tuning.test), "solver": solver}
        | {"seed": tuning.options.seed, "seeds": tuning.options.seeds}
        | {"budget.moves": tuning.budget.moves, "budget.seconds": tuning.budget.seconds}
        | {f"space.{dimension.name}": dimension.shown for dimension in space.dimensions}
        | {
            f"default {'annealer' if solver == 'annealing' else 'solver'}.{name}": value
            for name, value in space.default_params.items()
        }
    )


def _importances(trials: list[FrozenTrial]) -> dict[str, float]:
    """Optuna ignores pruned trials, which are most, so they enter with their estimates."""
    race, study = Race(trials), optuna.create_study()
    drawn = [trial for trial in trials if not is_default(trial)]
    if len(set(map(trial_value, drawn))) < 5:
        return {}
    study.add_trials(stand_in(trial, race.estimate(trial)) for trial in drawn)
    with warnings.catch_warnings(action="ignore"):
        found = optuna.importance.get_param_importances(study)
    return {name: float(share) for name, share in found.items()}
