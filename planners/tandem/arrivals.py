"""A table of when each arm is done with each part, and at what angles, by where the belt stands.

The belt's travel is cut into short phases, within which the table is linear. It is laid out for
the processor's vectors: each of a vector's four lanes holds a workpiece for A and the one `gap`
further on for B, so rule 3 says that A's lane is at most B's. The belt looks the same after every
pitch, with the workpieces one lane further on, so the table's size depends neither on the plan's
length nor on the number of workpieces. It only steers the search.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, target_x
from duoplan.planners.kernels.model.step import arrival
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.tandem.vectors import LANES

NEVER = 1e5
"""Seconds. It is finite, so that two steps that cannot be made differ by nothing."""
# The time from the step's start until the part is placed, and the angles there.
# Interpolating would blur the window's two ends, where good plans work. So `ENDS` has, from the
# phase's start, the seconds before which the part cannot be placed, and the phases after which a
# step is too late for it.
FIELDS = 4
DONE, SHOULDER, ELBOW, ENDS = range(FIELDS)
_INSIDE = 1e-7  # Metres. The last start keeps so far inside the window, against rounding.

_FINEST, _FINE_ENOUGH, _COARSEST = 0.0005, 0.008, 0.02  # Metres that the belt moves in a phase.
_FARTHEST_CARRY = 0.05  # Metres over which a phase's angles are extrapolated.
# A table outgrows the processor's cache only to keep its phases short enough.
_CACHED_BYTES, _MOST_BYTES = 1 << 20, 256 << 20
_BYTES_A_SECOND = 400e6  # Roughly how fast the table is filled.


class ArrivalTable(NamedTuple):
    """The table, and how to find a step's start in it."""

    rows: NDArray[np.float32]
    """[phase, arm, part, vector, field, value or its change over the phase, lane]"""
    phases_a_second: float
    phase_seconds: float
    phase_size: int
    """In floats."""
    farthest_carry: float
    """In phases."""
    repeats: bool
    """Whether the phases make up one pitch, and so begin again."""
    first_lane: int
    """A's workpiece in the first lane, until the phases begin again."""
    paired: tuple[int, int]
    """The range of vectors in which both arms have workpieces. B alone has more before it, and A
    alone more after it."""


def build_arrivals(tables: Tables, horizon: float, seconds: float) -> ArrivalTable:
    """For steps that start up to `horizon`, as fine as can be built in about `seconds`."""
    arrays = tables.arrays
    travel = arrays.speed * horizon
    repeats = travel / 2 > arrays.pitch > _COARSEST
    span = arrays.pitch if repeats else travel
    laps = math.ceil(travel / arrays.pitch) if repeats else 0
    paired = _useful_lanes(arrays, span, 0, arrays.workpieces - arrays.gap + laps)
    alone = _useful_lanes(arrays, span, -arrays.gap, arrays.workpieces + laps)
    lanes = alone if 2 * arrays.steps > arrays.parts else paired
    before = math.ceil((paired.start - lanes.start) / LANES)
    vectors = before + math.ceil((max(lanes.stop, paired.stop) - paired.start) / LANES)
    shape = 2, arrays.parts + 1, vectors, FIELDS, 2, LANES
    phase_bytes = 4 * math.prod(shape)
    needed = min(span / _FINE_ENOUGH, min(_MOST_BYTES, seconds * _BYTES_A_SECOND) / phase_bytes)
    phases = math.ceil(min(max(_CACHED_BYTES / phase_bytes, needed), span / _FINEST)) or 1
    length = span / phases or 1.0
    table = ArrivalTable(
        rows=_aligned((phases, *shape)),
        phases_a_second=arrays.speed / length,
        phase_seconds=span / phases / (arrays.speed or 1.0),
        phase_size=math.prod(shape),
        farthest_carry=_FARTHEST_CARRY / length,
        repeats=repeats,
        first_lane=paired.start - before * LANES,
        paired=(before, before + math.ceil(len(paired) / LANES)),
    )
    _fill_table(tables, table)
    return table


def _aligned(shape: tuple[int, ...]) -> NDArray[np.float32]:
    """So that a row lies in two of the cache's lines, not three."""
    spare = np.empty(math.prod(shape) + 32, np.float32)
    return spare[-spare.ctypes.data % 128 // 4 :][: math.prod(shape)].reshape(shape)


def _useful_lanes(arrays: Arrays, span: float, start: int, stop: int) -> range:
    """Of these, from the last that has yet to enter a window to the last that has not left."""
    parts = arrays.can_take[:, :-1]
    enters = np.where(parts, (arrays.window_start - arrays.x)[:, :-1], math.inf).min(axis=1) - span
    leaves = np.where(parts, (arrays.window_end - arrays.x)[:, :-1], -math.inf).max(axis=1)
    offsets = np.array([0, arrays.gap])
    first = max(math.floor((enters / arrays.pitch - offsets).min()), start)
    last = min(math.floor((leaves / arrays.pitch - offsets).max() + 1e-6), stop - 1)
    return range(first, max(last, first) + 1)


@inline
def _fill_table(tables: Tables, table: ArrivalTable) -> None:
    """Fill the rows of every part that an arm can take."""
    for arm in range(2):
        for part in range(tables.arrays.parts + 1):
            if tables.arrays.can_take[arm, part]:
                for lane in range(table.rows.shape[3] * LANES):
                    _fill_lane(tables, table, arm, part, lane)


@inline
def _fill_lane(tables: Tables, table: ArrivalTable, arm: int, part: int, lane: int) -> None:
    """Fill one workpiece's entries in all the phases."""
    arrays = tables.arrays
    workpiece = table.first_lane + lane + arm * arrays.gap
    seconds = table.phase_seconds
    first, last = -NEVER, NEVER  # The starts between which the arm neither waits nor is late.
    if arrays.speed and part != arrays.idle:
        track, x = (
            tables.tracks[arm, part],
            target_x(arrays, part, workpiece, arrays.pick_time[part]),
        )
        last = (track["end"] - track["head_start"] - _INSIDE - x) / arrays.speed
        first = min((track["start"] - x) / arrays.speed, last)
    placed = first + _way_out(tables, arm, part, workpiece, first)[DONE] if first > 0 else 0.0
    after = _way_out(tables, arm, part, workpiece, min(max(first, 0.0), last))
    for phase in range(len(table.rows)):
        begins, ends = phase * seconds, (phase + 1) * seconds
        before = after
        if first < ends and begins < last:
            after = _way_out(tables, arm, part, workpiece, min(ends, last))
        stretch = seconds / (last - begins) if begins < last < ends else 1.0
        row = table.rows[phase, arm, part, lane // LANES, :, :, lane % LANES]
        for field in range(ENDS):
            row[field, 0] = before[field]
            row[field, 1] = (after[field] - before[field]) * stretch if after[DONE] < NEVER else 0.0
        row[ENDS, 0], row[ENDS, 1] = (
            placed - begins,
            (last - begins) / seconds if seconds else NEVER,
        )


@called
def _way_out(
    tables: Tables, arm: int, part: int, workpiece: int, start: float
) -> tuple[float, float, float]:
    """The fields DONE, SHOULDER and ELBOW, for a step that starts then."""
    arrays = tables.arrays
    if part == arrays.idle:
        return 0.0, arrays.stop[arm, part, 0], arrays.stop[arm, part, 1]
    done = arrival(tables, arm, part, workpiece, start) + arrays.place_time[part]
    x = target_x(arrays, part, workpiece, done)
    if not x <= tables.last_x(arm, part):
        return NEVER, 0.0, 0.0
    shoulder, elbow = tables.angles_at(arm, part, x)
    return done - start, shoulder, elbow
