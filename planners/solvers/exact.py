"""A proof of the optimum, for stations of up to about 22 parts."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import ClassVar

from duoplan.planners.errors import NoFeasiblePlanError, NotApplicableError
from duoplan.planners.evaluator import evaluate
from duoplan.planners.solvers.pacing import Pacer
from duoplan.planners.solvers.protocol import Budget, MoveCounts, Search
from duoplan.planners.solvers.tandem import Tandem
from duoplan.planners.solvers.validated import Count, settings
from duoplan.planners.solvers.warm_up import warm_up
from duoplan.planners.station import Station

MOST_PARTS = 30
_FIRST_MOVES_A_PART_SQUARED = 1500


@settings
class Exact:
    """Out of time or memory, it returns its best plan without a proof."""

    default_budget: ClassVar[Budget] = Budget(seconds=120)
    counts_moves: ClassVar[bool] = False
    uses_seed: ClassVar[bool] = False
    states_bound: ClassVar[bool] = True

    memory_mb: Count = 1600
    """For the proof's tables."""

    def prepare(self, station: Station) -> None:
        if len(station.parts) > MOST_PARTS:
            raise NotApplicableError(
                f"the station has {len(station.parts):,} parts, and exact takes at most "
                f"{MOST_PARTS}; use solver=auto"
            )
        warm_up(Exact)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        from duoplan.planners.kernels.precise import to_plan
        from duoplan.planners.proofs.prover import Prover
        from duoplan.planners.solvers.starts import no_feasible_plan

        pacer, first = Pacer(budget, steps=station.zones.steps), None
        with suppress(NoFeasiblePlanError):
            moves = _FIRST_MOVES_A_PART_SQUARED * len(station.parts) ** 2
            share = Budget(
                moves=min(moves, math.ceil((budget.moves or 2 * moves) * 0.6)),
                seconds=budget.seconds,
            )
            first = Tandem().search(station, seed=seed, budget=share)
            pacer.moves, pacer.trace = first.moves, list(first.trace)
        searched = pacer.moves
        prover = Prover(
            station, evaluate(station, first.plan).makespan if first else math.inf, pacer
        )
        if self.proof_seconds(station) < math.inf:
            prover.run()
        if prover.order is not None:
            best = Search(to_plan(station, prover.cell, prover.order))
        elif first:
            best = first
        else:
            raise no_feasible_plan(pacer.moves, proved=prover.proved)
        proof = MoveCounts(pacer.moves - searched, prover.improvements, prover.improvements)
        return replace(
            best,
            moves=pacer.moves,
            trace=tuple(pacer.trace),
            move_counts={**(first.move_counts if first else {}), "proof_step": proof},
            lower_bound=prover.lower_bound or None,
            proved=prover.proved,
        )

    def proof_seconds(self, station: Station) -> float:
        """A rough estimate that depends on the station alone; infinite if memory would not do."""
        from duoplan.planners.kernels.cell import build_cell
        from duoplan.planners.proofs.prover import proof_needs

        if len(station.parts) > MOST_PARTS:
            return math.inf
        memory, seconds = proof_needs(build_cell(station))
        return seconds if memory <= self.memory_mb << 20 else math.inf
