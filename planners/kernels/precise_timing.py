"""Compiled timing without tables. It agrees with the evaluator to rounding, as proofs need."""

import math

import numpy as np

from duoplan.planners.kernels.arrays import (
    Arrays,
    Ints,
    joints,
    move_from_park,
    move_to_stop,
    target_x,
)
from duoplan.planners.kernels.compile import hot, kernel
from duoplan.planners.model.kinematics import TOLERANCE
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.plan import Plan, parse_plan
from duoplan.planners.model.station import Station

FREE = -1
"""It stands for a workpiece that is still to be chosen."""


@hot
def move_to_track(arrays: Arrays, arm: int, part: int, x: float, stop: int) -> float:
    """The time of a move between `x` on the part's track and the stop of part `stop`."""
    return move_to_stop(arrays, arm, joints(arrays, arm, x, arrays.y[part]), stop)


@hot
def precise_arrival(arrays: Arrays, arm: int, part: int, workpiece: int, start: float) -> float:
    """When the arm arrives in a step that starts at `start`. An idle arm is there at once."""
    if part == arrays.idle:
        return start
    picked = start + arrays.pick_time
    x = target_x(arrays, part, workpiece, picked)
    first, last = arrays.window_start[arm, part], arrays.window_end[arm, part] + TOLERANCE
    if not x <= last or (arrays.speed == 0 and x < first - TOLERANCE):
        return math.inf
    if arrays.speed == 0:
        return picked + move_to_track(arrays, arm, part, x, part)
    early, late = max(first - x, 0.0) / arrays.speed, (last - x) / arrays.speed
    time, lag = early, move_to_track(arrays, arm, part, max(x, first), part) - early
    if lag <= 0:
        return float(picked + early)
    # The lag falls with time, so the secant method, kept inside the bracket, finds its one zero.
    guess = min(time + lag, late)
    for _ in range(200):
        new_lag = move_to_track(arrays, arm, part, x + arrays.speed * guess, part) - guess
        if abs(new_lag) < 1e-12:
            break
        if new_lag > 0 and guess >= late:
            return math.inf
        early, late = (guess, late) if new_lag > 0 else (early, guess)
        secant = guess - new_lag * (guess - time) / (new_lag - lag)
        time, lag = guess, new_lag
        guess = min(secant, late) if secant > early else (early + late) / 2
    return float(picked + guess)


@hot
def precise_end(
    arrays: Arrays, arm: int, part: int, workpiece: int, done: float, following: int
) -> float:
    """When an arm that is done at `done` reaches the stop of `following`."""
    if part == arrays.idle:
        return done + move_from_park(arrays, arm, following)
    x = target_x(arrays, part, workpiece, done)
    if done == math.inf or x > arrays.window_end[arm, part] + TOLERANCE:
        return math.inf
    return done + move_to_track(arrays, arm, part, x, following)


@kernel
def precise_step(
    arrays: Arrays,
    start: float,
    a: int,
    b: int,
    next_a: int,
    next_b: int,
    given: Ints | None = None,
) -> tuple[float, int, int]:
    """The earliest end of a step, and the workpieces of A and B that give it.

    Each arm keeps to its `given` workpiece, unless that is FREE.
    """
    counts = (
        1 if a == arrays.idle else arrays.workpieces,
        1 if b == arrays.idle else arrays.workpieces,
    )
    parts, following = (np.int64(a), np.int64(b)), (np.int64(next_a), np.int64(next_b))
    # With `sync: step` these are the arms' ends; with `sync: place`, their arrivals.
    times = np.empty((2, arrays.workpieces))
    for arm in range(2):
        part = int(parts[arm])
        for m in range(counts[arm]):
            time = precise_arrival(arrays, arm, part, m, start)
            if not arrays.place_together:
                done = time if part == arrays.idle else time + arrays.place_time
                time = precise_end(arrays, arm, part, m, done, int(following[arm]))
            times[arm, m] = time
            if given is not None and given[arm] != FREE and given[arm] != m:
                times[arm, m] = math.inf
    best, best_a, best_b = math.inf, 0, 0
    for m_a in range(counts[0]):
        for m_b in range(m_a + arrays.gap if max(a, b) < arrays.idle else 0, counts[1]):
            end = max(times[0, m_a], times[1, m_b])
            if arrays.place_together and end < best:
                done = end + arrays.place_time
                end = max(
                    precise_end(arrays, 0, int(parts[0]), m_a, done, int(following[0])),
                    precise_end(arrays, 1, int(parts[1]), m_b, done, int(following[1])),
                )
            if end < best:
                best, best_a, best_b = end, m_a, m_b
    return best, best_a, best_b


@kernel
def precise_makespan(arrays: Arrays, order: Ints, workpieces: Ints) -> float:
    """Time an order, and write its best workpieces into `workpieces`."""
    time = 0.0
    for step in range(len(order)):
        following = (step + 1) % len(order)
        time, workpieces[step, 0], workpieces[step, 1] = precise_step(
            arrays, time, order[step, 0], order[step, 1], order[following, 0], order[following, 1]
        )
        if time == math.inf:
            break
    return time


@kernel
def completed_makespan(arrays: Arrays, order: Ints, workpieces: Ints) -> float:
    """Like `precise_makespan`, but only the FREE workpieces are chosen, as far as rule 5 holds."""
    time = 0.0
    for step in range(len(order)):
        (a, b), (next_a, next_b) = order[step], order[(step + 1) % len(order)]
        time, m_a, m_b = precise_step(arrays, time, a, b, next_a, next_b, workpieces[step])
        if time == math.inf:
            break
        workpieces[step, 0], workpieces[step, 1] = m_a, m_b
    return time


def to_plan(station: Station, arrays: Arrays, order: Ints, workpieces: Ints | None = None) -> Plan:
    """The plan for an order, by default with the workpieces that end each step soonest."""
    if workpieces is None:
        workpieces = np.zeros_like(order)
        precise_makespan(arrays, order, workpieces)
    steps = [
        {
            arm: {"part": station.parts[part].name, "workpiece": workpiece + 1}
            for arm, part, workpiece in zip(ARMS, parts, pieces, strict=True)
            if part != arrays.idle
        }
        for parts, pieces in zip(order.tolist(), workpieces.tolist(), strict=True)
    ]
    return parse_plan({"steps": steps})


def plan_rows(station: Station, plan: Plan) -> tuple[Ints, Ints]:
    """The order and the workpieces from which `to_plan` would make this plan."""
    index = {part.name: number for number, part in enumerate(station.parts)}
    tasks = [getattr(step, arm) for step in plan.steps for arm in ARMS]
    rows = [(index[task.part], task.workpiece - 1) if task else (len(index), 0) for task in tasks]
    order, workpieces = np.array(rows, np.int32).T.reshape(2, -1, 2)
    return order, workpieces
