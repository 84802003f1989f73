"""Seeded, valid stations of any size."""

import math
import random
from typing import Any, Literal

from duoplan.planners.errors import InputError, suggest
from duoplan.planners.model.layout import MAX_PARTS
from duoplan.planners.model.slopes import speed_limit
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import validate
from duoplan.planners.stations.families import FAMILIES, draw

_PITCH = 0.16
_SECONDS_A_STEP = 0.6  # Longer than an optimised step, so that a good plan keeps up.
# The x range of a feeder that lies in the rings of A alone, of both arms, and of B alone.
_ZONES = {"A": (-0.62, -0.22), "AB": (-0.15, 0.15), "B": (0.22, 0.62)}


def generate_station(
    *,
    parts: int,
    seed: int = 0,
    shared: float = 0.3,
    speed: float | None = None,
    sync: Literal["step", "place"] = "step",
    radius: float | None = None,
    family: str = "cell",
) -> Station:
    """A valid random station. The same arguments always give the same one.

    The seed alone sets the arms, and the speed changes nothing else, so that a family of stations
    can differ in one thing at a time.

    Args:
        parts: How many parts each workpiece gets.
        seed: Tells the stations of one family apart.
        shared: The share of the parts whose feeders both arms reach. The rest are split evenly.
        speed: The belt's, in m/s; by default, one that suits the family and the size.
        sync: `step`, or `place` to have the arms place at the same moment.
        radius: Each arm's, in metres. With it the elbows point outward, as in a cell that could be
            built, and all else stays the same.
        family: The kind of layout: `cell`, `opposed`, `tight`, `waiting`, `single` or `scattered`;
            `ordered`, which is `cell` with an order between the parts and times for each; or
            `known`, whose optimum `best_known` gives. That has a stopped belt and no shared feeder.
    """
    if not 1 <= parts <= MAX_PARTS:
        raise InputError(f"parts: should be from 1 to the limit of {MAX_PARTS:,}, got {parts}")
    if not 0 <= shared <= 1:
        raise InputError(f"shared: should be from 0 to 1, got {shared}")
    if family not in FAMILIES:
        raise InputError(f"family: there is no {family!r}. {suggest(family, FAMILIES)}")
    if family == "known" and (speed or shared not in (0, 0.3)):
        raise InputError("the family `known` has a stopped belt and no shared feeder")
    rng = random.Random(seed)
    data: dict[str, Any] = {
        "pick_time": draw(rng, 0.04, 0.09),
        "place_time": draw(rng, 0.04, 0.09),
        "sync": sync,
        "arms": {"A": _arm(rng, side=-1), "B": _arm(rng, side=1)},
        "conveyor": {
            "first": [-0.52, 0.37],
            "pitch": _PITCH,
            "workpieces": 6,
            "speed": 0,
            "clearance": draw(rng, 0.2, 0.3),
        },
    }
    if radius is not None:
        data["arms"]["A"] |= {"radius": radius, "elbow": "left"}
        data["arms"]["B"] |= {"radius": radius, "elbow": "right"}
    data["feeders"], data["parts"] = _feeders_and_parts(rng, parts, round(shared * parts))
    travel = FAMILIES[family](data, rng)
    stopped = validate(Station, data, source="station")
    if not travel:
        return stopped
    if speed is None:
        speed = travel / (_SECONDS_A_STEP * stopped.zones.steps)
        if stopped.zones.steps < 3 or family != "cell":
            speed = min(speed, speed_limit(stopped) / 3)
        speed = float(f"{speed:.3g}")
    return stopped.at_speed(speed)


def _arm(rng: random.Random, *, side: int) -> dict[str, Any]:
    return {
        "base": [0.28 * side, draw(rng, -0.02, 0.02)],
        "links": [draw(rng, 0.29, 0.33), draw(rng, 0.25, 0.27)],
        "reach": [0.15, 0.52],
        "elbow": rng.choice(["left", "right"]),
        "inertia": [draw(rng, 1.0, 1.5), draw(rng, 0.2, 0.3)],
        "torque": [draw(rng, 60, 90), draw(rng, 20, 30)],
        "max_speed": rng.choice([None, [draw(rng, 4, 7), draw(rng, 6, 9)]]),
        "park": [0.53 * side, 0.16],
    }


def _feeders_and_parts(
    rng: random.Random, count: int, in_common: int
) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    private = count - in_common
    sizes = {"A": private - private // 2, "AB": in_common, "B": private // 2}
    feeders: list[dict[str, Any]] = []
    parts: list[dict[str, Any]] = []
    for zone, size in sizes.items():
        left, right = _ZONES[zone]
        slots = min(size, math.ceil(2 * math.sqrt(size)), 30)
        names = [f"F{len(feeders) + slot + 1}" for slot in range(slots)]
        for slot, name in enumerate(names):
            x = left + (right - left) * (slot + 0.5) / slots
            feeders.append({"name": name, "at": [round(x, 4), draw(rng, 0.19, 0.25)]})
        for feeder in names + [rng.choice(names) for _ in range(size - slots)]:
            offset = [draw(rng, -0.05, 0.05), draw(rng, -0.04, 0.04)]
            parts.append({"name": f"P{len(parts) + 1}", "feeder": feeder, "offset": offset})
    return feeders, parts
