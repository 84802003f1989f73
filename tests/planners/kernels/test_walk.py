"""Drafts, moves and rule 6 on cases worked by hand."""

import math

import numpy as np
import pytest

from duoplan.planners.kernels.collisions.certificate import PROOF_MARGIN, clearance
from duoplan.planners.kernels.collisions.motion import bodies, squared_distance
from duoplan.planners.kernels.guard import best_choice, build_guard, likely_surcharge
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.kernels.model.step import Work, time_step
from duoplan.planners.kernels.model.tables import build_tables
from duoplan.planners.kernels.walk.decoding import fill_in_sequence
from duoplan.planners.kernels.walk.drafts import NO_ARM, Draft, fast_makespan, snapshot, swap_blocks
from duoplan.planners.kernels.walk.moves import exchange_parts
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.kernels.walk.sampling import repair
from duoplan.planners.search.mixes import Mix, move_weights
from tests.geometry import square_station

A, B, C, D, IDLE = range(5)


def draft_of(*steps):
    order = np.array(steps, np.int32)
    return Draft(order, np.zeros_like(order), False)


def test_an_exchange_that_breaks_a_rule_is_taken_back():
    arrays, order = build_arrays(square_station()), draft_of((A, C), (B, D)).order
    assert not exchange_parts(arrays, order, (0, 0), (1, 1))
    assert not exchange_parts(arrays, order, (0, 0), (0, 0))
    assert order.tolist() == [[A, C], [B, D]]
    assert exchange_parts(arrays, order, (0, 1), (1, 1))
    assert order.tolist() == [[A, D], [B, C]]


@pytest.mark.parametrize(("still", "of_b"), [(NO_ARM, [1, 5, 7, 3, 9]), (1, [1, 3, 5, 7, 9])])
def test_a_block_of_one_step_changes_places_with_the_next_two(still, of_b):
    held = np.arange(10, dtype=np.int32).reshape(5, 2)
    swap_blocks(held, trial := held.copy(), 1, 1, 2, still)
    assert trial.T.tolist() == [[0, 4, 6, 2, 8], of_b]


def test_a_start_that_breaks_the_rule_of_a_step_is_repaired():
    """So a rule that is added to `legal_step` needs no change in how starts are drawn."""
    (arrays := build_arrays(square_station())).shared[[B, D]] = True
    tables, held = build_tables(arrays), draft_of((A, C), (B, D))
    assert fast_makespan(tables, held) == math.inf
    repair(tables, new_rng(0), held, snapshot(held), move_weights(Mix()), 100, 0.0)
    assert sorted(held.order.tolist()) == [[A, D], [B, C]]


def test_list_scheduling_passes_over_a_part_that_the_slot_cannot_take():
    order = np.zeros((2, 2), np.int32)
    fill_in_sequence(build_arrays(square_station()), np.array([D, C, B, A]), order)
    assert order.tolist() == [[B, D], [A, C]]


@pytest.mark.parametrize(
    ("of_a", "of_b", "distance"),
    [((0, 0), (0, 0), 4), ((-90, 0), (0, 0), 2), ((-90, 90), (90, -90), 2), ((-90, 0), (90, 0), 0)],
)
def test_the_distance_between_straight_and_bent_arms(of_a, of_b, distance):
    arms, angles = bodies(build_arrays(square_station())), np.radians([of_a, of_b]).tolist()
    assert squared_distance(arms, *map(tuple, angles)) == pytest.approx(distance**2, abs=1e-6)


@pytest.mark.parametrize(("radius", "is_safe"), [(0.58, True), (0.59, False)])
def test_arms_that_swing_past_each_other_need_room_halfway(radius, is_safe):
    """The grippers are 2 m apart at their stops, but only 4 − 2√2 = 1.172 m on the way."""
    arrays = build_arrays(station := square_station().with_radii(radius))
    work, timer = Work((B, C), (1, 2), (B, C)), precise_timer(arrays)
    assert (clearance(timer, 0.0, work, time_step(timer, 0.0, work), PROOF_MARGIN) >= 0) == is_safe
    guard = build_guard(arrays, station.precedence)
    verdict = best_choice(build_tables(arrays), guard, 0, 0.0, work, math.inf)
    assert verdict.touches != is_safe


def test_checks_that_agree_earn_as_many_skips():
    arrays = build_arrays(station := square_station().with_radii(0.7))
    tables, guard = build_tables(arrays), build_guard(arrays, station.precedence)
    work, skips = Work((B, C), (1, 2), (B, C)), []
    for _ in range(10):
        assert likely_surcharge(tables, guard, 0, 0.0, work, 9.0) == 9
        skips.append(guard.verdicts["skips"].max())
    assert skips == [0, 1, 0, 2, 1, 0, 3, 2, 1, 0]
