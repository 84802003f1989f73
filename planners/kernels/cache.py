"""The disk cache of compiled kernels: never stale, rebuilt if damaged, and fine if read-only."""

import hashlib
import os
import pickle
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from llvmlite.binding import get_host_cpu_name
from numba.core.serialize import dumps

_KERNELS = Path(__file__).parent
_BUILT_ON = {"arranging": ("tandem",)}  # Beside the kernels and the model, as all are.


@cache
def cache_folder(package: Path) -> str | None:
    """A writable folder for a package's kernels, named after all that they are made from.

    Numba notices a change only in a kernel's own file, not in what the kernel calls or reads.
    """
    beside = (_KERNELS.parent / name for name in ("model", *_BUILT_ON.get(package.name, ())))
    folders = {_KERNELS, package, *beside}
    paths = sorted(path for folder in folders for path in folder.glob("*.py"))
    sources = b"".join(path.read_bytes() for path in paths)
    compiler = f"{numba.__version__} {get_host_cpu_name()}".encode()
    digest = hashlib.sha256(sources + compiler).hexdigest()[:12]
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
