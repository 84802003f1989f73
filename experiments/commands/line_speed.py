"""`duoplan line-speed`: the fastest belt found that a plan keeps up with, and that plan."""

import json

from duoplan.experiments.commands.evaluate import PLAN_OUT_HELP, save_plan, warn_of_contact
from duoplan.experiments.commands.one_plan import read_task, running_solver, task_parser
from duoplan.reports.plans.text import describe_evaluation


def main(argv: list[str]) -> int:
    parser = task_parser("line-speed", out=PLAN_OUT_HELP)
    task, arguments = read_task("line-speed", parser, argv)
    if task is None:
        return 0

    from duoplan.planners.design.line_speed import fastest_line

    job = task.job
    with running_solver(arguments):
        station, plan, evaluation = fastest_line(
            job.station, job.solver.build(task.seeds[0]), seed=task.seeds[0], budget=job.budget
        )
    speed = station.conveyor.speed
    if arguments.out:
        save_plan(arguments.out, station, plan, evaluation)
    if arguments.json:
        print(json.dumps({"speed": speed, **evaluation.summary(), "plan": plan.to_dict()}))
    else:
        print(f"speed        {speed!r} m/s (conveyor.speed)\n{describe_evaluation(evaluation)}")
    warn_of_contact(station, evaluation)
    return 0
