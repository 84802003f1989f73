"""Which variant is best on the stations of one size, or of one family."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from duoplan.reports.analysis import wording
from duoplan.reports.analysis.comparison import Comparison, Overall
from duoplan.reports.analysis.gaps import Cell, GapTable
from duoplan.reports.analysis.stations import SIZES
from duoplan.reports.formats.tables import natural_key

ABOUT = (
    "The stations grouped by their number of parts, and by the family that their names suggest. "
    "Each group uses only stations on which the same variants ran, and each station weighs "
    "the same in its mean gap. The leader is found as in the overall verdict."
)


class Groups(NamedTuple):
    leaders: pd.DataFrame
    gaps: GapTable


def compare_groups(comparison: Comparison) -> Groups | None:
    """None if the stations are all of one size and one family, or no two variants met."""
    members = _members(comparison.finished.drop_duplicates("station"))
    found = {name: comparison.block_among(stations) for name, stations in members.items()}
    if not (blocks := {name: block for name, block in found.items() if block}):
        return None
    leaders = []
    for name, block in blocks.items():
        ran = {variant for station in members[name] for variant in comparison.entries[station]}
        left_out = wording.listed(sorted(ran - set(block.variants)), wording.MOST_NAMED)
        count, standing = f"{len(block.stations)} of {len(members[name])}", block.on_these
        leaders.append((name, count, standing.order[0], wording.in_brief(standing), left_out))
    return Groups(
        pd.DataFrame(leaders, columns=["group", "stations", "leader", "finding", "left out"]),
        GapTable("group", {name: _mean_gaps(block, comparison) for name, block in blocks.items()}),
    )


def _members(stations: pd.DataFrame) -> dict[str, list[str]]:
    sizes = {size: f"{size}: {parts}" for size, parts in SIZES.items()}
    families = {name: f"family {name}" for name in sorted(set(stations["family"]), key=natural_key)}
    return {
        title: list(stations.loc[stations[column] == value, "station"])
        for column, titles in (("size", sizes), ("family", families))
        if stations[column].nunique() > 1
        for value, title in titles.items()
    }


def _mean_gaps(block: Overall, comparison: Comparison) -> dict[str, Cell]:
    each = comparison.summary.set_index(["variant", "station"])["gap"]
    gaps, failures, fair = {}, {}, []
    for name in block.variants:
        entries = [comparison.entries[station][name] for station in block.stations]
        gaps[name] = float(np.mean([each[name, station] for station in block.stations]))
        failures[name] = sum(entry.failures for entry in entries)
        if all(entry.has_a_fair_mean for entry in entries):
            fair.append(name)

    def cell(name: str) -> Cell:
        number = "" if np.isnan(gaps[name]) else f"{gaps[name]:z.2%}"
        text = number + f"\n{failures[name]} failed" * bool(failures[name])
        is_best = name in fair and gaps[name] <= min(gaps[other] for other in fair) + 1e-9
        return Cell(text.strip(), gaps[name], is_best)

    return {name: cell(name) for name in block.variants}
