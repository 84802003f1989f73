"""Optuna's database: made whole or not at all, and refused with advice if another Optuna's."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import optuna
from optuna.storages import RDBStorage
from sqlalchemy import create_engine, func, inspect, select
from sqlalchemy.exc import IntegrityError, ProgrammingError

from duoplan.experiments.store.addresses import (
    engine_options,
    is_database,
    masked_cause,
    reveal,
    sqlite_path,
    sqlite_uri,
)
from duoplan.experiments.store.format import Location
from duoplan.experiments.store.locks import database_lock, store_lock
from duoplan.experiments.store.sqlite_files import built_aside, open_sqlite, open_unchanged
from duoplan.planners.errors import InputError

_A_FILE = "sqlite:///file"  # It only chooses the dialect and the pool; a `creator` opens the file.
_LOCK = int.from_bytes(b"duoplan")


def storage_address(location: Location, given: str | None) -> str:
    """By default, optuna.db in the store's folder."""
    address = given or sqlite_uri(location.folder / "optuna.db")
    return sqlite_uri(file) if (file := sqlite_path(address)) else address


def holds_studies(address: str) -> bool:
    """Whether this is a database of Optuna's, rather than MLflow's or none."""
    file = sqlite_path(address)
    if not is_database(address) or (file and not file.is_file()):
        return False
    url, options = _read_only(address)
    return "studies" in _table_names(url, **options)


def read_storage(address: str) -> RDBStorage:
    """One that exists, for reading."""
    url, options = _read_only(address)
    storage = RDBStorage(
        url, engine_kwargs=options, skip_compatibility_check=True, skip_table_creation=True
    )
    _check_version(storage, address)
    return storage


def open_storage(address: str) -> RDBStorage:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    if not is_database(address):
        raise InputError(f"storage: {address} should begin with sqlite:/// or postgresql://")
    if file := sqlite_path(address):
        with database_lock(file, address):
            if not _was_made(file):
                with built_aside(file) as draft:
                    create = partial(open_sqlite, draft, "rwc")
                    _open(address, _A_FILE, creator=create).engine.dispose()
        storage = _open(address, _A_FILE, creator=partial(open_sqlite, file, "rw"))
    else:
        connect = partial(_open, address, reveal(address), **engine_options(address))
        try:
            storage = connect()
        except (IntegrityError, ProgrammingError):  # Another machine was creating the tables too.
            time.sleep(2)
            storage = connect()
        except ValueError as error:
            raise InputError(f"storage: {address}: {masked_cause(error)}") from None
    _check_version(storage, address)
    return storage


@contextmanager
def study_lock(storage: RDBStorage, address: str, location: Location) -> Iterator[None]:
    """Holds off the others that use the database. It is released if its process dies."""
    if storage.engine.dialect.name == "postgresql":
        with storage.engine.begin() as connection:
            connection.execute(select(func.pg_advisory_xact_lock(_LOCK)))
            yield
    else:
        file = sqlite_path(address)
        with database_lock(file, address) if file else store_lock(location, "optuna"):
            yield


def _read_only(address: str) -> tuple[str, dict[str, Any]]:
    if file := sqlite_path(address):
        return _A_FILE, {"creator": partial(open_unchanged, file)}
    return reveal(address), engine_options(address)


def _table_names(url: str, **options: Any) -> list[str]:
    engine = create_engine(url, **options)
    tables = inspect(engine).get_table_names()
    engine.dispose()
    return tables


def _open(address: str, url: str, **options: Any) -> RDBStorage:
    tables = _table_names(url, **options)
    if "alembic_version" in tables and ("runs" in tables or "studies" not in tables):
        raise InputError(
            f"storage: {address} is MLflow's or another program's; Optuna needs its own database"
        )
    return RDBStorage(url, engine_kwargs=options, skip_compatibility_check=True)


def _was_made(file: Path) -> bool:
    """Whether Optuna got as far as marking its schema, or else there is something to lose."""
    if not file.exists():
        return False
    with closing(open_sqlite(file, "rw")) as database:
        return any(_has_rows(database, table) for table in _tables(database) - {"version_info"})


def _tables(database: sqlite3.Connection) -> set[str]:
    return {
        name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type='table'")
    }


def _has_rows(database: sqlite3.Connection, table: str) -> bool:
    quoted = table.replace('"', '""')
    return bool(database.execute(f'SELECT 1 FROM "{quoted}" LIMIT 1').fetchone())


def _check_version(storage: RDBStorage, address: str) -> None:
    found = storage.get_current_version()
    if found == storage.get_head_version():
        return
    installed = f"than the installed {optuna.__version__} made this database (schema {found})"
    if found in storage.get_all_versions():
        raise InputError(
            f"{address}: an older Optuna {installed}. Back it up, and run "
            f"`optuna storage upgrade --storage {address}`"
        )
    raise InputError(
        f"{address}: a newer Optuna {installed}. Upgrade with "
        "`pip install -U optuna`, or name another database with storage="
    )
