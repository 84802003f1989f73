"""`duoplan export`: write the runs of an experiment for another tool."""

from pathlib import Path

from duoplan.experiments.commands.arguments import command_parser
from duoplan.experiments.commands.comparing import (
    add_choice_arguments,
    choose_runs,
    mention_earlier_versions,
)
from duoplan.planners.errors import InputError, warn
from duoplan.reports.formats.folder import ManagedFolder


def main(argv: list[str]) -> int:
    parser = command_parser("export")
    parser.add_argument(
        "--format", required=True, choices=["iohprofiler"], help="which IOHanalyzer reads"
    )
    parser.add_argument("--out", required=True, type=Path, help="the folder to write")
    add_choice_arguments(parser)
    arguments = parser.parse_args(argv)
    folder = ManagedFolder(arguments.out.expanduser(), ".duoplan-export", writer="an export")
    comparison, experiments, _ = choose_runs(arguments)
    if comparison.finished.empty:
        raise InputError(f"no run of {experiments} has a plan, so there is nothing to export")

    from duoplan.reports.iohprofiler import iohprofiler_files

    folder.replace(iohprofiler_files(comparison))
    print(f"Wrote {folder.path}: {len(comparison.finished)} runs of {experiments}.")
    if failed := len(comparison.counted) - len(comparison.finished):
        warn(f"{failed} failed runs are left out, which flatters their solvers; see the report")
    if untraced := sum(loss.file == "trace.json" for loss in comparison.data.losses):
        warn(f"the traces of {untraced} runs are missing or damaged, so those have only their ends")
    mention_earlier_versions(comparison)
    return 0
