"""Which rows are parts to place, and why the others are not."""

import re

import numpy as np

from duoplan.planners.boards.placements import Placement
from duoplan.planners.errors import InputError

_FIDUCIAL = re.compile(r"fiducial|(?<![a-z])fidu?(?![a-z])", re.I)
_GRAPHIC = re.compile(r"(?<![a-z])logo|logo(?![a-z])|barcode|silk_?screen|qr_?code", re.I)
_UNFITTED = re.compile(
    r"(?<![a-z0-9])(dn[pifm]|do[ _-]?not[ _-]?(populate|place|fit|mount|"
    r"install)|no[t]?[ _-]?(fit(ted)?|pop(ulated)?|stuff))(?![a-z0-9])",
    re.I,
)
_UNFITTED_ALONE = {"nc", "nf", "np", "nm", "n.c.", "n/c"}  # Within a value these mean other things.
_FAR_MM = 50
Skipped = list[tuple[Placement, str]]


def select(
    placements: list[Placement], side: str | None, source: str
) -> tuple[list[Placement], Skipped]:
    """The parts of one side: by default the top, or the only one with parts."""
    reasons = [_not_a_part(placement) for placement in placements]
    sides = {p.side for p, reason in zip(placements, reasons, strict=True) if not reason}
    side = side or ("bottom" if sides == {"bottom"} else "top")
    if side not in sides:
        raise InputError(f"{source}: there are no parts to place on the {side} side")
    candidates = [i for i, p in enumerate(placements) if p.side == side and not reasons[i]]
    far = _far_off(np.array([(placements[i].x_mm, placements[i].y_mm) for i in candidates]))
    for index in np.array(candidates)[far]:
        reasons[index] = "parked far off the board"
    reasons = [
        reason or (f"on the {p.side} side" if p.side != side else "")
        for p, reason in zip(placements, reasons, strict=True)
    ]
    rows = list(zip(placements, reasons, strict=True))
    return [p for p, reason in rows if not reason], [row for row in rows if row[1]]


def _not_a_part(placement: Placement) -> str:
    text = f"{placement.designator} {placement.value} {placement.package}"
    if _FIDUCIAL.search(text):
        return "fiducial"
    if _GRAPHIC.search(text):
        return "logo or other graphic"
    if (
        placement.marked_unfitted
        or _UNFITTED.search(placement.value)
        or placement.value.casefold() in _UNFITTED_ALONE
    ):
        return "do not populate"
    return ""


def _far_off(points: np.ndarray) -> np.ndarray:
    """A minority beyond an empty gap that is wide beside the main body of parts."""
    far = np.zeros(len(points), bool)
    body = np.subtract(*np.quantile(points, [0.9, 0.1], axis=0)).max()
    for values in points.T if len(points) >= 8 else []:
        ordered = np.sort(values)
        for gap in np.flatnonzero(np.diff(ordered) > max(_FAR_MM, 0.5 * body)):
            below = values <= ordered[gap]
            minority = below if below.mean() < 0.5 else ~below
            # A lone connector lies off to one side; a parked row is off in both axes, or very far.
            lows, highs = points[~minority].min(axis=0), points[~minority].max(axis=0)
            outside = np.maximum(lows - points, points - highs)
            parked = (outside.min(axis=1) > _FAR_MM / 2) | (outside.max(axis=1) > 3 * _FAR_MM)
            far |= minority & parked & (minority.mean() <= 0.2)
    return far
