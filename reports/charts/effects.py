"""Charts of how the results change with the settings that were swept, and with a station's size."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from duoplan.reports.analysis.comparison import alike_stations
from duoplan.reports.charts.model import (
    SMALLEST_GAP,
    Axis,
    Chart,
    HeatMap,
    Measure,
    Series,
    measure_axis,
    number_axis,
)
from duoplan.reports.formats.colours import Look, variant_looks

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
    "Along a line only the one setting changes, and the band is two standard errors of the mean "
    "either way. A heat map averages over the other settings. Both pool only what ran at every "
    "value shown, and leave out failed runs. Each edit of a station has a best known makespan of "
    "its own, so those are always shown as makespans."
)


def swept_settings(finished: pd.DataFrame) -> list[str]:
    """The settings in which alone some jobs differ."""
    jobs = finished.drop_duplicates("job")
    keys = sorted({key for own in jobs["swept"] for key in own} - {"code"})
    return [
        key
        for key in keys
        if _apart(jobs, [key]).groupby(["place", "rest"])["x"].nunique().max() > 1
    ]


def effect(finished: pd.DataFrame, key: str, measure: Measure) -> Chart:
    runs, measure = _apart(finished, [key]), _usable([key], measure)
    if key.startswith("station."):
        runs = runs.assign(rest=runs["place"] + ", " + runs["rest"])
    lines = {
        str(name): balanced
        for name, group in runs.groupby("rest")
        if (balanced := _balanced(group, ["x"], ["place"]))["x"].nunique() > 1
    }
    # Lines that pool different stations would seem comparable, so they say which.
    places = {name: sorted(set(line["place"])) for name, line in lines.items()}
    alike = len({tuple(own) for own in places.values()}) == 1 or key.startswith("station.")
    axis, position = _setting_axis(key, {value for line in lines.values() for value in line["x"]})
    series = []
    for (name, line), look in zip(lines.items(), variant_looks(lines).values(), strict=True):
        by_place = _values(line, measure).groupby([line["x"].map(position), line["place"]])
        means = by_place.mean().groupby(level=0).mean()
        errors = 2 * (by_place.sem() ** 2).groupby(level=0).sum() ** 0.5 / len(places[name])
        low, mean, high = (
            y.clip(lower=SMALLEST_GAP) for y in (means - errors, means, means + errors)
        )
        label = name if alike else f"{name} ({_named(places[name])})"
        series.append(Series(label, means.index, mean, look, "joined", band=(low, high)))
    title = _named(sorted({place for own in places.values() for place in own}))
    return Chart(title, axis, measure_axis(measure, "mean "), series)


def heat_map(finished: pd.DataFrame, keys: list[str], measure: Measure) -> HeatMap | None:
    """None unless some jobs differ in both settings."""
    runs, measure = _apart(finished, keys), _usable(keys, measure)
    runs = _balanced(runs, ["x", "y"], ["place", "rest"])
    if min(runs["x"].nunique(), runs["y"].nunique()) < 2:
        return None
    each = _values(runs, measure).groupby([runs[key] for key in ("y", "x", "place", "rest")]).mean()
    xs, ys = (_in_order(set(runs[key])) for key in "xy")
    values = each.groupby(level=[0, 1]).mean().unstack().reindex(index=ys, columns=xs).to_numpy()
    decimals = 2 if measure == "gap" else 3
    texts = [["" if np.isnan(v) else f"{v:z.{decimals}f}" for v in row] for row in values]
    title = (
        f"{_named(sorted(set(runs['solver'])), 'solvers')} on {_named(sorted(set(runs['place'])))}"
    )
    x, y = Axis(_label(keys[0]), names=xs), Axis(_label(keys[1]), names=ys)
    return HeatMap(title, x, y, measure_axis(measure, "mean ").label, values, texts)


def scaling(finished: pd.DataFrame, parts: dict[str, int], looks: dict[str, Look]) -> list[Chart]:
    """The gap and the time against the size. At each size, the variants share their stations."""
    runs = finished.assign(parts=finished["station"].map(parts)).dropna(subset="parts")
    if runs["parts"].nunique() < 2:
        return []
    runs = pd.concat(alike_stations(group)[0] for _, group in runs.groupby("parts"))
    runs = runs.assign(gap=100 * runs["gap"])
    charts = []
    for column, y in (
        ("gap", measure_axis("gap", "mean ")),
        ("search_seconds", Axis("search time (s)", log=True)),
    ):
        series = []
        for name, group in runs.groupby("variant"):
            means = group.groupby(["parts", "station"])[column].mean().groupby(level=0).mean()
            series.append(
                Series(
                    str(name), means.index, means.clip(lower=y.floor), looks[str(name)], "joined"
                )
            )
        charts.append(Chart("", number_axis("parts", runs["parts"]), y, series))
    return charts


def _apart(runs: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The runs that have these settings, as `x` and `y`; `place` and `rest` name all else."""
    rows, jobs = {}, runs.drop_duplicates("job")
    for job, place, solver, own in jobs[["job", "station", "solver", "swept"]].to_numpy():
        if all(key in own for key in keys):
            for key in keys:
                term = re.escape(f" {key.removeprefix('station.')}={own[key]}")
                place = re.sub(f"{term}(?= |$)", "", place)
            others = (
                f"{k}={v}" for k, v in own.items() if not (k in keys or k.startswith("station."))
            )
            rows[job] = (place, " ".join([solver, *others]), *(own[key] for key in keys))
    columns = ["place", "rest", *"xy"[: len(keys)]]
    named = pd.DataFrame(list(rows.values()), index=list(rows), columns=columns, dtype=object)
    return runs[["job", "solver", "makespan", "gap"]].join(named, on="job", how="inner")


def _balanced(runs: pd.DataFrame, cells: list[str], groups: list[str]) -> pd.DataFrame:
    """Those groups that ran in just the same cells, and together fill the most."""
    filled: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
    keys = list(runs[groups].itertuples(index=False, name=None))
    for key, cell in zip(keys, runs[cells].itertuples(index=False, name=None), strict=True):
        filled.setdefault(key, set()).add(cell)
    kinds = Counter(tuple(sorted(own)) for own in filled.values())
    ranked = sorted(kinds, key=lambda kind: (len(kind) > 1, len(kind) * kinds[kind], kind))
    best = set(ranked[-1]) if ranked else set()
    return runs.loc[np.array([filled[key] == best for key in keys], bool)]


def _usable(keys: list[str], measure: Measure) -> Measure:
    return "makespan" if any(key.startswith("station.") for key in keys) else measure


def _values(runs: pd.DataFrame, measure: Measure) -> "pd.Series[float]":
    return 100 * runs["gap"] if measure == "gap" else runs["makespan"]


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


def _named(names: list[str], kind: str = "stations") -> str:
    return ", ".join(names) if len(names) <= 2 else f"{len(names)} {kind}"
