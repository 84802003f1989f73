"""Kinds of generated station. Each rebuilds the plain cell, in the fields of a station file."""

import math
import random
from collections.abc import Callable
from typing import Any

Fields = dict[str, Any]
Family = Callable[[Fields, random.Random], float]
"""It returns the metres that the belt should move in a cycle."""


def draw(rng: random.Random, low: float, high: float) -> float:
    return round(rng.uniform(low, high), 3)


def _cell(fields: Fields, _: random.Random) -> float:
    """The arms stand side by side, and a good plan keeps up."""
    return float(fields["conveyor"]["pitch"])


def _opposed(fields: Fields, rng: random.Random) -> float:
    """B stands across the belt."""
    a, b = fields["arms"]["A"], fields["arms"]["B"]
    mirror = 2 * fields["conveyor"]["first"][1]
    b |= {"base": [0.2, mirror], "heading": -90, "park": [0.45, round(mirror - 0.16, 3)]}
    b["elbow"] = {"left": "right", "right": "left"}[b["elbow"]]
    a["base"][0], a["park"][0] = -0.2, -0.45
    for feeder in fields["feeders"]:
        x, y = feeder["at"]
        if abs(x) < 0.2:  # A shared one, close to the belt on either side.
            y = draw(rng, 0.285, 0.3)
            feeder["at"] = [round(x / 3, 4), rng.choice([y, round(mirror - y, 3)])]
        else:
            feeder["at"] = [
                round(x - math.copysign(0.08, x), 4),
                y if x < 0 else round(mirror - y, 3),
            ]
            feeder["arms"] = ["A" if x < 0 else "B"]
    fields["conveyor"] |= {"first": [-0.68, mirror / 2], "workpieces": 7}
    return 0.3


def _tight(fields: Fields, _: random.Random) -> float:
    """The belt runs along the edge of the arms' reach, so a window holds about one workpiece."""
    fields["conveyor"] |= {"first": [-1.9, 0.45], "pitch": 0.38, "workpieces": 7}
    for part in fields["parts"]:
        part["offset"][1] = round(part["offset"][1] / 2, 4)
    return 0.5


def _waiting(fields: Fields, _: random.Random) -> float:
    """The workpieces are so far apart that the arms often have none to work on."""
    fields["conveyor"] |= {"first": [-10.5, 0.37], "pitch": 0.9, "workpieces": 13}
    return 1.2


def _single(fields: Fields, _: random.Random) -> float:
    """One workpiece passes first A and then B, so the arms never work in one step."""
    fields["conveyor"] |= {"first": [-0.6, 0.37], "pitch": 1.5, "workpieces": 1}
    return 0.6


def _scattered(fields: Fields, rng: random.Random) -> float:
    """The feeders lie all over the arms' reach, and one joint of each arm is slow."""
    for feeder in fields["feeders"]:
        if abs(x := feeder["at"][0]) > 0.2:
            name = "A" if x < 0 else "B"
            base, turn = fields["arms"][name]["base"], math.radians(draw(rng, 20, 150))
            radius = draw(rng, 0.2, 0.5)
            across = min(radius * math.cos(turn), 0.26)  # Clear of the belt.
            along = math.copysign(math.sqrt(radius**2 - across**2), x)
            feeder |= {
                "at": [round(base[0] + along, 3), round(base[1] + across, 3)],
                "arms": [name],
            }
    for arm in fields["arms"].values():
        speeds = [draw(rng, 1.2, 2.5), draw(rng, 4, 8)]
        rng.shuffle(speeds)
        arm["max_speed"] = speeds
    fields["conveyor"] |= {"first": [-1.35, 0.37], "pitch": 0.25, "workpieces": 8}
    return 0.2


def _ordered(fields: Fields, rng: random.Random) -> float:
    """The cell, with an order between the parts, and times of their own for a third of them.

    The order mostly follows the feeders along the belt, but some of B's parts precede some of A's.
    """
    along = {feeder["name"]: feeder["at"][0] for feeder in fields["feeders"]}
    parts = sorted(fields["parts"], key=lambda part: along[part["feeder"]] + rng.uniform(-0.4, 0.4))
    for index, part in enumerate(parts):
        earlier = range(max(index - len(parts) // 3 - 2, 0), index)
        count = min(rng.choice([0, 0, 1, 1, 2]), index)
        part["after"] = [parts[other]["name"] for other in rng.sample(earlier, count)]
        part["stage"] = int(index >= 0.85 * len(parts))
        if rng.random() < 1 / 3:
            part |= {"pick_time": draw(rng, 0.05, 0.2), "place_time": draw(rng, 0.05, 0.5)}
    return 0.6 * _cell(fields, rng)


def _known(fields: Fields, rng: random.Random) -> float:
    """Only the shoulders turn, so that `gilmore_gomory.py` knows the optimum.

    The arms stand far apart, each with a copy of the same parts. Of an odd number, A takes all.
    """
    count, span = len(fields["parts"]), 2.0
    arms = "A" if count % 2 else "AB"
    shape = {key: fields["arms"]["A"][key] for key in ("links", "reach", "elbow")}
    motors = {"acceleration": [1e6, 1e6], "max_speed": [draw(rng, 3, 4)] * 2}
    for x, (name, arm) in zip((0.0, span), fields["arms"].items(), strict=True):
        place = {"base": [x, 0.0], "park": [x, 0.3], "radius": arm.get("radius")}
        fields["arms"][name] = shape | motors | place
    fields["conveyor"] |= {"first": [0.0, 0.35], "pitch": span, "workpieces": 2}
    # No two angles are so close that a move between them would not reach the top speed.
    angles = [0.8 + 2e-5 * n for n in rng.sample(range(77_000), 2 * count // len(arms))]
    points = [(0.45 * math.cos(angle), 0.45 * math.sin(angle)) for angle in angles]
    moves = list(zip(points[::2], points[1::2], strict=True))
    fields["feeders"], fields["parts"] = [], []
    for name in arms:
        rng.shuffle(moves)  # The order in the file does not tell which parts are copies.
        for (x, y), (dx, dy) in moves:
            number, base = len(fields["parts"]) + 1, fields["arms"][name]["base"][0]
            at, offset = [round(base + x, 12), round(y, 12)], [round(dx, 12), round(dy - 0.35, 12)]
            fields["feeders"].append({"name": f"F{number}", "at": at})
            fields["parts"].append({"name": f"P{number}", "feeder": f"F{number}", "offset": offset})
    return 0.0


FAMILIES: dict[str, Family] = {
    "cell": _cell,
    "opposed": _opposed,
    "tight": _tight,
    "waiting": _waiting,
    "single": _single,
    "scattered": _scattered,
    "ordered": _ordered,
    "known": _known,
}
