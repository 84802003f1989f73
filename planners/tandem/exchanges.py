"""The moves of `tandem`: the paper's three, on runs of steps, and with well chosen partners."""

from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints, pair_in
from duoplan.planners.kernels.model.rules import legal_step
from duoplan.planners.kernels.walk.drafts import NO_ARM, copy_row, swap_blocks, swap_steps
from duoplan.planners.kernels.walk.moves import (
    BLOCK,
    FOUR_ELEMENT,
    NO_MOVE,
    TWO_ELEMENT,
    exchange_parts,
)
from duoplan.planners.kernels.walk.rng import Rng, below, uniform
from duoplan.planners.tandem.settings import Shares

# A part changes places with any of its arm, one close in time, one of a nearby feeder, or one of
# the other arm.
_ANY, _CLOSE, _NEARBY, _ACROSS = range(4)
# Whole steps change places; or adjacent blocks do, in one arm, in both, or in both over a distance.
_STEPS, _ARM_BLOCKS, _BLOCKS, _FAR_BLOCKS = range(4, 8)
SEGMENTS = 8
"""The last way, which `segments.py` makes."""
# Parts of one feeder chain together, and change place or arm more easily as a run.
_LONGEST_RUN = 4
_LONGEST_BLOCK, _FARTHEST_BLOCK = 3, 20
_FEWEST_NEARBY = 3
_CLOSE_STEPS = 10


class Exchange(NamedTuple):
    """It changes `run` steps from `first` on, and as many up to `last`. The two may overlap."""

    kind: int
    first: int
    last: int
    run: int


class Partners(NamedTuple):
    """Neighbour lists: with which parts an exchange is likely to pay, and where each part is."""

    ranked: Ints
    """[arm, rank]: the parts that the arm can take, by the bearing of their feeders; then idle."""
    rank: Ints
    """[arm, part]"""
    nearby: int
    """How many ranks count as near: about one feeder's worth."""
    either: Ints
    """The parts that both arms can take."""
    slot: Ints
    """[part]: 2 × its step + its arm. For idle, any one of its slots."""


class Pattern(NamedTuple):
    """All of a move but its place. A burst of moves shares one, so that branches predict well."""

    way: int
    arm: int
    length: int
    other_length: int


class Odds(NamedTuple):
    """How patterns are drawn."""

    cumulative: Floats
    """[way]"""
    run_share: float


def build_odds(shares: Shares) -> Odds:
    return Odds(np.cumsum(shares.weights) / sum(shares.weights), shares.run_share)


def build_partners(arrays: Arrays) -> Partners:
    takes = arrays.can_take[:, :-1]
    order = np.lexsort((np.tile(arrays.x[:-1], (2, 1)), arrays.stop[:, :-1, 0], ~takes))
    nearby = max(arrays.parts // len(np.unique(arrays.feeder[:-1])), _FEWEST_NEARBY)
    ranked = np.where(np.take_along_axis(takes, order, 1), order, arrays.idle)
    return Partners(
        ranked=np.pad(ranked, ((0, 0), (0, nearby + 1)), constant_values=arrays.idle).astype(
            np.int32
        ),
        rank=np.pad(order.argsort(), ((0, 0), (0, 1)), constant_values=arrays.idle).astype(
            np.int32
        ),
        nearby=nearby,
        either=np.flatnonzero(takes.all(axis=0)).astype(np.int32),
        slot=np.zeros(arrays.parts + 1, np.int32),
    )


@inline
def no_exchange() -> Exchange:
    """What a draw gives if the move that it hit upon is not legal."""
    return Exchange(NO_MOVE, 0, 0, 0)


@inline
def copy_exchange(move: Exchange, source: Ints, target: Ints) -> None:
    """Keep it by copying the trial to the held order, or undo it the other way."""
    step = move.first
    while step <= move.last:
        copy_row(source, step, target, step)
        step += 1
        if step >= move.first + move.run:
            step = max(step, move.last - move.run + 1)


@inline
def note_slots(partners: Partners, order: Ints, step: int) -> None:
    """Note where the parts of this step now are."""
    for arm in range(2):
        partners.slot[order[step, arm]] = 2 * step + arm


@inline
def draw_pattern(odds: Odds, rng: Rng) -> Pattern:
    """The way of the next burst of moves, its arm and its lengths."""
    way, share, arm = 0, uniform(rng), below(rng, 2)
    while way < SEGMENTS and share > odds.cumulative[way]:
        way += 1
    if way <= _STEPS:
        run = 2 + below(rng, _LONGEST_RUN - 1) if uniform(rng) < odds.run_share else 1
        return Pattern(way, arm, run, run)
    short = 1 + below(rng, _LONGEST_BLOCK)
    other = 1 + below(rng, _FARTHEST_BLOCK if way == _FAR_BLOCKS else _LONGEST_BLOCK)
    return Pattern(way, arm, short, other) if below(rng, 2) else Pattern(way, arm, other, short)


@inline
def make_move(
    arrays: Arrays,
    partners: Partners,
    rng: Rng,
    pattern: Pattern,
    step: int,
    held: Ints,
    trial: Ints,
) -> Exchange:
    """Change `trial`, a copy of `held`, by a move at or from this step, if one is legal."""
    if pattern.way > _STEPS:
        return _exchange_blocks(arrays, pattern, step, held, trial)
    one, other = _draw_slots(arrays, partners, rng, pattern, 2 * step + pattern.arm, held)
    one, other = min(one, other), max(one, other)
    i, j = one >> 1, other >> 1
    longest = max(min(pattern.length, j - i, arrays.steps - j), 1)
    if pattern.way == _STEPS:
        move = _exchange_steps(i, j, longest, held, trial)
        if i != j and below(rng, 2):
            _change_arms(arrays, i if below(rng, 2) else j, longest, trial)
        return move
    return _exchange_runs(arrays, one, other, longest, trial)


@inline
def _draw_slots(
    arrays: Arrays, partners: Partners, rng: Rng, pattern: Pattern, slot: int, held: Ints
) -> tuple[int, int]:
    """Two slots to exchange, each as 2 × step + arm. They are the same if none was found."""
    arm, either = pattern.arm, partners.either
    if pattern.way == _NEARBY:
        rank = partners.rank[arm, held[slot >> 1, arm]] + 1 + below(rng, partners.nearby)
        return slot, int(partners.slot[partners.ranked[arm, rank]])
    if pattern.way == _CLOSE or (pattern.way == _STEPS and pattern.arm):
        later = slot + 2 + 2 * below(rng, _CLOSE_STEPS)
        return slot, later if later < 2 * arrays.steps else slot
    if pattern.way != _ACROSS or not len(either):
        return slot, 2 * below(rng, arrays.steps) + arm
    slot = int(partners.slot[either[below(rng, len(either))]])
    if 2 * arrays.steps > arrays.parts and arm:  # Half the time, look for an idle slot too.
        step = below(rng, arrays.steps) if below(rng, 2) else slot >> 1
        return slot, 2 * step + 1 - (slot & 1)
    other = int(partners.slot[either[below(rng, len(either))]])
    return slot, other if (slot ^ other) & 1 else slot


@inline
def _exchange_runs(arrays: Arrays, one: int, other: int, longest: int, trial: Ints) -> Exchange:
    """Exchange the runs of parts from two slots on, for as many steps as the rules allow."""
    i, arm_i, j, arm_j, run = one >> 1, one & 1, other >> 1, other & 1, 0
    while run < longest and exchange_parts(arrays, trial, (i + run, arm_i), (j + run, arm_j)):
        run += 1
    return Exchange(TWO_ELEMENT, i, j + run - 1, run) if run else no_exchange()


@inline
def _exchange_steps(i: int, j: int, run: int, held: Ints, trial: Ints) -> Exchange:
    """Exchange two runs of whole steps."""
    for offset in range(run):
        swap_steps(held, trial, i + offset, j + offset)
    return Exchange(FOUR_ELEMENT, i, j + run - 1, run) if i != j else no_exchange()


@inline
def _change_arms(arrays: Arrays, first: int, run: int, trial: Ints) -> None:
    """Let the arms swap parts in a run of steps, where they may.

    If the arms work alone, a part has no other way to join the other arm's steps.
    """
    for step in range(first, first + run):
        if legal_step(arrays, (trial[step, 1], trial[step, 0])):
            trial[step, 0], trial[step, 1] = trial[step, 1], trial[step, 0]


@inline
def _exchange_blocks(
    arrays: Arrays, pattern: Pattern, first: int, held: Ints, trial: Ints
) -> Exchange:
    """Exchange two adjacent blocks of steps, in both arms or in one."""
    left, right = pattern.length, pattern.other_length
    if first + left + right > arrays.steps:
        return no_exchange()
    one_arm, legal = pattern.way == _ARM_BLOCKS, True
    swap_blocks(held, trial, first, left, right, 1 - pattern.arm if one_arm else NO_ARM)
    for offset in range(left + right if one_arm else 0):
        legal &= legal_step(arrays, pair_in(trial, first + offset))
    if legal:
        return Exchange(BLOCK, first, first + left + right - 1, left + right)
    for offset in range(left + right):
        trial[first + offset, pattern.arm] = held[first + offset, pattern.arm]
    return no_exchange()
