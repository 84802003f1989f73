"""For a board's next revision: which feeders of an earlier station hold its kinds of part."""

import math
import re
from collections import defaultdict
from itertools import chain
from typing import NamedTuple

from duoplan.planners.design.arranging.slots import SAME_PLACE, slot_and_kind, usable_slots
from duoplan.planners.design.boards.kinds import Kind, spelt_words
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.words import listed
from duoplan.planners.design.cells import PACKAGED_CELLS, load_cell
from duoplan.planners.errors import InputError, warn
from duoplan.planners.model.layout import ARMS, Feeder
from duoplan.planners.model.station import Station

_SURE, _LIKELY = 0, 1


class _Reel(NamedTuple):
    """A kind of part, as far as a station records it."""

    label: str
    part_numbers: tuple[str, ...]
    details: tuple[str, ...]
    designators: tuple[str, ...]


class Kept(NamedTuple):
    feeder: Feeder
    """As the earlier station has it."""
    slot: int
    """Its index among the cell's usable slots."""
    parts: list[str]
    """The names of those that came from it."""


def packaged_cell_of(earlier: Station) -> str:
    """The name of the one in which the station was built, going by its arms."""
    for name in PACKAGED_CELLS:
        arms = load_cell(name).arms
        if all(
            (arms[arm].base, arms[arm].links) == (earlier.arms[arm].base, earlier.arms[arm].links)
            for arm in ARMS
        ):
            return name
    raise InputError(
        "--keep-feeders: that station's arms are those of no packaged cell; give --cell the cell "
        "for which it was imported"
    )


def kept_feeders(
    parts: list[Placement], kinds: list[Kind], earlier: Station, cell: Station
) -> dict[int, list[Kept]]:
    """By the index of a kind that the earlier station has too: the feeders that hold it there."""
    if any(getattr(earlier, k) != getattr(cell, k) for k in ("arms", "pick_time", "place_time")):
        warn("--keep-feeders: that station's arms or grip times differ; the cell's are used")
    parts_of = defaultdict(list)
    for part in earlier.parts:
        parts_of[part.feeder].append(part.name)
    wanted = [
        _Reel(k.label, k.part_numbers, k.details, tuple(parts[i].designator for i in k.members))
        for k in kinds
    ]
    loaded, slots = _reels_of(earlier, parts_of), usable_slots(cell)
    kept = {
        index: [Kept(each, _slot_of(each, slots), parts_of[each.name]) for each in loaded[reel]]
        for index, reel in _match(wanted, list(loaded)).items()
    }
    if not kept:
        warn("--keep-feeders: that station has none of this board's kinds of part")
    holders: dict[int, Feeder] = {}
    for feeder, slot, _ in chain(*kept.values()):
        if (other := holders.setdefault(slot, feeder)) is not feeder:
            raise InputError(f"--keep-feeders: {other.name!r} and {feeder.name!r} share one slot")
    return kept


def _reels_of(station: Station, parts_of: dict[str, list[str]]) -> dict[_Reel, list[Feeder]]:
    """A kind may have a feeder for each arm."""
    feeders = defaultdict(list)
    for feeder in station.feeders:
        feeders[slot_and_kind(feeder.name)[1], feeder.part_numbers, feeder.details].append(feeder)
    return {
        _Reel(*kind, tuple(name for feeder in alike for name in parts_of[feeder.name])): alike
        for kind, alike in feeders.items()
    }


def _match(reels: list[_Reel], loaded: list[_Reel]) -> dict[int, _Reel]:
    """Pair them, the surest first. Of equally sure pairs, that with more parts in common wins."""
    words = {reel: _words(reel) for reel in (*reels, *loaded)}
    pairs = sorted(
        (sureness, -len({*new.designators} & {*old.designators}), index, old)
        for index, new in enumerate(reels)
        for old in loaded
        if (sureness := _sureness(new, old, words)) is not None
    )
    matches: dict[int, _Reel] = {}
    to_check = []
    for sureness, _, index, old in pairs:
        if index not in matches and old not in matches.values():
            matches[index] = old
            if sureness == _LIKELY:
                to_check.append(f"{_described(reels[index])} as {_described(old)}")
    if to_check:
        warn(f"--keep-feeders: check that these are the same reels: {listed(to_check)}")
    return matches


def _sureness(new: _Reel, old: _Reel, words: dict[_Reel, frozenset[str]]) -> int | None:
    """None if they are different parts."""
    numbers, old_numbers = ({n.casefold() for n in reel.part_numbers} for reel in (new, old))
    if numbers and old_numbers and numbers.isdisjoint(old_numbers):
        return None
    if words[new] == words[old]:
        return _SURE
    # One of the two files may say more about a part than the other did.
    says_more = words[new] < words[old] or words[old] < words[new]
    is_in_same_place = not set(new.designators).isdisjoint(old.designators)
    return _LIKELY if numbers & old_numbers or (says_more and is_in_same_place) else None


def _words(reel: _Reel) -> frozenset[str]:
    # A label such as `10k 0603 (R7)` names a part only to be unique, but `C (C7)` has no more.
    label = re.sub(r"(\d.*) \(\w+\)$", r"\1", reel.label)
    return spelt_words(" ".join((label, *reel.details)), next(iter(reel.designators), ""))


def _described(reel: _Reel) -> str:
    return repr(" ".join((reel.label, *reel.details)))


def _slot_of(feeder: Feeder, slots: list[Feeder]) -> int:
    """The nearest slot. A feeder that has its name may stand a little beside it."""
    index = min(range(len(slots)), key=lambda index: math.dist(slots[index].at, feeder.at))
    nearest = slots[index]
    if math.dist(nearest.at, feeder.at) > SAME_PLACE and (
        nearest.name != slot_and_kind(feeder.name)[0]
    ):
        raise InputError(
            f"--keep-feeders: {feeder.name!r} at {list(feeder.at)} stands in no slot of the cell; "
            "give --cell the cell for which that station was imported"
        )
    return index
