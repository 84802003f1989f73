"""Intervals and rank tests."""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

ALPHA = 0.05
FEWEST_RUNS = 4  # With three a side, no ranking reaches p < 0.05.
FEWEST_STATIONS = 3
NOT_ENOUGH = "not enough runs"


class Ranking(NamedTuple):
    mean_ranks: "pd.Series[float]"
    p: float
    critical_difference: float


def bootstrap_interval(values: np.ndarray) -> tuple[float, float]:
    """The 95% percentile interval of the mean."""
    if len(values) < 2:
        return math.nan, math.nan
    rng = np.random.default_rng(0)
    found = stats.bootstrap((values,), np.mean, n_resamples=2000, method="percentile", rng=rng)
    return float(found.confidence_interval.low), float(found.confidence_interval.high)


def holm(p: np.ndarray) -> np.ndarray:
    order, adjusted = np.argsort(p), np.empty(len(p))
    adjusted[order] = np.minimum(np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)), 1)
    return adjusted


def pairwise(runs: pd.DataFrame) -> pd.DataFrame:
    """Mann–Whitney tests between one station's variants, the better mean first in each pair.

    `wins` is Vargha and Delaney's A: the chance that a run of `better` beats one of `worse`.
    """
    # Rounding makes ties of makespans that differ only in floating point.
    samples = {
        name: group["makespan"].to_numpy(float).round(9) for name, group in runs.groupby("variant")
    }
    rows = []
    for better, worse in combinations(sorted(samples, key=lambda name: samples[name].mean()), 2):
        ours, theirs = samples[better], samples[worse]
        wins = float((np.sign(theirs[:, None] - ours).mean() + 1) / 2)
        p = math.nan
        if min(len(ours), len(theirs)) >= FEWEST_RUNS:
            p = stats.mannwhitneyu(ours, theirs).pvalue if np.ptp([*ours, *theirs]) else 1.0
        rows.append((better, worse, wins, p))
    table = pd.DataFrame(rows, columns=["better", "worse", "wins", "p"]).astype({"p": float})
    tested = table["p"].notna()
    table.loc[tested, "p"] = holm(table.loc[tested, "p"].to_numpy())
    return table


def mean_table(summary: pd.DataFrame) -> pd.DataFrame:
    """Mean makespans by station, for the variants that ran on every station."""
    return summary.pivot(index="station", columns="variant", values="mean").dropna(axis=1).round(9)


def friedman(means: pd.DataFrame) -> Ranking | None:
    """Friedman's test over the stations, with Nemenyi's critical difference."""
    stations, variants = means.shape
    if stations < FEWEST_STATIONS or variants < 3 or (means.nunique(axis=1) == 1).all():
        return None
    q = stats.studentized_range.ppf(1 - ALPHA, variants, np.inf) / math.sqrt(2)
    return Ranking(
        mean_ranks=means.rank(axis=1).mean().sort_values(),
        p=float(stats.friedmanchisquare(*means.to_numpy().T).pvalue),
        critical_difference=float(q * math.sqrt(variants * (variants + 1) / (6 * stations))),
    )
