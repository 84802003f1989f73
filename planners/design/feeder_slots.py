"""Giving each kind of part a feeder slot."""

import math

from duoplan.planners.model.kinematics import joints, move_time, window
from duoplan.planners.model.layout import ARMS, ArmName, Feeder
from duoplan.planners.model.station import Station
from duoplan.planners.model.zones import serves


def usable_slots(cell: Station) -> list[Feeder]:
    return [slot for slot in cell.feeders if any(serves(cell, arm, slot) for arm in ARMS)]


def place_feeders(cell: Station, counts: list[int]) -> list[Feeder]:
    """A slot for each kind: the busiest first, at the best slot of the arm with less to do."""
    free = usable_slots(cell)
    shared = {slot.name for slot in free if all(serves(cell, arm, slot) for arm in ARMS)}
    trips = {
        (arm, slot.name): _trip(cell, arm, slot)
        for arm in ARMS
        for slot in free
        if serves(cell, arm, slot)
    }
    loads, in_shared, half = dict.fromkeys(ARMS, 0.0), 0, sum(counts) / 2
    chosen = {}
    for kind in sorted(range(len(counts)), key=lambda kind: -counts[kind]):
        count = counts[kind]
        # Shared parts take a step each, so they must stay under half; but a kind that is more
        # than half of the board would leave an arm idle unless it is shared.
        unsuited = {True: count <= half and in_shared + count > 0.6 * half, False: count > half}
        costs = {
            (arm, slot): (unsuited[slot.name in shared], loads[arm], trips[arm, slot.name])
            for arm in ARMS
            for slot in free
            if (arm, slot.name) in trips
        }
        arm, slot = min(costs, key=costs.__getitem__)
        free.remove(slot)
        chosen[kind] = slot
        loads[arm] += count
        in_shared += count * (slot.name in shared)
    return [chosen[kind] for kind in range(len(counts))]


def _trip(cell: Station, name: ArmName, slot: Feeder) -> float:
    """The mean move to the nearest fifth of the belt's centre line."""
    arm, y = cell.arms[name], cell.conveyor.first[1]
    span = window(arm, y)
    if span is None:
        return math.inf
    xs = (span[0] + (span[1] - span[0]) * index / 29 for index in range(30))
    return (
        sum(sorted(move_time(arm, joints(arm, slot.at), joints(arm, (x, y))) for x in xs)[:6]) / 6
    )
