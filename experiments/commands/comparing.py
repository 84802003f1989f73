"""What `report` and `export` share: choosing the runs, and naming their variants."""

import argparse
from typing import TYPE_CHECKING, NamedTuple

from duoplan.experiments.commands.arguments import add_store_arguments
from duoplan.experiments.store.format import Location
from duoplan.planners.errors import InputError, warn

if TYPE_CHECKING:
    from duoplan.reports.analysis.comparison import Comparison


class Chosen(NamedTuple):
    comparison: "Comparison"
    experiments: str
    """In words, as in `the experiment 'default'`."""
    filters: str
    """In words, or empty."""


def add_choice_arguments(parser: argparse.ArgumentParser) -> None:
    add_store_arguments(parser)
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="KEY=A,B",
        help="keep the runs with one of these values of station, solver, variant, version, family, "
        "size, parts, seed, cpu or any setting; may be repeated",
    )
    parser.add_argument(
        "--name",
        action="append",
        default=[],
        metavar="SHORT=VARIANT",
        help="give a variant a short name, as in 'SA=annealing mix=mixed'; may be repeated",
    )


def choose_runs(arguments: argparse.Namespace) -> Chosen:
    short_names = _short_names(arguments.name)

    from duoplan.experiments.store.loading import StoreReader
    from duoplan.reports.analysis.comparison import Comparison
    from duoplan.reports.analysis.filters import describe_filters, read_filters
    from duoplan.reports.analysis.processors import processor_note

    reader = StoreReader(Location.resolve(arguments.store, arguments.tracking_uri))
    names = reader.choose(arguments.experiment)
    data = reader.report_data(names)
    named = f"the experiment{'s' * (len(names) > 1)} {', '.join(map(repr, names))}"
    if data.runs.empty and not data.studies:
        raise InputError(f"there are no runs to report yet in {named}")
    whole = Comparison.of(data, short_names)
    comparison = whole.filtered(filters := read_filters(arguments.only, whole.runs))
    if filters and comparison.runs.empty:
        raise InputError(f"--only: {comparison.why_empty}")
    if note := processor_note(comparison.every_version.runs):
        warn(note)
    return Chosen(comparison, named, describe_filters(filters))


def mention_earlier_versions(comparison: "Comparison") -> None:
    if earlier := len(comparison.every_version.runs) - len(comparison.runs):
        print(f"{earlier} more are of earlier versions; --only version=all takes those too.")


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
