"""Splitting lines into cells, at a delimiter or at spaces."""

import csv
import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from duoplan.planners.design.boards.columns import NUMERIC, UNKNOWN, is_title
from duoplan.planners.design.boards.lengths import is_number

MOST_CELLS = 300
SPACES = " "
DELIMITERS = ("\t", ";", ",", "|", "!", SPACES)
_WORD = re.compile(r'"((?:[^"]|"(?=\S)){0,500}+)"(?=\s|$)|(\S+)')
_TITLE_WORD = re.compile(r'"[^"]*+"|\S++(?: ?[(\[][^)\]]{0,20}[)\]])?')
_BEFORE_TITLES = re.compile(r"\s*(#+|//|(fields|columns|format)\s*:)", re.I)
# Where words are too many or too few, these columns give way, in this order.
_ELASTIC = ("value", "description", "mpn", "package", UNKNOWN, "dnp", "note", "ignore")


def split(line: str, delimiter: str, width: int = 0) -> list[str]:
    """`width`, the expected number of cells, settles what a stray quote leaves open."""
    if delimiter == SPACES:
        joined = re.sub(r"(?<=\d) (mm|mil)(?=\s|$)", r"\1", line)
        return [inside or bare for inside, bare in _WORD.findall(joined)]
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        cells = _rejoined(line.split(delimiter), delimiter)
    if width and len(cells) != width and '"' in line:
        cells = next((c for c in _past_inch_marks(line, delimiter) if len(c) == width), cells)
    return [cell.strip() for cell in cells]


def split_header(line: str, delimiter: str) -> list[str]:
    line = _without_marker(line)
    if delimiter != SPACES:
        return [title.lstrip("# ") or title for title in split(line, delimiter)]
    return [line[start:stop].strip('"') for start, stop in _title_spans(line)]


def is_marked(header: str) -> bool:
    """Whether the titles stand in a comment, or after a label such as `Fields:`."""
    return bool(_BEFORE_TITLES.match(header))


def row_splitter(
    delimiter: str, columns: list[str], header: str, rows: list[str]
) -> Callable[[str], list[str]]:
    """The way to split these rows into these columns."""
    width = len(columns)
    if delimiter != SPACES:
        return lambda line: split(line, delimiter, width)
    if rows and all(row.count("\t") == width - 1 for row in rows):
        return lambda line: split(line, "\t", width)
    if len(cuts := _gutters(header, rows)) == width + 1:

        def cut(line: str) -> list[str]:
            return [_unquoted(line[start:stop].strip()) for start, stop in pairwise(cuts)]

        axes = [place for place, role in enumerate(columns) if role in ("x", "y")]
        if all(is_number(cells[axis]) for cells in map(cut, rows) for axis in axes):
            return cut
    return lambda line: _align(line, columns)


def _rejoined(cut: list[str], delimiter: str) -> list[str]:
    """Mends quoted cells that were cut at a delimiter. Altium does not double an inch mark."""
    cells, pieces = [], []
    for piece in cut:
        pieces.append(piece)
        closes = piece.rstrip().endswith('"') and (len(pieces) > 1 or piece.strip() != '"')
        if closes or not pieces[0].lstrip().startswith('"'):
            cells.append(_unquoted(delimiter.join(pieces).strip()))
            pieces = []
    return cells + pieces


def _past_inch_marks(line: str, delimiter: str) -> Iterator[list[str]]:
    """Other ways to split a line in which an inch mark stands just before the delimiter."""
    if line.startswith('"'):
        yield line.rstrip()[1:].removesuffix('"').split(f'"{delimiter}"')
    # Prose has a space after its commas, and a table has none.
    yield _rejoined(re.split(f"{re.escape(delimiter)}(?! )", line), delimiter)


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _without_marker(header: str) -> str:
    marker = _BEFORE_TITLES.match(header)
    return " " * marker.end() + header[marker.end() :] if marker else header


def _title_spans(header: str) -> list[tuple[int, int]]:
    """Where each title stands. Words that together are a title, such as `Mid X`, are one."""
    spans: list[tuple[int, int]] = []
    for word in _TITLE_WORD.finditer(header):
        adjoins = spans and word.start() == spans[-1][1] + 1
        if adjoins and _is_one_title(header[slice(*spans[-1])], word[0], header):
            spans[-1] = spans[-1][0], word.end()
        else:
            spans.append(word.span())
    return spans


def _is_one_title(first: str, second: str, header: str) -> bool:
    if not is_title(f"{first} {second}") or first.endswith((")", "]")):
        return False
    if not (is_title(first) and is_title(second)):
        return True
    # `Ref X` is a title beside `Ref Y`, and `Part Name` where wider gaps separate the titles.
    if second[0] in "xyXY":
        return all(f"{first} {axis}".lower() in header.lower() for axis in "xy")
    return "  " in header.strip()


def _gutters(header: str, rows: list[str]) -> list[int | None]:
    """Where to cut a table of fixed width: between two titles, where every row is blank."""
    longest_first = sorted(rows, key=len, reverse=True)
    cuts: list[int | None] = [0]
    for (_, stop), (start, _) in pairwise(_title_spans(_without_marker(header))):
        blank = (
            place
            for place in reversed(range(stop, start))
            if all(row[place : place + 1] in ("", " ") for row in longest_first)
        )
        if (gutter := next(blank, None)) is None:
            return []
        cuts.append(gutter)
    return [*cuts, None] if header else []


def _align(line: str, columns: list[str]) -> list[str]:
    """Cells of a row split at spaces, where a cell may hold spaces or be empty."""
    words = split(line, SPACES)
    if "x" not in columns:
        return _fit(words, columns)
    first = last = columns.index("x")
    while first and columns[first - 1] in NUMERIC:
        first -= 1
    while last < len(columns) and columns[last] in NUMERIC:
        last += 1
    count = last - first
    # The coordinates anchor the row. Values and packages may look like numbers too.
    numeric = list(map(is_number, words))
    starts = [i for i in range(len(words) - count + 1) if all(numeric[i : i + count])]
    if "side" in columns[last:]:  # A side may be a number too.
        starts = [i for i in starts if i + count < len(words)] or starts
    if not starts:
        return words if len(words) <= len(columns) else []
    if len(words) == len(columns) and first in starts:
        start = first
    elif set(_ELASTIC) & set(columns[:first]):
        start = starts[-1]
    else:
        start = first if first in starts else starts[0]
    before, after = words[:start], words[start + count :]
    if len(before) > first and not set(_ELASTIC) & set(columns[:first]):
        return []
    return [
        *_fit(before, columns[:first]),
        *words[start : start + count],
        *_fit(after, columns[last:]),
    ]


def _fit(words: list[str], columns: list[str]) -> list[str]:
    """The value takes up extra words, and is the first to be empty."""
    if columns[:1] == ["mirror"] and (not words or words[0].lower() not in ("m", "yes", "no")):
        words = ["", *words]
    elastic = [
        place
        for role in _ELASTIC
        for place, column_role in enumerate(columns)
        if column_role == role
    ]
    if elastic and len(words) > len(columns):
        start = elastic[0]
        stop = start + len(words) - len(columns) + 1
        return [*words[:start], " ".join(words[start:stop]), *words[stop:]]
    if columns[-1:] in (["mpn"], ["description"]):  # These are left out more often still.
        elastic = list(dict.fromkeys([len(columns) - 1, *elastic]))
    empty = set(elastic[: len(columns) - len(words)])
    rest = iter(words)
    return [*("" if place in empty else next(rest, "") for place in range(len(columns))), *rest]
