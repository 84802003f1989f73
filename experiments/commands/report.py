"""`duoplan report`: compare the runs of an experiment."""

from pathlib import Path

from duoplan.experiments.cli import command_parser
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError


def main(argv: list[str]) -> int:
    parser = command_parser("report")
    add = parser.add_argument
    add("--store", default="results", help="the store's folder (default results)")
    add("--tracking-uri", help="another MLflow backend")
    add("--experiment", help="by default, the one with the latest run")
    add("--out", type=Path, default=Path("report"), help="the folder to write (default report)")
    arguments = parser.parse_args(argv)

    from duoplan.experiments.store.loading import StoredExperiment
    from duoplan.reports.data import ReportData
    from duoplan.reports.page import write_report

    location = Location.resolve(arguments.store, arguments.tracking_uri)
    stored = StoredExperiment(location, arguments.experiment)
    data = ReportData(
        stored.name, stored.runs, stored.trace, stored.plan, stored.station, stored.studies()
    )
    if data.runs.empty and not data.studies:
        raise InputError(f"the experiment {stored.name!r} has no runs to report yet")
    page = write_report(data, arguments.out.expanduser())
    print(f"Wrote {page}: {len(data.runs)} runs of the experiment {stored.name!r}.")
    return 0
