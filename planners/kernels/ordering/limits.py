"""Rule 7 for a search that builds a plan from its first step on. Proofs rest on it.

A part that is placed now needs a workpiece no lower than those of the placed parts that must
precede it, and a lower one than those of the placed parts that must follow it. Every pair of parts
is checked so, when the second of them is placed.
"""

from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Flags, Ints, Pair
from duoplan.planners.model.order_conflicts import stretches
from duoplan.planners.model.station import Station

UNPLACED = -1


class Limits(NamedTuple):
    """Without an order, it has no parts."""

    precedes: Flags
    """[part, other]: whether the part must come before the other, directly or not."""
    lowest: Ints
    """[part]: no legal plan puts it on a lower workpiece, nor on one above `highest`."""
    highest: Ints
    placed_on: Ints
    """[part]: its workpiece, or UNPLACED. The search fills it before each choice."""


class Allowed(NamedTuple):
    """The workpieces that rule 7 leaves to a part."""

    lowest: int
    highest: int


def build_limits(station: Station) -> Limits:
    precedence = station.precedence
    parts = precedence.parts if precedence else 0
    precedes = np.zeros((parts + 1, parts + 1), bool)
    for part in range(parts):
        precedes[part, :-1] = precedence.running_max([other == part for other in range(parts)])
    np.fill_diagonal(precedes, False)
    reach = stretches(station) if precedence else []
    firsts, lasts = np.array([*reach, (0, 0)]).T
    # A moving belt brings any workpiece from upstream, if the arm waits.
    lowest = firsts * (not station.conveyor.speed)
    highest = np.minimum(np.floor(lasts), station.conveyor.workpieces - 1)
    unplaced = np.full(parts + 1, UNPLACED, np.int32)
    return Limits(precedes, lowest.astype(np.int32), highest.astype(np.int32), unplaced)


@inline
def forget_placed(limits: Limits) -> None:
    """Mark every part as unplaced."""
    for part in range(len(limits.placed_on)):
        limits.placed_on[part] = UNPLACED


@inline
def allowed_for(arrays: Arrays, limits: Limits, parts: Pair, arm: int) -> tuple[Allowed, Allowed]:
    """For one of a step's parts: to leave room for the unplaced parts, and beside the placed ones.

    Only the second depends on the workpieces of earlier steps.
    """
    part, partner = parts[arm], parts[1 - arm]
    room = beside = Allowed(0, arrays.workpieces - 1)
    for other in range(len(limits.placed_on) - 1):
        on = int(limits.placed_on[other])
        if limits.precedes[other, part] and on != UNPLACED:
            beside = Allowed(max(beside.lowest, on), beside.highest)
        elif limits.precedes[part, other] and on != UNPLACED:
            beside = Allowed(beside.lowest, min(beside.highest, on - 1))
        elif limits.precedes[other, part]:
            room = Allowed(max(room.lowest, int(limits.lowest[other]) + 1), room.highest)
        elif limits.precedes[part, other]:
            # Rule 3 has B's workpiece ahead of A's, so B's part never precedes its partner.
            highest = -1 if arm and other == partner else int(limits.highest[other])
            room = Allowed(room.lowest, min(room.highest, highest))
    return room, beside


@inline
def allows(of_a: Allowed, of_b: Allowed, pieces: Pair) -> bool:
    """Whether both arms' workpieces are among those."""
    return of_a.lowest <= pieces[0] <= of_a.highest and of_b.lowest <= pieces[1] <= of_b.highest
