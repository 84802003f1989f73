"""A depth-first walk through every order, which can be paused."""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.arrays import Arrays, Flags, Floats, Ints, legal_pair
from duoplan.planners.kernels.compile import inline, kernel
from duoplan.planners.kernels.precise_timing import precise_step


class Enumeration(NamedTuple):
    slots: Ints
    """The order, flat. −1 marks a slot that is not filled yet."""
    depth: Ints
    left: Ints
    """How often each part, and the idle slot, can still be used."""
    starts: Floats
    best_slots: Ints
    finished: Flags


def start_enumeration(arrays: Arrays) -> Enumeration:
    return Enumeration(
        slots=np.full(2 * arrays.steps, -1, np.int32),
        depth=np.zeros(1, np.int32),
        left=np.array([1] * arrays.idle + [2 * arrays.steps - arrays.idle], np.int32),
        starts=np.zeros(arrays.steps),
        best_slots=np.zeros(2 * arrays.steps, np.int32),
        finished=np.zeros(1, np.bool_),
    )


@inline
def _fill_next(arrays: Arrays, state: Enumeration, depth: int) -> bool:
    """Put the next part that fits into the slot, or empty it if there is none."""
    slots, arm = state.slots, depth % 2
    if slots[depth] >= 0:
        state.left[slots[depth]] += 1
    for part in range(slots[depth] + 1, arrays.idle + 1):
        fits = legal_pair(arrays, slots[depth - 1], part) if arm else arrays.can_take[0, part]
        if fits and state.left[part]:
            state.left[part] -= 1
            slots[depth] = part
            return True
    slots[depth] = -1
    return False


@inline
def _can_finish(arrays: Arrays, state: Enumeration, steps_left: int) -> bool:
    only_a = only_b = shared = 0
    for part in range(arrays.idle):
        if state.left[part]:
            only_a += not arrays.can_take[1, part]
            only_b += not arrays.can_take[0, part]
            shared += arrays.shared[part]
    return max(only_a, only_b, shared) <= steps_left


@kernel
def enumerate_orders(
    arrays: Arrays, state: Enumeration, to_beat: float, orders: int
) -> tuple[int, float, int, float, int]:
    """Time up to so many more orders.

    Returns how many it timed, the best makespan, which of them gave it (0 for none), the last
    makespan, and how many improved on the best.
    """
    slots, depth = state.slots, int(state.depth[0])
    timed, found_at, makespan, improving = 0, 0, math.inf, 0
    while timed < orders and depth >= 0:
        if not _fill_next(arrays, state, depth):
            depth -= 1
            continue
        step = depth // 2
        if depth % 2 and not _can_finish(arrays, state, arrays.steps - step - 1):
            continue
        a, b = slots[depth - 1], slots[depth]
        if depth % 2 and step:
            start = state.starts[step - 1]
            state.starts[step] = precise_step(
                arrays, start, slots[depth - 3], slots[depth - 2], a, b
            )[0]
        if depth + 1 < len(slots):
            depth += 1
            continue
        timed += 1
        makespan = precise_step(arrays, state.starts[step], a, b, slots[0], slots[1])[0]
        if makespan < to_beat:
            to_beat, found_at, improving = makespan, timed, improving + 1
            for slot in range(len(slots)):
                state.best_slots[slot] = slots[slot]
    state.depth[0], state.finished[0] = depth, depth < 0
    return timed, to_beat, found_at, makespan, improving
