"""A station as the arrays that kernels read."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.geometry import (
    ARM,
    JOINT,
    arm_record,
    joint_records,
    joints,
    turn_time,
)
from duoplan.planners.model.kinematics import Angles
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.station import Station

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]
Pair = tuple[int, int]


class Arrays(NamedTuple):
    """Arrays by part have one more entry, for an idle arm. It takes no time, and stops at park."""

    parts: int
    """How many there are, like `steps` and `workpieces`."""
    steps: int
    workpieces: int
    idle: int
    """What an order holds for an arm that idles: the index after the last part's."""
    gap: int
    """The least mB − mA; equal to `workpieces` if the arms never work in one step."""
    place_together: bool
    """Whether the station has `sync: place`."""
    pitch: float
    speed: float
    apart: float
    """The sum of the radii; 0 if rule 6 does not apply."""
    ordered: bool
    """Whether rule 7 applies."""
    arms: NDArray[np.void]
    motors: NDArray[np.void]
    """[arm, joint]"""
    can_take: Flags
    """[arm, part]"""
    shared: Flags
    """[part], like `pick_time` and `place_time`."""
    pick_time: Floats
    place_time: Floats
    feeder: Ints
    """[part]: an index into `Station.feeders`, or one past the last for `idle`."""
    stop: Floats
    """[arm, part, joint]: the angles at the part's feeder."""
    x: Floats
    """[part]: its place on the first workpiece at time 0."""
    y: Floats
    window_start: Floats
    """[arm, part]"""
    window_end: Floats


def build_arrays(station: Station, steps: int | None = None) -> Arrays:
    """For plans of so many steps; by default, the fewest."""
    zones, belt, parts = station.zones, station.conveyor, len(station.parts)
    feeder_index = {feeder.name: index for index, feeder in enumerate(station.feeders)}
    feeder = [*(feeder_index[part.feeder] for part in station.parts), len(station.feeders)]
    places = np.array([*(part.offset for part in station.parts), (0.0, 0.0)]) + belt.first
    arms = np.array([arm_record(station.arms[arm]) for arm in ARMS], dtype=ARM)
    across = places[:, 1] - arms["y"][:, None]
    half_window = np.sqrt(np.maximum(arms["far"][:, None] ** 2 - across**2, 0.0))
    feeders = [feeder.at for feeder in station.feeders]
    parks = [station.arms[arm].park or station.arms[arm].base for arm in ARMS]
    stops = np.array([[*feeders, park] for park in parks])
    arrays = Arrays(
        parts=parts,
        steps=0,
        workpieces=belt.workpieces,
        idle=parts,
        gap=belt.workpieces if zones.gap is None else zones.gap,
        place_together=station.sync == "place",
        pitch=belt.pitch,
        speed=belt.speed,
        apart=station.arms.apart,
        ordered=bool(station.precedence),
        arms=arms,
        motors=np.array([joint_records(station.arms[arm]) for arm in ARMS], dtype=JOINT),
        can_take=np.array([(*zones.can_take[arm], False) for arm in ARMS]),
        shared=np.array((*zones.shared, False)),
        pick_time=np.array([*map(station.pick_time_of, station.parts), 0.0]),
        place_time=np.array([*map(station.place_time_of, station.parts), 0.0]),
        feeder=np.array(feeder, dtype=np.int32),
        stop=_angles_at(arms, stops).take(feeder, axis=1),
        x=places[:, 0].copy(),
        y=places[:, 1].copy(),
        window_start=arms["x"][:, None] - half_window,
        window_end=arms["x"][:, None] + half_window,
    )
    return with_steps(station, arrays, steps or zones.steps)


def with_steps(station: Station, arrays: Arrays, steps: int) -> Arrays:
    """The same arrays for plans of another length, which decides whether an arm may idle."""
    can_take = arrays.can_take.copy()
    can_take[:, -1] = [
        station.arms[arm].park is not None and station.zones.may_idle(arm, steps) for arm in ARMS
    ]
    return arrays._replace(steps=steps, can_take=can_take)


def in_reach(arrays: Arrays) -> float:
    """How many workpieces the longest window holds. The time to cost a step grows with it."""
    longest = float((arrays.window_end - arrays.window_start)[:, :-1].max())
    return min(longest / arrays.pitch, arrays.workpieces)


def _angles_at(arms: NDArray[np.void], points: Floats) -> Floats:
    """[arm, point, joint], from [arm, point, x or y]."""
    angles = np.empty_like(points)
    _fill_angles(arms, points, angles)
    return angles


@inline
def _fill_angles(arms: NDArray[np.void], points: Floats, angles: Floats) -> None:
    """The compiled loop of `_angles_at`."""
    for arm in range(2):
        for index in range(points.shape[1]):
            x, y = points[arm, index, 0], points[arm, index, 1]
            angles[arm, index, 0], angles[arm, index, 1] = joints(arms[arm], x, y)


@inline
def pair_in(order: Ints, step: int) -> Pair:
    """A step's parts.

    Numba tests every index for being negative, unless it can tell that it is not. Going through
    unsigned types tells it, here and wherever the parts are used as indices.
    """
    row = np.uint64(step)
    return int(np.int64(np.uint32(order[row, 0]))), int(np.int64(np.uint32(order[row, 1])))


@inline
def following_in(order: Ints, step: int) -> Pair:
    """The parts of the next step. After the last comes the first."""
    return pair_in(order, step + 1 if step + 1 < len(order) else 0)


@inline
def stop_angles(arrays: Arrays, arm: int, part: int) -> Angles:
    """The angles at the part's feeder, or at park for `idle`."""
    return arrays.stop[arm, part, 0], arrays.stop[arm, part, 1]


@inline
def target_x(arrays: Arrays, part: int, workpiece: int, time: float) -> float:
    """Where along the belt the part's place on that workpiece is at that time (eq. 11)."""
    x: float = arrays.x[part] + workpiece * arrays.pitch + arrays.speed * time
    return x


@inline
def takt_of(arrays: Arrays) -> float:
    """The time in which the belt advances one pitch; infinite if it is stopped."""
    return arrays.pitch / arrays.speed if arrays.speed else np.inf


@inline
def move_time(arrays: Arrays, arm: int, angles: Angles, part: int) -> float:
    """The time of a move between these angles and the part's stop, either way (eq. 8)."""
    shoulder, elbow = joint_times(arrays, arm, angles, part)
    return max(shoulder, elbow)


@inline
def joint_times(arrays: Arrays, arm: int, angles: Angles, part: int) -> tuple[float, float]:
    """How long the shoulder and the elbow each take in that move."""
    stop = stop_angles(arrays, arm, part)
    return (
        turn_time(arrays.motors[arm, 0], abs(angles[0] - stop[0])),
        turn_time(arrays.motors[arm, 1], abs(angles[1] - stop[1])),
    )
