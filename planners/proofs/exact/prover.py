"""A proof of the optimum, made in slices so that it can stop at any time with a bound."""

import math

import numpy as np

from duoplan.planners.kernels.model.arrays import Arrays, Ints, build_arrays
from duoplan.planners.kernels.model.plans import to_plan
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.kernels.ordering.limits import build_limits
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.proofs.exact.branch_and_bound import (
    MEMO_BYTES,
    TOLERANCE,
    branch_and_bound,
    new_tree,
)
from duoplan.planners.proofs.exact.cost_to_go import (
    CostToGo,
    fill_rows,
    first_pair_bounds,
    new_cost_to_go,
    table_size,
)
from duoplan.planners.proofs.exact.step_bounds import StepBounds, fill_step_bounds
from duoplan.planners.search.pacing import Pacer

_MOMENTS = 192  # More of them tighten the bounds, but each costs a table of all pairs of pairs.
_KEYS_A_SLICE, _STEPS_A_SLICE = 4096, 2000  # Each takes some milliseconds.


def proof_needs(arrays: Arrays) -> tuple[int, float]:
    """The bytes that a proof takes, and roughly the seconds of its tables."""
    rows, pairs, keys = table_size(arrays)
    memory = 4 * (rows * pairs + keys + _MOMENTS * pairs**2) + MEMO_BYTES
    choices = (arrays.workpieces - arrays.gap + 1) ** 2 / 2  # Of two workpieces, for each pair.
    bounding = (
        (_MOMENTS if arrays.speed else 1) * pairs * choices * (1e-9 * pairs + 1e-8 * arrays.parts)
    )
    return memory, 2e-10 * rows * pairs**2 + 5e-8 * keys + bounding


class Prover:
    """Searches for a plan shorter than `makespan`, which may be infinite.

    It stops when the share `until` of the budget is spent.
    """

    def __init__(
        self,
        station: Station,
        makespan: float,
        pacer: Pacer,
        steps: int | None = None,
        until: float = 1.0,
    ) -> None:
        self._station, self._pacer, self._until = station, pacer, until
        self.arrays = build_arrays(station, steps)
        self._timer = precise_timer(self.arrays)
        self.makespan = makespan
        self._best: tuple[Ints, Ints] | None = None
        self.lower_bound = 0.0
        self.proved = False
        self.improvements = 0

    def plan(self) -> Plan | None:
        """The shorter plan, if one was found."""
        return self._best and to_plan(self._station, *self._best)

    def run(self, patience: float = math.inf) -> None:
        """While it knows of no plan at all, it times at most `patience` steps."""
        table, horizon = new_cost_to_go(self.arrays), self._horizon()
        if not len(table.pairs):
            self.proved, self.lower_bound = True, math.inf
            return
        costs = self._step_bounds(table, horizon)
        if costs is None:
            return
        by_step, rows = self._bounds_by_step(costs, horizon), 0
        for key in range(0, len(table.row_of), _KEYS_A_SLICE):
            if self._must_stop:
                return
            rows = fill_rows(table, by_step, key, min(key + _KEYS_A_SLICE, len(table.row_of)), rows)
        self._search(table, costs, horizon, self._pacer.moves + patience)

    @property
    def _must_stop(self) -> bool:
        pacer = self._pacer
        return pacer.spent or pacer.share_spent(pacer.moves, pacer.seconds) > self._until

    def _horizon(self) -> float:
        """No step of a plan worth finding starts later."""
        arrays = self.arrays
        if not arrays.speed:
            return 1.0  # Any: time changes nothing.
        all_gone = float((arrays.window_end - arrays.x).max()) / arrays.speed
        return max(min(self.makespan, all_gone), 1e-3)

    def _step_bounds(self, table: CostToGo, horizon: float) -> StepBounds | None:
        moments, pairs = _MOMENTS if self.arrays.speed else 1, len(table.pairs)
        costs = np.full((moments, pairs, pairs), np.inf, np.float32)
        edges = np.linspace(0, horizon if self.arrays.speed else 0, moments + 1).tolist()
        for moment in range(moments):
            if self._must_stop:
                return None
            fill_step_bounds(
                self._timer, table.pairs, edges[moment], edges[moment + 1], costs[moment]
            )
        # Each of a plan's costs is rounded to float32 once, and again in each sum that it is in.
        costs *= np.float32(1 - (table.steps + 3) * 2.0**-23)
        overlap = (table.pair_keys[:, None] & table.pair_keys & ((1 << table.parts) - 1)) != 0
        costs[:, overlap & (table.steps > 1)] = np.inf
        return costs

    def _bounds_by_step(self, costs: StepBounds, horizon: float) -> StepBounds:
        """Each step's costs, at their least over the times at which it can start."""
        steps, cheapest = self.arrays.steps, costs.min(axis=0)
        if not self.arrays.speed:
            return np.repeat(costs, steps, axis=0)
        # A chain of pairs that may repeat parts takes no longer than a true one.
        before, after = [np.zeros(len(cheapest))], [np.zeros(len(cheapest))]
        for _ in range(steps):
            before.append((cheapest + before[-1]).min(axis=1))
            after.append((cheapest + after[-1][:, None]).min(axis=0))
        edges = np.linspace(0, horizon, len(costs) + 1)[:, None, None]
        by_step = np.empty((steps, *cheapest.shape), np.float32)
        for step in range(steps):
            if self._must_stop:  # The caller then stops too, before it reads the rest.
                break
            rest = cheapest + after[steps - step - 1][:, None]
            possible = (edges[1:] >= before[step]) & (edges[:-1] + rest <= self.makespan)
            possible[1:] &= step > 0
            by_step[step] = costs.min(axis=0, where=possible, initial=np.inf)
        return by_step

    def _search(
        self, table: CostToGo, costs: StepBounds, horizon: float, give_up_at: float
    ) -> None:
        pacer, bounds = self._pacer, first_pair_bounds(table)
        search = new_tree(table, costs, len(costs) / horizon, build_limits(self._station))
        for first in np.argsort(bounds, kind="stable").tolist():
            # Plans that open with a pair already searched are no shorter than the best.
            self.lower_bound = min(float(bounds[first]), self.makespan - TOLERANCE)
            finished = False
            while not finished:
                hopeless = self.makespan == math.inf and pacer.moves > give_up_at
                if (self._must_stop or hopeless) and bounds[first] < self.makespan - TOLERANCE:
                    return
                size = pacer.next_slice(_STEPS_A_SLICE)
                timed, makespan = branch_and_bound(
                    self._timer, table, search, first, self.makespan, size
                )
                pacer.count(timed)
                if makespan < self.makespan:
                    pieces = np.column_stack([search.best["piece_a"], search.best["piece_b"]])
                    self.makespan, self._best = makespan, (table.pairs[search.best["pair"]], pieces)
                    self.improvements += 1
                    pacer.record(makespan, pacer.moves, makespan)
                    pacer.confirm(makespan)
                finished = search.depth[0] < 0
        self.proved = True
        self.lower_bound = self.makespan - TOLERANCE if self.makespan < math.inf else math.inf
