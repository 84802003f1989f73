"""Leaving no process behind, however the command ends.

The processes that a command starts inherit a mark in their environment. A small watchdog waits for
the command to end, even by `kill -9`, and then ends all that bear its mark.
"""

import os
import signal
import subprocess
import sys
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

_MARK = "DUOPLAN_COMMAND"
_GRACE_SECONDS = 2


def interrupt_on_signals() -> None:
    """A closed terminal and a plain `kill` act as Ctrl-C does. `nohup` is respected."""
    if threading.current_thread() is threading.main_thread():
        for name in ("SIGTERM", "SIGHUP"):
            if (number := getattr(signal, name, None)) and signal.getsignal(
                number
            ) == signal.SIG_DFL:
                signal.signal(number, signal.default_int_handler)


@contextmanager
def supervised() -> Iterator[None]:
    """The processes started meanwhile end with an exception, and at the latest with this one."""
    mark, _ = _watchdog()
    outer, os.environ[_MARK] = os.environ.get(_MARK), mark
    try:
        yield
    except BaseException:
        _end_marked(mark)
        raise
    finally:
        del os.environ[_MARK]
        os.environ.update({_MARK: outer} if outer else {})


@cache
def _watchdog() -> tuple[str, "subprocess.Popen[bytes]"]:
    """The process is kept, and with it the pipe whose closing it waits for."""
    mark = uuid.uuid4().hex
    return mark, subprocess.Popen(
        [sys.executable, "-P", __file__, mark],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={name: value for name, value in os.environ.items() if name != _MARK},
        start_new_session=True,  # A signal to the command's group must not reach it.
    )


def _end_marked(mark: str) -> None:
    import psutil

    def marked() -> Iterator[psutil.Process]:
        for process in psutil.process_iter():
            with suppress(psutil.Error, OSError):
                ours = process.pid != os.getpid() and process.environ().get(_MARK) == mark
                # Python's resource tracker tidies up after the others, and then leaves.
                if ours and "resource_tracker" not in " ".join(process.cmdline()):
                    yield process

    # Again, for those that were being started, and those that do not heed a request.
    for end in (psutil.Process.terminate, psutil.Process.kill, psutil.Process.kill):
        for process in marked():
            with suppress(psutil.Error):
                end(process)
        deadline = time.monotonic() + _GRACE_SECONDS
        while any(marked()) and time.monotonic() < deadline:
            time.sleep(0.05)


if __name__ == "__main__":
    sys.stdin.buffer.read()
    _end_marked(sys.argv[1])
