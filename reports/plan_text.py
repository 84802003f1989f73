"""A timed plan as plain text, for the terminal."""

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.plan import Plan, Task


def describe_evaluation(evaluation: Evaluation) -> str:
    """The makespan, the line's output, and each arm's share of waiting."""
    makespan, takt = evaluation.makespan, evaluation.takt
    if takt is None:
        keeps_up = "yes, the belt is stopped"
    else:
        keeps_up = f"{'yes' if evaluation.keeps_up else 'no'}, the takt is {takt:.3f} s"
    if evaluation.per_hour is None:
        output = "none at this belt speed; `duoplan line-speed` finds one that works"
    else:
        output = f"{evaluation.per_hour:.1f} boards an hour"
    shares = (f"{arm} {sum(evaluation.waiting(arm)) / (makespan or 1):.1%}" for arm in ARMS)
    return (
        f"makespan     {makespan:.6f} s in {len(evaluation.step_times)} steps\n"
        f"keeps up     {keeps_up}\n"
        f"output       {output}\n"
        f"waiting      {', '.join(shares)}"
    )


def describe_steps(plan: Plan, evaluation: Evaluation) -> str:
    rows = [("step", "arm A", "arm B", "seconds")]
    for index, step in enumerate(plan.steps):
        seconds = f"{evaluation.step_times[index]:.6f}"
        rows.append((str(index + 1), _task(step.A), _task(step.B), seconds))
    width = max(len(task) for row in rows for task in row[1:3])
    return "\n".join(f"{n:>5}  {a:<{width}}  {b:<{width}}  {time}" for n, a, b, time in rows)


def _task(task: Task | None) -> str:
    if task is None:
        return "idle"
    name = task.part if task.part.isprintable() else repr(task.part)
    return f"{name} on {task.workpiece}"
