"""The moves that put feeders into other slots, in turns with `tandem`'s, on its frozen clock."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from duoplan.planners.design.arranging.bank import Bank
from duoplan.planners.design.arranging.rule_of_thumb import BOTH
from duoplan.planners.kernels.arrays import Arrays, Flags, Floats, Ints, legal_pair, wide
from duoplan.planners.kernels.compile import called, hot, inline
from duoplan.planners.kernels.drafts import copy_row
from duoplan.planners.kernels.fast_timing import Timing, areas_of
from duoplan.planners.kernels.moves import TWO_ELEMENT
from duoplan.planners.kernels.rng import Rng, below, uniform
from duoplan.planners.kernels.walk import Walk, allowance, count_held, count_tried
from duoplan.planners.model.kinematics import joints
from duoplan.planners.model.layout import ARMS
from duoplan.planners.tandem.lanes import (
    BURST,
    MISSES,
    Lanes,
    add_to_batch,
    confirm,
    cost_step,
    hold_step,
    surcharge_step,
    try_burst,
)

EMPTY = -1
_NEAR_SLOTS = 8
# The shares of moves to a near slot and to any slot. The rest swap kinds with as many parts.
_TO_NEAR, _TO_ANY = 0.7, 0.15
_WITH_PLACES = 0.2  # Of the first two, the share in which the parts change places in the plan too.
_CREDIT_A_MOVE = 3.0  # Steps that these moves may cost for each move of the sequence.
_HOPE_A_STEP = 0.03  # Of a usual step: what each step yet to be costed may still make up for.
_MOST_MENDS, _MENDING_TRIES = 2, 12

TALLY = np.dtype([("credit", float), ("has_moved", np.bool_)], align=True)


class Feeders(NamedTuple):
    held: Ints
    """[kind, arm]: its slot, with the moves of the open batch."""
    confirmed: Ints
    best: Ints
    occupant: Ints
    """[slot]"""
    zone: Ints
    near: Ints
    """[slot, rank]"""
    angles: Floats
    """[arm, slot, joint]"""
    area: Ints
    """[arm, slot]"""
    arms: Ints
    """[kind]"""
    fits: Flags
    """[kind, zone]"""
    reaches: Flags
    """[arm, part]"""
    members: Ints
    """The parts, by kind and then along the belt."""
    first_member: Ints
    """[kind], and last their number."""
    movable: Ints
    """The kinds that have parts and are not pinned, by their number of parts."""
    equals: Ints
    """[index into `movable`]: the first index of the kinds with as many parts, and how many."""
    touched: Ints
    """The steps that the move on trial changes."""
    is_touched: Flags
    tally: NDArray[np.void]
    """`credit` is how many steps these moves may cost before those of the sequence go on."""


def build_feeders(bank: Bank) -> Feeders:
    station, points = bank.station, [slot.at for slot in bank.slots]
    angles = np.array([[joints(station.arms[arm], at) for at in points] for arm in ARMS])
    ranks = [*range(2, min(_NEAR_SLOTS + 1, len(points)) + 1)] or [1]
    movable = np.flatnonzero(bank.fits.any(axis=1) & (bank.counts > 0))
    movable = movable[np.argsort(bank.counts[movable], kind="stable")]
    _, first, group, sizes = np.unique(
        bank.counts[movable], return_index=True, return_inverse=True, return_counts=True
    )
    near = np.asarray(KDTree(points).query(np.array(points), k=ranks)[1], np.int32)
    along = np.array([part.offset[0] for part in station.parts])
    held, confirmed, best = np.zeros((3, len(bank.kinds), 2), np.int32)
    return Feeders(
        held=held,
        confirmed=confirmed,
        best=best,
        occupant=np.full(len(points), EMPTY, np.int32),
        zone=bank.zones,
        near=near,
        angles=angles,
        area=np.array([areas_of(np.vstack([own, own[:1]])) for own in angles]),
        arms=bank.arms,
        fits=bank.fits,
        reaches=bank.reaches,
        members=np.lexsort((along, bank.kind_of)).astype(np.int32),
        first_member=np.cumsum([0, *bank.counts], dtype=np.int32),
        movable=movable.astype(np.int32),
        equals=np.column_stack([first[group], sizes[group]]).astype(np.int32),
        touched=np.zeros(len(station.parts), np.int32),
        is_touched=np.zeros(len(station.parts), bool),
        tally=np.zeros(1, TALLY),
    )


@inline
def _load_kind(timing: Timing, lanes: Lanes, feeders: Feeders, kind: int) -> None:
    """Tell all that times its parts where the kind stands."""
    arrays = timing.arrays
    for arm in range(2):
        slot = feeders.held[kind, arm]
        pickers = feeders.zone[slot] & feeders.arms[kind]
        feeders.occupant[slot] = kind
        for index in range(feeders.first_member[kind], feeders.first_member[kind + 1]):
            part = np.uint64(feeders.members[np.uint64(index)])
            for joint in range(2):
                angle = feeders.angles[arm, slot, joint]
                arrays.stop[arm, part, joint] = lanes.costs.stops[arm, part, joint] = angle
            arrays.can_take[arm, part] = (pickers >> arm) & feeders.reaches[arm, part]
            arrays.shared[part] = pickers == BOTH
            timing.spot[arm, part], timing.area[arm, part] = slot, feeders.area[arm, slot]


@inline
def _copy_stands(source: Ints, target: Ints) -> None:
    for kind in range(len(source)):
        copy_row(source, kind, target, kind)


@called
def _go_back(timing: Timing, lanes: Lanes, feeders: Feeders) -> None:
    """To the confirmed arrangement."""
    _copy_stands(feeders.confirmed, feeders.held)
    for slot in range(len(feeders.occupant)):
        feeders.occupant[slot] = EMPTY
    for kind in range(len(feeders.held)):
        _load_kind(timing, lanes, feeders, kind)


@inline
def _may_move(feeders: Feeders, source: int, target: int) -> bool:
    kind, zone = feeders.occupant[source], feeders.zone[target]
    if kind == EMPTY:
        return True
    is_doubled = feeders.held[kind, 0] != feeders.held[kind, 1]
    return bool(zone == feeders.zone[source] if is_doubled else feeders.fits[kind, zone])


@inline
def _swap_slots(timing: Timing, lanes: Lanes, feeders: Feeders, one: int, other: int) -> None:
    """Doing it again undoes it."""
    kinds = feeders.occupant[one], feeders.occupant[other]
    feeders.occupant[one] = feeders.occupant[other] = EMPTY
    for kind in kinds:
        if kind != EMPTY:
            for arm in range(2):
                slot = feeders.held[kind, arm]
                feeders.held[kind, arm] = one + other - slot if slot in (one, other) else slot
            _load_kind(timing, lanes, feeders, kind)


@inline
def _swap_places(lanes: Lanes, feeders: Feeders, trial: Ints, one: int, other: int) -> None:
    """In the plan, so that the arms visit the slots as before. Parts pair off along the belt."""
    first, where = feeders.first_member, lanes.partners.slot
    for offset in range(min(first[one + 1] - first[one], first[other + 1] - first[other])):
        p, q = feeders.members[first[one] + offset], feeders.members[first[other] + offset]
        trial[where[p] >> 1, where[p] & 1], trial[where[q] >> 1, where[q] & 1] = q, p


@inline
def _touch_step(lanes: Lanes, feeders: Feeders, own: int, count: int) -> int:
    """List a step and the one before it, after the `count` so far."""
    for step in (own, own - 1 if own else len(lanes.costs.steps) - 1):
        if not feeders.is_touched[step]:
            feeders.is_touched[step], feeders.touched[count] = True, step
            count += 1
    return count


@inline
def _touch(lanes: Lanes, feeders: Feeders, kind: int, count: int) -> int:
    for index in range(feeders.first_member[kind], feeders.first_member[kind + 1]):
        own = wide(lanes.partners.slot[feeders.members[index]] >> 1)
        count = _touch_step(lanes, feeders, own, count)
    return count


@inline
def _mend(arrays: Arrays, rng: Rng, trial: Ints, step: int) -> int:
    """Make a step legal by an exchange with another, and say which; −1 if none is found."""
    for _ in range(_MENDING_TRIES):
        arm, other, other_arm = below(rng, 2), below(rng, arrays.steps), below(rng, 2)
        p, q = trial[step, arm], trial[other, other_arm]
        trial[step, arm], trial[other, other_arm] = q, p
        if legal_pair(arrays, trial[step, 0], trial[step, 1]) and legal_pair(
            arrays, trial[other, 0], trial[other, 1]
        ):
            return other
        trial[step, arm], trial[other, other_arm] = p, q
    return -1


@inline
def _mend_touched(
    arrays: Arrays, lanes: Lanes, feeders: Feeders, rng: Rng, trial: Ints, count: int
) -> tuple[int, bool]:
    """In another zone, a part may need another arm or another partner.

    It closes the list of steps, and says how long that now is and whether all are legal.
    """
    mends, is_legal = 0, True
    for index in range(count):
        step = wide(feeders.touched[index])
        if not legal_pair(arrays, trial[step, 0], trial[step, 1]):
            other = _mend(arrays, rng, trial, step) if mends < _MOST_MENDS else -1
            if other < 0:
                is_legal = False
                break
            count, mends = _touch_step(lanes, feeders, other, count), mends + 1
    for index in range(count):
        feeders.is_touched[feeders.touched[index]] = False
    return count, is_legal


@inline
def _cost_touched(
    timing: Timing, lanes: Lanes, feeders: Feeders, walk: Walk, count: int, allowed: float
) -> float:
    """The change in the makespan, or more than is allowed as soon as that is likely."""
    change = 0.0
    for index in range(count):
        change += cost_step(timing, lanes, walk.trial.order, wide(feeders.touched[index]))
        feeders.tally[0]["credit"] -= 1
        if change > allowed + _HOPE_A_STEP * lanes.screen.usual * (count - 1 - index):
            return math.inf
    for index in range(count if timing.arrays.apart else 0):
        change += surcharge_step(timing, lanes.costs, walk, wide(feeders.touched[index]))
        if change > allowed:
            break
    return change


@inline
def _draw_slots(feeders: Feeders, rng: Rng) -> tuple[int, int, bool]:
    """Two slots, and whether their parts change places in the plan too."""
    index, way = below(rng, len(feeders.movable)), uniform(rng)
    source = wide(feeders.held[feeders.movable[index], below(rng, 2)])
    if way < _TO_NEAR + _TO_ANY:
        target = wide(feeders.near[source, below(rng, feeders.near.shape[1])])
        if way > _TO_NEAR:
            target = below(rng, len(feeders.zone))
        return source, target, uniform(rng) < _WITH_PLACES
    equal = feeders.equals[index, 0] + below(rng, wide(feeders.equals[index, 1]))
    return source, wide(feeders.held[feeders.movable[equal], below(rng, 2)]), True


@called
def _try_feeders(
    timing: Timing,
    lanes: Lanes,
    feeders: Feeders,
    rng: Rng,
    walk: Walk,
    last_move: int,
    temperature: float,
) -> bool:
    """While the credit lasts. True as soon as the batch is due to be timed."""
    arrays, tally, held, trial = timing.arrays, feeders.tally[0], walk.held.order, walk.trial.order
    while tally["credit"] > 0 and walk.state[0]["moves"] < last_move:
        tally["credit"] -= 1
        source, target, with_places = _draw_slots(feeders, rng)
        one, other = wide(feeders.occupant[source]), wide(feeders.occupant[target])
        fit = _may_move(feeders, source, target) and _may_move(feeders, target, source)
        if one == other or not fit:
            continue
        _swap_slots(timing, lanes, feeders, source, target)
        count = _touch(lanes, feeders, one, wide(0))
        if other != EMPTY:
            count = _touch(lanes, feeders, other, count)
            if with_places:
                _swap_places(lanes, feeders, trial, one, other)
        tally["credit"] -= count / 4
        count, is_legal = _mend_touched(arrays, lanes, feeders, rng, trial, count)
        change, allowed = math.inf, allowance(rng, temperature)
        if is_legal:
            count_tried(walk, wide(TWO_ELEMENT))
            change = _cost_touched(timing, lanes, feeders, walk, count, allowed)
        if not change <= allowed:
            _swap_slots(timing, lanes, feeders, source, target)
            for index in range(count):
                copy_row(held, feeders.touched[index], trial, feeders.touched[index])
            continue
        for index in range(count):
            copy_row(trial, feeders.touched[index], held, feeders.touched[index])
            hold_step(arrays, lanes, trial, wide(feeders.touched[index]))
        tally["has_moved"] = True
        count_held(walk, wide(TWO_ELEMENT), wide(0), change, 0.0)
        if add_to_batch(arrays, lanes, walk, change, temperature):
            return True
    return False


@inline
def _confirm_with_slots(timing: Timing, lanes: Lanes, feeders: Feeders, walk: Walk) -> None:
    best, tally = walk.state[0]["best"], feeders.tally[0]
    # After a failure, the clock is set once more, for the slots that go with the confirmed plan.
    while not confirm(timing, lanes, walk) and tally["has_moved"]:
        _go_back(timing, lanes, feeders)
        tally["has_moved"] = False
    if tally["has_moved"]:
        _copy_stands(feeders.held, feeders.confirmed)
        tally["has_moved"] = False
    if walk.state[0]["best"] < best:
        _copy_stands(feeders.held, feeders.best)


@hot
def advance_with_feeders(
    timing: Timing,
    lanes: Lanes,
    feeders: Feeders,
    rng: Rng,
    walk: Walk,
    moves: int,
    temperature: float,
) -> bool:
    """Try so many moves, from the arrangement in `feeders.confirmed`. False if no move exists."""
    state, tally = walk.state[0], feeders.tally[0]
    last_move, misses, due = state["moves"] + moves, 0, True
    _go_back(timing, lanes, feeders)
    while True:
        done = state["moves"] == last_move or misses > MISSES
        if due or done:
            _confirm_with_slots(timing, lanes, feeders, walk)
        if done:
            return misses <= MISSES
        before = state["moves"]
        if tally["credit"] > 0 and not lanes.pace[0]["lone_moves"]:
            due = _try_feeders(timing, lanes, feeders, rng, walk, last_move, temperature)
        else:
            due = try_burst(timing, lanes, rng, walk, last_move, temperature)
            tried = max(state["moves"] - before, 1)
            tally["credit"] += _CREDIT_A_MOVE * tried * (len(feeders.movable) > 0)
        misses = 0 if state["moves"] > before else misses + min(BURST, last_move - before)
