"""What is read off the runs' traces, in tables as `ReportData.traced` gives them."""

import numpy as np
import pandas as pd

from duoplan.reports.analysis.best_known import HIT_TOLERANCE
from duoplan.reports.formats.tables import naturally_sorted

MOVES, SECONDS, BEST, CURRENT, TEMPERATURE = range(5)  # The columns of a trace.
TARGET_GAP = 0.01
_POINTS = 120
_NOT_YET = 1e300  # Worse than any makespan. Infinity would not do between two quantiles.


def best_so_far(trace: np.ndarray, at: np.ndarray, column: int = MOVES) -> np.ndarray:
    """A run's best after so many moves or seconds. It keeps its last value once it has stopped."""
    reached = np.searchsorted(trace[:, column], at, side="right") - 1
    return np.where(reached >= 0, trace[reached, BEST], np.nan)


def quartile_curves(group: pd.DataFrame, column: int) -> tuple[np.ndarray, np.ndarray]:
    """A grid from the group's first point to its last, and the quartiles of its best makespans.

    A run that failed, or has no plan yet, ranks last; where that decides a quartile, it is NaN.
    """
    traces = [trace for trace in group["trace"] if trace is not None]
    least = 1 if column == MOVES else 1e-4
    first = max(min(trace[0, column] for trace in traces), least)
    grid = np.unique(np.geomspace(first, max(*(t[-1, column] for t in traces), first), _POINTS))
    curves = np.full((len(group), len(grid)), _NOT_YET)
    curves[: len(traces)] = [best_so_far(trace, grid * (1 + 1e-12), column) for trace in traces]
    quartiles = np.quantile(np.nan_to_num(curves, nan=_NOT_YET), [0.25, 0.5, 0.75], axis=0)
    return grid, np.where(quartiles < 1e200, quartiles, np.nan)


def times_to_target(runs: pd.DataFrame, gap: float = TARGET_GAP) -> pd.DataFrame:
    """The runs with `reached`: the seconds to within `gap` of the reference, or infinity."""

    def reached(points: np.ndarray | None, reference: float) -> float:
        if points is None:
            return np.inf
        close = points[:, BEST] <= reference * (1 + gap) + HIT_TOLERANCE
        return float(points[close, SECONDS].min(initial=np.inf))

    return runs.assign(reached=list(map(reached, runs["trace"], runs["reference"])))


def expected_running_time(times: pd.DataFrame) -> float:
    """All the time spent before the target was reached, for each run that reached it.

    A run that failed is taken to have spent as long as the others did on average.
    """
    seconds = times["search_seconds"].fillna(times["search_seconds"].mean())
    successes = np.isfinite(times["reached"]).sum()
    return float(np.minimum(times["reached"], seconds).sum() / successes) if successes else np.inf


def target_table(times: pd.DataFrame) -> pd.DataFrame:
    rows = [
        (*key, f"{np.isfinite(runs['reached']).mean():.0%}", expected_running_time(runs))
        for key, runs in times[["station", "variant", "reached", "search_seconds"]].groupby(
            ["station", "variant"]
        )
    ]
    columns = ["station", "variant", "reached", "expected running time (s)"]
    return naturally_sorted(pd.DataFrame(rows, columns=columns), ["station", "variant"])
