"""A speed for the belt: the fastest that a plan keeps up with, or one that leaves some slack."""

from statistics import fmean
from typing import NamedTuple

from duoplan.planners.design.arranging.rule_of_thumb import trips
from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.model.evaluator import Evaluation, evaluate
from duoplan.planners.model.order_conflicts import order_conflicts
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.slopes import speed_limit
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget, Solver
from duoplan.planners.solving import solve
from duoplan.planners.stations.plausibility import FASTEST_BELT

_ROUNDS, _MOST_ROUNDS = 3, 12
# Under rule 6 a plan may be safe only near the speed that it was made for. The next is then made
# for a little less than it needs, so that it keeps up without being slowed.
_SHORT = 0.985
# The share of the takt that a brief search's plan should take, so that an ordinary one keeps up.
_AIM, _LEAST, _MOST = 0.9, 0.87, 0.93
_SOLVING_MOVES, _SLOWER = 300_000, 0.7


class Line(NamedTuple):
    station: Station
    plan: Plan
    evaluation: Evaluation


def fastest_line(station: Station, solver: Solver, *, seed: int, budget: Budget) -> Line:
    """Plan at a speed, find the fastest speed for that plan, and plan again from there.

    Three rounds share the budget. More follow, ever slower, only while none has kept up.
    """
    belt, limit = station.conveyor, _top_speed(station)
    speed = min(belt.speed or belt.pitch / station.zones.steps, limit)
    _refuse_if_none_keeps_up(station.at_speed(speed))
    moves, seconds = (
        budget.moves and max(budget.moves // _ROUNDS, 1),
        budget.seconds and budget.seconds / _ROUNDS,
    )
    best: Line | None = None
    for attempt in range(_MOST_ROUNDS):
        if best and attempt >= _ROUNDS:
            break
        try:
            result = solve(
                station.at_speed(speed),
                solver,
                seed=seed + attempt,
                moves=moves,
                seconds=seconds,
                bound_seconds=0,
            )
        except NoFeasiblePlanError:
            speed = (speed + (best.station.conveyor.speed if best else 0)) / 2
            continue
        wanted = min(belt.pitch / max(result.makespan, 1e-9), limit)
        line = _fastest_for(station, result.plan, min(speed, wanted), min(1.5 * wanted, limit))
        if line and (not best or line.station.conveyor.speed > best.station.conveyor.speed):
            best = line
        if station.arms.apart and not (line and line.station.conveyor.speed > _SHORT * wanted):
            wanted *= _SHORT
        speed = max(wanted, best.station.conveyor.speed) if best else 0.8 * min(speed, wanted)
    if best is None:
        raise NoFeasiblePlanError("no feasible plan was found that keeps up with a moving belt")
    return best


def _fastest_for(station: Station, plan: Plan, slow: float, fast: float) -> Line | None:
    """Bisect. Only a speed that the evaluator has confirmed is ever returned."""
    line = _confirmed(station, plan, slow)
    if line is None:
        slow, fast = 0.8 * slow, slow
        line = _confirmed(station, plan, slow)
    while line and fast - slow > 1e-5 * slow:
        middle = (slow + fast) / 2
        if faster := _confirmed(station, plan, middle):
            line, slow = faster, middle
        else:
            fast = middle
    return line


def _confirmed(station: Station, plan: Plan, speed: float) -> Line | None:
    try:
        moving = station.at_speed(speed)
        evaluation = evaluate(moving, plan)
    except InputError:
        return None
    return Line(moving, plan, evaluation) if evaluation.keeps_up else None


def at_a_workable_speed(station: Station) -> Station:
    """With a belt that leaves some slack. The evaluator has seen a plan keep up with it."""
    belt, limit = station.conveyor, min(_top_speed(station), FASTEST_BELT / _AIM)

    def speed_for(makespan: float) -> float:
        return _AIM * min(belt.pitch / max(makespan, 1e-9), limit)

    speed = belt.speed or speed_for(_rough_makespan(station))
    _refuse_if_none_keeps_up(station.at_speed(speed))
    workable, failure = None, NoFeasiblePlanError("no plan was found that keeps up with the belt")
    for attempt in range(_MOST_ROUNDS):
        moving = station.at_speed(float(f"{speed:.3g}"))
        try:
            makespan = solve(moving, "tandem", seed=attempt, moves=_SOLVING_MOVES).makespan
        except NoFeasiblePlanError as error:
            failure, speed = error, _SLOWER * speed
        else:
            share, speed = makespan * moving.conveyor.speed / belt.pitch, speed_for(makespan)
            if share <= _MOST:
                if workable or share >= _LEAST:
                    return moving
                workable = moving
        if workable and speed <= workable.conveyor.speed:
            break
    if workable is None:
        raise failure
    return workable


def _refuse_if_none_keeps_up(moving: Station) -> None:
    if conflicts := order_conflicts(moving):
        raise NoFeasiblePlanError(
            f"no plan keeps up with a moving belt: {'; and '.join(conflicts)}"
        )


def _rough_makespan(station: Station) -> float:
    trip = float(trips(station, station.feeders).min(axis=0).mean())
    handling = fmean(station.pick_time_of(p) + station.place_time_of(p) for p in station.parts)
    return station.zones.steps * (handling + 2 * trip)


def _top_speed(station: Station) -> float:
    """Just under that at which the station would be refused."""
    return 0.99 * speed_limit(station)
