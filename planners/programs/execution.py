"""One execution of a program: reading what it prints until its time is up, and ending it."""

import math
import os
import selectors
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TextIO

import psutil

from duoplan.planners.errors import DuoplanError, describe_exit
from duoplan.planners.files import MAX_FILE_BYTES
from duoplan.planners.programs.excerpt import Excerpt
from duoplan.planners.programs.family import descendants, kill_all
from duoplan.planners.search.stopwatch import count_processor_seconds, off_the_clock

_CHUNK_BYTES = 1 << 20  # More than a pipe holds, so that one read empties it.
_LOGGED_BYTES = 200_000  # At each end of each stream. All four fit into a run's log.
_QUOTED_BYTES = 300
_POLL_SECONDS, _SECONDS_TO_LEAVE = 0.01, 0.2


class Line(NamedTuple):
    seconds: float
    """From the program's start until it was read."""
    text: bytes | None
    """None if it was longer than a plan's file may be."""


class Execution:
    """It starts the program, in a process group of its own, and must be closed."""

    def __init__(self, command: list[str], folder: Path, seconds: float | None) -> None:
        self._most_seconds, self._began = seconds or math.inf, time.perf_counter()
        try:
            self._process = subprocess.Popen(
                command,
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            advice = "; a script needs a first line such as #!/bin/sh, for a program that exists"
            advice *= isinstance(error, FileNotFoundError) or "format" in str(cause)
            raise DuoplanError(f"{command[0]} cannot be started: {cause}{advice}") from None
        self._unfinished: bytearray | None = bytearray()
        """The line that is being printed; None once it is too long."""
        self._output, self._errors = _Relay(sys.stdout), _Relay(sys.stderr)
        self._last_errors = b""
        self.ran_out_of_time = False

    def answers(self) -> Iterator[Line]:
        """The lines that are meant for us. All else that it prints is passed on, as its log."""
        process = self._process
        assert process.stdout and process.stderr
        with selectors.DefaultSelector() as pipes:
            for pipe in (process.stdout, process.stderr):
                pipes.register(pipe, selectors.EVENT_READ)
            is_over = False
            while not is_over:
                has_exited, left = process.poll() is not None, self._most_seconds - self._seconds
                self.ran_out_of_time = left <= 0 and not has_exited
                is_over = has_exited or left <= 0  # What it printed before is still to be read.
                for key, _ in pipes.select(0 if is_over else min(left, _POLL_SECONDS)):
                    if not (chunk := os.read(key.fd, _CHUNK_BYTES)):
                        pipes.unregister(key.fd)
                    elif key.fileobj is process.stdout:
                        yield from self._lines_of(chunk)
                    else:
                        self._last_errors = (self._last_errors + chunk)[-_QUOTED_BYTES:]
                        self._errors.pass_on(chunk)
        # A last line needs no end. But one that our deadline cut short is no fault of the program.
        if self._unfinished is None or (self._unfinished and has_exited):
            yield from self._lines_of(b"\n")
        if has_exited and process.returncode:
            raise DuoplanError(f"the program {describe_exit(process.returncode)}{self.last_words}")

    @property
    def last_words(self) -> str:
        """Its last line of standard error, after a colon; or nothing."""
        line = self._last_errors.decode(errors="replace").strip().rpartition("\n")[2]
        return line and f": {line}"

    def close(self) -> None:
        """End it, with all its children. They are asked first."""
        family, process = list[psutil.Process](), self._process
        with suppress(psutil.Error):
            if process.poll() is None:
                first = psutil.Process(process.pid)
                family = [first, *descendants(first)]
        for member in family:
            # The system tells of a child's processor time only if its parent waits for it.
            with suppress(psutil.Error):
                count_processor_seconds(sum(member.cpu_times()[:4]))
        with off_the_clock(), process:
            try:
                self._signal(signal.SIGTERM)
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_SECONDS_TO_LEAVE)
            finally:
                self._signal(signal.SIGKILL)
                kill_all(family)  # One may have left the group.
            self._output.finish()
            self._errors.finish()

    @property
    def _seconds(self) -> float:
        return time.perf_counter() - self._began

    def _signal(self, number: int) -> None:
        with suppress(OSError):
            os.killpg(self._process.pid, number)

    def _lines_of(self, chunk: bytes) -> Iterator[Line]:
        seconds = min(self._seconds, self._most_seconds)
        head, has_end, rest = chunk.partition(b"\n")
        if self._unfinished is not None:
            self._unfinished += head
            if len(self._unfinished) > MAX_FILE_BYTES:
                self._unfinished = None
        if not has_end:
            return
        *lines, last = rest.split(b"\n")
        if self._unfinished is None:
            yield Line(seconds, None)
        else:
            lines.insert(0, bytes(self._unfinished))
        self._unfinished = bytearray(last)
        self._output.pass_on(b"".join(line + b"\n" for line in lines if not _is_answer(line)))
        yield from (Line(seconds, line) for line in lines if _is_answer(line))


class _Relay:
    """Passes what a program prints to one of our own streams, without the middle of a flood."""

    def __init__(self, stream: TextIO) -> None:
        self._stream, self._excerpt = stream, Excerpt(_LOGGED_BYTES)

    def pass_on(self, chunk: bytes) -> None:
        self._write(self._excerpt.add(chunk))

    def finish(self) -> None:
        self._write(self._excerpt.ending())

    def _write(self, text: bytes) -> None:
        self._stream.write(text.decode(errors="backslashreplace"))


def _is_answer(line: bytes) -> bool:
    """A plan counts even after other text, so that it is not lost without a word."""
    if b'"steps"' not in line and b'"moves"' not in line:
        return False
    return b'"part"' in line or line.lstrip(b" \t\xef\xbb\xbf").startswith(b"{")
