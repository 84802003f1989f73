"""Rules 1 to 4, which need no clock.

A move asks `legal_step` before it changes a step, and every draft is timed through it too. So a
start that breaks it has no makespan, and is repaired like one that misses a window.
"""

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Flags, Ints, Pair, pair_in

FREE = -1
"""It stands for a workpiece that is still to be chosen."""


@inline
def legal_step(arrays: Arrays, parts: Pair) -> bool:
    """Whether arms A and B may take these parts in one step."""
    # It has no branches, as the processor could not predict them.
    a, b = parts
    together = (arrays.gap < arrays.workpieces) & ~(arrays.shared[a] & arrays.shared[b])
    alone = (a == arrays.idle) | (b == arrays.idle)
    return bool(arrays.can_take[0, a] & arrays.can_take[1, b] & (a != b) & (together | alone))


@inline
def legal_order(arrays: Arrays, order: Ints, placed: Flags) -> bool:
    """Whether all steps are legal, and place each part once. `placed` is room for a flag a part."""
    for part in range(arrays.parts + 1):
        placed[part] = False
    legal, tasks = True, 0
    for step in range(len(order)):
        legal &= legal_step(arrays, pair_in(order, step))
        for arm in range(2):
            placed[order[step, arm]] = True
            tasks += order[step, arm] != arrays.idle
    for part in range(arrays.parts):
        legal &= placed[part]
    return legal and tasks == arrays.parts


@inline
def least_gap(arrays: Arrays, parts: Pair) -> int:
    """By how many workpieces rule 3 has B ahead of A. Beside an idle arm, it asks for nothing."""
    return arrays.gap if max(parts[0], parts[1]) < arrays.idle else 0


@inline
def workpieces_of_a(arrays: Arrays, parts: Pair, given: int) -> range:
    """Those to try for arm A: the `given` one, or if that is FREE, all that leave one to B."""
    if given != FREE:
        return range(given, given + 1)
    return range(1 if parts[0] == arrays.idle else arrays.workpieces - least_gap(arrays, parts))


@inline
def workpieces_of_b(arrays: Arrays, parts: Pair, given: int, of_a: int) -> range:
    """Likewise for arm B, as far as rule 3 allows them beside A's."""
    gap = least_gap(arrays, parts)
    first = of_a + gap if gap else 0
    if given != FREE:
        return range(max(first, given), given + 1)
    return range(first, 1 if parts[1] == arrays.idle else arrays.workpieces)
