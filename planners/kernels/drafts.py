"""A plan in the making: how it is timed, copied and drawn at random."""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.cell import Cell, Ints, target_x
from duoplan.planners.kernels.compile import hot, inline, kernel
from duoplan.planners.kernels.rng import Rng, below
from duoplan.planners.kernels.timing import Timing, best_step, fixed_step


class Draft(NamedTuple):
    order: Ints
    workpieces: Ints
    """Shaped like `order`, and read only if `searched`."""
    searched: bool


def new_draft(cell: Cell, *, searched: bool = False) -> Draft:
    order = np.full((cell.steps, 2), cell.idle, np.int32)
    return Draft(order, np.zeros_like(order), searched)


@inline
def copy_step(source: Draft, source_step: int, target: Draft, target_step: int) -> None:
    for arm in range(2):
        target.order[target_step, arm] = source.order[source_step, arm]
        target.workpieces[target_step, arm] = source.workpieces[source_step, arm]


@hot
def copy_draft(source: Draft, target: Draft) -> None:
    for step in range(len(source.order)):
        copy_step(source, step, target, step)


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
def draw_order(cell: Cell, rng: Rng, order: Ints) -> None:
    """Fill `order` at random, within rules 1 to 4."""
    parts, steps = np.empty(cell.idle, np.int32), np.empty(cell.steps, np.int32)
    room = np.empty(2, np.int64)
    room[0] = room[1] = cell.steps
    for index in range(cell.idle):
        parts[index] = index
        if cell.can_take[0, index] != cell.can_take[1, index]:
            room[int(cell.can_take[1, index])] -= 1
    for step in range(cell.steps):
        steps[step] = step
        order[step, 0] = order[step, 1] = cell.idle
    _shuffled(rng, parts, cell.idle)
    _shuffled(rng, steps, cell.steps)

    # Parts that may not share a step get one each.
    alone, taken = cell.gap == cell.workpieces, 0
    for part in parts:
        if alone or cell.shared[part]:
            arm = int(cell.can_take[1, part])
            if cell.can_take[0, part] and cell.can_take[1, part]:
                arm = int(below(rng, room[0] + room[1]) >= room[0])
                room[arm] -= 1
            order[steps[taken], arm] = part
            taken += 1
    # The rest belong to one arm each. No step stays empty, as there are no more than needed.
    for arm in range(0 if alone else 2):
        _shuffled(rng, steps, cell.steps)
        taken = 0
        for part in parts:
            if cell.can_take[arm, part] and not cell.shared[part]:
                while order[steps[taken], arm] != cell.idle:
                    taken += 1
                order[steps[taken], arm] = part


@inline
def inside_window(cell: Cell, arm: int, part: int, workpiece: int, time: float) -> bool:
    x = target_x(cell, part, workpiece, time)
    return bool(cell.window_start[arm, part] - 1e-9 <= x <= cell.window_end[arm, part] + 1e-9)


@hot
def choose_workpieces(timing: Timing, rng: Rng, draft: Draft, arbitrary: bool) -> float:
    """Give a searched draft the best workpieces, or arbitrary ones, and return its makespan.

    Arbitrary ones are drawn from those already inside the window. A step with none takes the best.
    """
    cell, time = timing.cell, 0.0
    for step in range(len(draft.order)):
        a, b = draft.order[step, 0], draft.order[step, 1]
        chosen, chosen_end, inside = (0, 0), math.inf, 0
        for m_a in range(1 if a == cell.idle else cell.workpieces):
            first_b = m_a + cell.gap if max(a, b) < cell.idle else 0
            for m_b in range(first_b, 1 if b == cell.idle else cell.workpieces):
                draft.workpieces[step, 0], draft.workpieces[step, 1] = m_a, m_b
                end = step_end(timing, draft, step, time)
                candidate = (
                    arbitrary
                    and end < math.inf
                    and (a == cell.idle or inside_window(cell, 0, a, m_a, time))
                    and (b == cell.idle or inside_window(cell, 1, b, m_b, time))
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
    draw_order(timing.cell, rng, draft.order)
    if draft.searched:
        return choose_workpieces(timing, rng, draft, draft.searched)
    return fast_makespan(timing, draft)
