"""Where an arm's links are at any moment. Points are complex numbers, x + iy, in arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.model.kinematics import STRAIGHT_BEHIND, heading_of, joint_limits
from duoplan.planners.model.layout import Arm, Point
from duoplan.planners.model.slopes import turn_rates

Kind = Literal["pick", "travel", "wait", "place", "return"]
Floats = NDArray[np.float64]
Points = NDArray[np.complex128]


@dataclass(frozen=True, slots=True)
class Activity:
    """One stretch of an arm's timeline.

    Attributes:
        step: Counts from 0.
        kind: `pick`, `travel`, `wait`, `place` or `return`. In a `place`, and in a `wait` just
            before one, the gripper follows the belt.
        start: In seconds from the start of the cycle, like `end`.
        part: Its name; None for an idle arm.
        workpiece: Counts from 1; None for an idle arm.
        origin: The gripper's (x, y) at the start, in metres; `destination` is that at the end.
    """

    step: int
    kind: Kind
    start: float
    end: float
    part: str | None
    workpiece: int | None
    origin: Point
    destination: Point


class Poses(NamedTuple):
    links: Points
    """[base or elbow or gripper, ...]"""
    travel: Floats
    """Likewise: the joint has come no further since its activity began. The gripper's bound holds
    for every point of the arm."""


class Motion:
    """An arm that follows its timeline."""

    def __init__(self, arm: Arm, timeline: Sequence[Activity]) -> None:
        self._arm = arm
        if not timeline and arm.park:  # It idles through a cycle that takes no time.
            timeline = [Activity(0, "wait", 0.0, 0.0, None, None, arm.park, arm.park)]
        rows = np.array([(a.start, a.end, a.step, *a.origin, *a.destination) for a in timeline]).T
        self.starts, self.steps = rows[0], rows[2].astype(int)
        self._moves = np.array([a.kind in ("travel", "return") for a in timeline])
        self._origins = rows[3] + 1j * rows[4]
        shifts = rows[5] + 1j * rows[6] - self._origins
        self._drifts = shifts / np.maximum(rows[1] - rows[0], 1e-12) * ~self._moves
        self._first = _joints(arm, self._origins)
        self._turns = (_joints(arm, self._origins + shifts) - self._first) * self._moves

    def activity_at(self, times: Floats) -> NDArray[np.intp]:
        return np.searchsorted(self.starts, times, side="right") - 1

    def poses(self, activity: NDArray[np.intp], times: Floats) -> Poses:
        """At `times`, of shape [row, column], each row within that `activity`."""
        arm, elapsed = self._arm, times - self.starts[activity, None]
        turns = self._turns[:, activity, None]
        turned = np.array([_turned(arm, joint, abs(turns[joint]), elapsed) for joint in range(2)])
        angles = self._first[:, activity, None] + np.sign(turns) * turned
        of_elbow, of_forearm = arm.links[0] * turned[0], arm.links[1] * turned.sum(axis=0)
        travel = np.array([np.zeros_like(elapsed), of_elbow, of_elbow + of_forearm])
        if len(rows := np.flatnonzero(self._drifts[activity])):
            carried = self._drifts[activity[rows], None] * elapsed[rows]
            angles[:, rows] = _joints(arm, self._origins[activity[rows], None] + carried)
            travel[1:, rows] = following_factor(arm) * abs(carried)
        return Poses(_links(arm, angles), travel)


def following_factor(arm: Arm) -> float:
    """No point of an arm moves more than so many times as fast as its gripper: 1 / |sin θ2|."""
    return arm.links[0] * turn_rates(arm)[0]


def standing(arm: Arm, grippers: Sequence[Point]) -> Points:
    """[base or elbow or gripper, place]"""
    return _links(arm, _joints(arm, np.array([complex(*at) for at in grippers])))


def _joints(arm: Arm, grippers: Points) -> Floats:
    """Like `kinematics.joints`, for arrays."""
    l1, l2 = arm.links
    reach = (grippers - complex(*arm.base)) * np.exp(-1j * heading_of(arm))
    cosine = (abs(reach) ** 2 - l1 * l1 - l2 * l2) / (2 * l1 * l2)
    elbow = np.arccos(cosine.clip(-1, 1)) * (1 if arm.elbow == "right" else -1)
    bearing = np.angle(reach)
    bearing[abs(bearing) >= STRAIGHT_BEHIND] = np.pi
    return np.array([bearing - np.angle(l1 + l2 * np.exp(1j * elbow)), elbow])


def _links(arm: Arm, angles: Floats) -> Points:
    base, shoulder = complex(*arm.base), angles[0] + heading_of(arm)
    elbow = base + arm.links[0] * np.exp(1j * shoulder)
    gripper = elbow + arm.links[1] * np.exp(1j * (shoulder + angles[1]))
    return np.array([np.full_like(elbow, base), elbow, gripper])


def _turned(arm: Arm, joint: int, turn: Floats, elapsed: Floats) -> Floats:
    """How far the joint has come: it accelerates, cruises at its top speed, and brakes."""
    acceleration, top_speed = joint_limits(arm, joint)
    peak = np.minimum(np.sqrt(acceleration * turn), top_speed)
    ramp, brakes_at = peak / acceleration, turn / np.maximum(peak, 1e-300)
    speeding = np.minimum(elapsed, ramp)
    braking = np.minimum(np.maximum(elapsed - brakes_at, 0), ramp)
    at_peak = np.minimum(elapsed, brakes_at) - speeding + braking
    turned: Floats = acceleration * (speeding**2 - braking**2) / 2 + peak * at_peak
    return turned
