"""What a solver is given, and what it gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, NamedTuple, Protocol, runtime_checkable

from pydantic import Field

from duoplan.planners.plan import Plan
from duoplan.planners.solvers.validated import Count, settings
from duoplan.planners.station import Station


@settings
class Budget:
    """The first limit reached ends the search. With neither, the solver's default applies."""

    moves: Count | None = None
    seconds: Annotated[float, Field(gt=0)] | None = None


DEFAULT_BUDGET = Budget(moves=200_000)


class TracePoint(NamedTuple):
    """The state of a search after so many moves. Makespans are the solver's own timing."""

    moves: int
    seconds: float
    best: float
    current: float
    temperature: float = 0.0


class MoveCounts(NamedTuple):
    tried: int
    accepted: int
    improving: int


@dataclass(frozen=True)
class Search:
    """A solver's answer. It has no makespan, because the evaluator scores the plan."""

    plan: Plan
    moves: int = 0
    trace: tuple[TracePoint, ...] = ()
    move_counts: Mapping[str, MoveCounts] = field(default_factory=dict)
    lower_bound: float | None = None
    proved: bool = False


@runtime_checkable
class Solver(Protocol):
    """Any object with a `search` method. It may also have:

    - `prepare(station)`, called before the clock starts, to compile or to raise NotApplicableError;
    - `default_budget`, in place of 200,000 moves;
    - `counts_moves = False`, if a budget of moves does not apply to it;
    - `uses_seed = False`, if every seed gives the same plan;
    - `states_bound = True`, to have `solve` add the station's lower bound, outside the clock.
    """

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search: ...


def budget_for(solver: Solver, budget: Budget) -> Budget:
    """The budget that this solver works to when it is given `budget`."""
    if not getattr(solver, "counts_moves", True):
        budget = replace(budget, moves=None)
    return getattr(solver, "default_budget", DEFAULT_BUDGET) if budget == Budget() else budget
