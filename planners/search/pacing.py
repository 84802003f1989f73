"""Spending a budget in short slices, between which Python keeps the trace and hears Ctrl-C."""

import math
from dataclasses import replace
from threading import Event

from duoplan.planners.search.protocol import Budget, TracePoint
from duoplan.planners.search.stopwatch import Stopwatch

_SECONDS_A_STEP_TO_FINISH = 2e-5  # Kept back to turn an order into a plan.
_ROUNDED = 5e-7
_SLICES = 200  # At least so many to a budget, so that a schedule is followed closely.
_LONG_PLAN = 1000  # Steps. A shorter one is cheap enough to be traced from its first move.


def nominal_seconds(budget: Budget, moves_a_second: float) -> float:
    """A budget's worth at a rough rate. It sizes work without a clock, so that a seed repeats."""
    return min(budget.seconds or math.inf, (budget.moves or math.inf) / moves_a_second)


def with_rounding(target: float) -> float:
    """The longest makespan that reaches a target, which may be a makespan as it was printed."""
    return target + _ROUNDED


def share_of(budget: Budget, share: float) -> Budget:
    return replace(
        budget,
        moves=budget.moves and max(int(budget.moves * share), 1),
        seconds=budget.seconds and budget.seconds * share,
    )


class Pacer:
    """Counts moves and seconds. Under a budget of moves, its slices do not depend on the clock."""

    def __init__(self, budget: Budget, *, steps: int, stop: Event | None = None) -> None:
        self._stop = stop or Event()  # How a search in a thread hears Ctrl-C.
        self._budget, self._steps = budget, steps
        self.moves = 0
        self.trace: list[TracePoint] = []
        self._stopwatch = Stopwatch()
        self._move_limit = budget.moves or math.inf
        self._time_limit = (budget.seconds or math.inf) - steps * _SECONDS_A_STEP_TO_FINISH
        self._slice_started = 0.0
        self._rate = math.inf
        self.target = with_rounding(budget.target) if budget.target else -math.inf
        self.is_reached = False

    @property
    def seconds(self) -> float:
        return self._stopwatch.seconds()

    @property
    def spent(self) -> bool:
        return (
            self.moves >= self._move_limit
            or self.seconds >= self._time_limit
            or self.is_reached
            or self._stop.is_set()
        )

    def confirm(self, makespan: float) -> None:
        """Tell it of a plan that was timed without tables."""
        self.is_reached |= makespan <= self.target

    def budget_left(self) -> Budget:
        """The moves and seconds that are left. Call it only while `spent` is False."""
        moves, seconds = self._move_limit - self.moves, max(self._time_limit - self.seconds, 1e-3)
        return replace(
            self._budget,
            moves=self._budget.moves and int(moves),
            seconds=self._budget.seconds and seconds,
        )

    def moves_left(self, moves_a_second: float) -> float:
        """A budget of moves counts alone, so that a seed repeats; seconds, at this rough rate."""
        if self._move_limit < math.inf:
            return self._move_limit - self.moves
        return (self._time_limit - self.seconds) * moves_a_second

    def next_slice(self, most: int) -> int:
        """How many moves to make now: few at first, and never so many as to miss the deadline."""
        self._slice_started = self.seconds
        size = min(most, self.moves / 8, self._move_limit / _SLICES, self._move_limit - self.moves)
        seconds = max(self._time_limit - self._slice_started, 1e-6)
        # A slice ends by retiming the whole plan. Fewer moves than steps would not repay that.
        fewest = min(most, self._steps, self._move_limit - self.moves)
        if self._move_limit == math.inf:
            seconds = min(seconds, max(self._time_limit / _SLICES, 1e-4))
        elif self._steps < _LONG_PLAN:
            fewest = 1
        return int(max(min(size, self._rate * seconds), fewest, 1))

    def progress(self, ahead: int = 0) -> float:
        """The share of the budget that will be spent after `ahead` more moves."""
        return self.share_spent(self.moves + ahead, self._slice_started + ahead / self._rate)

    def share_spent(self, moves: int, seconds: float) -> float:
        by_time = seconds / max(self._time_limit, 1e-9)
        if self._move_limit < math.inf:
            # A generous time limit beside a budget of moves must not change the plan.
            by_time = 1.25 * by_time - 0.25
        return min(max(moves / self._move_limit, by_time), 1.0)

    def count(self, moves: int) -> None:
        self._rate = max(moves, 1) / max(self.seconds - self._slice_started, 1e-9)
        self.moves += moves

    def record(self, best: float, best_at: int, current: float, temperature: float = 0.0) -> None:
        """Trace the slice just counted. `best_at` is the move that found `best`."""
        now = self.seconds
        if (self.trace[-1].moves if self.trace else 0) < best_at < self.moves:
            found = max(now - (self.moves - best_at) / self._rate, self._slice_started)
            self.trace.append(TracePoint(best_at, found, best, best, temperature))
        current = current if math.isfinite(current) else best
        self.trace.append(TracePoint(self.moves, now, best, current, temperature))
