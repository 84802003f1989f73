"""Where an arm reaches, and how long it takes to move."""

import math

from duoplan.planners.model.layout import Arm, Point

TOLERANCE = 1e-9
STRAIGHT_BEHIND = math.pi - TOLERANCE
"""A bearing this far from the heading, to either side, counts as +π.

Rounding would otherwise decide which way round an arm swings to a feeder behind it.
"""
Angles = tuple[float, float]
"""The shoulder's, from the heading, and the elbow's."""


def in_ring(arm: Arm, point: Point) -> bool:
    near, far = arm.reach
    return near - TOLERANCE <= math.dist(arm.base, point) <= far + TOLERANCE


def window(arm: Arm, y: float) -> tuple[float, float] | None:
    """The first and last x of the track at `y` within the arm's reach, if it reaches it."""
    far, across = arm.reach[1], abs(y - arm.base[1])
    if across > far + TOLERANCE:
        return None
    half = math.sqrt(max(far**2 - across**2, 0.0))
    return arm.base[0] - half, arm.base[0] + half


def heading_of(arm: Arm) -> float:
    """In radians. Whole turns are taken off first, as they would cost precision."""
    return math.radians(math.fmod(arm.heading, 360))


def joints(arm: Arm, point: Point) -> Angles:
    """The shoulder angle, from the heading, and the elbow angle that put the gripper there."""
    dx, dy = point[0] - arm.base[0], point[1] - arm.base[1]
    l1, l2 = arm.links
    cosine = (dx * dx + dy * dy - l1 * l1 - l2 * l2) / (2 * l1 * l2)
    elbow = math.acos(min(max(cosine, -1.0), 1.0)) * (1 if arm.elbow == "right" else -1)
    bearing = math.remainder(math.atan2(dy, dx) - heading_of(arm), math.tau)
    if abs(bearing) >= STRAIGHT_BEHIND:
        bearing = math.pi
    return bearing - math.atan2(l2 * math.sin(elbow), l1 + l2 * math.cos(elbow)), elbow


def shoulder_angle(arm: Arm, point: Point) -> float:
    """In degrees from the heading, as `shoulder_range` is."""
    return math.degrees(joints(arm, point)[0])


def turns_to(arm: Arm, point: Point) -> bool:
    """Whether the shoulder's range lets the gripper stand at this point of the ring."""
    if arm.shoulder_range is None:
        return True
    low, high = arm.shoulder_range
    return low - TOLERANCE <= shoulder_angle(arm, point) <= high + TOLERANCE


def shoulder_extremes(arm: Arm, y: float) -> list[Point]:
    """Points of the window at `y`, among which are the two where the shoulder turns furthest.

    They are its ends, and the points at which the shoulder turns back. There the elbow alone
    follows the track, so the forearm stands at a right angle to it.
    """
    if (span := window(arm, y)) is None:
        return []
    xs, (l1, l2) = list(span), arm.links
    for elbow_y in (y - arm.base[1] - l2, y - arm.base[1] + l2):
        if abs(elbow_y) <= l1:
            along = math.sqrt(l1**2 - elbow_y**2)
            xs += [arm.base[0] - along, arm.base[0] + along]
    return [(x, y) for x in xs if span[0] <= x <= span[1]]


def joint_limits(arm: Arm, joint: int) -> tuple[float, float]:
    """The joint's acceleration and its top speed, which may be infinite."""
    top_speed = arm.max_speed[joint] if arm.max_speed else math.inf
    if arm.acceleration:
        return arm.acceleration[joint], top_speed
    assert arm.torque, "an arm without an acceleration is refused unless it has a torque"
    assert arm.inertia, "and an inertia"
    return arm.torque[joint] / arm.inertia[joint], top_speed


def joint_time(turn: float, acceleration: float, top_speed: float) -> float:
    """Full acceleration, then a cruise if the top speed is reached, then full braking."""
    if turn > top_speed**2 / acceleration:
        return turn / top_speed + top_speed / acceleration
    return 2 * math.sqrt(turn / acceleration)


def move_time(arm: Arm, start: Angles, end: Angles) -> float:
    """The slower joint's time."""
    return max(
        joint_time(abs(end[0] - start[0]), *joint_limits(arm, 0)),
        joint_time(abs(end[1] - start[1]), *joint_limits(arm, 1)),
    )
