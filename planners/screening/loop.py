"""Annealing with exchanges of runs, screened by the table of legs before they are timed."""

from duoplan.planners.kernels.cell import Cell, legal_pair
from duoplan.planners.kernels.compile import hot, inline
from duoplan.planners.kernels.drafts import copy_step
from duoplan.planners.kernels.moves import (
    FOUR_ELEMENT,
    NO_MOVE,
    TWO_ELEMENT,
    Move,
    block_exchange,
    copy_move,
    next_changed,
    no_move,
)
from duoplan.planners.kernels.rng import Rng, below, uniform
from duoplan.planners.kernels.timing import Timing
from duoplan.planners.kernels.walk import Walk, allowance, close_batch, count_tried, try_move
from duoplan.planners.screening.legs import Legs, step_estimate

# Cumulative shares of the draws. The rest exchange parts within one arm, between like steps.
_BLOCKS, _WHOLE_STEPS, _ACROSS_ARMS = 0.05, 0.15, 0.4
# Parts of one feeder chain together, and change place or arm far more easily as a run.
_LONG_RUNS, _LONGEST_RUN, _LONGEST_BLOCK = 0.4, 4, 3
_RIVALS, _SECONDS_A_RADIAN = 3, 0.2
_STEPS_A_BATCHED_MOVE = 3
_DRAWS = 5000


@inline
def _like_step(cell: Cell, rng: Rng, walk: Walk, step: int, arm: int) -> int:
    """Of a few random steps, the one most like this in duration and in the arm's feeder."""
    order, chosen, least = walk.held.order, step, 1e30
    for _ in range(_RIVALS):
        other = below(rng, cell.steps)
        apart = abs(cell.stop[arm, order[step, arm], 0] - cell.stop[arm, order[other, arm], 0])
        unlike = (
            abs(walk.durations[step] - walk.durations[other])
            + _SECONDS_A_RADIAN * apart
            + (other == step)
        )
        chosen, least = (other, unlike) if unlike < least else (chosen, least)
    return chosen


@inline
def _exchange_parts(
    cell: Cell, walk: Walk, i: int, arm_i: int, j: int, arm_j: int, longest: int
) -> Move:
    """Exchange two runs of one arm's parts each, for as many steps as the rules allow."""
    held, order, run = walk.held.order, walk.trial.order, 0
    while run < longest:
        p, q = held[i + run, arm_i], held[j + run, arm_j]
        if p == q or not (cell.can_take[arm_i, q] and cell.can_take[arm_j, p]):
            break
        order[i + run, arm_i], order[j + run, arm_j] = q, p
        if not (
            legal_pair(cell, order[i + run, 0], order[i + run, 1])
            and legal_pair(cell, order[j + run, 0], order[j + run, 1])
        ):
            order[i + run, arm_i], order[j + run, arm_j] = p, q
            break
        run += 1
    return Move(TWO_ELEMENT, min(i, j), max(i, j) + run - 1, run) if run else no_move()


@inline
def _exchange_steps(walk: Walk, i: int, j: int, run: int) -> Move:
    for offset in range(run):
        copy_step(walk.held, i + offset, walk.trial, j + offset)
        copy_step(walk.held, j + offset, walk.trial, i + offset)
    return Move(FOUR_ELEMENT, min(i, j), max(i, j) + run - 1, run) if i != j else no_move()


@inline
def _draw(cell: Cell, rng: Rng, walk: Walk) -> Move:
    share = uniform(rng)
    if share < _BLOCKS:
        return block_exchange(cell, rng, walk.held, walk.trial, _LONGEST_BLOCK)
    i, arm = below(rng, cell.steps), below(rng, 2)
    j = below(rng, cell.steps) if share < _ACROSS_ARMS else _like_step(cell, rng, walk, i, arm)
    run = 2 + below(rng, _LONGEST_RUN - 1) if uniform(rng) < _LONG_RUNS else 1
    run = max(min(run, abs(i - j), cell.steps - max(i, j)), 1)
    if share < _WHOLE_STEPS:
        return _exchange_steps(walk, i, j, run)
    return _exchange_parts(cell, walk, i, arm, j, 1 - arm if share < _ACROSS_ARMS else arm, run)


@inline
def _estimate(cell: Cell, legs: Legs, walk: Walk, move: Move) -> float:
    """A lower estimate of the move's change, from its steps and the step before each run."""
    change, step = 0.0, move.first
    before = move.last if move.first == 0 and move.last == cell.steps - 1 else -1
    while step <= move.last:
        previous = step - 1 if step else cell.steps - 1
        if previous != before:
            change += step_estimate(cell, legs, walk.trial.order, previous, walk.starts[previous])
            change -= walk.durations[previous]
        change += step_estimate(cell, legs, walk.trial.order, step, walk.starts[step])
        change -= walk.durations[step]
        before, step = step, next_changed(move, step)
    return change


@hot
def advance_screened(
    timing: Timing, legs: Legs, rng: Rng, walk: Walk, moves: int, temperatures: tuple[float, float]
) -> bool:
    """Like `advance`. A slice is short, so it keeps to the first temperature."""
    cell, tried, misses = timing.cell, 0, 0
    batch, screened = max(cell.steps // _STEPS_A_BATCHED_MOVE, 1), legs.times.size > 0
    while tried < moves and misses < _DRAWS:
        move = _draw(cell, rng, walk)
        if move.kind == NO_MOVE:
            misses += 1
            continue
        tried, misses = tried + 1, 0
        count_tried(walk, move)
        allowed = allowance(rng, temperatures[0])
        if screened and _estimate(cell, legs, walk, move) > allowed:
            copy_move(move, walk.held, walk.trial)
        else:
            try_move(timing, walk, move, allowed, batch)
    if walk.state[0]["batched"]:
        close_batch(timing, walk)
    return misses < _DRAWS
