"""The choice of workpieces, which passes most of them over, against trying every pair."""

import math
import random

import pytest

from duoplan.planners import InputError, generate_station
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.choosing import list_choices, soonest_choice
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.kernels.model.rules import FREE, legal_step
from duoplan.planners.kernels.model.step import Work, time_step
from tests.helpers import edited


def long_belt(rng, seed):
    station = generate_station(parts=7, seed=seed, sync=("step", "place")[seed % 2])
    pitch, count = rng.choice([0.02, 0.1, 0.4]), rng.choice([3, 9, 20])
    first = (rng.uniform(-pitch * count - 0.6, -0.3), 0.37)
    belt = {"pitch": pitch, "workpieces": count, "first": first, "clearance": rng.choice([0, 0.3])}
    try:
        return edited(station, speed=rng.choice([0, 0.02, 0.2]), **belt)
    except InputError:
        return edited(station, speed=0.02, **belt)


@pytest.mark.parametrize("seed", range(40))
def test_no_better_pair_is_passed_over(seed):
    rng = random.Random(seed)
    arrays = build_arrays(long_belt(rng, seed))
    timer, numbers = precise_timer(arrays), range(arrays.workpieces)
    pairs = [(a, b) for a in range(8) for b in range(8) if legal_step(arrays, (a, b))]
    for _ in range(10):
        parts, following, start = rng.choice(pairs), rng.choice(pairs), rng.uniform(0, 4)
        of_a, of_b = ([0] if part == arrays.idle else numbers for part in parts)
        ends = {
            (a, b): time_step(timer, start, Work(parts, (a, b), following)).end
            for a in of_a
            for b in of_b
            if arrays.idle in parts or b - a >= arrays.gap
        }
        work, soonest = Work(parts, (FREE, FREE), following), min(ends.values())
        end, pieces = soonest_choice(timer, start, work)
        assert (end, ends.get(pieces, math.inf)) == pytest.approx((soonest, soonest), abs=1e-9)
        count = list_choices(timer, start, work, soonest + 0.5, 1)
        listed = [(a, b) for _, a, b in timer.scratch.choices[:count].tolist()]
        assert listed == [pair for pair in ends if ends[pair] < soonest + 0.5]
