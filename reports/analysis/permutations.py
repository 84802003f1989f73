"""The p of a sum of scores, if chance alone had dealt each stratum's scores to its two sides."""

import math
from collections.abc import Sequence
from functools import lru_cache, reduce

import numpy as np
from numpy.typing import NDArray

Deal = tuple[Sequence[int], Sequence[int]]
"""The scores of one stratum: ours, and theirs."""
_MOST_EXACT_WORK = 1e7  # Additions. Samples that need more are large enough for the normal curve.


def permutation_p(deals: Sequence[Deal]) -> float:
    """That the sum of our scores lies so far from its mean, on either side."""
    pools = [(np.sort([*ours, *theirs]), len(ours)) for ours, theirs in deals]
    mean = sum(size * pool.mean() for pool, size in pools)
    if (distance := abs(sum(sum(ours) for ours, _ in deals) - mean) - 1e-9) < 0:
        return 1.0
    widths = [size * int(np.ptp(pool)) for pool, size in pools]
    dealing = sum(
        len(pool) * size * width for (pool, size), width in zip(pools, widths, strict=True)
    )
    if dealing + sum(widths) ** 2 / 2 > _MOST_EXACT_WORK:
        return _normal_p(pools, distance)
    each = (_chances_of_sums(tuple((pool - pool[0]).tolist()), size) for pool, size in pools)
    chances = reduce(np.convolve, each)
    sums = sum(size * pool[0] for pool, size in pools) + np.arange(len(chances))
    return min(float(chances[abs(sums - mean) > distance].sum()), 1.0)


@lru_cache(maxsize=4096)
def _chances_of_sums(scores: tuple[int, ...], size: int) -> NDArray[np.float64]:
    """[s]: the chance that so many of the scores sum to s. They rise from 0."""
    ways = np.zeros((size + 1, size * scores[-1] + 1))
    ways[0, 0] = 1
    for score in scores:
        ways[1:, score:] += ways[:-1, : ways.shape[1] - score].copy()
    chances: NDArray[np.float64] = ways[size] / ways[size].sum()
    return chances


def _normal_p(pools: list[tuple[NDArray[np.int_], int]], distance: float) -> float:
    variance = sum(size * (1 - size / len(pool)) * pool.var(ddof=1) for pool, size in pools)
    # With many ties the sum moves in large steps, and half of one is given away.
    step = np.gcd.reduce(np.concatenate([np.diff(pool) for pool, _ in pools]))
    return math.erfc(max(distance - step / 2, 0) / math.sqrt(2 * variance))
