"""An arrangement for the people who load the feeders: what it gains, and what goes where."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from duoplan.planners.model.station import Station
from duoplan.reports.plans.text import describe_evaluation, printable

if TYPE_CHECKING:
    from duoplan.planners.design.arranging.arrangement import Arrangement
    from duoplan.planners.design.arranging.assignment import Load

_COLUMNS = "slot", "kind", "count", "x_m", "y_m", "came_from"
_NOTICEABLE = 5e-4


def loading_csv(loading: Sequence["Load"]) -> str:
    import pandas as pd

    from duoplan.reports.formats.tables import to_spreadsheet_csv

    rows = [(load.slot, load.kind, load.parts, *load.at, load.came_from) for load in loading]
    return to_spreadsheet_csv(pd.DataFrame(rows, columns=_COLUMNS))


def describe_arrangement(found: "Arrangement", given: Station, *, in_cell: bool) -> str:
    return "\n".join(
        [
            _table(found.loading),
            "",
            *_gain(found, given, in_cell=in_cell),
            describe_evaluation(found.evaluation),
        ]
    )


def _table(loading: Sequence["Load"]) -> str:
    rows = [("slot", "kind", "count", "x, y (m)", "came from")]
    for load in loading:
        origin = "" if load.came_from == load.slot else load.came_from or "-"
        at = "{:.4f}, {:.4f}".format(*load.at)
        rows.append(
            (printable(load.slot), printable(load.kind), str(load.parts), at, printable(origin))
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    line = "{{:<{}}}  {{:<{}}}  {{:>{}}}  {{:>{}}}  {{}}".format(*widths)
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
