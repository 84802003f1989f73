"""Choosing the winner on fresh seeds, and testing it on stations that it never saw."""

from dataclasses import dataclass
from statistics import fmean

import numpy as np
from joblib import Parallel, delayed
from optuna.trial import FrozenTrial, TrialState
from scipy import stats

from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.scoring import Instance, makespan, score, stages
from duoplan.experiments.tuning.study import trial_value

Makespans = list[float | None]


@dataclass(frozen=True)
class Verdict:
    winner: FrozenTrial
    test: dict[str, dict[str, float | None]]
    """For each station, the mean makespans `default` and `tuned`."""
    change: float
    """The mean relative change in makespan; negative is better."""
    interval: tuple[float, float]

    def __str__(self) -> str:
        low, high = self.interval
        if self.winner.number == 0:
            return "No trial beat the default annealer on fresh seeds: the result is no better."
        finding = "better than" if high < 0 else "worse than" if low > 0 else "no better than"
        return (
            f"On the test stations, trial {self.winner.number} is {finding} the default: "
            f"the makespan changes by {self.change:+.3%} (95% interval {low:+.3%} to {high:+.3%})."
        )


def judge(tuning: Tuning, finished: list[FrozenTrial]) -> Verdict:
    default, instances = finished[0], stages(tuning)
    complete = sorted((t for t in finished[1:] if t.state == TrialState.COMPLETE), key=trial_value)
    finalists = [default, *complete[: tuning.options.finalists]]
    final = _run(tuning, finalists, instances.final)
    means = [fmean(map(score, found, final[0])) for found in final]
    winner = finalists[means.index(min(means))]

    before, after = _run(tuning, [default, winner], instances.test)
    changes = np.array(
        [score(new, old) - score(old, old) for new, old in zip(after, before, strict=True)]
    )
    test = {
        name: {
            "default": _mean_on(name, instances.test, before),
            "tuned": _mean_on(name, instances.test, after),
        }
        for name in tuning.test
    }
    # A seed is the unit: its change is averaged over the stations.
    by_seed = changes.reshape(-1, len(tuning.test)).mean(axis=1)
    return Verdict(winner, test, float(by_seed.mean()), mean_interval(by_seed))


def mean_interval(values: np.ndarray) -> tuple[float, float]:
    """Student's 95% interval for the mean."""
    half = stats.t.ppf(0.975, len(values) - 1) * values.std(ddof=1) / np.sqrt(len(values))
    return float(values.mean() - half), float(values.mean() + half)


def _run(tuning: Tuning, trials: list[FrozenTrial], instances: list[Instance]) -> list[Makespans]:
    found = Parallel(n_jobs=tuning.options.workers)(
        delayed(makespan)(trial.user_attrs["params"], instance, tuning.budget)
        for trial in trials
        for instance in instances
    )
    return [found[first : first + len(instances)] for first in range(0, len(found), len(instances))]


def _mean_on(station: str, instances: list[Instance], found: Makespans) -> float | None:
    pairs = zip(instances, found, strict=True)
    feasible = [
        value for instance, value in pairs if instance.name == station and value is not None
    ]
    return fmean(feasible) if feasible else None
