"""SplitMix64. Its state is an array that belongs to one search, so runs never affect each other."""

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline

Rng = NDArray[np.uint64]


def new_rng(seed: int) -> Rng:
    return np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64)


def numpy_generator(rng: Rng) -> np.random.Generator:
    """For Python's part in a search. It is seeded by the state, which it leaves as it is."""
    return np.random.default_rng(int(rng[0]))


@inline
def _bits(rng: Rng) -> np.uint64:
    """The next 64 random bits."""
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    bits: np.uint64 = rng[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inline
def below(rng: Rng, count: int) -> int:
    """A whole number from 0 to count − 1."""
    return (int(np.int64(_bits(rng) >> np.uint64(33))) * count) >> 31


@inline
def uniform(rng: Rng) -> float:
    """A number in [0, 1)."""
    return float(np.int64(_bits(rng) >> np.uint64(11))) * 2.0**-53
