"""A feasible random plan for a search to start from."""

import math

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.kernels.drafts import (
    Draft,
    choose_workpieces,
    copy_draft,
    draw_order,
    draw_plan,
    fast_makespan,
    new_draft,
)
from duoplan.planners.kernels.fast_timing import Timing
from duoplan.planners.kernels.rng import Rng
from duoplan.planners.kernels.sampling import repair
from duoplan.planners.search.mixes import Mix, move_weights
from duoplan.planners.search.pacing import Pacer

_REPAIR_MOVES_A_STEP = 300
_REPAIR_MIX = Mix(two_element=0.8, four_element=0.1, block=0.1)


def no_feasible_plan(tried: int, *, proved: bool = False) -> NoFeasiblePlanError:
    if proved:
        return NoFeasiblePlanError("no feasible plan exists: every order runs out of a window")
    return NoFeasiblePlanError(
        f"no feasible plan was found: all {tried:,} tried run out of an arm's window. "
        "Slow the belt, add workpieces upstream, or raise the budget."
    )


def whole_plan_slice(steps: int) -> int:
    """The most moves in a slice, when each times a whole plan."""
    return max(20_000 // steps, 1)


def feasible_start(timing: Timing, rng: Rng, pacer: Pacer, *, searched: bool) -> Draft:
    """Draw a plan. If it runs out of the window, repair or redraw it, at the budget's expense."""
    start = new_draft(timing.arrays, searched=searched)
    feasible = draw_plan(timing, rng, start) < math.inf
    # The same order with the best workpieces. Repair runs even if it has nothing to do, so that
    # warming up compiles it.
    held, trial = start._replace(searched=False), new_draft(timing.arrays)
    weights, since_drawn = move_weights(_REPAIR_MIX), 0
    while True:
        copy_draft(held, trial)
        size = pacer.next_slice(whole_plan_slice(timing.arrays.steps))
        tried = repair(timing, rng, held, trial, weights, size)
        pacer.count(tried)
        if fast_makespan(timing, held) < math.inf:
            break
        if pacer.spent:
            raise no_feasible_plan(pacer.moves)
        since_drawn += tried
        if since_drawn > _REPAIR_MOVES_A_STEP * timing.arrays.steps:
            draw_order(timing.arrays, rng, held.order)
            weights, since_drawn = move_weights(_REPAIR_MIX), 0
    if searched and not feasible:
        choose_workpieces(timing, rng, start, False)
    return start
