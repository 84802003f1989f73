"""An arm's inverse kinematics, and how long its joints take to turn."""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.model.kinematics import STRAIGHT_BEHIND, Angles, joint_limits
from duoplan.planners.model.layout import Arm
from duoplan.planners.model.motion import following_factor

_ARM_FIELDS = "x", "y", "l1", "l2", "far", "elbow_sign", "heading", "following_factor"
ARM = np.dtype([(name, float) for name in _ARM_FIELDS])
# A joint turns up to `ramp` radians without reaching its top speed. Inverses spare the divisions.
_JOINT_FIELDS = "ramp", "acceleration", "inverse_acceleration", "inverse_speed"
JOINT = np.dtype([(name, float) for name in _JOINT_FIELDS])


def arm_record(arm: Arm) -> tuple[float, ...]:
    """The fields of ARM."""
    sign, heading = 1.0 if arm.elbow == "right" else -1.0, math.radians(arm.heading % 360)
    return *arm.base, *arm.links, arm.reach[1], sign, heading, following_factor(arm)


def joint_records(arm: Arm) -> list[tuple[float, ...]]:
    """The fields of JOINT, for the shoulder and the elbow."""
    limits = (joint_limits(arm, joint) for joint in range(2))
    return [
        (speed**2 / acceleration, acceleration, 1 / acceleration, 1 / speed)
        for acceleration, speed in limits
    ]


@inline
def joints(arm: np.void, x: float, y: float) -> Angles:
    """The angles that put the gripper at this point."""
    dx, dy = x - arm["x"], y - arm["y"]
    bend, elbow = bend_and_elbow(arm, dx * dx + dy * dy)
    return bearing(arm, dx, dy) - bend, elbow


@inline
def bearing(arm: np.void, dx: float, dy: float) -> float:
    """The direction of a point so far from the base, measured from the heading, in (−π, π]."""
    angle: float = math.atan2(dy, dx) - arm["heading"]
    angle -= math.tau * math.floor(angle / math.tau + 0.5)
    return angle if abs(angle) < STRAIGHT_BEHIND else math.pi


@inline
def bend_and_elbow(arm: np.void, squared_distance: float) -> tuple[float, float]:
    """The two angles that depend only on the gripper's distance from the base.

    The bend is that from the upper link to the line between the base and the gripper.
    """
    l1, l2, sign = arm["l1"], arm["l2"], arm["elbow_sign"]
    cosine = min(max((squared_distance - l1 * l1 - l2 * l2) / (2 * l1 * l2), -1.0), 1.0)
    sine = sign * math.sqrt(1 - cosine * cosine)
    return math.atan2(l2 * sine, l1 + l2 * cosine), sign * math.acos(cosine)


@inline
def turn_time(motor: np.void, turn: float) -> float:
    """Full acceleration, then a cruise if the top speed is reached, then full braking (eq. 7)."""
    ramp = min(turn, motor["ramp"])
    cruise: float = (turn - ramp) * motor["inverse_speed"]
    return 2 * math.sqrt(ramp * motor["inverse_acceleration"]) + cruise
