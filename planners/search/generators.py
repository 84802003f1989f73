"""The global random generators, from which other people's code draws."""

import random
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np


@contextmanager
def seeded_globals(seed: int) -> Iterator[None]:
    """Python's and NumPy's are seeded meanwhile. Afterwards the caller's go on as they were."""
    before = random.getstate(), np.random.get_state()
    random.seed(seed)
    # NumPy's takes 32 bits a number. Hashing also keeps its draws from being the same as Python's.
    np.random.seed(np.random.SeedSequence(seed).generate_state(4))
    try:
        yield
    finally:
        random.setstate(before[0])
        np.random.set_state(before[1])
