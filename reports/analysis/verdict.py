"""Which variant is best, by how much, and whether the data can tell, in plain words."""

import numpy as np
import pandas as pd

from duoplan.reports.analysis.comparison import Comparison, Entry, Overall
from duoplan.reports.analysis.standings import Duel, Standing, in_percent
from duoplan.reports.analysis.summary import DOUBTS, HIT_TOLERANCE

_UNEQUAL = "The two had different budgets, so this is not like for like."
_INTERVAL = "95% interval "
_MOST_NAMED = 3
Entries = dict[str, Entry]


def overall_verdict(comparison: Comparison) -> list[str]:
    """One line, or none if there are no two stations on which two variants ran."""
    if not (overall := comparison.overall):
        return []
    sentences = _across(overall, comparison)
    if left_out := sorted(set(comparison.counted["variant"]) - set(overall.standing.order)):
        sentences.append(f"Left out, as not ranked on all those stations: {_listed(left_out)}.")
    if failed := sorted(set(comparison.summary.query("failed > 0")["variant"])):
        sentences.append(f"Failed runs count against {_listed(failed)}.")
    for doubt, wording in DOUBTS.items():
        doubted = sorted(set(comparison.summary.query(f"{doubt} > 0")["variant"]))
        sentences += [f"In some runs, {name} {wording}." for name in doubted[:_MOST_NAMED]]
    return [" ".join(sentences)]


def station_verdicts(comparison: Comparison) -> list[str]:
    lines = []
    for station, entries in comparison.entries.items():
        standing = comparison.standings[station]
        notes = [note for name in entries for note in _about(name, entries, standing)]
        plans = _about_the_plans(comparison.by_station.get(station))
        lines.append(" ".join([f"On {station}, {_on_station(standing, entries)}", *notes, *plans]))
    return lines


def _on_station(standing: Standing, entries: Entries) -> str:
    leader, *rivals = standing.order
    own = entries[leader]
    if all(np.isnan(entries[name].mean) for name in standing.order):
        return f"every run of {_listed(standing.order)} failed."
    if not rivals:
        verb = "ran" if len(entries) == 1 else "is ranked"
        return f"only {leader} {verb}, with a mean of {own.mean:.4f} s."
    values = {name: set(entries[name].makespans.round(9).tolist()) for name in standing.order}
    level = [
        name
        for name in standing.order
        if len(values[leader]) == 1 and values[name] == values[leader]
    ]
    if len(level) > 1:
        proof = ", which is optimal" * any(entries[name].proved for name in level)
        return f"{_listed(level)} tie for best: every run gave {own.mean:.4f} s{proof}."
    duel = standing.closest_duel()
    better, worse = entries[duel.better], entries[duel.worse]
    if own.proved and own.mean <= min(min(found) for found in values.values()) + HIT_TOLERANCE:
        hits = int((worse.makespans <= own.mean + HIT_TOLERANCE).sum())
        return (
            f"{leader} is best: it proved {own.mean:.4f} s optimal. {_the_rival(duel, standing)} "
            f"reached that in {hits} of {len(worse.makespans)} runs."
        )
    sentences = [_claim(duel, standing)]
    if duel.wins > 0.5:
        sentences.append(
            f"Its runs beat those of {_rival(duel, standing)} in {duel.wins:.0%} of "
            f"pairings{_by(duel)}."
        )
    if not np.isnan(worse.mean):
        against = ""
        if better.failures or worse.failures:
            against = "; the gain and the means count only runs that finished"
        elif better.mean > worse.mean and duel.wins > 0.5:
            against = ": it wins more often, but loses by more"
        sentences.append(f"Its mean is {better.mean:.4f} s against {worse.mean:.4f} s{against}.")
    sentences.append(
        _finding(
            duel,
            standing,
            "too few runs for any outcome to be significant. It takes at least "
            f"{standing.needed} of each variant",
        )
    )
    return " ".join(sentences + [_UNEQUAL] * _differ(better, worse))


def _across(overall: Overall, comparison: Comparison) -> list[str]:
    standing, duel = overall.standing, overall.standing.closest_duel()
    shares = np.array(
        [comparison.standings[s].wins(duel.better, duel.worse) for s in overall.stations]
    )
    count = (
        f"{len(shares)} stations"
        if len(shares) == len(comparison.entries)
        else f"{len(shares)} of the {len(comparison.entries)} stations"
    )
    won, lost = (shares > 0.5).sum(), (shares < 0.5).sum()
    if not won:
        return [f"Overall, on {count}, {duel.better} and {duel.worse} are level in the lead."]
    pairs = (
        (comparison.entries[s][duel.better], comparison.entries[s][duel.worse])
        for s in overall.stations
    )
    return [
        f"Overall, on {count}, {_claim(duel, standing)}",
        f"It beats {_rival(duel, standing)} on {won} and loses on {lost}{_by(duel)}.",
        _finding(
            duel,
            standing,
            "too few stations for any outcome to be significant across them. It takes at "
            f"least {standing.needed}",
        ),
        *[_UNEQUAL] * any(_differ(*pair) for pair in pairs),
    ]


def _claim(duel: Duel, standing: Standing) -> str:
    if duel.wins == 0.5:
        return f"{duel.better} is level with {duel.worse}."
    if duel.better != standing.order[0]:
        return f"no variant beats all the others, and {duel.better} beats the leader."
    return f"{duel.better} {'is best' if duel.decided else 'leads'}."


def _rival(duel: Duel, standing: Standing) -> str:
    return f"its nearest rival, {duel.worse}," if len(standing.order) > 2 else duel.worse


def _the_rival(duel: Duel, standing: Standing) -> str:
    return _rival(duel, standing).replace("its nearest", "Its nearest", 1)


def _by(duel: Duel) -> str:
    gain = duel.gain()
    return "" if np.isnan(gain.value) else f"; the typical gain is {in_percent(gain, _INTERVAL)}"


def _finding(duel: Duel, standing: Standing, too_few: str) -> str:
    pairs = len(standing.duels)
    p = f"p = {duel.p:.2g}" + f", corrected for {pairs} pairs" * (pairs > 1)
    if duel.decided:
        return f"The difference is significant ({p})."
    finding = f"There are {too_few}." if duel.too_few else f"The data cannot tell them apart ({p})."
    leader, *rivals = standing.order
    duels = (standing.duel(leader, rival) for rival in rivals)
    if behind := [own.worse for own in duels if own.decided and own.better == leader]:
        named = _listed(behind) if len(behind) <= _MOST_NAMED else f"{len(behind)} of the others"
        finding += f" {leader} does beat {named} significantly."
    return finding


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
    elif len(standing.order) > 2 and _differ(entry, entries[standing.order[0]]):
        duel = standing.closest_duel()
        notes += [f"{name} had another budget."] * (name not in (duel.better, duel.worse))
    return notes


def _about_the_plans(runs: pd.DataFrame | None) -> list[str]:
    if runs is None:
        return []
    notes = []
    if runs["steps"].nunique() > 1:
        notes.append(
            f"The plans have from {runs['steps'].min():.0f} to {runs['steps'].max():.0f} steps."
        )
    if crossing := (runs["crossing_steps"] > 0).sum():
        notes.append(
            f"Warning: the arms' links cross in the plans of {crossing} of {len(runs)} runs, so "
            "real arms would collide."
        )
    return notes


def _differ(one: Entry, other: Entry) -> bool:
    """Whether their budgets do. A solver that ran until it had a proof needs none."""
    is_exempt = any(entry.proved and not any(entry.budget) for entry in (one, other))
    return one.budget != other.budget and not is_exempt


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
