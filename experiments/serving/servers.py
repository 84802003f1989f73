"""Serving the comparison, and MLflow's UI beside it, on loopback."""

import logging
import socket
import threading
import time
from contextlib import nullcontext, suppress
from typing import NoReturn

from werkzeug.serving import make_server

from duoplan.experiments.serving.live_store import LiveStore
from duoplan.experiments.serving.mlflow_ui import HOST, mlflow_ui
from duoplan.experiments.store.addresses import without_credentials
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError
from duoplan.reports.dashboard.app import build_dashboard
from duoplan.reports.dashboard.selection import NothingYetError


def serve(location: Location, experiment: str | None, wanted_port: int) -> NoReturn:
    """Until it is interrupted."""
    port = _free_port(wanted_port)
    if port is None:
        raise InputError(f"port {wanted_port} is in use or not allowed; choose another with --port")
    has_own_ui = location.uri.startswith("http")  # As a tracking server has.
    ui_port = _free_port(port + 1) or _free_port(0) or 0
    mlflow = without_credentials(location.uri) if has_own_ui else f"http://{HOST}:{ui_port}"
    store = LiveStore(location, experiment, mlflow := mlflow.rstrip("/"))
    try:
        runs, waiting = store.runs_address(), ""
    except NothingYetError as nothing:
        runs, waiting = mlflow, f"{nothing}\n"
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server(HOST, port, build_dashboard(store).server, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    addresses = f"Comparison: http://{HOST}:{port}\nMLflow:     {runs}"
    print(f"{addresses}\n{waiting}Ctrl-C stops both.", flush=True)
    try:
        while not store.exists():  # MLflow's UI would make one.
            time.sleep(1)
        with nullcontext() if has_own_ui else mlflow_ui(location, ui_port):
            while True:
                time.sleep(1)
    except KeyboardInterrupt:
        raise KeyboardInterrupt("Both servers have stopped.") from None


def _free_port(wanted: int) -> int | None:
    """The port if it is free; any free one for 0."""
    with suppress(OSError, OverflowError), socket.create_server((HOST, wanted)) as probe:
        return int(probe.getsockname()[1])
    return None
