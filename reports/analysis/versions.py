"""Did an edit help? Each solver's versions, and its latest set against the one before."""

import math
from collections import defaultdict
from functools import partial
from typing import NamedTuple

import pandas as pd

from duoplan.reports.analysis import standings, wording
from duoplan.reports.analysis.comparison import Comparison, Entry
from duoplan.reports.analysis.standings import Duel
from duoplan.reports.analysis.variants import VERSION, Settings
from duoplan.reports.formats.tables import natural_key

ABOUT = (
    "A solver gets a new version when its code changes. Each variant of the latest is set against "
    "the version that was in use before, with the same settings if those ran. The change is that "
    "of the mean, and below zero is better. Each row is tested by itself, so of many stations one "
    "may seem to differ by chance."
)
ABOUT_LATEST = "The latest is the one that a sweep last ran or reused."


class Change(NamedTuple):
    """A variant of a solver's latest version, and its counterpart in an earlier one."""

    now: str
    before: str
    stations: list[str]


def version_table(comparison: Comparison) -> pd.DataFrame:
    """Of the solvers that have several."""
    runs = _of_edited_solvers(comparison)
    table = runs.groupby(["solver", VERSION]).agg(
        first=("version_date", "first"),
        last=("version_last_used", "first"),
        stations=("station", "nunique"),
        runs=("run_id", "size"),
        code=("code_version", lambda codes: ", ".join(sorted(set(codes)))),
        is_latest=("is_latest", "any"),
    )
    shown = {"first run": table["first"].map(_date), "last used": table["last"].map(_date)}
    state = table["is_latest"].map({True: "latest", False: "earlier"})
    columns = ["state", *shown, "stations", "runs", "code"]
    return table.assign(**shown, state=state)[columns].reset_index()


def version_notes(comparison: Comparison) -> list[str]:
    """Which versions the verdicts are about, and what only the others have run on."""
    notes = []
    for solver, runs in _of_edited_solvers(comparison).groupby("solver"):
        shown = comparison.runs[comparison.runs["solver"] == solver]
        if len(shown) == len(runs):
            notes.append(f"Compared here: {solver} {_dated(runs)}.")
            continue
        latest = f"its latest version, {_dated(shown)}" if len(shown) else "its latest version"
        note = f"{solver} is compared in {latest}. Its earlier versions are left out."
        if lacking := sorted(set(runs["station"]) - set(shown["station"]), key=natural_key):
            note += f" The latest has yet to run on {wording.listed(lacking, wording.MOST_NAMED)}."
        notes.append(note)
    return notes


def changes(comparison: Comparison) -> list[Change]:
    every, found = comparison.every_version, defaultdict(list)
    for _, runs in _of_edited_solvers(comparison).groupby("solver"):
        for now, before, station in _counterparts(runs, every):
            found[now, before].append(station)
    return [Change(*pair, found[pair]) for pair in sorted(found, key=natural_key)]


def change_verdict(change: Change, comparison: Comparison) -> str:
    every, (now, before, stations) = comparison.every_version, change
    pairs = [(every.entries[station][now], every.entries[station][before]) for station in stations]
    standing = every.across(stations, [now, before]).on_these
    if len(stations) == 1:
        standing = standings.on_station({now: pairs[0][0].sample, before: pairs[0][1].sample})
    duel, where = standing.closest_duel(), stations[0]
    if len(stations) > 1:
        where = f"{len(stations)} stations"
    if all(_have_equal_results(*pair) for pair in pairs):
        sentences = [f"{now} gave the same makespans as {before} on {where}, seed for seed."]
    else:
        relation = "is not shown to differ from"
        if duel.decided:
            relation = "is better than" if duel.better == now else "is worse than"
        sentences = [
            f"{now} {relation} {before} on {where}.",
            f"The {'new' if duel.better == now else 'old'} runs win {duel.wins:.0%} of "
            f"pairings{wording.by_how_much(duel, 'their')}.",
            wording.finding(duel, standing),
        ]
    each = (told for new, old in pairs for told in _differences(old.settings, new.settings))
    if differences := dict.fromkeys(each):
        sentences.append(f"Settings changed too, and may be the cause: {', '.join(differences)}.")
    for name, entries in zip((now, before), zip(*pairs, strict=True), strict=True):
        if failures := sum(entry.failures for entry in entries):
            runs = wording.counted(failures, "run")
            sentences.append(f"{name} failed in {runs}, which count as losses.")
        if any(entry.overran for entry in entries):
            sentences.append(f"{name} overran its budget, so this is not like for like.")
    return " ".join(sentences)


def change_table(found: list[Change], comparison: Comparison) -> pd.DataFrame:
    rows = []
    for now, before, stations in found:
        for station in stations:
            new, old = (comparison.every_version.entries[station][name] for name in (now, before))
            duel = standings.on_station({now: new.sample, before: old.sample}).closest_duel()
            share = new.mean / old.mean - 1 if old.mean else math.nan
            change = "–" if math.isnan(share) else f"{share:+z.2%}"
            finding = "the same" if _have_equal_results(new, old) else _finding(duel, now)
            rows.append((station, before, now, old.mean, new.mean, change, finding, duel.p_text))
    means = "mean before (s)", "mean now (s)"
    return pd.DataFrame(
        rows, columns=["station", "before", "now", *means, "change", "finding", "p"]
    )


def _of_edited_solvers(comparison: Comparison) -> pd.DataFrame:
    runs = comparison.every_version.runs
    return runs.loc[[VERSION in naming.telling for naming in runs["naming"]]]


def _counterparts(runs: pd.DataFrame, every: Comparison) -> list[tuple[str, str, str]]:
    """Of one solver: a latest variant, the one that was in use before it, and the station.

    That one has the same settings. On a station where none ran in both versions, as when an edit
    changes a default, the nearest settings will do.
    """
    used = dict(zip(runs["variant"], runs["version_last_used"], strict=True))
    is_last = runs["version_last_used"] == max(used.values())  # If a filter left out the latest.
    latest = set(runs.loc[runs["is_latest"] if runs["is_latest"].any() else is_last, "variant"])
    newest_first, found = sorted(used, key=used.__getitem__, reverse=True), []
    for station, entries in every.entries.items():
        # A version that never worked says nothing about an edit.
        earlier = [
            name
            for name in newest_first
            if name not in latest and name in entries and not math.isnan(entries[name].mean)
        ]
        nearest = {
            now: min(earlier, key=partial(_distance, entries, now))
            for now in latest & entries.keys()
            if earlier
        }
        alike = {now: old for now, old in nearest.items() if not _distance(entries, now, old)}
        found += [(now, before, station) for now, before in (alike or nearest).items()]
    return found


def _distance(entries: dict[str, Entry], one: str, other: str) -> int:
    return len(_differences(entries[one].settings, entries[other].settings))


def _differences(before: Settings, now: Settings) -> list[str]:
    return [
        f"{key} from {before.get(key, 'none')} to {now.get(key, 'none')}"
        for key in sorted(before.keys() | now.keys())
        if before.get(key) != now.get(key) and not key.startswith("station")
    ]


def _have_equal_results(one: Entry, other: Entry) -> bool:
    return one.sample.keys() == other.sample.keys() and all(
        math.isclose(makespan, other.sample[seed]) for seed, makespan in one.sample.items()
    )


def _finding(duel: Duel, now: str) -> str:
    if duel.decided:
        return "better" if duel.better == now else "worse"
    return "too few runs" if duel.too_few else "not told apart"


def _dated(runs: pd.DataFrame) -> str:
    dates = sorted(set(zip(runs[VERSION], runs["version_date"], strict=True)))
    return wording.listed([f"v{number} of {_date(date)}" for number, date in dates])


def _date(moment: pd.Timestamp) -> str:
    return f"{moment:%Y-%m-%d %H:%M} UTC"
