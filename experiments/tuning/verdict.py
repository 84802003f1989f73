"""Choosing the winner on fresh seeds, and testing it on stations that it never saw."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from statistics import fmean

import numpy as np
from optuna.trial import FrozenTrial, TrialState
from scipy import stats

from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.scoring import Attempt, Instance, joint_log, score, stages
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.tuning.trials import is_default, ranked, setup_of
from duoplan.planners.errors import warn
from duoplan.planners.search.fairness import FLAGS

Makespans = list[float | None]
MakeAttempts = Callable[[list[tuple[Setup, Instance]]], list[Attempt]]


@dataclass(frozen=True)
class Verdict:
    winner: FrozenTrial
    lowest: FrozenTrial
    """The trial with the lowest value, which Optuna calls the best."""
    test: dict[str, dict[str, float | None]]
    """For each station, the mean makespans `default` and `tuned`."""
    change: float
    """The mean relative change in makespan; negative is better."""
    interval: tuple[float, float]
    without_plan: tuple[int, int]
    """How many of the default's test runs found none, and of the winner's."""
    has_flattered_trials: bool
    """Whether a study of format 1 holds a stopped trial with a value below the lowest."""
    flags: tuple[str, ...]
    """Those that any run of the finalists or of the test had."""
    log: str
    """What those runs printed."""

    @property
    def is_gain(self) -> bool:
        return self.interval[1] < 0

    def sentences(self) -> list[str]:
        (low, high), number = self.interval, self.winner.number
        finding = "better than" if self.is_gain else "worse than" if low > 0 else "no better than"
        said = [
            f"{'' if self.is_gain else 'No gain. '}On the test stations, trial {number} is "
            f"{finding} the default: the makespan changes by {self.change:+.3%} "
            f"(95% interval {low:+.3%} to {high:+.3%})."
        ]
        if is_default(self.winner):
            said = ["No gain. No trial beat the default on fresh seeds: the result is no better."]
        if any(self.without_plan):
            said.append(
                "{} of the default's test runs and {} of the winner's found no plan; such a run "
                "counts as twice a usual makespan.".format(*self.without_plan)
            )
        said += [f"In runs that decided this, the solver {FLAGS[flag]}." for flag in self.flags]
        if self.lowest.number != number:
            said.append(
                f"Trial {self.lowest.number} has the lowest value, so optuna-dashboard shows it as "
                f"the best; but when the finalists ran again on fresh seeds, trial {number} won."
            )
        if self.has_flattered_trials:
            said.append(
                "An earlier release gave the trials that it stopped their last score, not their "
                "mean, so optuna-dashboard lists some of them above the winner."
            )
        return said

    def __str__(self) -> str:
        return " ".join(self.sentences())


def judge(tuning: Tuning, finished: list[FrozenTrial], run: MakeAttempts) -> Verdict:
    flags, logs = set[str](), list[str]()

    def makespans(trials: list[FrozenTrial], instances: list[Instance]) -> list[Makespans]:
        attempts = iter(
            run([(setup_of(t, tuning.space), instance) for t in trials for instance in instances])
        )
        found = []
        for trial in trials:
            of_trial = list(islice(attempts, len(instances)))
            if not is_default(trial):  # To fail the default for an overrun would feign a gain.
                of_trial = [one.held_to_budget() for one in of_trial]
            flags.update(flag for one in of_trial for flag in one.flags)
            logs.append(joint_log(instances, of_trial, f"trial {trial.number} on "))
            for failure in dict.fromkeys(one.failure for one in of_trial if one.failure):
                warn(f"trial {trial.number} fails on a new instance, and so has no plan: {failure}")
            found.append([one.makespan for one in of_trial])
        return found

    default, instances, best = next(filter(is_default, finished)), stages(tuning), ranked(finished)
    rivals = [trial for trial in best if trial is not default][: tuning.options.finalists]
    winner = best[0]
    if rivals and tuning.uses_seed:
        final = makespans([default, *rivals], instances.final)
        means = [fmean(map(score, found, final[0], instances.final)) for found in final]
        # A tie goes to the default, and otherwise to the lower value.
        winner = [default, *rivals][means.index(min(means))]

    tested = makespans([default] if winner is default else [default, winner], instances.test)
    before, after = tested[0], tested[-1]
    changes = [
        score(new, old, instance) - score(old, old, instance)
        for new, old, instance in zip(after, before, instances.test, strict=True)
    ]
    test = {
        name: {
            "default": _mean_on(name, instances.test, before),
            "tuned": _mean_on(name, instances.test, after),
        }
        for name in tuning.test
    }
    # A seed is the unit: its change is averaged over the stations.
    by_seed = np.reshape(changes, (-1, len(tuning.test))).mean(axis=1)
    return Verdict(
        winner=winner,
        lowest=best[0],
        test=test,
        change=float(by_seed.mean()),
        interval=mean_interval(by_seed),
        without_plan=(before.count(None), after.count(None)),
        has_flattered_trials=any(
            trial.state == TrialState.PRUNED and trial.values and trial.values < best[0].values
            for trial in finished
        ),
        flags=tuple(sorted(flags)),
        log="".join(logs),
    )


def mean_interval(values: np.ndarray) -> tuple[float, float]:
    """Student's 95% interval for the mean. A solver with no seed has one value, which is exact."""
    half = stats.t.ppf(0.975, len(values) - 1) * stats.sem(values) if len(values) > 1 else 0.0
    return float(values.mean() - half), float(values.mean() + half)


def _mean_on(station: str, instances: list[Instance], found: Makespans) -> float | None:
    pairs = zip(instances, found, strict=True)
    feasible = [
        value for instance, value in pairs if instance.name == station and value is not None
    ]
    return fmean(feasible) if feasible else None
