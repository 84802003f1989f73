"""A proof of the optimum, for stations of up to about 22 parts."""

import math
from typing import ClassVar

from duoplan.planners.errors import NoFeasiblePlanError, NotApplicableError
from duoplan.planners.kernels.arrays import build_arrays
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import ExtraSteps, step_counts
from duoplan.planners.model.validation import Count, settings
from duoplan.planners.proofs.prover import Prover, proof_needs
from duoplan.planners.search.failures import refuse_if_hopeless
from duoplan.planners.search.pacing import Pacer, nominal_seconds
from duoplan.planners.search.protocol import Abilities, Budget, MoveCounts, Search
from duoplan.planners.search.starts import explained_failure
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.solvers.tandem import Tandem

MOST_PARTS = 30
_FIRST_MOVES_A_PART_SQUARED = 1500
MOVES_A_SECOND = 2_500_000  # A proof's tables count no moves, so it is given this rate.
# Of the budget, for looking for a plan with fewer steps than `tandem` needed.
_FEWER_STEPS_SHARE, _PROOF_STEPS_A_SECOND = 0.25, 100_000


@settings
class Exact:
    """Out of time or memory, it returns its best plan without a proof."""

    abilities: ClassVar[Abilities] = Abilities(
        default_budget=Budget(seconds=120), counts_moves=False, uses_seed=False, states_bound=True
    )

    memory_mb: Count = 1600
    """For the proof's tables."""
    extra_steps: ExtraSteps = None

    def prepare(self, station: Station) -> None:
        if len(station.parts) > MOST_PARTS:
            raise NotApplicableError(
                f"the station has {len(station.parts):,} parts, and exact takes at most "
                f"{MOST_PARTS}; use solver=auto"
            )
        warm_up(Exact, station)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        return self.attempt(station, seed, budget, affordable=math.inf)

    def attempt(self, station: Station, seed: int, budget: Budget, *, affordable: float) -> Search:
        """Find a plan to beat, and prove the optimum if the tables' seconds are `affordable`."""
        pacer = Pacer(budget, steps=station.zones.steps)
        counts = step_counts(station, self.extra_steps)
        refuse_if_hopeless(station)
        first = failure = None
        try:
            first = self._first_search(station, seed, budget)
        except NoFeasiblePlanError as error:
            failure = error
        else:
            pacer.moves, pacer.trace = first.moves, list(first.trace)
            counts = range(counts[0], len(first.plan.steps) + 1)
        searched, ruled_out = pacer.moves, 0
        spare = _FEWER_STEPS_SHARE * nominal_seconds(budget, MOVES_A_SECOND)
        spare /= max(len(counts) - 1, 1)
        for steps in counts:
            rival = first if steps == counts[-1] else None
            to_beat = time_plan(station, rival.plan).makespan if rival else math.inf
            prover = Prover(station, to_beat, pacer, steps)
            # With no plan in hand there is nothing to save time for, but under rule 6 one number
            # of steps could take it all.
            unhurried = steps == counts[-1] or not first
            if self.proof_seconds(station, steps) < min(
                math.inf if unhurried else spare, affordable
            ):
                patient = steps == counts[-1] or not (first or station.arms.apart)
                prover.run(patience=math.inf if patient else spare * _PROOF_STEPS_A_SECOND)
            if plan := prover.plan() or (rival and rival.plan):
                break
            ruled_out += prover.proved and ruled_out == steps - counts[0]
        else:
            if failure and not ruled_out:
                raise failure
            raise explained_failure(station, counts[:ruled_out], pacer.moves, proved=True)
        proof = MoveCounts(pacer.moves - searched, prover.improvements, prover.improvements)
        return Search(
            plan=plan,
            moves=pacer.moves,
            # The first search's makespans say nothing of a plan with fewer steps.
            trace=tuple(point for point in pacer.trace if rival or point.moves > searched),
            move_counts={**(first.move_counts if first else {}), "proof_step": proof},
            lower_bound=prover.lower_bound or None,
            proved=prover.proved,
        )

    def _first_search(self, station: Station, seed: int, budget: Budget) -> Search:
        moves = _FIRST_MOVES_A_PART_SQUARED * len(station.parts) ** 2
        share = Budget(
            moves=min(moves, math.ceil((budget.moves or 2 * moves) * 0.6)), seconds=budget.seconds
        )
        return Tandem(extra_steps=self.extra_steps).search(station, seed=seed, budget=share)

    def proof_seconds(self, station: Station, steps: int | None = None) -> float:
        """A rough estimate that needs no clock; infinite if memory would not do."""
        if len(station.parts) > MOST_PARTS:
            return math.inf
        steps = steps or step_counts(station, self.extra_steps)[0]
        memory, seconds = proof_needs(build_arrays(station, steps))
        return seconds if memory <= self.memory_mb << 20 else math.inf
