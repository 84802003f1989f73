"""The fastest belt on which a later start never ends a step sooner: v·|∂move/∂x| < 1."""

import math

import numpy as np

from duoplan.planners.model.kinematics import joint_limits, joints, window
from duoplan.planners.model.layout import ARMS, Arm, ArmName, Layout, Point
from duoplan.planners.model.zones import Zones, find_zones, serves

_SAMPLED_TRACKS = 24
_SAMPLES_A_TRACK = 1024


def stops(layout: Layout, arm: ArmName) -> dict[str, Point]:
    """The places off the belt to which the arm moves, by their key in the station file."""
    places = {
        f"feeders[{index}].at ({feeder.name!r})": feeder.at
        for index, feeder in enumerate(layout.feeders)
        if serves(layout, arm, feeder)
    }
    if park := layout.arms[arm].park:
        places[f"arms.{arm}.park"] = park
    return places


def tracks(layout: Layout, zones: Zones, arm: ArmName) -> dict[float, str]:
    """The y of each track that the arm would use, ascending, with a part that travels on it."""
    parts = zip(layout.parts, zones.can_take[arm], strict=True)
    return dict(sorted((layout.target(part)[1], part.name) for part, takes in parts if takes))


def speed_limit(layout: Layout) -> float:
    """The belt speed from which the station is refused, found by sampling the slope."""
    zones = find_zones(layout)
    slope = max(_sampled_slope(layout, zones, arm) for arm in ARMS)
    return 1 / slope if slope else math.inf


def turn_rates(arm: Arm) -> tuple[float, float]:
    """Upper bounds, from the inverse Jacobian, on each joint's radians a metre inside the ring."""
    l1, l2 = arm.links
    sine = min(math.sqrt(1 - ((r * r - l1 * l1 - l2 * l2) / (2 * l1 * l2)) ** 2) for r in arm.reach)
    return 1 / (l1 * sine), arm.reach[1] / (l1 * l2 * sine)


def slope_bound(arm: Arm, distance: float) -> float:
    """A sure upper bound on |∂move/∂x| for moves that span at least `distance`."""
    l1, l2 = arm.links
    limits = joint_limits(arm, 0), joint_limits(arm, 1)
    # In a time T a joint turns at most a·T²/4, so covering the distance takes at least this.
    shortest = 2 * math.sqrt(distance / ((l1 + l2) * limits[0][0] + l2 * limits[1][0]))
    return max(
        rate * max(2 / (acceleration * shortest), 1 / top_speed)
        for rate, (acceleration, top_speed) in zip(turn_rates(arm), limits, strict=True)
    )


def _sampled_slope(layout: Layout, zones: Zones, name: ArmName) -> float:
    arm = layout.arms[name]
    ys = list(tracks(layout, zones, name))
    # Stops within a few milliradians of each other have the same slopes.
    angles = np.array([joints(arm, at) for at in stops(layout, name).values()]).reshape(-1, 2)
    angles = angles[np.unique((angles / 0.005).round(), axis=0, return_index=True)[1]]
    steepest = 0.0
    for y in _spread(ys):
        first, last = window(arm, y) or (0.0, 0.0)
        if last - first < 1e-6:
            continue
        # Cosine spacing is dense at the window's ends, where the elbow turns fastest.
        xs = first + (last - first) * (1 - np.cos(np.linspace(0, np.pi, _SAMPLES_A_TRACK))) / 2
        turns = np.abs(np.array([joints(arm, (x, y)) for x in xs.tolist()]) - angles[:, None])
        moves = np.maximum(*(joint_times(turns[..., j], *joint_limits(arm, j)) for j in (0, 1)))
        steepest = max(steepest, float(np.abs(np.diff(moves) / np.diff(xs)).max()))
    return steepest


def _spread(ys: list[float]) -> list[float]:
    if len(ys) <= _SAMPLED_TRACKS:
        return ys
    even = np.searchsorted(ys, np.linspace(ys[0], ys[-1], _SAMPLED_TRACKS))
    return [ys[index] for index in np.unique(even)]


def joint_times(turns: np.ndarray, acceleration: float, top_speed: float) -> np.ndarray:
    ramps = np.minimum(turns, top_speed**2 / acceleration)
    times: np.ndarray = 2 * np.sqrt(ramps / acceleration) + (turns - ramps) / top_speed
    return times
