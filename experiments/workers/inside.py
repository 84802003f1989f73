"""What happens inside a worker process."""

import faulthandler
import gc
import logging
import multiprocessing
import os
import signal
import sys
import traceback
from collections.abc import Callable
from ctypes import c_byte
from typing import Any, NamedTuple

import psutil

from duoplan.experiments.config.solver_errors import describe_error
from duoplan.experiments.printing import STDERR, STDOUT, flush_output
from duoplan.experiments.processes import is_at_work
from duoplan.experiments.workers import memory
from duoplan.planners.errors import DuoplanError
from duoplan.planners.programs.family import descendants
from duoplan.planners.search.stopwatch import Pause, noticing_imports, observe_pauses

_MOST_LEAKED_MB = 100


class Reply(NamedTuple):
    value: Any = None
    error: DuoplanError | None = None
    details: str = ""
    """The traceback of an error that was not one of ours."""
    warnings: tuple[str, ...] = ()
    peak_mb: float = 0.0
    is_spoilt: bool = False
    """Whether the call has left memory or processes behind."""


class _Bookkeeper(logging.Handler):
    """It collects our warnings, and tells the growth of memory by loading from a leak."""

    def __init__(self, pause: c_byte) -> None:
        super().__init__(logging.WARNING)
        self.warnings: list[str] = []
        self._pause, self._process = pause, psutil.Process()
        self._expected_mb = self._before_loading_mb = memory.resident_mb(self._process)

    def emit(self, record: logging.LogRecord) -> None:
        self.warnings.append(record.getMessage())

    def note_pause(self, pause: Pause) -> None:
        if not self._pause.value:
            self._before_loading_mb = memory.resident_mb(self._process)
        elif not pause:
            self._expected_mb += memory.resident_mb(self._process) - self._before_loading_mb
        self._pause.value = pause

    @property
    def has_leaked(self) -> bool:
        return memory.resident_mb(self._process) > self._expected_mb + _MOST_LEAKED_MB


_books: _Bookkeeper


def settle_in(log: str, environment: dict[str, str], pause: c_byte) -> None:
    """`pause` is shared with the supervisor, whose clock stands still when ours do."""
    global _books
    try:
        descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    except FileNotFoundError:  # Pebble has replaced a dead worker, whose pool is about to end.
        os._exit(1)
    if os.name == "posix":
        os.setsid()  # The terminal's signals are for the command, which then ends this group.
        signal.pthread_sigmask(signal.SIG_SETMASK, [])
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    os.environ.clear()
    os.environ.update(environment)
    multiprocessing.set_start_method(None, force=True)  # A solver gets Python's usual one.
    os.dup2(descriptor, STDOUT)
    os.dup2(descriptor, STDERR)
    sys.stdout, sys.stderr = (
        os.fdopen(standard, "w", 1, encoding="utf-8", errors="backslashreplace", closefd=False)
        for standard in (STDOUT, STDERR)
    )
    gc.freeze()  # The collector need not go through our libraries in the middle of a search.
    faulthandler.enable()  # A crash leaves its traceback in the log.
    _books = _Bookkeeper(pause)
    logging.getLogger("duoplan").addHandler(_books)
    observe_pauses(_books.note_pause)


def reply_to(call: Callable[[], Any]) -> Reply:
    _books.warnings.clear()
    memory.reset_peak()
    worker = os.getpid()
    try:
        with noticing_imports():
            reply = Reply(call())
    except BaseException as error:  # A user's solver may raise anything.
        details = "" if isinstance(error, DuoplanError) else traceback.format_exc(limit=-5)
        reply = Reply(error=_as_ours(error), details=details)
    flush_output()
    if os.getpid() != worker:  # The solver has forked, and only one of the two may go on.
        os._exit(0)
    return reply._replace(
        warnings=tuple(_books.warnings),
        peak_mb=memory.peak_mb(),
        is_spoilt=_books.has_leaked or _has_children(),
    )


def _has_children() -> bool:
    """Whether the call has left any running, which could take from later runs' seconds."""
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)  # Far quicker than psutil.
    except (ChildProcessError, AttributeError):  # There are none, or the system does not tell.
        return False
    return any(map(is_at_work, descendants(psutil.Process())))


def _as_ours(error: BaseException) -> DuoplanError:
    """The nearest of our classes, as a user's own may not survive pickling."""
    ours = (kind for kind in type(error).__mro__ if kind.__module__.startswith("duoplan."))
    kind = next((ancestor for ancestor in ours if issubclass(ancestor, DuoplanError)), DuoplanError)
    return kind(describe_error(error))
