"""What every section is made from, and what it gives the page."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import pandas as pd
from matplotlib.figure import Figure

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.gaps import GapTable
from duoplan.reports.charts.model import Measure

_MOST_DRAWN_STATIONS = 12  # Keeps the page quick to make and small enough to send.
_MOST_OPEN_ROWS = 20
BY_MAKESPAN = "makespan-"
"""Begins the name of the figure that shows in seconds what its twin shows as gaps."""


@dataclass
class Section:
    title: str
    text: str
    table: pd.DataFrame | None = None
    figures: dict[str, Figure] = field(default_factory=dict)
    """By file name."""
    foldable: bool = False
    gaps: GapTable | None = None
    notes: Sequence[str] = ()
    """What the reader should know first."""

    @property
    def folded(self) -> bool:
        return self.foldable and self.table is not None and len(self.table) > _MOST_OPEN_ROWS


Sections = Iterator[Section]


class Subject:
    def __init__(self, comparison: Comparison) -> None:
        self.data, self.comparison, groups = comparison.data, comparison, comparison.by_station
        self.drawn = {
            f"{index}-{slug(name)}": name
            for index, name in enumerate(list(groups)[:_MOST_DRAWN_STATIONS], start=1)
        }
        """The stations that get figures of their own, by their part of a file name."""


def both_ways(name: str, draw: Callable[[Measure], Figure]) -> dict[str, Figure]:
    return {name: draw("gap"), BY_MAKESPAN + name: draw("makespan")}


def slug(name: object) -> str:
    return re.sub(r"[^\w.]+", "-", str(name)).strip("-")[:40]
