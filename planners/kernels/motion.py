"""The arms' angles during a step, and the distance between them.

Nothing here branches or calls a library, so that a loop over moments is compiled to vectors.
"""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.arrays import Angles, Arrays, Pair, stop_angles
from duoplan.planners.kernels.compile import inline


class Work(NamedTuple):
    """All that a step's motion depends on, but for its start."""

    parts: Pair
    pieces: Pair
    following: Pair


class Turn(NamedTuple):
    """One joint's part in a move. The acceleration and the peak speed have the turn's sign."""

    acceleration: float
    peak: float
    ramp: float
    brakes_at: float


class Joint(NamedTuple):
    start: float
    out: Turn
    drift: float
    """Its mean speed while the arm follows the belt."""
    back: Turn


class Leg(NamedTuple):
    """One arm's motion in a step."""

    picked: float
    arrival: float
    done: float
    shoulder: Joint
    elbow: Joint


class Link(NamedTuple):
    x: float
    y: float
    cosine: float
    sine: float
    length: float


@inline
def new_turn(arrays: Arrays, arm: int, joint: int, angle: float) -> Turn:
    motor = arrays.motors[arm, joint]
    ramp = math.sqrt(min(abs(angle), motor["ramp"]) * motor["inverse_acceleration"])
    cruise = max(abs(angle) - motor["ramp"], 0.0) * motor["inverse_speed"]
    acceleration = math.copysign(motor["acceleration"], angle)
    return Turn(acceleration, acceleration * ramp, ramp, ramp + cruise)


@inline
def new_joint(
    arrays: Arrays, arm: int, joint: int, angles: tuple[float, float, float, float], follows: float
) -> Joint:
    """`angles` are at its stop, at its arrival, when it is done, and at its next stop."""
    return Joint(
        angles[0],
        new_turn(arrays, arm, joint, angles[1] - angles[0]),
        (angles[2] - angles[1]) / max(follows, 1e-12),
        new_turn(arrays, arm, joint, angles[3] - angles[2]),
    )


@inline
def new_leg(
    arrays: Arrays,
    arm: int,
    work: Work,
    times: tuple[float, float, float],
    arriving: Angles,
    leaving: Angles,
) -> Leg:
    """`times` are the step's start, the arm's arrival, and when it is done."""
    start, arrival, done = times
    first, last = (
        stop_angles(arrays, arm, work.parts[arm]),
        stop_angles(arrays, arm, work.following[arm]),
    )
    return Leg(
        start + arrays.pick_time,
        arrival,
        done,
        new_joint(arrays, arm, 0, (first[0], arriving[0], leaving[0], last[0]), done - arrival),
        new_joint(arrays, arm, 1, (first[1], arriving[1], leaving[1], last[1]), done - arrival),
    )


@inline
def _low(one: float, other: float) -> float:
    return one if one < other else other


@inline
def _clamped(value: float, most: float) -> float:
    return _low(value if value > 0.0 else 0.0, most)


@inline
def _turned(turn: Turn, elapsed: float) -> float:
    speeding, braking = _clamped(elapsed, turn.ramp), _clamped(elapsed - turn.brakes_at, turn.ramp)
    at_peak = _clamped(elapsed, turn.brakes_at) - speeding + braking
    return 0.5 * turn.acceleration * (speeding * speeding - braking * braking) + turn.peak * at_peak


@inline
def _angle(leg: Leg, joint: Joint, time: float) -> float:
    followed = joint.drift * _clamped(time - leg.arrival, leg.done - leg.arrival)
    out, back = _turned(joint.out, time - leg.picked), _turned(joint.back, time - leg.done)
    return joint.start + out + followed + back


@inline
def leg_angles(leg: Leg, time: float) -> Angles:
    """Exact, but for the time between the arrival and being done."""
    return _angle(leg, leg.shoulder, time), _angle(leg, leg.elbow, time)


@inline
def peak_speed(arrays: Arrays, arm: int, shoulder: Turn, elbow: Turn) -> float:
    """No point of the arm is faster in this move."""
    body = arrays.arms[arm]
    speed: float = (body["l1"] + body["l2"]) * abs(shoulder.peak) + body["l2"] * abs(elbow.peak)
    return speed


@inline
def _direction(angle: float) -> tuple[float, float]:
    """The cosine and the sine to 1e-8: Taylor's series of a quarter of the angle, doubled twice."""
    x = 0.25 * (angle - math.tau * np.rint(angle * (1 / math.tau)))
    square = x * x
    sine = 1 / 120 + square * (-1 / 5040 + square * (1 / 362880))
    sine = x * (1 + square * (-1 / 6 + square * sine))
    cosine = 1 / 24 + square * (-1 / 720 + square * (1 / 40320 - square * (1 / 3628800)))
    cosine = 1 + square * (-0.5 + square * cosine)
    cosine, sine = cosine * cosine - sine * sine, 2 * sine * cosine
    return cosine * cosine - sine * sine, 2 * sine * cosine


class Body(NamedTuple):
    """Read from the arrays before a loop, which could otherwise not be sure that it stays."""

    x: float
    y: float
    l1: float
    l2: float
    heading: float


@inline
def bodies(arrays: Arrays) -> tuple[Body, Body]:
    a, b = arrays.arms[0], arrays.arms[1]
    return (
        Body(a["x"], a["y"], a["l1"], a["l2"], a["heading"]),
        Body(b["x"], b["y"], b["l1"], b["l2"], b["heading"]),
    )


@inline
def _tip(link: Link) -> tuple[float, float]:
    return link.x + link.length * link.cosine, link.y + link.length * link.sine


@inline
def _links(body: Body, angles: Angles) -> tuple[Link, Link]:
    cosine, sine = _direction(body.heading + angles[0])
    upper = Link(body.x, body.y, cosine, sine, body.l1)
    x, y = _tip(upper)
    cosine, sine = _direction(body.heading + angles[0] + angles[1])
    return upper, Link(x, y, cosine, sine, body.l2)


@inline
def _to_point(link: Link, x: float, y: float) -> tuple[float, float]:
    """The squared distance, and how far the point is to the left of the link's line."""
    dx, dy = x - link.x, y - link.y
    along, across = dx * link.cosine + dy * link.sine, dy * link.cosine - dx * link.sine
    beyond = along - _clamped(along, link.length)
    return beyond * beyond + across * across, across


@inline
def _to_arm(link: Link, arm: tuple[Link, Link]) -> tuple[float, bool, bool]:
    """The squared distance to the nearest joint, and which links straddle this one's line."""
    x, y = _tip(arm[1])
    base, elbow = _to_point(link, arm[0].x, arm[0].y), _to_point(link, arm[1].x, arm[1].y)
    gripper = _to_point(link, x, y)
    nearest = _low(base[0], _low(elbow[0], gripper[0]))
    return nearest, base[1] * elbow[1] < 0, elbow[1] * gripper[1] < 0


@inline
def squared_distance(arms: tuple[Body, Body], of_a: Angles, of_b: Angles) -> float:
    a, b = _links(arms[0], of_a), _links(arms[1], of_b)
    a1, a2, b1, b2 = _to_arm(a[0], b), _to_arm(a[1], b), _to_arm(b[0], a), _to_arm(b[1], a)
    cross = (a1[1] & b1[1]) | (a1[2] & b2[1]) | (a2[1] & b1[2]) | (a2[2] & b2[2])
    nearest = _low(_low(a1[0], a2[0]), _low(b1[0], b2[0]))
    return 0.0 if cross else nearest


@inline
def stops_clash(arrays: Arrays, parts: Pair, needed: float) -> bool:
    """Whether the arms are nearer than `needed` when they stand at these parts' stops."""
    of_a, of_b = stop_angles(arrays, 0, parts[0]), stop_angles(arrays, 1, parts[1])
    return squared_distance(bodies(arrays), of_a, of_b) < needed * needed
