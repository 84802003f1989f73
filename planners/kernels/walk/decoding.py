"""An order from any sequence of the parts, by list scheduling.

The slots are filled step by step, A's before B's. A slot takes the next part of the sequence if it
can. Otherwise it idles, or if it may not, it takes the earliest part that it can. "Can" means that
rules 1 to 4 hold, and that the parts left still fit the steps left. So no choice is ever undone,
and an order in which no arm idles is decoded from its own parts, read row by row.

Such an order seldom obeys rule 7. For that, a legal plan is sorted as far as the rule lets it be.
"""

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline, kernel
from duoplan.planners.kernels.model.arrays import Arrays, Ints
from duoplan.planners.kernels.model.rules import legal_step
from duoplan.planners.kernels.ordering.ledger import (
    Ledger,
    added_disorder,
    close_move,
    load_plan,
    note_task,
)
from duoplan.planners.kernels.walk.drafts import Draft
from duoplan.planners.kernels.walk.moves import exchange_parts

# To rules 1 to 4, the parts of one kind are alike. The last kind is the idle slot.
_OWN_A, _OWN_B, _SHARED_A, _SHARED_B, _EITHER, _IDLE = range(6)
_KINDS_OF_A, _KINDS_OF_B = (_OWN_A, _SHARED_A, _EITHER, _IDLE), (_OWN_B, _SHARED_B, _EITHER, _IDLE)
Counts = NDArray[np.int64]
_SHRINK = 1.3  # The usual factor between the gaps of a comb sort.


@inline
def _kind_of(arrays: Arrays, part: int) -> int:
    """Which arms can take the part, and whether its feeder is shared."""
    if arrays.can_take[0, part] and arrays.can_take[1, part]:
        return _EITHER
    return (_SHARED_A if arrays.shared[part] else _OWN_A) + int(arrays.can_take[1, part])


@inline
def _fits(arrays: Arrays, left: Counts, steps: int) -> bool:
    """Whether so many parts of each kind make exactly so many legal steps."""
    either = left[_EITHER]
    room_a = steps - left[_OWN_A] - left[_SHARED_A]
    room_b = steps - left[_OWN_B] - left[_SHARED_B]
    # Of the parts that either arm can take, A gets from `fewest` to `most`. An arm that may not
    # idle must fill its room.
    fewest = max(0, either - room_b, 0 if arrays.can_take[0, arrays.idle] else room_a)
    most = min(either, room_a, either if arrays.can_take[1, arrays.idle] else either - room_b)
    shared = left[_SHARED_A] + left[_SHARED_B] + either
    return bool(fewest <= most and shared <= steps <= shared + left[_OWN_A] + left[_OWN_B])


@kernel
def fill_in_sequence(arrays: Arrays, sequence: NDArray[np.intp], order: Ints) -> None:
    """Fill `order` from a permutation of the parts."""
    parts = arrays.parts
    # For each kind, the places of its parts in the sequence, the last first. Under them lies one
    # past the end, so that `places[kind, left[kind]]` is always the kind's earliest place.
    places, left = np.empty((_IDLE + 1, parts + 1), np.int64), np.empty(_IDLE + 1, np.int64)
    for kind in range(_IDLE + 1):
        places[kind, 0], left[kind] = parts, 0
    for place in range(parts - 1, -1, -1):
        kind = _kind_of(arrays, sequence[place])
        left[kind] += 1
        places[kind, left[kind]] = place

    for step in range(len(order)):
        best, kinds = (np.inf, np.inf), (_IDLE, _IDLE)
        for kind_a in _KINDS_OF_A:
            if kind_a != _IDLE and not left[kind_a]:
                continue
            rank_a, a = _take(places, left, sequence, kind_a)
            for kind_b in _KINDS_OF_B:
                if kind_b != _IDLE and not left[kind_b]:
                    continue
                rank_b, b = _take(places, left, sequence, kind_b)
                if (
                    (rank_a, rank_b) < best
                    and legal_step(arrays, (a, b))
                    and _fits(arrays, left, len(order) - step - 1)
                ):
                    best, kinds = (rank_a, rank_b), (kind_a, kind_b)
                    order[step, 0], order[step, 1] = a, b
                left[kind_b] += kind_b != _IDLE
            left[kind_a] += kind_a != _IDLE
        for kind in kinds:
            left[kind] -= kind != _IDLE


@inline
def _take(places: Counts, left: Counts, sequence: NDArray[np.intp], kind: int) -> tuple[float, int]:
    """Remove the kind's earliest part. Returns its rank, of which the lowest wins, and the part."""
    if kind == _IDLE:
        earliest = len(sequence)
        for other in range(_IDLE):
            earliest = min(earliest, places[other, left[other]])
        return earliest + 0.5, len(sequence)
    place = places[kind, left[kind]]
    left[kind] -= 1
    return float(place), int(sequence[place])


@kernel
def sort_within_order(
    arrays: Arrays, ledger: Ledger, sequence: NDArray[np.intp], draft: Draft
) -> None:
    """Comb sort a legal draft's parts into this sequence, by swaps that keep rules 1 to 4 and 7.

    Each slot keeps its workpiece, and an idle one stays idle.
    """
    order, workpieces, places = draft.order, draft.workpieces, np.empty(len(sequence), np.int64)
    for place in range(len(sequence)):
        places[sequence[place]] = place
    load_plan(ledger, order, workpieces)
    gap = order.size
    while gap > 1:
        gap = int(gap / _SHRINK)
        for slot in range(order.size - gap):
            one, other = (slot // 2, slot % 2), ((slot + gap) // 2, (slot + gap) % 2)
            p, q = order[one[0], one[1]], order[other[0], other[1]]
            if max(p, q) < arrays.idle and places[q] < places[p]:
                note_task(ledger, q, workpieces[one[0], one[1]], one[0])
                note_task(ledger, p, workpieces[other[0], other[1]], other[0])
                is_in_order = added_disorder(ledger) == 0
                close_move(ledger, is_in_order and exchange_parts(arrays, order, one, other))
