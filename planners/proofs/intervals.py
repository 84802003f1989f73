"""Times that are sure to be no more than the true ones, for every start within an interval.

This is interval arithmetic on the model's geometry. All the proofs and bounds rest on it.
"""

import math

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, stop_angles, target_x
from duoplan.planners.kernels.model.geometry import bearing, bend_and_elbow, turn_time
from duoplan.planners.kernels.model.precise import Precise
from duoplan.planners.kernels.model.step import arrival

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
    bend_near, elbow_near = bend_and_elbow(body, nearest)
    bend_far, elbow_far = bend_and_elbow(body, farthest)
    least, most = min(bend_near, bend_far), max(bend_near, bend_far)
    if nearest <= l1 * l1 - l2 * l2 <= farthest:
        peak = body["elbow_sign"] * math.asin(l2 / l1)
        least, most = min(least, peak), max(most, peak)
    one, other = bearing(body, left, across), bearing(body, right, across)
    return (
        min(one, other) - most - _ROUNDING,
        max(one, other) - least + _ROUNDING,
        min(elbow_near, elbow_far) - _ROUNDING,
        max(elbow_near, elbow_far) + _ROUNDING,
    )


@inline
def stop_box(arrays: Arrays, arm: int, part: int) -> Box:
    """The box that holds only the part's stop."""
    shoulder, elbow = stop_angles(arrays, arm, part)
    return shoulder, shoulder, elbow, elbow


@inline
def least_move(arrays: Arrays, arm: int, one: Box, other: Box) -> float:
    """No move from a pose in one box to a pose in the other is quicker."""
    shoulder = max(one[0] - other[1], other[0] - one[1], 0.0)
    elbow = max(one[2] - other[3], other[2] - one[3], 0.0)
    return max(turn_time(arrays.motors[arm, 0], shoulder), turn_time(arrays.motors[arm, 1], elbow))


@called
def arrivals_between(
    timer: Precise, arm: int, part: int, workpiece: int, early: float, late: float
) -> tuple[float, float, float]:
    """The soonest and the latest arrival, and the least time from a start to its arrival."""
    arrays = timer.arrays
    soonest = latest = arrival(timer, arm, part, workpiece, early)
    if late > early and soonest < math.inf:
        latest = arrival(timer, arm, part, workpiece, late)
    if part == arrays.idle or soonest == math.inf:
        return soonest, latest, 0.0
    first = target_x(arrays, part, workpiece, soonest)
    last = target_x(arrays, part, workpiece, latest)
    box = track_box(arrays, arm, part, first, last)
    reach = least_move(arrays, arm, stop_box(arrays, arm, part), box)
    return soonest, latest, max(arrays.pick_time[part] + reach, soonest - late)


@inline
def has_left(arrays: Arrays, arm: int, part: int, x: float) -> bool:
    """Whether a target at `x` is past the arm's window, whatever rounding did."""
    return bool(x > arrays.window_end[arm, part] + _TOLERANCE)
