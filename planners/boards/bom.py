"""Adding what a bill of materials (BOM) says about each part."""

import re
from collections.abc import Iterator
from dataclasses import replace

from duoplan.planners.boards.columns import parse_columns
from duoplan.planners.boards.features import feature
from duoplan.planners.boards.kinds import same_value
from duoplan.planners.boards.layout import Wanted
from duoplan.planners.boards.placements import PartFields, Placement, part_fields
from duoplan.planners.boards.table import Table, read_tables
from duoplan.planners.boards.unfitted import says_unfitted
from duoplan.planners.boards.words import listed
from duoplan.planners.errors import InputError
from duoplan.planners.model.layout import MAX_PARTS

_RANGE = re.compile(r"(\D{1,20})(\d{1,6})(?:[-–~]|\.\.\.?)(?:\1)?(\d{1,6})")
# How panels tell their boards apart: R1_2, R1-2, R1#2, R1 (2), R1_B2 and Board_2-R1.
_PANEL_MARKS = re.compile(r"(?:[-_#.:/@ ][a-z]{0,5}\d{0,4}| ?[(\[]\d{1,4}[)\]])$")
_PANEL_PREFIX = re.compile(r"^(?:board|pcb|panel|[bp])?_?\d{1,4}[-_:./]")
_MOST_ROWS_A_PART = 8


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
            own = entries.setdefault(listed_name, [])
            own += [fields] * (fields not in own and len(own) < _MOST_ROWS_A_PART)
    missing: list[str] = []
    if not entries:
        raise InputError(f"{path}: it lists no parts")
    result, through_panel, twice, changed = [], [], [], []
    for placement in placements:
        shown = placement.designator
        name = next((name for name in _names(shown) if name in entries), None)
        if name is None:
            missing += [shown or "(unnamed)"] * (not feature(placement))
        elif name != shown.casefold():
            through_panel.append(f"{shown} as {name.upper()}")
        own = entries.get(name or "", [])
        if len(own) > 1:
            values = (f["value"] or " ".join(f["part_numbers"]) or f["package"] for f in own)
            twice.append(f"{shown} ({' and '.join(values)})")
        elif own and _contradicts(own[0], placement):
            changed.append(f"{shown} ({placement.value} and {own[0]['value']})")
        for fields in own:
            placement = _with(placement, fields)
        result.append(placement)
    for names, note in (
        (missing, f"Warning: {len(missing)} of {len(placements)} rows are not in {path}"),
        (through_panel, f"{len(through_panel)} rows are found in {path} without a panel's mark"),
        (twice, f"Warning: {path} gives one designator different parts; all count for its kind"),
        (changed, f"Warning: the file and {path} give different values; both count for the kind"),
    ):
        notes += [f"{note}: {listed(names, 4)}."] * bool(names)
    return result


def _entries(table: Table, on_board: set[str]) -> Iterator[tuple[str, PartFields]]:
    count, fields, continued = 0, None, False
    for row in table.rows:
        cell = row.get("designator").casefold()
        # A long list of designators may run on over lines that hold nothing else.
        if fields is None or not (continued and sum(map(bool, row.cells)) == 1):
            fields = part_fields(row)
        continued = cell.endswith(",")
        for name, marked in _designators(cell, on_board):
            if (count := count + 1) > 10 * MAX_PARTS:
                raise table.error(
                    row, f"far more designators than the limit of {MAX_PARTS:,} parts"
                )
            yield name, (fields | {"marked_unfitted": True}) if marked else fields


def _designators(cell: str, on_board: set[str]) -> Iterator[tuple[str, bool]]:
    """Each name in a list such as `R1-R4, R7 (DNP)`, and whether it is marked as not fitted."""
    if cell in on_board:
        yield from [(cell, False)] * bool(cell)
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


def _names(designator: str) -> Iterator[str]:
    """The names under which a BOM may list a part, the closest first."""
    for name in dict.fromkeys(
        [designator.casefold(), _PANEL_PREFIX.sub("", designator.casefold())]
    ):
        for _ in range(3):
            yield name
            name = _PANEL_MARKS.sub("", name)


def _contradicts(fields: PartFields, placement: Placement) -> bool:
    """Only amounts can contradict: a name and a part number are two ways to tell one part."""
    values = fields["value"], placement.value
    amounts = all(re.fullmatch(r"\d[\d.,]{0,5} ?\w{0,3}", value) for value in values)
    return amounts and not same_value(*values, placement.designator)


def _with(placement: Placement, fields: PartFields) -> Placement:
    value, package = fields["value"] or placement.value, placement.package or fields["package"]
    others = placement.value, *placement.details, *fields["details"], fields["package"]
    if not (value or fields["part_numbers"]):  # A second name of the package is not a value.
        package, others = " ".join(dict.fromkeys([package, fields["package"]])).strip(), others[:-1]
    return replace(
        placement,
        value=value,
        package=package,
        marked_unfitted=placement.marked_unfitted or fields["marked_unfitted"],
        details=tuple(text for text in dict.fromkeys(others) if text not in ("", value, package)),
        part_numbers=tuple(dict.fromkeys(placement.part_numbers + fields["part_numbers"])),
        description=fields["description"] or placement.description,
        category=placement.category or fields["category"],
    )
