"""The reasons for which a station whose fields are each valid is still refused."""

import math
from bisect import bisect
from collections.abc import Iterable

from duoplan.planners.model.kinematics import TOLERANCE, in_ring, joint_limits
from duoplan.planners.model.layout import ARMS, Arm, ArmName, Layout
from duoplan.planners.model.slopes import slope_bound, speed_limit, stops, tracks
from duoplan.planners.model.zones import Zones, serves

TRACK_CLEARANCE = 0.02
"""Metres that a stop keeps from a track that its arm uses, on a moving belt."""
TOO_NEAR_A_TRACK = TRACK_CLEARANCE - TOLERANCE
LONGEST_PLAUSIBLE = 20.0  # Metres. A longer link or pitch was typed in millimetres.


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


def millimetre_hint(lengths: Iterable[float]) -> str:
    if max(map(abs, lengths)) <= LONGEST_PLAUSIBLE:
        return ""
    return ". Lengths are in metres; were these typed in millimetres?"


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
    if hint := millimetre_hint(arm.links):
        raise ValueError(f"arms.{name}.links: {list(arm.links)} is too long for an arm{hint}")
    if not abs(l1 - l2) + TOLERANCE < near < far < l1 + l2 - TOLERANCE:
        raise ValueError(
            f"arms.{name}.reach: {list(arm.reach)} must rise and lie strictly inside "
            f"({abs(l1 - l2):g}, {l1 + l2:g}), the span of the links{millimetre_hint(arm.reach)}"
        )
    if arm.park and not in_ring(arm, arm.park):
        raise ValueError(
            f"arms.{name}.park: {list(arm.park)} is {math.dist(arm.base, arm.park):.4g} m from the "
            f"base, outside the reach {list(arm.reach)}{millimetre_hint(arm.park + arm.base)}"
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
        if radius and (hint := millimetre_hint([radius])):
            raise ValueError(f"arms.{name}.radius: {radius:g} is too thick for an arm{hint}")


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
                f"of reach{millimetre_hint([y, *part.offset])}"
            )
        else:
            cause = (
                f"its feeder {feeder.name!r} at {list(feeder.at)} is outside the reach of arm "
                f"{' and arm '.join(feeder.arms)}{millimetre_hint(feeder.at)}"
            )
        raise ValueError(f"parts[{index}]: no arm can take {part.name!r}: {cause}")


def passes_too_near(arm: Arm, y: float) -> bool:
    """Whether the track at `y` cuts the inside of the arm's ring."""
    return abs(y - arm.base[1]) < arm.reach[0] - TOLERANCE


def passes_behind(arm: Arm, y: float) -> bool:
    return math.sin(math.radians(arm.heading)) * math.copysign(1, y - arm.base[1]) < -TOLERANCE


def _check_tracks(layout: Layout, zones: Zones, name: ArmName) -> None:
    arm = layout.arms[name]
    for y, part in tracks(layout, zones, name).items():
        if passes_too_near(arm, y):
            raise ValueError(
                f"arms.{name}.reach: the track of part {part!r} at y = {y:g} passes "
                f"{abs(y - arm.base[1]):.4g} m from the base, nearer than near = {arm.reach[0]:g}"
            )
        if passes_behind(arm, y):
            raise ValueError(
                f"arms.{name}.heading: {arm.heading:g} faces away from the belt: the track of "
                f"part {part!r} at y = {y:g} crosses the ray behind the arm"
            )


def _check_belt_speed(layout: Layout, zones: Zones) -> None:
    speed = layout.conveyor.speed
    slopes = [slope_bound(layout.arms[arm], _track_distance(layout, zones, arm)) for arm in ARMS]
    # The sure bound settles most stations, and spares them the sampling.
    if speed * max(slopes) >= 1 and speed >= (limit := speed_limit(layout)):
        raise ValueError(
            f"conveyor.speed: {speed:g} is so fast that starting a step later could end it "
            f"sooner; {0.9 * limit:.2g} m/s works{millimetre_hint([speed])}"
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
