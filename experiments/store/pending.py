"""Results that were computed but could not be recorded, kept for the next sweep."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import platformdirs

from duoplan.experiments.store.format import Location
from duoplan.experiments.store.records import Record
from duoplan.planners.errors import InputError
from duoplan.planners.files import write_text


def keep(location: Location, name: str, record: Record) -> Path | None:
    for path in _paths(location, name):
        with suppress(InputError):
            write_text(path, json.dumps(asdict(record)))
            return path
    return None


def recall(location: Location, name: str) -> Record | None:
    for path in _paths(location, name):
        with suppress(OSError, ValueError, TypeError):
            return Record(**json.loads(path.read_text(encoding="utf-8")))
    return None


def forget(location: Location, name: str) -> None:
    for path in _paths(location, name):
        with suppress(OSError):
            path.unlink()


def _paths(location: Location, name: str) -> list[Path]:
    """In the store if it has room, or else in the user's own folder."""
    folders = location.folder, platformdirs.user_state_path("duoplan")
    return [folder / "pending" / f"{name}.json" for folder in folders]
