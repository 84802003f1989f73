"""The process from which workers are forked.

It imports our libraries once, so a new worker need not. Forking the command itself would be unsafe,
as it has threads, locks and connections, and has run the user's code.
"""

import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from multiprocessing import util
from multiprocessing.context import BaseContext

from duoplan.experiments.processes import MARK, command_mark, environment_set

_LONGEST_FOLDER = 70
_LOCK = threading.Lock()


def worker_context() -> BaseContext:
    """Start the server unless it is running. This does not wait for its imports."""
    if sys.platform != "linux":  # Elsewhere, forking after these imports is unsafe too.
        return multiprocessing.get_context("spawn")
    from multiprocessing import forkserver, resource_tracker

    # Without the safe path, a file in the working folder could stand in for a library.
    with _LOCK, environment_set({MARK: command_mark(), "PYTHONSAFEPATH": "1"}):
        # Inside joblib, the default is a method that a worker would be told to use, and not know.
        multiprocessing.set_start_method(None, force=True)
        forkserver.set_forkserver_preload([f"{__package__}.preload"])
        # After a kill it frees our semaphores, and would call that a leak on the terminal.
        with environment_set({"PYTHONWARNINGS": "ignore"}):
            resource_tracker.ensure_running()
        _choose_a_folder_for_the_socket()
        # The server inherits the mask, so Ctrl-C during its imports prints no traceback.
        outer = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            forkserver.ensure_running()
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, outer)
    return multiprocessing.get_context("forkserver")


def _choose_a_folder_for_the_socket() -> None:
    """A socket's path has at most 107 bytes, for which the user's TMPDIR may leave no room."""
    usual = tempfile.gettempdir()
    tempfile.tempdir = usual if len(os.fsencode(usual)) < _LONGEST_FOLDER else "/tmp"
    try:
        util.get_temp_dir()  # Python makes it once, and keeps it.
    finally:
        tempfile.tempdir = usual
