"""A table of legs: one arm's time from its feeder, by the best workpiece, to its next feeder.

A step takes at least as long as its slower leg, so the table gives a move a cheap lower estimate.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.cell import Cell, Ints, move_from_park, move_to_stop, target_x
from duoplan.planners.kernels.compile import inline, kernel
from duoplan.planners.kernels.timing import Timing, angles_at, arrival

_MOST_MOMENTS, _FEWEST_MOMENTS = 128, 8
_NANOSECONDS_AN_ENTRY = 12
_MOST_ENTRIES = 60_000_000
_NEVER = 1e9


class Legs(NamedTuple):
    times: NDArray[np.float32]
    """[arm, part, next feeder, moment]. Empty if the station is too large for a table."""
    moments_a_second: float
    example: Ints
    """[feeder]: a part that it holds, or −1."""


def build_legs(timing: Timing, horizon: float, seconds: float) -> Legs:
    """Legs for steps that start up to `horizon`, as fine as can be built in about `seconds`."""
    cell = timing.cell
    example = np.full(cell.feeder[-1] + 1, -1, np.int32)
    example[cell.feeder] = np.arange(cell.idle + 1)
    rows = 2 * (cell.idle + 1) * len(example)
    affordable = int(min(_MOST_ENTRIES, seconds * 1e9 / _NANOSECONDS_AN_ENTRY) // rows)
    wanted = _MOST_MOMENTS if cell.speed else 2
    moments = min(wanted, affordable) if affordable >= min(wanted, _FEWEST_MOMENTS) else 0
    times = np.zeros((2, cell.idle + 1, len(example), moments), np.float32)
    legs = Legs(times, max(moments - 1, 1) / max(horizon, 1e-9), example)
    _fill_legs(timing, legs)
    return legs


@kernel
def _fill_legs(timing: Timing, legs: Legs) -> None:
    cell = timing.cell
    for arm in range(2):
        for part in range(cell.idle + 1):
            if cell.can_take[arm, part]:
                for moment in range(legs.times.shape[3]):
                    _fill_moment(timing, legs, arm, part, moment)


@inline
def _fill_moment(timing: Timing, legs: Legs, arm: int, part: int, moment: int) -> None:
    cell, start = timing.cell, moment / legs.moments_a_second
    for feeder in range(len(legs.example)):
        idle = part == cell.idle and legs.example[feeder] >= 0
        legs.times[arm, part, feeder, moment] = (
            move_from_park(cell, arm, legs.example[feeder]) if idle else _NEVER
        )
    for workpiece in range(0 if part == cell.idle else cell.workpieces):
        done = arrival(timing, arm, part, workpiece, start) + cell.place_time
        if done == math.inf:
            continue
        x = min(target_x(cell, part, workpiece, done), timing.tracks[arm, part]["end"])
        angles = angles_at(timing, arm, part, x)
        for feeder in range(len(legs.example)):
            known = legs.times[arm, part, feeder, moment]
            if done - start < known and legs.example[feeder] >= 0:
                leg = done - start + move_to_stop(cell, arm, angles, legs.example[feeder])
                legs.times[arm, part, feeder, moment] = min(known, leg)


@inline
def step_estimate(cell: Cell, legs: Legs, order: Ints, step: int, start: float) -> float:
    """The slower leg of a step, interpolated in time."""
    after = step + 1 if step + 1 < len(order) else 0
    position = min(start * legs.moments_a_second, legs.times.shape[3] - 1.001)
    moment, longest = np.uint64(position), 0.0
    for arm in range(2):
        part, feeder = (
            np.uint64(order[step, arm]),
            np.uint64(cell.feeder[np.uint64(order[after, arm])]),
        )
        before, later = (
            legs.times[arm, part, feeder, moment],
            legs.times[arm, part, feeder, moment + np.uint64(1)],
        )
        if later < _NEVER:  # Near the end of a window the table cannot tell.
            longest = max(longest, before + (position - float(moment)) * (later - before))
    return longest
