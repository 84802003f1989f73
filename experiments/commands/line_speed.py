"""`duoplan line-speed`: the fastest belt found that a plan keeps up with, and that plan."""

import json

from duoplan.experiments.commands.evaluate import warn_of_contact
from duoplan.experiments.commands.one_plan import read_task, running_solver, task_parser
from duoplan.planners.files import write_text
from duoplan.planners.stations.plan_file import dump_plan
from duoplan.reports.plans.text import describe_evaluation


def main(argv: list[str]) -> int:
    parser = task_parser("line-speed", out="write the plan to this JSON file")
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
        write_text(arguments.out, dump_plan(plan))
    if arguments.json:
        print(json.dumps({"speed": speed, **evaluation.summary(), "plan": plan.to_dict()}))
    else:
        print(f"speed        {speed!r} m/s (conveyor.speed)\n{describe_evaluation(evaluation)}")
    warn_of_contact(station, evaluation)
    return 0
