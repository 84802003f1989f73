"""A store that was moved or copied. MLflow keeps the absolute address of every run's files."""

from pathlib import Path

from sqlalchemy import Connection, literal, select

from duoplan.experiments.store.artifacts import local_path
from duoplan.experiments.store.database import Database
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.tables import EXPERIMENTS, RUNS

# `mlflow gc` removes the files of deleted runs at their recorded addresses, which in a copy of a
# store are the original's. A trigger is copied with a SQLite database, and can ask where it is now.
# So a run that is deleted in a copy gets the address of the copy's own files. For a database that
# is not called mlflow.db, and so has no files beside it, that address leads nowhere.
_GUARD_NAME = "duoplan_guard_the_original"
_GUARD = f"""CREATE TRIGGER {_GUARD_NAME} AFTER UPDATE OF lifecycle_stage ON runs
WHEN NEW.lifecycle_stage = 'deleted'
  AND NEW.artifact_uri LIKE 'file:%/artifacts/' || NEW.run_uuid || '/artifacts'
BEGIN UPDATE runs SET artifact_uri = (
  SELECT 'file://'
    || replace(replace(replace(replace(file || '/', '%', '%25'), '?', '%3F'), '#', '%23'),
               '/mlflow.db/', '/artifacts/')
    || NEW.run_uuid || '/artifacts'
  FROM pragma_database_list WHERE name = 'main'
) WHERE run_uuid = NEW.run_uuid
  AND (SELECT file FROM pragma_database_list WHERE name = 'main') != {{database}};
END"""


def stale_paths(database: Database, location: Location) -> dict[str, str]:
    """By run id, the true address of files that have moved with the store."""
    root = database.artifacts.root
    elsewhere = ~RUNS.c.artifact_uri.startswith(f"{root}/", autoescape=True)
    with database.engine.connect() as connection:
        runs = connection.execute(select(RUNS.c.run_uuid, RUNS.c.artifact_uri).where(elsewhere))
        old_roots = {run_id: uri.removesuffix(f"/{run_id}/artifacts") for run_id, uri in runs}
    moved = {run_id for run_id in old_roots if location.artifacts(run_id).is_dir()}
    if not location.tracking_uri:  # Runs that had no files yet have moved with the others.
        moved_from = {old_roots[run_id] for run_id in moved}
        moved = {run_id for run_id, old_root in old_roots.items() if old_root in moved_from}
    return {run_id: f"{root}/{run_id}/artifacts" for run_id in moved}


def settle_in(database: Database, location: Location) -> None:
    """Tell MLflow where the store's files are now."""
    stale = stale_paths(database, location)
    experiments = database.experiments() if stale else []
    with database.engine.begin() as connection:
        for run_id, uri in stale.items():
            connection.execute(RUNS.update().filter_by(run_uuid=run_id), {"artifact_uri": uri})
        for found in experiments:
            folder = local_path(found.artifact_location) if Tag.FORMAT in found.tags else None
            # A shared database may also serve stores that are still where they were.
            if folder and not (location.tracking_uri and folder.is_dir()):
                update = EXPERIMENTS.update().filter_by(experiment_id=int(found.id))
                connection.execute(update, {"artifact_location": database.artifacts.root})
        if location.sqlite_file:
            _guard_against_copies(connection, location.sqlite_file)


def _guard_against_copies(connection: Connection, original: Path) -> None:
    path = literal(str(original).encode(errors="backslashreplace").decode())
    guard = _GUARD.format(database=path.compile(connection, compile_kwargs={"literal_binds": True}))
    present = f"SELECT sql FROM sqlite_master WHERE name = '{_GUARD_NAME}'"
    if connection.exec_driver_sql(present).scalar() != guard:
        connection.exec_driver_sql(f"DROP TRIGGER IF EXISTS {_GUARD_NAME}")
        connection.exec_driver_sql(guard)
