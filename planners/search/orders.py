"""A station's orders as plain arrays. `Problem` and `Workbench` are both built on this."""

import math
import reprlib
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike, NDArray

from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.kernels.model.arrays import Floats, Ints
from duoplan.planners.kernels.walk.decoding import sort_within_order
from duoplan.planners.kernels.walk.drafts import Draft, keeping_workpieces, new_draft, snapshot
from duoplan.planners.kernels.walk.orders import (
    MOVED,
    OUT_OF_RANGE,
    Kit,
    Unchecked,
    cost_order,
    cost_until_better,
    decode_sequence,
    draw_any_order,
    move_order,
    new_handle,
)
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.mixes import Mix, move_weights
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import Budget
from duoplan.planners.search.starts import StartFinder, extra_steps_of


class Orders:
    """It costs, draws, moves and decodes orders of one number of steps, and counts nothing.

    That number is settled by finding a `first` legal order, within the `effort`.
    """

    def __init__(
        self,
        station: Station,
        seed: int,
        effort: Budget,
        *,
        mix: Mix | None,
        extra_steps: int | None,
        start: Plan | None = None,
    ) -> None:
        rng, mix = new_rng(seed), mix or Mix()
        pacer = Pacer(effort, steps=station.zones.steps)
        self._finder = StartFinder(station, rng, pacer, extra_steps_of(station, start, extra_steps))
        self.tables, first = self._finder.find(given=start)
        self.guard = self._finder.guard
        self.first, arrays = first.order, self.tables.arrays
        self.parts, self.steps, self.idle = arrays.parts, arrays.steps, arrays.idle
        self._first = keeping_workpieces(arrays, first)
        self.draft: Draft = new_draft(arrays)
        """The order that was last costed. Under rule 6 or 7, it has the chosen workpieces."""
        self._moved = new_draft(arrays)
        weights, placed = move_weights(mix), np.zeros(arrays.parts + 1, bool)
        self._handle = new_handle(
            Kit(
                self.tables,
                self.guard,
                rng,
                weights,
                mix.block_length,
                self._first,
                self.draft,
                self._moved,
                placed,
            )
        )

    def cost(self, order: ArrayLike) -> float:
        makespan = cost_order(self._handle, entries := self._entries(order))
        if math.isnan(makespan):
            raise self._out_of_range(entries)
        return makespan

    def batch(self, orders: ArrayLike) -> Unchecked:
        """Many orders as one array, for `cost_until_better`."""
        entries = self._entries(orders, many=True)
        if entries.size and not 0 <= entries.min() <= entries.max() <= self.idle:
            raise self._out_of_range(entries)
        return entries

    def cost_until_better(self, batch: Unchecked, costs: Floats, to_beat: float) -> int:
        """Fill `costs` up to the first order that is below `to_beat`. Returns how many it did."""
        return cost_until_better(self._handle, batch, costs, to_beat)

    def neighbour(self, order: ArrayLike) -> Ints | None:
        """None if the order allows no move."""
        outcome = move_order(self._handle, entries := self._entries(order))
        if outcome == OUT_OF_RANGE:
            raise self._out_of_range(entries)
        return self._moved.order.copy() if outcome == MOVED else None

    def draw(self) -> Ints:
        """A random order within rules 1 to 4."""
        draw_any_order(self._handle)
        return self.draft.order.copy()

    def draw_and_mend(self, effort: Budget) -> Ints | None:
        """A random order within all the rules, if the effort is enough to find one."""
        with suppress(NoFeasiblePlanError):
            order = self._finder.find_another(Pacer(effort, steps=self.steps), self.steps).order
            if not self.tables.arrays.ordered or self.cost(order) < math.inf:
                return order
        return None

    def decode(self, keys: ArrayLike) -> Ints:
        values = _as_array(keys)
        if values.shape != (self.parts,) or values.dtype.kind not in "biuf":
            raise InputError(
                f"decode takes {self.parts} numbers, one for each part, got {_described(keys)}"
            )
        sequence = values.argsort(kind="stable")
        if math.isnan(values[sequence[-1]]):  # NumPy sorts these last.
            raise InputError(f"decode takes numbers, but key {sequence[-1]} is NaN")
        decode_sequence(self._handle, sequence)
        order = self.draft.order.copy()
        if self.tables.arrays.ordered and self.cost(order) == math.inf:
            order = self.first_sorted(sequence)
        return order

    def first_sorted(self, sequence: NDArray[np.intp]) -> Ints:
        """A legal order that is near this sequence of the parts, for rule 7."""
        assert self.guard
        draft = snapshot(self._first)
        sort_within_order(self.tables.arrays, self.guard.ledger, sequence, draft)
        return draft.order if self.cost(draft.order) < math.inf else self.first.copy()

    def encode(self, order: ArrayLike) -> Floats:
        entries = self.batch(self._entries(order)[None])
        sequence = entries[entries != self.idle]
        if not np.array_equal(np.sort(sequence), np.arange(self.parts)):
            raise InputError("encode takes an order that has every part once")
        keys: Floats = (sequence.argsort() + 0.5) / self.parts
        return keys

    def _entries(self, given: ArrayLike, *, many: bool = False) -> Unchecked:
        """A copy of one layout and type, whatever was given, so that no kernel compiles anew."""
        array, shape = _as_array(given), (self.steps, 2)
        if many and array.shape == (0,):
            return np.empty((0, *shape), np.int64)
        if array.shape[many:] != shape or array.dtype.kind not in "iu":
            wanted = "costs takes a list of orders, each" if many else "an order is"
            raise InputError(
                f"{wanted} an array of integers with the shape {shape}, a row for each step and a "
                f"column for each arm; got {_described(given)}"
            )
        return array.astype(np.int64, order="C")

    def _out_of_range(self, entries: Unchecked) -> InputError:
        place = np.argwhere((entries < 0) | (entries > self.idle))[0].tolist()
        return InputError(
            f"an order holds the parts 0 to {self.parts - 1}, and {self.idle} for an idle arm; got "
            f"{entries[tuple(place)]} at {place}"
        )


def _as_array(given: ArrayLike) -> np.ndarray:
    try:
        return np.asarray(given)
    except ValueError:  # Its rows differ in length.
        return np.asarray(None)


def _described(given: ArrayLike) -> str:
    array = _as_array(given)
    return f"{array.dtype} with the shape {array.shape}" if array.ndim else reprlib.repr(given)
