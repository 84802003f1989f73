"""Rule 6 without tables: whatever passes here, the evaluator passes too.

At a distance D, the arms cannot come nearer than G for (D − G) / U seconds, where U is the sum of
their greatest speeds. So a step is walked through in jumps that are sure to be safe.
"""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.arrays import (
    Angles,
    Arrays,
    Ints,
    Pair,
    joints,
    pair_in,
    stop_angles,
    target_x,
    wide,
)
from duoplan.planners.kernels.compile import called, inline, kernel
from duoplan.planners.kernels.motion import (
    Leg,
    Turn,
    Work,
    bodies,
    leg_angles,
    new_leg,
    peak_speed,
    squared_distance,
    stops_clash,
)
from duoplan.planners.kernels.precise_timing import precise_arrival, precise_end, precise_step
from duoplan.planners.model.distances import GRAZE

_FLOOR = 1.2 * GRAZE  # Metres beyond the radii that a step which passes is sure to keep.
PROOF_MARGIN = 2 * GRAZE
"""Metres beyond the radii that a proof asks for. It bounds the shortest jump."""


class Times(NamedTuple):
    """Of one step, by arm."""

    arrival: tuple[float, float]
    done: tuple[float, float]
    end: float


class Choice(NamedTuple):
    end: float
    pieces: Pair
    hindered: bool
    """Whether rule 6 barred workpieces that end the step sooner, and might not at another start."""


@inline
def done_times(arrays: Arrays, parts: Pair, arrival: tuple[float, float]) -> tuple[float, float]:
    if arrays.place_together:
        done = max(arrival[0], arrival[1]) + arrays.place_time
        return done, done
    return (
        arrival[0] + arrays.place_time * (parts[0] != arrays.idle),
        arrival[1] + arrays.place_time * (parts[1] != arrays.idle),
    )


@called
def _times_after(arrays: Arrays, work: Work, arrival: tuple[float, float]) -> Times:
    done, end = done_times(arrays, work.parts, arrival), 0.0
    for arm in range(2):
        part, piece, following = work.parts[arm], work.pieces[arm], work.following[arm]
        end = max(end, precise_end(arrays, arm, part, piece, done[arm], following))
    return Times(arrival, done, end)


@called
def _arrival(arrays: Arrays, arm: int, part: int, workpiece: int, start: float) -> float:
    return precise_arrival(arrays, arm, part, workpiece, start)


@inline
def precise_times(arrays: Arrays, start: float, work: Work) -> Times:
    of_a = _arrival(arrays, wide(0), work.parts[0], work.pieces[0], start)
    of_b = _arrival(arrays, wide(1), work.parts[1], work.pieces[1], start)
    return _times_after(arrays, work, (of_a, of_b))


@inline
def _on_target(arrays: Arrays, arm: int, work: Work, time: float) -> Angles:
    part = work.parts[arm]
    if part == arrays.idle:
        return stop_angles(arrays, arm, part)
    return joints(arrays, arm, target_x(arrays, part, work.pieces[arm], time), arrays.y[part])


@inline
def _leg(arrays: Arrays, arm: int, start: float, work: Work, times: Times) -> Leg:
    arrival, done = times.arrival[arm], times.done[arm]
    arriving, leaving = _on_target(arrays, arm, work, arrival), _on_target(arrays, arm, work, done)
    return new_leg(arrays, arm, work, (start, arrival, done), arriving, leaving)


@inline
def _duration(shoulder: Turn, elbow: Turn) -> float:
    return max(shoulder.ramp + shoulder.brakes_at, elbow.ramp + elbow.brakes_at)


@inline
def _state(
    arrays: Arrays, arm: int, work: Work, leg: Leg, time: float
) -> tuple[Angles, float, float]:
    """The arm's angles, a bound on its speed, and until when that holds."""
    angles, shoulder, elbow = leg_angles(leg, time), leg.shoulder, leg.elbow
    if time >= leg.done:
        back = leg.done + _duration(shoulder.back, elbow.back)
        if time >= back:
            return angles, 0.0, math.inf
        return angles, peak_speed(arrays, arm, shoulder.back, elbow.back), back
    if work.parts[arm] == arrays.idle:
        return angles, 0.0, leg.done
    if time >= leg.arrival:
        speed = arrays.speed * arrays.arms[arm]["following_factor"]
        return _on_target(arrays, arm, work, time), speed, leg.done
    if time < leg.picked:
        return angles, 0.0, leg.picked
    there = min(leg.picked + _duration(shoulder.out, elbow.out), leg.arrival)
    if time < there:
        return angles, peak_speed(arrays, arm, shoulder.out, elbow.out), there
    return angles, 0.0, leg.arrival


@called
def clearance(arrays: Arrays, start: float, work: Work, times: Times, margin: float) -> float:
    """The least distance seen, less the radii and `margin`. Unless it is negative, rule 6 holds."""
    a = _leg(arrays, wide(0), start, work, times)
    b = _leg(arrays, wide(1), start, work, times)
    time, least, arms = start, math.inf, bodies(arrays)
    while True:
        of_a, speed_a, until_a = _state(arrays, wide(0), work, a, time)
        of_b, speed_b, until_b = _state(arrays, wide(1), work, b, time)
        spare = math.sqrt(squared_distance(arms, of_a, of_b)) - arrays.apart
        least = min(least, spare - margin)
        if least < 0 or time >= times.end:
            return least
        safe_until = max(
            time + (spare - _FLOOR) / (speed_a + speed_b), np.nextafter(time, math.inf)
        )
        time = min(safe_until, until_a, until_b, times.end)


@kernel
def next_choice(
    arrays: Arrays, start: float, parts: Pair, following: Pair, after: float, before: float
) -> Choice:
    """The legal workpieces that end a step soonest. If there are none, the end is infinite.

    Under rule 6, only ends between `after` and `before` count.
    """
    if not arrays.apart:
        end, m_a, m_b = precise_step(arrays, start, parts[0], parts[1], following[0], following[1])
        return Choice(end, (m_a, m_b), False)
    needed = arrays.apart + PROOF_MARGIN
    if stops_clash(arrays, parts, needed) or stops_clash(arrays, following, needed):
        return Choice(math.inf, (0, 0), False)
    count = arrays.workpieces
    arrivals, ends = np.empty((2, count)), np.full((count, count), math.inf)
    for arm in range(2):
        for m in range(count):
            arrivals[arm, m] = _arrival(arrays, arm, parts[arm], m, start)
    for m_a in range(1 if parts[0] == arrays.idle else count):
        first_b = m_a + arrays.gap if max(parts[0], parts[1]) < arrays.idle else 0
        for m_b in range(first_b, 1 if parts[1] == arrays.idle else count):
            arrival = arrivals[0, m_a], arrivals[1, m_b]
            if max(arrival[0], arrival[1]) < before:
                end = _times_after(arrays, Work(parts, (m_a, m_b), following), arrival).end
                ends[m_a, m_b] = end if end > after else math.inf
    barred = math.inf
    while True:
        m_a, m_b = divmod(int(np.argmin(ends)), count)
        end, work = ends[m_a, m_b], Work(parts, (m_a, m_b), following)
        if not end < before:
            return Choice(math.inf, (0, 0), arrays.speed > 0 and barred < math.inf)
        times = _times_after(arrays, work, (arrivals[0, m_a], arrivals[1, m_b]))
        if clearance(arrays, start, work, times, PROOF_MARGIN) >= 0:
            return Choice(end, (m_a, m_b), arrays.speed > 0 and barred < end)
        barred, ends[m_a, m_b] = min(barred, end), math.inf


@inline
def work_in(order: Ints, workpieces: Ints, step: int) -> Work:
    after = step + 1 if step + 1 < len(order) else 0
    return Work(pair_in(order, step), pair_in(workpieces, step), pair_in(order, after))


@kernel
def is_legal(arrays: Arrays, order: Ints, workpieces: Ints) -> bool:
    """Whether the order obeys rules 5 and 6 with these workpieces."""
    time = 0.0
    for step in range(len(order)):
        work = work_in(order, workpieces, step)
        times = precise_times(arrays, time, work)
        if times.end == math.inf:
            return False
        if arrays.apart and clearance(arrays, time, work, times, PROOF_MARGIN) < 0:
            return False
        time = times.end
    return True
