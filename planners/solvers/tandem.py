"""Our strongest search: annealing with a vectorised cost, more moves, and parallel tempering."""

import math
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from threading import Event
from typing import Annotated

from pydantic import Field

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.solvers.protocol import Budget, MoveCounts, Search
from duoplan.planners.solvers.validated import settings
from duoplan.planners.solvers.warm_up import warm_up
from duoplan.planners.station import Station

Threads = Annotated[int, Field(ge=1, le=256)]
_MOVES_A_SECOND = 6_000_000
_TABLE_SHARE = 0.08


@settings
class Tandem:
    threads: Threads = 1
    """So many independent searches, which share a budget of moves. The best plan wins."""

    def prepare(self, station: Station) -> None:
        warm_up(Tandem)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        stop = Event()
        threads = min(self.threads, budget.moves or self.threads)
        if threads == 1:
            return _search(station, seed, budget, stop)
        share = replace(budget, moves=budget.moves and budget.moves // threads)
        with ThreadPoolExecutor(threads) as pool:
            try:
                futures = [
                    pool.submit(_search, station, seed + (thread << 64), share, stop)
                    for thread in range(threads)
                ]
                searches = []
                for future in futures:
                    with suppress(NoFeasiblePlanError):
                        searches.append(future.result())
            finally:
                stop.set()
        return _best_of(searches) if searches else futures[0].result()


def nominal_seconds(budget: Budget, moves_a_second: float) -> float:
    """A budget's worth at a rough rate. It sizes work without a clock, so that a seed repeats."""
    return min(budget.seconds or math.inf, (budget.moves or math.inf) / moves_a_second)


def _search(station: Station, seed: int, budget: Budget, stop: Event) -> Search:
    from duoplan.planners.lanes.loop import build_lanes
    from duoplan.planners.solvers.tempering import Tempering, plateaus_for
    from duoplan.planners.solvers.walking import Walker

    walker = Walker(station, seed, budget, stop=stop)
    seconds = nominal_seconds(budget, _MOVES_A_SECOND)
    lanes = build_lanes(walker.timing, walker.walk, _TABLE_SHARE * seconds)
    schedule = plateaus_for(walker, seconds * _MOVES_A_SECOND)
    return walker.run(Tempering(walker, lanes, schedule).advance, schedule)


def _best_of(searches: list[Search]) -> Search:
    """The best search, with the work of them all."""
    best = min(searches, key=lambda search: search.trace[-1].best)
    moves = sum(search.moves for search in searches)
    counts: dict[str, MoveCounts] = {}
    for search in searches:
        for kind, own in search.move_counts.items():
            counts[kind] = MoveCounts(*map(sum, zip(own, counts.get(kind, (0, 0, 0)), strict=True)))
    trace = tuple(p._replace(moves=p.moves * moves // max(best.moves, 1)) for p in best.trace)
    return replace(best, moves=moves, trace=trace, move_counts=counts)
