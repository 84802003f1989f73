"""Which variant is best, by how much, and whether the data can tell, in plain words."""

import pandas as pd

from duoplan.reports.statistics import ALPHA, NOT_ENOUGH, friedman, mean_table, pairwise
from duoplan.reports.summary import unequal_budgets

_UNEQUAL = " Not all variants had the same budget, so the ranking is not like for like."


def verdicts(finished: pd.DataFrame, summary: pd.DataFrame) -> list[str]:
    lines = [
        f"On {station}, {_on_station(runs, summary[summary['station'] == station])}"
        + _UNEQUAL * unequal_budgets(runs)
        + _about_the_plans(runs)
        for station, runs in finished.groupby("station")
    ]
    means = mean_table(summary)
    if min(means.shape) > 1:
        lines.insert(
            0,
            _overall(means)
            + _UNEQUAL * unequal_budgets(finished[finished["variant"].isin(means.columns)]),
        )
    return lines


def _on_station(runs: pd.DataFrame, rows: pd.DataFrame) -> str:
    best = rows.iloc[0]
    if len(rows) == 1:
        return f"only {best['variant']} ran, with a mean of {best['mean']:.4f} s."
    second = rows.iloc[1]
    if second["mean"] - best["mean"] < 1e-9:
        return f"{best['variant']} and {second['variant']} tie for best at {best['mean']:.4f} s."
    p = pairwise(runs)["p"].iloc[0]
    if pd.isna(p):
        finding = f"There are {NOT_ENOUGH} to tell whether that is real."
    elif p < ALPHA:
        finding = f"The difference is significant (p = {p:.2g})."
    else:
        finding = f"The data cannot tell them apart (p = {p:.2g})."
    lead = 1 - best["mean"] / second["mean"]
    margin = f"{lead:.2%} ahead of {second['variant']}"
    return f"{best['variant']} is best at {best['mean']:.4f} s, {margin}. {finding}"


def _about_the_plans(runs: pd.DataFrame) -> str:
    notes = ""
    if runs["steps"].nunique() > 1:
        notes += (
            f" The plans have from {runs['steps'].min():.0f} to {runs['steps'].max():.0f} steps."
        )
    if crossing := (runs["crossing_steps"] > 0).sum():
        notes += (
            f" Warning: the arms' links cross in the plans of {crossing} of {len(runs)} runs, so "
            "real arms would collide."
        )
    return notes


def _overall(means: pd.DataFrame) -> str:
    behind = (means.div(means.min(axis=1), axis=0).mean() - 1).sort_values()
    (best, own), (second, other) = list(behind.items())[:2]
    ranking = friedman(means)
    if ranking is None:
        finding = "There are too few stations or variants to test that across stations."
    else:
        apart = ranking.mean_ranks[str(second)] - ranking.mean_ranks[str(best)]
        real = ranking.p < ALPHA and apart > ranking.critical_difference
        finding = f"Across stations, the ranks {'can' if real else 'cannot'} tell the two apart."
    if other - own < 1e-9:
        return f"Overall, {best} and {second} tie for best."
    return f"Overall, {best} is best, {other - own:.2%} ahead of {second} on average. {finding}"
