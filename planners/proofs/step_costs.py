"""The least time of every step, from each pair of parts to each next pair, by when it starts."""

import math

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.cell import Cell, Floats, Ints, legal_pair, move_from_park, target_x
from duoplan.planners.kernels.compile import inline, kernel
from duoplan.planners.kernels.precise import precise_arrival
from duoplan.planners.kinematics import TOLERANCE
from duoplan.planners.proofs.intervals import least_move, stop_box, track_box

Costs = NDArray[np.float32]

# The soonest and the latest arrival, and the least time from a start to its arrival.
_ARRIVAL = np.dtype([(name, float) for name in ("soonest", "latest", "travel")])


@kernel
def legal_pairs(cell: Cell) -> Ints:
    """[pair, arm]: every pair of parts that may share a step."""
    pairs, count = np.empty(((cell.idle + 1) ** 2, 2), np.int32), 0
    for a in range(cell.idle + 1):
        for b in range(cell.idle + 1):
            pairs[count, 0], pairs[count, 1] = a, b
            count += legal_pair(cell, a, b)
    return pairs[:count]


@kernel
def fill_step_costs(
    cell: Cell, rates: Floats, pairs: Ints, early: float, late: float, costs: Costs
) -> None:
    """Lower `costs[next pair, pair]` to what holds for every start from `early` to `late`."""
    arrivals = np.empty((2, cell.idle + 1, cell.workpieces), _ARRIVAL)
    for arm, part, m in np.ndindex(arrivals.shape):
        if cell.can_take[arm, part]:
            own = arrivals[arm, part, m]
            own["soonest"], own["latest"], own["travel"] = _arrivals(
                cell, rates, arm, part, m, early, late
            )
    ends = np.empty((2, cell.idle + 1))
    for pair in range(len(pairs)):
        a, b = int(pairs[pair, 0]), int(pairs[pair, 1])
        for m_a in range(1 if a == cell.idle else cell.workpieces):
            first_b = m_a + cell.gap if max(a, b) < cell.idle else 0
            for m_b in range(first_b, 1 if b == cell.idle else cell.workpieces):
                of_a, of_b = arrivals[0, a, m_a], arrivals[1, b, m_b]
                if max(of_a["soonest"], of_b["soonest"]) == math.inf:
                    continue
                _fill_ends(cell, rates, 0, a, m_a, of_a, of_b, ends[0])
                _fill_ends(cell, rates, 1, b, m_b, of_b, of_a, ends[1])
                for following in range(len(pairs)):
                    end = max(ends[0, pairs[following, 0]], ends[1, pairs[following, 1]])
                    costs[following, pair] = min(costs[following, pair], end)


@inline
def _arrivals(
    cell: Cell, rates: Floats, arm: int, part: int, workpiece: int, early: float, late: float
) -> tuple[float, float, float]:
    soonest = precise_arrival(cell, arm, part, workpiece, early)
    latest = precise_arrival(cell, arm, part, workpiece, late)
    if part == cell.idle or soonest == math.inf:
        return soonest, latest, 0.0
    first, last = target_x(cell, part, workpiece, soonest), target_x(cell, part, workpiece, latest)
    reach = least_move(
        cell, arm, stop_box(cell, arm, part), track_box(cell, rates, arm, part, first, last)
    )
    return soonest, latest, max(cell.pick_time + reach, soonest - late)


@inline
def _fill_ends(
    cell: Cell,
    rates: Floats,
    arm: int,
    part: int,
    workpiece: int,
    own: np.void,
    other: np.void,
    ends: Floats,
) -> None:
    """The least time from the step's start to each next stop, given both arms' arrivals."""
    awaited = other if cell.place_together else own
    placing = cell.place_time if cell.place_together or part != cell.idle else 0.0
    first = target_x(cell, part, workpiece, max(own["soonest"], awaited["soonest"]) + placing)
    last = target_x(cell, part, workpiece, max(own["latest"], awaited["latest"]) + placing)
    done = max(own["travel"], awaited["travel"]) + placing
    leaving = track_box(cell, rates, arm, part, first, last)
    for following in range(cell.idle + 1):
        if part == cell.idle:
            ends[following] = done + move_from_park(cell, arm, following)
        elif first > cell.window_end[arm, part] + 2 * TOLERANCE:
            ends[following] = math.inf
        else:
            ends[following] = done + least_move(cell, arm, leaving, stop_box(cell, arm, following))
