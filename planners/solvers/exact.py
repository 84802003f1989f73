"""A proof of the optimum, for stations of up to about 22 parts."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import ClassVar

from duoplan.planners.errors import NoFeasiblePlanError, NotApplicableError
from duoplan.planners.kernels.arrays import build_arrays
from duoplan.planners.kernels.precise_timing import to_plan
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import Count, settings
from duoplan.planners.proofs.prover import Prover, proof_needs
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import Abilities, Budget, MoveCounts, Search
from duoplan.planners.search.starts import no_feasible_plan
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.solvers.tandem import Tandem

MOST_PARTS = 30
_FIRST_MOVES_A_PART_SQUARED = 1500


@settings
class Exact:
    """Out of time or memory, it returns its best plan without a proof."""

    abilities: ClassVar[Abilities] = Abilities(
        default_budget=Budget(seconds=120), counts_moves=False, uses_seed=False, states_bound=True
    )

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
        proof_fits = self.proof_seconds(station) < math.inf
        return self.attempt(station, seed, budget, proof_fits=proof_fits)

    def attempt(self, station: Station, seed: int, budget: Budget, *, proof_fits: bool) -> Search:
        """Find a plan to beat, and then prove the optimum if the proof's tables fit in memory."""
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
        if proof_fits:
            prover.run()
        if prover.order is not None:
            best = Search(to_plan(station, prover.arrays, prover.order))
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

        if len(station.parts) > MOST_PARTS:
            return math.inf
        memory, seconds = proof_needs(build_arrays(station))
        return seconds if memory <= self.memory_mb << 20 else math.inf
