"""The paper's moves. Each changes `trial`, a copy of `held`, and says which steps it changed."""

from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints, Pair, pair_in
from duoplan.planners.kernels.model.rules import FREE, legal_step
from duoplan.planners.kernels.walk.drafts import NO_ARM, Draft, copy_step, swap_blocks, swap_steps
from duoplan.planners.kernels.walk.rng import Rng, below, uniform

KINDS = ("two_element", "four_element", "block", "workpiece")
TWO_ELEMENT, FOUR_ELEMENT, BLOCK, WORKPIECE = range(len(KINDS))
NO_MOVE = -1
# A kind of move with this many illegal draws in a row is one that the station does not allow.
_DRAWS = 2000


class Move(NamedTuple):
    """A block exchange changes every step from `first` to `last`; other moves, just those two."""

    kind: int
    first: int
    last: int


@inline
def no_move() -> Move:
    """What a draw gives if the move that it hit upon is not legal."""
    return Move(NO_MOVE, 0, 0)


@inline
def next_changed(move: Move, step: int) -> int:
    """The changed step after this one, or one past `last`."""
    return step + 1 if move.kind == BLOCK else max(step + 1, move.last)


@inline
def copy_move(move: Move, source: Draft, target: Draft) -> None:
    """Keep a move by copying the trial to the held draft, or undo it the other way."""
    step = move.first
    while step <= move.last:
        copy_step(source, target, step)
        step = next_changed(move, step)


@inline
def _legal_workpieces(arrays: Arrays, draft: Draft, step: int, arm: int) -> tuple[int, int]:
    """The first workpiece, and one past the last, that rule 3 leaves to this task."""
    if draft.order[step, 1 - arm] == arrays.idle:
        return 0, arrays.workpieces
    other = int(draft.workpieces[step, 1 - arm])
    return (0, other - arrays.gap + 1) if arm == 0 else (other + arrays.gap, arrays.workpieces)


@inline
def _settle(
    arrays: Arrays, rng: Rng, trial: Draft, step: int, arm: int, kept: int, inherited: int
) -> bool:
    """Give a moved part the workpiece that it had, else its new slot's, else a legal one at random.

    Either may be FREE, for none. Returns False if rule 3 leaves it no workpiece.
    """
    first, stop = _legal_workpieces(arrays, trial, step, arm)
    if trial.order[step, arm] == arrays.idle:
        return True
    if first <= kept < stop:
        trial.workpieces[step, arm] = kept
    elif first <= inherited < stop:
        trial.workpieces[step, arm] = inherited
    elif first < stop:
        trial.workpieces[step, arm] = first + below(rng, stop - first)
    return first < stop


@inline
def exchange_parts(arrays: Arrays, order: Ints, one: Pair, other: Pair) -> bool:
    """Swap what two slots hold, if they differ and both steps are then legal.

    A slot is a step and an arm.
    """
    i, arm_i = np.uint64(one[0]), np.uint64(one[1])
    j, arm_j = np.uint64(other[0]), np.uint64(other[1])
    p, q = np.uint32(order[i, arm_i]), np.uint32(order[j, arm_j])
    if not (p != q) & arrays.can_take[arm_i, q] & arrays.can_take[arm_j, p]:
        return False  # Most illegal draws end here, before anything is written.
    order[i, arm_i], order[j, arm_j] = q, p
    if legal_step(arrays, pair_in(order, one[0])) and legal_step(arrays, pair_in(order, other[0])):
        return True
    order[i, arm_i], order[j, arm_j] = p, q
    return False


@inline
def two_element_exchange(arrays: Arrays, rng: Rng, held: Draft, trial: Draft) -> Move:
    """Swap two parts, within one arm or across the arms."""
    i, j = below(rng, arrays.steps), below(rng, arrays.steps)
    arm_i, arm_j = below(rng, 2), below(rng, 2)
    p, q = held.order[i, arm_i], held.order[j, arm_j]
    if not exchange_parts(arrays, trial.order, (i, arm_i), (j, arm_j)):
        return no_move()
    if trial.searched:
        m_p = FREE if p == arrays.idle else held.workpieces[i, arm_i]
        m_q = FREE if q == arrays.idle else held.workpieces[j, arm_j]
        kept_q, kept_p = (m_q, m_p) if arm_i == arm_j else (FREE, FREE)
        if not (
            _settle(arrays, rng, trial, i, arm_i, kept_q, m_p)
            and _settle(arrays, rng, trial, j, arm_j, kept_p, m_q)
        ):
            copy_step(held, trial, i)
            copy_step(held, trial, j)
            return no_move()
    return Move(TWO_ELEMENT, min(i, j), max(i, j))


@inline
def four_element_exchange(arrays: Arrays, rng: Rng, held: Draft, trial: Draft) -> Move:
    """Swap two whole steps."""
    i, j = below(rng, arrays.steps), below(rng, arrays.steps)
    if i == j:
        return no_move()
    swap_steps(held.order, trial.order, i, j)
    swap_steps(held.workpieces, trial.workpieces, i, j)
    return Move(FOUR_ELEMENT, min(i, j), max(i, j))


@inline
def block_exchange(arrays: Arrays, rng: Rng, held: Draft, trial: Draft, longest: int) -> Move:
    """Swap two adjacent runs of up to `longest` steps each."""
    if arrays.steps < 2:
        return no_move()
    longest = min(longest, arrays.steps - 1)
    left, right = 1 + below(rng, longest), 1 + below(rng, longest)
    if left + right > arrays.steps:
        return no_move()
    first = below(rng, arrays.steps - left - right + 1)
    swap_blocks(held.order, trial.order, first, left, right, NO_ARM)
    swap_blocks(held.workpieces, trial.workpieces, first, left, right, NO_ARM)
    return Move(BLOCK, first, first + left + right - 1)


@inline
def workpiece_change(arrays: Arrays, rng: Rng, trial: Draft) -> Move:
    """Give one task another legal workpiece."""
    step, arm = below(rng, arrays.steps), below(rng, 2)
    first, stop = _legal_workpieces(arrays, trial, step, arm)
    if trial.order[step, arm] == arrays.idle or stop - first < 2:
        return no_move()
    other = first + below(rng, stop - first - 1)
    trial.workpieces[step, arm] = other + (other >= trial.workpieces[step, arm])
    return Move(WORKPIECE, step, step)


@inline
def _draw_kind(rng: Rng, weights: Floats) -> int:
    """A kind of move, in proportion to the weights; NO_MOVE if they are all 0."""
    share = uniform(rng) * (weights[0] + weights[1] + weights[2] + weights[3])
    for kind in range(len(KINDS)):
        share -= weights[kind]
        if share < 0:
            return kind
    return NO_MOVE


@inline
def draw_move(
    arrays: Arrays, rng: Rng, weights: Floats, block_length: int, held: Draft, trial: Draft
) -> Move:
    """Make a legal move in `trial`. A kind that the station does not allow loses its weight."""
    move = no_move()
    for _ in range(len(KINDS)):
        kind = _draw_kind(rng, weights)
        if kind == NO_MOVE:
            break
        for _ in range(_DRAWS):
            if kind == TWO_ELEMENT:
                move = two_element_exchange(arrays, rng, held, trial)
            elif kind == FOUR_ELEMENT:
                move = four_element_exchange(arrays, rng, held, trial)
            elif kind == BLOCK:
                move = block_exchange(arrays, rng, held, trial, block_length)
            else:
                move = workpiece_change(arrays, rng, trial)
            if move.kind != NO_MOVE:
                return move
        weights[kind] = 0.0
    return move
