"""Driving a compiled walk: its start, its temperature, its slices of the budget, and its answer."""

import math
from collections.abc import Callable
from functools import cached_property, lru_cache
from threading import Event

from duoplan.planners.kernels.guard import Guard, build_guard
from duoplan.planners.kernels.model.arrays import with_steps
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.annealing import Walk, hand_over, new_walk, start_walk
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import Draft, snapshot
from duoplan.planners.kernels.walk.moves import KINDS
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.kernels.walk.sampling import temperature_scale
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.penalty import Penalty
from duoplan.planners.search.protocol import Budget, MoveCounts, Search
from duoplan.planners.search.records import Records
from duoplan.planners.search.starts import StartFinder, extra_steps_of

Advance = Callable[[int], bool]
"""Tries so many moves, and says whether any move exists."""
TemperatureAt = Callable[[float], float]
"""The temperature, in seconds, when that share of the budget is spent."""

MOST_MOVES_A_SLICE = 32_768
_MOST_MOVES_IN_ORDER = 5000  # They are slower, and a short cooling still needs many slices.
LENGTHS_KEPT = 4
"""A walk that changes its number of steps keeps its arrays for so many."""


class Driver:
    def __init__(
        self,
        station: Station,
        seed: int,
        budget: Budget,
        *,
        searched: bool = False,
        extra_steps: int | None = None,
        start: Plan | None = None,
        stop: Event | None = None,
    ) -> None:
        self._station, self._searched, self.rng = station, searched, new_rng(seed)
        self.pacer = Pacer(budget, steps=station.zones.steps, stop=stop)
        finder = StartFinder(
            station, self.rng, self.pacer, extra_steps_of(station, start, extra_steps)
        )
        self.tables, draft = finder.find(searched=searched, given=start)
        self.guard = finder.guard
        self.walk = start_walk(self.tables, self.guard, draft)
        self._records = Records(station, self.tables.arrays, self.pacer)
        self._records.add(draft)
        self._recorded = math.inf
        self._record_best()
        self._for_length = lru_cache(LENGTHS_KEPT)(self._for_new_length)
        self._spent_before = 0.0
        """The share of the budget that went into the start and the tables."""

    @property
    def best(self) -> Draft:
        self._record_best()
        return self._records.latest

    def hand_over(self, draft: Draft, to_beat: float = math.inf) -> None:
        """As the walk's own does, for a draft of any length. `tables` and `walk` may change."""
        if len(draft.order) != self.tables.arrays.steps:
            self._record_best()
            self.tables, self.walk = self._for_length(len(draft.order))
            self.walk.confirmed.order[:], self.walk.confirmed.workpieces[:] = draft[:2]
        hand_over(self.walk, draft, to_beat)

    def _for_new_length(self, steps: int) -> tuple[Tables, Walk]:
        arrays = with_steps(self._station, self.tables.arrays, steps)
        walk = new_walk(arrays, searched=self._searched)
        walk = walk._replace(state=self.walk.state, counts=self.walk.counts)
        return self.tables._replace(arrays=arrays), walk

    def _record_best(self) -> None:
        if (best := float(self.walk.state[0]["best"])) < self._recorded:
            self._recorded = best
            self._records.add(self.walk.best, best)

    @cached_property
    def scale(self) -> float:
        """The seconds of a relative temperature of 1."""
        return temperature_scale(self.tables)

    def progress(self, ahead: int = 0) -> float:
        """The share of the walk's own budget that will be spent after `ahead` more moves."""
        spent = self._spent_before
        return max(self.pacer.progress(ahead) - spent, 0.0) / max(1 - spent, 1e-9)

    def cooling(self, temperature: Callable[[float], float], *, relative: bool) -> TemperatureAt:
        scale = self.scale if relative else 1.0
        return lambda progress: scale * temperature(progress)

    def run(
        self, advance: Advance, cooling: TemperatureAt, *, patience: int | None = None
    ) -> Search:
        """Advance by slices until the budget ends. The `cooling` is for the trace."""
        pacer, state = self.pacer, self.walk.state[0]
        state["moves"] = state["best_at"] = repairs = pacer.moves
        self._spent_before = pacer.share_spent(repairs, pacer.seconds)
        penalty = Penalty(self.walk, ordered=self.tables.arrays.ordered) if self.guard else None
        most = _MOST_MOVES_IN_ORDER if self.tables.arrays.ordered else MOST_MOVES_A_SLICE
        movable = True
        while True:
            best_at = int(state["best_at"])
            self._record_best()
            temperature = cooling(self.progress())
            pacer.record(float(state["best"]), best_at, float(state["current"]), temperature)
            patience_left = best_at + patience - pacer.moves if patience else most
            if pacer.spent or not movable or patience_left <= 0:
                return self._answer(repairs)
            if penalty and penalty.adapt(self.walk):
                self.hand_over(self.best)
            elif self.tables.arrays.ordered and not self._searched:
                self._choose_workpieces_afresh()
            movable = advance(pacer.next_slice(min(most, patience_left)))
            pacer.count(int(state["moves"]) - pacer.moves)

    def _choose_workpieces_afresh(self) -> None:
        """Moves change the workpieces of a few steps, and so cannot shift a long chain of parts."""
        afresh = snapshot(self.walk.confirmed)
        if safe_makespan(self.tables, self._spare_guard, afresh) < self.walk.starts[-1]:
            self.hand_over(afresh)

    @cached_property
    def _spare_guard(self) -> Guard | None:
        """The walk's own must keep the ledger of the walk's plan."""
        return build_guard(self.tables.arrays, self._station.precedence)

    def _answer(self, repairs: int) -> Search:
        counts = {
            kind: MoveCounts(*row)
            for kind, row in zip(KINDS, self.walk.counts.tolist(), strict=True)
        }
        if not self._searched:
            del counts["workpiece"]
        if repairs:
            counts["repair"] = MoveCounts(repairs, 0, 0)
        plan = self._records.best_plan()
        return Search(plan, self.pacer.moves, tuple(self.pacer.trace), counts)
