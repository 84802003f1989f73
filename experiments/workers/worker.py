"""One worker process, seen from outside: it is given calls, watched, and ended with its children.

Pebble runs the process. Its own timeout cannot stand still while Numba compiles, and it knows
nothing of memory or children, so each worker is a pool of one that we watch.
"""

import logging
import math
import os
import time
import uuid
from collections.abc import Callable
from concurrent.futures import wait
from contextlib import suppress
from ctypes import c_byte
from dataclasses import dataclass
from functools import partial
from threading import Event
from typing import Any, Generic, TypeVar

import psutil
from pebble import ProcessExpired, ProcessPool

from duoplan.experiments.config.options import Limit
from duoplan.experiments.processes import MARK, command_mark, in_group, is_at_work, marked
from duoplan.experiments.workers import memory
from duoplan.experiments.workers.forkserver import worker_context
from duoplan.experiments.workers.inside import Reply, reply_to, settle_in
from duoplan.experiments.workers.log import Log
from duoplan.planners.errors import DuoplanError, describe_exit
from duoplan.planners.programs.family import descendants, kill_all
from duoplan.planners.search.stopwatch import Pause

Value = TypeVar("Value")
Watch = Callable[[float], None]
"""It is told again and again for how many seconds a call has been running."""

_TICK_SECONDS = 0.05
_LONGEST_TICK = 1.0  # If more has passed, the machine or the command was suspended.
# For how long the clock stands still in one call. Compiling all our kernels takes a minute or two.
_MOST_PAUSED_SECONDS = {Pause.NONE: 0, Pause.IMPORTING: 20, Pause.COMPILING: 600}
_LOADING_SECONDS = 5  # With our kernels in their cache, it takes less than one.
_SHARE_FOR_LOOKING = 0.01  # Of a core. To find a worker's children, all processes are read.


class OutOfMemoryError(DuoplanError):
    """A call passed `limit.memory_mb`."""


class StoppedError(DuoplanError):
    """The command is ending, so a call was cut short."""

    def __str__(self) -> str:
        return "interrupted"


@dataclass(frozen=True)
class Answer(Generic[Value]):
    value: Value | None = None
    error: DuoplanError | None = None
    details: str = ""
    """The traceback of an error that was not one of ours."""
    printed: str = ""
    seconds: float = 0.0
    """Without imports and compilation."""
    peak_memory_mb: float = 0.0


class Worker:
    def __init__(self, environment: dict[str, str], stop: Event) -> None:
        """Once `stop` is set, a call ends with a StoppedError."""
        context, self._stop, self._log = worker_context(), stop, Log()
        self._mark = f"{command_mark()}/{uuid.uuid4().hex}"
        self._pause: Any = context.RawValue(c_byte)
        arguments = self._log.path, environment | {MARK: self._mark}, self._pause
        self._pool = ProcessPool(1, initializer=settle_in, initargs=arguments, context=context)
        self._process: psutil.Process | None = None
        self._calls, self._is_spoilt, self._next_look = 0, False, 0.0
        self._begin_call()

    @property
    def is_reusable(self) -> bool:
        """False once it has died or been ended, or a call has left something behind."""
        is_alive = self._process is not None and self._process.is_running() and self._pool.active
        return is_alive and not self._is_spoilt

    @property
    def held_only_its_call(self) -> bool:
        """Whether none of its memory can have come from an earlier call, or from compiling."""
        return self._calls == 1 and self._paused[Pause.COMPILING] < _LOADING_SECONDS

    def call(self, call: Callable[[], Value], limit: Limit, watch: Watch | None) -> Answer[Value]:
        self._calls += 1
        try:
            self._start()
            self._begin_call()
            reply: Reply = self._await(partial(reply_to, call), limit, watch)
            self._note_peak(reply.peak_mb, limit)
            self._is_spoilt = reply.is_spoilt
        except DuoplanError as error:
            self.kill()
            reply = Reply(error=error)
        for warning in reply.warnings:
            logging.getLogger("duoplan").warning("%s", warning)
        printed = self._log.take()
        return Answer(
            reply.value, reply.error, reply.details, printed, self._seconds, self._peak_mb
        )

    def kill(self) -> None:
        """With all that it started: its descendants, its group, and whatever bears its mark."""
        # This comes first, or Pebble would start another.
        self._pool.stop()  # type: ignore[no-untyped-call]
        if not (process := self._process):
            return
        self._process = None
        family = [process, *descendants(process), *in_group(process.pid), *marked(self._mark)]
        kill_all(filter(is_at_work, family))

    def close(self) -> None:
        self.kill()
        self._pool.join()
        self._log.close()

    def _begin_call(self) -> None:
        self._seconds = self._peak_mb = self._children_mb = 0.0
        self._paused = dict.fromkeys(Pause, 0.0)

    def _start(self) -> None:
        if self._process is None:
            pid = self._await(os.getpid, Limit(), None)
            self._log.unlink()
            with suppress(psutil.Error):  # If it has died already, Pebble says so at the next call.
                self._process = psutil.Process(pid)

    def _await(self, call: Callable[[], Value], limit: Limit, watch: Watch | None) -> Value:
        """Raises DuoplanError if the process dies, or must be ended."""
        try:
            future = self._pool.schedule(call)
        except (RuntimeError, OSError) as error:  # The fork server has died, or cannot fork.
            raise DuoplanError(_cause_of_death(error)) from None
        before = time.monotonic()
        while True:
            is_done, now = wait([future], _TICK_SECONDS).done, time.monotonic()
            self._count(min(now - before, _LONGEST_TICK))
            before = now
            if is_done and not future.exception():
                return future.result()
            if self._stop.is_set():
                raise StoppedError()
            if is_done:
                raise DuoplanError(_cause_of_death(future.exception()))
            if self._seconds > (limit.seconds or math.inf):
                raise DuoplanError(f"it was ended after limit.seconds={limit.seconds:g}")
            if self._process:
                # Pebble reports every death within a moment, except one with the status 0.
                if not (self._process.is_running() or wait([future], _LONGEST_TICK).done):
                    raise DuoplanError(f"its process {describe_exit(0)}")
                self._note_peak(self._memory_mb(self._process), limit)
            self._log.trim()
            if watch:
                watch(self._seconds)

    def _count(self, seconds: float) -> None:
        pause = Pause(self._pause.value)
        if self._paused[pause] < _MOST_PAUSED_SECONDS[pause]:
            self._paused[pause] += seconds
        else:
            self._seconds += seconds

    def _memory_mb(self, process: psutil.Process) -> float:
        if time.monotonic() >= self._next_look:
            began = time.thread_time()
            self._children_mb = memory.children_mb(process)
            self._next_look = time.monotonic() + (time.thread_time() - began) / _SHARE_FOR_LOOKING
        return memory.resident_mb(process) + self._children_mb

    def _note_peak(self, held_mb: float, limit: Limit) -> None:
        self._peak_mb = max(self._peak_mb, held_mb)
        if self._peak_mb > (limit.memory_mb or math.inf):
            raise OutOfMemoryError(
                f"it took {self._peak_mb:.0f} MB, more than limit.memory_mb={limit.memory_mb:g}"
            )


def _cause_of_death(error: BaseException | None) -> str:
    if isinstance(error, ProcessExpired):
        return f"its process {describe_exit(error.exitcode)}"
    return f"its process was lost: {error!r}"
