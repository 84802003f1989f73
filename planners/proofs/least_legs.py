"""The least time of each leg: from a part's feeder, by any place on its track, to a next stop."""

import math

import numpy as np

from duoplan.planners.kernels.cell import Cell, Floats, Ints
from duoplan.planners.kernels.compile import inline, kernel
from duoplan.planners.proofs.intervals import Box, least_move, stop_box, track_box

_WORK = 150_000_000  # Pairs of a stretch of track and a group of stops.
_MOST_STRETCHES, _FEWEST_STRETCHES = 1000, 16
Span = tuple[float, float]


def least_legs(cell: Cell, rates: Floats, group: Ints, span: Span) -> Floats:
    """[arm, part, group of next stops]; infinite if the arm cannot make it within `span`."""
    groups = int(group.max()) + 1
    boxes = np.tile([np.inf, -np.inf, np.inf, -np.inf], (2, groups, 1))
    for arm, joint in np.ndindex(2, 2):
        usable = cell.can_take[arm]
        np.minimum.at(boxes[arm, :, 2 * joint], group[usable], cell.stop[arm, usable, joint])
        np.maximum.at(boxes[arm, :, 2 * joint + 1], group[usable], cell.stop[arm, usable, joint])
    affordable = _WORK // (int(cell.can_take.sum()) * (groups + 10))
    stretches = min(max(affordable, _FEWEST_STRETCHES), _MOST_STRETCHES)
    legs = np.full((2, cell.idle + 1, groups), np.inf)
    for arm, part in np.argwhere(cell.can_take).tolist():
        firsts, lasts = _stretches(cell, arm, part, span, stretches)
        _lower_legs(cell, rates, arm, part, firsts, lasts, boxes[arm], legs[arm, part])
    return legs


def _stretches(cell: Cell, arm: int, part: int, span: Span, count: int) -> tuple[Floats, Floats]:
    """Short stretches that cover where the part's place can be in the window during `span`."""
    places = cell.x[part] + cell.pitch * np.arange(cell.workpieces)
    if not cell.speed:
        return places, places.copy()
    edges = np.linspace(cell.window_start[arm, part], cell.window_end[arm, part], count + 1)
    behind = np.searchsorted(places + cell.speed * span[0], edges[1:] + 1e-8, side="right") - 1
    passed = (behind >= 0) & (places[behind] + cell.speed * span[1] >= edges[:-1] - 1e-8)
    return edges[:-1][passed], edges[1:][passed]


@kernel
def _lower_legs(
    cell: Cell,
    rates: Floats,
    arm: int,
    part: int,
    firsts: Floats,
    lasts: Floats,
    boxes: Floats,
    legs: Floats,
) -> None:
    feeder = stop_box(cell, arm, part)
    if part == cell.idle:
        _lower_to_each(cell, arm, 0.0, feeder, boxes, legs)
        return
    carried = cell.speed * cell.place_time
    upstream = cell.window_start[arm, part] - 1e-8
    for stretch in range(len(firsts)):
        first, last = firsts[stretch], lasts[stretch]
        if last >= upstream and first + carried <= cell.window_end[arm, part] + 1e-8:
            arriving = track_box(cell, rates, arm, part, first, last)
            done = cell.pick_time + least_move(cell, arm, feeder, arriving) + cell.place_time
            leaving = track_box(cell, rates, arm, part, first + carried, last + carried)
            _lower_to_each(cell, arm, done, leaving, boxes, legs)


@inline
def _lower_to_each(cell: Cell, arm: int, done: float, at: Box, boxes: Floats, legs: Floats) -> None:
    for group in range(len(legs)):
        if done < legs[group] and boxes[group, 0] < math.inf:
            stops = boxes[group, 0], boxes[group, 1], boxes[group, 2], boxes[group, 3]
            legs[group] = min(legs[group], done + least_move(cell, arm, at, stops))
