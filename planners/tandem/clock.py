"""Freezing the clock at that of the last plan that was truly timed.

A longer step makes all later ones start later, and so changes them too. Each step's weight is
that whole effect on the makespan, to first order, so a move is costed by its own steps alone.
"""

from duoplan.planners.kernels.arrays import Arrays, Ints
from duoplan.planners.kernels.compile import inline
from duoplan.planners.kernels.fast_timing import Timing
from duoplan.planners.kernels.walk import Walk
from duoplan.planners.tandem.costs import Costs, moment_at, step_cost, tasks_of
from duoplan.planners.tandem.screen import Screen, learn_price, post_prices, price

_NUDGE = 0.3  # Of a usual step, to either side: the span over which a slope is taken.
# A steeper one comes of a wait or a window's end. It holds for only a moment, and would mislead.
_STEEPEST = 0.1
_LIGHTEST, _HEAVIEST, _RENEWED_SHARE = 0.6, 2.0, 0.5


@inline
def set_clock(timing: Timing, costs: Costs, screen: Screen, walk: Walk, weighs: bool) -> bool:
    """Cost the confirmed plan's steps, and perhaps weigh them. True if it met a steep slope."""
    arrays, order, nudge = timing.arrays, walk.confirmed.order, _NUDGE * screen.usual
    weight, is_steep = 1.0, False
    for index in range(arrays.steps - 1, -1, -1):
        step, (parts, following), slope = costs.steps[index], tasks_of(order, index), 0.0
        for side in (1, -1, 0):
            if side == 0 or weighs:
                at = moment_at(arrays, costs, walk.starts[index] + side * nudge)
                step["start"], step["row"], step["share"], step["workpiece"] = at
                step["cost"] = step_cost(timing, costs, at, parts, following)
                slope += side * step["cost"] / (2 * nudge)
        step["surcharge"] = walk.rule_6[0, index]["surcharge"]
        if weighs:
            own = min(max(weight, _LIGHTEST), _HEAVIEST)
            step["weight"] += _RENEWED_SHARE * (own - step["weight"])
            is_steep |= abs(slope) > _STEEPEST
            weight *= 1.0 if abs(slope) > _STEEPEST else 1 + slope
        learn_price(arrays, screen, parts, following, step["weight"] * step["cost"])
    post_prices(arrays, screen)
    _note_excesses(arrays, costs, screen, order)
    return is_steep


@inline
def _note_excesses(arrays: Arrays, costs: Costs, screen: Screen, order: Ints) -> None:
    for index in range(arrays.steps):
        step, (parts, following) = costs.steps[index], tasks_of(order, index)
        step["excess"] = step["weight"] * step["cost"] - price(screen, parts, following)
