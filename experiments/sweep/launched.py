"""A sweep's batches on a launcher, and what a worker there does with one."""

import socket
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from hydra.core.hydra_config import HydraConfig
from hydra.core.utils import JobReturn

from duoplan.experiments.store.format import Location
from duoplan.experiments.sweep.batches import Observers, Share, run_share
from duoplan.experiments.sweep.launchers import Launcher
from duoplan.experiments.sweep.outcomes import Outcome, Report
from duoplan.experiments.sweep.worker import Invocation, Worker
from duoplan.planners.errors import DuoplanError, InputError


class _Result(NamedTuple):
    outcomes: list[Outcome]
    returned: JobReturn | None
    stopped: bool
    fault: DuoplanError | None


def launch_batches(
    launcher: Launcher,
    batches: list[list[Share]],
    invocation: Invocation,
    observers: Observers,
    report: Report,
) -> JobReturn | None:
    """Returns the last job's return, if jobs are observed."""
    folders, returned = batches[0][0].task.job.solver.folders, None
    calls = [partial(_run, batch, invocation, observers, socket.gethostname()) for batch in batches]
    advice = "Finished runs are kept; the same command does the rest."
    with launcher.started(folders, advice) as launch:
        for results in launch(calls):
            for result in results:
                returned = result.returned or returned
                for outcome in result.outcomes:
                    report(outcome)
            for fault in (result.fault for result in results if result.fault):
                raise fault
            if any(result.stopped for result in results):
                break
    return returned


def check_shareable(location: Location, cause: str) -> None:
    """`cause` says why another machine would use the store."""
    if location.sqlite_file:
        raise InputError(
            f"{cause}, and SQLite ({location.sqlite_file}) is safe on only one. Give tracking_uri= "
            "the address of an MLflow server or a PostgreSQL database; see docs/sweeps.md"
        )


def _run(batch: list[Share], invocation: Invocation, observers: Observers, host: str) -> _Result:
    worker, outcomes, returned = Worker(invocation), list[Outcome](), None
    job_id = str(HydraConfig.get().job.id)
    try:
        for share in batch if socket.gethostname() != host else ():
            cause = f"a worker runs on {socket.gethostname()}"
            check_shareable(share.task.destination.location, cause)
        with suppress(Exception):  # If it fails, it does so again as part of a run.
            worker.prepare_bound(batch[0].task)  # Meanwhile, a new store is being made.
        for share in batch:
            returned = run_share(share, worker, observers, outcomes.append, job_id)
        return _Result(outcomes, returned, worker.must_stop(), None)
    except DuoplanError as fault:
        return _Result(outcomes, None, True, fault)
