"""Naming an experiment's stations and variants, so that unlike runs are never pooled."""

import re

import numpy as np
import pandas as pd

_GROUP_NAMES = ("mix", "schedule")
_NUMBERS = [
    "makespan",
    "moves",
    "search_seconds",
    "best_known",
    "lower_bound",
    "steps",
    "least_distance",
    "crossing_steps",
]
# A run has overrun its budget if it took so much more. Less than that is the machine's doing.
_OVERRUN_FACTOR, _SPARE_SECONDS, _SPARE_MOVES = 1.2, 0.05, 10


def label_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs, as `load_runs` gives them, with these columns changed or added:

    `station`, `variant`: Labels.
    `swept`: The settings that tell the run's job from its siblings, the station's edits included.
    `counted`: Whether it finished or failed, and so has a part in the comparison.
    `reference`, `gap`: The best makespan known for the station, and the share above it.
    `bound`: The station's best lower bound for plans of the run's number of steps.
    `spent`, `overran`: The share of its budget that it used, and whether that was too much.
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
    limits = runs.reindex(columns=["budget.seconds", "budget.moves"]).astype(float)
    seconds, moves = limits["budget.seconds"], limits["budget.moves"]
    return runs.assign(
        station=stations,
        variant=runs["job"].map(labels),
        swept=pd.Series([swept[job] for job in runs["job"]], runs.index, object),
        reference=reference,
        gap=runs["makespan"] / reference - 1,
        bound=runs["lower_bound"].groupby([stations, runs["steps"].fillna(0)]).transform("max"),
        spent=np.fmax(runs["search_seconds"] / seconds, runs["moves"] / moves),
        overran=(runs["search_seconds"] > _OVERRUN_FACTOR * seconds + _SPARE_SECONDS)
        | (runs["moves"] > _OVERRUN_FACTOR * moves + _SPARE_MOVES),
    )


def label_pieces(label: str) -> list[str]:
    """Between which a narrow column may wrap it: before a setting's last word, or its value."""
    return re.split(r"(?<==)|(?<=[a-z][._])", label)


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
