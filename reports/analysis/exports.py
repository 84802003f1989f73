"""The tables that programs read. They keep every version of a solver."""

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.formats.tables import to_csv

_OF_THE_COMPARISON = ("station", "variant", "station_name", "parts", "family", "gap")


def summary_csv(comparison: Comparison) -> str:
    return to_csv(comparison.every_version.summary)


def runs_csv(comparison: Comparison) -> str:
    """The runs as `load_runs` gives them, with the summary's names for stations and variants."""
    named = comparison.every_version.runs.sort_index()
    runs = comparison.data.runs.loc[named.index].drop(columns="settings")
    added_by_user = runs.columns.intersection(list(_OF_THE_COMPARISON)).drop("station")
    runs = runs.rename(columns={name: f"metrics.{name}" for name in added_by_user})
    return to_csv(runs.assign(**{column: named[column] for column in _OF_THE_COMPARISON}))
