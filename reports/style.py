"""One look for every figure."""

import io
import math
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import cycle
from textwrap import fill
from typing import Any

import matplotlib as mpl
import seaborn as sns
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

Colours = dict[str, Any]


@contextmanager
def figure_style() -> Iterator[None]:
    # Without mathematics, a `$` in a user's name is just a character.
    settings: Any = sns.axes_style("whitegrid") | {"text.parse_math": False}
    with mpl.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing from font")
        yield


def new_figure(width: float = 8, height: float = 4) -> Figure:
    return Figure(figsize=(width, height), layout="constrained")


def variant_colours(variants: Iterable[str]) -> Colours:
    names = sorted(set(variants))
    return dict(zip(names, cycle(sns.color_palette("colorblind").as_hex())))


def line_style(variant: object, colours: Colours) -> dict[str, Any]:
    """Past the palette's ten colours, dashes tell variants apart."""
    dashes = ("-", "--", ":", "-.")[list(colours).index(str(variant)) // 10 % 4]
    return {"color": colours[str(variant)], "linestyle": dashes, "label": fill(str(variant), 36)}


def legend_below(figure: Figure) -> None:
    """One legend for all the axes, with the figure made taller to hold it."""
    entries = {
        str(line.get_label()): line
        for axes in figure.axes
        for line in axes.get_legend_handles_labels()[0]
    }
    lines = sum(label.count("\n") + 1 for label in entries)
    figure.set_figheight(figure.get_figheight() + 0.22 * math.ceil(lines / 3))
    figure.legend(
        list(entries.values()),
        list(entries),
        loc="outside lower center",
        ncols=3,
        frameon=False,
        fontsize=9,
    )


def plain_log_axis(axis: Axis) -> None:
    """Matplotlib's own labels on a logarithmic axis need mathematics."""
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
    axis.set_minor_formatter(NullFormatter())


def rendered(figure: Figure, **options: Any) -> bytes:
    figure.savefig(content := io.BytesIO(), **options)
    return content.getvalue()
