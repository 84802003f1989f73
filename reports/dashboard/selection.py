"""From the view that was asked for to one that the store can show, with its runs."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

import pandas as pd

from duoplan.planners.errors import DuoplanError
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.filters import filter_choices
from duoplan.reports.analysis.variants import VERSION
from duoplan.reports.charts.effects import swept_settings
from duoplan.reports.dashboard.view import OWN_FILTERS, View
from duoplan.reports.data import Progress, ReportData
from duoplan.reports.formats.tables import naturally_sorted

STATIONS_A_PAGE = 4
TAB_TITLES = {
    "overview": "Overview",
    "versions": "Versions",
    "convergence": "Convergence",
    "budgets": "Budgets",
    "runs": "Runs",
    "target": "Time to target",
    "ranks": "Ranks and tests",
    "groups": "Sizes and families",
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
_MOST_OTHER_RUNS = 1000


class NothingYetError(DuoplanError):
    """The store has nothing to show yet, and the page waits."""


class Source(Protocol):
    """The store. Experiments go by their names. Any method may raise NothingYetError."""

    def names(self) -> list[str]: ...
    def present_name(self, name: str) -> str:
        """Of an experiment that may have been renamed."""

    def followed(self) -> list[str]:
        """The experiments to show if the address names none."""

    def revision(self) -> Hashable: ...
    def progress(self, names: Sequence[str]) -> list[Progress]: ...
    def report_data(self, names: Sequence[str]) -> ReportData: ...
    def run_address(self, experiment: str, run_id: str) -> str: ...


class Selection(NamedTuple):
    view: View
    experiments: tuple[str, ...]
    """Those that the view names or, with none, that the source follows."""
    comparison: Comparison
    all_runs: pd.DataFrame
    """Whatever the filters."""
    choices: Choices
    dropped: list[str]
    """What was asked for, but is not in these experiments."""
    revision: Hashable


class Selector:
    def __init__(self, source: Source) -> None:
        self._source, self._arrivals = source, defaultdict[object, dict[str, int]](dict)
        self._whole = lru_cache(maxsize=2)(self._read)
        self._filtered = lru_cache(maxsize=4)(self._filter)

    def select(self, asked: View) -> Selection:
        followed, revision = self._source.followed(), self._source.revision()
        names = sorted({*self._source.names(), *followed})
        asked = replace(asked, experiment=tuple(map(self._source.present_name, asked.experiment)))
        named = tuple(name for name in asked.experiment if name in names)
        experiments = named or tuple(followed)
        whole, values = self._whole(experiments, revision)
        known = {"experiment": names} | {key: values[key] for key in OWN_FILTERS}
        known["where"] = _terms(values)
        kept = {key: [v for v in getattr(asked, key) if v in valid] for key, valid in known.items()}
        dropped = [v for key in known for v in getattr(asked, key) if v not in kept[key]]
        filters = View.of(kept | {"experiment": experiments})
        comparison, settings = self._filtered(filters, revision)

        has_only_studies = comparison.data.runs.empty and comparison.data.studies
        tab = _one_of(asked.tab, TAB_TITLES, "tuning" if has_only_studies else "overview")
        setting = _one_of(asked.setting, settings)
        singles = {
            "setting": {key: key for key in settings},
            "second": {key: key for key in settings if key != setting},
            "page": _pages(comparison, tab),
        }
        run = asked.run if (comparison.every_version.runs["run_id"] == asked.run).any() else ""
        others = _other_runs(whole.runs, run, asked.other)
        # A page that is filtered, or has a run open, stays with its experiment.
        is_pinned = named or run or filters.filters()
        view = View.of(
            kept
            | {
                key: _one_of(getattr(asked, key), allowed)
                for key, allowed in (FIXED_CHOICES | singles).items()
            }
            | {"experiment": experiments if is_pinned else (), "tab": tab, "run": run}
            | {"other": asked.other if asked.other in others else ""}
        )
        choices = _filter_options(known, values, view) | singles | {"other": others}
        return Selection(view, experiments, comparison, whole.runs, choices, dropped, revision)

    def _read(
        self, experiments: tuple[str, ...], _revision: Hashable
    ) -> tuple[Comparison, dict[str, list[str]]]:
        data = self._source.report_data(experiments)
        whole = Comparison.of(data, arrivals=self._arrivals[experiments])
        return whole, filter_choices(whole.runs)

    def _filter(self, view: View, revision: Hashable) -> tuple[Comparison, list[str]]:
        some = self._whole(view.experiment, revision)[0].filtered(view.filters())
        return some, swept_settings(some.finished)


def _terms(values: dict[str, list[str]]) -> list[str]:
    """For `View.where`."""
    keys = (key for key in values if key not in (*OWN_FILTERS, "variant"))
    return [f"{key}={value}" for key in keys for value in values[key]]


def _filter_options(
    known: dict[str, list[str]], values: dict[str, list[str]], view: View
) -> Choices:
    """An address may filter by any setting, but only those that differ are offered."""
    differing = _terms({key: found for key, found in values.items() if len(found) > 1})
    offered = known | {"where": [*differing, *view.where]}
    options = {key: {value: value for value in terms} for key, terms in offered.items()}
    numbers = {number: f"v{number}" for number in known[VERSION] if number.isdigit()}
    return options | {VERSION: options[VERSION] | numbers}


def _other_runs(runs: pd.DataFrame, run_id: str, chosen: str) -> dict[str, str]:
    """Those that the open run can be compared with, its own station's first."""
    if not run_id:
        return {}
    is_open = runs["run_id"] == run_id
    others = runs.assign(is_elsewhere=runs["station"] != runs.loc[is_open, "station"].iloc[0])
    others = naturally_sorted(others[~is_open], ["is_elsewhere", "station", "variant", "seed"])
    offered = others[(others.index < _MOST_OTHER_RUNS) | (others["run_id"] == chosen)]
    return {run["run_id"]: run_title(run) for run in offered.to_dict("records")}


def run_title(run: Any) -> str:
    return f"{run['station']}, {run['variant']}, seed {run['seed']}"


def _one_of(value: str, known: Sequence[str] | dict[str, str], default: str | None = None) -> str:
    return value if value in known else default or next(iter(known), "")


def _pages(comparison: Comparison, tab: str) -> dict[str, str]:
    if tab == "tuning":
        return {study.name: f"study {study.name}" for study in comparison.data.studies}
    count = len(comparison.by_station)
    spans = ((at + 1, min(at + STATIONS_A_PAGE, count)) for at in range(0, count, STATIONS_A_PAGE))
    labels = (f"stations {first} to {last} of {count}" for first, last in spans)
    return {str(number): label for number, label in enumerate(labels, start=1)}
