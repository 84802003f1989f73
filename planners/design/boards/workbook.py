"""The sheets of an .xlsx workbook as text, within the limit on a file's size."""

import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from duoplan.planners.design.boards.lengths import UNIT
from duoplan.planners.design.boards.lines import HEADER_WITHIN
from duoplan.planners.design.boards.other_formats import refuse_other_archive
from duoplan.planners.design.boards.words import listed, quoted
from duoplan.planners.errors import InputError, suggest
from duoplan.planners.files import MAX_FILE_BYTES
from duoplan.planners.model.layout import MAX_PARTS

# Stands, before the cell's address, for a formula that no program has worked out.
NO_STORED_VALUE = "=FORMULA:"
_MOST_COLUMNS = 200
_MOST_ROWS = 10 * MAX_PARTS
# The opening tags, with their attributes, of how a sheet is shown and printed.
_VIEW_TAG = re.compile(
    rb"<((?:\w+:)?(?:workbookView|sheet(?:View|Pr|FormatPr)|page\w+|printOptions))\s[^<>]*?(/?)>"
)
Address = tuple[int, int]


@dataclass(frozen=True)
class Sheet:
    name: str
    text: str
    """Tab-separated, with a line for each row."""
    notes: list[str]


@dataclass
class _Markup:
    """What openpyxl's quick reader does not tell about a sheet."""

    merged_down_to: dict[Address, int] = field(default_factory=dict)
    uncomputed: dict[Address, str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)


def read_sheets(path: str, content: bytes, chosen: str | None) -> tuple[list[Sheet], list[str]]:
    """The chosen sheet, or else the visible ones; and the names of the others."""
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_BYTES:
            raise _too_large(path)
        refuse_other_archive(path, archive.namelist())
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(_without_looks(archive), read_only=True, data_only=True)
            sheets = _choose(path, book.worksheets, chosen)
            unread = [sheet.title for sheet in book.worksheets if sheet not in sheets]
            return [_read(path, archive, sheet) for sheet in sheets], unread
    except InputError:
        raise
    except Exception as error:  # The zip, XML and openpyxl layers each fail in their own way.
        raise InputError(
            f"{path}: a zip file, but not a readable .xlsx workbook ({quoted(str(error))}); "
            "save it again from a spreadsheet program, or as CSV"
        ) from None


def uncomputed(cell: str) -> str:
    """The complaint about a cell that starts with `NO_STORED_VALUE`."""
    return (
        f"cell {cell.removeprefix(NO_STORED_VALUE)} is a formula with no stored value; "
        "open the workbook in a spreadsheet program and save it again"
    )


def _without_looks(archive: zipfile.ZipFile) -> io.BytesIO:
    """A copy with no document properties, no views, and no styles but the formats of numbers.

    openpyxl refuses a whole workbook over one attribute there that it does not know.
    """
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as plain:
        for name in dict.fromkeys(archive.namelist()):
            if not name.startswith("docProps/"):
                data = _VIEW_TAG.sub(rb"<\1\2>", archive.read(name))
                plain.writestr(name, _number_formats(data) if name == "xl/styles.xml" else data)
    return copy


def _number_formats(styles: bytes) -> bytes:
    given, kept = ElementTree.fromstring(styles), ElementTree.Element("styleSheet")
    for group, tag in (("numFmts", "numFmt"), ("cellXfs", "xf")):
        parent = ElementTree.SubElement(kept, group)
        for style in given.iterfind(f"{{*}}{group}/{{*}}{tag}"):
            known = {k: v for k, v in style.items() if k in ("numFmtId", "formatCode")}
            ElementTree.SubElement(parent, tag, known)
    return bytes(ElementTree.tostring(kept))


def _choose(path: str, sheets: list[Any], chosen: str | None) -> list[Any]:
    if not chosen:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    known = {str(number): sheet for number, sheet in enumerate(sheets, start=1)}
    known |= {sheet.title.casefold(): sheet for sheet in sheets}
    if chosen.casefold() not in known:
        advice = suggest(chosen, (sheet.title for sheet in sheets))
        raise InputError(f"{path}: it has no sheet {chosen!r}. {advice}")
    return [known[chosen.casefold()]]


def _read(path: str, archive: zipfile.ZipFile, sheet: Any) -> Sheet:
    markup = _markup(archive, archive.read(sheet._worksheet_path))
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    merged: dict[int, tuple[int, str]] = {}  # By column: the last row, and the text.
    filled_rows, hidden = 0, 0
    sheet.reset_dimensions()
    for number, row in enumerate(sheet.iter_rows(max_row=_MOST_ROWS), start=1):
        cells = dict(enumerate(map(_cell_text, row[:_MOST_COLUMNS]), start=1))
        for column in cells if markup.uncomputed or markup.merged_down_to else ():
            cells[column] = markup.uncomputed.get((number, column), cells[column])
            if last := markup.merged_down_to.get((number, column)):
                merged[column] = last, cells[column]
        if any(cells.values()):
            cells |= {column: top for column, (last, top) in merged.items() if number <= last}
            filled_rows += 1
            hidden += number in markup.hidden_rows
        writer.writerow(cells.get(column, "") for column in range(1, max(cells, default=0) + 1))
        if filled_rows > MAX_PARTS + HEADER_WITHIN:
            raise InputError(f"{path}: more rows than the limit of {MAX_PARTS:,} parts")
        if text.tell() > MAX_FILE_BYTES:
            raise _too_large(path)
    rows = listed(map(str, sorted(markup.hidden_rows)))
    note = f"hidden rows ({rows}) are read like the others; --skip leaves parts out."
    return Sheet(sheet.title, text.getvalue(), [note] if hidden else [])


def _cell_text(cell: Any) -> str:
    """As the user sees it, but with all its decimals."""
    if type(cell.value) in (int, float) and (style := cell.number_format) != "General":
        if re.fullmatch("0{2,20}", style):
            return str(cell.value).zfill(len(style))
        if unit := re.search(rf'" ?({UNIT})"', style):
            return f"{cell.value}{unit[1]}"
    return "" if cell.value is None else " ".join(str(cell.value).split())


def _markup(archive: zipfile.ZipFile, xml: bytes) -> _Markup:
    from openpyxl.utils.cell import coordinate_to_tuple

    markup = _Markup()
    if not re.search(rb"mergeCell|hidden=|[<:]f[ >/]", xml):
        return markup
    stored: dict[str, str | None] = {}
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag = element.tag.rpartition("}")[2]
        if tag == "c" and len(element) and element[0].tag.endswith("}f") and element.get("r"):
            value = element.findtext("{*}v")
            stored[element.attrib["r"]] = value if element.get("t") == "str" else value or None
        elif tag == "mergeCell":
            first, _, last = element.attrib["ref"].partition(":")
            last_row, _ = coordinate_to_tuple(last or first)
            markup.merged_down_to[coordinate_to_tuple(first)] = last_row
        elif tag == "row":
            if element.get("hidden") in ("1", "true"):
                markup.hidden_rows.add(int(element.get("r", 0)))
            element.clear()
    # Some libraries store 0 for every formula, and ask the next program to work them out.
    stubs = set(stored.values()) == {"0"} and b"fullCalcOnLoad" in archive.read("xl/workbook.xml")
    for address, value in stored.items():
        if value is None or stubs:
            markup.uncomputed[coordinate_to_tuple(address)] = NO_STORED_VALUE + address
    return markup


def _too_large(path: str) -> InputError:
    return InputError(f"{path}: the workbook expands beyond the limit of {MAX_FILE_BYTES >> 20} MB")
