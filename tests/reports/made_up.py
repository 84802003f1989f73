"""Experiments with chosen results."""

import numpy as np
import pandas as pd

from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.data import ReportData


def runs(solver, makespans, station="s", *, settings=None, **columns):
    """A makespan of None is a run that failed."""
    own = {"station": station, "solver": solver, "budget.moves": "1000"} | (settings or {})
    own = {key: value for key, value in own.items() if value is not None}
    content = str([value for key, value in own.items() if key.startswith("station")])
    job = f"{own}{columns.get('code_version')}"
    return [
        {
            "run_id": f"{job}{seed}",
            "job": job,
            "seed": seed,
            "settings": own,
            "station_hash": content,
            "code_version": "1",
            "reason": "",
        }
        | own
        | (
            {"outcome": "failed"}
            if time is None
            else {
                "outcome": "feasible",
                "makespan": time,
                "moves": int(own.get("budget.moves", 9)),
                "search_seconds": 0.1,
            }
        )
        | columns
        for seed, time in enumerate(makespans)
    ]


def compared(*groups):
    """Each run's trace is its end alone."""
    table = pd.DataFrame([run for group in groups for run in group])

    def trace(run_id):
        run = table.set_index("run_id").loc[run_id]
        return np.array([[run.moves, run.search_seconds, run.makespan, run.makespan, 0]])

    return Comparison.of(ReportData("test", table, trace, lambda _: None, lambda _: None))
