"""Charts of how the results change with the budget, and with a station's size."""

import pandas as pd

from duoplan.reports.analysis.blocks import in_largest_block
from duoplan.reports.charts.lines import mean_line, named, values_of
from duoplan.reports.charts.model import Axis, Chart, Measure, Series, measure_axis, number_axis
from duoplan.reports.formats.colours import Look

BY_SIZE = (
    "How quality and time change with the number of parts: means over those stations of each size "
    "on which the same variants ran."
)
_BUDGET_LABELS = {"budget.moves": "budget (moves)", "budget.seconds": "budget (s)"}


def against_budget(runs: pd.DataFrame, key: str, looks: dict[str, Look], measure: Measure) -> Chart:
    """Of one station's runs among `swept_budgets`, or of `pooled_budgets`."""
    series = []
    for name, line in runs.groupby("line", sort=False):
        values, look = values_of(line, measure), looks[line["first"].iloc[0]]
        series.append(mean_line(str(name), values, line["budget"], line["station"], look))
    x = Axis(_BUDGET_LABELS[key], log=True)
    return Chart(named(sorted(set(runs["station"]))), x, measure_axis(measure, "mean "), series)


def pooled_budgets(runs: pd.DataFrame) -> pd.DataFrame | None:
    """Those on the most stations that share all their variants and budgets, if several do."""
    pool = in_largest_block(runs, runs["line"] + " " + runs["budget"].astype(str))
    return pool if min(pool["station"].nunique(), pool["budget"].nunique()) > 1 else None


def against_size(finished: pd.DataFrame, looks: dict[str, Look]) -> list[Chart]:
    """The gap and the time. At each size, the variants share their stations."""
    runs = finished.assign(parts=finished["parts"].astype(float)).dropna(subset="parts")
    if runs["parts"].nunique() < 2:
        return []
    runs = pd.concat(
        in_largest_block(alike, alike["variant"]) for _, alike in runs.groupby("parts")
    )
    runs = runs.assign(gap=100 * runs["gap"])
    charts = []
    for column, y in (
        ("gap", measure_axis("gap", "mean ")),
        ("search_seconds", Axis("search time (s)", log=True)),
    ):
        series = []
        for name, group in runs.groupby("variant"):
            means = group.groupby(["parts", "station"])[column].mean().groupby(level=0).mean()
            shown = means.clip(lower=y.floor)
            series.append(Series(str(name), means.index, shown, looks[str(name)], "joined"))
        charts.append(Chart("", number_axis("parts", runs["parts"]), y, series))
    return charts
