"""Rule 6 at the pace of a search: a step's end with the best workpieces that keep the arms apart.

A few samples settle most steps, and the certificate the rest. Neither they nor the memo prove
anything, so a plan is checked again before it is handed over.
"""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.arrays import Arrays, Ints, Pair, stop_angles, target_x, wide
from duoplan.planners.kernels.certificate import (
    Times,
    clearance,
    done_times,
    precise_times,
    work_in,
)
from duoplan.planners.kernels.compile import called, hot, inline
from duoplan.planners.kernels.drafts import Draft
from duoplan.planners.kernels.fast_timing import SAMPLES, Timing, angles_at, arrival, leg_end
from duoplan.planners.kernels.motion import (
    Leg,
    Work,
    bodies,
    leg_angles,
    new_leg,
    peak_speed,
    squared_distance,
    stops_clash,
)

MARGIN = 3e-4
"""Metres beyond the radii that a search keeps, so that its tables' errors do not matter."""
# Between two samples the arms are taken to stray this share of what their top speeds would allow.
_STRAY = 0.3
_CLOSELY = 0.1  # Metres of such straying.
_BEND = 4.0  # Metres a square metre.
_MOST_PASSES = 10  # Where they are not enough, the certificate decides.
_ROOM = 0.01  # Metres.
_MOST_TRUST = 20
_DRIFT_SLOPE = 3.0  # Metres that a distance is taken to change, at most, for a metre of belt.


class Guarded(NamedTuple):
    end: float
    touches: bool
    """If so, `end` is `earliest`."""
    earliest: float
    """The end without rule 6."""
    pieces: Pair
    roomy: bool
    """Whether the best workpieces keep the arms apart with room to spare."""


@inline
def _fast_leg(timing: Timing, arm: int, start: float, work: Work, times: Times) -> Leg:
    arrays, part, piece = timing.arrays, work.parts[arm], work.pieces[arm]
    arriving = leaving = stop_angles(arrays, arm, part)
    if part != arrays.idle:
        arriving = angles_at(timing, arm, part, target_x(arrays, part, piece, times.arrival[arm]))
        leaving = angles_at(timing, arm, part, target_x(arrays, part, piece, times.done[arm]))
    return new_leg(
        arrays, arm, work, (start, times.arrival[arm], times.done[arm]), arriving, leaving
    )


@inline
def _top_speed(arrays: Arrays, arm: int, leg: Leg) -> float:
    out = peak_speed(arrays, arm, leg.shoulder.out, leg.elbow.out)
    return max(out, peak_speed(arrays, arm, leg.shoulder.back, leg.elbow.back))


@called
def _estimate_clearance(timing: Timing, start: float, work: Work, times: Times) -> float:
    arrays, samples = timing.arrays, timing.samples
    a = _fast_leg(timing, wide(0), start, work, times)
    b = _fast_leg(timing, wide(1), start, work, times)
    first, last = min(a.picked, a.done, b.done), times.end
    arms, needed = bodies(arrays), arrays.apart + MARGIN
    speed = _STRAY * (_top_speed(arrays, 0, a) + _top_speed(arrays, 1, b))
    # The samples cut the corner of an arm that follows the belt, and the tables between nodes.
    followed = arrays.speed * max(a.done - a.arrival, b.done - b.arrival)
    error = _BEND * (followed**2 + timing.node_spacing**2)
    # A stretch that the samples leave in doubt is sampled again, more densely, and so on.
    least, span = math.inf, math.inf
    for _ in range(_MOST_PASSES):
        spacing = min(span, last - first) / (SAMPLES - 1)
        for index in range(len(samples)):
            time = first + spacing * index
            samples[index] = squared_distance(arms, leg_angles(a, time), leg_angles(b, time))
        stray, nearest, early, late = (speed * spacing) ** 2, math.inf, SAMPLES, -1
        for index in range(SAMPLES):
            own, dip = samples[index], stray
            # Close samples show how fast the distance really changes.
            if stray < _CLOSELY**2:
                before = samples[abs(index - 1)]
                after = samples[index + 1 if index + 1 < SAMPLES else index - 1]
                dip = min(stray, (abs(before - own) + abs(after - own)) / 3)
            nearest = min(nearest, own)
            if own - dip < (needed + error) ** 2:
                early, late = min(early, index), index
            else:
                least = min(least, own - dip)
        if math.sqrt(nearest) + error < needed:
            return math.sqrt(nearest) + error - needed
        if first + span >= last:
            if late < 0:
                return math.sqrt(least) - error - needed
            last = min(first + spacing * (late + 1), last)
        if late < 0:
            first, span = first + span, 3 * span
        else:
            first, span = first + spacing * max(early - 1, 0), spacing * SAMPLES / 3
    times = precise_times(arrays, start, work)
    return clearance(arrays, start, work, times, MARGIN) / 2 if times.end < math.inf else -MARGIN


@inline
def _looked_up(by_part: Ints, parts: Pair) -> Pair:
    return wide(by_part[0, parts[0]]), wide(by_part[1, parts[1]])


@inline
def _hashed(tasks: Pair, pieces: Pair, following: Pair) -> np.uint64:
    key = np.uint64(0)
    for arm in range(2):
        own = (tasks[arm] << 22) | (following[arm] << 6) | pieces[arm]
        key = (key + np.uint64(own + 1)) * np.uint64(0x9E3779B97F4A7C15)
        key ^= key >> np.uint64(29)
    return key


@inline
def _recall_clearance(timing: Timing, start: float, work: Work, times: Times) -> float:
    arrays = timing.arrays
    key = _hashed(work.parts, work.pieces, _looked_up(timing.spot, work.following))
    if timing.stops_move is not None:
        key ^= _hashed(_looked_up(timing.spot, work.parts), (0, 0), (0, 0))
    entry = timing.memo[key & np.uint64(len(timing.memo) - 1)]
    drift = _DRIFT_SLOPE * arrays.speed * abs(start - entry["start"])
    if entry["key"] != key or drift > abs(entry["clearance"]):
        entry["key"], entry["start"] = key, start
        entry["clearance"] = _estimate_clearance(timing, start, work, times)
    return float(entry["clearance"])


@inline
def _list_choices(timing: Timing, start: float, work: Work, fixed: bool) -> int:
    """Write the workpieces that obey rules 3 and 5, with their ends, and say how many they are."""
    arrays, arrivals, parts = timing.arrays, timing.scratch, work.parts
    ends, count = timing.scratch[2:], 0
    gap = arrays.gap if max(parts[0], parts[1]) < arrays.idle else 0
    firsts = work.pieces if fixed else (0, gap)
    stops = (
        firsts[0] + 1 if fixed or parts[0] == arrays.idle else arrays.workpieces - gap,
        firsts[1] + 1 if fixed or parts[1] == arrays.idle else arrays.workpieces,
    )
    for arm in range(2):
        placing = arrays.place_time * (parts[arm] != arrays.idle)
        for m in range(firsts[arm], stops[arm]):
            arrivals[arm, m] = time = arrival(timing, arm, parts[arm], m, start)
            ends[arm, m] = leg_end(timing, arm, parts[arm], m, time + placing, work.following[arm])
    for m_a in range(firsts[0], stops[0]):
        # Of equal ends the first listed wins, and the widest apart is the likeliest to be safe.
        for m_b in range(stops[1] - 1, max(m_a + gap if gap else 0, firsts[1]) - 1, -1):
            end = max(ends[0, m_a], ends[1, m_b])
            if arrays.place_together and end < math.inf:
                end, done = 0.0, max(arrivals[0, m_a], arrivals[1, m_b]) + arrays.place_time
                for arm, m in enumerate((m_a, m_b)):
                    end = max(end, leg_end(timing, arm, parts[arm], m, done, work.following[arm]))
            choice = timing.choices[count]
            choice["end"], choice["a"], choice["b"] = end, m_a, m_b
            count += end < math.inf
    return count


@called
def _guarded(timing: Timing, start: float, work: Work, fixed: bool, patience: float) -> Guarded:
    count, choices = _list_choices(timing, start, work, fixed), timing.choices
    unsafe = Guarded(math.inf, False, math.inf, work.pieces, False)
    for attempt in range(count):
        best = choices[0]
        for index in range(1, count):
            if choices[index]["end"] < best["end"]:
                best = choices[index]
        end, pieces = best["end"], (best["a"], best["b"])
        if not attempt:
            unsafe = Guarded(end, True, end, pieces, False)
        elif end > unsafe.end + patience or (attempt == 1 and _clashes_anyway(timing.arrays, work)):
            break
        arrivals = timing.scratch[0, pieces[0]], timing.scratch[1, pieces[1]]
        times = Times(arrivals, done_times(timing.arrays, work.parts, arrivals), end)
        spare = _recall_clearance(timing, start, Work(work.parts, pieces, work.following), times)
        if spare >= 0:
            return Guarded(end, False, unsafe.end, pieces, end == unsafe.end and spare > _ROOM)
        best["end"] = math.inf
    return unsafe


@called
def _clashes_anyway(arrays: Arrays, work: Work) -> bool:
    """Whether the arms touch at the step's start or end, whatever the workpieces."""
    needed = arrays.apart + MARGIN
    return stops_clash(arrays, work.parts, needed) or stops_clash(arrays, work.following, needed)


@inline
def guarded_step(timing: Timing, draft: Draft, step: int, start: float, patience: float) -> Guarded:
    """Workpieces that delay the step by more than `patience` seconds are not tried."""
    work = work_in(draft.order, draft.workpieces, step)
    return _guarded(timing, start, work, draft.searched, patience)


@inline
def surcharge(guarded: Guarded, penalty: float) -> float:
    """The seconds that rule 6 adds to a step's cost."""
    if guarded.end == math.inf:
        return math.inf
    return penalty if guarded.touches else guarded.end - guarded.earliest


@inline
def likely_surcharge(
    timing: Timing, draft: Draft, step: int, start: float, penalty: float
) -> float:
    """The four stops of a step mostly decide. The more often they have, the less it is checked."""
    work = work_in(draft.order, draft.workpieces, step)
    areas, next_areas = _looked_up(timing.area, work.parts), _looked_up(timing.area, work.following)
    key = _hashed(areas, work.pieces if draft.searched else (0, 0), next_areas)
    habit = timing.habits[key & np.uint64(len(timing.habits) - 1)]
    if habit["key"] == key and habit["trust"]:
        habit["trust"] -= 1
        return penalty if habit["touches"] else 0.0
    guarded = _guarded(timing, start, work, draft.searched, penalty)
    clear_cut = guarded.touches or guarded.roomy
    again = habit["key"] == key and habit["touches"] == guarded.touches and clear_cut
    habit["trust"] = min(habit["streak"], _MOST_TRUST) if again else 0
    habit["key"], habit["touches"] = key, guarded.touches
    habit["streak"] = habit["trust"] + clear_cut
    return surcharge(guarded, penalty)


@inline
def note_pieces(draft: Draft, step: int, guarded: Guarded) -> None:
    draft.workpieces[step, 0], draft.workpieces[step, 1] = guarded.pieces


@hot
def safe_step_end(timing: Timing, draft: Draft, step: int, start: float) -> float:
    """Infinite if the step breaks rule 5 or 6. It notes the workpieces that it chose."""
    guarded = guarded_step(timing, draft, step, start, math.inf)
    note_pieces(draft, step, guarded)
    return math.inf if guarded.touches else guarded.end


@hot
def safe_makespan(timing: Timing, draft: Draft) -> float:
    time = 0.0
    for step in range(len(draft.order)):
        time = safe_step_end(timing, draft, step, time)
        if time == math.inf:
            break
    return time
