"""`duoplan solve`: one plan, with nothing recorded."""

import json
from pathlib import Path

from duoplan.experiments.commands.one_plan import read_task
from duoplan.planners.model.station import Station
from duoplan.planners.search.results import Result
from duoplan.planners.stations.best_known import best_known
from duoplan.planners.stations.files import write_text
from duoplan.planners.stations.plan_file import dump_plan
from duoplan.reports.plan_text import describe_evaluation


def main(argv: list[str]) -> int:
    out = "write the plan as JSON, or to a .csv as a timed list"
    task, arguments = read_task("solve", argv, out=out)
    if task is None:
        return 0
    job = task.job
    result = job.solve(task.seeds[0])
    if arguments.out:
        write_text(arguments.out, _plan_file(arguments.out, result))
    print(_as_json(result) if arguments.json else _as_text(job.station, result))
    return 0


def _plan_file(path: Path, result: Result) -> str:
    if path.suffix.lower() != ".csv":
        return dump_plan(result.plan)
    from duoplan.reports.exports import timed_csv

    return timed_csv(result.evaluation)


def _as_json(result: Result) -> str:
    keys = "status", "lower_bound", "moves", "search_seconds"
    details = {key: getattr(result, key) for key in keys}
    return json.dumps(result.evaluation.summary() | {"plan": result.plan.to_dict()} | details)


def _as_text(station: Station, result: Result) -> str:
    effort = f"{result.moves:,} moves in {result.search_seconds:.2f} s"
    lines = [
        describe_evaluation(result.evaluation),
        f"status       {result.status}, after {effort}",
    ]
    if bound := result.lower_bound:
        lines.append(f"lower bound  {bound:.6f} s, proved gap {result.makespan / bound - 1:.2%}")
    if best := best_known(station):
        gap = round(result.makespan / best.makespan - 1, 5) + 0.0
        name = "optimum" if best.optimal else "best known"
        lines.append(f"{name:<13}{best.makespan:.6f} s, gap {gap:.2%}")
    return "\n".join(lines)
