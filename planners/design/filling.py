"""A station for one side of a board, in a given cell."""

import math
from collections import Counter
from pathlib import Path

import numpy as np

from duoplan.planners.design.arranging.rule_of_thumb import Need, place_feeders, side_of, sides_of
from duoplan.planners.design.arranging.slots import feeder_name, usable_slots
from duoplan.planners.design.boards.kinds import Kind, group_kinds
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.errors import InputError, suggest
from duoplan.planners.model.layout import ARMS, MAX_WORKPIECES
from duoplan.planners.model.precedence import Precedence, gated
from duoplan.planners.model.refusals import TRACK_CLEARANCE
from duoplan.planners.model.station import Station
from duoplan.planners.stations.station_file import (
    CONF,
    is_file,
    load_station,
    packaged_stations,
    parse_station,
)

DEFAULT_CELL = CONF / "cell" / "default.yaml"
_BETWEEN_BOARDS = 0.03


def load_cell(cell: str) -> Station:
    """A packaged cell by its name, or else any station."""
    packaged = {path.stem: path for path in DEFAULT_CELL.parent.glob("*.yaml")}
    known = [*packaged, *packaged_stations()]
    if not (cell in known or is_file(cell) or Path(cell).is_file()):
        raise InputError(f"there is no packaged cell {cell!r}. {suggest(cell, known)}")
    return load_station(packaged.get(cell, cell))


def build_station(
    parts: list[Placement], cell: Station, *, turn: bool = False, kinds: list[Kind] | None = None
) -> Station:
    """The station, on a stopped belt. `turn` turns the board by 90 degrees, anticlockwise.

    A caller that has grouped the parts already can pass their `kinds`.
    """
    offsets = np.array([(part.x_mm, part.y_mm) for part in parts]) / 1000
    offsets -= (offsets.min(axis=0) + offsets.max(axis=0)) / 2
    if parts[0].side == "bottom":
        offsets[:, 0] *= -1
    if turn:
        offsets = offsets[:, ::-1] * (-1, 1)
    length, depth = np.ptp(offsets, axis=0).tolist()
    if misfit := _misfit(cell, length, depth):
        advice = "without --turn" if turn else "when turned by 90°: add --turn"
        raise InputError(misfit if _misfit(cell, depth, length) else f"{misfit}. It fits {advice}")

    kinds, slots = kinds or group_kinds(parts), usable_slots(cell)
    if len(kinds) > len(slots):
        raise InputError(
            f"the board has {len(kinds)} kinds of part, and the cell only {len(slots)} feeder slots"
        )
    stages = {index: part.stage or 0 for index, part in enumerate(parts)}
    sides = sides_of(Precedence(len(parts), tuple(gated([()] * len(parts), stages))))
    needs = [Need(len(kind.members), side=side_of(sides[[*kind.members]])) for kind in kinds]
    places = [slots[slot] for slot in place_feeders(cell, slots, needs)]
    feeders = [
        slot.model_dump() | {"name": feeder_name(slot.name, kind.label or "unnamed")}
        for kind, slot in zip(kinds, places, strict=True)
    ]
    feeder_names = {
        index: feeder["name"]
        for kind, feeder in zip(kinds, feeders, strict=True)
        for index in kind.members
    }
    named = zip(_unique_names(parts), offsets.round(7).tolist(), strict=True)
    data = cell.model_dump() | {
        "conveyor": _conveyor(cell, length),
        "feeders": sorted(feeders, key=lambda feeder: feeder["at"]),
        "parts": [
            {"name": name, "feeder": feeder_names[index], "offset": offset, "stage": stages[index]}
            for index, (name, offset) in enumerate(named)
        ],
    }
    return parse_station(data, source="the board in this cell")


def _conveyor(cell: Station, length: float) -> dict[str, object]:
    """The cell's stretch of belt, filled with these boards."""
    belt = cell.conveyor
    pitch = max(belt.pitch, math.ceil((length + _BETWEEN_BOARDS) * 1000) / 1000)
    workpieces = math.ceil((belt.workpieces - 1) * belt.pitch / pitch - 1e-9) + 1
    clearance = math.ceil((belt.clearance + length) * 1e4) / 1e4
    changes = {
        "pitch": pitch,
        "workpieces": min(workpieces, MAX_WORKPIECES),
        "clearance": clearance,
    }
    return belt.model_dump() | changes | {"speed": 0}


def _misfit(cell: Station, length: float, depth: float) -> str:
    """Why a board of this size does not fit the cell, if it does not."""
    y = cell.conveyor.first[1]
    room = [abs(y - slot.at[1]) - TRACK_CLEARANCE for slot in usable_slots(cell)]
    windows = []
    for name in ARMS:
        arm = cell.arms[name]
        across, (near, far) = abs(y - arm.base[1]), arm.reach
        room += [across - near, far - across]
        windows.append(2 * math.sqrt(max(far**2 - (across + depth / 2) ** 2, 0)))
    # At every moment some workpiece must have each place inside the window.
    deepest, longest = 2 * min(room), min(windows) - _BETWEEN_BOARDS
    if depth > deepest:
        return (
            f"the board's parts span {depth * 1000:.0f} mm in "
            f"depth, and the cell takes {deepest * 1000:.0f} mm"
        )
    if length > longest:
        return (
            f"the board's parts span {length * 1000:.0f} mm in "
            f"length, and the cell takes {longest * 1000:.0f} mm"
        )
    return ""


def _unique_names(parts: list[Placement]) -> list[str]:
    taken = {part.designator for part in parts}
    uses: Counter[str] = Counter()
    names = []
    for part in parts:
        name = base = part.designator
        while not name or (uses[base] and name in taken):
            uses[base] += 1
            name = f"{base or 'unnamed'}#{uses[base]}"
        uses[base] = uses[base] or 1
        taken.add(name)
        names.append(name)
    return names
