"""An Optuna study that any number of processes can open, add to, and pick up after a kill."""

import time
import uuid
import warnings
from contextlib import AbstractContextManager, suppress
from statistics import fmean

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
from duoplan.experiments.store.locks import store_lock
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.scoring import makespan, score, stages
from duoplan.experiments.tuning.space import default_params
from duoplan.experiments.tuning.storage import open_storage
from duoplan.planners.errors import InputError

FINISHED = (TrialState.COMPLETE, TrialState.PRUNED)
_UNCLAIMED_SECONDS = 10  # A trial is given its owner at once, unless its process dies first.


class SharedStudy:
    def __init__(self, tuning: Tuning) -> None:
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        self._tuning, self._instances = tuning, stages(tuning).race
        racing = optuna.pruners.WilcoxonPruner(p_threshold=0.15, n_startup_steps=2)
        with self._lock(), self.errors():
            self.study = optuna.create_study(
                study_name=tuning.options.study,
                storage=open_storage(tuning.storage),
                load_if_exists=True,
                pruner=racing if tuning.options.racing else optuna.pruners.NopPruner(),
            )
            self._check_definition()
            if not self.finished():
                self._add_default_trial()
            self._reference = self.finished()[0].user_attrs["makespans"]
            self.id: str | None = self.study.user_attrs.get("id")
            """It tells the study from an earlier one of its name. The first release gave none."""

    def errors(self) -> AbstractContextManager[None]:
        return store_errors(self._tuning.storage, "use")

    def finished(self) -> list[FrozenTrial]:
        with self.errors():
            return self.study.get_trials(deepcopy=False, states=FINISHED)

    def work(self) -> None:
        """Run trials until the study has its total."""
        while len(self.finished()) < self._tuning.options.trials:
            # A peer that took this process for dead has failed its trial; another replaces it.
            with self.errors(), suppress(UpdateFinishedTrialError):
                if trial := self._ask():
                    self._run(trial)
                else:
                    time.sleep(0.2)  # The last trials are with others, who may yet die.

    def fail_dead_trials(self) -> int:
        """Returns how many trials are truly running."""
        live = 0
        for trial in self.study.get_trials(deepcopy=False, states=[TrialState.RUNNING]):
            assert trial.datetime_start
            started, attributes = trial.datetime_start.timestamp(), trial.user_attrs
            if "owner" in attributes:
                alive = is_alive(attributes["owner"], attributes.get("heartbeat", started))
            else:
                alive = time.time() - started < _UNCLAIMED_SECONDS
            live += alive
            if not alive:
                with suppress(UpdateFinishedTrialError):  # A peer was first.
                    self.study.tell(trial.number, state=TrialState.FAIL, skip_if_finished=True)
        return live

    def _lock(self) -> AbstractContextManager[None]:
        return store_lock(self._tuning.location, "optuna")

    def _check_definition(self) -> None:
        definition = self._tuning.definition()
        stored = self.study.user_attrs.get("definition")
        if stored is None and not self.study.trials:
            self.study.set_user_attr("id", uuid.uuid4().hex)
            self.study.set_user_attr("definition", definition)
            return
        changes = [
            f"the {key} stations"
            if key in ("train", "test")
            else f"{key} from {old} to {definition[key]}"
            for key, old in (stored or {}).items()
            if old != definition.get(key, old)
        ]
        if changes or stored is None:
            cause = f"this changes {'; '.join(changes)}" if changes else "duoplan did not make it"
            raise InputError(
                f"the study {self.study.study_name!r} exists, and {cause}. Choose a new study name"
            )

    def _add_default_trial(self) -> None:
        space, params = self._tuning.space, default_params()
        found = [makespan(params, instance, self._tuning.budget) for instance in self._instances]
        scores = [score(value, value) for value in found]
        inside = {name: value for name, value in params.items() if space.holds(name, value)}
        self.study.add_trial(
            optuna.trial.create_trial(
                params=inside,
                distributions={name: space.distributions()[name] for name in inside},
                value=fmean(scores),
                intermediate_values=dict(enumerate(scores)),
                user_attrs={"params": params, "makespans": found, "owner": this_process()},
            )
        )

    def _ask(self) -> optuna.Trial | None:
        options = self._tuning.options
        with self._lock():
            if self.fail_dead_trials() + len(self.finished()) >= options.trials:
                return None
            trial = self.study.ask()
            trial.set_user_attr("owner", this_process())
            trial.set_user_attr("heartbeat", time.time())
        # Seeded by the trial's number, so that a resumed study or a second worker repeats no point.
        seed = int(np.random.SeedSequence([options.seed, trial.number]).generate_state(1)[0])
        if options.sampler == "tpe":
            self.study.sampler = optuna.samplers.TPESampler(seed=seed, constant_liar=True)
        else:
            self.study.sampler = optuna.samplers.RandomSampler(seed=seed)
        return trial

    def _run(self, trial: optuna.Trial) -> None:
        def beat() -> None:
            with self.errors():
                trial.set_user_attr("heartbeat", time.time())

        try:
            with periodically(beat, HEARTBEAT_SECONDS):
                scores = self._race(trial)
        except BaseException:
            with suppress(StoreError), self.errors():
                self.study.tell(trial, state=TrialState.FAIL, skip_if_finished=True)
            raise
        if len(scores) < len(self._instances):
            self.study.tell(trial, state=TrialState.PRUNED, skip_if_finished=True)
        else:
            self.study.tell(trial, fmean(scores), skip_if_finished=True)

    def _race(self, trial: optuna.Trial) -> list[float]:
        params = self._tuning.space.sample(trial)
        trial.set_user_attr("params", params)
        scores = []
        for step, instance in enumerate(self._instances):
            scores.append(
                score(makespan(params, instance, self._tuning.budget), self._reference[step])
            )
            trial.report(scores[-1], step)
            with warnings.catch_warnings(action="ignore"):  # SciPy warns of small or tied samples.
                if trial.should_prune():
                    break
        return scores


def trial_value(trial: FrozenTrial) -> float:
    """The mean score over the instances that the trial reached."""
    return fmean(trial.intermediate_values.values())
