"""Writing runs into one experiment."""

import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

from duoplan.experiments.store.client import connect, search, store_errors
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.liveness import (
    HEARTBEAT_SECONDS,
    is_alive,
    periodically,
    this_process,
)
from duoplan.experiments.store.opening import open_experiment, store_lock
from duoplan.experiments.store.records import Record, environment

if TYPE_CHECKING:
    from mlflow.entities import Run

_HISTORIES = ("elapsed_seconds", "best_makespan", "current_makespan", "temperature")


class Recorder:
    """Every method raises StoreError if the store fails."""

    def __init__(self, location: Location, experiment: str) -> None:
        self.location = location
        with store_errors(location, "write to"):
            self._experiment_id = open_experiment(location, experiment)
            self._client = connect(location.uri)

    def search(self, condition: str) -> list["Run"]:
        with self._access():
            return search(self._client, self._experiment_id, condition)

    def start(self, name: str, params: Mapping[str, Any], tags: Mapping[str, str]) -> str:
        from mlflow.entities import Param

        tags = {**environment(), Tag.OWNER: this_process(), **tags}
        with self._access():
            plain = {str(key): value[:5000] for key, value in tags.items()}
            run = self._client.create_run(self._experiment_id, tags=plain, run_name=name[:250])
            entries = [Param(key, str(value)) for key, value in params.items()]
            self._client.log_batch(run.info.run_id, params=entries)
        return str(run.info.run_id)

    def finish(self, run_id: str, record: Record) -> None:
        """The status is set last, so that a finished run is always whole."""
        from mlflow.entities import Metric, RunTag

        now = int(time.time() * 1000)
        metrics = [Metric(key, value, now, 0) for key, value in record.metrics.items()]
        for moves, *values in record.trace:
            metrics += [
                Metric(*pair, now, int(moves)) for pair in zip(_HISTORIES, values, strict=True)
            ]
        with self._access():
            self._write_files(run_id, record.files)
            # The client splits a batch that is too large.
            self._client.log_batch(
                run_id, metrics, tags=[RunTag(Tag.OUTCOME.value, record.outcome)]
            )
            self._client.set_terminated(run_id, "FINISHED")

    def abandon(self, run_id: str, outcome: str, reason: str) -> None:
        """End a run that has no result: failed, skipped or killed."""
        with self._access():
            self._client.set_tag(run_id, Tag.OUTCOME.value, outcome)
            self._client.set_tag(run_id, Tag.REASON.value, reason[:5000])
            self._client.set_terminated(run_id, "FAILED" if outcome == "failed" else "KILLED")

    def heartbeat(self, run_id: str) -> AbstractContextManager[None]:
        """Show other machines that a long run is alive."""

        def beat() -> None:
            with self._access():
                self._client.set_tag(run_id, Tag.HEARTBEAT.value, str(time.time()))

        return (
            periodically(beat, HEARTBEAT_SECONDS) if self.location.tracking_uri else nullcontext()
        )

    def is_live(self, run: "Run") -> bool:
        """Whether a run is going on. An embedded store cannot be written from another machine."""
        tags = run.data.tags
        heard = float(tags.get(Tag.HEARTBEAT, run.info.start_time / 1000))
        shared = self.location.tracking_uri is not None
        return run.info.status == "RUNNING" and is_alive(tags[Tag.OWNER], heard if shared else None)

    def bury_dead_runs(self) -> int:
        """Mark as killed the runs whose process is gone, and say how many there were."""
        running = "attributes.status = 'RUNNING'"
        ours = (run for run in self.search(running) if Tag.OWNER in run.data.tags)
        dead = {run.info.run_id for run in ours if not self.is_live(run)}
        if dead:  # One may have finished, and its process left, since the first search.
            dead &= {run.info.run_id for run in self.search(running)}
        for run_id in dead:
            self.abandon(run_id, "killed", "its process ended before the run did")
        return len(dead)

    def _write_files(self, run_id: str, files: dict[str, str]) -> None:
        if not self.location.tracking_uri:
            _write_all(self.location.artifacts(run_id), files)
            return
        with tempfile.TemporaryDirectory() as folder:
            _write_all(Path(folder), files)
            self._client.log_artifacts(run_id, folder)

    @contextmanager
    def _access(self) -> Iterator[None]:
        """SQLite takes one writer, and fails the others rather than queue them fairly."""
        with store_errors(self.location, "write to"):
            embedded = self.location.uri.startswith("sqlite")
            with store_lock(self.location) if embedded else nullcontext():
                yield


def _write_all(folder: Path, files: dict[str, str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
