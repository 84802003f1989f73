"""Simulated annealing with the paper's moves. At a temperature of 0 it is simple descent.

A move is costed by the steps that it touches. The steps after it merely shift in time, which
changes them little, so they are retimed only when a move passes. A long plan is retimed once for
a batch of moves, and the batch is undone if, truly timed, it costs more than they were allowed.

A step in which the arms touch, and each unit of disorder under rule 7, is a **breach**. It costs a
penalty, and no plan that has one is the best. A ban would not do: as the clock shifts, steps that
no move has changed come to touch, and an order's legal plans lie far apart.

Between moves, `trial` equals `held`, the guard's ledger is that of `held`, and `held` differs from
`confirmed` only by the open batch.
Nothing here is proved: it steers a search, whose answer is checked again.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.guard import HIGHEST_PENALTY, Guard, likely_surcharge, surcharge
from duoplan.planners.kernels.model.arrays import Arrays, Floats, pair_in
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.ordering.ledger import (
    added_disorder,
    close_move,
    disorder,
    load_plan,
    move_gates,
    note_step,
)
from duoplan.planners.kernels.walk.drafts import (
    Draft,
    copy_draft,
    judge_step,
    new_draft,
    step_end,
    work_of,
)
from duoplan.planners.kernels.walk.moves import (
    KINDS,
    NO_MOVE,
    Move,
    copy_move,
    draw_move,
    next_changed,
)
from duoplan.planners.kernels.walk.rng import Rng, uniform

# These three are empirical. They trade accuracy for the speed that `benchmarks/speed.py` measures.
_STEPS_A_BATCHED_MOVE = 12
_MOST_DRIFT = 0.002  # Metres that the belt may be off before a batch is retimed.
_TYPICAL_SLOPE = 0.2  # Seconds that a step changes when the belt is off by a metre.
_ROUNDING = 1e-12
_GOLDEN = 0.6180339887  # Its multiples, less their whole parts, spread evenly between 0 and 1.

STATE = np.dtype(
    [
        ("moves", np.int64),
        ("best_at", np.int64),  # The move that found the best plan.
        ("batched", np.int64),  # How many moves the open batch holds.
        ("first_stale", np.int64),  # The first step that they changed.
        ("legal_batches", np.int64),  # These two count confirmed batches, for `Penalty`.
        ("breaching_batches", np.int64),
        ("is_handed", np.int64),  # Whether the open batch is another draft altogether.
        ("current", float),  # The cost of the confirmed plan: its makespan and its penalties.
        ("breaches", float),  # Those of the confirmed plan.
        ("best", float),
        ("allowed", float),  # How much worse the batch may be, and still be confirmed.
        ("drift", float),  # Metres by which the batch has shifted the belt under later steps.
        ("penalty", float),  # Seconds for each breach.
    ]
)
SURCHARGE = np.dtype([("surcharge", float), ("touches", np.bool_)], align=True)
COUNTS = np.dtype([(name, np.int64) for name in ("tried", "accepted", "improving")])


class Walk(NamedTuple):
    """The state of a local search."""

    trial: Draft
    """With the move on trial."""
    held: Draft
    """With the moves of the open batch."""
    confirmed: Draft
    best: Draft
    starts: Floats
    """When each step of `confirmed` starts, and last its makespan."""
    durations: Floats
    """Of the steps of `held`, with their penalties."""
    retimed: Floats
    """Room for the new times of steps, before it is known whether they stay."""
    surcharges: NDArray[np.void]
    """[confirmed or retimed, step]"""
    state: NDArray[np.void]
    counts: NDArray[np.void]
    """[kind of move], without the open batch, whose are in `batch_counts`."""
    batch_counts: NDArray[np.void]


def new_walk(arrays: Arrays, *, searched: bool) -> Walk:
    """It has no plan until one is handed over."""
    trial, held, confirmed, best = (new_draft(arrays, searched=searched) for _ in range(4))
    walk = Walk(
        trial=trial,
        held=held,
        confirmed=confirmed,
        best=best,
        starts=np.zeros(arrays.steps + 1),
        durations=np.zeros(arrays.steps),
        retimed=np.zeros(arrays.steps),
        surcharges=np.zeros((2, arrays.steps), SURCHARGE),
        state=np.zeros(1, STATE),
        counts=np.zeros(len(KINDS), COUNTS),
        batch_counts=np.zeros(len(KINDS), COUNTS),
    )
    walk.state["best"], walk.state["penalty"] = math.inf, HIGHEST_PENALTY
    return walk


def start_walk(tables: Tables, guard: Guard | None, start: Draft) -> Walk:
    """A walk from a feasible draft."""
    hand_over(walk := new_walk(tables.arrays, searched=start.searched), start)
    close_batch(tables, guard, walk)
    return walk


def hand_over(walk: Walk, draft: Draft, to_beat: float = math.inf) -> None:
    """Open a batch that puts another draft in the confirmed one's place, if it beats that cost."""
    for copy in (walk.held, walk.trial):
        copy.order[:], copy.workpieces[:] = draft.order, draft.workpieces
    state = walk.state[0]
    state["current"], state["first_stale"], state["batched"] = to_beat, 0, 1
    state["is_handed"] = True


@inline
def allowance(rng: Rng, temperature: float) -> float:
    """How much worse a move may be. It exceeds ΔE with the Metropolis probability exp(−ΔE/T)."""
    return -temperature * math.log(1 - uniform(rng)) if temperature else -_ROUNDING


@inline
def _cost_move(tables: Tables, guard: Guard | None, walk: Walk, move: Move) -> tuple[float, float]:
    """The change in the touched steps, and how far off it may be. Durations go to `retimed`.

    A second pass, with a `guard`, adds to them what rules 6 and 7 cost.
    """
    last_step = len(walk.durations) - 1
    change = carried = 0.0
    timed, changed = -1, move.first
    while changed <= move.last + 1:
        # A step also ends at the next one's feeders, and the last step at the first one's.
        first, last = max(changed - 1, timed + 1), changed
        if changed > move.last:
            first, last = max(last_step, timed + 1), last_step if move.first == 0 else -1
        for step in range(first, last + 1):
            carried += abs(change) * (step - timed - 1)
            if guard is None:
                start = walk.starts[step] + change
                walk.retimed[step] = step_end(tables, walk.trial, step, start) - start
            else:
                work, penalty = work_of(walk.trial, step), walk.state[0]["penalty"]
                walk.retimed[step] += likely_surcharge(
                    tables, guard, step, walk.starts[step], work, penalty
                )
            change += walk.retimed[step] - walk.durations[step]
            timed = step
            if change == math.inf:
                return change, 0.0
        changed = next_changed(move, changed) if changed <= move.last else changed + 1
    carried += abs(change) * (last_step - timed)
    return change, carried * tables.arrays.speed * _TYPICAL_SLOPE


@inline
def _hold_move(walk: Walk, move: Move) -> None:
    """Keep the move on trial, with the durations that `_cost_move` found."""
    copy_move(move, walk.trial, walk.held)
    step = move.first
    while step <= move.last:
        # Before step 0, the index −1 is the last step, which is the one meant.
        walk.durations[step - 1], walk.durations[step] = walk.retimed[step - 1], walk.retimed[step]
        step = next_changed(move, step)


@inline
def _retime(tables: Tables, guard: Guard | None, walk: Walk) -> tuple[float, float]:
    """The held draft's makespan, and its breaches. Ends go to `retimed`."""
    state, held, breaches = walk.state[0], walk.held, 0.0
    stale, time = range(state["first_stale"], len(held.order)), walk.starts[state["first_stale"]]
    if guard is not None and tables.arrays.ordered:
        if state["is_handed"]:
            load_plan(guard.ledger, held.order, held.workpieces)
        for step in stale:  # A move may have been held without being costed.
            note_step(guard.ledger, pair_in(held.order, step), step)
    for step in stale:
        if guard is None:
            time = step_end(tables, held, step, time)
        else:
            verdict = judge_step(tables, guard, held, step, time, state["penalty"])
            time, noted = verdict.end, walk.surcharges[1, step]
            noted["surcharge"] = surcharge(verdict, state["penalty"])
            noted["touches"] = verdict.touches
        walk.retimed[step] = time
    if guard is not None:
        if tables.arrays.ordered:
            move_gates(guard.ledger, state["moves"] * _GOLDEN % 1.0)
        breaches = disorder(guard.ledger)
        for step in range(len(held.order)):
            breaches += walk.surcharges[int(step >= state["first_stale"]), step]["touches"]
    return time, breaches


@called
def close_batch(tables: Tables, guard: Guard | None, walk: Walk) -> bool:
    """Retime the held draft; then confirm it (True), or go back to the confirmed one."""
    state, steps = walk.state[0], len(walk.durations)
    time, breaches = _retime(tables, guard, walk)
    time += state["penalty"] * breaches
    change = time - state["current"]
    passes = change <= state["allowed"]
    if passes:
        state["current"], state["breaches"] = time, breaches
        state["legal_batches"] += not breaches
        state["breaching_batches"] += breaches > 0
        copy_draft(walk.held, walk.confirmed)
    else:
        copy_draft(walk.confirmed, walk.held)
        copy_draft(walk.confirmed, walk.trial)
        if guard is not None and tables.arrays.ordered:
            load_plan(guard.ledger, walk.held.order, walk.held.workpieces)
    for step in range(state["first_stale"], steps):
        if passes:
            walk.starts[step + 1] = walk.retimed[step]
        walk.durations[step] = walk.starts[step + 1] - walk.starts[step]
        if guard is not None:
            if passes:
                walk.surcharges[0, step] = walk.surcharges[1, step]
            walk.durations[step] += state["penalty"] * walk.surcharges[0, step]["touches"]
    for kind in range(len(KINDS)):
        total, batch = walk.counts[kind], walk.batch_counts[kind]
        if passes and batch["accepted"]:
            total["accepted"] += batch["accepted"]
            alone = state["batched"] == 1
            total["improving"] += int(change < -_ROUNDING) if alone else batch["improving"]
        batch["accepted"] = batch["improving"] = 0
    if passes and not breaches and time < state["best"] - _ROUNDING:
        state["best"], state["best_at"] = state["current"], state["moves"]
        copy_draft(walk.confirmed, walk.best)
    state["batched"], state["first_stale"], state["allowed"], state["drift"] = 0, steps, 0.0, 0.0
    state["is_handed"] = False
    return bool(passes)


@inline
def count_tried(walk: Walk, kind: int) -> None:
    """Count a move against the budget."""
    walk.state[0]["moves"] += 1
    walk.counts[kind]["tried"] += 1


@inline
def count_held(walk: Walk, kind: int, first: int, change: float, allowed: float) -> None:
    """Add a move, whose first changed step is `first`, to the open batch."""
    state = walk.state[0]
    walk.batch_counts[kind]["accepted"] += 1
    walk.batch_counts[kind]["improving"] += change < -_ROUNDING
    state["batched"] += 1
    state["first_stale"] = min(state["first_stale"], max(first - 1, 0))
    state["allowed"] += allowed


@inline
def most_regained(guard: Guard | None, walk: Walk) -> float:
    """The penalties for disorder, which a move may save. All else of the guard's adds to a cost."""
    return 0.0 if guard is None else float(walk.state[0]["penalty"] * disorder(guard.ledger))


@inline
def settled(guard: Guard, walk: Walk, change: float, allowed: float) -> float:
    """The change with the move's disorder. The ledger keeps the move if that is allowed."""
    change += walk.state[0]["penalty"] * added_disorder(guard.ledger)
    close_move(guard.ledger, change <= allowed)
    return change


@inline
def _try_move(
    tables: Tables, guard: Guard | None, walk: Walk, move: Move, allowed: float, batch: int
) -> None:
    """Hold the move made in the trial draft if it costs no more than `allowed`; else undo it."""
    state = walk.state[0]
    change, doubt = _cost_move(tables, None, walk, move)
    # A lone move is truly timed at once, so it gets the benefit of the doubt.
    limit = allowed + (doubt if batch == 1 else 0.0)
    if guard is not None and change <= limit + most_regained(guard, walk):
        step = move.first
        while step <= move.last and tables.arrays.ordered:
            note_step(guard.ledger, pair_in(walk.trial.order, step), step)
            step = next_changed(move, step)
        change = settled(guard, walk, _cost_move(tables, guard, walk, move)[0], limit)
    if change > limit:
        copy_move(move, walk.held, walk.trial)
        return
    _hold_move(walk, move)
    count_held(walk, move.kind, move.first, change, allowed)
    state["drift"] += change * tables.arrays.speed
    if state["batched"] >= batch or abs(state["drift"]) > _MOST_DRIFT:
        close_batch(tables, guard, walk)


@inline
def advance(
    tables: Tables,
    guard: Guard | None,
    rng: Rng,
    walk: Walk,
    weights: Floats,
    block_length: int,
    moves: int,
    temperatures: tuple[float, float],
) -> bool:
    """Try so many moves, cooling from one temperature to the other. False if no move exists."""
    arrays = tables.arrays
    batch = max(arrays.steps // _STEPS_A_BATCHED_MOVE, 1)
    temperature = temperatures[0]
    cooling = (temperatures[1] / temperature) ** (1 / moves) if temperature else 0.0
    movable = True
    if walk.state[0]["batched"]:  # It was handed a draft.
        close_batch(tables, guard, walk)
    for _ in range(moves):
        move = draw_move(arrays, rng, weights, block_length, walk.held, walk.trial)
        if move.kind == NO_MOVE:
            movable = False
            break
        count_tried(walk, move.kind)
        _try_move(tables, guard, walk, move, allowance(rng, temperature), batch)
        temperature *= cooling
    if walk.state[0]["batched"]:
        close_batch(tables, guard, walk)
    return movable
