"""`duoplan dashboard`: the live comparison and MLflow's UI, on loopback."""

import logging
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from importlib.util import find_spec
from typing import TYPE_CHECKING

from duoplan.experiments.cli import add_store_arguments, command_parser
from duoplan.experiments.store.format import Location, without_password
from duoplan.planners.errors import InputError

if TYPE_CHECKING:
    from duoplan.reports.dashboard import Source

_HOST = "127.0.0.1"
_FRESH_SECONDS = 3


def main(argv: list[str]) -> int:
    parser = command_parser("dashboard")
    add_store_arguments(parser)
    parser.add_argument("--port", type=int, default=8050, help="of the page (default 8050)")
    arguments = parser.parse_args(argv)
    if not find_spec("dash"):
        raise InputError('the dashboard needs the extra `dashboard`: pip install ".[dashboard]"')
    port = _free_port(arguments.port)
    if port is None:
        raise InputError(
            f"port {arguments.port} is in use or not allowed; choose another with --port"
        )

    from werkzeug.serving import make_server

    from duoplan.experiments.store.loading import StoredExperiment
    from duoplan.reports.dashboard import build_dashboard

    location = Location.resolve(arguments.store, arguments.tracking_uri)
    first = StoredExperiment(location, arguments.experiment)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with _mlflow_ui(location, port) as mlflow:
        app = build_dashboard(_source(location, first.name, mlflow), first.name)
        server = make_server(_HOST, port, app.server, threaded=True)
        print(
            f"Comparison: http://{_HOST}:{port}\nMLflow:     {mlflow}\nCtrl-C stops both.",
            flush=True,
        )
        server.serve_forever()
    raise KeyboardInterrupt("Both servers have stopped.")  # Werkzeug swallows the user's.


def _source(location: Location, first: str, mlflow: str) -> "Source":
    from duoplan.experiments.store.loading import StoredExperiment
    from duoplan.reports.dashboard import Source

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
    if location.uri.startswith("http"):  # A tracking server has its own.
        yield without_password(location.uri).rstrip("/")
        return
    port = _free_port(beside + 1) or _free_port(0)
    command = [
        sys.executable,
        "-m",
        "mlflow",
        "server",
        "--host",
        _HOST,
        "--port",
        str(port),
        "--workers",
        "1",
    ]
    settings = {
        "MLFLOW_BACKEND_STORE_URI": location.uri,
        "MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false",
    }
    with tempfile.TemporaryDirectory() as scratch:
        server = subprocess.Popen(
            command,
            cwd=scratch,
            env=os.environ | settings,
            start_new_session=True,
            stdout=subprocess.DEVNULL,
        )
        try:
            yield f"http://{_HOST}:{port}"
        finally:
            with suppress(ProcessLookupError):
                os.killpg(server.pid, signal.SIGKILL)  # It has workers of its own.
            server.wait()
