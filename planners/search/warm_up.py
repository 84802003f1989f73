"""Loading or compiling a solver's kernels before its clock starts."""

from functools import cache
from typing import Any

from duoplan.planners.search.protocol import Budget
from duoplan.planners.stations.generate import generate_station


@cache
def warm_up(solver_class: Any) -> None:
    """Search a small station once. Every search calls all of its kernels."""
    station = generate_station(parts=6)
    solver_class().search(station, seed=0, budget=Budget(moves=200))
