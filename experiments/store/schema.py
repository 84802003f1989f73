"""MLflow's database schema, which most of its releases change: telling, creating and migrating."""

import re
from enum import Enum, auto
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from sqlalchemy import Engine, inspect, select, text

from duoplan.experiments.store.addresses import sqlite_uri
from duoplan.experiments.store.client import load_mlflow, mlflow_client
from duoplan.experiments.store.format import Location
from duoplan.experiments.store.sqlite_files import built_aside, copy_database
from duoplan.experiments.store.tables import RUNS
from duoplan.planners.errors import InputError

TESTED = {"f4a9b2c7d1e6"}
"""The schemas on which the tests have run our own SQL that writes. This is MLflow 3.18's."""


class Schema(Enum):
    ABSENT = auto()
    """An empty database, or one whose creation was cut short."""
    OLDER = auto()
    CURRENT = auto()


def schema_of(engine: Engine, location: Location) -> Schema:
    """A newer schema than the installed MLflow's, and another program's database, are refused."""
    tables, revision = inspect(engine).get_table_names(), _revision(engine)
    known, latest = installed_revisions()
    if revision == latest:
        return Schema.CURRENT
    if tables and not {"experiments", "runs"} & set(tables):
        if location.sqlite_file or revision:
            raise InputError(f"{location.uri}: this is not a database of MLflow's")
        return Schema.ABSENT  # A database server may hold other tables too.
    if revision and revision not in known:
        raise InputError(
            f"{location}: a newer MLflow than the installed {version('mlflow')} wrote this store "
            f"(schema {revision}). Upgrade it with `pip install -U mlflow`; nothing was changed"
        )
    with engine.connect() as connection:
        has_runs = "runs" in tables and connection.scalar(select(RUNS.c.run_uuid).limit(1))
    return Schema.OLDER if revision or has_runs else Schema.ABSENT


def is_tested() -> bool:
    """Whether the installed MLflow's schema is in TESTED. Writing brings a database to it."""
    return installed_revisions()[1] in TESTED


def create(location: Location) -> None:
    if file := location.sqlite_file:
        with built_aside(file) as draft:
            create_file(draft)
    else:
        mlflow_client(location.uri).search_experiments(max_results=1)


def create_file(path: Path) -> None:
    mlflow_client(sqlite_uri(path)).search_experiments(max_results=1)


def migrate(engine: Engine, location: Location) -> Path:
    """Bring a SQLite file to the installed MLflow's schema, and say where its backup is."""
    file = location.sqlite_file
    if not file:  # Others may be using it with the older MLflow, and only its tools back it up.
        raise InputError(
            f"{location}: an older MLflow than the installed {version('mlflow')} made this "
            "database. It can be read as it is. To write to it, back it up (with `pg_dump`, for "
            "PostgreSQL) and run `mlflow db upgrade` on its address"
        )
    backup = file.with_name(f"{file.name}.{_revision(engine)}.backup")
    copy_database(file, backup)
    with built_aside(file) as draft:
        copy_database(file, draft)
        load_mlflow("mlflow.db").commands.main(
            ["upgrade", sqlite_uri(draft)], standalone_mode=False
        )
    return backup


@cache
def installed_revisions() -> tuple[set[str], str]:
    """All that the installed MLflow knows, and its latest. Importing it to ask takes seconds."""
    spec = find_spec("mlflow")
    assert spec and spec.origin
    scripts = Path(spec.origin).parent.glob("store/db_migrations/versions/*.py")
    source = "\n".join(script.read_text(encoding="utf-8") for script in scripts)

    def assigned(name: str) -> set[str]:
        values = re.findall(rf"^{name}\b[^=\n]*=(.*)", source, re.MULTILINE)
        return set(re.findall(r"""["'](\w+)["']""", " ".join(values)))

    [latest] = assigned("revision") - assigned("down_revision")
    return assigned("revision"), latest


def _revision(engine: Engine) -> str | None:
    if not inspect(engine).has_table("alembic_version"):
        return None
    with engine.connect() as connection:
        revision: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    return revision
