"""A table's positions in millimetres, by a stated unit or else the plausible one."""

import re
from bisect import bisect
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from duoplan.planners.design.boards.headerless import XYRS
from duoplan.planners.design.boards.lengths import (
    MILLIMETRES,
    UNIT,
    Length,
    parse_length,
    parse_unit,
    unit_in_title,
)
from duoplan.planners.design.boards.table import Row, Table
from duoplan.planners.design.boards.words import quoted, squashed
from duoplan.planners.errors import InputError

_LARGEST_MM = 700  # The plausible extent of a board's parts.
_TINY_MM = 8  # Few boards are smaller.
_FARTHEST_MM = 1000  # The plausible distance of parts from the origin.
_PAGE_INCHES = 12  # A board is seldom drawn farther from the origin than a page is wide.
_CLOSEST_MM = 0.45  # Nearer than this, most parts would lie on their neighbours.
# A lone `in` is the unit only where no word follows it.
_WORD = rf"(?<![\w.])(?<!\d )(?!in\s+[^\W\d])(?P<unit>{UNIT}|metric)(?![\w\\/-])"
_KEY = r"(?:\b|_)(?:u?units?|(?:maß)?einheit(?:en)?|unités?|单位)"
# These are too short or too rare to look for in prose, so they count only as a whole answer.
_RARE_UNITS = {r"m|met(?:er|re)s?": Decimal(1000), r"nm|nanomet(?:er|re)s?": Decimal("1e-6")}
_WHOLE_ANSWER = re.compile(rf"^\W*{_KEY}(?: used)?\s*[=:]\s*([^\W\d]+)\W*$", re.I)
# A line or a clause about something else that is measured, or a path, states no unit for positions.
_MEASURED = r"(?:board |pcb |panel )?(?:size|thickness|width|height|grid|pitch)s?\b"
_OTHER_MATTER = re.compile(
    rf"^\W*(?:{_MEASURED}|board dim).*?(?=[,;]\s*{_KEY}\s*[=:]|$)|"
    rf'^"?[A-Z]:\\.*|\b{_MEASURED}[^,;&]{{0,12}}[,;]',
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
    """`given` is the user's unit. It beats the header and the banner, but not a row's own."""
    points = [[_length(table, row, axis) for axis in "xy"] for row in table.rows]
    _refuse_doubtful_commas(table)
    xy = [[length.number for length in point] for point in points]
    in_rows = [
        [_named(length.unit or parse_unit(row.get("unit"))) for length in point]
        for row, point in zip(table.rows, points, strict=True)
    ]
    above = _units_above(table, notes)
    if chosen := _named(given):
        if names := _names(in_rows) - {chosen.name}:
            notes.append(
                f"Warning: --unit {given} is not used for the rows of {table.source} that state "
                f"{' and '.join(sorted(names))} themselves."
            )
        elif (names := _names(above) - {chosen.name}) and not all(map(all, in_rows)):
            notes.append(
                f"Warning: {table.source} states {' and '.join(sorted(names))}, "
                f"but --unit {given} overrules it."
            )
    units = [
        [in_row or chosen or stated for in_row, stated in zip(*pairs, strict=True)]
        for pairs in zip(in_rows, above, strict=True)
    ]
    known = {unit for pair in units for unit in pair if unit}
    usual = next(iter(known), None)
    if usual and len(known) == 1 and not all(map(all, units)):
        notes.append(f"Some positions name no unit; assuming {usual.name}, like the others.")
    elif not (usual and all(map(all, units))):
        name = _plausible_unit(table, np.array(xy, float), sides, notes)
        usual = _Unit(name, MILLIMETRES[name])
    return [
        (float(x * (x_unit or usual).millimetres), float(y * (y_unit or usual).millimetres))
        for (x, y), (x_unit, y_unit) in zip(xy, units, strict=True)
    ]


def _named(name: str | None) -> _Unit | None:
    return _Unit(name, MILLIMETRES[name]) if name else None


def _rare(word: str) -> _Unit | None:
    sizes = (size for names, size in _RARE_UNITS.items() if re.fullmatch(names, word, re.I))
    return next((_Unit(word.lower(), size) for size in sizes), None)


def _names(units: list[list[_Unit | None]]) -> set[str]:
    return {unit.name for pair in units for unit in pair if unit}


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


def _units_above(table: Table, notes: list[str]) -> list[list[_Unit | None]]:
    """For each row's x and y, the unit in the column's title, or else in a remark."""
    x_unit, y_unit = (_titled_unit(table.title(axis)) for axis in "xy")
    remarked = _remarked_units(table, notes)
    numbers = list(remarked)
    if x_unit and remarked and x_unit not in remarked.values():
        notes.append(
            f"Warning: line {numbers[0]} states {remarked[numbers[0]].name}, but the header "
            f"states {x_unit.name}, which comes first."
        )
    if x_unit or y_unit or not remarked:
        return [[x_unit or y_unit, y_unit or x_unit] for _ in table.rows]
    # Files that were joined end to end have a statement above each part.
    nearest = (numbers[max(bisect(numbers, row.line.number) - 1, 0)] for row in table.rows)
    return [[remarked[number], remarked[number]] for number in nearest]


def _titled_unit(title: str) -> _Unit | None:
    bracketed = re.search(r"[(\[](\w+)[)\]]", title)
    return _named(unit_in_title(title)) or (_rare(bracketed[1]) if bracketed else None)


def _remarked_units(table: Table, notes: list[str]) -> dict[int, _Unit]:
    """By line, the units that are stated in the surest way that any is."""
    remarks = {number: _OTHER_MATTER.sub("", text[:300]) for number, text in table.remarks}
    for number, text in remarks.items():
        answer = _WHOLE_ANSWER.search(text)
        if answer and not re.fullmatch(f"{UNIT}|metric", answer[1], re.I):
            if unit := _rare(answer[1]):
                return {number: unit}
            notes.append(f"Warning: the unit {answer[1]!r} on line {number} is not understood.")
    for pattern in _STATEMENTS:
        found = {
            n: _scaled(match) for n, text in remarks.items() if (match := pattern.search(text))
        }
        if found:
            return found
    return {}


def _scaled(statement: re.Match[str]) -> _Unit:
    name = parse_unit(statement["unit"]) or "mm"  # The word may be `metric`.
    scale = statement.groupdict().get("scale", "1")
    above, _, below = scale.partition("/")
    size = MILLIMETRES[name] * Decimal(above) / Decimal(below or 1)
    return _Unit(name if scale == "1" else f"{scale} {name}", size)


def _plausible_unit(table: Table, xy: np.ndarray, sides: list[str], notes: list[str]) -> str:
    # The outer twentieths are left out, as mechanical rows may be parked far away.
    inner = np.sort(xy, axis=0)[len(xy) // 20 : len(xy) - len(xy) // 20]
    extent, reach = float(np.ptp(inner, axis=0).max()), float(np.abs(inner).max())
    spacing = _spacing(xy, np.array(sides))
    mil, inch = float(MILLIMETRES["mil"]), float(MILLIMETRES["inch"])
    roomy_in_mil = spacing * mil >= _CLOSEST_MM
    exporter = _exporter_in_mil(table)
    if exporter and reach > 100 and (roomy_in_mil or not extent):
        notes.append(f"The file names no unit; assuming mil, which {exporter} files use.")
        return "mil"
    unit: str | None = "mm"
    rival = None
    if 0 < extent < _TINY_MM and reach * inch <= _FARTHEST_MM:
        # A tiny board in mm and a usual one in inches differ in how near the neighbours are.
        roomy = reach > _PAGE_INCHES or (spacing >= 2 * _CLOSEST_MM and extent >= 2.5)
        unit = "inch" if spacing < _CLOSEST_MM else "mm" if roomy else None
        rival = "inch"
    elif spacing < _CLOSEST_MM / 2 and 0 < extent * inch <= _LARGEST_MM:
        rival = "inch"
    elif extent > _LARGEST_MM:
        could_be_microns = extent >= 1000 * _TINY_MM and spacing >= 1000
        fits = roomy_in_mil and extent * mil <= _LARGEST_MM and not could_be_microns
        unit = "mil" if fits else None
    elif roomy_in_mil and (extent > 250 or exporter):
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


def _exporter_in_mil(table: Table) -> str | None:
    """The file's format, if it is one whose positions are in mil unless it says otherwise."""
    name, titles = table.source.lower(), set(map(squashed, table.titles))
    shaped = table.columns[:5] == XYRS[:5] and table.columns[5:8].count("number") == 2
    if shaped or name.endswith(".xyrs") or {"xloc", "yloc", "side", "type"} <= titles:
        return "XYRS"
    proteus = name.endswith(".pkp") or any("PROTEUS" in text.upper() for _, text in table.remarks)
    return "Proteus" if proteus else None


def _spacing(xy: np.ndarray, sides: np.ndarray) -> float:
    """The median distance from a part to its nearest neighbour on the same side."""
    nearest = []
    for index in range(0, len(xy), len(xy) // 100 + 1):
        distances = np.hypot(*(xy - xy[index]).T)
        others = distances[(distances > 0) & (sides == sides[index])]
        nearest += [others.min()] if len(others) else []
    return float(np.median(nearest) if nearest else np.hypot(*np.ptp(xy, axis=0)))
