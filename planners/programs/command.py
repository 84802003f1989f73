"""A program's command line: its placeholders, and the files that it names."""

import glob
import json
import os
import re
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any, NamedTuple

from duoplan.planners.errors import InputError

USERS_FOLDERS: ContextVar[Sequence[Path]] = ContextVar("folders", default=())
"""The config folders, while a solver is being built. No argument could pass them to a `Program`,
as all its keys are the user's, and it may lie inside another solver."""
# `{name}` is a placeholder, and `{{name}}` stands for that very text. Other braces are just text.
_PLACEHOLDER = re.compile(r"\{(\{[^\W\d][\w-]*\})\}|\{([^\W\d][\w-]*)\}")
_LARGEST_WRAPPER = 20_000  # Bytes.
_SCRIPTS = {".py", ".sh", ".jl", ".r", ".js", ".jar", ".rb", ".pl", ".lua", ".m"}


class ProgramFiles(NamedTuple):
    code: tuple[Path, ...] = ()
    """The program, its scripts, and all that `files` lists."""
    others: tuple[Path, ...] = ()
    """Files that it may write rather than read, or that differ from machine to machine."""


def as_words(given: object, key: str) -> list[str]:
    if not isinstance(given, Sequence) or isinstance(given, str):
        raise InputError(
            f"{key}: should be a list, as in [./anneal, --seed, '{{seed}}'], since no shell splits "
            f"it; got {given!r}"
        )
    for word in given:
        if isinstance(word, Mapping):  # This is how YAML reads {seed}.
            raise InputError(f"{key}: put a placeholder in quotes, as in '{{seed}}'; got {word!r}")
    return list(map(_as_text, given))


def placeholders(words: Sequence[str]) -> set[str]:
    return {name for word in words for _, name in _PLACEHOLDER.findall(word) if name}


def filled(words: Sequence[str], values: Mapping[str, Any]) -> list[str]:
    """A value is put in once, as it is. A placeholder that has none stays."""

    def value(found: re.Match[str]) -> str:
        return found[1] or (_as_text(values[found[2]]) if found[2] in values else found[0])

    return [_PLACEHOLDER.sub(value, word) for word in words]


def home_of(words: Sequence[str]) -> Path:
    """The first of the user's folders to hold a file that the command names, or else the first."""
    folders = USERS_FOLDERS.get()
    relative = [word for word in words if not Path(word).is_absolute()]
    holding = [folder for folder in folders if named_files(relative, folder)]
    return [*holding, *folders, Path.cwd()][0]


def executable(word: str, folder: Path) -> Path:
    """As a shell would find it: a path is relative to the folder, and a name is on the PATH."""
    if not os.path.dirname(word):  # noqa: PTH120, as pathlib drops the `./`.
        if found := shutil.which(word):
            return Path(found).absolute()
        advice = f"; for the file in {folder}, write ./{word}" * is_file(folder / word)
        raise InputError(f"command: there is no program {word!r} on the PATH{advice}")
    path = folder / Path(word).expanduser()
    if not is_file(path):
        raise InputError(
            f"command: there is no file {path}. Has it been built, and does --config-dir name its "
            "folder?"
        )
    if not os.access(path, os.X_OK):
        raise InputError(f"command: {path} is not executable; try `chmod +x` on it")
    return path


def named_files(words: Sequence[str], folder: Path) -> list[Path]:
    """Those that a word is the path of, whole or after the = of an option."""
    paths = (folder / text for word in words for text in (word, word.partition("=")[2]) if text)
    return list(dict.fromkeys(filter(is_file, paths)))


def mentioned_code(words: Sequence[str], scripts: Sequence[Path], folder: Path) -> list[Path]:
    """The folder's programs and scripts that these words or scripts mention, as a wrapper does."""
    texts = list(words)
    for script in scripts:
        with suppress(OSError, ValueError):  # It is compiled.
            if script.stat().st_size < _LARGEST_WRAPPER:
                texts.append(script.read_text(encoding="utf-8"))
    paths = {path for text in texts for path in re.findall(r"[\w./-]+", text)}
    # What comes before the first slash may be a variable, as in `$HERE/anneal`.
    names = {name for path in paths for name in (path, path.partition("/")[2]) if name[:1] != "/"}
    return [path for name in sorted(names) if is_file(path := folder / name) and is_code(path)]


def matching_files(pattern: str, folder: Path) -> list[Path]:
    names = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207, for absolute ones.
    if not (found := sorted(filter(is_file, {folder / name for name in (pattern, *names)}))):
        raise InputError(f"files: no file in {folder} matches {pattern!r}")
    return found


def is_code(file: Path) -> bool:
    return file.suffix.lower() in _SCRIPTS or os.access(file, os.X_OK)


def is_file(path: Path) -> bool:
    """Any word may be asked about, however long or odd."""
    return os.path.isfile(path)  # noqa: PTH113, as pathlib raises if a name is too long.


def _as_text(value: Any) -> str:
    if isinstance(value, str | os.PathLike):
        return str(value)
    return json.dumps(value, ensure_ascii=False, default=str)
