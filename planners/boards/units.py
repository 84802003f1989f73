"""A table's positions in millimetres: by the unit it states, the user's, or the plausible one."""

import re
from bisect import bisect
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from duoplan.planners.boards.headerless import XYRS
from duoplan.planners.boards.lengths import (
    MILLIMETRES,
    UNIT,
    Length,
    parse_length,
    parse_unit,
    unit_in_title,
)
from duoplan.planners.boards.table import Row, Table
from duoplan.planners.boards.words import quoted
from duoplan.planners.errors import InputError

_LARGEST_MM = 700  # The plausible extent of a board's parts.
_FARTHEST_MM = 1000  # And their distance from the origin.
_PAGE_INCHES = 12  # A board is seldom drawn farther from the origin than a page is wide.
_CLOSEST_MM = 0.45  # Nearer than this, most parts would lie on their neighbours.
# A lone `in` is the unit only where no word follows it.
_WORD = rf"(?<![\w.])(?<!\d )(?!in\s+[^\W\d])(?P<unit>{UNIT}|metric)(?![\w\\/-])"
_KEY = r"(?:\b|_)(?:u?units?|einheit(?:en)?|unités?|单位)"
# A line about something else that is measured, or a path, states no unit for positions.
_OTHER_MATTER = re.compile(
    r"^\W*(board |pcb |panel )?(size|thickness|width|height|grid|pitch)\b|"
    r'^\W*board dim|^"?[A-Z]:\\',
    re.I,
)
# The surest way of stating a unit comes first.
_STATEMENTS = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"{_KEY}\b[^=:]{{0,20}}[=:]\s*(?P<scale>0?\.0*1|1(?:/10+)?)\s*(?P<unit>{UNIT})\b",
        rf"{_KEY}\b[^=:]{{0,20}}[=:,;\t].*?{_WORD}",
        rf"\b(?:u?units?|coord\w*|dimensions?|positions?|locations?|measure\w*|x\W+y)\b.*?{_WORD}",
        rf"(?:\bin |^\W*|[(\[!,;\t\"]){_WORD}\s*(?:[)\]!,;\t\".]|$)",
    )
]


class _Unit(NamedTuple):
    name: str
    millimetres: Decimal


def positions_mm(
    table: Table, sides: list[str], given: str | None, notes: list[str]
) -> list[tuple[float, float]]:
    """`given` is the user's unit, for the numbers to which the file gives none."""
    points = [[_length(table, row, axis) for axis in "xy"] for row in table.rows]
    _refuse_doubtful_commas(table)
    units = _stated_units(table, points, notes)
    stated = {unit for pair in units for unit in pair if unit}
    usual = None
    if any(None in pair for pair in units):
        if given or len(stated) != 1:
            usual = _named(given or _plausible_unit(table, points, sides, notes))
        else:
            (usual,) = stated
            notes.append(f"Some positions name no unit; assuming {usual.name}, like the others.")
    elif given and stated != {_named(given)}:
        names = " and ".join(sorted(unit.name for unit in stated))
        notes.append(f"Warning: --unit {given} is not used, as {table.source} states {names}.")

    def millimetres(length: Length, unit: _Unit | None) -> float:
        return float(length.number * (unit or usual or _named("mm")).millimetres)

    return [
        (millimetres(x, x_unit), millimetres(y, y_unit))
        for (x, y), (x_unit, y_unit) in zip(points, units, strict=True)
    ]


def _named(name: str) -> _Unit:
    return _Unit(name, MILLIMETRES[name])


def _length(table: Table, row: Row, axis: str) -> Length:
    length = parse_length(row.get(axis))
    if length is None:
        found = f"{quoted(row.get(axis))} is not a number" if row.get(axis) else "it is missing"
        raise table.error(row, f"cannot read {axis}, as {found}: {quoted(row.line.text)}")
    return length


def _refuse_doubtful_commas(table: Table) -> None:
    cells = [(row, row.get(axis)) for row in table.rows for axis in "xy"]
    for mark, other in (",.", ".,"):
        marked = [(row, cell) for row, cell in cells if mark in cell and other not in cell]
        grouped = all(re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}\D*", cell) for _, cell in marked)
        # `1,250` is in doubt beside `980` too: a decimal comma would give `980,000`.
        unlike = r"[^,]*" if mark == "," else r".*\d,\d.*"
        if marked and grouped and any(re.fullmatch(unlike, c) for _, c in cells if c != "0"):
            row, cell = marked[0]
            raise table.error(
                row,
                f"in {cell!r}, {mark!r} may mark decimals or thousands; "
                "save the positions with decimal points and no separator of thousands",
            )


def _stated_units(
    table: Table, points: list[list[Length]], notes: list[str]
) -> list[list[_Unit | None]]:
    """For each number, the unit that is stated nearest to it."""
    x_title, y_title = (unit_in_title(table.title(axis)) for axis in "xy")
    in_titles = x_title or y_title, y_title or x_title
    numbers, in_remarks = _remarked_units(table)
    if in_titles[0] and in_remarks and _named(in_titles[0]) not in in_remarks:
        notes.append(
            f"Warning: line {numbers[0]} states {in_remarks[0].name}, but the header states "
            f"{in_titles[0]}, which is believed."
        )
    units = []
    for row, point in zip(table.rows, points, strict=True):
        in_row = parse_unit(row.get("unit")) if row.get("unit") else None
        # Files that were joined end to end have a statement above each part.
        above = in_remarks[max(bisect(numbers, row.line.number) - 1, 0)] if numbers else None
        names = [own or in_row or title for (_, own), title in zip(point, in_titles, strict=True)]
        units.append([_named(name) if name else above for name in names])
    return units


def _remarked_units(table: Table) -> tuple[list[int], list[_Unit]]:
    """The lines that state a unit in the surest way that any does, and their units."""
    remarks = [line for line in table.remarks if not _OTHER_MATTER.search(line.text)]
    for pattern in _STATEMENTS:
        found = {n: match for n, text in remarks if (match := pattern.search(text[:300]))}
        if found:
            return list(found), [_scaled(match) for match in found.values()]
    return [], []


def _scaled(statement: re.Match[str]) -> _Unit:
    unit = _named(parse_unit(statement["unit"]) or "mm")
    scale = statement.groupdict().get("scale", "1")
    if scale == "1":
        return unit
    above, _, below = scale.partition("/")
    return _Unit(f"{scale} {unit.name}", unit.millimetres * Decimal(above) / Decimal(below or 1))


def _plausible_unit(
    table: Table, points: list[list[Length]], sides: list[str], notes: list[str]
) -> str:
    xy = np.array([[float(length.number) for length in point] for point in points])
    # The outer twentieths are left out, as mechanical rows may be parked far away.
    inner = np.sort(xy, axis=0)[len(xy) // 20 : len(xy) - len(xy) // 20]
    extent, reach = float(np.ptp(inner, axis=0).max()), float(np.abs(inner).max())
    spacing = _spacing(xy, np.array(sides))
    roomy_in_mil = spacing * 0.0254 >= _CLOSEST_MM
    if _is_xyrs(table) and reach > 100 and (roomy_in_mil or not extent):
        notes.append("The file names no unit; assuming mil, which XYRS files use.")
        return "mil"
    unit, rival = "mm", None
    if 0 < extent < 8 and reach * 25.4 <= _FARTHEST_MM:
        # A tiny board in mm and a usual one in inches differ in how near the neighbours are.
        roomy = reach > _PAGE_INCHES or (spacing >= 2 * _CLOSEST_MM and extent >= 2.5)
        unit, rival = ("inch", None) if spacing < _CLOSEST_MM else ("mm" if roomy else "", "inch")
    elif spacing < _CLOSEST_MM / 2 and 0 < extent * 25.4 <= _LARGEST_MM:
        rival = "inch"
    elif extent > _LARGEST_MM:
        could_be_microns = extent >= 8000 and spacing >= 1000
        fits = roomy_in_mil and extent * 0.0254 <= _LARGEST_MM and not could_be_microns
        unit = "mil" if fits else ""
    elif extent > 250 and roomy_in_mil:
        rival = "mil"
    if not unit:
        raise InputError(
            f"{table.source}: it names no unit, and its parts span {extent:g}, which leaves it "
            f"in doubt; give --unit {', '.join(MILLIMETRES)}"
        )
    if unit != "mm":
        notes.append(
            f"Warning: the file names no unit, and only {unit} gives a plausible board; "
            "--unit overrides it."
        )
    elif rival:
        notes.append(
            f"Warning: the file names no unit; assuming mm, so that the parts span {extent:g} mm. "
            f"If that is wrong, try --unit {rival}."
        )
    else:
        notes.append("The file names no unit; assuming mm.")
    return unit


def _is_xyrs(table: Table) -> bool:
    shaped = table.columns[:5] == XYRS[:5] and table.columns[5:8].count("number") == 2
    return shaped or table.source.lower().endswith(".xyrs")


def _spacing(xy: np.ndarray, sides: np.ndarray) -> float:
    """The median distance from a part to its nearest neighbour on the same side."""
    nearest = []
    for index in range(0, len(xy), len(xy) // 100 + 1):
        distances = np.hypot(*(xy - xy[index]).T)
        others = distances[(distances > 0) & (sides == sides[index])]
        nearest += [others.min()] if len(others) else []
    return float(np.median(nearest) if nearest else np.hypot(*np.ptp(xy, axis=0)))
