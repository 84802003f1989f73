"""Charts of how the results change with the settings that were swept."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from duoplan.reports.analysis.variants import Naming, Settings
from duoplan.reports.charts.lines import mean_line, named, values_of
from duoplan.reports.charts.model import (
    Axis,
    Chart,
    HeatMap,
    Measure,
    measure_axis,
    number_axis,
)
from duoplan.reports.formats.colours import variant_looks

_UNITS = {
    "speed": " (m/s)",
    "pitch": " (m)",
    "clearance": " (m)",
    "radius": " (m)",
    "pick_time": " (s)",
    "place_time": " (s)",
    "seconds": " (s)",
}
ABOUT = (
    "Along a line only the one setting changes, and the solver's version does not. The band is two "
    "standard errors of the mean either way. A heat map averages over the other settings. Both "
    "pool only what ran at every value shown, and leave out failed runs. Each edit of a station "
    "has a best known makespan of its own, so those are always shown as makespans; the "
    "station without the edit is not among them."
)


def swept_settings(finished: pd.DataFrame) -> list[str]:
    """The settings in which alone some jobs differ."""
    jobs = finished.drop_duplicates("job")
    keys = sorted(
        {key for swept_keys in map(_swept, jobs["naming"], jobs["settings"]) for key in swept_keys}
    )
    return [
        key
        for key in keys
        if _apart(jobs, [key]).groupby(["place", "rest"])["x"].nunique().max() > 1
    ]


def effect(counted: pd.DataFrame, key: str, measure: Measure) -> Chart:
    runs, measure = _apart(counted, [key]), _usable([key], measure)
    if key.startswith("station."):
        runs = runs.assign(rest=runs["place"] + ", " + runs["rest"])
    lines = {
        str(name): balanced
        for name, group in runs.groupby("rest", sort=False)
        if (balanced := _balanced(group, ["x"], ["place"]))["x"].nunique() > 1
    }
    # Lines that pool different stations would seem comparable, so they say which.
    places = {name: sorted(set(line["place"])) for name, line in lines.items()}
    alike = len({tuple(of_setting) for of_setting in places.values()}) == 1 or key.startswith(
        "station."
    )
    axis, position = _setting_axis(key, {value for line in lines.values() for value in line["x"]})
    series = []
    for (name, line), look in zip(lines.items(), variant_looks(lines).values(), strict=True):
        label = name if alike else f"{name} ({named(places[name])})"
        x = line["x"].map(position)
        series.append(mean_line(label, values_of(line, measure), x, line["place"], look))
    title = named(sorted({place for of_setting in places.values() for place in of_setting}))
    return Chart(title, axis, measure_axis(measure, "mean "), series)


def heat_map(finished: pd.DataFrame, keys: list[str], measure: Measure) -> HeatMap | None:
    """None unless some jobs differ in both settings."""
    runs, measure = _apart(finished, keys), _usable(keys, measure)
    runs = _balanced(runs, ["x", "y"], ["place", "rest"])
    if min(runs["x"].nunique(), runs["y"].nunique()) < 2:
        return None
    each = (
        values_of(runs, measure).groupby([runs[key] for key in ("y", "x", "place", "rest")]).mean()
    )
    xs, ys = (_in_order(set(runs[key])) for key in "xy")
    values = each.groupby(level=[0, 1]).mean().unstack().reindex(index=ys, columns=xs).to_numpy()
    decimals = 2 if measure == "gap" else 3
    texts = [["" if np.isnan(v) else f"{v:z.{decimals}f}" for v in row] for row in values]
    title = (
        f"{named(sorted(set(runs['solver'])), 'solvers')} on {named(sorted(set(runs['place'])))}"
    )
    x, y = Axis(_label(keys[0]), names=xs), Axis(_label(keys[1]), names=ys)
    return HeatMap(title, x, y, measure_axis(measure, "mean ").label, values, texts)


def _apart(runs: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The runs that have these settings, as `x` and `y`; `place` and `rest` name all else."""
    rows, jobs = {}, runs.drop_duplicates("job")
    for job, place, naming, settings in jobs[["job", "station", "naming", "settings"]].to_numpy():
        if (swept := _swept(naming, settings)).keys() >= set(keys):
            for key in keys:
                term = re.escape(f" {key.removeprefix('station.')}={swept[key]}")
                place = re.sub(f"{term}(?= |$)", "", place)
            rows[job] = (place, naming.label(without=keys), *(swept[key] for key in keys))
    columns = ["place", "rest", *"xy"[: len(keys)]]
    by_job = pd.DataFrame(list(rows.values()), index=list(rows), columns=columns, dtype=object)
    return runs[["job", "solver", "makespan", "gap"]].join(by_job, on="job", how="inner")


def _swept(naming: Naming, settings: Settings) -> Settings:
    """Those of a job's settings that are in its variant's label or its station's."""
    return {
        key: value
        for key, value in settings.items()
        if key in naming.telling or key.startswith("station.")
    }


def _balanced(runs: pd.DataFrame, cells: list[str], groups: list[str]) -> pd.DataFrame:
    """Those groups that ran in just the same cells, and together fill the most."""
    filled: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
    keys = list(runs[groups].itertuples(index=False, name=None))
    for key, cell in zip(keys, runs[cells].itertuples(index=False, name=None), strict=True):
        filled.setdefault(key, set()).add(cell)
    kinds = Counter(tuple(sorted(of_variant)) for of_variant in filled.values())
    ranked = sorted(kinds, key=lambda kind: (len(kind) > 1, len(kind) * kinds[kind], kind))
    best = set(ranked[-1]) if ranked else set()
    return runs.loc[np.array([filled[key] == best for key in keys], bool)]


def _usable(keys: list[str], measure: Measure) -> Measure:
    return "makespan" if any(key.startswith("station.") for key in keys) else measure


def _setting_axis(key: str, values: set[str]) -> tuple[Axis, dict[str, float]]:
    """And where each value lies on it."""
    if numbers := _as_numbers(values):
        return number_axis(_label(key), list(numbers.values())), numbers
    names = _in_order(values)
    return Axis(_label(key), names=names), {name: place for place, name in enumerate(names)}


def _as_numbers(values: set[str]) -> dict[str, float]:
    try:
        return {value: float(value) for value in values}
    except ValueError:
        return {}


def _in_order(values: set[str]) -> list[str]:
    numbers = _as_numbers(values)
    return sorted(numbers, key=numbers.__getitem__) or sorted(values)


def _label(key: str) -> str:
    return key + _UNITS.get(key.rpartition(".")[2], "")
