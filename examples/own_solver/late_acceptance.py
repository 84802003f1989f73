"""Late acceptance: take a move that is no worse than the plan of so many moves ago."""

from collections import deque
from dataclasses import dataclass, field

from duoplan.planners import Mix, Problem


@dataclass(frozen=True)
class LateAcceptance:
    memory: int = 50
    mix: Mix = field(default_factory=Mix)  # It receives the `mix` group, which `neighbour` follows.

    def solve(self, problem: Problem) -> None:
        cost = problem.cost(order := problem.random_order())
        history = deque([cost] * self.memory, maxlen=self.memory)
        while True:
            trial = problem.neighbour(order)
            if (other := problem.cost(trial)) <= max(cost, history[0]):
                order, cost = trial, other
            history.append(cost)
