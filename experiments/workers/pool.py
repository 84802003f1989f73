"""A number of workers, which are reused from call to call and replaced when one dies."""

import os
import threading
from collections.abc import Callable
from functools import partial

from duoplan.experiments.config.options import Limit
from duoplan.experiments.workers.worker import (
    Answer,
    OutOfMemoryError,
    StoppedError,
    Value,
    Watch,
    Worker,
)

NO_LIMIT = Limit()


class Pool:
    """Any thread may call. A worker is started only when a call finds none that is idle."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._places, self._stop = threading.Semaphore(size), threading.Event()
        self._idle: list[Worker] = []
        self._lock = threading.Lock()
        # Taken now, as other threads may change it for a moment while a worker is being started.
        self._new_worker = partial(Worker, dict(os.environ), self._stop)

    def call(
        self, call: Callable[[], Value], limit: Limit = NO_LIMIT, watch: Watch | None = None
    ) -> Answer[Value]:
        """Whatever becomes of the call, this returns: a failure is in the answer's `error`."""
        with self._places:
            worker = self._idle_worker() or self._new_worker()
            answer = self._call_on(worker, call, limit, watch)
            if isinstance(answer.error, OutOfMemoryError) and not worker.held_only_its_call:
                # What an earlier call left behind must not fail this one.
                answer = self._call_on(self._new_worker(), call, limit, watch)
            return answer

    @property
    def is_closed(self) -> bool:
        return self._stop.is_set()

    def close(self) -> None:
        """Calls that are going on end within a moment, and their threads end their workers."""
        with self._lock:
            self._stop.set()
            idle, self._idle = self._idle, []
        for worker in idle:
            worker.kill()
        for worker in idle:
            worker.close()

    def _idle_worker(self) -> Worker | None:
        with self._lock:
            worker = self._idle.pop() if self._idle else None
        if worker and not worker.is_reusable:  # It was killed while it was idle.
            worker.close()
            return None
        return worker

    def _call_on(
        self, worker: Worker, call: Callable[[], Value], limit: Limit, watch: Watch | None
    ) -> Answer[Value]:
        is_kept = False
        try:
            if self.is_closed:
                return Answer(error=StoppedError())
            answer = worker.call(call, limit, watch)
            with self._lock:
                if is_kept := worker.is_reusable and not self.is_closed:
                    self._idle.append(worker)
            return answer
        finally:
            if not is_kept:
                worker.close()
