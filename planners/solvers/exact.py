"""A proof of the optimum, for stations of up to about 22 parts."""

import math
from dataclasses import replace
from typing import ClassVar, NamedTuple

from duoplan.planners.errors import NoFeasiblePlanError, NotApplicableError
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import ExtraSteps, chooses_steps, step_counts
from duoplan.planners.model.validation import Count, settings
from duoplan.planners.proofs.exact.prover import Prover, proof_needs
from duoplan.planners.search import rates
from duoplan.planners.search.failures import refuse_if_hopeless
from duoplan.planners.search.pacing import Pacer, nominal_seconds, share_of
from duoplan.planners.search.protocol import Abilities, Budget, MoveCounts, Search
from duoplan.planners.search.starts import explained_failure, extra_steps_of
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.tandem.settings import TandemSettings
from duoplan.planners.tandem.threads import added_counts, search_in_threads

MOST_PARTS = 30
_FIRST_MOVES_A_PART_SQUARED = 1500
_FEWER_STEPS_SHARE = 0.25  # Of the budget, for looking for fewer steps than `tandem` needed.
_FIRST_SHARE = 0.6  # Of the budget, at most, for finding a plan to beat.
_PROVING_SHARE = 0.8  # Of the budget of `auto`, where rule 6 or 7 may make a proof endless.


class _Allotment(NamedTuple):
    """What the proofs of one search may spend."""

    pacer: Pacer
    affordable: float
    """The estimated seconds of one proof's tables."""
    until: float
    """The share of the budget at which they stop."""


@settings
class Exact:
    """Out of time, it returns its best plan without a proof. Short of memory, it only searches."""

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

    def search(
        self, station: Station, *, seed: int, budget: Budget, start: Plan | None = None
    ) -> Search:
        return self.attempt(station, seed, budget, start, affordable=math.inf)

    def attempt(
        self,
        station: Station,
        seed: int,
        budget: Budget,
        start: Plan | None = None,
        *,
        affordable: float,
        tandem: TandemSettings | None = None,
    ) -> Search:
        """Find a plan to beat, and prove the optimum if the tables' seconds are `affordable`."""
        pacer = Pacer(budget, steps=station.zones.steps)
        extra_steps = extra_steps_of(station, start, self.extra_steps)
        counts = step_counts(station, extra_steps)
        tandem = replace(tandem or TandemSettings(), extra_steps=extra_steps)
        chooses = chooses_steps(station, extra_steps)
        until = _PROVING_SHARE if station.is_constrained and affordable < math.inf else 1.0
        refuse_if_hopeless(station)
        first: Search | NoFeasiblePlanError
        try:
            first = search_in_threads(station, seed, _first_share(station, budget), tandem, start)
        except NoFeasiblePlanError as error:
            first = error
        else:
            pacer.moves, pacer.trace = first.moves, list(first.trace)
            pacer.confirm(time_plan(station, first.plan).makespan)
            needed = len(first.plan.steps)
            counts = range(needed if chooses else counts[0], needed + 1)
        spare = (
            _FEWER_STEPS_SHARE * nominal_seconds(budget, rates.PROVING) / max(len(counts) - 1, 1)
        )
        allotment = _Allotment(pacer, affordable, until)
        found = self._prove(station, first, counts, allotment, spare)
        if chooses and found.proved:
            found = self._with_other_counts(station, found, allotment)
        if found.proved or pacer.spent or not (budget.moves or budget.seconds):
            return found
        return _continued(station, seed + 1, pacer, tandem, found)

    def _prove(
        self,
        station: Station,
        first: Search | NoFeasiblePlanError,
        counts: range,
        allotment: _Allotment,
        spare: float,
    ) -> Search:
        """With each number of steps in turn, until one has a plan.

        Each number below the first search's has `spare` seconds.
        """
        pacer, affordable, until = allotment
        found, searched, ruled_out = first if isinstance(first, Search) else None, pacer.moves, 0
        for steps in counts:
            rival = found if steps == counts[-1] else None
            to_beat = time_plan(station, rival.plan).makespan if rival else math.inf
            prover = Prover(station, to_beat, pacer, steps, until)
            # With no plan in hand there is nothing to save time for, but under rule 6 one number
            # of steps could take it all.
            unhurried = steps == counts[-1] or not found
            if self.proof_seconds(station, steps) < min(
                math.inf if unhurried else spare, affordable
            ):
                patient = steps == counts[-1] or not (found or station.is_constrained)
                prover.run(patience=math.inf if patient else spare * rates.PROOF_STEPS)
            if plan := prover.plan() or (rival and rival.plan):
                break
            ruled_out += prover.proved and ruled_out == steps - counts[0]
        else:
            if isinstance(first, NoFeasiblePlanError) and not ruled_out:
                raise first
            raise explained_failure(station, counts[:ruled_out], pacer.moves, proved=True)
        proof = MoveCounts(pacer.moves - searched, prover.improvements, prover.improvements)
        return Search(
            plan=plan,
            moves=pacer.moves,
            # The first search's makespans say nothing of a plan with fewer steps.
            trace=tuple(point for point in pacer.trace if rival or point.moves > searched),
            move_counts={**(found.move_counts if found else {}), "proof_step": proof},
            lower_bound=prover.lower_bound or None,
            proved=prover.proved,
        )

    def _with_other_counts(self, station: Station, found: Search, allotment: _Allotment) -> Search:
        """Try to beat a proved plan with each other number of steps, the fewest first."""
        pacer, proved_for = allotment.pacer, [len(found.plan.steps)]
        makespan, improvements = time_plan(station, found.plan).makespan, 0
        for steps in step_counts(station, None):
            if steps in proved_for:
                continue
            seconds_left = pacer.moves_left(rates.PROVING) / rates.PROVING
            if not self.proof_seconds(station, steps) < min(allotment.affordable, seconds_left):
                break
            prover = Prover(station, makespan, pacer, steps, allotment.until)
            prover.run()
            if plan := prover.plan():
                makespan, improvements = prover.makespan, improvements + prover.improvements
                found = replace(
                    found, plan=plan, lower_bound=prover.lower_bound, proved=prover.proved
                )
            if not prover.proved:
                break
            proved_for.append(steps)
        tried, improved, _ = found.move_counts["proof_step"]
        proof = MoveCounts(tried + pacer.moves - found.moves, *[improved + improvements] * 2)
        return replace(
            found,
            moves=pacer.moves,
            trace=(*found.trace, *(point for point in pacer.trace if point.moves > found.moves)),
            move_counts={**found.move_counts, "proof_step": proof},
            proved_for=tuple(sorted(proved_for)),
        )

    def proof_seconds(self, station: Station, steps: int | None = None) -> float:
        """A rough estimate that needs no clock; infinite if memory would not do."""
        if len(station.parts) > MOST_PARTS:
            return math.inf
        steps = steps or step_counts(station, self.extra_steps)[0]
        memory, seconds = proof_needs(build_arrays(station, steps))
        return seconds if memory <= self.memory_mb << 20 else math.inf


def _first_share(station: Station, budget: Budget) -> Budget:
    """So many moves that a seed repeats, unless slow ones could take all of the seconds."""
    moves = _FIRST_MOVES_A_PART_SQUARED * len(station.parts) ** 2
    most = share_of(budget, _FIRST_SHARE)
    may_be_slow = station.is_constrained and not budget.moves
    if may_be_slow and (most.seconds or math.inf) < moves / rates.MENDING:
        return most
    return replace(budget, moves=min(moves, most.moves or moves))


def _continued(
    station: Station, seed: int, pacer: Pacer, tandem: TandemSettings, first: Search
) -> Search:
    """Spend the rest of the budget on searching from the first search's plan, as part of it."""
    try:
        unbound = replace(tandem, extra_steps=None)
        more = search_in_threads(station, seed, pacer.budget_left(), unbound, first.plan)
    except NoFeasiblePlanError:  # The plan is legal by less than a search's margin.
        return first
    began = pacer.seconds - more.trace[-1].seconds
    later = (p._replace(moves=first.moves + p.moves, seconds=began + p.seconds) for p in more.trace)
    return replace(
        first,
        plan=min(first.plan, more.plan, key=lambda plan: time_plan(station, plan).makespan),
        moves=first.moves + more.moves,
        trace=(*first.trace, *later),
        move_counts=added_counts([first, more]),
    )
