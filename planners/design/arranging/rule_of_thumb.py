"""A first slot for each kind of part, by a rule of thumb."""

import math
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from duoplan.planners.errors import InputError
from duoplan.planners.kernels.model.arrays import Floats, Ints
from duoplan.planners.model.kinematics import joint_limits, joints, window
from duoplan.planners.model.layout import ARMS, Arm, Feeder, Layout
from duoplan.planners.model.precedence import Precedence
from duoplan.planners.model.slopes import joint_times
from duoplan.planners.model.station import Station
from duoplan.planners.model.zones import serves

# A set of arms, as bits. A slot's zone is the set of those that serve it.
ONLY_A, ONLY_B, BOTH = ZONES = 1, 2, 3
# The most parts in shared slots, by chance and by wish. Each takes a step, so it is under half.
_SHARED_BY_CHANCE, _SHARED_BY_WISH = 0.3, 0.45


class Need(NamedTuple):
    """What a feeder asks of its slot."""

    parts: int
    arms: int = BOTH
    """Those that may pick from it."""
    zones: frozenset[int] = frozenset(ZONES)
    slot: int | None = None
    """If it is pinned there."""
    shares: bool | None = None
    """Whether it wants a shared slot; by default, the trip decides."""
    side: int = 0
    """The arms that the order between parts would have take its parts; 0 if it does not mind."""


def sides_of(precedence: Precedence) -> Ints:
    """[part]: ONLY_A for those in the first half of the order, and ONLY_B for those in the second.

    Parts that are level with each other across the middle get 0. With these sides, no part of B's
    has to precede one of A's.
    """
    lateness = np.subtract(precedence.depths(), precedence.reversed.depths())
    ranked, half = np.sort(lateness), len(lateness) / 2
    is_early = np.searchsorted(ranked, lateness, "right") <= half
    is_late = np.searchsorted(ranked, lateness, "left") >= half
    return (ONLY_A * is_early + ONLY_B * is_late).astype(np.int32)


def side_of(sides: Ints) -> int:
    """Of a feeder whose parts have these."""
    return int(np.bitwise_or.reduce(sides, initial=0))


def zone_of(station: Layout, slot: Feeder) -> int:
    return sum(1 << index for index, arm in enumerate(ARMS) if serves(station, arm, slot))


def place_feeders(station: Station, slots: Sequence[Feeder], needs: Sequence[Need]) -> list[int]:
    """The busiest goes first, to the best slot of the arm that has less to do."""
    zones = [zone_of(station, slot) for slot in slots]
    chosen = {index: need.slot for index, need in enumerate(needs) if need.slot is not None}
    free = _FreeSlots(trips(station, slots), zones, needs)
    half, loads, in_shared = sum(need.parts for need in needs) / 2, [0, 0], 0
    pickers = [_pickers(need, zones) for need in needs]
    for need, arms in zip(needs, pickers, strict=True):
        if arms == BOTH:
            in_shared += need.parts * (need.slot is not None)
        elif arms:
            loads[arms - 1] += need.parts

    def rank(need: Need, arm: int, zone: int) -> tuple[bool, bool, int, float]:
        is_shared, shares = zone & need.arms == BOTH, need.side == BOTH or need.shares
        most = _SHARED_BY_WISH if shares else _SHARED_BY_CHANCE
        if need.parts > half:  # It would leave an arm idle unless it is shared.
            is_unsuited = not is_shared
        elif in_shared + need.parts > 2 * half * most:
            is_unsuited = is_shared
        else:
            is_unsuited = shares == (not is_shared)
        is_out_of_order = need.side not in (0, BOTH, 1 << arm)
        return is_out_of_order, is_unsuited, loads[arm], free.best(arm, zone)[0]

    for index in sorted(range(len(needs)), key=lambda index: -needs[index].parts):
        need = needs[index]
        if index not in chosen and need.parts:
            arm, zone = min(free.choices(need), key=lambda choice: rank(need, *choice))
            chosen[index] = free.take(need, arm, zone)
            loads[arm] += need.parts * (pickers[index] == BOTH)
            in_shared += need.parts * (zone & need.arms == BOTH)
    left = iter(sorted(set(range(len(slots))) - set(chosen.values())))
    return [chosen[index] if index in chosen else next(left) for index in range(len(needs))]


def trips(station: Station, slots: Sequence[Feeder]) -> Floats:
    """[arm, slot]: the mean move to the nearest fifth of the belt's centre line."""
    y = station.conveyor.first[1]
    return np.array([_trips_of(station.arms[arm], y, slots) for arm in ARMS])


def _trips_of(arm: Arm, y: float, slots: Sequence[Feeder]) -> Floats:
    if (span := window(arm, y)) is None:
        return np.full(len(slots), math.inf)
    targets = np.array([joints(arm, (x, y)) for x in np.linspace(*span, 30).tolist()])
    turns = np.abs(np.array([joints(arm, slot.at) for slot in slots])[:, None] - targets)
    moves = np.maximum(*(joint_times(turns[..., j], *joint_limits(arm, j)) for j in range(2)))
    means: Floats = np.sort(moves, axis=1)[:, :6].mean(axis=1)
    return means


def _pickers(need: Need, zones: list[int]) -> int:
    """The arms that could come to pick from it. Of two, the order may choose one."""
    possible = need.zones if need.slot is None else [zones[need.slot]]
    able = need.arms & sum(arm for arm in (ONLY_A, ONLY_B) if any(zone & arm for zone in possible))
    return able & need.side or able


class _FreeSlots:
    """It never gives away a slot without which a later feeder would have none (Hall's rule)."""

    def __init__(self, trips: Floats, zones: list[int], needs: Sequence[Need]) -> None:
        self._taken = {need.slot for need in needs}
        self._queues: dict[tuple[int, int], deque[tuple[float, int]]] = {}
        for arm in range(2):
            ranked = sorted((trip, slot) for slot, trip in enumerate(trips[arm].tolist()))
            for zone in (1 << arm, BOTH):
                self._queues[arm, zone] = deque(
                    entry for entry in ranked if zones[entry[1]] == zone
                )
        self._spare: dict[frozenset[int], int] = {}
        for bits in range(7, -1, -1):
            group = frozenset(zone for zone in ZONES if bits >> (zone - 1) & 1)
            supply = sum(zone in group for s, zone in enumerate(zones) if s not in self._taken)
            demand = sum(n.zones <= group for n in needs if n.parts and n.slot is None)
            if demand > supply:
                raise InputError(
                    f"{demand} feeders need a slot from which an arm can take their parts, and "
                    f"there are only {supply} such slots"
                )
            self._spare[group] = supply - demand

    def choices(self, need: Need) -> list[tuple[int, int]]:
        """Pairs of an arm and a zone."""
        scarce = {
            zone
            for group, spare in self._spare.items()
            if not spare and not need.zones <= group
            for zone in group
        }
        return [
            (arm, zone)
            for arm, zone in self._queues
            if need.arms >> arm & 1 and zone in need.zones - scarce and self.best(arm, zone)[1] >= 0
        ]

    def best(self, arm: int, zone: int) -> tuple[float, int]:
        """The shortest trip and its slot, which is −1 if none is left."""
        queue = self._queues[arm, zone]
        while queue and queue[0][1] in self._taken:
            queue.popleft()
        return queue[0] if queue else (math.inf, -1)

    def take(self, need: Need, arm: int, zone: int) -> int:
        for group in self._spare:
            self._spare[group] += (need.zones <= group) - (zone in group)
        self._taken.add(slot := self.best(arm, zone)[1])
        return slot
