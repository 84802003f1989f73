"""A hash of the code that a solver can reach, so that only an edit of that code reruns it."""

import ast
import hashlib
import inspect
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.machinery import all_suffixes
from importlib.util import resolve_name
from pathlib import Path
from typing import Any

from duoplan import planners
from duoplan.planners.stations.files import note_input

_PLANNERS = planners.__name__
_SCORING = (f"{_PLANNERS}.model.evaluator", f"{_PLANNERS}.search.results")
_FRONT_DOOR = f"{_PLANNERS}.solving"  # It imports every solver, so only its own text counts.
# Wording errors and compiling ahead of time cannot change a plan.
_NO_EFFECT = {
    f"{_PLANNERS}.{name}"
    for name in ("errors", "model.validation", "search.warm_up", "kernels.cache")
}
_HIDDEN_IMPORTS = (b"importlib", b"__import__", b"sys.path", b"runpy", b"exec(", b"hydra.utils")
_LIBRARIES = {Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "purelib", "platlib")}


def code_version(makers: Iterable[Any], folders: tuple[Path, ...]) -> str:
    """For a solver's class and then those of its parts. `folders` are the user's."""
    return _solver_version(tuple(dict.fromkeys(maker.__module__ for maker in makers)), folders)


@cache
def bound_version() -> str:
    return _digest(_Imports(()).closure([f"{_PLANNERS}.bounds"]))


@cache
def _solver_version(modules: tuple[str, ...], folders: tuple[Path, ...]) -> str:
    roots, packages = list(folders), {}
    for index, module in enumerate(modules):
        if not module.startswith(_PLANNERS) and (root := _root_of(module)):
            if not any(root.is_relative_to(library) for library in _LIBRARIES):
                roots.append(root)
            elif index == 0:  # An installed solver: its own package, not all that lies beside it.
                packages[module.partition(".")[0]] = root
    imports = _Imports(tuple(dict.fromkeys(roots)), packages)
    return _digest(imports.closure([*modules, *_SCORING]) | imports.files_of(_FRONT_DOOR))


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
            roots = [self._packages[words[0]]] if words[0] in self._packages else self._roots
            stems = [root.joinpath(*words) for root in roots]
        for stem in stems:
            for path in (stem / "__init__.py", *(Path(f"{stem}{end}") for end in all_suffixes())):
                if path.is_file():
                    return {module: path}
        return {}

    def _all_beside(self, module: str, path: Path) -> Iterator[str]:
        """What a module imports by a computed name cannot be told, so all of its folder counts."""
        root, top = _root(module, path), module.partition(".")[0]
        for source in _sources(root / top if top in self._packages else root):
            yield ".".join(source.relative_to(root).with_suffix("").parts).removesuffix(".__init__")


@cache
def _imported(module: str, path: Path) -> list[str]:
    package = module if path.name == "__init__.py" else module.rpartition(".")[0]
    names: list[str] = []
    stub = path.with_suffix(".pyi")  # A package that loads its names lazily lists them there.
    sources = [path, *[stub] * (path.name == "__init__.py" and stub.is_file())]
    try:
        for node in ast.walk(ast.parse(b"\n".join(map(Path.read_bytes, sources)))):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and (package or not node.level):
                source = resolve_name("." * node.level + (node.module or ""), package)
                names += [f"{source}.{alias.name}" for alias in node.names]
    except (SyntaxError, ValueError, ImportError):  # Compiled or broken: its bytes still count.
        pass
    return names


def _sources(folder: Path) -> Iterator[Path]:
    if folder.is_dir() and not (folder / "pyvenv.cfg").exists():
        for path in folder.iterdir():
            if path.suffix == ".py":
                yield path
            elif not (path.name.startswith(".") or path.is_symlink()):
                yield from _sources(path)


def _root_of(module: str) -> Path | None:
    try:
        return _root(module, Path(inspect.getfile(sys.modules[module])).resolve())
    except (KeyError, TypeError):  # It is built into Python.
        return None


def _root(module: str, path: Path) -> Path:
    """The folder from which the module is imported."""
    return path.parents[module.count(".") + (path.name == "__init__.py")]


def _digest(files: dict[str, Path]) -> str:
    digest = hashlib.sha256()
    for _, path in sorted(files.items()):
        note_input(path)
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
