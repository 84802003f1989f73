"""An Optuna study that any number of processes can open, add to, and pick up after a kill."""

import math
import time
import uuid
import warnings
from contextlib import AbstractContextManager, suppress
from enum import Enum, auto
from statistics import fmean
from typing import Any

import numpy as np
import optuna
from optuna.exceptions import UpdateFinishedTrialError
from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.config.errors import warn
from duoplan.experiments.store.format import StoreError, store_errors
from duoplan.experiments.store.liveness import (
    HEARTBEAT_SECONDS,
    is_alive,
    periodically,
    this_process,
)
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.definition import definition_of, resumed
from duoplan.experiments.tuning.proposals import Proposer, for_optuna
from duoplan.experiments.tuning.racing import Race, shuffled
from duoplan.experiments.tuning.scoring import OBJECTIVE, Attempt, attempt, joint_log, score, stages
from duoplan.experiments.tuning.space import Params, Setup
from duoplan.experiments.tuning.storage import open_storage, study_lock
from duoplan.experiments.tuning.trials import is_default, is_finished
from duoplan.planners.errors import DuoplanError

_UNCLAIMED_SECONDS = 10  # The first release gave a trial its owner a moment after making it.


class Stop(Enum):
    """Why a worker stopped."""

    TOTAL = auto()
    TIME = auto()
    USED_UP = auto()


class SharedStudy:
    def __init__(self, tuning: Tuning, *, is_worker: bool = False) -> None:
        """A worker is handed the `tuning` of a study that is open, and so checks nothing."""
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        self.tuning = tuning
        """As the study began it."""
        with self.errors():
            self._storage = open_storage(tuning.storage)
        with self.errors(), self._lock():
            name = tuning.options.study
            self._study = optuna.create_study(
                study_name=name, storage=self._storage, load_if_exists=True
            )
            self._id = self._storage.get_study_id_from_name(name)
            if not is_worker:
                self._define()
            self._instances = stages(self.tuning).race
            if not self.finished():
                self._add_default_trial()
            self._reference = next(filter(is_default, self.finished())).user_attrs["makespans"]
            self.id: str | None = self._study.user_attrs.get("id")
            """It tells the study from an earlier one of its name. The first release gave none."""
        self._proposer = Proposer(self.tuning.space, tuning.options.sampler, tuning.folders)

    def errors(self) -> AbstractContextManager[None]:
        return store_errors(self.tuning.storage, "use")

    def finished(self) -> list[FrozenTrial]:
        with self.errors():
            return list(filter(is_finished, self._study.get_trials(deepcopy=False)))

    def annotate(self, **attributes: Any) -> None:
        """For optuna-dashboard to show."""
        with self.errors():
            for name, value in attributes.items():
                self._study.set_user_attr(name, value)

    def work(self, until: float = math.inf) -> Stop:
        """Run trials until the study has its total. None starts after the time `until`."""
        while True:
            # A peer that took this process for dead has failed its trial; another replaces it.
            with self.errors(), suppress(UpdateFinishedTrialError):
                if stop := self._run_next(until):
                    return stop

    def fail_dead_trials(self) -> list[FrozenTrial]:
        """Returns the trials as they then stand."""
        trials = self._study.get_trials(deepcopy=False)
        dead = [t for t in trials if t.state == TrialState.RUNNING and not _is_live(t)]
        for trial in dead:
            with suppress(UpdateFinishedTrialError):  # A peer was first.
                self._study.tell(trial.number, state=TrialState.FAIL, skip_if_finished=True)
        return self._study.get_trials(deepcopy=False) if dead else trials

    def _lock(self) -> AbstractContextManager[None]:
        return study_lock(self._storage, self.tuning.storage, self.tuning.location)

    def _define(self) -> None:
        stored = self._study.user_attrs.get("definition")
        if not self._study.get_trials(deepcopy=False):
            self.annotate(id=uuid.uuid4().hex, definition=definition_of(self.tuning).model_dump())
        else:
            self.tuning = resumed(self.tuning, stored)
        if not self._study.metric_names:
            self._study.set_metric_names([OBJECTIVE])

    def _attempt(self, setup: Setup, instance: int) -> Attempt:
        return attempt(setup, self._instances[instance], self.tuning.budget, self.tuning.folders)

    def _add_default_trial(self) -> None:
        space = self.tuning.space
        attempts = [self._attempt(space.default, number) for number in range(len(self._instances))]
        for instance, own in zip(self._instances, attempts, strict=True):
            if "overran" in own.flags:
                raise DuoplanError(
                    f"the default overran its budget on {instance.name}, so no trial could be "
                    "compared with it. Raise the budget, or change the default"
                )
        for failure in dict.fromkeys(own.failure for own in attempts if own.failure):
            warn(f"the default fails, which counts as finding no plan: {failure}")
        found = [own.makespan for own in attempts]
        scores = list(map(score, found, found, self._instances))
        self._add(
            space.default_params,
            {"makespans": found, "log": joint_log(self._instances, attempts)},
            value=fmean(scores),
            intermediate_values=dict(enumerate(scores)),
        )

    def _add(self, params: Params, attributes: dict[str, Any], **fields: Any) -> int:
        """A whole trial at once. Returns its id."""
        labels, distributions = for_optuna(self.tuning.space, params)
        trial = optuna.trial.create_trial(
            params=labels,
            distributions=distributions,
            user_attrs={"params": params, "owner": this_process(), **attributes},
            **fields,
        )
        return self._storage.create_new_trial(self._id, trial)

    def _run_next(self, until: float) -> Stop | None:
        tuning = self.tuning
        with self._lock():
            trials = self.fail_dead_trials()
            finished = sum(map(is_finished, trials))
            running = sum(trial.state == TrialState.RUNNING for trial in trials)
            if finished >= tuning.trials:
                return Stop.TOTAL
            if time.time() >= until:
                return Stop.TIME
            # By the trial's number, so that a resumed study goes on as it would have.
            rng = np.random.default_rng([tuning.options.seed, len(trials)])
            params = (
                self._proposer.propose(trials, rng) if finished + running < tuning.trials else None
            )
            if params is not None:
                order = shuffled(len(self._instances), len(tuning.train), rng)
                attributes = {"heartbeat": time.time(), "order": order}
                trial = self._add(params, attributes, state=TrialState.RUNNING)
        if params is not None:
            self._run(trial, tuning.space.at(params), order, Race(trials))
        elif running:
            time.sleep(0.2)  # The last trials are with others, who may yet die.
        return Stop.USED_UP if params is None and not running else None

    def _run(self, trial: int, setup: Setup, order: list[int], race: Race) -> None:
        def beat() -> None:
            with self.errors():
                self._storage.set_trial_user_attr(trial, "heartbeat", time.time())

        try:
            with periodically(beat, HEARTBEAT_SECONDS):
                state, value = self._race(trial, setup, order, race)
        except BaseException:
            with suppress(StoreError), self.errors():
                self._storage.set_trial_state_values(trial, TrialState.FAIL)
            raise
        # `tell` would give a pruned trial its last score, not its mean.
        self._storage.set_trial_state_values(trial, state, None if value is None else [value])

    def _race(
        self, trial: int, setup: Setup, order: list[int], race: Race
    ) -> tuple[TrialState, float | None]:
        scores: dict[int, float] = {}
        attempts: list[Attempt] = []
        for number in order:
            if scores and self.tuning.options.racing and race.is_lost(scores):
                return TrialState.PRUNED, fmean(scores.values())
            attempts.append(last := self._attempt(setup, number).held_to_budget())
            if last.printed:
                log = joint_log((self._instances[own] for own in order), attempts)
                self._storage.set_trial_user_attr(trial, "log", log)
            if last.failure is not None:
                self._storage.set_trial_user_attr(trial, "failure", last.failure)
                return TrialState.FAIL, None
            scores[number] = score(last.makespan, self._reference[number], self._instances[number])
            self._storage.set_trial_intermediate_value(trial, number, scores[number])
        return TrialState.COMPLETE, fmean(scores.values())


def _is_live(trial: FrozenTrial) -> bool:
    assert trial.datetime_start
    started, attributes = trial.datetime_start.timestamp(), trial.user_attrs
    if "owner" in attributes:
        return is_alive(attributes["owner"], attributes.get("heartbeat", started))
    return time.time() - started < _UNCLAIMED_SECONDS
