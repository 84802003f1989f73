"""A genetic algorithm with operators of its own. Parents and children compete to survive."""

from dataclasses import dataclass

import numpy as np

from duoplan.planners import Problem


@dataclass(frozen=True)
class Genetic:
    population: int = 20
    crossover: float = 0.3  # The share of the children that have two parents.

    def __post_init__(self) -> None:
        if self.population < 2:
            raise ValueError(f"a population needs two members, got {self.population}")

    def solve(self, problem: Problem) -> None:
        orders = np.array([problem.random_order() for _ in range(self.population)])
        costs = problem.costs(orders)
        while True:
            children = orders.copy()
            for child in children:
                if problem.rng.random() < self.crossover:
                    cross(problem, child, orders[problem.rng.integers(len(orders))])
                mutate(problem, child)
            orders = np.concatenate([orders, children])
            costs = np.concatenate([costs, problem.costs(children)])
            fittest = costs.argsort(kind="stable")[: self.population]
            orders, costs = orders[fittest], costs[fittest]


def cross(problem: Problem, child: np.ndarray, other: np.ndarray) -> None:
    """Sort a stretch of the child's steps by when the other parent places one of their parts."""
    when = np.empty(problem.parts + 1, int)
    when[other] = np.arange(problem.steps)[:, None]
    first, last = np.sort(problem.rng.integers(problem.steps + 1, size=2))
    stretch = child[first:last]
    stretch[:] = stretch[when[stretch.min(axis=1)].argsort()]  # The idle entry is never the least.


def mutate(problem: Problem, child: np.ndarray) -> None:
    """Swap two slots, if the arms can take their new parts. Other rules are left to the cost."""
    while True:
        steps, arms = np.divmod(problem.rng.integers(child.size, size=2), 2)
        swapped = child[steps, arms][::-1]
        works = swapped != problem.idle
        if problem.can_take[arms[works], swapped[works]].all():
            child[steps, arms] = swapped
            return
