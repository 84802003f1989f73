"""Saying so when two variants are one solver under two names, or seem to be."""

from itertools import combinations

import pandas as pd

from duoplan.reports.analysis import wording
from duoplan.reports.analysis.best_known import HIT_TOLERANCE
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.analysis.variants import budget_of


def twin_notes(comparison: Comparison) -> list[str]:
    aliases = {pair for own in comparison.aliases.values() for pair in own.items()}
    notes = [
        f"{alias} and {original} are the same solver under two names: their code and settings are "
        f"equal. Where both ran, only {original} is ranked."
        for alias, original in sorted(aliases)
    ]
    others = comparison.finished[~comparison.finished["variant"].isin(dict(aliases))]
    return notes + [
        f"{wording.listed(names)} gave the same makespans, seed for seed. Either they are the same "
        "solver under two names, or what tells them apart has no effect here."
        for names in _with_equal_results(others)
    ]


def _with_equal_results(finished: pd.DataFrame) -> list[list[str]]:
    """Groups of variants. To agree only at the best known makespan is no sign."""
    results: dict[str, dict[object, float]] = {}
    columns = ["variant", "station", "seed", "settings", "makespan", "reference"]
    for variant, station, seed, settings, makespan, reference in finished[columns].to_numpy():
        above = makespan - reference
        results.setdefault(variant, {})[station, seed, budget_of(settings)] = above

    def agree(one: dict[object, float], other: dict[object, float]) -> bool:
        shared = one.keys() & other.keys()
        is_equal = len(shared) > 1 and all(one[key] == other[key] for key in shared)
        return is_equal and any(one[key] > HIT_TOLERANCE for key in shared)

    originals: dict[str, str] = {}
    for one, other in combinations(results, 2):
        if not originals.keys() & {one, other} and agree(results[one], results[other]):
            originals[other] = one
    return [
        [name, *(twin for twin, original in originals.items() if original == name)]
        for name in dict.fromkeys(originals.values())
    ]
