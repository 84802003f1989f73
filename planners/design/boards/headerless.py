"""The roles of columns that have no titles, told from what they hold."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from duoplan.planners.design.boards.lengths import is_number, parse_length, parse_unit
from duoplan.planners.design.boards.sides import parse_side, side_in_cell
from duoplan.planners.design.boards.splitting import SPACES, split
from duoplan.planners.design.boards.words import CHIP_SIZE, is_designator

# MacroFab's XYRS. The numbers are the part's size.
XYRS = ["designator", "x", "y", "angle", "side", "type", "number", "number"]
XYRS += ["value", "package", "populate", "mpn"]
_SAMPLE = 1000
Column = Sequence[str]


class _Order(NamedTuple):
    """Where x and the angle may stand; y follows x. The greater is the likelier."""

    squareness: float
    as_expected: bool
    x: int
    angle: int


def infer_roles(lines: list[str], delimiter: str, banner: str) -> list[str] | None:
    """None if the rows do not tell which columns are the designator, x and y."""
    rows = [split(line, delimiter) for line in lines]
    columns = _infer(rows, delimiter, banner)
    mirrors = "UUNITS" in banner.upper() or any(row[4:5] == ["m"] for row in rows)
    if delimiter != SPACES or not mirrors or (columns and "side" in columns):
        return columns
    # In Allegro's old format an `m` follows the angle of a mirrored part, and nothing otherwise.
    rows = [row if row[4:5] in (["m"], ["M"]) else [*row[:4], "", *row[4:]] for row in rows]
    mirrored = _infer(rows, delimiter, "UUNITS")
    return mirrored if mirrored and mirrored[4:5] == ["mirror"] else columns


def _infer(rows: list[list[str]], delimiter: str, banner: str) -> list[str] | None:
    widths = Counter(map(len, rows))
    usual = max(widths, key=lambda width: (widths[width], -width))
    sample = [row for row in rows if len(row) == usual]
    columns: list[Column] = list(zip(*sample[:: len(sample) // _SAMPLE + 1], strict=True))
    if xyrs := _as_xyrs(columns):
        # Where spaces separate, an absent column would take the words of its neighbours.
        return xyrs[:usual] if delimiter == SPACES and usual < 11 else xyrs
    # A side may stand anywhere, even between x and y.
    places = [place for place, column in enumerate(columns) if not holds_sides(column)]
    position = _position([columns[place] for place in places], "PROTEUS" in banner.upper())
    if position is None:
        return None
    found = {places[index]: role for index, role in position.items()}
    names = _designators(columns, found)
    if names is None:
        return None
    found[names] = "designator"
    found |= {place: "unit" for place, column in enumerate(columns) if all(map(parse_unit, column))}
    found |= _side(columns, found, mirrors="UUNITS" in banner.upper())
    texts = _texts(columns, found)
    if delimiter == SPACES and texts and texts[-1] - texts[0] == len(texts) - 1:
        # Words do not line up as columns: a value may be several of them, or none.
        several = len(texts) > 1 or max(widths) > usual
        before, after = range(texts[0]), range(texts[-1] + 1, usual)
        return [
            *(found.get(place, "ignore") for place in before),
            *["value"] * several,
            "package",
            *(found.get(place, "ignore") for place in after),
        ]
    found |= dict.fromkeys(texts, "value") | dict.fromkeys(texts[:2][-1:], "package")
    return [found.get(place, "ignore") for place in range(usual)]


def designator_count(column: Column) -> int:
    return sum(map(is_designator, set(column)))


def _designators(columns: list[Column], found: dict[int, str]) -> int | None:
    free = [place for place in range(len(columns)) if place not in found]
    best = max(free, key=lambda place: designator_count(columns[place]), default=None)
    if best is None:
        return None
    # In Eagle's order they come first, and may be plain words beside packages such as `R0603`.
    words = {cell for cell in columns[0] if cell[:1].isalpha() and not parse_side(cell)}
    eagles = found.get(1) == "x" and found.get(3) == "angle"
    if eagles and len(words) >= max(2, len(set(columns[best]))):
        return 0
    return best if designator_count(columns[best]) else None


def holds_sides(column: Column) -> bool:
    # A lone small letter is more likely a value, unless both sides' letters are there.
    if set(column) == {"t", "b"}:
        return True
    return _mostly(lambda cell: parse_side(cell) and (len(cell) > 1 or cell.isupper()), column)


def _mostly(test: Callable[[str], object], column: Column) -> bool:
    """A faulty cell must not change a column's role, so that its fault is told later."""
    return 2 * sum(bool(test(cell)) for cell in column) > len(column)


def _as_xyrs(columns: list[Column]) -> list[str] | None:
    def numeric(*places: int) -> bool:
        return all(_mostly(lambda cell: not cell or is_number(cell), columns[i]) for i in places)

    if len(columns) < 9 or not (numeric(1, 2, 3, 6) and _mostly(side_in_cell, columns[4])):
        return None
    typed = _mostly(lambda cell: cell in ("", "0", "1", "2") or not is_number(cell), columns[5])
    if typed and len(columns) > 9:
        return (XYRS + ["ignore"] * len(columns))[: max(len(columns), 12)] if numeric(7) else None
    # pcb-rnd leaves out the type, or puts it last.
    return XYRS[:5] + XYRS[6:10] + ["ignore"] * (len(columns) - 9) if numeric(5) else None


def _position(columns: list[Column], angle_first: bool) -> dict[int, str] | None:
    """x and y stand side by side, and the angle, if there is one, before or after them."""
    numeric = {
        place
        for place, column in enumerate(columns)
        if 2 * sum(map(is_number, column)) >= len(column)
        and not all(re.fullmatch(CHIP_SIZE, cell) for cell in column)
    }
    numbered_sides = {place for place in numeric if set(columns[place]) <= {"1", "2"}}
    if len(numeric - numbered_sides) >= 3 or any(len(column) > 4 for column in columns):
        numeric -= numbered_sides
    pairs = [place for place in sorted(numeric) if place + 1 in numeric]
    squareness = {place: _squareness(columns[place]) for place in numeric}
    orders = [
        _Order(squareness[angle], (angle < x) == angle_first, x, angle)
        for x in pairs
        for angle in (x - 1, x + 2)
        if squareness.get(angle, -1) >= 0
    ]
    if not orders:
        return {pairs[0]: "x", pairs[0] + 1: "y"} if len(pairs) == 1 else None
    # Eagle's order, the commonest, is taken unless another has clearly better angles.
    best = max(orders)
    tied = sum(order.squareness == best.squareness for order in orders) > 1
    eagles = next((order for order in orders if (order.x, order.angle) == (1, 3)), None)
    if eagles and (eagles.squareness >= 0.5 or best.squareness < 0.9 or best.angle > 4):
        best = eagles
    elif (eagles and best.angle == 4) or (tied and not angle_first):
        return None
    return {best.x: "x", best.x + 1: "y", best.angle: "angle"}


def _squareness(column: Column) -> float:
    """The share of multiples of 45 degrees; -1 if these cannot be angles."""
    numbers = [length for cell in column if (length := parse_length(cell))]
    if any(unit or abs(number) > 720 for number, unit in numbers):
        return -1
    return sum(number % 45 == 0 for number, _ in numbers) / len(numbers)


def _side(columns: list[Column], found: dict[int, str], mirrors: bool) -> dict[int, str]:
    free = {place: column for place, column in enumerate(columns) if place not in found}
    if worded := [place for place, column in free.items() if holds_sides(column)]:
        return {
            min(worded, key=lambda place: list(map(parse_side, free[place])).count(None)): "side"
        }
    for place, column in free.items():
        marks = {cell.lower() for cell in column}
        if marks <= {"", "m"} and ("m" in marks or mirrors) and found.get(place - 1) == "angle":
            return {place: "mirror"}
        if marks <= {"t", "b"} and len(free) > 2:  # Two more are left for a value and a package.
            return {place: "side"}
        if marks <= {"1", "2"} and not _is_row_number(place, column):
            return {place: "side"}
    return {}


def _texts(columns: list[Column], found: dict[int, str]) -> list[int]:
    """The columns that say which part it is. Numbers do so only where words are wanting."""
    free = [
        place
        for place, column in enumerate(columns)
        if place not in found
        and (any(column) or place < len(columns) - 1)
        and not _is_row_number(place, column)
        and not all(re.fullmatch("sm[dt]|th[dt]?|pth", cell, re.I) for cell in column)
    ]
    worded = [
        place
        for place in free
        if not all(is_number(c) and not re.fullmatch(CHIP_SIZE, c) for c in columns[place])
    ]
    return worded if len(worded) >= 2 else free


def _is_row_number(place: int, column: Column) -> bool:
    return place == 0 and all(map(str.isdigit, column)) and len(set(column)) == len(column)
