"""One tolerant reader of tables: delimited, aligned with spaces, or in a workbook."""

import io
import re
from dataclasses import dataclass

from duoplan.planners.boards.columns import parse_length, roles
from duoplan.planners.boards.splitting import SPLITS, Split, header_cells, row_cells
from duoplan.planners.boards.workbook import workbook_text
from duoplan.planners.errors import InputError
from duoplan.planners.model.layout import MAX_PARTS
from duoplan.planners.stations.files import decode, read_bytes

_HEADERLESS = ["designator", "x", "y", "angle", "value", "package"]
_HEADER_WITHIN = 100
_LONGEST_LINE = 20_000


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
        workbook_text(path, content) if content.startswith(b"PK\x03\x04") else decode(content, path)
    )
    if re.search(r"%FS[LT][AI]|%MO(MM|IN)\*|^G04 |^M48$", text[:5000], re.M):
        raise InputError(f"{path}: a Gerber or drill file, not a pick-and-place file")
    lines = _lines(path, text)
    for index, (_, line) in enumerate(lines[:_HEADER_WITHIN]):
        for split in SPLITS:
            header = header_cells(line, split)
            if needed <= set(columns := roles(header)):
                body = [row for row in lines[index + 1 :] if row[1] != line]
                titles = dict(zip(columns, header, strict=True))
                return _table(lines[:index], titles, body, columns, split)
    for index, (_, line) in enumerate(lines[:_HEADER_WITHIN] if "x" in needed else []):
        for split in SPLITS:
            cells = split(line)
            if len(cells) >= 3 and not _is_comment(line) and all(map(parse_length, cells[1:4])):
                # A line above that is shaped like a row is one, and its fault must be told.
                while index and re.match(r"\W?[A-Za-z$]+\d+\W+[-\d]", lines[index - 1][1]):
                    index -= 1
                return _table(lines[:index], {}, lines[index:], _HEADERLESS, split)
    headers = (
        roles(header_cells(line, split)) for _, line in lines[:_HEADER_WITHIN] for split in SPLITS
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
            cells = row_cells(line, split, columns)
            if any(cells[len(columns) :]) and titles:
                cells = []  # Its cells have shifted, so none can be trusted.
            rows.append((number, dict(zip(columns, cells, strict=False)) | {"line": line}))
    return Table("\n".join(line for _, line in above), titles, rows)


def _is_comment(line: str) -> bool:
    return bool(re.match(r'[\s"]*(##|#\s|#$|//|[-=]{4})', line))
