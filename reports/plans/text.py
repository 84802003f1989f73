"""A timed plan as plain text, for the terminal."""

from duoplan.planners.model.evaluator import Evaluation, broken_rule_6
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.plan import Plan, Task
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import in_steps


def describe_evaluation(evaluation: Evaluation) -> str:
    """The makespan, the line's output, each arm's share of waiting, and how close they come."""
    makespan, takt, closest = evaluation.makespan, evaluation.takt, evaluation.closest
    if takt is None:
        keeps_up = "yes, the belt is stopped"
        if evaluation.index_time:
            keeps_up += f", and indexes for {evaluation.index_time:g} s between cycles"
    else:
        keeps_up = f"{'yes' if evaluation.keeps_up else 'no'}, the takt is {takt:.3f} s"
    if evaluation.per_hour is None:
        output = "none at this belt speed; `duoplan line-speed` finds one that works"
    else:
        output = f"{evaluation.per_hour:.1f} boards an hour"
    shares = (f"{arm} {sum(evaluation.waiting(arm)) / (makespan or 1):.1%}" for arm in ARMS)
    return (
        f"makespan     {makespan:.6f} s in {in_steps(len(evaluation.step_times))}\n"
        f"keeps up     {keeps_up}\n"
        f"output       {output}\n"
        f"waiting      {', '.join(shares)}\n"
        f"distance     {closest.distance:.3f} m at the least between the arms' links, "
        f"in step {closest.step + 1} at {closest.time:.3f} s"
    )


def contact_warning(station: Station, evaluation: Evaluation) -> str | None:
    """If the arms touch or, where they have no radius, if their links cross."""
    if not (crossings := evaluation.touching):
        return None
    if station.arms.apart:
        return str(broken_rule_6(station, evaluation))
    return (
        f"the arms' links cross in {len(crossings)} of {in_steps(len(evaluation.step_times))}, "
        f"first in step {crossings[0].step + 1} at {crossings[0].time:.3f} s. Real arms would "
        "collide; give both a radius (arms.A.radius, arms.B.radius) for plans that keep them apart"
    )


def describe_steps(plan: Plan, evaluation: Evaluation) -> str:
    rows = [("step", "arm A", "arm B", "seconds")]
    for index, step in enumerate(plan.steps):
        seconds = f"{evaluation.step_times[index]:.6f}"
        rows.append((str(index + 1), describe_task(step.A), describe_task(step.B), seconds))
    width = max(len(task) for row in rows for task in row[1:3])
    return "\n".join(f"{n:>5}  {a:<{width}}  {b:<{width}}  {time}" for n, a, b, time in rows)


def describe_task(task: Task | None) -> str:
    if task is None:
        return "idle"
    return f"{printable(task.part)} on {task.workpiece}"


def printable(name: str) -> str:
    return name if name.isprintable() else repr(name)
