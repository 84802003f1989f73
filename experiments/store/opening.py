"""Creating a store, or readying one that was moved, safely beside other processes."""

import json
import os
import sqlite3
from contextlib import closing
from typing import TYPE_CHECKING

from filelock import FileLock

from duoplan.experiments.store.client import connect
from duoplan.experiments.store.format import FORMAT, Location, Tag, check_format, sqlite_uri
from duoplan.planners.errors import InputError

if TYPE_CHECKING:
    from mlflow import MlflowClient


def store_lock(location: Location, name: str = "store") -> FileLock:
    """A lock that the system releases when its process dies."""
    (location.folder / "locks").mkdir(parents=True, exist_ok=True)
    return FileLock(location.folder / "locks" / f"{name}.lock")


def open_experiment(location: Location, name: str) -> str:
    """The experiment's id. The store and the experiment are created if need be."""
    location.read_manifest()
    with store_lock(location):
        if not location.tracking_uri:
            _ready_database(location)
        return _experiment_id(connect(location.uri), location, name)


def _ready_database(location: Location) -> None:
    if not location.database.exists():
        # Built aside, because a database killed halfway through its migrations never opens.
        draft = location.folder / f".new-{os.getpid()}.db"
        connect(sqlite_uri(draft)).search_experiments()
        draft.replace(location.database)
    root = (location.folder / "artifacts").as_uri()
    old_root = location.read_manifest().get("artifacts")
    if old_root == root:
        return
    with closing(sqlite3.connect(location.database, timeout=30)) as database, database:
        for table, column in (("experiments", "artifact_location"), ("runs", "artifact_uri")):
            database.execute(
                f"UPDATE {table} SET {column} = :new || substr({column}, length(:old) + 1) "
                f"WHERE substr({column} || '/', 1, length(:old) + 1) = :old || '/'",
                {"old": old_root, "new": root},
            )
    draft = location.manifest.with_suffix(".new")
    draft.write_text(json.dumps({"format": FORMAT, "artifacts": root}), encoding="utf-8")
    draft.replace(location.manifest)


def _experiment_id(client: "MlflowClient", location: Location, name: str) -> str:
    from mlflow.exceptions import MlflowException

    if client.get_experiment_by_name(name) is None:
        served = location.uri.startswith("http")
        artifacts = None if served else (location.folder / "artifacts").as_uri()
        try:
            client.create_experiment(name, artifacts, tags={Tag.FORMAT.value: str(FORMAT)})
        except MlflowException as error:
            if error.error_code != "RESOURCE_ALREADY_EXISTS":  # Another machine was first.
                raise
    experiment = client.get_experiment_by_name(name)
    assert experiment
    check_format(experiment.tags.get(Tag.FORMAT, FORMAT), location)
    if experiment.lifecycle_stage != "active":
        raise InputError(f"the experiment {name!r} was deleted; restore it or choose another name")
    return str(experiment.experiment_id)
