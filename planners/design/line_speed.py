"""The fastest belt that a plan keeps up with, searched together with the plan."""

from typing import NamedTuple

from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.model.evaluator import Evaluation, evaluate
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.slopes import speed_limit
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget, Solver
from duoplan.planners.solving import solve

_ROUNDS, _MOST_ROUNDS = 3, 12
# Under rule 6 a plan may be safe only near the speed that it was made for. The next is then made
# for a little less than it needs, so that it keeps up without being slowed.
_SHORT = 0.985


class Line(NamedTuple):
    station: Station
    plan: Plan
    evaluation: Evaluation


def fastest_line(station: Station, solver: Solver, *, seed: int, budget: Budget) -> Line:
    """Plan at a speed, find the fastest speed for that plan, and plan again from there.

    Three rounds share the budget. More follow, ever slower, only while none has kept up.
    """
    belt, limit = station.conveyor, 0.99 * speed_limit(station)
    speed = min(belt.speed or belt.pitch / station.zones.steps, limit)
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
