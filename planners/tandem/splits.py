"""Choosing where to split a step, or which two to merge.

At random, nearly every such move is a bad one, and timing it from Python takes as long as hundreds
of other moves. So each is the best of several draws, which are costed by the steps that they
change. That only steers the search: the one that is chosen is then timed whole.
"""

import math
from typing import NamedTuple

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.guard import Guard, likely_surcharge
from duoplan.planners.kernels.model.arrays import Arrays, Ints, following_in, pair_in
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.annealing import Walk
from duoplan.planners.kernels.walk.drafts import Draft, copy_row, step_end, work_of
from duoplan.planners.kernels.walk.rng import Rng, below, uniform
from duoplan.planners.search.resizing import Steps


class _Relocation(NamedTuple):
    """One part goes to a new step, which is a split, or empties its own, which is a merge."""

    step: int
    arm: int
    new_step: int
    """In the resized plan."""
    new_arm: int
    first_shifted: int
    """The step that is added or dropped. From there on, the resized plan's steps are one off."""


@inline
def best_resizing(
    tables: Tables,
    guard: Guard | None,
    rng: Rng,
    walk: Walk,
    sources: Steps,
    resized: Draft,
    draws: int,
) -> float:
    """Fill `resized`, which is one step longer or shorter than the walk's confirmed plan.

    The part comes from one of the `sources`: paired steps for a split, and two or more lone ones
    for a merge. Returns the estimated change in cost, which is infinite if no draw was legal.
    """
    arrays, held = tables.arrays, walk.confirmed
    best, least = _Relocation(0, 0, 0, 0, 0), math.inf
    for _ in range(draws):
        if len(resized.order) > len(held.order):
            move = _draw_split(rng, held.order, sources)
        else:
            move = _draw_merge(arrays, rng, held.order, sources)
        _relocate(arrays, move, held, resized)
        cost = _estimated_cost(tables, guard, walk, move, resized)
        if cost < least:
            best, least = move, cost
    if least < math.inf:
        _relocate(arrays, best, held, resized)
    return least - float(walk.durations.sum())


@inline
def _distance(rng: Rng, most: int) -> int:
    """From 1 to `most`, with a chance about inverse to it."""
    return min(int((most + 1.0) ** uniform(rng)), most)


@inline
def _draw_split(rng: Rng, order: Ints, paired: Steps) -> _Relocation:
    """A part gets a step of its own, mostly a near one, with either arm."""
    step, distance = paired[below(rng, len(paired))], _distance(rng, len(order))
    added = (step + (distance if below(rng, 2) else 1 - distance)) % (len(order) + 1)
    return _Relocation(step, below(rng, 2), added, below(rng, 2), added)


@inline
def _draw_merge(arrays: Arrays, rng: Rng, order: Ints, lone: Steps) -> _Relocation:
    """A part that goes alone joins another that does, mostly a near one."""
    one, distance = below(rng, len(lone)), _distance(rng, len(lone) - 1)
    step, host = lone[one], lone[(one + (distance if below(rng, 2) else -distance)) % len(lone)]
    arm, free_arm = int(order[step, 0] == arrays.idle), int(order[host, 1] == arrays.idle)
    return _Relocation(step, arm, host - (host > step), free_arm, step)


@inline
def _former_step(move: _Relocation, growth: int, step: int) -> int:
    """Where a step of the resized plan was. An added one passes for its neighbour."""
    return max(step - growth * (step >= move.first_shifted), 0)


@inline
def _relocate(arrays: Arrays, move: _Relocation, held: Draft, resized: Draft) -> None:
    """Each part keeps its workpiece, as a first guess."""
    growth = len(resized.order) - len(held.order)
    for step in range(len(resized.order)):
        former = _former_step(move, growth, step)
        copy_row(held.order, former, resized.order, step)
        copy_row(held.workpieces, former, resized.workpieces, step)
    if growth > 0:
        resized.order[move.step + (move.step >= move.first_shifted), move.arm] = arrays.idle
        resized.order[move.new_step, 1 - move.new_arm] = arrays.idle
    resized.order[move.new_step, move.new_arm] = held.order[move.step, move.arm]
    resized.workpieces[move.new_step, move.new_arm] = held.workpieces[move.step, move.arm]


@inline
def _estimated_cost(
    tables: Tables, guard: Guard | None, walk: Walk, move: _Relocation, resized: Draft
) -> float:
    """The makespan, if each step with the same parts and next stops takes as long as it did."""
    held, order, time = walk.confirmed.order, resized.order, 0.0
    for step in range(len(order)):
        former = _former_step(move, len(order) - len(held), step)
        has_same_parts = pair_in(order, step) == pair_in(held, former)
        if has_same_parts and following_in(order, step) == following_in(held, former):
            time += walk.durations[former]
            continue
        start, time = time, step_end(tables, resized, step, time)
        if time == math.inf:
            break
        # Under rule 7 the guard would note the step in its ledger, which is the confirmed plan's.
        if guard is not None and not tables.arrays.ordered:
            work, penalty = work_of(resized, step), walk.state[0]["penalty"]
            time += likely_surcharge(tables, guard, step, start, work, penalty)
    return time
