"""A depth-first walk through every order, which can be paused.

Where a step is hindered, as `choices` defines it, the steps before it get their next choices.
"""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Flags, Floats, Ints
from duoplan.planners.kernels.model.precise import Precise
from duoplan.planners.kernels.model.rules import legal_step
from duoplan.planners.kernels.ordering.limits import Limits, forget_placed
from duoplan.planners.kernels.walk.drafts import Draft, new_draft
from duoplan.planners.proofs.choices import next_choice


class Enumeration(NamedTuple):
    """Where the walk has got to."""

    slots: Ints
    """The order, flat. −1 marks a slot that is not filled yet."""
    depth: Ints
    left: Ints
    """How often each part, and the idle slot, can still be used."""
    starts: Floats
    workpieces: Ints
    hindered: Flags
    """[step]: whether other workpieces before this step might do better from it on."""
    passed: Ints
    """[step]: how many choices of workpieces it has gone through."""
    limits: Limits
    best: Draft
    finished: Flags


def start_enumeration(arrays: Arrays, limits: Limits) -> Enumeration:
    return Enumeration(
        slots=np.full(2 * arrays.steps, -1, np.int32),
        depth=np.zeros(1, np.int32),
        left=np.array([1] * arrays.parts + [2 * arrays.steps - arrays.parts], np.int32),
        starts=np.zeros(arrays.steps),
        workpieces=np.zeros((arrays.steps, 2), np.int32),
        hindered=np.zeros(arrays.steps, np.bool_),
        passed=np.zeros(arrays.steps, np.int32),
        limits=limits,
        best=new_draft(arrays),
        finished=np.zeros(1, np.bool_),
    )


@inline
def _fill_next(arrays: Arrays, state: Enumeration, depth: int) -> bool:
    """Put the next part that fits into the slot, or empty it if there is none."""
    slots, arm = state.slots, depth % 2
    if slots[depth] >= 0:
        state.left[slots[depth]] += 1
    for part in range(slots[depth] + 1, arrays.parts + 1):
        fits = legal_step(arrays, (slots[depth - 1], part)) if arm else arrays.can_take[0, part]
        if fits and state.left[part]:
            state.left[part] -= 1
            slots[depth] = part
            return True
    slots[depth] = -1
    return False


@inline
def _can_finish(arrays: Arrays, state: Enumeration, steps_left: int) -> bool:
    """Whether the parts and the idle slots that are left fit into so many steps."""
    only_a = only_b = shared = 0
    for part in range(arrays.parts):
        if state.left[part]:
            only_a += not arrays.can_take[1, part]
            only_b += not arrays.can_take[0, part]
            shared += arrays.shared[part]
    return max(only_a, only_b, shared, int(state.left[arrays.idle])) <= steps_left


@inline
def _time_step(timer: Precise, state: Enumeration, step: int, again: bool, before: float) -> float:
    """The step's end with its first choice, or `again` with its next. The workpieces are noted."""
    slots, first, following = state.slots, 2 * step, 2 * ((step + 1) % timer.arrays.steps)
    parts, next_parts = (slots[first], slots[first + 1]), (slots[following], slots[following + 1])
    if timer.arrays.ordered:
        forget_placed(state.limits)
        for slot in range(first):
            state.limits.placed_on[slots[slot]] = state.workpieces[slot // 2, slot % 2]
    passed = int(np.int64(state.passed[step])) * again
    choice = next_choice(timer, state.limits, state.starts[step], parts, next_parts, passed, before)
    state.passed[step] = choice.passed
    state.workpieces[step, 0], state.workpieces[step, 1] = choice.pieces
    state.hindered[step] |= choice.hindered or again
    return choice.end


@inline
def enumerate_orders(
    timer: Precise, state: Enumeration, to_beat: float, orders: int
) -> tuple[int, float, int, float, int]:
    """Time up to so many more orders.

    Returns how many it timed, the best makespan, which of them gave it (0 for none), the last
    makespan, and how many improved on the best.
    """
    arrays, slots, depth = timer.arrays, state.slots, int(state.depth[0])
    timed, found_at, makespan, improving = 0, 0, math.inf, 0
    while timed < orders and depth >= 0:
        step = depth // 2
        again = depth % 2 == 1 and step > 0 and state.hindered[step]
        if not again and not _fill_next(arrays, state, depth):
            depth -= 1
            continue
        if depth % 2 and not _can_finish(arrays, state, arrays.steps - step - 1):
            continue
        if depth % 2 and step:
            state.hindered[step] = False
            state.starts[step] = _time_step(timer, state, step - 1, again, to_beat)
            if (arrays.apart or arrays.ordered) and state.starts[step] == math.inf:
                timed += 1
                continue
        if depth + 1 < len(slots):
            depth += 1
            continue
        timed += 1
        makespan = _time_step(timer, state, step, False, to_beat)
        if makespan < to_beat:
            to_beat, found_at, improving = makespan, timed, improving + 1
            for slot in range(len(slots)):
                state.best.order[slot // 2, slot % 2] = slots[slot]
                state.best.workpieces[slot // 2, slot % 2] = state.workpieces[slot // 2, slot % 2]
    state.depth[0], state.finished[0] = depth, depth < 0
    return timed, to_beat, found_at, makespan, improving
