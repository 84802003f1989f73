"""Rearranging an order until it obeys rules 6 and 7, by moves aimed at the steps that break them.

It is the min-conflicts heuristic, at a fixed temperature.
"""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.guard import HIGHEST_PENALTY, Guard
from duoplan.planners.kernels.model.arrays import Flags, Floats, Ints, pair_in
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.ordering.ledger import (
    added_disorder,
    close_move,
    disorder,
    disorder_in,
    load_plan,
    move_gates,
    note_step,
)
from duoplan.planners.kernels.walk.annealing import allowance
from duoplan.planners.kernels.walk.drafts import Draft, copy_draft, judge_step, new_draft
from duoplan.planners.kernels.walk.moves import NO_MOVE, Move, copy_move, draw_move, next_changed
from duoplan.planners.kernels.walk.rng import Rng, uniform

BROKEN = 1.0
"""The fault of a step that breaks rule 5 or 6. One that is safe only by a detour has less."""
_TEMPERATURE = 0.14  # One more broken step is accepted about once in a thousand moves.
_AIMED_SHARE = 0.8  # The other moves make room for these.
_LONGEST_BLOCK = 4
_STEPS_A_HELD_MOVE = 12  # The clock is set again after so few moves that it has not drifted far.


class Tangle(NamedTuple):
    """A draft with what is wrong in each of its steps."""

    held: Draft
    trial: Draft
    starts: Floats
    faults: Floats
    """[step], of `held`."""
    trial_faults: Floats
    misplaced: Flags
    """[step]: whether it had a part out of order when the clock was last set."""
    touched: Ints
    """The steps that the move on trial changes."""


def new_tangle(tables: Tables, held: Draft) -> Tangle:
    trial, (starts, faults, trial_faults) = new_draft(tables.arrays), np.zeros((3, len(held.order)))
    misplaced, touched = np.zeros(len(held.order), bool), np.zeros(2 * _LONGEST_BLOCK + 2, np.int32)
    return Tangle(held, trial, starts, faults, trial_faults, misplaced, touched)


@called
def _time_step(
    tables: Tables, guard: Guard, draft: Draft, step: int, start: float
) -> tuple[float, float]:
    """The step's end and its fault."""
    verdict = judge_step(tables, guard, draft, step, start, HIGHEST_PENALTY)
    if verdict.end == math.inf:  # The clock goes on by the least that such a step could take.
        part = min(pair_in(draft.order, step))
        return start + tables.arrays.pick_time[part] + tables.arrays.place_time[part], BROKEN
    detour = (verdict.end - verdict.earliest) / max(verdict.end - start, 1e-9)
    return verdict.end, BROKEN if verdict.touches else detour / 2


@called
def _set_clock(tables: Tables, guard: Guard, rng: Rng, tangle: Tangle) -> int:
    """Time the held draft, and count its broken steps."""
    time, broken = 0.0, 0
    for step in range(len(tangle.starts)):
        tangle.starts[step] = time
        time, tangle.faults[step] = _time_step(tables, guard, tangle.held, step, time)
        broken += tangle.faults[step] == BROKEN
    if tables.arrays.ordered:
        move_gates(guard.ledger, uniform(rng))
        for step in range(len(tangle.starts)):
            tangle.misplaced[step] = disorder_in(guard.ledger, pair_in(tangle.held.order, step)) > 0
    return broken


@inline
def _list_touched(tangle: Tangle, move: Move) -> int:
    """The changed steps, and the one before each. Returns how many they are."""
    count, step, steps = 0, move.first, len(tangle.starts)
    while step <= move.last:
        before = (step - 1) % steps
        listed = tangle.touched[count - 1] == before if count else before == move.last
        if not listed:
            tangle.touched[count] = before
            count += 1
        tangle.touched[count] = step
        count, step = count + 1, next_changed(move, step)
    return count


@inline
def _draw_aimed(tables: Tables, rng: Rng, tangle: Tangle, weights: Floats) -> tuple[Move, int]:
    """A move, which mostly touches a broken step, and how many steps it touches."""
    draws_left = 20 * len(tangle.starts) if uniform(rng) < _AIMED_SHARE else 0
    while True:
        move = draw_move(tables.arrays, rng, weights, _LONGEST_BLOCK, tangle.held, tangle.trial)
        count, worst = _list_touched(tangle, move), 0.0
        for step in tangle.touched[:count]:
            worst = max(worst, BROKEN if tangle.misplaced[step] else tangle.faults[step])
        if worst == BROKEN or not draws_left or move.kind == NO_MOVE:
            return move, count
        copy_move(move, tangle.held, tangle.trial)
        draws_left -= 1


@inline
def _is_accepted(tables: Tables, guard: Guard, rng: Rng, tangle: Tangle, touched: Ints) -> bool:
    """Whether the move on trial passes. Its steps' faults go to `trial_faults`."""
    ledger, left = guard.ledger, allowance(rng, _TEMPERATURE)
    most_regained = disorder(ledger)
    for index in range(len(touched)):
        step = int(np.int64(touched[index]))
        left += tangle.faults[step]
        if tables.arrays.ordered:
            note_step(ledger, pair_in(tangle.trial.order, step), step)
    for step in touched:
        if left + most_regained >= 0:
            fault = _time_step(tables, guard, tangle.trial, step, tangle.starts[step])[1]
            tangle.trial_faults[step], left = fault, left - fault
    passes = left + most_regained >= 0 and left >= added_disorder(ledger)
    close_move(ledger, passes)
    return passes


@inline
def untangle(
    tables: Tables, guard: Guard, rng: Rng, tangle: Tangle, weights: Floats, moves: int
) -> tuple[int, float]:
    """Try up to so many moves. Returns how many, and the broken steps plus disorder then left."""
    ledger, held_moves, tried = guard.ledger, 0, 0
    copy_draft(tangle.held, tangle.trial)
    load_plan(ledger, tangle.held.order, tangle.held.workpieces)
    broken = _set_clock(tables, guard, rng, tangle)
    while tried < moves and broken + disorder(ledger):
        move, count = _draw_aimed(tables, rng, tangle, weights)
        tried = moves if move.kind == NO_MOVE else tried + 1
        touched = tangle.touched[:count]
        if move.kind == NO_MOVE or not _is_accepted(tables, guard, rng, tangle, touched):
            copy_move(move, tangle.held, tangle.trial)
            continue
        copy_move(move, tangle.trial, tangle.held)
        for step in touched:
            broken += int(tangle.trial_faults[step] == BROKEN) - int(tangle.faults[step] == BROKEN)
            tangle.faults[step] = tangle.trial_faults[step]
        held_moves += 1
        if not broken + disorder(ledger) or held_moves * _STEPS_A_HELD_MOVE >= len(tangle.starts):
            broken, held_moves = _set_clock(tables, guard, rng, tangle), 0
    if held_moves:
        broken = _set_clock(tables, guard, rng, tangle)
    return tried, broken + disorder(ledger)
