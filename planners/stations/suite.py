"""The benchmark suite. A test pins each station's content; another set needs another version."""

from itertools import product
from typing import Any

from duoplan.planners.model.station import Station
from duoplan.planners.stations.generate import generate_station

_FIRST_SEEDS = {"tune": 1000, "test": 2000}
_SYNCS = {
    "cell": "step",
    "opposed": "place",
    "tight": "step",
    "waiting": "step",
    "single": "step",
    "scattered": "place",
}
_SIZES = {"24": (24, None), "60": (60, None), "radii-60": (60, 0.04), "200": (200, None)}

SUITE: dict[str, dict[str, Any]] = {
    f"suite1-{purpose}-{family}-{size}": {
        "family": family,
        "sync": _SYNCS[family],
        "parts": _SIZES[size][0],
        "radius": _SIZES[size][1],
        "seed": first + number,
    }
    for purpose, first in _FIRST_SEEDS.items()
    for number, (family, size) in enumerate(product(_SYNCS, _SIZES))
}
"""How each is generated, by name."""


def suite_station(name: str) -> Station:
    return generate_station(**SUITE[name])
