"""What a sum of scores would be if chance alone dealt each stratum's scores to its two sides.

Every rank test here is one of these. It is exact unless that takes too long, and the samples are
then large enough for the normal curve.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache, reduce
from statistics import NormalDist, fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Deal = tuple[Sequence[int], Sequence[int]]
"""The scores of one stratum: ours, and theirs."""
_MOST_EXACT_WORK = 2e7  # Additions, which take about 20 ms.


class _Pool(NamedTuple):
    """A stratum before it is dealt."""

    scores: tuple[int, ...]
    """Rising from 0."""
    size: int
    """How many of them are ours."""

    @classmethod
    def of(cls, deal: Deal) -> "_Pool":
        least, *_ = scores = sorted([*deal[0], *deal[1]])
        return cls(tuple(score - least for score in scores), len(deal[0]))

    @property
    def greatest_sum(self) -> int:
        return sum(self.scores[-self.size :])


def permutation_p(deals: Sequence[Deal]) -> float:
    """That the sum of our scores lies so far from its mean, on either side."""
    pools = tuple(map(_Pool.of, deals))
    observed = sum(sum(ours) - len(ours) * min(*ours, *theirs) for ours, theirs in deals)
    if (distance := abs(observed - (mean := _mean(pools))) - 1e-9) < 0:
        return 1.0
    if (chances := _chances_of_sums(pools)) is not None:
        return min(float(chances[abs(np.arange(len(chances)) - mean) > distance].sum()), 1.0)
    # With many ties the sum moves in large steps, and half of one is given away.
    step = math.gcd(*(score for pool in pools for score in pool.scores))
    return math.erfc(max(distance - step / 2, 0) / (_deviation(pools) * math.sqrt(2)))


def rejected_sums(deals: Sequence[Deal], alpha: float) -> int:
    """How many of the lowest sums have a p below `alpha`, if every sum in between can occur."""
    pools = tuple(map(_Pool.of, deals))
    lowest = sum(sum(pool.scores[: pool.size]) for pool in pools)
    if (chances := _chances_of_sums(pools)) is not None:
        return int((chances[lowest:].cumsum() < alpha / 2).sum())
    critical = NormalDist(_mean(pools), _deviation(pools)).inv_cdf(alpha / 2) - 0.5
    return math.floor(critical) - lowest + 1


def _mean(pools: Sequence[_Pool]) -> float:
    return sum(size * fmean(scores) for scores, size in pools)


def _deviation(pools: Sequence[_Pool]) -> float:
    shares = (size * (1 - size / len(scores)) * np.var(scores, ddof=1) for scores, size in pools)
    return math.sqrt(sum(shares))


@lru_cache(maxsize=1024)
def _chances_of_sums(pools: tuple[_Pool, ...]) -> NDArray[np.float64] | None:
    """[s]: the chance that our scores sum to s. None if that is too much work."""
    widths = [pool.greatest_sum for pool in pools]
    convolving = (sum(widths) ** 2 - sum(width**2 for width in widths)) / 2
    untied = (len(_set_aside_the_commonest(pool)[0]) for pool in pools)
    dealing = sum(
        count * min(count, pool.size) * sum(pool.scores[-min(count, pool.size) :])
        for pool, count in zip(pools, untied, strict=True)
    )
    if dealing + convolving > _MOST_EXACT_WORK:
        return None
    return reduce(np.convolve, map(_chances_in_a_pool, pools))


@lru_cache(maxsize=1024)
def _chances_in_a_pool(pool: _Pool) -> NDArray[np.float64]:
    others, commonest, ties = _set_aside_the_commonest(pool)
    most = min(pool.size, len(others))
    # [k, s]: the ways in which k of the others sum to s.
    ways = np.zeros((most + 1, sum(others[len(others) - most :]) + 1))
    ways[0, 0] = 1
    for score in others:
        ways[1:, score:] += ways[:-1, : ways.shape[1] - score].copy()
    deals = math.comb(len(pool.scores), pool.size)
    shares = np.array([math.comb(ties, pool.size - taken) / deals for taken in range(most + 1)])
    taken, sums = np.nonzero(ways)
    whole_sums = sums + (pool.size - taken) * commonest
    return np.bincount(whole_sums, ways[taken, sums] * shares[taken]).astype(float)


def _set_aside_the_commonest(pool: _Pool) -> tuple[list[int], int, int]:
    """The other scores, that score, and its count. It is dealt at once, so ties cost nothing."""
    [(commonest, ties)] = Counter(pool.scores).most_common(1)
    return [score for score in pool.scores if score != commonest], commonest, ties
