"""What a worker prints. It goes to a file, so that it outlasts a crash."""

import os
import tempfile
from contextlib import suppress
from pathlib import Path

from duoplan.experiments.store.addresses import masked

LOG_FILE = "solver.log"
_KEPT_BYTES = 500_000  # At each end.
_MOST_BYTES_ON_DISK = 20_000_000


def log_files(text: str) -> dict[str, str]:
    """To record with a run."""
    return {LOG_FILE: text} if text else {}


class Log:
    """A worker appends to the file at `path`. Of a flood, only the start and the end are kept."""

    def __init__(self) -> None:
        descriptor, self.path = tempfile.mkstemp(prefix="duoplan-", suffix=".log")
        self._file = os.fdopen(descriptor, "r+b", buffering=0)
        self._start, self._end, self._size = b"", b"", 0

    def unlink(self) -> None:
        """Once the worker has it open, it needs no name, and so a kill leaves nothing behind."""
        with suppress(OSError):
            Path(self.path).unlink()

    def trim(self) -> None:
        """Keep a flood from filling the disk."""
        if self._file.seek(0, os.SEEK_END) > _MOST_BYTES_ON_DISK:
            self._drain()

    def take(self) -> str:
        """All since it was last taken."""
        self._drain()
        left_out = self._size - len(self._start) - len(self._end)
        gap = f"\n[{left_out:,} bytes are left out]\n".encode() if left_out else b""
        text = (self._start + gap + self._end).decode(errors="backslashreplace")
        self._start, self._end, self._size = b"", b"", 0
        return masked(text)

    def close(self) -> None:
        self._file.close()
        self.unlink()

    def _drain(self) -> None:
        file = self._file
        if not (size := file.seek(0, os.SEEK_END)):
            return
        file.seek(0)
        self._start += file.read(min(_KEPT_BYTES - len(self._start), size))
        file.seek(max(file.tell(), size - _KEPT_BYTES))
        self._end = (self._end + file.read(size - file.tell()))[-_KEPT_BYTES:]
        self._size += size
        file.truncate(0)
