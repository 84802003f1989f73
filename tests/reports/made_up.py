"""Experiments with chosen results."""

import numpy as np
import pandas as pd

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.data import ReportData

MONDAY = pd.Timestamp("2026-01-05 09:00", tz="UTC")


def runs(solver, makespans, station="s", *, settings=None, version=1, **columns):
    """A makespan of None is a run that failed. Each version has a day of its own."""
    own = {"station": station, "solver": solver, "budget.moves": "1000"} | (settings or {})
    own = {key: value for key, value in own.items() if value is not None}
    job, day = (
        f"{own}{version}{columns.get('solver_hash')}",
        MONDAY + pd.Timedelta(days=version - 1),
    )
    shared = {
        "job": job,
        "settings": own,
        "station_hash": str([value for key, value in own.items() if key.startswith("station")]),
        "code_version": f"code{version}",
        "solver_hash": "",
        "cpu": "one",
        "version": version,
        "version_date": day,
        "version_last_used": day,
        "started": day,
        "reason": "",
    }
    found = {"outcome": "feasible", "moves": int(own.get("budget.moves", 9)), "search_seconds": 0.1}
    return [
        {"run_id": f"{job}{seed}", "seed": seed}
        | shared
        | own
        | ({"outcome": "failed"} if time is None else found | {"makespan": time})
        | columns
        for seed, time in enumerate(makespans)
    ]


def experiment(*groups, stations=None, best_runs=None):
    """Each run's trace is its end alone. `stations` are real ones, by the runs' names for them."""
    table = pd.DataFrame([run for group in groups for run in group])
    table["is_latest"] = table["version"] == table.groupby("solver")["version"].transform("max")
    by_id = table.set_index("run_id")

    def trace(run_id):
        run = by_id.loc[run_id]
        return np.array([[run.moves, run.search_seconds, run.makespan, run.makespan, 0]])

    def station(run_id):
        return (stations or {}).get(by_id.loc[run_id, "station"])

    return ReportData("test", table, trace, lambda _: None, station, best_runs=best_runs or {})


def compared(*groups, only=None, names=None, **facts):
    return Comparison.of(experiment(*groups, **facts), names).filtered(only or {})
