"""The order of a sweep's runs, and their batches for a launcher.

A launcher spends a tenth of a second or more on each of its jobs, so short runs go together.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from duoplan.experiments.config.sweeps import SweepTask
from duoplan.experiments.sweep.outcomes import Outcome
from duoplan.planners.search import rates
from duoplan.planners.search.pacing import nominal_seconds
from duoplan.planners.search.protocol import Budget

# What a budget of moves takes is a guess, so such a batch is planned to be well within any time
# limit that was meant for one job.
_MOST_GUESSED_SECONDS = 10.0
# A budget of seconds is known. Then a batch may fill some of a job's time limit.
_MOST_KNOWN_SECONDS, _SHARE_OF_A_JOB = 600.0, 0.25
_SECONDS_TO_RECORD = 0.01


class Share(NamedTuple):
    """What is left to do of a task."""

    task: SweepTask
    settled: Sequence[Outcome] = ()
    """Its other seeds, which count towards what callbacks are told."""


def seed_by_seed(shares: Iterable[Share]) -> Iterator[Share]:
    """Single runs: every job's with one seed, and then every job's with the next.

    So a machine that slows down does so for all jobs alike, and a sweep cut short is balanced.
    """
    return heapq.merge(*map(_single_runs, shares), key=lambda share: list(share.task.seeds))


def into_batches(shares: list[Share], workers: int, job_seconds: float) -> Iterator[list[Share]]:
    """Batches shrink towards the end, so that the workers finish together."""
    loads = [_load(share.task, job_seconds) for share in shares]
    batch: list[Share] = []
    left, size = sum(loads), 0.0
    for share, load in zip(shares, loads, strict=True):
        if batch and size + load > min(left / (2 * workers), 1):
            yield batch
            batch, left, size = [], left - size, 0.0
        batch.append(share)
        size += load
    if batch:
        yield batch


def nominal_run_seconds(budget: Budget) -> float:
    return nominal_seconds(budget, rates.ANNEALING)


def _single_runs(share: Share) -> Iterator[Share]:
    """A share with nothing left to run stays, as its job may still need its folder."""
    task = share.task
    runs = (Share(task._replace(seeds=[seed])) for seed in task.seeds)
    return runs if task.seeds else iter([share])


def _load(task: SweepTask, job_seconds: float) -> float:
    """How many full batches its runs would fill."""
    if seconds := task.job.budget.seconds:
        full = min(_MOST_KNOWN_SECONDS, _SHARE_OF_A_JOB * job_seconds)
    else:
        seconds, full = nominal_run_seconds(task.job.budget), _MOST_GUESSED_SECONDS
    return len(task.seeds) * min((seconds + _SECONDS_TO_RECORD) / full, 1)
