"""A step's duration from the table of legs, with four workpieces costed at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Ints, Pair, wide
from duoplan.planners.kernels.compile import called, inline
from duoplan.planners.kernels.fast_timing import Timing, best_step
from duoplan.planners.tandem.legs import DONE, ELBOW, ENDS, FIELDS, NEVER, SHOULDER, Legs
from duoplan.planners.tandem.vectors import (
    LANES,
    Vector,
    filled,
    higher,
    lane,
    least,
    load,
    lower,
    magnitude,
    prefetch,
    root,
    running_least,
)

_FIELD, _ROW = 2 * LANES, FIELDS * 2 * LANES
_STEEP = 1e12
_single: Callable[[float], float] = np.float32  # type: ignore[assignment]
# Loaded at 3 − n, it shuts the lanes before n.
_SHUT = np.array([NEVER] * (LANES - 1) + [0] * LANES, np.float32)

# A step on the frozen clock: its `Moment`, its costs, and those under the move on trial.
STEP = np.dtype(
    [("start", float), ("row", np.int32), ("workpiece", np.int32)]
    + [(name, np.float32) for name in ("share", "weight", "cost", "surcharge", "excess")]
    + [(name, np.float32) for name in ("trial_cost", "trial_surcharge", "trial_excess")],
    align=True,
)


class Moment(NamedTuple):
    """When a step starts, and where that is in the table."""

    start: float
    row: int
    """Its phase, in the flat table."""
    share: float
    """How far into the phase it starts."""
    workpiece: int
    """That of A's first lane, as an index into `Costs.absent`."""


class Costs(NamedTuple):
    legs: Legs
    steps: NDArray[np.void]
    stops: NDArray[np.float32]
    """[arm, part, joint]"""
    motors: NDArray[np.float32]
    """[arm, joint, ramp or 4 / acceleration or 1 / speed, lane]"""
    absent: NDArray[np.float32]
    """[`margin` + workpiece]: 0 if there is such a workpiece, else NEVER."""
    margin: int


def build_costs(arrays: Arrays, legs: Legs) -> Costs:
    motors = arrays.motors
    limits = motors["ramp"], 4 * motors["inverse_acceleration"], motors["inverse_speed"]
    margin = legs.rows.shape[3] * LANES + arrays.gap
    costs = Costs(
        legs=legs,
        steps=np.zeros(arrays.steps, STEP),
        stops=arrays.stop.astype(np.float32),
        motors=np.stack(limits, axis=-1)[..., None].repeat(LANES, -1).astype(np.float32),
        absent=np.pad(np.zeros(arrays.workpieces, np.float32), margin, constant_values=NEVER),
        margin=margin,
    )
    costs.steps["weight"] = 1
    return costs


@inline
def moment_at(arrays: Arrays, costs: Costs, start: float) -> Moment:
    legs = costs.legs
    phases = len(legs.rows)
    phase = max(start, 0.0) * legs.phases_a_second
    laps = int(phase / phases) if legs.repeats else 0
    phase = min(phase - laps * phases, phases)
    whole = min(int(phase), phases - 1)
    workpiece = min(max(costs.margin + legs.first_lane - laps, 0), costs.margin + arrays.workpieces)
    return Moment(start, whole * legs.phase_size, _single(phase - whole), workpiece)


@inline
def moment_of(step: np.void) -> Moment:
    return Moment(step["start"], wide(step["row"]), step["share"], wide(step["workpiece"]))


@inline
def tasks_of(order: Ints, index: int) -> tuple[Pair, Pair]:
    """The parts of a step, and of the next."""
    own, after = np.uint64(index), np.uint64(index + 1 if index + 1 < len(order) else 0)
    return (wide(order[own, 0]), wide(order[own, 1])), (
        wide(order[after, 0]),
        wide(order[after, 1]),
    )


@inline
def _turn_time(costs: Costs, arm: int, joint: int, turn: Vector) -> Vector:
    motor = (2 * arm + joint) * 3 * LANES
    ramp = lower(turn, load(costs.motors, motor))
    cruise = (turn - ramp) * load(costs.motors, motor + 2 * LANES)
    return root(ramp * load(costs.motors, motor + LANES)) + cruise


@inline
def _look_up(costs: Costs, row: int, field: int, share: float | Vector) -> Vector:
    at = row + field * _FIELD
    return load(costs.legs.rows, at) + load(costs.legs.rows, at + LANES) * share


@inline
def _row(arrays: Arrays, costs: Costs, at: Moment, arm: int, part: int, vector: int) -> int:
    row: int = (
        at.row + ((arm * (arrays.idle + 1) + part) * costs.legs.rows.shape[3] + vector) * _ROW
    )
    return row


@inline
def fetch_rows(arrays: Arrays, costs: Costs, order: Ints, index: int) -> None:
    """Start bringing a step's rows into the cache."""
    at = moment_of(costs.steps[np.uint64(index)])
    for arm in range(2):
        row = _row(arrays, costs, at, arm, order[np.uint64(index), arm], costs.legs.paired[0])
        prefetch(costs.legs.rows, row)
        prefetch(costs.legs.rows, row + _ROW // 2)


@inline
def _too_late(costs: Costs, row: int, share: float | Vector) -> Vector:
    """NEVER in the lanes whose window has ended by then; in the others, nothing positive."""
    return lower((share - load(costs.legs.rows, row + ENDS * _FIELD + LANES)) * _STEEP, NEVER)


@inline
def _move(costs: Costs, row: int, arm: int, part: int, share: float | Vector) -> Vector:
    """The time of a move between the row's target and the part's stop, either way."""
    stop = np.uint64(part)
    shoulder = _look_up(costs, row, SHOULDER, share) - costs.stops[arm, stop, 0]
    elbow = _look_up(costs, row, ELBOW, share) - costs.stops[arm, stop, 1]
    return higher(
        _turn_time(costs, arm, 0, magnitude(shoulder)), _turn_time(costs, arm, 1, magnitude(elbow))
    )


@inline
def _done(timing: Timing, costs: Costs, at: Moment, arm: int, part: int, vector: int) -> Vector:
    """The time until the arm is done, in four of its lanes."""
    arrays = timing.arrays
    row = _row(arrays, costs, at, arm, part, vector)
    done = _look_up(costs, row, DONE, at.share)
    if timing.stops_move is not None and part != arrays.idle:
        # The table knows only where the target is met, or that it never is.
        met = at.share - _single(arrays.place_time * costs.legs.phases_a_second)
        trip = _move(costs, row, arm, part, met) + (arrays.pick_time + arrays.place_time)
        done = higher(trip, (done - NEVER / 2) * 2.0)
    enters = load(costs.legs.rows, row + ENDS * _FIELD) - at.share * costs.legs.phase_seconds
    done = higher(higher(done, enters), _too_late(costs, row, at.share))
    if part != arrays.idle:
        done = done + load(costs.absent, at.workpiece + arm * arrays.gap + vector * LANES)
    return done


@inline
def step_cost(timing: Timing, costs: Costs, at: Moment, parts: Pair, following: Pair) -> float:
    """The step's duration with the best workpieces, and at most NEVER."""
    arrays, legs = timing.arrays, costs.legs
    first = 0 if parts[0] == arrays.idle else legs.paired[0]
    stop = legs.rows.shape[3] if parts[1] == arrays.idle else legs.paired[1]
    if arrays.place_together:
        cost = _cost_together(timing, costs, at, parts, following, first, stop)
    elif stop - first == 1:  # As a constant, the usual count compiles to code without a loop.
        cost = _cost_apart(timing, costs, at, parts, following, first, 1)
    else:
        cost = _cost_apart(timing, costs, at, parts, following, first, stop - first)
    # The table holds neither a window's very end nor a workpiece far upstream.
    return cost if cost < NEVER else _cost_off_the_table(timing, at.start, parts, following)


@called
def _cost_off_the_table(timing: Timing, start: float, parts: Pair, following: Pair) -> float:
    return _single(min(best_step(timing, start, parts, following) - start, NEVER))


@inline
def _leg(
    timing: Timing, costs: Costs, at: Moment, arm: int, part: int, following: int, vector: int
) -> Vector:
    row = _row(timing.arrays, costs, at, arm, part, vector)
    return _done(timing, costs, at, arm, part, vector) + _move(costs, row, arm, following, at.share)


@inline
def _cost_apart(
    timing: Timing, costs: Costs, at: Moment, parts: Pair, following: Pair, first: int, count: int
) -> float:
    best = best_a = filled(NEVER)
    for offset in range(count):
        of_a = _leg(timing, costs, at, 0, parts[0], following[0], first + offset)
        of_b = _leg(timing, costs, at, 1, parts[1], following[1], first + offset)
        best_a = lower(running_least(of_a), lane(best_a, LANES - 1))
        best = lower(best, higher(best_a, of_b))
    return least(best)


@inline
def _carried_back(
    arrays: Arrays,
    costs: Costs,
    at: Moment,
    task: tuple[int, int, int],
    following: int,
    wait: Vector,
) -> Vector:
    arm, part, vector = task
    row, carried = (
        _row(arrays, costs, at, arm, part, vector),
        higher(wait, 0.0) * costs.legs.phases_a_second,
    )
    back = _move(costs, row, arm, following, lower(carried, costs.legs.farthest_carry) + at.share)
    return higher(back, _too_late(costs, row, carried + at.share))


@inline
def _cost_together(
    timing: Timing, costs: Costs, at: Moment, parts: Pair, following: Pair, first: int, stop: int
) -> float:
    """The belt is taken to carry an arm until both could be done."""
    arrays = timing.arrays
    soonest = soonest_a = filled(NEVER)
    for vector in range(first, stop):
        done_a = _done(timing, costs, at, 0, parts[0], vector)
        soonest_a = lower(running_least(done_a), lane(soonest_a, LANES - 1))
        soonest = lower(soonest, higher(soonest_a, _done(timing, costs, at, 1, parts[1], vector)))
    both, best = filled(least(soonest)), filled(NEVER)
    for vector_a in range(first, stop):
        done_a = _done(timing, costs, at, 0, parts[0], vector_a)
        if least(done_a) >= least(best):
            continue
        back_a = _carried_back(
            arrays, costs, at, (0, parts[0], vector_a), following[0], both - done_a
        )
        for vector_b in range(vector_a, stop):
            done_b = _done(timing, costs, at, 1, parts[1], vector_b)
            if vector_b > vector_a and least(done_b) >= least(best):
                continue
            back_b = _carried_back(
                arrays, costs, at, (1, parts[1], vector_b), following[1], both - done_b
            )
            for m in range(LANES):
                shut = load(_SHUT, LANES - 1 - (m if vector_a == vector_b else 0))
                end = higher(done_b, lane(done_a, m)) + higher(back_b, lane(back_a, m))
                best = lower(best, end + shut)
    return least(best)
