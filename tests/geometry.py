"""Stations of unusual shapes, and slow but obvious ways to measure and to solve them."""

import math
import random
from contextlib import suppress
from itertools import product

import numpy as np

from duoplan.planners import (
    Budget,
    IllegalPlanError,
    InputError,
    Plan,
    Step,
    Task,
    parse_station,
)
from duoplan.planners.kernels.model.plans import to_plan
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.model.distances import link_distance
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.motion import Motion
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.starts import StartFinder


def with_radii(station, apart):
    return station.with_radii(apart / 2)


def wild_station(seed, parts, *, radii=True):
    """Arms on either side of a belt that may be fast, with any elbows and few workpieces."""
    rng = random.Random(seed)
    while True:
        with suppress(InputError):
            return parse_station(_wild_fields(rng, parts, radii))


def _wild_fields(rng, parts, radii):
    def in_reach(arm):
        angle = math.radians(arm["heading"]) + rng.uniform(-1.6, 1.6)
        distance = rng.uniform(*arm["reach"])
        return [
            arm["base"][0] + distance * math.cos(angle),
            arm["base"][1] + distance * math.sin(angle),
        ]

    arms, spread = {}, rng.uniform(0.2, 0.45)
    for name, x in (("A", -spread), ("B", spread)):
        side, links = rng.choice([-1, -1, 1]), [rng.uniform(0.28, 0.4), rng.uniform(0.24, 0.36)]
        arm = arms[name] = {
            "base": [x, side * rng.uniform(0.28, 0.5)],
            "links": links,
            "reach": [0.18, sum(links) * rng.uniform(0.85, 0.995)],
            "heading": -90 * side + rng.uniform(-40, 40),
            "elbow": rng.choice(["left", "right"]),
            "acceleration": [rng.uniform(15, 70), rng.uniform(20, 150)],
            "max_speed": rng.choice([None, [rng.uniform(2, 7), rng.uniform(2, 9)]]),
            "radius": rng.uniform(0.02, 0.11) if radii else None,
        }
        arm["park"] = in_reach(arm) if rng.random() < 0.9 else None
    feeders = [
        {"name": f"F{index}", "at": in_reach(arms["AB"[index % 2]])}
        for index in range(rng.randint(min(parts, 2), parts))
    ]
    pitch = rng.uniform(0.15, 0.4)
    return {
        "pick_time": rng.choice([0, 0.05]),
        "place_time": rng.choice([0, 0.06]),
        "sync": rng.choice(["step", "place"]),
        "arms": arms,
        "conveyor": {
            "first": [rng.uniform(-0.9, 0), 0],
            "pitch": pitch,
            "workpieces": rng.randint(2, 4),
            "speed": rng.choice([0, 0.3, 1, 1]) * rng.uniform(0.2, 1.2) / parts,
            "clearance": pitch * rng.choice([0.5, 0.5, 1]),
        },
        "feeders": feeders,
        "parts": [
            {
                "name": f"P{index}",
                "feeder": feeders[index % len(feeders)]["name"],
                "offset": [rng.uniform(-0.05, 0.05), rng.uniform(-0.03, 0.03)],
            }
            for index in range(parts)
        ],
    }


def round_station(seed):
    """Round numbers, as people type them, which put stops exactly behind, beside or ahead."""
    rng = random.Random(seed)
    while True:
        with suppress(InputError):
            return parse_station(_round_fields(rng))


def _round_fields(rng):
    up, spread, arms, feeders = rng.choice([-1, 1]), rng.choice([0.2, 0.25, 0.3]), {}, []
    for name, x in (("A", -spread), ("B", spread)):
        turn = rng.choice([0, 0, 0, 45, -45])
        behind = (x + 0.3 * up * turn / 45, -0.3 * up)
        stops = [(x - 0.4, 0), (x + 0.4, 0), (x, 0.2 * up), (x + 0.2, 0.2 * up), (x, -0.4 * up)]
        arms[name] = {
            "base": [x, 0],
            "links": [0.3, rng.choice([0.25, 0.3])],
            "reach": [0.15, 0.5],
            "heading": 90 * up + turn + 360 * rng.choice([-1, 0, 0, 1]),
            "elbow": rng.choice(["left", "right"]),
            "acceleration": [60, 100],
            "radius": 0.04,
            "park": rng.choice([behind, *stops]),
        }
        feeders += [
            {"name": f"{name}{index}", "at": at, "arms": [name]}
            for index, at in enumerate([behind, rng.choice(stops)])
        ]
    belt = {"first": [rng.choice([-0.4, -0.3]), 0.4 * up], "pitch": 0.2, "workpieces": 4}
    return {
        "pick_time": 0.05,
        "place_time": 0.05,
        "sync": rng.choice(["step", "place"]),
        "arms": arms,
        "conveyor": belt | {"speed": rng.choice([0, 0.05]), "clearance": 0.2},
        "feeders": feeders,
    }


def plan_of(*steps):
    """From a pair for each step, of (part, workpiece) or None."""

    def task(pair):
        return pair and Task(part=pair[0], workpiece=pair[1])

    return Plan(steps=[Step(A=task(a), B=task(b)) for a, b in steps])


def random_plan(station, seed=0):
    """A legal one, with arbitrary workpieces."""
    pacer = Pacer(Budget(moves=1000), steps=station.zones.steps)
    _, draft = StartFinder(station, new_rng(seed), pacer, None).find(searched=True)
    return to_plan(station, draft.order, draft.workpieces)


def links_at(station, evaluation, name, times):
    """[base or elbow or gripper, time]"""
    motion, times = Motion(station.arms[name], evaluation.timelines[name]), np.asarray(times)
    return motion.poses(motion.activity_at(times), times[:, None]).links[..., 0]


def sampled_distance(station, evaluation, seconds=5e-4):
    times = np.arange(0, evaluation.makespan + seconds, seconds).clip(max=evaluation.makespan)
    return link_distance(*(links_at(station, evaluation, arm, times) for arm in "AB")).min()


def shortest_of_all(station, steps):
    """The least makespan over every order and every choice of workpieces, by the evaluator."""
    timed = []
    for plan in _every_plan(station, steps, frozenset(range(len(station.parts))), ()):
        with suppress(IllegalPlanError):
            timed.append(time_plan(station, plan))
    timed.sort(key=lambda evaluation: evaluation.makespan)
    safe = (e.makespan for e in timed if not (station.arms.apart and e.touching))
    return next(safe, math.inf)


def _every_plan(station, steps, left, begun):
    if not steps <= len(left) <= 2 * steps:
        return
    if not steps:
        yield Plan(steps=begun)
        return
    pieces, zones = range(1, station.conveyor.workpieces + 1), station.zones
    tasks = (
        [(None, 0), *product((part for part in sorted(left) if zones.can_take[arm][part]), pieces)]
        for arm in "AB"
    )
    for (a, m_a), (b, m_b) in product(*tasks):
        both = a is not None and b is not None
        if a != b and not (both and (m_b <= m_a or (zones.shared[a] and zones.shared[b]))):
            step = Step(
                **{
                    arm: Task(part=station.parts[part].name, workpiece=m)
                    for arm, part, m in (("A", a, m_a), ("B", b, m_b))
                    if part is not None
                }
            )
            yield from _every_plan(station, steps - 1, left - {a, b}, (*begun, step))


def square_station(**changes):
    """A station to work out by hand. Only the shoulders turn, and a quarter turn takes 1 s.

    Each arm stands in the middle of a square, and faces the belt along its top. The four
    workpieces are at the squares' top corners. The parts a, b, c and d, or 0 to 3, come from the
    corners under them. So a part is 1 s from the workpiece above it, and √2 s from the arm's other.
    A picks a and b, and parks at a's feeder. B picks c and d, and parks at d's.
    """

    def arm(x, park):
        return {"base": [x, 0], "links": [1, 1], "reach": [0.5, 1.5], "elbow": "right"} | {
            "acceleration": [2 * math.pi] * 2,
            "park": [park, -1],
        }

    belt = {"first": [-1, 1], "pitch": 2, "workpieces": 4, "speed": 0, "clearance": 1}
    fields = {
        "pick_time": 0.25,
        "place_time": 0.5,
        "arms": {"A": arm(0, -1), "B": arm(4, 5)},
        "conveyor": belt | changes.pop("conveyor", {}),
        "feeders": [
            {"name": name, "at": [x, -1]} for name, x in zip("abcd", (-1, 1, 3, 5), strict=True)
        ],
    }
    return parse_station(fields | changes)
