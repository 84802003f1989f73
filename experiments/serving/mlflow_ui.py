"""MLflow's own UI, served on loopback from a store that it must not migrate."""

import os
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from duoplan.experiments.processes import supervised
from duoplan.experiments.store.addresses import is_database, reveal
from duoplan.experiments.store.format import Location, store_errors
from duoplan.experiments.store.opening import servable

HOST = "127.0.0.1"
_LAST_LINES = 12


@contextmanager
def mlflow_ui(location: Location, port: int) -> Iterator[None]:
    """It ends when the command does."""
    command = [sys.executable, "-m", "mlflow", "server", "--host", HOST, "--port", str(port)]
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
            yield
        finally:
            leaving.set()


def _watch(server: "subprocess.Popen[str]", leaving: threading.Event) -> None:
    """MLflow's log is shown only if it stops by itself, and through our stream, which masks it."""
    with suppress(OSError, ValueError):
        last = deque(server.stderr or (), _LAST_LINES)
        if not leaving.wait(2):  # Ctrl-C reaches it before it reaches us.
            print(f"MLflow's UI has stopped. Its log ends:\n{''.join(last)}", file=sys.stderr)
