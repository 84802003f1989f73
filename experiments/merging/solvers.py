"""Copying the files of tuned solvers. None is ever lost to another of its name."""

import re
from collections.abc import Iterator
from itertools import chain, count
from pathlib import Path

import yaml

from duoplan.planners.files import decode, read_bytes, write_bytes

_SET_ASIDE = "set-aside"


def read_solvers(tuned: Path) -> dict[Path, bytes]:
    """By their paths within this folder."""
    return {path.relative_to(tuned): read_bytes(path) for path in sorted(tuned.rglob("*.yaml"))}


def copy_solver(content: bytes, wanted: Path) -> tuple[Path, bool]:
    """It gets a number if another has its name. Returns its path, and whether it is new there."""
    paths = map(wanted.with_stem, numbered(wanted.stem))
    choices = ((path, with_name(content, wanted.stem, path.stem)) for path in paths)
    path, named = next(
        (p, named) for p, named in choices if not p.exists() or read_bytes(p) == named
    )
    if is_new := not path.exists():
        write_bytes(path, named)
    return path, is_new


def settle_solver(content: bytes, path: Path, *, replaces: bool) -> Path | None:
    """Give a study's solver its place. Of two that differ, returns where one is set aside."""
    present = read_bytes(path) if path.exists() else None
    kept, other = (content, present) if replaces or present is None else (present, content)
    aside = None
    if other is not None and other != kept:
        copied, is_new = copy_solver(other, path.parent / _SET_ASIDE / path.name)
        aside = copied if is_new else None
    if kept != present:
        write_bytes(path, kept)
    return aside


def with_name(content: bytes, old: str, new: str) -> bytes:
    """Reports call a solver by the name in its file. One that a user has changed stays."""
    if old == new:
        return content
    line = yaml.safe_dump({"name": new}, allow_unicode=True).rstrip()
    pattern = rf"""^name:\s+['"]?{re.escape(old)}['"]?(?=\s*(#|$))"""
    return re.sub(pattern, lambda _: line, decode(content, f"{old}.yaml"), flags=re.M).encode()


def numbered(name: str) -> Iterator[str]:
    """`tuned`, `tuned-2`, `tuned-3` and so on."""
    return chain([name], (f"{name}-{number}" for number in count(2)))
