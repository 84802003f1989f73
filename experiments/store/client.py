"""An MLflow client that is quiet, and that gives up within seconds with a clear message."""

import logging
import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from duoplan.experiments.store.format import Location, StoreError, without_password

if TYPE_CHECKING:
    from mlflow import MlflowClient
    from mlflow.entities import Run

_DEFAULTS = {
    "MLFLOW_DISABLE_TELEMETRY": "true",
    "MLFLOW_DISABLE_AGENT_HINT": "true",
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "1",
    "MLFLOW_HTTP_REQUEST_BACKOFF_FACTOR": "1",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "10",
    "MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR": "false",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
    "MLFLOW_LOGGING_LEVEL": "ERROR",
}


def connect(uri: str) -> "MlflowClient":
    for name, value in _DEFAULTS.items():
        os.environ.setdefault(name, value)
    from mlflow import MlflowClient
    from mlflow.store.db import utils

    # For a database that is down, MLflow has no setting, and would retry for 100 seconds.
    utils.MAX_RETRY_COUNT = 3
    logging.getLogger("alembic").setLevel(logging.WARNING)
    return MlflowClient(uri)


@contextmanager
def store_errors(location: Location | str, doing: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        library = type(error).__module__.partition(".")[0]
        if library not in ("mlflow", "sqlalchemy") and not isinstance(
            error, OSError | sqlite3.Error
        ):
            raise
        cause = without_password((str(error).strip() or repr(error)).splitlines()[0][:300])
        raise StoreError(f"cannot {doing} the store {location}: {cause}") from None


def search(client: "MlflowClient", experiment_id: str, condition: str = "") -> list["Run"]:
    """Every matching run, oldest first."""
    runs: list[Run] = []
    token = None
    while True:
        page = client.search_runs([experiment_id], condition, max_results=5000, page_token=token)
        runs += page
        if not (token := page.token):
            return sorted(runs, key=lambda run: run.info.start_time)
