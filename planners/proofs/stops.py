"""The arms' stops in groups, which keeps the bounds' linear programmes small."""

from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.model.arrays import Arrays, Flags, Floats, Ints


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
        takes = arrays.can_take[arm]
        usable[arm, group[takes]] = True
        boxes[arm, 0::2, usable[arm]], boxes[arm, 1::2, usable[arm]] = np.inf, -np.inf
        for joint in range(2):
            np.minimum.at(boxes[arm, 2 * joint], group[takes], arrays.stop[arm, takes, joint])
            np.maximum.at(boxes[arm, 2 * joint + 1], group[takes], arrays.stop[arm, takes, joint])
    takers, (by_a, by_b) = np.zeros((3, group[-1] + 1), bool), arrays.can_take[:, :-1]
    takers[np.where(by_a & by_b, 2, by_b), group[:-1]] = True
    return Stops(group, boxes, usable, takers)


def _clusters(points: Floats, count: int) -> Ints:
    """By farthest-first traversal: each centre is the point farthest from those before it."""
    distances, cluster = np.full(len(points), np.inf), np.zeros(len(points), np.int32)
    for number in range(count):
        to_centre = np.abs(points - points[distances.argmax()]).max(axis=1)
        cluster[to_centre < distances] = number
        distances = np.minimum(distances, to_centre)
    return np.unique(cluster, return_inverse=True)[1].astype(np.int32)
