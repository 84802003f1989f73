"""Adding what a bill of materials (BOM) says about each part."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from duoplan.planners.design.boards.columns import parse_columns
from duoplan.planners.design.boards.features import feature
from duoplan.planners.design.boards.kinds import same_value
from duoplan.planners.design.boards.layout import Wanted
from duoplan.planners.design.boards.placements import PartFields, Placement, part_fields
from duoplan.planners.design.boards.table import Row, Table, read_tables
from duoplan.planners.design.boards.unfitted import is_only_a_mark, says_unfitted
from duoplan.planners.design.boards.words import (
    NAMES,
    PANEL_PREFIX,
    is_designator,
    listed,
    squashed,
    without_library,
)
from duoplan.planners.errors import InputError
from duoplan.planners.model.layout import MAX_PARTS

_RANGE = re.compile(r"(\D{1,20})(\d{1,6})(?:[-–~]|\.\.\.?)(?:\1)?(\d{1,6})")
# How panels tell their boards apart: R1_2, R1-2, R1#2, R1 (2) and R1_B2.
_PANEL_MARKS = re.compile(r"(?:[-_#.:/@ ][a-z]{0,5}\d{0,4}| ?[(\[]\d{1,4}[)\]])$")
_MOST_ROWS_A_PART = 8
_MOST_NAMES = 10 * MAX_PARTS


def apply_bom(
    placements: list[Placement],
    path: str,
    notes: list[str],
    *,
    columns: str = "",
    encoding: str | None = None,
    sheet: str | None = None,
) -> list[Placement]:
    """The placements, with all that the BOM says added to all that they say."""
    wanted = Wanted(False, parse_columns(columns, "--bom-columns"), "--bom-columns")
    on_board = {placement.designator.casefold() for placement in placements}
    entries: dict[str, list[PartFields]] = {}
    for table in read_tables(path, wanted, notes, encoding, sheet):
        for listed_name, fields in _entries(table, on_board):
            listings = entries.setdefault(listed_name, [])
            if fields not in listings and len(listings) < _MOST_ROWS_A_PART:
                listings.append(fields)
    if not entries:
        raise InputError(f"{path}: it lists no parts")
    result, missing, through_panel, twice, changed = [], [], [], [], []
    unplaced = dict(entries)
    for placement in placements:
        shown = placement.designator
        name = next((name for name in _names(shown, on_board) if name in entries), None)
        if name is None and not feature(placement):
            missing.append(shown or "(unnamed)")
        elif name and name != shown.casefold():
            through_panel.append(f"{shown} as {name.upper()}")
        listings = entries.get(name or "", [])
        unplaced.pop(name or "", None)
        if len(listings) > 1:
            values = (f["value"] or " ".join(f["part_numbers"]) or f["package"] for f in listings)
            twice.append(f"{shown} ({' and '.join(values)})")
        elif listings and _contradicts(listings[0], placement):
            changed.append(f"{shown} ({placement.value} and {listings[0]['value']})")
        for fields in listings:
            placement = _with(placement, fields)
        result.append(placement)
    lost = [name.upper() for name, listings in unplaced.items() if _is_fitted(name, listings[0])]
    for names, note in (
        (lost, f"Warning: {len(lost)} parts of {path} have no position here, and are not placed"),
        (missing, f"Warning: {len(missing)} of {len(placements)} rows are not in {path}"),
        (through_panel, f"{len(through_panel)} rows are found in {path} without a panel's mark"),
        (twice, f"Warning: {path} gives one designator different parts; all count for its kind"),
        (changed, f"Warning: the file and {path} give different values; both count for the kind"),
    ):
        if names:
            notes.append(f"{note}: {listed(names)}.")
    return result


def _is_fitted(name: str, fields: PartFields) -> bool:
    """Whether an entry is a part to place, and no heading, feature or part that is left out."""
    row = Placement(name, "top", 0, 0, **fields)
    return is_designator(name) and not (row.marked_unfitted or feature(row))


def _entries(table: Table, on_board: set[str]) -> Iterator[tuple[str, PartFields]]:
    count, fields, continued, under_dnp = 0, None, False, False
    for row in table.rows:
        cell = row.get("designator").casefold()
        filled = list(filter(None, row.cells))
        names = dict(islice(_designators(cell, on_board), _MOST_NAMES + 1))
        if (count := count + len(names)) > _MOST_NAMES:
            raise table.error(row, f"far more designators than the limit of {MAX_PARTS:,} parts")
        if len(filled) == 1 and not continued and not any(map(is_designator, names)):
            under_dnp = is_only_a_mark(filled[0])  # A heading holds until the next one.
        # A long list of designators may run on over lines that hold nothing else.
        if fields is None or not (continued and len(filled) == 1):
            fields = part_fields(row)
        continued = cell.endswith(",")
        singled_out = _singled_out(row, on_board) & names.keys()
        for name, marked in names.items():
            by_row = name in singled_out if singled_out else fields["marked_unfitted"]
            yield name, fields | {"marked_unfitted": marked or by_row or under_dnp}


def _singled_out(row: Row, on_board: set[str]) -> set[str]:
    """The parts that a cell such as `DNP: R2, R5` names, or `R2` under a title such as `DNP`."""
    names = set()
    for cell in row.cells:
        if cell != row.get("designator") and (lists := NAMES.findall(cell)):
            rest = NAMES.sub("", cell)
            if is_only_a_mark(rest) or (cell in row.all("dnp") and not squashed(rest)):
                named = _designators(",".join(lists).casefold(), on_board)
                names |= {name for name, _ in islice(named, _MOST_NAMES)}
    return names


def _designators(cell: str, on_board: set[str]) -> Iterator[tuple[str, bool]]:
    """Each name in a list such as `R1-R4, R7 (DNP)`, and whether it is marked as not fitted."""
    if cell and cell in on_board:
        yield cell, False
        return
    cell = re.sub(r" ?([-–~]|\.\.+) ?", r"\1", " ".join(cell.split()))
    for word, remark in re.findall(r"([^,;|\s(]+) ?(\([^()]*\))?", cell):
        marked = says_unfitted(remark.strip("()"))
        span = None if word in on_board else _RANGE.fullmatch(word)
        if remark[1:-1].isdigit():
            yield from ((word + gap + remark, False) for gap in ("", " "))
        elif span and int(span[2]) < int(span[3]):
            numbers = range(int(span[2]), int(span[3]) + 1)
            yield from ((f"{span[1]}{n:0{len(span[2])}}", marked) for n in numbers)
        else:
            yield word, marked


def _names(designator: str, on_board: set[str]) -> Iterator[str]:
    """The names under which a BOM may list a part, the closest first."""
    whole = designator.casefold()
    for name in dict.fromkeys([whole, PANEL_PREFIX.sub("", whole)]):
        for _ in range(3):
            yield name
            name = _PANEL_MARKS.sub("", name)
    # R1A is a copy of R1, unless the board has an R1 too.
    if re.search(r"\d[a-z]$", whole) and whole[:-1] not in on_board:
        yield whole[:-1]


def _contradicts(fields: PartFields, placement: Placement) -> bool:
    """Only amounts can contradict: a name and a part number are two ways to tell one part."""
    values = fields["value"], placement.value
    amounts = all(re.fullmatch(r"\d[\d.,]{0,5} ?\w{0,3}", value) for value in values)
    return amounts and not same_value(*values, placement.designator)


def _with(placement: Placement, fields: PartFields) -> Placement:
    value, package = fields["value"] or placement.value, placement.package or fields["package"]
    others = [placement.value, *placement.details, *fields["details"]]
    if fields["package"] and without_library(fields["package"]) != without_library(package):
        if value or fields["part_numbers"]:
            others.append(fields["package"])
        else:  # As a detail, a second name of the package would pass for a value.
            package = f"{package} {fields['package']}"
    return replace(
        placement,
        value=value,
        package=package,
        marked_unfitted=placement.marked_unfitted or fields["marked_unfitted"],
        details=tuple(text for text in dict.fromkeys(others) if text not in ("", value, package)),
        part_numbers=tuple(dict.fromkeys(placement.part_numbers + fields["part_numbers"])),
        description=fields["description"] or placement.description,
        category=placement.category or fields["category"],
        stage=fields["stage"] if placement.stage is None else placement.stage,
    )
