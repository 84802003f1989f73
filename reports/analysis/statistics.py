"""Rank tests that are exact for few runs and for ties, and the intervals that go with them."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from duoplan.reports.analysis.permutations import permutation_p

Floats = NDArray[np.float64]
ALPHA = 0.05
_MOST_EXACT_WORK = 2e7  # Additions. Samples that need more are large enough for the normal curve.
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
    values, ties = np.unique(np.concatenate([ours, theirs]), return_counts=True)
    ranks, total, pairings = _doubled_ranks(ties), int(ties.sum()), len(ours) * len(theirs)
    lead = len(ours) * (total + 1) - int(ranks[np.searchsorted(values, ours)].sum())
    wins = 0.5 + lead / (2 * pairings)
    if not lead:
        return wins, 1.0
    if (tail := _exact_tail(tuple(ties.tolist()), min(len(ours), len(theirs)))) is not None:
        return wins, min(float(tail[abs(lead)]), 1.0)
    variance = pairings / (total * (total - 1)) * float(ties @ (ranks - total - 1.0) ** 2)
    # With many ties the statistic moves in large steps, and half of one is given away.
    beyond = max(abs(lead) - int(np.gcd.reduce(np.diff(ranks))) / 2, 0)
    return wins, math.erfc(beyond / math.sqrt(2 * variance))


def _doubled_ranks(ties: NDArray[np.intp]) -> NDArray[np.intp]:
    """Of each group of equal values. Doubled, their mean ranks are whole numbers."""
    return 2 * ties.cumsum() - ties + 1


@lru_cache(maxsize=4096)
def _exact_tail(groups: tuple[int, ...], size: int) -> Floats | None:
    """[d]: the chance that a sample's doubled ranks sum to d or more away from their mean."""
    ties = np.array(groups)
    ranks, total, largest = _doubled_ranks(ties), int(ties.sum()), int(ties.argmax())
    # The largest group is dealt all at once, so that many ties cost nothing.
    others = np.repeat(np.delete(ranks, largest), np.delete(ties, largest)).tolist()
    most = min(size, len(others))
    widest = sum(others[len(others) - most :]) + 1
    if len(others) * most * widest > _MOST_EXACT_WORK:
        return None
    ways = np.zeros((most + 1, widest))
    ways[0, 0] = 1
    for count, rank in enumerate(others, start=1):
        rows = min(count, most)
        reach = min(rows * rank + 1, widest)
        ways[1 : rows + 1, rank:reach] += ways[:rows, : reach - rank]
    taken, sums = np.nonzero(ways)
    deals = math.comb(total, size)
    shares = np.array([math.comb(groups[largest], size - k) / deals for k in range(most + 1)])
    distances = abs(sums + (size - taken) * ranks[largest] - size * (total + 1))
    return np.bincount(distances, ways[taken, sums] * shares[taken])[::-1].cumsum()[::-1]


def typical_gain(ours: Floats, theirs: Floats) -> Interval:
    """The median, over all pairings, of the share by which ours is lower (Hodges and Lehmann).

    Its interval holds the gains that `rank_test` would not reject.
    """
    if not (pairings := len(ours) * len(theirs)):
        return Interval(math.nan)
    gains, total = (1 - ours[:, None] / np.maximum(theirs, 1e-300)).ravel(), len(ours) + len(theirs)
    tail = _exact_tail((1,) * total, min(len(ours), len(theirs)))
    if tail is None:
        lead = 1.96 * math.sqrt(pairings * (total + 1) / 3) + 1
    else:
        lead = int((tail >= ALPHA).sum())
    return _with_interval(gains, math.floor((pairings - lead) / 2))


def stratified_rank_test(strata: Sequence[tuple[Floats, Floats]]) -> tuple[float, float]:
    """As `rank_test`, over several strata at once: van Elteren's test.

    A stratum has our makespans and theirs, each as [seed, station]. A seed's ranks on those
    stations are averaged, and dealt as one, so the stations need not be independent.
    """
    deals, lead, greatest_lead = [], 0.0, 0.0
    for ours, theirs in strata:
        values = np.concatenate([ours, theirs])
        # Ranks as shares of the sample, from -1/2 to 1/2.
        shares = np.mean([_ranks(own) for own in values.T], axis=0) / (len(values) + 1) - 0.5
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
    ranks, is_positive = (2 * _ranks(abs(differences))).astype(int), differences > 0
    # Each rank falls to one side or the other.
    deals = [([a], [b]) for a, b in zip(ranks * is_positive, ranks * ~is_positive, strict=True)]
    return float(ranks[is_positive].sum() / ranks.sum()), permutation_p(deals)


def pseudomedian(differences: Floats) -> Interval:
    """The median of the means of all pairs, with the values that Wilcoxon's test would accept."""
    count, (one, other) = len(differences), np.triu_indices(len(differences))
    means = (differences[one] + differences[other]) / 2
    chances = np.ones(1)  # Of each sum of the positive ranks.
    for rank in range(1, count + 1):
        chances = (np.pad(chances, (0, rank)) + np.pad(chances, (rank, 0))) / 2
    return _with_interval(means, int((chances.cumsum() < ALPHA / 2).sum()) - 1)


def _ranks(values: Floats) -> Floats:
    _, groups, ties = np.unique(values, return_inverse=True, return_counts=True)
    return _doubled_ranks(ties)[groups] / 2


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
