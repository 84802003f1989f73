"""The least time of every step, from each pair of parts to each next pair, by when it starts."""

import math

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.collisions.certificate import PROOF_MARGIN
from duoplan.planners.kernels.collisions.motion import stops_clash
from duoplan.planners.kernels.compiler.decorators import inline, kernel
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints, Pair, pair_in, target_x
from duoplan.planners.kernels.model.precise import Precise
from duoplan.planners.kernels.model.rules import FREE, legal_step, workpieces_of_a, workpieces_of_b
from duoplan.planners.kernels.model.step import done_times
from duoplan.planners.proofs.intervals import (
    arrivals_between,
    has_left,
    least_move,
    stop_box,
    track_box,
)

StepBounds = NDArray[np.float32]
"""[..., next pair, pair]: seconds that a step takes at least."""

# The soonest and the latest arrival, and the least time from a start to its arrival.
_ARRIVAL = np.dtype([(name, float) for name in ("soonest", "latest", "travel")])


@kernel
def legal_pairs(arrays: Arrays) -> Ints:
    """[pair, arm]: every pair of parts that may share a step."""
    pairs, count = np.empty(((arrays.parts + 1) ** 2, 2), np.int32), 0
    for a in range(arrays.parts + 1):
        for b in range(arrays.parts + 1):
            pairs[count, 0], pairs[count, 1] = a, b
            clash = arrays.apart > 0 and stops_clash(arrays, (a, b), arrays.apart + PROOF_MARGIN)
            count += legal_step(arrays, (a, b)) and not clash
    return pairs[:count]


@kernel
def fill_step_bounds(
    timer: Precise, pairs: Ints, early: float, late: float, bounds: StepBounds
) -> None:
    """Lower `bounds` to what holds for every start from `early` to `late`."""
    arrays = timer.arrays
    arrivals = np.empty((2, arrays.parts + 1, arrays.workpieces), _ARRIVAL)
    for arm, part, m in np.ndindex(arrivals.shape):
        if arrays.can_take[arm, part]:
            entry = arrivals[arm, part, m]
            entry["soonest"], entry["latest"], entry["travel"] = arrivals_between(
                timer, arm, part, m, early, late
            )
    ends = np.empty((2, arrays.parts + 1))
    for pair in range(len(pairs)):
        parts = pair_in(pairs, pair)
        for m_a in workpieces_of_a(arrays, parts, FREE):
            for m_b in workpieces_of_b(arrays, parts, FREE, m_a):
                of_a, of_b = arrivals[0, parts[0], m_a], arrivals[1, parts[1], m_b]
                if max(of_a["soonest"], of_b["soonest"]) < math.inf:
                    _fill_ends(arrays, parts, (m_a, m_b), of_a, of_b, ends)
                    for following in range(len(pairs)):
                        end = max(ends[0, pairs[following, 0]], ends[1, pairs[following, 1]])
                        bounds[following, pair] = min(bounds[following, pair], end)


@inline
def _fill_ends(
    arrays: Arrays, parts: Pair, pieces: Pair, of_a: np.void, of_b: np.void, ends: Floats
) -> None:
    """Make `ends[arm, part]` the least time from the step's start to that part's stop.

    A later arrival never has an arm done sooner, so bounds on the one give bounds on the other.
    """
    soonest = done_times(arrays, parts, (of_a["soonest"], of_b["soonest"]))
    latest = done_times(arrays, parts, (of_a["latest"], of_b["latest"]))
    least = done_times(arrays, parts, (of_a["travel"], of_b["travel"]))
    for arm in range(2):
        part, leaving, done = parts[arm], stop_box(arrays, arm, parts[arm]), least[arm]
        if part != arrays.idle:
            first = target_x(arrays, part, pieces[arm], soonest[arm])
            last = target_x(arrays, part, pieces[arm], latest[arm])
            leaving = track_box(arrays, arm, part, first, last)
            done = math.inf if has_left(arrays, arm, part, first) else done
        for following in range(arrays.parts + 1):
            stop = stop_box(arrays, arm, following)
            ends[arm, following] = done + least_move(arrays, arm, leaving, stop)
