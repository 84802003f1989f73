"""One look for every figure."""

import io
import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import seaborn as sns
from matplotlib.figure import Figure

from duoplan.reports.formats.fonts import add_missing_fonts


@contextmanager
def figure_style() -> Iterator[None]:
    # Without mathematics, a `$` in a user's name is just a character.
    # Type 42 embeds TrueType fonts; publishers refuse the default, Type 3.
    settings: Any = sns.axes_style("whitegrid") | {"text.parse_math": False, "pdf.fonttype": 42}
    with mpl.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing from font")  # `fonts` warns.
        yield


def new_figure(width: float = 8, height: float = 4) -> Figure:
    return Figure(figsize=(width, height), layout="constrained")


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


def rendered(figure: Figure, **options: Any) -> bytes:
    add_missing_fonts(figure)
    # Without a date, the same figure gives the same file.
    dated = {"pdf": "CreationDate", "svg": "Date"}.get(options["format"])
    figure.savefig(content := io.BytesIO(), metadata={dated: None} if dated else None, **options)
    return content.getvalue()
