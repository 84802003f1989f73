"""The runs under comparison, and all that the report and the dashboard both derive from them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from duoplan.reports.analysis import curves, standings
from duoplan.reports.analysis.blocks import largest_block
from duoplan.reports.analysis.filters import Filters, chooses_versions, matching
from duoplan.reports.analysis.runs import annotated_runs
from duoplan.reports.analysis.standings import Relatives, Sample, Standing
from duoplan.reports.analysis.summary import DOUBTS, summarise
from duoplan.reports.analysis.variants import VERSION, Settings
from duoplan.reports.data import ReportData
from duoplan.reports.formats.colours import Look, earlier_look, variant_looks
from duoplan.reports.formats.tables import natural_key

_MOST_OVERRUNS = 0.1  # The share of a variant's runs; a busy machine may delay a few.


class Entry(NamedTuple):
    """A variant's runs on one station."""

    sample: Sample
    settings: Settings
    solver_hash: str
    """Empty if an earlier release recorded it."""
    overruns: int
    spent: float
    """The most of its budget that a run used."""
    proved: bool
    doubts: dict[str, int]
    """How many runs have each of `DOUBTS`."""

    @property
    def makespans(self) -> np.ndarray:
        return np.array(list(self.sample.values()))

    @property
    def budget(self) -> tuple[str | None, str | None]:
        return self.settings.get("budget.moves"), self.settings.get("budget.seconds")

    @property
    def failures(self) -> int:
        return int(np.isinf(self.makespans).sum())

    @property
    def mean(self) -> float:
        finished = self.makespans[np.isfinite(self.makespans)]
        return float(finished.mean()) if len(finished) else np.nan

    @property
    def overran(self) -> bool:
        return self.overruns > _MOST_OVERRUNS * len(self.sample)

    @property
    def is_baseline(self) -> bool:
        """One move is no search."""
        return self.budget[0] == "1"

    @property
    def has_a_fair_mean(self) -> bool:
        """The mean flatters a variant that overran, or that failed in half of its runs."""
        return not self.overran and 2 * self.failures < len(self.sample)


@dataclass(frozen=True)
class Overall:
    """Variants across stations on which all of them ran."""

    stations: list[str]
    variants: list[str]
    unrelated: list[Relatives]

    @cached_property
    def on_these(self) -> Standing:
        return standings.on_these_stations(self.unrelated, self.variants)

    @cached_property
    def on_similar(self) -> Standing:
        return standings.on_stations_like_these(self.unrelated, self.variants)


@dataclass(frozen=True, eq=False)
class Comparison:
    data: ReportData
    runs: pd.DataFrame
    """As `annotated_runs` gives them."""
    looks: dict[str, Look]
    with_earlier_versions: "Comparison | None" = None
    """The one from which it was made by leaving those out, if any were."""

    @classmethod
    def of(
        cls,
        data: ReportData,
        short_names: Mapping[str, str] | None = None,
        arrivals: dict[str, int] | None = None,
    ) -> "Comparison":
        """Of all the runs. Colours go by the order in which the jobs first ran.

        A live page keeps that order in `arrivals`, as runs may be recorded late or made again.
        """
        runs, order = annotated_runs(data, short_names or {}), {} if arrivals is None else arrivals
        for job in runs["job"]:
            order.setdefault(job, len(order))
        runs = runs.sort_values("job", key=lambda jobs: jobs.map(order), kind="stable")
        return cls(data, runs, _looks(runs))

    def only(self, wanted: "pd.Series[bool]") -> "Comparison":
        """Some of the runs, with the names, colours and best known makespans of them all."""
        return Comparison(self.data, self.runs[wanted], self.looks)

    def filtered(self, filters: Filters) -> "Comparison":
        """Unless the filters choose versions, only each solver's latest is compared."""
        asked = self.only(matching(self.runs, filters))
        if chooses_versions(filters) or asked.runs["is_latest"].all():
            return asked
        return replace(asked.only(asked.runs["is_latest"]), with_earlier_versions=asked)

    @property
    def why_empty(self) -> str:
        """If filters have left no run."""
        if len(self.every_version.runs):
            return "only earlier versions of a solver match these filters; choose the version all"
        return "no run matches these filters"

    @property
    def every_version(self) -> "Comparison":
        return self.with_earlier_versions or self

    @cached_property
    def counted(self) -> pd.DataFrame:
        """The runs that finished or failed."""
        return self.runs[self.runs["counted"]]

    @cached_property
    def finished(self) -> pd.DataFrame:
        return self.runs[self.runs["makespan"].notna()]

    @cached_property
    def summary(self) -> pd.DataFrame:
        return summarise(self.counted)

    @cached_property
    def by_station(self) -> dict[str, pd.DataFrame]:
        """The counted runs of each station that has a result."""
        groups = sorted(self.counted.groupby("station"), key=lambda group: natural_key(group[0]))
        return {str(name): runs for name, runs in groups if runs["makespan"].notna().any()}

    @cached_property
    def entries(self) -> dict[str, dict[str, Entry]]:
        """By station and variant."""
        runs, found = self.counted, defaultdict[str, dict[str, Entry]](dict)
        runs = runs.assign(proved=(runs["outcome"] == "optimal") & ~runs["refuted"])
        runs = runs.fillna({"makespan": np.inf, "spent": 0})
        columns = {name: column.to_numpy() for name, column in runs.items()}
        rows_of: dict[Any, Any] = runs.groupby(["station", "variant"]).indices
        for station, variant in sorted(rows_of, key=lambda key: list(map(natural_key, key))):
            rows = rows_of[station, variant]
            seeds, makespans = (columns[name][rows].tolist() for name in ("seed", "makespan"))
            found[station][variant] = Entry(
                sample=dict(zip(seeds, makespans, strict=True)),
                settings=columns["settings"][rows[0]],
                solver_hash=columns["solver_hash"][rows[0]],
                overruns=int(columns["overran"][rows].sum()),
                spent=float(columns["spent"][rows].max()),
                proved=bool(columns["proved"][rows].all()),
                doubts={name: int(columns[name][rows].sum()) for name in DOUBTS},
            )
        return dict(found)

    @cached_property
    def aliases(self) -> dict[str, dict[str, str]]:
        """By station: the variants that are another under a second name, with that other.

        Of several names for one solver, the one with the most runs stands for them all.
        """
        most_run = [name for name, _ in Counter(self.counted["variant"]).most_common()]
        found = {}
        for station, entries in self.entries.items():
            first: dict[object, str] = {}
            originals = {
                name: first.setdefault((entries[name].solver_hash, entries[name].budget), name)
                for name in most_run
                if name in entries and entries[name].solver_hash
            }
            found[station] = {name: other for name, other in originals.items() if name != other}
        return found

    @cached_property
    def standings(self) -> dict[str, Standing]:
        """By station. Baselines and variants that overran are ranked only if nothing else is."""
        found = {}
        for station, entries in self.entries.items():
            distinct = {n: e for n, e in entries.items() if n not in self.aliases[station]}
            fair = {n: e for n, e in distinct.items() if not (e.overran or e.is_baseline)}
            found[station] = standings.on_station(
                {n: e.sample for n, e in (fair or distinct).items()}
            )
        return found

    @cached_property
    def overall(self) -> Overall | None:
        block = self.block_among(self.by_station)
        return block if block and len(block.stations) > 1 else None

    def block_among(self, stations: Iterable[str]) -> Overall | None:
        """The largest one of these stations, and of several variants that are ranked on them."""
        block = largest_block({name: self.standings[name].order for name in stations}, fewest=2)
        return self.across(*block) if block else None

    def across(self, stations: list[str], variants: list[str]) -> Overall:
        unrelated = defaultdict(list)
        for station in stations:
            samples = {name: self.entries[station][name].sample for name in variants}
            unrelated[self.kinship_of[station]].append(samples)
        return Overall(stations, variants, list(unrelated.values()))

    @cached_property
    def kinship_of(self) -> dict[str, int]:
        return dict(zip(self.runs["station"], self.runs["kinship"], strict=True))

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


def _looks(runs: pd.DataFrame) -> dict[str, Look]:
    """A variant keeps its colour through an edit. Its earlier versions have other markers."""
    variants = runs.drop_duplicates("variant").set_index("variant")
    lines = {name: naming.label(without=[VERSION]) for name, naming in variants["naming"].items()}
    looks = variant_looks(lines.values())
    return {
        str(name): looks[line] if is_latest else earlier_look(looks[line], version)
        for (name, line), is_latest, version in zip(
            lines.items(), variants["is_latest"], variants[VERSION], strict=True
        )
    }
