"""Charts of where the runs ended."""

import numpy as np

from duoplan.reports.analysis import statistics
from duoplan.reports.analysis.comparison import Comparison, Overall
from duoplan.reports.charts.model import Axis, Chart, Measure, Series, measure_axis, measured

DISTRIBUTION = "Each point is one run, and the stroke is the median. The leader is at the top."
SIGNIFICANCE = (
    "Each row compares two variants. Wins is how often a run of the better one beats a run of the "
    "worse, and a failed run loses to any other. A p below 0.05 means that so many wins are "
    "unlikely to be chance; it is corrected for the number of pairs. The typical gain is the "
    "median over the pairings of runs that finished, with the 95% interval of that pair alone."
)


def distribution(comparison: Comparison, station: str, measure: Measure) -> Chart:
    entries, ranked = comparison.entries[station], comparison.standings[station].order
    order = [*ranked, *sorted(set(entries) - set(ranked))]
    finished = comparison.by_station[station].dropna(subset="makespan").sort_values("seed")
    series, medians = [], {}
    for variant, runs in finished.groupby("variant"):
        name, row = str(variant), order.index(str(variant))
        x = measured(runs["makespan"].to_numpy(), runs["reference"].iloc[0], measure)
        notes = [
            f"seed {seed}: {time:.6f} s"
            for seed, time in zip(runs["seed"], runs["makespan"], strict=True)
        ]
        y, ids = row + _scatter(len(x)), list(runs["run_id"])
        series.append(Series(name, x, y, comparison.looks[name], "points", notes=notes, runs=ids))
        medians[row] = float(np.median(x))
    series.append(Series("median", list(medians.values()), list(medians), kind="marks"))
    names = [
        name
        + f" ({entries[name].failures} failed)" * bool(entries[name].failures)
        + " (over budget)" * entries[name].overran
        for name in order
    ]
    return Chart(station, measure_axis(measure), Axis("", names=names), series, legend=False)


def about_ranks(overall: Overall) -> str:
    return (
        "The variants are ranked on each station, 1 being the best. Each point is a station, and "
        "the stroke is the mean rank. Two variants differ if one beats the other on significantly "
        "many stations (sign tests, corrected for the number of pairs). Friedman's test that all "
        f"are alike gives p = {statistics.friedman_p(overall.ranks.to_numpy()):.2g}."
    )


def ranks(comparison: Comparison, overall: Overall) -> Chart:
    standing, table = overall.standing, overall.ranks
    leader, y = standing.order[0], _scatter(len(table))
    series = [
        Series(
            name, table[name] - 1, row + y, comparison.looks[name], "points", notes=overall.stations
        )
        for row, name in enumerate(standing.order)
    ]
    series.append(
        Series("mean rank", table[standing.order].mean() - 1, range(table.shape[1]), kind="marks")
    )

    def place(name: str) -> str:
        if name == leader:
            return "leads"
        duel = standing.duel(leader, name)
        if duel.decided and duel.better == leader:
            return "behind"
        return "too few stations" if duel.too_few else "not told apart"

    names = [f"{name} ({place(name)})" for name in standing.order]
    x = Axis("rank on a station (1 is best)", names=[str(n + 1) for n in range(len(names))])
    return Chart(f"{len(table)} stations", x, Axis("", names=names), series, legend=False)


def _scatter(count: int) -> np.ndarray:
    """Offsets that spread points evenly, and are the same every time."""
    return 0.56 * ((0.5 + 0.618034 * np.arange(count)) % 1 - 0.5)
