"""Late acceptance: take a move that is no worse than the plan of so many moves ago."""

import math
from dataclasses import dataclass, field
from time import perf_counter

from duoplan.planners import Budget, Mix, Search, Station, TracePoint, Workbench


@dataclass(frozen=True)
class LateAcceptance:
    memory: int = 50
    mix: Mix = field(default_factory=Mix)  # An argument of this name receives the `mix` group.
    extra_steps: int | None = None

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        started = perf_counter()
        bench = Workbench(station, seed=seed, mix=self.mix, extra_steps=self.extra_steps)
        best = current = bench.makespan()
        plan, history, moves = bench.plan(), [current] * self.memory, 0
        trace = [TracePoint(0, 0.0, best, current)]
        deadline = started + (budget.seconds or math.inf)
        while moves < (budget.moves or math.inf) and perf_counter() < deadline and bench.move():
            moves += 1
            makespan = bench.makespan()
            if makespan <= max(current, history[moves % self.memory]):
                current = makespan
            else:
                bench.undo()
            history[moves % self.memory] = current
            if current < best:
                best, plan = current, bench.plan()
                trace.append(TracePoint(moves, perf_counter() - started, best, current))
            if best <= (budget.target or 0):
                break
        return Search(plan, moves=moves, trace=tuple(trace))
