"""One tolerant reader of tables: delimited, aligned with spaces, or in a workbook."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

from duoplan.planners.design.boards.columns import UNKNOWN, VAGUE_TITLES, trust
from duoplan.planners.design.boards.headerless import Column, designator_count, holds_sides
from duoplan.planners.design.boards.layout import FileLayout, NoTableError, Wanted, find_layout
from duoplan.planners.design.boards.lengths import is_number, parse_unit, whole_number
from duoplan.planners.design.boards.lines import SPREADSHEET_ERROR, Line, is_comment, read_lines
from duoplan.planners.design.boards.other_formats import refuse_other_bytes, refuse_other_text
from duoplan.planners.design.boards.sides import (
    side_if_mirrored,
    side_in_cell,
    side_in_name,
    side_in_remark,
)
from duoplan.planners.design.boards.splitting import MOST_CELLS, SPACES, row_splitter, split
from duoplan.planners.design.boards.unfitted import is_unclear, marks_unfitted, says_unfitted
from duoplan.planners.design.boards.words import NAMES, is_designator, listed, quoted, squashed
from duoplan.planners.design.boards.workbook import NO_STORED_VALUE, read_sheets, uncomputed
from duoplan.planners.errors import InputError
from duoplan.planners.files import decode, read_bytes

_FEW_ROWS = 20
_UNUSED = {"ignore", "number", "angle", "quantity", "description", UNKNOWN}


@dataclass(frozen=True)
class Row:
    line: Line
    cells: list[str]
    places: dict[str, list[int]]
    """The columns of each role, the most trusted first."""

    def all(self, role: str) -> list[str]:
        return [self.cells[place] for place in self.places.get(role, ()) if self.cells[place]]

    def get(self, role: str) -> str:
        return next(iter(self.all(role)), "")

    def is_unfitted(self) -> bool:
        """Whether any cell says that the part is not to be fitted."""
        marks = (
            marks_unfitted(self.cells[place], role)
            for role, places in self.places.items()
            for place in places
            if self.cells[place]
        )
        return any(marks) or says_unfitted(self.get("value"), self.get("designator"))


@dataclass(frozen=True)
class Table:
    source: str
    """The file, and the sheet if it has several, for messages."""
    sheet: str
    columns: list[str]
    titles: list[str]
    rows: list[Row]
    remarks: list[Line]
    """The lines that are not rows: the banner, comments and headings."""
    notes: list[str]

    def title(self, role: str) -> str:
        return self.titles[self.columns.index(role)] if role in self.columns else ""

    def error(self, row: Row, cause: str) -> InputError:
        return InputError(f"{self.source}, line {row.line.number}: {cause}")


def read_tables(
    path: str, wanted: Wanted, notes: list[str], encoding: str | None, sheet: str | None
) -> list[Table]:
    """The file's table; or two, if a workbook has a sheet for each side."""
    content = read_bytes(path)
    prefix = wanted.flag.removesuffix("columns")
    if content.startswith(b"PK\x03\x04"):
        if encoding:
            notes.append(f"{path} is a workbook, which needs no encoding; {encoding} is not used.")
        tables = _sheet_tables(path, content, wanted, sheet, notes)
    elif sheet:
        raise InputError(f"{path}: not a workbook, so it has no sheet for {prefix}sheet to choose")
    else:
        refuse_other_bytes(path, content)
        text = decode(content, path, encoding, advice=f"{prefix}encoding names another code page")
        refuse_other_text(path, text)
        tables = [_table(path, "", text, wanted)]
    notes += [note for table in tables for note in table.notes]
    return tables


def _sheet_tables(
    path: str, content: bytes, wanted: Wanted, chosen: str | None, notes: list[str]
) -> list[Table]:
    flag = wanted.flag.replace("columns", "sheet")
    sheets, unread = read_sheets(path, content, chosen)
    tables, faults = [], []
    for sheet in sheets:
        source = f"{path}, sheet {sheet.name!r}" if unread or len(sheets) > 1 else path
        try:
            tables.append(_table(source, sheet.name, sheet.text, wanted))
            tables[-1].notes.extend(f"{source}: {note}" for note in sheet.notes)
        except NoTableError as fault:
            faults.append((len(sheet.text), str(fault)))
    hidden = f"hidden sheets are not read ({listed(map(repr, unread))}); {flag} chooses one"
    if not tables:
        cause = max(faults)[1] if faults else f"{path}: it has no visible sheet"
        raise InputError(f"{cause}. Its {hidden}" if unread and not chosen else cause)
    if unread and not chosen:
        notes.append(f"{path}: {hidden}.")
    if not wanted.positions:
        tables = [table for table in tables if "x" not in table.columns] or tables
    names = listed(repr(table.sheet) for table in tables)
    sides = [side_in_name(table.sheet) or "" for table in tables]
    if len(tables) > 1 and sorted(sides) != ["bottom", "top"]:
        raise InputError(f"{path}: several sheets hold parts ({names}); choose one with {flag}")
    if len(sheets) > 1:
        notes.append(f"{path}: of {len(sheets)} sheets, read {names}; {flag} chooses another.")
    return tables


def _table(source: str, sheet: str, text: str, wanted: Wanted) -> Table:
    lines = read_lines(source, text)
    layout = find_layout(source, lines, wanted)
    remarks = [line for line in lines[: layout.start] if line.text != layout.header]
    body: list[Line] = []
    ignored = []
    for line in lines[layout.start :]:
        if line.text == layout.header:
            continue
        if wanted.positions and layout.delimiter == SPACES and len(line.text.split()) > MOST_CELLS:
            raise InputError(f"{source}, line {line.number}: more than {MOST_CELLS} words")
        if not is_comment(line) and (not wanted.positions or _is_row(line, layout, bool(body))):
            body.append(line)
        else:
            remarks.append(line)
            if body and not (is_comment(line) or side_in_remark(line.text)):
                ignored.append(line)
    texts = [line.text for line in body]
    cut = row_splitter(layout.delimiter, layout.columns, layout.header, texts)
    cells = list(map(cut, texts))
    layout = _with_untitled_columns(layout, cells)
    cells = [_cells(source, line, row, layout) for line, row in zip(body, cells, strict=True)]
    notes = _layout_notes(source, layout, wanted, ignored)
    layout = _checked_against_cells(source, layout, cells, wanted, notes)
    places = defaultdict(list)
    for place, role in enumerate(layout.columns):
        places[role].append(place)
    for role, columns in places.items():
        columns.sort(key=[trust(title, role) for title in layout.titles].__getitem__)
    rows = [Row(line, row, places) for line, row in zip(body, cells, strict=True)]
    for row in rows:
        if (stage := row.get("stage")) and whole_number(stage) is None:
            raise InputError(
                f"{source}, line {row.line.number}: the stage {quoted(stage)} is not a whole number"
            )
    # A BOM may name there the parts of a row that are not fitted.
    in_dnp = dict.fromkeys(cell for row in rows for cell in row.all("dnp"))
    if unclear := [
        c for c in in_dnp if is_unclear(c) and (wanted.positions or not NAMES.search(c))
    ]:
        notes.append(
            f"Warning: {source} says {listed(map(quoted, unclear), 4)} where it should say whether "
            "a part is left out. Those parts are kept; --skip leaves them out."
        )
    if unknown := [quoted(layout.titles[place]) for place in places.get(UNKNOWN, ())]:
        notes.append(
            f"{source}: the columns {listed(unknown)} are not understood. "
            f"If one matters, give its role, as in {wanted.flag} value=TITLE."
        )
    return Table(source, sheet, layout.columns, layout.titles, rows, remarks, notes)


def _is_row(line: Line, layout: FileLayout, started: bool) -> bool:
    """Tells rows of positions, faulty ones too, from prose. `started` if a row came before."""
    if started and re.match(r"\W*((grand |sub)?total|end)\b", line.text, re.I):
        return False
    if re.match(r'\s*"?[A-Za-z$]{1,8}\d+"?(?![\w:])', line.text):
        return True
    cells = [cell for cell in split(line.text, layout.delimiter) if cell]
    if sum(map(is_number, cells)) >= 2 or (len(cells) > 2 and any(map(is_designator, cells[:2]))):
        return True
    return layout.delimiter != SPACES and len(cells) >= (2 if started else len(layout.columns))


def _with_untitled_columns(layout: FileLayout, cells: list[list[str]]) -> FileLayout:
    """No cell holds a tab, so in such a table the cells beyond the titles are further columns."""
    extra = max(map(len, cells), default=0) - len(layout.columns)
    if layout.delimiter != "\t" or not layout.header or extra <= 0:
        return layout
    return replace(
        layout, columns=layout.columns + ["ignore"] * extra, titles=layout.titles + [""] * extra
    )


def _cells(source: str, line: Line, cells: list[str], layout: FileLayout) -> list[str]:
    """One cell for each column."""
    columns = layout.columns
    if any(cells[len(columns) :]):
        if layout.header or columns[-2:] != ["value", "package"]:
            raise InputError(
                f"{source}, line {line.number}: {len(cells)} cells in {len(columns)} columns; "
                f"quote any cell that holds the separator: {quoted(line.text)}"
            )
        # Fusion does not quote a value that holds a comma.
        start = len(columns) - 2
        cells = [*cells[:start], layout.delimiter.join(cells[start:-1]), cells[-1]]
    for cell, role in zip(cells, columns, strict=False):
        if cell.startswith(("#", NO_STORED_VALUE)) and role not in _UNUSED:
            if cell.startswith(NO_STORED_VALUE):
                raise InputError(f"{source}, line {line.number}: {uncomputed(cell)}")
            if role != "mpn" and re.fullmatch(f"#({SPREADSHEET_ERROR})", cell):
                raise InputError(
                    f"{source}, line {line.number}: the {role} is the spreadsheet error {cell}"
                )
    return (cells + [""] * len(columns))[: len(columns)]


def _layout_notes(
    source: str, layout: FileLayout, wanted: Wanted, ignored: list[Line]
) -> list[str]:
    notes = []
    if not (layout.header or wanted.named):
        order = ",".join(layout.columns).replace("number", "-").replace("ignore", "-")
        notes.append(f"{source} has no header to go by; reading it as {wanted.flag} {order}.")
    if ignored:
        shown = listed((f"{line.number} ({quoted(line.text)})" for line in ignored), 2)
        notes.append(f"{source}: these lines are not read as rows: {shown}.")
    return notes


def _checked_against_cells(
    source: str, layout: FileLayout, cells: list[list[str]], wanted: Wanted, notes: list[str]
) -> FileLayout:
    """Settle by their contents what the columns' titles leave open."""
    columns, titles = list(layout.columns), layout.titles
    contents: list[Column] = list(zip(*cells[:500], strict=True))
    if not contents:
        return layout
    if not wanted.named:
        _settle_designators(columns, titles, contents)
    if wanted.positions and not {"side", "mirror"} & set(columns):
        for place, role in enumerate(columns):
            unclaimed = role in (UNKNOWN, "type", "populate", "note") or not titles[place]
            if (
                unclaimed
                and role != "designator"
                and (side_role := _side_role(titles[place], contents[place]))
            ):
                columns[place] = side_role
                notes.append(f"{source}: column {place + 1} holds sides, and is read as such.")
                break
    if "unit" in columns and not any(map(parse_unit, contents[columns.index("unit")])):
        columns[columns.index("unit")] = "value"  # Such as `kOhm`, beside a bare number.
    if "stage" in columns and "stage" not in wanted.named.roles:
        place = columns.index("stage")
        if any(contents[place]) and not any(map(is_number, contents[place])):
            columns[place] = UNKNOWN  # Such as `SMT` and `THT`, or the grade of an LED.
    if not {"value", "mpn"} & set(columns):
        # Two parts in one feeder are worse than one part in two.
        for place, role in enumerate(columns):
            if role == UNKNOWN and _may_be_values(contents[place]):
                columns[place] = "value"
                notes.append(
                    f"{source}: the column {quoted(titles[place])} is not understood, and is "
                    f"taken to tell parts apart; {wanted.flag} ignore={place + 1} overrules that."
                )
    return replace(layout, columns=columns)


def _settle_designators(columns: list[str], titles: list[str], contents: list[Column]) -> None:
    """Under titles as vague as `Name` or `ID`, the designators are where they seem to be."""
    first = columns.index("designator")
    title = squashed(titles[first])
    if title not in (*VAGUE_TITLES, "id"):
        return
    rivals = [
        place
        for place, role in enumerate(columns)
        if place == first
        or squashed(titles[place]) in (*VAGUE_TITLES, "id")
        or (role == UNKNOWN and (place < first or title == "id"))
    ]
    best = max(rivals, key=lambda place: (designator_count(contents[place]), place == first))
    columns[first] = "ignore" if title == "id" else "value"
    columns[best] = "designator"


def _side_role(title: str, column: Column) -> str | None:
    if holds_sides(column):
        return "side"
    if re.search("mirror|flip", title, re.I) and all(map(side_if_mirrored, column)):
        return "mirror"
    return (
        "side" if re.search("side|layer", title, re.I) and all(map(side_in_cell, column)) else None
    )


def _may_be_values(column: Column) -> bool:
    """Values are not all bare numbers, and on a board of any size some repeat."""
    worded = any(cell and not is_number(cell) and not says_unfitted(cell) for cell in column)
    return worded and len(set(column)) <= max(_FEW_ROWS, 0.9 * len(column))
