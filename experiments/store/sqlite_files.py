"""SQLite files that appear, and change, whole or not at all."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

BUSY_SECONDS = 60


def open_sqlite(path: Path, mode: str) -> sqlite3.Connection:
    """The mode is SQLite's: `ro`, `rw`, or `rwc`, which alone creates the file."""
    address = f"{path.as_uri()}?mode={mode}"
    return sqlite3.connect(address, uri=True, timeout=BUSY_SECONDS, check_same_thread=False)


def open_unchanged(path: Path) -> sqlite3.Connection:
    """For reading. What a killed writer left half done is rolled back only in a copy."""
    connection = open_sqlite(path, "ro")
    try:
        connection.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        connection.close()
        if error.sqlite_errorname != "SQLITE_READONLY_ROLLBACK":
            raise
        connection = sqlite3.connect("", check_same_thread=False)  # Gone when it is closed.
        with tempfile.TemporaryDirectory() as folder:
            for suffix in ("-journal", ""):
                shutil.copyfile(f"{path}{suffix}", Path(folder, f"copy{suffix}"))
            with closing(open_sqlite(Path(folder, "copy"), "rw")) as mended:
                mended.backup(connection)
    return connection


def copy_database(source: Path, target: Path) -> None:
    """An existing target changes in one transaction, so others may have it open."""
    written = target if target.exists() else target.with_name(f".{target.name}.draft")
    if written != target:
        for leftover in (written, f"{written}-journal", f"{target}-journal"):
            Path(leftover).unlink(missing_ok=True)
    with closing(open_unchanged(source)) as old, closing(open_sqlite(written, "rwc")) as new:
        old.backup(new)
    if written != target:
        written.replace(target)  # Closed by now, as Windows requires.


@contextmanager
def built_aside(target: Path) -> Iterator[Path]:
    """A path at which to build a database, which then becomes `target`. Hold its lock meanwhile.

    A database whose migrations were cut short never opens again.
    """
    workshop = target.with_name(f".{target.name}.building")
    shutil.rmtree(workshop, ignore_errors=True)
    workshop.mkdir(parents=True, exist_ok=True)
    try:
        # A new name each time, because MLflow keeps its connections by name.
        draft = Path(tempfile.mkdtemp(dir=workshop), target.name)
        yield draft
        copy_database(draft, target)
    finally:
        shutil.rmtree(workshop, ignore_errors=True)
