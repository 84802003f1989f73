"""`simanneal`, making the paper's moves on a `Problem`."""

import math
import signal

from simanneal import Annealer

from duoplan.planners import Problem

_HOTTEST, _COLDEST = 0.02, 0.0005  # Seconds.
_PROBING_MOVES = 2000


class _OrderAnnealer(Annealer):  # type: ignore[misc]
    copy_strategy, updates, Tmax, Tmin = "method", 0, _HOTTEST, _COLDEST

    def __init__(self, problem: Problem) -> None:
        self.problem, on_interrupt = problem, signal.getsignal(signal.SIGINT)
        super().__init__(problem.random_order())
        signal.signal(signal.SIGINT, on_interrupt)  # It would take Ctrl-C to end only this run.

    def move(self) -> None:
        self.state = self.problem.neighbour(self.state)

    def energy(self) -> float:
        return self.problem.cost(self.state)


class Simanneal:
    def solve(self, problem: Problem) -> None:
        """It cools over a number of moves, so a short run first shows how many the budget holds."""
        annealer = _OrderAnnealer(problem)
        annealer.steps, before = _PROBING_MOVES, problem.progress
        annealer.anneal()
        after = problem.progress
        annealer.steps = math.ceil(_PROBING_MOVES * (1 - after) / (after - before)) or 1
        annealer.anneal()
