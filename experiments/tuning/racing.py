"""The order in which a trial meets the instances, and when it is clearly behind the best."""

import math
import threading
import warnings
from statistics import fmean

import numpy as np
from optuna.trial import FrozenTrial
from scipy import stats

from duoplan.experiments.tuning.trials import ranked, scores_of, trial_value

_CHANCE = 0.15  # At most, that a trial as good as the best would be so far behind.
_RUNNERS_UP = 3
_WARNINGS = threading.Lock()  # Their filters belong to the whole process.


def shuffled(instances: int, stations: int, rng: np.random.Generator) -> list[int]:
    """The instances' numbers, in rounds that hold each station once."""
    by_seed = np.arange(instances).reshape(-1, stations)
    order: list[int] = rng.permuted(rng.permuted(by_seed, axis=0), axis=1).ravel().tolist()
    return order


class Race:
    def __init__(self, trials: list[FrozenTrial]) -> None:
        best, *others = ranked(trials)
        self._best, self._value = scores_of(best), trial_value(best)
        variances = [
            np.var(self._behind(scores_of(t)), ddof=1)
            for t in others[:_RUNNERS_UP]
            if len(self._best) > 1
        ]
        self._spread = math.sqrt(fmean(variances)) if variances else math.inf
        """By how much good trials differ from the best one, instance by instance."""

    def is_lost(self, scores: dict[int, float]) -> bool:
        behind = self._behind(scores)
        # So no stopped trial ever has a better mean than the best.
        if fmean(scores.values()) <= self._value or fmean(behind) <= 0:
            return False
        if fmean(behind) > stats.norm.isf(_CHANCE) * self._spread / math.sqrt(len(behind)):
            return True
        with _WARNINGS, warnings.catch_warnings(action="ignore"):  # Of small or tied samples.
            test = stats.wilcoxon(
                behind,
                alternative="greater",
                zero_method="zsplit",
                method="approx" if len(behind) > 8 else "exact",
            )
        return bool(test.pvalue < _CHANCE)

    def estimate(self, trial: FrozenTrial) -> float:
        """Its mean over all instances, had it stayed as far behind on those that it missed."""
        return self._value + fmean(self._behind(scores_of(trial)))

    def _behind(self, scores: dict[int, float]) -> list[float]:
        return [score - self._best[instance] for instance, score in scores.items()]
