"""Charts of how the searches went."""

import numpy as np
import pandas as pd

from duoplan.reports.analysis import curves
from duoplan.reports.analysis.blocks import alike_stations
from duoplan.reports.analysis.curves import CURRENT, MOVES, TEMPERATURE
from duoplan.reports.charts.lines import with_failures
from duoplan.reports.charts.model import Axis, Chart, Measure, Series, measure_axis, measured
from duoplan.reports.formats.colours import Look

Looks = dict[str, Look]
_MOST_POOLS = 4
EARLY_CURVES = (
    "The start of a long annealing is not a short annealing: it cools over its whole budget, so "
    "early on it is still hot, and looks worse than a run that had only that budget. To choose a "
    "solver for a shorter budget, sweep the budget, as in budget.moves=1e3,1e4,1e5."
)
CONVERGENCE = (
    "How fast each variant improves. The line is the median, over its runs, of the best makespan "
    "so far, and the band holds the middle half of the runs; failed runs rank last. A marker ends "
    "each line, and a solver that keeps no trace has only that. One that counts no moves is not "
    "drawn against moves."
)


def convergence(traced: pd.DataFrame, looks: Looks, column: int, measure: Measure) -> Chart:
    """Of one station's runs."""
    series, reference = [], traced["reference"].iloc[0]
    for variant, group in traced.groupby("variant"):
        if group["moves" if column == MOVES else "search_seconds"].max() > 0:
            grid, quartiles = curves.quartile_curves(group, column)
            low, median, high = measured(quartiles, reference, measure)
            name, look = with_failures(str(variant), group["makespan"]), looks[str(variant)]
            series.append(Series(name, grid, median, look, band=(low, high)))
    x = Axis("moves" if column == MOVES else "search time (s)", log=True)
    return Chart(traced["station"].iloc[0], x, measure_axis(measure), series)


def single_runs(traced: pd.DataFrame, looks: Looks, measure: Measure) -> list[Chart]:
    """The current makespan, as in the paper's Fig. 3, and the temperature."""
    station, reference = traced["station"].iloc[0], traced["reference"].iloc[0]
    current, temperature = [], []
    for variant, group in traced.groupby("variant"):
        name, points = str(variant), group.sort_values("seed")["trace"].iloc[0]
        makespans = measured(points[:, CURRENT], reference, measure)
        current.append(Series(name, points[:, MOVES], makespans, looks[name]))
        temperature.append(Series(name, points[:, MOVES], points[:, TEMPERATURE], looks[name]))
    y = measure_axis(measure, "current ")
    if measure == "makespan":  # The random start would squash the part that matters.
        y = Axis(y.label, limits=(traced["makespan"].min() * 0.995, traced["makespan"].max() * 1.1))
    return [
        Chart(station, Axis("moves"), y, current),
        Chart(station, Axis("moves"), Axis("temperature (s)"), temperature),
    ]


def about_targets(gap: float) -> str:
    return (
        f"How soon runs come within {100 * gap:g}% of the station's best known makespan, the "
        "target. A failed run never does. Expected running time is all the time spent before "
        "that, by runs that missed it too, divided by the runs that reached it. A figure pools "
        "only stations on which all its variants ran, and each station weighs the same."
    )


def target_charts(times: pd.DataFrame, looks: Looks) -> list[Chart]:
    """A chart for each of the largest sets of stations on which the same variants ran."""
    return [time_to_target(pool, looks) for pool in alike_stations(times)[:_MOST_POOLS]]


def time_to_target(times: pd.DataFrame, looks: Looks) -> Chart:
    """Of runs in which every variant ran on every station."""
    stations, last = sorted(set(times["station"])), max(times["search_seconds"].max(), 1e-3)
    first = max(min(times["reached"].min(), last / 5) / 2, 1e-5)
    series = []
    for variant, group in times.groupby("variant"):
        weights = 100 / len(stations) / group.groupby("station")["reached"].transform("size")
        hits = group.assign(weight=weights)[np.isfinite(group["reached"])].sort_values("reached")
        shares = [0.0, *hits["weight"].cumsum()]
        x, y = [first, *hits["reached"].clip(lower=first), last], [*shares, shares[-1]]
        series.append(Series(str(variant), x, y, looks[str(variant)], "steps"))
    return Chart(
        ", ".join(stations) if len(stations) <= 3 else f"{len(stations)} stations",
        Axis("search time (s)", log=True),
        Axis("runs at the target (%)", limits=(-3, 103)),
        series,
    )
