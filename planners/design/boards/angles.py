"""The rotation of each row of a table, in degrees anticlockwise."""

import math
import re

from duoplan.planners.design.boards.lengths import parse_length
from duoplan.planners.design.boards.table import Table

# Eagle writes `R90`, with an `M` before it for a part on the bottom.
EAGLES_ANGLE = re.compile(r"S?(?P<mirrored>M?)S?R(?P<degrees>\d+(?:\.\d+)?)")
_IN_RADIANS = re.compile(r"(?<![a-z])rad(?:ians?)?(?![a-z])", re.I)
_CLOCKWISE = re.compile(r"(?<![a-z])(?:clockwise|cw)(?![a-z])", re.I)
_ANTICLOCKWISE = re.compile(r"(?:counter|anti).?clockwise|ccw", re.I)


def angles_in_degrees(table: Table, notes: list[str]) -> list[float | None]:
    """None for a row whose angle is missing or is no number."""
    remarks = (text[:300] for _, text in table.remarks)
    statements = " ".join([table.title("angle"), *filter(_is_about_angles, remarks)])
    cells, factor = [row.get("angle") for row in table.rows], 1.0
    if any(map(_IN_RADIANS.search, (statements, *cells))):
        factor = math.degrees(factor)
        notes.append("The file's angles are in radians; the station has them in degrees.")
    if _CLOCKWISE.search(statements) and not _ANTICLOCKWISE.search(statements):
        factor = -factor
        notes.append("The file's angles turn clockwise; the station has them anticlockwise.")
    return [None if number is None else factor * number for number in map(_number, cells)]


def _is_about_angles(remark: str) -> bool:
    return bool(re.search(r"\b(?:angle|rotation)s?\b", remark, re.I))


def _number(cell: str) -> float | None:
    if eagles := EAGLES_ANGLE.fullmatch(cell):
        return float(eagles["degrees"])
    number = parse_length(re.sub(r"(?i)(?:°|º|deg(?:rees?)?\.?|rad)$", "", cell))
    return float(number.number) if number and not number.unit else None
