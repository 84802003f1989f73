"""What a Python file does, apart from its comments, docstrings and layout."""

import ast
import hashlib
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import platformdirs

# These comments choose what runs a script: its first line, and the packages that it asks for.
_INSTRUCTIONS = re.compile(rb"\A#!.*|^# /// \w+\r?\n(?:#.*\n)*?# ///", re.M)
_THIS_FILE = Path(__file__).read_bytes()


class Syntax(NamedTuple):
    digest: str
    """The same for files with the same syntax tree. For a file with none, that of its bytes."""
    imports: list[str]
    """Wherever they stand. `from .a import b` gives `.a.b`."""


def read_syntax(path: Path) -> Syntax:
    """It caches its answers, as parsing our own files would add half a second to each process."""
    source = path.read_bytes()
    name = hashlib.sha256(_THIS_FILE + source).hexdigest()[:32]
    note = platformdirs.user_cache_path("duoplan") / "syntax" / f"{name}.json"
    with suppress(OSError, ValueError, TypeError):  # It is absent, damaged or half written.
        return Syntax(*json.loads(note.read_bytes()))
    syntax = _parse(source)
    with suppress(OSError):
        note.parent.mkdir(parents=True, exist_ok=True)
        note.write_text(json.dumps(syntax))
    return syntax


def _parse(source: bytes) -> Syntax:
    try:
        tree = ast.parse(source)
        meaning = b"".join(_INSTRUCTIONS.findall(source)) + repr(_plain(tree)).encode()
    except (SyntaxError, ValueError, RecursionError):  # It is compiled, or broken.
        return Syntax(hashlib.sha256(source).hexdigest(), [])
    return Syntax(hashlib.sha256(meaning).hexdigest(), list(_imports(tree)))


def _plain(node: object) -> object:
    """Unlike `ast.dump`, it leaves out empty fields, of which each version of Python adds some."""
    if isinstance(node, list):
        return [_plain(item) for item in node if not _is_docstring(item)]
    if isinstance(node, ast.AST):
        fields = {name: _plain(value) for name, value in ast.iter_fields(node)}
        return type(node).__name__, [item for item in fields.items() if item[1] not in (None, [])]
    return node


def _is_docstring(node: object) -> bool:
    match node:
        case ast.Expr(value=ast.Constant(value=str())):
            return True
    return False


def _imports(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        match node:
            case ast.Import(names=names):
                yield from (alias.name for alias in names)
            case ast.ImportFrom(module=module, names=names, level=level):
                origin = "." * level + (f"{module}." if module else "")
                yield from (origin + alias.name for alias in names)
            case ast.Call(
                func=ast.Name(id=called) | ast.Attribute(attr=called),
                args=[ast.Constant(value=str(module)), *_],
            ) if called in ("import_module", "__import__") and not module.startswith("."):
                yield module
