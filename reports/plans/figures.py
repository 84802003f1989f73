"""Drawings of a station and of its plans."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Annulus, Rectangle

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.kinematics import window
from duoplan.planners.model.layout import ARMS, ArmName, Point
from duoplan.planners.model.motion import standing
from duoplan.planners.model.station import Station
from duoplan.planners.model.zones import serves
from duoplan.reports.formats.colours import ACTIVITY_COLOURS, ARM_COLOURS, CONTACT_COLOUR
from duoplan.reports.formats.figures import legend_below, new_figure
from duoplan.reports.plans.board_figure import board_size, draw_board

_CELL_HEIGHT = 4.1  # Inches, at a width of 9.


def cell_and_gantt(name: str, station: Station, title: str, best: Evaluation) -> Figure:
    figure = new_figure(width=9, height=5.6)
    top, bottom = figure.subplots(2, 1, height_ratios=[3, 1])
    _draw_cell(top, station)
    top.set_title(name)
    for row, arm in enumerate(ARMS):
        for kind, colour in ACTIVITY_COLOURS.items():
            bars = [(a.start, a.end - a.start) for a in best.timelines[arm] if a.kind == kind]
            bottom.broken_barh(bars, (-row - 0.4, 0.8), color=colour, linewidth=0, label=kind)
    bottom.set_yticks([0, -1], [f"arm {arm}" for arm in ARMS])
    closest = best.closest
    bottom.axvline(closest.time, color=CONTACT_COLOUR, linewidth=1.5, label="closest moment")
    nearest = "the links cross" if best.touching else f"least distance {closest.distance:.3f} m"
    bottom.set(xlabel="time (s)", title=f"{title}: {best.makespan:.4f} s; {nearest}")
    bottom.grid(False)
    legend_below(figure)
    return figure


def labelled_cell(station: Station) -> Figure:
    """The station from above at time 0, with the model's words on it; below it, its board."""
    if station.board is None:
        figure = new_figure(width=9, height=_CELL_HEIGHT)
        _draw_labelled_cell(figure.subplots(), station)
        legend_below(figure)
        return figure
    width, height = board_size(station)
    cell_height = _CELL_HEIGHT * width / 9
    figure = new_figure(width, cell_height + height)
    cell, board = figure.subplots(2, 1, height_ratios=[cell_height, height])
    _draw_labelled_cell(cell, station)
    cell.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4)
    draw_board(board, station)
    return figure


def _draw_labelled_cell(axes: Axes, station: Station) -> None:
    belt, part = station.conveyor, station.parts[0]
    _draw_cell(axes, station)
    arrow = {"arrowstyle": "-", "color": "#555555", "linewidth": 0.8}

    def label(text: str, at: Point, dx: float, dy: float) -> None:
        axes.annotate(
            text,
            at,
            (dx, dy),
            textcoords="offset points",
            ha="center",
            fontsize=9,
            arrowprops=arrow,
        )

    low, high = np.sort([part.offset for part in station.parts], axis=0)[[0, -1]] + belt.first
    for index in range(belt.workpieces):
        corner = low[0] + index * belt.pitch - 0.01, low[1] - 0.01
        axes.add_patch(Rectangle(corner, *(high - low + 0.02), fill=False, color="#777777"))
    top, middle = high[1] + 0.01, (low[0] + high[0]) / 2
    label("workpiece 1", (middle, top), 0, 22)
    if belt.workpieces > 1:
        last = middle + (belt.workpieces - 1) * belt.pitch
        label(f"workpiece {belt.workpieces}", (last, top), 0, 22)

    y = station.target(part)[1]
    axes.axhline(y, color="black", linewidth=0.6, linestyle="--")
    taker = next(name for name in ARMS if station.zones.can_take[name][0])
    first, end = window(station.arms[taker], y) or (0.0, 0.0)
    axes.plot([first, end], [y, y], color=ARM_COLOURS[taker], linewidth=4, alpha=0.45)
    label(f"arm {taker}'s window on {part.name}'s track", (end - 0.02, y), -20, 52)
    label(f"{part.name}'s track", (axes.get_xlim()[1] - 0.08, y), -10, 40)

    label("belt", (axes.get_xlim()[0] + 0.08, low[1]), 0, -28)
    for name in ARMS:
        _draw_arm(axes, station, name)
        if park := station.arms[name].park:
            label(f"{name}'s park", park, -40 if name == "A" else 40, -20)
    label("feeder", station.feeders[0].at, -50, 0)
    for feeder in [f for f in station.feeders if all(serves(station, arm, f) for arm in ARMS)][:1]:
        label("shared feeder", feeder.at, 0, -32)
    axes.set_ylim(axes.get_ylim()[0] - 0.08, axes.get_ylim()[1] + 0.14)


def step_times(plans: dict[str, Evaluation]) -> Figure:
    """Each arm's time and waiting in each step, as in the paper's Fig. 5."""
    figure = new_figure(width=9, height=3.2)
    panels = figure.subplots(1, len(plans), sharey=True, squeeze=False)[0]
    for axes, (title, timed) in zip(panels, plans.items(), strict=True):
        edges = np.arange(len(timed.step_times) + 1) + 0.5
        working = {arm: np.subtract(timed.step_times, timed.waiting(arm)) for arm in ARMS}
        axes.stairs(
            timed.step_times,
            edges,
            baseline=np.minimum(*working.values()),
            fill=True,
            color=ACTIVITY_COLOURS["wait"],
            label="waiting, up to the step's end",
        )
        for arm in ARMS:
            axes.stairs(
                working[arm],
                edges,
                baseline=None,
                color=ARM_COLOURS[arm],
                linewidth=2 if len(edges) < 50 else 0.6,
                label=f"arm {arm} at work",
            )
        axes.set(xlabel="step", title=f"{title}: {timed.makespan:.2f} s")
        axes.locator_params(axis="x", integer=True)
    panels[0].set(
        ylabel="time (s)", ylim=(0, 1.05 * max(max(t.step_times) for t in plans.values()) or 1)
    )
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


def _draw_arm(axes: Axes, station: Station, name: ArmName) -> None:
    """Reaching for its park or, with none, for a feeder. Dotted lines end its shoulder's range."""
    arm = station.arms[name]
    for limit in arm.shoulder_range or ():
        stop = complex(*arm.base) + arm.links[0] * np.exp(1j * np.radians(arm.heading + limit))
        axes.plot([arm.base[0], stop.real], [arm.base[1], stop.imag], ":", color=ARM_COLOURS[name])
    served = (feeder.at for feeder in station.feeders if serves(station, name, feeder))
    if gripper := arm.park or next(served, None):
        links = standing(arm, [gripper])[:, 0]
        axes.plot(
            links.real, links.imag, color=ARM_COLOURS[name], linewidth=3, marker="o", markersize=5
        )
