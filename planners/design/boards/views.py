"""From which side a file sees the parts on the bottom, on which exporters differ."""

from typing import NamedTuple

from duoplan.planners.design.boards.placements import EAGLE, KICAD_5, Placement

VIEWS = TOP_VIEW, MIRRORED = "top-view", "mirrored"
"""A file sees the bottom through the board from the top, or has mirrored it as seen from below."""
_MARGIN_MM = 10  # The parts of one side may lie so far beyond those of the other.


class Flips(NamedTuple):
    """What is still to be mirrored, for the arms to see the side from above."""

    x: bool = False
    angles: bool = False

    def angle(self, in_file: float) -> float:
        return 180 - in_file if self.angles else in_file


def flips_of(
    parts: list[Placement],
    rows: list[Placement],
    notes: list[str],
    *,
    x: str | None = None,
    angles: str | None = None,
) -> Flips:
    """For one side's parts, in a file with these rows. `x` and `angles` are the user's views."""
    if parts[0].side == "top":
        if x or angles:
            notes.append("Warning: --bottom-x and --bottom-angles do nothing for the top side.")
        return Flips()
    x_view, why = (x, "as --bottom-x says") if x else _view_of_x(parts, rows)
    angle_view = angles or (MIRRORED if parts[0].exporter == EAGLE else TOP_VIEW)
    flips = Flips(x_view == TOP_VIEW, angle_view == TOP_VIEW)
    notes.append(
        f"The bottom side is turned over: x is {'negated' if flips.x else 'mirrored already'}, "
        f"{why}, and {'an angle a becomes 180 - a' if flips.angles else 'the angles stay'}. "
        "`duoplan draw --board` shows the result; --bottom-x and --bottom-angles overrule it."
    )
    if not x and flips.x and all(row.x_mm < 0 for row in rows):
        notes.append(
            "Warning: every x is negative, so the exporter may have mirrored this side already; "
            "if so, give --bottom-x mirrored."
        )
    return flips


def _view_of_x(parts: list[Placement], rows: list[Placement]) -> tuple[str, str]:
    """The view, and the reason for it."""
    if parts[0].exporter == KICAD_5:
        return MIRRORED, "as KiCad 5 wrote the file"
    if top := [row.x_mm for row in rows if row.side == "top"]:
        low, high = min(top) - _MARGIN_MM, max(top) + _MARGIN_MM

        def share_under_the_top(sign: int) -> float:
            return sum(low <= sign * part.x_mm <= high for part in parts) / len(parts)

        if share_under_the_top(+1) < 0.5 and share_under_the_top(-1) > 0.9:
            return MIRRORED, "as its parts lie under the top's only with x negated"
    return TOP_VIEW, "as the file is taken to see it from the top"
