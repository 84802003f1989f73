"""A quick estimate of how far apart the arms stay in a step. It only steers searches.

A few evenly spaced samples settle most steps. A stretch that they leave in doubt is sampled again,
more densely, and the certificate decides what is still left.
"""

import math

from duoplan.planners.kernels.collisions.certificate import clearance
from duoplan.planners.kernels.collisions.motion import (
    Trajectory,
    angles_on,
    bodies,
    new_trajectory,
    peak_speed,
    squared_distance,
)
from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats
from duoplan.planners.kernels.model.precise import Precise
from duoplan.planners.kernels.model.step import Times, Work, time_step
from duoplan.planners.kernels.model.tables import Tables

MARGIN = 3e-4
"""Metres beyond the radii that a search keeps, so that its tables' errors do not matter."""
SAMPLES = 16
"""In each pass: a whole number of the processor's vectors."""

# These four are not derived. They trade wrong verdicts against speed, which
# `benchmarks/safety.py` measures.
_STRAY = 0.3  # The share of their top speeds at which the arms are taken to close between samples.
_CLOSELY = 0.1  # Metres of such straying, below which neighbouring samples show the true rate.
_BEND = 4.0  # A straight line between angles misses the track by so much times its length squared.
_MOST_PASSES = 10


@inline
def _top_speed(arrays: Arrays, arm: int, path: Trajectory) -> float:
    """No point of the arm is faster on its way out or back."""
    out = peak_speed(arrays, arm, path.shoulder.out, path.elbow.out)
    return max(out, peak_speed(arrays, arm, path.shoulder.back, path.elbow.back))


@called
def estimate_clearance(
    tables: Tables, samples: Floats, start: float, work: Work, times: Times
) -> float:
    """Metres to spare beyond the radii and MARGIN; negative if the arms seem to touch."""
    arrays = tables.arrays
    a = new_trajectory(tables, 0, start, work, times)
    b = new_trajectory(tables, 1, start, work, times)
    first, last = min(a.sets_off, b.sets_off), times.end
    arms, needed = bodies(arrays), arrays.apart + MARGIN
    speed = _STRAY * (_top_speed(arrays, 0, a) + _top_speed(arrays, 1, b))
    # The samples cut the corner of an arm that follows the belt, and the tables between nodes.
    followed = arrays.speed * max(a.done - a.arrival, b.done - b.arrival)
    error = _BEND * (followed**2 + tables.node_spacing**2)
    # Each pass samples a `span` from `first` on. Samples `early` to `late` are those in doubt.
    least, span = math.inf, math.inf
    for _ in range(_MOST_PASSES):
        spacing = min(span, last - first) / (SAMPLES - 1)
        for index in range(len(samples)):
            time = first + spacing * index
            samples[index] = squared_distance(arms, angles_on(a, time), angles_on(b, time))
        stray, nearest, early, late = (speed * spacing) ** 2, math.inf, SAMPLES, -1
        for index in range(SAMPLES):
            seen, dip = samples[index], stray
            if stray < _CLOSELY**2:
                before = samples[abs(index - 1)]
                after = samples[index + 1 if index + 1 < SAMPLES else index - 1]
                dip = min(stray, (abs(before - seen) + abs(after - seen)) / 3)
            nearest = min(nearest, seen)
            if seen - dip < (needed + error) ** 2:
                early, late = min(early, index), index
            else:
                least = min(least, seen - dip)
        if math.sqrt(nearest) + error < needed:
            return math.sqrt(nearest) + error - needed
        if first + span >= last:
            if late < 0:
                return math.sqrt(least) - error - needed
            last = min(first + spacing * (late + 1), last)
        if late < 0:
            first, span = first + span, 3 * span
        else:
            first, span = first + spacing * max(early - 1, 0), spacing * SAMPLES / 3
    precise = Precise(arrays, tables.scratch)
    times = time_step(precise, start, work)
    return clearance(precise, start, work, times, MARGIN) / 2 if times.end < math.inf else -MARGIN
