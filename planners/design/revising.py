"""For a board's next revision: which feeders of an earlier station hold its kinds of part."""

import math
from collections import defaultdict
from functools import lru_cache
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from duoplan.planners.design.arranging.slots import SAME_PLACE, slot_and_kind, usable_slots
from duoplan.planners.design.boards.kinds import Kind, spelt_words
from duoplan.planners.design.boards.placements import Placement
from duoplan.planners.design.boards.words import listed
from duoplan.planners.design.cells import PACKAGED_CELLS, load_cell
from duoplan.planners.errors import InputError, warn
from duoplan.planners.model.layout import Feeder
from duoplan.planners.model.station import Station

# The keys that an import copies from its cell.
_FROM_THE_CELL = "arms", "pick_time", "place_time", "sync", "conveyor.first", "conveyor.index_time"


class _Reel(NamedTuple):
    """A kind of part, as far as a station records it."""

    label: str
    part_numbers: tuple[str, ...]
    details: tuple[str, ...]
    designators: tuple[str, ...]
    has_a_value: bool = True


class Kept(NamedTuple):
    feeder: Feeder
    """As the earlier station has it."""
    slot: int
    """Its index among the cell's usable slots."""
    parts: list[str]
    """The names of those that came from it."""


def packaged_cell_of(earlier: Station) -> str:
    """The name of the one in which the station was built."""
    differences = {name: _differences(earlier, load_cell(name)) for name in PACKAGED_CELLS}
    nearest = min(differences, key=lambda name: len(differences[name]))
    if differences[nearest]:
        raise InputError(
            f"--keep-feeders: that station differs from the packaged cell {nearest!r} in "
            f"{listed(differences[nearest])}; give --cell the cell to use"
        )
    return nearest


def _differences(earlier: Station, cell: Station) -> list[str]:
    return [key for key in _FROM_THE_CELL if attrgetter(key)(earlier) != attrgetter(key)(cell)]


def kept_feeders(
    parts: list[Placement], kinds: list[Kind], earlier: Station, cell: Station
) -> dict[int, list[Kept]]:
    """By the index of a kind that the earlier station has too: the feeders that hold it there."""
    if differences := _differences(earlier, cell):
        warn(f"--keep-feeders: the cell overrules that station's {listed(differences)}")
    parts_of = defaultdict(list)
    for part in earlier.parts:
        parts_of[part.feeder].append(part.name)
    wanted = [
        _Reel(
            kind.label,
            kind.part_numbers,
            kind.details,
            tuple(parts[index].designator for index in kind.members),
            kind.has_a_value,
        )
        for kind in kinds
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


class _Likeness(NamedTuple):
    """Of two reels that may be the same. The greater is the surer."""

    is_sure: bool
    shares_a_number: bool
    shared_designators: int


def _match(reels: list[_Reel], loaded: list[_Reel]) -> dict[int, _Reel]:
    """Pair them, the surest first."""
    pairs = [
        (likeness, index, old)
        for index, new in enumerate(reels)
        for old in loaded
        if (likeness := _likeness(new, old))
    ]
    matches: dict[int, _Reel] = {}
    to_check = []
    for likeness, index, old in sorted(pairs, key=lambda pair: pair[0], reverse=True):
        if index not in matches and old not in matches.values():
            matches[index] = old
            if not likeness.is_sure:
                to_check.append(f"{_described(reels[index])} as {_described(old)}")
    if to_check:
        warn(f"--keep-feeders: check that these are the same reels: {listed(to_check)}")
    return matches


def _likeness(new: _Reel, old: _Reel) -> _Likeness | None:
    """None if they are different parts."""
    numbers, old_numbers = ({n.casefold() for n in reel.part_numbers} for reel in (new, old))
    shares_a_number = bool(numbers & old_numbers)
    if numbers and old_numbers and not shares_a_number:
        return None
    words, old_words = _words(new, shares_a_number), _words(old, shares_a_number)
    shared = len({*new.designators} & {*old.designators})
    is_sure = words == old_words and new.has_a_value
    # One of the two files may say more about a part than the other did.
    is_compatible = words <= old_words or old_words <= words
    if is_sure or shares_a_number or (is_compatible and shared):
        return _Likeness(is_sure, shares_a_number, shared)
    return None


@lru_cache(maxsize=4096)
def _words(reel: _Reel, without_numbers: bool) -> frozenset[str]:
    # A label holds a designator or its part numbers only where it would not be unique without.
    label, numbers = reel.label, reel.part_numbers if without_numbers else ()
    for addition in (*(f" ({name})" for name in reel.designators), *numbers):
        label = label.replace(addition, "")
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
