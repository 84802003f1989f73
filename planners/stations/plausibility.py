"""Values that a station may have, but that were more likely typed in another unit or by mistake."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from duoplan.planners.model.layout import ARMS, FOR_A_BELT_THE_OTHER_WAY, Arm, Layout

FASTEST_BELT = 0.5
"""The greatest speed, in m/s, that gets no warning."""
_DEGREE = math.pi / 180


class _Quantity(NamedTuple):
    unit: str
    usual: float
    """A value that is common in real cells. It decides which other unit is the likelier."""
    most: float
    """No real cell is known to us that has more."""
    other_units: dict[str, float]
    """Those in which data sheets give it, each with its size in our unit."""
    unlimited: float = math.inf
    """From here on, a value is taken to be written on purpose, to mean that there is no limit."""


_LENGTHS = {"millimetres": 1e-3, "centimetres": 1e-2}
_ARM_LENGTH = _Quantity("m", 0.35, 5, _LENGTHS)
_ON_A_WORKPIECE = _Quantity("m", 0.05, 3, _LENGTHS)
_THICKNESS = _Quantity("m", 0.05, 1, _LENGTHS)
_IN_THE_CELL = _Quantity("m", 0.4, 10, _LENGTHS)
_GRIP_TIME = _Quantity("s", 0.1, 9.9, {"milliseconds": 1e-3})
_INDEX_TIME = _Quantity("s", 1, 60, {"milliseconds": 1e-3})
_BELT_SPEED = _Quantity(
    "m/s", 0.05, FASTEST_BELT, {"millimetres a second": 1e-3, "metres a minute": 1 / 60}
)
_JOINT_SPEED = _Quantity("rad/s", 8, 35, {"degrees a second": _DEGREE}, unlimited=1e5)
_ACCELERATION = _Quantity("rad/s²", 60, 500, {"degrees a second²": _DEGREE}, unlimited=1e5)
_INERTIA = _Quantity("kg·m²", 1, 100, {"kg·cm²": 1e-4, "kg·mm²": 1e-6})
_TORQUE = _Quantity("N·m", 80, 3000, {"N·cm": 1e-2, "N·mm": 1e-3})
_OF_AN_ARM = {
    "links": _ARM_LENGTH,
    "reach": _ARM_LENGTH,
    "radius": _THICKNESS,
    "max_speed": _JOINT_SPEED,
    "acceleration": _ACCELERATION,
    "inertia": _INERTIA,
    "torque": _TORQUE,
}
_OF_THE_BELT = {
    "pitch": _IN_THE_CELL,
    "clearance": _IN_THE_CELL,
    "speed": _BELT_SPEED,
    "index_time": _INDEX_TIME,
}
_OF_A_PART = {"offset": _ON_A_WORKPIECE, "pick_time": _GRIP_TIME, "place_time": _GRIP_TIME}
_LEAST_ACCELERATION = 1  # rad/s². A quarter turn then takes 2.5 s.
_MOST_BY_TORQUE = 5000  # rad/s². A motor's own inertia, without the arm's, gives far more.


def doubts(layout: Layout) -> list[str]:
    """A sentence for each doubt, which starts with its key. Of a list, only the first is told."""
    found = [
        *(doubt for name in ARMS for doubt in _about_an_arm(f"arms.{name}", layout.arms[name])),
        *_about_the_belt(layout),
        *_about_the_parts(layout),
        *_about_places(layout),
    ]
    return [doubt for doubt in found if doubt]


def _about_an_arm(key: str, arm: Arm) -> Iterator[str]:
    for field, quantity in _OF_AN_ARM.items():
        yield _too_great(f"{key}.{field}", getattr(arm, field), quantity)
    if arm.torque and arm.inertia and max(arm.torque) <= _TORQUE.most:
        fastest = max(t / i for t, i in zip(arm.torque, arm.inertia, strict=True))
        if fastest > _MOST_BY_TORQUE:
            yield (
                f"{key}.inertia: {_shown(arm.inertia)} kg·m² gives an implausible {fastest:.0f} "
                "rad/s²; it should be that of all that the joint turns, not of its motor alone"
            )
    if arm.acceleration and max(arm.acceleration) < _LEAST_ACCELERATION:
        yield (
            f"{key}.acceleration: {_shown(arm.acceleration)} rad/s² is implausible; if that is the "
            "time to top speed in seconds, write max_speed divided by it"
        )
    if _look_like_radians([arm.heading]):
        yield _in_radians(f"{key}.heading", arm.heading)
    if arm.shoulder_range and max(map(abs, arm.shoulder_range)) < 7:
        yield _in_radians(f"{key}.shoulder_range", arm.shoulder_range)


def _about_the_belt(layout: Layout) -> Iterator[str]:
    belt, (a, b) = layout.conveyor, (layout.arms[name].base[0] for name in ARMS)
    for field, quantity in _OF_THE_BELT.items():
        yield _too_great(f"conveyor.{field}", getattr(belt, field), quantity)
    if belt.speed and belt.index_time:
        yield "conveyor.index_time: it counts only for a stopped belt, and this one moves"
    if belt.first[0] > max(a, b):
        yield (
            f"conveyor.first: the most upstream workpiece, at x = {belt.first[0]:g}, is past both "
            f"arms. {FOR_A_BELT_THE_OTHER_WAY}"
        )
    if a > b:
        yield (
            f"arms.A.base: A, at x = {a:g}, is downstream of B, at x = {b:g}, so the arms must "
            f"reach past each other. {FOR_A_BELT_THE_OTHER_WAY}. Otherwise swap the arms' names"
        )


def _about_the_parts(layout: Layout) -> Iterator[str]:
    for field in ("pick_time", "place_time"):
        yield _too_great(field, getattr(layout, field), _GRIP_TIME)
    for field, quantity in _OF_A_PART.items():
        each = (
            _too_great(f"parts[{index}].{field}", getattr(part, field), quantity)
            for index, part in enumerate(layout.parts)
        )
        yield next(filter(None, each), "")
    turned = {index: part.angle for index, part in enumerate(layout.parts) if part.angle}
    if _look_like_radians(list(turned.values())):
        yield _in_radians(f"parts[{min(turned)}].angle", turned[min(turned)])


def _about_places(layout: Layout) -> Iterator[str]:
    """The origin may lie anywhere, so a place is doubted only if it is far from the arms too."""
    bases = [layout.arms[name].base for name in ARMS]
    places = {f"arms.{name}.park": layout.arms[name].park for name in ARMS}
    places["conveyor.first"] = layout.conveyor.first
    places |= {f"feeders[{index}].at": feeder.at for index, feeder in enumerate(layout.feeders)}
    farthest = _IN_THE_CELL.most + layout.conveyor.pitch * layout.conveyor.workpieces
    if math.dist(*bases) > farthest:
        name = max(ARMS, key=lambda name: math.hypot(*layout.arms[name].base))
        yield _too_great(f"arms.{name}.base", layout.arms[name].base, _IN_THE_CELL)
    far = (
        _too_great(key, at, _IN_THE_CELL)
        for key, at in places.items()
        if at and min(math.dist(at, base) for base in bases) > farthest
    )
    yield next(filter(None, far), "")


def _too_great(key: str, value: float | Sequence[float] | None, quantity: _Quantity) -> str:
    """The doubt about this value, if there is one."""
    if not value:
        return ""
    size = max(map(abs, value)) if isinstance(value, Sequence) else value
    if not quantity.most < size < quantity.unlimited:
        return ""
    unit, factor = min(
        quantity.other_units.items(),
        key=lambda other: abs(math.log(size * other[1] / quantity.usual)),
    )
    return (
        f"{key}: {_shown(value)} {quantity.unit} is implausible; if that is in {unit}, write "
        f"{_shown(value, factor)}"
    )


def _look_like_radians(angles: list[float]) -> bool:
    """Whether all are eighths of a turn in radians, such as 1.57 and 3.14."""
    return bool(angles) and all(
        0.5 < abs(angle) < 7 and abs(math.remainder(angle, math.pi / 4)) < 0.006 for angle in angles
    )


def _in_radians(key: str, value: float | Sequence[float]) -> str:
    return (
        f"{key}: {_shown(value)} degrees is implausible; if that is in radians, write "
        f"{_shown(value, 1 / _DEGREE)}"
    )


def _shown(value: float | Sequence[float], factor: float = 1.0) -> str:
    if isinstance(value, Sequence):
        return f"[{', '.join(_shown(each, factor) for each in value)}]"
    return f"{float(f'{value * factor:.4g}'):g}"
