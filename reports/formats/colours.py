"""The colours of arms, activities, variants and gaps, wherever they are drawn."""

import math
from collections.abc import Iterable
from typing import NamedTuple

# These two are from Paul Tol's colour-blind-safe muted scheme.
ARM_COLOURS = {"A": "#332288", "B": "#44aa99"}
ACTIVITY_COLOURS = {
    "pick": "#117733",
    "travel": "#88ccee",
    "wait": "#dddddd",
    "place": "#882255",
    "return": "#ddcc77",
}
CONTACT_COLOUR = "#b00020"

# No twelve colours are distinct to every eye, so each variant has a marker too.
_VARIANT_COLOURS = (
    *("#2277dd", "#f59300", "#14904a", "#d7191c", "#8a3fc4", "#2bd4d4"),
    *("#f483c6", "#7a4a1d", "#111111", "#aac400", "#909090", "#12246b"),
)
MARKERS = ("circle", "square", "triangle-up", "diamond", "triangle-down", "cross", "x")
DASHES = ("solid", "dash", "dot", "dashdot")
GAP_SHADES = ("#e6f5e0", "#fdf6c4", "#fdd08a", "#f79f79", "#e8797f")
"""For gaps of 0.01%, 0.1%, 1%, 10% and 100%. Black text can be read on each."""


class Look(NamedTuple):
    colour: str = "#111111"
    marker: str = "circle"
    dash: str = "solid"


def variant_looks(variants: Iterable[str]) -> dict[str, Look]:
    """In the order in which they come, so that one more changes none of the others."""
    return {name: nth_look(index) for index, name in enumerate(dict.fromkeys(variants))}


def earlier_look(latest: Look, version: int) -> Look:
    """The same colour, with a marker and a dash that differ from the latest version's."""

    def other(choices: tuple[str, ...], taken: str) -> str:
        return [choice for choice in choices if choice != taken][(version - 1) % (len(choices) - 1)]

    return Look(latest.colour, other(MARKERS, latest.marker), other(DASHES, latest.dash))


def nth_look(index: int) -> Look:
    lap, place = divmod(index, len(_VARIANT_COLOURS))
    return Look(_VARIANT_COLOURS[place], MARKERS[index % len(MARKERS)], DASHES[lap % len(DASHES)])


def gap_shade(gap: float) -> str:
    """A background for a gap, as a fraction; none for NaN."""
    if math.isnan(gap):
        return "transparent"
    place = min(math.log10(max(gap, 1e-4)) + 4, len(GAP_SHADES) - 1.001)
    low, high = (bytes.fromhex(shade[1:]) for shade in GAP_SHADES[int(place) :][:2])
    return (
        "#" + bytes(round(a + (b - a) * (place % 1)) for a, b in zip(low, high, strict=True)).hex()
    )
