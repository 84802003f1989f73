"""YAML read with every scalar as text.

A loader that guesses types turns a part named `007` into 7 and `NO` into False, and leaves `1e-3`
a string. Here the model that receives a value decides its type. Repeated keys are refused, and so
is a file whose aliases expand beyond the limits.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from duoplan.planners.errors import InputError
from duoplan.planners.files import MAX_FILE_BYTES, read_text

MAX_VALUES = 1_000_000  # 20,000 imported parts, each with a feeder of its own, come to 700,000.
MAX_DEPTH = 20
_NULLS = {"", "~", "null", "Null", "NULL"}
_BLANKS = {"\t", "\xa0"}
_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: str | Path) -> Any:
    return parse_yaml(read_text(path), source=str(path))


def parse_yaml(text: str, *, source: str) -> Any:
    """Nested dicts and lists of strings and None."""
    try:
        return _Builder(yaml.parse(text, Loader=_PARSER)).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        nearby = set("".join(text.split("\n")[max(line - 1, 0) : line + 1]))
        hint = " (YAML needs plain spaces, not tabs or no-break spaces)" * bool(nearby & _BLANKS)
        raise InputError(f"{source}, line {line + 1}: {error.problem}{hint}") from None
    except yaml.YAMLError:
        raise InputError(f"{source}: not a YAML file: it holds control characters") from None


class _Builder:
    def __init__(self, events: Iterator[Any]) -> None:
        self._events = events
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._values = 0
        self._characters = 0

    def document(self) -> Any:
        documents = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent) and (value := self._node(event, 0)) is not None:
                documents.append(value)
                if len(documents) > 1:
                    raise _fault(event, "a second YAML document starts here; keep one to a file")
        return documents[0] if documents else None

    def _node(self, event: Any, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise _fault(event, f"nested deeper than the limit of {MAX_DEPTH} levels")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise _fault(event, f"the alias *{event.anchor} has no finished anchor above it")
            value, values, characters = self._anchors[event.anchor]
            self._count(event, values, characters)
            return value
        values, characters = self._values, self._characters
        self._count(event, 1, len(getattr(event, "value", "")))
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._node(item, depth + 1) for item in self._children()]
        else:
            value = self._mapping(depth + 1)
        if event.anchor:
            size = self._values - values, self._characters - characters
            self._anchors[event.anchor] = value, *size
        return value

    def _mapping(self, depth: int) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for event in self._children():
            key = self._node(event, depth)
            if not isinstance(key, str):
                raise _fault(event, "a key must be a word")
            value = self._node(next(self._events), depth)
            if key in mapping:
                raise _fault(event, f"the key {key!r} is repeated (value {str(value)[:40]})")
            if key == "<<":
                value = value if isinstance(value, list) else [value]
                if not all(isinstance(merged, dict) for merged in value):
                    raise _fault(event, "`<<` merges only mappings")
            mapping[key] = value
        for merged in mapping.pop("<<", []):
            mapping = merged | mapping
        return mapping

    def _children(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _count(self, event: Any, values: int, characters: int) -> None:
        self._values += values
        self._characters += characters
        if self._values > MAX_VALUES or self._characters > MAX_FILE_BYTES:
            raise _fault(
                event,
                f"the file expands beyond the limits of 20,000 parts ({MAX_VALUES:,} values) "
                f"and {MAX_FILE_BYTES >> 20} MB",
            )


def _fault(event: Any, problem: str) -> yaml.MarkedYAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=event.start_mark)
