"""What a worker prints. It goes to a file, so that it outlasts a crash."""

import os
import tempfile
from contextlib import suppress
from pathlib import Path

from duoplan.experiments.store.addresses import masked
from duoplan.planners.programs.excerpt import Excerpt

LOG_FILE = "solver.log"
_KEPT_BYTES = 500_000  # At each end.
_MOST_BYTES_ON_DISK = 20_000_000
_CHUNK_BYTES = 1 << 22


def log_files(text: str) -> dict[str, str]:
    """To record with a run."""
    return {LOG_FILE: text} if text else {}


class Log:
    """A worker appends to the file at `path`. Of a flood, only the start and the end are kept."""

    def __init__(self) -> None:
        descriptor, self.path = tempfile.mkstemp(prefix="duoplan-", suffix=".log")
        self._file = os.fdopen(descriptor, "r+b", buffering=0)
        self._start, self._excerpt = b"", Excerpt(_KEPT_BYTES)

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
        text = (self._start + self._excerpt.ending()).decode(errors="backslashreplace")
        self._start, self._excerpt = b"", Excerpt(_KEPT_BYTES)
        return masked(text)

    def close(self) -> None:
        self._file.close()
        self.unlink()

    def _drain(self) -> None:
        if not (size := self._file.seek(0, os.SEEK_END)):
            return
        self._file.seek(0)
        for _ in range(0, size, _CHUNK_BYTES):  # Reading to the end would race with the flood.
            self._start += self._excerpt.add(self._file.read(_CHUNK_BYTES))
        self._file.truncate(0)
