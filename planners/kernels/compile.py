"""Numba's compiler, with a disk cache that is never stale and works in a read-only install."""

import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])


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


def _compile(function: Function, **options: bool) -> Function:
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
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
        return cast(Function, decorate(function))
    finally:
        compiler.config.CACHE_DIR = users_folder


@cache
def _cache_folder(package: Path) -> str | None:
    """A writable folder named after the sources.

    Numba notices a change only in a kernel's own file, not in the kernels that it calls.
    """
    sources = sorted({*Path(__file__).parent.glob("*.py"), *package.glob("*.py")})
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]
    roots: tuple[str | Path | None, ...] = (
        os.environ.get("NUMBA_CACHE_DIR"),
        package / "__pycache__",
        platformdirs.user_cache_path("duoplan"),
    )
    for root in roots:
        if not root:
            continue
        folder = Path(root) / f"kernels-{digest}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return str(folder)
    return None
