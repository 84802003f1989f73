"""What a reader must know before the verdict: which runs it is about, and which are alike."""

import math
from itertools import combinations

import pandas as pd

from duoplan.reports.analysis import wording
from duoplan.reports.analysis.best_known import HIT_TOLERANCE
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.processors import processor_note
from duoplan.reports.analysis.variants import budget_of
from duoplan.reports.analysis.versions import version_notes


def opening_notes(comparison: Comparison) -> list[str]:
    if comparison.every_version.runs.empty:  # The experiment has only studies.
        return []
    return [
        *version_notes(comparison),
        *_outdated_copies(comparison),
        *_stations_of_one_name(comparison.counted),
        *_twins(comparison),
        *filter(None, [processor_note(comparison.every_version.runs)]),
    ]


def _outdated_copies(comparison: Comparison) -> list[str]:
    """An edit changes every solver that uses the code, but only those that ran since show it."""
    variants = comparison.every_version.runs.drop_duplicates("variant").query("solver_hash != ''")
    latest, earlier = variants[variants["is_latest"]], variants[~variants["is_latest"]]
    originals = dict(zip(earlier["solver_hash"], earlier["variant"], strict=True))
    return [
        f"{name} is the same solver as {originals[digest]}, an earlier version. Sweep it again."
        for name, digest in zip(latest["variant"], latest["solver_hash"], strict=True)
        if digest in originals
    ]


def _stations_of_one_name(runs: pd.DataFrame) -> list[str]:
    """Their labels end in their hashes."""
    first_runs = runs.groupby("station")["started"].min().sort_values()
    names = first_runs.index.to_series().str.extract(r"(.*) \[[0-9a-f]{6}\]$")[0].dropna()
    return [
        f"{wording.listed(list(alike.index))} share a name and differ in content, as after an edit "
        f"of the file. The newest is {alike.index[-1]}."
        for _, alike in names.groupby(names)
        if len(alike) > 1
    ]


def _twins(comparison: Comparison) -> list[str]:
    aliases = {pair for on_station in comparison.aliases.values() for pair in on_station.items()}
    notes = [
        f"{alias} and {original} are the same solver under two names: their code and settings are "
        f"equal. Where both ran, only {original} is ranked."
        for alias, original in sorted(aliases)
    ]
    others = comparison.counted[~comparison.counted["variant"].isin(dict(aliases))]
    return notes + [
        f"{wording.listed(names)} gave the same makespans, seed for seed. Either they are the same "
        "solver under two names, or what tells them apart has no effect here."
        for names in _with_equal_results(others)
    ]


def _with_equal_results(counted: pd.DataFrame) -> list[list[str]]:
    """Groups of variants. To agree only in failing, or at the best known makespan, is no sign."""
    results: dict[str, dict[object, float]] = {}
    runs = counted.assign(above=(counted["makespan"] - counted["reference"]).fillna(math.inf))
    columns = ["variant", "station", "seed", "settings", "above"]
    for variant, station, seed, settings, above in runs[columns].to_numpy():
        results.setdefault(variant, {})[station, seed, budget_of(settings)] = above

    def agree(one: dict[object, float], other: dict[object, float]) -> bool:
        shared = one.keys() & other.keys()
        is_equal = len(shared) > 1 and all(one[key] == other[key] for key in shared)
        return is_equal and any(HIT_TOLERANCE < one[key] < math.inf for key in shared)

    originals: dict[str, str] = {}
    for one, other in combinations(results, 2):
        if not originals.keys() & {one, other} and agree(results[one], results[other]):
            originals[other] = one
    return [
        [name, *(twin for twin, original in originals.items() if original == name)]
        for name in dict.fromkeys(originals.values())
    ]
