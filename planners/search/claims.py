"""Checking what a solver says of its own search, as far as the evaluator's makespan allows."""

import math
import reprlib
from dataclasses import replace
from numbers import Real
from typing import Any

from duoplan.planners.errors import DuoplanError
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Search, Solver

_ROUNDING = 1e-6  # Seconds. A proof's own timing and the evaluator's agree to far less.


def checked_search(solver: Solver, station: Station, **arguments: Any) -> Search:
    """If the solver gives its moves only by kind, they are added up."""
    search = solver.search(station, **arguments)
    if not (isinstance(search, Search) and isinstance(search.plan, Plan)):
        raise DuoplanError(
            f"the solver's search should return a Search with a Plan, got {reprlib.repr(search)}"
        )
    moves = search.moves or sum(tried for tried, *_ in search.move_counts.values())
    if not _is_amount(moves):
        raise DuoplanError(f"the solver's moves should be a count, got {moves!r}")
    return replace(search, moves=moves)


def claimed_bound(search: Search, makespan: float) -> float | None:
    """The solver's lower bound, unless its own plan of this makespan shows it to be false."""
    if (bound := search.lower_bound) is None:
        return makespan if search.proved else None
    if not _is_amount(bound) or bound > makespan + _ROUNDING:
        raise DuoplanError(
            f"the solver's lower bound of {bound} s is refused: a bound lies between 0 and its "
            f"own plan's makespan, {makespan:.6f} s"
        )
    return float(bound)


def _is_amount(value: object) -> bool:
    return isinstance(value, Real) and 0 <= float(value) < math.inf
