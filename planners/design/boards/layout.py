"""Where a table starts, what separates its cells, and what its columns are."""

import re
from dataclasses import dataclass

from duoplan.planners.design.boards.columns import (
    UNKNOWN,
    NamedColumns,
    find_title,
    is_title,
    roles,
)
from duoplan.planners.design.boards.headerless import infer_roles
from duoplan.planners.design.boards.lengths import is_number
from duoplan.planners.design.boards.lines import HEADER_WITHIN, Line, is_comment
from duoplan.planners.design.boards.splitting import (
    DELIMITERS,
    MOST_CELLS,
    SPACES,
    is_marked,
    split,
    split_header,
)
from duoplan.planners.design.boards.words import is_designator, listed, quoted
from duoplan.planners.design.boards.workbook import NO_STORED_VALUE, uncomputed
from duoplan.planners.errors import InputError

_SENTENCE = re.compile(r"[:=,;]|\.$|\s(in|are|for|and|the|of|by|file|\d+)(\s|$)", re.I)
_ABOUT_A_PART = {"value", "mpn", "package", "description", "dnp", "populate", "note"}
# A designator and a delimiter; or three numbers, as Allegro writes a row with no name.
_ROW_START = re.compile(r'"?[A-Za-z$]+\d+"?(\s*[,;\t|!]|\s+[-\d])|([\s!]+-?[\d.]+){3}\s')


class NoTableError(InputError):
    """The text holds no table of the kind that is wanted."""


@dataclass(frozen=True)
class Wanted:
    """The kind of table to look for."""

    positions: bool
    """Or else a bill of materials."""
    named: NamedColumns
    flag: str
    """The option that names its columns."""

    def missing(self, columns: list[str]) -> list[str]:
        needed = ["designator", "x", "y"] if self.positions else ["designator"]
        lacking = [role for role in needed if role not in columns]
        return lacking if self.positions or _ABOUT_A_PART & set(columns) else [*lacking, "value"]


@dataclass(frozen=True)
class FileLayout:
    start: int
    """The index of the first line below the header, or of the first row if there is none."""
    delimiter: str
    columns: list[str]
    titles: list[str]
    header: str = ""


def find_layout(source: str, lines: list[Line], wanted: Wanted) -> FileLayout:
    named = wanted.named
    if named.by_place and not named.by_title:
        return _by_place(source, lines, wanted)
    titled = _by_header(lines, wanted)
    if titled and (named or not _belies_its_rows(titled, lines)):
        return titled
    first = _first_row(lines) if wanted.positions else None
    header = None if titled else _unknown_header(lines, first)
    if header:
        raise _header_error(source, *header, wanted)
    if named.by_title:
        raise NoTableError(
            f"{source}: no header has the titles in {wanted.flag}; "
            "give the columns' numbers instead, as in designator=1"
        )
    if first is None:
        what = "designators, x and y" if wanted.positions else "designators and values"
        raise NoTableError(f"{source}: found no table of {what}")
    start, delimiter = first
    banner = "\n".join(line.text for line in lines[:start])
    rows = [
        row.text for row in lines[start:] if delimiter in _delimiters(row) and not is_comment(row)
    ]
    ragged = len({row.count("\t") for row in rows}) > 1
    if delimiter == "\t" and ragged and any(row.split()[4:5] == ["m"] for row in rows):
        delimiter = SPACES  # Allegro's `m` has no cell of its own in the rows that lack it.
    columns = infer_roles(rows, delimiter, banner)
    if columns is None:
        raise NoTableError(
            f"{source}, line {lines[start].number}: there is no header, and the columns of "
            f"{quoted(lines[start].text)} are in doubt; list their roles in order, as in "
            f"{wanted.flag} designator,package,x,y,angle,side"
        )
    return FileLayout(start, delimiter, columns, [""] * len(columns))


def _by_header(lines: list[Line], wanted: Wanted) -> FileLayout | None:
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        for delimiter in _delimiters(line):
            titles = split_header(line.text, delimiter)
            columns = roles(titles, wanted.named)
            if wanted.missing(columns) or (delimiter == SPACES and _is_prose(titles, columns)):
                continue
            if all(find_title(title, titles) is not None for title in wanted.named.by_title):
                return FileLayout(index + 1, delimiter, columns, titles, line.text)
    return None


def _delimiters(line: Line) -> list[str]:
    """Those that would split the line into a table's worth of cells."""
    cuts = {each: line.text.count(each) for each in DELIMITERS}
    cuts[SPACES] = len(line.text.split()) - 1 if cuts[SPACES] else 0
    return [each for each, count in cuts.items() if 0 < count < MOST_CELLS]


def _is_prose(words: list[str], columns: list[str]) -> bool:
    """A sentence may hold a few titles by chance, as may a header with another delimiter."""
    return 2 * columns.count(UNKNOWN) > len(columns) or any(w.endswith((",", ";")) for w in words)


def _belies_its_rows(layout: FileLayout, lines: list[Line]) -> bool:
    """A header in a comment is often fixed text, which the exporter's rows have outgrown."""
    first = _first_row(lines[layout.start :]) if is_marked(layout.header) else None
    if first is None:
        return False
    start, delimiter = first
    rows = [line.text for line in lines[layout.start + start :][:50] if not is_comment(line)]
    cells, width = [split(row, delimiter) for row in rows], len(layout.columns)
    if "number" in layout.columns and layout.delimiter == SPACES:
        return all(len(row) != width for row in cells)
    return delimiter != SPACES and all(any(row[width:]) for row in cells)


def _first_row(lines: list[Line]) -> tuple[int, str] | None:
    """The index and delimiter of the first line with a name and two numbers."""
    loosely = None
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        for delimiter in [] if is_comment(line) else _delimiters(line):
            cells = split(line.text, delimiter)
            numbers = "".join("n" if is_number(cell) else "-" for cell in cells)
            found = _with_faulty_rows_above(lines, index), delimiter
            named = any(map(is_designator, cells[:3])) or numbers.startswith("-nnn")
            if "nn" in numbers and named:
                return found
            if numbers.count("n") >= 2 and any(map(is_designator, cells)):
                loosely = loosely or found
    return loosely


def _with_faulty_rows_above(lines: list[Line], index: int) -> int:
    """A line that is shaped like a row is one, and its fault must be told."""
    while index and _ROW_START.match(lines[index - 1].text):
        index -= 1
    return index


def _unknown_header(
    lines: list[Line], first: tuple[int, str] | None
) -> tuple[Line, list[str]] | None:
    """The line above the rows that is most like a header, and its titles."""
    width = len(split(lines[first[0]].text, first[1])) if first else 0
    candidates = []
    for line in lines[: first[0] if first else HEADER_WITHIN]:
        for delimiter in _delimiters(line):
            titles = split_header(line.text, delimiter)
            filled = [title for title in titles if title]
            known = sum(map(is_title, filled))
            if sum(map(is_number, filled)) > 1 or len(filled) < max(2, min(width, width // 2 + 2)):
                continue
            # Any sentence is a row of words.
            sentence = _SENTENCE.search(line.text) or not first or first[1] != SPACES
            unlike_rows = len(filled) != width if is_comment(line) else len(filled) < width - 1
            if delimiter != SPACES or 2 * known > len(filled) or not (sentence or unlike_rows):
                candidates.append(((known, len(filled)), line, titles))
                break
    return max(candidates, key=lambda candidate: candidate[0])[1:] if candidates else None


def _header_error(source: str, line: Line, titles: list[str], wanted: Wanted) -> NoTableError:
    if formulas := [title for title in titles if title.startswith(NO_STORED_VALUE)]:
        return NoTableError(f"{source}, line {line.number}: {uncomputed(formulas[0])}")
    columns = roles(titles, wanted.named)
    missing = wanted.missing(columns)
    shown = listed((quoted(title) for title in titles if title), 30)
    if absent := [title for title in wanted.named.by_title if find_title(title, titles) is None]:
        return NoTableError(
            f"{source}, line {line.number}: {wanted.flag} names the column {absent[0]!r}, "
            f"but the titles are {shown}"
        )
    like_a_bom = "quantity" in columns or not {"angle", "side", UNKNOWN} & set(columns)
    if missing == ["x", "y"] and _ABOUT_A_PART & set(columns) and like_a_bom:
        return NoTableError(
            f"{source}: a bill of materials, with no positions; give it as --bom. Its columns "
            f"are {shown}; if two are positions, name them with --columns x=TITLE,y=TITLE"
        )
    example = ",".join(f"{role}=TITLE" for role in missing or ["designator"])
    return NoTableError(
        f"{source}, line {line.number}: found no column for {', '.join(missing) or 'each role'} "
        f"among the titles {shown}. Name the columns by title or number: {wanted.flag} {example}"
    )


def _by_place(source: str, lines: list[Line], wanted: Wanted) -> FileLayout:
    """The user numbered the columns, so the table starts where they hold what they should."""
    by_place = wanted.named.by_place
    titled = _by_header(lines, Wanted(wanted.positions, NamedColumns(), wanted.flag))
    first = (titled.start, titled.delimiter) if titled else _first_fitting(lines, by_place)
    if first is None:
        raise NoTableError(f"{source}: no row fits the columns that {wanted.flag} gives")
    start, delimiter = first
    width = max(len(split(line.text, delimiter)) for line in lines[max(start - 1, 0) :][:50])
    if max(by_place) >= width:
        raise NoTableError(
            f"{source}: {wanted.flag} names column {max(by_place) + 1}, and there are {width}"
        )
    titles = split_header(lines[start - 1].text, delimiter) if start else []
    if len(titles) <= max(by_place):
        titles = [""] * (max(by_place) + 1 if delimiter == SPACES else width)
    columns = roles(titles, wanted.named)
    if missing := wanted.missing(columns):
        raise NoTableError(f"{source}: {wanted.flag} must also name {', '.join(missing)}")
    return FileLayout(
        start, delimiter, columns, titles, lines[start - 1].text if any(titles) else ""
    )


def _first_fitting(lines: list[Line], by_place: dict[int, str]) -> tuple[int, str] | None:
    axes = [place for place, role in by_place.items() if role in ("x", "y")]
    names = [place for place, role in by_place.items() if role == "designator"]
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        for delimiter in [] if is_comment(line) else _delimiters(line):
            cells = dict(enumerate(split(line.text, delimiter)))
            if axes and all(is_number(cells.get(place, "")) for place in axes):
                return _with_faulty_rows_above(lines, index), delimiter
            whole = names and len(cells) > max(by_place)
            if not axes and whole and is_designator(re.split(r"[-,;\s]", cells[names[0]])[0]):
                return index, delimiter
    return _first_row(lines)
