"""Drawing a plan at random."""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import called, inline, kernel
from duoplan.planners.kernels.model.arrays import Arrays, Ints, following_in, pair_in, target_x
from duoplan.planners.kernels.model.choosing import list_choices
from duoplan.planners.kernels.model.rules import FREE, legal_step
from duoplan.planners.kernels.model.step import Work
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.drafts import Draft, fast_makespan
from duoplan.planners.kernels.walk.rng import Rng, below
from duoplan.planners.model.kinematics import TOLERANCE


@inline
def _shuffle(rng: Rng, values: Ints, count: int) -> None:
    """The first `count` values, by Fisher and Yates's method."""
    for index in range(count - 1, 0, -1):
        other = below(rng, index + 1)
        values[index], values[other] = values[other], values[index]


@kernel
def draw_order(arrays: Arrays, rng: Rng, order: Ints) -> None:
    """Fill `order` at random, within rules 1 to 4."""
    parts, steps = np.empty(arrays.parts, np.int32), np.empty(arrays.steps, np.int32)
    room = np.empty(2, np.int64)
    room[0] = room[1] = arrays.steps
    for index in range(arrays.parts):
        parts[index] = index
        if arrays.can_take[0, index] != arrays.can_take[1, index]:
            room[int(arrays.can_take[1, index])] -= 1
    for step in range(arrays.steps):
        steps[step] = step
        order[step, 0] = order[step, 1] = arrays.idle
    _shuffle(rng, parts, arrays.parts)
    _shuffle(rng, steps, arrays.steps)

    # Parts that may not share a step get one each.
    alone, taken = arrays.gap == arrays.workpieces, 0
    for part in parts:
        if alone or arrays.shared[part]:
            arm = int(arrays.can_take[1, part])
            if arrays.can_take[0, part] and arrays.can_take[1, part]:
                arm = int(below(rng, room[0] + room[1]) >= room[0])
                if room[1 - arm] and arrays.can_take[arm, -1] > arrays.can_take[1 - arm, -1]:
                    arm = 1 - arm  # It may not idle, so it is served first.
                room[arm] -= 1
            order[steps[taken], arm] = part
            taken += 1
    # The rest belong to one arm each.
    for arm in range(0 if alone else 2):
        _shuffle(rng, steps, arrays.steps)
        taken = 0
        for part in parts:
            if arrays.can_take[arm, part] and not arrays.shared[part]:
                while order[steps[taken], arm] != arrays.idle:
                    taken += 1
                order[steps[taken], arm] = part
    # Extra steps may have stayed empty. Each takes a part from a step that has two.
    taken = 0
    for step in range(arrays.steps):
        if order[step, 0] == order[step, 1]:
            while max(order[steps[taken], 0], order[steps[taken], 1]) == arrays.idle:
                taken += 1
            arm = below(rng, 2)
            order[step, arm], order[steps[taken], arm] = order[steps[taken], arm], arrays.idle


@inline
def _has_entered(arrays: Arrays, arm: int, part: int, workpiece: int, time: float) -> bool:
    """Whether the target is already inside the window. An idle arm needs none."""
    x = target_x(arrays, part, workpiece, time)
    return bool(part == arrays.idle or x >= arrays.window_start[arm, part] - TOLERANCE)


@called
def choose_workpieces(tables: Tables, rng: Rng, draft: Draft, arbitrary: bool) -> float:
    """Give a searched draft the best workpieces, or arbitrary ones, and return its makespan.

    Arbitrary ones are drawn from those already inside the window. A step with none takes the best.
    """
    arrays, time = tables.arrays, 0.0
    for step in range(len(draft.order)):
        parts = pair_in(draft.order, step)
        work = Work(parts, (FREE, FREE), following_in(draft.order, step))
        count = list_choices(tables, time, work, math.inf, 1) if legal_step(arrays, parts) else 0
        chosen, end, candidates = (0, 0), math.inf, 0
        for index in range(count):
            choice = tables.scratch.choices[index]
            is_candidate = (
                arbitrary
                and _has_entered(arrays, 0, parts[0], choice["a"], time)
                and _has_entered(arrays, 1, parts[1], choice["b"], time)
            )
            if is_candidate:
                # This is reservoir sampling: the n-th candidate is taken with a chance of 1 in n.
                candidates += 1
                is_taken = below(rng, candidates) == 0
            else:
                is_taken = not candidates and choice["end"] < end
            if is_taken:
                chosen, end = (choice["a"], choice["b"]), choice["end"]
        draft.workpieces[step, 0], draft.workpieces[step, 1] = chosen
        time = end
        if time == math.inf:
            break
    return time


@kernel
def draw_plan(tables: Tables, rng: Rng, draft: Draft) -> float:
    """Draw a random plan, and return its makespan."""
    draw_order(tables.arrays, rng, draft.order)
    if draft.searched:
        return choose_workpieces(tables, rng, draft, True)
    return fast_makespan(tables, draft)
