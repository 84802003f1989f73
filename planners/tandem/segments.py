"""Moves of long runs of steps: the travelling salesman's 2-opt and 3-opt, and turning the cycle.

A good plan has long runs of like steps, with dear links between them. Short moves can join two such
runs only by carrying one across the other, a few steps at a time, and a cooling has no time for it.

A long move shifts many steps along the belt, and so takes long to cost. Its cuts are therefore
chosen among many by the links that they change, and only that choice is costed in full.
"""

import math

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Ints, Pair, pair_in
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.annealing import Walk, count_tried
from duoplan.planners.kernels.walk.drafts import NO_ARM, copy_row, swap_blocks
from duoplan.planners.kernels.walk.moves import BLOCK
from duoplan.planners.kernels.walk.rng import Rng, below, uniform
from duoplan.planners.tandem.exchanges import Exchange, no_exchange
from duoplan.planners.tandem.step_costs import StepCosts, moment_of, step_cost

_AFFORDABLE = 100  # Steps. A longer move is made so much less often as it takes longer to cost.
_ROTATIONS, _REVERSALS = 0.1, 0.4  # Of these moves. The rest exchange two adjacent segments.
Cuts = tuple[int, int, int]
"""The steps after which the plan is cut."""


@called
def move_segments(
    tables: Tables, costs: StepCosts, rng: Rng, walk: Walk, draws: int, temperature: float
) -> Exchange:
    """Change the walk's trial order by the best of so many draws, if that looks worth costing."""
    held, trial, steps = walk.held.order, walk.trial.order, tables.arrays.steps
    share, longest = uniform(rng), _AFFORDABLE / (1 - uniform(rng))
    if share < _ROTATIONS and 1 < steps < longest:
        left = 1 + below(rng, steps - 1)
        swap_blocks(held, trial, 0, left, steps - left, NO_ARM)
        return Exchange(BLOCK, 0, steps - 1, steps)
    reverses = share > 1 - _REVERSALS
    (first, middle, last), change = _best_cuts(tables, costs, rng, walk, draws, reverses)
    if change > temperature or last - first > longest:
        return no_exchange()
    if reverses:
        for step in range(first + 1, last + 1):
            copy_row(held, step, trial, first + 1 + last - step)
    else:
        swap_blocks(held, trial, first + 1, middle - first, last - middle, NO_ARM)
    return Exchange(BLOCK, first + 1, last, last - first)


@inline
def _best_cuts(
    tables: Tables, costs: StepCosts, rng: Rng, walk: Walk, draws: int, reverses: bool
) -> tuple[Cuts, float]:
    """By hill climbing, which redraws each of the three in turn; and what their links add."""
    kept = _dear_link(costs, rng), _dear_link(costs, rng), _dear_link(costs, rng)
    best, least = kept, math.inf
    for _ in range(draws):
        kept = kept[1], kept[2], kept[0]
        drawn = _dear_link(costs, rng), kept[1], kept[2]
        first, last = min(drawn), max(drawn)
        cuts = first, sum(drawn) - first - last, last
        if first < cuts[1] < last:
            count_tried(walk, BLOCK)
            change = 0.0
            for link in _new_links(cuts, reverses):
                change += _relinking(tables, costs, walk.held.order, link)
            if change < least:
                kept, best, least = drawn, cuts, change
    return best, least


@inline
def _dear_link(costs: StepCosts, rng: Rng) -> int:
    """Of two random steps, the one that costs more than is expected of it."""
    one, other = below(rng, len(costs.steps)), below(rng, len(costs.steps))
    return one if costs.steps[one]["excess"] > costs.steps[other]["excess"] else other


@inline
def _new_links(cuts: Cuts, reverses: bool) -> tuple[Pair, Pair, Pair]:
    """Three steps, each with the one that would follow it. A reversal ignores the middle cut."""
    first, middle, last = cuts
    if reverses:
        return (first, last), (last, last - 1), (first + 1, last + 1)
    return (first, middle + 1), (last, first + 1), (middle, last + 1)


@inline
def _relinking(tables: Tables, costs: StepCosts, order: Ints, link: Pair) -> float:
    """What a step would cost more if another followed it, and it began when it does now."""
    step, following = costs.steps[link[0]], pair_in(order, link[1] % len(order))
    cost = step_cost(tables, costs, moment_of(step), pair_in(order, link[0]), following)
    return float(cost - step["cost"])
