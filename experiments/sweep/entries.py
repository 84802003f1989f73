"""One run's way into the store: it is claimed, begun and ended."""

import hashlib
import threading
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.sweeps import Destination, SweepTask
from duoplan.experiments.store import pending
from duoplan.experiments.store.format import Location, Tag, store_errors
from duoplan.experiments.store.locks import store_lock
from duoplan.experiments.store.provenance import provenance
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import PEAK_MEMORY, Record
from duoplan.experiments.store.runs import Query, Run, now
from duoplan.experiments.sweep.bounds import Bounds
from duoplan.experiments.sweep.outcomes import OUTCOME_KEYS, Outcome, settled
from duoplan.experiments.workers.log import log_files
from duoplan.experiments.workers.worker import Answer, StoppedError
from duoplan.planners.errors import NotApplicableError
from duoplan.planners.stations.station_file import dump_station


@dataclass(frozen=True)
class Invocation:
    """What all the runs of one command share."""

    id: str
    command: str
    how_to_go_on: str = ""
    """What to tell the user if it is cut short."""
    stops_at_failure_in: tuple[Destination, ...] = field(default=(), compare=False)
    planned: Mapping[Destination, int] = field(default_factory=dict, compare=False)
    """How many runs it makes in each place, once that is known."""
    experiment_ids: Mapping[Destination, str] = field(default_factory=dict, compare=False)
    """For a launcher's jobs, which may start after an experiment has been renamed."""


class Recorders:
    """One for each experiment, opened by the first thread that needs it."""

    def __init__(self, joined: Mapping[Destination, str] | None = None) -> None:
        """A launcher's job has `joined` the experiments with these ids."""
        self._open: dict[tuple[Location, str], Recorder] = {}
        self._lock, self.joined = threading.Lock(), joined or {}

    def of(self, destination: Destination) -> Recorder:
        with self._lock:
            if (key := (destination.location, destination.experiment)) not in self._open:
                self._open[key] = Recorder(*key, joined=self.joined.get(destination))
            return self._open[key]

    def check_experiments(self) -> None:
        for recorder in self._open.values():
            recorder.check_experiment()


class Entry:
    """It may be recorded well after its search. The store is told the true times."""

    def __init__(
        self, task: SweepTask, seed: int, invocation: Invocation, recorders: Recorders
    ) -> None:
        self.task, self.seed, self.name = task, seed, f"{task.name} seed {seed}"
        self._recorders, self._location = recorders, task.destination.location
        self._invocation = invocation
        experiment = task.destination.experiment.encode(errors="backslashreplace")
        self._file_name = f"{hashlib.sha256(experiment).hexdigest()[:8]}-{task.job.key}-{seed}"
        self._held = ExitStack()
        self._run: Run | None = None
        self._answer: Answer[Record] = Answer()
        self._began = self._ended = now()

    def claim(self) -> Outcome | None:
        """Hold the seed against other sweeps. There is an outcome if one of them got here first."""
        task, location = self.task, self._location
        self._held.enter_context(store_lock(location, self._file_name))
        with store_errors(location, "write to"):
            mark = location.folder / "locks" / f"{self._file_name}.claimed"
            is_contested = mark.exists()
            mark.touch()
        if (is_contested or location.tracking_uri) and not task.options.rerun:
            query = Query({Tag.JOB: task.job.key}, {"seed": str(self.seed)}, keys=OUTCOME_KEYS)
            stored = self._recorder.search(query)
            if outcome := settled(task, self.seed, stored):
                return outcome
            for run in filter(self._recorder.is_live, stored):
                return Outcome("elsewhere", task.name, self.seed, run.id)
        self._began = now()
        return None

    def recall(self) -> Answer[Record] | None:
        """A result that an earlier command computed, and could not record."""
        record = pending.recall(self._location, self._file_name)
        return Answer(record) if record else None

    def show_running(self) -> None:
        """A short run can do without this, and then takes one transaction rather than two."""
        self._run = self._create()
        self._held.enter_context(self._recorder.heartbeat(self._run))

    def take(self, answer: Answer[Record]) -> str:
        """The search is over. Returns the state that the run will have."""
        self._answer, self._ended = answer, now()
        return self._state

    def end(self, bounds: Bounds) -> Outcome | None:
        """There is no outcome if the command's end came between."""
        answer, state = self._answer, self._state
        if record := self._record():
            # Wait for a new store before starting on the bound, as both would need the spare core.
            self._recorders.of(self.task.destination)
            if (bound := bounds.of(self.task, int(record.metrics["steps"]))) is not None:
                return self._finish(record.with_bound(bound))
            answer, state = Answer(error=StoppedError()), "killed"  # `close` keeps the result.
        if state == "killed" and not self._run:
            return None
        run, reason = self._run or self._create(), str(answer.error)
        in_full, files = f"{reason}\n\n{answer.details}".rstrip(), log_files(answer.printed)
        self._recorder.abandon(run, state, in_full, files, self._memory, self._ended)
        outcome = Outcome(state, self.task.name, self.seed, run.id, reason=reason)
        return None if state == "killed" else outcome

    def keep(self) -> Path | None:
        """Put a result that is not yet recorded in a file, for `recall`."""
        record = self._record()
        return pending.keep(self._location, self._file_name, record) if record else None

    def close(self) -> Path | None:
        """Give up the claim. A result that was not recorded is kept, and this says where."""
        with self._held:
            return self.keep()

    @property
    def _recorder(self) -> Recorder:
        return self._recorders.of(self.task.destination)

    @property
    def _state(self) -> str:
        match self._answer.error:
            case None:
                return "done"
            case NotApplicableError():
                return "skipped"
            case StoppedError():
                return "killed"
        return "failed"

    @property
    def _memory(self) -> dict[str, float]:
        peak = self._answer.peak_memory_mb
        return {PEAK_MEMORY: round(peak, 1)} if peak else {}

    def _create(self, record: Record | None = None) -> Run:
        job, destination = self.task.job, self.task.destination
        tags = provenance(job.code.packages, job.commit) | {
            Tag.JOB: job.key,
            Tag.STATION: job.station.content_hash,
            Tag.CODE: job.code.digest,
            Tag.SOLVER: job.solver_hash,
            Tag.COMMAND: self._invocation.command,
            Tag.INVOCATION: self._invocation.id,
            Tag.SWEEP: destination.sweep_name,
        }
        if planned := self._invocation.planned.get(destination):
            tags[Tag.PLANNED] = str(planned)
        if job.code_choice:
            tags[Tag.CODE_CHOICE] = job.code_choice
        if job.is_tuned:
            tags[Tag.TUNED_IN] = job.names["solver"]
        params, times = job.params | {"seed": self.seed}, (self._began, self._ended)
        return self._recorder.start(self.name, params, tags, record, *times)

    def _finish(self, record: Record) -> Outcome:
        if self._run:
            run = self._recorder.finish(self._run, record, self._ended)
        else:
            run = self._create(record)
        self._answer = Answer()
        pending.forget(self._location, self._file_name)
        makespan = record.metrics["makespan"]
        return Outcome("done", self.task.name, self.seed, run.id, makespan, flags=record.flags)

    def _record(self) -> Record | None:
        if not (record := self._answer.value):
            return None
        files = {"station.yaml": _station_text(self.task.job)} | log_files(self._answer.printed)
        return replace(record, metrics=record.metrics | self._memory, files=record.files | files)


@lru_cache(maxsize=256)
def _station_text(job: Job) -> str:
    return dump_station(job.station)
