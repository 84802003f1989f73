"""The legs that an arm can make at some time, with what they earn.

A leg is one arm's trip in a step: from a part's feeder, by a workpiece, to its next stop. The
bound rests on this: no true leg is quicker than the one that stands for it here.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints, target_x
from duoplan.planners.kernels.model.precise import Precise
from duoplan.planners.proofs.intervals import (
    Box,
    arrivals_between,
    has_left,
    least_move,
    stop_box,
    track_box,
)

# A step lasts as long as its longer `out` and its longer `back`. Under `sync: step`, a whole leg
# counts as `back`. The lower a leg's rank, the more workpieces rule 3 leaves to the other arm. By
# rules 2 and 4, the legs of a step have no trait in common.
LEG = np.dtype(
    [(name, float) for name in ("out", "back", "price")]
    + [(name, np.int32) for name in ("rank", "traits", "part", "following")]
)
Legs = NDArray[np.void]
SHARED, IDLE = 1, 2
_WAIT_GROWTH, _LONG_WAIT = 4, 3  # The last range of waits starts at so many usual steps.


class LegPrices(NamedTuple):
    """The dual prices of one period, with each group's next stops sorted from the dearest down."""

    of_part: Floats
    group: Ints
    """[part]: of its stop."""
    following: Ints
    """[arm, group, place]"""
    of_hop: Floats
    """[arm, group, place]; −∞ where the arm has no such stop."""
    boxes: Floats
    """[arm, group, side of the box, place]"""


class Timeframe(NamedTuple):
    """When the steps in question are made. All is in seconds."""

    early: float
    late: float
    """The steps start between these two."""
    horizon: float
    usual: float
    """A step's time."""
    short_wait: float
    """For the other arm."""


@inline
def may_share_a_step(arrays: Arrays, one: np.void, other: np.void) -> bool:
    """Rules 2 to 4, in terms of two legs' ranks and traits."""
    traits = one["traits"] | other["traits"]
    apart = one["rank"] + other["rank"] + arrays.gap <= arrays.workpieces + 1
    return bool((apart | (traits >= IDLE)) & (one["traits"] & other["traits"] == 0))


@inline
def step_time(one: np.void, other: np.void) -> float:
    """The duration of the step that two legs make."""
    return float(max(one["out"], other["out"]) + max(one["back"], other["back"]))


@inline
def list_legs(
    timer: Precise, prices: LegPrices, arm: int, when: Timeframe, scratch: Floats, legs: Legs
) -> tuple[int, int]:
    """Write the legs that none of their own part and workpiece beats, as far as they fit.

    Returns how many they are, and how many places on the belt it looked at.
    """
    arrays, count, places = timer.arrays, 0, 0
    for part in range(arrays.parts + 1):
        idles = part == arrays.idle
        # A part with no price is left out.
        wanted = arrays.can_take[arm, part] and prices.of_part[part] > -math.inf
        for workpiece in range((1 if idles else arrays.workpieces) * wanted):
            soonest, latest, out = arrivals_between(
                timer, arm, part, workpiece, when.early, when.late
            )
            placing = arrays.place_time[part]
            scratch[1, :] = math.inf
            # Under `sync: place` the belt carries an arm that waits for the other. Each range of
            # such waits gives legs of its own, which are out for the shortest of them.
            waits = arrays.place_together and arrays.speed > 0 and not idles
            shortest, longest = 0.0, when.short_wait * waits
            while soonest + placing + shortest <= when.horizon:
                at = stop_box(arrays, arm, part)
                if not idles:
                    first = target_x(arrays, part, workpiece, soonest + placing + shortest)
                    last = target_x(arrays, part, workpiece, latest + placing + longest)
                    if has_left(arrays, arm, part, first):
                        break
                    at = track_box(arrays, arm, part, first, last)
                task = arm, part, workpiece
                count = _add_legs(
                    arrays, prices, task, at, out + placing + shortest, scratch, legs, count
                )
                places += 1
                if not waits:
                    break
                shortest = longest
                longest = longest * _WAIT_GROWTH if longest < _LONG_WAIT * when.usual else math.inf
    return count, places


@inline
def _add_legs(
    arrays: Arrays,
    prices: LegPrices,
    task: tuple[int, int, int],
    at: Box,
    out: float,
    scratch: Floats,
    legs: Legs,
    count: int,
) -> int:
    """Write a leg to each next stop that is quicker to reach than all dearer ones.

    The arm is done `out` seconds after the start, with its angles in the box `at`. Returns the new
    `count`.
    """
    arm, part, workpiece = task
    group, backs, quickest = prices.group[part], scratch[0], scratch[1]
    boxes, least = prices.boxes[arm, group], math.inf
    for place in range(len(backs)):
        stop = boxes[0, place], boxes[1, place], boxes[2, place], boxes[3, place]
        backs[place] = least_move(arrays, arm, at, stop)
    for place in range(len(backs)):
        # `quickest` holds the same for the shorter waits.
        least = min(least, quickest[place])
        if backs[place] < least and prices.of_hop[arm, group, place] > -math.inf:
            least, leg = backs[place], legs[min(count, len(legs) - 1)]
            leg["out"], leg["back"] = (out, least) if arrays.place_together else (0.0, out + least)
            leg["price"] = prices.of_part[part] + prices.of_hop[arm, group, place]
            leg["part"], leg["following"] = part, prices.following[arm, group, place]
            rank = arrays.workpieces - workpiece if arm else workpiece + 1
            leg["rank"] = 0 if part == arrays.idle else rank
            leg["traits"] = IDLE if part == arrays.idle else SHARED * arrays.shared[part]
            count += 1
        quickest[place] = least
    return count
