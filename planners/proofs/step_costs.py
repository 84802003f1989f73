"""The least time of every step, from each pair of parts to each next pair, by when it starts."""

import math

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import (
    Arrays,
    Floats,
    Ints,
    legal_pair,
    move_from_park,
    target_x,
)
from duoplan.planners.kernels.certificate import PROOF_MARGIN
from duoplan.planners.kernels.compile import inline, kernel
from duoplan.planners.kernels.motion import stops_clash
from duoplan.planners.model.kinematics import TOLERANCE
from duoplan.planners.proofs.intervals import arrivals_between, least_move, stop_box, track_box

Costs = NDArray[np.float32]

# The soonest and the latest arrival, and the least time from a start to its arrival.
_ARRIVAL = np.dtype([(name, float) for name in ("soonest", "latest", "travel")])


@kernel
def legal_pairs(arrays: Arrays) -> Ints:
    """[pair, arm]: every pair of parts that may share a step."""
    pairs, count = np.empty(((arrays.idle + 1) ** 2, 2), np.int32), 0
    for a in range(arrays.idle + 1):
        for b in range(arrays.idle + 1):
            pairs[count, 0], pairs[count, 1] = a, b
            clash = arrays.apart > 0 and stops_clash(arrays, (a, b), arrays.apart + PROOF_MARGIN)
            count += legal_pair(arrays, a, b) and not clash
    return pairs[:count]


@kernel
def fill_step_costs(arrays: Arrays, pairs: Ints, early: float, late: float, costs: Costs) -> None:
    """Lower `costs[next pair, pair]` to what holds for every start from `early` to `late`."""
    arrivals = np.empty((2, arrays.idle + 1, arrays.workpieces), _ARRIVAL)
    for arm, part, m in np.ndindex(arrivals.shape):
        if arrays.can_take[arm, part]:
            own = arrivals[arm, part, m]
            own["soonest"], own["latest"], own["travel"] = arrivals_between(
                arrays, arm, part, m, early, late
            )
    ends = np.empty((2, arrays.idle + 1))
    for pair in range(len(pairs)):
        a, b = int(pairs[pair, 0]), int(pairs[pair, 1])
        for m_a in range(1 if a == arrays.idle else arrays.workpieces):
            first_b = m_a + arrays.gap if max(a, b) < arrays.idle else 0
            for m_b in range(first_b, 1 if b == arrays.idle else arrays.workpieces):
                of_a, of_b = arrivals[0, a, m_a], arrivals[1, b, m_b]
                if max(of_a["soonest"], of_b["soonest"]) == math.inf:
                    continue
                _fill_ends(arrays, 0, a, m_a, of_a, of_b, ends[0])
                _fill_ends(arrays, 1, b, m_b, of_b, of_a, ends[1])
                for following in range(len(pairs)):
                    end = max(ends[0, pairs[following, 0]], ends[1, pairs[following, 1]])
                    costs[following, pair] = min(costs[following, pair], end)


@inline
def _fill_ends(
    arrays: Arrays,
    arm: int,
    part: int,
    workpiece: int,
    own: np.void,
    other: np.void,
    ends: Floats,
) -> None:
    """The least time from the step's start to each next stop, given both arms' arrivals."""
    awaited = other if arrays.place_together else own
    placing = arrays.place_time if arrays.place_together or part != arrays.idle else 0.0
    first = target_x(arrays, part, workpiece, max(own["soonest"], awaited["soonest"]) + placing)
    last = target_x(arrays, part, workpiece, max(own["latest"], awaited["latest"]) + placing)
    done = max(own["travel"], awaited["travel"]) + placing
    leaving = track_box(arrays, arm, part, first, last)
    for following in range(arrays.idle + 1):
        if part == arrays.idle:
            ends[following] = done + move_from_park(arrays, arm, following)
        elif first > arrays.window_end[arm, part] + 2 * TOLERANCE:
            ends[following] = math.inf
        else:
            ends[following] = done + least_move(
                arrays, arm, leaving, stop_box(arrays, arm, following)
            )
