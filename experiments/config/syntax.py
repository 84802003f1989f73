"""What a Python file does, apart from its comments, docstrings and layout."""

import ast
import re

# These comments choose what runs a script: its first line, and the packages that it asks for.
_INSTRUCTIONS = re.compile(rb"\A#!.*|^# /// \w+\r?\n(?:#.*\n)*?# ///", re.M)


def syntax_of(source: bytes) -> bytes:
    """The same for two sources with the same syntax tree. One that has none stays as it is."""
    try:
        tree = repr(_plain(ast.parse(source)))
    except (SyntaxError, ValueError, RecursionError):
        return source
    return b"".join(_INSTRUCTIONS.findall(source)) + tree.encode()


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
