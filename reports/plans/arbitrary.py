"""The paper's arbitrary plan, to show beside the best. It is plain Python, so nothing compiles."""

import random
from collections import defaultdict
from contextlib import suppress
from itertools import chain, product

from duoplan.planners.errors import IllegalPlanError
from duoplan.planners.model.evaluator import step_end
from duoplan.planners.model.kinematics import TOLERANCE, window
from duoplan.planners.model.layout import ARMS, ArmName
from duoplan.planners.model.plan import Plan, Step, Task
from duoplan.planners.model.station import Station

_DRAWN_STEPS = 2000  # Draws go on until they have had so many steps between them.


def arbitrary_plan(station: Station, legal: Plan, seed: int = 0) -> Plan | None:
    """A random order with as many steps as a `legal` plan, and random workpieces.

    It obeys every rule but perhaps 6 and 7. None means that every draw missed a window.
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
    alike = zip(*zones.can_take.values(), zones.shared, strict=True)
    kinds = dict(zip(station.part_index, alike, strict=True))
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
    waits = [_waits(station, arm, step, start, rng) for arm in ARMS]
    inside = ([m for m, wait in of_arm.items() if not wait] for of_arm in waits)
    for m_a, m_b in chain(product(*inside), product(*waits)):
        if not (step.A and step.B) or m_b - m_a >= (station.zones.gap or 0):
            chosen = Step(
                A=step.A and Task(part=step.A.part, workpiece=m_a),
                B=step.B and Task(part=step.B.part, workpiece=m_b),
            )
            with suppress(IllegalPlanError):
                return chosen, step_end(station, chosen, following, start)
    return None


def _waits(
    station: Station, arm: ArmName, step: Step, start: float, rng: random.Random
) -> dict[int, float]:
    """By workpiece, the metres that the arm's target has to go to its window, the fewest first.

    Those inside come in a random order, and those that have left not at all.
    """
    if not (task := step[arm]):
        return {0: 0.0}
    part, waits = station.parts[station.part_index[task.part]], {}
    ends = window(station.arms[arm], station.target(part)[1])
    for workpiece in range(1, station.conveyor.workpieces + 1):
        x = station.target(part, workpiece, start)[0]
        if ends and x <= ends[1] + TOLERANCE:
            waits[workpiece] = max(ends[0] - x, 0.0)
    return dict(sorted(waits.items(), key=lambda item: (item[1], rng.random())))
