"""From the view that was asked for to one that the store can show, with its runs."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.charts.effects import swept_settings
from duoplan.reports.dashboard.view import View, setting_terms
from duoplan.reports.data import Progress, ReportData

STATIONS_A_PAGE = 4
TAB_TITLES = {
    "overview": "Overview",
    "convergence": "Convergence",
    "runs": "Runs",
    "target": "Time to target",
    "ranks": "Ranks and tests",
    "settings": "Settings",
    "tuning": "Tuning",
}
FIXED_CHOICES = {
    "measure": {"gap": "gap to the best known", "makespan": "makespan"},
    "against": {"moves": "against moves", "seconds": "against seconds"},
    "target": {gap: f"within {gap}%" for gap in ("1", "0", "0.1", "0.5", "2", "5", "10")},
}
"""The first of each is its default."""
Choices = dict[str, dict[str, str]]
"""By control, its values with their labels."""


class Source(Protocol):
    """The store. Experiments go by their names."""

    def names(self) -> list[str]: ...
    def revision(self, names: Sequence[str]) -> Hashable: ...
    def progress(self, names: Sequence[str]) -> list[Progress]: ...
    def report_data(self, names: Sequence[str]) -> ReportData: ...
    def run_address(self, experiment: str, run_id: str) -> str: ...


class Selection(NamedTuple):
    view: View
    comparison: Comparison
    choices: Choices
    dropped: list[str]
    """What was asked for, but is not in these experiments."""
    revision: Hashable


class Selector:
    def __init__(self, source: Source, first: list[str]) -> None:
        self._source, self._first = source, tuple(first)
        self._whole = lru_cache(maxsize=2)(self._read)
        self._filtered = lru_cache(maxsize=4)(self._filter)

    def select(self, asked: View) -> Selection:
        names = sorted({*self._source.names(), *self._first})
        experiments = tuple(name for name in asked.experiment if name in names) or self._first
        revision = self._source.revision(experiments)
        _, of_the_runs = self._whole(experiments, revision)
        choices = {"experiment": {name: name for name in names}} | of_the_runs
        kept = {key: tuple(v for v in getattr(asked, key) if v in choices[key]) for key in choices}
        dropped = [
            value for key in choices for value in getattr(asked, key) if value not in kept[key]
        ]
        filters = View.of(kept | {"experiment": experiments})
        comparison, settings = self._filtered(filters, revision)

        has_only_studies = comparison.data.runs.empty and comparison.data.studies
        tab = _one_of(asked.tab, TAB_TITLES, "tuning" if has_only_studies else "overview")
        setting = _one_of(asked.setting, settings)
        choices["setting"] = {key: key for key in settings}
        choices["second"] = {key: key for key in settings if key != setting}
        choices["page"] = _pages(comparison, tab)
        singles = {
            key: _one_of(getattr(asked, key), own)
            for key, own in (FIXED_CHOICES | choices).items()
            if key not in kept
        }
        run = asked.run if (comparison.runs["run_id"] == asked.run).any() else ""
        view = View.of(vars(filters) | singles | {"tab": tab, "run": run})
        return Selection(view, comparison, choices, dropped, revision)

    def _read(
        self, experiments: tuple[str, ...], _revision: Hashable
    ) -> tuple[Comparison, Choices]:
        whole = Comparison.of(self._source.report_data(experiments))
        values = {key: sorted(set(whole.runs[key])) for key in ("station", "solver")}
        values["where"] = setting_terms(whole.runs)
        return whole, {key: {value: value for value in own} for key, own in values.items()}

    def _filter(self, filters: View, revision: Hashable) -> tuple[Comparison, list[str]]:
        whole = self._whole(filters.experiment, revision)[0]
        some = whole.only(filters.matches(whole.runs))
        return some, swept_settings(some.finished)


def _one_of(value: str, known: Sequence[str] | dict[str, str], default: str | None = None) -> str:
    return value if value in known else default or next(iter(known), "")


def _pages(comparison: Comparison, tab: str) -> dict[str, str]:
    if tab == "tuning":
        return {study.name: f"study {study.name}" for study in comparison.data.studies}
    count = len(comparison.by_station)
    spans = ((at + 1, min(at + STATIONS_A_PAGE, count)) for at in range(0, count, STATIONS_A_PAGE))
    labels = (f"stations {first} to {last} of {count}" for first, last in spans)
    return {str(number): label for number, label in enumerate(labels, start=1)}
