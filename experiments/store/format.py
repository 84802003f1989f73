"""Where a store is, and the names under which things are kept in it."""

import json
import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any, cast

from duoplan.experiments.store.addresses import (
    check_scheme,
    hide,
    masked_cause,
    sqlite_path,
    sqlite_uri,
)
from duoplan.planners.errors import DuoplanError, InputError

FORMAT = 1
_STORAGE_LIBRARIES = {"mlflow", "sqlalchemy", "alembic", "optuna", "urllib3"}
_STORAGE_LIBRARIES |= {"psycopg2", "psycopg", "pymysql", "MySQLdb"}
# By name, as the libraries that define them are slow to import: those of requests and urllib3, then
# those of the database drivers.
_NO_ANSWER = {"ConnectionError", "Timeout", "RetryError", "ChunkedEncodingError", "MaxRetryError"}
_NO_ANSWER |= {"OperationalError", "InterfaceError"}
_BUSY_STATUSES = (408, 429, 500, 502, 503, 504)


class Tag(StrEnum):
    FORMAT = "duoplan.format"
    JOB = "duoplan.job"
    STATION = "duoplan.station_hash"
    CODE = "duoplan.code_version"
    CODE_CHOICE = "duoplan.code_choice"
    """What the job's settings choose of its code, if anything; see `Job.code_choice`."""
    SOLVER = "duoplan.solver_hash"
    """Equal for the same classes, code and settings, under any name and budget."""
    REUSED = "duoplan.reused."
    """Of an experiment, before a code version: when a sweep last reused its runs, in ms."""
    OUTCOME = "duoplan.outcome"
    """optimal, feasible, failed, skipped or killed; absent while the run goes on.

    A study with a result is complete, and a trial is that or pruned.
    """
    REASON = "duoplan.reason"
    FLAGS = "duoplan.flags"
    """Of a finished run: those of `fairness.FLAGS` that it has, with commas between them."""
    OWNER = "duoplan.owner"
    TOKEN = "duoplan.token"
    """Random. It finds the run again if the store's answer to its creation was lost."""
    HEARTBEAT = "duoplan.heartbeat"
    COMMAND = "duoplan.command"
    INVOCATION = "duoplan.invocation"
    PLANNED = "duoplan.planned_runs"
    """How many runs the command set out to make in this experiment."""
    SWEEP = "duoplan.sweep"
    PACKAGES = "duoplan.packages"
    CPU = "duoplan.cpu"
    STUDY = "duoplan.study"
    STUDY_ID = "duoplan.study_id"
    TUNED_IN = "duoplan.tuned_in"
    """Of a tuned solver's run: the name of its study."""
    ORIGIN = "duoplan.origin"
    """Of a run that `merge` copied: its id in the store where it was made."""
    SAME_AS = "duoplan.same_as."
    """Before the origin of a run that `merge` did not copy, as this one says the same."""
    NAME = "mlflow.runName"
    USER = "mlflow.user"
    VIEW = "mlflow.sharedViewState.duoplan"
    """Of an experiment: the columns with which MLflow's UI can show its runs."""
    PARENT = "mlflow.parentRunId"
    """Of a trial: its study's run."""


class NoStoreError(InputError):
    """Nothing has been recorded at this place yet."""


class StoreError(DuoplanError):
    """The store cannot be reached or written."""


class DeletedError(StoreError):
    """The run or the experiment that is written to has been deleted."""


class OutageError(StoreError):
    """The store does not answer, or is busy, and may soon be back."""


@dataclass(frozen=True)
class Location:
    """A store's folder, and the MLflow backend that replaces its database, if there is one."""

    folder: Path
    tracking_uri: str | None = None
    """Masked; see `addresses`."""

    @classmethod
    def resolve(cls, store: str | Path, tracking_uri: str | None = None) -> "Location":
        uri = tracking_uri or os.environ.get("MLFLOW_TRACKING_URI")
        if uri:
            check_scheme(uri)
            # A file's path is made absolute, as a worker may have another working folder.
            uri = sqlite_uri(file) if (file := sqlite_path(uri)) else hide(uri)
        return cls(Path(store).expanduser().resolve(), uri or None)

    @property
    def uri(self) -> str:
        return self.tracking_uri or sqlite_uri(self.folder / "mlflow.db")

    @property
    def sqlite_file(self) -> Path | None:
        return sqlite_path(self.uri)

    @property
    def manifest(self) -> Path:
        return self.folder / "store.json"

    @property
    def artifact_root(self) -> Path:
        return self.folder / "artifacts"

    def artifacts(self, run_id: str) -> Path:
        """A local run's files. MLflow's own record of this path goes stale when the store moves."""
        return self.artifact_root / run_id / "artifacts"

    def check_manifest(self) -> None:
        """Refuse a newer format. A damaged manifest is no obstacle, as experiments say it too."""
        version = FORMAT
        with suppress(OSError, ValueError, KeyError, TypeError):
            version = int(json.loads(self.manifest.read_bytes())["format"])
        check_format(version, self)

    def __str__(self) -> str:
        return self.tracking_uri or str(self.folder)


def check_format(version: str | int, location: Location | str) -> None:
    if int(version) > FORMAT:
        raise InputError(
            f"{location}: the store has format {version}, newer than this duoplan reads "
            f"({FORMAT}); upgrade duoplan"
        )


@contextmanager
def store_errors(location: Location | str, doing: str) -> Iterator[None]:
    """Turn the faults of disks, databases and servers into a StoreError of one line."""
    try:
        yield
    except ImportError as error:
        raise InputError(
            f"{location}: its driver is missing ({error}); install the extra `postgres` for "
            "PostgreSQL, or `mysql` for MySQL and MariaDB"
        ) from None
    except Exception as error:
        library = type(error).__module__.partition(".")[0]
        if library not in _STORAGE_LIBRARIES and not isinstance(error, OSError | sqlite3.Error):
            raise
        # Optuna's own message only guesses at the cause.
        cause = error.__cause__ if library == "optuna" and error.__cause__ else error
        line = masked_cause(cause).splitlines()[0][:300]
        kind = OutageError if _is_outage(error) else StoreError
        raise kind(f"cannot {doing} the store {location}: {line}") from None


def _is_outage(error: BaseException) -> bool:
    """Libraries wrap one another's errors, so this looks through all the causes."""
    causes = [error]
    while (cause := causes[-1].__cause__ or causes[-1].__context__) and cause not in causes:
        causes.append(cause)
    if of_sqlite := [cause for cause in causes if isinstance(cause, sqlite3.Error)]:
        return getattr(of_sqlite[0], "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY
    names = {kind.__name__ for cause in causes for kind in type(cause).__mro__}
    return bool(names & _NO_ANSWER) or any(_status(cause) in _BUSY_STATUSES for cause in causes)


def _status(error: BaseException) -> int | None:
    """Of the HTTP answer that caused it. MLflow keeps no answer, and tells in one of two ways."""
    if type(error).__name__ == "RestException":
        return int(cast(Any, error).get_http_status_code())
    if said := re.search(r"failed with error code (\d+)", str(error)):
        return int(said[1])
    return getattr(getattr(error, "response", None), "status_code", None)
