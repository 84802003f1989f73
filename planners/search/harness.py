"""Giving a solver of either interface the one that the rest of duoplan calls: `search`."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Protocol

from duoplan.planners.errors import InputError
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.problem import BudgetSpent, Problem
from duoplan.planners.search.protocol import (
    Abilities,
    Budget,
    Search,
    Solver,
    abilities_of,
    takes_problem,
)


class ProblemSolver(Protocol):
    """Any object with a method `solve(problem)`. It may also state its `Abilities`.

    If it has an attribute `mix` or `extra_steps`, its `Problem` is made with that.
    """

    def solve(self, problem: Problem) -> None:
        """Cost orders or offer plans, until there is no more to try or the problem stops it."""


@dataclass(frozen=True)
class Harnessed:
    """A `ProblemSolver` as a `Solver`."""

    solver: ProblemSolver
    mix: Mix | None
    extra_steps: int | None

    @property
    def abilities(self) -> Abilities:
        return abilities_of(self.solver)

    def search(
        self, station: Station, *, seed: int, budget: Budget, start: Plan | None = None
    ) -> Search:
        problem = Problem(
            station,
            seed=seed,
            budget=budget,
            mix=self.mix,
            extra_steps=self.extra_steps,
            start=start,
        )
        solve: Any = self.solver.solve
        with suppress(BudgetSpent):
            if isinstance(solve(problem), Plan | Search):
                raise InputError(
                    f"{type(self.solver).__name__}.solve should return nothing; give a plan to "
                    "problem.offer"
                )
        return problem.answer()


def as_solver(solver: Any, *, mix: object = None, extra_steps: int | None = None) -> Solver:
    """`mix` and `extra_steps` are for a `ProblemSolver`. By default, they are its attributes."""
    if takes_problem(solver):
        if isinstance(solver, type):
            raise InputError(f"the solver is a class; give an object, as in {solver.__name__}()")
        mix = mix or getattr(solver, "mix", None)
        if extra_steps is None:
            extra_steps = getattr(solver, "extra_steps", None)
        return Harnessed(solver, mix if isinstance(mix, Mix) else None, extra_steps)
    if not isinstance(solver, Solver):
        raise InputError(
            f"{type(solver).__name__} has no method solve(problem), and no method "
            "search(station, *, seed, budget)"
        )
    return solver
