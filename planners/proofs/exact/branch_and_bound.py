"""Depth-first branch and bound at true times, pruned by the cost to go and by dominance.

Of two equal states the earlier dominates, unless the search from it was hindered, as `choices`
defines it. A hindered state is forgotten, and the step that led to it gets its next choice.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Floats, Ints, pair_in
from duoplan.planners.kernels.model.precise import Precise
from duoplan.planners.kernels.ordering.limits import Limits, forget_placed
from duoplan.planners.proofs.choices import next_choice
from duoplan.planners.proofs.exact.cost_to_go import CostToGo, row_without
from duoplan.planners.proofs.exact.step_bounds import StepBounds

TOLERANCE = 1e-7
"""No plan is shorter than an optimal one by more than this."""
MEMO_BYTES = 16 << 22

FRAME = np.dtype(
    [(name, np.int64) for name in ("key", "pair", "state", "hindered", "piece_a", "piece_b")]
    + [(name, float) for name in ("start", "bound")]
)
MEMO = np.dtype([("state", np.int64), ("start", float)])


class SearchTree(NamedTuple):
    """The path that the search is on, with its open branches."""

    costs: StepBounds
    """[moment, next pair, pair]"""
    moments_a_second: float
    frames: NDArray[np.void]
    """[step]: its pair, its start, and what is left after it."""
    promise: Floats
    """[step, next pair]: the least makespan by that branch; infinite once it is searched."""
    passed: Ints
    """[step, next pair]: how many choices of workpieces that branch has gone through."""
    limits: Limits
    depth: Ints
    memo: NDArray[np.void]
    """The earliest start seen for a state. Losing an entry to a collision only costs time."""
    best: NDArray[np.void]
    """The frames of the best plan."""


def new_tree(
    table: CostToGo, costs: StepBounds, moments_a_second: float, limits: Limits
) -> SearchTree:
    memo = np.zeros(min(MEMO_BYTES // MEMO.itemsize, 4 * table.to_finish.size) | 1, MEMO)
    promise = np.zeros((table.steps, len(table.pairs)))
    passed, depth = np.zeros_like(promise, np.int32), np.full(1, -1, np.int32)
    frames, best = np.zeros((2, table.steps), FRAME)
    return SearchTree(costs, moments_a_second, frames, promise, passed, limits, depth, memo, best)


@inline
def _enter(
    table: CostToGo, search: SearchTree, depth: int, key: int, pair: int, start: float
) -> None:
    """Open a node, whose step takes `pair` out of the parts in `key`, and bound its branches."""
    frame = search.frames[depth]
    frame["key"], frame["pair"], frame["start"] = key - table.pair_keys[pair], pair, start
    frame["hindered"] = False
    moment = min(int(start * search.moments_a_second), len(search.costs) - 1)
    for following in range(len(table.pairs)):
        search.passed[depth, following] = 0
        row = row_without(table, frame["key"], following)
        rest = table.to_finish[row, following] if row >= 0 else math.inf
        search.promise[depth, following] = (
            start + search.costs[moment, following, pair] + rest if row >= 0 else rest
        )


@inline
def _slot(search: SearchTree, state: int) -> int:
    """The state's place in the memo, by a multiplicative hash."""
    return ((state * 0x2545F4914F6CDD1D) >> 20 & 0x7FFFFFFFFFF) % len(search.memo)


@inline
def _leave(search: SearchTree, depth: int) -> int:
    """Close a node, and return its parent's depth. One that was hindered is opened again there."""
    frame = search.frames[depth]
    if frame["hindered"] and depth:
        search.memo[_slot(search, frame["state"])]["state"] = 0
        search.frames[depth - 1]["hindered"] = True
        search.promise[depth - 1, frame["pair"]] = frame["bound"]
    return depth - 1


@inline
def _dominated(search: SearchTree, state: int, start: float) -> bool:
    """Whether the state was reached before, no later. If not, this start is noted."""
    entry = search.memo[_slot(search, state)]
    if entry["state"] == state and entry["start"] <= start:
        return True
    entry["state"], entry["start"] = state, start
    return False


@inline
def _note_placed(table: CostToGo, search: SearchTree, depth: int) -> None:
    """Tell the limits of the workpieces in the steps before this one."""
    forget_placed(search.limits)
    for step in range(depth):
        frame = search.frames[step]
        a, b = pair_in(table.pairs, frame["pair"])
        search.limits.placed_on[a], search.limits.placed_on[b] = frame["piece_a"], frame["piece_b"]


@inline
def branch_and_bound(
    timer: Precise, table: CostToGo, search: SearchTree, first: int, to_beat: float, steps: int
) -> tuple[int, float]:
    """Time up to so many steps of plans that open with `first`; `depth` is −1 when none is left.

    Returns the steps timed, and the makespan to beat.
    """
    depth, timed, pairs = int(search.depth[0]), 0, table.pairs
    if depth < 0:
        depth = 0
        _enter(table, search, 0, table.everything, first, 0.0)
    while depth >= 0 and timed < steps:
        frame, last = search.frames[depth], depth == table.steps - 1
        following = first if last else int(np.argmin(search.promise[depth]))
        if not last and search.promise[depth, following] >= to_beat - TOLERANCE:
            depth = _leave(search, depth)
            continue
        search.promise[depth, following] = math.inf
        row = 0 if last else row_without(table, frame["key"], following)
        rest = 0.0 if last else table.to_finish[row, following]
        parts, next_parts = pair_in(pairs, frame["pair"]), pair_in(pairs, following)
        if timer.arrays.ordered:
            _note_placed(table, search, depth)
        passed = int(np.int64(search.passed[depth, following]))
        end, pieces, hindered, search.passed[depth, following] = next_choice(
            timer, search.limits, frame["start"], parts, next_parts, passed, to_beat - rest
        )
        frame["piece_a"], frame["piece_b"] = pieces
        frame["hindered"] |= hindered
        timed += 1
        if last:
            if end < to_beat:
                to_beat = end
                for step in range(table.steps):
                    search.best[step] = search.frames[step]
            depth = _leave(search, depth)
            continue
        state = (row * len(pairs) + following) * len(pairs) + first + 1
        if end + rest < to_beat - TOLERANCE and not _dominated(search, state, end):
            depth += 1
            _enter(table, search, depth, frame["key"], following, end)
            search.frames[depth]["state"], search.frames[depth]["bound"] = state, end + rest
    search.depth[0] = depth
    return timed, to_beat
