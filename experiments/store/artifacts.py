"""Where the runs' files lie: in the store's folder, or wherever MLflow keeps them."""

import hashlib
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

import platformdirs

from duoplan.experiments.store.addresses import reveal
from duoplan.experiments.store.client import load_mlflow
from duoplan.experiments.store.format import Location
from duoplan.experiments.store.runs import Run
from duoplan.planners.errors import InputError
from duoplan.planners.files import write_bytes

# MLflow's column holds 200 characters, and a run's address ends in its id and `artifacts`.
_LONGEST_ROOT = 200 - len(f"/{'0' * 32}/artifacts")


class Artifacts:
    """A file is named by its path within its run."""

    def __init__(self, location: Location) -> None:
        self._location = location

    @cached_property
    def root(self) -> str:
        """The address of the store's own folder of files, as MLflow is told it."""
        folder = self._location.artifact_root
        if not self._location.tracking_uri:  # SQLite holds a text of any length.
            return folder.as_uri()
        spellings = folder.as_uri(), _short_uri(folder)
        return next((uri for uri in spellings if len(uri) <= _LONGEST_ROOT), _short_uri(self._link))

    def link_if_too_long(self) -> None:
        """Make the short way to the store's folder, if `root` had to take one."""
        if self.root != _short_uri(self._link):
            return
        if len(self.root) > _LONGEST_ROOT:
            raise InputError(
                f"{self._location.folder}: this path is too long for MLflow's database, and so is "
                f"that of a link in {self._link.parent}. Choose a shorter store="
            )
        for folder in (self._location.artifact_root, self._link.parent):
            folder.mkdir(parents=True, exist_ok=True)
        with suppress(FileExistsError):
            self._link.symlink_to(self._location.artifact_root, target_is_directory=True)

    def names(self, run: Run) -> list[str]:
        if folder := self._folder(run):
            return [
                path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()
            ]
        return list(_walk(self._repository(run)))

    def read(self, run: Run, name: str) -> bytes:
        if folder := self._folder(run):
            return (folder / name).read_bytes()
        with tempfile.TemporaryDirectory() as copies:
            return Path(self._repository(run).download_artifacts(name, copies)).read_bytes()

    def write(self, run: Run, files: Mapping[str, bytes]) -> None:
        # A copy of a store, whose runs still have the original's address, must not write there.
        is_self_contained = not self._location.tracking_uri
        if folder := self._location.artifacts(run.id) if is_self_contained else self._folder(run):
            _write_into(folder, files)
        elif files:
            with tempfile.TemporaryDirectory() as copies:
                _write_into(Path(copies), files)
                self._repository(run).log_artifacts(copies)

    @property
    def _link(self) -> Path:
        digest = hashlib.sha256(bytes(self._location.artifact_root)).hexdigest()[:12]
        return platformdirs.user_state_path("duoplan") / "stores" / digest

    def _folder(self, run: Run) -> Path | None:
        """None if they are on a server or in a bucket. MLflow's address is stale after a move."""
        in_the_store = self._location.artifacts(run.id)
        return in_the_store if in_the_store.is_dir() else local_path(run.artifact_uri)

    def _repository(self, run: Run) -> Any:
        registry = load_mlflow("mlflow.store.artifact.artifact_repository_registry")
        return registry.get_artifact_repository(run.artifact_uri, reveal(self._location.uri))


def local_path(uri: str) -> Path | None:
    if uri.startswith("file:"):
        return Path(url2pathname(urlsplit(uri).path))
    return Path(uri) if len(urlsplit(uri).scheme) < 2 else None  # One letter is a drive.


def _short_uri(folder: Path) -> str:
    """Letters of other scripts stay as they are; in `as_uri`, a Korean one takes nine places."""
    return "file://" + re.sub(r"[^\w/]", lambda found: _escaped(found[0]), folder.as_posix())


def _escaped(character: str) -> str:
    return quote(character, errors="surrogateescape")


def _walk(repository: Any, folder: str | None = None) -> Iterator[str]:
    for entry in repository.list_artifacts(folder):
        yield from _walk(repository, entry.path) if entry.is_dir else [entry.path]


def _write_into(folder: Path, files: Mapping[str, bytes]) -> None:
    try:
        for name, content in files.items():
            write_bytes(folder / name, content, durable=False)
    except InputError as error:
        raise OSError(str(error)) from None  # The store's fault, not the user's.
