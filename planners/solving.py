"""The front door: run a solver on a station, and have the evaluator score its plan."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from numbers import Integral
from typing import Any

from duoplan.planners.bounds import check_effort, lower_bound
from duoplan.planners.errors import (
    IllegalPlanError,
    IllegalStartError,
    InputError,
    NoFeasiblePlanError,
    NotApplicableError,
)
from duoplan.planners.model.evaluator import evaluate, time_plan
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.programs.program import Program
from duoplan.planners.search.claims import checked_search, claimed_bound
from duoplan.planners.search.generators import seeded_globals
from duoplan.planners.search.harness import Harnessed, ProblemSolver, as_solver
from duoplan.planners.search.protocol import (
    BOUND_SECONDS,
    Budget,
    Search,
    Solver,
    TracePoint,
    abilities_of,
    takes_problem,
)
from duoplan.planners.search.results import Result, finish_trace
from duoplan.planners.search.schedules import SCHEDULES
from duoplan.planners.search.timed_runs import time_search, time_users_search
from duoplan.planners.search.warm_up import EveryTool, warm_up
from duoplan.planners.solvers.registry import SOLVERS, make_solver


def solve(
    station: Station,
    solver: str | Solver | ProblemSolver = "annealing",
    *,
    seed: int = 0,
    moves: float | None = None,
    seconds: float | None = None,
    target: float | None = None,
    start: Plan | None = None,
    bound_seconds: float | None = None,
    **settings: Any,
) -> Result:
    """Find a plan for a station, and have the evaluator time it.

    Args:
        station: The station to plan.
        solver: A built-in solver's name, or any object with a `solve` or a `search` method.
        seed: With the same seed and the same `moves`, the plan is the same.
        moves: The most candidate plans to cost.
        seconds: The most wall time. With neither limit, the solver's own default applies.
        target: Stop once a plan is this short, in seconds.
        start: A legal plan to go on from. The result has as many steps, and is never longer.
        bound_seconds: The effort for the station's lower bound, which is then part of the result;
            0 skips it. By default, only `auto` and `exact` give one.
        settings: Those of a built-in solver, such as `patience=1000` or `mix=Mix(block=1)`.
            An object with a `solve` method takes `extra_steps` here.

    Raises:
        NotApplicableError: The solver cannot take this station.
        NoFeasiblePlanError: It found no legal plan. The message says why.
        IllegalPlanError: Its plan, or `start`, breaks a rule.
    """
    solver = _chosen(solver, settings)
    if not isinstance(seed, Integral) or not 0 <= int(seed) < 2**63:
        raise InputError(f"seed: should be a whole number from 0 to 2**63 - 1, got {seed!r}")
    limits: dict[str, Any] = {"moves": moves, "seconds": seconds, "target": target}
    abilities = abilities_of(solver)
    budget = abilities.budget(Budget(**limits))
    effort = BOUND_SECONDS * abilities.states_bound if bound_seconds is None else bound_seconds
    check_effort(effort)
    run = _from_start(station, solver, start) if start else partial(checked_search, solver)
    call = partial(run, station, seed=int(seed), budget=budget)
    if _is_built_in(solver):
        abilities.prepare(station)
        timed = time_search(call)
    else:
        with seeded_globals(int(seed)):
            abilities.prepare(station)
        warm_up(EveryTool, station)
        own_seconds = None if isinstance(solver, Harnessed | Program) else budget.seconds
        timed = time_users_search(call, int(seed), own_seconds)

    search = timed.search
    evaluation = evaluate(station, search.plan)
    makespan = evaluation.makespan
    bound = claimed_bound(search, makespan)
    if effort and not search.proved:
        bound = max(bound or 0.0, lower_bound(station, len(search.plan.steps), seconds=effort))
    proved_for = {len(search.plan.steps), *search.proved_for}
    end = TracePoint(search.moves, timed.seconds, makespan, makespan)
    return Result(
        plan=search.plan,
        evaluation=evaluation,
        status="optimal" if search.proved else "feasible",
        lower_bound=bound,
        moves=search.moves,
        search_seconds=timed.seconds,
        trace=finish_trace(search.trace, end),
        move_counts=search.move_counts,
        cpu_seconds=timed.cpu_seconds,
        flags=timed.flags(budget),
        optimal_for=tuple(sorted(proved_for)) if search.proved else (),
    )


def _chosen(solver: str | Solver | ProblemSolver, settings: dict[str, Any]) -> Solver:
    if isinstance(solver, str):
        return make_solver(solver, **settings)
    extra_steps = settings.pop("extra_steps", None) if takes_problem(solver) else None
    if settings:
        raise InputError(f"give {', '.join(settings)} to the solver object, not to solve()")
    return as_solver(solver, extra_steps=extra_steps)


def _is_built_in(solver: Solver) -> bool:
    """With no schedule of the user's either. Ours load nothing midway, and use no global state."""
    schedule = getattr(solver, "schedule", None)
    is_our_schedule = schedule is None or type(schedule) in SCHEDULES.values()
    return type(solver) in (*SOLVERS.values(), Program) and is_our_schedule


def _from_start(station: Station, solver: Solver, start: Plan) -> Callable[..., Search]:
    """The solver's search from this plan, which is the answer unless it finds a shorter one."""
    if "start" not in inspect.signature(solver.search).parameters:
        raise NotApplicableError(
            f"{type(solver).__name__} cannot start from a plan; annealing, descent, tandem, exact "
            "and auto can, as can any solver with a method solve(problem)"
        )
    try:
        to_beat = evaluate(station, start).makespan
    except IllegalPlanError as error:
        raise IllegalStartError(str(error)) from None

    def run(station: Station, *, seed: int, budget: Budget) -> Search:
        try:
            found = checked_search(solver, station, seed=seed, budget=budget, start=start)
        except NoFeasiblePlanError:  # The plan is legal by less than a search's margin.
            return Search(start)
        is_longer = time_plan(station, found.plan).makespan > to_beat
        return replace(found, plan=start) if is_longer else found

    return run
