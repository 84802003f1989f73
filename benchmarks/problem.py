"""What each call of a `Problem` takes, in annealing moves' time, measured side by side."""

from collections import defaultdict
from collections.abc import Callable
from statistics import median
from time import perf_counter

import numpy as np

from benchmarks.common import print_table
from duoplan.planners import Budget, Problem, Station, load_station, solve

STATIONS = ("paper", "cell-60", "cell-200", "gx8-40")
ROUNDS, MOVES, ORDERS, PLANS, POPULATION = 15, 100_000, 2000, 20, 50


def calls(station: Station, seed: int) -> dict[str, tuple[Callable[[], object], int]]:
    """By name: something to time, and for how many orders it works. No order is used twice."""
    problem = Problem(station, seed=seed, budget=Budget(moves=10**9, seconds=1e6))
    singles, others = ([problem.random_order() for _ in range(ORDERS)] for _ in range(2))
    populations = np.reshape(others, (-1, POPULATION, problem.steps, 2))
    points = problem.rng.random((ORDERS, problem.parts))
    plan = solve(station, seed=seed, moves=100).plan
    return {
        "`cost`": (lambda: [problem.cost(order) for order in singles], ORDERS),
        "`costs`": (lambda: [problem.costs(orders) for orders in populations], ORDERS),
        "`neighbour`": (lambda: [problem.neighbour(order) for order in singles], ORDERS),
        "`decode`": (lambda: [problem.decode(keys) for keys in points], ORDERS),
        "`offer`": (lambda: [problem.offer(plan) for _ in range(PLANS)], PLANS),
    }


def row(name: str) -> dict[str, str]:
    station, moves, ratios = load_station(name), [], defaultdict(list)
    for seed in range(ROUNDS):  # The first round loads the kernels, which the median ignores.
        work = calls(station, seed)
        moves.append(solve(station, seed=seed, moves=MOVES).search_seconds / MOVES)
        for call, (run, orders) in work.items():
            started = perf_counter()
            run()
            ratios[call].append((perf_counter() - started) / orders / moves[-1])
    figures = {call: f"{median(own):,.1f}" for call, own in ratios.items()}
    return {"station": name, "an annealing move": f"{median(moves) * 1e6:.1f} µs"} | figures


if __name__ == "__main__":
    rows = [row(name) for name in STATIONS]
    print_table(list(rows[0]), (list(own.values()) for own in rows))
