"""Our strongest search: annealing that pairs like steps, and screens moves by a table of legs."""

import math
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from threading import Event
from typing import Annotated

from pydantic import Field

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.solvers.protocol import Budget, MoveCounts, Search
from duoplan.planners.solvers.settings import Reheating
from duoplan.planners.solvers.validated import settings
from duoplan.planners.solvers.warm_up import warm_up
from duoplan.planners.station import Station

Threads = Annotated[int, Field(ge=1, le=256)]
MOVES_A_SECOND = 7_000_000  # Roughly; it sizes work under a budget of moves without a clock.
_TABLE_SHARE = 0.08
_MOVES_A_COOLING_A_PART_SQUARED = 500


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


def nominal_seconds(budget: Budget) -> float:
    return min(budget.seconds or math.inf, (budget.moves or math.inf) / MOVES_A_SECOND)


def _search(station: Station, seed: int, budget: Budget, stop: Event) -> Search:
    from duoplan.planners.lanes.loop import advance_in_lanes, build_lanes
    from duoplan.planners.solvers.walking import Walker

    walker = Walker(station, seed, budget, stop=stop)
    lanes = build_lanes(walker.timing, walker.walk, _TABLE_SHARE * nominal_seconds(budget))
    # Past this many moves, cooling again from the top gains more than cooling more slowly.
    enough = _MOVES_A_COOLING_A_PART_SQUARED * len(station.parts) ** 2
    reheats = min(int(nominal_seconds(budget) * MOVES_A_SECOND / enough) - 1, 1000)
    schedule = Reheating(start=0.2, end=0.004, reheats=max(reheats, 0), decay=1)
    return walker.run(
        partial(advance_in_lanes, walker.timing, lanes, walker.rng, walker.walk), schedule
    )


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
