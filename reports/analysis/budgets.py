"""Which variant is best at which budget, where a budget was swept."""

import pandas as pd

from duoplan.reports.analysis import wording
from duoplan.reports.analysis.comparison import Comparison
from duoplan.reports.formats.tables import naturally_sorted

_KEYS = ("budget.moves", "budget.seconds")
ABOUT = (
    "Where each variant ends when it is given so much, as the mean of whole runs that finished, "
    "with a band of two standard errors. This, and not the start of a convergence curve, shows "
    "which to choose for a short budget."
)


def swept_budgets(comparison: Comparison) -> dict[str, pd.DataFrame]:
    """By kind of budget, the counted runs on the stations where a variant ran under several.

    `budget` is the number, `line` the variant's label without it, and `first` the first variant
    of that line, whose colour it takes.
    """
    found = {}
    for key in (key for key in _KEYS if key in comparison.runs):
        runs = comparison.counted.dropna(subset=key)
        jobs = runs.drop_duplicates("job")
        lines = [naming.label(without=[key]) for naming in jobs["naming"]]
        runs = runs.assign(
            line=runs["job"].map(dict(zip(jobs["job"], lines, strict=True))),
            budget=runs[key].astype(float),
        )
        runs = runs.assign(first=runs.groupby("line")["variant"].transform("first"))
        budgets = runs.groupby(["station", "line"])["budget"].nunique()
        if stations := {station for station, _ in budgets.index[budgets > 1]}:
            found[key] = runs[runs["station"].isin(stations)]
    return found


def leaders_by_budget(comparison: Comparison, key: str, runs: pd.DataFrame) -> pd.DataFrame:
    """Of one of `swept_budgets`. Where several stations share a budget, their rows come first."""
    across, singly = [], []
    for budget, at_budget in runs.groupby("budget"):
        equal = Comparison(
            comparison.data, at_budget.assign(variant=at_budget["line"]), comparison.looks
        )
        shown = f"{budget:,.12g}"
        if overall := equal.overall:
            where, standing = f"{len(overall.stations)} stations", overall.on_these
            across.append((where, shown, standing.order[0], wording.in_brief(standing)))
        for station in equal.by_station:
            standing = equal.standings[station]
            singly.append((station, shown, standing.order[0], wording.in_brief(standing)))
    columns = ["station", key, "leader", "finding"]
    by_station = naturally_sorted(pd.DataFrame(singly, columns=columns), ["station"])
    return pd.DataFrame([*across, *by_station.itertuples(index=False, name=None)], columns=columns)
