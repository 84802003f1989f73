"""A plan in the making: how it is timed, copied and drawn at random."""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.arrays import Arrays, Ints, target_x
from duoplan.planners.kernels.compile import hot, inline, kernel
from duoplan.planners.kernels.fast_timing import Timing, best_step, fixed_step
from duoplan.planners.kernels.rng import Rng, below

NO_ARM = -1


class Draft(NamedTuple):
    order: Ints
    workpieces: Ints
    """Shaped like `order`. Unless `searched`, they only record what rule 6 had a step take."""
    searched: bool


def new_draft(arrays: Arrays, *, searched: bool = False) -> Draft:
    order = np.full((arrays.steps, 2), arrays.idle, np.int32)
    return Draft(order, np.zeros_like(order), searched)


def snapshot(draft: Draft) -> Draft:
    return Draft(draft.order.copy(), draft.workpieces.copy(), draft.searched)


# These three take an order or its workpieces. An unsigned index spares the test for a negative one.
@inline
def copy_row(source: Ints, source_step: int, target: Ints, target_step: int) -> None:
    for arm in range(2):
        target[np.uint64(target_step), arm] = source[np.uint64(source_step), arm]


@inline
def swap_steps(held: Ints, trial: Ints, one: int, other: int) -> None:
    copy_row(held, one, trial, other)
    copy_row(held, other, trial, one)


@inline
def swap_blocks(held: Ints, trial: Ints, first: int, left: int, right: int, still: int) -> None:
    """Exchange the `left` steps from `first` on with the `right` steps after them.

    The arm `still` keeps its place; with NO_ARM, both move.
    """
    for offset in range(left + right):
        step = np.uint64(first + offset)
        source = np.uint64(first + (offset + left if offset < right else offset - right))
        for arm in range(2):
            trial[step, arm] = held[step if arm == still else source, arm]


@inline
def copy_step(source: Draft, target: Draft, step: int) -> None:
    copy_row(source.order, step, target.order, step)
    copy_row(source.workpieces, step, target.workpieces, step)


@hot
def copy_draft(source: Draft, target: Draft) -> None:
    for step in range(len(source.order)):
        copy_step(source, target, step)


@hot
def step_end(timing: Timing, draft: Draft, step: int, start: float) -> float:
    order = draft.order
    after = step + 1 if step + 1 < len(order) else 0
    parts = int(order[step, 0]), int(order[step, 1])
    following = int(order[after, 0]), int(order[after, 1])
    if draft.searched:
        pieces = int(draft.workpieces[step, 0]), int(draft.workpieces[step, 1])
        return fixed_step(timing, start, parts, pieces, following)
    return best_step(timing, start, parts, following)


@hot
def progress_made(timing: Timing, draft: Draft) -> tuple[int, float]:
    """How many steps end inside the window, and when the last of them does."""
    time = 0.0
    for step in range(len(draft.order)):
        end = step_end(timing, draft, step, time)
        if end == math.inf:
            return step, time
        time = end
    return len(draft.order), time


@hot
def fast_makespan(timing: Timing, draft: Draft) -> float:
    steps, time = progress_made(timing, draft)
    return time if steps == len(draft.order) else math.inf


@inline
def _shuffled(rng: Rng, values: Ints, count: int) -> None:
    for index in range(count - 1, 0, -1):
        other = below(rng, index + 1)
        values[index], values[other] = values[other], values[index]


@kernel
def draw_order(arrays: Arrays, rng: Rng, order: Ints) -> None:
    """Fill `order` at random, within rules 1 to 4."""
    parts, steps = np.empty(arrays.idle, np.int32), np.empty(arrays.steps, np.int32)
    room = np.empty(2, np.int64)
    room[0] = room[1] = arrays.steps
    for index in range(arrays.idle):
        parts[index] = index
        if arrays.can_take[0, index] != arrays.can_take[1, index]:
            room[int(arrays.can_take[1, index])] -= 1
    for step in range(arrays.steps):
        steps[step] = step
        order[step, 0] = order[step, 1] = arrays.idle
    _shuffled(rng, parts, arrays.idle)
    _shuffled(rng, steps, arrays.steps)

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
        _shuffled(rng, steps, arrays.steps)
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
def inside_window(arrays: Arrays, arm: int, part: int, workpiece: int, time: float) -> bool:
    x = target_x(arrays, part, workpiece, time)
    return bool(arrays.window_start[arm, part] - 1e-9 <= x <= arrays.window_end[arm, part] + 1e-9)


@hot
def choose_workpieces(timing: Timing, rng: Rng, draft: Draft, arbitrary: bool) -> float:
    """Give a searched draft the best workpieces, or arbitrary ones, and return its makespan.

    Arbitrary ones are drawn from those already inside the window. A step with none takes the best.
    """
    arrays, time = timing.arrays, 0.0
    for step in range(len(draft.order)):
        a, b = draft.order[step, 0], draft.order[step, 1]
        chosen, chosen_end, inside = (0, 0), math.inf, 0
        for m_a in range(1 if a == arrays.idle else arrays.workpieces):
            first_b = m_a + arrays.gap if max(a, b) < arrays.idle else 0
            for m_b in range(first_b, 1 if b == arrays.idle else arrays.workpieces):
                draft.workpieces[step, 0], draft.workpieces[step, 1] = m_a, m_b
                end = step_end(timing, draft, step, time)
                candidate = (
                    arbitrary
                    and end < math.inf
                    and (a == arrays.idle or inside_window(arrays, 0, a, m_a, time))
                    and (b == arrays.idle or inside_window(arrays, 1, b, m_b, time))
                )
                inside += candidate
                if below(rng, inside) == 0 if candidate else not inside and end < chosen_end:
                    chosen, chosen_end = (m_a, m_b), end
        draft.workpieces[step, 0], draft.workpieces[step, 1] = chosen
        time = chosen_end
        if time == math.inf:
            break
    return time


@kernel
def draw_plan(timing: Timing, rng: Rng, draft: Draft) -> float:
    """Draw a random plan, and return its makespan."""
    draw_order(timing.arrays, rng, draft.order)
    if draft.searched:
        return choose_workpieces(timing, rng, draft, draft.searched)
    return fast_makespan(timing, draft)
