"""The figures that compare the variants on one station."""

from collections.abc import Callable
from textwrap import fill

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from duoplan.reports.style import Colours, new_figure, plain_log_axis

MOVES, SECONDS, BEST, CURRENT = range(4)  # The columns of a trace.


def distribution(runs: pd.DataFrame, colours: Colours) -> Figure:
    order = list(runs.groupby("variant")["makespan"].mean().sort_values().index)
    figure = new_figure(height=1.2 + 0.55 * len(order))
    axes = figure.subplots()
    common = {"data": runs, "x": "makespan", "y": "variant", "order": order, "ax": axes}
    sns.stripplot(**common, hue="variant", palette=colours, legend=False, alpha=0.75, jitter=0.2)
    medians = runs.groupby("variant")["makespan"].median()[order]
    axes.scatter(medians, range(len(order)), marker="|", s=600, color="black", zorder=3)
    axes.set_yticks(range(len(order)), [fill(name, 36) for name in order])
    axes.set(xlabel="makespan (s)", ylabel="", title=runs["station"].iloc[0])
    return figure


def best_so_far(trace: np.ndarray, moves: np.ndarray) -> np.ndarray:
    """A run's best after so many moves. It keeps its last value once it has stopped."""
    reached = np.searchsorted(trace[:, MOVES], moves, side="right") - 1
    return np.where(reached >= 0, trace[reached, BEST], np.nan)


def convergence(runs: pd.DataFrame, trace: Callable[[str], np.ndarray], colours: Colours) -> Figure:
    figure = new_figure(height=4.2)
    axes = figure.subplots()
    moves = np.geomspace(1, max(runs["moves"].max(), 10), 200)
    moves = np.unique(moves.round())
    for variant, group in runs.groupby("variant"):
        curves = np.array([best_so_far(trace(run_id), moves) for run_id in group["run_id"]])
        low, median, high = np.quantile(curves, [0.25, 0.5, 0.75], axis=0)
        colour = colours[str(variant)]
        axes.plot(
            moves, median, color=colour, label=fill(str(variant), 36), marker="o", markevery=[-1]
        )
        axes.fill_between(moves, low, high, color=colour, alpha=0.2, linewidth=0)
    axes.set(
        xscale="log", xlabel="moves", ylabel="best makespan (s)", title=runs["station"].iloc[0]
    )
    plain_log_axis(axes.xaxis)
    figure.legend(loc="outside right upper", frameon=False)
    return figure
