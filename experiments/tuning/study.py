"""An Optuna study that any number of processes can open, add to, and pick up after a kill."""

import math
import threading
import time
import uuid
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from enum import Enum, auto
from functools import partial
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
import optuna
from optuna.exceptions import UpdateFinishedTrialError
from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.store.format import StoreError, store_errors
from duoplan.experiments.store.liveness import (
    HEARTBEAT_SECONDS,
    is_alive,
    periodically,
    this_process,
)
from duoplan.experiments.store.outages import Value, patiently
from duoplan.experiments.store.records import PEAK_MEMORY
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.definition import definition_of, resumed
from duoplan.experiments.tuning.guess_queue import GuessQueue
from duoplan.experiments.tuning.proposals import Proposer, for_optuna
from duoplan.experiments.tuning.racing import Race, shuffled
from duoplan.experiments.tuning.scoring import (
    OBJECTIVE,
    Attempt,
    Instance,
    joint_log,
    score,
    stages,
)
from duoplan.experiments.tuning.searcher import Searcher
from duoplan.experiments.tuning.space import Params, Setup
from duoplan.experiments.tuning.storage import open_storage, study_lock
from duoplan.experiments.tuning.trials import is_default, is_finished, is_ours
from duoplan.experiments.workers.threads import together
from duoplan.experiments.workers.worker import StoppedError
from duoplan.planners.errors import DuoplanError, warn


class Stop(Enum):
    """Why a worker stopped. Where workers differ, the first of these is the study's reason."""

    TOTAL = auto()
    USED_UP = auto()
    TIME = auto()


class _NewTrial(NamedTuple):
    id: int
    number: int
    setup: Setup
    order: list[int]
    """Of the instances."""
    race: Race


class SharedStudy:
    """Once it is open, it waits out an outage of its database."""

    def __init__(self, tuning: Tuning, searcher: Searcher, *, joins: bool = False) -> None:
        """A launcher's job `joins` a study that the command has opened, and so checks nothing."""
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        self.tuning = tuning
        """As the study began it."""
        self._searcher, self._threads_lock = searcher, threading.Lock()
        self._in_hand: set[int] = set()
        """The numbers of the trials that this process is running."""
        with self._errors():
            connect = partial(open_storage, tuning.storage)
            self._storage = self._patiently(connect) if joins else connect()
        self._patiently(self._open, joins)
        refusal = partial(searcher.refusal, self.tuning)
        self._proposer = Proposer(self.tuning.space, tuning.options.sampler, refusal)
        self._queue = self._patiently(GuessQueue, self._study, self._storage, self.tuning.space)
        if not joins:
            self._patiently(self._queue_guesses)

    def trials(self) -> list[FrozenTrial]:
        """Those that duoplan has run or is running, without any that a user queued or added."""
        return self._ours(self._patiently(self._all_trials))

    def finished(self) -> list[FrozenTrial]:
        return list(filter(is_finished, self.trials()))

    def annotate(self, **attributes: Any) -> None:
        """For optuna-dashboard to show."""
        for name, value in attributes.items():
            self._patiently(self._study.set_user_attr, name, value)

    def work(self, until: float = math.inf) -> Stop:
        """Run trials on all workers until the study has its total. None starts after `until`."""
        pool = self._searcher.pool
        stops = together([partial(self._work, until)] * pool.size, stop=pool.close)
        return next(stop for stop in Stop if stop in stops)

    def fail_dead_trials(self) -> list[FrozenTrial]:
        """Returns all the trials as they then stand, a user's too."""
        trials = self._all_trials()
        running = (trial for trial in self._ours(trials) if trial.state == TrialState.RUNNING)
        dead = [trial for trial in running if not self._is_live(trial)]
        for trial in dead:
            with suppress(UpdateFinishedTrialError):  # A peer was first.
                self._study.tell(trial.number, state=TrialState.FAIL, skip_if_finished=True)
        return self._all_trials() if dead else trials

    def mention_unused_trials(self) -> None:
        """Those that a user has queued or added."""
        if waiting := len(self._patiently(self._queue.waiting)):
            warn(f"guesses still waiting in the queue: {waiting}. Raise trials= or timeout=")
        trials = self._patiently(self._all_trials)
        if added := [f"trial {t.number}" for t in trials if t.values and not is_ours(t, self.id)]:
            warn(
                "trials that duoplan did not score itself do not count. To have their settings "
                f"tried, use enqueue_trial or guess=. They are {', '.join(added)}"
            )

    def _all_trials(self) -> list[FrozenTrial]:
        return self._study.get_trials(deepcopy=False)

    def _ours(self, trials: list[FrozenTrial]) -> list[FrozenTrial]:
        return [trial for trial in trials if is_ours(trial, self.id)]

    def _errors(self) -> AbstractContextManager[None]:
        return store_errors(self.tuning.storage, "use")

    def _patiently(self, action: Callable[..., Value], *arguments: Any) -> Value:
        return patiently(partial(action, *arguments), self.tuning.storage, "use")

    def _lock(self) -> AbstractContextManager[None]:
        return study_lock(self._storage, self.tuning.storage, self.tuning.location)

    def _open(self, joins: bool) -> None:
        with self._lock():
            name = self.tuning.options.study
            self._study = optuna.create_study(
                study_name=name, storage=self._storage, load_if_exists=True
            )
            self._id = self._storage.get_study_id_from_name(name)
            if not joins:
                self._define()
            self.id: str | None = self._study.user_attrs.get("id")
            """It tells the study from an earlier one of its name. Format 1 has none."""
            self._instances = stages(self.tuning).race
            if not self.finished():
                self._add_default_trial()
            self._reference = next(filter(is_default, self.finished())).user_attrs["makespans"]

    def _define(self) -> None:
        stored = self._study.user_attrs.get("definition")
        is_minimised = self._study.directions == [optuna.study.StudyDirection.MINIMIZE]
        if is_minimised and all(trial.state == TrialState.WAITING for trial in self._all_trials()):
            self.annotate(id=uuid.uuid4().hex, definition=definition_of(self.tuning).model_dump())
        else:
            self.tuning = resumed(self.tuning, stored)
        if not self._study.metric_names:
            self._study.set_metric_names([OBJECTIVE])

    def _queue_guesses(self) -> None:
        """Any that cannot be tried is named now, rather than in the log of a launcher's job."""
        with self._lock():
            self._queue.add(self.tuning.options.guess)
            trials = self._ours(self.fail_dead_trials())
            self._queue.sift(partial(self._proposer.objection, trials=trials))

    def _add_default_trial(self) -> None:
        space = self.tuning.space
        runs = [(space.default, instance) for instance in self._instances]
        attempts = self._searcher.attempts(self.tuning, runs, "the default")
        for instance, attempt in zip(self._instances, attempts, strict=True):
            if "overran" in attempt.flags:
                raise DuoplanError(
                    f"the default overran its budget on {instance.name}, so no trial could be "
                    "compared with it. Raise the budget, or change the default"
                )
        for failure in dict.fromkeys(attempt.failure for attempt in attempts if attempt.failure):
            warn(f"the default fails, which counts as finding no plan: {failure}")
        found = [attempt.makespan for attempt in attempts]
        scores = list(map(score, found, found, self._instances))
        self._add(
            space.default_params,
            {"makespans": found} | _account(self._instances, attempts),
            value=fmean(scores),
            intermediate_values=dict(enumerate(scores)),
        )

    def _add(self, params: Params, attributes: dict[str, Any], **fields: Any) -> int:
        """A whole trial at once. Returns its id."""
        labels, distributions = for_optuna(self.tuning.space, params)
        trial = optuna.trial.create_trial(
            params=labels,
            distributions=distributions,
            user_attrs=self._marks(params) | attributes,
            **fields,
        )
        return self._storage.create_new_trial(self._id, trial)

    def _marks(self, params: Params) -> dict[str, Any]:
        """The attributes that make a trial ours."""
        return {"owner": this_process(), "study": self.id, "params": params}

    def _work(self, until: float) -> Stop:
        while not self._searcher.pool.is_closed:
            match self._patiently(self._next, until):
                case Stop() as stop:
                    return stop
                case None:
                    time.sleep(0.2)  # The last trials are with others, who may yet die.
                case trial:
                    self._run(trial)
        raise StoppedError()

    def _next(self, until: float) -> _NewTrial | Stop | None:
        with self._threads_lock:
            with self._lock():
                found = self._add_next(until)
            if isinstance(found, _NewTrial):
                self._in_hand.add(found.number)
            return found

    def _add_next(self, until: float) -> _NewTrial | Stop | None:
        tuning, trials = self.tuning, self._ours(every := self.fail_dead_trials())
        finished = sum(map(is_finished, trials))
        running = sum(trial.state == TrialState.RUNNING for trial in trials)
        if finished >= tuning.trials:
            return Stop.TOTAL
        if time.time() >= until:
            return Stop.TIME
        if finished + running >= tuning.trials:
            return None
        # By the trial's number, so that a resumed study goes on as it would have.
        rng, race = np.random.default_rng([tuning.options.seed, len(every)]), Race(trials)
        guesses = self._queue.sift(partial(self._proposer.objection, trials=trials))
        params = guesses[0].params if guesses else self._proposer.propose(trials, race, rng)
        if params is None:
            return None if running else Stop.USED_UP
        order = shuffled(len(self._instances), len(tuning.train), rng)
        attributes = {"heartbeat": time.time(), "order": order}
        if guesses:
            made = self._queue.begin(guesses[0], attributes | self._marks(params))
        else:
            made = self._add(params, attributes, state=TrialState.RUNNING)
        number = self._storage.get_trial_number_from_id(made)
        return _NewTrial(made, number, tuning.space.at(params), order, race)

    def _run(self, trial: _NewTrial) -> None:
        def beat() -> None:
            self._update(self._storage.set_trial_user_attr, trial, "heartbeat", time.time())

        try:
            with periodically(beat, HEARTBEAT_SECONDS):
                state, values = self._race(trial)
                # `tell` would give a pruned trial its last score, not its mean.
                self._update(self._storage.set_trial_state_values, trial, state, values)
        except BaseException:
            with suppress(StoreError), self._errors():
                self._storage.set_trial_state_values(trial.id, TrialState.FAIL)
            raise
        finally:
            self._in_hand.discard(trial.number)

    def _race(self, trial: _NewTrial) -> tuple[TrialState, list[float] | None]:
        storage, state, who = self._storage, TrialState.COMPLETE, f"trial {trial.number}"
        scores: dict[int, float] = {}
        attempts: list[Attempt] = []
        instances = [self._instances[number] for number in trial.order]
        for number, instance in zip(trial.order, instances, strict=True):
            if scores and self.tuning.options.racing and trial.race.is_lost(scores):
                state = TrialState.PRUNED
                break
            last = self._searcher.attempt(self.tuning, trial.setup, instance, who).held_to_budget()
            attempts.append(last)
            if last.failure is not None:
                state = TrialState.FAIL
                break
            scores[number] = score(last.makespan, self._reference[number], instance)
            self._update(storage.set_trial_intermediate_value, trial, number, scores[number])
        for name, value in _account(instances, attempts).items():
            self._update(storage.set_trial_user_attr, trial, name, value)
        if state == TrialState.FAIL:
            self._update(storage.set_trial_user_attr, trial, "failure", attempts[-1].failure)
            return state, None
        return state, [fmean(scores.values())]

    def _update(self, setter: Callable[..., object], trial: _NewTrial, *values: Any) -> None:
        def update() -> None:
            # A peer that took this process for dead has failed its trial; another replaces it.
            with suppress(UpdateFinishedTrialError):
                setter(trial.id, *values)

        self._patiently(update)

    def _is_live(self, trial: FrozenTrial) -> bool:
        assert trial.datetime_start
        started, attributes = trial.datetime_start.timestamp(), trial.user_attrs
        if attributes["owner"] == this_process():  # An outage may have hidden that we made it.
            return trial.number in self._in_hand
        return is_alive(attributes["owner"], attributes.get("heartbeat", started))


def _account(instances: list[Instance], attempts: list[Attempt]) -> dict[str, Any]:
    """What a trial keeps of its runs, beside their scores."""
    peak = round(max(attempt.peak_memory_mb for attempt in attempts), 1)
    return {PEAK_MEMORY: peak} | ({"log": log} if (log := joint_log(instances, attempts)) else {})
