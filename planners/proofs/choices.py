"""The workpieces that a proof tries for a step, from those that end it soonest on.

Without rules 6 and 7 the soonest are the best. With them a step can be **hindered**: a choice is
barred that other workpieces in the steps before might have allowed, by starting it later or by
keeping the order. Only then are those steps tried again, each with its next choice.
"""

import math
from typing import NamedTuple

from duoplan.planners.kernels.collisions.certificate import PROOF_MARGIN, clearance
from duoplan.planners.kernels.collisions.motion import clashes_anyway
from duoplan.planners.kernels.compiler.decorators import called
from duoplan.planners.kernels.model.arrays import Pair
from duoplan.planners.kernels.model.choosing import list_choices, soonest_choice, take_soonest
from duoplan.planners.kernels.model.precise import Precise
from duoplan.planners.kernels.model.rules import FREE
from duoplan.planners.kernels.model.step import Work
from duoplan.planners.kernels.ordering.limits import Limits, allowed_for, allows


class Choice(NamedTuple):
    """The workpieces for a step, and its end with them."""

    end: float
    pieces: Pair
    hindered: bool
    passed: int
    """How many choices it has gone through, this one included."""


@called
def next_choice(
    timer: Precise,
    limits: Limits,
    start: float,
    parts: Pair,
    following: Pair,
    passed: int,
    before: float,
) -> Choice:
    """The soonest legal choice but for those `passed`. If there is none, the end is infinite.

    Under rule 6 or 7, only ends that come `before` count.
    """
    arrays, work = timer.arrays, Work(parts, (FREE, FREE), following)
    if not (arrays.apart or arrays.ordered):
        end, pieces = soonest_choice(timer, start, work)
        return Choice(end, pieces, False, 1)
    is_doomed = arrays.apart > 0 and clashes_anyway(arrays, work, arrays.apart + PROOF_MARGIN)
    count = 0 if is_doomed else list_choices(timer, start, work, before, 1)
    room_a, beside_a = allowed_for(arrays, limits, parts, 0)
    room_b, beside_b = allowed_for(arrays, limits, parts, 1)
    barred, last_passed = math.inf, -math.inf
    for index in range(count):
        chosen, times = take_soonest(timer, work, count, False)
        if index < passed:
            last_passed = times.end
            continue
        # To later steps, two choices that end alike differ only under rule 7.
        is_new = arrays.ordered or times.end > last_passed
        if not (is_new and allows(room_a, room_b, chosen.pieces)):
            continue
        if not allows(beside_a, beside_b, chosen.pieces):
            barred = min(barred, times.end)
        elif not arrays.apart or clearance(timer, start, chosen, times, PROOF_MARGIN) >= 0:
            return Choice(times.end, chosen.pieces, barred < times.end, index + 1)
        elif arrays.speed:
            barred = min(barred, times.end)
    return Choice(math.inf, work.pieces, barred < math.inf, count)
