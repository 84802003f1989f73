"""Running one job's missing seeds, in whichever process the launcher chose."""

import hashlib
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import yaml

from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.solver_spec import planners_version
from duoplan.experiments.store import pending
from duoplan.experiments.store.bounds import stored_bound
from duoplan.experiments.store.client import store_errors
from duoplan.experiments.store.format import Location, StoreError, Tag
from duoplan.experiments.store.opening import store_lock
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import Record, make_record
from duoplan.planners.errors import DuoplanError, NotApplicableError
from duoplan.planners.known import best_known
from duoplan.planners.station_file import dump_station

if TYPE_CHECKING:
    from mlflow.entities import Run


class Outcome(NamedTuple):
    state: str
    """done, reused, failed, skipped, or elsewhere if another machine is running it."""
    label: str
    seed: int
    makespan: float | None = None
    reason: str = ""


@dataclass(frozen=True)
class Destination:
    location: Location
    experiment: str
    tags: dict[str, str]
    rerun: bool


class Worker:
    def __init__(self, job: Job, destination: Destination) -> None:
        self._job, self._destination = job, destination
        self._location = destination.location
        self._recorder = Recorder(destination.location, destination.experiment)

    def run(self, report: Callable[[Outcome], None]) -> list[Outcome]:
        stored = self._stored_runs()
        outcomes = []
        for seed in self._job.seeds:
            outcome = self._settled(stored, seed)
            if outcome is None:
                with self._claim(seed) as contested:
                    stored = self._stored_runs() if contested else stored
                    outcome = self._settled(stored, seed) or self._run_seed(seed)
            outcomes.append(outcome)
            report(outcome)
            if outcome.state == "skipped":
                break
        return outcomes

    def _stored_runs(self) -> list["Run"]:
        return self._recorder.search(f"tags.`{Tag.JOB}` = '{self._job.key}'")

    def _settled(self, stored: list["Run"], seed: int) -> Outcome | None:
        """The outcome of a seed that need not be run."""
        if self._destination.rerun:
            return None
        label = self._job.label
        for run in reversed(stored):
            if run.data.params.get("seed") != str(seed):
                continue
            if run.info.status == "FINISHED":
                return Outcome("reused", label, seed, run.data.metrics["makespan"])
            if run.data.tags.get(Tag.OUTCOME) == "skipped":
                return Outcome("skipped", label, seed, reason=run.data.tags[Tag.REASON])
            # A run on this machine holds its claim, so it is waited for instead.
            if self._recorder.is_live(run) and not self._claim_file(seed).exists():
                return Outcome("elsewhere", label, seed)
        return None

    @contextmanager
    def _claim(self, seed: int) -> Iterator[bool]:
        """Hold a seed against other sweeps, and say whether one has been at it before."""
        with store_errors(self._location, "write to"):
            lock = store_lock(self._location, self._name(seed)).acquire()
        with lock:
            with store_errors(self._location, "write to"):
                contested = self._claim_file(seed).exists()
                self._claim_file(seed).touch()
            yield contested

    def _claim_file(self, seed: int) -> Path:
        return self._location.folder / "locks" / f"{self._name(seed)}.claimed"

    def _name(self, seed: int) -> str:
        experiment = hashlib.sha256(self._destination.experiment.encode()).hexdigest()[:8]
        return f"{experiment}-{self._job.key}-{seed}"

    def _run_seed(self, seed: int) -> Outcome:
        job, recorder = self._job, self._recorder
        tags = {
            Tag.JOB: job.key,
            Tag.STATION: job.station.content_hash,
            Tag.CODE: job.solver.code_version,
            **self._destination.tags,
        }
        run_id = recorder.start(f"{job.label} seed {seed}", job.params | {"seed": seed}, tags)
        try:
            return self._complete(run_id, seed)
        except KeyboardInterrupt:
            with suppress(StoreError):
                recorder.abandon(run_id, "killed", "interrupted")
            raise

    def _complete(self, run_id: str, seed: int) -> Outcome:
        label, name = self._job.label, self._name(seed)
        try:
            with self._recorder.heartbeat(run_id):
                record = pending.recall(self._location, name) or self._solve(seed)
        except Exception as error:  # A user's solver may raise anything; the sweep goes on.
            state = "skipped" if isinstance(error, NotApplicableError) else "failed"
            ours = isinstance(error, DuoplanError)
            reason = str(error) if ours else f"{type(error).__name__}: {error}"
            details = "" if ours else f"\n\n{traceback.format_exc(limit=-5)}"
            self._recorder.abandon(run_id, state, reason + details)
            return Outcome(state, label, seed, reason=reason)
        try:
            self._recorder.finish(run_id, record)
        except StoreError as error:
            path = pending.keep(self._location, name, record)
            kept = f"\nThe result is kept in {path}; the same command records it." if path else ""
            raise StoreError(f"{error}{kept}") from None
        pending.forget(self._location, name)
        return Outcome("done", label, seed, record.metrics["makespan"])

    def _solve(self, seed: int) -> Record:
        job = self._job
        result = job.solve(seed)
        config = yaml.safe_dump(job.config(seed), sort_keys=False, allow_unicode=True)
        files = {"station.yaml": self._station_text, "config.yaml": config}
        bound = stored_bound(self._location, job.station, planners_version())
        return make_record(result, bound, best_known(job.station), files)

    @cached_property
    def _station_text(self) -> str:
        return dump_station(self._job.station)
