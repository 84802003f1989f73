"""Naming the variants of an experiment, and summarising their runs."""

import numpy as np
import pandas as pd

from duoplan.reports.statistics import bootstrap_interval

HIT_TOLERANCE = 1e-6  # Seconds. Best known values are on record to six decimals.
_COLUMNS = [
    "station",
    "solver",
    "variant",
    "runs",
    "mean",
    "mean_low",
    "mean_high",
    "std",
    "best",
    "gap",
    "proved_gap",
    "hit_rate",
    "moves",
    "search_seconds",
    "steps",
    "least_distance",
    "crossing_runs",
]
PERCENTAGES = {"gap": ("gap", 2), "proved gap": ("proved_gap", 2), "hits": ("hit_rate", 0)}
"""By heading: the summary's column, and the decimals shown."""
_GROUP_NAMES = ("mix", "schedule")


def label_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """The finished runs, with `station` and `variant` labels that never pool unlike runs.

    `reference` is the best makespan known for the station, and `bound` its best lower bound for
    plans of the run's number of steps.
    """
    finished = runs[runs["makespan"].notna()].copy()
    if finished.empty:
        return finished.assign(variant="")
    finished["station"] = finished["station_hash"].map(_station_labels(finished))
    numbers = ["best_known", "lower_bound", "steps", "least_distance", "crossing_steps"]
    finished[numbers] = finished.reindex(columns=numbers).astype(float)  # Older runs lack some.
    by_station = finished.groupby("station")
    best_seen = by_station["makespan"].transform("min")
    finished["reference"] = np.fmin(by_station["best_known"].transform("min"), best_seen)
    finished["bound"] = finished.groupby(["station", "steps"], dropna=False)[
        "lower_bound"
    ].transform("max")
    jobs = finished.drop_duplicates("job")
    labels = {}
    for solver, group in jobs.groupby("solver"):
        settings = {
            job: {key: value for key, value in own.items() if not key.startswith("station")}
            | {"code": code}
            for job, own, code in zip(
                group["job"], group["settings"], group["code_version"], strict=True
            )
        }
        keys = _telling_keys(list(settings.values()))
        for job, own in settings.items():
            labels[job] = " ".join(
                [str(solver), *(f"{key}={own[key]}" for key in keys if key in own)]
            )
    return finished.assign(variant=finished["job"].map(labels))


def summarise(finished: pd.DataFrame) -> pd.DataFrame:
    """A row for each station and variant, the best mean first. Gaps and rates are fractions."""
    rows = []
    for (station, solver, variant), runs in finished.groupby(["station", "solver", "variant"]):
        times, reference = runs["makespan"].to_numpy(float), runs["reference"].iloc[0]
        rows.append(
            (
                *(station, solver, variant, len(times), times.mean()),
                *bootstrap_interval(times),
                *(runs["makespan"].std(), times.min(), times.mean() / reference - 1),
                np.mean(times / runs["bound"].to_numpy(float)) - 1,
                (times <= reference + HIT_TOLERANCE).mean(),
                *(round(runs["moves"].mean()), runs["search_seconds"].mean()),
                *(runs["steps"].max(), runs["least_distance"].min()),
                (runs["crossing_steps"] > 0).sum() if runs["crossing_steps"].count() else np.nan,
            )
        )
    table = pd.DataFrame(rows, columns=_COLUMNS)
    return table.sort_values(["station", "mean"], ignore_index=True)


def readable(summary: pd.DataFrame) -> pd.DataFrame:
    """The summary with units, for people rather than programs."""

    def percent(column: str, digits: int) -> list[str]:
        return ["–" if pd.isna(x) else f"{x:z.{digits}%}" for x in summary[column]]

    intervals = zip(summary["mean_low"], summary["mean_high"], strict=True)
    columns = {
        "mean (s)": summary["mean"],
        "95% interval": [
            "–" if pd.isna(low) else f"{low:.4f}–{high:.4f}" for low, high in intervals
        ],
        "std (s)": summary["std"],
        "best (s)": summary["best"],
        **{name: percent(*source) for name, source in PERCENTAGES.items()},
        "moves": summary["moves"],
        "search (s)": summary["search_seconds"],
        "least distance (m)": summary["least_distance"],
        "links cross": [
            "–" if pd.isna(count) else f"in {count:.0f} of {runs}" if count else "no"
            for count, runs in zip(summary["crossing_runs"], summary["runs"], strict=True)
        ],
    }
    return summary[["station", "variant", "runs"]].join(pd.DataFrame(columns))


def unequal_budgets(finished: pd.DataFrame) -> bool:
    budgets = {(own.get("budget.moves"), own.get("budget.seconds")) for own in finished["settings"]}
    return len(budgets - {(None, None)}) > 1


def _station_labels(finished: pd.DataFrame) -> dict[str, str]:
    names = {}
    for content, settings in zip(finished["station_hash"], finished["settings"], strict=True):
        edits = (
            f"{k.removeprefix('station.')}={v}"
            for k, v in settings.items()
            if k.startswith("station.")
        )
        names[content] = " ".join([settings["station"], *edits])
    taken = list(names.values())
    return {
        content: name if taken.count(name) == 1 else f"{name} [{content[:6]}]"
        for content, name in names.items()
    }


def _telling_keys(variants: list[dict[str, str]]) -> list[str]:
    """Enough keys to tell the variants apart. A mix's name spares listing its weights."""
    present = {key for settings in variants for key in settings}
    chosen: list[str] = []

    def kinds(keys: list[str]) -> int:
        return len({tuple(settings.get(key) for key in keys) for settings in variants})

    for key in sorted(present, key=lambda key: (key not in _GROUP_NAMES, key == "code", key)):
        if kinds([*chosen, key]) > kinds(chosen):
            chosen.append(key)
    return chosen
