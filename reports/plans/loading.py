"""An arrangement for the people who load the feeders: what it gains, and what goes where."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from duoplan.planners.design.boards.words import listed
from duoplan.planners.model.station import Station
from duoplan.reports.plans.text import describe_evaluation, printable

if TYPE_CHECKING:
    from duoplan.planners.design.arranging.arrangement import Arrangement
    from duoplan.planners.design.arranging.assignment import Load

_NOTICEABLE = 5e-4


def loading_rows(station: Station, loading: Sequence["Load"]) -> list[dict[str, Any]]:
    """The fields of each load, with what the station says about its feeder."""
    designators = defaultdict(list)
    for part in station.parts:
        designators[part.feeder].append(part.name)
    along_the_belt = sorted(station.feeders, key=lambda feeder: feeder.at)  # As `loading` is.
    return [
        load._asdict()
        | {
            "designators": designators[feeder.name],
            "part_numbers": feeder.part_numbers,
            "details": feeder.details,
        }
        for load, feeder in zip(loading, along_the_belt, strict=True)
    ]


def loading_csv(station: Station, loading: Sequence["Load"]) -> str:
    import pandas as pd

    from duoplan.reports.formats.tables import to_spreadsheet_csv

    table = pd.DataFrame(loading_rows(station, loading)).rename(columns={"parts": "count"})
    table[["x_m", "y_m"]] = table["at"].tolist()
    lists = ["designators", "part_numbers", "details"]
    table[lists] = table[lists].map(", ".join)
    return to_spreadsheet_csv(table[["slot", "kind", "count", "x_m", "y_m", "came_from", *lists]])


def describe_arrangement(found: "Arrangement", given: Station, *, in_cell: bool) -> str:
    return "\n".join(
        [
            _table(loading_rows(found.station, found.loading)),
            "",
            *_gain(found, given, in_cell=in_cell),
            describe_evaluation(found.evaluation),
        ]
    )


def _table(loads: list[dict[str, Any]]) -> str:
    rows = [["slot", "kind", "count", "x, y (m)", "came from", "designators"]]
    for load in loads:
        origin = "" if load["came_from"] == load["slot"] else load["came_from"] or "-"
        at, names = "{:.4f}, {:.4f}".format(*load["at"]), listed(load["designators"], 3)
        cells = load["slot"], load["kind"], str(load["parts"]), at, origin, names
        rows.append(list(map(printable, cells)))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    line = "{{:<{}}}  {{:<{}}}  {{:>{}}}  {{:>{}}}  {{:<{}}}  {{}}".format(*widths)
    return "\n".join(line.format(*row).rstrip() for row in rows)


def _gain(found: "Arrangement", given: Station, *, in_cell: bool) -> list[str]:
    if found.station is given:
        advice = "" if in_cell else ". --cell adds a cell's free slots"
        return [f"gain         none confirmed, so the feeders stay where they are{advice}"]
    moved = sum(load.came_from != load.slot for load in found.loading)
    added = len(found.station.feeders) - len(given.feeders)
    lines = [f"moved        {moved - added} of {len(given.feeders)} feeders"]
    if added:
        lines[0] += f", and added {added}"
    if not found.before:
        return [*lines, "before       no legal plan was found"]
    lines += [f"before       {found.before:.6f} s", f"gain         {found.gain:.2%}"]
    if found.afresh and found.afresh > found.after * (1 + _NOTICEABLE):
        fair = found.gain_at_equal_effort
        lines[-1] += f"; {fair:.2%} if both stations get only the same short search"
    return lines
