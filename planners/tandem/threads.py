"""A whole `tandem` search, on one thread or on several."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from threading import Event

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.station import Station
from duoplan.planners.search.driver import Driver
from duoplan.planners.search.pacing import nominal_seconds
from duoplan.planners.search.protocol import Budget, MoveCounts, Search
from duoplan.planners.tandem.lanes import build_lanes
from duoplan.planners.tandem.settings import TandemSettings
from duoplan.planners.tandem.tempering import Tempering, plateaus_for

_MOVES_A_SECOND = 6_000_000
_TABLE_SHARE = 0.08


def search_in_threads(
    station: Station, seed: int, budget: Budget, settings: TandemSettings
) -> Search:
    stop = Event()
    threads = min(settings.threads, budget.moves or settings.threads)
    if threads == 1:
        return _search(station, seed, budget, settings, stop)
    share = replace(budget, moves=budget.moves and budget.moves // threads)
    with ThreadPoolExecutor(threads) as pool:
        try:
            futures = [
                pool.submit(_search, station, seed + (thread << 64), share, settings, stop)
                for thread in range(threads)
            ]
            searches = []
            for future in futures:
                with suppress(NoFeasiblePlanError):
                    searches.append(future.result())
        finally:
            stop.set()
    return _best_of(searches) if searches else futures[0].result()


def _search(
    station: Station, seed: int, budget: Budget, settings: TandemSettings, stop: Event
) -> Search:
    driver = Driver(station, seed, budget, extra_steps=settings.extra_steps, stop=stop)
    seconds = nominal_seconds(budget, _MOVES_A_SECOND)
    lanes = build_lanes(driver.timing, driver.walk, settings.shares, _TABLE_SHARE * seconds)
    schedule = plateaus_for(driver, settings, seconds * _MOVES_A_SECOND)
    cooling = driver.cooling(schedule.temperature, relative=True)
    return driver.run(Tempering(driver, lanes, schedule, settings.ladder).advance, cooling)


def _best_of(searches: list[Search]) -> Search:
    """The best search, with the work of them all."""
    best = min(searches, key=lambda search: (len(search.plan.steps), search.trace[-1].best))
    moves = sum(search.moves for search in searches)
    counts: dict[str, MoveCounts] = {}
    for search in searches:
        for kind, own in search.move_counts.items():
            counts[kind] = MoveCounts(*map(sum, zip(own, counts.get(kind, (0, 0, 0)), strict=True)))
    trace = tuple(p._replace(moves=p.moves * moves // max(best.moves, 1)) for p in best.trace)
    return replace(best, moves=moves, trace=trace, move_counts=counts)
