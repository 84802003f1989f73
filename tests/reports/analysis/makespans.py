"""Makespans to draw from in simulations: made-up kinds, and those of real searches."""

from functools import cache

import numpy as np

from duoplan.planners import load_station, solve

DRAWS = {
    "smooth": lambda rng, n: rng.normal(10, 1, n),
    "often at the optimum": lambda rng, n: 10 + rng.exponential(1, n) * (rng.random(n) < 0.3),
    "two values": lambda rng, n: 10.0 + (rng.random(n) < 0.5),
    "with failures": lambda rng, n: np.where(rng.random(n) < 0.2, np.inf, rng.normal(10, 1, n)),
}
REAL = {
    "paper": ("annealing", 20_000),
    "cell-20": ("descent", 300),
    "cell-60": ("annealing", 5000),
    "lopsided-31": ("annealing", 2000),
}
"""By station, a solver and its moves."""


@cache
def real_makespans(name):
    station, (solver, moves) = load_station(name), REAL[name]
    found = (solve(station, solver, seed=seed, moves=moves, bound_seconds=0) for seed in range(60))
    return np.array([result.makespan for result in found])
