"""The threads that wait on workers and on the store, while the main one listens for Ctrl-C.

They are daemons, unlike those of `concurrent.futures`, so that one which is stuck on a lock or a
server cannot keep the command from ending.
"""

import contextvars
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_EXCEPTION, Future, wait
from typing import TypeVar

Value = TypeVar("Value")
Item = TypeVar("Item")

_GRACE_SECONDS = 1.5  # For stopped threads to record what became of their runs.


def in_background(call: Callable[[], Value]) -> "Future[Value]":
    future: Future[Value] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=contextvars.copy_context().run, args=[run], daemon=True).start()
    return future


def together(calls: Iterable[Callable[[], Value]], stop: Callable[[], None]) -> list[Value]:
    """Make the calls at once. On Ctrl-C or the first error, `stop` tells the others to end."""
    futures: list[Future[Value]] = []
    try:
        futures.extend(map(in_background, calls))
        while True:
            # A signal that reached another thread is heard only when this one wakes.
            done, waiting = wait(futures, 0.2, FIRST_EXCEPTION)
            for future in done:
                future.result()
            if not waiting:
                return [future.result() for future in futures]
    except BaseException:
        stop()
        wait(futures, _GRACE_SECONDS)
        raise


def briefly(call: Callable[[], object]) -> None:
    """For tidying up while the command ends: it is not waited for long, and may fail."""
    wait([in_background(call)], _GRACE_SECONDS)


class Shared(Iterator[Item]):
    """An iterator from which several threads take turns."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._items, self._lock = iter(items), threading.Lock()

    def __next__(self) -> Item:
        with self._lock:
            return next(self._items)


class Clerk:
    """Does chores in order, while its thread goes on."""

    def __init__(self, stop: Callable[[], None]) -> None:
        """If a chore fails, `stop` is called, the rest are dropped, and `catch_up` raises."""
        self._stop, self._unfinished = stop, deque[Future[None]]()

    def do(self, chore: Callable[[], object]) -> None:
        before = self._unfinished[-1] if self._unfinished else None

        def in_turn() -> None:
            if before:
                before.result()
            try:
                chore()
            except BaseException:
                self._stop()
                raise

        self._unfinished.append(in_background(in_turn))

    def catch_up(self, backlog: int = 0) -> None:
        """Wait until at most so many chores are left."""
        while len(self._unfinished) > backlog:
            self._unfinished[0].result()
            self._unfinished.popleft()
