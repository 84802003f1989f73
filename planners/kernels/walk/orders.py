"""One whole order at a time, for a solver that is written in Python.

An order that comes from such a solver may hold anything. So each kernel first copies it into the
handle's draft, and refuses it there if an entry is neither a part nor the idle slot.
"""

import math
from types import SimpleNamespace
from typing import Any, NamedTuple, cast

import numpy as np
from numba import types
from numba.experimental import structref
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import called, inline, kernel
from duoplan.planners.kernels.guard import Guard
from duoplan.planners.kernels.model.arrays import Flags, Floats, pair_in
from duoplan.planners.kernels.model.rules import legal_order
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.decoding import fill_in_sequence
from duoplan.planners.kernels.walk.drafts import Draft, copy_draft
from duoplan.planners.kernels.walk.drawing import draw_order
from duoplan.planners.kernels.walk.moves import NO_MOVE, draw_move
from duoplan.planners.kernels.walk.rng import Rng

Unchecked = NDArray[np.int64]
MOVED, STUCK, OUT_OF_RANGE = range(3)
_STRUCTREF: Any = structref  # It has no annotations.


class Kit(NamedTuple):
    """All that these kernels work with. Python keeps the two drafts too, to read the results."""

    tables: Tables
    guard: Guard | None
    rng: Rng
    weights: Floats
    block_length: int
    first: Draft
    """A legal order, with its workpieces if it is `searched`."""
    draft: Draft
    """The order that was last given, drawn or decoded."""
    moved: Draft
    """The neighbour that was last made."""
    placed: Flags
    """[part]: room for checking rule 1."""


@_STRUCTREF.register
class _HandleType(types.StructRef):
    pass


class Handle(structref.StructRefProxy):
    """A kit behind one pointer. Unpacking its arrays at each call would cost as much as timing."""

    kit: Kit

    def __new__(cls, kit: Kit) -> "Handle":
        """Python gets here only under NUMBA_DISABLE_JIT. Otherwise `new_handle` is compiled."""
        return cast(Handle, SimpleNamespace(kit=kit))


_STRUCTREF.define_proxy(Handle, _HandleType, ["kit"])


@kernel
def new_handle(kit: Kit) -> Handle:
    """Put the kit behind a pointer."""
    return Handle(kit)


@inline
def _load(kit: Kit, order: Unchecked) -> bool:
    """Copy the order into the kit's draft. False if an entry is out of range."""
    in_range = True
    for step in range(len(order)):
        for arm in range(2):
            kit.draft.order[step, arm] = order[step, arm]
            in_range &= 0 <= order[step, arm] <= kit.tables.arrays.idle
    return in_range


@called
def _cost(kit: Kit, order: Unchecked) -> float:
    """See `cost_order`."""
    if not _load(kit, order):
        return math.nan
    if not legal_order(kit.tables.arrays, kit.draft.order, kit.placed):
        return math.inf
    workpieces, is_first = kit.draft.workpieces, kit.first.searched
    for step in range(len(order) if is_first else 0):
        is_first &= pair_in(kit.draft.order, step) == pair_in(kit.first.order, step)
    if is_first:  # Its own workpieces might not be found again.
        copy_draft(kit.first, kit.draft)
    return safe_makespan(kit.tables, kit.guard, Draft(kit.draft.order, workpieces, is_first))


@kernel
def cost_order(handle: Handle, order: Unchecked) -> float:
    """The makespan. It is infinite if a rule is broken, and NaN if an entry is out of range."""
    return _cost(handle.kit, order)


@kernel
def cost_until_better(handle: Handle, orders: Unchecked, costs: Floats, to_beat: float) -> int:
    """Cost orders until one is below `to_beat`, which then is the draft. Returns how many."""
    kit = handle.kit
    for index in range(len(orders)):
        costs[index] = _cost(kit, orders[index])
        if costs[index] < to_beat:
            return index + 1
    return len(orders)


@kernel
def move_order(handle: Handle, order: Unchecked) -> int:
    """Make `moved` a neighbour of the order. Returns MOVED, STUCK or OUT_OF_RANGE."""
    kit = handle.kit
    if not _load(kit, order):
        return OUT_OF_RANGE
    copy_draft(kit.draft, kit.moved)
    # A kind of move that one order does not allow loses its weight, but another order may allow it.
    weights = kit.weights.copy()
    move = draw_move(kit.tables.arrays, kit.rng, weights, kit.block_length, kit.draft, kit.moved)
    return STUCK if move.kind == NO_MOVE else MOVED


@kernel
def draw_any_order(handle: Handle) -> None:
    """Make the draft a random order within rules 1 to 4."""
    draw_order(handle.kit.tables.arrays, handle.kit.rng, handle.kit.draft.order)


@kernel
def decode_sequence(handle: Handle, sequence: NDArray[np.intp]) -> None:
    """Make the draft the order that list scheduling gives for this sequence of parts."""
    fill_in_sequence(handle.kit.tables.arrays, sequence, handle.kit.draft.order)
