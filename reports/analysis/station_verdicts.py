"""Which variant is best on each station, by how much, and whether the data can tell."""

import numpy as np
import pandas as pd

from duoplan.reports.analysis import wording
from duoplan.reports.analysis.best_known import HIT_TOLERANCE
from duoplan.reports.analysis.comparison import Comparison, Entry
from duoplan.reports.analysis.standings import Standing
from duoplan.reports.analysis.summary import DOUBTS
from duoplan.reports.analysis.wording import budgets_differ, listed

Entries = dict[str, Entry]


def station_verdicts(comparison: Comparison) -> list[str]:
    lines = []
    for station, entries in comparison.entries.items():
        standing, runs = comparison.standings[station], comparison.by_station.get(station)
        distinct = (name for name in entries if name not in comparison.aliases[station])
        notes = [note for name in distinct for note in _about(name, entries, standing)]
        notes += _about_budgets(entries, standing) + _about_the_plans(runs, entries)
        verdict = f"On {station}, {_on_station(standing, entries)}"
        lines.append(" ".join([verdict, *notes]))
    return lines


def _on_station(standing: Standing, entries: Entries) -> str:
    leader, *rivals = standing.order
    leading = entries[leader]
    if all(np.isnan(entries[name].mean) for name in standing.order):
        return f"every run of {listed(standing.order)} failed."
    if not rivals:
        verb = "ran" if len(entries) == 1 else "is ranked"
        return f"only {leader} {verb}, with a mean of {leading.mean:.4f} s."
    values = {name: set(entries[name].makespans.round(9).tolist()) for name in standing.order}
    level = [
        name
        for name in standing.order
        if len(values[leader]) == 1 and values[name] == values[leader]
    ]
    if len(level) > 1:
        proof = ", which is optimal" * any(entries[name].proved for name in level)
        return f"{listed(level)} tie for best: every run gave {leading.mean:.4f} s{proof}."
    duel = standing.closest_duel()
    better, worse = entries[duel.better], entries[duel.worse]
    if (
        leading.proved
        and leading.mean <= min(min(found) for found in values.values()) + HIT_TOLERANCE
    ):
        hits = int((worse.makespans <= leading.mean + HIT_TOLERANCE).sum())
        rival = wording.rival(duel, standing).replace("its nearest", "Its nearest", 1)
        return (
            f"{leader} is best: it proved {leading.mean:.4f} s optimal. {rival} reached that in "
            f"{hits} of {len(worse.makespans)} runs."
        )
    sentences = [wording.claim(duel, standing)]
    if duel.wins > 0.5:
        sentences.append(wording.pairings(duel, standing))
    if not np.isnan(worse.mean):
        against = ""
        if better.failures or worse.failures:
            against = "; the gain and the means count only runs that finished"
        elif better.mean > worse.mean and duel.wins > 0.5:
            against = ": it wins more often, but loses by more"
        sentences.append(f"Its mean is {better.mean:.4f} s against {worse.mean:.4f} s{against}.")
    sentences.append(wording.finding(duel, standing))
    return " ".join(sentences + [wording.UNEQUAL] * budgets_differ(better, worse))


def _about(name: str, entries: Entries, standing: Standing) -> list[str]:
    entry, notes = entries[name], []
    of_runs, ranked = f"of {len(entry.makespans)} runs", name in standing.order
    if entry.failures:
        notes.append(
            f"{name} failed in {entry.failures} {of_runs}{', which count as losses' * ranked}."
        )
    notes += [
        f"In {count} {of_runs}, {name} {DOUBTS[doubt]}."
        for doubt, count in entry.doubts.items()
        if count
    ]
    if entry.overruns:
        notes.append(
            f"{name} overran its budget in {entry.overruns} {of_runs}, taking up to "
            f"{entry.spent:.1f} times as much{', so it is not ranked' * (not ranked)}."
        )
    elif not ranked:
        notes.append(f"{name} is a baseline of one move, with a mean of {entry.mean:.4f} s.")
    return notes


def _about_budgets(entries: Entries, standing: Standing) -> list[str]:
    """Of the variants that the verdict has not named, and whose labels do not tell."""
    if len(standing.order) < 3:
        return []
    duel, leader = standing.closest_duel(), entries[standing.order[0]]
    others = (name for name in standing.order if name not in (duel.better, duel.worse))
    names = [
        name for name in others if budgets_differ(entries[name], leader) and "budget" not in name
    ]
    return [f"{listed(names, wording.MOST_NAMED)} had another budget."] if names else []


def _about_the_plans(runs: pd.DataFrame | None, entries: Entries) -> list[str]:
    if runs is None:
        return []
    notes, best_known = [], runs["reference"].iloc[0]
    if runs["steps"].nunique() > 1:
        notes.append(
            f"The plans have from {runs['steps'].min():.0f} to {runs['steps'].max():.0f} steps."
        )
    for name, entry in entries.items():
        if entry.proved and entry.mean > best_known + HIT_TOLERANCE:
            steps = runs.loc[runs["variant"] == name, "steps"].max()
            notes.append(
                f"The proof of {name} covers only plans of {steps:.0f} steps; the best "
                f"known plan takes {best_known:.4f} s."
            )
    if crossing := (runs["crossing_steps"] > 0).sum():
        notes.append(
            f"Warning: the arms' links cross in the plans of {crossing} of {len(runs)} runs, so "
            "real arms would collide."
        )
    return notes
