"""Stations with an order, and slow but obvious ways to check it and to solve them."""

import json
import math
import random
from contextlib import suppress
from itertools import product

from duoplan.planners import IllegalPlanError, Step, Task, load_station
from duoplan.planners.model.evaluator import step_end
from tests.helpers import ROOT

ORDERED = ROOT / "tests/data/ordered"
ORDERED_BEST = json.loads((ORDERED / "best.json").read_text())


def ordered_station(name):
    return load_station(ORDERED / f"{name}.yaml")


def with_parts(station, **changes):
    """`changes` has the new keys of some parts, by their names."""
    parts = [part.model_dump() | changes.get(part.name, {}) for part in station.parts]
    return station.model_copy(update={"parts": parts})


def with_an_order(station, seed):
    """Random arcs, stages and times, which heed neither the arms nor the feeders."""
    rng, changes = random.Random(seed), {}
    names = rng.sample(list(station.part_index), len(station.parts))
    stages = sorted(rng.choices([0, 2, 3][: rng.randint(1, 3)], k=len(names)))
    for index, name in enumerate(names):
        after = rng.sample(names[:index], min(rng.choice([0, 0, 1, 2]), index))
        changes[name] = {"after": after, "stage": stages[index]}
        for key in rng.sample(["pick_time", "place_time"], rng.randint(0, 2)):
            changes[name][key] = rng.choice([0, 0.1, 0.3])
    return with_parts(station, **changes)


def required_pairs(station):
    return {
        (one.name, other.name)
        for one, other in product(station.parts, repeat=2)
        if one.name in other.after or one.stage < other.stage
    }


def followed_down_the_line(station, plan):
    """The parts in the order in which one workpiece gets them, as the cycle repeats."""
    received, number = [], 1
    while number <= station.conveyor.workpieces:
        for step in plan.steps:
            received += [t.part for t in (step.A, step.B) if t and t.workpiece == number]
        number += 1  # The belt has advanced one pitch.
    return received


def keeps_the_order(station, plan):
    received = followed_down_the_line(station, plan)
    return all(
        received.index(one) < received.index(other) for one, other in required_pairs(station)
    )


def shortest_in_order(station, steps):
    """The least makespan over every order and every choice of workpieces, without rule 6."""
    pairs, zones, best = required_pairs(station), station.zones, math.inf
    pieces = range(1, station.conveyor.workpieces + 1)

    def tasks(arm, placed):
        able = (p.name for p, can in zip(station.parts, zones.can_take[arm], strict=True) if can)
        free = [Task(part=n, workpiece=m) for n in able if n not in placed for m in pieces]
        return free + [None] * bool(station.arms[arm].park)

    def is_legal(a, b):
        if not (a and b):
            return a or b
        shared = all(zones.shared[station.part_index[task.part]] for task in (a, b))
        return not shared and a.part != b.part and b.workpiece - a.workpiece >= (zones.gap or 99)

    def extend(plan, placed, start):
        """`start` is that of the plan's last step, which is timed once the next is known."""
        nonlocal best
        left = len(station.parts) - len(placed)
        if not steps - len(plan) <= left <= 2 * (steps - len(plan)) or start >= best:
            return
        if not left:
            with suppress(IllegalPlanError):
                best = min(best, step_end(station, plan[-1], plan[0], start))
            return
        for a, b in product(tasks("A", placed), tasks("B", placed)):
            ranks = placed | {task.part: (task.workpiece, len(plan)) for task in (a, b) if task}
            if is_legal(a, b) and all(ranks[i] < ranks[j] for i, j in pairs if {i, j} <= {*ranks}):
                with suppress(IllegalPlanError):
                    step = Step(A=a, B=b)
                    extend(
                        [*plan, step],
                        ranks,
                        step_end(station, plan[-1], step, start) if plan else 0,
                    )

    extend([], {}, 0.0)
    return best
