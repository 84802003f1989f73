"""What a solver is given, and what it gives back."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Annotated, Any, NamedTuple, Protocol, runtime_checkable

from pydantic import Field

from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import Count, settings


@settings
class Budget:
    """The first limit reached ends a search. With neither, the solver's default applies.

    Args:
        moves: The most candidate plans to cost.
        seconds: The most wall time.
        target: A makespan, in seconds, that is short enough. The other limits still hold.
    """

    moves: Count | None = None
    seconds: Annotated[float, Field(gt=0)] | None = None
    target: Annotated[float, Field(gt=0)] | None = None

    def or_limits_of(self, default: "Budget") -> "Budget":
        """With the default's moves and seconds, if it has neither."""
        return self if self.moves or self.seconds else replace(default, target=self.target)


DEFAULT_MOVES = 200_000
DEFAULT_BUDGET = Budget(moves=DEFAULT_MOVES)
BOUND_SECONDS = 2.5
"""The usual effort for a station's lower bound."""


class TracePoint(NamedTuple):
    """One moment of a search. Its makespans are by the solver's own timing.

    Args:
        moves: The candidate plans costed so far.
        seconds: The wall time since the search began.
        best: The shortest makespan so far, in seconds.
        current: The makespan of the plan that the search stands on, in seconds.
        temperature: In seconds; 0 for a search that has none.
    """

    moves: int
    seconds: float
    best: float
    current: float
    temperature: float = 0.0


class MoveCounts(NamedTuple):
    """How many moves of one kind were tried, were accepted, and shortened the plan."""

    tried: int
    accepted: int
    improving: int


@dataclass(frozen=True)
class Search:
    """A solver's answer. It has no makespan, because the evaluator scores the plan.

    Args:
        plan: The best plan that it found.
        moves: The candidate plans that it costed. Without them, a budget of moves is flagged.
        trace: Its progress, from which the convergence curves are drawn.
        move_counts: By kind of move, under names of the solver's choosing.
        lower_bound: A makespan, in seconds, that it proved no plan of as many steps can beat.
        proved: True only if it proved the plan the shortest of as many steps.
        proved_for: With `proved`, any other numbers of steps that it proved have no shorter plan.
    """

    plan: Plan
    moves: int = 0
    trace: tuple[TracePoint, ...] = ()
    move_counts: Mapping[str, MoveCounts] = field(default_factory=dict)
    lower_bound: float | None = None
    proved: bool = False
    proved_for: tuple[int, ...] = ()


@runtime_checkable
class Solver(Protocol):
    """Any object with a `search` method. It may also state its `Abilities`.

    If that method has an argument `start`, it can be given a legal `Plan` to go on from.
    """

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        """Find a plan within the budget. The same seed and moves should give the same plan."""


def takes_problem(solver: object) -> bool:
    """Whether a solver, or its class, has `solve` and no `search` that takes a seed and budget."""
    if not callable(getattr(solver, "solve", None)):
        return False
    search: Any = getattr(solver, "search", None)
    try:
        inspect.signature(search).bind_partial(seed=0, budget=Budget())
    except TypeError:
        return True
    return False


@dataclass(frozen=True, kw_only=True)
class Abilities:
    """What the harness should know of a solver.

    A solver states them as its attribute `abilities`, or singly as attributes of these names.

    Args:
        default_budget: Applies when the user sets no limit.
        counts_moves: False if a budget of moves does not apply to it.
        uses_seed: False if every seed gives the same plan, so that a sweep runs it once.
        states_bound: True to have `solve` add the station's lower bound, outside the clock.
        prepare: Called with the station before the clock starts, to compile or to raise
            NotApplicableError. It is usually a method of the solver.
    """

    default_budget: Budget = DEFAULT_BUDGET
    counts_moves: bool = True
    uses_seed: bool = True
    states_bound: bool = False
    prepare: Callable[[Station], None] = field(default=lambda station: None)

    def budget(self, given: Budget) -> Budget:
        """The budget that the solver works to when it is given this one."""
        usable = given if self.counts_moves else replace(given, moves=None)
        return usable.or_limits_of(self.default_budget)


def abilities_of(solver: object) -> Abilities:
    stated = getattr(solver, "abilities", None)
    singly: dict[str, Any] = {f.name: getattr(solver, f.name, None) for f in fields(Abilities)}
    return replace(
        stated if isinstance(stated, Abilities) else Abilities(),
        **{name: value for name, value in singly.items() if value is not None},
    )
