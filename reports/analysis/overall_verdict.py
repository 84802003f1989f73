"""The two claims across stations: one for these very stations, and one for others of their kind."""

from duoplan.reports.analysis import wording
from duoplan.reports.analysis.comparison import Comparison, Overall
from duoplan.reports.analysis.standings import mean_leads
from duoplan.reports.analysis.summary import DOUBTS

_BEYOND = "For other stations like these,"


def overall_verdict(comparison: Comparison) -> list[str]:
    """A line for each claim, or none if there are no two stations on which two variants ran."""
    if not (overall := comparison.overall):
        return []
    here = [*_on_these_stations(overall, comparison), *_reservations(overall, comparison)]
    beyond = [*_on_stations_like_these(overall), *_about_relatives(overall)]
    return [" ".join(here), " ".join(beyond)]


def _on_these_stations(overall: Overall, comparison: Comparison) -> list[str]:
    standing, duel, count = overall.on_these, overall.on_these.closest_duel(), len(overall.stations)
    of_all = f" of the {len(comparison.entries)}" * (count < len(comparison.entries))
    sentences = [f"Overall, on {count}{of_all} stations, {wording.claim(duel, standing)}"]
    if duel.wins > 0.5:
        wins = [comparison.standings[s].wins(duel.better, duel.worse) for s in overall.stations]
        ahead, behind = sum(share > 0.5 for share in wins), sum(share < 0.5 for share in wins)
        sentences += [
            wording.pairings(duel, standing),
            f"It is ahead on {wording.counted(ahead, 'station')} and behind on {behind}.",
        ]
    sentences += [wording.finding(duel, standing), "This is about these stations alone."]
    entries = (comparison.entries[station] for station in overall.stations)
    if any(wording.budgets_differ(here[duel.better], here[duel.worse]) for here in entries):
        sentences.append(wording.UNEQUAL)
    return sentences


def _reservations(overall: Overall, comparison: Comparison) -> list[str]:
    summary = comparison.summary
    rows = summary[
        summary["station"].isin(overall.stations) & summary["variant"].isin(overall.variants)
    ]

    def having(flag: str) -> list[str]:
        return sorted(set(rows.loc[rows[flag] > 0, "variant"]))

    sentences = []
    if left_out := sorted(set(comparison.counted["variant"]) - set(overall.variants)):
        named = wording.listed(left_out, most=2 * wording.MOST_NAMED)
        sentences.append(f"Left out, as not ranked on all those stations: {named}.")
    if failed := having("failed"):
        sentences.append(
            f"Failed runs count against {wording.listed(failed)}, though gains leave them out."
        )
    for doubt, words in DOUBTS.items():
        doubted = having(doubt)[: wording.MOST_NAMED]
        sentences += [f"In some runs, {name} {words}." for name in doubted]
    return sentences


def _on_stations_like_these(overall: Overall) -> list[str]:
    standing, duel = overall.on_similar, overall.on_similar.closest_duel()
    leader, p = standing.order[0], wording.p_value(duel, standing)
    if duel.too_few:
        return [
            f"{_BEYOND} nothing can be said yet: there are too few stations. It takes at least "
            f"{standing.needed} for {len(overall.variants)} variants."
        ]
    if is_decided := duel.decided and duel.better == leader:
        sentences = [f"{_BEYOND} expect {leader} to be better, on balance ({p})."]
    else:
        sentences = [f"{_BEYOND} the data cannot say which variant is better ({p})."]
    leads = mean_leads(overall.unrelated, duel.better, duel.worse)
    better = wording.counted((leads > 0).sum(), "station")
    sentences.append(
        f"With equally many runs of each, {duel.better} does better on average than "
        f"{wording.rival(duel, standing)} on {better}, worse on {(leads < 0).sum()} and the same "
        f"on {(leads == 0).sum()}{wording.by_how_much(duel)}."
    )
    if not is_decided and (behind := wording.clearly_behind(standing)):
        sentences.append(f"{leader} can be expected to beat {behind}.")
    return sentences


def _about_relatives(overall: Overall) -> list[str]:
    if len(overall.unrelated) == len(overall.stations):
        return []
    return [
        f"The {len(overall.stations)} stations count as {len(overall.unrelated)}, since edits of "
        "one station, and stations with one board, are one piece of evidence."
    ]
