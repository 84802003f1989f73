"""Splitting a line into cells, at a delimiter or at spaces."""

import csv
import re
from collections.abc import Callable
from functools import partial

from duoplan.planners.boards.columns import parse_length

_NUMERIC = {"x", "y", "angle", "number"}
Split = Callable[[str], list[str]]


def _delimited(line: str, delimiter: str) -> list[str]:
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _words(line: str) -> list[str]:
    joined = re.sub(r"(?<=\d) (mm|mil)(?=\s|$)", r"\1", line)
    return [
        quoted or bare
        for quoted, bare in re.findall(r'"((?:[^"]|"(?=\S))*)"(?=\s|$)|(\S+)', joined)
    ]


SPLITS: tuple[Split, ...] = (*(partial(_delimited, delimiter=d) for d in "\t;,|"), _words)


def row_cells(line: str, split: Split, columns: list[str]) -> list[str]:
    return _align(line, columns) if split is _words else split(line)


def header_cells(line: str, split: Split) -> list[str]:
    line = line.lstrip("# ")
    if split is _words:  # Titles such as `Mid X (mm)` are one column.
        line = re.sub(r"\b(mid|cent(?:er|re)|pos|pad|ref) ([xy])\b", r"\1\2", line, flags=re.I)
        line = re.sub(r" ([(\[])", r"\1", line)
    return split(line)


def _align(line: str, columns: list[str]) -> list[str]:
    """Cells of a row split at spaces, where a cell may hold spaces or be empty."""
    words = [""] * (line.startswith("   ") and len(_words(line)) < len(columns)) + _words(line)
    first = last = columns.index("x" if "x" in columns else "designator")
    while first and columns[first - 1] in _NUMERIC:
        first -= 1
    while last < len(columns) and columns[last] in _NUMERIC:
        last += 1
    count = last - first
    # The coordinates anchor the row. Values and packages may look like numbers too.
    starts = [
        start
        for start in range(min(first, 1), len(words) - count + 1)
        if all(map(parse_length, words[start : start + count]))
    ]
    if not starts or (len(words) == len(columns) and first in starts):
        return words if starts or len(words) <= len(columns) else []
    start = starts[-1] if {"value", "package"} & set(columns[:first]) else starts[0]
    before, after = (
        _fit(words[:start], columns[:first]),
        _fit(words[start + count :], columns[last:]),
    )
    return [*before, *words[start : start + count], *after]


def _fit(words: list[str], columns: list[str]) -> list[str]:
    """The value takes up extra words, and is the first to be empty."""
    slack = next(
        (columns.index(role) for role in ("value", "package", "text") if role in columns), None
    )
    if slack is None or len(words) < len(columns) - 1:
        return (words + [""] * len(columns))[: max(len(columns), len(words))]
    stop = len(words) - (len(columns) - slack - 1)
    return [*words[:slack], " ".join(words[slack:stop]), *words[stop:]]
