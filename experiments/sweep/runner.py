"""Making runs on this machine, whether for the command itself or in a launcher's job.

Each worker is served by a thread, which claims a run, has the worker search, and records the run.
"""

from collections.abc import Iterable
from functools import partial

from hydra.core.utils import JobReturn
from omegaconf import DictConfig

from duoplan.experiments.config.sweeps import Destination, SweepTask
from duoplan.experiments.store.format import StoreError, Tag
from duoplan.experiments.store.runs import Query
from duoplan.experiments.sweep.batches import Share
from duoplan.experiments.sweep.bounds import Bounds
from duoplan.experiments.sweep.entries import Entry, Invocation, Recorders
from duoplan.experiments.sweep.observers import Observers
from duoplan.experiments.sweep.outcomes import Outcome, Report
from duoplan.experiments.sweep.search import search
from duoplan.experiments.workers.pool import Pool
from duoplan.experiments.workers.stragglers import Stragglers
from duoplan.experiments.workers.threads import Clerk, Shared, together

# While a new store is made and a bound is computed, a worker ends about so many short runs. Each
# holds a file open until it is recorded.
_MOST_UNRECORDED_RUNS = 200
_SHORT_RUN_SECONDS = 0.2


class Runner:
    def __init__(
        self,
        invocation: Invocation,
        recorders: Recorders,
        workers: int = 1,
        *,
        spare_cores: int = 0,
    ) -> None:
        """With `spare_cores`, runs are recorded and bounds computed while the searches go on.

        Without, that would take from a search's seconds, so the search waits. In a launcher's job,
        other jobs' failures count for `fail_fast`, and it is the command that names stragglers.
        """
        self._invocation, self._recorders = invocation, recorders
        self._overlaps, self._is_job = spare_cores > 0, bool(recorders.joined)
        self._searchers, self._bounders = Pool(workers), Pool(spare_cores or workers)
        self._bounds, self._stragglers = Bounds(self._bounders), Stragglers()
        self._backlog = max(_MOST_UNRECORDED_RUNS // workers, 1) if self._overlaps else 0
        self._entries: set[Entry] = set()
        self._skipped: set[tuple[Destination, str]] = set()
        self._has_failed = False
        self.returned: JobReturn | None = None
        """The last job's, if single jobs are observed."""

    def run(self, shares: Iterable[Share], observers: Observers, report: Report) -> None:
        serve = partial(self._serve, Shared(shares), observers, report)
        try:
            together([serve] * self._searchers.size, stop=self.close)
        except BaseException as error:
            kept = [path for entry in list(self._entries) if (path := entry.close())]
            if kept and isinstance(error, StoreError):
                others = f", with {len(kept) - 1} more" * (len(kept) > 1)
                advice = f"The result is kept in {kept[0]}{others}; the same command records it."
                raise StoreError(f"{error}\n{advice}") from None
            raise

    def close(self) -> None:
        self._searchers.close()
        self._bounders.close()

    def must_stop(self) -> bool:
        """Whether it was closed or, with `fail_fast`, a run has failed."""
        watched = self._invocation.stops_at_failure_in
        if self._is_job and not self._has_failed:
            failed = Query({Tag.INVOCATION: self._invocation.id, Tag.OUTCOME: "failed"}, keys=())
            self._has_failed = any(self._recorders.of(place).search(failed) for place in watched)
        return self._searchers.is_closed or (self._has_failed and bool(watched))

    def _serve(self, shares: Shared[Share], observers: Observers, report: Report) -> None:
        clerk = Clerk(stop=self.close)
        try:
            for share in shares:
                if self.must_stop():
                    return
                if not share.task.config:
                    self._run_task(share.task, None, clerk, report)
                    continue
                config, outcomes = observers.begin_job(share.task.config), list(share.settled)
                self._run_task(share.task, config, clerk, partial(_also, outcomes.append, report))
                clerk.catch_up()
                if not self._searchers.is_closed:
                    self.returned = observers.end_job(config, outcomes)
        finally:
            clerk.catch_up()

    def _run_task(
        self, task: SweepTask, config: DictConfig | None, clerk: Clerk, report: Report
    ) -> None:
        job = task.destination, task.job.key
        for seed in task.seeds:
            if job in self._skipped or self.must_stop():
                return
            if not self._overlaps:  # Another thread is making a new store meanwhile.
                self._bounds.of(task)
            self._entries.add(entry := Entry(task, seed, self._invocation, self._recorders))
            if outcome := entry.claim():
                state = outcome.state
            elif recalled := entry.recall():
                state = entry.take(recalled)
            else:
                state = self._search(entry, config, clerk)
            self._has_failed |= state == "failed"
            if state == "skipped":
                self._skipped.add(job)
            clerk.do(partial(self._conclude, entry, report, outcome))
            clerk.catch_up(self._backlog)

    def _search(self, entry: Entry, config: DictConfig | None, clerk: Clerk) -> str:
        """Returns the state that the run will have."""
        job, limit, is_shown = entry.task.job, entry.task.limit, False

        def show() -> None:
            nonlocal is_shown
            if not is_shown:
                clerk.do(partial(self._show_running, entry))
            is_shown = True

        def watch(seconds: float) -> None:
            if seconds > _SHORT_RUN_SECONDS:
                show()
            if not (limit.ends_a_hang or self._is_job):
                self._stragglers.check(entry.name, job.key, seconds)

        if job.budget.seconds:  # Later, it could take from those seconds.
            show()
            clerk.catch_up(self._backlog)
        answer = self._searchers.call(partial(search, job, entry.seed, config), limit, watch)
        state = entry.take(answer)
        if not answer.error:
            self._stragglers.note(job.key, answer.seconds)
        if self._overlaps and answer.seconds > _SHORT_RUN_SECONDS:
            entry.keep()  # It may wait long to be recorded, and `kill -9` would lose it.
        return state

    def _show_running(self, entry: Entry) -> None:
        if not self._searchers.is_closed:
            entry.show_running()
            self._bounds.of(entry.task)  # Now, while the search goes on.

    def _conclude(self, entry: Entry, report: Report, outcome: Outcome | None) -> None:
        """There is an `outcome` already if another sweep has made the run."""
        outcome = outcome or entry.end(self._bounds)
        entry.close()
        self._entries.discard(entry)
        if outcome:
            report(outcome)


def _also(first: Report, second: Report, outcome: Outcome) -> None:
    first(outcome)
    second(outcome)
