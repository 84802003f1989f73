"""Tables of mean gaps, with a row for each station or group and a column for each variant."""

from typing import NamedTuple

import pandas as pd

from duoplan.reports.analysis.best_known import HIT_TOLERANCE, about_best_known
from duoplan.reports.analysis.comparison import Comparison, Entry
from duoplan.reports.analysis.summary import flags
from duoplan.reports.formats.tables import natural_key


class Cell(NamedTuple):
    text: str = ""
    gap: float = float("nan")
    is_best: bool = False


class GapTable(NamedTuple):
    corner: str
    """What its rows are."""
    rows: dict[str, dict[str, Cell]]
    """By the row's name and the variant."""

    @property
    def variants(self) -> list[str]:
        return sorted({name for row in self.rows.values() for name in row}, key=natural_key)

    def cells(self, row: str) -> list[Cell]:
        return [self.rows[row].get(variant, Cell()) for variant in self.variants]


def station_gaps(comparison: Comparison) -> GapTable:
    summary, rows = comparison.summary, dict[str, dict[str, Cell]]()
    best = {station: best_means(entries) for station, entries in comparison.entries.items()}
    for station, variant, gap, crosses, flag in zip(
        *(summary[name] for name in ("station", "variant", "gap")),
        summary["crossing_runs"] > 0,
        flags(summary.assign(crossing_runs=0)),
        strict=True,
    ):
        number = "" if pd.isna(gap) else "×\u00a0" * crosses + f"{gap:z.2%}"
        text = "\n".join(filter(None, [number, flag]))
        rows.setdefault(station, {})[variant] = Cell(text, gap, variant in best[station])
    return GapTable("station", rows)


def best_means(entries: dict[str, Entry]) -> list[str]:
    """The variants to set in bold: those with the least mean, of all whose mean can be trusted."""
    means = {name: entry.mean for name, entry in entries.items() if entry.has_a_fair_mean}
    return [name for name, mean in means.items() if mean <= min(means.values()) + HIT_TOLERANCE]


def about_gaps(comparison: Comparison) -> str:
    crosses = bool(comparison.summary["crossing_runs"].any())
    return (
        "How far each variant's mean lies above the station's best known makespan. The least is "
        "in bold, unless its runs overran or half of them failed."
        + " A × marks plans in which the arms' links cross." * crosses
        + f" {about_best_known(comparison.runs)}"
    )
