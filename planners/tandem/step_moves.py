"""The moves that choose the number of steps: a part gets a step of its own, or two steps merge.

They change the length of every array of a walk, so Python makes them, between slices. Each is
timed whole, and accepted by the same rule as any other move.

A new step often pays only once others have made use of it, and by then it would have been merged.
So some coolings **explore**: they leap to more steps than the best plan has, and keep them while
they are hot. The leap doubles when that gives a new best plan, and halves when it does not.
"""

import math

from duoplan.planners.kernels.model.arrays import with_steps
from duoplan.planners.kernels.walk.annealing import allowance, close_batch
from duoplan.planners.kernels.walk.drafts import Draft, snapshot
from duoplan.planners.kernels.walk.rng import numpy_generator
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import most_steps
from duoplan.planners.search.driver import Driver
from duoplan.planners.search.protocol import MoveCounts
from duoplan.planners.search.resizing import ejected, merged

# One of them takes about as long as so many other moves, and one more for each step.
_OVERHEAD = 200
_SHARE_OF_TIME = 0.1
_FIRST_LEAP = 0.1  # Of the plan's steps. Less would be lost in the luck of a quick cooling.
# A leap times the whole plan for each step that it adds, so a long plan can afford to add few.
_MOST_STEPS_TIMED_IN_A_LEAP = 100_000


class StepMoves:
    def __init__(self, station: Station, driver: Driver) -> None:
        self._driver, self._random = driver, numpy_generator(driver.rng)
        self._counts = range(station.zones.steps, most_steps(station)[0] + 1)
        self._start = driver.best
        self._credit = 0.0
        self._floor = self._floor_that_paid = self._counts[0]
        """With fewer steps than this, every split is accepted."""
        self._leap = math.ceil(_FIRST_LEAP * len(self._start.order))
        self._leapt_from = 0
        """The best plan's steps when a cooling that explores began; 0 in any other."""
        self.counts = MoveCounts(0, 0, 0)
        longest = with_steps(station, driver.tables.arrays, self._counts[-1])
        self.tables_of_longest = driver.tables._replace(arrays=longest)

    @property
    def is_worth_exploring(self) -> bool:
        """Whether there is room for more steps, and no leap to more has just failed."""
        return not self._leap_failed and len(self._driver.best.order) < self._counts[-1]

    @property
    def _leap_failed(self) -> bool:
        """Whether this cooling explores, and the best plan has gained no step in it."""
        return len(self._driver.best.order) <= self._leapt_from

    def begin_cooling(self, *, explores: bool) -> None:
        """Judge the last cooling's leap, if it made one, and set the floor for this one."""
        steps = len(self._driver.best.order)
        if self._leap_failed:
            self._leap = math.ceil(self._leap / 2)
        elif self._leapt_from:
            self._floor_that_paid, self._leap = steps, 2 * self._leap
        self._leapt_from = steps * explores
        self._floor = self._floor_that_paid
        if explores:
            affordable = _MOST_STEPS_TIMED_IN_A_LEAP // steps
            self._floor = min(steps + min(self._leap, affordable), self._counts[-1])
        # Splitting is easier than merging, so it begins with the fewest steps known to be legal.
        shortest = min(self._driver.best, self._start, key=lambda draft: len(draft.order))
        if len(shortest.order) != self._driver.tables.arrays.steps:
            self._driver.hand_over(shortest)

    def release(self) -> None:
        """For the rest of this cooling, any steps may be merged."""
        self._floor = self._counts[0]

    def try_some(self, moves: int, temperature: float) -> int:
        """Their share of a slice of so many moves. Returns how many it tried."""
        driver, state = self._driver, self._driver.walk.state[0]
        missing = max(self._floor - driver.tables.arrays.steps, 0)
        self._credit += _SHARE_OF_TIME * moves / (_OVERHEAD + driver.tables.arrays.steps)
        due, self._credit = int(self._credit), self._credit % 1
        if not (due := min(due + missing, moves - 1)):
            return 0
        if state["batched"]:
            close_batch(driver.tables, driver.guard, driver.walk)
        held, cost, before = snapshot(driver.walk.confirmed), float(state["current"]), self.counts
        for _ in range(due):
            if driver.pacer.spent:  # The pacer sized this slice for moves that are far quicker.
                break
            if other := self._resized(held):
                state["moves"] += 1
                is_forced = len(held.order) < self._floor
                allowed = math.inf if is_forced else allowance(driver.rng, temperature)
                driver.hand_over(other, cost + allowed)
                passes = close_batch(driver.tables, driver.guard, driver.walk)
                tried, accepted, improving = self.counts
                improves = passes and bool(state["current"] < cost)
                self.counts = MoveCounts(tried + 1, accepted + passes, improving + improves)
                if passes:
                    held, cost = snapshot(driver.walk.confirmed), float(state["current"])
        driver.hand_over(held)
        return self.counts.tried - before.tried

    def _resized(self, draft: Draft) -> Draft | None:
        arrays, steps = self._driver.tables.arrays, len(draft.order)
        if steps > self._floor and self._random.integers(2):
            return merged(arrays, draft, 1, self._random)
        return ejected(arrays, draft, self._random) if steps + 1 in self._counts else None
