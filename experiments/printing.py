"""Keeping what a user's code prints out of our own output.

It is redirected at the file descriptors, so that C libraries and child processes are covered too.
"""

import ctypes
import logging
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from functools import cache
from typing import IO, Any, TextIO

from duoplan.experiments.store.addresses import MaskedStream, masked

LOG_FILE = "solver.log"
_STDOUT, _STDERR = 1, 2
_MOST_BYTES = 1_000_000


class Log:
    """What was printed while it was `capturing`. Of a flood, it keeps the start and the end."""

    def __init__(self) -> None:
        self.text = ""

    @property
    def files(self) -> dict[str, str]:
        """To record with a run."""
        return log_files(self.text)

    @contextmanager
    def capturing(self) -> Iterator[None]:
        with tempfile.TemporaryFile() as file:
            try:
                with (
                    _our_warnings_shown(),
                    _pointing(_STDOUT, file.fileno()),
                    _pointing(_STDERR, file.fileno()),
                    redirect_stdout(_stream(_STDOUT)),
                    redirect_stderr(_stream(_STDERR)),
                ):
                    yield
            finally:
                self.text += masked(_start_and_end(file).decode(errors="backslashreplace"))


def log_files(text: str) -> dict[str, str]:
    return {LOG_FILE: text} if text else {}


@contextmanager
def stdout_to_stderr(wanted: bool = True) -> Iterator[None]:
    """For where there is no log, and standard output must stay ours."""
    with ExitStack() as stack:
        if wanted:
            stack.enter_context(_pointing(_STDOUT, _STDERR))
            stack.enter_context(redirect_stdout(sys.stderr))
        yield


@contextmanager
def uncaptured(stream: TextIO) -> Iterator[TextIO]:
    """A stream that leads where this one does now, even while a `Log` is capturing."""
    try:
        descriptor = os.dup(stream.fileno())
    except (OSError, ValueError):  # It is no file, so redirecting descriptors leaves it alone.
        yield stream
        return
    copy = os.fdopen(descriptor, "w", 1, encoding=stream.encoding, errors="backslashreplace")
    try:
        yield copy
    finally:
        with suppress(OSError):  # The terminal may be gone.
            copy.close()


@contextmanager
def _our_warnings_shown() -> Iterator[None]:
    logger = logging.getLogger("duoplan")
    with uncaptured(sys.stderr) as terminal:
        handler = logging.StreamHandler[Any](MaskedStream(terminal))
        logger.addHandler(handler)
        try:
            yield
        finally:
            logger.removeHandler(handler)
            handler.setStream(sys.stderr)  # Another thread may be about to use it.


@contextmanager
def _pointing(descriptor: int, target: int) -> Iterator[None]:
    _flush()
    before = os.dup(descriptor)
    os.dup2(target, descriptor)
    try:
        yield
    finally:
        _flush()
        os.dup2(before, descriptor)
        os.close(before)


def _flush() -> None:
    """Text that waits in a buffer belongs where the descriptor led when it was printed."""
    for stream in (sys.stdout, sys.stderr, _stream(_STDOUT), _stream(_STDERR)):
        with suppress(OSError, ValueError):
            stream.flush()
    if os.name == "posix":
        _c_library().fflush(None)


@cache
def _c_library() -> ctypes.CDLL:
    return ctypes.CDLL(None)


@cache
def _stream(descriptor: int) -> TextIO:
    """It is never closed, as a solver's logging handler may keep it for later runs."""
    return os.fdopen(descriptor, "w", 1, encoding="utf-8", errors="backslashreplace", closefd=False)


def _start_and_end(file: IO[bytes]) -> bytes:
    left_out = file.seek(0, os.SEEK_END) - _MOST_BYTES
    file.seek(0)
    if left_out <= 0:
        return file.read()
    start = file.read(_MOST_BYTES // 2)
    file.seek(left_out, os.SEEK_CUR)
    return start + f"\n[{left_out:,} bytes are left out]\n".encode() + file.read(_MOST_BYTES // 2)
