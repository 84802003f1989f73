import math
from threading import Event

import numpy as np
import pytest

from duoplan.planners import Budget, generate_station, load_station, solve
from duoplan.planners.kernels.model.arrays import with_steps
from duoplan.planners.kernels.walk.drafts import fast_makespan, new_draft
from duoplan.planners.model.step_counts import step_counts
from duoplan.planners.search.driver import Driver
from duoplan.planners.search.resizing import lone_steps, paired_steps
from duoplan.planners.tandem.splits import best_resizing
from duoplan.planners.tandem.step_moves import StepMoves
from tests.helpers import ROOT, edited


@pytest.mark.parametrize("growth", [1, -1])
@pytest.mark.parametrize("seed", range(8))
def test_a_split_or_merge_keeps_each_part_and_is_costed_exactly_on_a_stopped_belt(seed, growth):
    parts = 12 + seed
    station = edited(generate_station(parts=parts, seed=seed), speed=0)
    driver = Driver(station, seed, Budget(moves=1000), extra_steps=3)
    tables, walk = driver.tables, driver.walk
    arrays = with_steps(station, tables.arrays, tables.arrays.steps + growth)
    sources = (paired_steps if growth > 0 else lone_steps)(tables.arrays, walk.confirmed)
    changes = {1: [], 20: []}
    for draws in [1, 20] * 30:
        resized = new_draft(arrays)
        change = best_resizing(tables, None, driver.rng, walk, sources, resized, draws)
        if change < math.inf:
            assert sorted(resized.order[resized.order < parts]) == list(range(parts))
            makespan = fast_makespan(tables._replace(arrays=arrays), resized)
            assert change == pytest.approx(makespan - walk.starts[-1], abs=1e-4)
            changes[draws].append(change)
    assert np.mean(changes[20]) < np.mean(changes[1])


@pytest.mark.parametrize("seed", range(3))
def test_it_leaps_to_steps_that_pay_only_when_there_are_several(seed):
    station = load_station(ROOT / "tests/data/plans/turns-pay-60.yaml")
    chosen, fewest = (
        solve(station, "tandem", seed=seed, moves=100_000, extra_steps=extra) for extra in (None, 0)
    )
    assert len(chosen.plan.steps) >= len(fewest.plan.steps) + 2
    assert chosen.makespan < 0.99 * fewest.makespan


def test_a_long_plan_leaps_by_few_steps_as_each_is_timed_whole():
    station = generate_station(parts=4000, radius=0.01)
    found = solve(station, "tandem", moves=300_000, bound_seconds=0)
    assert 50 <= found.move_counts["steps"].accepted < 100


def test_a_leap_ends_with_the_budget():
    station, stop = load_station("gx8-40"), Event()
    driver = Driver(station, 0, Budget(moves=100_000), stop=stop)
    step_moves = StepMoves(station, driver, step_counts(station, None))
    step_moves.begin_cooling(explores=True)
    assert step_moves.try_some(2, temperature=1.0) == 1
    stop.set()
    assert step_moves.try_some(2, temperature=1.0) == 0


def test_without_radii_or_an_order_it_drops_steps_that_its_start_added_and_adds_none():
    station, dropped = load_station(ROOT / "tests/data/plans/needs-steps-24.yaml"), []
    for seed in range(8):
        start = Driver(station, seed, Budget(moves=100_000)).best
        found = solve(station, "tandem", seed=seed, moves=100_000, bound_seconds=0)
        dropped.append(len(start.order) - len(found.plan.steps))
    assert min(dropped) >= 0 and max(dropped) > 0


def test_a_plan_with_extra_steps_gets_more_splits_and_merges_than_one_with_the_fewest():
    station, tried = load_station("gx8-40"), []
    for extra in (0, 3):
        driver = Driver(station, 0, Budget(moves=10**6), extra_steps=extra)
        step_moves = StepMoves(station, driver, step_counts(station, None))
        tried.append(sum(step_moves.try_some(5000, temperature=0.0) for _ in range(2)))
    assert tried[1] > 3 * tried[0] > 0
