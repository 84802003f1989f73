"""The reasons for which a station whose fields are each valid is still refused."""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Iterable
from typing import TYPE_CHECKING

from duoplan.planners.belt_speed import slope_bound, speed_limit, stops, tracks
from duoplan.planners.kinematics import TOLERANCE, in_ring, joint_limits
from duoplan.planners.zones import ARMS, ArmName, serves

if TYPE_CHECKING:
    from duoplan.planners.station import Arm, Station

TRACK_CLEARANCE = 0.02
LONGEST_PLAUSIBLE = 20.0  # Metres. A longer link or pitch was typed in millimetres.


def check_station(station: Station) -> None:
    """Raise a ValueError that names the key and the value at fault."""
    _check_names(station)
    for arm in ARMS:
        _check_arm(arm, station.arms[arm])
    _check_every_part_is_taken(station)
    for arm in ARMS:
        _check_tracks(station, arm)
        if station.arms[arm].park is None and station.zones.may_idle(arm):
            raise ValueError(f"arms.{arm}.park: is missing, and a plan can leave arm {arm} idle")
    if station.conveyor.speed:
        _check_belt_speed(station)


def millimetre_hint(lengths: Iterable[float]) -> str:
    if max(map(abs, lengths)) <= LONGEST_PLAUSIBLE:
        return ""
    return ". Lengths are in metres; were these typed in millimetres?"


def _check_names(station: Station) -> None:
    for key in ("feeders", "parts"):
        seen = set()
        for index, entry in enumerate(getattr(station, key)):
            if entry.name in seen:
                raise ValueError(f"{key}[{index}].name: {entry.name!r} is repeated")
            seen.add(entry.name)
    for index, part in enumerate(station.parts):
        if part.feeder not in station.feeder_by_name:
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
    if not all(1e-9 < limit < 1e15 or limit == math.inf for limit in _limits(arm)):
        raise ValueError(
            f"arms.{name}: torque {list(arm.torque)}, inertia {list(arm.inertia)} and max_speed "
            f"{arm.max_speed} give a joint no usable acceleration or speed"
        )


def _limits(arm: Arm) -> tuple[float, ...]:
    return *joint_limits(arm, 0), *joint_limits(arm, 1)


def _check_every_part_is_taken(station: Station) -> None:
    for index, part in enumerate(station.parts):
        if any(station.zones.can_take[arm][index] for arm in ARMS):
            continue
        feeder = station.feeder_by_name[part.feeder]
        if any(serves(station, arm, feeder) for arm in ARMS):
            y = station.target(part)[1]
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


def _check_tracks(station: Station, name: ArmName) -> None:
    arm = station.arms[name]
    facing = math.sin(math.radians(arm.heading))
    for y, part in tracks(station, name).items():
        across = y - arm.base[1]
        if abs(across) < arm.reach[0] - TOLERANCE:
            raise ValueError(
                f"arms.{name}.reach: the track of part {part!r} at y = {y:g} passes "
                f"{abs(across):.4g} m from the base, nearer than near = {arm.reach[0]:g}"
            )
        if facing * math.copysign(1, across) < -TOLERANCE:
            raise ValueError(
                f"arms.{name}.heading: {arm.heading:g} faces away from the belt: the track of "
                f"part {part!r} at y = {y:g} crosses the ray behind the arm"
            )


def _check_belt_speed(station: Station) -> None:
    speed = station.conveyor.speed
    slopes = [slope_bound(station.arms[arm], _track_distance(station, arm)) for arm in ARMS]
    # The sure bound settles most stations, and spares them the sampling.
    if speed * max(slopes) >= 1 and speed >= (limit := speed_limit(station)):
        raise ValueError(
            f"conveyor.speed: {speed:g} is so fast that starting a step later could end it "
            f"sooner; {0.9 * limit:.2g} m/s works{millimetre_hint([speed])}"
        )


def _track_distance(station: Station, arm: ArmName) -> float:
    """How near a stop comes to a track. Too near is refused, as the slope has no bound there."""
    parts = tracks(station, arm)
    ys = list(parts)
    nearest = sum(station.arms[arm].links)
    for key, at in stops(station, arm).items():
        above = bisect(ys, at[1])
        for y in ys[max(above - 1, 0) : above + 1]:
            nearest = min(nearest, abs(y - at[1]))
            if nearest < TRACK_CLEARANCE - TOLERANCE:
                raise ValueError(
                    f"{key}: {list(at)} is within {TRACK_CLEARANCE} m of the track of part "
                    f"{parts[y]!r} at y = {y:g}, on a moving belt"
                )
    return nearest
