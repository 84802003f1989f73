"""The tables that programs read."""

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.formats.tables import to_csv


def runs_csv(comparison: Comparison) -> str:
    """The runs as `load_runs` gives them, with their variants."""
    runs = comparison.data.runs.loc[comparison.runs.index].drop(columns="settings")
    return to_csv(runs.assign(variant=comparison.runs["variant"]))
