"""Locks between the processes that use one store. The system releases them when a process dies."""

import hashlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

import platformdirs
from filelock import FileLock

from duoplan.experiments.store.format import Location, store_errors


def store_lock(location: Location, name: str = "store") -> AbstractContextManager[None]:
    return _lock(location.folder / "locks" / f"{name}.lock", location)


def database_lock(file: Path, shown: Location | str) -> AbstractContextManager[None]:
    """For making or migrating a SQLite file. It lies beside it, as several stores may share one."""
    return _lock(file.with_name(f".{file.name}.lock"), shown)


@contextmanager
def _lock(path: Path, shown: Location | str) -> Iterator[None]:
    with store_errors(shown, "write to"):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            held = _acquire(path)
        except OSError:
            # This file system has no locks. One of our own still holds off this machine's sweeps.
            digest = hashlib.sha256(bytes(path)).hexdigest()[:24]
            held = _acquire(platformdirs.user_state_path("duoplan") / "locks" / f"{digest}.lock")
    try:
        yield
    finally:
        held.release()


def _acquire(path: Path) -> FileLock:
    # A soft lock would outlive a killed process, and be waited for without end.
    # A run's claim is taken by the thread that searches, and released by the one that records.
    lock = FileLock(path, fallback_to_soft=False, thread_local=False)
    lock.acquire()
    return lock
