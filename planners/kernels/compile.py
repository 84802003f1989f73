"""Numba's compiler, with our options and our cache."""

import inspect
import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from duoplan.planners.kernels.cache import CheckedFiles, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])


class _Notice(event.Listener):
    """Says once why the command is slow to start."""

    is_given = False

    def on_start(self, started: Any) -> None:
        module = started.data["dispatcher"].py_func.__module__ or ""
        if module.startswith("duoplan.") and not self.is_given:
            self.is_given = True
            logging.getLogger("duoplan").warning(
                "duoplan: compiling for this machine, which can take a minute or two; later runs "
                "start at once"
            )

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Notice())  # type: ignore[no-untyped-call]


def kernel(function: Function) -> Function:
    """Compile a function that may allocate arrays."""
    return _compile(function)


def hot(function: Function) -> Function:
    """Compile a function that allocates nothing, and so need not count references to arrays.

    It is merged into its callers, as passing a tuple of many arrays costs more than its work.
    """
    return _compile(function, _nrt=False, forceinline=True)


def inline(function: Function) -> Function:
    """Like `hot`, for a function that only other kernels call."""
    return _compile(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def called(function: Function) -> Function:
    """Like `inline`, for a long or rarely run function that would swell its callers."""
    # Left unsaid, the option would be inherited from the caller.
    return _compile(function, _nrt=False, forceinline=False, no_cpython_wrapper=True)


def _compile(function: Function, **options: bool) -> Function:
    folder = cache_folder(Path(inspect.getfile(function)).parent)
    compiler: Any = numba
    users_folder, compiler.config.CACHE_DIR = compiler.config.CACHE_DIR, folder
    try:
        decorate = compiler.njit(
            cache=folder is not None,
            nogil=True,
            error_model="numpy",
            no_cfunc_wrapper=True,
            **options,
        )
        compiled = decorate(function)
    finally:
        compiler.config.CACHE_DIR = users_folder
    if folder and not compiler.config.DISABLE_JIT:
        compiled._cache._cache_file = CheckedFiles(compiled._cache._cache_file)
    return cast(Function, compiled)
