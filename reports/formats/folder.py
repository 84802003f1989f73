"""A folder of output, in which only what the same command wrote is ever replaced or removed."""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from duoplan.planners.errors import InputError
from duoplan.planners.files import check_output, write_bytes, write_text

Written = dict[str, list[str]]
"""By file, the digests of what was written there."""


class ManagedFolder:
    def __init__(self, path: Path, manifest: str, *, writer: str) -> None:
        """`manifest` names the file that lists what was written, and `writer` is for messages."""
        self.path, self._manifest, self._writer = path, path / manifest, writer
        check_output(self._manifest)
        self._written = self._read_manifest()

    def replace(self, files: dict[str, bytes]) -> None:
        """Write these files, and remove the earlier ones that are not among them."""
        self.refuse_others(files)
        new = {name: [digest(content)] for name, content in files.items()}
        # Until the end both the old and the new are ours, so that a killed command blocks nothing.
        both = {
            name: self._written.get(name, []) + new.get(name, []) for name in self._written | new
        }
        write_text(self._manifest, json.dumps(both))
        for name, content in files.items():
            write_bytes(self.path / name, content, durable=False)
        for name in filter(self._is_ours, self._written.keys() - files.keys()):
            with suppress(OSError):  # It ends at the first folder that is not empty.
                (self.path / name).unlink()
                for folder in Path(name).parents[:-1]:
                    (self.path / folder).rmdir()
        write_text(self._manifest, json.dumps(new, indent=1))

    def refuse_others(self, names: Iterable[str]) -> None:
        if taken := [n for n in names if (self.path / n).exists() and not self._is_ours(n)]:
            raise InputError(
                f"{self.path}: in the way, and not as {self._writer} wrote it: "
                f"{', '.join(taken)}. Move that aside, or choose another --out"
            )

    def recognised(self) -> Written:
        """What is ours in a folder that has no manifest."""
        return {}

    def _is_ours(self, name: str) -> bool:
        try:
            content = (self.path / name).read_bytes()
        except OSError:
            return False
        return not content or digest(content) in self._written.get(name, [])

    def _read_manifest(self) -> Written:
        with suppress(OSError, ValueError, AttributeError, TypeError):
            listed = json.loads(self._manifest.read_bytes())
            inside = (n for n in listed if not (Path(n).is_absolute() or ".." in Path(n).parts))
            return {name: list(listed.get(name)) for name in inside}
        return self.recognised()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
