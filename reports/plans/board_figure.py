"""A drawing of one workpiece, by which to check an imported board against its design."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.spatial import KDTree

from duoplan.planners.model.layout import Board
from duoplan.planners.model.station import Station
from duoplan.reports.formats.figures import new_figure

_MOST_LABELLED = 3000  # Parts. More labels would take minutes to draw, and hide each other.
_LABEL_INCHES = 0.35
_STROKE: dict[str, Any] = {"scale": 7, "scale_units": "inches", "units": "inches", "width": 0.012}
_PART_COLOUR, _MARK_COLOUR = "#222222", "#cc6677"


def board_figure(station: Station) -> Figure:
    figure = new_figure(*board_size(station))
    draw_board(figure.subplots(), station)
    return figure


def board_size(station: Station) -> tuple[float, float]:
    """In inches. It grows until most neighbours have room for their labels."""
    at = np.unique([part.offset for part in station.parts], axis=0)
    extent = np.ptp(at, axis=0) + 0.01
    spacing = np.quantile(KDTree(at).query(at, k=[2])[0], 0.25, method="lower")
    longer = np.clip(_LABEL_INCHES * extent.max() / spacing, 10, 36)
    width, height = (extent * longer / extent.max()).tolist()
    return max(width, 10), max(height, 4) + 1


def draw_board(axes: Axes, station: Station) -> None:
    """As the arms see it from above, in millimetres."""
    at = 1000 * np.array([part.offset for part in station.parts])
    (xs, ys), angles = at.T, np.radians([part.angle for part in station.parts])
    axes.scatter(xs, ys, s=10, color=_PART_COLOUR, label="part, with a stroke along its angle")
    axes.quiver(xs, ys, np.cos(angles), np.sin(angles), headlength=0, headaxislength=0, **_STROKE)
    title = "One workpiece, as the arms see it"
    if station.board:
        title = f"The board's {station.board.side} side, as the arms see it"
        _draw_marks(axes, station.board, at)
    if len(station.parts) <= _MOST_LABELLED:
        for part, point in zip(station.parts, at, strict=True):
            _label(axes, part.name, point, _PART_COLOUR)
    else:
        title += f" (with over {_MOST_LABELLED:,} parts, none is labelled)"
    axes.set(title=title, xlabel="offset along the belt (mm)", ylabel="offset across it (mm)")
    axes.set_aspect("equal", adjustable="datalim")
    axes.grid(False)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=3.5, ncols=3)


def _draw_marks(axes: Axes, board: Board, parts_at: np.ndarray) -> None:
    fiducials = {mark.name: 1000 * np.array(mark.offset) for mark in board.fiducials}
    if fiducials:
        xs, ys = np.transpose(list(fiducials.values()))
        axes.scatter(xs, ys, s=60, facecolor="none", edgecolor=_MARK_COLOUR, label="fiducial")
    for name, point in fiducials.items():
        _label(axes, name, point, _MARK_COLOUR)
    # A file's origin may lie far off the board, and to show it would shrink all else.
    origin = 1000 * np.array(board.origin)
    is_near = np.abs(origin).max() < 0.75 * np.ptp(parts_at, axis=0).max()
    x, y = origin.reshape(2, 1) if is_near else np.empty((2, 0))
    label = "the file's origin, at ({:.2f}, {:.2f})".format(*origin)
    axes.scatter(x, y, s=150, marker="+", color=_MARK_COLOUR, label=label)


def _label(axes: Axes, name: str, point: np.ndarray, colour: str) -> None:
    text = axes.annotate(
        name[:20], tuple(point), (3, 3), textcoords="offset points", fontsize=7.5, color=colour
    )
    text.set_in_layout(False)
