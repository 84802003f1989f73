"""Copying the files of tuned solvers. None is ever lost to another of its name."""

from collections.abc import Iterator
from itertools import chain, count
from pathlib import Path

from duoplan.planners.stations.files import read_bytes, write_bytes


def read_solvers(tuned: Path) -> dict[Path, bytes]:
    """By their paths within this folder."""
    return {path.relative_to(tuned): read_bytes(path) for path in sorted(tuned.rglob("*.yaml"))}


def copy_solver(content: bytes, wanted: Path) -> Path | None:
    """It gets a number if another has its name. Returns its path, or None if it was there."""
    paths = map(wanted.with_stem, numbered(wanted.stem))
    path = next(path for path in paths if not path.exists() or read_bytes(path) == content)
    if path.exists():
        return None
    write_bytes(path, content)
    return path


def replace_solver(content: bytes, path: Path) -> None:
    """As `tune` does when a study goes on. The earlier one may have been edited, and is kept."""
    if path.exists() and (earlier := read_bytes(path)) != content:
        copy_solver(earlier, path.parent / "replaced" / path.name)
    write_bytes(path, content)


def numbered(name: str) -> Iterator[str]:
    """`tuned`, `tuned-2`, `tuned-3` and so on."""
    return chain([name], (f"{name}-{number}" for number in count(2)))
