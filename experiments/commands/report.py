"""`duoplan report`: compare the runs of an experiment."""

from pathlib import Path

from duoplan.experiments.commands.arguments import add_store_arguments, command_parser
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError, warn
from duoplan.reports.page.folder import ReportFolder


def main(argv: list[str]) -> int:
    parser = command_parser("report")
    add_store_arguments(parser)
    parser.add_argument(
        "--out", type=Path, default=Path("report"), help="the folder to write (default report)"
    )
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="KEY=A,B",
        help="keep the runs with one of these values of station, solver, variant, version, family, "
        "size, parts, seed or any setting; may be repeated",
    )
    parser.add_argument(
        "--name",
        action="append",
        default=[],
        metavar="SHORT=VARIANT",
        help="give a variant a short name, as in 'SA=annealing mix=mixed'; may be repeated",
    )
    arguments = parser.parse_args(argv)
    short_names = _short_names(arguments.name)
    folder = ReportFolder(arguments.out.expanduser())

    from duoplan.experiments.store.loading import StoreReader
    from duoplan.reports.analysis.comparison import Comparison
    from duoplan.reports.analysis.filters import describe_filters, read_filters
    from duoplan.reports.page.writing import write_report

    location = Location.resolve(arguments.store, arguments.tracking_uri)
    reader = StoreReader(location)
    names = reader.choose(arguments.experiment)
    data = reader.report_data(names)
    named = f"the experiment{'s' * (len(names) > 1)} {', '.join(map(repr, names))}"
    if data.runs.empty and not data.studies:
        raise InputError(f"there are no runs to report yet in {named}")
    whole = Comparison.of(data, short_names)
    comparison = whole.filtered(filters := read_filters(arguments.only, whole.runs))
    if filters and comparison.runs.empty:
        raise InputError(f"--only: {comparison.why_empty}")
    page = write_report(comparison, folder, describe_filters(filters))
    if data.losses:
        warn(f"{len(data.losses)} files of runs are missing or damaged; the report names them.")
    print(f"Wrote {page}: {len(comparison.runs)} runs of {named}.")
    if earlier := len(comparison.every_version.runs) - len(comparison.runs):
        print(f"{earlier} more are of earlier versions; --only version=all compares those too.")
    return 0


def _short_names(terms: list[str]) -> dict[str, str]:
    """By the variant that each stands for."""
    names: dict[str, str] = {}
    for term in terms:
        short, _, variant = (text.strip() for text in term.partition("="))
        if not (short and variant):
            raise InputError(f"--name {term}: should be SHORT=VARIANT, as in SA=annealing")
        if names.setdefault(variant, short) != short:
            raise InputError(f"--name {term}: {variant} is called {names[variant]} already")
    return names
