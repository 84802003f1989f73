"""The moves that choose the number of steps: a part gets a step of its own, or two steps merge.

They change the length of every array of a walk, so Python makes them, between slices. Each is
timed whole, and accepted by the same rule as any other move.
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
# In a longer plan, one more step is too small a change to need a cooling of its own.
_SHORT_PLAN = 8


class StepMoves:
    def __init__(self, station: Station, driver: Driver) -> None:
        self._driver, self._random = driver, numpy_generator(driver.rng)
        self._counts = range(station.zones.steps, most_steps(station)[0] + 1)
        self._start = driver.best
        self._credit, self._fewest = 0.0, self._counts[0]
        self.counts = MoveCounts(0, 0, 0)
        longest = with_steps(station, driver.tables.arrays, self._counts[-1])
        self.tables_of_longest = driver.tables._replace(arrays=longest)

    def begin_cooling(self, *, explores: bool) -> None:
        """It begins with the fewest steps known to be legal, as splitting is easier than merging.

        One that `explores` keeps a step more than the best plan has. A new step pays only once the
        others have made use of it, and by then it would have been merged.
        """
        best = self._driver.best
        shortest = min(best, self._start, key=lambda draft: len(draft.order))
        if len(shortest.order) != self._driver.tables.arrays.steps:
            self._driver.hand_over(shortest)
        is_longer = explores and len(best.order) <= _SHORT_PLAN
        self._fewest = len(best.order) + 1 if is_longer else self._counts[0]

    def try_some(self, moves: int, temperature: float) -> int:
        """Their share of a slice of so many moves. Returns how many it tried."""
        driver, state = self._driver, self._driver.walk.state[0]
        self._credit += _SHARE_OF_TIME * moves / (_OVERHEAD + driver.tables.arrays.steps)
        if not (due := min(int(self._credit), moves - 1)):
            return 0
        self._credit -= due
        if state["batched"]:
            close_batch(driver.tables, driver.guard, driver.walk)
        held, cost, before = snapshot(driver.walk.confirmed), float(state["current"]), self.counts
        for _ in range(due):
            if other := self._resized(held):
                state["moves"] += 1
                is_forced = len(held.order) < self._fewest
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
        if steps > self._fewest and self._random.integers(2):
            return merged(arrays, draft, 1, self._random)
        return ejected(arrays, draft, self._random) if steps + 1 in self._counts else None
