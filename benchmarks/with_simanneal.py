"""`simanneal`, making the paper's moves on parts and workpieces, scored by the plain evaluator."""

import random
import time

from simanneal import Annealer

from duoplan.planners import (
    IllegalPlanError,
    Plan,
    Station,
    Step,
    Task,
    evaluate,
)
from duoplan.planners.solvers.random_search import arbitrary_plan


class PaperAnnealer(Annealer):  # type: ignore[misc]
    copy_strategy, updates, Tmax, Tmin = "slice", 0, 0.02, 0.0005

    def __init__(self, station: Station, seed: int) -> None:
        self.station = station
        super().__init__(list(arbitrary_plan(station, seed).steps))

    def move(self) -> float:
        """Draw until the plan is legal, and return the change, so that it is timed only once."""
        before = self.energy()
        while True:
            steps = self._neighbour()
            try:
                after = evaluate(self.station, Plan(steps=tuple(steps))).makespan
            except IllegalPlanError:
                continue
            self.known = {tuple(self.state): before, tuple(steps): after}
            self.state = steps
            return after - before

    def energy(self) -> float:
        known: float | None = getattr(self, "known", {}).get(tuple(self.state))
        return known or evaluate(self.station, Plan(steps=tuple(self.state))).makespan

    def _neighbour(self) -> list[Step]:
        steps, share = list(self.state), random.random()
        i, j = sorted(random.sample(range(len(steps)), 2))
        one, other = random.choice("AB"), random.choice("AB")
        task, partner = steps[i][one], steps[j][other]
        if share < 0.3 and task:
            workpiece = random.randint(1, self.station.conveyor.workpieces)
            steps[i] = steps[i].model_copy(update={one: Task(part=task.part, workpiece=workpiece)})
        elif share < 0.79:
            # Across the arms, a part takes its slot's workpiece.
            if one != other and task and partner:
                task, partner = (
                    Task(part=task.part, workpiece=partner.workpiece),
                    Task(part=partner.part, workpiece=task.workpiece),
                )
            steps[i] = steps[i].model_copy(update={one: partner})
            steps[j] = steps[j].model_copy(update={other: task})
        elif share < 0.86:
            steps[i], steps[j] = steps[j], steps[i]
        else:
            j = min(j, i + 8)
            cut = random.randint(i + 1, j)
            steps[i : j + 1] = steps[cut : j + 1] + steps[i:cut]
        return steps


def with_simanneal(station: Station, seed: int, seconds: float) -> float:
    random.seed(seed)
    annealer, started = PaperAnnealer(station, seed), time.perf_counter()
    annealer.steps = 100
    annealer.anneal()
    annealer.steps = int(100 * seconds / (time.perf_counter() - started))
    return evaluate(station, Plan(steps=tuple(annealer.anneal()[0]))).makespan
