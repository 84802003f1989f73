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
from ctypes import c_bool
from typing import Any, NamedTuple

import psutil

from duoplan.experiments.config.solver_errors import describe_error
from duoplan.experiments.printing import STDERR, STDOUT, flush_output
from duoplan.experiments.workers import memory
from duoplan.planners.errors import DuoplanError
from duoplan.planners.search.stopwatch import noticing_imports, observe_loading


class Reply(NamedTuple):
    value: Any = None
    error: DuoplanError | None = None
    details: str = ""
    """The traceback of an error that was not one of ours."""
    warnings: tuple[str, ...] = ()
    peak_mb: float = 0.0
    leaked_mb: float = 0.0
    """How much the process has grown since it began, other than by loading code."""


class _Process(logging.Handler):
    """What this process keeps from call to call. As a handler, it collects our warnings."""

    def __init__(self, is_loading: c_bool) -> None:
        super().__init__(logging.WARNING)
        self.warnings: list[str] = []
        self._is_loading, self._process = is_loading, psutil.Process()
        self._explained_mb = memory.resident_mb(self._process)

    def emit(self, record: logging.LogRecord) -> None:
        self.warnings.append(record.getMessage())

    def note_loading(self, is_loading: bool) -> None:
        self._is_loading.value = is_loading
        held = memory.resident_mb(self._process)
        self._explained_mb += -held if is_loading else held  # It gains the difference.

    @property
    def leaked_mb(self) -> float:
        return memory.resident_mb(self._process) - self._explained_mb


_this: _Process


def settle_in(log: str, environment: dict[str, str], is_loading: c_bool) -> None:
    """`is_loading` is shared with the supervisor, whose clock stands still while it is set."""
    global _this
    if os.name == "posix":
        os.setsid()  # The terminal's signals are for the command, which then ends this group.
        signal.pthread_sigmask(signal.SIG_SETMASK, [])
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    os.environ.clear()
    os.environ.update(environment)
    multiprocessing.set_start_method(None, force=True)  # A solver gets Python's usual one.
    descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(descriptor, STDOUT)
    os.dup2(descriptor, STDERR)
    sys.stdout, sys.stderr = (
        os.fdopen(own, "w", 1, encoding="utf-8", errors="backslashreplace", closefd=False)
        for own in (STDOUT, STDERR)
    )
    gc.freeze()  # The collector need not go through our libraries in the middle of a search.
    faulthandler.enable()  # A crash leaves its traceback in the log.
    _this = _Process(is_loading)
    logging.getLogger("duoplan").addHandler(_this)
    observe_loading(_this.note_loading)


def reply_to(call: Callable[[], Any]) -> Reply:
    _this.warnings.clear()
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
        warnings=tuple(_this.warnings), peak_mb=memory.peak_mb(), leaked_mb=_this.leaked_mb
    )


def _as_ours(error: BaseException) -> DuoplanError:
    """The nearest of our classes, as a user's own may not survive pickling."""
    ours = (kind for kind in type(error).__mro__ if kind.__module__.startswith("duoplan."))
    kind = next((own for own in ours if issubclass(own, DuoplanError)), DuoplanError)
    return kind(describe_error(error))
