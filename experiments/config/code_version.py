"""A hash of the code that a solver can reach, so that only a change of that code reruns it.

Python files count by their syntax, other files by their bytes, and installed packages by their
version.
"""

import hashlib
import inspect
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib.machinery import all_suffixes
from importlib.metadata import packages_distributions, version
from importlib.util import find_spec, resolve_name
from pathlib import Path
from typing import Any, NamedTuple

from duoplan import planners
from duoplan.experiments.config.syntax import read_syntax
from duoplan.planners.errors import InputError
from duoplan.planners.files import note_input
from duoplan.planners.programs.command import ProgramFiles

_PLANNERS = planners.__name__
_SCORING = (f"{_PLANNERS}.model.evaluator", f"{_PLANNERS}.search.results")
# A user's solver need import nothing of ours, and is still run by these.
_HARNESS = (f"{_PLANNERS}.search.harness", f"{_PLANNERS}.search.timed_runs")
_FRONT_DOOR = f"{_PLANNERS}.solving"  # It imports every solver, so only its own text counts.
# Wording errors and compiling ahead of time cannot change a plan.
_NO_EFFECT = {
    f"{_PLANNERS}.{name}"
    for name in ("errors", "model.validation", "search.warm_up", "kernels.compiler.cache")
}
_HIDDEN_IMPORTS = (b"importlib", b"__import__", b"sys.path", b"runpy", b"exec(", b"hydra.utils")
_PYTHONS_AND_OURS = {*sys.stdlib_module_names, "duoplan"}
_LIBRARIES = {Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "purelib", "platlib")}


class CodeVersion(NamedTuple):
    digest: str
    packages: tuple[str, ...]
    """The installed ones that the user's code imports, as in `scipy 1.17.1`."""
    of_code_alone: str
    """The digest without a program's other files, which may well change during a sweep."""
    users_files: tuple[Path, ...]
    """Those that are not duoplan's, the solver's own first."""
    program_files: tuple[str, ...] = ()
    """Their names."""


def code_version(
    makers: Iterable[Any], folders: tuple[Path, ...], programs: Sequence[ProgramFiles] = ()
) -> CodeVersion:
    """For a solver's class and then those of its parts. `folders` are the user's.

    Python keeps the modules that it has read. A program is read for each run, and so are its files.
    """
    defining = tuple(dict.fromkeys(maker.__module__ for maker in makers))
    modules = _solver_version(defining, folders)
    if not programs:
        return modules
    code = [
        source for files in programs for file in files.code for source in _with_its_imports(file)
    ]
    of_code = _joined(modules.digest, code)
    others = [file for files in programs for file in files.others]
    names = tuple(file.name for file in (*code, *others))
    users_files = (*modules.users_files, *code, *others)
    return CodeVersion(_joined(of_code, others), modules.packages, of_code, users_files, names)


@cache
def bound_version() -> str:
    return _digest(_Imports(()).closure([f"{_PLANNERS}.bounds"]))


@cache
def _solver_version(modules: tuple[str, ...], folders: tuple[Path, ...]) -> CodeVersion:
    roots, packages = list(folders), {}
    for index, module in enumerate(modules):
        if not module.startswith(_PLANNERS) and (root := _root_of(module)):
            if not _is_library(root):
                roots.append(root)
            elif index == 0:  # An installed solver: its own package, not all that lies beside it.
                packages[_top(module)] = root
    imports = _Imports(tuple(dict.fromkeys(roots)), packages)
    harness = () if all(module.startswith(_PLANNERS) for module in modules) else _HARNESS
    files = imports.closure([*modules, *harness, *_SCORING]) | imports.files_of(_FRONT_DOOR)
    users = {module: path for module, path in files.items() if not module.startswith(_PLANNERS)}
    imported = [*modules, *(name for source in users.items() for name in _imported(*source))]
    in_folders = {_top(module) for module, path in users.items() if _root(module, path) in roots}
    installed = _installed(set(map(_top, imported)) - in_folders - _PYTHONS_AND_OURS)
    in_order = sorted(users, key=lambda module: module not in modules)
    users_files = tuple(users[module] for module in in_order if not _is_library(users[module]))
    return CodeVersion(digest := _digest(files, installed), installed, digest, users_files)


@cache
def _with_its_imports(file: Path) -> list[Path]:
    found = _Imports((file.parent,)).closure([file.stem]) if file.suffix == ".py" else {}
    return list(dict.fromkeys([file, *(path for _, path in sorted(found.items()))]))


def _joined(digest: str, files: list[Path]) -> str:
    for file in files:
        note_input(file)
        try:
            status = file.stat()
            digest += _file_digest(file, status.st_ctime_ns, status.st_size)
        except OSError as error:
            raise InputError(f"{file}: cannot read it: {error.strerror}") from None
    return hashlib.sha256(digest.encode()).hexdigest()[:12]


@cache
def _file_digest(path: Path, changed: int, size: int) -> str:
    """The other arguments tell the cache when to read it again."""
    if path.suffix == ".py":
        return read_syntax(path).digest
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _installed(tops: set[str]) -> tuple[str, ...]:
    """The packages that provide these top-level modules, each with its version."""
    providers = packages_distributions() if tops else {}  # It takes a good part of a second.
    names = {name for top in tops for name in providers.get(top, ()) if name}
    return tuple(f"{name} {version(name)}" for name in sorted(names))


def _top(module: str) -> str:
    return module.partition(".")[0]


class _Imports:
    """Follows import statements, wherever they stand, through our code and the user's."""

    def __init__(self, roots: tuple[Path, ...], packages: dict[str, Path] | None = None) -> None:
        self._roots, self._packages = roots, packages or {}

    def closure(self, modules: list[str]) -> dict[str, Path]:
        found: dict[str, Path] = {}
        seen, waiting = set(_NO_EFFECT), list(modules)
        while waiting:
            if (module := waiting.pop()) in seen:
                continue
            seen.add(module)
            ours, files = module.startswith(_PLANNERS), self.files_of(module)
            # The name may be one inside a module. Our packages only export, but a user's may act.
            if "." in module and not (ours and files):
                waiting.append(module.rpartition(".")[0])
            for path in files.values():
                found[module] = path
                waiting += _imported(module, path)
                if not ours and any(mark in path.read_bytes() for mark in _HIDDEN_IMPORTS):
                    waiting += self._all_beside(module, path)
        return found

    def files_of(self, module: str) -> dict[str, Path]:
        words = module.split(".")
        if module == _PLANNERS or module.startswith(f"{_PLANNERS}."):
            stems = [Path(planners.__file__).parent.joinpath(*words[2:])]
        else:
            stems = [root.joinpath(*words) for root in self._roots_of(words[0])]
        for stem in stems:
            for path in (stem / "__init__.py", *(Path(f"{stem}{end}") for end in all_suffixes())):
                if path.is_file():
                    return {module: path}
        return {}

    def _roots_of(self, top: str) -> tuple[Path, ...]:
        if top in self._packages:
            return (self._packages[top],)
        return (*self._roots, *_uninstalled_roots(top))

    def _all_beside(self, module: str, path: Path) -> Iterator[str]:
        """What a module imports by a computed name cannot be told, so all of its folder counts."""
        root, top = _root(module, path), _top(module)
        for source in _sources(root if root in self._roots else root / top):
            yield ".".join(source.relative_to(root).with_suffix("").parts).removesuffix(".__init__")


@cache
def _imported(module: str, path: Path) -> list[str]:
    package = module if path.name == "__init__.py" else module.rpartition(".")[0]
    stub = path.with_suffix(".pyi")  # A package that loads its names lazily lists them there.
    sources = [path, *[stub] * (path.name == "__init__.py" and stub.is_file())]
    names = []
    for name in (name for source in sources for name in read_syntax(source).imports):
        with suppress(ImportError):  # A relative import may lead out of its package.
            names.append(resolve_name(name, package))
    return names


def _sources(folder: Path) -> Iterator[Path]:
    if folder.is_dir() and not (folder / "pyvenv.cfg").exists():
        for path in folder.iterdir():
            if path.suffix == ".py":
                yield path
            elif not (path.name.startswith(".") or path.is_symlink()):
                yield from _sources(path)


def _uninstalled_roots(top: str) -> list[Path]:
    """Where Python finds a module that is the user's, though it lies in none of their folders.

    It may be on `PYTHONPATH`, on a path that the solver added, or installed as editable.
    """
    try:
        spec = None if top in _PYTHONS_AND_OURS else find_spec(top)
    except (ValueError, ImportError):  # A loaded module may have no spec.
        spec = None
    if spec is None:
        return []
    places = [*(spec.submodule_search_locations or ())] or [spec.origin or ""]
    roots = [Path(place).resolve().parent for place in places if place]
    return [root for root in roots if not _holds_installed(root)]


def _holds_installed(root: Path) -> bool:
    return _is_library(root) or any(root.glob("*.dist-info"))


def _is_library(root: Path) -> bool:
    return any(map(root.is_relative_to, _LIBRARIES))


def _root_of(module: str) -> Path | None:
    try:
        return _root(module, Path(inspect.getfile(sys.modules[module])).resolve())
    except (KeyError, TypeError):  # It is built into Python.
        return None


def _root(module: str, path: Path) -> Path:
    """The folder from which the module is imported."""
    return path.parents[module.count(".") + (path.name == "__init__.py")]


def _digest(files: dict[str, Path], packages: tuple[str, ...] = ()) -> str:
    return _joined("".join(packages), [path for _, path in sorted(files.items())])
