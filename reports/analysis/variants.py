"""Naming an experiment's variants, so that a label tells all in which one differs from another."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache

import pandas as pd

from duoplan.planners.errors import InputError, suggest
from duoplan.planners.stations.station_file import CONF
from duoplan.planners.stations.yaml_text import parse_yaml

VERSION = "version"
Settings = dict[str, str]
_GROUPS = ("mix", "schedule")


@dataclass(frozen=True)
class Naming:
    """What a job's label is made from."""

    solver: str
    telling: Settings
    """Its version and its settings, as far as the solver's jobs differ in them."""
    short_names: Mapping[str, str]
    """By the words of a label for which each stands."""

    def label(self, without: Collection[str] = ()) -> str:
        """With keys to leave out, it names a line along which only those change."""
        words = [self.solver] + [
            f"v{value}" if key == VERSION else f"{key}={value}"
            for key, value in self.telling.items()
            if key not in without
        ]
        for long in sorted(self.short_names, key=len, reverse=True):
            wanted = set(long.split())
            named = [word for word in words if wanted.issuperset(word.split())]
            if self.solver in named and wanted.issubset(" ".join(named).split()):
                return " ".join([self.short_names[long], *(w for w in words if w not in named)])
        return " ".join(words)

    @property
    def full_label(self) -> str:
        return replace(self, short_names={}).label()


def name_variants(runs: pd.DataFrame, short_names: Mapping[str, str]) -> dict[str, Naming]:
    """By job. The runs come oldest first."""
    jobs = runs.drop_duplicates("job").set_index("job")
    usual, found = _usual_budgets(jobs), {}
    for solver, siblings in jobs.groupby("solver"):
        described = [
            _without_its_station(settings, usual) | {VERSION: str(version)}
            for settings, version in zip(siblings["settings"], siblings["version"], strict=True)
        ]
        keys = _telling_keys(described)
        tellings = [{key: each[key] for key in keys if key in each} for each in described]
        _tell_classes_apart(tellings, list(siblings["solver_hash"]))
        for job, telling in zip(siblings.index, tellings, strict=True):
            found[job] = Naming(str(solver), telling, short_names)
    _check_short_names(list(found.values()), short_names)
    return found


def budget_of(settings: Settings) -> tuple[tuple[str, str], ...]:
    return tuple(sorted(item for item in settings.items() if item[0].startswith("budget.")))


def _usual_budgets(jobs: pd.DataFrame) -> dict[str, object]:
    """By a station's name, the budget under which the most variants ran there.

    It is empty unless budgets go with the stations, as in the suite. They do not if variants can
    be compared on all stations under one budget.
    """
    variants = defaultdict[str, defaultdict[object, set[str]]](lambda: defaultdict(set))
    for settings in jobs["settings"]:
        others = (
            item for item in settings.items() if not item[0].startswith(("station", "budget."))
        )
        variants[settings["station"]][budget_of(settings)].add(str(sorted(others)))
    budgets = list(dict.fromkeys(map(budget_of, jobs["settings"])))
    for budget in budgets:
        if all(
            len(by_budget[budget]) >= min(2, max(map(len, by_budget.values())))
            for by_budget in variants.values()
        ):
            return {}
    # A tie goes to the budget that was used first, so that all stations break it alike.
    usual: dict[str, object] = {
        station: max(budgets, key=lambda budget: len(by_budget[budget]))
        for station, by_budget in variants.items()
    }
    return usual if len(set(usual.values())) > 1 else {}


def _without_its_station(settings: Settings, usual_budgets: dict[str, object]) -> Settings:
    """A budget that goes with the station makes no other variant, so it is left out too."""
    budget = budget_of(settings)
    is_usual = usual_budgets.get(settings["station"]) == budget
    of_station = ("station", "budget.") if is_usual else ("station",)
    kept = {key: value for key, value in settings.items() if not key.startswith(of_station)}
    return kept | {"budget": "none"} if usual_budgets and not (budget or is_usual) else kept


def _telling_keys(jobs: list[Settings]) -> list[str]:
    """All in which the jobs differ, but for those that another key tells already."""

    def is_told(key: str) -> bool:
        group, _, setting = key.partition(".")
        if group in _GROUPS and setting:  # `mix=block` tells the weights, unless one was changed.
            having = (job for job in jobs if key in job)
            return all(
                _is_as_packaged(group, job.get(group, ""), setting, job[key]) for job in having
            )
        # A mapping is recorded whole, as well as key by key.
        return bool(setting) and any(other.startswith(f"{key}.") for other in differing)

    present = {key for job in jobs for key in job}
    differing = [key for key in present if len({job.get(key) for job in jobs}) > 1]
    telling = (key for key in differing if not is_told(key))
    return sorted(telling, key=lambda key: (key != VERSION, key not in _GROUPS, key))


@cache
def _is_as_packaged(group: str, option: str, setting: str, value: str) -> bool:
    files = {file.stem: file for file in (CONF / group).glob("*.yaml")}
    if option not in files:
        return False
    packaged = parse_yaml(files[option].read_text(encoding="utf-8"), source=option).get(setting)
    try:
        return float(packaged) == float(value)
    except (TypeError, ValueError):
        return str(packaged) == value


def _tell_classes_apart(tellings: list[Settings], solver_hashes: list[str]) -> None:
    """If a solver's file is pointed at another class of the same module, nothing else shows it."""
    hashes = defaultdict(set)
    for telling, digest in zip(tellings, solver_hashes, strict=True):
        hashes[str(telling)].add(digest)
    for telling, digest in zip(tellings, solver_hashes, strict=True):
        if digest and len(hashes[str(telling)] - {""}) > 1:
            telling["class"] = digest[:6]


def _check_short_names(namings: list[Naming], short_names: Mapping[str, str]) -> None:
    full_labels = defaultdict(set)
    for naming in namings:
        full_labels[naming.label()].add(naming.full_label)
    for long in short_names:
        alone = (replace(naming, short_names={long: ""}) for naming in namings)
        if all(naming.label() == naming.full_label for naming in alone):
            known = (naming.full_label for naming in namings)
            raise InputError(f"--name: there is no variant {long!r}. {suggest(long, set(known))}")
    for label, full in full_labels.items():
        if len(full) > 1:
            raise InputError(f"--name: {' and '.join(sorted(full))} would both be called {label}")
