"""Writing runs into one experiment."""

import hashlib
import re
import threading
import uuid
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cache, partial
from itertools import count
from typing import Any

from duoplan.experiments.store.addresses import masked
from duoplan.experiments.store.format import DeletedError, Location, Tag, store_errors
from duoplan.experiments.store.liveness import (
    HEARTBEAT_SECONDS,
    is_alive,
    periodically,
    this_process,
)
from duoplan.experiments.store.opening import open_to_write, writable_experiment
from duoplan.experiments.store.outages import Value, patiently
from duoplan.experiments.store.records import Record
from duoplan.experiments.store.runs import Ending, Experiment, Metric, Query, Run, now
from duoplan.planners.errors import warn

_HISTORIES = ("elapsed_seconds", "best_makespan", "current_makespan", "temperature")
_HISTORY_POINTS = 24
_LONGEST_KEY, _LONGEST_VALUE = 250, 5000  # MLflow's limits.


class Recorder:
    """Every method waits out an outage of the store, and raises StoreError if the store fails.

    The times `began` and `ended` are MLflow's, in milliseconds. By default they are now.
    """

    def __init__(self, location: Location, experiment: str, *, joined: str | None = None) -> None:
        """`joined` is for a launcher's job: the experiment's id, as its command found it.

        The name may have changed since. Such a job also waits for a store that is away, which the
        command itself does not, as the address may simply be wrong.
        """
        self.location = location
        self._shared = location.sqlite_file is None  # Whether other machines can write to it.
        # SQLite has one writer at a time, and would make our other threads sleep and try again.
        self._turn = nullcontext() if self._shared else threading.Lock()
        if joined:
            self._backend = self._patiently(partial(open_to_write, location, mends_paths=False))
            self.experiment = self._active_experiment(joined, experiment)
        else:
            with self._errors():
                self._backend = open_to_write(location)
                self.experiment = writable_experiment(self._backend, location, experiment)

    def check_experiment(self) -> None:
        """Say so if it has been renamed since it was opened, and raise if it has been deleted."""
        old = self.experiment.name
        if (new := self._active_experiment(self.experiment.id, old).name) != old:
            warn(f"the experiment {old!r} is now called {new!r}; use that name from here on")

    def search(self, query: Query) -> list[Run]:
        return self._patiently(lambda: self._backend.runs([self.experiment.id], query))

    def start(
        self,
        name: str,
        params: Mapping[str, Any],
        tags: Mapping[str, str],
        record: Record | None = None,
        began: int | None = None,
        ended: int | None = None,
    ) -> Run:
        """With a record, the run is finished at once."""
        name, began = _storable(name)[:_LONGEST_KEY], began or now()
        run = Run("", "", name, "RUNNING", began, None, "", _pairs(params), _pairs(tags), {})
        return self._create(run, _ending(record, ended or now()) if record else None)

    def finish(self, run: Run, record: Record, ended: int | None = None) -> Run:
        """A run that was deleted while it went on is made anew, so that its result is not lost."""
        ending = _ending(record, ended or now())
        try:
            self._patiently(partial(self._backend.end_run, run, ending))
        except DeletedError:
            return self._create(run, ending)
        return run

    def abandon(
        self,
        run: Run,
        outcome: str,
        reason: str,
        files: Mapping[str, str] | None = None,
        metrics: Mapping[str, float] | None = None,
        ended: int | None = None,
    ) -> None:
        """End a run that has no result: failed, skipped or killed."""
        status = "FAILED" if outcome == "failed" else "KILLED"
        tags = _pairs({Tag.OUTCOME: outcome, Tag.REASON: reason})
        ending = Ending(status, tags, _metrics(metrics or {}), _bytes(files or {}), ended or now())
        with suppress(DeletedError):
            self._patiently(partial(self._backend.end_run, run, ending))

    def note_reuse(self, code_versions: Iterable[str]) -> None:
        """When an edit is undone no run is made, and this alone tells which code is the latest."""
        tags = _pairs({f"{Tag.REUSED}{code}": now() for code in code_versions})
        self._patiently(partial(self._backend.set_experiment_tags, self.experiment, tags))

    def heartbeat(self, run: Run) -> AbstractContextManager[None]:
        """Show other machines that a long run is alive."""

        def beat() -> None:
            with self._errors():
                self._backend.set_tags(run, _pairs({Tag.HEARTBEAT: now() / 1000}))

        return periodically(beat, HEARTBEAT_SECONDS) if self._shared else nullcontext()

    def is_live(self, run: Run) -> bool:
        heard = float(run.tags.get(Tag.HEARTBEAT, run.start_time / 1000)) if self._shared else None
        return run.is_unended and is_alive(run.tags[Tag.OWNER], heard)

    def bury_dead_runs(self, ended_invocation: str | None = None) -> int:
        """Mark as killed the runs whose process is gone, and say how many there were.

        Those of an invocation whose jobs have all ended need not fall silent first.
        """

        def is_dead(run: Run) -> bool:
            return run.tags.get(Tag.INVOCATION, "") == ended_invocation or not self.is_live(run)

        running = Query(tags={Tag.OWNER: None}, unended=True)
        dead = {run.id for run in self.search(running) if is_dead(run)}
        # One may have finished, and its process left, since the first search.
        buried = [run for run in self.search(running) if run.id in dead] if dead else []
        for run in buried:
            self.abandon(run, "killed", "its process ended before the run did")
        return len(buried)

    def _create(self, model: Run, ending: Ending | None) -> Run:
        backend, experiment, tries = self._backend, self.experiment, count()
        token = {Tag.TOKEN.value: uuid.uuid4().hex}
        model = model._replace(tags=model.tags | token | {Tag.OWNER.value: this_process()})

        def create() -> Run:
            for half_made in backend.runs([experiment.id], Query(token)) if next(tries) else ():
                backend.delete_run(half_made)
            return backend.create_run(experiment, model._replace(id=uuid.uuid4().hex), ending)

        try:
            return self._patiently(create)
        except DeletedError:  # The experiment was, or a server's run in the instant of its making.
            self.check_experiment()
            return self._patiently(create)

    def _active_experiment(self, experiment_id: str, name: str) -> Experiment:
        for found in self._patiently(self._backend.experiments):
            if found.id == experiment_id:
                if found.active:
                    return found
                name = found.name
        raise DeletedError(f"the experiment {name!r} has been deleted; restore it to go on")

    def _errors(self) -> AbstractContextManager[None]:
        return store_errors(self.location, "write to")

    def _patiently(self, action: Callable[[], Value]) -> Value:
        with self._turn:
            return patiently(action, self.location, "write to")


def _metrics(values: Mapping[str, float]) -> list[Metric]:
    return [Metric(allowed_key(key), value) for key, value in values.items()]


def _ending(record: Record, time: int) -> Ending:
    metrics = _metrics(record.metrics)
    for moves, *values in _thinned(record.trace):
        metrics += [Metric(*pair, int(moves)) for pair in zip(_HISTORIES, values, strict=True)]
    flags = {Tag.FLAGS: ",".join(record.flags)} if record.flags else {}
    tags = _pairs({Tag.OUTCOME: record.outcome} | flags)
    return Ending("FINISHED", tags, metrics, _bytes(record.files), time)


def _bytes(files: Mapping[str, str]) -> dict[str, bytes]:
    return {name: text.encode(errors="backslashreplace") for name, text in files.items()}


def _thinned(trace: list[list[float]]) -> list[list[float]]:
    """A few points for MLflow's charts: the first, the last, and the one that found the best."""
    if len(trace) <= _HISTORY_POINTS:
        return trace
    bests = [best for _, _, best, *_ in trace]
    gaps = _HISTORY_POINTS - 2
    even = (index * (len(trace) - 1) // gaps for index in range(gaps + 1))
    return [trace[index] for index in sorted({*even, bests.index(bests[-1])})]


@cache
def allowed_key(key: str) -> str:
    """The key if MLflow takes it; otherwise with what it refuses in hexadecimal: `2-opt_2a`."""
    path_like = {"", ".", ".."} & set(key.split("/")) or key.startswith("..")
    refused = r"[^\w.\- :]|^\." if path_like else r"[^\w.\- :/]"
    key = re.sub(refused, lambda found: f"_{ord(found[0]):x}", key)
    if len(key) <= _LONGEST_KEY:
        return key
    stem, _, ending = key.rpartition(".")  # Keys that share a stem still do.
    return f"{key[:200]}_{hashlib.sha256((stem or key).encode()).hexdigest()[:8]}.{ending[:40]}"


def _pairs(values: Mapping[Any, Any]) -> dict[str, str]:
    return {allowed_key(str(key)): _storable(value) for key, value in values.items()}


def _storable(value: Any) -> str:
    """Databases take neither a NUL nor the stray bytes of a file's name."""
    text = masked(str(value)).replace("\0", "\\0").encode(errors="backslashreplace").decode()
    return text[:_LONGEST_VALUE]
