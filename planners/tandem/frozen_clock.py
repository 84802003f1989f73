"""Freezing the clock at that of the last plan that was truly timed.

A longer step makes all later ones start later, and so changes them too. Each step's weight is
that whole effect on the makespan, to first order, so a move is costed by its own steps alone.
"""

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Ints, following_in, pair_in
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.annealing import Walk
from duoplan.planners.tandem.early_rejection import (
    EarlyRejection,
    expected_cost,
    learn_expected,
    publish_expected,
)
from duoplan.planners.tandem.step_costs import StepCosts, moment_at, step_cost

_NUDGE = 0.3  # Of a usual step, to either side: the span over which a slope is taken.
# A steeper one comes of a wait or a window's end. It holds for only a moment, and would mislead.
_STEEPEST = 0.1
# A weight stays between the first two, and goes the third's share of the way to each new value.
_LIGHTEST, _HEAVIEST, _RENEWED_SHARE = 0.6, 2.0, 0.5


@inline
def set_clock(
    tables: Tables, costs: StepCosts, rejection: EarlyRejection, walk: Walk, weighs: bool
) -> bool:
    """Cost the confirmed plan's steps, and perhaps weigh them. True if it met a steep slope."""
    arrays, order, nudge = tables.arrays, walk.confirmed.order, _NUDGE * rejection.usual
    weight, is_steep = 1.0, False
    for index in range(arrays.steps - 1, -1, -1):
        step, slope = costs.steps[index], 0.0
        parts, following = pair_in(order, index), following_in(order, index)
        for side in (1, -1, 0):
            if side == 0 or weighs:
                at = moment_at(arrays, costs, walk.starts[index] + side * nudge)
                step["start"], step["row"], step["share"], step["workpiece"] = at
                step["cost"] = step_cost(tables, costs, at, parts, following)
                slope += side * step["cost"] / (2 * nudge)
        if weighs:
            wanted = min(max(weight, _LIGHTEST), _HEAVIEST)
            step["weight"] += _RENEWED_SHARE * (wanted - step["weight"])
            is_steep |= abs(slope) > _STEEPEST
            weight *= 1.0 if abs(slope) > _STEEPEST else 1 + slope
        learn_expected(arrays, rejection, parts, following, step["weight"] * step["cost"])
    publish_expected(arrays, rejection)
    _note_excesses(arrays, costs, rejection, order)
    return is_steep


@inline
def _note_excesses(
    arrays: Arrays, costs: StepCosts, rejection: EarlyRejection, order: Ints
) -> None:
    """Note by how much each step costs more than is expected of it."""
    for index in range(arrays.steps):
        step = costs.steps[index]
        parts, following = pair_in(order, index), following_in(order, index)
        step["excess"] = step["weight"] * step["cost"] - expected_cost(rejection, parts, following)
