"""The runs under comparison, and all that the report and the dashboard both derive from them."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from duoplan.reports.analysis import curves, standings
from duoplan.reports.analysis.labels import label_runs
from duoplan.reports.analysis.standings import Standing
from duoplan.reports.analysis.summary import DOUBTS, summarise
from duoplan.reports.data import ReportData
from duoplan.reports.formats.colours import Look, variant_looks

_MOST_OVERRUNS = 0.1  # The share of a variant's runs; a busy machine may delay a few.


class Entry(NamedTuple):
    """A variant's runs on one station."""

    makespans: np.ndarray
    """Infinite for a run that failed."""
    overruns: int
    spent: float
    """The most of its budget that a run used."""
    budget: tuple[str | None, str | None]
    """Its moves and seconds."""
    proved: bool
    doubts: dict[str, int]
    """How many runs have each of `DOUBTS`."""

    @property
    def failures(self) -> int:
        return int(np.isinf(self.makespans).sum())

    @property
    def mean(self) -> float:
        finished = self.makespans[np.isfinite(self.makespans)]
        return float(finished.mean()) if len(finished) else np.nan

    @property
    def overran(self) -> bool:
        return self.overruns > _MOST_OVERRUNS * len(self.makespans)

    @property
    def is_baseline(self) -> bool:
        """One move is no search."""
        return self.budget[0] == "1"


class Overall(NamedTuple):
    stations: list[str]
    standing: Standing
    ranks: pd.DataFrame
    """[station, variant]"""


class Comparison:
    def __init__(self, data: ReportData, runs: pd.DataFrame, looks: dict[str, Look]) -> None:
        self.data, self.looks = data, looks
        self.runs = runs
        """All of them, labelled."""
        self.counted = runs[runs["counted"]]
        """Those that finished or failed."""
        self.finished = runs[runs["makespan"].notna()]

    @classmethod
    def of(cls, data: ReportData) -> "Comparison":
        runs = label_runs(data.runs)
        return cls(data, runs, variant_looks(runs.loc[runs["counted"], "variant"]))

    def only(self, wanted: "pd.Series[bool]") -> "Comparison":
        """Some of the runs, with the names, colours and best known makespans of them all."""
        return Comparison(self.data, self.runs[wanted], self.looks)

    @cached_property
    def summary(self) -> pd.DataFrame:
        return summarise(self.counted)

    @cached_property
    def by_station(self) -> dict[str, pd.DataFrame]:
        """The counted runs of each station that has a result."""
        groups = self.counted.groupby("station")
        return {str(name): runs for name, runs in groups if runs["makespan"].notna().any()}

    @cached_property
    def entries(self) -> dict[str, dict[str, Entry]]:
        """By station and variant."""
        runs, found = self.counted, defaultdict[str, dict[str, Entry]](dict)
        times, overran = runs["makespan"].fillna(np.inf).to_numpy(), runs["overran"].to_numpy()
        spent, settings = runs["spent"].fillna(0).to_numpy(), runs["settings"].to_numpy()
        proved = ((runs["outcome"] == "optimal") & ~runs["refuted"]).to_numpy()
        doubts = {name: runs[name].to_numpy() for name in DOUBTS}
        rows_of: dict[Any, Any] = runs.groupby(["station", "variant"]).indices
        for (station, variant), rows in sorted(rows_of.items()):
            own = settings[rows[0]]
            found[station][variant] = Entry(
                makespans=np.sort(times[rows]),
                overruns=int(overran[rows].sum()),
                spent=float(spent[rows].max()),
                budget=(own.get("budget.moves"), own.get("budget.seconds")),
                proved=bool(proved[rows].all()),
                doubts={name: int(has[rows].sum()) for name, has in doubts.items()},
            )
        return dict(found)

    @cached_property
    def standings(self) -> dict[str, Standing]:
        """By station. Baselines and variants that overran are ranked only if nothing else is."""
        found = {}
        for station, entries in self.entries.items():
            fair = {n: e for n, e in entries.items() if not (e.overran or e.is_baseline)} or entries
            found[station] = standings.on_station({n: e.makespans for n, e in fair.items()})
        return found

    @cached_property
    def overall(self) -> Overall | None:
        """On the largest block of stations and variants that has no hole."""
        ranked = {name: frozenset(standing.order) for name, standing in self.standings.items()}
        sets = set(ranked.values())
        blocks = [
            ([name for name, own in ranked.items() if variants <= own], sorted(variants))
            for variants in {one & other for one in sets for other in sets}
        ]
        if not (blocks := [block for block in blocks if min(map(len, block)) > 1]):
            return None
        stations, variants = max(blocks, key=lambda block: (len(block[0]) * len(block[1]), block))
        each = [self.standings[name] for name in stations]
        ranks = pd.DataFrame([standing.ranks_among(variants) for standing in each], index=stations)
        return Overall(stations, standings.across_stations(each, variants), ranks)

    def tests(self, stations: Iterable[str]) -> pd.DataFrame:
        """Every duel on these stations."""
        ranked = {name: self.standings[name] for name in stations}
        tables = {name: standing.table() for name, standing in ranked.items() if standing.duels}
        return (
            pd.concat(tables, names=["station"]).reset_index(level=0) if tables else pd.DataFrame()
        )

    def times_to_target(self, gap: float) -> pd.DataFrame:
        """Of the counted runs on the stations that have a result."""
        return curves.times_to_target(self.data.traced(pd.concat(self.by_station.values())), gap)


def alike_stations(runs: pd.DataFrame) -> list[pd.DataFrame]:
    """The runs, split so that in each part every variant ran on every station. Largest first."""
    variants = {name: tuple(sorted(set(own))) for name, own in runs.groupby("station")["variant"]}
    kinds = sorted(set(variants.values()))
    parts = [runs[[variants[name] == kind for name in runs["station"]]] for kind in kinds]
    return sorted(parts, key=lambda part: -part["station"].nunique() * part["variant"].nunique())
