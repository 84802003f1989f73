"""Drawings of a station and of its plans."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Annulus

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.station import Station
from duoplan.reports.colours import ACTIVITY_COLOURS, ARM_COLOURS
from duoplan.reports.style import legend_below, new_figure


def cell_and_gantt(name: str, station: Station, best: Evaluation) -> Figure:
    figure = new_figure(width=9, height=5.6)
    top, bottom = figure.subplots(2, 1, height_ratios=[3, 1])
    _draw_cell(top, station)
    top.set_title(name)
    for row, arm in enumerate(ARMS):
        for kind, colour in ACTIVITY_COLOURS.items():
            bars = [(a.start, a.end - a.start) for a in best.timelines[arm] if a.kind == kind]
            bottom.broken_barh(bars, (-row - 0.4, 0.8), color=colour, linewidth=0, label=kind)
    bottom.set_yticks([0, -1], [f"arm {arm}" for arm in ARMS])
    bottom.set(xlabel="time (s)", title=f"The best plan: {best.makespan:.4f} s")
    bottom.grid(False)
    legend_below(figure)
    return figure


def step_times(plans: dict[str, Evaluation]) -> Figure:
    """Each arm's time and waiting in each step, as in the paper's Fig. 5."""
    figure = new_figure(width=9, height=3.2)
    panels = figure.subplots(1, len(plans), sharey=True, squeeze=False)[0]
    for axes, (title, timed) in zip(panels, plans.items(), strict=True):
        edges = np.arange(len(timed.step_times) + 1) + 0.5
        axes.stairs(
            timed.step_times,
            edges,
            fill=True,
            color=ACTIVITY_COLOURS["wait"],
            label="waiting, up to the step's end",
        )
        for arm in ARMS:
            working = np.subtract(timed.step_times, timed.waiting(arm))
            axes.stairs(
                working,
                edges,
                baseline=None,
                color=ARM_COLOURS[arm],
                linewidth=2 if len(edges) < 50 else 0.6,
                label=f"arm {arm} at work",
            )
        axes.set(xlabel="step", title=f"{title}: {timed.makespan:.2f} s")
        axes.locator_params(axis="x", integer=True)
    panels[0].set_ylabel("time (s)")
    legend_below(figure)
    return figure


def _draw_cell(axes: Axes, station: Station) -> None:
    places = np.array([station.target(part) for part in station.parts[:200]])
    shifts = station.conveyor.pitch * np.arange(station.conveyor.workpieces)
    axes.axhspan(places[:, 1].min() - 0.02, places[:, 1].max() + 0.02, color="#eeeeee")
    xs, ys = np.add.outer(shifts, places[:, 0]).ravel(), np.tile(places[:, 1], len(shifts))
    axes.scatter(xs, ys, s=8, color="black", label="places on the workpieces")
    feeders = np.array([feeder.at for feeder in station.feeders])
    axes.scatter(feeders[:, 0], feeders[:, 1], s=25, marker="s", color="#cc6677", label="feeders")
    for name, colour in ARM_COLOURS.items():
        arm = getattr(station.arms, name)
        near, far = arm.reach
        axes.add_patch(Annulus(arm.base, far, far - near, color=colour, alpha=0.12))
        axes.scatter(
            arm.base[0], arm.base[1], s=90, color=colour, label=f"arm {name} and its reach"
        )
    heights = [*places[:, 1], *feeders[:, 1], station.arms.A.base[1], station.arms.B.base[1]]
    axes.set(
        xlabel="x (m), the way the belt runs",
        ylabel="y (m)",
        aspect="equal",
        ylim=(min(heights) - 0.08, max(heights) + 0.08),
    )
    axes.grid(False)
