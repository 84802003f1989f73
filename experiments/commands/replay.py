"""`duoplan replay`: animate a plan in one offline page."""

from pathlib import Path

from duoplan.experiments.commands.arguments import command_parser
from duoplan.experiments.commands.evaluate import (
    add_plan_arguments,
    evaluate_files,
    warn_of_contact,
)
from duoplan.planners.files import check_output, write_text
from duoplan.planners.model.evaluator import time_plan


def main(argv: list[str]) -> int:
    parser = command_parser("replay")
    add_plan_arguments(parser)
    parser.add_argument("--out", type=Path, required=True, help="the HTML file to write")
    arguments = parser.parse_args(argv)
    station, _, evaluation = evaluate_files(arguments, time_plan)  # It shows a touch too.
    check_output(arguments.out)

    from duoplan.reports.plans.replay import replay_page

    write_text(arguments.out, replay_page(Path(arguments.station).stem, station, evaluation))
    print(f"Wrote {arguments.out}.")
    warn_of_contact(station, evaluation)
    return 0
