"""The benchmark suite. A test pins each station's content; another set needs another version."""

from itertools import product
from typing import Any

from duoplan.planners.model.station import Station
from duoplan.planners.stations.generate import generate_station

_SYNCS_1 = {
    "cell": "step",
    "opposed": "place",
    "tight": "step",
    "waiting": "step",
    "single": "step",
    "scattered": "place",
}
_SYNCS = {1: _SYNCS_1, 2: _SYNCS_1 | {"ordered": "step", "known": "step"}}
"""By the suite's version: its families, each with its `sync`."""
_FIRST_SEEDS = {(1, "tune"): 1000, (1, "test"): 2000, (2, "tune"): 3000, (2, "test"): 4000}
_SIZES = {"24": (24, None), "60": (60, None), "radii-60": (60, 0.04), "200": (200, None)}

SUITE: dict[str, dict[str, Any]] = {
    f"suite{version}-{purpose}-{family}-{size}": {
        "family": family,
        "sync": _SYNCS[version][family],
        "parts": _SIZES[size][0],
        "radius": _SIZES[size][1],
        "seed": first + number,
    }
    for (version, purpose), first in _FIRST_SEEDS.items()
    for number, (family, size) in enumerate(product(_SYNCS[version], _SIZES))
}
"""How each is generated, by name."""


def suite_station(name: str) -> Station:
    return generate_station(**SUITE[name])
