"""Rank tests that are exact for few runs and for ties, and the intervals that go with them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from duoplan.reports.analysis.permutations import permutation_p, rejected_sums

Floats = NDArray[np.float64]
ALPHA = 0.05
_RESAMPLES = 2000
_SCORE_LEVELS = 40  # More would cost time, and add next to nothing to a test's power.


class Interval(NamedTuple):
    """An estimate with its 95% interval, which is NaN if the data are too few for one."""

    value: float
    low: float = math.nan
    high: float = math.nan


def mean_interval(values: Floats) -> Interval:
    """Student's interval, with more room above. Values that are all equal give none.

    Makespans have a floor and a tail, so a few runs often miss the tail and seem too good. With
    the 99th percentile above, it covers at least 92% even for an exponential distribution.
    """
    mean = float(values.mean()) if len(values) else math.nan
    if len(set(values.round(9).tolist())) < 2:
        return Interval(mean)
    error = values.std(ddof=1) / math.sqrt(len(values))
    below, above = error * stdtrit(len(values) - 1, [1 - ALPHA / 2, 0.99])
    return Interval(mean, max(mean - below, 0.0), mean + above)


def holm(p: Floats) -> Floats:
    order, adjusted = np.argsort(p), np.empty(len(p))
    adjusted[order] = np.minimum(np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)), 1)
    return adjusted


def rank_test(ours: Floats, theirs: Floats) -> tuple[float, float]:
    """How often one of `ours` is below one of `theirs`, a tie counting half, and its two-sided p.

    This is Mann and Whitney's test, over all the ways to deal the same values to the two sides.
    """
    ranks = _doubled_ranks(np.concatenate([ours, theirs])).tolist()
    sides = ranks[: len(ours)], ranks[len(ours) :]
    lead = len(ours) * (len(ranks) + 1) - sum(sides[0])
    fewer, more = sorted(sides, key=len)  # The p is the same for either, and this is less work.
    return 0.5 + lead / (2 * len(ours) * len(theirs)), permutation_p([(fewer, more)])


def typical_gain(ours: Floats, theirs: Floats) -> Interval:
    """The median, over all pairings, of the share by which ours is lower (Hodges and Lehmann).

    Its interval holds the gains that `rank_test` would not reject.
    """
    if not (len(ours) and len(theirs)):
        return Interval(math.nan)
    gains = (1 - ours[:, None] / np.maximum(theirs, 1e-300)).ravel()
    ranks, fewer = range(len(ours) + len(theirs)), min(len(ours), len(theirs))
    return _with_interval(gains, rejected_sums([(ranks[:fewer], ranks[fewer:])], ALPHA) - 1)


def stratified_rank_test(strata: Sequence[tuple[Floats, Floats]]) -> tuple[float, float]:
    """As `rank_test`, over several strata at once: van Elteren's test.

    A stratum has our makespans and theirs, each as [seed, station]. A seed's ranks on those
    stations are averaged, and dealt as one, so the stations need not be independent.
    """
    deals, lead, greatest_lead = [], 0.0, 0.0
    for ours, theirs in strata:
        values = np.concatenate([ours, theirs])
        # Ranks as shares of the sample, from -1/2 to 1/2.
        shares = np.mean(list(map(_doubled_ranks, values.T)), axis=0) / (2 * len(values) + 2) - 0.5
        lead -= shares[: len(ours)].sum()
        greatest_lead += len(ours) * len(theirs) / (2 * (len(values) + 1))
        # An exact p needs whole scores. Where it can, each rank is the same number of them.
        levels = (len(values) + 1) * round(_SCORE_LEVELS / (len(values) + 1)) or _SCORE_LEVELS
        scores = np.rint(levels * (shares + 0.5)).astype(int).tolist()
        deals.append((scores[: len(ours)], scores[len(ours) :]))
    wins = round(0.5 + float(lead) / (2 * greatest_lead), 12) if strata else 0.5
    return wins, permutation_p(deals)


def signed_rank_test(differences: Floats) -> tuple[float, float]:
    """Wilcoxon's test: the share of the ranks that the positive ones hold, and its two-sided p."""
    differences = differences[differences != 0]
    if not len(differences):
        return 0.5, 1.0
    ranks, is_positive = _doubled_ranks(abs(differences)), differences > 0
    # Each rank falls to one side or the other.
    deals = [([a], [b]) for a, b in zip(ranks * is_positive, ranks * ~is_positive, strict=True)]
    return float(ranks[is_positive].sum() / ranks.sum()), permutation_p(deals)


def pseudomedian(differences: Floats) -> Interval:
    """The median of the means of all pairs, with the values that Wilcoxon's test would accept."""
    count, (one, other) = len(differences), np.triu_indices(len(differences))
    means = (differences[one] + differences[other]) / 2
    signs = [([rank], [0]) for rank in range(1, count + 1)]
    return _with_interval(means, rejected_sums(signs, ALPHA) - 1)


def _doubled_ranks(values: Floats) -> NDArray[np.intp]:
    """Equal values share their mean rank, which is a whole number once it is doubled."""
    ordered = np.sort(values)
    return ordered.searchsorted(values, "left") + ordered.searchsorted(values, "right") + 1


def _with_interval(values: Floats, left_out: int) -> Interval:
    """The median, and the range without so many at each end; none if that is negative."""
    ordered = np.sort(values)
    ends = () if left_out < 0 else (float(ordered[left_out]), float(ordered[-1 - left_out]))
    return Interval(float(np.median(ordered)), *ends)


def friedman_p(ranks: Floats) -> float:
    """That all columns are alike, by shuffling each row of `ranks`."""
    copies = np.broadcast_to(ranks, (_RESAMPLES, *ranks.shape))
    shuffled = np.random.default_rng(0).permuted(copies, axis=2).sum(axis=1).var(axis=1)
    return float((1 + (shuffled >= ranks.sum(axis=0).var() - 1e-9).sum()) / (1 + _RESAMPLES))
