"""A run's clock. It stands still while Python imports a module, or Numba compiles or loads code."""

import importlib
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from time import perf_counter, process_time
from typing import Any

from numba.core import event


def _processor_seconds() -> float:
    """Of all threads, and of the child processes that have ended."""
    times = os.times()
    return process_time() + times.children_user + times.children_system


class Pause(IntEnum):
    """Why a thread's clocks stand still. Of several nested reasons, the highest counts."""

    NONE = 0
    IMPORTING = 1
    COMPILING = 2
    """Or the harness is doing work of its own."""


class _Loading:
    """The time that one thread has spent on loading. Loads may nest; the outermost counts."""

    def __init__(self) -> None:
        self.seconds = self.cpu_seconds = 0.0
        self.observer: Callable[[Pause], None] = lambda pause: None
        self._reasons: list[Pause] = []
        self._began = 0.0, 0.0

    def begin(self, reason: Pause) -> None:
        if not self._reasons:
            self._began = perf_counter(), _processor_seconds()
        self._reasons.append(reason)
        self.observer(max(self._reasons))

    def end(self) -> None:
        self._reasons.pop()
        self.observer(max(self._reasons, default=Pause.NONE))
        if not self._reasons:
            self.seconds += perf_counter() - self._began[0]
            self.cpu_seconds += _processor_seconds() - self._began[1]


class _ThisThread(threading.local):
    """Each thread counts its own, so that an import by the store's threads stops no run's clock."""

    def __init__(self) -> None:
        self.loading = _Loading()


_THIS_THREAD = _ThisThread()


def observe_pauses(observer: Callable[[Pause], None]) -> None:
    """Have this thread tell `observer` whenever its clocks stop or go on."""
    _THIS_THREAD.loading.observer = observer


@contextmanager
def off_the_clock() -> Iterator[None]:
    """For the harness's own work in the middle of a run. It counts as loading."""
    _THIS_THREAD.loading.begin(Pause.COMPILING)
    try:
        yield
    finally:
        _THIS_THREAD.loading.end()


def count_processor_seconds(seconds: float) -> None:
    """Add to this thread's stopwatches a child's time that the system will not report."""
    _THIS_THREAD.loading.cpu_seconds -= seconds


class _CompilerListener(event.Listener):
    def on_start(self, started: Any) -> None:
        _THIS_THREAD.loading.begin(Pause.COMPILING)

    def on_end(self, ended: Any) -> None:
        _THIS_THREAD.loading.end()


# Numba holds this lock both to compile and to read its cache.
event.register("numba:compiler_lock", _CompilerListener())  # type: ignore[no-untyped-call]


class Stopwatch:
    """It starts when it is made, and leaves out what the thread that made it loads."""

    def __init__(self) -> None:
        self._loading = loading = _THIS_THREAD.loading
        self._loaded_before = loading.seconds
        self._zero = perf_counter() - loading.seconds
        self._cpu_zero = _processor_seconds() - loading.cpu_seconds

    def seconds(self) -> float:
        return perf_counter() - self._loading.seconds - self._zero

    def cpu_seconds(self) -> float:
        return max(_processor_seconds() - self._loading.cpu_seconds - self._cpu_zero, 0.0)

    def seconds_left_out(self) -> float:
        return self._loading.seconds - self._loaded_before


# Python has no public hook for the end of an import. Every import of a module that is not yet
# loaded goes through this function, whether by a statement or by `import_module`.
_IMPORTER: Any = importlib._bootstrap
_find_and_load = _IMPORTER._find_and_load


def _timed_find_and_load(*arguments: Any) -> Any:
    _THIS_THREAD.loading.begin(Pause.IMPORTING)
    try:
        return _find_and_load(*arguments)
    finally:
        _THIS_THREAD.loading.end()


@contextmanager
def noticing_imports() -> Iterator[None]:
    """Patch the importer for the length of this block, so that stopwatches leave imports out."""
    is_outermost = _IMPORTER._find_and_load is not _timed_find_and_load
    _IMPORTER._find_and_load = _timed_find_and_load
    try:
        yield
    finally:
        if is_outermost:
            _IMPORTER._find_and_load = _find_and_load
