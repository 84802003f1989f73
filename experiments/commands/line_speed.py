"""`duoplan line-speed`: the fastest belt found that a plan keeps up with, and that plan."""

import json

from duoplan.experiments.cli import add_job_arguments, command_parser
from duoplan.experiments.config.sweeps import single_job
from duoplan.planners.files import check_output, write_text
from duoplan.planners.line_speed import fastest_line
from duoplan.planners.plan import dump_plan
from duoplan.reports.plan_text import describe_evaluation


def main(argv: list[str]) -> int:
    parser = command_parser("line-speed")
    add_job_arguments(parser, out="write the plan to this JSON file")
    arguments = parser.parse_intermixed_args(argv)
    check_output(arguments.out, arguments.station)

    budgeted = any(override.startswith("budget.") for override in arguments.overrides)
    defaults = ["solver=tandem", *([] if budgeted else ["budget.moves=1e7"])]
    job = single_job(arguments.station, [*defaults, *arguments.overrides], arguments.config_dir)
    station, plan, evaluation = fastest_line(
        job.station, job.solver.build(), seed=job.seeds[0], budget=job.budget
    )
    speed = station.conveyor.speed
    if arguments.out:
        write_text(arguments.out, dump_plan(plan))
    if arguments.json:
        times = {"makespan": evaluation.makespan, "takt": evaluation.takt}
        print(json.dumps({"speed": speed, **times, "plan": plan.to_dict()}))
    else:
        print(f"speed        {speed!r} m/s (conveyor.speed)\n{describe_evaluation(evaluation)}")
    return 0
