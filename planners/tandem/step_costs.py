"""A step's duration from the table of arrivals, with four workpieces costed at once.

This is the vector form of `kernels/model/step.py`, to which a test holds it. It only steers the
search.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, Ints, Pair
from duoplan.planners.kernels.model.choosing import soonest_end
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.tandem.arrivals import (
    DONE,
    ELBOW,
    ENDS,
    FIELDS,
    NEVER,
    SHOULDER,
    ArrivalTable,
)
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
    store,
)

_FIELD, _ROW = 2 * LANES, FIELDS * 2 * LANES
_STEEP = 1e12  # It turns the least lateness into NEVER without a branch.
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
    """That of A's first lane, as an index into a row of `StepCosts.tolls`."""


class StepCosts(NamedTuple):
    """What `step_cost` reads, in single precision, and each step's place on the frozen clock."""

    table: ArrivalTable
    steps: NDArray[np.void]
    stops: NDArray[np.float32]
    """[arm, part, joint]"""
    motors: NDArray[np.float32]
    """[arm, joint, ramp or 4 / acceleration or 1 / speed, lane]"""
    tolls: NDArray[np.float32]
    """[arm, `margin` + workpiece]: seconds added for using it; NEVER if there is no such one."""
    margin: int
    """How many lanes may lie before the first workpiece, or after the last."""
    dones: NDArray[np.float32]
    """[vector, arm, lane]: room for the step that is being costed, like `backs`."""
    backs: NDArray[np.float32]


def build_costs(arrays: Arrays, table: ArrivalTable) -> StepCosts:
    motors = arrays.motors
    limits = motors["ramp"], 4 * motors["inverse_acceleration"], motors["inverse_speed"]
    margin = table.rows.shape[3] * LANES + arrays.gap
    tolls = np.pad(np.zeros(arrays.workpieces), margin, constant_values=NEVER)
    return StepCosts(
        table=table,
        steps=new_steps(arrays.steps),
        stops=arrays.stop.astype(np.float32),
        motors=np.stack(limits, axis=-1)[..., None].repeat(LANES, -1).astype(np.float32),
        tolls=np.array([tolls, tolls], np.float32),
        margin=margin,
        dones=np.zeros((table.rows.shape[3], 2, LANES), np.float32),
        backs=np.zeros((table.rows.shape[3], 2, LANES), np.float32),
    )


def new_steps(count: int) -> NDArray[np.void]:
    steps = np.zeros(count, STEP)
    steps["weight"] = 1
    return steps


@inline
def moment_at(arrays: Arrays, costs: StepCosts, start: float) -> Moment:
    """Where in the table a step that starts then is."""
    table = costs.table
    phases = len(table.rows)
    phase = max(start, 0.0) * table.phases_a_second
    laps = int(phase / phases) if table.repeats else 0
    phase = min(phase - laps * phases, phases)
    whole = min(int(phase), phases - 1)
    workpiece = min(
        max(costs.margin + table.first_lane - laps, 0), costs.margin + arrays.workpieces
    )
    return Moment(start, whole * table.phase_size, _single(phase - whole), workpiece)


@inline
def moment_of(step: np.void) -> Moment:
    """Where a step is on the frozen clock."""
    return Moment(
        step["start"], int(np.int64(step["row"])), step["share"], int(np.int64(step["workpiece"]))
    )


@inline
def _turn_time(costs: StepCosts, arm: int, joint: int, turn: Vector) -> Vector:
    """`geometry.turn_time`, for four turns."""
    motor = (2 * arm + joint) * 3 * LANES
    ramp = lower(turn, load(costs.motors, motor))
    cruise = (turn - ramp) * load(costs.motors, motor + 2 * LANES)
    return root(ramp * load(costs.motors, motor + LANES)) + cruise


@inline
def _look_up(costs: StepCosts, row: int, field: int, share: float | Vector) -> Vector:
    """A field's value, so far into the row's phase."""
    at = row + field * _FIELD
    return load(costs.table.rows, at) + load(costs.table.rows, at + LANES) * share


@inline
def _row(arrays: Arrays, costs: StepCosts, at: Moment, arm: int, part: int, vector: int) -> int:
    """Where the part's entries for four of its workpieces begin, in the flat table."""
    row: int = (
        at.row + ((arm * (arrays.parts + 1) + part) * costs.table.rows.shape[3] + vector) * _ROW
    )
    return row


@inline
def fetch_rows(arrays: Arrays, costs: StepCosts, order: Ints, index: int) -> None:
    """Start bringing a step's rows into the cache."""
    at = moment_of(costs.steps[np.uint64(index)])
    for arm in range(2):
        row = _row(arrays, costs, at, arm, order[np.uint64(index), arm], costs.table.paired[0])
        prefetch(costs.table.rows, row)
        prefetch(costs.table.rows, row + _ROW // 2)


@inline
def _too_late(costs: StepCosts, row: int, share: float | Vector) -> Vector:
    """NEVER in the lanes whose window has ended by then; in the others, nothing positive."""
    return lower((share - load(costs.table.rows, row + ENDS * _FIELD + LANES)) * _STEEP, NEVER)


@inline
def _move(costs: StepCosts, row: int, arm: int, part: int, share: float | Vector) -> Vector:
    """The time of a move between the row's target and the part's stop, either way."""
    stop = np.uint64(part)
    shoulder = _look_up(costs, row, SHOULDER, share) - costs.stops[arm, stop, 0]
    elbow = _look_up(costs, row, ELBOW, share) - costs.stops[arm, stop, 1]
    return higher(
        _turn_time(costs, arm, 0, magnitude(shoulder)), _turn_time(costs, arm, 1, magnitude(elbow))
    )


@inline
def _done(tables: Tables, costs: StepCosts, at: Moment, arm: int, part: int, vector: int) -> Vector:
    """The time until the arm is done, in four of its lanes."""
    arrays = tables.arrays
    row = _row(arrays, costs, at, arm, part, vector)
    done = _look_up(costs, row, DONE, at.share)
    if not tables.has_times() and part != arrays.idle:
        # The table knows only where the target is met, or that it never is.
        met = at.share - _single(arrays.place_time[part] * costs.table.phases_a_second)
        trip = _move(costs, row, arm, part, met) + (
            arrays.pick_time[part] + arrays.place_time[part]
        )
        done = higher(trip, (done - NEVER / 2) * 2.0)
    enters = load(costs.table.rows, row + ENDS * _FIELD) - at.share * costs.table.phase_seconds
    done = higher(higher(done, enters), _too_late(costs, row, at.share))
    if part != arrays.idle:
        first = at.workpiece + arm * (costs.tolls.shape[1] + arrays.gap)
        done = done + load(costs.tolls, first + vector * LANES)
    return done


@inline
def step_cost(tables: Tables, costs: StepCosts, at: Moment, parts: Pair, following: Pair) -> float:
    """The step's duration with the best workpieces, and at most NEVER."""
    arrays, table = tables.arrays, costs.table
    first = 0 if parts[0] == arrays.idle else table.paired[0]
    stop = table.rows.shape[3] if parts[1] == arrays.idle else table.paired[1]
    if arrays.place_together:
        cost = _cost_together(tables, costs, at, parts, following, first, stop)
    elif stop - first == 1:  # As a constant, the usual count compiles to code without a loop.
        cost = _cost_apart(tables, costs, at, parts, following, first, 1)
    else:
        cost = _cost_apart(tables, costs, at, parts, following, first, stop - first)
    # The table holds neither a window's very end nor a workpiece far upstream.
    return cost if cost < NEVER else _cost_off_the_table(tables, at.start, parts, following)


@called
def _cost_off_the_table(tables: Tables, start: float, parts: Pair, following: Pair) -> float:
    """The step's duration from the tables that annealing uses."""
    return _single(min(soonest_end(tables, start, parts, following) - start, NEVER))


@inline
def _leg(
    tables: Tables, costs: StepCosts, at: Moment, arm: int, part: int, following: int, vector: int
) -> Vector:
    """The time until the arm is at its next stop, if it does not wait for the other."""
    row = _row(tables.arrays, costs, at, arm, part, vector)
    return _done(tables, costs, at, arm, part, vector) + _move(costs, row, arm, following, at.share)


@inline
def _cost_apart(
    tables: Tables,
    costs: StepCosts,
    at: Moment,
    parts: Pair,
    following: Pair,
    first: int,
    count: int,
) -> float:
    """Under `sync: step`: each lane of B's is paired with A's best in that lane or before it."""
    best = best_a = filled(NEVER)
    for offset in range(count):
        of_a = _leg(tables, costs, at, 0, parts[0], following[0], first + offset)
        of_b = _leg(tables, costs, at, 1, parts[1], following[1], first + offset)
        best_a = lower(running_least(of_a), lane(best_a, LANES - 1))
        best = lower(best, higher(best_a, of_b))
    return least(best)


@inline
def _carried_back(
    arrays: Arrays,
    costs: StepCosts,
    at: Moment,
    task: tuple[int, int, int],
    following: int,
    wait: Vector,
) -> Vector:
    """The time of the return, for an arm that the belt has carried on for `wait` seconds."""
    arm, part, vector = task
    row, carried = (
        _row(arrays, costs, at, arm, part, vector),
        higher(wait, 0.0) * costs.table.phases_a_second,
    )
    back = _move(costs, row, arm, following, lower(carried, costs.table.farthest_carry) + at.share)
    return higher(back, _too_late(costs, row, carried + at.share))


@inline
def _cost_together(
    tables: Tables,
    costs: StepCosts,
    at: Moment,
    parts: Pair,
    following: Pair,
    first: int,
    stop: int,
) -> float:
    """Under `sync: place`. The belt is taken to carry each arm until both could first be done."""
    arrays = tables.arrays
    # The table has each part's own time to place, and here both arms take the longer.
    longer_b = _single(arrays.place_time[parts[1]] - arrays.place_time[parts[0]])
    more = max(longer_b, _single(0)), max(-longer_b, _single(0))
    soonest = soonest_a = filled(NEVER)
    for vector in range(first, stop):
        done_a = _done(tables, costs, at, 0, parts[0], vector) + more[0]
        done_b = _done(tables, costs, at, 1, parts[1], vector) + more[1]
        store(costs.dones, 2 * vector * LANES, done_a)
        store(costs.dones, (2 * vector + 1) * LANES, done_b)
        soonest_a = lower(running_least(done_a), lane(soonest_a, LANES - 1))
        soonest = lower(soonest, higher(soonest_a, done_b))
    both = filled(least(soonest))
    for vector in range(first, stop):
        for arm in range(2):
            place = (2 * vector + arm) * LANES
            wait = both - load(costs.dones, place) + more[arm]
            task = arm, parts[arm], vector
            store(costs.backs, place, _carried_back(arrays, costs, at, task, following[arm], wait))
    return _best_pair(costs, first, stop)


@inline
def _best_pair(costs: StepCosts, first: int, stop: int) -> float:
    """The least sum of the later of two `dones` and the longer of their `backs`, under rule 3."""
    best = soonest_b = shortest_b = filled(NEVER)
    for passed in range(stop - first):
        of_a = 2 * (stop - 1 - passed) * LANES
        done_a, back_a = load(costs.dones, of_a), load(costs.backs, of_a)
        soonest_b = lower(soonest_b, least(load(costs.dones, of_a + LANES)))
        shortest_b = lower(shortest_b, least(load(costs.backs, of_a + LANES)))
        if least(higher(done_a, soonest_b) + higher(back_a, shortest_b)) >= least(best):
            continue
        for of_b in range(of_a + LANES, 2 * stop * LANES, 2 * LANES):
            done_b, back_b = load(costs.dones, of_b), load(costs.backs, of_b)
            for m in range(LANES):
                shut = load(_SHUT, LANES - 1 - (m if of_b == of_a + LANES else 0))
                end = higher(done_b, lane(done_a, m)) + higher(back_b, lane(back_a, m))
                best = lower(best, end + shut)
    return least(best)
