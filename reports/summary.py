"""Naming the variants of an experiment, and summarising their runs."""

import pandas as pd

_GROUP_NAMES = ("mix", "schedule")


def label_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """The finished runs, with `station` and `variant` labels that never pool unlike runs."""
    finished = runs[runs["makespan"].notna()].copy()
    if finished.empty:
        return finished.assign(variant="")
    finished["station"] = finished["station_hash"].map(_station_labels(finished))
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
    """A row for each station and variant, the best mean first."""
    table = finished.groupby(["station", "solver", "variant"], as_index=False).agg(
        runs=("makespan", "size"),
        mean=("makespan", "mean"),
        std=("makespan", "std"),
        best=("makespan", "min"),
        moves=("moves", "mean"),
        search_seconds=("search_seconds", "mean"),
    )
    return table.sort_values(["station", "mean"], ignore_index=True)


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
