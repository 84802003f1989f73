"""The moves that put feeders into other slots, in turns with `tandem`'s, on its frozen clock."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from duoplan.planners.design.arranging.assignment import AssignmentSpace
from duoplan.planners.design.arranging.rule_of_thumb import BOTH
from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.guard import Guard, areas_of
from duoplan.planners.kernels.model.arrays import Arrays, Flags, Floats, Ints, pair_in
from duoplan.planners.kernels.model.rules import legal_step
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.ordering.ledger import note_step
from duoplan.planners.kernels.walk.annealing import (
    Walk,
    allowance,
    count_held,
    count_tried,
    most_regained,
    settled,
)
from duoplan.planners.kernels.walk.drafts import copy_row
from duoplan.planners.kernels.walk.moves import TWO_ELEMENT, exchange_parts
from duoplan.planners.kernels.walk.rng import Rng, below, uniform
from duoplan.planners.model.kinematics import joints
from duoplan.planners.model.layout import ARMS
from duoplan.planners.tandem.annealer import (
    Annealer,
    add_to_batch,
    cost_step,
    hold_step,
    surcharge_step,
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
    """Where the feeders stand and may stand. A kind is the sort of part that a feeder holds."""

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


def build_feeders(space: AssignmentSpace) -> Feeders:
    station, points = space.station, [slot.at for slot in space.slots]
    angles = np.array([[joints(station.arms[arm], at) for at in points] for arm in ARMS])
    ranks = [*range(2, min(_NEAR_SLOTS + 1, len(points)) + 1)] or [1]
    movable = np.flatnonzero(space.fits.any(axis=1) & (space.counts > 0))
    movable = movable[np.argsort(space.counts[movable], kind="stable")]
    _, first, group, sizes = np.unique(
        space.counts[movable], return_index=True, return_inverse=True, return_counts=True
    )
    near = np.asarray(KDTree(points).query(np.array(points), k=ranks)[1], np.int32)
    along = np.array([part.offset[0] for part in station.parts])
    held, confirmed, best = np.zeros((3, len(space.kinds), 2), np.int32)
    return Feeders(
        held=held,
        confirmed=confirmed,
        best=best,
        occupant=np.full(len(points), EMPTY, np.int32),
        zone=space.zones,
        near=near,
        angles=angles,
        area=np.array([areas_of(np.vstack([of_arm, of_arm[:1]])) for of_arm in angles]),
        arms=space.arms,
        fits=space.fits,
        reaches=space.reaches,
        members=np.lexsort((along, space.kind_of)).astype(np.int32),
        first_member=np.cumsum([0, *space.counts], dtype=np.int32),
        movable=movable.astype(np.int32),
        equals=np.column_stack([first[group], sizes[group]]).astype(np.int32),
        touched=np.zeros(len(station.parts), np.int32),
        is_touched=np.zeros(len(station.parts), bool),
        tally=np.zeros(1, TALLY),
    )


@inline
def _load_kind(
    tables: Tables, guard: Guard | None, annealer: Annealer, feeders: Feeders, kind: int
) -> None:
    """Tell all that times its parts where the kind stands."""
    arrays = tables.arrays
    for arm in range(2):
        slot = feeders.held[kind, arm]
        pickers = feeders.zone[slot] & feeders.arms[kind]
        feeders.occupant[slot] = kind
        for index in range(feeders.first_member[kind], feeders.first_member[kind + 1]):
            part = np.uint64(feeders.members[np.uint64(index)])
            for joint in range(2):
                angle = feeders.angles[arm, slot, joint]
                arrays.stop[arm, part, joint] = annealer.costs.stops[arm, part, joint] = angle
            arrays.can_take[arm, part] = (pickers >> arm) & feeders.reaches[arm, part]
            arrays.shared[part] = pickers == BOTH
            if guard is not None:
                guard.spot[arm, part], guard.area[arm, part] = slot, feeders.area[arm, slot]


@inline
def _copy_assignment(source: Ints, target: Ints) -> None:
    """Over another of the same kinds."""
    for kind in range(len(source)):
        copy_row(source, kind, target, kind)


@called
def _go_back(tables: Tables, guard: Guard | None, annealer: Annealer, feeders: Feeders) -> None:
    """Undo the feeders' moves of the open batch."""
    _copy_assignment(feeders.confirmed, feeders.held)
    for slot in range(len(feeders.occupant)):
        feeders.occupant[slot] = EMPTY
    for kind in range(len(feeders.held)):
        _load_kind(tables, guard, annealer, feeders, kind)


@inline
def _may_move(feeders: Feeders, source: int, target: int) -> bool:
    """Whether what stands in the `source` slot may go to the `target` slot."""
    kind, zone = feeders.occupant[source], feeders.zone[target]
    if kind == EMPTY:
        return True
    is_doubled = feeders.held[kind, 0] != feeders.held[kind, 1]
    return bool(zone == feeders.zone[source] if is_doubled else feeders.fits[kind, zone])


@inline
def _swap_slots(
    tables: Tables, guard: Guard | None, annealer: Annealer, feeders: Feeders, one: int, other: int
) -> None:
    """Swap what stands in two slots. Doing it again undoes it."""
    kinds = feeders.occupant[one], feeders.occupant[other]
    feeders.occupant[one] = feeders.occupant[other] = EMPTY
    for kind in kinds:
        if kind != EMPTY:
            for arm in range(2):
                slot = feeders.held[kind, arm]
                feeders.held[kind, arm] = one + other - slot if slot in (one, other) else slot
            _load_kind(tables, guard, annealer, feeders, kind)


@inline
def _swap_places(annealer: Annealer, feeders: Feeders, trial: Ints, one: int, other: int) -> None:
    """Swap two kinds' parts in the plan, so that the arms visit the slots as before.

    The parts pair off along the belt.
    """
    first, where = feeders.first_member, annealer.partners.slot
    for offset in range(min(first[one + 1] - first[one], first[other + 1] - first[other])):
        p, q = feeders.members[first[one] + offset], feeders.members[first[other] + offset]
        trial[where[p] >> 1, where[p] & 1], trial[where[q] >> 1, where[q] & 1] = q, p


@inline
def _touch_step(annealer: Annealer, feeders: Feeders, changed: int, count: int) -> int:
    """List a step and the one before it, after the `count` so far."""
    for step in (changed, changed - 1 if changed else len(annealer.costs.steps) - 1):
        if not feeders.is_touched[step]:
            feeders.is_touched[step], feeders.touched[count] = True, step
            count += 1
    return count


@inline
def _touch(annealer: Annealer, feeders: Feeders, kind: int, count: int) -> int:
    """List the steps that moving this kind changes. Returns the new `count`."""
    for index in range(feeders.first_member[kind], feeders.first_member[kind + 1]):
        step = annealer.partners.slot[feeders.members[index]] >> 1
        count = _touch_step(annealer, feeders, step, count)
    return count


@inline
def _mend(arrays: Arrays, rng: Rng, trial: Ints, step: int) -> int:
    """Make a step legal by an exchange with another, and say which; −1 if none is found."""
    for _ in range(_MENDING_TRIES):
        arm, other, other_arm = below(rng, 2), below(rng, arrays.steps), below(rng, 2)
        if exchange_parts(arrays, trial, (step, arm), (other, other_arm)):
            return other
    return -1


@inline
def _mend_touched(
    arrays: Arrays, annealer: Annealer, feeders: Feeders, rng: Rng, trial: Ints, count: int
) -> tuple[int, bool]:
    """In another zone, a part may need another arm or another partner.

    It closes the list of steps, and says how long that now is and whether all are legal.
    """
    mends, is_legal = 0, True
    for index in range(count):
        step = feeders.touched[index]
        if not legal_step(arrays, pair_in(trial, step)):
            other = _mend(arrays, rng, trial, step) if mends < _MOST_MENDS else -1
            if other < 0:
                is_legal = False
                break
            count, mends = _touch_step(annealer, feeders, other, count), mends + 1
    for index in range(count):
        feeders.is_touched[feeders.touched[index]] = False
    return count, is_legal


@inline
def _cost_touched(
    tables: Tables,
    guard: Guard | None,
    annealer: Annealer,
    feeders: Feeders,
    walk: Walk,
    count: int,
    allowed: float,
) -> float:
    """The change in the makespan, or more than is allowed as soon as that is likely."""
    change, hopeful = 0.0, allowed + most_regained(guard, walk)
    for index in range(count):
        change += cost_step(tables, annealer, walk.trial.order, feeders.touched[index])
        feeders.tally[0]["credit"] -= 1
        if change > hopeful + _HOPE_A_STEP * annealer.rejection.usual * (count - 1 - index):
            return math.inf
    if guard is None:
        return change
    for step in feeders.touched[: count * tables.arrays.ordered]:
        note_step(guard.ledger, pair_in(walk.trial.order, step), int(np.int64(step)))
    for index in range(count):
        change += surcharge_step(tables, guard, annealer.costs, walk, feeders.touched[index])
        if change > hopeful:
            return settled(guard, walk, math.inf, allowed)
    return settled(guard, walk, change, allowed)


@inline
def _draw_slots(feeders: Feeders, rng: Rng) -> tuple[int, int, bool]:
    """Two slots, and whether their parts change places in the plan too."""
    index, way = below(rng, len(feeders.movable)), uniform(rng)
    source = feeders.held[feeders.movable[index], below(rng, 2)]
    if way < _TO_NEAR + _TO_ANY:
        target = feeders.near[source, below(rng, feeders.near.shape[1])]
        if way > _TO_NEAR:
            target = below(rng, len(feeders.zone))
        return source, target, uniform(rng) < _WITH_PLACES
    equal = feeders.equals[index, 0] + below(rng, feeders.equals[index, 1])
    return source, feeders.held[feeders.movable[equal], below(rng, 2)], True


@called
def _try_feeders(
    tables: Tables,
    guard: Guard | None,
    annealer: Annealer,
    feeders: Feeders,
    rng: Rng,
    walk: Walk,
    last_move: int,
    temperature: float,
) -> bool:
    """Try feeders' moves while the credit lasts. True once the batch is due to be timed."""
    arrays, tally, held, trial = tables.arrays, feeders.tally[0], walk.held.order, walk.trial.order
    while tally["credit"] > 0 and walk.state[0]["moves"] < last_move:
        tally["credit"] -= 1
        source, target, with_places = _draw_slots(feeders, rng)
        one, other = feeders.occupant[source], feeders.occupant[target]
        fit = _may_move(feeders, source, target) and _may_move(feeders, target, source)
        if one == other or not fit:
            continue
        _swap_slots(tables, guard, annealer, feeders, source, target)
        count = _touch(annealer, feeders, one, 0)
        if other != EMPTY:
            count = _touch(annealer, feeders, other, count)
            if with_places:
                _swap_places(annealer, feeders, trial, one, other)
        tally["credit"] -= count / 4
        count, is_legal = _mend_touched(arrays, annealer, feeders, rng, trial, count)
        change, allowed = math.inf, allowance(rng, temperature)
        if is_legal:
            count_tried(walk, TWO_ELEMENT)
            change = _cost_touched(tables, guard, annealer, feeders, walk, count, allowed)
        if not change <= allowed:
            _swap_slots(tables, guard, annealer, feeders, source, target)
            for index in range(count):
                copy_row(held, feeders.touched[index], trial, feeders.touched[index])
            continue
        for index in range(count):
            copy_row(trial, feeders.touched[index], held, feeders.touched[index])
            hold_step(arrays, annealer, trial, feeders.touched[index])
        tally["has_moved"] = True
        count_held(walk, TWO_ELEMENT, 0, change, 0.0)
        if add_to_batch(arrays, annealer, walk, change, temperature):
            return True
    return False


class FeederAnnealer(NamedTuple):
    """The `Neighbourhood` of `arrange`: the feeders' moves, in turns with the annealer's."""

    annealer: Annealer
    feeders: Feeders

    @inline
    def resume(self, tables: Tables, guard: Guard | None, walk: Walk) -> bool:
        """Load the confirmed assignment, as another walk may have used the tables since."""
        _go_back(tables, guard, self.annealer, self.feeders)
        return True

    @inline
    def try_moves(
        self,
        tables: Tables,
        guard: Guard | None,
        rng: Rng,
        walk: Walk,
        last_move: int,
        temperature: float,
    ) -> bool:
        """Those of the feeders while they have credit. The annealer's moves earn them more."""
        annealer, feeders = self
        tally, before = feeders.tally[0], walk.state[0]["moves"]
        if tally["credit"] > 0 and not annealer.pace[0]["lone_moves"]:
            return _try_feeders(tables, guard, annealer, feeders, rng, walk, last_move, temperature)
        is_due = annealer.try_moves(tables, guard, rng, walk, last_move, temperature)
        tried = max(walk.state[0]["moves"] - before, 1)
        tally["credit"] += _CREDIT_A_MOVE * tried * (len(feeders.movable) > 0)
        return is_due

    @inline
    def confirm(self, tables: Tables, guard: Guard | None, walk: Walk) -> bool:
        """Keep or undo the batch's assignment together with its order."""
        annealer, feeders = self
        best, tally = walk.state[0]["best"], feeders.tally[0]
        passed = annealer.confirm(tables, guard, walk)
        if tally["has_moved"] and passed:
            _copy_assignment(feeders.held, feeders.confirmed)
        elif tally["has_moved"]:
            _go_back(tables, guard, annealer, feeders)
            annealer.confirm(tables, guard, walk)  # It sets the clock for the slots as they were.
        tally["has_moved"] = False
        if walk.state[0]["best"] < best:
            _copy_assignment(feeders.held, feeders.best)
        return passed
