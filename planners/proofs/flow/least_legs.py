"""The least time of each leg: from a part's feeder, by any place on its track, to a next stop."""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats
from duoplan.planners.proofs.intervals import Box, least_move, stop_box, track_box
from duoplan.planners.proofs.stops import Stops

_WORK = 150_000_000  # Pairs of a stretch of track and a group of stops.
_MOST_STRETCHES, _FEWEST_STRETCHES = 1000, 16


def least_legs(arrays: Arrays, stops: Stops, horizon: float) -> Floats:
    """[arm, part, group of next stops]; infinite if the arm cannot make it before `horizon`."""
    groups = stops.usable.shape[1]
    boxes = np.where(stops.usable[:, None], stops.boxes, np.inf).transpose(0, 2, 1).copy()
    affordable = _WORK // (int(arrays.can_take.sum()) * (groups + 10))
    stretches = min(max(affordable, _FEWEST_STRETCHES), _MOST_STRETCHES)
    legs = np.full((2, arrays.parts + 1, groups), np.inf)
    for arm, part in np.argwhere(arrays.can_take).tolist():
        firsts, lasts = _stretches(arrays, arm, part, horizon, stretches)
        _lower_legs(arrays, arm, part, firsts, lasts, boxes[arm], legs[arm, part])
    return legs


def _stretches(
    arrays: Arrays, arm: int, part: int, horizon: float, count: int
) -> tuple[Floats, Floats]:
    """Short stretches that cover where the part's place can be in the window before `horizon`."""
    places = arrays.x[part] + arrays.pitch * np.arange(arrays.workpieces)
    if not arrays.speed:
        return places, places.copy()
    edges = np.linspace(arrays.window_start[arm, part], arrays.window_end[arm, part], count + 1)
    behind = np.searchsorted(places, edges[1:] + 1e-8, side="right") - 1
    passed = (behind >= 0) & (places[behind] + arrays.speed * horizon >= edges[:-1] - 1e-8)
    return edges[:-1][passed], edges[1:][passed]


@inline
def _lower_legs(
    arrays: Arrays,
    arm: int,
    part: int,
    firsts: Floats,
    lasts: Floats,
    boxes: Floats,
    legs: Floats,
) -> None:
    """Lower the part's `legs` to what each stretch of track, from `firsts` to `lasts`, allows."""
    feeder = stop_box(arrays, arm, part)
    if part == arrays.idle:
        _lower_to_each(arrays, arm, 0.0, feeder, boxes, legs)
        return
    carried = arrays.speed * arrays.place_time[part]
    upstream = arrays.window_start[arm, part] - 1e-8
    for stretch in range(len(firsts)):
        first, last = firsts[stretch], lasts[stretch]
        if last >= upstream and first + carried <= arrays.window_end[arm, part] + 1e-8:
            arriving = track_box(arrays, arm, part, first, last)
            done = (
                arrays.pick_time[part]
                + least_move(arrays, arm, feeder, arriving)
                + arrays.place_time[part]
            )
            leaving = track_box(arrays, arm, part, first + carried, last + carried)
            _lower_to_each(arrays, arm, done, leaving, boxes, legs)


@inline
def _lower_to_each(
    arrays: Arrays, arm: int, done: float, at: Box, boxes: Floats, legs: Floats
) -> None:
    """Lower `legs[group]` for an arm that is done at `done`, with its angles in the box `at`."""
    for group in range(len(legs)):
        if done < legs[group] and boxes[group, 0] < math.inf:
            stops = boxes[group, 0], boxes[group, 1], boxes[group, 2], boxes[group, 3]
            legs[group] = min(legs[group], done + least_move(arrays, arm, at, stops))
