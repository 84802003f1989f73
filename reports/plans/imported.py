"""What `import-board` has made of a file, as text and as JSON."""

import shlex
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.selection import Skipped
from duoplan.planners.design.boards.words import listed
from duoplan.planners.model.layout import Feeder, Point
from duoplan.planners.model.station import Station
from duoplan.reports.plans.text import printable

if TYPE_CHECKING:
    from duoplan.planners.design.arranging.arrangement import Arrangement

_MOST_LISTED = 30


@dataclass(frozen=True)
class Reloading:
    """What `--keep-feeders` leaves to do, and what it costs."""

    earlier: Station
    station: Station
    staying: set[Point]
    """The places of the feeders that are kept."""
    rearranged: "Arrangement | None"
    """The new station, arranged with no feeder kept; None if that could not be done."""

    def changing(self, station: Station) -> list[Feeder]:
        """Those to unload, of the earlier station; or to load, of the new one."""
        return [feeder for feeder in station.feeders if feeder.at not in self.staying]


def import_summary(
    rows: list[Placement], skipped: Skipped, reloading: Reloading | None
) -> dict[str, Any]:
    keys = "designator", "side", "x_mm", "y_mm"
    summary: dict[str, Any] = {
        "placements": [{key: getattr(row, key) for key in keys} for row in rows],
        "skipped": [{"designator": row.designator, "reason": reason} for row, reason in skipped],
    }
    if reloading:
        earlier, station, rearranged = reloading.earlier, reloading.station, reloading.rearranged
        summary["keep_feeders"] = {
            "kept": [feeder.name for feeder in station.feeders if feeder.at in reloading.staying],
            "load": [feeder.name for feeder in reloading.changing(station)],
            "unload": [feeder.name for feeder in reloading.changing(earlier)],
            "makespan": rearranged and rearranged.before,
            "makespan_if_free": rearranged and rearranged.afresh,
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
    kept = len(reloading.station.feeders) - len(reloading.changing(reloading.station))
    lines = [f"Kept {kept} feeders where they are."]
    for job, station in (("Unload", reloading.earlier), ("Load", reloading.station)):
        if reels := [_reel(station, feeder) for feeder in reloading.changing(station)]:
            lines.append(f"{job} ({len(reels)}): {listed(reels, _MOST_LISTED)}")
    return [*lines, _cost(reloading.rearranged)]


def _reel(station: Station, feeder: Feeder) -> str:
    """Names alone may read the same for two kinds, such as `10u` for a coil and a capacitor."""
    first_part = [part.name for part in station.parts if part.feeder == feeder.name][:1]
    marks = ", ".join([*feeder.part_numbers, *feeder.details, *first_part])
    return printable(f"{feeder.name} ({marks})" if marks else feeder.name)


def _cost(rearranged: "Arrangement | None") -> str:
    if not (rearranged and (kept := rearranged.before) and (free := rearranged.afresh)):
        return "What that costs is not measured, as a short search cannot arrange this station."
    if free >= kept:
        return "That costs nothing that a short search can find."
    moved = sum(load.came_from != load.slot for load in rearranged.loading)
    return (
        f"That costs {kept / free - 1:.1%}: a makespan of {kept:.3f} s, against {free:.3f} s after "
        f"a short arranging that moves {moved} feeders."
    )
