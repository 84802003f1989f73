"""Loading or compiling a solver's kernels before its clock starts."""

from functools import cache
from typing import Any

import numpy as np

from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.model.station import Station
from duoplan.planners.search.orders import Orders
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.problem import Problem
from duoplan.planners.search.protocol import Budget, Search
from duoplan.planners.search.starts import StartFinder
from duoplan.planners.search.workbench import Workbench
from duoplan.planners.stations.generate import generate_station


def warm_up(solver_class: Any, station: Station) -> None:
    """Search a small station once. Every search calls all of its kernels."""
    _search_once(solver_class, station.is_constrained)


def small_station(is_constrained: bool) -> Station:
    """Kernels are compiled apart for stations under rule 6 or 7, and for no other trait."""
    return generate_station(parts=6, radius=0.01 if is_constrained else None)


@cache
def _search_once(solver_class: Any, is_constrained: bool) -> None:
    station = small_station(is_constrained)
    solver_class().search(station, seed=0, budget=Budget(moves=200))
    StartFinder(station, new_rng(0), Pacer(Budget(moves=200), steps=1), 0).warm_up()


class EveryTool:
    """It stands in for a user's solver, and calls all the kernels that we lend to one."""

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        Workbench(station, seed=seed).step_end(0, 0.0)
        problem = Problem(station, seed=seed, budget=budget)
        first = problem.random_order()
        others = problem.random_order(), problem.neighbour(first)
        problem.costs([first, *others, problem.decode(problem.encode(first))])
        if station.is_constrained:
            orders = Orders(station, seed, budget, mix=None, extra_steps=None)
            orders.first_sorted(np.arange(orders.parts))
        return problem.answer()
