"""The figures of a tuning study."""

import math

import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from duoplan.reports.data import StudySummary
from duoplan.reports.style import new_figure, plain_log_axis

_VALUE = "makespan / default's"
_STATES = {"complete": "#0173b2", "stopped early": "#bbbbbb"}


def study_figures(study: StudySummary) -> dict[str, Figure]:
    trials = pd.DataFrame(study.trials)
    trials["state"] = trials.pop("pruned").map({False: "complete", True: "stopped early"})
    figures = {"history": _history(trials)}
    if study.importances:
        figures["importances"] = _importances(study.importances)
    if parameters := [name for name in trials if name not in ("number", "value", "state")]:
        figures["slices"] = _slices(trials, [str(name) for name in parameters])
    return figures


def _scatter(axes: Axes, trials: pd.DataFrame, column: str, *, legend: bool) -> None:
    sns.scatterplot(
        trials, x=column, y="value", hue="state", palette=_STATES, legend=legend, ax=axes
    )
    axes.set_ylabel(_VALUE)


def _history(trials: pd.DataFrame) -> Figure:
    figure = new_figure(height=3.4)
    axes = figure.subplots()
    _scatter(axes, trials, "number", legend=True)
    best = trials["value"].where(trials["state"] == "complete").cummin().ffill()
    axes.step(trials["number"], best, where="post", color="black", label="best so far")
    axes.set_xlabel("trial")
    axes.legend()
    return figure


def _importances(importances: dict[str, float]) -> Figure:
    figure = new_figure(height=3)
    axes = figure.subplots()
    axes.barh(list(importances)[::-1], list(importances.values())[::-1], color=_STATES["complete"])
    axes.set_xlabel("share of importance")
    return figure


def _slices(trials: pd.DataFrame, parameters: list[str]) -> Figure:
    rows = math.ceil(len(parameters) / 3)
    figure = new_figure(width=10, height=2.5 * rows)
    for index, name in enumerate(parameters):
        axes = figure.add_subplot(rows, 3, index + 1)
        _scatter(axes, trials, name, legend=False)
        axes.tick_params(axis="x", labelsize=8)
        if name in ("start", "end"):
            axes.set_xscale("log")
            plain_log_axis(axes.xaxis)
    return figure
