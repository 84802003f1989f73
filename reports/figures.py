"""The figures that compare the variants on one station."""

from textwrap import fill

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from duoplan.reports.curves import CURRENT, MOVES, SECONDS, TEMPERATURE, quartile_curves
from duoplan.reports.style import Colours, legend_below, line_style, new_figure, plain_log_axis

_UNITS = {
    "speed": " (m/s)",
    "pitch": " (m)",
    "clearance": " (m)",
    "pick_time": " (s)",
    "place_time": " (s)",
}


def distribution(runs: pd.DataFrame, colours: Colours) -> Figure:
    order = list(runs.groupby("variant")["makespan"].mean().sort_values().index)
    figure = new_figure(height=1.2 + 0.55 * len(order))
    axes = figure.subplots()
    common = {"data": runs, "x": "makespan", "y": "variant", "order": order, "ax": axes}
    sns.stripplot(**common, hue="variant", palette=colours, legend=False, alpha=0.75, jitter=0.2)
    medians = runs.groupby("variant")["makespan"].median()[order]
    axes.ticklabel_format(axis="x", useOffset=False)
    axes.scatter(medians, range(len(order)), marker="|", s=600, color="black", zorder=3)
    axes.set_yticks(range(len(order)), [fill(name, 36) for name in order])
    axes.set(xlabel="makespan (s)", ylabel="", title=runs["station"].iloc[0])
    return figure


def convergence(runs: pd.DataFrame, colours: Colours) -> Figure:
    figure = new_figure(width=9, height=3.8)
    figure.suptitle(runs["station"].iloc[0])
    for axes, column in zip(figure.subplots(1, 2, sharey=True), (MOVES, SECONDS), strict=True):
        for variant, group in runs.groupby("variant"):
            grid, (low, median, high) = quartile_curves(group, runs, column)
            axes.plot(grid, median, **line_style(variant, colours))
            axes.fill_between(grid, low, high, color=colours[str(variant)], alpha=0.2, linewidth=0)
        axes.set(xscale="log", xlabel="moves" if column == MOVES else "search time (s)")
        plain_log_axis(axes.xaxis)
    figure.axes[0].set_ylabel("best makespan (s)")
    legend_below(figure)
    return figure


def single_runs(runs: pd.DataFrame, colours: Colours) -> Figure:
    """The current makespan, as in the paper's Fig. 3, and the temperature."""
    figure = new_figure(width=9, height=3.6)
    figure.suptitle(runs["station"].iloc[0])
    current, temperature = figure.subplots(1, 2)
    for variant, group in runs.groupby("variant"):
        points = group.sort_values("seed")["trace"].iloc[0]
        current.plot(points[:, MOVES], points[:, CURRENT], **line_style(variant, colours))
        temperature.plot(points[:, MOVES], points[:, TEMPERATURE], **line_style(variant, colours))
    # The random start would squash the part that matters.
    current.set_ylim(runs["makespan"].min() * 0.995, runs["makespan"].max() * 1.1)
    for axes, label in ((current, "current makespan (s)"), (temperature, "temperature (s)")):
        axes.set(xlabel="moves", ylabel=label)
        axes.locator_params(axis="x", nbins=4)
    legend_below(figure)
    return figure


def time_to_target(times: pd.DataFrame, colours: Colours) -> Figure:
    figure = new_figure(width=9, height=3.6)
    axes = figure.subplots()
    last = times["search_seconds"].max()
    first = min(times["reached"].min(), last) / 2
    for variant, group in times.groupby("variant"):
        reached = np.sort(group["reached"][np.isfinite(group["reached"])])
        counts = np.array([*range(len(reached) + 1), len(reached)])
        axes.step(
            [first, *reached, last],
            100 * counts / len(group),
            where="post",
            **line_style(variant, colours),
        )
    axes.set(
        xscale="log", xlabel="search time (s)", ylabel="runs at the target (%)", ylim=(-3, 103)
    )
    plain_log_axis(axes.xaxis)
    legend_below(figure)
    return figure


def against_number(
    runs: pd.DataFrame, x: str, measures: dict[str, str], colours: Colours
) -> Figure:
    """The mean of each measure, by its axis label, against a column that holds a number."""
    figure = new_figure(width=9, height=3.4)
    for index, (measure, label) in enumerate(measures.items(), start=1):
        axes = figure.add_subplot(1, len(measures), index)
        for series, group in runs.groupby("series"):
            means = group.groupby(x)[measure].mean()
            axes.plot(means.index, means, marker="o", **line_style(series, colours))
        axes.set(xlabel=x + _UNITS.get(x.rpartition(".")[2], ""), ylabel=label)
        if runs[x].min() > 0 and runs[x].max() > 20 * runs[x].min():
            axes.set_xscale("log")
            plain_log_axis(axes.xaxis)
    legend_below(figure)
    return figure


def critical_difference(ranks: "pd.Series[float]", difference: float, colours: Colours) -> Figure:
    figure = new_figure(height=1.2 + 0.4 * len(ranks))
    axes = figure.subplots()
    for row, (variant, rank) in enumerate(ranks.items()):
        axes.errorbar(
            rank, row, xerr=difference / 2, fmt="o", capsize=4, color=colours[str(variant)]
        )
    axes.set_yticks(range(len(ranks)), [fill(name, 36) for name in ranks.index])
    axes.set(
        xlabel="mean rank (1 is best); bars that do not overlap differ",
        ylim=(len(ranks) - 0.5, -0.5),
    )
    return figure
