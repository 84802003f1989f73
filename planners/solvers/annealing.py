"""The paper's simulated annealing and simple descent."""

from typing import Annotated

import numpy as np
from pydantic import Field

from duoplan.planners.solvers.pacing import Pacer
from duoplan.planners.solvers.protocol import Budget, MoveCounts, Search
from duoplan.planners.solvers.settings import Geometric, Mix, Schedule, Workpieces
from duoplan.planners.solvers.validated import Count, settings
from duoplan.planners.solvers.warm_up import warm_up
from duoplan.planners.station import Station

_MOST_MOVES_A_SLICE = 16_384


@settings
class Descent:
    """Accepts only the moves that improve the plan."""

    workpieces: Workpieces = "optimal"
    workpiece_share: Annotated[float, Field(ge=0, lt=1)] = 0.3
    """With searched workpieces, the share of moves that change one."""
    patience: Count | None = None
    """Stop after so many moves without a new best plan."""
    mix: Mix = Field(default_factory=Mix)

    def prepare(self, station: Station) -> None:
        warm_up(Annealing)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        return self._walk(station, seed, budget, schedule=None)

    def _walk(
        self, station: Station, seed: int, budget: Budget, schedule: Schedule | None
    ) -> Search:
        from duoplan.planners.kernels import cell, moves, precise, rng, sampling, timing, walk
        from duoplan.planners.solvers.starts import feasible_start

        pacer = Pacer(budget, steps=station.zones.steps)
        tables, random = timing.build_timing(cell.build_cell(station)), rng.new_rng(seed)
        searched = self.workpieces == "searched"
        scale = (
            sampling.temperature_scale(tables) if schedule and schedule.unit == "relative" else 1
        )

        def temperature(ahead: int) -> float:
            return scale * schedule.temperature(pacer.progress(ahead)) if schedule else 0.0

        path = walk.start_walk(tables, feasible_start(tables, random, pacer, searched=searched))
        state, weights = path.state[0], self._weights()
        state["moves"] = state["best_at"] = pacer.moves
        patience, movable = self.patience or 2**62, True
        while True:
            best_at = int(state["best_at"])
            pacer.record(float(state["best"]), best_at, float(state["current"]), temperature(0))
            patience_left = best_at + patience - pacer.moves
            if pacer.spent or not movable or patience_left <= 0:
                break
            size = pacer.next_slice(min(_MOST_MOVES_A_SLICE, patience_left))
            cooling = temperature(0), temperature(size)
            movable = walk.advance(
                tables, random, path, weights, self.mix.block_length, size, cooling
            )
            pacer.count(int(state["moves"]) - pacer.moves)

        workpieces = path.best.workpieces if searched else None
        counts = zip(moves.KINDS, path.counts.tolist(), strict=True)
        return Search(
            plan=precise.to_plan(station, tables.cell, path.best.order, workpieces),
            moves=pacer.moves,
            trace=tuple(pacer.trace),
            move_counts={
                kind: MoveCounts(*row) for kind, row in counts if searched or kind != "workpiece"
            },
        )

    def _weights(self) -> np.ndarray:
        share = self.workpiece_share if self.workpieces == "searched" else 0.0
        exchanges = np.array([self.mix.two_element, self.mix.four_element, self.mix.block], float)
        return np.append(exchanges / exchanges.sum() * (1 - share), share)


@settings
class Annealing(Descent):
    """Accepts a worse plan with probability exp(−ΔE/T), as T falls."""

    schedule: Schedule = Field(default_factory=Geometric)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        return self._walk(station, seed, budget, self.schedule)
