"""Choosing the next point to try: never one that was tried, nor one that makes no solver."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice

import numpy as np
import optuna
from optuna.distributions import BaseDistribution
from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.config.solver_spec import TARGET, is_ours
from duoplan.experiments.tuning.racing import Race
from duoplan.experiments.tuning.ranges import label
from duoplan.experiments.tuning.scoring import PENALTY
from duoplan.experiments.tuning.space import Dimension, Params, Setup, Space
from duoplan.experiments.tuning.trials import failure_of, guess_of, is_finished, params_of, setup_of
from duoplan.planners.errors import warn

_SAMPLED, _RANDOM, _LISTED = 8, 300, 100_000  # Tries, in each way in turn.


class Proposer:
    def __init__(self, space: Space, sampler: str, refusal: Callable[[Setup], str | None]) -> None:
        """`refusal` says what a constructor has against a setup."""
        self._space, self._sampler, self._refusal = space, sampler, refusal
        # A user's constructor may refuse by mistake, so its first refusal is shown.
        self._shows_refusal = not is_ours(space.default.nodes["solver"][TARGET])
        self._identities: dict[int, str] = {}

    def propose(
        self, trials: list[FrozenTrial], race: Race, rng: np.random.Generator
    ) -> Params | None:
        """None if the space is used up. An interrupted trial's point is free again."""
        taken = self._taken(trials)
        # A user's guess that was interrupted is not left to chance.
        guessed = (params_of(trial) for trial in trials if guess_of(trial) is not None)
        candidates = chain(guessed, self._candidates(_standing(trials), race, rng))
        return next((params for params in candidates if self._is_new(params, taken)), None)

    def objection(self, params: Params, trials: list[FrozenTrial]) -> str | None:
        """Why this point cannot be the next."""
        setup = self._space.at(params)
        if (earlier := self._taken(trials).get(setup.identity())) is not None:
            return f"trial {earlier} has these settings already"
        return self._refusal(setup)

    def _taken(self, trials: list[FrozenTrial]) -> dict[str, int]:
        """The trials' numbers, by the identities of their setups."""
        standing = _standing(trials)
        for trial in standing:
            if trial.number not in self._identities:
                self._identities[trial.number] = setup_of(trial, self._space).identity()
        return {self._identities[trial.number]: trial.number for trial in standing}

    def _is_new(self, params: Params, taken: dict[str, int]) -> bool:
        setup = self._space.at(params)
        if setup.identity() in taken:
            return False
        if (refusal := self._refusal(setup)) and self._shows_refusal:
            self._shows_refusal = False
            warn(f"settings that the solver refuses are drawn again. For one: {refusal}")
        return not refusal

    def _candidates(
        self, trials: list[FrozenTrial], race: Race, rng: np.random.Generator
    ) -> Iterator[Params]:
        if self._sampler == "tpe":
            yield from islice(self._by_tpe(trials, race, int(rng.integers(2**32))), _SAMPLED)
        for _ in range(_RANDOM):
            yield self._space.draw(lambda dimension: dimension.range.at(rng.random()))
        yield from islice(self._space.countable_points(), _LISTED)

    def _by_tpe(self, trials: list[FrozenTrial], race: Race, seed: int) -> Iterator[Params]:
        """It learns from a copy, as Optuna ignores lost trials and ranks stopped ones by a step."""
        sampler = optuna.samplers.TPESampler(
            seed=seed, multivariate=True, group=True, constant_liar=True
        )
        copy = optuna.create_study(sampler=sampler)
        for trial in trials:
            if trial.state == TrialState.RUNNING:
                copy.add_trial(stand_in(trial, None))
            else:
                copy.add_trial(
                    stand_in(trial, PENALTY if failure_of(trial) else race.estimate(trial))
                )
        while True:
            yield self._space.draw(partial(_suggested, copy.ask()))


def _standing(trials: list[FrozenTrial]) -> list[FrozenTrial]:
    return [trial for trial in trials if is_finished(trial) or trial.state == TrialState.RUNNING]


def _suggested(trial: optuna.Trial, dimension: Dimension) -> object:
    return dimension.range.suggest(trial, dimension.name)


def for_optuna(space: Space, params: Params) -> tuple[Params, dict[str, BaseDistribution]]:
    """A point's values and their distributions, as far as they lie in the space."""
    inside = [d for d in space.dimensions if d.name in params and d.range.holds(params[d.name])]
    labels = {dimension.name: label(params[dimension.name]) for dimension in inside}
    return labels, {dimension.name: dimension.range.distribution() for dimension in inside}


def stand_in(trial: FrozenTrial, value: float | None) -> FrozenTrial:
    """A complete trial at the same point, or with no value, a running one."""
    return optuna.trial.create_trial(
        state=TrialState.RUNNING if value is None else TrialState.COMPLETE,
        params=trial.params,
        distributions=trial.distributions,
        value=value,
    )
