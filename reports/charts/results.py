"""Charts of where the runs ended."""

import pandas as pd

from duoplan.reports.analysis import statistics
from duoplan.reports.analysis.comparison import Comparison, Overall
from duoplan.reports.charts.model import Axis, Chart, Measure, Series, measure_axis, measured

DISTRIBUTION = (
    "Each point is one run. The stroke is the median, and the span around it holds the middle half "
    "of the runs. The leader is at the top."
)
BEYOND = (
    "Here the stations are a sample of their kind, and each gives one difference of means. The "
    "test is Wilcoxon's, corrected for the number of pairs, and wins is the better one's share of "
    "the signed ranks. A failed run counts as a very poor one, and its pairs show no gain."
)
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
    series = []
    for variant, runs in finished.groupby("variant"):
        name, row = str(variant), order.index(str(variant))
        x = measured(runs["makespan"].to_numpy(), runs["reference"].iloc[0], measure)
        notes = [
            f"seed {seed}: {time:.6f} s"
            for seed, time in zip(runs["seed"], runs["makespan"], strict=True)
        ]
        y, ids = [row] * len(x), list(runs["run_id"])
        series.append(Series(name, x, y, comparison.looks[name], "strip", notes=notes, runs=ids))
    names = [
        name
        + f" ({entries[name].failures} failed)" * bool(entries[name].failures)
        + " (over budget)" * entries[name].overran
        for name in order
    ]
    return Chart(station, measure_axis(measure), Axis("", names=names), series, legend=False)


def about_ranks(comparison: Comparison, overall: Overall) -> str:
    by_kinship = _ranks(comparison, overall).groupby(comparison.kinship_of.get).mean().to_numpy()
    return (
        "The variants are ranked on each station, 1 being the best, and each point is a station. "
        "The table tests each pair on these stations, by comparing runs within each station (van "
        "Elteren's test, corrected for the number of pairs). Friedman's test that all are alike, "
        f"from the ranks alone, gives p = {statistics.friedman_p(by_kinship):.2g}."
    )


def ranks(comparison: Comparison, overall: Overall) -> Chart:
    standing, table, looks = overall.on_these, _ranks(comparison, overall), comparison.looks
    leader, stations = standing.order[0], overall.stations
    series = [
        Series(name, table[name] - 1, [row] * len(table), looks[name], "strip", notes=stations)
        for row, name in enumerate(standing.order)
    ]

    def place(name: str) -> str:
        if name == leader:
            return "leads"
        duel = standing.duel(leader, name)
        if duel.decided and duel.better == leader:
            return "behind"
        return "too few runs" if duel.too_few else "not told apart"

    names = [
        f"{name} (mean rank {table[name].mean():.1f}, {place(name)})" for name in standing.order
    ]
    x = Axis("rank on a station (1 is best)", names=[str(n + 1) for n in range(len(names))])
    return Chart(f"{len(table)} stations", x, Axis("", names=names), series, legend=False)


def _ranks(comparison: Comparison, overall: Overall) -> pd.DataFrame:
    """[station, variant]"""
    each = (comparison.standings[name].ranks_among(overall.variants) for name in overall.stations)
    return pd.DataFrame(each, index=overall.stations)
