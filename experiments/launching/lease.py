"""A file by which workers on other machines can tell that the command is still there."""

import os
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from duoplan.experiments.store.liveness import periodically

_LEASE_SECONDS, _RENEWAL_SECONDS = 120, 2


@contextmanager
def held(lease: Path) -> Iterator[None]:
    def renew() -> None:
        with suppress(OSError):
            os.utime(lease)

    lease.parent.mkdir(parents=True, exist_ok=True)
    lease.touch()
    try:
        with periodically(renew, _RENEWAL_SECONDS):
            yield
    finally:
        lease.unlink(missing_ok=True)


def while_held(lease: Path) -> AbstractContextManager[None]:
    """Ends the worker once the command has ended. It needs no agreement between clocks."""
    stamp, seen = 0, time.monotonic()

    def check() -> None:
        nonlocal stamp, seen
        try:
            with lease.open() as file:  # Opening makes a network file system look again.
                if stamp != (latest := os.fstat(file.fileno()).st_mtime_ns):
                    stamp, seen = latest, time.monotonic()
        except FileNotFoundError:
            os._exit(1)
        except OSError:
            pass
        if time.monotonic() - seen > _LEASE_SECONDS:
            os._exit(1)

    check()
    return periodically(check, _RENEWAL_SECONDS)
