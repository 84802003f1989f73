"""A step's cost on a frozen clock: it starts when it did in the last plan that was truly timed.

A longer step makes all later ones start later, and so changes them too. Each step's weight is
that whole effect on the makespan, to first order, so a move is costed by its own steps alone.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Ints
from duoplan.planners.kernels.compile import inline
from duoplan.planners.kernels.drafts import Draft, step_end
from duoplan.planners.kernels.fast_timing import Timing
from duoplan.planners.kernels.walk import Walk
from duoplan.planners.tandem.legs import DONE, ELBOW, FIELDS, NEVER, SHOULDER, Legs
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
    root,
    running_least,
)

_FIELD, _ROW = 2 * LANES, FIELDS * 2 * LANES
_NUDGE = 0.0005  # Metres of belt over which a step's slope is taken.
# A step that waits for a workpiece would leave those before it no weight at all.
_LIGHTEST, _HEAVIEST = 0.5, 2.0
# Loaded at 3 − n, it shuts the lanes before n.
_SHUT = np.array([NEVER] * (LANES - 1) + [0] * LANES, np.float32)

STEP = np.dtype(
    [("start", float), ("row", np.int32), ("workpiece", np.int32)]
    + [(name, np.float32) for name in ("share", "weight", "cost", "trial_cost")],
    align=True,
)


class Costs(NamedTuple):
    legs: Legs
    steps: NDArray[np.void]
    """`row` is the step's phase in the flat table, and `share` how far into it the step starts.
    `workpiece` is that of A's first lane, as an index into `absent`."""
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
def set_clock(timing: Timing, costs: Costs, walk: Walk) -> None:
    """Freeze the clock at the confirmed plan's, and cost its steps."""
    arrays, legs = timing.arrays, costs.legs
    phases = len(legs.rows)
    for index in range(arrays.steps):
        step = costs.steps[index]
        step["start"] = walk.starts[index]
        phase = step["start"] * arrays.speed / legs.phase_length
        laps = math.floor(phase / phases) if legs.repeats else 0
        phase = min(phase - laps * phases, phases)
        whole = min(int(phase), phases - 1)
        step["row"], step["share"] = whole * (legs.rows.size // phases), phase - whole
        first = legs.first_lane - laps
        step["workpiece"] = min(max(costs.margin + first, 0), costs.margin + arrays.workpieces)
        surcharge = walk.rule_6[0, index]["surcharge"]
        step["cost"] = step_cost(timing, costs, walk.confirmed, index) + surcharge


@inline
def weigh_steps(timing: Timing, costs: Costs, walk: Walk) -> None:
    if not timing.arrays.speed:
        return
    weight, nudge = 1.0, _NUDGE / timing.arrays.speed
    for index in range(timing.arrays.steps - 1, -1, -1):
        costs.steps[index]["weight"] = min(max(weight, _LIGHTEST), _HEAVIEST)
        later = step_end(timing, walk.confirmed, index, walk.starts[index] + nudge)
        end = walk.starts[index + 1]
        if timing.arrays.apart:  # Rule 6 makes an end jump, which is no slope.
            end = step_end(timing, walk.confirmed, index, walk.starts[index])
        if later < math.inf:
            weight *= min((later - end) / nudge, _HEAVIEST)


@inline
def _turn_time(costs: Costs, arm: int, joint: int, turn: Vector) -> Vector:
    motor = (2 * arm + joint) * 3 * LANES
    ramp = lower(turn, load(costs.motors, motor))
    cruise = (turn - ramp) * load(costs.motors, motor + 2 * LANES)
    return root(ramp * load(costs.motors, motor + LANES)) + cruise


@inline
def _look_up(costs: Costs, row: int, field: int, share: float) -> Vector:
    at = row + field * _FIELD
    return load(costs.legs.rows, at) + load(costs.legs.rows, at + LANES) * share


@inline
def _leg(
    arrays: Arrays, costs: Costs, order: Ints, index: int, arm: int, vector: int
) -> tuple[Vector, Vector]:
    """The times until the arm is done, and from then to its next stop, in four of its lanes."""
    step, after = costs.steps[np.uint64(index)], index + 1 if index + 1 < arrays.steps else 0
    part, following = order[np.uint64(index), arm], np.uint64(order[np.uint64(after), arm])
    row = (
        step["row"] + ((arm * (arrays.idle + 1) + part) * costs.legs.rows.shape[3] + vector) * _ROW
    )
    done = _look_up(costs, row, DONE, step["share"])
    if part != arrays.idle:
        done = done + load(costs.absent, step["workpiece"] + arm * arrays.gap + vector * LANES)
    shoulder = _look_up(costs, row, SHOULDER, step["share"]) - costs.stops[arm, following, 0]
    elbow = _look_up(costs, row, ELBOW, step["share"]) - costs.stops[arm, following, 1]
    return done, higher(
        _turn_time(costs, arm, 0, magnitude(shoulder)), _turn_time(costs, arm, 1, magnitude(elbow))
    )


@inline
def step_cost(timing: Timing, costs: Costs, draft: Draft, index: int) -> float:
    """The step's duration with the best workpieces, and at most NEVER."""
    arrays, order, legs = timing.arrays, draft.order, costs.legs
    first = 0 if order[np.uint64(index), 0] == arrays.idle else legs.paired[0]
    stop = legs.rows.shape[3] if order[np.uint64(index), 1] == arrays.idle else legs.paired[1]
    if arrays.place_together:
        cost = _cost_together(arrays, costs, order, index, first, stop)
    elif stop - first == 1:  # As a constant, the usual count compiles to code without a loop.
        cost = _cost_apart(arrays, costs, order, index, first, 1)
    else:
        cost = _cost_apart(arrays, costs, order, index, first, stop - first)
    if cost < NEVER:
        return cost
    # The table holds neither a window's very end nor a workpiece far upstream.
    start: float = costs.steps[index]["start"]
    return min(step_end(timing, draft, index, start) - start, NEVER)


@inline
def _cost_apart(
    arrays: Arrays, costs: Costs, order: Ints, index: int, first: int, count: int
) -> float:
    best = best_a = filled(NEVER)
    for offset in range(count):
        done_a, back_a = _leg(arrays, costs, order, index, 0, first + offset)
        done_b, back_b = _leg(arrays, costs, order, index, 1, first + offset)
        best_a = lower(running_least(done_a + back_a), lane(best_a, LANES - 1))
        best = lower(best, higher(best_a, done_b + back_b))
    return least(best)


@inline
def _cost_together(
    arrays: Arrays, costs: Costs, order: Ints, index: int, first: int, stop: int
) -> float:
    """It leaves out how far the belt carries the arm that waits for the other."""
    best = filled(NEVER)
    for vector_a in range(first, stop):
        done_a, back_a = _leg(arrays, costs, order, index, 0, vector_a)
        for vector_b in range(vector_a, stop):
            done_b, back_b = _leg(arrays, costs, order, index, 1, vector_b)
            for m in range(LANES):
                shut = load(_SHUT, LANES - 1 - (m if vector_a == vector_b else 0))
                end = higher(done_b, lane(done_a, m)) + higher(back_b, lane(back_a, m))
                best = lower(best, end + shut)
    return least(best)
