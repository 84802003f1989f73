"""What `import-board` has made of a file, as text and as JSON."""

import shlex
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.selection import Skipped
from duoplan.planners.design.boards.words import listed
from duoplan.planners.model.station import Station
from duoplan.reports.plans.text import printable

if TYPE_CHECKING:
    from duoplan.planners.design.arranging.arrangement import Arrangement

_MOST_LISTED = 30


@dataclass(frozen=True)
class Reloading:
    """What `--keep-feeders` leaves to do, by the feeders' names, and what it costs."""

    kept: list[str]
    load: list[str]
    unload: list[str]
    free: "Arrangement | None"
    """The same station, arranged with no feeder kept; None if that could not be done."""


def import_summary(
    rows: list[Placement], skipped: Skipped, reloading: Reloading | None
) -> dict[str, Any]:
    keys = "designator", "side", "x_mm", "y_mm"
    summary: dict[str, Any] = {
        "placements": [{key: getattr(row, key) for key in keys} for row in rows],
        "skipped": [{"designator": row.designator, "reason": reason} for row, reason in skipped],
    }
    if reloading:
        free = reloading.free
        summary["keep_feeders"] = {
            "kept": reloading.kept,
            "load": reloading.load,
            "unload": reloading.unload,
            "makespan": free and free.before,
            "makespan_if_free": free and free.afresh,
        }
    return summary


def describe_board(station: Station, side: str, skipped: Skipped) -> list[str]:
    by_reason = defaultdict(list)
    for row, reason in skipped:
        if row.side == side:
            by_reason[reason].append(row.designator or "(unnamed)")
    by_stage = sorted(Counter(part.stage for part in station.parts).items())
    in_stages = listed(f"{count} in stage {stage}" for stage, count in by_stage)
    other_sides = Counter(row.side for row, _ in skipped if row.side != side)
    return [
        f"{len(station.parts)} parts on the {side} side, in {len(station.feeders)} feeders.",
        *([f"In order: {in_stages}."] if station.precedence else []),
        *(
            f"Left out, {reason} ({len(names)}): {listed(names, _MOST_LISTED)}"
            for reason, names in by_reason.items()
        ),
        *(
            f"Left out, on the {other} side ({count}); --side {other} imports that side."
            for other, count in other_sides.items()
        ),
    ]


def describe_commissioning(station: Station, gain: float | None, cell: str) -> list[str]:
    belt = station.conveyor
    motion = f"runs at {belt.speed:g} m/s" if belt.speed else "stands while the arms work"
    lines = [f"The belt {motion}, with a board every {belt.pitch:g} m."]
    if gain:
        longer = f"duoplan arrange --cell {shlex.quote(cell)}"
        lines.append(f"A short arranging gained {gain:.1%}; `{longer}` searches longer.")
    return lines


def describe_reloading(reloading: Reloading) -> list[str]:
    lines = [f"Kept {len(reloading.kept)} feeders where they are."]
    for job, names in (("Unload", reloading.unload), ("Load", reloading.load)):
        if names:
            lines.append(f"{job} ({len(names)}): {listed(map(printable, names), _MOST_LISTED)}")
    return [*lines, _cost(reloading.free)]


def _cost(free: "Arrangement | None") -> str:
    if not (free and free.before and free.afresh):
        return "What that costs is not measured, as a short search cannot arrange this station."
    if free.afresh >= free.before:
        return "That costs nothing that a short search can find."
    moved = sum(load.came_from != load.slot for load in free.loading)
    return (
        f"That costs {free.before / free.afresh - 1:.1%}: a makespan of {free.before:.3f} s, "
        f"against {free.afresh:.3f} s after a short arranging that moves {moved} feeders."
    )
