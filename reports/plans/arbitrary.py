"""The paper's arbitrary plan, to show beside the best. It is plain Python, so nothing compiles."""

import random
from collections import defaultdict
from contextlib import suppress
from itertools import product

from duoplan.planners.errors import IllegalPlanError
from duoplan.planners.model.evaluator import step_end
from duoplan.planners.model.kinematics import TOLERANCE, window
from duoplan.planners.model.layout import ARMS, ArmName
from duoplan.planners.model.plan import Plan, Step, Task
from duoplan.planners.model.station import Station

_DRAWN_STEPS = 2000  # Draws go on until they have had so many steps between them.


def arbitrary_plan(station: Station, legal: Plan, seed: int = 0) -> Plan | None:
    """A random order with as many steps as a `legal` plan, and random workpieces.

    It obeys every rule but perhaps 6. None means that every draw missed a window.
    """
    rng = random.Random(seed)
    for _ in range(max(_DRAWN_STEPS // len(legal.steps), 1)):
        steps, start = _shuffled(station, legal, rng), 0.0
        for index, step in enumerate(steps):
            following = steps[(index + 1) % len(steps)]
            if not (chosen := _with_workpieces(station, step, following, start, rng)):
                break
            steps[index], start = chosen
        else:
            return Plan(steps=tuple(steps))
    return None


def _shuffled(station: Station, plan: Plan, rng: random.Random) -> list[Step]:
    """Steps change places, and so do parts that are alike to rules 1 to 4."""
    zones = station.zones
    kinds = dict(
        zip(
            station.part_index,
            zip(*zones.can_take.values(), zones.shared, strict=True),
            strict=True,
        )
    )
    of_kind = defaultdict(list)
    for name in rng.sample(list(kinds), len(kinds)):
        of_kind[kinds[name]].append(name)

    def another(task: Task | None) -> Task | None:
        return task and Task(part=of_kind[kinds[task.part]].pop(), workpiece=task.workpiece)

    steps = rng.sample(plan.steps, len(plan.steps))
    return [Step(A=another(step.A), B=another(step.B)) for step in steps]


def _with_workpieces(
    station: Station, step: Step, following: Step, start: float, rng: random.Random
) -> tuple[Step, float] | None:
    """The step and its end, with workpieces that are already inside the windows if any will do."""
    gap = station.zones.gap or 0
    choices = [
        (wait_a + wait_b, rng.random(), a, b)
        for (a, wait_a), (b, wait_b) in product(
            *(_tasks(station, arm, step, start) for arm in ARMS)
        )
        if not (a and b) or b.workpiece - a.workpiece >= gap
    ]
    for *_, a, b in sorted(choices, key=lambda choice: choice[:2]):
        with suppress(IllegalPlanError):
            return (chosen := Step(A=a, B=b)), step_end(station, chosen, following, start)
    return None


def _tasks(
    station: Station, arm: ArmName, step: Step, start: float
) -> list[tuple[Task | None, float]]:
    """The arm's task on each workpiece that has not left its window, with the metres to go."""
    if not (task := step[arm]):
        return [(None, 0.0)]
    part, tasks = station.parts[station.part_index[task.part]], list[tuple[Task | None, float]]()
    for workpiece in range(1, station.conveyor.workpieces + 1):
        x, y = station.target(part, workpiece, start)
        if (ends := window(station.arms[arm], y)) and x <= ends[1] + TOLERANCE:
            tasks.append((Task(part=task.part, workpiece=workpiece), max(ends[0] - x, 0.0)))
    return tasks
