"""`duoplan report`: compare the runs of an experiment."""

from pathlib import Path

from duoplan.experiments.commands.arguments import command_parser
from duoplan.experiments.commands.comparing import (
    add_choice_arguments,
    choose_runs,
    mention_earlier_versions,
)
from duoplan.planners.errors import warn
from duoplan.reports.page.folder import ReportFolder


def main(argv: list[str]) -> int:
    parser = command_parser("report")
    add_choice_arguments(parser)
    parser.add_argument(
        "--out", type=Path, default=Path("report"), help="the folder to write (default report)"
    )
    arguments = parser.parse_args(argv)
    folder = ReportFolder(arguments.out.expanduser())
    comparison, experiments, filters = choose_runs(arguments)

    from duoplan.reports.page.writing import write_report

    page = write_report(comparison, folder, filters)
    if losses := comparison.data.losses:
        warn(f"{len(losses)} files of runs are missing or damaged; the report names them.")
    print(f"Wrote {page}: {len(comparison.runs)} runs of {experiments}.")
    mention_earlier_versions(comparison)
    return 0
