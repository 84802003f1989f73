"""The rows of a pick-and-place file, in millimetres and with their sides."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from duoplan.planners.boards.columns import (
    MILLIMETRES,
    parse_length,
    parse_side,
    side_in_name,
    unit_in,
)
from duoplan.planners.boards.table import Table, read_table
from duoplan.planners.errors import InputError
from duoplan.planners.model.layout import MAX_PARTS

_SMALLEST_MM, _LARGEST_MM = 8, 700  # The plausible extent of a board's parts.
_YES, _NO = {"yes", "y", "true", "1", "x", "dnp", "dni"}, {"no", "n", "false", "0"}


@dataclass(frozen=True)
class Placement:
    designator: str
    side: str
    x_mm: float
    y_mm: float
    value: str = ""
    package: str = ""
    marked_unfitted: bool = False


def read_placements(path: str, unit: str | None, notes: list[str]) -> list[Placement]:
    """`unit` applies to values that name none of their own. Assumptions are added to `notes`."""
    table = read_table(path, {"designator", "x", "y"})
    if not 0 < len(table.rows) <= MAX_PARTS:
        raise InputError(f"{path}: {len(table.rows):,} rows; the limit is 1 to {MAX_PARTS:,} parts")
    points = [[_length(path, number, row, axis) for axis in "xy"] for number, row in table.rows]
    stated = re.search(r"\bunits?\b[^=:\n]*[=:\t,;]\W*(\w+)", table.banner, re.I)
    unit = unit or unit_in(table.titles.get("x", "")) or (unit_in(stated[1]) if stated else None)
    written = {own for point in points for _, own in point}
    if unit is None and None in written:
        unit = (
            next(iter(written - {None})) if len(written) == 2 else _guess_unit(path, points, notes)
        )
    usual_side = _file_side(path, table, notes)
    placements = []
    for (number, row), point in zip(table.rows, points, strict=True):
        side = parse_side(row["side"]) if row.get("side") else usual_side
        if side is None:
            raise InputError(
                f"{path}, line {number}: the side {row.get('side', '')!r} is neither top nor bottom"
            )
        x, y = (float(value * MILLIMETRES[own or unit or "mm"]) for value, own in point)
        kind = row.get("value", ""), row.get("package", "")
        placements.append(Placement(row.get("designator", ""), side, x, y, *kind, _unfitted(row)))
    return placements


def apply_bom(placements: list[Placement], path: str, notes: list[str]) -> list[Placement]:
    """Take values and packages from a bill of materials, whose rows may list many designators."""
    rows = {}
    for _, row in read_table(path, {"designator", "value"}).rows:
        rows.update(dict.fromkeys(_designators(row.get("designator", "")), row))
    if missing := [p.designator for p in placements if p.designator not in rows]:
        notes.append(f"{len(missing)} rows are not in {path}, such as {missing[0]!r}.")
    return [
        replace(
            p,
            value=row.get("value", ""),
            package=row.get("package") or p.package,
            marked_unfitted=p.marked_unfitted or _unfitted(row),
        )
        if (row := rows.get(p.designator, {}))
        else p
        for p in placements
    ]


def _designators(cell: str) -> list[str]:
    names = re.split(r"[,;\s]+", cell)
    for prefix, first, last in re.findall(r"\b([A-Za-z]+)(\d{1,4})\s*-\s*(?:\1)?(\d{1,4})\b", cell):
        names += [f"{prefix}{number}" for number in range(int(first), int(last) + 1)]
    return [name for name in names if name]


def _unfitted(row: dict[str, str]) -> bool:
    return row.get("omit", "").casefold() in _YES or row.get("fit", "").casefold() in _NO


def _length(path: str, number: int, row: dict[str, str], axis: str) -> tuple[Decimal, str | None]:
    length = parse_length(row.get(axis, ""))
    if length is None:
        raise InputError(
            f"{path}, line {number}: cannot read {axis} in {row['line'].strip()[:80]!r}"
        )
    return length


def _guess_unit(path: str, points: list[list[tuple[Decimal, str | None]]], notes: list[str]) -> str:
    # The outer twentieths are left out, as mechanical rows may be parked far away.
    axes = [sorted(point[axis][0] for point in points) for axis in range(2)]
    extent = max(values[-1 - len(values) // 20] - values[len(values) // 20] for values in axes)
    plausible = [
        unit for unit, size in MILLIMETRES.items() if _SMALLEST_MM <= extent * size <= _LARGEST_MM
    ]
    if "mm" in plausible or not extent:
        notes.append("The file names no unit; assuming mm.")
        return "mm"
    if len(plausible) != 1:
        raise InputError(
            f"{path}: it names no unit, and its parts span {extent:g}; give --unit mm, mil or inch"
        )
    notes.append(
        f"Warning: the file names no unit, and only {plausible[0]} "
        "gives a plausible board; --unit overrides it."
    )
    return plausible[0]


def _file_side(path: str, table: Table, notes: list[str]) -> str | None:
    """The side of rows that name none; None if the other rows do, and nothing else tells."""
    stated = re.search(r"\bside\s*[=:]\s*([\w.]+)", table.banner, re.I)
    side = (parse_side(stated[1]) if stated else None) or side_in_name(Path(path).name)
    if side is None and "side" not in table.titles:
        notes.append("The file names no side; assuming top.")
        return "top"
    return side
