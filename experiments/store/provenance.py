"""The tags that say who made a run, with what, and on which processor."""

import getpass
import platform
import shutil
import subprocess
import sysconfig
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from duoplan.experiments.store.format import Tag

_PACKAGES = ("duoplan", "numpy", "numba", "hydra-core", "mlflow", "optuna")
_GIT_SECONDS = 10


class Commit(NamedTuple):
    hash: str
    branch: str
    is_dirty: bool


def provenance(
    solvers_packages: tuple[str, ...] = (), commit: Commit | None = None
) -> dict[str, str]:
    """Of a run that is made on this machine."""
    tags: dict[str, str] = {
        Tag.USER: _user(),
        # MLflow names the running script, but in a launcher's job that is the launcher's own.
        "mlflow.source.name": _command(),
        "mlflow.source.type": "LOCAL",
        Tag.PACKAGES: ", ".join(dict.fromkeys([*_packages(), *solvers_packages])),
        Tag.CPU: this_processor(),
    }
    if commit:
        tags["mlflow.source.git.commit"] = commit.hash
        tags["mlflow.source.git.branch"] = commit.branch
        tags["mlflow.source.git.dirty"] = str(commit.is_dirty).lower()
    return tags


@cache
def commit_of(files: tuple[Path, ...]) -> Commit | None:
    """Of the repository that holds the first of a solver's files, if one does.

    It is dirty if a tracked file has changed, or if one of these files is not tracked yet.
    """

    def git(*arguments: str | Path) -> str:
        command = ["git", "--no-optional-locks", "--literal-pathspecs", *arguments]
        output = subprocess.check_output(
            command, cwd=files[0].parent, stderr=subprocess.DEVNULL, timeout=_GIT_SECONDS
        )
        return output.decode(errors="replace").strip()

    if not files:
        return None
    try:
        top, commit = git("rev-parse", "--show-toplevel", "HEAD").rsplit("\n", 1)
        inside = (path for path in map(Path.resolve, files) if path.is_relative_to(top))
        changes = git("status", "--porcelain", "-uno") or git(
            "status", "--porcelain", "--", *inside
        )
        return Commit(commit, git("rev-parse", "--abbrev-ref", "HEAD"), bool(changes))
    except (OSError, subprocess.SubprocessError):
        return None


@cache
def this_processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())


def _user() -> str:
    with suppress(KeyError, OSError):  # A container's user may have no name.
        return getpass.getuser()
    return "unknown"


@cache
def _command() -> str:
    return shutil.which("duoplan", path=sysconfig.get_path("scripts")) or "duoplan"


@cache
def _packages() -> list[str]:
    installed = (f"{package} {version(package)}" for package in _PACKAGES)
    return [f"python {platform.python_version()}", *installed]
