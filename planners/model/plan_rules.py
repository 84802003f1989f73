"""The rules of a plan that need no clock: 1 to 4, and 7."""

from duoplan.planners.errors import IllegalPlanError, suggest
from duoplan.planners.model.layout import ARMS, ArmName
from duoplan.planners.model.plan import Plan, Step, Task
from duoplan.planners.model.station import Station


def broken_rule(rule: int, step: int, cause: str) -> IllegalPlanError:
    """`step` counts from 0 here, and from 1 in the message."""
    return IllegalPlanError(f"step {step + 1} breaks rule {rule}: {cause}")


def check_rules(station: Station, plan: Plan) -> None:
    """Rules 1 to 4."""
    placed: dict[str, int] = {}
    for index, step in enumerate(plan.steps):
        for arm in ARMS:
            if task := step[arm]:
                _check_task(station, index, arm, task)
                if task.part in placed:
                    cause = f"part {task.part!r} is placed twice, first in step {placed[task.part]}"
                    raise broken_rule(1, index, cause)
                placed[task.part] = index + 1
            elif station.arms[arm].park is None and (step.A or step.B):
                cause = f"arm {arm} idles, but the station gives no arms.{arm}.park"
                raise broken_rule(4, index, cause)
        _check_pair(station, index, step)
    if missing := [repr(part.name) for part in station.parts if part.name not in placed]:
        more = f" and {len(missing) - 5} more" if len(missing) > 5 else ""
        raise IllegalPlanError(
            f"the plan breaks rule 1: parts are missing: {', '.join(missing[:5])}{more}"
        )


def check_order(station: Station, plan: Plan) -> None:
    """Rule 7, for a plan that obeys rule 1.

    Workpiece m of one cycle is workpiece m + 1 of the next. So it gets the parts that the plan puts
    on workpiece 1 first, step by step, then those of workpiece 2, and so on.
    """
    if not station.precedence:
        return
    receipts = {
        station.part_index[task.part]: (task.workpiece, index)
        for index, step in enumerate(plan.steps)
        for arm in ARMS
        if (task := step[arm])
    }
    if breach := station.precedence.first_breach(sorted(receipts, key=receipts.__getitem__)):
        (workpiece, step), (its_workpiece, its_step) = (receipts[part] for part in breach)
        early, needed = (station.parts[part].name for part in breach)
        cause = (
            f"part {needed!r} must come before {early!r}, but a workpiece gets {early!r} first, as "
            f"number {workpiece} in step {step + 1}, and {needed!r} later, as number "
            f"{its_workpiece} in step {its_step + 1}"
        )
        raise broken_rule(7, step, cause)


def _check_task(station: Station, index: int, arm: ArmName, task: Task) -> None:
    if task.part not in station.part_index:
        cause = f"there is no part {task.part!r}. {suggest(task.part, station.part_index)}"
        raise broken_rule(1, index, cause)
    if not station.zones.can_take[arm][station.part_index[task.part]]:
        raise broken_rule(1, index, f"arm {arm} cannot take part {task.part!r}")
    if not 1 <= task.workpiece <= station.conveyor.workpieces:
        cause = f"workpiece {task.workpiece} is not from 1 to {station.conveyor.workpieces}"
        raise broken_rule(1, index, cause)


def _check_pair(station: Station, index: int, step: Step) -> None:
    if not step.A and not step.B:
        raise broken_rule(4, index, "both arms idle")
    if not step.A or not step.B:
        return
    zones = station.zones
    if all(zones.shared[station.part_index[task.part]] for task in (step.A, step.B)):
        cause = f"both arms pick from shared feeders ({step.A.part!r} and {step.B.part!r})"
        raise broken_rule(2, index, cause)
    if zones.gap is None or step.B.workpiece - step.A.workpiece < zones.gap:
        raise broken_rule(
            3,
            index,
            f"B's workpiece {step.B.workpiece} is not ahead of A's {step.A.workpiece} by more "
            f"than the clearance of {station.conveyor.clearance:g} m",
        )
