"""Choosing among an experiment's runs, for the report and the dashboard alike."""

from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase

import pandas as pd

from duoplan.planners.errors import InputError, suggest
from duoplan.reports.analysis.variants import VERSION
from duoplan.reports.formats.tables import natural_key

Filters = Mapping[str, Sequence[str]]
"""A run must have one of the values of every key."""
LATEST, ALL = "latest", "all"
_OF_ANY_RUN = ("station", "solver", "variant", "family", "size", "parts", "cpu")


def filter_choices(runs: pd.DataFrame) -> dict[str, list[str]]:
    """Every key that these runs can be filtered by, with its values."""
    settings = {key for of_job in runs.drop_duplicates("job")["settings"] for key in of_job}
    choices = {
        key: sorted(set(_as_text(runs[key]).dropna()), key=natural_key)
        for key in dict.fromkeys([*_OF_ANY_RUN, *sorted(settings), "seed", VERSION])
    }
    return choices | {VERSION: [LATEST, ALL, *choices[VERSION]]}


def matching(runs: pd.DataFrame, filters: Filters) -> "pd.Series[bool]":
    kept = pd.Series(True, runs.index)
    for key, values in filters.items():
        kept &= _has_version(runs, values) if key == VERSION else _as_text(runs[key]).isin(values)
    return kept


def chooses_versions(filters: Filters) -> bool:
    """A variant's label names its version."""
    return bool(filters.keys() & {VERSION, "variant"})


def describe_filters(filters: Filters) -> str:
    return ", and whose ".join(f"{key} is {' or '.join(values)}" for key, values in filters.items())


def read_filters(terms: Iterable[str], runs: pd.DataFrame) -> Filters:
    """From terms such as `station=paper,cell-*`, as a user types them. Raises InputError."""
    choices, filters = filter_choices(runs), dict[str, list[str]]()
    for term in terms:
        key, has_values, text = term.partition("=")
        if not has_values:
            raise InputError(f"--only {term}: should be KEY=A,B, as in solver=annealing,descent")
        if key not in choices:
            raise InputError(f"--only {term}: no run has a {key!r}. {suggest(key, choices)}")
        # A value may itself hold commas, as a list does.
        for typed in [text] if text in choices[key] else map(str.strip, text.split(",")):
            if not (values := _meant(key, typed, choices[key], runs)):
                advice = suggest(typed, choices[key]) if choices[key] else ""
                raise InputError(f"--only {term}: no run has the {key} {typed!r}. {advice}")
            filters[key] = list(dict.fromkeys([*filters.get(key, []), *values]))
    return filters


def _meant(key: str, typed: str, known: list[str], runs: pd.DataFrame) -> list[str]:
    """That very value; or else the same number, a pattern's matches, or a station's edits."""
    if key == VERSION:
        typed = typed.removeprefix("v")
    if typed in known:
        return [typed]
    edits = set(runs.loc[runs["station_name"] == typed, "station"]) if key == "station" else ()
    return [value for value in known if value in edits or _is_alike(value, typed)]


def _is_alike(value: str, typed: str) -> bool:
    try:
        return float(value) == float(typed)
    except ValueError:
        return value.casefold() == typed.casefold() or fnmatchcase(value, typed)


def _has_version(runs: pd.DataFrame, wanted: Sequence[str]) -> "pd.Series[bool]":
    """A solver with one version stays, so that another's old version can be set against it."""
    has_one = runs.groupby("solver")[VERSION].transform("nunique") == 1
    is_asked = _as_text(runs[VERSION]).isin(wanted) | (runs["is_latest"] & (LATEST in wanted))
    return has_one | is_asked | (ALL in wanted)


def _as_text(column: "pd.Series[str]") -> "pd.Series[str]":
    return column.astype("string")
