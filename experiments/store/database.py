"""The backend for a database, straight on MLflow's tables.

MLflow's client takes about ten times as long for a run, in several transactions, and may migrate a
database that it only reads. MLflow still creates and migrates the schema; see `schema`.
"""

import math
import sys
import uuid
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from sqlalchemy import Connection, Engine, Select, Table, exists, func, select
from sqlalchemy.exc import IntegrityError

from duoplan.experiments.store.backend import Ending, Experiment, Query, Run, now
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.server import folder_of, load_mlflow
from duoplan.experiments.store.tables import (
    EXPERIMENT_TAGS,
    EXPERIMENTS,
    LATEST_METRICS,
    METRICS,
    PARAMS,
    RUNS,
    TAGS,
)
from duoplan.planners.errors import InputError
from duoplan.planners.stations.files import write_text

_IDS_A_QUERY = 500


class Database:
    def __init__(self, engine: Engine, location: Location) -> None:
        self.engine, self._location = engine, location

    def experiments(self) -> list[Experiment]:
        with self.engine.connect() as connection:
            found = {
                row.experiment_id: Experiment(
                    str(row.experiment_id),
                    row.name,
                    {},
                    row.lifecycle_stage == "active",
                    row.artifact_location,
                )
                for row in connection.execute(select(EXPERIMENTS))
            }
            for key, value, experiment_id in connection.execute(select(EXPERIMENT_TAGS)):
                if experiment_id in found:
                    found[experiment_id].tags[key] = value
        return list(found.values())

    def create_experiment(self, name: str, tags: Mapping[str, str]) -> None:
        row = {
            "name": name,
            "artifact_location": self._location.artifact_root.as_uri(),
            "lifecycle_stage": "active",
            "creation_time": now(),
            "last_update_time": now(),
        }
        with suppress(IntegrityError), self.engine.begin() as connection:
            connection.execute(EXPERIMENTS.insert(), row)
            made = connection.scalar(select(EXPERIMENTS.c.experiment_id).filter_by(name=name))
            _insert_pairs(connection, EXPERIMENT_TAGS, tags, experiment_id=made)

    def set_experiment_tags(self, experiment: Experiment, tags: Mapping[str, str]) -> None:
        # If another process sets one of them at the same moment, its value will do.
        with suppress(IntegrityError), self.engine.begin() as connection:
            _replace_pairs(connection, EXPERIMENT_TAGS, tags, experiment_id=int(experiment.id))

    def runs(self, experiment_ids: Sequence[str], query: Query) -> list[Run]:
        with self.engine.connect() as connection:
            rows = connection.execute(_matching(experiment_ids, query)).mappings()
            runs = [_run(row) for row in rows]
            unread = [run for run in runs if not _is_settled(run, query.known.get(run.id))]
            for first in range(0, len(unread), _IDS_A_QUERY):
                _fill(connection, unread[first : first + _IDS_A_QUERY], query.keys)
        read = {**query.known, **{run.id: run for run in unread}}
        return [read[run.id] for run in runs]

    def revision(self, experiment_ids: Sequence[str]) -> Hashable:
        runs = RUNS.c
        totals = (
            func.count(),
            func.count(runs.end_time),
            func.sum(runs.start_time % 10**9),
            func.max(runs.end_time),
        )
        active = runs.experiment_id.in_(map(int, experiment_ids)), runs.lifecycle_stage == "active"
        with self.engine.connect() as connection:
            return tuple(connection.execute(select(*totals).where(*active)).one())

    def create_run(
        self,
        experiment: Experiment,
        name: str,
        params: Mapping[str, str],
        tags: Mapping[str, str],
        ending: Ending | None = None,
        start_time: int | None = None,
    ) -> Run:
        run_id, root = uuid.uuid4().hex, experiment.artifact_location.rstrip("/")
        if not self._location.tracking_uri or (Tag.FORMAT in experiment.tags and _local_path(root)):
            root = self._location.artifact_root.as_uri()
        row = {
            "run_uuid": run_id,
            "experiment_id": int(experiment.id),
            "name": name,
            "status": "RUNNING",
            "start_time": start_time or now(),
            "end_time": None,
            "artifact_uri": f"{root}/{run_id}/artifacts",
            "lifecycle_stage": "active",
            "user_id": "unknown",
            "source_type": "UNKNOWN",
        } | dict.fromkeys(("source_name", "source_version", "entry_point_name"), "")
        with self.engine.begin() as connection:
            connection.execute(RUNS.insert(), row)
            _insert_pairs(connection, PARAMS, params, run_uuid=run_id)
            _insert_pairs(connection, TAGS, {**tags, "mlflow.runName": name}, run_uuid=run_id)
            if ending:
                _end(connection, _run(row), ending)
        return _run(row)

    def delete_run(self, run: Run) -> None:
        with self.engine.begin() as connection:
            deleted = {"lifecycle_stage": "deleted"}
            connection.execute(RUNS.update().filter_by(run_uuid=run.id), deleted)

    def set_tags(self, run: Run, tags: Mapping[str, str]) -> None:
        with self.engine.begin() as connection:
            _replace_pairs(connection, TAGS, tags, run_uuid=run.id)

    def end_run(self, run: Run, ending: Ending) -> None:
        with self.engine.begin() as connection:
            _end(connection, self._where_it_lies(run), ending)

    def read_file(self, run: Run, name: str) -> bytes:
        if folder := _local_path(self._where_it_lies(run).artifact_uri):
            return (folder / name).read_bytes()
        with folder_of({}) as copies:
            return Path(_repository(run).download_artifacts(name, copies)).read_bytes()

    def stale_paths(self) -> dict[str, str]:
        """By run id, the true address of files that have moved with the store."""
        root = self._location.artifact_root.as_uri()
        elsewhere = ~RUNS.c.artifact_uri.startswith(f"{root}/", autoescape=True)
        with self.engine.connect() as connection:
            ids = connection.scalars(select(RUNS.c.run_uuid).where(elsewhere)).all()
        folders = {run_id: self._location.artifacts(run_id) for run_id in ids}
        return {run_id: folder.as_uri() for run_id, folder in folders.items() if folder.is_dir()}

    def mend_paths(self) -> None:
        """Tell MLflow where the files of a moved store are."""
        if not (stale := self.stale_paths()):
            return
        with self.engine.begin() as connection:
            for run_id, uri in stale.items():
                connection.execute(RUNS.update().filter_by(run_uuid=run_id), {"artifact_uri": uri})
            ours = select(EXPERIMENT_TAGS.c.experiment_id).filter_by(key=Tag.FORMAT.value)
            for experiment in connection.execute(
                select(EXPERIMENTS).where(EXPERIMENTS.c.experiment_id.in_(ours))
            ).all():
                folder = _local_path(experiment.artifact_location)
                # A shared database may also serve stores that are still where they were.
                if folder and not (self._location.tracking_uri and folder.is_dir()):
                    connection.execute(
                        EXPERIMENTS.update().filter_by(experiment_id=experiment.experiment_id),
                        {"artifact_location": self._location.artifact_root.as_uri()},
                    )

    def _where_it_lies(self, run: Run) -> Run:
        here = self._location.artifacts(run.id)
        embedded = not self._location.tracking_uri
        return run._replace(artifact_uri=here.as_uri()) if embedded or here.is_dir() else run


def _matching(experiment_ids: Sequence[str], query: Query) -> Select[Any]:
    runs = RUNS.c
    terms = [runs.experiment_id.in_(map(int, experiment_ids)), runs.lifecycle_stage == "active"]
    for table, pairs in ((TAGS, query.tags), (PARAMS, query.params)):
        for key, value in pairs.items():
            has = exists().where(table.c.run_uuid == runs.run_uuid, table.c.key == str(key))
            terms.append(has if value is None else has.where(table.c.value == value))
    if query.status:
        terms.append(runs.status == query.status)
    if query.ended_after:
        terms.append(runs.end_time > query.ended_after)
    found = select(RUNS).where(*terms)
    if query.only == "latest":
        return found.order_by(runs.start_time.desc()).limit(1)
    if query.only == "shortest":
        metrics = LATEST_METRICS.c
        its_makespan = (metrics.run_uuid == runs.run_uuid) & (metrics.key == "makespan")
        found = found.join(LATEST_METRICS, its_makespan)
        return found.order_by(metrics.value, runs.start_time).limit(1)
    return found.order_by(runs.start_time, runs.run_uuid)


def _run(row: Mapping[Any, Any]) -> Run:
    return Run(
        id=row["run_uuid"],
        experiment_id=str(row["experiment_id"]),
        name=row["name"],
        status=row["status"],
        start_time=row["start_time"],
        end_time=row["end_time"],
        artifact_uri=row["artifact_uri"],
        params={},
        tags={},
        metrics={},
    )


def _is_settled(run: Run, known: Run | None) -> bool:
    return bool(
        known and run.end_time and (known.status, known.end_time) == (run.status, run.end_time)
    )


def _fill(connection: Connection, runs: list[Run], keys: Sequence[str] | None) -> None:
    by_id = {run.id: run for run in runs}

    def rows(table: Table) -> Any:
        wanted = [] if keys is None else [table.c.key.in_(map(str, keys))]
        return connection.execute(select(table).where(table.c.run_uuid.in_(by_id), *wanted))

    for run_id, key, value in rows(PARAMS):
        by_id[run_id].params[key] = value
    for run_id, key, value in rows(TAGS):
        by_id[run_id].tags[key] = value
    for row in rows(LATEST_METRICS):
        by_id[row.run_uuid].metrics[row.key] = math.nan if row.is_nan else row.value


def _end(connection: Connection, run: Run, ending: Ending) -> None:
    _write_files(run, ending.files)  # Before the first statement, which takes SQLite's one lock.
    is_other = RUNS.c.end_time.is_distinct_from(ending.time) | (RUNS.c.status != ending.status)
    update = RUNS.update().filter_by(run_uuid=run.id).where(is_other)
    if not connection.execute(update, {"status": ending.status, "end_time": ending.time}).rowcount:
        return  # This very ending was written before, and only the answer was lost.
    _replace_pairs(connection, TAGS, ending.tags, run_uuid=run.id)
    # As in MLflow, whose columns hold neither NaN nor infinity.
    rows = [
        {
            "run_uuid": run.id,
            "key": key,
            "value": 0.0 if math.isnan(value) else _finite(value),
            "is_nan": math.isnan(value),
            "step": step,
            "timestamp": ending.time,
        }
        for key, value, step in sorted(ending.metrics, key=lambda metric: metric.step)
    ]
    if latest := {row["key"]: row for row in rows}:
        connection.execute(METRICS.insert(), rows)
        outdated = LATEST_METRICS.c.run_uuid == run.id, LATEST_METRICS.c.key.in_(latest)
        connection.execute(LATEST_METRICS.delete().where(*outdated))
        connection.execute(LATEST_METRICS.insert(), list(latest.values()))


def _replace_pairs(
    connection: Connection, table: Table, pairs: Mapping[str, str], **owner: Any
) -> None:
    connection.execute(table.delete().filter_by(**owner).where(table.c.key.in_(pairs)))
    _insert_pairs(connection, table, pairs, **owner)


def _insert_pairs(
    connection: Connection, table: Table, pairs: Mapping[str, str], **owner: Any
) -> None:
    if pairs:
        rows = [{"key": key, "value": value, **owner} for key, value in pairs.items()]
        connection.execute(table.insert(), rows)


def _write_files(run: Run, files: Mapping[str, str]) -> None:
    if folder := _local_path(run.artifact_uri):
        try:
            for name, text in files.items():
                write_text(folder / name, text, durable=False)
        except InputError as error:
            raise OSError(str(error)) from None  # The store's fault, not the user's.
    elif files:
        with folder_of(files) as copies:
            _repository(run).log_artifacts(copies)


def _local_path(uri: str) -> Path | None:
    if uri.startswith("file:"):
        return Path(url2pathname(urlsplit(uri).path))
    return Path(uri) if len(urlsplit(uri).scheme) < 2 else None  # One letter is a drive.


def _repository(run: Run) -> Any:
    """For an experiment that someone made with its files in a bucket or the like."""
    registry = load_mlflow("mlflow.store.artifact.artifact_repository_registry")
    return registry.get_artifact_repository(run.artifact_uri)


def _finite(value: float) -> float:
    return max(min(value, sys.float_info.max), -sys.float_info.max)
