"""`duoplan line-speed`: the fastest belt found that a plan keeps up with, and that plan."""

import json
from pathlib import Path

from duoplan.experiments.cli import command_parser
from duoplan.experiments.config.sweeps import single_job
from duoplan.planners.files import check_output, write_text
from duoplan.planners.line_speed import fastest_line
from duoplan.planners.plan import dump_plan
from duoplan.reports.plan_text import describe_evaluation


def main(argv: list[str]) -> int:
    parser = command_parser("line-speed")
    parser.add_argument("station", help="a packaged name, or the path of a station file")
    parser.add_argument("overrides", nargs="*", help="key=value, as for `duoplan run`")
    parser.add_argument("--out", type=Path, help="write the plan to this JSON file")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    arguments = parser.parse_intermixed_args(argv)
    check_output(arguments.out, arguments.station)

    budgeted = any(override.startswith("budget.") for override in arguments.overrides)
    defaults = ["solver=tandem", *([] if budgeted else ["budget.moves=1e7"])]
    job = single_job(arguments.station, [*defaults, *arguments.overrides])
    station, plan, evaluation = fastest_line(
        job.station, job.solver.build(), seed=job.seeds[0], budget=job.budget
    )
    speed = station.conveyor.speed
    if arguments.out:
        write_text(arguments.out, dump_plan(plan))
    if arguments.json:
        print(
            json.dumps(
                {
                    "speed": speed,
                    "makespan": evaluation.makespan,
                    "takt": evaluation.takt,
                    "plan": plan.to_dict(),
                }
            )
        )
    else:
        print(f"speed        {speed!r} m/s (conveyor.speed)\n{describe_evaluation(evaluation)}")
    return 0
