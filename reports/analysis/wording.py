"""The phrases that every kind of verdict shares."""

from collections.abc import Sequence

import numpy as np

from duoplan.reports.analysis.comparison import Entry
from duoplan.reports.analysis.standings import Duel, Standing, in_percent

UNEQUAL = "The two had different budgets, so this is not like for like."
MOST_NAMED = 3


def claim(duel: Duel, standing: Standing) -> str:
    """Of the leader's closest duel."""
    if duel.wins == 0.5:
        return f"{duel.better} is level with {duel.worse}."
    if duel.better != standing.order[0]:
        return f"no variant beats all the others, and {duel.better} beats the leader."
    return f"{duel.better} {'is best' if duel.decided else 'leads'}."


def rival(duel: Duel, standing: Standing) -> str:
    return f"its nearest rival, {duel.worse}," if len(standing.order) > 2 else duel.worse


def by_how_much(duel: Duel, whose: str = "the") -> str:
    gain = duel.gain()
    shown = in_percent(gain, "95% interval ")
    return "" if np.isnan(gain.value) else f"; {whose} typical gain is {shown}"


def pairings(duel: Duel, standing: Standing) -> str:
    return (
        f"Its runs beat those of {rival(duel, standing)} in {duel.wins:.0%} of "
        f"pairings{by_how_much(duel)}."
    )


def p_value(duel: Duel, standing: Standing) -> str:
    pairs = len(standing.duels)
    return f"p = {duel.p:.2g}" + f", corrected for {pairs} pairs" * (pairs > 1)


def finding(duel: Duel, standing: Standing) -> str:
    """Whether the runs can tell."""
    if duel.decided:
        return f"The difference is significant ({p_value(duel, standing)})."
    found = f"The data cannot tell them apart ({p_value(duel, standing)})."
    if duel.too_few:
        found = (
            "There are too few runs for any outcome to be significant. It takes at least "
            f"{standing.needed} of each variant."
        )
    behind = clearly_behind(standing)
    return found + f" {standing.order[0]} does beat {behind} significantly." * bool(behind)


def clearly_behind(standing: Standing) -> str:
    """The variants that the leader beats significantly, if any."""
    leader, *rivals = standing.order
    duels = (standing.duel(leader, other) for other in rivals)
    behind = [duel.worse for duel in duels if duel.decided and duel.better == leader]
    return listed(behind) if len(behind) <= MOST_NAMED else f"{len(behind)} of the others"


def in_brief(standing: Standing) -> str:
    """For a table: how the leader stands."""
    if len(standing.order) == 1:
        return "no rival"
    duel = standing.closest_duel()
    if duel.better != standing.order[0] and duel.wins > 0.5:
        return f"beats the most, but not {duel.better}"
    if duel.wins == 0.5:
        return f"level with {duel.better if duel.worse == standing.order[0] else duel.worse}"
    if duel.decided:
        return f"best (p = {duel.p:.2g})"
    return f"leads {duel.worse}, " + (
        "with too few runs to tell" if duel.too_few else f"perhaps by chance (p = {duel.p:.2g})"
    )


def budgets_differ(one: Entry, other: Entry) -> bool:
    """A solver that ran until it had a proof needs none."""
    is_exempt = any(entry.proved and not any(entry.budget) for entry in (one, other))
    return one.budget != other.budget and not is_exempt


def listed(names: Sequence[str], most: int | None = None) -> str:
    if most and len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
