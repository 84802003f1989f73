"""The timer that looks moves up. It only steers searches: what they find is timed again precisely.

Each arm's track of each part has evenly spaced nodes, between which it interpolates.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, joint_times, move_time
from duoplan.planners.kernels.model.geometry import joints
from duoplan.planners.kernels.model.step import Scratch, new_scratch
from duoplan.planners.model.kinematics import TOLERANCE, Angles

# With n tracks, each gets 4000 / √n nodes, within the two limits. So a large station has coarser
# tables, and its set-up stays short.
_NODES_TIMES_ROOT_OF_TRACKS, _FEWEST_NODES, _MOST_NODES = 4000, 24, 1024
# Metres given up at the end of a moving window, so that table error cannot overstep it.
_EDGE = 2e-6
# A chase aims at where the target was, again and again, until two aims are so many metres apart.
_AIMED_IN_A_TABLE, _MOST_AIMS_IN_A_TABLE = 1e-7, 100
_AIMED_IN_A_SEARCH, _MOST_AIMS_IN_A_SEARCH = 1e-4, 20

# A target gets away unless it is `head_start` before the end when the arm sets off for it.
_TRACK = np.dtype(
    [("node", np.int32), ("head_start", np.float32)]
    + [(name, float) for name in ("start", "end", "nodes_per_metre")]
)
# The angles at the node, and each joint's time to meet a target that is there when the arm sets
# off. The slower joint changes along a track, so one time for both would interpolate badly.
_NODE = np.dtype(
    [(name, np.float32) for name in ("shoulder", "elbow", "shoulder_time", "elbow_time")]
)


class Tables(NamedTuple):
    """A `Timer`."""

    arrays: Arrays
    scratch: Scratch
    tracks: NDArray[np.void]
    """[arm, part]"""
    nodes: NDArray[np.void]
    node_spacing: float
    """The widest, in metres."""

    @inline
    def has_times(self) -> bool:
        """Whether the tables' times to meet a target hold, and not only their angles."""
        return True

    @inline
    def last_x(self, arm: int, part: int) -> float:
        """The end of the window, less a margin for the tables' error."""
        return float(self.tracks[arm, part]["end"])

    @inline
    def _locate(self, arm: int, part: int, x: float) -> tuple[np.uint64, float]:
        """The node before `x`, and how far `x` is towards the next. Unsigned indexes faster."""
        track = self.tracks[arm, part]
        position = (x - track["start"]) * track["nodes_per_metre"]
        return np.uint64(track["node"] + int(position)), position - int(position)

    @inline
    def angles_at(self, arm: int, part: int, x: float) -> Angles:
        """By interpolation."""
        index, share = self._locate(arm, part, x)
        before, after = self.nodes[index], self.nodes[index + np.uint64(1)]
        return (
            _between(before["shoulder"], after["shoulder"], share),
            _between(before["elbow"], after["elbow"], share),
        )

    @inline
    def time_to_meet(self, arm: int, part: int, x: float) -> float:
        """By interpolation, unless the arm has to wait for the target to enter."""
        arrays, track = self.arrays, self.tracks[arm, part]
        if not x <= track["end"] - track["head_start"]:
            return math.inf
        if x < track["start"]:
            wait: float = (arrays.window_start[arm, part] - x) / arrays.speed
            return wait if arrays.speed else math.inf
        index, share = self._locate(arm, part, x)
        before, after = self.nodes[index], self.nodes[index + np.uint64(1)]
        return max(
            _between(before["shoulder_time"], after["shoulder_time"], share),
            _between(before["elbow_time"], after["elbow_time"], share),
        )


class ChasingTables(Tables):
    """For a search that moves feeders, which outdates the tables' times but not their angles."""

    @inline
    def has_times(self) -> bool:
        """They were worked out for a usual trip, wherever the feeder stands."""
        return False

    @inline
    def time_to_meet(self, arm: int, part: int, x: float) -> float:
        """By fixed-point iteration on the tables' angles."""
        arrays, end = self.arrays, self.last_x(arm, part)
        ahead = arrays.window_start[arm, part] - TOLERANCE - x
        if not x <= end or (ahead > 0 and not arrays.speed):
            return math.inf
        travel = wait = ahead / arrays.speed if ahead > 0 else 0.0
        for _ in range(_MOST_AIMS_IN_A_SEARCH):
            angles = self.angles_at(arm, part, min(x + arrays.speed * travel, end))
            previous, travel = travel, max(move_time(arrays, arm, angles, part), wait)
            if abs(travel - previous) * arrays.speed < _AIMED_IN_A_SEARCH:
                break
        return float(travel) if x + arrays.speed * travel <= end else math.inf


@inline
def _between(before: float, after: float, share: float) -> float:
    """Linear interpolation."""
    return before + share * (after - before)


def build_tables(arrays: Arrays, usual_trip: float = 0.0) -> Tables:
    """With a `usual_trip`, they take so many seconds for the way from any feeder."""
    used = int(arrays.can_take[:, :-1].sum())
    wanted = _NODES_TIMES_ROOT_OF_TRACKS // math.isqrt(used)
    intervals = min(max(wanted, _FEWEST_NODES), _MOST_NODES)
    tables = Tables(
        arrays=arrays,
        scratch=new_scratch(arrays),
        tracks=np.zeros((2, arrays.parts + 1), _TRACK),
        nodes=np.zeros(used * (intervals + 2), _NODE),
        node_spacing=float((arrays.window_end - arrays.window_start)[:, :-1].max()) / intervals,
    )
    tables.tracks["node"][:, :-1][arrays.can_take[:, :-1]] = np.arange(used) * (intervals + 2)
    _fill_tracks(tables, intervals, usual_trip)
    return tables


@inline
def _fill_tracks(tables: Tables, intervals: int, usual_trip: float) -> None:
    """Fill the track of each part that an arm can take. A spare node at its end allows rounding."""
    for arm in range(2):
        for part in range(tables.arrays.parts):
            if tables.arrays.can_take[arm, part]:
                spacing = _fill_angles(tables, arm, part, intervals, usual_trip)
                _fill_times(tables, arm, part, intervals, spacing, usual_trip)


@inline
def _fill_angles(tables: Tables, arm: int, part: int, intervals: int, usual_trip: float) -> float:
    """Set the track's ends and the angles at its nodes. Returns the nodes' spacing."""
    arrays, track = tables.arrays, tables.tracks[arm, part]
    body, y, placing = arrays.arms[arm], arrays.y[part], arrays.place_time[part]
    enters, leaves = arrays.window_start[arm, part], arrays.window_end[arm, part]
    # A target upstream of `start` has not entered the window by the time the arm could be there.
    lead = move_time(arrays, arm, joints(body, enters, y), part)
    track["start"] = enters - arrays.speed * (usual_trip or lead) - TOLERANCE
    track["end"] = leaves - _EDGE if arrays.speed else leaves + TOLERANCE
    # The times to meet a target bend where it gets away, and would interpolate too short there.
    chase = move_time(arrays, arm, joints(body, track["end"] - arrays.speed * placing, y), part)
    track["head_start"] = arrays.speed * ((usual_trip or chase) + placing)
    spacing: float = (leaves + TOLERANCE - track["start"]) / intervals
    track["nodes_per_metre"] = 1 / spacing
    for index in range(intervals + 2):
        node = tables.nodes[track["node"] + index]
        x = track["start"] + min(index, intervals) * spacing
        node["shoulder"], node["elbow"] = joints(body, x, y)
    return spacing


@inline
def _fill_times(
    tables: Tables, arm: int, part: int, intervals: int, spacing: float, usual_trip: float
) -> None:
    """Chase a target from each node, with the time of the node before as the first guess."""
    arrays, track = tables.arrays, tables.tracks[arm, part]
    travel = shoulder = elbow = usual_trip
    for index in range(intervals + 2):
        for _ in range(0 if usual_trip else _MOST_AIMS_IN_A_TABLE):
            x = track["start"] + index * spacing + arrays.speed * travel
            angles = tables.angles_at(arm, part, min(x, arrays.window_end[arm, part]))
            shoulder, elbow = joint_times(arrays, arm, angles, part)
            previous, travel = travel, max(shoulder, elbow)
            if abs(travel - previous) * arrays.speed < _AIMED_IN_A_TABLE:
                break
        node = tables.nodes[track["node"] + index]
        node["shoulder_time"], node["elbow_time"] = shoulder, elbow
