"""Our solvers beside `simanneal` and CP-SAT, at equal wall time on one core.

`simanneal` makes the paper's moves on parts and workpieces, scored by the plain evaluator. CP-SAT
gets stopped belts, where a leg's time is a constant, as a choice of part for each slot and a table
for each leg. It gets a hint, and the building of its model is not timed.
"""

import math
import random
import time
from itertools import product
from statistics import fmean
from typing import Any

import numpy as np
from ortools.sat.python import cp_model
from simanneal import Annealer

from benchmarks.common import print_table
from duoplan.planners import (
    IllegalPlanError,
    Plan,
    Station,
    Step,
    Task,
    evaluate,
    load_station,
    solve,
)
from duoplan.planners.kernels.cell import build_cell
from duoplan.planners.kernels.precise import precise_arrival, precise_end, to_plan
from duoplan.planners.solvers.random_search import arbitrary_plan

SECONDS, SEEDS = 5.0, range(2)
TICKS = 100_000  # A second, in CP-SAT's whole numbers.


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
            if (
                one != other and task and partner
            ):  # Across the arms, a part takes its slot's workpiece.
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


def with_simanneal(station: Station, seed: int) -> float:
    random.seed(seed)
    annealer, started = PaperAnnealer(station, seed), time.perf_counter()
    annealer.steps = 100
    annealer.anneal()
    annealer.steps = int(100 * SECONDS / (time.perf_counter() - started))
    return evaluate(station, Plan(steps=tuple(annealer.anneal()[0]))).makespan


def with_cp_sat(station: Station, seed: int) -> float:
    cell, model = build_cell(station), cp_model.CpModel()
    steps, feeders = range(cell.steps), int(cell.feeder.max()) + 1
    example = dict(zip(cell.feeder.tolist(), range(cell.idle + 1), strict=True))
    slots = list(product(steps, range(2)))
    takes = {
        (step, arm, part): model.new_bool_var("")
        for step, arm in slots
        for part in np.flatnonzero(cell.can_take[arm]).tolist()
    }
    parts = {slot: model.new_int_var(0, cell.idle, "") for slot in slots}
    stops = {slot: model.new_int_var(0, feeders, "") for slot in slots}
    pieces = {slot: model.new_int_var(0, cell.workpieces - 1, "") for slot in slots}
    durations = [model.new_int_var(0, 10 * TICKS, "") for _ in steps]
    legs = [_legs(cell, arm, example) for arm in range(2)]
    for step, arm in slots:
        own = {part: chosen for (s, a, part), chosen in takes.items() if (s, a) == (step, arm)}
        model.add_exactly_one(own.values())
        model.add(parts[step, arm] == sum(part * chosen for part, chosen in own.items()))
        model.add(
            stops[step, arm] == sum(int(cell.feeder[part]) * chosen for part, chosen in own.items())
        )
        leg = model.new_int_var(0, 10 * TICKS, "")
        following = stops[(step + 1) % cell.steps, arm]
        model.add_allowed_assignments(
            [parts[step, arm], pieces[step, arm], following, leg], legs[arm]
        )
        model.add(durations[step] >= leg)
    for part in range(cell.idle):
        model.add_exactly_one(chosen for (_, _, p), chosen in takes.items() if p == part)
    for step in steps:
        model.add_at_most_one(
            chosen for (s, _, p), chosen in takes.items() if s == step and cell.shared[p]
        )
        model.add(pieces[step, 1] - pieces[step, 0] >= cell.gap)  # No arm idles on these stations.
    model.minimize(sum(durations))
    start = arbitrary_plan(station, seed)
    for (step, arm, part), chosen in takes.items():
        task = (start.steps[step].A, start.steps[step].B)[arm]
        model.add_hint(chosen, task is not None and task.part == station.parts[part].name)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.random_seed = SECONDS, seed
    solver.parameters.num_workers, solver.parameters.cp_model_probing_level = 1, 0
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return math.inf
    order = np.array([solver.value(parts[slot]) for slot in slots], np.int32).reshape(-1, 2)
    return evaluate(station, to_plan(station, cell, order)).makespan


def _legs(cell: Any, arm: int, example: dict[int, int]) -> list[tuple[int, ...]]:
    """(part, workpiece, next feeder, ticks) for every leg that the arm can make."""
    legs = []
    for part, workpiece in product(
        np.flatnonzero(cell.can_take[arm]).tolist(), range(cell.workpieces)
    ):
        done = precise_arrival(cell, arm, part, workpiece, 0.0) + cell.place_time
        for feeder, following in example.items():
            end = precise_end(cell, arm, part, workpiece, done, following)
            if end < math.inf and cell.can_take[arm, following]:
                legs.append((part, workpiece, feeder, round(end * TICKS)))
    return legs


def row(name: str, stopped: bool) -> list[str]:
    station = load_station(name).at_speed(0) if stopped else load_station(name)
    means = [
        *(
            fmean(solve(station, s, seed=seed, seconds=SECONDS).makespan for seed in SEEDS)
            for s in ("auto", "annealing")
        ),
        fmean(with_simanneal(station, seed) for seed in SEEDS),
    ]
    cp_sat = fmean(with_cp_sat(station, seed) for seed in SEEDS) if stopped else None
    last = "–" if cp_sat is None else f"{cp_sat:.4f}" if cp_sat < math.inf else "no plan"
    return [name + " stopped" * stopped, *(f"{mean:.4f}" for mean in means), last]


if __name__ == "__main__":
    cases = ("paper", True), ("cell-60", True), ("cell-200", False)
    print_table(
        ("station", "auto", "annealing", "simanneal", "CP-SAT"), (row(*case) for case in cases)
    )
