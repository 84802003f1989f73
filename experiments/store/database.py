"""The backend for a database, straight on MLflow's tables.

MLflow's client takes about ten times as long for a run, in several transactions, and may migrate a
database that it only reads. MLflow still creates and migrates the schema; see `schema`.
"""

import math
import os
import sys
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from operator import itemgetter
from typing import Any

from sqlalchemy import (
    Connection,
    Engine,
    Exists,
    Select,
    Table,
    column,
    exists,
    func,
    inspect,
    select,
    table,
)
from sqlalchemy.exc import IntegrityError

from duoplan.experiments.store.artifacts import Artifacts, local_path
from duoplan.experiments.store.format import DeletedError, Location, Tag
from duoplan.experiments.store.runs import Ending, Experiment, Metric, Query, Run, now
from duoplan.experiments.store.tables import (
    EXPERIMENT_TAGS,
    EXPERIMENTS,
    LATEST_METRICS,
    METRICS,
    PARAMS,
    RUNS,
    TAGS,
    WORKSPACE,
    WORKSPACES,
)
from duoplan.planners.errors import InputError, suggest

Rows = list[dict[str, Any]]
_IDS_A_QUERY = 500
_DEFAULT_WORKSPACE = "default"


class Database:
    def __init__(self, engine: Engine, location: Location) -> None:
        self.engine, self._location, self.artifacts = engine, location, Artifacts(location)
        self._workspace = _workspace(engine, location)
        self._in_workspace = [WORKSPACE.in_([self._workspace])] if self._workspace else []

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
                for row in connection.execute(select(EXPERIMENTS).where(*self._in_workspace))
            }
            for key, value, experiment_id in connection.execute(select(EXPERIMENT_TAGS)):
                if experiment_id in found:
                    found[experiment_id].tags[key] = value
        return list(found.values())

    def create_experiment(self, name: str, tags: Mapping[str, str]) -> str:
        row = {
            "name": name,
            "workspace": self._workspace,
            "artifact_location": self.artifacts.root,
            "lifecycle_stage": "active",
            "creation_time": now(),
            "last_update_time": now(),
        }
        named = select(EXPERIMENTS.c.experiment_id).filter_by(name=name).where(*self._in_workspace)
        with suppress(IntegrityError), self.engine.begin() as connection:
            if connection.scalar(named) is None:
                # Unlike EXPERIMENTS, which older schemas must have too, this has the workspace.
                connection.execute(table(EXPERIMENTS.name, *map(column, row)).insert(), row)
                made = connection.scalar(named)
                _insert(connection, EXPERIMENT_TAGS, _pairs(tags), experiment_id=made)
        with self.engine.connect() as connection:
            return str(connection.execute(named).scalar_one())

    def set_experiment_tags(self, experiment: Experiment, tags: Mapping[str, str]) -> None:
        # If another process sets one of them at the same moment, its value will do.
        with suppress(IntegrityError), self.engine.begin() as connection:
            _replace(connection, EXPERIMENT_TAGS, _pairs(tags), experiment_id=int(experiment.id))

    def runs(self, experiment_ids: Sequence[str], query: Query) -> list[Run]:
        with self.engine.connect() as connection:
            rows = connection.execute(_matching(experiment_ids, query)).mappings()
            runs = [_run(row) for row in rows]
            unread = [run for run in runs if not _is_settled(run, query.known.get(run.id))]
            for first in range(0, len(unread), _IDS_A_QUERY):
                _fill(connection, unread[first : first + _IDS_A_QUERY], query.keys)
        read = {**query.known, **{run.id: run for run in unread}}
        return [read[run.id] for run in runs]

    def history(self, run: Run, keys: Sequence[str]) -> list[Metric]:
        if not keys:
            return []
        points = select(METRICS).filter_by(run_uuid=run.id).where(METRICS.c.key.in_(keys))
        with self.engine.connect() as connection:
            rows = connection.execute(points)
            return [Metric(row.key, _value(row), row.step, row.timestamp) for row in rows]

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

    def create_run(self, experiment: Experiment, run: Run, ending: Ending | None = None) -> Run:
        root = experiment.artifact_location.rstrip("/")
        if not self._location.tracking_uri or (Tag.FORMAT in experiment.tags and local_path(root)):
            root = self.artifacts.root
        row = {
            "run_uuid": run.id,
            "experiment_id": int(experiment.id),
            "name": run.name,
            "status": ending.status if ending else "RUNNING",
            "start_time": run.start_time,
            "end_time": ending.time if ending else None,
            "artifact_uri": f"{root}/{run.id}/artifacts",
            "lifecycle_stage": "active",
            "user_id": run.tags.get(Tag.USER, "unknown"),
            "source_type": "UNKNOWN",
        } | dict.fromkeys(("source_name", "source_version", "entry_point_name"), "")
        made = _run(row)._replace(params=run.params, tags=run.tags | {Tag.NAME: run.name})
        rest = ending or Ending("RUNNING", {})
        rest = replace(rest, params={**made.params, **rest.params}, tags={**made.tags, **rest.tags})
        self.artifacts.write(made, rest.files)  # Before the transaction takes SQLite's one lock.
        with self.engine.begin() as connection:
            _check_active(connection, EXPERIMENTS, experiment_id=int(experiment.id))
            connection.execute(RUNS.insert(), row)
            for target, rows in _rows_of(rest).items():
                _insert(connection, target, rows, run_uuid=run.id)
        return made

    def delete_run(self, run: Run) -> None:
        with self.engine.begin() as connection:
            deleted = {"lifecycle_stage": "deleted", "deleted_time": now()}
            connection.execute(RUNS.update().filter_by(run_uuid=run.id), deleted)

    def set_tags(self, run: Run, tags: Mapping[str, str]) -> None:
        with self.engine.begin() as connection:
            _check_active(connection, RUNS, run_uuid=run.id)
            _replace(connection, TAGS, _pairs(tags), run_uuid=run.id)

    def end_run(self, run: Run, ending: Ending) -> None:
        self.artifacts.write(run, ending.files)
        with self.engine.begin() as connection:
            _check_active(connection, RUNS, run_uuid=run.id)
            ended = {"status": ending.status, "end_time": ending.time}
            connection.execute(RUNS.update().filter_by(run_uuid=run.id), ended)
            for target, rows in _rows_of(ending).items():
                _replace(connection, target, rows, run_uuid=run.id)


def _workspace(engine: Engine, location: Location) -> str | None:
    """The one that MLflow's own variable names. None for a schema from before workspaces."""
    if not inspect(engine).has_table(WORKSPACES.name):
        return None
    with engine.connect() as connection:
        known = {_DEFAULT_WORKSPACE, *connection.scalars(select(WORKSPACES))}
    wanted = os.environ.get("MLFLOW_WORKSPACE", "").strip() or _DEFAULT_WORKSPACE
    if wanted in known:
        return wanted
    if not location.tracking_uri:  # The variable is meant for a shared backend, not for a folder.
        return _DEFAULT_WORKSPACE
    advice = suggest(wanted, known)
    raise InputError(f"MLFLOW_WORKSPACE: {location} has no workspace {wanted!r}. {advice}")


def _check_active(connection: Connection, rows: Table, **identity: Any) -> None:
    if connection.scalar(select(rows.c.lifecycle_stage).filter_by(**identity)) != "active":
        raise DeletedError(f"it has been deleted from MLflow's {rows.name}")


def _matching(experiment_ids: Sequence[str], query: Query) -> Select[Any]:
    runs, stage = RUNS.c, "deleted" if query.deleted else "active"

    def has(pairs: Table, key: str, value: str | None = None) -> Exists:
        found = exists().where(pairs.c.run_uuid == runs.run_uuid, pairs.c.key == str(key))
        return found if value is None else found.where(pairs.c.value == value)

    terms = [runs.experiment_id.in_(map(int, experiment_ids)), runs.lifecycle_stage == stage]
    terms += [has(TAGS, *pair) for pair in query.tags.items()]
    terms += [has(PARAMS, *pair) for pair in query.params.items()]
    if query.unended:
        terms.append(~has(TAGS, Tag.OUTCOME))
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

    def rows(pairs: Table) -> Any:
        wanted = [] if keys is None else [pairs.c.key.in_(map(str, keys))]
        return connection.execute(select(pairs).where(pairs.c.run_uuid.in_(by_id), *wanted))

    for run_id, key, value in rows(PARAMS):
        by_id[run_id].params[key] = value
    for run_id, key, value in rows(TAGS):
        by_id[run_id].tags[key] = value
    for row in rows(LATEST_METRICS):
        by_id[row.run_uuid].metrics[row.key] = _value(row)


def _value(row: Any) -> float:
    return math.nan if row.is_nan else float(row.value)


def _rows_of(ending: Ending) -> dict[Table, Rows]:
    # As in MLflow, whose columns hold neither NaN nor infinity.
    history = [
        {
            "key": key,
            "value": 0.0 if math.isnan(value) else _finite(value),
            "is_nan": math.isnan(value),
            "step": step,
            "timestamp": time or ending.time,
        }
        for key, value, step, time in ending.metrics
    ]
    history.sort(key=itemgetter("step", "timestamp", "value"))  # MLflow's order, the latest last.
    latest = list({row["key"]: row for row in history}.values())
    pairs = {PARAMS: _pairs(ending.params), TAGS: _pairs(ending.tags)}
    return pairs | {METRICS: history, LATEST_METRICS: latest}


def _pairs(values: Mapping[str, str]) -> Rows:
    return [{"key": str(key), "value": value} for key, value in values.items()]


def _insert(connection: Connection, target: Table, rows: Rows, **owner: Any) -> None:
    if rows:
        connection.execute(target.insert(), [row | owner for row in rows])


def _replace(connection: Connection, target: Table, rows: Rows, **owner: Any) -> None:
    """They take the place of all that the owner has under their keys."""
    if keys := {row["key"] for row in rows}:
        connection.execute(target.delete().filter_by(**owner).where(target.c.key.in_(keys)))
    _insert(connection, target, rows, **owner)


def _finite(value: float) -> float:
    return max(min(value, sys.float_info.max), -sys.float_info.max)
