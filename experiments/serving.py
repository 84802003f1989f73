"""Serving the comparison, and MLflow's UI beside it, on loopback."""

import logging
import os
import socket
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

from werkzeug.serving import make_server

from duoplan.experiments.processes import supervised
from duoplan.experiments.store.addresses import is_database, reveal, without_credentials
from duoplan.experiments.store.format import Location, Tag, store_errors
from duoplan.experiments.store.loading import StoreReader
from duoplan.experiments.store.opening import servable
from duoplan.planners.errors import InputError
from duoplan.reports.dashboard.app import build_dashboard

_HOST = "127.0.0.1"
_CLASSIC = "workflowType=machine_learning"  # Or MLflow shows its empty pages for language models.
_LAST_LINES = 12


def serve(location: Location, experiment: str | None, wanted_port: int) -> NoReturn:
    """Until it is interrupted."""
    port = _free_port(wanted_port)
    if port is None:
        raise InputError(f"port {wanted_port} is in use or not allowed; choose another with --port")
    reader = StoreReader(location)
    first = reader.choose(experiment, or_study=True)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with _mlflow_ui(location, port) as mlflow:
        source = _Source(reader, mlflow)
        server = make_server(_HOST, port, build_dashboard(source, first).server, threaded=True)
        runs = source.runs_address(first[0])
        print(
            f"Comparison: http://{_HOST}:{port}\nMLflow:     {runs}\nCtrl-C stops both.", flush=True
        )
        server.serve_forever()
        raise KeyboardInterrupt("Both servers have stopped.")  # Werkzeug swallows it.


class _Source:
    """A store, as the dashboard reads it."""

    def __init__(self, reader: StoreReader, mlflow: str) -> None:
        self._reader, self._mlflow = reader, mlflow
        self.names, self.revision = reader.names, reader.revision
        self.progress, self.report_data = reader.progress, reader.report_data

    def runs_address(self, experiment: str) -> str:
        found = self._reader.experiment(experiment)
        view = f"&viewStateShareKey={Tag.VIEW.rpartition('.')[2]}" * (Tag.VIEW in found.tags)
        return f"{self._mlflow}/#/experiments/{found.id}/runs?{_CLASSIC}{view}"

    def run_address(self, experiment: str, run_id: str) -> str:
        run = f"{self._reader.experiment(experiment).id}/runs/{run_id}"
        return f"{self._mlflow}/#/experiments/{run}?{_CLASSIC}"


def _free_port(wanted: int) -> int | None:
    """The port if it is free; any free one for 0."""
    with suppress(OSError, OverflowError), socket.create_server((_HOST, wanted)) as probe:
        return int(probe.getsockname()[1])
    return None


@contextmanager
def _mlflow_ui(location: Location, beside: int) -> Iterator[str]:
    """Its address. It ends when the command does."""
    if location.uri.startswith("http"):  # A tracking server has its own.
        yield without_credentials(location.uri).rstrip("/")
        return
    port = _free_port(beside + 1) or _free_port(0)
    command = [sys.executable, "-m", "mlflow", "server", "--host", _HOST, "--port", str(port)]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, supervised():
        with store_errors(location, "read"):
            served = servable(location, Path(scratch)) if is_database(location.uri) else location
        if served != location:
            print(
                "The store has moved, or an older MLflow made it, so MLflow's UI shows a copy as "
                "of now, and edits there are not kept. The next `duoplan run` updates the store.",
                file=sys.stderr,
            )
        settings = {
            "MLFLOW_BACKEND_STORE_URI": reveal(served.uri),
            "MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false",
        }
        server = subprocess.Popen(
            [*command, "--workers", "1"],
            cwd=scratch,
            env=os.environ | settings,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            errors="replace",
        )
        leaving = threading.Event()
        threading.Thread(target=_watch, args=[server, leaving], daemon=True).start()
        try:
            yield f"http://{_HOST}:{port}"
        finally:
            leaving.set()


def _watch(server: "subprocess.Popen[str]", leaving: threading.Event) -> None:
    """MLflow's log is shown only if it stops by itself, and through our stream, which masks it."""
    with suppress(OSError, ValueError):
        last = deque(server.stderr or (), _LAST_LINES)
        if not leaving.wait(2):  # Ctrl-C reaches it before it reaches us.
            print(f"MLflow's UI has stopped. Its log ends:\n{''.join(last)}", file=sys.stderr)
