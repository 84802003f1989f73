"""The reasons for which a station whose fields are each valid is still refused."""

import math
from bisect import bisect

from duoplan.planners.model.kinematics import (
    TOLERANCE,
    in_ring,
    joint_limits,
    shoulder_angle,
    shoulder_extremes,
    turns_to,
)
from duoplan.planners.model.layout import ARMS, Arm, ArmName, Feeder, Layout
from duoplan.planners.model.slopes import slope_bound, speed_limit, stops, tracks
from duoplan.planners.model.zones import Zones, serves

TRACK_CLEARANCE = 0.02
"""Metres that a stop keeps from a track that its arm uses, on a moving belt."""
TOO_NEAR_A_TRACK = TRACK_CLEARANCE - TOLERANCE
_LONGEST = 20.0  # Metres. A longer link or a greater radius can only be a mistake.


def check_station(layout: Layout, zones: Zones) -> None:
    """Raise a ValueError that names the key and the value at fault."""
    _check_names(layout)
    for arm in ARMS:
        _check_arm(arm, layout.arms[arm])
    _check_radii(layout)
    _check_every_part_is_taken(layout, zones)
    for arm in ARMS:
        _check_tracks(layout, zones, arm)
        if layout.arms[arm].park is None and zones.may_idle(arm, zones.steps):
            raise ValueError(f"arms.{arm}.park: is missing, and a plan can leave arm {arm} idle")
    if layout.conveyor.speed:
        _check_belt_speed(layout, zones)


def _check_names(layout: Layout) -> None:
    for key in ("feeders", "parts"):
        seen = set()
        for index, entry in enumerate(getattr(layout, key)):
            if entry.name in seen:
                raise ValueError(f"{key}[{index}].name: {entry.name!r} is repeated")
            seen.add(entry.name)
    for index, part in enumerate(layout.parts):
        if part.feeder not in layout.feeder_by_name:
            raise ValueError(f"parts[{index}].feeder: there is no feeder {part.feeder!r}")


def _check_arm(name: ArmName, arm: Arm) -> None:
    (l1, l2), (near, far) = arm.links, arm.reach
    if max(arm.links) > _LONGEST:
        raise ValueError(f"arms.{name}.links: {list(arm.links)} is too long for an arm")
    if not abs(l1 - l2) + TOLERANCE < near < far < l1 + l2 - TOLERANCE:
        raise ValueError(
            f"arms.{name}.reach: {list(arm.reach)} must rise and lie strictly inside "
            f"({abs(l1 - l2):g}, {l1 + l2:g}), the span of the links"
        )
    if arm.park and not in_ring(arm, arm.park):
        raise ValueError(
            f"arms.{name}.park: {list(arm.park)} is {math.dist(arm.base, arm.park):.4g} m from the "
            f"base, outside the reach {list(arm.reach)}"
        )
    if arm.park and not turns_to(arm, arm.park):
        raise ValueError(
            f"arms.{name}.park: {list(arm.park)} needs the shoulder at "
            f"{shoulder_angle(arm, arm.park):.1f}°, outside {_its_range(arm)}"
        )
    _check_motors(name, arm)


def _check_motors(name: ArmName, arm: Arm) -> None:
    for key in ("inertia", "torque"):
        if arm.acceleration and (value := getattr(arm, key)):
            raise ValueError(
                f"arms.{name}.{key}: {list(value)} is given beside an acceleration; give either "
                "acceleration, or inertia and torque"
            )
        if not arm.acceleration and not getattr(arm, key):
            raise ValueError(
                f"arms.{name}.{key}: is missing; give inertia and torque, or acceleration"
            )
    if not all(1e-9 < limit < 1e15 or limit == math.inf for limit in _limits(arm)):
        given = arm.model_dump(
            mode="json", include={"torque", "inertia", "acceleration", "max_speed"}
        )
        values = ", ".join(f"{key} {value}" for key, value in given.items() if value)
        raise ValueError(f"arms.{name}: a joint has no usable acceleration or speed with {values}")


def _check_radii(layout: Layout) -> None:
    for name, other in (ARMS, ARMS[::-1]):
        radius = layout.arms[name].radius
        if radius and not layout.arms[other].radius:
            raise ValueError(
                f"arms.{other}.radius: is missing, and arm {name} has {radius:g}; give a radius "
                "to both arms or to neither"
            )
        if radius and radius > _LONGEST:
            raise ValueError(f"arms.{name}.radius: {radius:g} is too thick for an arm")


def _limits(arm: Arm) -> tuple[float, ...]:
    return *joint_limits(arm, 0), *joint_limits(arm, 1)


def _check_every_part_is_taken(layout: Layout, zones: Zones) -> None:
    for index, part in enumerate(layout.parts):
        if any(zones.can_take[arm][index] for arm in ARMS):
            continue
        feeder = layout.feeder_by_name[part.feeder]
        if any(serves(layout, arm, feeder) for arm in ARMS):
            y = layout.target(part)[1]
            cause = (
                f"its track at y = {y:g} (conveyor.first plus offset {list(part.offset)}) is out "
                "of reach"
            )
        else:
            limits = " and ".join(_limit_that_bars(layout, arm, feeder) for arm in feeder.arms)
            cause = f"its feeder {feeder.name!r} at {list(feeder.at)} is outside {limits}"
        raise ValueError(f"parts[{index}]: no arm can take {part.name!r}: {cause}")


def _limit_that_bars(layout: Layout, name: ArmName, feeder: Feeder) -> str:
    arm = layout.arms[name]
    if not in_ring(arm, feeder.at):
        return f"the reach of arm {name}"
    return f"the shoulder_range of arm {name} (it needs {shoulder_angle(arm, feeder.at):.1f}°)"


def _its_range(arm: Arm) -> str:
    return f"the shoulder_range {list(arm.shoulder_range or ())} from heading {arm.heading:g}"


def can_use_track(arm: Arm, y: float) -> bool:
    """Whether a station may have the arm work on the track at `y`, which it reaches."""
    return not (_passes_too_near(arm, y) or _passes_behind(arm, y) or _leaves_range(arm, y))


def _passes_too_near(arm: Arm, y: float) -> bool:
    """Whether the track at `y` cuts the inside of the arm's ring."""
    return abs(y - arm.base[1]) < arm.reach[0] - TOLERANCE


def _passes_behind(arm: Arm, y: float) -> bool:
    return math.sin(math.radians(arm.heading)) * math.copysign(1, y - arm.base[1]) < -TOLERANCE


def _leaves_range(arm: Arm, y: float) -> bool:
    return bool(arm.shoulder_range) and not all(
        turns_to(arm, point) for point in shoulder_extremes(arm, y)
    )


def _check_tracks(layout: Layout, zones: Zones, name: ArmName) -> None:
    arm = layout.arms[name]
    for y, part in tracks(layout, zones, name).items():
        if _passes_too_near(arm, y):
            raise ValueError(
                f"arms.{name}.reach: the track of part {part!r} at y = {y:g} passes "
                f"{abs(y - arm.base[1]):.4g} m from the base, nearer than near = {arm.reach[0]:g}"
            )
        if _passes_behind(arm, y):
            raise ValueError(
                f"arms.{name}.heading: {arm.heading:g} faces away from the belt: the track of "
                f"part {part!r} at y = {y:g} crosses the ray behind the arm"
            )
        if _leaves_range(arm, y):
            angles = [shoulder_angle(arm, point) for point in shoulder_extremes(arm, y)]
            raise ValueError(
                f"arms.{name}.shoulder_range: the window on the track of part {part!r} needs "
                f"{min(angles):.1f}° to {max(angles):.1f}°, and leaves {_its_range(arm)}; turn "
                "the heading, or shorten the window with a smaller reach"
            )


def _check_belt_speed(layout: Layout, zones: Zones) -> None:
    speed = layout.conveyor.speed
    slopes = [slope_bound(layout.arms[arm], _track_distance(layout, zones, arm)) for arm in ARMS]
    # The sure bound settles most stations, and spares them the sampling.
    if speed * max(slopes) >= 1 and speed >= (limit := speed_limit(layout)):
        raise ValueError(
            f"conveyor.speed: {speed:g} is so fast that starting a step later could end it "
            f"sooner; {0.9 * limit:.2g} m/s works"
        )


def _track_distance(layout: Layout, zones: Zones, arm: ArmName) -> float:
    """How near a stop comes to a track. Too near is refused, as the slope has no bound there."""
    parts = tracks(layout, zones, arm)
    ys = list(parts)
    nearest = sum(layout.arms[arm].links)
    for key, at in stops(layout, arm).items():
        above = bisect(ys, at[1])
        for y in ys[max(above - 1, 0) : above + 1]:
            nearest = min(nearest, abs(y - at[1]))
            if nearest < TOO_NEAR_A_TRACK:
                raise ValueError(
                    f"{key}: {list(at)} is within {TRACK_CLEARANCE} m of the track of part "
                    f"{parts[y]!r} at y = {y:g}, on a moving belt"
                )
    return nearest
