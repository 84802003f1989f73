"""A cell: a station whose feeders are empty slots, and whose belt is yet to be filled."""

import math
from pathlib import Path

from duoplan.planners.design.arranging.rule_of_thumb import zone_of
from duoplan.planners.design.arranging.slots import usable_slots
from duoplan.planners.design.boards.words import listed
from duoplan.planners.errors import InputError, suggest, warn
from duoplan.planners.model.layout import ARMS, MAX_WORKPIECES, Conveyor, Layout
from duoplan.planners.model.refusals import TRACK_CLEARANCE
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import validate
from duoplan.planners.stations.station_file import (
    CONF,
    is_file,
    load_station,
    packaged_stations,
    parse_station,
)
from duoplan.planners.stations.yaml_text import read_yaml

PACKAGED_CELLS = {path.stem: path for path in sorted((CONF / "cell").glob("*.yaml"))}
_BETWEEN_BOARDS = 0.03


def load_cell(cell: str) -> Station:
    """A packaged cell by its name, or else any station."""
    if cell in packaged_stations():
        return load_station(cell)
    if not (cell in PACKAGED_CELLS or is_file(cell) or Path(cell).is_file()):
        known = [*PACKAGED_CELLS, *packaged_stations()]
        raise InputError(f"there is no packaged cell {cell!r}. {suggest(cell, known)}")
    data = read_yaml(PACKAGED_CELLS.get(cell, cell))
    layout = validate(Layout, data, source=cell)
    unserved = [slot.name for slot in layout.feeders if not zone_of(layout, slot)]
    if 0 < len(unserved) < len(layout.feeders):
        warn(
            f"{cell}: no arm can reach or turn to these slots, which stay empty: {listed(unserved)}"
        )
        # By default each slot gets a part, and a station is refused if no arm can take one.
        data = {"parts": [part for part in layout.parts if part.feeder not in unserved]} | data
    belt = layout.conveyor
    if (last := belt.first[0] + (belt.workpieces - 1) * belt.pitch) < layout.arms.B.base[0]:
        warn(
            f"{cell}: conveyor.workpieces: the last of {belt.workpieces} starts at x = {last:g}, "
            "before arm B; a cell needs enough to fill the belt to the end of B's reach"
        )
    return parse_station(data, source=cell)


def belt_for(cell: Station, length: float) -> Conveyor:
    """The cell's stretch of belt, stopped, and filled with boards of this length."""
    belt = cell.conveyor
    pitch = max(belt.pitch, math.ceil((length + _BETWEEN_BOARDS) * 1000) / 1000)
    workpieces = math.ceil((belt.workpieces - 1) * belt.pitch / pitch - 1e-9) + 1
    return Conveyor(
        first=belt.first,
        pitch=pitch,
        workpieces=min(workpieces, MAX_WORKPIECES),
        speed=0,
        clearance=math.ceil((belt.clearance + length) * 1e4) / 1e4,
        index_time=0 if belt.speed else belt.index_time,
    )


def misfit(cell: Station, length: float, depth: float) -> str:
    """Why a board of this size does not fit the cell, if it does not."""
    y = cell.conveyor.first[1]
    nearest = min(usable_slots(cell), key=lambda slot: abs(y - slot.at[1]))
    room = [abs(y - nearest.at[1]) - TRACK_CLEARANCE]
    if room[0] < 0:
        return f"the cell's slot {nearest.name!r} is within {TRACK_CLEARANCE} m of the belt's line"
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
