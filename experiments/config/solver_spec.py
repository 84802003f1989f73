"""A solver as plain data, from which any worker can build it."""

import hashlib
import inspect
import sys
from collections.abc import Iterable
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from duoplan import planners
from duoplan.planners.errors import DuoplanError, InputError
from duoplan.planners.solvers.protocol import Solver


@dataclass(frozen=True)
class SolverSpec:
    target: str
    arguments: dict[str, Any]
    folder: Path | None
    """The user's `--config-dir`, where the class may live."""

    def build(self) -> Solver:
        solver = construct(locate(self.target, self.folder), self.arguments)
        if not isinstance(solver, Solver):
            raise InputError(f"{self.target} has no method search(station, *, seed, budget)")
        return solver

    def settings(self) -> dict[str, Any]:
        """Every argument with its checked value, defaults included."""
        solver: object = self.build()
        if is_dataclass(solver):
            return {f.name: getattr(solver, f.name) for f in fields(solver) if f.init}
        parameters = inspect.signature(type(solver)).parameters.values()
        return {p.name: p.default for p in parameters if p.default is not p.empty} | self.arguments

    @property
    def code_version(self) -> str:
        return _code_version(locate(self.target, self.folder))


def locate(target: str, folder: Path | None) -> type:
    if folder and str(folder) not in sys.path:
        sys.path.append(str(folder))
    module, _, name = target.rpartition(".")
    try:
        found: type = getattr(import_module(module), name)
    except Exception as error:  # Importing runs the user's code, which may raise anything.
        raise InputError(f"_target_ {target}: {type(error).__name__}: {error}") from None
    return found


def construct(kind: type, arguments: dict[str, Any]) -> Any:
    try:
        return kind(**arguments)
    except DuoplanError:
        raise
    except (TypeError, ValueError) as error:
        raise InputError(f"{kind.__name__}: {error}") from None


def parameter_names(kind: type) -> set[str]:
    if is_dataclass(kind):
        return {field.name for field in fields(kind) if field.init}
    return set(inspect.signature(kind).parameters)


@cache
def planners_version() -> str:
    return _digest(Path(planners.__file__).parent.rglob("*.py"))


@cache
def _code_version(kind: type) -> str:
    """A hash of the planners' code and, for a user's solver, of the code beside its class."""
    if kind.__module__.startswith("duoplan."):
        return planners_version()
    packages = getattr(sys.modules[kind.__module__.partition(".")[0]], "__path__", ())
    sources = [path for folder in packages for path in Path(folder).rglob("*.py")]
    return planners_version() + _digest(sources or Path(inspect.getfile(kind)).parent.glob("*.py"))


def _digest(sources: Iterable[Path]) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()[:12]
