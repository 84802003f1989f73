"""Compiled timing without tables. It agrees with the evaluator to rounding, as proofs need."""

import math

import numpy as np

from duoplan.planners.kernels.cell import (
    Cell,
    Ints,
    joints,
    move_from_park,
    move_to_stop,
    target_x,
)
from duoplan.planners.kernels.compile import hot, kernel
from duoplan.planners.kinematics import TOLERANCE
from duoplan.planners.plan import Plan, parse_plan
from duoplan.planners.station import Station
from duoplan.planners.zones import ARMS


@hot
def move_to_track(cell: Cell, arm: int, part: int, x: float, stop: int) -> float:
    """The time of a move between `x` on the part's track and the stop of part `stop`."""
    return move_to_stop(cell, arm, joints(cell, arm, x, cell.y[part]), stop)


@hot
def precise_arrival(cell: Cell, arm: int, part: int, workpiece: int, start: float) -> float:
    """When the arm arrives in a step that starts at `start`. An idle arm is there at once."""
    if part == cell.idle:
        return start
    picked = start + cell.pick_time
    x = target_x(cell, part, workpiece, picked)
    first, last = cell.window_start[arm, part], cell.window_end[arm, part] + TOLERANCE
    if not x <= last or (cell.speed == 0 and x < first - TOLERANCE):
        return math.inf
    if cell.speed == 0:
        return picked + move_to_track(cell, arm, part, x, part)
    early, late = max(first - x, 0.0) / cell.speed, (last - x) / cell.speed
    time, lag = early, move_to_track(cell, arm, part, max(x, first), part) - early
    if lag <= 0:
        return float(picked + early)
    # The lag falls with time, so the secant method, kept inside the bracket, finds its one zero.
    guess = min(time + lag, late)
    for _ in range(200):
        new_lag = move_to_track(cell, arm, part, x + cell.speed * guess, part) - guess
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
    cell: Cell, arm: int, part: int, workpiece: int, done: float, following: int
) -> float:
    """When an arm that is done at `done` reaches the stop of `following`."""
    if part == cell.idle:
        return done + move_from_park(cell, arm, following)
    x = target_x(cell, part, workpiece, done)
    if done == math.inf or x > cell.window_end[arm, part] + TOLERANCE:
        return math.inf
    return done + move_to_track(cell, arm, part, x, following)


@kernel
def precise_step(
    cell: Cell, start: float, a: int, b: int, next_a: int, next_b: int
) -> tuple[float, int, int]:
    """The earliest end of a step, and the workpieces of A and B that give it."""
    counts = 1 if a == cell.idle else cell.workpieces, 1 if b == cell.idle else cell.workpieces
    parts, following = (np.int64(a), np.int64(b)), (np.int64(next_a), np.int64(next_b))
    # With `sync: step` these are the arms' ends; with `sync: place`, their arrivals.
    times = np.empty((2, cell.workpieces))
    for arm in range(2):
        part = int(parts[arm])
        for m in range(counts[arm]):
            time = precise_arrival(cell, arm, part, m, start)
            if not cell.place_together:
                done = time if part == cell.idle else time + cell.place_time
                time = precise_end(cell, arm, part, m, done, int(following[arm]))
            times[arm, m] = time
    best, best_a, best_b = math.inf, 0, 0
    for m_a in range(counts[0]):
        for m_b in range(m_a + cell.gap if max(a, b) < cell.idle else 0, counts[1]):
            end = max(times[0, m_a], times[1, m_b])
            if cell.place_together and end < best:
                done = end + cell.place_time
                end = max(
                    precise_end(cell, 0, int(parts[0]), m_a, done, int(following[0])),
                    precise_end(cell, 1, int(parts[1]), m_b, done, int(following[1])),
                )
            if end < best:
                best, best_a, best_b = end, m_a, m_b
    return best, best_a, best_b


@kernel
def precise_makespan(cell: Cell, order: Ints, workpieces: Ints) -> float:
    """Time an order, and write its best workpieces into `workpieces`."""
    time = 0.0
    for step in range(len(order)):
        following = (step + 1) % len(order)
        time, workpieces[step, 0], workpieces[step, 1] = precise_step(
            cell, time, order[step, 0], order[step, 1], order[following, 0], order[following, 1]
        )
        if time == math.inf:
            break
    return time


def to_plan(station: Station, cell: Cell, order: Ints, workpieces: Ints | None = None) -> Plan:
    """The plan for an order, by default with the workpieces that end each step soonest."""
    if workpieces is None:
        workpieces = np.zeros_like(order)
        precise_makespan(cell, order, workpieces)
    steps = [
        {
            arm: {"part": station.parts[part].name, "workpiece": workpiece + 1}
            for arm, part, workpiece in zip(ARMS, parts, pieces, strict=True)
            if part != cell.idle
        }
        for parts, pieces in zip(order.tolist(), workpieces.tolist(), strict=True)
    ]
    return parse_plan({"steps": steps})
