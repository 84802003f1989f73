"""Rule 6 without tables: whatever passes here, the evaluator passes too.

At a distance D, the arms cannot come nearer than G for (D − G) / U seconds, where U is the sum of
their greatest speeds. So a step is walked through in jumps that are sure to be safe, which is known
as conservative advancement. Proofs rest on it.
"""

import math

import numpy as np

from duoplan.planners.kernels.collisions.motion import (
    Trajectory,
    Turn,
    angles_on,
    bodies,
    new_trajectory,
    on_target,
    peak_speed,
    squared_distance,
)
from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, Ints
from duoplan.planners.kernels.model.plans import complete
from duoplan.planners.kernels.model.precise import Precise, precise_timer
from duoplan.planners.kernels.model.step import (
    Times,
    Work,
    time_step,
    work_in,
)
from duoplan.planners.model.distances import GRAZE
from duoplan.planners.model.kinematics import Angles

_FLOOR = 1.2 * GRAZE  # Metres beyond the radii that a step which passes is sure to keep.
PROOF_MARGIN = 2 * GRAZE
"""Metres beyond the radii that a proof asks for. It bounds the shortest jump."""


@inline
def _duration(shoulder: Turn, elbow: Turn) -> float:
    """Of a move in which the joints make these turns."""
    return max(shoulder.ramp + shoulder.brakes_at, elbow.ramp + elbow.brakes_at)


@inline
def _state(
    timer: Precise, arm: int, work: Work, path: Trajectory, time: float
) -> tuple[Angles, float, float]:
    """The arm's angles, a bound on its speed, and until when that holds."""
    arrays, angles, shoulder, elbow = timer.arrays, angles_on(path, time), path.shoulder, path.elbow
    if time < path.sets_off:
        return angles, 0.0, path.sets_off
    if time >= path.done:
        back = path.done + _duration(shoulder.back, elbow.back)
        if time >= back:
            return angles, 0.0, math.inf
        return angles, peak_speed(arrays, arm, shoulder.back, elbow.back), back
    if time >= path.arrival:
        speed = arrays.speed * arrays.arms[arm]["following_factor"]
        return on_target(timer, arm, work, time), speed, path.done
    there = min(path.sets_off + _duration(shoulder.out, elbow.out), path.arrival)
    if time < there:
        return angles, peak_speed(arrays, arm, shoulder.out, elbow.out), there
    return angles, 0.0, path.arrival


@called
def clearance(timer: Precise, start: float, work: Work, times: Times, margin: float) -> float:
    """The least distance seen, less the radii and `margin`. Unless it is negative, rule 6 holds.

    The margin must be at least PROOF_MARGIN, or the jumps could shrink to nothing.
    """
    a = new_trajectory(timer, 0, start, work, times)
    b = new_trajectory(timer, 1, start, work, times)
    time, least, arms = start, math.inf, bodies(timer.arrays)
    while True:
        of_a, speed_a, until_a = _state(timer, 0, work, a, time)
        of_b, speed_b, until_b = _state(timer, 1, work, b, time)
        spare = math.sqrt(squared_distance(arms, of_a, of_b)) - timer.arrays.apart
        least = min(least, spare - margin)
        if least < 0 or time >= times.end:
            return least
        safe_until = max(
            time + (spare - _FLOOR) / (speed_a + speed_b), np.nextafter(time, math.inf)
        )
        time = min(safe_until, until_a, until_b, times.end)


def legal_workpieces(arrays: Arrays, order: Ints, given: Ints | None) -> Ints | None:
    """The workpieces that `complete` gives the order, if it obeys all the rules with them."""
    makespan, workpieces = complete(arrays, order, given)
    if makespan == math.inf:
        return None
    is_safe = not arrays.apart or _keeps_apart(precise_timer(arrays), order, workpieces)
    return workpieces if is_safe else None


@inline
def _keeps_apart(timer: Precise, order: Ints, workpieces: Ints) -> bool:
    """Whether a plan that obeys the other rules obeys rule 6."""
    time = 0.0
    for step in range(len(order)):
        work = work_in(order, workpieces, step)
        times = time_step(timer, time, work)
        if clearance(timer, time, work, times, PROOF_MARGIN) < 0:
            return False
        time = times.end
    return True
