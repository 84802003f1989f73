"""Drafts with more or fewer steps. Each part keeps its workpiece, as a first guess."""

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.model.arrays import Arrays, Flags, Ints
from duoplan.planners.kernels.walk.drafts import Draft, snapshot

Steps = NDArray[np.intp]


def paired_steps(arrays: Arrays, draft: Draft) -> Steps:
    """Those in which both arms work."""
    return np.flatnonzero(draft.order.max(axis=1) < arrays.idle)


def lone_steps(arrays: Arrays, draft: Draft) -> Steps:
    """Those in which an arm idles."""
    return np.flatnonzero(draft.order.max(axis=1) == arrays.idle)


def split(arrays: Arrays, draft: Draft, steps: Steps) -> Draft:
    """The arms take turns at these paired steps, A first."""
    steps = np.sort(steps)
    order, workpieces = (np.insert(rows, steps, rows[steps], axis=0) for rows in draft[:2])
    firsts = steps + np.arange(len(steps))
    order[firsts, 1] = order[firsts + 1, 0] = arrays.idle
    return Draft(order, workpieces, draft.searched)


def merged(arrays: Arrays, draft: Draft, count: int, random: np.random.Generator) -> Draft | None:
    """Up to so many parts that go alone join others that do, mostly near ones, within rule 2.

    None if no two can.
    """
    if arrays.gap == arrays.workpieces:
        return None
    order, workpieces, searched = snapshot(draft)
    lone = lone_steps(arrays, draft)
    parts, free_arms = order[lone].min(axis=1), order[lone].argmax(axis=1)
    is_alone, emptied = np.ones(len(lone), bool), list[int]()
    for one in random.permutation(len(lone)).tolist():
        if len(emptied) == count:
            break
        if not is_alone[one]:
            continue
        is_alone[one], part = False, parts[one]
        if len(hosts := np.flatnonzero(is_alone & _fits(arrays, part, free_arms, parts))):
            host = _near(hosts, one, random)
            is_alone[host], slot = False, (lone[host], free_arms[host])
            order[slot], workpieces[slot] = part, workpieces[lone[one], 1 - free_arms[one]]
            emptied.append(lone[one])
    if not emptied:
        return None
    return Draft(np.delete(order, emptied, 0), np.delete(workpieces, emptied, 0), searched)


def displaced(arrays: Arrays, draft: Draft, random: np.random.Generator) -> Draft:
    """A random part that goes alone changes places with one that has a partner, if it can."""
    order, paired = draft.order.copy(), paired_steps(arrays, draft)
    lone, arm = random.choice(lone_steps(arrays, draft)), int(random.integers(2))
    part = order[lone].min()
    if len(hosts := paired[_fits(arrays, part, arm, order[paired, 1 - arm])]):
        host = _near(hosts, lone, random)
        order[lone] = arrays.idle
        order[lone, arm], order[host, arm] = order[host, arm], part
    return draft._replace(order=order)


def _fits(arrays: Arrays, part: int, arms: int | Steps, partners: Ints) -> Flags:
    """Whether rules 1 and 2 let each of these arms take the part, beside each of these partners."""
    fits: Flags = arrays.can_take[arms, part] & ~(arrays.shared[partners] & arrays.shared[part])
    return fits


def _near(places: Steps, origin: float, random: np.random.Generator) -> int:
    """One of the places, with a chance inverse to its distance."""
    odds = np.cumsum(1 / abs(places - origin))
    return int(places[np.searchsorted(odds, random.random() * odds[-1])])
