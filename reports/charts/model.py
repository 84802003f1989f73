"""What a chart is made of, and the axes that several share."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from duoplan.reports.formats.colours import Look

Measure = Literal["gap", "makespan"]
SMALLEST_GAP = 0.001
"""In percent. A logarithmic axis has no zero, so smaller gaps are drawn here."""
_MOST_TICKS = 7
# With the most ticks that each may have. The finest lie unevenly, and so need more room.
_LEADING_DIGITS: dict[tuple[float, ...], int] = {
    (1, 1.5, 2, 3, 5, 7): 5,
    (1, 2, 5): _MOST_TICKS,
    (1, 3): _MOST_TICKS,
    (1,): _MOST_TICKS,
}


@dataclass(frozen=True)
class Axis:
    label: str
    log: bool = False
    names: Sequence[str] = ()
    """Of the places 0, 1, 2…, if it is not an axis of numbers."""
    limits: tuple[float, float] | None = None
    floor: float | None = None
    """A value that also stands for all below it."""


@dataclass(frozen=True)
class Series:
    name: str
    x: Any
    y: Any
    look: Look = field(default_factory=Look)
    kind: Literal["curve", "steps", "joined", "points", "strip", "bars"] = "curve"
    """Curves and steps end in a marker. Bars lie along x.

    A strip is a row of points with one y. It is drawn spread out, with its median and quartiles.
    """
    band: tuple[Any, Any] | None = None
    notes: Sequence[str] = ()
    """For each point, what the pointer shows."""
    runs: Sequence[str] = ()
    """For each point, the id of the run that a click opens."""


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: list[Series]
    legend: bool = True

    def scale(
        self, which: Literal["x", "y"]
    ) -> tuple[tuple[float, float] | None, dict[float, str]]:
        """An axis's limits and ticks. Where there are none, the library's own will do."""
        axis: Axis = getattr(self, which)
        if axis.names:
            ends = -0.6, len(axis.names) - 0.4
            return (ends if which == "x" else ends[::-1]), dict(enumerate(axis.names))
        if not axis.log:
            return axis.limits, {}
        values = _positive(getattr(series, which) for series in self.series)
        if which == "y" and len(values):
            # A band that reaches down to nothing would squash the lines, so the axis cuts it.
            bands = _positive(series.band for series in self.series if series.band)
            values = np.concatenate([values, bands.clip(min=values.min() / 3)])
        low, high = axis.limits or ((values.min(), values.max()) if len(values) else (1, 10))
        margin = max((high / low) ** 0.04, math.sqrt(3 * low / high))
        limits = float(low / margin), float(high * margin)
        ticks = {
            tick: short_number(tick) for tick in log_ticks(*limits) if tick >= (axis.floor or 0)
        }
        if axis.floor in ticks:
            ticks[axis.floor] = f"≤{ticks[axis.floor]}"
        return limits, ticks


@dataclass(frozen=True)
class HeatMap:
    title: str
    x: Axis
    y: Axis
    label: str
    values: np.ndarray
    """[y, x]"""
    texts: list[list[str]]


def _positive(arrays: Iterable[Any]) -> np.ndarray:
    values = np.concatenate([[], *map(np.ravel, arrays)]).astype(float)
    return np.extract(np.isfinite(values) & (values > 0), values)


def log_ticks(low: float, high: float) -> list[float]:
    """Round numbers: as many as fit, and at least two if `high` is three times `low`."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    ticks: list[float] = []
    for leads, most in _LEADING_DIGITS.items():
        candidates = (float(f"{lead}e{power}") for power in powers for lead in leads)
        if len(ticks := [tick for tick in candidates if low <= tick <= high]) <= most:
            return ticks
    return ticks[:: math.ceil(len(ticks) / _MOST_TICKS)]


def short_number(value: float) -> str:
    for size, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return np.format_float_positional(value, precision=6, trim="-")


def measure_axis(measure: Measure, of: str = "") -> Axis:
    if measure == "gap":
        return Axis(f"{of}gap to the best known (%)", log=True, floor=SMALLEST_GAP)
    return Axis(f"{of}makespan (s)")


def measured(makespans: Any, reference: Any, measure: Measure) -> Any:
    """The makespans as `measure_axis` takes them."""
    if measure == "makespan":
        return makespans
    return np.maximum(100 * (makespans / reference - 1), SMALLEST_GAP)


def number_axis(label: str, values: Any) -> Axis:
    """Logarithmic if the values span much."""
    return Axis(label, log=bool(0 < 20 * np.min(values) < np.max(values)))
