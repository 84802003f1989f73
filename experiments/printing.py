"""Keeping what a user's code prints out of our own output.

It is redirected at the file descriptors, so that C libraries and child processes are covered too.
"""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from functools import cache

STDOUT, STDERR = 1, 2


@contextmanager
def stdout_to_stderr(wanted: bool = True) -> Iterator[None]:
    """For where there is no log, and standard output must stay ours."""
    if not wanted:
        yield
        return
    flush_output()
    before = os.dup(STDOUT)
    os.dup2(STDERR, STDOUT)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        flush_output()
        os.dup2(before, STDOUT)
        os.close(before)


def flush_output() -> None:
    """Text that waits in a buffer belongs where the descriptor led when it was printed."""
    for stream in filter(None, (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__)):
        with suppress(OSError, ValueError):
            stream.flush()
    if os.name == "posix":
        _c_library().fflush(None)


@cache
def _c_library() -> ctypes.CDLL:
    return ctypes.CDLL(None)
