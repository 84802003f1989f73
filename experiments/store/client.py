"""The one door to MLflow's own code, which takes seconds to import."""

import logging
import os
from importlib import import_module
from typing import Any

from duoplan.experiments.store.addresses import reveal

_QUIET_AND_IMPATIENT = {
    "MLFLOW_DISABLE_TELEMETRY": "true",
    "MLFLOW_DISABLE_AGENT_HINT": "true",
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "1",
    "MLFLOW_HTTP_REQUEST_BACKOFF_FACTOR": "1",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "20",
    "MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR": "false",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
    "MLFLOW_LOGGING_LEVEL": "ERROR",
}


def load_mlflow(module: str = "mlflow") -> Any:
    for name, value in _QUIET_AND_IMPATIENT.items():
        os.environ.setdefault(name, value)
    loaded = import_module(module)
    logging.getLogger("alembic").setLevel(logging.WARNING)
    return loaded


def mlflow_client(uri: str) -> Any:
    return load_mlflow().MlflowClient(reveal(uri))
