"""A first order under rule 7, by list scheduling. It passes each workpiece from A on to B.

The parts fall into three groups. A places those **upstream**, before the workpiece reaches B, and B
those **downstream**, after it has left A. A part that follows one of B's and precedes one of A's
is in the **middle**: it needs a workpiece that both arms reach, so a step can have only one such.
The groups use different workpieces, and so each keeps only its own order, and all run at once.

The clock is left aside, so a workpiece may yet be out of reach when its turn comes.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import product
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.model.arrays import Arrays, Ints
from duoplan.planners.model.precedence import Precedence, gated
from duoplan.planners.model.station import Station

_UPSTREAM, _MIDDLE, _DOWNSTREAM = _GROUPS = range(3)
_ARMS = {_UPSTREAM: (0,), _MIDDLE: (0, 1), _DOWNSTREAM: (1,)}


class _Sort(NamedTuple):
    """To the rules, all parts of one sort are alike."""

    group: int
    arms: tuple[int, ...]
    is_shared: bool


def pipelined_order(
    station: Station, arrays: Arrays, keys: Sequence[float], cut: float, *, in_turns: bool = False
) -> Ints:
    """An order with as many steps as it turns out to need. An arm may idle without a park.

    Of the parts that may come next, the one of the lowest key does. The cycle begins when the
    share `cut` of the middle is done. The rest of that goes first, and then its beginning, on the
    next workpiece: a moving belt may leave no single one in both arms' reach for so long.

    `in_turns` puts all parts in the middle, which needs only one workpiece that both arms reach.
    """
    sequence = [node for node in station.precedence.sorted_nodes(keys) if node < arrays.parts]
    groups = [_MIDDLE] * arrays.parts if in_turns else _groups(station.precedence, arrays, sequence)
    sorts = [
        _Sort(group, tuple(arm for arm in _ARMS[group] if arrays.can_take[arm, part]), is_shared)
        for part, (group, is_shared) in enumerate(zip(groups, arrays.shared.tolist(), strict=False))
    ]
    middle = [part for part in sequence if sorts[part].group == _MIDDLE]
    postponed = set(middle[: int(cut * len(middle))])
    queues, steps = _Queues(_within_groups(station, sorts, postponed), sorts, sequence), []
    while queues:
        pair = queues.best_pair() if arrays.gap < arrays.workpieces else None
        chosen = pair or queues.first_alone()
        steps.append([queues.take(sort) if sort else arrays.idle for sort in chosen])
    return np.array(steps, np.int32)


def _groups(precedence: Precedence, arrays: Arrays, sequence: list[int]) -> list[int]:
    """[part]. Of those that may go either upstream or downstream, A gets as many as balance."""
    of_a, of_b = arrays.can_take[:, :-1]
    is_late = np.array(precedence.running_max((~of_a).tolist()))
    is_early = np.array(precedence.reversed.running_max((~of_b).tolist()))
    groups = np.where(is_early, np.where(is_late, _MIDDLE, _UPSTREAM), _DOWNSTREAM)
    shares_of_a = np.where(groups == _MIDDLE, of_a / (1 + of_b), groups == _UPSTREAM)
    free = [part for part in sequence if not (is_early[part] or is_late[part])]
    groups[free[: max(round(arrays.parts / 2 - shares_of_a.sum()), 0)]] = _UPSTREAM
    return list(groups.tolist())


def _within_groups(station: Station, sorts: list[_Sort], postponed: set[int]) -> Precedence:
    """The order in time that the parts must keep. The postponed ones come after their group."""
    lot = [(sort.group, part in postponed) for part, sort in enumerate(sorts)]
    before = [
        tuple(
            other
            for other in station.precedence.before[part]
            if other < len(lot) and lot[other] == lot[part]
        )
        for part in range(len(lot))
    ]
    for group in _GROUPS:
        members = [part for part, sort in enumerate(sorts) if sort.group == group]
        stages = {part: (part in postponed, station.parts[part].stage) for part in members}
        before = gated(before, stages)
    return Precedence(len(sorts), tuple(before))


_Choice = tuple[_Sort | None, _Sort | None]


class _Queues:
    """The parts that are ready, by sort: all of their group that must precede them are placed."""

    def __init__(self, within_groups: Precedence, sorts: list[_Sort], sequence: list[int]) -> None:
        self._sorts, self._turn = sorts, {part: turn for turn, part in enumerate(sequence)}
        self._following = within_groups.reversed.before
        self._waiting = list(map(len, within_groups.before))
        self._ready: dict[_Sort, list[tuple[int, int]]] = defaultdict(list)
        self._left = Counter(sort.group for sort in sorts)
        self._shared_left = sum(sort.is_shared for sort in sorts)
        for part in [part for part in sequence if not self._waiting[part]]:
            self._release(part)

    def __bool__(self) -> bool:
        return self._left.total() > 0

    def best_pair(self) -> _Choice | None:
        """The middle goes first, as its workpiece is the soonest to leave; then the longest queues.

        Shared parts count as one more queue, by rule 2.
        """

        def urgency(pair: tuple[_Sort, _Sort]) -> tuple[bool, int]:
            queued = sum(self._left[s.group] + s.is_shared * self._shared_left for s in pair)
            return any(sort.group == _MIDDLE for sort in pair), queued

        pairs = [
            (a, b)
            for a, b in product(self._ready, repeat=2)
            if a.group < b.group and 0 in a.arms and 1 in b.arms
            if not (a.is_shared and b.is_shared)
        ]
        return max(pairs, key=urgency, default=None)

    def first_alone(self) -> _Choice:
        """The groups go in the order in which a workpiece meets them."""
        sort = min(self._ready, key=lambda sort: (sort.group, self._ready[sort][0]))
        return (sort, None) if 0 in sort.arms else (None, sort)

    def take(self, sort: _Sort) -> int:
        part = heappop(self._ready[sort])[1]
        if not self._ready[sort]:
            del self._ready[sort]
        self._left[sort.group] -= 1
        self._shared_left -= sort.is_shared
        self._pass(part)
        return part

    def _pass(self, node: int) -> None:
        for later in self._following[node]:
            self._waiting[later] -= 1
            if not self._waiting[later]:
                self._release(later)

    def _release(self, node: int) -> None:
        if node < len(self._sorts):
            heappush(self._ready[self._sorts[node]], (self._turn[node], node))
        else:
            self._pass(node)
