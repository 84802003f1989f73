"""Opening a store: to read, which changes nothing, or to write, which creates and migrates."""

import json
import logging
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import Engine, NullPool, QueuePool, create_engine, select

from duoplan.experiments.store import schema, tables
from duoplan.experiments.store.addresses import (
    engine_options,
    has_scheme,
    is_database,
    is_file_store,
    masked_cause,
    reveal,
    scheme,
)
from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.database import Database
from duoplan.experiments.store.format import FORMAT, Location, NoStoreError, Tag, check_format
from duoplan.experiments.store.locks import database_lock, store_lock
from duoplan.experiments.store.relocation import settle_in, stale_paths
from duoplan.experiments.store.runs import Experiment
from duoplan.experiments.store.schema import Schema
from duoplan.experiments.store.server import Server
from duoplan.experiments.store.sqlite_files import open_sqlite, open_unchanged
from duoplan.planners.errors import InputError, warn
from duoplan.planners.files import write_text

_ROWS_A_COPY = 10_000
_COLUMNS = "metrics.`makespan`", "metrics.`search_seconds`", "params.`station`", "params.`solver`"
_OUR_TAGS = {
    Tag.FORMAT.value: str(FORMAT),
    Tag.VIEW.value: json.dumps({"selectedColumns": _COLUMNS}),
}
MLFLOWS_DEFAULT = "0"
"""The id of the experiment that MLflow makes in every store, and calls `Default`."""


def open_to_read(location: Location) -> Backend:
    location.check_manifest()
    no_store = NoStoreError(f"{location}: there is no store here; `duoplan run` makes one")
    if not is_database(location.uri):
        is_folder = scheme(location.uri) == "file" or not has_scheme(location.uri)
        if is_folder and not is_file_store(location.uri):
            raise no_store  # MLflow would make the folder, or fill one that is not a store.
        return Server(location)
    if is_new(location):
        raise no_store
    engine = _engine(location, writable=False)
    if schema.schema_of(engine, location) is Schema.ABSENT:
        raise no_store
    return Database(engine, location)


def open_to_write(location: Location, *, mends_paths: bool = True) -> Backend:
    """Mending the paths of a moved store reads every run, so a command does it only once."""
    location.check_manifest()
    if not is_database(location.uri):
        return Server(location)
    engine = _engine(location, writable=True)
    file = location.sqlite_file
    with database_lock(file, location) if file else store_lock(location):
        found = Schema.ABSENT if is_new(location) else schema.schema_of(engine, location)
        if found is Schema.ABSENT:
            schema.create(location)
        elif found is Schema.OLDER:
            logging.getLogger(__name__).warning(
                "Migrated the store to the installed MLflow's schema. The old database is in %s",
                schema.migrate(engine, location),
            )
        database = Database(engine, location)
        database.artifacts.link_if_too_long()
        _write_manifest(location)
        if not schema.is_tested():
            if mends_paths and stale_paths(database, location):
                warn(
                    "the store has moved. On this MLflow's schema duoplan cannot tell MLflow so, "
                    "whose own tools will look for files in the old place. `duoplan merge` into a "
                    "new folder mends that"
                )
            return Server(location)
        if mends_paths:
            settle_in(database, location)
    return database


def is_new(location: Location) -> bool:
    """Whether it is plain, without opening it, that the store holds nothing."""
    return location.sqlite_file is not None and not location.sqlite_file.is_file()


def writable_experiment(backend: Backend, location: Location, name: str) -> Experiment:
    """It is created if need be."""
    experiment = next((found for found in backend.experiments() if found.name == name), None)
    if not experiment:
        made = backend.create_experiment(name, _OUR_TAGS)
        [experiment] = (found for found in backend.experiments() if found.id == made)
    check_format(experiment.tags.get(Tag.FORMAT, FORMAT), location)
    if not experiment.active:
        raise InputError(f"the experiment {name!r} was deleted; restore it or choose another name")
    if experiment.name == name:
        return experiment
    # MySQL ignores the case of letters, and so takes our `default` for MLflow's own `Default`.
    if experiment.id != MLFLOWS_DEFAULT:
        warn(f"this database takes {name!r} for the experiment {experiment.name!r} that it has")
    elif Tag.FORMAT not in experiment.tags:
        backend.set_experiment_tags(experiment, _OUR_TAGS)
        experiment.tags.update(_OUR_TAGS)
    return experiment


def servable(location: Location, scratch: Path) -> Location:
    """A database that MLflow's UI can serve as it is: the store's own, or a copy in `scratch`.

    An older schema, and the paths of a moved store, are brought up to date only in the copy.
    """
    database = open_to_read(location)
    assert isinstance(database, Database)
    is_current = schema.schema_of(database.engine, location) is Schema.CURRENT
    if is_current and not stale_paths(database, location):
        return location
    copy = Location.resolve(location.folder, Location(scratch).uri)
    schema.create_file(scratch / "mlflow.db")
    engine = _engine(copy, writable=True)
    with database.engine.connect() as source, engine.begin() as target:
        for table in tables.ALL:
            target.execute(table.delete())
            for rows in source.execute(select(table)).mappings().partitions(_ROWS_A_COPY):
                target.execute(table.insert(), [dict(row) for row in rows])
    settle_in(Database(engine, copy), copy)
    engine.dispose()
    return copy


def _engine(location: Location, *, writable: bool) -> Engine:
    # A reader is opened anew for each refresh, and must not leave connections behind.
    options: dict[str, Any] = {"poolclass": QueuePool if writable else NullPool}
    if file := location.sqlite_file:
        connect = partial(open_sqlite, file, "rw") if writable else partial(open_unchanged, file)
        return create_engine("sqlite://", creator=connect, **options)
    try:
        return create_engine(reveal(location.uri), **engine_options(location.uri), **options)
    except ValueError as error:
        raise InputError(f"{location}: not a database's address: {masked_cause(error)}") from None


def _write_manifest(location: Location) -> None:
    text = json.dumps({"format": FORMAT, "artifacts": location.artifact_root.as_uri()})
    with suppress(OSError):
        if location.manifest.read_bytes() == text.encode():
            return
    write_text(location.manifest, text)
