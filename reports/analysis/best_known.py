"""Each station's best known makespan, against which gaps are measured, and where it came from."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd

from duoplan.reports.data import BestRun
from duoplan.reports.formats.tables import naturally_sorted

HIT_TOLERANCE = 1e-6  # Seconds. Best known values are on record to six decimals.
_THIS_EXPERIMENT = "this experiment"


def best_known_columns(
    runs: pd.DataFrame, best_runs: Mapping[str, BestRun]
) -> dict[str, "pd.Series[Any]"]:
    """For each run: `reference` with its `reference_steps` and `reference_source`, and `gap`."""
    known = {
        content: _best_known(on_station, best_runs.get(str(content)))
        for content, on_station in runs.groupby("station_hash")
    }
    columns = ["reference", "reference_steps", "reference_source"]
    table = pd.DataFrame([known[content] for content in runs["station_hash"]], runs.index, columns)
    table = table.astype({"reference": float, "reference_steps": float})
    gaps = runs["makespan"] / table["reference"] - 1
    return {name: table[name] for name in columns} | {"gap": gaps}


def _best_known(runs: pd.DataFrame, stored: BestRun | None) -> tuple[float, float, str]:
    """Of one station. In a tie the record is named, and otherwise a run of this experiment."""
    found = []
    if runs["makespan"].notna().any():
        run = runs.iloc[int(runs["makespan"].argmin())]
        source = f"{_THIS_EXPERIMENT}: {run['variant']}, seed {run['seed']}"
        found.append((run["makespan"], run["steps"], source))
    if stored:
        source = f"experiment {stored.experiment}: {stored.solver}, seed {stored.seed}"
        found.append((stored.makespan, stored.steps, source))
    makespan, steps, source = min(
        found, key=lambda candidate: candidate[0], default=(math.inf, math.nan, "")
    )
    if (on_record := runs["best_known"].min()) <= makespan + HIT_TOLERANCE:
        is_reached = makespan <= on_record + HIT_TOLERANCE
        return min(on_record, makespan), steps if is_reached else math.nan, "on record in duoplan"
    return makespan if found else math.nan, steps, source


def best_known_table(runs: pd.DataFrame) -> pd.DataFrame:
    stations = runs.dropna(subset="reference").drop_duplicates("station")
    table = {
        "station": stations["station"],
        "best known (s)": stations["reference"],
        "steps": ["–" if pd.isna(n) else f"{n:.0f}" for n in stations["reference_steps"]],
        "from": stations["reference_source"],
    }
    return naturally_sorted(pd.DataFrame(table), ["station"])


def about_best_known(runs: pd.DataFrame) -> str:
    sources = best_known_table(runs)["from"]
    text = "The best known makespan is the least on record in duoplan or anywhere in this store."
    if unchecked := sum(source.startswith(_THIS_EXPERIMENT) for source in sources):
        where = f"On {unchecked} of the {len(sources)} stations" if len(sources) > 1 else "Here"
        text += (
            f" {where} that is only this experiment's own best, so a gap of 0% does not show "
            "that a plan is good."
        )
    return text
