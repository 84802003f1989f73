"""The table of runs, with all that a comparison needs to know of each."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from duoplan.planners.search.fairness import BOUND_TOLERANCE, Spending
from duoplan.reports.analysis.best_known import best_known_columns
from duoplan.reports.analysis.stations import describe_stations
from duoplan.reports.analysis.variants import name_variants
from duoplan.reports.data import ReportData

_NUMBERS = [
    "makespan",
    "moves",
    "search_seconds",
    "cpu_seconds",
    "best_known",
    "lower_bound",
    "station_bound",
    "steps",
    "least_distance",
    "crossing_steps",
]


def annotated_runs(data: ReportData, short_names: Mapping[str, str]) -> pd.DataFrame:
    """Oldest first, with the columns of `describe_stations` and `best_known_columns`, and these:

    `variant`, `naming`: Its label, and what that is made from.
    `counted`: Whether it finished or failed, and so has a part in the comparison.
    `bound`: The best lower bound for its number of steps: the station's, or its own solver's.
    `refuted`: Whether its solver claimed a bound or an optimum that another run's plan beats.
    `spent`: The share of its budget that it used.
    `overran`, `uncounted`, `starved`: The flags of `fairness`.
    """
    runs = data.runs.sort_values("started", kind="stable")
    runs = runs.assign(**runs.reindex(columns=_NUMBERS).astype(float))  # Older runs lack some.
    namings, stations = name_variants(runs, short_names), describe_stations(runs, data.station)
    runs = runs.assign(
        **{str(name): runs["station_hash"].map(column) for name, column in stations.items()},
        naming=runs["job"].map(namings),
        variant=runs["job"].map({job: naming.label() for job, naming in namings.items()}),
        counted=runs["makespan"].notna() | (runs["outcome"] == "failed"),
    )
    return runs.assign(
        **best_known_columns(runs, data.best_runs), **_bounds(runs), **_spending(runs)
    )


def _bounds(runs: pd.DataFrame) -> dict[str, "pd.Series[Any]"]:
    """Runs share the bounds that duoplan computed. What a solver claims stays with its own run."""
    alike = runs.groupby(["station", runs["steps"].fillna(0)])
    claimed = runs["lower_bound"].mask(runs["outcome"] == "optimal", runs["makespan"])
    refuted = claimed > alike["makespan"].transform("min") + BOUND_TOLERANCE
    bounds = [alike["station_bound"].transform("max"), runs["lower_bound"].mask(refuted)]
    return {"bound": pd.concat(bounds, axis=1).max(axis=1), "refuted": refuted}


def _spending(runs: pd.DataFrame) -> dict[str, "pd.Series[Any]"]:
    limits = runs.reindex(columns=["budget.seconds", "budget.moves"]).astype(float)
    spending = Spending(
        moves=runs["moves"],
        has_move_counts=runs.filter(regex=r"\.tried$").notna().any(axis=1),
        seconds=runs["search_seconds"],
        cpu_seconds=runs["cpu_seconds"],
        most_moves=limits["budget.moves"],
        most_seconds=limits["budget.seconds"],
    )
    spent = np.fmax(spending.seconds / spending.most_seconds, spending.moves / spending.most_moves)
    return {"spent": spent, **spending.flags()}
