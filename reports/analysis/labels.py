"""Naming an experiment's stations and variants, so that unlike runs are never pooled."""

from typing import Any

import numpy as np
import pandas as pd

from duoplan.planners.search.fairness import BOUND_TOLERANCE, Spending

_GROUP_NAMES = ("mix", "schedule")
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


def label_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs, as `load_runs` gives them, with these columns changed or added:

    `station`, `variant`: Labels.
    `swept`: The settings that tell the run's job from its siblings, the station's edits included.
    `counted`: Whether it finished or failed, and so has a part in the comparison.
    `reference`, `gap`: The best makespan known for the station, and the share above it.
    `bound`: The best lower bound for its number of steps: the station's, or its own solver's.
    `refuted`: Whether its solver claimed a bound or an optimum that another run's plan beats.
    `spent`: The share of its budget that it used.
    `overran`, `uncounted`, `starved`: The flags of `fairness`.
    """
    runs = runs.assign(**runs.reindex(columns=_NUMBERS).astype(float))  # Older runs lack some.
    runs = runs.assign(counted=runs["makespan"].notna() | _standing_failures(runs))
    jobs = runs.drop_duplicates("job")
    relevant = set(runs.loc[runs["counted"] | (runs["outcome"] == "running"), "job"])
    # A budget that goes with the station, as in the suite, makes no other variant of a solver.
    of_station = ("station", "budget.") if _has_one_budget_a_station(jobs) else ("station",)
    own = {
        job: {key: value for key, value in settings.items() if not key.startswith(of_station)}
        | {"code": code}
        for job, settings, code in zip(
            jobs["job"], jobs["settings"], jobs["code_version"], strict=True
        )
    }
    labels, swept = {}, {}
    for solver, group in jobs.groupby("solver"):
        keys = _telling_keys([own[job] for job in group["job"] if job in relevant])
        for job, settings in zip(group["job"], group["settings"], strict=True):
            telling = {key: own[job][key] for key in keys if key in own[job]}
            labels[job] = " ".join([str(solver), *(f"{k}={v}" for k, v in telling.items())])
            swept[job] = telling | {k: v for k, v in settings.items() if k.startswith("station.")}
    stations = runs["station_hash"].map(_station_labels(jobs))
    reference = runs[["best_known", "makespan"]].min(axis=1).groupby(stations).transform("min")
    runs = runs.assign(
        station=stations,
        variant=runs["job"].map(labels),
        swept=pd.Series([swept[job] for job in runs["job"]], runs.index, object),
        reference=reference,
        gap=runs["makespan"] / reference - 1,
    )
    return runs.assign(**_bounds(runs), **_spending(runs))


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


def _has_one_budget_a_station(jobs: pd.DataFrame) -> bool:
    budgets = {
        (station, *sorted(item for item in settings.items() if item[0].startswith("budget.")))
        for station, settings in zip(jobs["station_hash"], jobs["settings"], strict=True)
    }
    return len(budgets) == jobs["station_hash"].nunique()


def _standing_failures(runs: pd.DataFrame) -> "pd.Series[bool]":
    """Failures count, but for those of code that never worked and has since been replaced."""
    by_code = runs.groupby(["solver", "code_version"])["makespan"]
    latest = runs.groupby("solver")["code_version"].transform("last")
    replaced = (by_code.transform("count") == 0) & (runs["code_version"] != latest)
    return (runs["outcome"] == "failed") & ~replaced


def _station_labels(jobs: pd.DataFrame) -> dict[str, str]:
    names = {}
    for content, settings in zip(jobs["station_hash"], jobs["settings"], strict=True):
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
