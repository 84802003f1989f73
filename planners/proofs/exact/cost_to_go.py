"""The cost to go: a lower bound on the time to finish, by the parts left and the current pair.

It is filled backwards by dynamic programming over sets of parts, as in Held and Karp's method for
tours. Each step counts at its least time, so no entry is ever too high. The proof rests on that.
"""

import math
from collections import Counter
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline, kernel
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints
from duoplan.planners.proofs.exact.step_bounds import StepBounds, legal_pairs


class CostToGo(NamedTuple):
    """A key is the bit mask of the parts left, plus the number of idle slots left << N."""

    parts: int
    steps: int
    pairs: Ints
    pair_keys: NDArray[np.int64]
    """What each pair takes from a key."""
    crowds: NDArray[np.int64]
    """Masks of parts of which a step holds at most one."""
    everything: int
    row_of: Ints
    """[key]: its row, or −1 if no plan passes through it."""
    to_finish: StepBounds
    """[row, pair]: the least time from the pair's step on, with the row's parts after it."""


def crowds(arrays: Arrays) -> list[np.ndarray]:
    """Three sets of parts, as flags, of each of which a step holds at most one."""
    alone = np.full(arrays.parts, arrays.gap == arrays.workpieces)
    return [~arrays.can_take[0, :-1], ~arrays.can_take[1, :-1], arrays.shared[:-1] | alone]


def table_size(arrays: Arrays) -> tuple[int, int, int]:
    """The numbers of rows, pairs and keys, counted without making them."""
    kinds = Counter(zip(*(crowd.tolist() for crowd in crowds(arrays)), strict=True))
    totals, idle_slots, rows = (
        np.sum(crowds(arrays), axis=1).tolist(),
        2 * arrays.steps - arrays.parts,
        0,
    )
    for taken in product(*(range(count + 1) for count in kinds.values())):
        left = [sum(n for n, kind in zip(taken, kinds, strict=True) if kind[i]) for i in range(3)]
        fewest = max(*left, math.ceil(sum(taken) / 2))
        most = min(
            arrays.steps - max(t - n for t, n in zip(totals, left, strict=True)),
            (sum(taken) + idle_slots) // 2,
        )
        rows += max(most - fewest + 1, 0) * math.prod(map(math.comb, kinds.values(), taken))
    return rows, len(legal_pairs(arrays)), (idle_slots + 1) << arrays.parts


def new_cost_to_go(arrays: Arrays) -> CostToGo:
    rows, _, keys = table_size(arrays)
    pairs, bits = legal_pairs(arrays), 1 << np.arange(arrays.parts)
    return CostToGo(
        parts=arrays.parts,
        steps=arrays.steps,
        pairs=pairs,
        pair_keys=(1 << pairs.astype(np.int64)).sum(axis=1),
        crowds=np.array([bits[crowd].sum() for crowd in crowds(arrays)]),
        everything=keys - 1,
        row_of=np.empty(keys, np.int32),
        to_finish=np.empty((rows, len(pairs)), np.float32),
    )


@inline
def _count(mask: int) -> int:
    """How many bits are set."""
    count = 0
    while mask:
        mask &= mask - 1
        count += 1
    return count


@inline
def row_without(table: CostToGo, key: int, pair: int) -> int:
    """The row that is left when the pair is taken from `key`, or −1 if it cannot be."""
    taken = table.pair_keys[pair]
    if taken & ~key & ((1 << table.parts) - 1) or taken > key:
        return -1
    return int(table.row_of[key - taken])


@inline
def _steps_left(table: CostToGo, key: int) -> int:
    """For the key's parts; −1 unless they fit those steps, and the parts placed fit the others."""
    mask = key & ((1 << table.parts) - 1)
    slots = _count(mask) + (key >> table.parts)
    if slots % 2:
        return -1
    for crowd in table.crowds:
        if _count(crowd & mask) > slots // 2 or _count(crowd & ~mask) > table.steps - slots // 2:
            return -1
    return slots // 2


@inline
def fill_rows(table: CostToGo, costs: StepBounds, first_key: int, stop_key: int, rows: int) -> int:
    """Fill the rows of these keys, given `costs[step, next pair, pair]`. Returns the row count."""
    for key in range(first_key, stop_key):
        left = _steps_left(table, key)
        table.row_of[key] = rows if left >= 0 else -1
        if left < 0:
            continue
        least, step = table.to_finish[rows], max(table.steps - left - 1, 0)
        for pair in range(len(least)):
            least[pair] = np.inf
        for following in range(len(least)):
            # The last step returns to the first pair, which for a bound may be any.
            rest = np.float32(0)
            if left:
                row = row_without(table, key, following)
                if row < 0:
                    continue
                rest = table.to_finish[row, following]
            cost = costs[step, following]
            for pair in range(len(least)):
                total = cost[pair] + rest
                least[pair] = total if total < least[pair] else least[pair]
        rows += 1
    return rows


@kernel
def first_pair_bounds(table: CostToGo) -> Floats:
    """[pair]: the least makespan of a plan that opens with it."""
    bounds = np.empty(len(table.pairs))
    for pair in range(len(bounds)):
        row = row_without(table, table.everything, pair)
        bounds[pair] = table.to_finish[row, pair] if row >= 0 else math.inf
    return bounds
