"""One tolerant reader of tables: delimited, aligned with spaces, or in a workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from duoplan.planners.boards.columns import parse_length, roles
from duoplan.planners.errors import InputError
from duoplan.planners.files import MAX_FILE_BYTES, decode, read_bytes
from duoplan.planners.station import MAX_PARTS

_HEADERLESS = ["designator", "x", "y", "angle", "value", "package"]
_NUMERIC = {"x", "y", "angle", "number"}
_HEADER_WITHIN = 100
_MOST_COLUMNS, _LONGEST_LINE = 200, 20_000
Split = Callable[[str], list[str]]


@dataclass(frozen=True)
class Table:
    banner: str
    titles: dict[str, str]
    """By role."""
    rows: list[tuple[int, dict[str, str]]]
    """Each row's line number, and its cells by role."""


def read_table(path: str, needed: set[str]) -> Table:
    """The table whose header has the `needed` roles."""
    content = read_bytes(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: an old .xls workbook; save it as .xlsx or CSV")
    text = (
        _workbook_text(path, content)
        if content.startswith(b"PK\x03\x04")
        else decode(content, path)
    )
    if re.search(r"%FS[LT][AI]|%MO(MM|IN)\*|^G04 |^M48$", text[:5000], re.M):
        raise InputError(f"{path}: a Gerber or drill file, not a pick-and-place file")
    lines = _lines(path, text)
    splitters: list[Split] = [*(partial(_delimited, delimiter=d) for d in "\t;,|"), _words]
    for index, (_, line) in enumerate(lines[:_HEADER_WITHIN]):
        for split in splitters:
            header = _header(line, split)
            if needed <= set(columns := roles(header)):
                body = [row for row in lines[index + 1 :] if row[1] != line]
                return _table(
                    lines[:index], dict(zip(columns, header, strict=True)), body, columns, split
                )
    for index, (_, line) in enumerate(lines[:_HEADER_WITHIN] if "x" in needed else []):
        for split in splitters:
            cells = split(line)
            if len(cells) >= 3 and not _is_comment(line) and all(map(parse_length, cells[1:4])):
                # A line above that is shaped like a row is one, and its fault must be told.
                while index and re.match(r"\W?[A-Za-z$]+\d+\W+[-\d]", lines[index - 1][1]):
                    index -= 1
                return _table(lines[:index], {}, lines[index:], _HEADERLESS, split)
    headers = (
        roles(_header(line, split)) for _, line in lines[:_HEADER_WITHIN] for split in splitters
    )
    if "x" in needed and any(
        "designator" in h and "x" not in h and {"value", "package"} & set(h) for h in headers
    ):
        raise InputError(f"{path}: a bill of materials, with no positions; give it as --bom")
    raise InputError(f"{path}: found no table with the columns {', '.join(sorted(needed))}")


def _lines(path: str, text: str) -> list[tuple[int, str]]:
    """The lines that hold anything, numbered. A quoted cell may run over several."""
    lines: list[tuple[int, str]] = []
    open_quote = False
    for number, line in enumerate(io.StringIO(text), start=1):
        line = line.rstrip("\n")
        if open_quote:
            lines[-1] = lines[-1][0], f"{lines[-1][1]} {line}"
        elif line.strip(' \t,;"\xa0'):
            lines.append((number, line))
        else:
            continue
        if len(lines) > MAX_PARTS + _HEADER_WITHIN:
            raise InputError(f"{path}: more rows than the limit of {MAX_PARTS:,} parts")
        if len(lines[-1][1]) > _LONGEST_LINE:
            raise InputError(
                f"{path}, line {lines[-1][0]}: longer than "
                f"the limit of {_LONGEST_LINE:,} characters"
            )
        last = lines[-1][1]
        open_quote = last.count('"') % 2 == 1 and bool(re.search(r'(?:^|[,;\t])"[^"]*$', last))
    if open_quote:
        raise InputError(f"{path}, line {lines[-1][0]}: a quote is never closed")
    return lines


def _table(
    above: list[tuple[int, str]],
    titles: dict[str, str],
    body: list[tuple[int, str]],
    columns: list[str],
    split: Split,
) -> Table:
    rows = []
    for number, line in body:
        if not _is_comment(line):
            cells = _align(line, columns) if split is _words else split(line)
            if any(cells[len(columns) :]) and titles:
                cells = []  # Its cells have shifted, so none can be trusted.
            rows.append((number, dict(zip(columns, cells, strict=False)) | {"line": line}))
    return Table("\n".join(line for _, line in above), titles, rows)


def _is_comment(line: str) -> bool:
    return bool(re.match(r'[\s"]*(##|#\s|#$|//|[-=]{4})', line))


def _delimited(line: str, delimiter: str) -> list[str]:
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _words(line: str) -> list[str]:
    joined = re.sub(r"(?<=\d) (mm|mil)(?=\s|$)", r"\1", line)
    return [
        quoted or bare
        for quoted, bare in re.findall(r'"((?:[^"]|"(?=\S))*)"(?=\s|$)|(\S+)', joined)
    ]


def _header(line: str, split: Split) -> list[str]:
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


def _workbook_text(path: str, content: bytes) -> str:
    """The first sheet as tab-separated lines."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    try:
        for row in _sheet_rows(path, content):
            writer.writerow(" ".join(str(cell).split()) if cell is not None else "" for cell in row)
            if text.tell() > MAX_FILE_BYTES:
                raise _too_large(path)
    except InputError:
        raise
    except (
        Exception
    ):  # A damaged workbook fails in the zip, XML or openpyxl layer, each its own way.
        raise InputError(f"{path}: a zip file, but not a readable .xlsx workbook") from None
    return text.getvalue()


def _sheet_rows(path: str, content: bytes) -> Iterator[tuple[object, ...]]:
    import openpyxl

    if (
        sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
        > MAX_FILE_BYTES
    ):
        raise _too_large(path)
    with warnings.catch_warnings(action="ignore"):
        sheet = openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=True
        ).worksheets[0]
    sheet.reset_dimensions()
    yield from sheet.iter_rows(max_col=_MOST_COLUMNS, values_only=True)


def _too_large(path: str) -> InputError:
    return InputError(f"{path}: the workbook expands beyond the limit of {MAX_FILE_BYTES >> 20} MB")
