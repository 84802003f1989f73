"""The paper's moves. Each changes `trial`, a copy of `held`, and says which steps it changed."""

from typing import NamedTuple

from duoplan.planners.kernels.cell import Cell, Floats, legal_pair
from duoplan.planners.kernels.compile import hot, inline
from duoplan.planners.kernels.drafts import Draft, copy_step
from duoplan.planners.kernels.rng import Rng, below, uniform

KINDS = ("two_element", "four_element", "block", "workpiece")
TWO_ELEMENT, FOUR_ELEMENT, BLOCK, WORKPIECE = range(len(KINDS))
NO_MOVE = -1
# A kind of move with this many illegal draws in a row is one that the station does not allow.
_DRAWS = 2000


class Move(NamedTuple):
    """It changes `run` steps from `first` on, and as many up to `last`. The two may overlap."""

    kind: int
    first: int
    last: int
    run: int


@inline
def no_move() -> Move:
    return Move(NO_MOVE, 0, 0, 0)


@inline
def next_changed(move: Move, step: int) -> int:
    """The changed step after this one, or one past `last`."""
    return step + 1 if step + 1 < move.first + move.run else max(step + 1, move.last - move.run + 1)


@hot
def copy_move(move: Move, source: Draft, target: Draft) -> None:
    """Keep a move by copying the trial to the held draft, or undo it the other way."""
    step = move.first
    while step <= move.last:
        copy_step(source, step, target, step)
        step = next_changed(move, step)


@inline
def _legal_workpieces(cell: Cell, draft: Draft, step: int, arm: int) -> tuple[int, int]:
    """The first workpiece, and one past the last, that rule 3 leaves to this task."""
    if draft.order[step, 1 - arm] == cell.idle:
        return 0, cell.workpieces
    other = int(draft.workpieces[step, 1 - arm])
    return (0, other - cell.gap + 1) if arm == 0 else (other + cell.gap, cell.workpieces)


@inline
def _settle(cell: Cell, rng: Rng, trial: Draft, step: int, arm: int, own: int, slots: int) -> bool:
    """Give a moved part its own workpiece, else its new slot's, else a legal one at random."""
    first, stop = _legal_workpieces(cell, trial, step, arm)
    if trial.order[step, arm] == cell.idle:
        return True
    if first <= own < stop:
        trial.workpieces[step, arm] = own
    elif first <= slots < stop:
        trial.workpieces[step, arm] = slots
    elif first < stop:
        trial.workpieces[step, arm] = first + below(rng, stop - first)
    return first < stop


@inline
def two_element_exchange(cell: Cell, rng: Rng, held: Draft, trial: Draft) -> Move:
    i, j = below(rng, cell.steps), below(rng, cell.steps)
    arm_i, arm_j = below(rng, 2), below(rng, 2)
    move, order = Move(TWO_ELEMENT, min(i, j), max(i, j), 1), trial.order
    p, q = held.order[i, arm_i], held.order[j, arm_j]
    if p == q or not (cell.can_take[arm_i, q] and cell.can_take[arm_j, p]):
        return no_move()
    order[i, arm_i], order[j, arm_j] = q, p
    legal = legal_pair(cell, order[i, 0], order[i, 1]) and legal_pair(
        cell, order[j, 0], order[j, 1]
    )
    if legal and trial.searched:
        m_p = -1 if p == cell.idle else held.workpieces[i, arm_i]
        m_q = -1 if q == cell.idle else held.workpieces[j, arm_j]
        same_arm = arm_i == arm_j
        legal = _settle(cell, rng, trial, i, arm_i, m_q if same_arm else -1, m_p)
        legal = legal and _settle(cell, rng, trial, j, arm_j, m_p if same_arm else -1, m_q)
    if legal:
        return move
    copy_step(held, i, trial, i)
    copy_step(held, j, trial, j)
    return no_move()


@inline
def four_element_exchange(cell: Cell, rng: Rng, held: Draft, trial: Draft) -> Move:
    i, j = below(rng, cell.steps), below(rng, cell.steps)
    if i == j:
        return no_move()
    copy_step(held, i, trial, j)
    copy_step(held, j, trial, i)
    return Move(FOUR_ELEMENT, min(i, j), max(i, j), 1)


@inline
def block_exchange(cell: Cell, rng: Rng, held: Draft, trial: Draft, longest: int) -> Move:
    if cell.steps < 2:
        return no_move()
    longest = min(longest, cell.steps - 1)
    left, right = 1 + below(rng, longest), 1 + below(rng, longest)
    if left + right > cell.steps:
        return no_move()
    first = below(rng, cell.steps - left - right + 1)
    for offset in range(left + right):
        source = offset + left if offset < right else offset - right
        copy_step(held, first + source, trial, first + offset)
    return Move(BLOCK, first, first + left + right - 1, left + right)


@inline
def workpiece_change(cell: Cell, rng: Rng, trial: Draft) -> Move:
    step, arm = below(rng, cell.steps), below(rng, 2)
    first, stop = _legal_workpieces(cell, trial, step, arm)
    if trial.order[step, arm] == cell.idle or stop - first < 2:
        return no_move()
    other = first + below(rng, stop - first - 1)
    trial.workpieces[step, arm] = other + (other >= trial.workpieces[step, arm])
    return Move(WORKPIECE, step, step, 1)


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
    cell: Cell, rng: Rng, weights: Floats, block_length: int, held: Draft, trial: Draft
) -> Move:
    """Make a legal move in `trial`. A kind that the station does not allow loses its weight."""
    move = no_move()
    for _ in range(len(KINDS)):
        kind = _draw_kind(rng, weights)
        if kind == NO_MOVE:
            break
        for _ in range(_DRAWS):
            if kind == TWO_ELEMENT:
                move = two_element_exchange(cell, rng, held, trial)
            elif kind == FOUR_ELEMENT:
                move = four_element_exchange(cell, rng, held, trial)
            elif kind == BLOCK:
                move = block_exchange(cell, rng, held, trial, block_length)
            else:
                move = workpiece_change(cell, rng, trial)
            if move.kind != NO_MOVE:
                return move
        weights[kind] = 0.0
    return move
