"""What every section is made from, and what it gives the page."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import pandas as pd
from matplotlib.figure import Figure

from duoplan.reports.data import ReportData
from duoplan.reports.style import variant_colours
from duoplan.reports.summary import label_runs, summarise

_MOST_DRAWN_STATIONS = 12  # Keeps the page quick to make and small enough to send.
_MOST_OPEN_ROWS = 20


@dataclass
class Section:
    title: str
    text: str
    table: pd.DataFrame | None = None
    figures: dict[str, Figure] = field(default_factory=dict)
    """By file name."""
    foldable: bool = False

    @property
    def folded(self) -> bool:
        return self.foldable and self.table is not None and len(self.table) > _MOST_OPEN_ROWS


Sections = Iterator[Section]


class Subject:
    """An experiment's finished runs, labelled and summarised."""

    def __init__(self, data: ReportData) -> None:
        self.data = data
        self.runs = label_runs(data.runs)
        self.summary = summarise(self.runs)
        self.colours = variant_colours(self.runs["variant"])
        groups = list(self.runs.groupby("station"))
        found = {name: data.station(runs["run_id"].iloc[0]) for name, runs in groups}
        self.stations = {name: station for name, station in found.items() if station}
        self.drawn = {
            f"{index}-{slug(name)}": runs
            for index, (name, runs) in enumerate(groups[:_MOST_DRAWN_STATIONS], start=1)
        }
        """The runs of each station that gets figures of its own, by its part of a file name."""

    def draw_each(self, name: str, draw: Callable[[pd.DataFrame], Figure]) -> dict[str, Figure]:
        return {f"{name}-{key}": draw(runs) for key, runs in self.drawn.items()}


def slug(name: object) -> str:
    return re.sub(r"[^\w.]+", "-", str(name)).strip("-")[:40]
