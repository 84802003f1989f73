"""Rank tests that are exact for few runs and for ties, and the intervals that go with them."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
ALPHA = 0.05
_MOST_EXACT_WORK = 2e7  # Additions. Samples that need more are large enough for the normal curve.
_RESAMPLES = 2000


class Interval(NamedTuple):
    """An estimate with its 95% interval, which is NaN if the data are too few for one."""

    value: float
    low: float = math.nan
    high: float = math.nan


def bootstrap_interval(values: Floats) -> tuple[float, float]:
    """The 95% percentile interval of the mean."""
    return _bootstrap(np.sort(values).tobytes()) if len(values) > 1 else (math.nan, math.nan)


@lru_cache(maxsize=2048)
def _bootstrap(content: bytes) -> tuple[float, float]:
    values = np.frombuffer(content)
    means = np.random.default_rng(0).choice(values, (_RESAMPLES, len(values))).mean(axis=1)
    low, high = np.quantile(means, [ALPHA / 2, 1 - ALPHA / 2])
    return float(low), float(high)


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


def sign_test(won: int, lost: int) -> float:
    """The two-sided p of so many wins and losses, if each were the toss of a coin."""
    tosses = won + lost
    return min(
        2 * sum(math.comb(tosses, k) for k in range(min(won, lost) + 1)) / (1 << tosses), 1.0
    )


def median_gain(gains: Floats) -> Interval:
    """Its interval holds the gains that `sign_test` would not reject."""
    gains = gains[np.isfinite(gains)]
    rejected = (k for k in range(len(gains) // 2) if sign_test(k, len(gains) - k) < ALPHA)
    return _with_interval(gains, max(rejected, default=-1)) if len(gains) else Interval(math.nan)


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
