"""The front door: find a better arrangement, and have the evaluator confirm it."""

import logging
import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

from duoplan.planners.design.arranging.assignment import AssignmentSpace, Load
from duoplan.planners.design.arranging.joint_walk import JointWalk
from duoplan.planners.design.arranging.slots import find_slots
from duoplan.planners.design.arranging.successive_halving import SuccessiveHalving
from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.model.evaluator import Evaluation, evaluate
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.harness import ProblemSolver
from duoplan.planners.search.pacing import share_of
from duoplan.planners.search.protocol import Budget, Solver
from duoplan.planners.search.records import legal_plan
from duoplan.planners.search.results import Result
from duoplan.planners.search.warm_up import small_station
from duoplan.planners.solving import solve

_DEFAULT_BUDGET = Budget(moves=30_000_000)
_SOLVE_SHARE = 0.12  # Of the budget, for each of the two stations.
_LEAST_GAIN = 1e-4  # Less is not worth moving a feeder for.
_DOUBTFUL_STEPS = 150  # With so many, luck can be as large as what the solver falls short by.
_PLENTY = 30  # For N parts, so many times N² moves.
_SHORTFALL = 0.25  # After m moves a part, a plan is about 0.25 / √m longer than the best.
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Arrangement:
    """What `arrange` found. The evaluator gave all the makespans, which are in seconds.

    Attributes:
        station: The arranged station; the given one, if no better was found.
        plan: The best plan found for it.
        evaluation: That plan's timing.
        before: The makespan that the solver reached on the given station; None if it found no plan.
        afresh: The one that it reached on `station`, from scratch and with the same budget.
        loading: A line for each feeder, along the belt.
    """

    station: Station
    plan: Plan
    evaluation: Evaluation
    before: float | None
    afresh: float | None
    loading: tuple[Load, ...]

    @property
    def after(self) -> float:
        """The makespan of `plan`, in seconds."""
        return self.evaluation.makespan

    @property
    def gain(self) -> float | None:
        """The share of `before` that is saved."""
        return None if self.before is None else (self.before - self.after) / (self.before or 1.0)

    @property
    def gain_at_equal_effort(self) -> float | None:
        """The share of `before` that `afresh` saves. Unlike `gain`, it owes nothing to the walk."""
        return 1 - self.afresh / self.before if self.before and self.afresh else None


def arrange(
    station: Station,
    *,
    cell: Station | None = None,
    pinned: Iterable[str] = (),
    second_feeders: int = 0,
    solver: str | Solver | ProblemSolver = "tandem",
    seed: int = 0,
    moves: float | None = None,
    seconds: float | None = None,
    target: float | None = None,
    cautious: bool = True,
    on_stage: Callable[[str], None] = lambda stage: None,
) -> Arrangement:
    """Move a station's feeders to shorten its cycle. Its parts and its belt stay.

    Args:
        station: The station to arrange.
        cell: A station whose feeders are the slots; by default, the feeders' own places are.
        pinned: Feeders that must not move: names, or patterns such as `*0603`.
        second_feeders: So many of the busiest kinds may get a feeder for each arm.
        solver: It plans the station before and after, with 12% of the budget each time.
        seed: With the same seed and the same `moves`, the result is the same.
        moves: The most candidates to cost; with no limit at all, 30 million.
        seconds: The most wall time to search for.
        target: Stop once a plan is this short, in seconds.
        cautious: Keep the given station if the budget was too short to be sure of the gain.
        on_stage: Called with a few words as each stage begins.

    Raises:
        InputError: A pin matches no feeder, or the feeders do not fit the cell.
        NoFeasiblePlanError: No arrangement was found that has a legal plan.
    """
    limits: dict[str, Any] = {"moves": moves, "seconds": seconds, "target": target}
    budget = Budget(**limits).or_limits_of(_DEFAULT_BUDGET)
    pins = [pinned] if isinstance(pinned, str) else pinned
    space = AssignmentSpace(station, find_slots(station, cell, pins))
    doubled = _kinds_to_double(space, second_feeders)
    if all(kind.is_pinned for kind in space.kinds):
        _log.warning("Every feeder is pinned, so none can move.")

    def plan(which: Station) -> Result:
        share = asdict(share_of(budget, _SOLVE_SHARE))
        return solve(which, solver, seed=seed, bound_seconds=0, **share)

    on_stage("planning the feeders as they stand")
    given, failure = None, NoFeasiblePlanError()
    try:
        given = plan(station)
    except NoFeasiblePlanError as error:
        failure = error
    before = given.makespan if given else None

    if not (before and target and before <= target):
        on_stage("arranging the feeders")
        warm_up_arranging(station.is_constrained)
        halving = SuccessiveHalving(space, seed, share_of(budget, 1 - 2 * _SOLVE_SHARE), doubled)
        walk = halving.run(given.plan if given else None, getattr(solver, "extra_steps", None))
        on_stage("confirming the arrangement")
        found = _timed(space, walk, before, plan) if walk else None
        solved_in = given.moves if given else 0
        if found and _is_better(found, solved_in, halving.moves, cautious=cautious):
            return found
    if not given:
        raise NoFeasiblePlanError(f"{failure} No other arrangement that was tried had one either.")
    if space.given is None:
        _log.warning("Some feeders stay outside the slots, as no arrangement in them is better.")
    return Arrangement(station, given.plan, given.evaluation, before, before, space.as_given())


def _kinds_to_double(space: AssignmentSpace, wanted: int) -> list[int]:
    if not isinstance(wanted, int) or wanted < 0:
        raise InputError(f"second_feeders: should be a whole number from 0, got {wanted!r}")
    doubled = space.could_double()[:wanted]
    if len(doubled) < wanted:
        _log.warning(
            "Only %d kinds can have a second feeder, not %d. Each needs several parts, no pin, and "
            "a free slot of a cell, with one feeder where only arm A picks and one where only B "
            "does.",
            len(doubled),
            wanted,
        )
    return doubled


def _timed(
    space: AssignmentSpace, walk: JointWalk, before: float | None, plan: Callable[[Station], Result]
) -> Arrangement | None:
    """The walk's station, if it is a new one and has a legal plan."""
    assignment, draft = walk.best
    if before is not None and space.given is not None and (assignment == space.given).all():
        return None
    try:
        station, loading = space.arranged(assignment, draft.order)
    except InputError as error:
        _log.warning("The best arrangement is not used, as it makes no valid %s", error)
        return None
    plans, afresh = [], None
    if walked := legal_plan(station, build_arrays(station, len(draft.order)), draft):
        plans.append((walked, evaluate(station, walked)))
    with suppress(NoFeasiblePlanError):
        result = plan(station)
        plans.append((result.plan, result.evaluation))
        afresh = result.makespan
    if not plans:
        return None
    best, evaluation = min(plans, key=lambda timed: timed[1].makespan)
    return Arrangement(station, best, evaluation, before, afresh, loading)


def _is_better(found: Arrangement, solved_in: int, walked_in: int, *, cautious: bool) -> bool:
    """The walk's plan proves nothing, as it had more of the budget. The solver's two are compared.

    The further the solver falls short of the best plan, the more its makespans are luck. The walk's
    plan shows how far, except when `afresh` is itself the lucky one, so the count of moves sets a
    floor. Luck evens out over many steps, and fades once the moves that it `solved_in` are plenty.
    """
    if found.before is None:
        return True
    if found.afresh is None or found.afresh >= found.before * (1 - _LEAST_GAIN):
        return False
    parts = len(found.station.parts)
    floor = found.afresh * _SHORTFALL * math.sqrt(parts / max(solved_in + walked_in, 1))
    shortfall = max(found.afresh - found.after, floor)
    haste = min(_PLENTY * parts**2 / max(solved_in, 1), 1.0)
    luck = haste * math.sqrt(_DOUBTFUL_STEPS / len(found.plan.steps))
    if cautious and found.before - found.afresh <= luck * shortfall:
        _log.warning(
            "An arrangement looked %.2f%% better, but so short a search cannot be sure of that. "
            "Raise the budget.",
            100 * (found.gain_at_equal_effort or 0),
        )
        return False
    return True


@cache
def warm_up_arranging(is_constrained: bool) -> None:
    """Load or compile the kernels before the clock starts."""
    station = small_station(is_constrained)
    SuccessiveHalving(
        AssignmentSpace(station, find_slots(station, None, ())), 0, Budget(moves=100), []
    ).run(None, None)
