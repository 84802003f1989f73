"""Timing a search. A user's is also seeded, and is not charged for what it loads on the way."""

import math
from collections.abc import Callable
from typing import NamedTuple

from duoplan.planners.errors import warn
from duoplan.planners.search.fairness import Spending
from duoplan.planners.search.generators import seeded_globals
from duoplan.planners.search.protocol import Budget, Search
from duoplan.planners.search.stopwatch import Stopwatch, noticing_imports

# The share of its seconds that a solver may lose to loading. A machine's own noise is larger.
_MOST_LOST = 0.02


class Timed(NamedTuple):
    search: Search
    seconds: float
    cpu_seconds: float

    def flags(self, budget: Budget) -> tuple[str, ...]:
        spending = Spending(
            moves=self.search.moves,
            has_move_counts=bool(self.search.move_counts),
            seconds=self.seconds,
            cpu_seconds=self.cpu_seconds,
            most_moves=budget.moves or math.nan,
            most_seconds=budget.seconds or math.nan,
        )
        return tuple(flag for flag, applies in spending.flags().items() if applies)


def time_search(search: Callable[[], Search], stopwatch: Stopwatch | None = None) -> Timed:
    stopwatch = stopwatch or Stopwatch()
    return Timed(search(), stopwatch.seconds(), stopwatch.cpu_seconds())


def time_users_search(search: Callable[[], Search], seed: int, own_seconds: float | None) -> Timed:
    """`own_seconds` are the budget of a solver that keeps a clock of its own.

    That clock runs on while the solver imports or compiles. If this has cut its search short, the
    search was only a warm-up, and is made once more.
    """

    def attempt(stopwatch: Stopwatch) -> Timed:
        with seeded_globals(seed), noticing_imports():
            return time_search(search, stopwatch)

    def was_cut_short(stopwatch: Stopwatch) -> bool:
        if own_seconds is None:
            return False
        # Loading cost the solver only as much as it then left of its seconds unused.
        lost = min(stopwatch.seconds_left_out(), own_seconds - stopwatch.seconds())
        return lost > _MOST_LOST * own_seconds

    first = Stopwatch()
    try:
        timed = attempt(first)
        if not was_cut_short(first):
            return timed
    except Exception:  # With no time left, it may well have failed.
        if not was_cut_short(first):
            raise
    timed = attempt(second := Stopwatch())
    if was_cut_short(second):
        warn(
            "the solver imports or compiles anew in every search, which takes from its seconds. "
            "Do that once, in its module or in its method `prepare`"
        )
    return timed
