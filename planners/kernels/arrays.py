"""A station as arrays, and the arms' kinematics on them."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compile import inline, kernel
from duoplan.planners.model import kinematics
from duoplan.planners.model.kinematics import STRAIGHT_BEHIND
from duoplan.planners.model.layout import ARMS, Arm
from duoplan.planners.model.motion import following_factor
from duoplan.planners.model.station import Station

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]
Angles = tuple[float, float]
Pair = tuple[int, int]

_ARM_FIELDS = "x", "y", "l1", "l2", "far", "elbow_sign", "heading", "following_factor"
ARM = np.dtype([(name, float) for name in _ARM_FIELDS])
# A joint turns up to `ramp` radians without reaching its top speed. Inverses spare the divisions.
_JOINT_FIELDS = "ramp", "acceleration", "inverse_acceleration", "inverse_speed"
JOINT = np.dtype([(name, float) for name in _JOINT_FIELDS])


class Arrays(NamedTuple):
    """Arrays by part have one more entry, at `idle`, whose stop is the arm's park."""

    idle: int
    steps: int
    workpieces: int
    gap: int
    """The least mB − mA; equal to `workpieces` if the arms never work in one step."""
    place_together: bool
    pitch: float
    speed: float
    pick_time: float
    place_time: float
    apart: float
    """The sum of the radii; 0 if rule 6 does not apply."""
    arms: NDArray[np.void]
    motors: NDArray[np.void]
    """[arm, joint]"""
    can_take: Flags
    """[arm, part]"""
    shared: Flags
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
    zones, belt = station.zones, station.conveyor
    feeder_index = {feeder.name: index for index, feeder in enumerate(station.feeders)}
    feeder = [*(feeder_index[part.feeder] for part in station.parts), len(station.feeders)]
    places = np.array([*(part.offset for part in station.parts), (0.0, 0.0)]) + belt.first
    arms = np.array([_arm_record(station.arms[arm]) for arm in ARMS], dtype=ARM)
    across = places[:, 1] - arms["y"][:, None]
    half_window = np.sqrt(np.maximum(arms["far"][:, None] ** 2 - across**2, 0.0))
    arrays = Arrays(
        idle=len(station.parts),
        steps=0,
        workpieces=belt.workpieces,
        gap=belt.workpieces if zones.gap is None else zones.gap,
        place_together=station.sync == "place",
        pitch=belt.pitch,
        speed=belt.speed,
        pick_time=station.pick_time,
        place_time=station.place_time,
        apart=station.arms.apart,
        arms=arms,
        motors=np.array([_joint_records(station.arms[arm]) for arm in ARMS], dtype=JOINT),
        can_take=np.array([(*zones.can_take[arm], False) for arm in ARMS]),
        shared=np.array((*zones.shared, False)),
        feeder=np.array(feeder, dtype=np.int32),
        stop=np.zeros((2, len(feeder), 2)),
        x=places[:, 0].copy(),
        y=places[:, 1].copy(),
        window_start=arms["x"][:, None] - half_window,
        window_end=arms["x"][:, None] + half_window,
    )
    feeders = [feeder.at for feeder in station.feeders]
    parks = [station.arms[arm].park or station.arms[arm].base for arm in ARMS]
    _fill_stops(arrays, np.array([[*feeders, park] for park in parks]))
    return with_steps(station, arrays, steps or zones.steps)


def with_steps(station: Station, arrays: Arrays, steps: int) -> Arrays:
    can_take = arrays.can_take.copy()
    can_take[:, -1] = [
        station.arms[arm].park is not None and station.zones.may_idle(arm, steps) for arm in ARMS
    ]
    return arrays._replace(steps=steps, can_take=can_take)


def _arm_record(arm: Arm) -> tuple[float, ...]:
    return (
        *arm.base,
        *arm.links,
        arm.reach[1],
        1.0 if arm.elbow == "right" else -1.0,
        kinematics.heading_of(arm),
        following_factor(arm),
    )


def _joint_records(arm: Arm) -> list[tuple[float, ...]]:
    limits = (kinematics.joint_limits(arm, joint) for joint in range(2))
    return [
        (speed**2 / acceleration, acceleration, 1 / acceleration, 1 / speed)
        for acceleration, speed in limits
    ]


@kernel
def _fill_stops(arrays: Arrays, points: Floats) -> None:
    for arm in range(2):
        for part in range(arrays.idle + 1):
            feeder = arrays.feeder[part]
            shoulder, elbow = joints(arrays, arm, points[arm, feeder, 0], points[arm, feeder, 1])
            arrays.stop[arm, part, 0], arrays.stop[arm, part, 1] = shoulder, elbow


@inline
def joints(arrays: Arrays, arm: int, x: float, y: float) -> Angles:
    body = arrays.arms[arm]
    dx, dy, l1, l2 = x - body["x"], y - body["y"], body["l1"], body["l2"]
    cosine = min(max((dx * dx + dy * dy - l1 * l1 - l2 * l2) / (2 * l1 * l2), -1.0), 1.0)
    sine = body["elbow_sign"] * math.sqrt(1 - cosine * cosine)
    shoulder = bearing(body["heading"], dx, dy) - math.atan2(l2 * sine, l1 + l2 * cosine)
    return shoulder, body["elbow_sign"] * math.acos(cosine)


@inline
def bearing(heading: float, dx: float, dy: float) -> float:
    angle = math.atan2(dy, dx) - heading
    angle -= math.tau * math.floor(angle / math.tau + 0.5)
    return angle if abs(angle) < STRAIGHT_BEHIND else math.pi


@inline
def joint_time(arrays: Arrays, arm: int, joint: int, angle: float, part: int) -> float:
    """The joint's time between this angle and the part's stop."""
    return turn_time(arrays, arm, joint, abs(angle - arrays.stop[arm, part, joint]))


@inline
def turn_time(arrays: Arrays, arm: int, joint: int, turn: float) -> float:
    motor = arrays.motors[arm, joint]
    ramp = min(turn, motor["ramp"])
    cruise: float = (turn - ramp) * motor["inverse_speed"]
    return 2 * math.sqrt(ramp * motor["inverse_acceleration"]) + cruise


@inline
def move_to_stop(arrays: Arrays, arm: int, angles: Angles, part: int) -> float:
    """The time of a move between these angles and the part's stop, either way."""
    shoulder = joint_time(arrays, arm, 0, angles[0], part)
    return max(shoulder, joint_time(arrays, arm, 1, angles[1], part))


@inline
def move_from_park(arrays: Arrays, arm: int, part: int) -> float:
    return move_to_stop(arrays, arm, stop_angles(arrays, arm, arrays.idle), part)


@inline
def stop_angles(arrays: Arrays, arm: int, part: int) -> Angles:
    return arrays.stop[arm, part, 0], arrays.stop[arm, part, 1]


@inline
def wide(number: int) -> int:
    """As a plain 64-bit integer, so that the kernel that takes it is compiled only once."""
    return int(np.int64(number))


@inline
def pair_in(rows: Ints, row: int) -> Pair:
    return wide(rows[row, 0]), wide(rows[row, 1])


@inline
def target_x(arrays: Arrays, part: int, workpiece: int, time: float) -> float:
    x: float = arrays.x[part] + workpiece * arrays.pitch + arrays.speed * time
    return x


@inline
def legal_pair(arrays: Arrays, a: int, b: int) -> bool:
    """Whether arm A may take `a` in the step in which B takes `b`."""
    # It has no branches, as the processor could not predict them.
    of_a, of_b = np.uint64(a), np.uint64(b)
    together = (arrays.gap < arrays.workpieces) & ~(arrays.shared[of_a] & arrays.shared[of_b])
    alone = (a == arrays.idle) | (b == arrays.idle)
    return bool(arrays.can_take[0, of_a] & arrays.can_take[1, of_b] & (a != b) & (together | alone))
