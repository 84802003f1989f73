"""`duoplan report`: compare the runs of an experiment."""

import sys
from pathlib import Path

from duoplan.experiments.commands.arguments import add_store_arguments, command_parser
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError
from duoplan.reports.page.folder import ReportFolder


def main(argv: list[str]) -> int:
    parser = command_parser("report")
    add_store_arguments(parser)
    parser.add_argument(
        "--out", type=Path, default=Path("report"), help="the folder to write (default report)"
    )
    arguments = parser.parse_args(argv)
    folder = ReportFolder(arguments.out.expanduser())

    from duoplan.experiments.store.loading import StoreReader
    from duoplan.reports.page.writing import write_report

    location = Location.resolve(arguments.store, arguments.tracking_uri)
    reader = StoreReader(location)
    names = reader.choose(arguments.experiment)
    data, named = (
        reader.report_data(names),
        f"the experiment{'s' * (len(names) > 1)} {', '.join(map(repr, names))}",
    )
    if data.runs.empty and not data.studies:
        raise InputError(f"there are no runs to report yet in {named}")
    page = write_report(data, folder)
    if data.losses:
        missing = f"{len(data.losses)} files of runs are missing or damaged"
        print(f"duoplan: warning: {missing}; the report names them.", file=sys.stderr)
    print(f"Wrote {page}: {len(data.runs)} runs of {named}.")
    return 0
