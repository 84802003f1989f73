"""Sharing the parts out between the zones, so that a plan needs few steps."""

import numpy as np

from duoplan.planners.design.arranging.assignment import AssignmentSpace
from duoplan.planners.design.arranging.rule_of_thumb import BOTH, ZONES
from duoplan.planners.kernels.model.arrays import Ints

_MOST_SWAPS = 200


def balanced(space: AssignmentSpace, assignment: Ints) -> Ints:
    """No zone should have more than half of the parts: each of them takes a step of its own.

    The search itself cannot see to that, as it keeps its number of steps.
    """
    assignment = assignment.copy()
    for _ in range(_MOST_SWAPS if space.station.zones.gap else 0):
        if not (swap := _best_swap(space, assignment)):
            break
        at_one, at_other = (assignment == slot for slot in swap)
        assignment[at_other], assignment[at_one] = swap
    return assignment


def _best_swap(space: AssignmentSpace, assignment: Ints) -> tuple[int, int] | None:
    parts, arms = np.zeros(len(space.slots), int), np.full(len(space.slots), BOTH)
    fits = np.ones((len(space.slots), BOTH + 1), bool)
    np.add.at(parts, assignment, np.column_stack([(space.counts + 1) // 2, space.counts // 2]))
    arms[assignment[:, 0]] = space.arms
    fits[assignment] = (space.fits & (assignment[:, :1] == assignment[:, 1:]))[:, None]
    loads = np.bincount(space.zones & arms, parts, BOTH + 1)
    half = (parts.sum() + 1) // 2
    if loads.max() <= half:
        return None

    # Slots that hold the like of each other need only one to stand for them.
    alike = np.column_stack([space.zones, parts, arms, fits])
    slots = np.unique(alike, axis=0, return_index=True)[1]
    one, other = slots[:, None], slots[None, :]
    excess = np.zeros((len(slots), len(slots)))
    for zone in ZONES:
        load = loads[zone]
        for source, target in ((one, other), (other, one)):
            enters, leaves = (space.zones[slot] & arms[source] == zone for slot in (target, source))
            load = load + parts[source] * (enters.astype(int) - leaves)
        excess += np.maximum(load - half, 0)
    excess[~(fits[one, space.zones[other]] & fits[other, space.zones[one]])] = np.inf
    if not excess.min() < np.maximum(loads - half, 0).sum():
        return None
    # Of equally good swaps, the one that moves the fewest parts.
    moved = np.where(excess == excess.min(), parts[one] + parts[other], np.inf)
    first, second = np.unravel_index(moved.argmin(), moved.shape)
    return int(slots[first]), int(slots[second])
