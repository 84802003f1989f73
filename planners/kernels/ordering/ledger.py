"""Rule 7 at the pace of a search: when a workpiece gets each part, and how far out of order.

A part's **rank** is 2 × (workpiece × steps + step), so rule 7 holds if ranks rise along every arc
of the station's `Precedence`. The gates between stages have odd ranks, and stand still during a
move, so that moving a part costs only as much as it has arcs.

An arc that falls adds to the **disorder**: half a unit, and one more for each workpiece by which it
falls. The second term shows a search the way back. It only steers: the evaluator checks the plan.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Flags, Ints, Pair
from duoplan.planners.model.precedence import Precedence

Ranks = NDArray[np.int64]
_FAR = 1 << 60  # Beyond any rank.

# `fall` is the disorder in ranks, so that it adds up without rounding, and `kept_fall` that before
# the open move. `changed` counts the parts that this move has given other ranks.
_TALLY = np.dtype([(name, np.int64) for name in ("steps", "fall", "kept_fall", "changed")])


class Arcs(NamedTuple):
    """For each node, its neighbours on one side, as the rows of a sparse matrix."""

    first: Ints
    """[node]: where its neighbours begin in `nodes`; and last, where they all end."""
    nodes: Ints


class Ledger(NamedTuple):
    """Its nodes are the parts, then the idle slot, which has no arcs, and then the gates."""

    before: Arcs
    after: Arcs
    backwards: Ints
    """The nodes, each after all that must follow it."""
    rank: Ranks
    kept_rank: Ranks
    """[part]: its rank before the open move, if it `is_changed`."""
    is_changed: Flags
    changed: Ints
    tally: NDArray[np.void]


def build_ledger(precedence: Precedence) -> Ledger:
    parts = precedence.parts

    def numbered(nodes: list[int]) -> Ints:
        return np.array([node + (node >= parts) for node in nodes], np.int32)

    def arcs(rows: tuple[tuple[int, ...], ...]) -> Arcs:
        lengths = [*map(len, rows[:parts]), 0, *map(len, rows[parts:])]
        nodes = numbered([node for row in rows for node in row])
        return Arcs(np.cumsum([0, *lengths], dtype=np.int32), nodes)

    return Ledger(
        before=arcs(precedence.before),
        after=arcs(precedence.reversed.before),
        backwards=numbered(precedence.sorted_nodes()[::-1]),
        rank=np.zeros(len(precedence.before) + 1, np.int64),
        kept_rank=np.zeros(parts + 1, np.int64),
        is_changed=np.zeros(parts + 1, bool),
        changed=np.zeros(parts + 1, np.int32),
        tally=np.array([(1, 0, 0, 0)], _TALLY),
    )


@inline
def rank_at(ledger: Ledger, workpiece: int, step: int) -> int:
    """Of a part that is put on this workpiece in this step."""
    rank: int = 2 * (workpiece * ledger.tally[0]["steps"] + step)
    return rank


@inline
def workpiece_of(ledger: Ledger, part: int) -> int:
    """The one that its rank stands for."""
    workpiece: int = ledger.rank[part] // (2 * ledger.tally[0]["steps"])
    return workpiece


@inline
def _fall(ledger: Ledger, earlier: int, later: int) -> int:
    """The disorder of an arc between these two ranks, in ranks."""
    fall: int = (earlier >= later) * (earlier - later + ledger.tally[0]["steps"])
    return fall


@inline
def _fall_at(ledger: Ledger, node: int, rank: int) -> int:
    """That of all the node's arcs, if it had this rank."""
    before, after, fall = ledger.before, ledger.after, 0
    for arc in range(before.first[node], before.first[node + 1]):
        fall += _fall(ledger, ledger.rank[np.uint32(before.nodes[np.uint64(arc)])], rank)
    for arc in range(after.first[node], after.first[node + 1]):
        fall += _fall(ledger, rank, ledger.rank[np.uint32(after.nodes[np.uint64(arc)])])
    return fall


@inline
def _in_units(ledger: Ledger, fall: int) -> float:
    """From ranks to units of disorder."""
    units: float = fall / (2 * ledger.tally[0]["steps"])
    return units


@inline
def disorder(ledger: Ledger) -> float:
    """Of the whole plan. It is 0 only if rule 7 holds."""
    return _in_units(ledger, ledger.tally[0]["fall"])


@inline
def disorder_at(ledger: Ledger, part: int, workpiece: int, step: int) -> float:
    """Of the part's own arcs, if it were put on this workpiece in this step."""
    return _in_units(ledger, _fall_at(ledger, part, rank_at(ledger, workpiece, step)))


@inline
def disorder_in(ledger: Ledger, parts: Pair) -> float:
    """Of the arcs of a step's two parts, as they are ranked."""
    a, b = parts
    return _in_units(
        ledger, _fall_at(ledger, a, ledger.rank[a]) + _fall_at(ledger, b, ledger.rank[b])
    )


@inline
def added_disorder(ledger: Ledger) -> float:
    """By the open move."""
    return _in_units(ledger, ledger.tally[0]["fall"] - ledger.tally[0]["kept_fall"])


@inline
def note_task(ledger: Ledger, part: int, workpiece: int, step: int) -> None:
    """As part of the open move."""
    tally, rank = ledger.tally[0], rank_at(ledger, workpiece, step)
    if rank == ledger.rank[part]:
        return
    if not ledger.is_changed[part]:
        ledger.is_changed[part], ledger.kept_rank[part] = True, ledger.rank[part]
        ledger.changed[tally["changed"]] = part
        tally["changed"] += 1
    tally["fall"] += _fall_at(ledger, part, rank) - _fall_at(ledger, part, ledger.rank[part])
    ledger.rank[part] = rank


@inline
def note_step(ledger: Ledger, parts: Pair, step: int) -> None:
    """A move has brought these parts to this step. Each keeps its workpiece for now."""
    for part in parts:
        note_task(ledger, part, workpiece_of(ledger, part), step)


@called
def close_move(ledger: Ledger, keeps: bool) -> None:
    """Keep or undo all that was noted since the last call."""
    tally = ledger.tally[0]
    for index in range(tally["changed"]):
        part = ledger.changed[index]
        ledger.is_changed[part] = False
        if not keeps:
            ledger.rank[part] = ledger.kept_rank[part]
    tally["changed"] = 0
    tally["fall"] = tally["kept_fall"] = tally["fall"] if keeps else tally["kept_fall"]


@inline
def ranks_around(ledger: Ledger, node: int) -> tuple[int, int]:
    """The node is in order with any rank between these two."""
    latest, earliest = -_FAR, _FAR
    for arc in range(ledger.before.first[node], ledger.before.first[node + 1]):
        latest = max(latest, ledger.rank[np.uint32(ledger.before.nodes[np.uint64(arc)])])
    for arc in range(ledger.after.first[node], ledger.after.first[node + 1]):
        earliest = min(earliest, ledger.rank[np.uint32(ledger.after.nodes[np.uint64(arc)])])
    return latest, earliest


@called
def move_gates(ledger: Ledger, share: float) -> None:
    """Put each gate where it adds least disorder, and count all of that afresh.

    Where two stages leave room between them, the gate goes this `share` of the way across.
    """
    for gate in range(len(ledger.changed), len(ledger.rank)):
        latest, earliest = ranks_around(ledger, gate)
        if latest < earliest:
            ledger.rank[gate] = latest + 1 + 2 * int(share * ((earliest - latest) // 2 - 1) + 0.5)
            continue
        low, high = earliest // 2 - 1, latest // 2
        while low < high:  # The disorder is nearly convex in the gate's rank, so this bisects.
            middle = (low + high) // 2
            if _fall_at(ledger, gate, 2 * middle + 3) < _fall_at(ledger, gate, 2 * middle + 1):
                low = middle + 1
            else:
                high = middle
        ledger.rank[gate] = 2 * low + 1
    ledger.tally[0]["fall"] = 0
    for node in range(len(ledger.rank)):
        ledger.tally[0]["fall"] += _fall_at(ledger, node, ledger.rank[node])
    ledger.tally[0]["fall"] //= 2  # Each arc was counted from both its ends.
    close_move(ledger, True)


@called
def load_plan(ledger: Ledger, order: Ints, workpieces: Ints) -> None:
    """Forget the plan that it held, and take this one."""
    ledger.tally[0]["steps"] = len(order)
    for step in range(len(order)):
        for arm in range(2):
            ledger.rank[order[step, arm]] = rank_at(ledger, workpieces[step, arm], step)
    move_gates(ledger, 0.5)


@called
def move_upstream(ledger: Ledger) -> bool:
    """Give each part the highest workpiece, up to its own, that precedes all that must follow it.

    Returns whether any changed. One may end below 0, and then no such workpieces exist.
    """
    lap, has_changed = rank_at(ledger, 1, 0), False
    for node in ledger.backwards:
        earliest = ranks_around(ledger, node)[1]
        if node >= len(ledger.changed):
            ledger.rank[node] = earliest - 1
        elif ledger.rank[node] >= earliest:
            ledger.rank[node] -= lap * ((ledger.rank[node] - earliest) // lap + 1)
            has_changed = True
    return has_changed
