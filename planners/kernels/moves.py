"""The paper's moves. Each changes `trial`, a copy of `held`, and says which steps it changed."""

from typing import NamedTuple

from duoplan.planners.kernels.arrays import Arrays, Floats, legal_pair
from duoplan.planners.kernels.compile import hot, inline
from duoplan.planners.kernels.drafts import NO_ARM, Draft, copy_step, swap_blocks, swap_steps
from duoplan.planners.kernels.rng import Rng, below, uniform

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
    return Move(NO_MOVE, 0, 0)


@inline
def next_changed(move: Move, step: int) -> int:
    """The changed step after this one, or one past `last`."""
    return step + 1 if move.kind == BLOCK else max(step + 1, move.last)


@hot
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
    arrays: Arrays, rng: Rng, trial: Draft, step: int, arm: int, own: int, slots: int
) -> bool:
    """Give a moved part its own workpiece, else its new slot's, else a legal one at random."""
    first, stop = _legal_workpieces(arrays, trial, step, arm)
    if trial.order[step, arm] == arrays.idle:
        return True
    if first <= own < stop:
        trial.workpieces[step, arm] = own
    elif first <= slots < stop:
        trial.workpieces[step, arm] = slots
    elif first < stop:
        trial.workpieces[step, arm] = first + below(rng, stop - first)
    return first < stop


@inline
def two_element_exchange(arrays: Arrays, rng: Rng, held: Draft, trial: Draft) -> Move:
    i, j = below(rng, arrays.steps), below(rng, arrays.steps)
    arm_i, arm_j = below(rng, 2), below(rng, 2)
    move, order = Move(TWO_ELEMENT, min(i, j), max(i, j)), trial.order
    p, q = held.order[i, arm_i], held.order[j, arm_j]
    if p == q or not (arrays.can_take[arm_i, q] and arrays.can_take[arm_j, p]):
        return no_move()
    order[i, arm_i], order[j, arm_j] = q, p
    legal = legal_pair(arrays, order[i, 0], order[i, 1]) and legal_pair(
        arrays, order[j, 0], order[j, 1]
    )
    if legal and trial.searched:
        m_p = -1 if p == arrays.idle else held.workpieces[i, arm_i]
        m_q = -1 if q == arrays.idle else held.workpieces[j, arm_j]
        same_arm = arm_i == arm_j
        legal = _settle(arrays, rng, trial, i, arm_i, m_q if same_arm else -1, m_p)
        legal = legal and _settle(arrays, rng, trial, j, arm_j, m_p if same_arm else -1, m_q)
    if legal:
        return move
    copy_step(held, trial, i)
    copy_step(held, trial, j)
    return no_move()


@inline
def four_element_exchange(arrays: Arrays, rng: Rng, held: Draft, trial: Draft) -> Move:
    i, j = below(rng, arrays.steps), below(rng, arrays.steps)
    if i == j:
        return no_move()
    swap_steps(held.order, trial.order, i, j)
    swap_steps(held.workpieces, trial.workpieces, i, j)
    return Move(FOUR_ELEMENT, min(i, j), max(i, j))


@inline
def block_exchange(arrays: Arrays, rng: Rng, held: Draft, trial: Draft, longest: int) -> Move:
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
    step, arm = below(rng, arrays.steps), below(rng, 2)
    first, stop = _legal_workpieces(arrays, trial, step, arm)
    if trial.order[step, arm] == arrays.idle or stop - first < 2:
        return no_move()
    other = first + below(rng, stop - first - 1)
    trial.workpieces[step, arm] = other + (other >= trial.workpieces[step, arm])
    return Move(WORKPIECE, step, step)


@inline
def _draw_kind(rng: Rng, weights: Floats) -> int:
    share = uniform(rng) * (weights[0] + weights[1] + weights[2] + weights[3])
    for kind in range(len(KINDS)):
        share -= weights[kind]
        if share < 0:
            return kind
    return NO_MOVE


@hot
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
