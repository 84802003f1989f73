"""The disk cache of compiled kernels: never stale, rebuilt if damaged, and fine if read-only."""

import hashlib
import os
import pickle
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

import numba
import platformdirs
from llvmlite.binding import get_host_cpu_name
from numba.core.compiler_lock import global_compiler_lock
from numba.core.runtime.nrt import rtsys
from numba.core.serialize import dumps

_PLANNERS = Path(__file__).parents[2]
# Numba notices a change only in a kernel's own file, not in what the kernel calls or reads. The
# files are read now, with the import, as they may be edited before a kernel is first called.
_SOURCES_DIGEST = hashlib.sha256(
    b"".join(
        path.read_bytes()
        for folder in ("model", "kernels", "tandem", "proofs", "design/arranging")
        for path in sorted((_PLANNERS / folder).rglob("*.py"))
    )
).digest()
_CONFIG: Any = numba.config  # Its names are made at run time.


def cached_dispatcher(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """`numba.njit` with these options, and with our cache in place of its own."""
    folder = cache_folder()
    with global_compiler_lock:  # Numba reads the folder from a setting that all threads share.
        users_folder, _CONFIG.CACHE_DIR = _CONFIG.CACHE_DIR, folder
        try:
            dispatcher: Any = numba.njit(cache=folder is not None, **options)(function)
        finally:
            _CONFIG.CACHE_DIR = users_folder
    if folder:
        dispatcher._cache._cache_file = CheckedFiles(dispatcher._cache._cache_file)
        dispatcher._cache.load_overload = partial(_load, dispatcher._cache)
    return dispatcher


def _load(numbas_cache: Any, signature: Any, context: Any) -> Any:
    """Numba's own method first gets ready to compile, which takes a third of a second.

    Finished code needs only its memory manager.
    """
    rtsys.initialize(context)
    return numbas_cache._load_overload(signature, context)


@cache
def cache_folder() -> str | None:
    """The first writable folder, named after all that the kernels are made from."""
    compiler = f"{numba.__version__} {get_host_cpu_name()} {_CONFIG.BOUNDSCHECK}".encode()
    digest = hashlib.sha256(_SOURCES_DIGEST + compiler).hexdigest()[:12]
    roots: tuple[str | Path | None, ...] = (
        os.environ.get("NUMBA_CACHE_DIR"),
        _PLANNERS / "kernels/__pycache__",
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


class CheckedFiles:
    """Stands before numba's files of one kernel, and makes any fault in them a miss.

    Each entry carries its key, because two processes may give one file to different signatures.
    """

    def __init__(self, files: Any) -> None:
        self._files = files

    def load(self, key: Any) -> Any:
        with suppress(Exception):  # Unpickling a damaged file may raise anything.
            digest, content = self._files.load(key)
            if hashlib.sha256(content).digest() == digest:
                stored_key, compiled = pickle.loads(content)
                return compiled if stored_key == key else None
        return None

    def save(self, key: Any, compiled: Any) -> None:
        content = dumps((key, compiled))  # type: ignore[no-untyped-call]
        entry = hashlib.sha256(content).digest(), content
        try:
            self._files.save(key, entry)
        except Exception:
            with suppress(OSError):  # On a full disk the kernel still runs, uncached.
                self.flush()
                self._files.save(key, entry)

    def flush(self) -> None:
        self._files.flush()
