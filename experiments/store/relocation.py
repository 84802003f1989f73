"""A store that was moved or copied. MLflow keeps the absolute address of every run's files."""

from sqlalchemy import Connection, literal, select

from duoplan.experiments.store.artifacts import local_path
from duoplan.experiments.store.database import Database
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.tables import EXPERIMENTS, RUNS

# `mlflow gc` removes the files of deleted runs at their recorded addresses, which in a copy of a
# store are the original's. A trigger is copied with the database, and can ask where it is now. So
# a run that is deleted in a copy gets the address of the copy's own files. For a database that is
# no longer called mlflow.db, and has no files of its own, that address leads nowhere.
_GUARD_NAME = "duoplan_guard_the_original"
_GUARD = f"""CREATE TRIGGER {_GUARD_NAME} AFTER UPDATE OF lifecycle_stage ON runs
WHEN NEW.lifecycle_stage = 'deleted' AND instr(NEW.artifact_uri, {{root}}) = 1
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
        ids = connection.scalars(select(RUNS.c.run_uuid).where(elsewhere)).all()
    return {each: f"{root}/{each}/artifacts" for each in ids if location.artifacts(each).is_dir()}


def settle_in(database: Database, location: Location) -> None:
    """Tell MLflow where the store's files are now."""
    stale, experiments = stale_paths(database, location), database.experiments()
    with database.engine.begin() as connection:
        for run_id, uri in stale.items():
            connection.execute(RUNS.update().filter_by(run_uuid=run_id), {"artifact_uri": uri})
        for found in experiments if stale else ():
            folder = local_path(found.artifact_location) if Tag.FORMAT in found.tags else None
            # A shared database may also serve stores that are still where they were.
            if folder and not (location.tracking_uri and folder.is_dir()):
                update = EXPERIMENTS.update().filter_by(experiment_id=int(found.id))
                connection.execute(update, {"artifact_location": database.artifacts.root})
        if not location.tracking_uri:
            _guard_against_copies(connection, location)


def _guard_against_copies(connection: Connection, location: Location) -> None:
    def quoted(text: str) -> str:
        storable = text.encode(errors="backslashreplace").decode()
        return str(literal(storable).compile(connection, compile_kwargs={"literal_binds": True}))

    root = f"{location.artifact_root.as_uri()}/"
    guard = _GUARD.format(root=quoted(root), database=quoted(str(location.sqlite_file)))
    present = f"SELECT sql FROM sqlite_master WHERE name = '{_GUARD_NAME}'"
    if connection.exec_driver_sql(present).scalar() != guard:
        connection.exec_driver_sql(f"DROP TRIGGER IF EXISTS {_GUARD_NAME}")
        connection.exec_driver_sql(guard)
