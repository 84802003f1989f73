"""The optimum of a station on which only the shoulders turn, by Gilmore and Gomory's theorem.

If the belt is stopped, an arm's feeders and targets lie on one circle about its base, and it
reaches its top speed at once, a move's time is the angle turned. The loaded moves are the same in
every plan, and the empty ones make the tour problem that they solved (Operations Research 12,
1964). A second arm with a copy of the same parts can follow the first step for step.
"""

import math

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.model.kinematics import TOLERANCE, joint_limits, joints, window
from duoplan.planners.model.layout import ARMS, ArmName, Part
from duoplan.planners.model.station import Station

Angles = NDArray[np.float64]
_SAME_ANGLE = 1e-8  # Radians. A file's rounding moves a point off its circle by less.
_AT_ONCE = 1e-4  # Radians within which the shoulder must reach its top speed and stop again.


def theorem_optimum(station: Station) -> float | None:
    """The least makespan of any plan; None if the theorem does not cover the station."""
    if not _is_plain(station) or (moves := _loaded_moves(station, "A")) is None:
        return None
    if len(moves) < len(station.parts) and not _b_can_follow(station, moves):
        return None
    acceleration, top_speed = joint_limits(station.arms.A, 0)
    feeders, targets = moves.T
    if _least_gap(feeders, targets) <= top_speed**2 / acceleration:
        return None  # Some move would be too short to reach the top speed.
    turned = float(np.abs(feeders - targets).sum()) + shortest_empty_moves(feeders, targets)
    each = station.pick_time + station.place_time + 2 * top_speed / acceleration
    return turned / top_speed + len(moves) * each


def shortest_empty_moves(feeders: Angles, targets: Angles) -> float:
    """The least total angle from each part's target to the next part's feeder, in one cycle."""
    parts, next_parts = np.argsort(targets), np.argsort(feeders)
    # To let the k-th target lead to the k-th feeder costs the least, but may give several cycles.
    low, high = np.sort([targets[parts], feeders[next_parts]], axis=0)
    cycles = _DisjointSets(len(parts))
    for part, next_part in zip(parts.tolist(), next_parts.tolist(), strict=True):
        cycles.join(part, next_part)
    # Exchanging where targets k and k + 1 lead joins their cycles. Kruskal's method picks the set.
    exchanges = 2 * np.maximum(low[1:] - high[:-1], 0)
    needed = [k for k in np.argsort(exchanges).tolist() if cycles.join(parts[k], parts[k + 1])]
    return float((high - low).sum() + exchanges[needed].sum())


class _DisjointSets:
    """SciPy has these too, but reading a station should not wait for it to load."""

    def __init__(self, count: int) -> None:
        self._parents = list(range(count))

    def join(self, one: int, other: int) -> bool:
        """False if they were in one set already."""
        one, other = self._root(one), self._root(other)
        self._parents[one] = other
        return one != other

    def _root(self, item: int) -> int:
        while (parent := self._parents[item]) != item:
            self._parents[item], item = self._parents[parent], parent
        return item


def _is_plain(station: Station) -> bool:
    """Whether nothing but the shoulders' turns tells one plan from another."""
    a, b = station.arms.A, station.arms.B
    acceleration, top_speed = joint_limits(a, 0)
    return (
        not station.conveyor.speed
        and top_speed**2 / acceleration < _AT_ONCE
        and math.dist(a.base, b.base) > sum(a.links + b.links) + station.arms.apart
        and not station.precedence
        and all(part.pick_time is None and part.place_time is None for part in station.parts)
    )


def _b_can_follow(station: Station, of_a: Angles) -> bool:
    of_b = _loaded_moves(station, "B")
    if of_b is None or of_a.shape != of_b.shape or np.abs(of_a - of_b).max() > _SAME_ANGLE:
        return False
    last_of_a = max(_workpieces(station, "A", part)[0] for part in _parts_of(station, "A"))
    first_of_b = min(_workpieces(station, "B", part)[0] for part in _parts_of(station, "B"))
    are_alike = len({joint_limits(station.arms[name], 0) for name in ARMS}) == 1
    return are_alike and first_of_b - last_of_a >= (station.zones.gap or math.inf)


def _loaded_moves(station: Station, name: ArmName) -> Angles | None:
    """[part, feeder or target]: the shoulder's angles, sorted. None if the elbow must turn too."""
    arm, moves = station.arms[name], []
    for part in _parts_of(station, name):
        if len(workpieces := _workpieces(station, name, part)) != 1:
            return None
        ends = station.feeder_by_name[part.feeder].at, station.target(part, workpieces[0])
        moves.append([joints(arm, at) for at in ends])
    if not moves or np.ptp(np.array(moves)[..., 1]) > _SAME_ANGLE:
        return None
    return np.array(sorted(moves))[..., 0]


def _parts_of(station: Station, name: ArmName) -> list[Part]:
    takes = zip(station.parts, station.zones.can_take[name], strict=True)
    return [part for part, can_take in takes if can_take]


def _workpieces(station: Station, name: ArmName, part: Part) -> list[int]:
    """Those on which the arm reaches the part's place."""
    first, last = window(station.arms[name], station.target(part)[1]) or (math.inf, math.inf)
    numbers = range(1, station.conveyor.workpieces + 1)
    return [
        m for m in numbers if first - TOLERANCE <= station.target(part, m)[0] <= last + TOLERANCE
    ]


def _least_gap(feeders: Angles, targets: Angles) -> float:
    """Between any feeder and any target."""
    angles = np.concatenate([feeders, targets])
    order = np.argsort(angles)
    is_of_both = np.diff(order < len(feeders))
    return float(np.diff(angles[order])[is_of_both].min())
