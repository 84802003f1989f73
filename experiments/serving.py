"""Serving the comparison, and MLflow's UI beside it, on loopback."""

import logging
import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import NoReturn

from werkzeug.serving import make_server

from duoplan.experiments.processes import supervised
from duoplan.experiments.store.addresses import is_database, reveal, without_credentials
from duoplan.experiments.store.format import Location, store_errors
from duoplan.experiments.store.loading import StoredExperiment
from duoplan.experiments.store.opening import servable
from duoplan.planners.errors import InputError
from duoplan.reports.dashboard import Source, build_dashboard

_HOST = "127.0.0.1"
_FRESH_SECONDS = 3


def serve(location: Location, experiment: str | None, wanted_port: int) -> NoReturn:
    """Until it is interrupted."""
    port = _free_port(wanted_port)
    if port is None:
        raise InputError(f"port {wanted_port} is in use or not allowed; choose another with --port")
    first = StoredExperiment(location, experiment)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with _mlflow_ui(location, port) as mlflow:
        app = build_dashboard(_source(location, first.name, mlflow), first.name)
        server = make_server(_HOST, port, app.server, threaded=True)
        print(
            f"Comparison: http://{_HOST}:{port}\nMLflow:     {mlflow}\nCtrl-C stops both.",
            flush=True,
        )
        server.serve_forever()
        raise KeyboardInterrupt("Both servers have stopped.")  # Werkzeug swallows it.


def _source(location: Location, first: str, mlflow: str) -> Source:
    @lru_cache(maxsize=4)
    def read(name: str, _moment: float) -> StoredExperiment:
        return StoredExperiment(location, name)

    def fresh(name: str) -> StoredExperiment:
        return read(name, time.monotonic() // _FRESH_SECONDS)

    return Source(
        experiments=lambda: fresh(first).names(),
        load=lambda name: fresh(name).report_data(),
        run_address=lambda name, run_id: f"{mlflow}/#/experiments/{fresh(name).id}/runs/{run_id}",
    )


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
        # Through our own stream, which masks the address if MLflow logs it.
        threading.Thread(target=_relay, args=[server.stderr], daemon=True).start()
        yield f"http://{_HOST}:{port}"


def _relay(lines: Iterable[str]) -> None:
    with suppress(OSError, ValueError):
        for line in lines:
            sys.stderr.write(line)
