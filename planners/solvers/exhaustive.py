"""Every order, and so the optimum."""

import math
from collections import Counter
from typing import ClassVar

from duoplan.planners.errors import NotApplicableError
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.plans import to_plan
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.kernels.ordering.limits import build_limits
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import ExtraSteps, step_counts
from duoplan.planners.model.validation import Count, settings
from duoplan.planners.proofs.enumeration import enumerate_orders, start_enumeration
from duoplan.planners.search.failures import refuse_if_hopeless
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import Abilities, Budget, MoveCounts, Search
from duoplan.planners.search.starts import explained_failure
from duoplan.planners.search.warm_up import warm_up

_MOST_ORDERS_A_SLICE = 2000


@settings
class Exhaustive:
    """Stopped by a budget of seconds, it returns its best plan without a proof."""

    abilities: ClassVar[Abilities] = Abilities(
        default_budget=Budget(), counts_moves=False, uses_seed=False
    )

    max_orders: Count = 20_000_000
    extra_steps: ExtraSteps = None

    def prepare(self, station: Station) -> None:
        if not self._takes(station, steps := step_counts(station, self.extra_steps)[0]):
            digits = log10_orders(station, steps)
            raise NotApplicableError(
                f"the station has {'up to' if self.extra_steps else 'about'} "
                f"{10 ** (digits % 1):.2f}e{int(digits)} orders, and "
                f"exhaustive search takes at most {self.max_orders:,} (solver.max_orders)"
            )
        warm_up(Exhaustive, station)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        pacer, counts = (
            Pacer(budget, steps=station.zones.steps),
            step_counts(station, self.extra_steps),
        )
        refuse_if_hopeless(station)
        for steps in counts:
            search, finished = _enumerate(station, steps, pacer)
            if search:
                return search
            if not finished or pacer.spent or not self._takes(station, steps + 1):
                break
        raise explained_failure(station, range(counts[0], steps + 1), pacer.moves, proved=finished)

    def _takes(self, station: Station, steps: int) -> bool:
        return log10_orders(station, steps) <= math.log10(self.max_orders) + 1e-9


def _enumerate(station: Station, steps: int, pacer: Pacer) -> tuple[Search | None, bool]:
    """The best plan of so many steps, if there is one, and whether every order was timed."""
    timer = precise_timer(build_arrays(station, steps))
    state = start_enumeration(timer.arrays, build_limits(station))
    makespan, records = math.inf, 0
    while not (state.finished[0] or (pacer.moves and pacer.spent)):
        size, before = pacer.next_slice(_MOST_ORDERS_A_SLICE), pacer.moves
        timed, makespan, found_at, last, improving = enumerate_orders(timer, state, makespan, size)
        pacer.count(timed)
        pacer.record(makespan, before + found_at, last)
        pacer.confirm(makespan)
        records += improving
    finished = bool(state.finished[0])
    if makespan == math.inf:
        return None, finished
    search = Search(
        plan=to_plan(station, state.best.order, state.best.workpieces),
        moves=pacer.moves,
        trace=tuple(pacer.trace),
        move_counts={"next_order": MoveCounts(pacer.moves, records, records)},
        proved=finished,
    )
    return search, finished


def log10_orders(station: Station, steps: int | None = None) -> float:
    """How many orders obey rules 1 to 4, as a logarithm because a large station has too many.

    With more than the fewest steps it is an upper bound, as it lets steps stay empty.
    """
    zones, steps = station.zones, steps or station.zones.steps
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
