"""The arms' stops in groups, and the sets of groups that an arm is bound to leave."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy  # It loads its parts on first use, which most searches never reach.

from duoplan.planners.kernels.arrays import Arrays, Flags, Floats, Ints

_SLACK = 0.03


class Stops(NamedTuple):
    group: Ints
    """[part]: its feeder's. The park's is the last."""
    boxes: Floats
    """[arm, side of the box, group]: around the angles of a group's stops."""
    usable: Flags
    """[arm, group]"""
    takers: Flags
    """[A alone, B alone or either, group]: whether it holds such a part."""


def group_stops(arrays: Arrays, most: int) -> Stops:
    """Each feeder is a group, unless there are more than `most`. Then the closest are joined."""
    _, firsts, feeder = np.unique(arrays.feeder[:-1], return_index=True, return_inverse=True)
    group: Ints = feeder.astype(np.int32)
    if len(firsts) > most:
        angles = np.hstack(list(arrays.stop * arrays.can_take[..., None]))
        group = _clusters(np.hstack([angles, 100 * arrays.can_take.T])[firsts], most)[group]
    group = np.append(group, group.max() + 1).astype(np.int32)
    boxes, usable = np.zeros((2, 4, group[-1] + 1)), np.zeros((2, group[-1] + 1), bool)
    for arm in range(2):
        own = arrays.can_take[arm]
        usable[arm, group[own]] = True
        boxes[arm, 0::2, usable[arm]], boxes[arm, 1::2, usable[arm]] = np.inf, -np.inf
        for joint in range(2):
            np.minimum.at(boxes[arm, 2 * joint], group[own], arrays.stop[arm, own, joint])
            np.maximum.at(boxes[arm, 2 * joint + 1], group[own], arrays.stop[arm, own, joint])
    takers, (by_a, by_b) = np.zeros((3, group[-1] + 1), bool), arrays.can_take[:, :-1]
    takers[np.where(by_a & by_b, 2, by_b), group[:-1]] = True
    return Stops(group, boxes, usable, takers)


def _clusters(points: Floats, count: int) -> Ints:
    """Around centres, each of which is the point farthest from those before it."""
    distances, cluster = np.full(len(points), np.inf), np.zeros(len(points), np.int32)
    for number in range(count):
        own = np.abs(points - points[distances.argmax()]).max(axis=1)
        cluster[own < distances] = number
        distances = np.minimum(distances, own)
    return np.unique(cluster, return_inverse=True)[1].astype(np.int32)


def unleft_sets(stops: Stops, hops: Floats) -> Iterator[Flags]:
    """Sets, as [arm, group], that every plan leaves, but these hops do less than once.

    `hops` is [arm, group, next group]. An arm that has work both inside and outside a set must
    leave it. If the part inside may go to either arm, one of them must.
    """
    for arms in ([0], [1], [0, 1]):
        flow, found = hops[arms].sum(axis=0), []
        inside = stops.takers[arms if len(arms) == 1 else [0, 1, 2]].any(axis=0)
        for members in _well_joined(flow):
            outside = (stops.takers[arms] & ~members).any(axis=1).all()
            exits = flow[members][:, ~members].sum()
            if outside and (inside & members).any() and exits < 1 - _SLACK:
                found.append(members)
        for members in found:
            yield np.isin([0, 1], arms)[:, None] & members


def _well_joined(flow: Floats) -> list[Flags]:
    """Single groups, and the sets that arise as those with the most hops between them merge."""
    sets = list(np.eye(len(flow), dtype=bool))
    distances = 1 / (1 + flow + flow.T)[np.triu_indices(len(flow), 1)]
    for one, other, *_ in scipy.cluster.hierarchy.linkage(distances, "single").astype(int):
        sets.append(sets[one] | sets[other])
    return sets
