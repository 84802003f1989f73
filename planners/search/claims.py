"""Checking what a solver says of its own search, as far as the evaluator's makespan allows."""

import math
import reprlib
from dataclasses import replace
from numbers import Real
from typing import Any

from duoplan.planners.errors import DuoplanError
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.fairness import BOUND_TOLERANCE
from duoplan.planners.search.protocol import Search, Solver


def checked_search(solver: Solver, station: Station, **arguments: Any) -> Search:
    """If the solver gives its moves only by kind, they are added up."""
    search = solver.search(station, **arguments)
    if not (isinstance(search, Search) and isinstance(search.plan, Plan)):
        raise DuoplanError(
            f"the solver's search should return a Search with a Plan, got {reprlib.repr(search)}"
        )
    moves = search.moves or sum(tried for tried, *_ in search.move_counts.values())
    if not (isinstance(moves, Real) and 0 <= float(moves) < math.inf):
        raise DuoplanError(f"the solver's moves should be a count, got {moves!r}")
    return replace(search, moves=moves)


def claimed_bound(search: Search, makespan: float) -> float | None:
    """The solver's lower bound, unless its own plan of this makespan shows it to be false."""
    if (bound := search.lower_bound) is None:
        return makespan if search.proved else None
    if not bound <= makespan + BOUND_TOLERANCE:
        raise DuoplanError(
            f"the solver's lower bound of {bound} s is refused, as its own plan takes "
            f"{makespan:.6f} s"
        )
    return max(float(bound), 0.0)  # A solver of linear programmes begins at minus infinity.
