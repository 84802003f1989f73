"""The front door: run a solver on a station, and have the evaluator score its plan."""

from numbers import Integral
from time import perf_counter
from typing import Any

from duoplan.planners.bounds import lower_bound
from duoplan.planners.errors import InputError
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget, Solver, TracePoint, abilities_of
from duoplan.planners.search.results import Result, finish_trace
from duoplan.planners.solvers.registry import make_solver


def solve(
    station: Station,
    solver: str | Solver = "annealing",
    *,
    seed: int = 0,
    moves: float | None = None,
    seconds: float | None = None,
    **settings: Any,
) -> Result:
    """Find a plan for a station, and have the evaluator time it.

    Args:
        station: The station to plan.
        solver: A built-in solver's name, or any object with a `search` method.
        seed: With the same seed and the same `moves`, the plan is the same.
        moves: The most candidate plans to cost.
        seconds: The most wall time. With neither limit, the solver's own default applies.
        settings: Those of a built-in solver, such as `patience=1000` or `mix=Mix(block=1)`.

    Raises:
        NotApplicableError: The solver cannot take this station.
        NoFeasiblePlanError: It found no legal plan. The message says why.
        IllegalPlanError: Its plan breaks a rule.
    """
    if isinstance(solver, str):
        solver = make_solver(solver, **settings)
    elif settings:
        raise InputError(f"give {', '.join(settings)} to the solver object, not to solve()")
    if not isinstance(seed, Integral) or not 0 <= int(seed) < 2**63:
        raise InputError(f"seed: should be a whole number from 0 to 2**63 - 1, got {seed!r}")
    limits: dict[str, Any] = {"moves": moves, "seconds": seconds}
    abilities = abilities_of(solver)
    budget = abilities.budget(Budget(**limits))
    abilities.prepare(station)

    started = perf_counter()
    search = solver.search(station, seed=int(seed), budget=budget)
    search_seconds = perf_counter() - started

    evaluation = evaluate(station, search.plan)
    makespan = evaluation.makespan
    bound = makespan if search.proved and search.lower_bound is None else search.lower_bound
    if abilities.states_bound and not search.proved:
        bound = max(bound or 0.0, lower_bound(station, len(search.plan.steps)))
    return Result(
        plan=search.plan,
        evaluation=evaluation,
        status="optimal" if search.proved else "feasible",
        lower_bound=bound,
        moves=search.moves,
        search_seconds=search_seconds,
        trace=finish_trace(
            search.trace, TracePoint(search.moves, search_seconds, makespan, makespan)
        ),
        move_counts=search.move_counts,
    )
