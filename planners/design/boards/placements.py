"""The rows of a pick-and-place file, in millimetres and with their sides."""

import re
from bisect import bisect
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

from duoplan.planners.design.boards.angles import EAGLES_ANGLE, angles_in_degrees
from duoplan.planners.design.boards.columns import parse_columns
from duoplan.planners.design.boards.layout import Wanted
from duoplan.planners.design.boards.lengths import whole_number
from duoplan.planners.design.boards.sides import (
    side_if_mirrored,
    side_in_cell,
    side_in_name,
    side_in_remark,
)
from duoplan.planners.design.boards.table import Row, Table, read_tables
from duoplan.planners.design.boards.units import positions_mm
from duoplan.planners.design.boards.words import quoted
from duoplan.planners.errors import InputError
from duoplan.planners.model.layout import MAX_PARTS

_PLACEHOLDER = re.compile(r"[-~*?.]+|#?n/a|\(?(unknown|none|null|tbd)\)?|<unspecified.*>", re.I)
KICAD_5, EAGLE = "KiCad 5", "Eagle"
# KiCad 5.99 was the name of 6 before its release.
_KICAD_5_BANNER = re.compile(r"Printed by .*version\D*5\.[01]\b", re.I)
_EAGLES_FILE_NAME = re.compile(r".*\.mn[bt]|PnP_.*_(front|back)\.\w+", re.I)


@dataclass(frozen=True)
class Placement:
    designator: str
    side: str
    x_mm: float
    y_mm: float
    value: str = ""
    package: str = ""
    marked_unfitted: bool = False
    details: tuple[str, ...] = ()
    """What else says which part it is: a device's name, a tolerance, a voltage."""
    part_numbers: tuple[str, ...] = ()
    description: str = ""
    category: str = ""
    """What a column such as `Type` calls it."""
    stage: int | None = None
    angle: float | None = None
    """In degrees anticlockwise, as the file sees the part."""
    exporter: str = ""
    """`KICAD_5` or `EAGLE` (which Fusion is too), as they see the bottom side in their own ways."""


class PartFields(TypedDict):
    """The fields of a placement that a bill of materials has too."""

    value: str
    package: str
    marked_unfitted: bool
    details: tuple[str, ...]
    part_numbers: tuple[str, ...]
    description: str
    category: str
    stage: int | None


def read_placements(
    path: str,
    unit: str | None,
    notes: list[str],
    *,
    side: str | None = None,
    columns: str = "",
    encoding: str | None = None,
    sheet: str | None = None,
) -> list[Placement]:
    """Every row of the file. Assumptions are added to `notes`.

    `unit` applies to rows that name none, and `side` to a file that names none.
    `columns` is the text of `--columns`.
    """
    wanted = Wanted(True, parse_columns(columns, "--columns"), "--columns")
    tables = read_tables(path, wanted, notes, encoding, sheet)
    count = sum(len(table.rows) for table in tables)
    if not 0 < count <= MAX_PARTS:
        raise InputError(f"{path}: {count:,} rows; the limit is 1 to {MAX_PARTS:,} parts")
    placements = []
    for table in (table for table in tables if table.rows):
        by_name = side_in_name(table.sheet) or side_in_name(Path(path).name)
        sides = _sides(table, side if len(tables) == 1 else None, by_name, notes)
        points = positions_mm(table, sides, unit, notes)
        angles, exporter = angles_in_degrees(table, notes), _exporter(table, path)
        placements += [
            Placement(
                row.get("designator"), its_side, *at, **part_fields(row), angle=a, exporter=exporter
            )
            for row, its_side, at, a in zip(table.rows, sides, points, angles, strict=True)
        ]
    return placements


def part_fields(row: Row) -> PartFields:
    values, packages, numbers, descriptions = (
        [cell for cell in row.all(role) if not _PLACEHOLDER.fullmatch(cell)]
        for role in ("value", "package", "mpn", "description")
    )
    # A `Name` beside the designator may only repeat it.
    values = [value for value in values if value != row.get("designator")] or values
    if not (values or numbers):
        packages = [" ".join(dict.fromkeys(packages))]
    return PartFields(
        value=next(iter(values), ""),
        package=next(iter(packages), ""),
        marked_unfitted=row.is_unfitted(),
        details=(*values[1:], *packages[1:]),
        part_numbers=tuple(numbers),
        description=next(iter(descriptions), ""),
        category=row.get("type"),
        stage=whole_number(row.get("stage")),
    )


def _exporter(table: Table, path: str) -> str:
    if any(_KICAD_5_BANNER.search(text[:300]) for _, text in table.remarks):
        return KICAD_5
    angles = (EAGLES_ANGLE.fullmatch(row.get("angle")) for row in table.rows)
    has_its_angles = any(angle and angle["mirrored"] for angle in angles)
    return EAGLE if has_its_angles or _EAGLES_FILE_NAME.fullmatch(Path(path).name) else ""


def _sides(table: Table, given: str | None, by_name: str | None, notes: list[str]) -> list[str]:
    """Each row's side: its own, the one stated above it, the user's, or the one in the name."""
    stated = {n: side for n, text in table.remarks if (side := side_in_remark(text))}
    numbers = list(stated)
    sides = []
    for row in table.rows:
        above = bisect(numbers, row.line.number)
        sides.append(_own_side(table, row) or (stated[numbers[above - 1]] if above else None))
    if None not in sides:
        return [side for side in sides if side]
    if any(sides) and not by_name:
        row = table.rows[sides.index(None)]
        raise table.error(row, f"it names no side, though other rows do: {quoted(row.line.text)}")
    usual = by_name if any(sides) else given or by_name
    if usual is None:
        notes.append("The file names no side; assuming top. --side bottom overrides it.")
    elif by_name and usual != by_name:
        notes.append(f"Warning: its name says {by_name}, but --side puts the parts on the {usual}.")
    elif by_name and usual != given:
        notes.append(f"Rows that name no side are on the {usual}, going by the name.")
    return [side or usual or "top" for side in sides]


def _own_side(table: Table, row: Row) -> str | None:
    if cell := row.get("side"):
        side = side_in_cell(cell)
    elif "mirror" in table.columns:
        side = side_if_mirrored(cell := row.get("mirror"))
    elif angle := EAGLES_ANGLE.fullmatch(row.get("angle")):
        return "bottom" if angle["mirrored"] else None if "side" in table.columns else "top"
    else:
        return None
    if side is None:
        raise table.error(
            row, f"the side {quoted(cell)} is neither top nor bottom; write one of those"
        )
    return side
