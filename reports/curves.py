"""What is read off the runs' traces, in tables as `ReportData.traced` gives them."""

import numpy as np
import pandas as pd

MOVES, SECONDS, BEST, CURRENT, TEMPERATURE = range(5)  # The columns of a trace.
TARGET_GAP = 0.01


def best_so_far(trace: np.ndarray, at: np.ndarray, column: int = MOVES) -> np.ndarray:
    """A run's best after so many moves or seconds. It keeps its last value once it has stopped."""
    reached = np.searchsorted(trace[:, column], at, side="right") - 1
    return np.where(reached >= 0, trace[reached, BEST], np.nan)


def quartile_curves(
    group: pd.DataFrame, station: pd.DataFrame, column: int
) -> tuple[np.ndarray, np.ndarray]:
    """A grid over the station's longest run, and the group's quartiles once all have begun."""
    if column == MOVES:
        grid = np.unique(np.geomspace(1, max(station["moves"].max(), 10), 150).round())
    else:
        grid = np.geomspace(1e-3, max(station["search_seconds"].max(), 1e-2), 150)
    curves = np.array([best_so_far(trace, grid, column) for trace in group["trace"]])
    return grid, np.quantile(curves, [0.25, 0.5, 0.75], axis=0)


def times_to_target(finished: pd.DataFrame) -> pd.DataFrame:
    """The runs with `reached`: the seconds to within TARGET_GAP of the reference, or infinity."""

    def reached(points: np.ndarray, reference: float) -> float:
        return float(
            points[points[:, BEST] <= reference * (1 + TARGET_GAP), SECONDS].min(initial=np.inf)
        )

    return finished.assign(reached=list(map(reached, finished["trace"], finished["reference"])))


def expected_running_time(times: pd.DataFrame) -> float:
    """All the time spent before the target was reached, for each run that reached it."""
    successes = np.isfinite(times["reached"]).sum()
    return (
        float(np.minimum(times["reached"], times["search_seconds"]).sum() / successes)
        if successes
        else np.inf
    )
