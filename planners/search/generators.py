"""The global random generators, from which other people's code draws."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

import numpy as np


@contextmanager
def seeded_globals(seed: int) -> Iterator[None]:
    """Seed them for the length of this block. Afterwards the caller's go on as they were.

    In compiled code, `random` and `np.random` are two generators of Numba's own, for each thread.
    """
    numba = import_module("numba._helperlib")  # Here, so that `--help` does not wait for Numba.
    compiled = numba.rnd_get_py_state_ptr(), numba.rnd_get_np_state_ptr()
    python_state, numpy_state = random.getstate(), np.random.get_state()
    compiled_states = [numba.rnd_get_state(generator) for generator in compiled]
    # All four are Mersenne Twisters, so with one seed they would draw the same numbers.
    numpy_seed, *compiled_seeds = np.random.SeedSequence(seed).generate_state(3).tolist()
    random.seed(seed)
    np.random.seed(numpy_seed)
    for generator, own_seed in zip(compiled, compiled_seeds, strict=True):
        numba.rnd_seed(generator, own_seed)
    try:
        yield
    finally:
        random.setstate(python_state)
        np.random.set_state(numpy_state)
        for generator, state in zip(compiled, compiled_states, strict=True):
            numba.rnd_set_state(generator, state)
