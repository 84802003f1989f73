"""The arms' angles during a step, and the distance between them.

Nothing here branches or calls a library, so that a loop over moments is compiled to vectors.
"""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, Pair, stop_angles, target_x
from duoplan.planners.kernels.model.step import Timer, Times, Work
from duoplan.planners.model.kinematics import Angles


class Turn(NamedTuple):
    """One joint's part in a move. The acceleration and the peak speed have the turn's sign."""

    acceleration: float
    peak: float
    ramp: float
    brakes_at: float


class Joint(NamedTuple):
    """One joint's motion in a step: a turn out to the target, a drift, and a turn back."""

    start: float
    out: Turn
    drift: float
    """Its mean speed while the arm follows the belt."""
    back: Turn


class Trajectory(NamedTuple):
    """One arm's motion in a step."""

    sets_off: float
    """When it leaves its stop."""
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
def _new_turn(motor: np.void, angle: float) -> Turn:
    """The fastest profile for a turn by this signed angle."""
    ramp = math.sqrt(min(abs(angle), motor["ramp"]) * motor["inverse_acceleration"])
    cruise = max(abs(angle) - motor["ramp"], 0.0) * motor["inverse_speed"]
    acceleration = math.copysign(motor["acceleration"], angle)
    return Turn(acceleration, acceleration * ramp, ramp, ramp + cruise)


@inline
def _new_joint(motor: np.void, angles: tuple[float, float, float, float], follows: float) -> Joint:
    """`angles` are at its stop, at its arrival, when it is done, and at its next stop."""
    return Joint(
        angles[0],
        _new_turn(motor, angles[1] - angles[0]),
        (angles[2] - angles[1]) / max(follows, 1e-12),
        _new_turn(motor, angles[3] - angles[2]),
    )


@inline
def on_target(timer: Timer, arm: int, work: Work, time: float) -> Angles:
    """The angles of an arm that is over its target at this time. An idle arm is at park."""
    part = work.parts[arm]
    if part == timer.arrays.idle:
        return stop_angles(timer.arrays, arm, part)
    return timer.angles_at(arm, part, target_x(timer.arrays, part, work.pieces[arm], time))


@inline
def new_trajectory(timer: Timer, arm: int, start: float, work: Work, times: Times) -> Trajectory:
    """How the arm moves in a step that has been timed."""
    arrays, part = timer.arrays, work.parts[arm]
    arrival, done = times.arrival[arm], times.done[arm]
    first, last = stop_angles(arrays, arm, part), stop_angles(arrays, arm, work.following[arm])
    arriving, leaving = on_target(timer, arm, work, arrival), on_target(timer, arm, work, done)
    shoulder = first[0], arriving[0], leaving[0], last[0]
    elbow = first[1], arriving[1], leaving[1], last[1]
    return Trajectory(
        done if part == arrays.idle else start + arrays.pick_time[part],
        arrival,
        done,
        _new_joint(arrays.motors[arm, 0], shoulder, done - arrival),
        _new_joint(arrays.motors[arm, 1], elbow, done - arrival),
    )


@inline
def _low(one: float, other: float) -> float:
    """The lesser, without the care for NaN that would keep `min` from becoming a vector."""
    return one if one < other else other


@inline
def _clamped(value: float, most: float) -> float:
    """The value, held between 0 and `most`."""
    return _low(value if value > 0.0 else 0.0, most)


@inline
def _turned(turn: Turn, elapsed: float) -> float:
    """The angle that the joint has turned so many seconds after it set off."""
    speeding, braking = _clamped(elapsed, turn.ramp), _clamped(elapsed - turn.brakes_at, turn.ramp)
    at_peak = _clamped(elapsed, turn.brakes_at) - speeding + braking
    return 0.5 * turn.acceleration * (speeding * speeding - braking * braking) + turn.peak * at_peak


@inline
def _angle(path: Trajectory, joint: Joint, time: float) -> float:
    """The joint's angle at that time."""
    followed = joint.drift * _clamped(time - path.arrival, path.done - path.arrival)
    out, back = _turned(joint.out, time - path.sets_off), _turned(joint.back, time - path.done)
    return joint.start + out + followed + back


@inline
def angles_on(path: Trajectory, time: float) -> Angles:
    """The arm's angles. They are exact, but for the time in which it follows the belt."""
    return _angle(path, path.shoulder, time), _angle(path, path.elbow, time)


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
    """An arm's geometry as plain numbers. A loop that read it from an array would not vectorise."""

    x: float
    y: float
    l1: float
    l2: float
    heading: float


@inline
def bodies(arrays: Arrays) -> tuple[Body, Body]:
    """Those of A and B."""
    a, b = arrays.arms[0], arrays.arms[1]
    return (
        Body(a["x"], a["y"], a["l1"], a["l2"], a["heading"]),
        Body(b["x"], b["y"], b["l1"], b["l2"], b["heading"]),
    )


@inline
def _tip(link: Link) -> tuple[float, float]:
    """The link's far end."""
    return link.x + link.length * link.cosine, link.y + link.length * link.sine


@inline
def _links(body: Body, angles: Angles) -> tuple[Link, Link]:
    """The upper link and the forearm, by forward kinematics."""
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
    """Between the nearest links of the two arms at these angles; 0 if two cross."""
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


@called
def clashes_anyway(arrays: Arrays, work: Work, needed: float) -> bool:
    """Whether the arms are too near at the step's start or end, whatever the workpieces."""
    return stops_clash(arrays, work.parts, needed) or stops_clash(arrays, work.following, needed)
