"""The fast step cost: trigonometry and the chase of a moving target are looked up in tables."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import (
    Arrays,
    Floats,
    Ints,
    Pair,
    joint_time,
    joints,
    move_from_park,
    move_to_stop,
    target_x,
)
from duoplan.planners.kernels.compile import hot, inline, kernel
from duoplan.planners.model.kinematics import TOLERANCE

# The tracks of a large station get fewer nodes each, which keeps set-up short.
_TOTAL_NODES, _FEWEST_NODES, _MOST_NODES = 200_000, 24, 1024
# Metres given up at the end of a moving window, so that table error cannot overstep it.
_EDGE = 2e-6
_MOST_AIMS, _AIMED = 20, 1e-4  # Metres between two aims that count as one.

# A target gets away unless it is `head_start` before the end when the arm sets off for it.
TRACK = np.dtype(
    [("node", np.int32), ("head_start", np.float32)]
    + [(name, float) for name in ("start", "end", "nodes_per_metre")]
)
# The angles at the node, and each joint's time to meet a target that is there when the arm sets
# off. The slower joint changes along a track, so one time for both would interpolate badly.
NODE = np.dtype(
    [(name, np.float32) for name in ("shoulder", "elbow", "shoulder_time", "elbow_time")]
)
# For rule 6: the workpieces that a step could take, the clearances of steps seen before,
# and what came of steps with stops in the same areas.
CHOICE = np.dtype([("end", float), ("a", np.int64), ("b", np.int64)])
MEMO = np.dtype([("key", np.uint64), ("start", np.float32), ("clearance", np.float32)])
HABIT = np.dtype(
    [("key", np.uint64), ("touches", np.bool_), ("streak", np.int8), ("trust", np.int8)], align=True
)
SAMPLES = 16
_MEMO_ENTRIES = 1 << 16
_AREA = 0.3  # Radians.


class Timing(NamedTuple):
    """One search at a time may use a Timing."""

    arrays: Arrays
    tracks: NDArray[np.void]
    """[arm, part]"""
    nodes: NDArray[np.void]
    node_spacing: float
    """The widest, in metres."""
    scratch: Floats
    """[arm, workpiece], twice."""
    choices: NDArray[np.void]
    samples: Floats
    memo: NDArray[np.void]
    habits: NDArray[np.void]
    spot: Ints
    """[arm, part]: the same for stops that are the same."""
    area: Ints
    """[arm, part]: the same for stops that lie close together."""
    stops_move: Literal[True] | None = None
    """If so, the tables' times are not used. Its type tells, so the choice is made in compiling."""


def build_timing(arrays: Arrays, usual_trip: float = 0.0) -> Timing:
    """With a `usual_trip`, the tables take so many seconds for the way from any stop."""
    used = int(arrays.can_take[:, :-1].sum())
    per_track = min(max(_TOTAL_NODES // used, _FEWEST_NODES), _MOST_NODES)
    timing = Timing(
        arrays=arrays,
        tracks=np.zeros((2, arrays.idle + 1), TRACK),
        nodes=np.zeros(used * (per_track + 2), NODE),
        node_spacing=float((arrays.window_end - arrays.window_start)[:, :-1].max()) / per_track,
        scratch=np.zeros((4, arrays.workpieces)),
        choices=np.zeros(arrays.workpieces**2 + 1, CHOICE),
        samples=np.zeros(SAMPLES),
        memo=np.zeros(_MEMO_ENTRIES if arrays.apart else 1, MEMO),
        habits=np.zeros(_MEMO_ENTRIES if arrays.apart else 1, HABIT),
        spot=np.tile(arrays.feeder, (2, 1)),
        area=np.tile(_areas(arrays), (2, 1)),
    )
    _fill_tables(timing, per_track, usual_trip)
    return timing


def _areas(arrays: Arrays) -> Ints:
    if not arrays.apart:
        return arrays.feeder
    return areas_of(np.hstack(list(arrays.stop * arrays.can_take[..., None])))


def areas_of(angles: Floats) -> Ints:
    """A number for each row of angles, which like rows share. The last, a park, has its own."""
    keys = np.column_stack([(angles / _AREA).round(), np.arange(len(angles)) == len(angles) - 1])
    return np.unique(keys, axis=0, return_inverse=True)[1].ravel().astype(np.int32)


@kernel
def _fill_tables(timing: Timing, per_track: int, usual_trip: float) -> None:
    arrays, first_node = timing.arrays, 0
    for arm in range(2):
        for part in range(arrays.idle):
            if arrays.can_take[arm, part]:
                timing.tracks[arm, part]["node"] = first_node
                _fill_track(timing, arm, part, per_track, usual_trip)
                first_node += per_track + 2


@hot
def _fill_track(timing: Timing, arm: int, part: int, intervals: int, usual_trip: float) -> None:
    arrays, track = timing.arrays, timing.tracks[arm, part]
    enters, leaves = arrays.window_start[arm, part], arrays.window_end[arm, part]
    # A target upstream of `start` has not entered the window by the time the arm could be there.
    lead = move_to_stop(arrays, arm, joints(arrays, arm, enters, arrays.y[part]), part)
    track["start"] = enters - arrays.speed * (usual_trip or lead) - TOLERANCE
    track["end"] = leaves - _EDGE if arrays.speed else leaves + TOLERANCE
    # The times to meet a target bend where it gets away, and would interpolate too short there.
    last_met = track["end"] - arrays.speed * arrays.place_time
    chase = move_to_stop(arrays, arm, joints(arrays, arm, last_met, arrays.y[part]), part)
    track["head_start"] = arrays.speed * ((usual_trip or chase) + arrays.place_time)
    spacing = (leaves + TOLERANCE - track["start"]) / intervals
    track["nodes_per_metre"] = 1 / spacing
    for index in range(intervals + 2):
        node = timing.nodes[track["node"] + index]
        x = track["start"] + min(index, intervals) * spacing
        node["shoulder"], node["elbow"] = joints(arrays, arm, x, arrays.y[part])
    travel = shoulder = elbow = usual_trip
    for index in range(intervals + 2):
        for _ in range(0 if usual_trip else 100):
            x = min(track["start"] + index * spacing + arrays.speed * travel, leaves)
            angles = angles_at(timing, arm, part, x)
            shoulder = joint_time(arrays, arm, 0, angles[0], part)
            elbow = joint_time(arrays, arm, 1, angles[1], part)
            previous, travel = travel, max(shoulder, elbow)
            if abs(travel - previous) * arrays.speed < 1e-7:
                break
        node = timing.nodes[track["node"] + index]
        node["shoulder_time"], node["elbow_time"] = shoulder, elbow


@inline
def _locate(timing: Timing, arm: int, part: int, x: float) -> tuple[np.uint64, float]:
    """The node before `x`, and how far `x` is towards the next. Unsigned indexes faster."""
    track = timing.tracks[arm, part]
    position = (x - track["start"]) * track["nodes_per_metre"]
    index = int(position)
    return np.uint64(track["node"] + index), position - index


@inline
def _between(before: float, after: float, share: float) -> float:
    return before + share * (after - before)


@inline
def angles_at(timing: Timing, arm: int, part: int, x: float) -> tuple[float, float]:
    index, share = _locate(timing, arm, part, x)
    before, after = timing.nodes[index], timing.nodes[index + np.uint64(1)]
    return (
        _between(before["shoulder"], after["shoulder"], share),
        _between(before["elbow"], after["elbow"], share),
    )


@inline
def _chase(timing: Timing, arm: int, part: int, x: float) -> float:
    """The time to meet a target that is at `x` when the arm sets off, by aiming again and again."""
    arrays, end = timing.arrays, timing.tracks[arm, part]["end"]
    ahead = arrays.window_start[arm, part] - TOLERANCE - x
    if not x <= end or (ahead > 0 and not arrays.speed):
        return math.inf
    travel = wait = ahead / arrays.speed if ahead > 0 else 0.0
    for _ in range(_MOST_AIMS):
        angles = angles_at(timing, arm, part, min(x + arrays.speed * travel, end))
        previous, travel = travel, max(move_to_stop(arrays, arm, angles, part), wait)
        if abs(travel - previous) * arrays.speed < _AIMED:
            break
    return float(travel) if x + arrays.speed * travel <= end else math.inf


@inline
def arrival(timing: Timing, arm: int, part: int, workpiece: int, start: float) -> float:
    """When the arm arrives in a step that starts at `start`. An idle arm is there at once."""
    arrays, track = timing.arrays, timing.tracks[arm, part]
    if part == arrays.idle:
        return start
    picked = start + arrays.pick_time
    x = target_x(arrays, part, workpiece, picked)
    if timing.stops_move is not None:
        return picked + _chase(timing, arm, part, x)
    if not x <= track["end"] - track["head_start"]:
        return math.inf
    if x < track["start"]:
        entry: float = picked + (arrays.window_start[arm, part] - x) / arrays.speed
        return entry if arrays.speed else math.inf
    index, share = _locate(timing, arm, part, x)
    before, after = timing.nodes[index], timing.nodes[index + np.uint64(1)]
    return picked + max(
        _between(before["shoulder_time"], after["shoulder_time"], share),
        _between(before["elbow_time"], after["elbow_time"], share),
    )


@inline
def leg_end(
    timing: Timing, arm: int, part: int, workpiece: int, done: float, following: int
) -> float:
    """When an arm that is done at `done` reaches the stop of `following`."""
    arrays = timing.arrays
    if part == arrays.idle:
        return done + move_from_park(arrays, arm, following)
    x = target_x(arrays, part, workpiece, done)
    if not x <= timing.tracks[arm, part]["end"]:
        return math.inf
    return done + move_to_stop(arrays, arm, angles_at(timing, arm, part, x), following)


@inline
def _own_end(
    timing: Timing, arm: int, part: int, workpiece: int, start: float, following: int
) -> float:
    """The arm's end under `sync: step`, where it does not wait for the other to place."""
    done = arrival(timing, arm, part, workpiece, start)
    if part != timing.arrays.idle:
        done += timing.arrays.place_time
    return leg_end(timing, arm, part, workpiece, done, following)


@inline
def _end_together(timing: Timing, done: float, parts: Pair, pieces: Pair, following: Pair) -> float:
    return max(
        leg_end(timing, 0, parts[0], pieces[0], done, following[0]),
        leg_end(timing, 1, parts[1], pieces[1], done, following[1]),
    )


@inline
def fixed_step(timing: Timing, start: float, parts: Pair, pieces: Pair, following: Pair) -> float:
    """The end of a step in which the arms take `parts` to the workpieces `pieces`."""
    if timing.arrays.place_together:
        done = timing.arrays.place_time + max(
            arrival(timing, 0, parts[0], pieces[0], start),
            arrival(timing, 1, parts[1], pieces[1], start),
        )
        return _end_together(timing, done, parts, pieces, following)
    return max(
        _own_end(timing, 0, parts[0], pieces[0], start, following[0]),
        _own_end(timing, 1, parts[1], pieces[1], start, following[1]),
    )


@inline
def best_step(timing: Timing, start: float, parts: Pair, following: Pair) -> float:
    """The end of a step with the workpieces that end it soonest."""
    arrays = timing.arrays
    gap = arrays.gap if max(parts[0], parts[1]) < arrays.idle else 0
    if arrays.place_together:
        return _best_step_together(timing, start, parts, following, gap)
    best = best_a = math.inf
    for m in range(arrays.workpieces - gap):
        if (
            parts[0] < arrays.idle
            and target_x(arrays, parts[0], m, start) > timing.tracks[0, parts[0]]["end"]
            and best_a >= best
        ):
            break  # A's window is behind us, and B can no longer matter.
        best_a = min(best_a, _own_end(timing, 0, parts[0], m, start, following[0]))
        # B's workpiece matters only if A, on this one or one upstream, can beat the best so far.
        if best_a < best:
            best = min(
                best, max(best_a, _own_end(timing, 1, parts[1], m + gap, start, following[1]))
            )
    return best


@inline
def _best_step_together(
    timing: Timing, start: float, parts: Pair, following: Pair, gap: int
) -> float:
    arrays, arrivals = timing.arrays, timing.scratch
    for m in range(arrays.workpieces):
        arrivals[0, m] = arrival(timing, 0, parts[0], m, start)
        arrivals[1, m] = arrival(timing, 1, parts[1], m, start)
    best = math.inf
    for m_a in range(1 if parts[0] == arrays.idle else arrays.workpieces):
        for m_b in range(m_a + gap, m_a + 1 if parts[1] == arrays.idle else arrays.workpieces):
            done = max(arrivals[0, m_a], arrivals[1, m_b]) + arrays.place_time
            if done < best:
                best = min(best, _end_together(timing, done, parts, (m_a, m_b), following))
    return best
