"""Assignments of feeders to slots: where each may stand, and the station that results."""

from itertools import count
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from duoplan.planners.design.arranging.rule_of_thumb import (
    BOTH,
    ONLY_A,
    ONLY_B,
    ZONES,
    Need,
    place_feeders,
    side_of,
    sides_of,
    zone_of,
)
from duoplan.planners.design.arranging.slots import Slots, feeder_name
from duoplan.planners.kernels.model.arrays import Flags, Floats, Ints
from duoplan.planners.model.kinematics import window
from duoplan.planners.model.layout import ARMS, ArmName, Feeder, Point
from duoplan.planners.model.refusals import TOO_NEAR_A_TRACK, can_use_track
from duoplan.planners.model.station import Station
from duoplan.planners.model.zones import serves


class Load(NamedTuple):
    """A line of a loading list.

    Args:
        slot: The cell's name for it; without a cell, that of the feeder that stood there.
        kind: The feeder's name, without that of its slot.
        parts: How many parts of one workpiece come from it.
        at: The slot's [x, y], in metres.
        came_from: The slot in which the feeder stood; None if it is new, or stood in none.
    """

    slot: str
    kind: str
    parts: int
    at: Point
    came_from: str | None


class AssignmentSpace:
    """All the assignments that a station allows.

    An assignment is an array [kind, arm] of the slot from which that arm takes that kind of part.
    The two are the same, unless the kind has a feeder for each arm.
    """

    def __init__(self, station: Station, slots: Slots) -> None:
        self.station, self.slots, self.kinds = station, slots.places, slots.kinds
        self._names_have_slots = slots.are_in_names
        index = {feeder.name: kind for kind, feeder in enumerate(station.feeders)}
        self.kind_of = np.array([index[part.feeder] for part in station.parts], np.int32)
        self.counts = np.bincount(self.kind_of, minlength=len(self.kinds))
        self.zones = np.array([zone_of(station, slot) for slot in self.slots], np.int32)
        self.arms = np.array([_bits(kind.arms) for kind in self.kinds], np.int32)
        ys = np.array([station.target(part)[1] for part in station.parts])
        in_reach, refused = np.array([self._tracks_of(arm, ys) for arm in ARMS]).swapaxes(0, 1)
        self.reaches: Flags = in_reach & ~refused
        """[arm, part]: whether it can work on the part's track."""
        self.fits = self._find_fits(in_reach, refused)
        """[kind, zone]: whether it may move there."""
        by_kind = sides_of(station.precedence)[np.argsort(self.kind_of, kind="stable")]
        self._sides = list(map(side_of, np.split(by_kind, np.cumsum(self.counts)[:-1])))

    @property
    def given(self) -> Ints | None:
        """The station's own arrangement, if all its feeders stand in slots."""
        slots = [kind.slot for kind in self.kinds]
        return None if None in slots else np.array([slots, slots], np.int32).T.copy()

    def could_double(self) -> list[int]:
        """The kinds that could have a feeder for each arm, the busiest first, while slots last."""
        can = self.fits[:, ONLY_A] & self.fits[:, ONLY_B] & (self.counts > 1)
        ranked = [kind for kind in np.argsort(-self.counts, kind="stable").tolist() if can[kind]]
        own_zones = (int((self.zones == zone).sum()) for zone in (ONLY_A, ONLY_B))
        return ranked[: min(len(self.slots) - len(self.kinds), *own_zones)]

    def by_rule_of_thumb(self, doubled: list[int], shares: list[bool]) -> Ints:
        """`shares` says of each kind whether it wants a shared slot."""
        needs = [
            Need(
                parts=int(self.counts[index]),
                arms=int(self.arms[index]),
                zones=frozenset(zone for zone in ZONES if self.fits[index, zone]),
                slot=kind.slot if kind.is_pinned else None,
                shares=shares[index],
                side=self._sides[index],
            )
            for index, kind in enumerate(self.kinds)
        ]
        for kind in doubled:
            parts = needs[kind].parts
            needs[kind] = Need(parts - parts // 2, zones=frozenset([ONLY_A]))
            needs.append(Need(parts // 2, zones=frozenset([ONLY_B])))
        slots = place_feeders(self.station, self.slots, needs)
        assignment = np.array([slots[: len(self.kinds)]] * 2, np.int32).T.copy()
        assignment[doubled, 1] = slots[len(self.kinds) :]
        return assignment

    def arranged(
        self, assignment: Ints, order: Ints | None = None
    ) -> tuple[Station, tuple[Load, ...]]:
        """A part with two feeders goes to that of its arm in the order, or else to each in turn."""
        homes = assignment[self.kind_of, self._arm_of_parts(order)]
        parts_at = np.bincount(homes, minlength=len(self.slots)).tolist()
        feeders: dict[int, Feeder] = {}
        loading, names = [], {feeder.name for feeder in self.station.feeders}
        homes_of_kinds = zip(self.kinds, self.station.feeders, assignment.tolist(), strict=True)
        for kind, feeder, pair in homes_of_kinds:
            used = [slot for slot in dict.fromkeys(pair) if parts_at[slot]] or pair[:1]
            for is_second, slot in enumerate(sorted(used, key=lambda slot: slot != kind.slot)):
                place, name = self.slots[slot], kind.name
                if self._names_have_slots:
                    name = feeder_name(place.name, name)
                elif is_second:
                    name = next(new for n in count(2) if (new := f"{name} ({n})") not in names)
                    names.add(name)
                arms = tuple(arm for arm in kind.arms if arm in place.arms) or kind.arms
                feeders[slot] = feeder.model_copy(
                    update={"name": name, "at": place.at, "arms": arms}
                )
                was = None if is_second or kind.slot is None else self.slots[kind.slot].name
                loading.append(Load(place.name, kind.name, parts_at[slot], place.at, was))
        parts = [
            part.model_copy(update={"feeder": feeders[slot].name})
            for part, slot in zip(self.station.parts, homes.tolist(), strict=True)
        ]
        changes = {"feeders": list(feeders.values()), "parts": parts}
        return self.station.model_copy(update=changes), _along_the_belt(loading)

    def as_given(self) -> tuple[Load, ...]:
        """The loading list of the station itself."""
        loading = []
        for kind, feeder, parts in zip(self.kinds, self.station.feeders, self.counts, strict=True):
            slot = "" if kind.slot is None else self.slots[kind.slot].name
            loading.append(Load(slot, kind.name, int(parts), feeder.at, slot or None))
        return _along_the_belt(loading)

    def _arm_of_parts(self, order: Ints | None) -> Ints:
        arms = np.zeros(len(self.kind_of) + 1, np.int32)
        if order is None:
            firsts = np.repeat(np.cumsum(self.counts) - self.counts, self.counts)
            arms[np.argsort(self.kind_of, kind="stable")] = (np.arange(len(firsts)) - firsts) % 2
        else:
            arms[order[:, 1]] = 1
        return arms[:-1]

    def _find_fits(self, in_reach: Flags, refused: Flags) -> Flags:
        station = self.station
        # Without both parks, a station is refused if a change of zones lets an arm idle.
        keeps_zones = 2 * station.zones.steps > len(station.parts) and not all(
            station.arms[arm].park for arm in ARMS
        )
        own_zones = np.array([zone_of(station, feeder) for feeder in station.feeders])
        fits = np.zeros((len(self.kinds), BOTH + 1), bool)
        for zone in range(BOTH + 1):
            picks = (self.arms[self.kind_of] & zone & [[ONLY_A], [ONLY_B]]) > 0
            is_stuck = ~(picks & in_reach).any(axis=0) | (picks & refused).any(axis=0)
            if keeps_zones:
                is_stuck |= ((self.arms & zone) != own_zones)[self.kind_of]
            fits[:, zone] = np.bincount(self.kind_of, is_stuck, len(self.kinds)) == 0
        fits[[kind.is_pinned for kind in self.kinds]] = False
        return fits

    def _tracks_of(self, name: ArmName, ys: Floats) -> tuple[Flags, Flags]:
        """Those that the arm reaches, and those of them for which a station would be refused."""
        station, arm = self.station, self.station.arms[name]
        in_reach = np.array([window(arm, y) is not None for y in ys.tolist()])
        refused = np.array([not can_use_track(arm, y) for y in ys.tolist()])
        stops = [slot.at for slot in self.slots if serves(station, name, slot)]
        if station.conveyor.speed and (stops := [*stops, *filter(None, [arm.park])]):
            nearest = KDTree(np.array(stops)[:, 1:]).query(ys[:, None])[0]
            refused |= nearest < TOO_NEAR_A_TRACK
        return in_reach, in_reach & refused & ~np.array(station.zones.can_take[name])


def _along_the_belt(loading: list[Load]) -> tuple[Load, ...]:
    return tuple(sorted(loading, key=lambda load: load.at))


def _bits(arms: tuple[ArmName, ...]) -> int:
    return sum(1 << ARMS.index(arm) for arm in arms)
