"""The slots among which a station's feeders may move, and what the feeders are called."""

import logging
import math
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from duoplan.planners.design.arranging.rule_of_thumb import zone_of
from duoplan.planners.errors import InputError, suggest
from duoplan.planners.model.layout import ARMS, MAX_PARTS, ArmName, Feeder
from duoplan.planners.model.refusals import TOO_NEAR_A_TRACK
from duoplan.planners.model.station import Station

SAME_PLACE = 1e-4  # Metres.
_log = logging.getLogger(__name__)


class FeederKind(NamedTuple):
    """A feeder, apart from where it stands."""

    name: str
    """Without the name of its slot."""
    arms: tuple[ArmName, ...]
    """Those that may pick from it, wherever it stands."""
    slot: int | None
    """Where it stands in the given station, if that is a slot."""
    is_pinned: bool


class Slots(NamedTuple):
    places: list[Feeder]
    kinds: list[FeederKind]
    """One for each of the station's feeders."""
    are_in_names: bool
    """Whether a feeder is called `SLOT: kind`, and so changes its name when it moves."""


def feeder_name(slot: str, kind: str) -> str:
    return f"{slot}: {kind}"


def slot_and_kind(name: str) -> tuple[str, str]:
    """The reverse of `feeder_name`. The slot is empty if the name has none."""
    slot, colon, kind = name.partition(": ")
    return (slot, kind) if colon else ("", name)


def _emptied(cell: Station) -> list[Feeder]:
    """Its feeders as slots, without the kinds in their names if a board has filled it."""
    if not (labels := _labels(cell, None)):
        return list(cell.feeders)
    named = zip(cell.feeders, labels, strict=True)
    return [feeder.model_copy(update={"name": slot}) for feeder, (slot, _) in named]


def usable_slots(cell: Station) -> list[Feeder]:
    return [slot for slot in _emptied(cell) if zone_of(cell, slot)]


def find_slots(station: Station, cell: Station | None, pins: Iterable[str]) -> Slots:
    labels = _labels(station, cell)
    names = labels or [(feeder.name, feeder.name) for feeder in station.feeders]
    pinned = _pinned(station, names, pins)
    present = [
        feeder.model_copy(update={"name": slot})
        for feeder, (slot, _) in zip(station.feeders, names, strict=True)
    ]
    places, stands = (
        _in_cell(station, cell, present, pinned) if cell else (present, [*range(len(present))])
    )
    kinds = []
    for index, (feeder, slot) in enumerate(zip(station.feeders, stands, strict=True)):
        # Without a cell, nothing tells whether a bar is the feeder's or its place's. Both keep it.
        is_slots_bar = cell and slot is not None and places[slot].arms == feeder.arms
        arms = ARMS if is_slots_bar else feeder.arms
        kinds.append(FeederKind(names[index][1], arms, slot, index in pinned))
    return Slots(places, kinds, bool(labels))


def _labels(station: Station, cell: Station | None) -> list[tuple[str, str]]:
    """Each feeder's slot and kind, if all have names such as `S12: 100nF 0603`."""
    labels = []
    for feeder in station.feeders:
        slot, kind = slot_and_kind(feeder.name)
        if not (any(map(str.isdigit, slot)) or (cell and slot in cell.feeder_by_name)):
            return []
        labels.append((slot, kind))
    return labels if len(dict(labels)) == len(labels) else []


def _pinned(station: Station, names: list[tuple[str, str]], pins: Iterable[str]) -> set[int]:
    known = [(feeder.name, *pair) for feeder, pair in zip(station.feeders, names, strict=True)]

    def matches(pin: str) -> set[int]:
        return {index for index, aliases in enumerate(known) if pin in aliases} or {
            index
            for index, aliases in enumerate(known)
            if any(fnmatchcase(name.casefold(), pin.casefold()) for name in aliases)
        }

    pinned: set[int] = set()
    for given in pins:
        for pin in [given] if matches(given) else map(str.strip, given.split(",")):
            if not (found := matches(pin)):
                words = {name for aliases in known for name in aliases}
                raise InputError(f"there is no feeder {pin!r} to pin. {suggest(pin, words)}")
            pinned |= found
    return pinned


def _in_cell(
    station: Station, cell: Station, present: list[Feeder], pinned: set[int]
) -> tuple[list[Feeder], list[int | None]]:
    """The usable slots, and the one in which each feeder stands."""
    if [cell.arms[arm].base for arm in ARMS] != [station.arms[arm].base for arm in ARMS]:
        _log.warning("The cell's arms stand elsewhere than the station's; only its slots are used.")
    slots = _emptied(cell)
    tree, holders = KDTree([slot.at for slot in slots]), dict[int, int]()
    for index in sorted(range(len(present)), key=lambda index: index not in pinned):
        near = tree.query_ball_point(present[index].at, SAME_PLACE, return_sorted=True)
        fitting = (s for s in near if set(present[index].arms) <= set(slots[s].arms))
        if (slot := next((s for s in fitting if s not in holders), None)) is not None:
            holders[slot] = index
    # A pinned feeder that stands between slots takes the room of those beside it.
    between = sorted(pinned - set(holders.values()))
    spacing = float(np.min(tree.query(tree.data, k=[2])[0]))
    room = max(spacing - SAME_PLACE, SAME_PLACE) if spacing < math.inf else SAME_PLACE
    blocked = {slot for index in between for slot in tree.query_ball_point(present[index].at, room)}
    free = [slot for s, slot in enumerate(slots) if s not in holders and s not in blocked]

    held = {
        index: slots[slot].model_copy(update={"at": present[index].at})
        for slot, index in holders.items()
    } | {index: present[index] for index in between}
    places = [*held.values(), *_workable(station, free)]
    if len(places) < len(present):
        raise InputError(
            f"the station has {len(present)} feeders, and the cell only {len(places)} slots that "
            "its arms can use"
        )
    stands = {index: slot for slot, index in enumerate(held)}
    return places, [stands.get(index) for index in range(len(present))]


def _workable(station: Station, slots: list[Feeder]) -> list[Feeder]:
    """Those that an arm serves, and that a station with this belt may have."""
    served = [slot for slot in slots if zone_of(station, slot)]
    if not station.conveyor.speed:
        return served
    tracks = KDTree([[station.target(part)[1]] for part in station.parts])
    distance = {slot.name: float(tracks.query([slot.at[1]])[0]) for slot in served}
    kept = [slot for slot in served if distance[slot.name] >= TOO_NEAR_A_TRACK]
    kept.sort(key=lambda slot: distance[slot.name])
    while kept and not _allows(station, kept):
        del kept[: len(kept) // 4 + 1]
    if len(kept) < len(served):
        _log.warning(
            "%d of the cell's slots are left empty, as they are too near a belt of this speed.",
            len(served) - len(kept),
        )
    names = {slot.name for slot in kept}
    return [slot for slot in served if slot.name in names]


def _allows(station: Station, slots: Sequence[Feeder]) -> bool:
    longest = max(len(feeder.name) for feeder in station.feeders)
    extra = [Feeder(name=f"{n:0{longest + 1}}", at=s.at, arms=s.arms) for n, s in enumerate(slots)]
    try:
        station.model_copy(update={"feeders": [*station.feeders, *extra][:MAX_PARTS]})
    except InputError:
        return False
    return True
