"""A config as nested dicts, by dotted key. These cost a hundredth of OmegaConf's nodes."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from duoplan.planners.errors import InputError

Tree = dict[str, Any]
ABSENT: Any = object()


def leaves(tree: Tree, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """A list is one leaf."""
    for key, value in tree.items():
        if isinstance(value, dict) and value:
            yield from leaves(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def mapped(node: Any, change: Callable[[str], Any]) -> Any:
    """A deep copy, with each text changed."""
    if isinstance(node, dict):
        return {key: mapped(value, change) for key, value in node.items()}
    if isinstance(node, list):
        return [mapped(value, change) for value in node]
    return change(node) if isinstance(node, str) else node


def copied(node: Any) -> Any:
    return mapped(node, str)


def lookup(node: Any, key: str) -> Any:
    for word in key.split("."):
        if (index := _index(node, word)) is ABSENT:
            return ABSENT
        node = node[index]
    return node


def assign(tree: Tree, key: str, value: Any) -> None:
    """As in Hydra, a mapping is merged into one that is there."""
    *path, last = key.split(".")
    node: Any = tree
    for word in path:
        index = _place(node, word, key)
        if not isinstance(lookup(node, word), dict | list):
            node[index] = {}
        node = node[index]
    node[_place(node, last, key)] = _merged(lookup(node, last), value)


def remove(tree: Tree, key: str) -> None:
    path, _, last = key.rpartition(".")
    parent = lookup(tree, path) if path else tree
    if (index := _index(parent, last)) is not ABSENT:
        del parent[index]


def literal(text: str) -> str:
    """Escaped, so that OmegaConf finds no interpolation in it."""
    return re.sub(r"(\\*)\$\{", lambda found: found[1] * 2 + "\\${", text)


def within(key: str, section: str) -> bool:
    return key == section or key.startswith(f"{section}.")


def _merged(old: Any, new: Any) -> Any:
    if isinstance(old, dict) and isinstance(new, dict):
        return old | {key: _merged(old.get(key), value) for key, value in new.items()}
    return copied(new)


def _index(node: Any, word: str) -> Any:
    if isinstance(node, list):
        return int(word) if word.isdigit() and int(word) < len(node) else ABSENT
    if not isinstance(node, dict):
        return ABSENT
    return word if word in node else next((key for key in node if str(key) == word), ABSENT)


def _place(node: Any, word: str, key: str) -> Any:
    if (index := _index(node, word)) is not ABSENT:
        return index
    if isinstance(node, list):
        raise InputError(f"{key}: the list has {len(node)} items, and no item {word}")
    return word
