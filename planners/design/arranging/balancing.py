"""Sharing the parts out between the zones, so that a plan needs few steps."""

import numpy as np

from duoplan.planners.design.arranging.bank import Bank
from duoplan.planners.design.arranging.rule_of_thumb import BOTH, ZONES
from duoplan.planners.kernels.arrays import Ints

_MOST_SWAPS = 200


def balanced(bank: Bank, stands: Ints) -> Ints:
    """No zone should have more than half of the parts: each of them takes a step of its own.

    The search itself cannot see to that, as it keeps its number of steps.
    """
    stands = stands.copy()
    for _ in range(_MOST_SWAPS if bank.station.zones.gap else 0):
        if not (swap := _best_swap(bank, stands)):
            break
        at_one, at_other = (stands == slot for slot in swap)
        stands[at_other], stands[at_one] = swap
    return stands


def _best_swap(bank: Bank, stands: Ints) -> tuple[int, int] | None:
    parts, arms = np.zeros(len(bank.slots), int), np.full(len(bank.slots), BOTH)
    fits = np.ones((len(bank.slots), BOTH + 1), bool)
    np.add.at(parts, stands, np.column_stack([(bank.counts + 1) // 2, bank.counts // 2]))
    arms[stands[:, 0]] = bank.arms
    fits[stands] = (bank.fits & (stands[:, :1] == stands[:, 1:]))[:, None]
    loads = np.bincount(bank.zones & arms, parts, BOTH + 1)
    half = (parts.sum() + 1) // 2
    if loads.max() <= half:
        return None

    # Slots that hold the like of each other need only one to stand for them.
    alike = np.column_stack([bank.zones, parts, arms, fits])
    slots = np.unique(alike, axis=0, return_index=True)[1]
    one, other = slots[:, None], slots[None, :]
    excess = np.zeros((len(slots), len(slots)))
    for zone in ZONES:
        load = loads[zone]
        for source, target in ((one, other), (other, one)):
            enters, leaves = (bank.zones[slot] & arms[source] == zone for slot in (target, source))
            load = load + parts[source] * (enters.astype(int) - leaves)
        excess += np.maximum(load - half, 0)
    excess[~(fits[one, bank.zones[other]] & fits[other, bank.zones[one]])] = np.inf
    if not excess.min() < np.maximum(loads - half, 0).sum():
        return None
    # Of equally good swaps, the one that moves the fewest parts.
    moved = np.where(excess == excess.min(), parts[one] + parts[other], np.inf)
    first, second = np.unravel_index(moved.argmin(), moved.shape)
    return int(slots[first]), int(slots[second])
