"""Making and recording runs, in whichever process the launcher chose."""

import hashlib
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

import yaml

from duoplan.experiments.config.code_version import bound_version
from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.solver_errors import describe_error
from duoplan.experiments.config.sweeps import Destination, Task
from duoplan.experiments.printing import Log
from duoplan.experiments.store import pending
from duoplan.experiments.store.backend import Query, Run
from duoplan.experiments.store.bounds import stored_bound
from duoplan.experiments.store.format import Location, StoreError, Tag, store_errors
from duoplan.experiments.store.locks import store_lock
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import Record, make_record
from duoplan.experiments.sweep.outcomes import OUTCOME_KEYS, Outcome, settled
from duoplan.planners.errors import DuoplanError, NotApplicableError
from duoplan.planners.model.step_counts import most_steps
from duoplan.planners.search.protocol import BOUND_SECONDS
from duoplan.planners.stations.best_known import best_known
from duoplan.planners.stations.station_file import dump_station

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


@dataclass(frozen=True)
class Invocation:
    """What all the runs of one command share."""

    id: str
    command: str
    stops_at_failure_in: tuple[Destination, ...] = ()
    planned: Mapping[Destination, int] = field(default_factory=dict)
    """How many runs it makes in each place, once that is known."""


class Worker:
    def __init__(self, invocation: Invocation) -> None:
        self.invocation = invocation
        self._recorders: dict[tuple[Location, str], Recorder] = {}
        self._bounds: dict[tuple[Location, str, int, float], float] = {}
        self._station_texts: dict[str, str] = {}
        self._checked: set[Job] = set()
        self._skipped: set[tuple[Destination, str]] = set()
        self._stopped = False

    def recorder(self, destination: Destination) -> Recorder:
        if (key := (destination.location, destination.experiment)) not in self._recorders:
            self._recorders[key] = Recorder(*key)
        return self._recorders[key]

    def run(self, task: Task) -> Iterator[Outcome]:
        for seed in task.seeds:
            if (task.destination, task.job.key) in self._skipped or self.must_stop():
                return
            self._check_code(task.job)
            outcome = self._claim_and_run(task, seed)
            if outcome.state == "skipped":
                self._skipped.add((task.destination, task.job.key))
            yield outcome

    def must_stop(self) -> bool:
        """With fail_fast, whether a run has failed on any worker."""
        failed = Query(tags={Tag.INVOCATION: self.invocation.id}, status="FAILED", keys=())
        watched = self.invocation.stops_at_failure_in
        self._stopped = self._stopped or any(self.recorder(d).search(failed) for d in watched)
        return self._stopped

    def prepare_bound(self, task: Task, steps: int | None = None) -> float:
        """For plans of so many steps; by default, those that the solver will try first."""
        location, station, asked = task.destination.location, task.job.station, task.options.bound
        if not (seconds := BOUND_SECONDS if asked.seconds is None else asked.seconds):
            return 0.0
        extra = task.job.settings.get("solver.extra_steps")
        extra = max(extra, 0) if isinstance(extra, int) else 0
        steps = steps or min(station.zones.steps + extra, most_steps(station)[0])
        if (key := (location, station.content_hash, steps, seconds)) not in self._bounds:
            self._bounds[key] = stored_bound(location, station, steps, seconds, bound_version())
        return self._bounds[key]

    def _check_code(self, job: Job) -> None:
        if job not in self._checked and job.solver.code != job.code:
            raise DuoplanError(
                f"a worker has other code for {job.names['solver']} than the sweep began with. "
                "If it was edited, run the command again; otherwise install the same everywhere"
            )
        self._checked.add(job)

    def _claim_and_run(self, task: Task, seed: int) -> Outcome:
        recorder = self.recorder(task.destination)
        with _claim(task, seed) as contested:
            # Since this sweep looked, another may have got here first.
            if (contested or task.destination.location.tracking_uri) and not task.destination.rerun:
                query = Query({Tag.JOB: task.job.key}, {"seed": str(seed)}, keys=OUTCOME_KEYS)
                stored = recorder.search(query)
                if outcome := settled(task, seed, stored):
                    return outcome
                for run in filter(recorder.is_live, stored):
                    return Outcome("elsewhere", task.name, seed, run.id)
            run, log = self._start(task, seed), Log()
            try:
                return self._complete(task, seed, run, log)
            except KeyboardInterrupt:
                with suppress(StoreError):
                    recorder.abandon(run, "killed", "interrupted", log.files)
                raise

    def _start(self, task: Task, seed: int) -> Run:
        job, ending = task.job, f" seed {seed}"
        tags: dict[str, str] = {
            Tag.JOB: job.key,
            Tag.STATION: job.station.content_hash,
            Tag.CODE: job.code.digest,
            Tag.COMMAND: self.invocation.command,
            Tag.INVOCATION: self.invocation.id,
            Tag.SWEEP: task.destination.sweep_name,
        }
        if planned := self.invocation.planned.get(task.destination):
            tags[Tag.PLANNED] = str(planned)
        if job.is_tuned:
            tags[Tag.TUNED_IN] = job.names["solver"]
        params = job.params | {"seed": seed}
        recorder = self.recorder(task.destination)
        return recorder.start(task.name + ending, params, tags, packages=job.code.packages)

    def _complete(self, task: Task, seed: int, run: Run, log: Log) -> Outcome:
        recorder, name = self.recorder(task.destination), _file_name(task, seed)
        try:
            with recorder.heartbeat(run):
                record = pending.recall(recorder.location, name) or self._solve(task, seed, log)
        except StoreError:
            raise
        except (Exception, SystemExit) as error:  # A user's solver may raise anything.
            state = "skipped" if isinstance(error, NotApplicableError) else "failed"
            reason = describe_error(error)
            details = "" if isinstance(error, DuoplanError) else traceback.format_exc(limit=-5)
            recorder.abandon(run, state, f"{reason}\n\n{details}".rstrip(), log.files)
            return Outcome(state, task.name, seed, run.id, reason=reason)
        try:
            recorder.finish(run, record)
        except StoreError as error:
            path = pending.keep(recorder.location, name, record)
            kept = f"\nThe result is kept in {path}; the same command records it." if path else ""
            raise StoreError(f"{error}{kept}") from None
        pending.forget(recorder.location, name)
        makespan = record.metrics["makespan"]
        return Outcome("done", task.name, seed, run.id, makespan, flags=record.flags)

    def _solve(self, task: Task, seed: int, log: Log) -> Record:
        job, content = task.job, task.job.station.content_hash
        self.prepare_bound(task)  # First, so that no fault of the store costs a search.
        with log.capturing():
            result = job.solve(seed, bound_seconds=0)  # The store has the bound.
        bound = self.prepare_bound(task, len(result.plan.steps))
        if content not in self._station_texts:
            self._station_texts[content] = dump_station(job.station)
        config = yaml.dump(job.config(seed), Dumper=_DUMPER, sort_keys=False, allow_unicode=True)
        files = {"station.yaml": self._station_texts[content], "config.yaml": config}
        return make_record(result, bound, best_known(job.station), files | log.files)


@contextmanager
def _claim(task: Task, seed: int) -> Iterator[bool]:
    """Hold a seed against other sweeps, and say whether one has been at it before."""
    location, name = task.destination.location, _file_name(task, seed)
    with store_lock(location, name):
        with store_errors(location, "write to"):
            mark = location.folder / "locks" / f"{name}.claimed"
            contested = mark.exists()
            mark.touch()
        yield contested


def _file_name(task: Task, seed: int) -> str:
    experiment = task.destination.experiment.encode(errors="backslashreplace")
    return f"{hashlib.sha256(experiment).hexdigest()[:8]}-{task.job.key}-{seed}"
