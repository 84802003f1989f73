"""Every order, and so the optimum."""

import math
from collections import Counter
from typing import ClassVar

from duoplan.planners.errors import NotApplicableError
from duoplan.planners.kernels.arrays import build_arrays
from duoplan.planners.kernels.enumeration import enumerate_orders, start_enumeration
from duoplan.planners.kernels.precise_timing import to_plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import Count, settings
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import Abilities, Budget, MoveCounts, Search
from duoplan.planners.search.starts import no_feasible_plan
from duoplan.planners.search.warm_up import warm_up

_MOST_ORDERS_A_SLICE = 2000


@settings
class Exhaustive:
    """Stopped by a budget of seconds, it returns its best plan without a proof."""

    abilities: ClassVar[Abilities] = Abilities(
        default_budget=Budget(), counts_moves=False, uses_seed=False
    )

    max_orders: Count = 20_000_000

    def prepare(self, station: Station) -> None:
        digits = log10_orders(station)
        if digits > math.log10(self.max_orders) + 1e-9:
            raise NotApplicableError(
                f"the station has about {10 ** (digits % 1):.2f}e{int(digits)} orders, and "
                f"exhaustive search takes at most {self.max_orders:,} (solver.max_orders)"
            )
        warm_up(Exhaustive)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:

        pacer = Pacer(budget, steps=station.zones.steps)
        arrays = build_arrays(station)
        state = start_enumeration(arrays)
        makespan, records = math.inf, 0
        while not (state.finished[0] or (pacer.moves and pacer.spent)):
            size, before = pacer.next_slice(_MOST_ORDERS_A_SLICE), pacer.moves
            timed, makespan, found_at, last, improving = enumerate_orders(
                arrays, state, makespan, size
            )
            pacer.count(timed)
            pacer.record(makespan, before + found_at, last)
            records += improving
        proved = bool(state.finished[0])
        if makespan == math.inf:
            raise no_feasible_plan(pacer.moves, proved=proved)
        return Search(
            plan=to_plan(station, arrays, state.best_slots.reshape(-1, 2)),
            moves=pacer.moves,
            trace=tuple(pacer.trace),
            move_counts={"next_order": MoveCounts(pacer.moves, records, records)},
            proved=proved,
        )


def log10_orders(station: Station) -> float:
    """How many orders obey rules 1 to 4, as a logarithm because a large station has too many."""
    zones, steps = station.zones, station.zones.steps
    kinds = Counter(zip(zones.can_take["A"], zones.can_take["B"], zones.shared, strict=True))
    either = kinds[True, True, True]
    if zones.gap is None:
        return _log_arrangements(steps, steps) + either * math.log10(2)
    terms = []
    for to_a in range(either + 1):
        shared_a = kinds[True, False, True] + to_a
        shared_b = kinds[False, True, True] + either - to_a
        # Shared parts get a step each; then each arm's own parts fill its free slots.
        terms.append(
            _log_arrangements(either, to_a)
            - _log_arrangements(to_a, to_a)
            + _log_arrangements(steps, shared_a + shared_b)
            + _log_arrangements(steps - shared_a, kinds[True, False, False])
            + _log_arrangements(steps - shared_b, kinds[False, True, False])
        )
    largest = max(terms)
    return largest + math.log10(sum(10 ** (term - largest) for term in terms))


def _log_arrangements(places: int, things: int) -> float:
    if things > places:
        return -math.inf
    return (math.lgamma(places + 1) - math.lgamma(places - things + 1)) / math.log(10)
