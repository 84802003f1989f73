"""A line of means with its band, over stations that all ran at each of its points."""

import pandas as pd

from duoplan.reports.charts.model import SMALLEST_GAP, Measure, Series
from duoplan.reports.formats.colours import Look


def values_of(runs: pd.DataFrame, measure: Measure) -> "pd.Series[float]":
    return 100 * runs["gap"] if measure == "gap" else runs["makespan"]


def mean_line(
    name: str,
    values: "pd.Series[float]",
    x: "pd.Series[float]",
    places: "pd.Series[str]",
    look: Look,
) -> Series:
    """Each place weighs the same. The band is two standard errors of the mean either way."""
    by_place = values.groupby([x, places])
    means = by_place.mean().groupby(level=0).agg(lambda at_x: at_x.mean(skipna=False))
    errors = 2 * (by_place.sem() ** 2).groupby(level=0).sum() ** 0.5 / places.nunique()
    low, mean, high = (y.clip(lower=SMALLEST_GAP) for y in (means - errors, means, means + errors))
    return Series(with_failures(name, values), means.index, mean, look, "joined", band=(low, high))


def with_failures(name: str, values: "pd.Series[float]") -> str:
    """For a legend. A run that failed has no value."""
    return f"{name} ({failed} failed)" if (failed := values.isna().sum()) else name


def named(names: list[str], kind: str = "stations") -> str:
    return ", ".join(names) if len(names) <= 2 else f"{len(names)} {kind}"
