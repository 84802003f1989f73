"""Telling a running process from one that was killed."""

import json
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import psutil

from duoplan.planners.errors import DuoplanError

HEARTBEAT_SECONDS = 30
_MISSED_HEARTBEATS = 4


def this_process() -> str:
    process = psutil.Process()
    return json.dumps([socket.gethostname(), process.pid, _age_at_start(process)])


def is_alive(owner: str, last_heard: float | None) -> bool:
    """A process on this machine is looked up. One elsewhere is judged by its last heartbeat."""
    host, pid, started = json.loads(owner)
    if host != socket.gethostname():
        return time.time() - (last_heard or 0) < HEARTBEAT_SECONDS * _MISSED_HEARTBEATS
    try:
        process = psutil.Process(pid)
        return bool(abs(_age_at_start(process) - started) < 2) and process.status() != "zombie"
    except psutil.Error:
        return False


@contextmanager
def periodically(action: Callable[[], object], seconds: float) -> Iterator[None]:
    """Repeat an action in a thread. Faults of the store are left for the main thread to meet."""
    stop = threading.Event()

    def repeat() -> None:
        while not stop.wait(seconds):
            with suppress(DuoplanError):
                action()

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(timeout=0.5)


def _age_at_start(process: psutil.Process) -> float:
    """Seconds from boot, which tell a reused pid apart and do not change when the clock is set."""
    return round(process.create_time() - psutil.boot_time(), 2)
