"""A station for one side of a board, in a given cell."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from duoplan.planners.design.arranging.rule_of_thumb import Need, place_feeders, side_of, sides_of
from duoplan.planners.design.arranging.slots import feeder_name, usable_slots
from duoplan.planners.design.boards.kinds import Kind, group_kinds
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.views import Flips
from duoplan.planners.design.cells import belt_for, misfit
from duoplan.planners.design.revising import Kept
from duoplan.planners.errors import InputError, warn
from duoplan.planners.model.layout import Board, Feeder, Fiducial, Point
from duoplan.planners.model.precedence import Precedence, gated
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import validate


class _Supply(NamedTuple):
    """A feeder that is yet to be given a slot, unless it is `kept` in one."""

    kind: Kind
    members: list[int]
    kept: Kept | None


def build_station(
    parts: list[Placement],
    cell: Station,
    *,
    turn: bool = False,
    flips: Flips | None = None,
    fiducials: Sequence[Placement] = (),
    kinds: list[Kind] | None = None,
    kept: Mapping[int, list[Kept]] | None = None,
) -> Station:
    """The station, on a stopped belt.

    Args:
        parts: Those of one side.
        cell: It gives the arms, the belt and the slots.
        turn: Turn the board by 90 degrees, anticlockwise.
        flips: By default, a bottom side is taken to be seen from the top.
        fiducials: Those of the same side.
        kinds: For a caller that has grouped the parts already.
        kept: By the index of a kind, the feeders that stay where an earlier station has them.
    """
    is_bottom = parts[0].side == "bottom"
    flips = Flips(x=is_bottom, angles=is_bottom) if flips is None else flips
    points = np.array([_lying(part, flips, turn) for part in parts])
    origin = -(points.min(axis=0) + points.max(axis=0)) / 2
    length, depth = np.ptp(points, axis=0).tolist()
    if cause := misfit(cell, length, depth):
        advice = "without --turn" if turn else "when turned by 90°: add --turn"
        raise InputError(cause if misfit(cell, depth, length) else f"{cause}. It fits {advice}")

    belt = belt_for(cell, length)
    span = np.ptp([*points, *(_lying(row, flips, turn) for row in fiducials)], axis=0)
    if span[0] > belt.pitch or misfit(cell, 0, span[1]):
        warn(
            f"with its fiducials the board spans {span[0] * 1000:.0f} × {span[1] * 1000:.0f} mm, "
            f"and its belt is laid out for its parts alone, at a pitch of {belt.pitch:g} m; give "
            "--cell a cell with room for it"
        )

    def offset(row: Placement) -> Point:
        x, y = (origin + _lying(row, flips, turn)).tolist()
        return round(x, 7), round(y, 7)

    board = Board(
        side="bottom" if is_bottom else "top",
        mirrored=flips.x,
        turn=90 * turn,
        origin=tuple(origin.round(7).tolist()),
        fiducials=tuple(
            Fiducial(name=name, offset=offset(row))
            for name, row in zip(_unique_names(fiducials), fiducials, strict=True)
        ),
    )
    names = _unique_names(parts)
    supplies = _supplies(kinds or group_kinds(parts), kept or {}, names)
    feeders = _in_slots(supplies, parts, cell)
    feeder_of = {
        index: feeder.name
        for supply, feeder in zip(supplies, feeders, strict=True)
        for index in supply.members
    }
    data: dict[str, Any] = cell.model_dump() | {
        "conveyor": belt,
        "board": board,
        "feeders": sorted(feeders, key=lambda feeder: feeder.at),
        "parts": [
            {
                "name": names[index],
                "feeder": feeder_of[index],
                "offset": offset(part),
                "angle": round(flips.angle(part.angle or 0) + board.turn, 4) % 360,
                "stage": part.stage or 0,
            }
            for index, part in enumerate(parts)
        ],
    }
    return validate(Station, data, source="the board in this cell")


def _lying(row: Placement, flips: Flips, turn: bool) -> Point:
    """From the file's origin, in metres, once the board lies on the belt."""
    x, y = (-row.x_mm if flips.x else row.x_mm) / 1000, row.y_mm / 1000
    return (-y, x) if turn else (x, y)


def _supplies(kinds: list[Kind], kept: Mapping[int, list[Kept]], names: list[str]) -> list[_Supply]:
    """Of a kind's several kept feeders, a part stays with its own, and new parts take turns."""
    supplies = []
    for index, kind in enumerate(kinds):
        feeders = [_Supply(kind, [], place) for place in kept.get(index, [None])]
        own = {name: each for each in feeders if each.kept for name in each.kept.parts}
        turns = cycle(feeders)
        for member in kind.members:
            (own.get(names[member]) or next(turns)).members.append(member)
        supplies += feeders
    return supplies


def _in_slots(supplies: list[_Supply], parts: list[Placement], cell: Station) -> list[Feeder]:
    slots = usable_slots(cell)
    if len(supplies) > len(slots):
        raise InputError(
            f"the board has {len(supplies)} kinds of part, and the cell only {len(slots)} feeder "
            "slots"
        )
    stages = {index: part.stage or 0 for index, part in enumerate(parts)}
    sides = sides_of(Precedence(len(parts), tuple(gated([()] * len(parts), stages))))
    needs = [
        Need(len(members), slot=kept.slot if kept else None, side=side_of(sides[members]))
        for _, members, kept in supplies
    ]
    feeders = []
    for (kind, _, kept), slot in zip(supplies, place_feeders(cell, slots, needs), strict=True):
        place = kept.feeder if kept else slots[slot]
        feeders.append(
            Feeder(
                name=feeder_name(slots[slot].name, kind.label or "unnamed"),
                at=place.at,
                arms=place.arms,
                # A file with no part numbers does not change the reel that is loaded.
                part_numbers=kind.part_numbers or (kept.feeder.part_numbers if kept else ()),
                details=kind.details,
            )
        )
    return feeders


def _unique_names(rows: Sequence[Placement]) -> list[str]:
    taken = {row.designator for row in rows}
    uses: Counter[str] = Counter()
    names = []
    for row in rows:
        name = base = row.designator
        while not name or (uses[base] and name in taken):
            uses[base] += 1
            name = f"{base or 'unnamed'}#{uses[base]}"
        uses[base] = uses[base] or 1
        taken.add(name)
        names.append(name)
    return names
