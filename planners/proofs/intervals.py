"""Times that are sure to be no more than the true ones, for every start within an interval."""

import math

from duoplan.planners.kernels.arrays import Arrays, bearing, target_x, turn_time
from duoplan.planners.kernels.compile import called, inline
from duoplan.planners.kernels.precise_timing import precise_arrival

Box = tuple[float, float, float, float]
"""The least and greatest shoulder angle, then the least and greatest elbow angle."""

_TOLERANCE = 2e-9  # Metres: the window's own, and the arrival's.
_ROUNDING = 2e-8  # Radians. An arc cosine loses up to half of a number's digits.


@called
def track_box(arrays: Arrays, arm: int, part: int, first: float, last: float) -> Box:
    """Bounds on the angles between `first` and `last` on the part's track, inside its window.

    The shoulder's angle is the target's bearing less the arm's bend. The bearing is monotone along
    a track, and the elbow's angle in the distance. The bend has at most one peak in the distance.
    """
    body = arrays.arms[arm]
    start, end = arrays.window_start[arm, part], arrays.window_end[arm, part]
    left = min(max(first, start), end) - body["x"] - _TOLERANCE
    right = max(min(last, end), start) - body["x"] + _TOLERANCE
    across, l1, l2 = arrays.y[part] - body["y"], body["l1"], body["l2"]
    nearest = min(max(0.0, left), right) ** 2 + across**2
    farthest = max(left**2, right**2) + across**2
    elbow_near, bend_near = _elbow_and_bend(l1, l2, nearest)
    elbow_far, bend_far = _elbow_and_bend(l1, l2, farthest)
    least, most = min(bend_near, bend_far), max(bend_near, bend_far)
    if nearest <= l1 * l1 - l2 * l2 <= farthest:
        most = math.asin(l2 / l1)
    if body["elbow_sign"] < 0:
        least, most, elbow_far, elbow_near = -most, -least, -elbow_near, -elbow_far
    one, other = bearing(body["heading"], left, across), bearing(body["heading"], right, across)
    return (
        min(one, other) - most - _ROUNDING,
        max(one, other) - least + _ROUNDING,
        elbow_far - _ROUNDING,
        elbow_near + _ROUNDING,
    )


@inline
def _elbow_and_bend(l1: float, l2: float, squared_distance: float) -> tuple[float, float]:
    cosine = min(max((squared_distance - l1 * l1 - l2 * l2) / (2 * l1 * l2), -1.0), 1.0)
    return math.acos(cosine), math.atan2(l2 * math.sqrt(1 - cosine * cosine), l1 + l2 * cosine)


@inline
def stop_box(arrays: Arrays, arm: int, part: int) -> Box:
    shoulder, elbow = arrays.stop[arm, part, 0], arrays.stop[arm, part, 1]
    return shoulder, shoulder, elbow, elbow


@inline
def least_move(arrays: Arrays, arm: int, one: Box, other: Box) -> float:
    shoulder = max(one[0] - other[1], other[0] - one[1], 0.0)
    elbow = max(one[2] - other[3], other[2] - one[3], 0.0)
    return max(turn_time(arrays, arm, 0, shoulder), turn_time(arrays, arm, 1, elbow))


@called
def arrivals_between(
    arrays: Arrays, arm: int, part: int, workpiece: int, early: float, late: float
) -> tuple[float, float, float]:
    """The soonest and the latest arrival, and the least time from a start to its arrival."""
    soonest = latest = precise_arrival(arrays, arm, part, workpiece, early)
    if late > early and soonest < math.inf:
        latest = precise_arrival(arrays, arm, part, workpiece, late)
    if part == arrays.idle or soonest == math.inf:
        return soonest, latest, 0.0
    first = target_x(arrays, part, workpiece, soonest)
    last = target_x(arrays, part, workpiece, latest)
    box = track_box(arrays, arm, part, first, last)
    reach = least_move(arrays, arm, stop_box(arrays, arm, part), box)
    return soonest, latest, max(arrays.pick_time + reach, soonest - late)
