"""`duoplan solve`: one plan, with nothing recorded."""

import json
from pathlib import Path
from typing import TYPE_CHECKING

from duoplan.experiments.commands.evaluate import PLAN_OUT_HELP, save_plan, warn_of_contact
from duoplan.experiments.commands.one_plan import read_task, running_solver, task_parser
from duoplan.planners.errors import IllegalStartError, warn
from duoplan.planners.model.order_conflicts import order_conflicts
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import in_any_of, in_steps, most_steps
from duoplan.planners.search.fairness import FLAGS
from duoplan.planners.search.results import Result
from duoplan.planners.stations.best_known import best_known
from duoplan.planners.stations.plan_file import load_plan
from duoplan.reports.plans.text import describe_evaluation

if TYPE_CHECKING:
    from duoplan.experiments.config.jobs import Job


def main(argv: list[str]) -> int:
    parser = task_parser("solve", out=PLAN_OUT_HELP)
    parser.add_argument("--start", type=Path, help="go on from the plan in this JSON file")
    task, arguments = read_task("solve", parser, argv)
    if task is None:
        return 0
    job = task.job
    start, effort = arguments.start and load_plan(arguments.start), task.options.bound.seconds
    try:
        with running_solver(arguments):
            result = job.solve(task.seeds[0], start=start, bound_seconds=effort)
    except IllegalStartError as error:
        raise IllegalStartError(f"{arguments.start}: {error}") from None
    if arguments.out:
        save_plan(arguments.out, job.station, result.plan, result.evaluation)
    print(_as_json(job.station, result) if arguments.json else _as_text(job, result))
    for flag in result.flags:
        warn(f"{job.names['solver']} {FLAGS[flag]}")
    warn_of_contact(job.station, result.evaluation)
    for conflict in [] if result.evaluation.keeps_up else order_conflicts(job.station):
        warn(f"no plan can keep up, as {conflict}")
    return 0


def _as_json(station: Station, result: Result) -> str:
    keys = "status", "lower_bound", "moves", "search_seconds", "cpu_seconds", "flags", "optimal_for"
    details = {key: getattr(result, key) for key in keys}
    details["extra_steps"] = len(result.plan.steps) - station.zones.steps
    return json.dumps(result.evaluation.summary() | {"plan": result.plan.to_dict()} | details)


def _as_text(job: "Job", result: Result) -> str:
    station = job.station
    effort = f"{result.moves:,} moves in {result.search_seconds:.2f} s"
    steps, fewest = len(result.plan.steps), station.zones.steps
    covered = f"plans of {in_steps(steps)}"
    status: str = result.status
    if result.optimal_for:
        status += f" among plans of {in_any_of(result.optimal_for)}"
    lines = [describe_evaluation(result.evaluation), f"status       {status}, after {effort}"]
    if target := job.budget.target:
        reached = round(result.makespan, 6) <= target
        lines.append(f"target       {target:.6f} s, {'reached' if reached else 'not reached'}")
    if bound := result.lower_bound:
        gap = result.makespan / bound - 1
        lines.append(f"lower bound  {bound:.6f} s for {covered}, proved gap {gap:.2%}")
    if best := best_known(station):
        gap = round(result.makespan / best.makespan - 1, 5) + 0.0
        name = "optimum" if best.optimal else "best known"
        of_best = in_steps(best.steps or fewest)
        lines.append(f"{name:<13}{best.makespan:.6f} s for plans of {of_best}, gap {gap:.2%}")
    return "\n".join(lines + _about_the_steps(job, result))


def _about_the_steps(job: "Job", result: Result) -> list[str]:
    """A line if there are extra steps, or if `optimal` could be taken to cover more."""
    steps, fewest = len(result.plan.steps), job.station.zones.steps
    notes = []
    if extra := steps - fewest:
        notes.append(f"{extra} more than the fewest possible")
        if "solver.extra_steps" not in job.settings:
            # A search that chooses the number counts its moves of that kind.
            quality = "shorter" if "steps" in result.move_counts else "legal"
            notes[0] += f", as no {quality} plan was found with fewer"
    more = max([steps, *result.optimal_for]) + 1
    if (extra or result.status == "optimal") and more <= most_steps(job.station)[0]:
        notes.append(f"a plan with more can be shorter: try solver.extra_steps={more - fewest}")
    return [f"steps        {'; '.join(notes)}"] if notes else []
