"""One look for every figure."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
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
    palette = sns.color_palette("colorblind" if len(names) <= 10 else "husl", len(names))
    return dict(zip(names, palette, strict=True))


def plain_log_axis(axis: Axis) -> None:
    """Matplotlib's own labels on a logarithmic axis need mathematics."""
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
    axis.set_minor_formatter(NullFormatter())
