"""Saying that there is no legal plan: for which plans that holds, and what could be changed."""

from contextlib import suppress
from typing import NamedTuple

from duoplan.planners.errors import IllegalPlanError, NoFeasiblePlanError
from duoplan.planners.model.clashes import clashes_in, inward_elbows, unavoidable_clashes
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.order_conflicts import order_conflicts, turning_back
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.plan_rules import check_order
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import in_steps, most_steps

_OUTSIDE = "a workpiece is outside an arm's window (rule 5)"


def refuse_if_hopeless(station: Station) -> None:
    if station.arms.apart and (reasons := unavoidable_clashes(station)):
        claim = (
            "no feasible plan exists with any number of steps: the arms must stay more than "
            f"{station.arms.apart:g} m apart (rule 6), and cannot"
        )
        raise _failure(claim, reasons + inward_elbows(station))
    if not station.conveyor.speed and (reasons := order_conflicts(station)):
        claim = "no feasible plan exists with any number of steps: none keeps the order (rule 7)"
        raise _failure(claim, reasons)


class Findings(NamedTuple):
    """What the search for a first legal plan has seen."""

    in_windows: bool = False
    """Whether any plan obeyed rule 5."""
    nearest: Plan | None = None
    """Of those that did but broke rule 6 or 7, the one with the fewest breaches."""


def no_feasible_plan(
    station: Station, steps: range, tried: int, findings: Findings, *, proved: bool = False
) -> NoFeasiblePlanError:
    covered, (most, limit) = in_steps(steps[0], steps[-1]), most_steps(station)
    cause = possible_causes(station) if proved or findings.in_windows else _OUTSIDE
    claim = (
        f"no feasible plan exists with {covered}: in each, {cause}"
        if proved
        else f"no feasible plan was found with {covered}: in all {tried:,} tried, {cause}"
    )
    notes, remedies = [], []
    if not findings.in_windows:
        remedies.append("slow the belt, or add workpieces where the arms reach them")
    elif findings.nearest and station.arms.apart:
        with suppress(IllegalPlanError):
            if clashes := clashes_in(station, time_plan(station.without_order(), findings.nearest)):
                notes.append(f"in the plan with the fewest clashes, they are {'; '.join(clashes)}")
                remedies.append("move those feeders or parks further apart")
        notes += inward_elbows(station)
    notes += _about_the_order(station, findings)
    if remedies := remedies + ["raise the budget"] * (not proved):
        notes.append(", or ".join(remedies))
    if steps[-1] < most:
        notes.append(f"a plan may have up to {most} steps; solver.extra_steps sets how many")
    elif most < len(station.parts):
        notes.append(f"more steps may help, but {limit}")
    return _failure(claim, notes)


def possible_causes(station: Station) -> str:
    """The rules that an order may break although it obeys rules 1 to 4."""
    touching = f"the arms come nearer than {station.arms.apart:g} m (rule 6) or "
    disorder = "a workpiece gets its parts out of order (rule 7) or "
    return touching * bool(station.arms.apart) + disorder * bool(station.precedence) + _OUTSIDE


def _about_the_order(station: Station, findings: Findings) -> list[str]:
    notes = order_conflicts(station) or turning_back(station)
    if not notes and findings.nearest:
        try:
            check_order(station, findings.nearest)
        except IllegalPlanError as error:
            notes.append(f"in the plan that came nearest, {error}")
    return notes


def _failure(claim: str, notes: list[str]) -> NoFeasiblePlanError:
    sentences = (note[0].upper() + note[1:] for note in notes)
    return NoFeasiblePlanError(". ".join([claim, *sentences]) + ".")
