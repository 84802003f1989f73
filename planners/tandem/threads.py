"""A whole `tandem` search, on one thread or on several that compare their plans as they go."""

import math
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from threading import Event
from typing import NamedTuple

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.kernels.walk.drafts import Draft, snapshot
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import chooses_steps, step_counts
from duoplan.planners.search import rates
from duoplan.planners.search.driver import Driver
from duoplan.planners.search.pacing import nominal_seconds
from duoplan.planners.search.protocol import Budget, MoveCounts, Search
from duoplan.planners.search.starts import extra_steps_of
from duoplan.planners.tandem.annealer import build_annealer
from duoplan.planners.tandem.course import plan_course
from duoplan.planners.tandem.lockstep import in_lockstep
from duoplan.planners.tandem.settings import TandemSettings
from duoplan.planners.tandem.step_moves import StepMoves
from duoplan.planners.tandem.tempering import Tempering

TABLE_SHARE = 0.08
"""Of the budget, for building the table of arrivals."""
_MEETINGS = 24


class _Report(NamedTuple):
    makespan: float
    draft: Draft | None
    reached: bool = False
    """Whether the thread has left with a plan that meets the target."""


class _Attendee:
    """Meets the other threads at fixed shares of the budget, so that a budget of moves repeats.

    There, each of the worse half goes on from the plan of one of the better half.
    """

    def __init__(
        self, reports: list[list[Future[_Report]]], thread: int, chooses_steps: bool
    ) -> None:
        self._reports, self._thread, self._attended = reports, thread, 0
        self._chooses_steps = chooses_steps

    def attend(self, driver: Driver) -> None:
        while self._attended < min(int(driver.pacer.progress() * _MEETINGS), len(self._reports)):
            meeting, walk = self._reports[self._attended], driver.walk
            mine = _Report(float(walk.state[0]["current"]), snapshot(walk.confirmed))
            meeting[self._thread].set_result(mine)
            self._attended += 1
            reports = [future.result() for future in meeting]
            driver.pacer.is_reached |= any(report.reached for report in reports)
            peers = [report for report in reports if self._is_peer(report, len(walk.durations))]
            peers.sort(key=lambda report: report.makespan)
            behind = next(place for place, report in enumerate(peers) if report is mine)
            if (better := peers[len(peers) - 1 - behind]).makespan < mine.makespan and better.draft:
                driver.hand_over(better.draft)

    def _is_peer(self, report: _Report, steps: int) -> bool:
        return bool(report.draft and (self._chooses_steps or len(report.draft.order) == steps))

    def leave(self, *, reached: bool) -> None:
        for meeting in self._reports[self._attended :]:
            meeting[self._thread].set_result(_Report(math.inf, None, reached))
        self._attended = len(self._reports)


def search_in_threads(
    station: Station, seed: int, budget: Budget, settings: TandemSettings, start: Plan | None
) -> Search:
    stop, threads = Event(), min(settings.threads, budget.moves or settings.threads)
    extra_steps = extra_steps_of(station, start, settings.extra_steps)
    counts, chooses = step_counts(station, extra_steps), chooses_steps(station, extra_steps)
    share = replace(budget, moves=budget.moves and budget.moves // threads)
    reports = [
        [Future[_Report]() for _ in range(threads)] for _ in range(_MEETINGS * (threads > 1))
    ]

    def search(thread: int) -> Search:
        attendee, driver = _Attendee(reports, thread, chooses), None
        try:
            threads_seed = seed + (thread << 64)
            driver = Driver(
                station,
                threads_seed,
                share,
                extra_steps=settings.extra_steps,
                start=start,
                stop=stop,
            )
            # Even a search that wants the fewest steps may do without those that its start added.
            tried = counts if chooses else range(counts[0], len(driver.best.order) + 1)
            step_moves = StepMoves(station, driver, tried) if len(tried) > 1 else None
            return _search(driver, share, settings, attendee, step_moves, is_warm=start is not None)
        finally:
            attendee.leave(reached=bool(driver and driver.pacer.is_reached))

    if threads == 1:
        return search(0)
    with ThreadPoolExecutor(threads) as pool:
        try:
            futures, searches = [pool.submit(search, thread) for thread in range(threads)], []
            for future in futures:
                with suppress(NoFeasiblePlanError):
                    searches.append(future.result())
        finally:
            stop.set()
    return _best_of(searches, chooses) if searches else futures[0].result()


def added_counts(searches: Sequence[Search]) -> dict[str, MoveCounts]:
    counts: dict[str, MoveCounts] = {}
    for search in searches:
        for kind, more in search.move_counts.items():
            counts[kind] = MoveCounts(
                *map(sum, zip(more, counts.get(kind, (0, 0, 0)), strict=True))
            )
    return counts


def _search(
    driver: Driver,
    budget: Budget,
    settings: TandemSettings,
    attendee: _Attendee,
    step_moves: StepMoves | None,
    *,
    is_warm: bool,
) -> Search:
    rate = rates.TANDEM_IN_ORDER if driver.tables.arrays.ordered else rates.TANDEM
    seconds = nominal_seconds(budget, rate)
    tables = step_moves.tables_of_longest if step_moves else driver.tables
    annealer = build_annealer(tables, driver.walk, settings, TABLE_SHARE * seconds)
    if paired := None if is_warm else in_lockstep(driver):
        driver.hand_over(paired)
    course = plan_course(
        settings,
        tables.arrays.parts,
        seconds * rate,
        is_warm=is_warm,
        is_paired=paired is not None,
        chooses_steps=step_moves is not None,
    )
    tempering = Tempering(driver, annealer, course, settings.ladder, step_moves)

    def advance(moves: int) -> bool:
        attendee.attend(driver)
        return tempering.advance(moves)

    search = driver.run(advance, driver.cooling(course.temperature, relative=True))
    if not step_moves:
        return search
    return replace(search, move_counts={**search.move_counts, "steps": step_moves.counts})


def _best_of(searches: list[Search], chooses: bool) -> Search:
    """The best search, with the work of them all. Unless it `chooses` them, fewer steps win."""
    best = min(
        searches, key=lambda search: (chooses or len(search.plan.steps), search.trace[-1].best)
    )
    moves = sum(search.moves for search in searches)
    trace = tuple(p._replace(moves=p.moves * moves // max(best.moves, 1)) for p in best.trace)
    return replace(best, moves=moves, trace=trace, move_counts=added_counts(searches))
