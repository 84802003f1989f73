"""The moves that choose the number of steps: a part gets a step of its own, or two steps merge.

They change the length of every array of a walk, so Python makes them, between slices. One that
looks good is timed whole, and accepted by the same rule as any other move.

A new step often pays only once others have made use of it, and by then it would have been merged.
So some coolings **explore**: they leap to more steps than the best plan has, and keep them while
they are hot. The leap doubles when that gives a new best plan, and halves when it does not.
"""

import math

from duoplan.planners.kernels.model.arrays import with_steps
from duoplan.planners.kernels.walk.annealing import allowance, close_batch
from duoplan.planners.kernels.walk.drafts import Draft, new_draft, snapshot
from duoplan.planners.kernels.walk.rng import numpy_generator
from duoplan.planners.model.station import Station
from duoplan.planners.search.driver import Driver
from duoplan.planners.search.protocol import MoveCounts
from duoplan.planners.search.resizing import lone_steps, paired_steps
from duoplan.planners.tandem.splits import best_resizing

# Choosing one and timing it take about as long as so many other moves, and more on a long plan.
_MOVES_TO_CHOOSE, _MOVES_TO_TIME = 120, 200
# These three did best in searches of a second on random stations of 24 to 200 parts.
_SHARE_OF_TIME = 0.2
_DRAWS = 20
_DOUBT = 0.15  # Of a mean step: by so much may a move turn out better than its estimate.
# A plan with the fewest steps has none to merge, and a split seldom pays without a leap.
_SHARE_AT_FEWEST_STEPS = 0.04
_FIRST_LEAP = 0.1  # Of the plan's steps. Less would be lost in the luck of a quick cooling.
# A leap times the whole plan for each step that it adds, so a long plan can afford to add few.
_MOST_STEPS_TIMED_IN_A_LEAP = 100_000


class StepMoves:
    def __init__(self, station: Station, driver: Driver, counts: range) -> None:
        self._driver, self._random = driver, numpy_generator(driver.rng)
        self._counts = counts
        self._start = driver.best
        self._credit = 0.0
        """The time that they may still take, in other moves."""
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
        """Their share of a slice of so many moves. Each draw is one; returns how many they took."""
        before = self.counts.tried
        has_extra_steps = self._driver.tables.arrays.steps > self._counts[0]
        self._credit += moves * (_SHARE_OF_TIME if has_extra_steps else _SHARE_AT_FEWEST_STEPS)
        # The pacer sized this slice for moves that are far quicker, so it is asked each time.
        while (left := moves - 1 - (self.counts.tried - before)) and not self._driver.pacer.spent:
            steps, draws = self._driver.tables.arrays.steps, min(_DRAWS, left)
            if steps < self._floor:
                if not self._force_split(steps, draws):
                    break
            elif self._credit > 0:
                self._split_or_merge(steps, draws, temperature)
            else:
                break
        return self.counts.tried - before

    def _force_split(self, steps: int, draws: int) -> bool:
        """Add a step whatever it costs. Returns whether a legal one was found."""
        longer = self._promising(steps + 1, draws, math.inf)
        return longer is not None and self._try(longer, math.inf)

    def _split_or_merge(self, steps: int, draws: int, temperature: float) -> None:
        """Propose one or the other, and take the time that it needs from the credit."""
        growth = 1 if steps == self._floor or self._random.integers(2) else -1
        allowed = allowance(self._driver.rng, temperature)
        self._credit -= _MOVES_TO_CHOOSE + steps / 5
        if resized := self._promising(steps + growth, draws, allowed):
            self._credit -= _MOVES_TO_TIME + steps
            self._try(resized, allowed)

    def _promising(self, steps: int, draws: int, allowed: float) -> Draft | None:
        """The best of some drafts with one step more or fewer, unless it is sure to be refused."""
        driver, walk = self._driver, self._driver.walk
        if walk.state[0]["batched"]:
            close_batch(driver.tables, driver.guard, walk)
        held, arrays = walk.confirmed, driver.tables.arrays
        grows = steps > len(held.order)
        sources = paired_steps(arrays, held) if grows else lone_steps(arrays, held)
        if steps not in self._counts or len(sources) < (1 if grows else 2):
            return None
        resized = new_draft(arrays._replace(steps=steps))
        change = best_resizing(
            self.tables_of_longest, driver.guard, driver.rng, walk, sources, resized, draws
        )
        walk.state[0]["moves"] += draws
        self.counts = self.counts._replace(tried=self.counts.tried + draws)
        doubt = _DOUBT * walk.state[0]["current"] / len(held.order)
        return resized if change < allowed + doubt else None

    def _try(self, resized: Draft, allowed: float) -> bool:
        """Time the draft whole, and keep it if it costs no more than is `allowed`."""
        driver, state = self._driver, self._driver.walk.state[0]
        held, cost = snapshot(driver.walk.confirmed), float(state["current"])
        driver.hand_over(resized, cost + allowed)
        if not close_batch(driver.tables, driver.guard, driver.walk):
            driver.hand_over(held)
            return False
        tried, accepted, improving = self.counts
        self.counts = MoveCounts(tried, accepted + 1, improving + bool(state["current"] < cost))
        return True
