"""Telling the user, on standard error, what a long command is doing."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 3.0


@contextmanager
def stages() -> Iterator[Callable[[str], None]]:
    """Call what it gives as each stage begins."""
    with _on_a_terminal() if sys.stderr.isatty() else _in_a_log() as begin:
        yield begin


@contextmanager
def _on_a_terminal() -> Iterator[Callable[[str], None]]:
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task("")
        yield lambda stage: progress.update(task, description=stage)


@contextmanager
def _in_a_log() -> Iterator[Callable[[str], None]]:
    """A line for each stage, once the command has proved to be long."""
    started, timers = time.monotonic(), list[threading.Timer]()

    def tell(stage: str) -> None:
        print(f"duoplan: {stage} ({time.monotonic() - started:.0f} s so far)", file=sys.stderr)

    def begin(stage: str) -> None:
        for timer in timers:
            timer.cancel()
        quiet = max(started + _QUIET_SECONDS - time.monotonic(), 0.0)
        timers[:] = [threading.Timer(quiet, tell, [stage])]
        timers[0].start()

    try:
        yield begin
    finally:
        for timer in timers:
            timer.cancel()
            timer.join()
