"""Sharing out a sweep's runs in batches, and running one.

A launcher spends a tenth of a second or more on each of its jobs, so short runs go together.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean
from typing import Any, NamedTuple, cast

from hydra.core.utils import JobReturn, JobStatus, run_job
from hydra.types import HydraContext
from omegaconf import DictConfig, OmegaConf, open_dict

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.hydra_internals import Callbacks
from duoplan.experiments.config.interpolation import output_folder
from duoplan.experiments.config.sweeps import Task
from duoplan.experiments.config.trees import literal
from duoplan.experiments.sweep.outcomes import Outcome, Report
from duoplan.experiments.sweep.worker import Worker
from duoplan.planners.errors import DuoplanError, InputError
from duoplan.planners.search.pacing import nominal_seconds
from duoplan.planners.search.protocol import Budget
from duoplan.planners.stations.files import check_output

_MOST_SECONDS_A_BATCH = 10.0  # Well within any time limit that was meant for one job.
_MOVES_A_SECOND = 300_000
_SECONDS_TO_RECORD = 0.01


class Share(NamedTuple):
    """What is left to do of a task."""

    task: Task
    settled: Sequence[Outcome] = ()
    """Its other seeds, which count towards what callbacks are told."""


class Observers(NamedTuple):
    callbacks: Callbacks
    clock: Any
    """OmegaConf's cache, which keeps `${now:…}` the same throughout."""


def seed_by_seed(shares: Iterable[Share]) -> Iterator[Share]:
    """Single runs: every job's with one seed, and then every job's with the next.

    So a machine that slows down does so for all jobs alike, and a sweep cut short is balanced.
    """
    return heapq.merge(*map(_single_runs, shares), key=lambda share: list(share.task.seeds))


def into_batches(pieces: list[Share], workers: int) -> Iterator[list[Share]]:
    """Batches shrink towards the end, so that the workers finish together."""
    left = sum(map(_nominal_seconds, pieces))
    batch: list[Share] = []
    size = 0.0
    for piece in pieces:
        seconds = _nominal_seconds(piece)
        if batch and size + seconds > min(left / (2 * workers), _MOST_SECONDS_A_BATCH):
            yield batch
            batch, left, size = [], left - size, 0.0
        batch.append(piece)
        size += seconds
    if batch:
        yield batch


def run_share(
    share: Share, worker: Worker, observers: Observers, report: Report, job_id: str | None = None
) -> JobReturn | None:
    """If single jobs are observed, Hydra runs this one, with its own config and folder."""
    task, outcomes = share.task, list(share.settled)
    faults: list[Exception] = []

    def run(_: DictConfig | None = None) -> float | None:
        """The mean makespan, for callbacks."""
        try:
            for outcome in worker.run(task):
                outcomes.append(outcome)
                report(outcome)
        except Exception as fault:
            faults.append(fault)
            raise
        if task.config:
            for failed in (outcome for outcome in outcomes if outcome.state == "failed"):
                raise DuoplanError(f"seed {failed.seed}: {failed.reason}")
        makespans = [outcome.makespan for outcome in outcomes if outcome.makespan is not None]
        return fmean(makespans) if makespans else None

    if task.config is None:
        run()
        return None
    if worker.must_stop():
        return None
    config = task.config.whole()
    OmegaConf.set_cache(config, observers.clock)
    with open_dict(config), one_line_errors("the job's folder"):
        config.hydra.job.id = job_id or config.hydra.job.id
        config.hydra.runtime.output_dir = literal(str(folder := output_folder(config)))
    subdir = config.hydra.output_subdir
    for name in () if subdir is None else ("config.yaml", "hydra.yaml", "overrides.yaml"):
        check_output(folder / subdir / name)
    context = HydraContext(config_loader=cast(Any, None), callbacks=observers.callbacks)
    try:
        with one_line_errors():
            returned = run_job(run, config, "hydra.runtime.output_dir", None, context)
    except OSError as error:
        raise InputError(f"{error.filename}: cannot write it: {error.strerror}") from None
    if returned.status == JobStatus.FAILED and faults:
        raise faults[0]
    return returned


def _single_runs(share: Share) -> Iterator[Share]:
    """A share with nothing left to run stays, as its job may still need its folder."""
    task = share.task
    runs = (Share(task._replace(seeds=[seed])) for seed in task.seeds)
    return runs if task.seeds else iter([share])


def nominal_run_seconds(budget: Budget) -> float:
    return nominal_seconds(budget, _MOVES_A_SECOND)


def _nominal_seconds(share: Share) -> float:
    seconds = min(nominal_run_seconds(share.task.job.budget), _MOST_SECONDS_A_BATCH)
    return len(share.task.seeds) * (seconds + _SECONDS_TO_RECORD)
