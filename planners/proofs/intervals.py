"""Move times that are sure to be no more than those from anywhere on a stretch of track."""

import numpy as np

from duoplan.planners.kernels.arrays import Arrays, Floats, joints, turn_time
from duoplan.planners.kernels.compile import inline
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.slopes import turn_rates
from duoplan.planners.model.station import Station

Box = tuple[float, float, float, float]
"""The least and greatest shoulder angle, then the least and greatest elbow angle."""


def joint_rates(station: Station) -> Floats:
    """[arm, joint]: the most radians that a joint turns when the gripper moves a metre."""
    return np.array([turn_rates(station.arms[arm]) for arm in ARMS])


@inline
def track_box(arrays: Arrays, rates: Floats, arm: int, part: int, first: float, last: float) -> Box:
    """Bounds on the angles between `first` and `last` on the part's track, inside its window."""
    start, end = arrays.window_start[arm, part], arrays.window_end[arm, part]
    first, last = min(max(first, start), end), max(min(last, end), start)
    shoulder, elbow = joints(arrays, arm, (first + last) / 2, arrays.y[part])
    half = (last - first) / 2 + 2e-9  # The window's own tolerance.
    return (
        shoulder - rates[arm, 0] * half,
        shoulder + rates[arm, 0] * half,
        elbow - rates[arm, 1] * half,
        elbow + rates[arm, 1] * half,
    )


@inline
def stop_box(arrays: Arrays, arm: int, part: int) -> Box:
    shoulder, elbow = arrays.stop[arm, part, 0], arrays.stop[arm, part, 1]
    return shoulder, shoulder, elbow, elbow


@inline
def least_move(arrays: Arrays, arm: int, one: Box, other: Box) -> float:
    shoulder = max(one[0] - other[1], other[0] - one[1], 0.0)
    elbow = max(one[2] - other[3], other[2] - one[3], 0.0)
    return max(turn_time(arrays, arm, 0, shoulder), turn_time(arrays, arm, 1, elbow))
