"""`duoplan report`: compare the runs of an experiment."""

import sys
from pathlib import Path

from duoplan.experiments.commands.arguments import add_store_arguments, command_parser
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError
from duoplan.reports.folder import ReportFolder


def main(argv: list[str]) -> int:
    parser = command_parser("report")
    add_store_arguments(parser)
    parser.add_argument(
        "--out", type=Path, default=Path("report"), help="the folder to write (default report)"
    )
    arguments = parser.parse_args(argv)
    folder = ReportFolder(arguments.out.expanduser())

    from duoplan.experiments.store.loading import StoredExperiment
    from duoplan.reports.page import write_report

    location = Location.resolve(arguments.store, arguments.tracking_uri)
    stored = StoredExperiment(location, arguments.experiment)
    data = stored.report_data()
    if data.runs.empty and not data.studies:
        raise InputError(f"the experiment {stored.name!r} has no runs to report yet")
    page = write_report(data, folder)
    if data.losses:
        missing = f"{len(data.losses)} files of runs are missing or damaged"
        print(f"duoplan: warning: {missing}; the report names them.", file=sys.stderr)
    print(f"Wrote {page}: {len(data.runs)} runs of the experiment {stored.name!r}.")
    return 0
