"""Optuna's queue of waiting trials, which `guess=` and `enqueue_trial` both add to."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import optuna
from optuna.storages import RDBStorage
from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.tuning.guesses import Guess, guessed_point
from duoplan.experiments.tuning.proposals import for_optuna
from duoplan.experiments.tuning.space import Params, Space
from duoplan.experiments.tuning.trials import guess_of
from duoplan.planners.errors import InputError, warn


class Queued(NamedTuple):
    trial_id: int
    params: Params


class GuessQueue:
    """Hold the study's lock to change it."""

    def __init__(self, study: optuna.Study, storage: RDBStorage, space: Space) -> None:
        self._study, self._storage, self._space = study, storage, space
        self._study_id = storage.get_study_id_from_name(study.study_name)

    def waiting(self) -> list[FrozenTrial]:
        return self._study.get_trials(deepcopy=False, states=[TrialState.WAITING])

    def add(self, guesses: Iterable[Guess]) -> None:
        """Those that were never queued before, so that the same command can go on."""
        earlier = list(map(guess_of, self._study.get_trials(deepcopy=False)))
        for guess in guesses:
            if guess not in earlier:
                self._study.enqueue_trial(dict(guess))

    def sift(self, objection: Callable[[Params], str | None]) -> list[Queued]:
        """Those that can be tried. Any other is failed, with a warning that says why."""
        usable = []
        for trial in self.waiting():
            identity = self._study_id, trial.number
            trial_id = self._storage.get_trial_id_from_study_id_trial_number(*identity)
            try:
                params = guessed_point(guess_of(trial) or {}, self._space)
                if cause := objection(params):
                    raise InputError(cause)
                usable.append(Queued(trial_id, params))
            except InputError as error:
                warn(f"the queued trial {trial.number} is not tried: {error}")
                self._storage.set_trial_user_attr(trial_id, "not tried", str(error))
                self._storage.set_trial_state_values(trial_id, TrialState.FAIL)
        return usable

    def begin(self, queued: Queued, attributes: dict[str, Any]) -> int:
        """Returns the trial's id."""
        storage, trial_id = self._storage, queued.trial_id
        for name, value in attributes.items():
            storage.set_trial_user_attr(trial_id, name, value)
        storage.set_trial_state_values(trial_id, TrialState.RUNNING)
        labels, distributions = for_optuna(self._space, queued.params)
        for name, kind in distributions.items():
            storage.set_trial_param(trial_id, name, kind.to_internal_repr(labels[name]), kind)
        return trial_id
