"""A sweep on a launcher: handing out its batches, and following their runs through the store."""

import socket
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from multiprocessing.util import Finalize
from typing import NamedTuple

from hydra.core.utils import JobReturn

from duoplan.experiments.config.sweeps import Destination, SweepTask
from duoplan.experiments.launching.jobs import Lost
from duoplan.experiments.launching.launcher import Launcher, refuse_sqlite
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.liveness import periodically
from duoplan.experiments.store.runs import Query, Run, now
from duoplan.experiments.sweep.batches import Share, into_batches
from duoplan.experiments.sweep.entries import Invocation, Recorders
from duoplan.experiments.sweep.observers import Observers
from duoplan.experiments.sweep.outcomes import OUTCOME_KEYS, Outcome, Report, recorded_outcome
from duoplan.experiments.sweep.runner import Runner
from duoplan.experiments.workers.stragglers import Stragglers

_POLL_SECONDS = 1


class Ended(NamedTuple):
    returned: JobReturn | None = None
    """The last job's, if single jobs are observed."""
    losses: Sequence[str] = ()
    """Why jobs of the launcher's were lost."""


class _BatchResult(NamedTuple):
    outcomes: list[Outcome]
    returned: JobReturn | None
    must_stop: bool


def launch_sweep(
    launcher: Launcher,
    shares: list[Share],
    invocation: Invocation,
    observers: Observers,
    recorders: Recorders,
    report: Report,
) -> Ended:
    ids = {place: recorders.of(place).experiment.id for place in invocation.planned}
    invocation = replace(invocation, experiment_ids=ids)
    calls = [
        partial(_run_batch, batch, invocation, observers, socket.gethostname())
        for batch in into_batches(shares, launcher.workers, launcher.job_seconds)
    ]
    follower = _Follower([share.task for share in shares], invocation, recorders, report)
    returned, losses = None, list[str]()
    with (
        periodically(follower.look, _POLL_SECONDS),
        launcher.started(shares[0].task.job.solver.folders, invocation.how_to_go_on) as launch,
    ):
        for launched in launch(calls):
            losses += [answer.reason for answer in launched if isinstance(answer, Lost)]
            answers = [answer for answer in launched if not isinstance(answer, Lost)]
            for answer in answers:
                returned = answer.returned or returned
                for outcome in answer.outcomes:
                    report(outcome)
            # What has ended several jobs and spared none would end the next ones too.
            if any(answer.must_stop for answer in answers) or (len(launched) > 1 and not answers):
                break
    if losses:
        follower.report_ended(since=1)
    return Ended(returned, list(dict.fromkeys(losses)))


def check_shareable(destination: Destination, cause: str) -> None:
    advice = "Give tracking_uri= the address of an MLflow server or a PostgreSQL database"
    refuse_sqlite(destination.location.uri, cause, f"{advice}; see docs/workers.md")


def _run_batch(
    batch: list[Share], invocation: Invocation, observers: Observers, host: str, job_id: str
) -> _BatchResult:
    for share in batch if socket.gethostname() != host else ():
        check_shareable(share.task.destination, f"a worker runs on {socket.gethostname()}")
    runner, outcomes = _kept_runner(invocation), list[Outcome]()
    try:
        runner.run(batch, observers._replace(job_id=job_id), outcomes.append)
    except BaseException:
        _kept_runner.cache_clear()  # It has closed.
        raise
    return _BatchResult(outcomes, runner.returned, runner.must_stop())


@cache
def _kept_runner(invocation: Invocation) -> Runner:
    """A launcher may give one process many batches. They share a worker and the open store."""
    runner = Runner(invocation, Recorders(invocation.experiment_ids))
    # Unlike `atexit`, this runs before one of joblib's processes waits for its children.
    Finalize(None, runner.close, exitpriority=0)
    return runner


class _Follower:
    """Jobs cannot call back, so their runs are read from the store."""

    def __init__(
        self, tasks: list[SweepTask], invocation: Invocation, recorders: Recorders, report: Report
    ) -> None:
        # Two equal stations have the same jobs, and differ only in name.
        self._tasks = {(t.destination, t.job.key, t.job.names["station"]): t for t in tasks}
        self._places = {task.destination for task in tasks}
        self._tags: dict[str, str] = {Tag.INVOCATION: invocation.id}
        self._recorders, self._report, self._looked = recorders, report, now()
        self._stragglers = Stragglers()
        self._lacks_a_limit = not all(task.limit.ends_a_hang for task in self._tasks.values())

    def look(self) -> None:
        began = now()
        self.report_ended(since=self._looked - 2000 * _POLL_SECONDS)
        self._looked = began
        if self._lacks_a_limit:
            running = self._find(unended=True)
            self._stragglers.check_all(
                {run.name: task.job.key for task, run in running if not task.limit.ends_a_hang}
            )

    def report_ended(self, since: int) -> None:
        """`since` is in milliseconds since 1970."""
        for task, run in self._find(ended_after=since):
            if (outcome := recorded_outcome(run, task.name)).state not in ("killed", "running"):
                self._report(outcome)
            if outcome.state == "done" and run.end_time:
                self._stragglers.note(task.job.key, (run.end_time - run.start_time) / 1000)

    def _find(
        self, *, unended: bool = False, ended_after: int | None = None
    ) -> list[tuple[SweepTask, Run]]:
        query = Query(self._tags, {}, unended, ended_after, keys=(*OUTCOME_KEYS, "station"))
        return [
            (task, run)
            for place in self._places
            for run in self._recorders.of(place).search(query)
            if (task := self._tasks.get((place, run.tags[Tag.JOB], run.params.get("station", ""))))
        ]
