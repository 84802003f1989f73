"""A solver as plain data, from which any worker can build it."""

import inspect
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from hydra.errors import InstantiationException
from hydra.utils import instantiate

from duoplan.experiments.config.code_version import CodeVersion, code_version
from duoplan.experiments.config.solver_errors import place_of
from duoplan.experiments.config.trees import Tree, copied, leaves, literal, mapped
from duoplan.experiments.printing import stdout_to_stderr
from duoplan.experiments.processes import dying_on_signals
from duoplan.planners.errors import DuoplanError, InputError
from duoplan.planners.programs.command import USERS_FOLDERS
from duoplan.planners.search.generators import seeded_globals
from duoplan.planners.search.protocol import Solver, takes_problem

TARGET = "_target_"
INSTRUCTIONS = (TARGET, "_args_", "_convert_", "_partial_", "_recursive_")
"""The keys that tell Hydra how to build an object, and are not its arguments."""
SOLVER_PARTS = ("mix", "schedule")
"""The config groups that become arguments of the solvers that take them."""
SOLVER_GROUPS = ("solver", *SOLVER_PARTS)
EXTRA_STEPS = "extra_steps"
Maker = Callable[..., Any]


class CodeChangedError(DuoplanError):
    """A run would be recorded under the version of other code than made it."""


@dataclass(frozen=True)
class SolverSpec:
    node: Tree
    """`_target_` and the arguments, resolved."""
    parts: dict[str, Tree]
    """The same for the mix and the schedule, if it is given them."""
    folders: tuple[Path, ...]
    """The user's config folders, where the classes may live."""

    def build(self, seed: int = 0) -> Solver:
        """The seed is for a constructor that draws from the global generators."""
        return self._as_solver(*self._objects(seed))

    def settings(self) -> Tree:
        """Every argument by dotted key, with its checked value, defaults included."""
        return self._settings_of(*self._objects(0))

    def solver_and_settings(self) -> tuple[Solver, Tree]:
        """Both, for the price of building it once."""
        objects = self._objects(0)
        return self._as_solver(*objects), self._settings_of(*objects)

    @property
    def classes(self) -> list[str]:
        """Of the solver and its parts, by whichever path they were named."""
        makers = (locate(node[TARGET], self.folders) for node in (self.node, *self.parts.values()))
        return [f"{maker.__module__}.{maker.__qualname__}" for maker in makers]

    @property
    def code(self) -> CodeVersion:
        from duoplan.planners.programs.program import Program  # `--help` must not wait for Numba.

        nodes = list(_objects_in([self.node, *self.parts.values()]))
        makers = [locate(node[TARGET], self.folders) for node in nodes]
        programs = [
            construct(node, self.folders).find_files()
            for node, maker in zip(nodes, makers, strict=True)
            if isinstance(maker, type) and issubclass(maker, Program)
        ]
        return code_version(makers, self.folders, programs)

    def check_code(self, expected: CodeVersion) -> None:
        """For a worker, which may have read the code long after the command did, or elsewhere."""
        from duoplan.planners.search.stopwatch import off_the_clock

        with off_the_clock():
            found = self.code
        if found.of_code_alone != expected.of_code_alone:
            raise CodeChangedError(
                "a worker has other code for the solver than the command began with. If it was "
                "edited or rebuilt, run the command again; otherwise install the same everywhere"
            )

    def _as_solver(self, solver: Any, parts: dict[str, Any]) -> Solver:
        from duoplan.planners.search.harness import as_solver

        return as_solver(solver, mix=parts.get("mix"), extra_steps=self.node.get(EXTRA_STEPS))

    def _settings_of(self, solver: Any, parts: dict[str, Any]) -> Tree:
        arguments = _arguments(solver, self.node)
        sections = {}
        for group in SOLVER_PARTS:
            if group in parts:
                arguments.pop(group, None)
                sections[group] = _arguments(parts[group], self.parts[group])
        return dict(leaves(sections | {"solver": arguments})) if arguments or sections else {}

    def _objects(self, seed: int) -> tuple[Any, dict[str, Any]]:
        """The objects as their classes make them."""
        for_problem = problem_settings(locate(self.node[TARGET], self.folders))
        node = {key: value for key, value in self.node.items() if key not in for_problem}
        is_users = not all(map(is_ours, _targets([self.node, *self.parts.values()])))
        with seeded_globals(seed) if is_users else nullcontext(), _users_code(is_users):
            parts = {group: construct(part, self.folders) for group, part in self.parts.items()}
            return construct(node, self.folders, **parts), parts


def is_ours(target: str) -> bool:
    return target.startswith("duoplan.")


@cache
def problem_settings(maker: Maker) -> frozenset[str]:
    """The settings that go to a solver's `Problem` alone, as its class does not take them."""
    return frozenset({EXTRA_STEPS} if takes_problem(maker) else ()) - parameter_names(maker)


def make_importable(folders: Iterable[Path]) -> None:
    sys.path += [str(folder) for folder in folders if str(folder) not in sys.path]


def locate(target: str, folders: tuple[Path, ...]) -> Maker:
    make_importable(folders)
    try:
        found = _attribute(str(target))
    except (Exception, SystemExit) as error:  # Importing runs the user's code.
        lost = isinstance(error, ModuleNotFoundError) and target.startswith(f"{error.name}.")
        advice = ". If it is yours, name its folder with --config-dir" * (lost and not folders)
        cause = f"{type(error).__name__}: {error}{place_of(error)}"
        raise InputError(f"_target_ {target}: {cause}{advice}") from None
    if not callable(found):
        raise InputError(f"_target_ {target}: this is neither a class nor a function")
    maker: Maker = found
    return maker


def construct(node: Tree, folders: tuple[Path, ...], **parts: Any) -> Any:
    maker = locate(node[TARGET], folders)
    arguments = {key: copied(value) for key, value in node.items() if key != TARGET}
    outer = USERS_FOLDERS.set(folders)
    try:
        # Hydra takes milliseconds, so it builds only what needs more than a call.
        if arguments.keys() & INSTRUCTIONS or any(_targets(arguments)):
            for target in _targets(arguments):
                locate(target, folders)
            config = {"_convert_": "all"} | mapped(node, literal) | {"_partial_": True}
            return instantiate(config)(**parts)
        return maker(**arguments, **parts)
    except (Exception, SystemExit) as error:  # So does building.
        cause = error
        while isinstance(cause, InstantiationException) and cause.__cause__:
            cause = cause.__cause__  # type: ignore[assignment]
        if isinstance(cause, DuoplanError):
            raise cause from None
        kind = "" if isinstance(cause, TypeError | ValueError) else f"{type(cause).__name__}: "
        name = node[TARGET].rpartition(".")[2]
        raise InputError(f"{name}: {kind}{cause}{place_of(cause)}") from None
    finally:
        USERS_FOLDERS.reset(outer)


@cache
def parameter_names(maker: Maker) -> frozenset[str]:
    if is_dataclass(maker):
        return frozenset(field.name for field in fields(maker) if field.init)
    return frozenset(p.name for p in _parameters(maker) if p.kind != p.VAR_KEYWORD)


def takes_any_keyword(maker: Maker) -> bool:
    return not is_dataclass(maker) and any(p.kind == p.VAR_KEYWORD for p in _parameters(maker))


@contextmanager
def _users_code(is_users: bool) -> Iterator[None]:
    """A module as it loads, or a constructor, may print, and may be stuck in a C call."""
    with stdout_to_stderr(is_users), dying_on_signals(is_users):
        yield


def _attribute(target: str) -> Any:
    """The last words of the path may name a class and then its method."""
    owner, _, name = target.rpartition(".")
    try:
        with _users_code(owner not in sys.modules and not is_ours(target)):
            return getattr(import_module(owner), name)
    except ModuleNotFoundError as error:
        if error.name != owner or "." not in owner:
            raise
        return getattr(_attribute(owner), name)


@cache
def _parameters(maker: Maker) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(maker).parameters.values())
    except ValueError:  # Some compiled classes do not tell.
        return []


def _objects_in(node: Any) -> Iterator[Tree]:
    """The nodes that have a `_target_`, however deep."""
    if isinstance(node, dict) and TARGET in node:
        yield node
    if isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from _objects_in(child)


def _targets(node: Any) -> list[str]:
    return [inner[TARGET] for inner in _objects_in(node)]


def _arguments(built: Any, node: Tree) -> Tree:
    """An object among them is described by its config, which is the same in every process."""
    given = {key: value for key, value in node.items() if key not in (TARGET, "_partial_")}
    kind: Maker = type(built)
    defaults = {p.name: p.default for p in _parameters(kind) if p.default is not p.empty}
    if is_dataclass(built):
        defaults = {f.name: getattr(built, f.name) for f in fields(built) if f.init}
        given = {
            key: value
            for key, value in given.items()
            if not isinstance(defaults.get(key, ()), str | int | float | None)
        }
    return {key: _described(value) for key, value in defaults.items()} | given


def _described(value: Any) -> Any:
    if isinstance(value, str | int | float | None):
        return json.loads(json.dumps(value))  # A subclass, such as NumPy's float, becomes plain.
    if is_dataclass(value) and not isinstance(value, type):
        return _arguments(value, {})
    if isinstance(value, set | frozenset):
        value = sorted(value, key=str)
    return re.sub(r" at 0x[0-9a-fA-F]+", "", str(value))
