"""The legs that an arm can make at some time, with their prices, and those that none beats.

A leg is one arm's trip in a step: from a part's feeder, by a workpiece, to its next stop.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Floats, Ints, target_x
from duoplan.planners.kernels.compile import hot, inline
from duoplan.planners.model.kinematics import TOLERANCE
from duoplan.planners.proofs.intervals import (
    Box,
    arrivals_between,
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
Indices = NDArray[np.int64]
_SHARED, _IDLE = 1, 2
_WAIT_GROWTH, _LONG_WAIT = 4, 3  # The last range of waits starts at so many usual steps.


class Tariff(NamedTuple):
    """The prices, with each group's next stops sorted from the dearest down."""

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
    """In seconds."""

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
    traits = one["traits"] | other["traits"]
    apart = one["rank"] + other["rank"] + arrays.gap <= arrays.workpieces + 1
    return bool((apart | (traits >= _IDLE)) & (one["traits"] & other["traits"] == 0))


@inline
def step_time(one: np.void, other: np.void) -> float:
    return float(max(one["out"], other["out"]) + max(one["back"], other["back"]))


@hot
def list_legs(
    arrays: Arrays, tariff: Tariff, arm: int, when: Timeframe, scratch: Floats, legs: Legs
) -> tuple[int, int]:
    """Write the legs that none of their own part and workpiece beats, as far as they fit.

    Returns how many they are, and how many places on the belt it looked at.
    """
    count = places = 0
    for part in range(arrays.idle + 1):
        idles = part == arrays.idle
        # A part with no price is left out.
        wanted = arrays.can_take[arm, part] and tariff.of_part[part] > -math.inf
        for workpiece in range((1 if idles else arrays.workpieces) * wanted):
            soonest, latest, out = arrivals_between(
                arrays, arm, part, workpiece, when.early, when.late
            )
            placing = 0.0 if idles else arrays.place_time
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
                    if first > arrays.window_end[arm, part] + 2 * TOLERANCE:
                        break
                    at = track_box(arrays, arm, part, first, last)
                task = arm, part, workpiece
                count = _add_legs(
                    arrays, tariff, task, at, out + placing + shortest, scratch, legs, count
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
    tariff: Tariff,
    task: tuple[int, int, int],
    at: Box,
    out: float,
    scratch: Floats,
    legs: Legs,
    count: int,
) -> int:
    arm, part, workpiece = task
    group, backs, quickest = tariff.group[part], scratch[0], scratch[1]
    boxes, least = tariff.boxes[arm, group], math.inf
    for place in range(len(backs)):
        stop = boxes[0, place], boxes[1, place], boxes[2, place], boxes[3, place]
        backs[place] = least_move(arrays, arm, at, stop)
    for place in range(len(backs)):
        # `quickest` holds the same for the shorter waits.
        least = min(least, quickest[place])
        if backs[place] < least and tariff.of_hop[arm, group, place] > -math.inf:
            least, leg = backs[place], legs[min(count, len(legs) - 1)]
            leg["out"], leg["back"] = (out, least) if arrays.place_together else (0.0, out + least)
            leg["price"] = tariff.of_part[part] + tariff.of_hop[arm, group, place]
            leg["part"], leg["following"] = part, tariff.following[arm, group, place]
            rank = arrays.workpieces - workpiece if arm else workpiece + 1
            leg["rank"] = 0 if part == arrays.idle else rank
            leg["traits"] = _IDLE if part == arrays.idle else _SHARED * arrays.shared[part]
            count += 1
        quickest[place] = least
    return count


def front_of(arrays: Arrays, legs: Legs, usual: float, bins: int) -> Legs:
    """Few legs, of which one beats each of these in time, price and partners at once.

    Under `sync: place` they would be too many, unless their `back` is rounded down into `bins`.
    """
    bins = bins if arrays.place_together else 1
    ranks = np.cumsum(np.bincount(legs["rank"], minlength=1) > 0) - 1
    order = np.argsort(legs["out" if arrays.place_together else "back"])
    dearest = np.full((ranks[-1] + 1, 2, bins), -np.inf)
    slack = usual / bins / 2 if arrays.place_together else 0.0
    front: Legs = legs[order[: _sift(legs, order, ranks, usual, slack, dearest)]]
    if arrays.place_together:
        edge = np.floor((bins - 1) * front["back"] / (front["back"] + usual))
        front["back"] = usual * edge / (bins - 1 - edge) * (1 - 1e-9)
        front["price"] += slack
    return front


@hot
def _sift(
    legs: Legs, order: Indices, ranks: Indices, usual: float, slack: float, dearest: Floats
) -> int:
    """Move those of the front to the start of `order`, and say how many they are.

    `dearest` is [rank, shared, bin of back]: the best price so far that is sure to beat such a leg.
    """
    count, bins = 0, dearest.shape[2]
    for index in order:
        leg = legs[index]
        own = int((bins - 1) * leg["back"] / (leg["back"] + usual))
        if leg["traits"] != _IDLE:  # It could not stand in for a leg beside an idle arm.
            if leg["price"] <= dearest[ranks[leg["rank"]], leg["traits"], own]:
                continue
            for rank in range(ranks[leg["rank"]], len(dearest)):
                for shared in range(leg["traits"], 2):
                    slower = own
                    while slower < bins and dearest[rank, shared, slower] < leg["price"] + slack:
                        dearest[rank, shared, slower] = leg["price"] + slack
                        slower += 1
        order[count] = index
        count += 1
    return count
