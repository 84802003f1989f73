"""Leaving no process behind, however the command ends.

The processes that a command starts inherit a mark in their environment. A small watchdog waits for
the command to end, even by `kill -9`, and then ends all that bear its mark. It also cancels
the command's jobs on a cluster.
"""

import json
import os
import signal
import subprocess
import sys
import threading
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import psutil

MARK = "DUOPLAN_COMMAND"
_GRACE_SECONDS = 2
_MOST_SECONDS_A_COMMAND = 60


def interrupt_on_signals() -> None:
    """A closed terminal and a plain `kill` act as Ctrl-C does. `nohup` is respected."""
    if threading.current_thread() is threading.main_thread():
        for name in ("SIGTERM", "SIGHUP"):
            if (number := getattr(signal, name, None)) and signal.getsignal(
                number
            ) == signal.SIG_DFL:
                signal.signal(number, signal.default_int_handler)


@contextmanager
def dying_on_signals(wanted: bool = True) -> Iterator[None]:
    """For the user's code before any run. Python's handlers would wait for a C call to return."""
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [
        number
        for number in (signal.SIGINT, signal.SIGTERM)
        if wanted and is_main and signal.getsignal(number) is signal.default_int_handler
    ]
    for number in numbers:
        signal.signal(number, signal.SIG_DFL)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.default_int_handler)


def command_mark() -> str:
    """The watchdog ends every process whose mark begins with this."""
    return _watchdog()[0]


@contextmanager
def environment_set(variables: Mapping[str, str]) -> Iterator[None]:
    outer = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(outer)


@contextmanager
def supervised() -> Iterator[None]:
    """The processes started meanwhile end with an exception, and at the latest with this one."""
    with environment_set({MARK: (mark := command_mark())}):
        try:
            yield
        except BaseException:
            _end_marked(mark)
            raise


def at_exit_run(commands: list[list[str]]) -> None:
    """Have the watchdog run these once this process has ended, in place of any given before."""
    pipe = _watchdog()[1].stdin
    assert pipe
    with suppress(OSError):  # Someone has killed the watchdog.
        pipe.write(json.dumps(commands).encode() + b"\n")
        pipe.flush()


def run_quietly(commands: list[list[str]]) -> None:
    for command in commands:
        with suppress(OSError, subprocess.SubprocessError):
            subprocess.run(command, capture_output=True, timeout=_MOST_SECONDS_A_COMMAND)


def marked(mark: str) -> Iterator["psutil.Process"]:
    import psutil

    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            is_ours = process.environ().get(MARK, "").startswith(mark)
            if is_ours and process.pid != os.getpid() and is_at_work(process):
                yield process


def in_group(leader: int) -> Iterator["psutil.Process"]:
    import psutil

    for process in psutil.process_iter() if os.name == "posix" else ():
        with suppress(OSError):
            if os.getpgid(process.pid) == leader:
                yield process


def is_at_work(process: "psutil.Process") -> bool:
    """A resource tracker is not. Left alone, it frees the others' shared memory, and leaves."""
    import psutil

    with suppress(psutil.Error):
        is_tracker = "resource_tracker" in " ".join(process.cmdline())
        return not is_tracker and process.status() != psutil.STATUS_ZOMBIE
    return False


@cache
def _watchdog() -> tuple[str, "subprocess.Popen[bytes]"]:
    """The process is kept, and with it the pipe whose closing it waits for."""
    mark = uuid.uuid4().hex
    return mark, subprocess.Popen(
        [sys.executable, "-P", __file__, mark],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={name: value for name, value in os.environ.items() if name != MARK},
        start_new_session=True,  # A signal to the command's group must not reach it.
    )


def _end_marked(mark: str) -> None:
    import psutil

    # Again, for those that were being started, and those that do not heed a request.
    for end in (psutil.Process.terminate, psutil.Process.kill, psutil.Process.kill):
        for process in marked(mark):
            with suppress(psutil.Error):
                end(process)
        deadline = time.monotonic() + _GRACE_SECONDS
        while any(marked(mark)) and time.monotonic() < deadline:
            time.sleep(0.05)


if __name__ == "__main__":
    requests = sys.stdin.buffer.readlines()
    _end_marked(sys.argv[1])
    run_quietly(json.loads(requests[-1]) if requests else [])
