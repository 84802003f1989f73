"""The least time of every step, from each pair of parts to each next pair, by when it starts."""

import math

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.cell import Cell, Floats, Ints, move_from_park, target_x
from duoplan.planners.kernels.compile import inline, kernel
from duoplan.planners.kernels.precise import precise_arrival
from duoplan.planners.kinematics import TOLERANCE
from duoplan.planners.proofs.intervals import least_move, stop_box, track_box

Costs = NDArray[np.float32]


def legal_pairs(cell: Cell) -> Ints:
    """[pair, arm]: every pair of parts that may share a step."""
    a, b = np.nonzero(np.outer(*cell.can_take) & ~np.outer(cell.shared, cell.shared))
    idling = (a == cell.idle) | (b == cell.idle)
    legal = (a != b) & (idling | (cell.gap < cell.workpieces))
    return np.column_stack([a[legal], b[legal]]).astype(np.int32)


@kernel
def fill_step_costs(
    cell: Cell, rates: Floats, pairs: Ints, early: float, late: float, costs: Costs
) -> None:
    """Lower `costs[next pair, pair]` to what holds for every start from `early` to `late`."""
    shape = 2, cell.idle + 1, cell.workpieces
    soonest, latest, travel = np.empty(shape), np.empty(shape), np.empty(shape)
    for arm in range(2):
        for part in range(cell.idle + 1):
            for m in range(cell.workpieces if cell.can_take[arm, part] else 0):
                at = arm, part, m
                soonest[at], latest[at], travel[at] = _arrivals(
                    cell, rates, arm, part, m, early, late
                )
    ends = np.empty((2, cell.idle + 1))
    for pair in range(len(pairs)):
        a, b = int(pairs[pair, 0]), int(pairs[pair, 1])
        for m_a in range(1 if a == cell.idle else cell.workpieces):
            for m_b in range(
                m_a + cell.gap if max(a, b) < cell.idle else 0,
                1 if b == cell.idle else cell.workpieces,
            ):
                if max(soonest[0, a, m_a], soonest[1, b, m_b]) == math.inf:
                    continue
                for arm in range(2):
                    own = (0, np.int64(a), m_a) if arm == 0 else (1, np.int64(b), m_b)
                    other = (1, np.int64(b), m_b) if arm == 0 else (0, np.int64(a), m_a)
                    other = other if cell.place_together else own
                    placing = cell.place_time if cell.place_together or own[1] != cell.idle else 0.0
                    first = target_x(
                        cell, int(own[1]), own[2], max(soonest[own], soonest[other]) + placing
                    )
                    last = target_x(
                        cell, int(own[1]), own[2], max(latest[own], latest[other]) + placing
                    )
                    done = max(travel[own], travel[other]) + placing
                    _fill_ends(cell, rates, arm, int(own[1]), first, last, done, ends)
                for following in range(len(pairs)):
                    end = max(ends[0, pairs[following, 0]], ends[1, pairs[following, 1]])
                    costs[following, pair] = min(costs[following, pair], end)


@inline
def _arrivals(
    cell: Cell, rates: Floats, arm: int, part: int, workpiece: int, early: float, late: float
) -> tuple[float, float, float]:
    """The soonest and the latest arrival, and the least time from a start to its arrival."""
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
    first: float,
    last: float,
    done: float,
    ends: Floats,
) -> None:
    """The least time to each next stop, for an arm that is done between `first` and `last`."""
    leaving = track_box(cell, rates, arm, part, first, last)
    for following in range(cell.idle + 1):
        if part == cell.idle:
            ends[arm, following] = done + move_from_park(cell, arm, following)
        elif first > cell.window_end[arm, part] + 2 * TOLERANCE:
            ends[arm, following] = math.inf
        else:
            ends[arm, following] = done + least_move(
                cell, arm, leaving, stop_box(cell, arm, following)
            )
